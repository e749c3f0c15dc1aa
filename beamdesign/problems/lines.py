"""A result in one line, for a schedule. Lines are small and can be sent between processes."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from beamdesign.beams.result import BeamOutcome
from beamdesign.problems.result import EXIT_STATUS, ProblemResult
from beamdesign.units.display import display_for


class Line(NamedTuple):
    """Figures are in SI units."""

    name: str
    status: str
    message: str  # the error, or the warnings
    system: str = ""
    section: str = ""
    utilisation: float | None = None
    governing: str = ""
    length: float | None = None
    mass_per_length: float | None = None
    moment: float | None = None
    shear: float | None = None
    deflection: float | None = None
    reactions: tuple[float, ...] = ()  # of each support, the force of greatest magnitude
    section_key: str = ""  # the same in either system of units
    group: str = ""
    alone: tuple[str, float | None] | None = None  # its section and mass per length, were it in no group
    carried: Mapping[str, str | float | None] = {}
    quantity: int = 1
    concerns: tuple[str, ...] = ()  # the checks that they are about
    material: str = ""

    @property
    def rank(self) -> tuple[int, bool]:
        """For sorting: errors first, then failures, then concerns."""
        return -EXIT_STATUS[self.status], not self.concerns

    @property
    def mass(self) -> float | None:
        """Of one member."""
        return self.mass_per_length * self.length if self.mass_per_length and self.length else None


def line_of(solved: ProblemResult) -> Line:
    """All that a schedule shows of one member."""
    outcome = solved.outcome
    line = Line(solved.name, solved.status, str(solved.error or " ".join(solved.warnings)))
    line = line._replace(
        quantity=solved.quantity, concerns=tuple(dict.fromkeys(concern.check for concern in solved.concerns))
    )
    if outcome is None:
        return line
    row = {name: value for name, (value, _) in outcome.row().items()}
    line = line._replace(
        system=outcome.display.system, utilisation=row.get("utilisation"), governing=row.get("governing", "")
    )
    if not isinstance(outcome, BeamOutcome):
        return line
    design = outcome.design
    return line._replace(
        section=row.get("section", ""),
        section_key=design.name(display_for("US")) if design else "",
        material=design.material_name if design else "",
        length=outcome.loading.layout.true_length,
        mass_per_length=row.get("mass"),
        moment=row["moment"],
        shear=row["shear"],
        deflection=row.get("deflection"),
        reactions=tuple(max(reaction.force, key=abs) for reaction in outcome.response.reactions),
    )


class Order(NamedTuple):
    """What is needed of one section in one material."""

    section: str
    material: str
    members: int
    length: float
    mass: float | None


def take_off(lines: Iterable[Line]) -> list[Order]:
    """Of the members that pass, heaviest first."""
    groups: dict[tuple[str, str], list[Line]] = {}
    for line in lines:
        if line.status == "ok" and line.section:
            groups.setdefault((line.section_key, line.material), []).append(line)
    orders = []
    for same in groups.values():
        members = sum(line.quantity for line in same)
        length = sum(line.quantity * (line.length or 0.0) for line in same)
        mass = sum(line.quantity * (line.mass or 0.0) for line in same)
        orders.append(Order(same[0].section, same[0].material, members, length, mass or None))
    return sorted(orders, key=lambda order: -(order.mass or 0.0))
