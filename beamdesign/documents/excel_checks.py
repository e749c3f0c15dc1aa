"""The live part of a worksheet: the working, the checks on page one, and the verdict that follows them all."""

import math
import re

from openpyxl.formatting.rule import DataBarRule, FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import column_index_from_string
from openpyxl.worksheet.datavalidation import DataValidation

from beamdesign.core.working import PASSING, Step
from beamdesign.documents import checks, maths
from beamdesign.documents import document as doc
from beamdesign.documents.excel_cells import fill
from beamdesign.documents.excel_page import Page
from beamdesign.units.display import figures

# The columns of the working.
_NOTE, _SYMBOL, _FORMULA, _VALUE, _UNIT = (1, 2), (3, 3), (4, 8), 9, 10
# Two hidden columns hold each ratio, and whether each yellow cell has changed, so that the verdict reads two ranges.
_RATIOS, _CHANGES = "Y", "Z"

_NAME = re.compile(r"[^\W\d]\w*(?![\w(])")
_PASSES = f"<={PASSING!r}"
_REFUSED = 999  # the ratio of a check whose input is negative or no number, or that has no capacity left
_UNCHANGED = 1e-9  # of a value
_LONGEST_LITERAL = 100  # characters: Excel allows 255, and quotes are doubled
_RUN_AGAIN = "Run the problem again to confirm: another place, edge or loading may now govern."
_BAR_COLOUR = "A9C1DE"


def _literal(text: str) -> str:
    parts = [text[at : at + _LONGEST_LITERAL] for at in range(0, len(text), _LONGEST_LITERAL)] or [""]
    return doc.printable("&".join('"' + part.replace('"', '""') + '"' for part in parts))


