import io

import openpyxl
import pytest

from core.data.schema.sheets import SHEETS
from core.data.workbook import reference
from core.data.workbook.template import template_bytes
from core.problem.validation.build import build_problem
from core.reading.files import read_dataset


@pytest.fixture
def template():
    return openpyxl.load_workbook(io.BytesIO(template_bytes()))


def rule_at(sheet, cell):
    return next(rule for rule in sheet.data_validations.dataValidation if cell in rule)


def test_every_column_is_in_row_1_with_its_help(template):
    for name, sheet in SHEETS.items():
        headings = template[name][1][: len(sheet.columns)]
        assert [cell.value for cell in headings] == list(sheet.columns)
        assert all(cell.comment.text for cell in headings)


def test_cells_offer_choices_and_state_units(template):
    assert rule_at(template["Trucks"], "B2").formula1 == '"own,supplier"'
    assert rule_at(template["Settings"], "B3").formula1 == '"practical,paper"'
    assert rule_at(template["Offers"], "B9").formula1.startswith("Demand!$A$2")
    assert "tonnes CO₂e per unit" in rule_at(template["Offers"], "H2").prompt


def test_a_filled_in_template_reads_without_warnings(template, tmp_path):
    template["Demand"].append(["Resin", None, "2027-01", None, 400])
    template["Offers"].append(["Acme", "Resin", None, None, None, 12.5])
    template.save(tmp_path / "filled.xlsx")
    problem = build_problem(read_dataset([tmp_path / "filled.xlsx"]))
    assert (problem.products.demand.sum(), problem.offers.price.sum()) == (400, 12.5)
    assert (problem.criteria, problem.settings.omega) == ((), 5)
    assert [note for note in problem.notes if note.level == "warning"] == []


def test_the_reference_page_is_current():
    page = reference.PAGE.read_text(encoding="utf-8")
    assert page == reference.renewed(page), "run: python -m core.data.workbook.reference"
