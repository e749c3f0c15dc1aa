"""The class of result for each kind of problem."""

from typing import Any

from beamdesign.api.beams import BeamResult
from beamdesign.api.cables import CableResult
from beamdesign.api.members import BarResult, FrameResult, ShaftResult
from beamdesign.api.results import Result
from beamdesign.problems.result import ProblemResult

_RESULTS: dict[str, type[Result]] = {
    "beam": BeamResult,
    "cable": CableResult,
    "frame": FrameResult,
    "bar": BarResult,
    "shaft": ShaftResult,
}


def result_of(solved: ProblemResult) -> Any:
    return (_RESULTS.get(solved.outcome.kind, Result) if solved.outcome else Result)(solved)
