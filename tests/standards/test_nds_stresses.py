"""NDS 2018 3.3.2 and 3.4.2: the stresses that the calculation shows. The checks themselves compare forces."""

from openpyxl import load_workbook
from standards.members import close_to, timber, uniform_load


def test_the_workbook_shows_the_bending_and_shear_stresses(tmp_path):
    """A 2x10 spans 10 ft under 100 plf, so M is 15,000 lb·in and V is 500 lb. The stresses are in psi."""
    path = timber(uniform_load(10, "L"), "2x10").to_excel(tmp_path / "joist.xlsx")
    rows = [row for sheet in load_workbook(path, data_only=True) for row in sheet.values]
    assert close_to(701.242) in next(row for row in rows if "fb" in row)  # 6 M/(b d²)
    assert close_to(54.0541) in next(row for row in rows if "fv" in row)  # 1.5 V/(b d)
