"""The editor's edits, apart from the table that shows them."""

import json

import pytest

from core.data.dataset import Row
from core.data.messages import InputError, Place
from core.data.samples.catalog import SAMPLES
from core.data.schema.sheets import SHEETS
from core.problem.validation.build import build_problem
from core.projects.edits import applied, rebased, with_typing
from core.projects.store.user_store import UserStore
from core.projects.unsaved import UNSAVED, doubts, keep_typing, save_edits
from core.projects.workspace import Workspace
from core.reading.files import read_dataset
from pages.data.frames import Grid, columns_in_use, heading_of
from tests.pages.apps import click, open_app, text_of, workspace_of
from tests.tiny import offer, row, tiny_dataset

BASE = tiny_dataset()
CHEAP, DEAR = offer("Cheap", 10), offer("Dear", 12)


def typings(cells=None, added=(), deleted=(), earlier=(), dataset=BASE):
    grid = Grid(dataset, "Offers", dataset.columns("Offers"), earlier)
    return grid.typings(
        {}, grid.touched({"edited_rows": cells or {}, "added_rows": added, "deleted_rows": deleted})
    )


def typed(cells=None, added=(), deleted=(), earlier=()):
    return with_typing(earlier, typings(cells, added, deleted, earlier), "Offers", BASE.rows("Offers"))


def result(edits, offers=(CHEAP, DEAR)):
    rows = tiny_dataset(Offers=offers).rows("Offers")
    edits = rebased(edits, "Offers", rows)
    said = [doubt.text for doubt in doubts({"Offers": edits})]
    return [each.values for each in applied(edits, "Offers", rows)], said


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.key)
def test_typing_again_what_every_cell_shows_changes_no_figure(sample):
    dataset = read_dataset([sample.path])
    for sheet in SHEETS:
        grid = Grid(dataset, sheet, columns_in_use(dataset, sheet, [], []))
        cells = {place: line.dropna().to_dict() for place, line in grid.frame.iterrows()}
        touched = grid.touched({"edited_rows": cells, "added_rows": [], "deleted_rows": []})
        for _, was, _, now in grid.typings({}, touched):
            figures = {name: value for name, value in was.items() if isinstance(value, float)}
            assert {name: now[name] for name in figures} == pytest.approx(figures, rel=1e-9)
            assert now.keys() == was.keys()


@pytest.mark.parametrize(
    ("text", "price"),
    [
        ("9,5", 9.5),
        ("0,125", 0.125),
        ("1.250", 1.25),
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1 250,5", 1250.5),
        ("1,250,000", 1.25e6),
        ("2e-3", 0.002),
    ],
)
def test_a_number_may_be_typed_with_a_point_or_a_comma(text, price):
    assert result(typed({0: {"price": text}})) == ([offer("Cheap", price), DEAR], [])


@pytest.mark.parametrize("text", ["1,250", "nine", "nan", "9,5,1", "9 5"])
def test_what_is_not_clearly_a_number_stays_as_typed_and_is_pointed_out(text):
    edits = typed({0: {"price": text}})
    assert f"“{text}” is not clear as a price" in result(edits)[1][0]
    assert Grid(BASE, "Offers", ["price"], edits).frame["price"][0] == text


def test_every_figure_has_its_unit_in_its_heading():
    dataset = tiny_dataset(
        Scores=[row(supplier="Cheap", Energy=3)], Criteria=[row(criterion="energy", best=5)]
    )
    for sheet in SHEETS.values():
        for column in sheet.columns.values():
            is_figure = column.kind == "number" and not column.name.endswith(("round", "year"))
            assert not is_figure or heading_of(dataset, sheet.name, column.name, None).endswith(")")
    assert heading_of(dataset, "Offers", "price", "EUR") == "Price (EUR per unit)"
    assert heading_of(dataset, "Scores", "Energy", "EUR") == "Energy (0 worst, 5 best)"
    abroad = tiny_dataset(Offers=[offer("Far", 1, currency="USD")])
    assert heading_of(abroad, "Offers", "price", "EUR") == "Price (row's currency per unit)"


