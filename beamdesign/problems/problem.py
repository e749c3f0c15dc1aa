"""A problem as a file gives it, read and ready to solve."""

import dataclasses
import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from beamdesign.beams.model import Beam
from beamdesign.beams.rivals import best_of
from beamdesign.core.keys import Spec, each, only_keys, table
from beamdesign.core.output import Output
from beamdesign.documents.title_block import KEYS as TITLE_BLOCK
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.kinds import KINDS
from beamdesign.standards.requirements import Requirements, read_requirements
from beamdesign.studies.find import Find
from beamdesign.studies.optimise import Optimise
from beamdesign.studies.subject import Outcome, Study
from beamdesign.studies.sweep import Sweep
from beamdesign.tables.files import path_from
from beamdesign.units.kinds import NUMBER
from beamdesign.units.scope import Given, Scope, names_in, require_name

FORMAT = 1
MAX_PARAMETERS = 200
MAX_DESIGNS = 20

STUDIES: dict[str, type[Study]] = {"optimise": Optimise, "optimize": Optimise, "find": Find, "sweep": Sweep}
KEYS = ("format", "name", *TITLE_BLOCK, "parameters", *KINDS, "design", "output", *STUDIES)


def _thermal_names(value: Any, thermal: bool = False) -> Iterator[str]:
    if isinstance(value, Spec):
        for key in value.keys():  # noqa: SIM118
            kind = value.QUANTITIES.get(key)
            is_thermal = key in value.TEMPERATURES or bool(kind and kind.dimension.temperature)
            yield from _thermal_names(getattr(value, key), is_thermal)
    elif isinstance(value, tuple):
        for item in value:
            yield from _thermal_names(item, thermal)
    elif thermal:
        yield from names_in(value, thermal)


@dataclass(frozen=True)
class Problem:
    name: str
    kind: str
    structure: Spec
    requirements: Requirements | None = None
    output: Output = dataclasses.field(default_factory=Output)
    parameters: Mapping[str, Given] = dataclasses.field(default_factory=dict)
    title_block: Mapping[str, str] = dataclasses.field(default_factory=dict)
    study: Study | None = None
    shared: frozenset[str] = frozenset()  # the parameters that it uses and takes from a file of several members
    own_parameters: frozenset[str] = frozenset()  # in such a file, those that it declares itself
    quantity: Given = 1  # and how many of it there are
    rivals: tuple[Requirements, ...] = ()  # every [[design]], where there are several; `requirements` is the first

    @property
    def designs(self) -> tuple[Requirements, ...]:
        """Its one [design], or its several, or none."""
        return self.rivals or ((self.requirements,) if self.requirements else ())

    def with_design(self, requirements: Requirements) -> "Problem":
        """The same problem with this one design."""
        return dataclasses.replace(self, requirements=requirements, rivals=())

    def count(self, scope: Scope) -> int:
        """Its quantity, which may be an expression."""
        number = scope.read(self.quantity, NUMBER, "quantity")
        if number < 0 or not math.isclose(number, round(number)):
            raise BeamDesignError(
                f"{quoted(self.quantity)} comes to {number:.6g}, which is no whole number", "quantity"
            )
        return round(number)

    def scope(self) -> Scope:
        """A parameter that is used as a temperature has K for kelvin."""
        if KINDS[self.kind]().has_temperatures and (self.parameters or self.study):
            return Scope(self.parameters, frozenset(_thermal_names(self.structure)))
        return Scope(self.parameters)

    def study_scope(self) -> Scope:
        """A study's bounds may use L before any structure has been solved."""
        length = getattr(self.structure, KINDS[self.kind]().length_key, None)
        if length is None or "L" in self.parameters or "L" in names_in(length):
            return self.scope()
        return self.scope().defining({"L": length})

    def solve(self, scope: Scope) -> Outcome:
        """Solve the structure once, with the parameters of this scope."""
        if self.rivals and isinstance(self.structure, Beam):
            outcome: Outcome = best_of(self.structure, self.rivals, self.output, scope)
        else:
            outcome = KINDS[self.kind]().solve(self.structure, self.requirements, self.output, scope)
        outcome.solve_again = partial(self.solve, scope)
        return outcome


def read_parameters(raw: object) -> dict[str, Given]:
    parameters = {}
    try:
        for name, value in table(raw).items():
            parameters[require_name(name)] = value
        if len(parameters) > MAX_PARAMETERS:
            raise BeamDesignError(f"there are more than the limit of {MAX_PARAMETERS}")
    except BeamDesignError as error:
        raise error.under("parameters") from None
    return parameters


