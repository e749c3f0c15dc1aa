"""Stability from the arrangement of supports and hinges alone, never from the size of a pivot."""

from collections.abc import Sequence

from beamdesign.core.statics.kernel import Node


def loose_part(nodes: Sequence[Node]) -> tuple[float, float] | None:
    """The first length that can move without bending, if there is one."""
    loose_from = 0.0
    points, clamped = 0, False  # what holds the present rigid length
    for node in nodes:
        points, clamped = points + node.holds_force, clamped or node.holds_moment
        if node.hinge:
            holds = points + clamped
            # With one hold it can still be steadied through the hinge, unless it turns about the hinge itself.
            if holds == 0 or (holds == 1 and node.holds_force):
                return loose_from, node.at
            if holds > 1:
                loose_from = node.at
            points, clamped = int(holds > 1), False
    return None if points + clamped > 1 else (loose_from, nodes[-1].at)


def redundancy(nodes: Sequence[Node]) -> int:
    """The degree of static indeterminacy: how many more holds there are than statics needs."""
    return sum(node.holds_force + node.holds_moment - node.hinge for node in nodes) - 2
