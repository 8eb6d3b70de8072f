"""What becomes of uploaded files and of pointing at them, apart from how the page shows it."""

import pytest

from core.data.messages import InputError
from core.data.workbook.writer import workbook_bytes
from core.reading.cells.opening import Upload
from pages.data.draft import Draft, missing_sheets
from pages.data.pending import Pending, file_views
from pages.data.review.sheets import sheets_of
from pages.data.review.table import TableInHand
from tests.core.reading.sheets import BASE, demand, prices, text_file, xlsx

PRICE_LIST = xlsx("Vendor | Item | Price\nAcme | Bolt | 7", "prices.xlsx")
NEED = xlsx("Item | Quantity\nBolt | 10\nNut | 20", "spring_need.xlsx")


def pointed(upload, *actions, others=()):
    """After each action of the grid on the first table of `upload`, in turn."""
    pending = Pending("", Draft((*others, upload)))
    (sheet,) = sheets_of(upload)
    for action in actions:
        file = next(
            each for each in file_views(pending.draft, pending.draft.examine()) if each.name == upload.name
        )
        hand = TableInHand(pending, file, sheet, next(iter(file.used), None))
        hand.act(action) if isinstance(action, dict) else action(hand)
    return pending, pending.draft.examine()


def test_a_price_list_alone_lacks_the_demand_unless_it_adds_to_the_data():
    alone = Draft((PRICE_LIST,)).examine()
    assert (missing_sheets(alone.reading.dataset), alone.faults, alone.data) == (["Demand"], (), None)
    assert prices(Draft((PRICE_LIST,), BASE).examine().data.dataset)["Acme/Bolt"] == 7


def test_only_a_new_project_from_a_buyers_own_files_starts_on_the_cheapest_plan():
    def weights(draft):
        settings = draft.examine().data.problem.settings
        return settings.weight_carbon, settings.weight_green

    assert weights(Draft((PRICE_LIST, NEED))) == (0, 0)
    assert weights(Draft((PRICE_LIST,), BASE)) == (1, 1)
    assert weights(Draft((Upload("case.xlsx", workbook_bytes(BASE)),))) == (1, 1)
    assert Draft((PRICE_LIST, NEED)).examine().data.title == "Spring need"


def test_files_that_are_too_large_together_are_refused(monkeypatch):
    monkeypatch.setattr("pages.data.draft.MOST_ROWS", 2)
    with pytest.raises(InputError, match="Together the tables have"):
        Draft((PRICE_LIST,), BASE).examine()


def test_a_quote_with_no_headings_is_read_by_pointing_alone():
    quote = xlsx("Acme | |\n | |\nx1 | Bolt | 250\nx2 | Nut | 900\nx3 | Nut | 120", "quote.xlsx")
    _, examined = pointed(
        quote,
        lambda hand: hand.set_kind("Offers"),
        {"type": "rows", "first": 2, "last": 2, "use": "first row"},
        {"type": "meaning", "first": 1, "last": 1, "meaning": "product"},
        {"type": "meaning", "first": 2, "last": 2, "meaning": "price"},
        {"type": "details", "column": 2, "typed": {"factor": "0,01", "add": "1"}},
        {"type": "rows", "first": 3, "last": 3, "use": ""},
        {"type": "name", "key": "supplier", "name": "Birk"},
        others=[NEED],
    )
    assert prices(examined.reading.dataset) == {"Birk/Bolt": 3.5, "Birk/Nut": 2.2}


def test_a_range_leaves_out_what_lies_beyond_it_and_undo_brings_that_back():
    need = xlsx("Item | Quantity\nBolt | 10\nNut | 20\nPin | 30")
    pending, examined = pointed(need, {"type": "range", "cells": [0, 0, 2, 1]})
    assert demand(examined.reading.dataset) == {"Bolt/Whole term": 10, "Nut/Whole term": 20}
    pending.undo()
    assert len(demand(pending.draft.examine().reading.dataset)) == 3


def test_several_columns_take_their_sites_from_their_headings():
    need = xlsx("Item | North | South\nBolt | 10 | 5")
    across = {"type": "meaning", "first": 1, "last": 2, "meaning": "demand/site"}
    _, examined = pointed(need, lambda hand: hand.set_kind("Demand"), across)
    rows = [(row.values["site"], row.values["demand"]) for row in examined.reading.dataset.rows("Demand")]
    assert rows == [("North", 10), ("South", 5)]


@pytest.mark.parametrize(
    ("typed", "said"),
    [({"add": "lots"}, "not a number"), ({"count": "1,000"}, "two ways"), ({"count": "0"}, "above 0")],
)
def test_a_detail_that_cannot_be_is_refused_and_changes_nothing(typed, said):
    pending, _ = pointed(PRICE_LIST, {"type": "details", "column": 2, "typed": typed})
    assert said in pending.refusal and not pending.draft.corrections.recipes


def test_every_row_of_a_long_sheet_can_be_shown():
    (sheet,) = sheets_of(text_file("Item | Price\n" + "\n".join(f"P{at} | {at}" for at in range(7000))))
    assert len(sheet.blocks) > 1 and sheet.row(7000) == ["P6999", "6999", ""]
