"""Buckling of a whole beam sideways, for any section that is tried on it."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from beamdesign.beams.analysis.buckling import Loadings
from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.core.bracing import Bracing, Segment
from beamdesign.core.forces import Buckling
from beamdesign.core.loading import Point
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.buckling.lateral import Destabilising, Hold, Mesh, Rigidities, factor_at_least
from beamdesign.numerics.peaks import Range
from beamdesign.sections import stability
from beamdesign.sections.material import Substance
from beamdesign.sections.section import Section
from beamdesign.sections.stability import rigidities

MOST_HOLDS = 500  # past this many supports and braces, the closed-form bound stands for the analysis
_SOFT_SPRING = 1.0  # k·a³/EI, where a is the distance to the next support: under this, a spring carries little
_THINNEST = 1e-9  # of the stiffest section: keeps the matrices definite where a shaped beam runs to nothing
_SLACK = 1.002  # on a bound, for the error of the elements that it is a bound on
_CLOSER = 0.99  # from one spacing of braces that is tried to the next

SectionAt = Callable[[float], Section]


def _has_raised_load(response: Response) -> bool:
    """A force on a post can roll any section over, however it is turned."""
    return any(isinstance(load.action, Point) and load.action.height for load in response.cases.loading.loads)


def _on_plan(section: Rigidities, response: Response) -> Rigidities:
    """The mesh is on plan, where a member that slopes is the more flexible."""
    square = response.layout.stretch**2
    return section._replace(lateral=section.lateral / square, warping=section.warping / square)


class SidewaysBuckling:
    """The eigenvalue analysis of one beam, and the closed-form bound that spares it."""

    def __init__(self, bracing: Bracing, substance: Callable[[Section], Substance]) -> None:
        self.bracing, self.substance = bracing, substance
        self._loadings: Loadings | None = None
        self._section: Section | None = None
        self._known: dict[Response, Buckling | None] = {}  # of that section, the latest to be tried

    def bracing_under(self, response: Response) -> Bracing:
        """The bracing, less any outermost spring so soft that the beam hardly rests on it."""
        supports = response.layout.restraints
        if len(supports) < 2 or not response.rigidity:
            return self.bracing
        soft = []
        for outer, inner in ((supports[0], supports[1]), (supports[-1], supports[-2])):
            if 0 < outer.stiffness * abs(outer.at - inner.at) ** 3 < _SOFT_SPRING * response.rigidity:
                soft.append(outer.at)
        soft = [at for at in soft if at not in self.bracing.listed]
        if not soft:
            return self.bracing
        rest = self.bracing.without(soft)
        return rest if len(rest.forks) > 1 or Hold.BUILT_IN in rest.holds.values() else self.bracing

    def destabilising(self, section: Rigidities, response: Response, moments: Range) -> Destabilising:
        """Every load at its greatest factor, and as far from the axis of twist as it acts."""
        cases = response.cases
        axis = section.top if self.bracing.deck else 0.0
        level = {"top": section.top, "centre": section.centre, "bottom": section.bottom}[self.bracing.level]
        reach = abs(level - axis)
        force = 0.0
        intensity = response.weight * max(section.centre - axis, 0.0)
        for case in cases.by_name.values():
            solutions = [solution for _, solution in case.parts] + ([case.fixed] if case.fixed else [])
            for action in (action for solution in solutions for action in solution.actions):
                if not isinstance(action, Point):
                    intensity += reach * poly.evaluate(tuple(map(abs, action.intensity)), action.end - action.start)
                elif action.height is None:
                    force += reach * abs(action.force)
                else:
                    force += abs((section.centre + action.height - axis) * action.force)
            for _, train in case.trains:
                force += reach * sum(abs(axle) for _, axle in train.axles)
                intensity += reach * sum(abs(load) for _, _, load in train.patches)
        factors = [abs(factor) for combination in response.combinations for factor in combination.factors.values()]
        factor = max([1.0, *factors])
        force *= factor
        for index, support in enumerate(response.layout.restraints):
            if support.stiffness:
                force += abs(section.bottom - axis) * max(map(abs, response.reactions[index].force))
        return Destabilising(max(moments.max.value, 0.0), max(-moments.min.value, 0.0), factor * intensity, force)

    def bound(self, section: Section, response: Response, segments: Sequence[Segment], moments: Range) -> float:
        """A factor that none of these lengths buckles under, with these moments anywhere in them."""
        stiffness = rigidities(section, self.substance(section))
        if stiffness is None:
            return 0.0
        loads, deck = self.destabilising(stiffness, response, moments), self.bracing.deck
        return min(factor_at_least(stiffness, segment.length, segment.free, deck, loads) for segment in segments)

    def whole_bound(self, section: Section, response: Response) -> float:
        """A factor that the whole beam does not buckle under. It is infinite where the beam cannot buckle."""
        if response.layout.lies_on_ground or not (stability.can_buckle_sideways(section) or _has_raised_load(response)):
            return math.inf
        return self.bound(section, response, self.bracing_under(response).segments, response.moment.range())

    def _loadings_of(self, cases: Cases, bracing: Bracing, edges: Sequence[float] = ()) -> Loadings:
        if self._loadings is None or self._loadings.cases is not cases:
            mesh = Mesh(cases.loading.layout.length, bracing.holds, sorted({*cases.breakpoints, *edges}))
            self._loadings = Loadings(cases, mesh)
        return self._loadings

    def of(self, section: Section, response: Response) -> Buckling | None:
        """How a beam of one section buckles. None where it cannot, or where too little is known of the section."""
        if section is not self._section:
            self._section, self._known = section, {}
        if response not in self._known:
            self._known[response] = self._uniform(section, response)
        return self._known[response]

    def at_most(self, section: Section, response: Response) -> tuple[float, float]:
        """Quick bounds from above on the factor and on C1, under one combination; infinite but on a plain span."""
        bracing, stiffness = self.bracing, rigidities(section, self.substance(section))
        is_plain = bracing.holds == {0.0: Hold.FORK, response.layout.length: Hold.FORK} and not bracing.deck
        if not (is_plain and stiffness) or stiffness.monosymmetry or self.bracing_under(response) is not bracing:
            return math.inf, math.inf
        factor, gradient = self._loadings_of(response.cases, bracing).rayleigh(
            response, _on_plan(stiffness, response), bracing.level
        )
        return _SLACK * factor, _SLACK * gradient

    def _uniform(self, section: Section, response: Response) -> Buckling | None:
        stiffness = rigidities(section, self.substance(section))
        bound = self.whole_bound(section, response)
        if stiffness is None or bound == math.inf:
            return None
        bracing = self.bracing_under(response)
        if len(bracing.holds) > MOST_HOLDS:
            return Buckling.bounded(bound, response.moment.range().abs_max.value)
        stiffness = _on_plan(stiffness, response)
        return self._loadings_of(response.cases, bracing).worst(response, [stiffness], bracing.deck, bracing.level)

    def of_varying(self, section_at: SectionAt, edges: Sequence[float], response: Response) -> Buckling | None:
        """The same for a section that changes along the beam. `edges` are where it steps."""
        bracing = self.bracing_under(response)
        if response.layout.lies_on_ground:
            return None
        loadings = self._loadings_of(response.cases, bracing, edges)
        sections = [section_at((start + end) / 2) for start, end in pairwise(loadings.mesh.nodes.tolist())]
        by_element = [rigidities(section, self.substance(section)) for section in sections]
        known = [stiffness for stiffness in by_element if stiffness]
        can_buckle = any(map(stability.can_buckle_sideways, sections)) or _has_raised_load(response)
        if len(known) < len(by_element) or not can_buckle:
            return None
        lateral = _THINNEST * max(stiffness.lateral for stiffness in known)
        torsional = _THINNEST * max(stiffness.torsional for stiffness in known)
        known = [
            stiffness._replace(lateral=stiffness.lateral + lateral, torsional=stiffness.torsional + torsional)
            for stiffness in known
        ]
        return loadings.worst(response, known, bracing.deck, bracing.level)

    def safe_spacing(self, section: Section, response: Response, factor: float) -> float | None:
        """A spacing of braces at which the beam is sure to stand this factor on its loads."""
        stiffness = rigidities(section, self.substance(section))
        if stiffness is None:
            return None
        loads = self.destabilising(stiffness, response, response.moment.range())
        spacing = max(segment.length for segment in self.bracing_under(response).segments)
        while factor_at_least(stiffness, spacing, False, self.bracing.deck, loads) < factor:
            spacing *= _CLOSER
            if spacing < section.depth:
                return None
        return spacing

    def twisting_factor(self, section: Section, response: Response) -> float:
        """The factor on its compression at which a beam under a deck twists about its top edge."""
        own = rigidities(section, self.substance(section))
        compression = -response.axial.range().min.value
        if own is None or compression <= 0:
            return math.inf
        wave = math.pi / self.bracing_under(response).twisting_length
        stiffness = own.torsional + (own.warping + own.lateral * own.top**2) * wave**2
        polar = (section.inertia + stability.other_inertia(section)) / section.area + (own.top - own.centre) ** 2
        return stiffness / polar / compression
