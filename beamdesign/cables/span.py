"""One span of a cable, read into a question for the solver."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from beamdesign.cables.analysis.knowns import shapes_that_fit
from beamdesign.cables.analysis.question import Question
from beamdesign.cables.analysis.shape import Loads, Shape, loads_along
from beamdesign.cables.design import clearance_check, tension_check
from beamdesign.cables.model import SHAPE_KEYS, Cable, is_sought
from beamdesign.core.keys import each, with_length
from beamdesign.core.loading import Curved, Known, Load, Point, Spread
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.units.display import display_for
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH, Kind
from beamdesign.units.scope import Scope

# While the span is unknown, the loads are first read on a very long one.
_TRIAL_SPAN = 1e7  # m
_FIXED_PLACE = 1e5  # m: a load that is then nearer than this was placed by a length, not by a share of the span


class Span:
    """One span with its quantities read. A `span`, `rise` or `weight` that is None is to be found.

    `spare` is how many more knowns it has than it needs, and `growth` the factor that temperature puts on its length.
    """

    def __init__(self, cable: Cable, scope: Scope, is_shape_only: bool = False) -> None:
        self.cable, self.is_shape_only = cable, is_shape_only
        self.span: float | None = None
        self.notes: list[str] = []
        self.strung: Span | None = None
        if cable.span is not None:
            scope, self.span, self.system = with_length(scope, cable.span, "span")
        else:
            typed = (getattr(cable, key) for key in (*SHAPE_KEYS, "weight"))
            systems = (scope.system(raw) for raw in typed if raw is not None and not is_sought(raw))
            self.system = next(filter(None, systems), "SI")
        self.scope, self.knowns = scope, cable._knowns(scope)
        ends = [(side, end) for side, end in (("left", cable.left), ("right", cable.right)) if end]
        slides = any(end.rod == "vertical" for _, end in ends) and cable.rise is None
        self.rise = None if slides else self._unless_sought("rise", LENGTH)
        # A chain's shape does not depend on its weight, so any will do.
        self.weight = 1.0 if is_shape_only else self._unless_sought("weight", INTENSITY)
        if isinstance(cable.weight, str) and re.search(r"/\s*L\b", cable.weight):
            self.notes.append("The weight is divided by L, which is the span. The cable itself is longer than that.")
        if (self.weight or 0.0) < 0:
            raise BeamDesignError("it cannot be negative", "weight")
        if self.weight == 0 and not cable.loads:
            raise BeamDesignError("it carries nothing: give its weight, or loads")
        # Its length and weight are given at the temperature before the change.
        self.growth = 1 + cable._amount("expansion", scope) * cable._amount("temperature_change", scope)
        if not 0.9 < self.growth < 1.1:
            raise BeamDesignError("it would change the length by more than a tenth; check the units", "expansion")
        self.grounded = self._grounded([side for side, end in ends if end.type == "ground"]) if ends else ""
        given = len(self.knowns) + (1 if cable.strung else 0)
        needed = 1 + (self.span, self.rise, self.weight).count(None)  # the tension is always unknown
        self.spare = given - needed

    def _unless_sought(self, key: str, kind: Kind) -> float | None:
        """Zero where it was left out."""
        if is_sought(raw := getattr(self.cable, key)):
            return None
        return 0.0 if raw is None else self.scope.read(raw, kind, key)

    def _grounded(self, sides: list[str]) -> str:
        if sides and (self.cable.loads or len(sides) > 1):
            raise BeamDesignError("only one end may lie on the ground, and only under the cable's own weight", sides[0])
        if sides and (self.rise is None or self.rise * (1 if sides[0] == "left" else -1) <= 0):
            raise BeamDesignError("the end on the ground must be the lower one, by a known rise", sides[0])
        return sides[0] if sides else ""

    def loads(self, span: float) -> list[Load]:
        """The loads, as they stand on a span of this length."""
        scope = self.scope if self.span else self.scope.defining({"L": LENGTH.of(span)})
        actions = each(self.cable.loads, lambda load: load._resolve(scope, span), "loads")
        return [Load(action, number=number) for number, action in enumerate(actions, 1)]

    def _miscounted(self, spare: int, knowns: list[Known]) -> BeamDesignError:
        given = [known.key for known in knowns]
        if self.span:
            given.insert(0, "span")
        listed = ", ".join(given) or "nothing"
        if spare > 0:
            return BeamDesignError(
                f'too many knowns: {listed} were given; leave out {spare}, or set rise or weight to "?"'
            )
        others = ", ".join(key for key in ("span", *SHAPE_KEYS, "through") if key not in given)
        return BeamDesignError(f"too few knowns to fix the shape: {listed} given; add {-spare} of {others}")

    def _strung_lengths(self) -> list[float]:
        cable, earlier = self.cable, self.cable.strung
        assert earlier is not None
        inherited = {key: getattr(cable, key) for key in ("span", "rise", "EA") if getattr(earlier, key) is None}
        if earlier.weight is None and (cable.weight is not None or not earlier.loads):
            key = "loads" if cable.weight is None else "weight"
            inherited[key] = getattr(cable, key)
            self.notes.append(f"The strung state gives no {key}, so the present {key} is taken for it.")
        ends = {side: end for side in ("left", "right") if (end := getattr(cable, side)) and end.type == "ground"}
        definitions = dict(self.scope.definitions)
        if earlier.span is not None:
            definitions.pop("L", None)  # there, L is the span as it was strung
        scope = Scope(definitions, self.scope.thermal)
        try:
            self.strung = before = Span(replace(earlier, **inherited | ends), scope)
            lengths = [before.length(shape) for shape in before.shapes()]
        except BeamDesignError as error:
            raise error.under("strung") from None
        self.scope.count_as_read(before.scope)
        return lengths

    def shapes(self, more: Sequence[Known] = ()) -> list[Shape]:
        """Every shape that fits the span's own knowns, and `more`."""
        knowns = [*self.knowns, *more]
        strung = [Known("length", length, "strung") for length in self._strung_lengths()] if self.cable.strung else []
        if self.spare + len(more):
            raise self._miscounted(self.spare + len(more), knowns + strung[:1])
        if self.span and any(known.at >= self.span for known in knowns):
            raise BeamDesignError("the point must lie between the supports", "through.at")
        if self.span and any(known.name == "low_point_at" and known.value >= self.span for known in knowns):
            raise BeamDesignError("it must lie between the supports", "low_point_at")
        if None in (self.span, self.rise, self.weight):
            self.notes.append(
                "The shape was found by a search from many starts, which may have missed another that fits."
            )
        if self.cable.strung and self.cable.length is not None:
            raise BeamDesignError("the strung state fixes the length, so it cannot be given too", "length")
        if not strung:
            return shapes_that_fit(self.question(knowns))
        return [shape for length in strung for shape in shapes_that_fit(self.question([*knowns, length]))]

    def question(self, knowns: list[Known]) -> Question:
        """What the solver is asked, at the present temperature."""
        cable, growth = self.cable, self.growth
        loads, least_span = None, 0.0
        if cable.loads:
            # A bad load is refused now; the search would take it for a span that does not fit.
            actions = [load.action for load in self.loads(self.span or _TRIAL_SPAN)]
            places = [action.at for action in actions if isinstance(action, Point)]
            places += [
                x for action in actions if isinstance(action, Spread | Curved) for x in (action.start, action.end)
            ]
            least_span = max((x for x in places if isinstance(x, float) and x < _FIXED_PLACE), default=0.0)

            @lru_cache(maxsize=8)
            def loads(span: float) -> Loads:
                return loads_along(span, self.loads(span))

        if growth != 1:
            knowns = [
                known._replace(value=known.value * growth) if known.name == "length" else known for known in knowns
            ]
        # Thermal and elastic strains add, each on the length before the change.
        give = 0.0 if cable.EA is None else 1 / (self.scope.positive(cable.EA, FORCE, "EA") * growth)
        forces = [abs(known.value) for known in knowns if known.name.endswith("tension")]
        display = display_for(self.system, max(forces, default=0.0))
        return Question(
            self.span,
            self.rise,
            self.weight and self.weight / growth,
            give,
            loads,
            self.grounded,
            knowns,
            display,
            least_span,
        )

    def length(self, shape: Shape) -> float:
        """Unstretched, at the temperature before any change."""
        return (shape.hanging_length() - shape.stretch()) / self.growth

    def load_places(self, shape: Shape) -> list[float]:
        """Where the point loads are, left to right."""
        return sorted({load.action.at for load in self.loads(shape.hanging.span) if isinstance(load.action, Point)})

    def ground(self) -> tuple[float, float] | None:
        """How far the ground is below the left support, at each end; None if it is not given."""
        if self.cable.ground is None:
            return None
        left, right = (self.scope.read(level, LENGTH, "ground") for level in self.cable.ground)
        return left, right

    def checks(self, shape: Shape, allowable: float | None) -> list[Check]:
        """The checks that were asked for. `allowable` serves if the span has no allowable tension of its own."""
        allowable = self.cable._size("allowable_tension", self.scope) or allowable
        checks = [tension_check(shape, allowable)] if allowable else []
        if ground := self.ground():
            checks.append(clearance_check(shape, ground, self.cable._size("min_clearance", self.scope) or 0.0))
        return checks
