"""Concerns that a reaction load does not say what its user meant."""

import re

from beamdesign.beams.result import BeamOutcome
from beamdesign.beams.supports import read_support
from beamdesign.core.concerns import Concern
from beamdesign.core.loads import DistributedLoad
from beamdesign.core.reaction_loads import CarriedLoad
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.units.kinds import LENGTH, STRESS

_SAME_WIDTH = 1.05  # as 400 mm is to 16 in, with some to spare
_ON_A_WIDTH = re.compile(r"(.+)\*([^*]+)")


def _counted_otherwise(load: CarriedLoad, source: BeamOutcome) -> list[Concern]:
    """Supports are counted from the left, which may not be the order in which they are listed."""
    length = source.loading.layout.length
    listed = read_support(source.beam.supports[load.support - 1])._resolve(source.scope, length)
    counted = source.response.reactions[load.support - 1].at
    if listed is None or listed.at == counted:
        return []
    taken, other = (source.display.text(at, LENGTH) for at in (counted, listed.at))
    text = (
        f"Supports are counted from the left, so support {load.support} of {quoted(load.of)} is the one at {taken}, "
        f"and not the one at {other} that has that place in its list. List them from the left, and check the number."
    )
    return [Concern("input", text)]


def _widths(source: BeamOutcome) -> list[float]:
    """Of its loads that are typed as a load on an area times a width."""
    widths = []
    for load in source.beam.loads:
        if isinstance(load, DistributedLoad) and (product := _ON_A_WIDTH.fullmatch(str(load.value))):
            try:
                source.scope.read(product[1], STRESS)
                widths.append(source.scope.read(product[2], LENGTH))
            except BeamDesignError:
                continue
    return widths


def _too_far_apart(load: CarriedLoad, source: BeamOutcome, receiver: BeamOutcome) -> list[Concern]:
    """Members in a row that each carry less than their spacing leave some of the floor on none of them."""
    spacing = load._size("spacing", receiver.scope)
    if not (spacing and (widths := _widths(source))) or spacing <= _SAME_WIDTH * max(widths):
        return []
    width, apart = (source.display.text(size, LENGTH) for size in (max(widths), spacing))
    text = (
        f"Each {quoted(load.of)} carries a width of {width}, but they land {apart} apart, so some of the load is "
        "missing. Make the spacing and the width agree."
    )
    return [Concern("input", text)]


def of_link(load: CarriedLoad, source: BeamOutcome, receiver: BeamOutcome) -> list[Concern]:
    """For one reaction of `source` on `receiver`."""
    return _counted_otherwise(load, source) + _too_far_apart(load, source, receiver)
