"""Spreadsheets written as text, one row to a line with bars between the cells, and their meaning as dicts."""

import csv
import io
import re
from datetime import date
from textwrap import dedent

import pytest
from openpyxl import Workbook

from core import solve
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files


def _rows(text):
    return [[cell.strip() for cell in line.split("|")] for line in dedent(text).strip("\n").splitlines()]


def _put(cell, text):
    if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d\d?|\.\d{4,})?", text):
        cell.value = float(text)
    elif re.fullmatch(r"\d+(\.\d+)?%", text):
        cell.value, cell.number_format = float(text[:-1]) / 100, "0%"
    else:
        cell.value = date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text or None


def xlsx(text=None, name="file.xlsx", change=None, **sheets):
    """Numbers, dates and percentages are typed as in Excel, and a cell "<" is merged with its left one."""
    book = Workbook()
    book.remove(book.active)
    for title, content in (sheets or {"Sheet1": text}).items():
        sheet = book.create_sheet(title.replace("_", " "))
        for row, cells in enumerate(_rows(content), 1):
            for column, cell in enumerate(cells, 1):
                _put(sheet.cell(row, column), "" if cell == "<" else cell)
            for run in re.finditer("x<+", "".join("<" if cell == "<" else "x" for cell in cells)):
                sheet.merge_cells(None, row, run.start() + 1, row, run.end())
    if change:
        change(book)
    book.save(content := io.BytesIO())
    return Upload(name, content.getvalue())


def text_file(text, name="file.csv", separator=";", encoding="utf-8"):
    rows = [["" if cell == "<" else cell for cell in row] for row in _rows(text)]
    csv.writer(content := io.StringIO(), delimiter=separator).writerows(rows)
    return Upload(name, content.getvalue().encode(encoding))


either_format = pytest.mark.parametrize("save", [xlsx, text_file])


def read(*uploads, base=None, answers=(), **corrections):
    """`answers` go to the open questions in turn."""
    given = {}
    for answer in answers:
        reading = read_files(uploads, Corrections(answers=given, **corrections), base)
        given[reading.open_questions[0].key] = answer
    return read_files(uploads, Corrections(answers=given, **corrections), base).settled()


def answered(*uploads, base=None, headings=None, **answers):
    """With answers by their keys, and meanings by heading, as the command line gives them."""
    return read_files(uploads, Corrections(answers=answers, headings=headings or {}), base).settled()


def tables(*uploads, base=None, **corrections):
    return [
        table for file in read_files(uploads, Corrections(**corrections), base).files for table in file.tables
    ]


def refusal(*uploads, base=None):
    with pytest.raises(InputError) as caught:
        build_problem(read(*uploads, base=base))
    return str(caught.value)


def values(dataset, sheet, column, keys=("supplier", "product", "period", "scenario", "from quantity")):
    """By the row's keys, joined with slashes. Repeated demand adds up."""
    found = {}
    for row in dataset.rows(sheet):
        if column in row.values:
            key = "/".join(str(row.values[key]) for key in keys if key in row.values)
            assert key not in found or sheet == "Demand", f"{key} is given twice"
            found[key] = found[key] + row.values[column] if key in found else row.values[column]
    return found


def prices(dataset):
    return values(dataset, "Offers", "price")


def demand(dataset):
    return values(dataset, "Demand", "demand")


def scores(dataset):
    """From 0 to 10, by supplier."""
    problem = build_problem(dataset)
    pairs = zip(problem.offers.supplier, problem.offers.score[:, 0], strict=True)
    return {problem.suppliers.names[supplier]: round(float(score), 2) for supplier, score in pairs}


def planned(dataset):
    return solve(build_problem(dataset))


def cost(dataset):
    return round(planned(dataset).summary.expected_cost, 2)


def best_scored(dataset):
    """Over all criteria, green or not."""

    def points(row, criterion):
        span = criterion["best"] - criterion["worst"]
        return criterion["weight"] * (row[criterion["criterion"]] - criterion["worst"]) / span

    criteria = [row.values for row in dataset.rows("Criteria")]
    found = {
        row.values["supplier"]: sum(points(row.values, each) for each in criteria)
        for row in dataset.rows("Scores")
    }
    return [supplier for supplier, score in found.items() if score == max(found.values())]


def notes(dataset):
    return "\n".join(map(str, dataset.notes))


def warnings(dataset):
    return "\n".join(note.text for note in dataset.notes if note.level == "warning")


BASE = Dataset.of(
    {
        "Demand": [
            {"product": product, "period": period, "demand": 10.0}
            for product in ("Bolt", "Nut")
            for period in ("2027-01", "2027-02")
        ],
        "Offers": [{"supplier": supplier, "product": "Bolt", "price": 1.0} for supplier in ("Acme", "Birk")],
    }
)
