"""What EN 1993 and EN 1995 share: their keys for the actions, the combinations, and equilibrium."""

from dataclasses import dataclass
from typing import Any, ClassVar

from beamdesign.core.forces import Forces
from beamdesign.core.loading import Loading
from beamdesign.core.working import Check
from beamdesign.errors import choose
from beamdesign.sections.section import Section
from beamdesign.standards.asce7 import partial_roof_loads
from beamdesign.standards.en1990 import equilibrium
from beamdesign.standards.en1990.annex import Annex, annex_names
from beamdesign.standards.en1990.combinations import SERVICE, Actions, with_cases
from beamdesign.standards.shared import CodeKeys, require_held_supports
from beamdesign.standards.standard import Figure, Imposed, LimitState, Member, Override, Standard
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, LENGTH

CATEGORIES = tuple("ABCDEFGH")
RULES = ("6.10", "6.10ab")
LEAN = 1 / 200  # of a frame: EN 1993-1-1, 5.3.2, and EN 1995-1-1, 5.4.4, with no reduction for height


@dataclass(frozen=True)
class EurocodeKeys(CodeKeys):
    """The keys of [design] that both Eurocodes read."""

    annex: str = "recommended"
    annex_values: Any = None
    category: str = "A"
    combination_rule: str = "6.10"
    service_combination: str = "characteristic"

    TEXTS: ClassVar[tuple[str, ...]] = ("annex", "category")

    def __post_init__(self) -> None:
        super().__post_init__()
        # In TOML and in a spreadsheet, 6.10 is easily typed as a number.
        rule = "6.10" if str(self.combination_rule) == "6.1" else str(self.combination_rule).replace("/", "")
        self._store("combination_rule", choose("rule", rule, RULES, "combination_rule"))
        self._store("annex", choose("annex", self.annex, annex_names(), "annex"))
        letter = self.category.upper().removeprefix("CATEGORY").removeprefix("CAT").strip(". ").rstrip("12345")
        self._store("category", choose("category", letter, CATEGORIES, "category"))
        self._store(
            "service_combination", choose("combination", self.service_combination, SERVICE, "service_combination")
        )


class Eurocode(Standard):
    """`actions` is None where the user's own combinations have a case that the standard does not know."""

    CASES = ("G", "Q")
    CHOICES: ClassVar[dict[str, tuple[str, ...]]] = {
        "annex": tuple(annex_names()),
        "category": CATEGORIES,
        "combination_rule": RULES,
        "service_combination": tuple(SERVICE),
    }
    by_strength = True
    load_edition = "EN 1990"

    def __init__(self, title: str, keys: EurocodeKeys, member: Member, creep: float = 0.0) -> None:
        self.annex = Annex(keys.annex, keys.annex_values, keys.category, member.scope)
        loading, cases = with_cases(member.loading)
        self.actions = Actions(cases, self.annex, keys.category) if cases else None
        source = "its own combinations" if loading.combinations else f"EN 1990 {keys.combination_rule}"
        annex = "the recommended values" if self.annex.name == "recommended" else f"the {self.annex.name} annex"
        self.member = member._replace(loading=self._combined(loading, keys, creep))
        super().__init__(f"{title}, with {annex} and {source}", keys, self.member)
        require_held_supports(loading.layout)
        self.bearing_length = keys._size("bearing_length", member.scope) or 0.0
        self.net_area = keys.net_share(member.scope)
        if self.actions and "Q" in self.actions.cases:
            self.imposed = Imposed(keys.category, self.actions.psi(2, "Q"))
            self.assumptions.append(f"The imposed load is of category {keys.category}.")
        if self.actions and "S" in self.actions.cases and self.actions.psi(2, "S") == 0:
            self.assumptions.append("Snow is that of a site under 1000 m, outside the Nordic countries.")

    def _combined(self, loading: Loading, keys: EurocodeKeys, creep: float) -> Loading:
        if (actions := self.actions) is None:
            return loading
        signs, kind = actions.acting_together(loading.combinations), keys.service_combination
        service = actions.for_service(signs, kind, 0.0, with_permanent=True)
        # Uplift is worse before the permanent load has crept, so both states count.
        service += actions.for_service(signs, kind, creep, with_permanent=True) if creep else ()
        return loading._replace(
            combinations=loading.combinations or actions.for_strength(keys.combination_rule),
            service=service,
            live_service=actions.for_service(signs, kind, 0.0, with_permanent=False),
        )

    def _tipping(self, section: Section, forces: Forces) -> Check | None:
        return equilibrium.tipping(forces, self.actions) if self.actions else None

    def limits(self) -> list[LimitState]:
        layout = self.loading.layout
        return [LimitState(self._tipping)] if layout.lifts_off and equilibrium.has_overhang(layout) else []

    def overrides(self) -> list[Override]:
        return self.annex.overrides

    def _uplift(self, forces: Forces) -> equilibrium.Uplift | None:
        is_beam = not forces.layout.between_joints
        return equilibrium.greatest_uplift(forces, self.actions) if self.actions and is_beam else None

    def figures(self, section: Section, forces: Forces) -> list[Figure]:
        uplift = self._uplift(forces)
        return [Figure("hold_down", "To be held down, for equilibrium", uplift.net, FORCE)] if uplift else []

    def cautions(self, forces: Forces, display: Display) -> list[str]:
        if not (uplift := self._uplift(forces)):
            return []
        at, force = display.text(uplift.at, LENGTH), display.text(uplift.net, FORCE)
        return [
            f"Uplift: for equilibrium (EQU), under {uplift.combination}, the support at {at} must hold {force} down."
        ]

    def left_out(self, section: Section) -> list[str]:
        unchecked = partial_roof_loads(self.loading)
        if self.actions is None and equilibrium.has_overhang(self.loading.layout):
            unchecked.append("equilibrium, which needs the cases G, Q, S and W")
        return unchecked
