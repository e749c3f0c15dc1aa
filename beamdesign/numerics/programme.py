"""A mixed-integer linear programme, built one variable and one row at a time for `scipy.optimize.milp`."""

import math
import time
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_PROVED, _INFEASIBLE = 0, 2  # SciPy's statuses


class Solution(NamedTuple):
    """`values` is None if none was found. Nothing costs less than `bound`, which is infinite if there is none."""

    values: NDArray[np.float64] | None
    bound: float
    is_proved: bool


class Programme:
    """Every variable is at least 0, and the sum of their costs is made least."""

    def __init__(self) -> None:
        self._costs: list[float] = []
        self._most: list[float] = []
        self._whole: list[bool] = []
        self._rows: list[tuple[Mapping[int, float], float, float]] = []

    def variable(self, cost: float = 0.0, most: float = 1.0, whole: bool = True) -> int:
        """Returns its number."""
        self._costs.append(cost)
        self._most.append(most)
        self._whole.append(whole)
        return len(self._costs) - 1

    def require(self, terms: Mapping[int, float], least: float = -math.inf, most: float = math.inf) -> None:
        """Hold a sum of variables, each times its factor, between two limits."""
        self._rows.append((terms, least, most))

    def solve(self, deadline: float) -> Solution:
        """`deadline` is on the clock of `time.monotonic`."""
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csr_array

        # Older SciPy takes only 32-bit indices.
        rows = np.array([row for row, (terms, _, _) in enumerate(self._rows) for _ in terms], np.int32)
        columns = np.array([column for terms, _, _ in self._rows for column in terms], np.int32)
        factors = np.array([factor for terms, _, _ in self._rows for factor in terms.values()], float)
        matrix = csr_array((factors, (rows, columns)), shape=(len(self._rows), len(self._costs)))
        result = milp(
            self._costs,
            integrality=self._whole,
            bounds=Bounds(0, self._most),
            constraints=LinearConstraint(matrix, [row[1] for row in self._rows], [row[2] for row in self._rows]),
            options={"time_limit": max(deadline - time.monotonic(), 0.0), "mip_rel_gap": 0.0},
        )
        if result.status == _INFEASIBLE:
            return Solution(None, math.inf, True)
        if result.status == _PROVED:
            return Solution(result.x, result.fun, True)
        return Solution(result.x, result.get("mip_dual_bound") or -math.inf, False)
