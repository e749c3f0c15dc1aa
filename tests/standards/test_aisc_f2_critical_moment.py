"""AISC 360-22 F2, with Cb from the critical moment Mcr of a buckling analysis.

The segment is 10 ft of W18X50 at 50 ksi, with Lp = 5.83 and Lr = 16.95. In uniform bending, F2-4 gives it 640.1.
Cb is Mcr over that. Where Mcr is less, Cb stays 1 and the segment is lengthened, by F2-6 with Mcr/S for 0.7Fy.
Strengths are in kip·ft and lengths in ft.
"""

import pytest
from standards.members import FOOT, KIP_FOOT, KSI, close_to


@pytest.mark.parametrize(
    ("Mcr", "lrfd", "asd"),
    [
        (384, 280.105, 186.364),  # Cb = 1, and Lb becomes 13.37
        (634, 323.388, 215.161),  # Cb = 1, and Lb becomes 10.06
        (647, 327.663, 218.006),  # Cb = 1.011
        (704, 356.53, 237.212),  # Cb = 1.100
    ],
)
def test_strength_from_a_critical_moment(Mcr, lrfd, asd):
    from beamdesign.sections import catalogue
    from beamdesign.standards.aisc360_22.strengths import Basis, bending_by_analysis

    def strength(is_lrfd):
        basis = Basis(50 * KSI, 29000 * KSI, None, is_lrfd)
        work, _ = bending_by_analysis(catalogue.named("W18X50"), basis, 1, 10 * FOOT, Mcr * KIP_FOOT)
        return work["Mc"] / KIP_FOOT

    assert [strength(is_lrfd=True), strength(is_lrfd=False)] == close_to([lrfd, asd])
