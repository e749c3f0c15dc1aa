"""A member as the economy sees it: the sections that it may have, each checked only when that is needed."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from beamdesign.beams.design.result import Design
from beamdesign.beams.result import BeamOutcome
from beamdesign.core.working import PASSING
from beamdesign.errors import BeamDesignError
from beamdesign.problems.economy.yard import Piece
from beamdesign.problems.result import ProblemResult
from beamdesign.sections import timber
from beamdesign.sections.section import Section
from beamdesign.standards.aisc360_22.grades import GRADES, grade_named
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.stresses import StressKeys
from beamdesign.tables.headers import plain
from beamdesign.units.display import display_for
from beamdesign.units.kinds import KSI

_LEAST_SAFETY_FACTOR = 1.4  # on yield, that an allowable stress is taken to have


class Offer(NamedTuple):
    """A section under one of a member's designs."""

    design: Design
    section: Section

    @property
    def name(self) -> str:
        """What tells its section from all others, whichever way it is turned. Two stock lists may share a name."""
        section = self.section
        name = section.name if self.design.selection else self.design.name(display_for("US"))
        own = (section.weight, section.area, section.modulus) if not (section.family or section.dimensions) else ()
        return name + "".join(f" {figure:.6g}" for figure in own)

    @property
    def stated_strength(self) -> float:
        """The yield or ultimate stress that a design by allowable stress starts from; 0 if it gives none."""
        context = self.design.context
        keys = context.requirements.keys
        if not isinstance(keys, StressKeys):
            return 0.0
        return keys._size("yield_stress", context.scope) or keys._size("ultimate", context.scope) or 0.0

    @property
    def material(self) -> str:
        """Empty where the design names none."""
        return self.design.context.standard.material_name(self.section)

    @property
    def requirements(self) -> Requirements:
        """Its design, with this section to check."""
        given = self.design.context.requirements
        return given._replace(options=given.options.holding(self.section)) if self.design.selection else given

    def whole(self, objective: str) -> float | None:
        """The mass, cost or carbon of one member."""
        return self.design.whole(objective, self.section)

    def passes(self) -> bool:
        """By every check."""
        design = self.design
        if self.section is design.section:
            return design.trial.adequate
        return bool(design.selection and design.selection.adequate(self.section))


def why_left_out(result: ProblemResult) -> str:
    """Why the economy cannot take a member; empty if it can."""
    outcome = result.outcome
    if result.status != "ok":
        return "does not pass"
    if not (isinstance(outcome, BeamOutcome) and outcome.design and outcome.design.section.name and outcome.checked):
        return "is not a beam with a section that was checked"
    is_mixed = outcome.design.varies or outcome.design.context.standard.added_weight(outcome.design.section)
    return "is not of one section and one material all along" if is_mixed else ""


class Member:
    """`index` is its place in the file."""

    def __init__(self, index: int, result: ProblemResult, quantity: int, group: str, objective: str) -> None:
        assert isinstance(result.outcome, BeamOutcome)
        assert result.outcome.design is not None
        self.index, self.name, self.quantity, self.display = index, result.name, quantity, result.outcome.display
        self.own = Offer(result.outcome.design, result.outcome.design.section)
        self.length = result.outcome.loading.layout.true_length
        self.designs = [rival.design for rival in result.outcome.rivals or [result.outcome] if rival.design]
        self.selects = any(design.selection for design in self.designs)
        self.group = group if self.selects else ""
        self.objective = objective or self.own.design.context.options.objective
        self._verified: dict[str, Offer | None] = {}

    def aim_at(self, objective: str) -> None:
        """Make `own` the best offer by the economy's objective, if it was picked by another."""
        is_other, self.objective = self.selects and objective != self.own.design.context.options.objective, objective
        if is_other:
            hopes = self.hopes()
            self.own = next(filter(None, map(self.bought, sorted(hopes, key=hopes.__getitem__))))

    def value(self, offer: Offer) -> float:
        """Of one member, by the objective. That of a given section may be unknown, since no choice changes it."""
        try:
            if self.selects:
                return offer.design.context.rates.needed(self.objective, offer.section) * self.length
        except BeamDesignError as error:
            raise BeamDesignError(f"{self.name}: {error.cause}") from None
        return offer.whole(self.objective) or 0.0

    def _offers(self) -> Iterator[Offer]:
        """Without those that selection has already turned down."""
        for design in (design for design in self.designs if design.trial.adequate and not design.varies):
            sections = design.selection.sections if design.selection else [design.section]
            yield from (Offer(design, section) for section in sections[sections.index(design.section) :])

    @cached_property
    def _by_name(self) -> dict[str, list[Offer]]:
        offers: dict[str, list[Offer]] = {}
        for offer in self._offers():
            offers.setdefault(offer.name, []).append(offer)
        return offers

    def hopes(self) -> dict[str, float]:
        """By name, the least value of each section that may be bought for it, should that section pass."""
        return {name: min(map(self.value, offers)) for name, offers in self._by_name.items()}

    def bought(self, name: str) -> Offer | None:
        """The best offer of this section that passes."""
        if name not in self._verified:
            offers = sorted(self._by_name.get(name, ()), key=self.value)
            self._verified[name] = next((offer for offer in offers if offer.passes()), None)
        return self._verified[name]

    def in_hand(self, piece: Piece) -> Offer | None:
        """The member as cut from a piece of this section and material, if it then passes."""
        for design in self.designs:
            try:
                offer = _as_piece(design, piece, self.display.system)
                if offer and _may_be_of(piece.material, offer) and offer.passes():
                    return offer
            except BeamDesignError:
                continue  # the design's keys do not fit this section, as a grade of timber does not fit steel
        return None


def _may_be_of(material: str, offer: Offer) -> bool:
    """Whether a piece is of the material that a design names, or of a steel that is strong enough for its stresses."""
    if not material:
        return True
    try:
        material = grade_named(material)
        yield_stress = GRADES[material] * KSI
    except BeamDesignError:
        # The number in a grade such as S275 is its yield stress in MPa.
        number = re.match(r"S ?(\d{3})", material, re.IGNORECASE)
        yield_stress = 1e6 * int(number[1]) if number else 0.0
    if offer.material:
        return plain(material) == plain(offer.material)
    needed = offer.stated_strength or _LEAST_SAFETY_FACTOR * (offer.design.context.standard.allowable or 0.0)
    return 0 < needed <= yield_stress * PASSING


def _is_like(section: Section, other: Section) -> bool:
    """Whether a design that was meant for the other holds for this one: the same form, of the same stuff."""
    if not other.family or {section.family, other.family} & set(timber.FAMILIES):
        return False
    return bool(section.family) and section.form == other.form


def _as_piece(design: Design, piece: Piece, system: str) -> Offer | None:
    """A piece of steel may be of another family, if it has the same form and the design names no list or width."""
    options = design.context.options
    section = options.named(piece.name, system)
    if options.plies != 1 and replace(options, plies=1).named(piece.name, system).name != section.name:
        return None  # one board is not a beam of several
    listed = design.selection.sections if design.selection else [design.section]
    if same := next((own for own in listed if own.name == section.name), None):
        return None if design.varies else Offer(design, same)
    is_open = design.selection and options.width is None and options.stock is None
    if is_open and any(_is_like(section, own) for own in listed) and design.context.standard.candidates([section]):
        return Offer(design, section)
    return None


def value_of_unit(unit: list[Member], name: str) -> float:
    """Of all the members that share a section, in this one; infinite unless each passes."""
    total = 0.0
    for member in unit:
        if (offer := member.bought(name)) is None:
            return math.inf
        total += member.quantity * member.value(offer)
    return total
