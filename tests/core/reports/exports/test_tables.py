import csv
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from core.data.text.columns import table_columns
from core.reports.exports.csv_file import safe_csv
from core.reports.exports.excel import tables_to_excel


def read_csv(frame):
    return list(csv.reader(io.StringIO(safe_csv(frame).decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize("text", ["=1+1", "+1", "-2+3", "@A1", " =1", "\t1", "＝1"])
def test_csv_text_cannot_start_a_formula(text):
    assert read_csv(pd.DataFrame({text: [text]})) == [["'" + text], ["'" + text]]


def test_csv_text_cannot_start_one_after_a_semicolon():
    assert read_csv(pd.DataFrame({"name": ["a;=1+1"]}))[1] == ["a;'=1+1"]


def test_csv_leaves_numbers_and_ordinary_text_alone():
    frame = pd.DataFrame({"name": ['Ærø, "A-1"', None], "change": [-1.5, np.nan], "count": [3, 4]})
    assert read_csv(frame)[1:] == [['Ærø, "A-1"', "-1.5", "3"], ["", "", "4"]]


@pytest.mark.parametrize(
    ("heading", "values", "texts", "excel_format"),
    [
        ("Spend", [1234.4, -20000.0], ["€1,234", "−€20,000"], '"€"#,##0'),
        ("Unit price", [1200.5, 0.0125], ["€1,200.50", "€0.0125"], '"€"#,##0.00##'),
        ("Full", [0.925, np.nan], ["92.5 %", ""], "0.0%"),
        ("Tonnes", [0.004, 0.0125], ["0.00400", "0.01250"], "#,##0.00000"),
        ("Limit", [5.0, np.inf], ["5", "no limit"], "General"),
    ],
)
def test_a_column_is_written_to_suit_its_figures(heading, values, texts, excel_format):
    (column,) = table_columns(pd.DataFrame({heading: values}), "EUR")
    assert ([*map(column.text, column.values)], column.excel_format) == (texts, excel_format)


def test_any_titles_and_tables_make_a_valid_workbook():
    frame = pd.DataFrame({"Gain": [0.25], "Binds": [np.True_]})
    frame.attrs["share"] = ["Gain"]
    tables = {"a/b " * 20: frame, "A:B " * 20: frame.iloc[:0], "": pd.DataFrame()}
    workbook = openpyxl.load_workbook(io.BytesIO(tables_to_excel(tables, paragraphs=["The finding."])))
    assert len({name.lower() for name in workbook.sheetnames if len(name) <= 31}) == 3
    rows = list(workbook.worksheets[0].iter_rows(max_col=2))
    assert rows[1][0].value == "The finding."
    assert [(cell.value, cell.number_format) for cell in rows[-1]] == [(0.25, "0.0%"), ("yes", "General")]
