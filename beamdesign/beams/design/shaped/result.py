"""A finished design whose section changes along the beam."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.context import DesignContext, Trial
from beamdesign.beams.design.result import Design
from beamdesign.beams.design.shaped.checking import Checking
from beamdesign.beams.design.shaped.member import Member
from beamdesign.core.forces import Buckling
from beamdesign.core.working import Check
from beamdesign.numerics import search
from beamdesign.numerics.peaks import LEFT, RIGHT, Range
from beamdesign.sections import stability
from beamdesign.sections.listing import section_name
from beamdesign.sections.section import Section
from beamdesign.sections.stability import Plate
from beamdesign.standards.standard import Capacity
from beamdesign.units.display import Display
from beamdesign.units.kinds import GRAVITY
from beamdesign.units.scope import Array

_SEARCH_STEPS = 96  # along the length, for the greatest section
_PROFILE_STEPS = 20
_NO_SIZE = 1e-4  # of the greatest dimension: a smaller one is listed as 0


class Layer(NamedTuple):
    """A pair of plates or planks. Within `developed` of an end that is not the beam's, it adds no strength."""

    start: float
    end: float
    width: float
    thickness: float
    developed: float = 0.0


class Shaping(NamedTuple):
    """What was done to the section."""

    word: str  # tapered, stepped, of constant strength, with cover plates or with planks
    greatest: Section
    sizes: Callable[[Array], dict[str, Array]] | None = None  # the dimensions of a shape
    layers: Sequence[Layer] = ()
    core: Section | None = None
    prismatic_area: float | None = None
    notes: Sequence[str] = ()
    settled: bool = True


def greatest_of(member: Member, sizes: Callable[[Array], dict[str, Array]] | None = None) -> Section:
    """The strongest section, with the greatest depth and the greatest of each dimension."""

    def peak(curve: Callable[[Array], Array]) -> tuple[float, float, int]:
        value, at, side, _ = search.extremes(
            lambda xs: (curve(xs), 0 * xs), member.edges, member.length / _SEARCH_STEPS
        ).max
        return value, at, side

    def strength(xs: Array) -> Array:
        there = member.properties(xs)
        return np.asarray(there.inertia * there.top_modulus)

    _, at, side = peak(strength)
    section = member.section_at(at, side)
    if sizes is None:
        return replace(section, depth=float(member.sampled.depth.max()))
    dimensions = {name: peak(lambda xs: sizes(xs)[name])[0] for name in section.dimensions}  # noqa: B023
    return replace(section, depth=peak(lambda xs: member.properties(xs).depth)[0], dimensions=dimensions)


