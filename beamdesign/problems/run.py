"""The results of one file, in its order."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from beamdesign.problems.lines import Line, line_of
from beamdesign.problems.solved import EXIT_STATUS, Solved
from beamdesign.studies.work import HERE, Work


@dataclass
class Run:
    name: str
    results: Sequence[Solved]
    several: bool = False  # whether the file is of a kind that holds several problems
    title_block: Mapping[str, str] = field(default_factory=dict)
    source: str = ""
    notes: Sequence[str] = ()  # about the file as a whole

    is_schedule: ClassVar[bool] = False

    @cached_property
    def lines(self) -> list[Line]:
        return [line_of(result) for result in self.results]

    @property
    def statuses(self) -> list[str]:
        return [each.status for each in (self.lines if self.several else self.results)]

    @property
    def status(self) -> str:
        return max(self.statuses, key=EXIT_STATUS.__getitem__)

    @property
    def has_concern(self) -> bool:
        return any(line.concerns for line in self.lines) if self.several else bool(self.results[0].concerns)

    def records(self, work: Work = HERE) -> Iterator[dict[str, Any]]:
        return (result.safe_record() for result in self.results)
