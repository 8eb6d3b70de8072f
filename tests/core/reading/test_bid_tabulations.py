"""What public bid tabulations hold beside plain prices, and bids that are spread over blocks or sheets."""

# A row of a spreadsheet stays on one line.

import pytest

from tests.core.reading.sheets import demand, either_format, notes, prices, read, refusal, xlsx

PRICES = {"Acme/Bolt": 2.5, "Acme/Nut": 4.0, "Birk/Bolt": 3.0, "Birk/Nut": 3.5}
DEMAND = {"Bolt/Whole term": 100, "Nut/Whole term": 200}
HEAD = " | | | Acme | < | Birk | <\nNo | Description | Qty | Unit price | Total | Unit price | Total\n"
BOLT, NUT = "1 | Bolt | 100 | 2.5 | 250 | 3 | 300\n", "2 | Nut | 200 | 4 | 800 | 3.5 | 700\n"
FORM = "Item | Qty | Unit price\n"
ACME, BIRK = "Bolt | 100 | 2.5\nNut | 200 | 4\n", "Bolt | 100 | 3\nNut | 200 | 3.5\n"

LAYOUTS = {
    "bidders down, with quantities and comparisons among them": """
        Supplier | Bolt | Nut
        Unit | EA | EA
        Quantity | 100 | 200
        Acme | 2.5 | 4
        Birk | 3 | 3.5
        Lowest | 2.5 | 3.5
        Average price | 2.75 | 3.75
        Budget | 2 | 2""",
    "a row for each bid, of which some are none": """
        Item | Qty | Bidder | Unit price | Status
        Bolt | 100 | Acme | 2.5 | OK
         | | Birk | 3
         | | Low bid | 2.5
         | | Cole | 1 | Disqualified
        Nut | 200 | Acme | 4
         | | Birk | 3.5
         | | Cole (non-responsive) | 1""",
    "a block for each bidder": f"Vendor: Acme\n{FORM}{ACME}\nVendor: Birk\n{FORM}{BIRK}",
    "blocks under bare names": f"Acme\n{FORM}{ACME}\nBirk\n{FORM}{BIRK}\nEngineer's estimate\n{FORM}{ACME}",
    "blocks of which only the first says Vendor": f"Vendor: Acme\n{FORM}{ACME}\nBirk\n{FORM}{BIRK}",
    "a section for each bidder": f"{FORM}Vendor: Acme\n{ACME}Vendor: Birk\n{BIRK}",
    "sections of which only the first says Vendor": f"{FORM}Vendor: Acme\n{ACME}Birk\n{BIRK}",
    "footnote marks and ranks": HEAD.replace("Birk", "Birk*")
    + "1 | Bolt | 100 | 2.50¹ | 250** | 3 (2) | 300\n2 | Nut | 200 | *4.00 | 800 | 3.50† | 700\n* Corrected",
    "sums carried over a page break": f"{HEAD}{BOLT} | Carried forward | | | 250 | | 300\n{HEAD}{NUT}",
    "a deduction": f"{HEAD}{BOLT}{NUT}3 | Omit paint | 1 | (50) | (50) | -40 | -40",
}


@either_format
@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_bids_and_the_demand_are_found(layout, save):
    dataset = read(save(LAYOUTS[layout]))
    assert prices(dataset) == PRICES
    assert demand(dataset) == DEMAND


def test_a_sheet_for_each_bidder_beside_the_blank_form_and_the_budget():
    sheets = {"Form": "Bolt | 100\nNut | 200", "Budget": ACME, "Acme": ACME, "Birk": BIRK}
    dataset = read(xlsx(**{name: FORM + rows for name, rows in sheets.items()}))
    assert prices(dataset) == PRICES
    assert demand(dataset) == DEMAND


@pytest.mark.parametrize("pair", ["EP | GP", "Unit | Price", "Each | Price", "Rate | Cost", "Price | Price"])
def test_arithmetic_tells_the_unit_price_from_the_total(pair):
    head = HEAD.replace("Unit price | Total", pair)
    assert prices(read(xlsx(head + BOLT + NUT))) == PRICES
    totals_first = "1 | Bolt | 100 | 250 | 2.5 | 300 | 3\n2 | Nut | 200 | 800 | 4 | 700 | 3.5"
    assert prices(read(xlsx(head + totals_first))) == PRICES


def test_a_bid_that_happens_to_be_a_multiple_of_another_stays_a_bid():
    dataset = read(xlsx("Item | Qty | Acme | Birk\nBolt | 2 | 5 | 10"))
    assert prices(dataset) == {"Acme/Bolt": 5, "Birk/Bolt": 10}


def test_prices_under_no_name_are_pointed_out():
    dataset = read(
        xlsx("""
         | | | | Acme | < | Birk | <
        Item | Qty | Unit price | Total | Unit price | Total | Unit price | Total
        Bolt | 100 | 1 | 100 | 2.5 | 250 | 3 | 300""")
    )
    assert "cell C2: These prices have no bidder's name" in notes(dataset)


@pytest.mark.parametrize("head", [HEAD])
def test_further_bidders_in_a_second_block(head):
    others = head.replace("Acme", "Cole").replace("Birk", "Dorn")
    dataset = read(xlsx(f"{HEAD}{BOLT}\n{others}1 | Bolt | 100 | 5 | 500 | 6 | 600"))
    assert prices(dataset) == {"Acme/Bolt": 2.5, "Birk/Bolt": 3, "Cole/Bolt": 5, "Dorn/Bolt": 6}
    assert demand(dataset) == {"Bolt/Whole term": 100}


def test_schedules_on_sheets_of_their_own_may_share_a_description():
    dataset = read(xlsx(Schedule_A=HEAD + BOLT, Schedule_B=HEAD + "7 | Bolt | 10 | 5 | 50 | 6 | 60"))
    assert demand(dataset) == {"Bolt (line 1)/Whole term": 100, "Bolt (line 7)/Whole term": 10}
    assert prices(dataset)["Birk/Bolt (line 7)"] == 6


@pytest.mark.parametrize(
    "text",
    [
        HEAD.replace("Birk", "Birk*") + BOLT + "* Bid rejected: no bond",
        HEAD + BOLT + " | Status | | Responsive | | | Non-responsive",
    ],
)
def test_a_bid_that_is_rejected_below_the_table_is_left_out(text):
    assert prices(read(xlsx(text))) == {"Acme/Bolt": 2.5}


def test_alternates_are_pointed_out():
    dataset = read(xlsx(f"{HEAD}{BOLT}ADD ALTERNATE 1\n{NUT}"))
    assert "Alternates are read like the base bid: Nut." in notes(dataset)


def test_no_charge_is_a_price_of_nothing_and_included_is_asked_about():
    free = read(xlsx(f"{HEAD}{BOLT}2 | Nut | 200 | N/C | 0 | 3.5 | 700"))
    assert prices(free) == PRICES | {"Acme/Nut": 0}
    assert "free of charge" in notes(free)
    upload = xlsx(f"{HEAD}{BOLT}2 | Nut | 200 | Incl. in item 1 | | 3.5 | 700")
    assert "cell D4" in refusal(upload)
    assert prices(read(upload, answers=["A price of 0"]))["Acme/Nut"] == 0
    assert "Acme/Nut" not in prices(read(upload, answers=["No offer for this line alone"]))
