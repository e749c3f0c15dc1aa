"""A concern: something not checked, or an input, which the figures at hand say is likely to be unsafe."""

from typing import NamedTuple

# The least elastic buckling factor that raises no concern.
UNFACTORED_MARGIN = 2.0
FACTORED_MARGIN = 1.1
# About how much greater a strength is than the stress that it allows in service.
STRENGTH_OVER_SERVICE = 1.67
SPAN_LIMIT, OVERHANG_LIMIT = 120, 60  # the length over the deflection: the loosest that building codes allow


class Concern(NamedTuple):
    """Why a member that passes its checks may still be unsafe.

    Attributes:
        check: What may fail, such as "lateral_buckling" or "shear".
        text: By how much, and what cures it.

    Examples:
        >>> beam = bd.Beam("12 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("5 kN/m")])
        >>> concerns = bd.check(beam, "W16X26", allowable="165 MPa").concerns
        >>> "lateral_buckling" in [concern.check for concern in concerns]
        True
    """

    check: str
    text: str


def concern_records(concerns: list[Concern]) -> list[dict[str, str]]:
    """As the JSON result holds them."""
    return [{"check": concern.check, "text": concern.text} for concern in concerns]
