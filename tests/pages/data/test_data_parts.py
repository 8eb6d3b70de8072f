"""What becomes of uploaded files, apart from how the page shows it."""

import pytest

from core.data.messages import InputError
from core.data.workbook.writer import workbook_bytes
from core.reading.cells.opening import Upload
from pages.data.draft import Draft, missing_sheets
from tests.core.reading.sheets import BASE, prices, xlsx

PRICE_LIST = xlsx("Vendor | Item | Price\nAcme | Bolt | 7", "prices.xlsx")


def test_a_price_list_alone_lacks_the_demand_unless_it_adds_to_the_data():
    alone = Draft((PRICE_LIST,)).examine()
    assert (missing_sheets(alone.reading.dataset), alone.faults, alone.data) == (["Demand"], (), None)
    added = Draft((PRICE_LIST,), BASE, "mine.xlsx").examine().data
    assert (prices(added.dataset)["Acme/Bolt"], added.title) == (7, "mine.xlsx, with prices.xlsx")


def test_only_our_own_workbook_needs_no_review():
    assert Draft((Upload("case.xlsx", workbook_bytes(BASE)),)).examine().needs_no_review
    assert not Draft((PRICE_LIST,), BASE).examine().needs_no_review


def test_files_that_are_too_large_together_are_refused(monkeypatch):
    monkeypatch.setattr("pages.data.draft.MOST_ROWS", 2)
    with pytest.raises(InputError, match="Together the tables have"):
        Draft((PRICE_LIST,), BASE).examine()
