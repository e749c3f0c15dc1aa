"""The results of one file, in its order."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

from beamdesign.core.tasks import SERIAL, TaskRunner
from beamdesign.problems.economy import totals
from beamdesign.problems.economy.plan import Plan
from beamdesign.problems.lines import Line, line_of
from beamdesign.problems.result import EXIT_STATUS, ProblemResult
from beamdesign.studies.subject import Finding


@dataclass
class Run:
    name: str
    results: Sequence[ProblemResult]
    several: bool = False  # whether the file is of a kind that holds several problems
    title_block: Mapping[str, str] = field(default_factory=dict)
    source: str = ""
    notes: Sequence[str] = ()  # about the file as a whole
    files: Sequence[Path] = ()  # the others that it reads, such as stock lists
    finding: Finding | None = None  # of a study of all its members
    economy: Plan | None = None

    is_schedule: ClassVar[bool] = False

    @property
    def inputs(self) -> list[Path]:
        """Every file that was read, none of which a report may replace."""
        return [*([Path(self.source)] if self.source else []), *self.files]

    @cached_property
    def lines(self) -> list[Line]:
        return [line_of(result) for result in self.results]

    @property
    def statuses(self) -> list[str]:
        return [member.status for member in (self.lines if self.several else self.results)]

    @property
    def status(self) -> str:
        return max(self.statuses, key=EXIT_STATUS.__getitem__)

    @property
    def has_concern(self) -> bool:
        return any(line.concerns for line in self.lines) if self.several else bool(self.results[0].concerns)

    def records(self, work: TaskRunner = SERIAL) -> Iterator[dict[str, Any]]:
        """The JSON result of each problem. Each also has what was found for the file as a whole.

        An economy has one more of its own.
        """
        shared = self.finding.record() if self.finding else {}
        for result in self.results:
            record = result.safe_record()
            record["warnings"] += self.notes
            yield record | shared
        yield from self._economy_record()

    def _economy_record(self) -> list[dict[str, Any]]:
        return [totals.record(self.economy, self.status == "ok", list(self.notes))] if self.economy else []
