"""A member made of lengths, each with a section that may itself vary, and its analysis with the real EI(x)."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext
from beamdesign.core.loading import Layout, Train
from beamdesign.errors import BeamDesignError
from beamdesign.numerics import search
from beamdesign.numerics.fitting import fit_between
from beamdesign.numerics.peaks import RIGHT
from beamdesign.numerics.piecewise import Piecewise, merged
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import Properties
from beamdesign.units.scope import Array

_LEAST_INERTIA = 1e-17  # of the greatest: keeps the flexibility finite at a point of no depth
_FIT = 1e-11  # the usual tolerance of the polynomials that are fitted to the stiffness and the weight
_SAMPLES = 120  # along the length


def properties_of(section: Section) -> Properties:
    """A section's properties, in the form that a varying section gives them."""
    return Properties._make(getattr(section, name) for name in Properties._fields)


class Stretch(NamedTuple):
    """A length of the member over which the section follows one rule."""

    edges: list[float]  # its two ends, and any kinks between
    section_at: Callable[[float], Section]
    properties: Callable[[Array], Properties] | None = None  # where the section varies
    idle: bool = False  # it carries no moment, so its stiffness does not matter

    @classmethod
    def uniform(cls, start: float, end: float, section: Section) -> "Stretch":
        """A stretch of one section."""
        return cls([start, end], lambda _: section)

    @property
    def middle_section(self) -> Section:
        """The section halfway along it."""
        return self.section_at((self.edges[0] + self.edges[-1]) / 2)


def moves(context: DesignContext) -> bool:
    """Whether the beam has a moving load."""
    return any(isinstance(load.action, Train) for load in context.loading.loads)


class Member:
    """Stretches that follow on from the left end to the right."""

    def __init__(self, stretches: Sequence[Stretch], context: DesignContext, tolerance: float = _FIT) -> None:
        self.stretches, self.context, self.tolerance = stretches, context, tolerance
        self.length = stretches[-1].edges[-1]
        edges = [x for stretch in stretches for x in stretch.edges]
        self.edges = merged([0.0, self.length], edges, SAME_PLACE * self.length)
        self._starts = np.array([stretch.edges[0] for stretch in stretches[1:]])
        self._first_cases: dict[tuple[bool, Layout], Cases] = {}

    def section_at(self, x: float, side: int = RIGHT) -> Section:
        """The section just to one side of x."""
        stretch = self.stretches[int(np.searchsorted(self._starts, x + side * SAME_PLACE * self.length))]
        inset = search.INSET * self.length
        return stretch.section_at(min(max(x + side * inset, stretch.edges[0] + inset), stretch.edges[-1] - inset))

    def properties(self, xs: Array) -> Properties:
        """The section's properties at each of these places."""
        columns = np.empty((len(Properties._fields), len(xs)))
        owners = np.searchsorted(self._starts, xs)
        for index in np.unique(owners):
            stretch, own = self.stretches[index], owners == index
            there = stretch.properties(xs[own]) if stretch.properties else properties_of(stretch.section_at(0.0))
            for column, values in zip(columns, there):
                column[own] = values
        return Properties._make(columns)

    @cached_property
    def samples(self) -> Array:
        """Places along the member, close enough to show its shape."""
        return search.grid(self.edges, self.length / _SAMPLES)[0]

    @cached_property
    def sampled(self) -> Properties:
        """The properties at the samples."""
        return self.properties(self.samples)

    def _curve(self, value: Callable[[Section, Properties], float | Array], idle: float | None = None) -> Piecewise:
        def over(stretch: Stretch) -> Piecewise:
            middle, varying = stretch.middle_section, stretch.properties
            if stretch.idle and idle is not None:
                return Piecewise.constant(idle, stretch.edges[-1])
            if varying is None:
                return Piecewise.constant(float(value(middle, properties_of(middle))), stretch.edges[-1])
            return fit_between(
                lambda xs: value(middle, varying(xs)) + 0 * xs, stretch.edges, self.length, self.tolerance, True
            )

        curves = [over(stretch) for stretch in self.stretches]
        edges = [x for curve in curves for x in curve.edges[1:]]
        return Piecewise([0.0, *edges], [piece for curve in curves for piece in curve.pieces])

    def _by_stretch(self, of_section: Callable[[Section], float], what: str) -> list[float]:
        values = [of_section(stretch.middle_section) for stretch in self.stretches]
        if any(values) and not all(values):
            raise BeamDesignError(f"the {what} is known for some lengths and not for others: give it", "section")
        return values

    @cached_property
    def rigidity(self) -> float | None:
        """The greatest E times the greatest I; None where either is not known."""
        return max(self._by_stretch(self.context.standard.elasticity, "E")) * float(self.sampled.inertia.max()) or None

    @cached_property
    def flexibility(self) -> Piecewise:
        """`rigidity` over EI, along the member."""
        elasticity, inertia = self.context.standard.elasticity, float(self.sampled.inertia.max())
        if not all(stretch.properties or stretch.section_at(0.0).inertia for stretch in self.stretches):
            raise BeamDesignError("a beam that changes along its length needs the I of every section", "section")
        reference = self.rigidity or inertia
        return self._curve(
            lambda section, at: (
                reference / (elasticity(section) or 1.0) / np.maximum(at.inertia, _LEAST_INERTIA * inertia)
            ),
            idle=1.0,
        )

    @cached_property
    def weights(self) -> Piecewise:
        """Per length; zero where it is not known."""
        weight = self.context.material.weight
        if not any(self._by_stretch(weight, "density")):
            return Piecewise.constant(0.0, self.length)
        return self._curve(lambda section, at: weight(section) * (at.area / section.area if section.area else 1.0))

    @cached_property
    def volume(self) -> float:
        """The integral of the area along the member."""
        return self._curve(lambda _, at: at.area).area()

    def response(self, context: DesignContext, with_stiffness: bool = True) -> Response:
        """The member's forces and movements. A determinate beam's forces do not need the stiffness."""
        mean = self.weights.area() / self.length if context.self_weight(self.section_at(self.length / 2)) else 0.0
        flexibility = self.flexibility if with_stiffness else None
        cases = Cases(context.loading, self.rigidity, flexibility, self.weights.scaled(1 / mean) if mean else None)
        if moves(context):
            # The influence lines are costly, and serve the same member under any loads.
            first = self._first_cases.setdefault((with_stiffness, context.loading.layout), cases)
            cases.shares_lines_with = first if first is not cases else None
        return Response(cases, mean, self.rigidity)
