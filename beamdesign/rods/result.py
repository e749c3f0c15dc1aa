"""Solve a bar or a shaft. Every diagram is a step function, or the integral of one."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, ClassVar, NamedTuple

from beamdesign.core.concerns import Concern
from beamdesign.core.keys import each, position, with_length
from beamdesign.core.output import Output, check_record, curve_stations, finite, range_record
from beamdesign.core.working import Check
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.peaks import LEFT, RIGHT
from beamdesign.numerics.piecewise import Piecewise, steps
from beamdesign.rods import screens
from beamdesign.rods.design import bar_checks, torsion_check
from beamdesign.rods.model import Bar, BarSegment, Pull, Shaft
from beamdesign.sections.material import METAL_RATIO, Material, Substance
from beamdesign.sections.section import Section
from beamdesign.sections.shapes import section_of
from beamdesign.sections.stability import plates
from beamdesign.standards.options import DesignOptions
from beamdesign.standards.requirements import Requirements
from beamdesign.standards.screens import materials, sections
from beamdesign.standards.stresses import Stresses, StressKeys
from beamdesign.studies.subject import Outcome, Row
from beamdesign.units import kinds
from beamdesign.units.display import Display
from beamdesign.units.kinds import Kind
from beamdesign.units.scope import Given, Scope

_GREATEST_THERMAL_STRAIN = 0.1  # more is a slip in the units


class BarPart(NamedTuple):
    """One segment of a bar, with its quantities read."""

    area: float
    elasticity: float  # zero if it is not given
    thermal_strain: float


def _tube(diameter: float, area: float) -> Section:
    inner = math.sqrt(max(diameter**2 - 4 * area / math.pi, 0.0))
    return section_of("pipe", {"diameter": diameter, "thickness": (diameter - inner) / 2})


class RodOutcome(Outcome):
    """What a solved bar and a solved shaft share. `whole` is the one overall movement: the elongation or the twist."""

    FIELDS: ClassVar[dict[str, Kind]]
    curves: dict[str, Piecewise]
    loads: tuple[tuple[float, float], ...]
    whole: float | None = None
    held_at: float

    def _begin(self, length: Given, output: Output, scope: Scope) -> None:
        self.output, self.checks = output, list[Check]()
        self.scope, self.length, self.system = with_length(scope, length, "length")

    def _load(self, load: Pull) -> tuple[float, float]:
        return position(load.at, self.scope, self.length, "at"), load._amount("value", self.scope)

    def _finish(self, requirements: Requirements | None) -> None:
        self.places = self.output.places(self.scope, self.length)
        if requirements is None:
            return
        try:
            keys = requirements.keys
            if requirements.options != DesignOptions() or not isinstance(keys, StressKeys) or keys.resistance_factor:
                raise BeamDesignError(f"a {self.kind} is only checked, against an allowable stress")
            self.stresses = Stresses(keys, self.scope)
            self.checks = self._checks(self.stresses)
        except BeamDesignError as error:
            raise error.under("design") from None

    def _checks(self, stresses: Stresses) -> list[Check]:
        raise NotImplementedError

    @property
    def governing(self) -> Check:
        """The check with the greatest ratio."""
        return max((check for check in self.checks if check.may_govern), key=lambda check: check.ratio)

    def _substance(self, section: Section) -> Substance:
        allowable = max(self.stresses.tension, self.stresses.compression, 2 * (self.stresses.shear or 0.0))
        return Material().substance(section, allowable)

    @property
    def main(self) -> str:
        """The name of the diagram that the loads give directly: the axial force or the torque."""
        return next(iter(self.FIELDS))

    @property
    def reaction(self) -> float:
        """The force or torque at the end that is held."""
        return 0.0 - sum(value for _, value in self.loads)

    @cached_property
    def display(self) -> Display:
        return self.output.display(self.system, self.greatest(self.main), self.length)

    @property
    def checked(self) -> bool:
        return bool(self.checks)

    @property
    def adequate(self) -> bool:
        return all(check.passes for check in self.checks)

    def segments(self) -> list[dict[str, float]]:
        """Each length over which nothing changes."""
        edges = max((curve.edges for curve in self.curves.values()), key=len)
        steady = {name: curve.cut_at(edges) for name, curve in self.curves.items() if len(curve.pieces[0]) == 1}
        return [
            {"start": edges[index], "end": edges[index + 1]}
            | {name: pieces[index][0] + 0.0 for name, pieces in steady.items()}
            for index in range(len(edges) - 1)
        ]

    def record(self, brief: bool = False) -> dict[str, Any]:
        record: dict[str, Any] = {name: range_record(curve.range()) for name, curve in self.curves.items()}
        record["reactions"] = [{"at": self.held_at, "force" if self.kind == "bar" else "torque": self.reaction}]
        record |= {"segments": self.segments(), "stations": curve_stations(self.curves, self.places)}
        if self.whole is not None:
            record[self.signed[0]] = self.whole
        if self.checks:
            record["design"] = {
                "utilisation": finite(self.governing.ratio),
                "governing": self.governing.name,
                "checks": {check.name: check_record(check) for check in self.checks},
            }
        return record

    def row(self) -> Row:
        names = ["utilisation"] if self.checked else []
        names += list(self.curves)[:2]  # the force or torque, and the stress
        if self.whole is not None:
            names += self.signed
        return {name: (self.greatest(name), self.quantities[name]) for name in names}

    def _curve(self, quantity: str) -> Piecewise:
        if quantity in self.curves:
            return self.curves[quantity]
        if quantity == "utilisation":
            raise BeamDesignError("utilisation needs [design]")
        needs = "E" if self.kind == "bar" else "a diameter and G"
        raise BeamDesignError(f"{quantity} needs {needs}")

    def greatest(self, quantity: str) -> float:
        if quantity in self.signed and self.whole is not None:
            return self.whole
        if quantity == "utilisation" and self.checks:
            return self.governing.ratio
        return self._curve(quantity).range().abs_max.value

    def least(self, quantity: str) -> float:
        return self._curve(quantity).range().min.value

    def value_at(self, quantity: str, at: Given) -> float:
        if quantity not in self.FIELDS:
            return super().value_at(quantity, at)
        x = position(at, self.scope, self.length, "at")
        return max((self._curve(quantity)(x, side) for side in (LEFT, RIGHT)), key=abs)


class BarOutcome(RodOutcome):
    """A solved bar under axial loads, held at its start."""

    kind = "bar"
    FIELDS: ClassVar[dict[str, Kind]] = {
        "axial": kinds.FORCE,
        "stress": kinds.STRESS,
        "strain": kinds.NUMBER,
        "displacement": kinds.SIZE,
    }
    quantities = FIELDS | {"elongation": kinds.SIZE, "utilisation": kinds.NUMBER}
    signed = ("elongation",)
    held_at = 0.0

    def __init__(self, bar: Bar, requirements: Requirements | None, output: Output, scope: Scope) -> None:
        try:
            lengths = each(bar.segments, lambda part: scope.positive(part.length, kinds.LENGTH, "length"), "segments")
            edges = list(accumulate(lengths, initial=0.0))
            length = kinds.Value(edges[-1], kinds.LENGTH.dimension, scope.system(bar.segments[0].length))
            self._begin(length, output, scope)
            self.scope.count_as_read(scope)
            self.parts = each(bar.segments, lambda part: self._part(part, bar), "segments")
            self.sections = [
                self._section(segment, part.area, part.elasticity) for segment, part in zip(bar.segments, self.parts)
            ]
            self.loads = each(bar.loads, self._load, "loads")
        except BeamDesignError as error:
            raise error.under("bar") from None
        self.edges = edges
        areas, moduli, thermal = zip(*self.parts)
        axial = steps([(0.0, -self.reaction), *((at, -value) for at, value in self.loads)], self.length)
        self.curves = {"axial": axial, "stress": axial.times(Piecewise(edges, [(1 / area,) for area in areas]))}
        if all(moduli):
            elastic = self.curves["stress"].times(Piecewise(edges, [(1 / modulus,) for modulus in moduli]))
            self.curves["strain"] = strain = elastic.plus(Piecewise(edges, [(level,) for level in thermal]))
            self.curves["displacement"], self.whole = strain.integral(), strain.area()
        elif any(moduli) or any(thermal):
            raise BeamDesignError("the elongation needs E for every segment", "bar.E")
        self._finish(requirements)

    def _section(self, part: BarSegment, area: float, elasticity: float) -> Section:
        """For buckling. Where only the area is given, it has no form, and the stiffness of a solid round bar."""
        if (sizes := part._round(self.scope)) is None:
            return Section("bar", elasticity=elasticity, area=area, inertia=screens.solid_round_inertia(area))
        diameter, _, _ = sizes
        return replace(_tube(diameter, area), elasticity=elasticity)

    def _part(self, part: BarSegment, bar: Bar) -> BarPart:
        """What a segment leaves out is taken from the whole bar."""
        owner = {key: bar if getattr(part, key) is None else part for key in Bar.QUANTITIES}
        change = owner["temperature_change"]._amount("temperature_change", self.scope)
        if change and owner["expansion"].expansion is None:
            raise BeamDesignError("a change of temperature needs expansion")
        thermal = change * owner["expansion"]._amount("expansion", self.scope)
        if abs(thermal) > _GREATEST_THERMAL_STRAIN:
            raise BeamDesignError("it would change the length by more than a tenth; check the units", "expansion")
        if sizes := part._round(self.scope):
            _, area, _ = sizes
        else:
            area = part._size("area", self.scope) or 0.0
        return BarPart(area, owner["E"]._size("E", self.scope) or 0.0, thermal)

    def _checks(self, stresses: Stresses) -> list[Check]:
        areas = Piecewise(self.edges, [(part.area,) for part in self.parts])
        return bar_checks(self.curves["axial"], self.curves["stress"], areas, self.sections, stresses)

    @cached_property
    def concerns(self) -> list[Concern]:
        if not self.checked:
            return []
        display, substances = self.display, [self._substance(section) for section in self.sections]
        rigidities = [substance.elasticity * section.inertia for substance, section in zip(substances, self.sections)]
        assumption = sections.assuming(substances[0], display)
        if not all(section.form for section in self.sections):
            assumption += ", and if it is solid and round"
        concerns = screens.bar_buckling(self.edges, rigidities, self.curves["axial"], assumption, display)
        for section, substance, ends in zip(self.sections, substances, pairwise(self.edges)):
            stress = max(-self.curves["stress"].between(*ends).range().min.value, 0.0)
            concerns += sections.local_buckling(plates(section), {"top": 0.0}, stress, substance, False, display)
            concerns += materials.of_material(section, substance, Material(), display)
            concerns += self.stresses.doubts(substance, False, display)
        return list(dict.fromkeys(concerns))


class ShaftOutcome(RodOutcome):
    """A solved shaft under torques, held at its far end."""

    kind = "shaft"
    FIELDS: ClassVar[dict[str, Kind]] = {"torque": kinds.MOMENT, "stress": kinds.STRESS, "rotation": kinds.SLOPE}
    quantities = FIELDS | {"twist": kinds.SLOPE, "utilisation": kinds.NUMBER}
    signed = ("twist",)

    def __init__(self, shaft: Shaft, requirements: Requirements | None, output: Output, scope: Scope) -> None:
        try:
            self._begin(shaft.length, output, scope)
            self.loads = each(shaft.torques, self._load, "torques")
            self.round, self.rigidity = shaft._round(self.scope), shaft._size("G", self.scope)
        except BeamDesignError as error:
            raise error.under("shaft") from None
        self.held_at, torque = self.length, steps(self.loads, self.length)
        self.curves = {"torque": torque}
        if self.round:
            diameter, _, polar = self.round
            self.curves["stress"] = torque.scaled(diameter / 2 / polar)
            if self.rigidity:
                self.whole = torque.area() / (self.rigidity * polar)
                self.curves["rotation"] = torque.scaled(-1 / (self.rigidity * polar)).integral(self.whole)
        self._finish(requirements)

    @cached_property
    def display(self) -> Display:
        return self.output.display(self.system, self.greatest("torque") / 10, self.length)

    def _checks(self, stresses: Stresses) -> list[Check]:
        if not (stresses.shear and self.round) or stresses.tension:
            raise BeamDesignError("a shaft takes allowable_shear, and needs its diameter")
        diameter, _, polar = self.round
        return [torsion_check(self.curves["torque"], diameter, polar, stresses.shear)]

    @cached_property
    def concerns(self) -> list[Concern]:
        if not (self.checked and self.round):
            return []
        diameter, area, _ = self.round
        tube = replace(_tube(diameter, area), elasticity=METAL_RATIO * (self.rigidity or 0.0))
        substance, ratio = self._substance(tube), tube.depth / tube.dimensions["thickness"]
        return [
            *screens.thin_shaft(self.greatest("stress"), ratio, substance, self.display),
            *materials.of_shear(self.stresses.shear or 0.0, substance, self.display),
        ]
