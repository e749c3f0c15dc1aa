"""Parse an expression into a tree. Nothing that a user types is ever run as code."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, unknown
from beamdesign.units.kinds import Value
from beamdesign.units.tokens import Token, tokens

MAX_CHARACTERS = 500
MAX_NESTING = 30
FUNCTIONS = ("sqrt", "sin", "cos", "tan", "exp", "abs", "min", "max")
INVERSES = ("asin", "acos", "atan")  # only a bracket after one makes it a function, so a parameter may have the name


class Node(NamedTuple):
    """A `value`, a `name`, or an operator or function with its operands."""

    operation: str
    operands: tuple["Node", ...] = ()
    name: str = ""
    value: Value = Value(0.0)

    def walk(self) -> Iterator["Node"]:
        """This node and every one below it."""
        yield self
        for operand in self.operands:
            yield from operand.walk()


class _Parser:
    """Recursive descent, with a method for each level of precedence from `sum` down to `atom`."""

    def __init__(self, pending: list[Token]) -> None:
        self.pending = [Token("end", "the end"), *reversed(pending)]
        self.depth = 0

    def take(self, *kinds: str) -> Token | None:
        return self.pending.pop() if self.pending[-1].kind in kinds else None

    def expect(self, kind: str, wanted: str) -> None:
        if not self.take(kind):
            raise BeamDesignError(f"expected {wanted} before {self.pending[-1].text}")

    def sum(self) -> Node:
        node = self.product()
        while operator := self.take("+", "-"):
            node = Node(operator.kind, (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.signed()
        while operator := self.take("*", "/"):
            node = Node(operator.kind, (node, self.signed()))
        return node

    def signed(self, in_power: bool = False) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise BeamDesignError(f"it is nested deeper than the limit of {MAX_NESTING}")
        if sign := self.take("+", "-"):
            node = self.signed(in_power)
            node = Node("negate", (node,)) if sign.kind == "-" else node
        else:
            # In 10^6 mm^4 the unit belongs to the whole power, not to the 6.
            node = self.atom() if in_power else self.with_unit(self.atom())
            if self.take("^"):
                node = Node("^", (node, self.signed(in_power=True)))
                node = node if in_power else self.with_unit(node)
        self.depth -= 1
        return node

    def with_unit(self, node: Node) -> Node:
        unit = self.take("unit")
        return Node("*", (node, Node("value", value=unit.value))) if unit else node

    def atom(self) -> Node:
        if token := self.take("number", "compound"):
            return Node("value", value=token.value)
        if token := self.take("name"):
            if self.take("("):
                return self.call(token.text)
            return Node("value", value=Value(math.pi)) if token.text == "pi" else Node("name", name=token.text)
        self.expect("(", "a number or a name")
        node = self.sum()
        self.expect(")", "a closing bracket")
        return node

    def call(self, function: str) -> Node:
        if function not in FUNCTIONS + INVERSES:
            raise unknown("function", function, FUNCTIONS + INVERSES)
        arguments = [self.sum()]
        while function in ("min", "max") and self.take(","):
            arguments.append(self.sum())
        self.expect(")", "a closing bracket")
        return Node(function, tuple(arguments))


@lru_cache(maxsize=4096)
def parse(text: str, thermal: bool = False) -> tuple[Node, tuple[str, ...]]:
    """The tree, and the names that it uses. Where `thermal`, K is kelvin rather than kips."""
    if len(text) > MAX_CHARACTERS:
        raise BeamDesignError(f"it is longer than the limit of {MAX_CHARACTERS} characters")
    parser = _Parser(tokens(text, thermal))
    tree = parser.sum()
    parser.expect("end", "an operator")
    return tree, tuple(dict.fromkeys(node.name for node in tree.walk() if node.name))