class ShapedDesign(Design):
    """A design of a member that changes along its length. Its `section` is the greatest one."""

    varies = True

    def __init__(
        self, context: DesignContext, member: Member, shaping: Shaping, how: str, response: Response | None = None
    ) -> None:
        self.member, self.shaping = member, shaping
        self.checking = Checking(member, context, response or member.response(context))
        cut_offs = self._cut_offs() if how == "checked" and self.checking.stresses.tension else []
        super().__init__(context, self.checking.trial(shaping.greatest, cut_offs), how)

    def _cut_offs(self) -> list[Check]:
        """Given plates are also checked just outside each end."""
        return [
            self.checking.beside(f"outside_{end}_of_pair_{number}", x - side * layer.developed, side)
            for number, layer in enumerate(self.shaping.layers, 1)
            for end, x, side in (("start", layer.start, LEFT), ("end", layer.end, RIGHT))
            if 0 < x < self.member.length
        ]

    def name(self, display: Display) -> str:
        word, greatest, _, layers, core, *_ = self.shaping
        if core:
            name = section_name(core, display)
            return f"{name} {word}" if layers else name
        if word == "stepped":
            sections = (stretch.section_at(stretch.edges[0]) for stretch in self.member.stretches)
            return " / ".join(dict.fromkeys(section_name(section, display) for section in sections))
        return f"{section_name(greatest, display)} at most, {word}"

    def retry(self, context: DesignContext) -> Trial:
        return Checking(self.member, context, self.member.response(context)).trial(self.section, [])

    def with_fixed_section(self) -> None:
        return None

    @property
    def mass_per_length(self) -> float | None:
        """The mean."""
        return self.member.weights.area() / self.member.length / GRAVITY or None

    @property
    def required_modulus(self) -> float | None:
        """At the greatest moment."""
        return self.context.standard.required_modulus(self.section, self.response, None)

    @cached_property
    def edge_stresses(self) -> dict[str, Range]:
        return self.checking.edges

    def shear_stress(self) -> float:
        return abs(self.checking.greatest_shear().value) if self.member.sampled.shear_area.any() else 0.0

    def plates(self) -> list[Plate]:
        places = [stresses.min.at for stresses in self.edge_stresses.values()]
        plates = [plate for at in places for plate in stability.plates(self.section_at(at, RIGHT))]
        core = self.shaping.core
        for layer in self.shaping.layers if core and core.form != "rectangle" else ():
            # A plate is taken to be fastened along its edges, or along those of a narrower flange.
            between, beyond = min(layer.width, self.section.width), (layer.width - self.section.width) / 2
            plates.append(Plate("cover plate", between / layer.thickness, *stability.WALL))
            if beyond > 0:
                plates.append(Plate("overhang of the cover plate", beyond / layer.thickness, *stability.OUTSTAND))
        return plates

    @property
    def steps(self) -> list[float]:
        return [stretch.edges[0] for stretch in self.member.stretches[1:]]

    def buckling_by_bending(self) -> Buckling | None:
        return self.context.sideways.of_varying(self.member.section_at, self.steps, self.response)

    def section_at(self, x: float, side: int) -> Section:
        return self.member.section_at(x, side)

    def stress_at(self, x: float, side: int, edge: str = "bottom") -> tuple[float, float]:
        fields = self.response.moment.fields
        bounds = [self.checking.edge_stress(edge, field, np.array([field.inside(x, side)])) for field in fields]
        return max(float(upper[0]) for upper, _ in bounds), min(float(lower[0]) for _, lower in bounds)

    def capacities(self) -> list[Capacity]:
        stresses, xs = self.checking.stresses, self.member.samples
        if not stresses.tension or self.response.cases.has_thrust:
            return []
        at = self.member.sampled
        sagging = np.minimum(stresses.tension * at.bottom_modulus, stresses.compression * at.top_modulus)
        hogging = np.minimum(stresses.tension * at.top_modulus, stresses.compression * at.bottom_modulus)
        return [Capacity(x, x, *pair) for x, *pair in zip(xs.tolist(), sagging.tolist(), hogging.tolist())]

    def peaks(self, quantity: str, zones: list[tuple[float, float]]) -> list[tuple[float, float | None]]:
        if quantity == "stress":
            return [(abs(peak.value), peak.at) for extremes in self.checking.edges.values() for peak in extremes]
        return [(check.ratio, check.at) for check in self.checks.values() if check.at is not None]

    def profile(self) -> list[tuple[float, dict[str, float]]]:
        """The dimensions at every twentieth of the length."""
        if self.shaping.sizes is None:
            return []
        xs = np.linspace(0, self.member.length, _PROFILE_STEPS + 1)
        inset = search.INSET * self.member.length
        sizes = self.shaping.sizes(xs.clip(inset, self.member.length - inset))
        least = _NO_SIZE * max(self.section.dimensions.values())
        return [
            (x, {name: float(size[index]) if size[index] > least else 0.0 for name, size in sizes.items()})
            for index, x in enumerate(xs.tolist())
        ]

    @property
    def volume_saved(self) -> float | None:
        """As a fraction of the prismatic beam that would do the same work."""
        area = self.shaping.prismatic_area
        return area and 1 - self.member.volume / (area * self.member.length)

    def extras(self) -> dict[str, Any]:
        extras: dict[str, Any] = {"volume": self.member.volume, "settled": self.shaping.settled}
        if self.shaping.core:
            extras[self.shaping.word.removeprefix("with ").replace(" ", "_")] = [
                {"start": start, "end": end, "length": end - start, "width": width, "thickness": thickness}
                for start, end, width, thickness, _ in self.shaping.layers
            ]
        if profile := self.profile():
            extras["profile"] = [{"at": at} | sizes for at, sizes in profile]
        if self.volume_saved is not None:
            extras["volume_saved"] = self.volume_saved
        return extras

    @property
    def assumptions(self) -> list[str]:
        return [*super().assumptions, "Forces and deflections use the real EI(x). Stress is M/S at each section."]

    @property
    def not_checked(self) -> list[str]:
        unchecked = [*super().not_checked, "local stress where the section changes"]
        if self.shaping.layers:
            unchecked.append("the welds, bolts or glue that join the layers")
        return unchecked

    @property
    def warnings(self) -> list[str]:
        warnings = [*super().warnings, *self.shaping.notes]
        if not self.shaping.settled:
            warnings.append(
                "The moments did not settle as the beam was reshaped. The checks are of the last shape tried."
            )
        return warnings
