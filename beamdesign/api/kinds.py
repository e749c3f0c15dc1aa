"""The class of result for each kind of problem."""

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


def result_of(solved: ProblemResult) -> Result:
    """A sweep or a refusal has no one outcome, so it is a plain Result."""
    if solved.outcome is None:
        return Result(solved)
    return _RESULTS.get(solved.outcome.kind, Result)(solved)
