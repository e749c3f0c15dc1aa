"""Make a problem from the arguments of a call."""

from dataclasses import replace
from pathlib import Path

from beamdesign.api.beams import Section
from beamdesign.core.arguments import refuse_scalar, require_text
from beamdesign.core.keys import Keys, Spec
from beamdesign.core.output import Output
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.kinds import KINDS
from beamdesign.problems.problem import Problem, read_design, read_parameters
from beamdesign.standards.requirements import Requirements

_DEFAULT_OUTPUT = Output()


def _with_picked(section: Section, design: Keys) -> Requirements:
    """Check a section from a result. It lies as it did there, unless the keys say otherwise."""
    origin = section._origin
    if origin is None:
        cause = f"{quoted(section.name)} is not one section all along a beam; give the keys that describe it"
        raise BeamDesignError(cause, "design.section")
    given = {key: value for key, value in design.items() if value is not None}
    lying = {"axis": origin.axis, "flipped": origin.flipped}
    requirements = read_design(lying | given | {"section": origin.section}, Path())
    choice = requirements.options
    if origin.stock is None or choice.stock is not None:
        return requirements
    if (choice.axis, choice.flipped) != (origin.axis, origin.flipped):
        raise BeamDesignError("to turn a section from a stock list, give the stock again", "design.section")
    return requirements._replace(options=replace(choice, stock=(origin.stock,)))


def _requirements(design: Keys) -> Requirements:
    refuse_scalar(design.get("stock"), "design.stock")
    section = design.get("section")
    return _with_picked(section, design) if isinstance(section, Section) else read_design(design, Path())


def _kind_of(structure: Spec) -> str:
    for name, kind in KINDS.items():
        if isinstance(structure, kind().model):
            return name
    models = " or ".join(kind().model.__name__ for kind in KINDS.values())
    raise BeamDesignError(f"expected a {models}, not {quoted(structure)}")


def problem_of(structure: Spec, design: Keys | None, parameters: object, units: str | None) -> Problem:
    """With no `design`, the structure is only analysed."""
    kind = _kind_of(structure)
    require_text(units, "units")
    return Problem(
        kind.capitalize(),
        kind,
        structure,
        None if design is None else _requirements(design),
        Output(units) if units else _DEFAULT_OUTPUT,
        {} if parameters is None else read_parameters(parameters),
        {},
    )
