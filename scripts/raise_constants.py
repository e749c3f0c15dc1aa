"""Raise each constant of the standards in turn, and list those that tests/standards does not notice.

    python scripts/raise_constants.py [--list] [WORD ...]

Words keep it to the constants whose place holds one of them, such as `webs` or `unit_weight`. The exit status is 1 if
a constant goes unnoticed and has no entry in EXCUSED.

It works on a temporary copy of the project, and changes the constants only in memory. The tests are collected once.
Each trial then forks, so this needs Linux or macOS.
"""

import argparse
import ast
import compileall
import contextlib
import gc
import importlib
import os
import re
import shutil
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType
from unittest import mock

import pint
import pytest

# A folder, a file, or "file::name" for one function or variable of a file.
SOURCES = (
    "beamdesign/standards/aisc360_22",
    "beamdesign/standards/nds_2018",
    "beamdesign/standards/en1990",
    "beamdesign/standards/en1993",
    "beamdesign/standards/en1995",
    "beamdesign/standards/asce7.py",
    "beamdesign/standards/shared.py",
    "beamdesign/core/vehicles.py",
    "beamdesign/sections/timber.py::MOISTURE",
    "beamdesign/sections/timber.py::unit_weight",
    "beamdesign/sections/timber.py::size_classes",
    "beamdesign/sections/timber.py::sawn_values",
)

# Numbers that no answer can show: the function or variable that holds each, its value, and why. A row excuses one.
EXCUSED = (
    ("_strong_axis", 5.70, "a web past 3.76q is refused, whether it is noncompact or slender"),
    ("uniform", 12.5, "it scales every loading alike to find the worst; Cb itself has its own 12.5"),
    ("_own_factor", 2, "no part of a standard: the energy of twist, which shares out a buckling mode, is its square"),
    ("_most_in_bending", 1, "in a bound that spares selection work; a looser bound picks the same section"),
    ("_most_in_bending", 1, "in the same bound"),
    ("tipping", 1, "no part of a standard: it stands for a push of zero, so that supports can be ranked"),
    ("MOST_ENUMERATED", 5, "no part of a standard: it chooses between two searches for the worst pattern"),
    ("_governing_patterns", 2, "no part of a standard: any point inside an interval serves as well as its middle"),
)

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = "beamdesign"
TESTS = "tests/standards"
COPIED = (PACKAGE, "data", "tests", "pyproject.toml")
# How the names end of variables that hold a number of decimal places, or the signs that stand for sagging and hogging.
NOT_QUANTITIES = ("_DIGITS", "_SIGN", "(SAGGING, HOGGING)")
RISE = 1.02
SECONDS_A_TRIAL = 120

NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?![\w.])")
FORMULA = re.compile(r"[\w\s.,+\-*/^()]+")
# Two words in a row, a word before a bracket, or a hyphen: "at 1/4", "Size (4.3.6)", "(F2-8)".
PROSE = re.compile(r"\w\.? +[\w(]|\w-\w")
PLACEHOLDER = "x"


@dataclass(frozen=True)
class Constant:
    """One number in the source, or in a formula's text."""

    file: Path
    line: int
    owner: str  # the function or variable that holds it
    value: float
    node_index: int  # in the order of ast.walk
    digits: tuple[int, int] | None = None  # where it lies in a formula string
    is_compared: bool = False

    @property
    def place(self) -> str:
        """Its file, line and owner, as they are printed."""
        return f"{self.file}:{self.line} {self.owner}"

    def raised_values(self) -> list[float]:
        """A whole number that is compared may be a nominal size, and those go up in steps of 1 or 2."""
        if self.is_compared and isinstance(self.value, int):
            return [self.value * RISE, self.value + 1, self.value + 2]
        return [self.value * RISE if self.value else RISE - 1]


def ancestors_in(tree: ast.AST) -> dict[ast.AST, list[ast.AST]]:
    """For each node, those that hold it, nearest first."""
    ancestors: dict[ast.AST, list[ast.AST]] = {tree: []}
    for node in ast.walk(tree):
        for child in ast.iter_child_nodes(node):
            ancestors[child] = [node, *ancestors[node]]
    return ancestors


