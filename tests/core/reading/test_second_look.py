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
    ("minutes", "is_quoted"),
    [
        ("The envelope of Cole Ltd came after the box was sealed.", True),
        ("Cole Ltd was the lowest responsive bidder but came too late.", True),
        ("The envelope of Acme Ltd came after the box was sealed.", False),
        ("The board finds Cole Ltd to be the lowest responsive bidder.", False),
    ],
)
def test_minutes_about_a_winner_are_quoted(minutes, is_quoted):
    dataset = read(xlsx(Bids=BIDS.format("Cole Ltd", 3.1), Minutes=minutes))
    assert (minutes in warnings(dataset)) == is_quoted


@pytest.mark.parametrize(("rival", "is_quoted"), [("", True), ("members only", False)])
def test_a_reservation_beside_the_cheapest_offer_alone_is_quoted(rival, is_quoted):
    rows = f"Acme | Bolt | 2 | members only\nBirk | Bolt | 3 | {rival}\nBirk | Nut | 3"
    dataset = with_need(f"Supplier | Product | Price | Remarks\n{rows}")
    assert ("members only" in warnings(dataset)) == is_quoted


@pytest.mark.parametrize(
    ("heading", "is_doubted"),
    [("Price/M", True), ("Prix au cent", True), ("Price per unit", False), ("Price per 100", False)],
)
def test_a_price_per_something_unknown_is_doubted(heading, is_doubted):
    dataset = with_need(f"Supplier | Product | {heading}\nAcme | Bolt | 20\nAcme | Nut | 30")
    assert ("price of one unit" in warnings(dataset)) == is_doubted


def test_receipts_do_not_replace_the_demand_in_silence():
    receipts = xlsx(
        "GRN | Supplier | Product | Qty\nG1 | Acme | Bolt | 75\nG2 | Birk | Nut | 150", "grn.xlsx"
    )
    offers = xlsx("Supplier | Product | Price\nAcme | Bolt | 2\nBirk | Nut | 3")
    assert "past purchases" in warnings(read(xlsx(NEED, "need.xlsx"), offers, receipts))


def test_a_last_row_of_plain_sums_is_no_product():
    upload = xlsx("Item | Qty | Acme | Birk\nBolt | 60 | 10 | 12\nNut | 20 | 6 | 5\nΣ | 80 | 16 | 17")
    assert set(demand(read_files([upload]).dataset)) == {"Bolt/Whole term", "Nut/Whole term"}
