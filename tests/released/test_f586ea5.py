"""What the second release wrote opens whole: a plan pack of format 2, and the SQLite store."""

import json
import shutil
from pathlib import Path

import pytest

import core
from core.analysis.studies.cases import SavedCase
from core.cli.main import main
from core.data.workbook.saved_cases import read_saved_cases
from core.projects.adopted import Adopted
from core.projects.library import listed_projects
from core.projects.store.user_store import UserStore
from core.projects.unsaved import save_edits
from core.projects.workspace import Workspace
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset
from core.reading.pipeline import read_files
from pages.data.keeping import kept_corrections
from tests.pages.apps import open_app, text_of
from tests.released.test_promises import assert_same_shape
from tests.released.writing import remember

RELEASE = Path(__file__).parent / "f586ea5"
PACK = RELEASE / "plan-pack.xlsx"
PRINTED = json.loads((RELEASE / "solve.json").read_text(encoding="utf-8"))
ROWS = {"Rules": 9, "Open orders": 2, "Past purchases": 48, "Factors": 1, "Currencies": 2, "Current plan": 66}


@pytest.fixture
def store(tmp_path):
    shutil.copytree(RELEASE / "storage", tmp_path / "storage")
    return UserStore(tmp_path / "storage", "this computer")


def cases(records):
    saved = map(SavedCase.from_record, records)
    return [
        (each.name, each.restored()[1].settings.omega, round(each.summary.expected_cost)) for each in saved
    ]


def column(space, sheet, name):
    return [row.values[name] for row in space.dataset.rows(sheet)]


def assert_is_the_autumn_tender(dataset, problem, records):
    assert {sheet: len(dataset.rows(sheet)) for sheet in ROWS} == ROWS
    assert [row.values["quantity"] for row in dataset.rows("Open orders")] == [45, 30]
    assert (len(problem.products.names), len(problem.suppliers.names), len(problem.periods)) == (5, 7, 6)
    assert PRINTED["settings"].items() <= problem.settings.as_dict().items()
    assert cases(records) == [("As quoted", 5, 7_436_554), ("More cover", 5.5, 7_453_304)]


def test_the_pack_restores_its_case_and_the_json_keeps_its_keys_and_figures(capsys):
    assert_is_the_autumn_tender(read_dataset([PACK]), core.read(PACK), read_saved_cases(PACK.read_bytes()))
    assert main(["solve", str(PACK), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert_same_shape(printed, PRINTED)
    assert printed["status"] == "optimal"
    assert printed["summary"]["expected_cost"] == pytest.approx(7_450_666, rel=0.01)
    for name, then in PRINTED["goals"].items():
        assert printed["goals"][name]["ideal"] == pytest.approx(then["ideal"], abs=0.01 * then["scale"])


def test_a_plan_that_was_chosen_by_hand_keeps_its_cost():
    """That release stored its orders by position, here for the pack's data with ω = 4."""
    record = json.loads((RELEASE / "chosen-plan.json").read_text(encoding="utf-8"))
    plan = Adopted.from_record(record, core.read(PACK).with_settings(omega=4)).plan
    assert plan.summary.expected_cost == pytest.approx(7_433_916.38, abs=0.01)


def test_the_store_opens_on_its_last_project_with_its_undo_step(store):
    space = Workspace(store)
    assert (space.name, space.notices, space.next_undo.name) == (
        "Autumn tender",
        [],
        "Edit 1 row of Open orders",
    )
    assert_is_the_autumn_tender(space.dataset, space.problem, space.saved_cases)
    space.undo()
    assert column(Workspace(store), "Open orders", "quantity") == [40, 30]
    space.redo()
    assert_is_the_autumn_tender(space.dataset, space.problem, space.saved_cases)


def test_the_stores_other_project_has_its_undo_step_and_its_unsaved_edit(store):
    (id,) = [each.id for each in listed_projects(store) if each.name == "Workshop parts"]
    space = Workspace(store)
    space.open_project(id)
    page = text_of(open_app("pages/data/tables.py", store=store).main)
    assert "Not yet saved: 1 row of Offers" in page

    def cost():
        return core.solve(space.problem).summary.expected_cost

    def price(supplier, product):
        offers = zip(
            *(column(space, "Offers", name) for name in ("supplier", "product", "price")), strict=True
        )
        return next(each[2] for each in offers if each[:2] == (supplier, product))

    assert (space.problem.settings.omega, cost()) == (4.5, pytest.approx(1700))
    assert [(name, saved) for name, _, saved in cases(space.saved_cases)] == [("First quotes", 1800)]
    assert (space.next_undo.name, price("Acme", "Bolt"), price("Best", "Nut")) == (
        "Edit 1 row of Offers",
        9,
        4,
    )
    space.undo()
    save_edits(space)
    assert (price("Acme", "Bolt"), price("Best", "Nut")) == (10, 3)


def test_remembered_answers_about_columns_still_read_their_table(store):
    said = {"Kdo": "supplier", "Co": "product", "Kolik": "price"}
    remember(store, "columns", {"cb8955cd48021228": said})
    files = [Upload("ceny.csv", b"Kdo,Co,Kolik\nAcme,Bolt,10\nBest,Bolt,12\n")]
    assert read_files(files).column_questions
    reading = read_files(files, kept_corrections(Workspace(store), is_new=True))
    assert not reading.column_questions
    assert [each.values["price"] for each in reading.dataset.rows("Offers")] == [10, 12]
