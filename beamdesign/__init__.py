"""The lightest beam that carries the load. These names are the whole public interface; submodules are not."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from beamdesign.api.beams import BeamResult as BeamResult
    from beamdesign.api.cables import CableResult as CableResult
    from beamdesign.api.functions import analyse as analyse
    from beamdesign.api.functions import catalogue as catalogue
    from beamdesign.api.functions import check as check
    from beamdesign.api.functions import run as run
    from beamdesign.api.functions import select as select
    from beamdesign.api.members import BarResult as BarResult
    from beamdesign.api.members import FrameResult as FrameResult
    from beamdesign.api.members import ShaftResult as ShaftResult
    from beamdesign.api.results import Result as Result
    from beamdesign.api.several import Results as Results
    from beamdesign.api.studies import best_counterweight as best_counterweight
    from beamdesign.api.studies import best_hinge as best_hinge
    from beamdesign.api.studies import best_sag as best_sag
    from beamdesign.api.studies import best_supports as best_supports
    from beamdesign.api.studies import find as find
    from beamdesign.api.studies import longest_span as longest_span
    from beamdesign.api.studies import optimise as optimise
    from beamdesign.api.studies import sweep as sweep
    from beamdesign.beams.model import Beam as Beam
    from beamdesign.beams.supports import Fixed as Fixed
    from beamdesign.beams.supports import Ground as Ground
    from beamdesign.beams.supports import Guided as Guided
    from beamdesign.beams.supports import Pin as Pin
    from beamdesign.beams.supports import Roller as Roller
    from beamdesign.beams.supports import Spring as Spring
    from beamdesign.cables.model import Cable as Cable
    from beamdesign.core.loads import Couple as Couple
    from beamdesign.core.loads import DistributedLoad as DistributedLoad
    from beamdesign.core.loads import MovingLoad as MovingLoad
    from beamdesign.core.loads import PointLoad as PointLoad
    from beamdesign.errors import BeamDesignError as BeamDesignError
    from beamdesign.frames.model import Frame as Frame
    from beamdesign.rods.model import Bar as Bar
    from beamdesign.rods.model import Shaft as Shaft

# Each is imported when first used, so that the command line starts at once.
_HOMES = {
    "api.beams": "BeamResult",
    "api.cables": "CableResult",
    "api.functions": "analyse catalogue check run select",
    "api.members": "BarResult FrameResult ShaftResult",
    "api.results": "Result",
    "api.several": "Results",
    "api.studies": "best_counterweight best_hinge best_sag best_supports find longest_span optimise sweep",
    "errors": "BeamDesignError",
    "beams.model": "Beam",
    "cables.model": "Cable",
    "frames.model": "Frame",
    "rods.model": "Bar Shaft",
    "core.loads": "Couple DistributedLoad MovingLoad PointLoad",
    "beams.supports": "Fixed Ground Guided Pin Roller Spring",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name not in _HOME_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"{__name__}.{_HOME_OF[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
