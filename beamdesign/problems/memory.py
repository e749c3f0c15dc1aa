"""The members that were solved lately, so that an edit to a project solves only those that it changes."""

import hashlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from beamdesign.problems.result import ProblemResult

_MOST_KEPT = 500  # members


def _own_copy(result: ProblemResult) -> ProblemResult:
    """A project adds to its members' notes and doubts once they are all solved."""
    return replace(result, notes=list(result.notes), doubts=list(result.doubts))


class Memory:
    """It serves only where no study or economy ties the members together, and no file is opened by its path."""

    def __init__(self) -> None:
        self._results: dict[str, ProblemResult] = {}
        self._tables: Mapping[str, object] = {}
        self._keys: dict[str, str] = {}

    def begin(self, tables: Mapping[str, object]) -> None:
        """`tables` has all that the file says of each member, by name."""
        self._tables, self._keys = tables, {}

    def solved(self, name: str, sources: Iterable[str], solve: Callable[[], ProblemResult]) -> ProblemResult:
        """A member's result. Its `sources`, the members that load it, come first."""
        depends_on = self._tables[name], [self._keys.get(source) for source in sources]
        key = self._keys[name] = hashlib.sha256(ascii(depends_on).encode()).hexdigest()
        result = self._results.pop(key, None) or solve()
        if not result.error:
            self._results[key] = result
        if len(self._results) > _MOST_KEPT:
            del self._results[next(iter(self._results))]
        return _own_copy(result)
