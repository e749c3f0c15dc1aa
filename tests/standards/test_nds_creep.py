"""NDS 2018 3.5.2: the dead load's deflection counts 1.5 times, or twice if wet.

Loads are in plf, deflections in inches.
"""

import pytest
from builders import simple, spread
from standards.members import close_to, timber


@pytest.mark.parametrize(
    ("wet", "dead", "live", "total", "live_only"),
    [
        (False, 20, 50, 0.235799, 0.147374),
        (False, 50, 20, 0.280012, 0.0589498),
        (True, 20, 50, 0.294749, 0.163749),
        (True, 50, 20, 0.392999, 0.0654998),
    ],
)
def test_creep_adds_to_the_total_but_not_to_the_live_deflection(wet, dead, live, total, live_only):
    beam = simple("12 ft", spread(f"{dead} plf", case="D"), spread(f"{live} plf", case="L"))
    checks = timber(beam, "2x10", wet=wet, deflection_limit="L/240", live_deflection_limit="L/360").checks
    assert checks["deflection"].demand.m_as("in") == close_to(total)
    assert checks["live_deflection"].demand.m_as("in") == close_to(live_only)
