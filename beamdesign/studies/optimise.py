"""[optimise]: the parameters that make an objective least or greatest, within the constraints."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from beamdesign.core.concerns import Concern, concern_records
from beamdesign.core.keys import each
from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.studies import listed
from beamdesign.studies.box import Box
from beamdesign.studies.front import front_of
from beamdesign.studies.lighter import LighterSections, Trial
from beamdesign.studies.measures import MAX_CONSTRAINTS, Inequality, Measure, read_inequalities
from beamdesign.studies.minimax import COSTLY_SCAN, Minimum
from beamdesign.studies.ranges import read_vary
from beamdesign.studies.scoring import INADEQUATE, INFEASIBLE, Aim, Score, Scorer
from beamdesign.studies.subject import Finding, Outcome, Solver, Study
from beamdesign.units.kinds import Kind
from beamdesign.units.scope import Array, Scope

EASING = 0.05  # of a constraint's size, to show what it costs

_FEWEST_CELLS = 4  # of a curve that is drawn
_ON_BOUND = 1e-7
_ACTIVE = 1e-5  # a constraint this near its limit is at it
_GAINS = 1e-6  # of the objective: less is no gain
_EQUAL_PEAKS = 1e-6
_PEAKS_APART = 1e-3  # of the length
_LEAST_BY_SECTION = ("weight", "cost", "carbon")
_CURED_BY_SECTION = ("deflection", "slope", "stress", "utilisation", "depth")
_PICKED_ALONE = (
    "The section is picked by [design] alone, and subject_to never makes it another. "
    "For that, give a deflection_limit, a max_depth or a lower allowable stress."
)
_SIGNS = {"minimise": 1, "minimize": 1, "maximise": -1, "maximize": -1}


class Objective(NamedTuple):
    """What is to be least, with the sign 1, or greatest, with -1."""

    text: str
    sign: int
    key: str


@dataclass(frozen=True)
class Optimise(Study):
    """The keys of [optimise]."""

    minimise: str | Sequence[str] | None = None
    minimize: str | Sequence[str] | None = None
    maximise: str | Sequence[str] | None = None
    maximize: str | Sequence[str] | None = None
    subject_to: str | Sequence[str] = ()

    def __post_init__(self) -> None:
        read_vary(self.vary, may_be_listed=True)
        self.constraints()
        for british, american in (("minimise", "minimize"), ("maximise", "maximize")):
            if getattr(self, british) is not None and getattr(self, american) is not None:
                raise BeamDesignError(f"give {british} or {american}, not both")
        if not self.objectives():
            raise BeamDesignError('give minimise, as in minimise = "moment", or else maximise')
        if len(self.objectives()) > 2:
            raise BeamDesignError(f"a study takes one objective or two, not {len(self.objectives())}")

    def objectives(self) -> list[Objective]:
        """Those to be least come first."""
        objectives = []
        for key, sign in _SIGNS.items():
            given = getattr(self, key)
            for text in given if isinstance(given, list | tuple) else [] if given is None else [given]:
                if not isinstance(text, str):
                    raise BeamDesignError(f'{quoted(text)} must be text, like "moment" or "weight / s"', key)
                objectives.append(Objective(text, sign, f"optimise.{key}"))
        return objectives

    def constraints(self) -> list[tuple[Inequality, str]]:
        """Each with its key."""
        given = [self.subject_to] if isinstance(self.subject_to, str) else self.subject_to
        read = each(given, read_inequalities, "subject_to", MAX_CONSTRAINTS)
        return [(one, f"optimise.subject_to[{number}]") for number, own in enumerate(read, 1) for one in own]

    def run(self, solve: Solver, scope: Scope, work: TaskRunner) -> "Optimum":
        box = Box("optimise", read_vary(self.vary, True), solve, scope, isinstance(self, OptimiseAlike))
        box.progress = work.progress
        try:
            return Optimum(box, self.objectives(), self.constraints())
        finally:
            box.progress = None  # the bar belongs to the caller, and cannot be pickled


class OptimiseAlike(Optimise):
    """For parameters that can change places, as the positions of like supports can."""


class Binding(NamedTuple):
    """A constraint or a check that holds the objective back, and what the objective would be otherwise."""

    text: str
    eased_by: float  # in SI units, or as a ratio for the checks
    kind: Kind | None  # None for the checks
    eased: float
    without: float | None = None


class Optimum(Finding):
    """The best point. With two objectives it is the first point of `front`."""

    def __init__(
        self, box: Box, objectives: Sequence[Objective], constraints: Sequence[tuple[Inequality, str]]
    ) -> None:
        self.box, self.objectives, self.constraints = box, objectives, [inequality for inequality, _ in constraints]
        self.scorer = Scorer(box, [(text, key) for text, _, key in objectives], constraints)
        self.aims = [
            Aim(index, objective.sign, tuple(self.scorer.limits)) for index, objective in enumerate(objectives)
        ]
        self.lighter: list[Trial] = []
        best = self._search(self.aims[0])
        if best.merit >= INFEASIBLE:
            raise self._out_of_reach(best.point)
        if best.merit >= INADEQUATE and not self.measure.is_of_the_section:
            # No point passes its checks, so they cannot be constraints. For a weight, the nearest to passing stands.
            self.aims = [aim._replace(most_utilisation=math.inf) for aim in self.aims]
            best = self._search(self.aims[0])
        self.front: list[Array] = []
        if len(objectives) > 1 and best.merit < INADEQUATE:
            self.front = front_of(
                self.scorer, self.aims, lambda aim: (best if aim is self.aims[0] else self._search(aim)).point
            )
        self.point = self._on_bounds_exactly(self.front[0] if self.front else best.point)
        self.values = box.values(self.point)
        self.outcome: Outcome = box.solve(box.scope.defining(self.values))
        self.objective = self.measure.magnitude(self.outcome)
        self.before = box.at(box.start)

    @property
    def measure(self) -> Measure:
        """The first objective."""
        return self.scorer.measures[0]

    @property
    def kind(self) -> Kind:
        """Of the first objective."""
        return self.kind_of(0)

    def kind_of(self, measure: int) -> Kind:
        """Of an objective, or of a side of a constraint."""
        kind = self.scorer.measures[measure].kind
        assert kind is not None
        return kind

    def score(self, point: Array) -> Score:
        """Of a point that is known to have one."""
        score = self.scorer.score(point)
        assert score is not None
        return score

    def _search(self, aim: Aim) -> Minimum:
        is_weight = aim.sign > 0 and str(self.scorer.measures[aim.measure].quantity).endswith(_LEAST_BY_SECTION)
        # Picking a section at every point is slow. The lighter ones are searched one by one, so a rough start serves.
        is_by_section = is_weight and self.scorer.has_lighter_sections and len(self.box) > 1
        if is_by_section and self.scorer.is_costly:
            minima = [listed.best_of_few(self.scorer, aim)]
        else:
            minima = listed.minima_of(self.scorer, aim, [self.box.start], is_thorough=not is_by_section)
        if is_by_section and not (minima and minima[0].merit < INADEQUATE):
            minima = listed.minima_of(self.scorer, aim, [self.box.start])
        if not minima:
            raise BeamDesignError("no point within the bounds could be solved", "optimise")
        sections = LighterSections(self.scorer, aim)
        if not is_weight:
            # A dense scan sees where the section changes, but a costly one may not.
            return sections.relieved(minima[0]) if self.scorer.is_costly and minima[0].merit < INADEQUATE else minima[0]
        best = sections.lightest(minima[0])
        self.lighter = sections.failed
        return best

    def _on_bounds_exactly(self, point: Array) -> Array:
        snapped = np.where(np.abs(point - point.round()) < _ON_BOUND, point.round(), point)
        merit = self.scorer.merit(self.aims[0])
        return snapped if merit(snapped) <= merit(point) * (1 + 1e-9) else point

    def _out_of_reach(self, point: Array) -> BeamDesignError:
        outcome, values, broken = self.box.at(point), self.score(point).values, []
        assert outcome is not None
        for constraint, limit in zip(self.constraints, self.scorer.limits):
            if limit.lesser is not None and not limit.is_met(values):
                sides = values[limit.lesser : limit.lesser + 2]
                typed = sides if constraint.text.startswith(constraint.lesser) else sides[::-1]
                left, right = (outcome.display.text(side, self.kind_of(limit.lesser), 5) for side in typed)
                broken.append(f"{quoted(constraint.text)} has {left} against {right}")
        nearest = f"At the nearest, {self.box.text(point, outcome.display)}, {' and '.join(broken)}"
        if self._limits_a_picked_section(outcome):
            nearest += f". {_PICKED_ALONE}"
        return BeamDesignError(f"no point within the bounds meets the constraints. {nearest}", "optimise.subject_to")

    def _limits_a_picked_section(self, outcome: Outcome) -> bool:
        """Whether a constraint is on something that another section would change."""
        sides = self.scorer.measures[len(self.objectives) :]
        return outcome.has_selection and any(side.uses(_CURED_BY_SECTION) for side in sides)

    @property
    def on_bounds(self) -> dict[str, str]:
        """The parameters that are at their "lower" or "upper" bound."""
        ends = zip(self.box.ranges.items(), self.point)
        return {
            name: "lower" if u < 0.5 else "upper"
            for (name, bounds), u in ends
            if min(u, 1 - u) < _ON_BOUND and len(set(bounds.magnitudes)) > 1
        }

    @property
    def balancing(self) -> list[float]:
        """The places whose peaks are equal at the optimum."""
        quantity = "utilisation" if self.measure.is_of_the_section and self.outcome.checked else self.measure.quantity
        peaks = self.outcome.peaks(quantity) if quantity and self.aims[0].sign > 0 else []
        top = max((value for value, _ in peaks), default=0.0)
        places = sorted(at for value, at in peaks if at is not None and value >= top * (1 - _EQUAL_PEAKS) and top > 0)
        return [at for at, before in zip(places, [-math.inf, *places]) if at - before > _PEAKS_APART * places[-1]]

    def _objective_under(self, aim: Aim) -> float:
        """Searched for from the optimum. Along one line, or over a few choices, the whole box is searched."""
        if len(self.box) - len(self.box.stops) <= 1 and listed.is_exhaustive(self.scorer):
            point = listed.minima_of(self.scorer, aim, [self.point])[0].point
        else:
            point = listed.polished(self.scorer, aim, self.point).point
        return self.score(point).values[0]

    def _gains(self, value: float) -> bool:
        return self.aims[0].sign * (self.objective - value) > _GAINS * (abs(self.objective) or self.scorer.scales[0])

    def _binding_constraint(self, index: int) -> Binding | None:
        aim, limit = self.aims[0], self.aims[0].limits[index]
        is_stepped = self.box.stops or self.outcome.has_selection
        if not is_stepped and limit.excess(self.score(self.point).values) < -_ACTIVE:
            return None
        others = aim.limits[:index] + aim.limits[index + 1 :]
        if not self._gains(without := self._objective_under(aim._replace(limits=others))):
            return None
        sides = [self.score(self.point).values[side] for side in (limit.lesser, limit.greater) if side is not None]
        size = max(map(abs, sides))
        allowance = EASING * (size if size > _ACTIVE * limit.scale else limit.scale)
        eased = self._objective_under(aim._replace(limits=(*others, limit._replace(allowance=allowance))))
        return Binding(self.constraints[index].text, allowance, self.kind_of(limit.lesser or 0), eased, without)

    @cached_property
    def binding(self) -> list[Binding]:
        """What holds a single objective back."""
        if self.front or not self.outcome.adequate:
            return []
        binding = list(filter(None, map(self._binding_constraint, range(len(self.constraints)))))
        at_limit = [name.replace("_", " ") for name, ratio in self.outcome.ratios().items() if ratio > 1 - _ACTIVE]
        if at_limit and self._gains(eased := self._objective_under(self.aims[0]._replace(most_utilisation=1 + EASING))):
            binding.append(Binding(" and ".join(at_limit), EASING, None, eased))
        return binding

    def _plainer_warnings(self) -> list[str]:
        """Where the structure does better without the hinge or the force that was placed."""
        warnings, aim, text = [], self.aims[0], self.outcome.display.text
        for what, solve in [] if self.front else self.outcome.plainer(self.box.ranges):
            outcome = self.box.at(self.point, solve)
            score = outcome and self.scorer.score_of(outcome)
            if not score or self.scorer.merit_of(score, aim) >= INADEQUATE:
                continue
            if self._gains(score.values[0]):
                reached = f"{text(score.values[0], self.kind)}, against {text(self.objective, self.kind)}"
                warnings.append(f"It is worse than with no {what}, where the {self.measure.text} is {reached}.")
            elif math.isclose(score.values[0], self.objective, rel_tol=_GAINS):
                warnings.append(f"It is no better than with no {what}.")
        return warnings

    @cached_property
    def warnings(self) -> list[str]:
        warnings = self._plainer_warnings()
        if self.measure.quantity == "utilisation" and self.outcome.with_fixed_section() is not None:
            advice = "minimise weight, or name a section"
            warnings.append(f"A chosen section's utilisation jumps about, so this least says little; {advice}.")
        if not listed.is_exhaustive(self.scorer):
            warnings.append("There are too many choices to try them all. No choice next to this one is better.")
        if self.aims[0].most_utilisation > 1:
            which = "that meets subject_to" if self.constraints else "within the bounds"
            warnings.append(f"No point {which} passes its checks, so they were not taken as constraints.")
        if self._limits_a_picked_section(self.outcome):
            warnings.append(_PICKED_ALONE)
        for name, end in {} if self.front else self.on_bounds.items():
            warnings.append(f"The optimum lies on the {end} bound of {name}; a wider range may do better.")
        return warnings

    def concerns_at(self, point: Array) -> list[Concern]:
        """Those of the structure at one point."""
        outcome = self.box.at(point)
        return outcome.concerns if outcome else []

    @cached_property
    def concerns(self) -> list[Concern]:
        concerns, sides = [], self.scorer.measures[len(self.objectives) :]
        for constraint, lesser, greater in zip(self.constraints, sides[::2], sides[1::2]):
            if lesser.uses(("deflection",)) and "L" in greater.names and not self.outcome.is_one_span:
                cause = "L is the whole length there, which is more than a span. A deflection_limit takes each span"
                concerns.append(Concern("deflection", f"{quoted(constraint.text)} is loose: {cause}."))
        if doubted := [own for point in self.front[1:] if (own := self.concerns_at(point))]:
            text = f"{len(doubted)} of the {len(self.front)} points of the trade-off have a concern. At the first: "
            concerns.append(Concern(doubted[0][0].check, text + doubted[0][0].text))
        return concerns

    def curve(self, axis: int, count: int = 60) -> list[tuple[float, float, bool]]:
        """The objective against one parameter, the others staying at the optimum, and whether each point is allowed.

        The objective is NaN where there is no structure.
        """
        (low, high), points = list(self.box.ranges.values())[axis].magnitudes, []
        stops = list(self.box.stops.get(axis, ()))
        count = max(COSTLY_SCAN // len(self.box), _FEWEST_CELLS) if self.scorer.is_costly else count
        fractions = stops[:: 1 + len(stops) // count] or np.linspace(0, 1, count + 1).tolist()
        for fraction in sorted({*fractions, float(self.point[axis])}):
            score = self.scorer.score([fraction if index == axis else u for index, u in enumerate(self.point)])
            is_allowed = self.scorer.merit_of(score, self.aims[0]) < INADEQUATE
            points.append((low + fraction * (high - low), score.values[0] if score else math.nan, is_allowed))
        return points

    def _parameters(self, point: Array) -> dict[str, float]:
        return {name: value.magnitude for name, value in self.box.values(point).items()}

    def record(self) -> dict[str, Any]:
        optimum: dict[str, Any] = {"on_bounds": self.on_bounds, "balancing": self.balancing, "start": None}
        optimum["binding"] = [
            {"constraint": one.text, "eased_by": one.eased_by, "eased": one.eased, "without": one.without}
            for one in self.binding
        ]
        optimum["lighter"] = [{"section": one.name, "utilisation": utilisation} for one, utilisation in self.lighter]
        if self.before and (score := self.scorer.score(self.box.start)):
            start = {"parameters": self._parameters(self.box.start), "objective": score.values[0]}
            optimum["start"] = start | {"status": self.before.status} | self.before.record(brief=True)
        record: dict[str, Any] = {"objective": self.objective, "optimum": optimum}
        if len(self.objectives) > 1:
            record["front"] = [
                {
                    "parameters": self._parameters(point),
                    "objectives": list(self.score(point).values[:2]),
                    "concerns": concern_records(self.concerns_at(point)),
                }
                for point in self.front
            ]
        return record
