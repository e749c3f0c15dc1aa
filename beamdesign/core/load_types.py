"""The loads that a problem file may name."""

from beamdesign.core.axial_load import AxialLoad
from beamdesign.core.keys import by_type
from beamdesign.core.loads import BeamLoad, Couple, DistributedLoad, MovingLoad, PointLoad
from beamdesign.core.reaction_loads import ReactionLoad
from beamdesign.core.thermal import ThermalLoad

LOAD_TYPES = {
    "point": PointLoad,
    "couple": Couple,
    "distributed": DistributedLoad,
    "moving": MovingLoad,
    "reaction": ReactionLoad,
    "thermal": ThermalLoad,
    "axial": AxialLoad,
}


def read_load(raw: object) -> BeamLoad:
    """A load from its class, or from its table in a problem file."""
    return by_type(raw, BeamLoad, LOAD_TYPES, "load")
