"""The comparison of bids as an Excel file, for the buyer's own side."""

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter

from ...analysis.bids.matrix import SCORE, TONNES, BidMatrix, money_basis
from ...analysis.bids.sources import PriceSources
from ...analysis.reasons.award import Award
from ...data.dataset import Dataset
from ...data.workbook.cells import GREEN, PALE_GREEN, as_bytes, new_workbook
from ...plan.plan import Plan
from ...problem.arrays import Bools
from ...problem.problem import Problem
from ..exports.excel import add_finding
from ..findings.finding import Finding
from ..findings.landed_cost import landed_parts
from .tables import BEST, WINNERS, headings, matrix_table, totals_table

_KEY = "The best of each line is bold, and the winners are shaded. A blank is no bid."
_MARKS = {
    BEST: DifferentialStyle(font=Font(bold=True, color=GREEN)),
    WINNERS: DifferentialStyle(fill=PatternFill("solid", bgColor=PALE_GREEN)),
}


def bids_workbook(problem: Problem, plan: Plan | None, dataset: Dataset) -> bytes:
    matrix, workbook = BidMatrix(problem, plan, dataset), new_workbook()
    for measure in sorted(matrix.measures, key=lambda name: name != matrix.main_measure):
        _add_matrix(workbook, matrix, measure)
    totals = {measure: totals_table(matrix, measure) for measure in matrix.measures}
    about = "A blank is a lot that was not bid in full. Emissions are in tonnes."
    add_finding(workbook, Finding("Lot totals", about, tables=totals))
    offers = matrix.offer[matrix.offer >= 0].tolist()
    sources, bids = PriceSources(dataset, problem), landed_parts(problem, matrix.costs.landed, offers)
    bids["Source"] = [sources.words(offer) for offer in offers]
    if plan and plan.outcome:
        award = Award(plan)
        bids["Share"], bids["Reason"] = award.share[offers], [award.reason(offer) for offer in offers]
    add_finding(workbook, Finding("Every bid", tables={"Every bid": bids}))
    return as_bytes(workbook)


def _add_matrix(workbook: Workbook, matrix: BidMatrix, measure: str) -> None:
    names, table = np.array(headings(matrix)), matrix_table(matrix, measure, np.arange(len(matrix.offer)))

    def named(marked: Bools) -> list[str]:
        return ["; ".join(names[row]) for row in marked]

    first, last = table.shape[1] - len(names) + 1, table.shape[1]
    table[BEST], table[WINNERS] = named(matrix.best(measure)), named(matrix.won)
    what = {TONNES: "Kilograms for one unit.", SCORE: "Out of 10."}.get(measure, money_basis(measure))
    add_finding(workbook, Finding(measure, f"{what} {_KEY}", tables={measure: table}))
    _mark(workbook, table, first, last)


def _mark(workbook: Workbook, table: pd.DataFrame, first: int, last: int) -> None:
    """By formulas on the two columns of names, so that the marks follow their rows when those are sorted."""
    sheet, left = workbook.worksheets[-1], get_column_letter(first)
    bottom = sheet.max_row
    top = bottom - len(table)
    sheet.freeze_panes = f"B{top + 1}"
    for column, style in enumerate(_MARKS.values(), last + 1):
        is_named = f'ISNUMBER(FIND("; "&{left}${top}&";","; "&${get_column_letter(column)}{top + 1}&";"))'
        cells = f"{left}{top + 1}:{get_column_letter(last)}{bottom}"
        sheet.conditional_formatting.add(cells, Rule("expression", dxf=style, formula=[is_named]))
