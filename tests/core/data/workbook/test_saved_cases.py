import pytest

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.workbook.cells import as_bytes, new_workbook
from core.data.workbook.saved_cases import SHEET_NAME, add_saved_cases, read_saved_cases
from core.data.workbook.writer import workbook_bytes

RECORDS = [{"name": "=1+1 _x0041_ é\x01", "orders": [n / 7 for n in range(9000)]}, {"name": "b", "on": None}]


def test_records_of_any_length_come_back_unchanged():
    workbook = new_workbook()
    add_saved_cases(workbook, RECORDS)
    assert read_saved_cases(as_bytes(workbook)) == RECORDS


def test_other_files_have_none():
    assert read_saved_cases(workbook_bytes(Dataset())) == read_saved_cases(b"product,demand\n") == []


def test_a_damaged_record_is_named():
    workbook = new_workbook()
    add_saved_cases(workbook, RECORDS)
    workbook[SHEET_NAME]["B3"] = "{oops"
    with pytest.raises(InputError, match="sheet Saved cases, row 3"):
        read_saved_cases(as_bytes(workbook))