def test_a_share_is_shown_and_typed_in_per_cent():
    edits = typed({0: {"duty": "7 %"}})
    assert result(edits)[0][0]["duty"] == 0.07
    assert Grid(BASE, "Offers", ["duty"], edits).frame["duty"][0] == "7"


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
        (
            typed({1: {"price": 11}}),
            [offer("Dear", 14)],
            [offer("Dear", 11)],
            "to 14 elsewhere. Saving keeps 11",
        ),
        (typed({1: {"price": 11}}), [CHEAP], [CHEAP, offer("Dear", 11)], "(Dear, Bolt): it has been deleted"),
        (typed(deleted=[1]), [CHEAP, offer("Dear", 14)], [CHEAP], "Saving deletes it"),
        (typed({1: {"price": "0"}}), [DEAR], [offer("Dear", 0)], "a price of 0 means that it is free"),
    ],
)
def test_a_clash_is_said(edits, theirs, saved, clash):
    rows, (said,) = result(edits, theirs)
    assert rows == saved and clash in said


def test_two_tabs_that_type_at_once_keep_both_and_a_saved_row_is_not_added_again():
    before = typed(added=[offer("New", 9)])
    mine = typings({0: {"price": 1}, 2: {"price": 8}}, earlier=before)
    theirs = typed({0: {"capacity": 5}, 1: {"price": 2}}, earlier=before)
    both = [offer("Cheap", 1, capacity=5), offer("Dear", 2), offer("New", 8)]
    assert result(with_typing(theirs, mine, "Offers", BASE.rows("Offers"))) == (both, [])
    saved = [CHEAP, DEAR, offer("New", 9)]
    later = with_typing([], mine, "Offers", tiny_dataset(Offers=saved).rows("Offers"))
    assert result(later, saved) == ([offer("Cheap", 1), DEAR, offer("New", 8)], [])


@pytest.mark.parametrize("saved_first", [None, 7])
def test_two_figures_for_one_cell_are_both_shown_and_either_can_be_saved(saved_first):
    app = open_app("pages/data/tables.py", BASE)
    space = workspace_of(app)
    stale = Workspace(space.store)
    if saved_first:
        keep_typing(space, "Offers", typings({0: {"price": saved_first}}))
        save_edits(space)
    keep_typing(space, "Offers", typings({0: {"price": 8}}, dataset=space.dataset))
    assert "Not yet saved: 1 row of Offers" in text_of(app.run().main)
    keep_typing(stale, "Offers", typings({0: {"price": 9}}))
    click(app, "Save changes")
    assert "row 2 (Cheap, Bolt): the price was also set to 8 elsewhere. Saving keeps 9." in text_of(app.main)
    click(app, "Use 8")
    click(app, "Save changes")
    assert [each.values for each in space.dataset.rows("Offers")] == [offer("Cheap", 8), DEAR]
    assert (space.kept(UNSAVED), space.next_undo.name) == (None, "Edit 1 row of Offers")


def test_a_name_that_no_upload_may_have_cannot_be_typed_either(tmp_path):
    space = Workspace(UserStore(tmp_path, "me"))
    space.load(BASE, "Bids")
    keep_typing(space, "Offers", typings({1: {"supplier": "A" * 32_000}}))
    with pytest.raises(InputError, match="row 3: This supplier has 32,000 characters"):
        save_edits(space)


def test_only_what_the_data_uses_is_shown_and_the_rest_can_be_added():
    app = open_app("pages/data/tables.py", BASE)
    assert app.pills(key="edited sheet").options == ["Demand", "Offers", "Settings"]
    assert list(app.dataframe[0].value) == ["#", "supplier", "product", "price"]
    for name in ("lead days", "site"):
        app.selectbox(key="add column Offers").select(name).run()
    assert list(app.dataframe[0].value) == ["#", "supplier", "product", "site", "price", "lead days"]
    app.menu_button(key="add table").click("Rebates").run()
    assert list(app.dataframe[0].value) == ["#", "supplier", "from spend", "lots", "rebate"]


def test_an_edit_keeps_the_source_of_the_cells_that_it_leaves():
    cells = {name: Place("bid.xlsx", "Prices", 7, place) for place, name in enumerate(CHEAP, 1)}
    (edited,) = applied(typed({0: {"price": 9}}), "Offers", [Row(CHEAP, cells)])
    assert edited.places == cells | {"price": Place("", "Offers", 2)}


def test_long_names_leave_room_for_the_price():
    app = open_app("pages/data/tables.py", tiny_dataset(Offers=[offer("A very long name " * 5, 10)]))
    columns = json.loads(app.dataframe[0].proto.columns)
    assert columns["supplier"]["width"] == 280 and not columns["product"].get("width")
