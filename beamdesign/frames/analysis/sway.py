"""What the movement of a frame's joints, and a lean as it is built, add to the forces in its straight members."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.core.loading import Combination
from beamdesign.frames.analysis.bodies import Forces
from beamdesign.frames.analysis.buckling import FrameMode, held, joint_at
from beamdesign.frames.analysis.cases import FrameCases
from beamdesign.frames.analysis.statics import Statics
from beamdesign.numerics import polynomial as poly
from beamdesign.numerics.buckling.plane import Strut
from beamdesign.numerics.buckling.sway import SwayMode, SwayModel
from beamdesign.numerics.piecewise import Piecewise
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.standards.standard import SecondOrder
from beamdesign.units.scope import Array

LEAST_FACTOR = 1.5  # on the loads, against sway. Sway is then amplified three times
STIFF_FACTOR = 50.0  # from here, sway adds under 2 %, and is left out


class Chord(NamedTuple):
    """A length of a member between two joints, or from one to a free end."""

    member: str
    start: float
    end: float


class Sway:
    """The combination that is nearest to buckling gives the axial forces for all, which errs on the safe side."""

    def __init__(self, cases: FrameCases, rule: SecondOrder) -> None:
        self.cases, self.rule, frame = cases, rule, cases.frame
        self.chords = [Chord(name, *ends) for name in frame.bodies for ends in pairwise(frame.stations(name))]
        struts = [
            Strut(joint_at(frame, name, start), joint_at(frame, name, end), *cases.rigidities[name], 0.0)
            for name, start, end in self.chords
        ]
        self._along = np.array([strut.end.place - strut.start.place for strut in struts])
        self._model = SwayModel(struts, *held(frame))
        self.mode: SwayMode | None = None
        by_set = [(one.case, self._compressions(one.statics)) for one in cases.sets]
        for combination in cases.combinations:
            forces = sum(combination.factors.get(case, 0.0) * own for case, own in by_set)
            forces = np.asarray(forces) * rule.load_factor / rule.stiffness
            mode = self._model.mode(forces)
            if mode and (self.mode is None or mode.factor < self.mode.factor):
                self.mode, self._forces, self.combination = mode, forces, combination

    def _compressions(self, statics: Statics) -> Array:
        """The mean of each chord."""
        areas = [statics.members[name].axial.between(start, end).area() for name, start, end in self.chords]
        return np.asarray(-np.array(areas) / self._model.lengths)

    @property
    def factor(self) -> float:
        """On the loads, with the standard's lesser stiffness."""
        return self.mode.factor if self.mode else np.inf

    @property
    def matters(self) -> bool:
        """Whether there are forces to add. A frame that is too near buckling fails, and gets none."""
        return LEAST_FACTOR <= self.factor < STIFF_FACTOR

    def too_flexible(self) -> FrameMode | None:
        """Its factor is over the least that is allowed, so it is under 1."""
        if self.mode is None or self.factor >= LEAST_FACTOR:
            return None
        shares = dict.fromkeys(self.cases.frame.bodies, 0.0)
        for chord, share in zip(self.chords, self.mode.shares.tolist()):
            shares[chord.member] += share
        return FrameMode(self.factor / LEAST_FACTOR, shares)

    def _diagrams(self, drifts: Array) -> dict[str, Forces]:
        added = self._model.added_forces(self._forces, drifts)
        added[np.abs(added) < NEGLIGIBLE * np.abs(added).max(initial=0.0)] = 0.0
        forces = {}
        for name in self.cases.frame.bodies:
            rows = added[[chord.member == name for chord in self.chords]].tolist()
            edges = self.cases.frame.stations(name)
            moments = [(first, (last - first) / (b - a)) for (_, first, last), (a, b) in zip(rows, pairwise(edges))]
            axial = Piecewise(edges, [(tension,) for tension, _, _ in rows])
            shear = Piecewise(edges, [poly.derivative(piece) for piece in moments])
            forces[name] = Forces(axial, shear, Piecewise(edges, list(moments)))
        return forces

    def added_to(self, statics: Statics) -> dict[str, Forces]:
        """From the movement under one set of loads."""
        movements = statics.movements(self.cases.rigidities)
        assert movements is not None
        moved = [
            complex(
                movements[name].x(end) - movements[name].x(start), movements[name].y(end) - movements[name].y(start)
            )
            for name, start, end in self.chords
        ]
        return self._diagrams((np.array(moved) * self._along.conjugate()).imag / self._model.lengths)

    def of_lean(self) -> dict[str, Forces]:
        """From a lean in the shape of the mode, as a permanent load. It may be either way."""
        assert self.mode is not None
        turns = np.abs(self.mode.drifts / self._model.lengths)[self._forces > 0]
        combination: Combination = self.combination
        factor = self.rule.load_factor * (abs(combination.factors.get(self.cases.loading.weight_case, 0.0)) or 1.0)
        return self._diagrams(self.mode.drifts / turns.max() * self.rule.lean * self.rule.stiffness / factor)
