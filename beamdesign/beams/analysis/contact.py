"""Supports that cannot pull.

A beam that lifts off a support is a beam whose support has risen just so far that it carries nothing. So each
combination takes the solutions for a unit rise of those supports, each times its own gap, and all else still adds up.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from beamdesign.core.loading import Combination, Loading, Train
from beamdesign.core.statics.solution import Solution
from beamdesign.core.statics.structure import Structure
from beamdesign.errors import BeamDesignError

MAX_LIFTING = 100
MAX_OPTIONAL_CASES = 6

_TRACE = 1e-11  # of the stiffness: added so that a beam which could tip over still has an answer, to be refused
_BALANCED = 1e-9  # of the reactions


def require_standing_loads(loading: Loading) -> None:
    """Every pattern and every place of a moving load would need its own solution."""
    for load in loading.loads:
        # On one span a patterned case is there or not, which a combination can say.
        is_whole_case = all(other.pattern for other in loading.loads if other.case == load.case) and load.case
        is_by_parts = load.pattern and not (is_whole_case and len(loading.layout.spans()) == 1)
        if isinstance(load.action, Train) or load.removable or is_by_parts:
            what = "a moving load" if isinstance(load.action, Train) else "a load that is patterned or removable"
            cause = f"{what} cannot be enveloped on supports that lift off; give each arrangement a case of its own"
            raise BeamDesignError(cause + ", with pattern = false", f"loads[{load.number}]")


def spelt_out(combinations: Sequence[Combination], cases: set[str | None]) -> list[Combination]:
    """Each combination with and without each of the beam's cases that it may lack."""
    spelt = []
    for combination in combinations:
        optional = sorted(combination.may_lack & cases & combination.factors.keys(), key=str)
        if len(optional) > MAX_OPTIONAL_CASES:
            raise BeamDesignError(f"with lift_off, at most {MAX_OPTIONAL_CASES} cases may be absent", "loads")
        for kept in product((True, False), repeat=len(optional)):
            absent = [case for case, is_kept in zip(optional, kept) if not is_kept]
            name = combination.name + (f", without {' or '.join(map(str, absent))}" if absent else "")
            factors = {case: factor for case, factor in combination.factors.items() if case not in absent}
            spelt.append(combination._replace(name=name, factors=factors, may_lack=frozenset()))
    return spelt


class Contact:
    """The supports of one structure that may lift off."""

    def __init__(self, structure: Structure) -> None:
        supports = structure.layout.restraints
        self.lifting = [index for index, support in enumerate(supports) if support.lift_off]
        if len(self.lifting) > MAX_LIFTING:
            raise BeamDesignError(f"at most {MAX_LIFTING} supports may lift off", "supports")
        self.rises = [structure.raised(supports[index].at) for index in self.lifting]
        self.stiffness = np.array([self._forces(rise) for rise in self.rises])
        self._trace = _TRACE * max(self.stiffness.diagonal().max(), structure.layout.length**-3)

    def _forces(self, solution: Solution) -> list[float]:
        return [solution.reactions[index][0] for index in self.lifting]

    def gaps(self, loads: Sequence[tuple[float, Solution]], name: str) -> list[tuple[float, Solution]]:
        """What to add to these solutions so that no support pulls. Each gap is times EI."""
        from scipy.optimize import nnls

        forces = sum((factor * np.array(self._forces(solved)) for factor, solved in loads), np.zeros(len(self.lifting)))
        size = sum(abs(factor * force) for factor, solved in loads for force, _ in solved.reactions)
        if forces.min() >= -_BALANCED * size:
            return []
        # The gaps make the energy least, and none is negative. That is a least-squares problem.
        lower = np.linalg.cholesky((self.stiffness + self.stiffness.T) / 2 + self._trace * np.eye(len(forces)))
        lifted = np.flatnonzero(nnls(lower.T, -np.linalg.solve(lower, forces))[0])
        among = self.stiffness[np.ix_(lifted, lifted)]
        if np.linalg.eigvalsh(among).min() < self._trace:
            under = f" under {name}" if name else ""
            raise BeamDesignError(
                f"the beam tips over{under}: the supports that do not lift off cannot hold it", "supports"
            )
        gaps = np.linalg.solve(among, -forces[lifted])
        return [(float(gap), self.rises[index]) for gap, index in zip(gaps, lifted)]
