"""The editor's edits, apart from the table that shows them."""

import json

import pytest

from core.data.messages import InputError
from core.data.samples.catalog import SAMPLES
from core.data.schema.sheets import SHEETS
from core.problem.validation.build import build_problem
from core.projects.edits import applied, combined, rebased
from core.projects.workspace import Workspace
from core.reading.files import read_dataset
from pages.data.editor import UNSAVED
from pages.data.frames import Grid, heading_of
from tests.pages.apps import open_app, text_of, workspace_of
from tests.tiny import demand, offer, row, tiny_dataset

BASE = tiny_dataset()
CHEAP, DEAR = offer("Cheap", 10), offer("Dear", 12)


def typed(cells=None, added=(), deleted=(), earlier=()):
    grid = Grid(BASE, "Offers", BASE.columns("Offers"), earlier)
    return grid.with_typing({"edited_rows": cells or {}, "added_rows": added, "deleted_rows": deleted})


def result(edits, offers=(CHEAP, DEAR)):
    rows = tiny_dataset(Offers=offers).rows("Offers")
    edits, clashes = rebased(edits, "Offers", rows)
    return [each.values for each in applied(edits, "Offers", rows)], clashes


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.key)
def test_typing_again_what_every_cell_shows_changes_no_figure(sample):
    dataset = read_dataset([sample.path])
    for sheet in SHEETS:
        grid = Grid(dataset, sheet, dataset.columns(sheet))
        cells = {place: line.dropna().to_dict() for place, line in grid.frame.iterrows()}
        for edit in grid.with_typing({"edited_rows": cells, "added_rows": [], "deleted_rows": []}):
            figures = {name: value for name, value in edit["was"].items() if isinstance(value, float)}
            assert {name: edit["now"][name] for name in figures} == pytest.approx(figures, rel=1e-9)
            assert edit["now"].keys() == edit["was"].keys()


def test_every_figure_has_its_unit_in_its_heading():
    dataset = tiny_dataset(
        Scores=[row(supplier="Cheap", Energy=3)], Criteria=[row(criterion="energy", best=5)]
    )
    for sheet in SHEETS.values():
        for column in sheet.columns.values():
            is_figure = column.kind == "number" and column.name not in ("round", "year")
            assert not is_figure or heading_of(dataset, sheet.name, column.name, None).endswith(")")
    assert heading_of(dataset, "Offers", "price", "EUR") == "Price (EUR per unit)"
    assert heading_of(dataset, "Scores", "Energy", "EUR") == "Energy (0 worst, 5 best)"
    abroad = tiny_dataset(Offers=[offer("Far", 1, currency="USD")])
    assert heading_of(abroad, "Offers", "price", "EUR") == "Price (row's currency per unit)"


def test_a_share_is_shown_and_typed_in_per_cent():
    edits = typed({0: {"duty": 7}})
    assert result(edits)[0][0]["duty"] == 0.07
    assert Grid(BASE, "Offers", ["duty"], edits).frame["duty"][0] == 7


def test_a_fault_in_an_edit_names_the_row_as_it_is_shown():
    edits = typed({1: {"price": -1}}, [offer("00120", 2.0, "Blot")], [0])
    with pytest.raises(InputError, match=r"row 3: The price is -1(?s:.*)row 4: The product “Blot”"):
        build_problem(BASE.with_rows("Offers", applied(edits, "Offers", BASE.rows("Offers"))))


def test_typing_goes_on_from_edits_that_were_kept():
    earlier = typed({1: {"price": 13}}, [offer("New", 9)], [0])
    edits = typed({0: {"capacity": 5}, 1: {"price": 8}}, earlier=earlier)
    assert result(edits) == ([offer("Dear", 13, capacity=5), offer("New", 8)], [])


def test_an_edit_follows_its_row_and_joins_another_tabs_change_to_it():
    theirs = [offer("First", 1), CHEAP, offer("Dear", 12, capacity=5)]
    assert result(typed({1: {"price": 11}}), theirs) == ([*theirs[:2], offer("Dear", 11, capacity=5)], [])


@pytest.mark.parametrize(
    ("edits", "theirs", "saved", "clash"),
    [
        (typed({1: {"price": 11}}), [offer("Dear", 14)], [offer("Dear", 11)], "to 14 since you typed 11"),
        (typed({1: {"price": 11}}), [CHEAP], [CHEAP, offer("Dear", 11)], "Dear and Bolt has been deleted"),
        (typed(deleted=[1]), [CHEAP, offer("Dear", 14)], [CHEAP], "changed since you deleted it"),
    ],
)
def test_a_clash_is_said(edits, theirs, saved, clash):
    rows, (said,) = result(edits, theirs)
    assert rows == saved and clash in said


def test_two_tabs_that_type_at_once_keep_both_and_a_saved_edit_does_not_return():
    before = typed(added=[offer("New", 9)])
    mine = typed({0: {"price": 1}}, earlier=before)
    theirs = typed({0: {"capacity": 5}, 1: {"price": 2}}, earlier=before)
    both = [offer("Cheap", 1, capacity=5), offer("Dear", 2), offer("New", 9)]
    assert result(combined(before, mine, theirs))[0] == both
    assert combined(before, mine, []) == typed({0: {"price": 1}})


def test_saving_works_after_a_change_in_another_tab_but_asks_first_about_a_clash():
    app = open_app("pages/data/data.py", BASE)
    space = workspace_of(app)
    space.keep(UNSAVED, {"Offers": typed({1: {"price": 11}})})
    assert "Not yet saved: 1 row of Offers" in text_of(app.run().main)
    Workspace(space.store).edit(tiny_dataset(Demand=demand(5), Offers=[CHEAP, offer("Dear", 14)]))

    def save():
        next(each for each in app.button if each.label == "Save changes").click().run()
        return space.dataset.rows("Offers")[1].values["price"]

    assert save() == 14 and "since you typed 11" in text_of(app.main)
    assert save() == 11 and space.problem.products.demand.sum() == 5
    assert (space.kept(UNSAVED), space.next_undo.name) == (None, "Edit 1 row of Offers")


def test_long_names_leave_room_for_the_price():
    app = open_app("pages/data/data.py", tiny_dataset(Offers=[offer("A very long name " * 5, 10)]))
    columns = json.loads(app.dataframe[0].proto.columns)
    assert columns["supplier"]["width"] == 280 and not columns["product"].get("width")