def read_design(raw: object, folder: Path | None, key: str = "design") -> Requirements:
    try:
        values = dict(table(raw))
        stock = values.pop("stock", None)
        requirements = read_requirements(values)
        if stock is None:
            return requirements
        from beamdesign.problems.stock.reading import read_stock

        try:
            read = read_stock(stock, folder, requirements)
        except BeamDesignError as error:
            raise BeamDesignError(str(error), "stock") from None
        return read_requirements(values | {"stock": read.sections})._replace(notes=read.notes, stock_path=read.path)
    except BeamDesignError as error:
        raise error.under(key) from None


def _read_designs(raw: object, kind: str, folder: Path | None) -> tuple[Requirements, ...]:
    if not isinstance(raw, list | tuple):
        return (read_design(raw, folder),)
    if kind != "beam" or not raw:
        raise BeamDesignError("only a beam may have several" if raw else "the list is empty", "design")
    designs = each(raw, partial(read_design, folder=folder, key=""), "design", MAX_DESIGNS)
    if len(objectives := sorted({design.options.objective for design in designs})) > 1:
        raise BeamDesignError(f"they must have one objective, not {' and '.join(objectives)}", "design")
    return designs


def files_named(raw: object, folder: Path | None) -> list[Path]:
    """The files that a problem's tables name, whether or not the problem can be read."""
    if folder is None or not isinstance(raw, Mapping | list | tuple):
        return []
    if not isinstance(raw, Mapping):
        return [path for item in raw for path in files_named(item, folder)]
    named = [
        raw[key]
        for key in ("stock", "path", "logo", "schedule", "reuse")
        if isinstance(raw.get(key), str | os.PathLike)
    ]
    inner = [raw[key] for key in ("design", "members", "stock", "economy", "reuse") if key in raw]
    return [folder / path_from(name) for name in named] + files_named(inner, folder)


def text_field(data: Mapping[str, Any], key: str, default: str = "") -> str:
    value = data.get(key)
    if isinstance(value, Mapping | list | tuple):
        raise BeamDesignError(f"{quoted(value)} must be text", key)
    return default if value is None else str(value).strip() or default


def title_block_of(data: Mapping[str, Any], folder: Path | None) -> dict[str, str]:
    """A logo is looked for beside the file. Where no file may be opened, it is left out."""
    block = {key: text_field(data, key) for key in TITLE_BLOCK if key in data}
    if logo := block.pop("logo", ""):
        block |= {"logo": str(folder / path_from(logo))} if folder else {}
    return block


def require_format(data: Mapping[str, Any]) -> None:
    if (given := data.get("format", FORMAT)) != FORMAT or isinstance(given, bool):
        raise BeamDesignError(f"{quoted(given)} is not known to this release, which reads format {FORMAT}", "format")


def read_study(data: Mapping[str, Any]) -> Study | None:
    """The one study that a file or a member may have."""
    studies = [key for key in STUDIES if key in data]
    if len(studies) > 1:
        raise BeamDesignError(f"a problem takes one study, not [{studies[0]}] and [{studies[1]}]")
    return STUDIES[studies[0]].read(data[studies[0]], studies[0]) if studies else None


def read_problem(raw: object, name: str, folder: Path | None) -> Problem:
    """`folder` is where the files that it names are looked for."""
    data = table(raw)
    require_format(data)
    only_keys(data, KEYS if "members" in data else (*KEYS, "members"))
    kinds = [kind for kind in KINDS if kind in data]
    if len(kinds) != 1:
        tables = ", ".join(f"[{kind}]" for kind in kinds or KINDS)
        raise BeamDesignError(f"a problem needs exactly one of {tables}")
    study = read_study(data)
    structure = KINDS[kinds[0]]().model.read(data[kinds[0]], kinds[0])
    output = Output.read(data.get("output", {}), "output")
    if kinds[0] != "beam" and (output.frequency or output.formulas):
        raise BeamDesignError("frequency and formulas are for beams only", "output")
    designs = _read_designs(data["design"], kinds[0], folder) if "design" in data else ()
    return Problem(
        text_field(data, "name", name),
        kinds[0],
        structure,
        designs[0] if designs else None,
        output,
        read_parameters(data.get("parameters", {})),
        title_block_of(data, folder),
        study,
        rivals=designs if len(designs) > 1 else (),
    )
