"""Named vehicles of the AASHTO specifications: axles only, with no lane load and no dynamic allowance."""

from beamdesign.core.loading import Train
from beamdesign.units.kinds import FOOT, KIP

# The rear axle stands 14 to 30 ft behind the middle one, wherever that is worst.
_TRUCK = Train(((0.0, 8 * KIP), (14 * FOOT, 32 * KIP), (28 * FOOT, 32 * KIP)), slack=16 * FOOT)
VEHICLES = {
    "HS20": _TRUCK,
    "HL-93 truck": _TRUCK,
    "HL-93 tandem": Train(((0.0, 25 * KIP), (4 * FOOT, 25 * KIP))),
}