class LiveChecks:
    """Page one comes first but depends on the working, so its formulas are filled in by `finish`."""

    def __init__(self, page: Page) -> None:
        self.page, self._stated = page, checks.Stated()
        self._verdict: tuple[int, doc.Verdict] | None = None
        self._summary: list[tuple[int, doc.Calculation]] = []
        self._results: dict[str, tuple[str, str, str]] = {}  # by check: the cells of its demand, capacity and ratio
        self._cells: dict[str, str] = {}  # by symbol
        self._terms = {"pi": "PI()"}  # each symbol's cell, in consistent units
        self._are_finite = True
        self._validation = DataValidation(type="decimal", operator="greaterThanOrEqual", formula1="0")
        self._validation.showErrorMessage = True
        self._validation.error = "Type its size, as a number with no minus sign."

    def _colour_if(self, cells: str, test: str, status: str) -> None:
        colour, ground = doc.STATUS_COLOURS[status]
        rule = FormulaRule([test], stopIfTrue=True, font=Font(color=colour), fill=fill(ground))
        self.page.sheet.conditional_formatting.add(cells, rule)

    def _result(self, column: int, ratio_cell: str, passes: bool) -> None:
        test = ratio_cell + _PASSES
        cell = self.page.put(column, "passes" if passes else "FAILS", "strong", "", f'IF({test},"passes","FAILS")')
        self._colour_if(cell.coordinate, test, "ok")
        self._colour_if(cell.coordinate, f"NOT({test})", "inadequate")

    def verdict(self, verdict: doc.Verdict) -> None:
        """The headline, its detail and any concerns."""
        page = self.page
        self._verdict = page.row, verdict
        page.line(verdict.headline, f"{verdict.status} verdict", 1.7)
        page.line(verdict.detail, verdict.status, 1.2)
        for concern in verdict.concerns:
            page.line(f"Concern: {concern}", "concern", 1.1)

    def summary(self, block: doc.Checks) -> None:
        """The table of checks. Its figures are written by `finish`."""
        page = self.page
        for column, header in enumerate(("Check", "Demand", "Capacity", "Unit", "Ratio", "Result"), 1):
            page.put(column, header, "header", "right" if column in (2, 3, 5) else "left")
        page.advance(page.across(7, _UNIT, "Combination and clause", "header"))
        for calculation in block.calculations:
            check = calculation.check
            self._summary.append((page.row, calculation))
            basis = "; ".join(filter(None, (check.combination, check.clause)))
            lines = max(page.across(1, 1, calculation.name, "cell"), page.across(7, _UNIT, basis, "cell"))
            page.advance(max(lines, 1.9 if calculation.span else 1))
        bars = DataBarRule("num", 0, "num", 1, color=_BAR_COLOUR, minLength=0, maxLength=100)
        page.sheet.conditional_formatting.add(f"E{self._summary[0][0]}:E{page.row - 1}", bars)

    def _step(self, step: Step, calculation: doc.Calculation) -> None:
        """The text beside a formula is in symbols alone, so that it stays true when a value changes."""
        page, display = self.page, calculation.display
        size = display.consistent(step.kind)
        formula = _NAME.sub(lambda name: self._terms[name[0]], step.formula).upper().replace(" ", "")
        if formula and not math.isclose(size, 1):
            formula = f"({formula})/{size:.15g}"
        lines = page.across(*_NOTE, checks.note_of(step, calculation), "cell")
        page.equation(*_SYMBOL, [maths.symbol(step.symbol)], "cell", "right")
        shown = [maths.row([]), maths.formula(step.formula)] if step.formula else []
        lines = max(lines, page.equation(*_FORMULA, shown, "cell"))
        style = "input" if step.editable else "cell"
        cell = page.put(_VALUE, display.number(step.value, step.kind), style, "", formula).coordinate
        page.put(_UNIT, display.unit(step.kind).label, "cell")
        if step.editable:
            (self._validation if step.value >= 0 else self._any_number()).add(cell)
            self._watch(cell, display.number(step.value, step.kind))
        self._cells[step.symbol] = cell
        self._terms[step.symbol] = cell if math.isclose(size, 1) else f"({cell}*{size:.15g})"
        page.advance(lines)

    def _any_number(self) -> DataValidation:
        validation = DataValidation(type="decimal", operator="between", formula1="-1E+30", formula2="1E+30")
        validation.showErrorMessage, validation.error = True, "Type a number."
        self.page.sheet.add_data_validation(validation)
        return validation

    def working(self, calculation: doc.Calculation) -> None:
        """One check, step by step. A property that an earlier check stated is taken from its cell."""
        page, check = self.page, calculation.check
        page.line("   ".join(filter(None, (checks.title_of(calculation), check.clause))), "header", 1.1)
        inputs = []
        for step in check.steps:
            if self._stated.is_new(step, calculation):
                self._step(step, calculation)
            if step.editable and step.value > 0:
                inputs.append(self._cells[step.symbol])
        demand, capacity = (self._cells[symbol] for symbol in check.symbols)
        formula = f"IF({capacity}>0,ABS({demand})/{capacity},{_REFUSED})"
        if listed := ",".join(inputs):
            # Pasting gets past the validation, and a minus sign must never make a check pass.
            formula = f"IF(OR(MIN({listed})<0,COUNT({listed})<{len(inputs)}),{_REFUSED},{formula})"
        page.across(_NOTE[0], _SYMBOL[1], "Ratio", "strong")
        page.equation(*_FORMULA, [maths.row([]), maths.formula(" / ".join(check.symbols))], "strong")
        ratio = page.put(_VALUE, check.ratio, "strong", "", formula).coordinate
        self._result(_UNIT, ratio, check.passes)
        self._results[calculation.name] = demand, capacity, ratio
        self._are_finite &= math.isfinite(check.ratio)
        if self._are_finite:
            page.put(column_index_from_string(_RATIOS), check.ratio, "text", "", ratio)
        page.advance()

    def _watch(self, cell: str, value: float) -> None:
        formula = f"IF(ISNUMBER({cell}),IF(ABS({cell}-({value!r}))<={_UNCHANGED * abs(value):.3G},0,1),1)"
        self.page.put(column_index_from_string(_CHANGES), 0, "text", "", formula)

    def _fill_summary(self, calculation: doc.Calculation) -> None:
        page, check, display = self.page, calculation.check, calculation.display
        demand, capacity, ratio = self._results.get(calculation.name, ("", "", ""))
        page.put(2, display.number(check.demand, check.kind), "cell", "", demand)
        page.put(3, display.number(check.capacity, check.kind), "cell", "", capacity)
        unit, formula = display.unit(check.kind).label, ""
        if calculation.span and check.demand > 0:
            span = display.number(calculation.span, check.kind)
            formula = f'"{unit},"&CHAR(10)&"L/"&ROUND({span!r}/MAX(B{page.row},1E-9),0)'
            unit += f",\nL/{figures(round(calculation.span / check.demand), 6)}"
        page.put(4, unit, "cell", "", formula)
        cell = page.put(5, check.ratio, "strong", "", ratio or f"B{page.row}/MAX(C{page.row},1E-30)")
        self._result(6, cell.coordinate, check.passes)

    def _fill_verdict(self, row: int, verdict: doc.Verdict, last_row: int) -> None:
        """It reads as before until a value changes. After that it is never green, since only some checks follow."""
        worst = f"MAX(${_RATIOS}$1:${_RATIOS}${last_row})"
        unchanged = f"SUM(${_CHANGES}$1:${_CHANGES}${last_row})=0"
        headline = f'IF({worst}{_PASSES},"The checks shown pass","NOT adequate")&" with the changed values"'
        for at, text, style, otherwise in (
            (row, verdict.headline, f"{verdict.status} verdict", headline),
            (row + 1, verdict.detail, verdict.status, f'"Greatest ratio "&ROUND({worst},3)&". {_RUN_AGAIN}"'),
        ):
            text = text[: 20 * _LONGEST_LITERAL]
            self.page.book.put(self.page.sheet, at, 1, text, style, "", f"IF({unchanged},{_literal(text)},{otherwise})")
        banner = f"A{row}:A{row + 1}"
        self._colour_if(banner, f"NOT({worst}{_PASSES})", "inadequate")
        self._colour_if(banner, f"NOT({unchanged})", "concern")

    def finish(self) -> None:
        """Link page one to the working."""
        page, last_row = self.page, self.page.row
        for page.row, calculation in self._summary:
            self._fill_summary(calculation)
        page.row = last_row
        if self._verdict and self._results and self._are_finite:
            self._fill_verdict(*self._verdict, last_row)
        if self._results:
            page.sheet.column_dimensions.group(_RATIOS, _CHANGES, outline_level=0, hidden=True)
            page.sheet.print_area = f"A1:J{last_row - 1}"
        if self._validation.sqref:
            page.sheet.add_data_validation(self._validation)
