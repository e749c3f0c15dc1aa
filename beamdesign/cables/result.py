"""Solve a cable, or two spans that balance on a tower. Checks and studies are about the shape of least sag."""

import math
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from beamdesign.cables import design as cables
from beamdesign.cables.analysis.knowns import least_tension, shapes_that_fit
from beamdesign.cables.analysis.question import measure
from beamdesign.cables.analysis.shape import Shape
from beamdesign.cables.model import Cable
from beamdesign.cables.rider import HARMS, Rider
from beamdesign.cables.screens import of_cable
from beamdesign.cables.span import Span
from beamdesign.core.concerns import Concern
from beamdesign.core.keys import position
from beamdesign.core.loading import Known
from beamdesign.core.output import Output, check_record, finite
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.standards.requirements import Requirements
from beamdesign.studies.subject import Outcome, Row
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, GRAVITY, LENGTH, NUMBER
from beamdesign.units.scope import Given, Scope

Record = dict[str, Any]  # a part of the JSON result

_FORCE_KEYS = ("weight", "horizontal_tension", "max_tension", "tension", "tensions", "vertical", "horizontal")
_ABOVE_HANGING = 1.001  # an allowable tension this near the weight of the rise leaves no span worth finding


class Solution(NamedTuple):
    """One shape that fits a span, with its checks."""

    span: Span
    shape: Shape
    checks: list[Check]
    beyond: "Solution | None" = None  # the next span

    @property
    def all_checks(self) -> list[Check]:
        """Its own checks, and those of the next span."""
        return self.checks + (self.beyond.checks if self.beyond else [])

    @property
    def is_catenary(self) -> bool:
        """Whether it hangs clear under its own weight alone."""
        return not (self.shape.hanging.loads or self.shape.hanging.grounded)


def station(shape: Shape, at: float) -> Record:
    """The drop at a place, and the tension on each side of it."""
    tensions = [shape.tension(at, side) for side in (LEFT, RIGHT)]
    return {"at": at, "drop": shape.drop(at), "tension": max(tensions), "tensions": tensions}


def segments(solution: Solution) -> list[Record]:
    """The lengths between point loads: the tension and the angle, rising positive, at each end."""
    span, shape = solution.span, solution.shape
    places = sorted({0.0, *span.load_places(shape), shape.hanging.span})
    return [
        {
            "start": start,
            "end": end,
            "drop": [shape.drop(start), shape.drop(end)],
            "tension": [shape.tension(start, RIGHT), shape.tension(end, LEFT)],
            "angle": [math.atan(shape.slope(start, RIGHT)), math.atan(shape.slope(end, LEFT))],
        }
        for start, end in pairwise(places)
    ]


def _without_forces(record: Any) -> Any:
    if isinstance(record, dict):
        return {key: None if key in _FORCE_KEYS else _without_forces(value) for key, value in record.items()}
    return [_without_forces(item) for item in record] if isinstance(record, list) else record


