"""What keeps a large job quick must not change its answer."""

import openpyxl
import pytest
from builders import point, result, simple, spread

import beamdesign as bd


@pytest.mark.parametrize(("count", "sheets"), [(12, 12), (26, 10)])
def test_a_large_project_follows_the_schedules_rule_on_sheets(tmp_path, count, sheets):
    members = [{"name": f"B{n}", "beam": simple("4 m", spread("5 kN/m"))} for n in range(count)]
    bd.run({"members": members}).save(tmp_path / "all.xlsx", detail="summary")
    names = openpyxl.load_workbook(tmp_path / "all.xlsx").sheetnames
    assert sum(member["name"] in names for member in members) == sheets


def test_many_live_loads_of_one_sign_govern_all_together():
    def bending(**more):
        loads = [point("3 kN", f"{0.2 + 0.15 * n} m", case="L", **more) for n in range(30)]
        design = {"code": "AISC 360-22 LRFD", "section": "W12X26"}
        return result(simple("8 m", *loads), design)["design"]["checks"]["bending"]["ratio"]

    assert bending() == pytest.approx(bending(pattern=False), rel=1e-9)
