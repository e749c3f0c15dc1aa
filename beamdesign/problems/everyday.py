"""The everyday questions that both Python and the page ask: the best places, counterweight and sag."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from beamdesign.beams.result import BeamOutcome
from beamdesign.cables.analysis.knowns import least_tension
from beamdesign.cables.model import SHAPE_KEYS, Cable, is_sought
from beamdesign.cables.result import CableOutcome
from beamdesign.errors import BeamDesignError
from beamdesign.problems.problem import Problem
from beamdesign.studies.optimise import Optimise, OptimiseAlike
from beamdesign.units.kinds import FORCE, LENGTH
from beamdesign.units.scope import Given

_HEAVIEST_COUNTERWEIGHT = 100  # times the sum of the beam's loads
_SHALLOWEST_SAG = 1e-4  # of the best sag
_HALVINGS = 30


def placing_study(
    places: Sequence[str],
    minimise: str | Sequence[str],
    interchangeable: bool = True,
    subject_to: str | Sequence[str] = (),
) -> Optimise:
    """Vary parameters that are places on a beam. Interchangeable ones are kept in order, so that they never cross."""
    vary: dict[str, tuple[Given, Given]] = dict.fromkeys(places, (0, "L"))
    return (OptimiseAlike if interchangeable else Optimise)(vary, minimise, subject_to=subject_to)


def counterweight_bounds(unweighted: Problem) -> tuple[Given, Given]:
    """The forces between which the best counterweight is sought."""
    outcome = unweighted.solve(unweighted.scope())
    assert isinstance(outcome, BeamOutcome)
    heaviest = _HEAVIEST_COUNTERWEIGHT * outcome.response.load_size
    if not heaviest:
        raise BeamDesignError("the beam has no load to balance")
    return FORCE.of(-heaviest), FORCE.of(heaviest)


def _hung(problem: Problem) -> CableOutcome:
    outcome = problem.solve(problem.scope())
    assert isinstance(outcome, CableOutcome)
    return outcome


def _deepest(clears: Callable[[float], bool], best: float) -> float:
    """Tension falls all the way to the best sag, so the deepest that clears the ground is the best allowed."""
    shallow, deep = _SHALLOWEST_SAG * best, best
    if not clears(shallow):
        raise BeamDesignError("no sag gives the clearance")
    for _ in range(_HALVINGS):
        middle = (shallow + deep) / 2
        if clears(middle):
            shallow = middle
        else:
            deep = middle
    return shallow


def at_best_sag(problem: Problem) -> tuple[Problem, bool]:
    """The cable with the least tension that clears the ground, and whether the ground held it back."""
    cable = problem.structure
    assert isinstance(cable, Cable)
    if cable.left or cable.right or cable.strung or cable.next_span:
        raise BeamDesignError("the best sag is for one span between two fixed supports, in one state")
    if is_sought(cable.rise) or is_sought(cable.weight):
        raise BeamDesignError("give the rise and the weight first")
    hanging = _hung(problem).first.shape.hanging
    if not hanging.weight:
        raise BeamDesignError("a cable with no weight has no best sag: the deeper it hangs, the less its tension")
    span = LENGTH.of(hanging.span) if cable.span is None else cable.span

    def known(**shape: Given) -> Problem:
        keys: dict[str, Any] = dict.fromkeys((*SHAPE_KEYS, "through")) | shape | {"span": span}
        return replace(problem, structure=replace(cable, **keys))

    def clears(sag: float) -> bool:
        checks = _hung(known(sag=LENGTH.of(sag))).first.checks
        return all(check.passes for check in checks if check.name == "clearance")

    best = least_tension(hanging)
    if cable.ground is None or clears(best.sag()[0]):
        return known(horizontal_tension=FORCE.of(best.pull)), False
    return known(sag=LENGTH.of(_deepest(clears, best.sag()[0]))), True