class CableOutcome(Outcome):
    """A solved cable. `solutions` has every shape that fits, and `first` the one of least sag."""

    kind = "cable"
    quantities = {"tension": FORCE, "horizontal_tension": FORCE, "utilisation": NUMBER} | dict.fromkeys(
        ("sag", "length", "span", "drop", "clearance"), LENGTH
    )
    signed = ("drop", "clearance")

    def __init__(self, cable: Cable, requirements: Requirements | None, output: Output, scope: Scope) -> None:
        if requirements is not None:
            raise BeamDesignError("a cable takes allowable_tension, ground and min_clearance in [cable]", "design")
        self.cable, self.output, self.is_shape_only = cable, output, cable._is_shape_only
        self.rider_at: dict[
            str, float
        ] = {}  # where a moving load is worst: for the shape that is given, and each check
        try:
            self.solutions = self._ridden(scope) if cable._has_rider else self._standing(scope)
        except BeamDesignError as error:
            raise error.under("cable") from None
        if len(self.solutions) > 1:
            self.solutions.sort(key=lambda solution: solution.shape.sag().value)
        self.first = self.solutions[0]
        self.places = self.places_on(self.first.shape) if output.at or output.step else []

    def _standing(self, scope: Scope) -> list[Solution]:
        self.span = span = Span(self.cable, scope, self.is_shape_only)
        self.scope = span.scope
        if self.cable.next_span:
            return self._balanced(scope)
        return [Solution(span, shape, span.checks(shape, None)) for shape in span.shapes()]

    def _ridden(self, scope: Scope) -> list[Solution]:
        """The shape is that of the governing check, or else that of the greatest tension."""
        self.rider = rider = Rider(self.cable, scope)
        worst = rider.worst_checks()
        at = max(worst, key=lambda pair: pair[1].ratio)[0] if worst else rider.worst_for("tension")
        self.rider_at = {"shape": at} | {check.name: place for place, check in worst}
        self.span, shape, _ = rider.solved(at)
        self.scope = self.span.scope
        self.scope.count_as_read(rider.inner)
        return [Solution(self.span, shape, [check for _, check in worst])]

    def require_forces(self) -> None:
        """Refuse a question about forces where only the shape is known."""
        if self.is_shape_only:
            raise BeamDesignError("the cable has no weight and no loads, so only its shape is known")

    def _balanced(self, scope: Scope) -> list[Solution]:
        """Whichever span is fixed by its own knowns sets the pull on the tower for the other."""
        what = "tension" if self.cable.tower == "pulley" else "horizontal_tension"
        near, far_scope = self.span, Scope({k: v for k, v in scope.definitions.items() if k != "L"}, scope.thermal)

        def matching(shape: Shape, side: str, other: str) -> list[Known]:
            return [Known(f"{other}_{what}", measure(shape, Known(f"{side}_{what}", 0.0, "")), "the tower's balance")]

        near_shapes = near.shapes() if near.spare >= 0 else []
        assert self.cable.next_span is not None
        try:
            far = Span(self.cable.next_span, far_scope)
            pairs = [(shape, other) for shape in near_shapes for other in far.shapes(matching(shape, "right", "left"))]
            far_shapes = [] if near_shapes else far.shapes()
        except BeamDesignError as error:
            raise error.under("next_span") from None
        pairs += [(shape, other) for other in far_shapes for shape in near.shapes(matching(other, "left", "right"))]
        self.scope.count_as_read(far.scope)
        allowable = self.cable._size("allowable_tension", near.scope)
        return [
            Solution(near, shape, near.checks(shape, None), Solution(far, other, far.checks(other, allowable)))
            for shape, other in pairs
        ]

    def places_on(self, shape: Shape) -> list[float]:
        """Where the span was found, a station may lie beyond that of a deeper shape."""
        span = shape.hanging.span
        if shape is self.first.shape:
            scope = self.scope if self.span.span else self.scope.defining({"L": LENGTH.of(span)})
            return self.output.places(scope, span)
        return [at for at in self.places if at <= span]

    @cached_property
    def display(self) -> Display:
        # A cable's lengths are never shown in inches.
        return self.output.display(self.span.system, self.first.shape.greatest_tension().value, math.inf)

    @property
    def checked(self) -> bool:
        return bool(self.first.all_checks)

    @property
    def adequate(self) -> bool:
        return all(check.passes for check in self.first.all_checks)

    @property
    def warnings(self) -> list[str]:
        warnings, shape = list(dict.fromkeys(self.span.notes)), self.first.shape
        if self.is_shape_only:
            warnings.append("With no weight and no loads, this is the shape of a uniform chain, and it has no forces.")
        if self.rider_at:
            at = self.display.text(self.rider_at["shape"], LENGTH)
            warnings.append(f"The shape is that with the moving load at {at}. Each check has it where it is worst.")
        if len(self.solutions) > 1:
            warnings.append(
                f"{len(self.solutions)} shapes fit. The verdict and any study are about the one of least sag."
            )
        if {0.0, shape.hanging.span} & set(self.span.load_places(shape)):
            warnings.append("A load on a support goes straight into it, and is not in the cable's end forces.")
        return warnings

    @cached_property
    def concerns(self) -> list[Concern]:
        concerns = []
        for solution in () if self.is_shape_only else filter(None, (self.first, self.first.beyond)):
            shape = self.rider.solved(self.rider.worst_for("tension"))[1] if self.rider_at else solution.shape
            allowable = next((check.capacity for check in solution.checks if check.name == "tension"), None)
            concerns += of_cable(shape, allowable, self.checked, self.display)
        return list(dict.fromkeys(concerns))

    def solution_record(self, solution: Solution, places: list[float], brief: bool = False) -> Record:
        """One shape's part of the JSON result."""
        span, shape, checks, beyond = solution
        record: Record = {
            "span": shape.hanging.span,
            "rise": shape.hanging.rise,
            "length": span.length(shape),
            "stretched_length": shape.hanging_length(),
            "weight": shape.hanging.weight * span.growth,
            "sag": shape.sag().value,
            "horizontal_tension": shape.pull,
            "max_tension": shape.greatest_tension().value,
            "left": shape.at_end("left"),
            "right": shape.at_end("right"),
            "low_point": dict(zip(("drop", "at"), shape.low_point())),
            "stations": [station(shape, at) for at in places],
            "checks": {check.name: check_record(check) for check in checks},
        }
        if shape.hanging.grounded:
            record["on_ground"] = shape.lying
        if beyond:
            record["next_span"] = self.solution_record(beyond, [], brief)
        if not brief:
            record["segments"] = segments(solution)
            if solution.is_catenary:
                pull, tension, length = cables.as_parabola(shape)
                record["parabola"] = {"horizontal_tension": pull, "max_tension": tension, "length": length}
        return _without_forces(record) if self.is_shape_only else record

    @cached_property
    def limits(self) -> dict[str, float]:
        """For a catenary with an allowable tension: what other sags and spans could do."""
        allowable, hanging = self.cable._size("allowable_tension", self.scope), self.first.shape.hanging
        if not (allowable and self.first.is_catenary):
            return {}
        best = least_tension(hanging)
        limits = {"best_sag": best.sag().value, "least_tension": best.greatest_tension().value}
        if allowable > limits["least_tension"]:
            question = self.span.question([Known("max_tension", allowable, "allowable_tension")])
            question = question._replace(span=hanging.span, rise=hanging.rise, weight=hanging.weight)
            limits["least_sag"] = shapes_that_fit(question)[0].sag().value
        if allowable > _ABOVE_HANGING * hanging.weight * abs(hanging.rise):
            limits["longest_span"] = cables.longest(hanging._replace(give=0.0), allowable, self.display).hanging.span
        return limits

    def record(self, brief: bool = False) -> Record:
        solutions = [
            self.solution_record(solution, self.places_on(solution.shape), brief) for solution in self.solutions
        ]
        record: Record = {"solutions": solutions}
        if self.rider_at:
            record["moving"] = {
                "at": self.rider_at,
                "max_tension": self.greatest("tension"),
                "sag": self.greatest("sag"),
            }
        if self.checked:
            governing = max(self.first.all_checks, key=lambda check: check.ratio)
            record["design"] = {"utilisation": finite(governing.ratio), "governing": governing.name}
            if not brief:
                record["design"] |= self.limits
        return record

    def row(self) -> Row:
        names = ["sag", "length"] if self.is_shape_only else ["tension", "sag", "horizontal_tension", "length"]
        if self.span.span is None:
            names.append("span")
        if self.cable.ground is not None:
            names.append("clearance")
        if self.checked:
            names.append("utilisation")
        return {name.replace("_", " "): (self.greatest(name), self.quantities[name]) for name in names}

    def savings(self, objective: str) -> Row:
        return {} if objective == "length" else {"Length": (self.greatest("length"), LENGTH)}

    def greatest(self, quantity: str) -> float:
        span, shape, _, beyond = self.first
        if quantity.endswith("tension"):
            self.require_forces()
        if self.rider_at and quantity in HARMS and (quantity != "clearance" or span.ground()):
            span, shape, _ = self.rider.solved(self.rider.worst_for(quantity))
        if quantity == "tension":
            return max(own.greatest_tension().value for own in (shape, beyond and beyond.shape) if own)
        if quantity == "utilisation" and self.checked:
            return max(check.ratio for check in self.first.all_checks)
        if quantity == "clearance" and (ground := span.ground()):
            return cables.clearance(shape, ground)[0]
        if quantity in ("utilisation", "clearance"):
            raise BeamDesignError(f"{quantity} needs {'ground' if quantity == 'clearance' else 'allowable_tension'}")
        if quantity in ("length", "span"):
            return span.length(shape) if quantity == "length" else shape.hanging.span
        return measure(shape, Known("low_point_drop" if quantity == "drop" else quantity, 0.0, ""))

    def ratios(self) -> dict[str, float]:
        own = {check.name: check.ratio for check in self.first.checks}
        beyond = self.first.beyond.checks if self.first.beyond else []
        return own | {f"next span's {check.name}": check.ratio for check in beyond}

    def whole_mass(self) -> float | None:
        if self.is_shape_only:
            return None
        spans = [solution for solution in (self.first, self.first.beyond) if solution]
        return (
            sum(one.shape.hanging.weight * (one.shape.hanging_length() - one.shape.stretch()) for one in spans)
            / GRAVITY
        )

    def value_at(self, quantity: str, at: Given) -> float:
        if quantity not in ("drop", "tension"):
            return super().value_at(quantity, at)
        if quantity == "tension":
            self.require_forces()
        shape = self.first.shape
        return float(station(shape, position(at, self.scope, shape.hanging.span, "at"))[quantity])
