"""[design] applied to one beam: all that is needed to try any section on it."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.deflection import DeflectionLimit
from beamdesign.beams.design.euler import factor_in_plane
from beamdesign.beams.design.sideways import SidewaysBuckling
from beamdesign.core.bracing import Bracing
from beamdesign.core.combinations import require_combined
from beamdesign.core.loading import Loading, Point
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.limit_states import depth_check, euler_check
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.screens.loads import is_factored
from beamdesign.standards.standard import LimitState, Member
from beamdesign.units.scope import Scope


class Trial(NamedTuple):
    """A section on the beam, and the worst check of each name."""

    section: Section
    response: Response
    checks: dict[str, Check]

    @property
    def governing(self) -> Check | None:
        counted = [each for each in self.checks.values() if each.may_govern]
        return max(counted, key=lambda each: each.ratio, default=None)

    @property
    def utilisation(self) -> float:
        return governing.ratio if (governing := self.governing) else 0.0

    @property
    def adequate(self) -> bool:
        return all(check.passes for check in self.checks.values())


def worst_by_name(checks: Iterable[Check | None]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check:
            rival = worst.setdefault(check.name, check)
            # Of two that tie, the fuller working is shown.
            if check.ratio > rival.ratio * (1 + (1e-12 if len(check.steps) <= len(rival.steps) else -1e-12)):
                worst[check.name] = check
    return worst


def _require_no_load_dropped(loading: Loading) -> None:
    """Whatever combinations a standard makes, each load must be in one of them."""
    try:
        require_combined(loading.loads, loading.combinations)
    except BeamDesignError as error:
        raise error.under("beam") from None


class DesignContext:
    def __init__(self, requirements: Requirements, loading: Loading, scope: Scope) -> None:
        self.requirements, self.given_loading, self.scope = requirements, loading, scope
        self.choice = choice = requirements.choice
        self.material = choice.material(scope)
        self.bracing = Bracing.read(choice.bracing, choice.load_level, loading.layout, scope)
        self.sideways = SidewaysBuckling(self.bracing, self._substance)
        member = Member(loading, scope, self.material, self.bracing, self.sideways)
        self.standard = requirements.method(requirements.title, requirements.keys, member)
        self.loading = self.standard.loading
        if self.loading.combinations is not loading.combinations:
            _require_no_load_dropped(self.loading)
        self.max_depth = choice._size("max_depth", scope)
        # On yielding supports the forces depend on EI, so each section needs a solve of its own.
        self.yields = any(each.stiffness or each.settlement for each in loading.layout.restraints)
        self.overhang_factor = overhang = choice._size("overhang_factor", scope) or 1.0
        self.deflection_limits = [
            DeflectionLimit(name, raw, overhang, self.standard.creep, self.loading, scope)
            for name in ("deflection", "live_deflection")
            if (raw := getattr(choice, f"{name}_limit")) is not None
        ]
        self.load_limits = self.standard.limits() + [
            LimitState(each.check, self.rigidity) for each in self.deflection_limits
        ]
        self._euler_factors: dict[Cases, float] = {}
        has_thrust = any(isinstance(load.action, Point) and load.action.thrust for load in loading.loads)
        if has_thrust and self.load_limits:
            self.load_limits.append(LimitState(self.euler_check, self.rigidity))
        self.limits = self.load_limits + [LimitState(self.depth_check)] * bool(self.max_depth)

    def _substance(self, section: Section) -> Substance:
        return self.standard.substance(section)

    @cached_property
    def is_factored(self) -> bool:
        """Whether the combinations are at the level of strength, not of service."""
        return is_factored(self.loading, self.standard.by_strength)

    @cached_property
    def _shared_cases(self) -> Cases:
        return Cases(self.loading)

    def rigidity(self, section: Section) -> float:
        return self.standard.elasticity(section) * section.inertia or self.loading.rigidity or 0.0

    def self_weight(self, section: Section) -> float:
        if self.choice.self_weight is False:
            return 0.0
        weight = self.material.weight(section)
        if not weight and self.choice.self_weight:
            raise BeamDesignError("the weight is not known: give a density or a species", "self_weight")
        return weight

    def response(self, section: Section) -> Response:
        rigidity = self.rigidity(section) or None
        cases = Cases(self.loading, rigidity) if self.yields else self._shared_cases
        return Response(cases, self.self_weight(section), rigidity)

    def depth_check(self, section: Section, response: Response) -> Check:
        return depth_check(section, self.max_depth or 0.0)

    def euler_check(self, section: Section, response: Response) -> Check | None:
        """Compression against the Euler load in the beam's own plane, where its stiffness is known."""
        least, rigidity = response.axial.range().min, response.rigidity
        if least.value >= 0 or not rigidity:
            return None
        # On the same supports the factor is in proportion to EI, so one analysis serves every section.
        if response.cases not in self._euler_factors:
            self._euler_factors = {response.cases: factor_in_plane(response, lambda _: rigidity) / rigidity}
        return euler_check(-least.value, self._euler_factors[response.cases] * rigidity, least.at)

    def trial(self, section: Section, limits: list[LimitState] | None = None) -> Trial:
        response = self.response(section)
        checks = (limit.check(section, response) for limit in (self.limits if limits is None else limits))
        return Trial(section, response, worst_by_name(checks))
