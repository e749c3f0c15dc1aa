"""[design] applied to one beam: all that is needed to try any section on it."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.deflection import DeflectionLimit
from beamdesign.beams.design.euler import euler_factor, factor_in_plane
from beamdesign.beams.design.filling import with_section
from beamdesign.beams.design.lengths import ColumnLengths
from beamdesign.beams.design.rates import Rates
from beamdesign.beams.design.sideways import SidewaysBuckling
from beamdesign.core.bracing import Bracing
from beamdesign.core.combinations import require_combined
from beamdesign.core.loading import Loading
from beamdesign.core.working import Check, Working, worst_by_name
from beamdesign.errors import BeamDesignError
from beamdesign.sections import stability
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.standards.columns import on_weak_axis
from beamdesign.standards.limit_states import depth_check, euler_check
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.screens.loads import is_factored
from beamdesign.standards.standard import LimitState, Member
from beamdesign.units.kinds import FREQUENCY
from beamdesign.units.scope import Scope


class Trial(NamedTuple):
    """A section on the beam, and the worst check of each name."""

    section: Section
    response: Response
    checks: dict[str, Check]
    by_limit: Sequence[Check | None] = ()  # one for each limit state, in order, where they were all kept

    @property
    def governing(self) -> Check | None:
        """The check with the greatest ratio, of those that may govern."""
        counted = [check for check in self.checks.values() if check.may_govern]
        return max(counted, key=lambda check: check.ratio, default=None)

    @property
    def utilisation(self) -> float:
        """The governing ratio; 0 where nothing was checked."""
        return governing.ratio if (governing := self.governing) else 0.0

    @property
    def adequate(self) -> bool:
        """Whether every check passes."""
        return all(check.passes for check in self.checks.values())


def _require_no_load_dropped(loading: Loading) -> None:
    """Whatever combinations a standard makes, each load must be in one of them."""
    try:
        require_combined(loading.loads, loading.combinations)
    except BeamDesignError as error:
        raise error.under("beam") from None


class DesignContext:
    """One beam with its requirements. `loading` is `given_loading` with the standard's cases and combinations."""

    def __init__(self, requirements: Requirements, loading: Loading, scope: Scope) -> None:
        self.requirements, self.given_loading, self.scope = requirements, loading, scope
        self.options = options = requirements.options
        self.material = options.material(scope)
        self.rates = Rates(options, self.material, self._substance, self._added_weight, scope)
        self.bracing = Bracing.read(options.bracing, options.load_level, loading.layout, scope)
        self.sideways = SidewaysBuckling(self.bracing, self._substance)
        self.columns = ColumnLengths(options, scope, self.sideways)
        if loading.bends_sideways and options.axis == "weak":
            raise BeamDesignError("a section that bends about both axes stands upright, or has a roll", "axis")
        member = Member(loading, scope, self.material, self.bracing, self.sideways, self.columns)
        self.standard = requirements.method(requirements.title, requirements.keys, member)
        self.loading = self.standard.loading
        if self.loading.combinations is not loading.combinations:
            _require_no_load_dropped(self.loading)
        self._bends_sideways = loading.bends_sideways
        has_shear = loading.layout.shear_rigidity or loading.layout.shears_by_section
        self._adds_shear = self.standard.counts_shear_deflection and not has_shear
        self.max_depth = options._size("max_depth", scope)
        # On yielding supports the forces depend on EI, so each section needs a solve of its own.
        self.yields = any(support.stiffness or support.settlement for support in loading.layout.restraints)
        self.has_extras = bool(loading.extras) or options.may_be_composite
        self.yields |= self.has_extras
        self.overhang_factor = overhang = options._size("overhang_factor", scope) or 1.0
        self.deflection_limits = [
            DeflectionLimit(name, raw, overhang, self.standard.creep, self.loading, scope, options.overhang_limit)
            for name in ("deflection", "live_deflection")
            if (raw := getattr(options, f"{name}_limit")) is not None
        ]
        # Where something besides EI makes the deflection, it is still at least what EI alone gives.
        deflections = [LimitState(limit.check_in_plane, self.rigidity) for limit in self.deflection_limits]
        if self._bends_sideways or self._adds_shear:
            deflections += [LimitState(limit.check, is_costly=True) for limit in self.deflection_limits]
        self.load_limits = self.standard.limits() + deflections
        self.min_frequency = options._size("min_frequency", scope)
        if self.min_frequency and self.yields:
            self.load_limits.append(LimitState(self._frequency_bound, is_costly=True))
        if self.min_frequency:
            self.load_limits.append(LimitState(self.frequency_check, self.rigidity, is_costly=True))
        self._euler_factors: dict[Cases, float] = {}
        if self.loading.has_axial and self.load_limits and not requirements.has_code:
            self.load_limits.append(LimitState(self.euler_check, self.rigidity))
            if any(load.tension for load in loading.loads):
                self.load_limits.append(LimitState(self.sideways_euler_check))
        self.limits = list(self.load_limits)
        if self.max_depth:
            self.limits.append(LimitState(self.depth_check))

    def _added_weight(self, section: Section) -> float:
        return self.standard.added_weight(section)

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
        """EI of the section, or else the beam's own; 0 where neither is known."""
        return self.standard.elasticity(section) * self.standard.inertia(section) or self.loading.rigidity or 0.0

    def self_weight(self, section: Section) -> float:
        """The weight per length that loads the beam; 0 where it is left out or not known."""
        if self.options.self_weight is False:
            return 0.0
        weight = self.material.weight(section)
        if not weight and self.options.self_weight:
            raise BeamDesignError("the weight is not known: give a density or a species", "self_weight")
        return weight + self.standard.added_weight(section)

    def _with_shear(self, section: Section, response: Response) -> Cases:
        loading = response.cases.loading
        layout = loading.layout._replace(shear_rigidity=self.standard.shear_rigidity(section))
        return response.cases.under(loading._replace(layout=layout), response.rigidity)

    def response(self, section: Section) -> Response:
        """The beam's forces and movements with this section."""
        rigidity = self.rigidity(section) or None
        weight = self.self_weight(section)
        if self.yields:
            has_extras = self.has_extras
            loading = with_section(self.loading, section, self._substance(section)) if has_extras else self.loading
            response = Response(Cases(loading, rigidity, lifted_weight=weight), weight, rigidity)
        else:
            response = Response(self._shared_cases, weight, rigidity)
        if self._adds_shear and rigidity:
            response.shear_cases = partial(self._with_shear, section, response)
        if self._bends_sideways and section.name:
            response.flexibility_ratio = section.inertia / on_weak_axis(section).inertia
        return response

    def _frequency_bound(self, section: Section, response: Response) -> Check | None:
        """Spares selection the analysis of a section that is sure to fail. `frequency_check` is always the worse."""
        from beamdesign.beams.analysis.vibration import frequency_at_most

        work = Working()
        try:
            work.given("f_1", frequency_at_most(response), FREQUENCY, "First natural frequency, at most")
        except BeamDesignError:
            return None  # `frequency_check` says why
        work.given("f_min", self.min_frequency or 0.0, FREQUENCY, "Least frequency allowed")
        return work.check("frequency", "f_min", "f_1")

    def frequency_check(self, section: Section, response: Response) -> Check:
        """The first natural frequency against min_frequency."""
        from beamdesign.beams.analysis.vibration import first_mode

        try:
            mode = first_mode(response)
        except BeamDesignError as error:
            raise BeamDesignError(error.cause, "min_frequency") from None
        work = Working()
        work.given("f_min", self.min_frequency or 0.0, FREQUENCY, "Least frequency allowed", editable=True)
        work.given("f_1", mode.frequency, FREQUENCY, "First natural frequency, with the permanent loads as mass")
        check = work.check("frequency", "f_min", "f_1", mode.shape.range().max.at)
        # The square of the period is in proportion to 1 / EI, and is convex in the beam's weight.
        return check._replace(driver=check.ratio**2 * self.rigidity(section))

    def depth_check(self, section: Section, response: Response) -> Check:
        """The section's depth against max_depth."""
        return depth_check(section, self.max_depth or 0.0)

    def euler_check(self, section: Section, response: Response) -> Check | None:
        """Compression against the Euler load in the beam's own plane, where its stiffness is known."""
        least, rigidity = response.axial.range().min, response.rigidity
        if least.value >= 0 or not rigidity:
            return None
        if self.columns.in_plane is not None:
            return euler_check(-least.value, euler_factor(rigidity, self.columns.in_plane, -least.value), least.at)
        # On the same supports the factor is in proportion to EI, so one analysis serves every section.
        if response.cases not in self._euler_factors:
            self._euler_factors = {response.cases: factor_in_plane(response, lambda _: rigidity) / rigidity}
        return euler_check(-least.value, self._euler_factors[response.cases] * rigidity, least.at)

    def sideways_euler_check(self, section: Section, response: Response) -> Check | None:
        """The same about the other axis."""
        least = response.axial.range().min
        rigidity = self.standard.elasticity(section) * stability.other_inertia(section)
        if least.value >= 0 or not rigidity:
            return None
        factor = euler_factor(rigidity, self.columns.lengths(response).sideways, -least.value)
        return euler_check(-least.value, factor, least.at, "sideways")

    def trial(self, section: Section, limits: list[LimitState] | None = None) -> Trial:
        """The section checked against these limit states, or by default against all."""
        response = self.response(section)
        checks = [limit.check(section, response) for limit in (self.limits if limits is None else limits)]
        return Trial(section, response, worst_by_name(checks), checks)
