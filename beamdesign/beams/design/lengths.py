"""The buckling lengths of a member in compression.

A length that is held at both its ends is taken by itself, with no help from its neighbours. Where some part can sway,
as a cantilever, an overhang, a hinge or a spring lets it, the length comes from the eigenvalue of the whole member.
"""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

from beamdesign.beams.analysis.cases import Cases
from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.euler import factor_between_holds, factor_in_plane
from beamdesign.beams.design.sideways import SidewaysBuckling
from beamdesign.core.bracing import Bracing
from beamdesign.numerics.buckling.lateral import Hold
from beamdesign.standards.options import BucklingLengths, DesignOptions
from beamdesign.standards.standard import Lengths
from beamdesign.units.scope import Scope

_BY_FIXED_ENDS = (1.0, 0.7, 0.5)  # of a length that is held at both ends, by how many of them are fixed


def _unit_compression(x: float) -> float:
    return -1.0


def _longest_held(held: Iterable[float], fixed: set[float]) -> float:
    return max(((b - a) * _BY_FIXED_ENDS[len({a, b} & fixed)] for a, b in pairwise(sorted(held))), default=0.0)


def _in_plane(response: Response) -> tuple[float, bool]:
    """The length, and whether the member sways."""
    layout = response.layout
    if layout.between_joints:
        return layout.between_joints, False
    rigid = [support for support in layout.restraints if support.holds_force and not support.stiffness]
    held = [support.at for support in rigid]
    longest = _longest_held(held, {support.at for support in rigid if support.holds_moment}) * layout.stretch
    if not layout.hinges and {0.0, layout.length} <= set(held) and len(rigid) == len(layout.restraints):
        return longest, False
    rigidity = response.rigidity or 1.0
    # The force is scaled, so that the factor on it is near 1.
    force = rigidity / layout.length**2
    load = force * factor_in_plane(response, lambda _: rigidity, tension=lambda _: -force)
    whole = math.pi * math.sqrt(rigidity / load)
    is_held_throughout = len(rigid) == len(layout.restraints)
    return max(whole, longest) if is_held_throughout else whole, True


def _sideways(bracing: Bracing) -> tuple[float, bool]:
    layout, holds = bracing.layout, bracing.holds
    if bracing.deck:
        return 0.0, False
    longest = _longest_held(holds, {at for at, hold in holds.items() if Hold.TURN in hold}) * layout.stretch
    if {0.0, layout.length} <= holds.keys():
        return longest, False
    load = factor_between_holds(layout, holds, lambda _: layout.length**2, _unit_compression)
    return max(math.pi * layout.length / math.sqrt(load), longest), True


def _held_edges(bracing: Bracing) -> tuple[str, ...]:
    if bracing.deck:
        return ("top",)
    alone = {hold for at, hold in bracing.holds.items() if at not in bracing.forks}
    return tuple(edge for edge, hold in (("top", Hold.TOP), ("bottom", Hold.BOTTOM)) if hold in alone)


class ColumnLengths:
    """Those of one member. `in_plane` and `sideways` are what the user gave, or None."""

    def __init__(self, options: DesignOptions, scope: Scope, buckling: SidewaysBuckling) -> None:
        self._buckling = buckling
        self.in_plane = self.sideways = None
        if options.buckling_length is not None:
            given: BucklingLengths = options.buckling_length
            axes = ("weak", "strong") if options.axis == "weak" else ("strong", "weak")
            self.in_plane, self.sideways = (given.given(axis, scope) for axis in axes)
        self._latest: tuple[Cases, Lengths] | None = None

    @cached_property
    def least_sideways(self) -> float:
        """A length that the sideways one is not under, whatever the section."""
        return _sideways(self._buckling.bracing)[0] if self.sideways is None else self.sideways

    def by_supports(self, response: Response) -> Lengths:
        """What the supports and the bracing give."""
        if self._latest is None or self._latest[0] is not response.cases:
            bracing = self._buckling.bracing_under(response)
            (in_plane, sways_in_plane), (sideways, sways_sideways) = _in_plane(response), _sideways(bracing)
            edges = _held_edges(bracing)
            twist = bracing.twisting_length if edges else sideways
            self._latest = response.cases, Lengths(in_plane, sideways, twist, edges, sways_in_plane, sways_sideways)
        return self._latest[1]

    def lengths(self, response: Response) -> Lengths:
        """The same, with the user's own in their place. A sideways length over 0 is taken to hold for twist too."""
        lengths = self.by_supports(response)
        if self.in_plane is not None:
            lengths = lengths._replace(in_plane=self.in_plane)
        if self.sideways is None:
            return lengths
        is_own_twist = self.sideways and not lengths.edges
        twist = self.sideways if is_own_twist else self._buckling.bracing_under(response).twisting_length
        return lengths._replace(sideways=self.sideways, twist=twist)
