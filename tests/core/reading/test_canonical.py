"""Our own format is read exactly."""

import subprocess
import sys
from pathlib import Path

import pytest

from core.data.samples.catalog import SAMPLES
from core.data.workbook.writer import workbook_bytes
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset
from tests.core.reading.sheets import demand, notes, prices, read, refusal, text_file, xlsx

SHEETS = {
    "Settings": "setting | value\nformat | 1",
    "Demand": "product | period | demand\nTotal | 1 | 5\n- | 1 | 6",
    "Offers": "supplier | product | price\nNA | Total | 0\nNA | - | 2",
}


def workbook(**changes):
    return xlsx(**(SHEETS | changes))


def test_odd_names_and_a_price_of_nothing_stand():
    assert prices(read(workbook())) == {"NA/Total": 0, "NA/-": 2}


def test_a_blank_key_is_not_filled_from_above():
    assert "cell A3: The supplier is blank" in refusal(
        workbook(Offers="supplier | product | price\nNA | Total | 1\n | - | 2")
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"Offers": "supplier | product | prise\nNA | Total | 1"},
            "cell C1: “prise” is not a column of Offers. Rename it “price”",
        ),
        ({"Offers": "Vendor | product | price\nNA | Total | 1"}, "Rename it “supplier”"),
        ({"Offers": "supplier | product | price | Price\nNA | Total | 1 | 2"}, "two columns “price”"),
        ({"Suplliers": "supplier | distance\nNA | 4"}, "Rename it “Suppliers”"),
        ({"Trucks": "small | 3"}, "no row of headings"),
    ],
)
def test_a_misspelt_column_or_sheet_is_refused_with_the_near_match(changes, message):
    assert message in refusal(workbook(**changes))


def test_a_foreign_column_or_sheet_is_mentioned_and_our_result_sheets_are_not():
    dataset = read(
        workbook(
            Offers="supplier | product | price | who called\nNA | Total | 1 | Jo",
            Minutes="x",
            Plan_orders="y",
            Saved_cases="z",
        )
    )
    assert len(dataset.notes) == 2
    assert "“who called” is not a column of Offers" in notes(dataset)
    assert "sheet Minutes" in notes(dataset)


def test_headings_may_differ_in_case_and_numbers_and_dates_may_be_typed():
    dataset = read(workbook(Demand="Needs\n\n | Product | PERIOD | Demand \n | Total | 2027-02-01 | 1.234,5"))
    assert demand(dataset) == {"Total/2027-02": 1234.5}


def test_a_later_workbook_replaces_values():
    later = xlsx(
        Settings="setting | value\nformat | 1",
        Offers="supplier | product | price\nna | total | 9",
        name="later.xlsx",
    )
    assert prices(read(workbook(), later)) == {"NA/-": 2, "na/total": 9}


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.key)
def test_the_sheets_of_a_sample_saved_as_csv_files_mean_the_same(sample):
    def facts(dataset):
        keys = (
            "supplier",
            "product",
            "period",
            "scenario",
            "truck",
            "carrier",
            "trader",
            "rule",
            "from quantity",
            "setting",
            "criterion",
        )
        return {
            (sheet, *(row.values.get(key) for key in keys), name): pytest.approx(value)
            for sheet, rows in dataset.tables.items()
            for row in rows
            for name, value in row.values.items()
            if name not in keys and sheet != "Criteria"
        }

    dataset = read_dataset([sample.path])
    files = []
    for sheet, rows in dataset.tables.items():
        lines = [
            dataset.columns(sheet),
            *([str(row.values.get(name, "")) for name in dataset.columns(sheet)] for row in rows),
        ]
        files.append(text_file("\n".join(" | ".join(line) for line in lines), f"{sheet}.csv", ","))
    again = read(*files)
    assert facts(again) == facts(dataset)
    assert read(Upload("again.xlsx", workbook_bytes(again))).rows("Demand") == dataset.rows("Demand")


def test_reading_a_workbook_imports_no_heavy_library():
    code = (
        "import sys; from core.reading.files import read_dataset; read_dataset(sys.argv[1:]);"
        "print(sorted({'pandas', 'openpyxl', 'xlrd', 'core.reading.buyers_files'} & set(sys.modules)))"
    )
    root = Path(__file__).parents[3]
    result = subprocess.run(
        [sys.executable, "-c", code, SAMPLES[0].path], capture_output=True, text=True, cwd=root, check=True
    )
    assert result.stdout.strip() == "[]"