def owners_of(ancestors: Sequence[ast.AST]) -> list[str]:
    """The enclosing functions and classes, nearest first, or else the variable that is assigned."""
    names = [node.name for node in ancestors if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    if names:
        return names
    statement = ancestors[-2]
    if isinstance(statement, ast.Assign):
        return [ast.unparse(statement.targets[0])]
    if isinstance(statement, ast.AnnAssign | ast.AugAssign):
        return [ast.unparse(statement.target)]
    return [""]


def text_of(string: ast.AST) -> str:
    """A string's text, with a placeholder for each field of an f-string."""
    if isinstance(string, ast.JoinedStr):
        return "".join(text_of(part) for part in string.values)
    if isinstance(string, ast.Constant):
        return str(string.value)
    return PLACEHOLDER


def is_formula(string: ast.AST) -> bool:
    """Whether a string is arithmetic, and not a note or a message."""
    text = text_of(string)
    if text.isdigit():
        return text == "1"  # any other bare digits number an equation
    return bool(FORMULA.fullmatch(text)) and not PROSE.search(text)


def is_call_to(node: ast.AST, *names: str) -> bool:
    """Whether a node calls a function of one of these names."""
    return isinstance(node, ast.Call) and ast.unparse(node.func) in names


def is_bookkeeping(node: ast.Constant, ancestors: Sequence[ast.AST]) -> bool:
    """Whether it is part of an index, a decorator, a note or a count of items, or is a number of decimal places."""
    parent = ancestors[0]
    for inner, outer in zip([node, *ancestors], ancestors):
        if isinstance(node.value, int) and isinstance(outer, ast.Subscript) and inner is outer.slice:
            return True
        if inner in getattr(outer, "decorator_list", ()):
            return True
        if isinstance(outer, ast.JoinedStr) and not is_formula(outer):
            return True
    if isinstance(parent, ast.Compare):
        return is_call_to(parent.left, "len")
    if isinstance(parent, ast.BinOp):
        return is_call_to(parent.left, "len") or isinstance(parent.left, ast.List | ast.Tuple)
    if isinstance(parent, ast.keyword):
        return parent.arg == "repeat"
    if isinstance(parent, ast.Call) and is_call_to(parent, "round"):
        return node is not parent.args[0]
    return is_call_to(parent, "range", "enumerate") or isinstance(parent, ast.Expr)


def is_tolerance(value: float) -> bool:
    """Whether a number is so near 0 or 1 that it can only allow for rounding."""
    return 0 < value < 1e-5 or 0 < abs(value - 1) < 0.002


def is_quantity(value: float, ancestors: Sequence[ast.AST]) -> bool:
    """In a function, 0 is a sign test or nothing, and a whole 1 or 2 is a sign or a class unless it is in a sum."""
    if is_tolerance(value):
        return False
    if not any(isinstance(node, ast.FunctionDef) for node in ancestors):
        return True
    if isinstance(value, int) and value in (1, 2):
        return isinstance(ancestors[0], ast.BinOp)
    return value != 0


def constants_in(file: Path, only: str) -> Iterator[Constant]:
    """The constants of a file or, if `only` names one, of that function or variable."""
    tree = ast.parse(file.read_text("utf-8"))
    ancestors_of = ancestors_in(tree)
    for index, node in enumerate(ast.walk(tree)):
        if not isinstance(node, ast.Constant) or is_bookkeeping(node, ancestors_of[node]):
            continue
        ancestors, value = ancestors_of[node], node.value
        owners = owners_of(ancestors)
        if (only and only not in owners) or owners[0].endswith(NOT_QUANTITIES):
            continue
        if isinstance(value, str):
            if isinstance(ancestors[0], ast.JoinedStr) or is_formula(node):
                for match in NUMBER.finditer(value):
                    yield Constant(file, node.lineno, owners[0], float(match[0]), index, match.span())
        elif isinstance(value, int | float) and not isinstance(value, bool) and is_quantity(value, ancestors):
            is_compared = any(isinstance(outer, ast.Compare) for outer in ancestors)
            yield Constant(file, node.lineno, owners[0], value, index, is_compared=is_compared)


def all_constants() -> list[Constant]:
    """The constants of every source, in order of place."""
    constants: list[Constant] = []
    for source in SOURCES:
        name, _, only = source.partition("::")
        path = Path(name)
        files = [path] if path.is_file() else sorted(path.rglob("*.py"))
        of_source = [constant for file in files for constant in constants_in(file, only)]
        if not of_source:
            sys.exit(f"{source} holds no constant: has it moved? Mend SOURCES.")
        constants += of_source
    return sorted(constants, key=lambda constant: (constant.file, constant.line))


def compiled_with(constant: Constant, value: float) -> CodeType:
    """The constant's module, with this value in its place."""
    tree = ast.parse(constant.file.read_text("utf-8"))
    node = list(ast.walk(tree))[constant.node_index]
    assert isinstance(node, ast.Constant)
    if constant.digits:
        start, end = constant.digits
        formula = str(node.value)
        node.value = f"{formula[:start]}{value:.10g}{formula[end:]}"
    else:
        node.value = value
    return compile(tree, constant.file.resolve(), "exec")


def raise_on_import(constant: Constant, value: float) -> None:
    """Give the constant this value when its module is imported, for the rest of this process's life."""
    target = str(constant.file.resolve())
    usual = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        return compiled_with(constant, value) if loader.path == target else usual(loader, name)

    mock.patch.object(SourceFileLoader, "get_code", get_code).start()


def in_a_fork(task: Callable[[], str]) -> str:
    """What the task returns. Whatever it imports or changes is gone afterwards."""
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            signal.alarm(SECONDS_A_TRIAL)
            with os.fdopen(writer, "w") as pipe:
                pipe.write(task())
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        answer = pipe.read()
    if os.waitpid(child, 0)[1]:
        raise RuntimeError("a trial crashed or ran out of time")
    return answer


class Trials:
    """A pytest plugin that runs the collected tests once for each constant."""

    def __init__(self, constants: list[Constant]) -> None:
        self.constants = constants
        self.tests: list[pytest.Item] = []
        self.failed = False
        self.excuses = list(EXCUSED)
        self.outcomes = {"noticed": 0, "excused": 0, "unnoticed": 0}

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        """Pytest's hook: note a failure."""
        self.failed = self.failed or report.failed

    def first_failure(self) -> str:
        """The test's id, or nothing if all pass."""
        for test, following in zip(self.tests, [*self.tests[1:], None]):
            test.ihook.pytest_runtest_protocol(item=test, nextitem=following)
            if self.failed:
                return test.nodeid
        return ""

    def libraries_used(self) -> str:
        """Run the tests unchanged, and name the modules from outside the package that they import."""
        if failure := self.first_failure():
            raise RuntimeError(f"{failure} fails with nothing changed")
        return " ".join(name for name in sys.modules if name.partition(".")[0] != PACKAGE)

    def warm_up(self) -> None:
        """Import the libraries here, once, so that each fork has only the package left to import."""
        for name in in_a_fork(self.libraries_used).split():
            if name not in sys.modules:
                importlib.import_module(name)
        pint.Quantity(1, "m")  # its registry loads when first used
        gc.freeze()  # or each fork's collector copies all that memory
        imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
        if str(Path(PACKAGE, "__init__.py").resolve()) not in imported:
            raise RuntimeError("the tests do not import the temporary copy")
        if early := {str(constant.file.resolve()) for constant in self.constants} & imported:
            raise RuntimeError(f"collecting the tests imports {sorted(early)}, too early to change them")

    def is_noticed(self, constant: Constant, value: float) -> bool:
        """Whether some test fails when the constant has this value."""

        def trial() -> str:
            raise_on_import(constant, value)
            return self.first_failure()

        failure = in_a_fork(trial)
        if failure:
            # Neighbouring constants are mostly caught by the same test, or by the same file.
            file = failure.partition("::")[0]
            self.tests.sort(key=lambda test: (test.nodeid != failure, not test.nodeid.startswith(file)))
        return bool(failure)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        """Pytest's hook: run the trials in place of the usual single pass."""
        if session.testsfailed or not session.items:
            raise RuntimeError(f"{TESTS} cannot be collected")
        session.config.option.tbstyle = "native"  # the quickest to make; none is shown
        self.tests = list(session.items)
        self.warm_up()
        for constant in self.constants:
            if remark := self.try_constant(constant):
                print(f"{constant.place}: {constant.value:.10g} {remark}", flush=True)
        return True

    def try_constant(self, constant: Constant) -> str:
        """Count its outcome. Returns a remark, unless the least rise is noticed."""
        for step, value in enumerate(constant.raised_values()):
            if self.is_noticed(constant, value):
                self.outcomes["noticed"] += 1
                return f"is noticed only at {value}" if step else ""
        for excuse in self.excuses:
            owner, excused_value, reason = excuse
            if (owner, excused_value) == (constant.owner, constant.value):
                self.excuses.remove(excuse)
                self.outcomes["excused"] += 1
                return f"is excused: {reason}"
        self.outcomes["unnoticed"] += 1
        return "is UNNOTICED"


def try_all(constants: list[Constant]) -> int:
    """Try the constants, print the counts, and return the exit status."""
    started, trials = time.monotonic(), Trials(constants)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    # conftest.py is left out because it imports the package.
    options = ["--noconftest", "--assert=plain", "--capture=no", "-p", "no:cacheprovider", "-p", "no:terminal"]
    pytest.main([TESTS, *options], plugins=[trials])
    if sum(trials.outcomes.values()) < len(constants):
        sys.exit(f"The trials stopped early. Does `pytest {TESTS}` pass?")
    counts = ", ".join(f"{count} {outcome}" for outcome, count in trials.outcomes.items())
    print(f"{len(constants)} constants in {time.monotonic() - started:.0f} s: {counts}")
    return 1 if trials.outcomes["unnoticed"] else 0


def copy_project(folder: Path) -> None:
    """Copy what the tests need into a folder."""
    for name in COPIED:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, folder)
    compileall.compile_dir(folder / PACKAGE, quiet=1)  # once, and not in every trial


def main() -> int:
    """Run the command, and return its exit status."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("words", nargs="*", help="try only the constants whose file or function holds one of these")
    parser.add_argument("--list", action="store_true", help="list the constants, and try none")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        copy_project(Path.cwd())
        sys.path.insert(0, str(Path.cwd()))
        constants = all_constants()
        if options.words:
            constants = [constant for constant in constants if any(word in constant.place for word in options.words)]
        if not constants:
            sys.exit("No constant's place holds any of those words.")
        if not options.list:
            return try_all(constants)
        for constant in constants:
            print(f"{constant.place}: {constant.value:.10g}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
