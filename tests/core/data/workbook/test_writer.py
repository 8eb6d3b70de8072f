import io
import json
import tempfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.names import fold
from core.data.schema.sheets import SHEETS
from core.data.workbook.saving import save_whole
from core.data.workbook.writer import workbook_bytes, write_workbook
from core.problem.validation.build import build_problem
from core.reading.files import read_dataset

HERE = Path(__file__).parent
FORMAT_1 = Dataset.of(json.loads((HERE / "format-1.json").read_text()))
AWKWARD = [
    "=1+1",
    "+1",
    "-x",
    "@a",
    "'q",
    "#N/A",
    "007",
    "1e5",
    "1.50",
    "NA",
    "TRUE",
    "Total",
    "<b>x</b>&amp;",
]
AWKWARD += [
    "$a$ *b*",
    "a\x01b",
    "a\x1bb",
    "_x0041_",
    "_x005F_x0041_",
    "Ærø 株式会社 🌱",
    "12 %",
    "2027-01-05",
]

letters = st.characters(categories=["L", "N", "P", "S"])
names = st.sampled_from(AWKWARD) | st.text(letters, min_size=1, max_size=8).filter(fold)
periods = st.sampled_from(
    ["1", "12", "007", "2027", "2027-03", "Mar 2027", "Q1", "2027-W05", "Phase A", "=A1"]
)


def values_of(column):
    if column.kind == "number":
        return st.floats(column.minimum, column.maximum)
    if column.kind in ("choice", "yes/no"):
        return st.sampled_from(column.choices or ("yes", "no"))
    return periods if column.kind == "period" else names


def rows_of(sheet):
    columns = {name: values_of(column) for name, column in sheet.columns.items()}
    if sheet.name == "Scores":
        columns |= {"audit": st.floats(0, 10), "=waste": st.floats(-1e9, 1e9)}
    needed = {key.name: columns.pop(key.name) for key in sheet.keys if key.required}
    last = list(columns)[-1]
    return st.lists(st.fixed_dictionaries(needed | {last: columns.pop(last)}, optional=columns), max_size=3)


datasets = st.fixed_dictionaries(
    {name: rows_of(sheet) for name, sheet in SHEETS.items() if name != "Settings"}
    | {"Settings": st.just([{"setting": "format", "value": 3.0}])}
).map(Dataset.of)


def reread(dataset, chosen=None):
    with tempfile.TemporaryDirectory() as folder:
        write_workbook(dataset, Path(folder, "case.xlsx"), chosen)
        return read_dataset([Path(folder, "case.xlsx")])


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(datasets)
def test_writing_and_reading_changes_nothing(dataset):
    assert reread(dataset) == dataset


def test_text_is_stored_as_typed_and_never_as_a_formula():
    texts = [*AWKWARD, "a\r\nb", " padded "]
    content = workbook_bytes(Dataset.of({"Demand": [{"product": text} for text in texts]}))
    cells = openpyxl.load_workbook(io.BytesIO(content))["Demand"]["A"]
    assert {cell.data_type for cell in cells} == {"s"}
    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("Demand").to_python()
    assert [row[0] for row in rows[1:]] == texts


def test_text_too_long_for_a_cell_is_refused_and_not_cut():
    with pytest.raises(InputError, match="sheet Demand, cell A2"):
        workbook_bytes(Dataset.of({"Demand": [{"product": "x" * 40_000}]}))


def test_the_settings_in_force_replace_those_of_the_data():
    chosen = build_problem(FORMAT_1).with_settings(omega=0.1 + 0.2, banking=False, carbon_value=None).settings
    assert build_problem(reread(FORMAT_1, chosen)).settings == chosen


def test_the_kept_format_1_workbook_still_opens():
    """The workbook is a promise to everyone who has saved one: never write it again."""
    dataset = read_dataset([HERE / "format-1.xlsx"])
    assert dataset == FORMAT_1
    problem = build_problem(dataset)
    assert problem.products.names == ("Resin", "00420")
    assert (len(problem.rules), problem.settings.carbon_value) == (6, 120)


def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def fill_the_disk(path, content):
        path.write_text("half")
        raise OSError

    (tmp_path / "case.xlsx").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(OSError):
        save_whole(tmp_path / "case.xlsx", b"new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
