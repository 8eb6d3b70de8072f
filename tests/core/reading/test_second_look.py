"""What the reader cannot know from its vocabulary, it points out."""

import pytest

from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from tests.core.reading.sheets import demand, prices, read, warnings, xlsx

NEED = "Product | Qty\nBolt | 100\nNut | 200"
BIDS = "Item | Qty | Acme Ltd | Birk AB | {}\nBolt | 100 | 2.5 | 3 | 2.2\nNut | 200 | 4 | 3.5 | {}"


def with_need(text):
    return read(xlsx(NEED, "need.xlsx"), xlsx(text))


@pytest.mark.parametrize(
    ("name", "price", "is_doubted"),
    [("Quirin", 3.1, True), ("Quirin", 3.7, False), ("Quirin SA", 3.1, False)],
)
def test_a_bidder_that_is_no_firm_and_always_lowest_is_doubted(name, price, is_doubted):
    assert ("lowest on every line" in warnings(read(xlsx(BIDS.format(name, price))))) == is_doubted


def test_the_flag_in_that_warning_leaves_the_bidder_out():
    upload = xlsx(BIDS.format("Quirin", 3.1))
    assert '--column "Quirin=ignore"' in warnings(read(upload))
    dataset = read_files([upload], Corrections(headings={"Quirin": "ignore"})).settled()
    assert "Quirin/Bolt" not in prices(dataset)


@pytest.mark.parametrize(
    ("heading", "is_doubted"),
    [("Price/M", True), ("Prix au cent", True), ("Price per unit", False), ("Price per 100", False)],
)
def test_a_price_per_something_unknown_is_doubted(heading, is_doubted):
    dataset = with_need(f"Supplier | Product | {heading}\nAcme | Bolt | 20\nAcme | Nut | 30")
    assert ("is read as unit price, whatever" in warnings(dataset)) == is_doubted


def test_receipts_do_not_replace_the_demand_in_silence():
    receipts = xlsx(
        "GRN | Supplier | Product | Qty\nG1 | Acme | Bolt | 75\nG2 | Birk | Nut | 150", "grn.xlsx"
    )
    offers = xlsx("Supplier | Product | Price\nAcme | Bolt | 2\nBirk | Nut | 3")
    assert "past purchases" in warnings(read(xlsx(NEED, "need.xlsx"), offers, receipts))


def test_a_last_row_of_plain_sums_is_no_product():
    upload = xlsx("Item | Qty | Acme | Birk\nBolt | 60 | 10 | 12\nNut | 20 | 6 | 5\nΣ | 80 | 16 | 17")
    assert set(demand(read_files([upload]).dataset)) == {"Bolt/Whole term", "Nut/Whole term"}
