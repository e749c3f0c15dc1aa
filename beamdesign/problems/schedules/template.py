"""A workbook to fill in as a schedule, with drop-down lists and a note on each column."""

from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from beamdesign.documents.document import Cell
from beamdesign.documents.excel_cells import Book
from beamdesign.problems.schedules.supports import SUPPORTS
from beamdesign.sections.catalogue import FAMILIES
from beamdesign.standards.requirements import standards

_ROWS = 500
# Each header, its note, and its cells in the example rows.
_COLUMNS: list[tuple[str, str, list[Cell]]] = [
    ("name", "The beam's mark.", ["B1", "B2", "B3"]),
    ("length (m)", "The whole length. Change the unit in any header, or type one in a cell: 20 ft.", [6, 2.5, 14]),
    (
        "supports",
        "Pick one, or list positions: 0 m; 6 m; 14 m. A cantilever is fixed at the left.",
        ["simple", "cantilever", "0 m; 6 m; 14 m"],
    ),
    ("dead (kN/m)", "Uniform dead load. The beam's own weight is added for you.", [5, 2, 8]),
    ("live (kN/m)", "Uniform live load.", [7.5, 2, 10]),
    (
        "point loads",
        "Like 50 kN L @ 4 m; 20 kN D @ 1 m. D is dead and L is live.",
        [None, "20 kN L @ 2.5 m", "50 kN L @ 4 m"],
    ),
    ("family", "The lightest of this family is chosen.", ["W", "W", "W"]),
    ("section", "In place of a family: one section to check, like W360X32.9.", [None] * 3),
    ("allowable (MPa)", "The allowable bending stress. Leave it blank if you pick a code.", [160, 160, None]),
    ("code", "A standard to design to, in place of an allowable stress.", [None, None, "AISC 360-22 LRFD"]),
    (
        "bracing",
        "Where it is held sideways: supports, continuous (the top edge), or positions.",
        ["continuous", "continuous; L", "continuous"],
    ),
    ("live deflection limit", "Like L/360, where L is each span.", ["L/360", "L/180", "L/360"]),
    ("max depth (mm)", "The deepest section allowed.", [None] * 3),
    ("group", "Beams with the same word here share one section.", [None] * 3),
]
_TEXT = ("name", "supports", "point loads", "section", "bracing", "group")  # so that Excel makes no dates of them


def template() -> bytes:
    book = Book()
    sheet = book.sheet("Beams")
    book.put(sheet, 1, 1, "Project:", "label")
    book.put(sheet, 2, 1, "Job number:", "label")
    book.put(sheet, 3, 1, "Author:", "label")
    lists = {"supports": SUPPORTS, "family": FAMILIES, "code": standards(), "bracing": ("supports", "continuous")}
    for column, (header, note, cells) in enumerate(_COLUMNS, 1):
        letter = get_column_letter(column)
        book.put(sheet, 5, column, header, "header").comment = Comment(note, "beamdesign", 90, 280)
        sheet.column_dimensions[letter].width = max(len(str(text or "")) for text in (header, *cells)) + 5
        if header in _TEXT:
            sheet.column_dimensions[letter].number_format = "@"
        for row, value in enumerate(cells, 6):
            book.put(sheet, row, column, value, "cell", "left").number_format = "@" if header in _TEXT else "General"
        if header in lists:
            choices = DataValidation(
                type="list",
                formula1=f'"{",".join(lists[header])}"',
                allow_blank=True,
                showErrorMessage=header == "code",
            )
            choices.add(f"{letter}6:{letter}{5 + _ROWS}")
            sheet.add_data_validation(choices)
    sheet.freeze_panes = "B6"
    return book.save()
