"""What the Data and Scores pages work out, apart from how they show it."""

from core.reading.cells.opening import Upload
from core.workbook.writer import workbook_bytes
from pages.data.draft import Draft
from pages.shared.case import Data
from tests.core.reading.sheets import BASE, prices, xlsx

MINE = Data.of(BASE, "mine.xlsx")
PRICE_LIST = xlsx("Vendor | Item | Price\nAcme | Bolt | 7", "prices.xlsx")


def test_a_price_list_alone_lacks_the_demand_unless_it_adds_to_the_data():
    alone = Draft((PRICE_LIST,), None)
    assert (alone.missing, alone.outcome) == (["Demand"], ())
    added = Draft((PRICE_LIST,), MINE).outcome
    assert (prices(added.dataset)["Acme/Bolt"], added.title) == (7, "mine.xlsx, with prices.xlsx")


def test_only_our_own_workbook_needs_no_review():
    assert Draft((Upload("case.xlsx", workbook_bytes(BASE)),), None).needs_no_review
    assert not Draft((PRICE_LIST,), MINE).needs_no_review
