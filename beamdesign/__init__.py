"""The lightest beam that carries the load. These names are the whole public interface; submodules are not.

Every example assumes `import beamdesign as bd`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from beamdesign.api.beams import BeamResult, Reaction, Section
    from beamdesign.api.cables import CableEnd, CableResult, CableShape, LowPoint
    from beamdesign.api.everyday import best_counterweight, best_hinge, best_sag, best_supports, longest_span
    from beamdesign.api.functions import analyse, catalogue, check, run, select
    from beamdesign.api.keywords import DesignKeys
    from beamdesign.api.members import BarResult, Force, FrameMember, FrameResult, ShaftResult
    from beamdesign.api.results import Result
    from beamdesign.api.several import Results
    from beamdesign.api.studies import find, optimise, optimize, sweep
    from beamdesign.api.values import Check, Diagram, Peak, Range
    from beamdesign.beams.model import Beam
    from beamdesign.beams.supports import Fixed, Ground, Guided, Pin, Roller, Spring
    from beamdesign.cables.model import Cable
    from beamdesign.core.axial_load import AxialLoad
    from beamdesign.core.concerns import Concern
    from beamdesign.core.loads import Couple, DistributedLoad, MovingLoad, PointLoad
    from beamdesign.core.thermal import ThermalLoad
    from beamdesign.errors import BeamDesignError
    from beamdesign.frames.model import Frame
    from beamdesign.rods.model import Bar, Shaft

    __version__: str

# Written out, because type checkers and the manual read it without running anything.
__all__ = [
    "AxialLoad",
    "Bar",
    "BarResult",
    "Beam",
    "BeamDesignError",
    "BeamResult",
    "Cable",
    "CableEnd",
    "CableResult",
    "CableShape",
    "Check",
    "Concern",
    "Couple",
    "DesignKeys",
    "Diagram",
    "DistributedLoad",
    "Fixed",
    "Force",
    "Frame",
    "FrameMember",
    "FrameResult",
    "Ground",
    "Guided",
    "LowPoint",
    "MovingLoad",
    "Peak",
    "Pin",
    "PointLoad",
    "Range",
    "Reaction",
    "Result",
    "Results",
    "Roller",
    "Section",
    "Shaft",
    "ShaftResult",
    "Spring",
    "ThermalLoad",
    "analyse",
    "best_counterweight",
    "best_hinge",
    "best_sag",
    "best_supports",
    "catalogue",
    "check",
    "find",
    "longest_span",
    "optimise",
    "optimize",
    "run",
    "select",
    "sweep",
]

# Each is imported when first used, so that the command line starts at once.
_HOMES = {
    "api.beams": "BeamResult Reaction Section",
    "api.cables": "CableEnd CableResult CableShape LowPoint",
    "api.functions": "analyse catalogue check run select",
    "api.keywords": "DesignKeys",
    "api.members": "BarResult Force FrameMember FrameResult ShaftResult",
    "api.results": "Result",
    "api.several": "Results",
    "api.everyday": "best_counterweight best_hinge best_sag best_supports longest_span",
    "api.studies": "find optimise optimize sweep",
    "api.values": "Check Diagram Peak Range",
    "beams.model": "Beam",
    "beams.supports": "Fixed Ground Guided Pin Roller Spring",
    "cables.model": "Cable",
    "core.axial_load": "AxialLoad",
    "core.concerns": "Concern",
    "core.loads": "Couple DistributedLoad MovingLoad PointLoad",
    "core.thermal": "ThermalLoad",
    "errors": "BeamDesignError",
    "frames.model": "Frame",
    "rods.model": "Bar Shaft",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}

# A type checker that saw this would accept any name at all.
if not TYPE_CHECKING:

    def __getattr__(name):
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        if name not in _HOME_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"{__name__}.{_HOME_OF[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return __all__
