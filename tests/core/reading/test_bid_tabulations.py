"""What public bid tabulations hold beside plain prices, and bids that are spread over blocks or sheets."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from tests.core.reading.sheets import (
    answered,
    demand,
    either_format,
    notes,
    prices,
    read,
    refusal,
    warnings,
    xlsx,
)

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
    "quantities above the products": """
        Quantity | 100 | 200
        Bidder | Bolt | Nut
        Acme | 2.5 | 4
        Birk | 3 | 3.5""",
    "a unit price and a total under each product": """
         | Bolt | < | Nut | <
        Quantity | 100 | < | 200 | <
        Bidder | Unit price | Total | Unit price | Total
        Acme | 2.5 | 250 | 4 | 800
        Birk | 3 | 300 | 3.5 | 700""",
    "the total below each unit price": """
        Item | Qty | | Acme | Birk
        Bolt | 100 | Unit price | 2.5 | 3
         | | Total | 250 | 300
        Nut | 200 | Unit price | 4 | 3.5
         | | Total | 800 | 700""",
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
    "groups within each bidder's section": f"{FORM}Vendor: Acme\nFasteners\n{ACME}Vendor: Birk\nFasteners\n{BIRK}",
    "footnote marks and ranks": HEAD.replace("Birk", "Birk*")
    + "1 | Bolt | 100 | 2.50¹ | 250** | 3 (2) | 300\n2 | Nut | 200 | *4.00 | 800 | 3.50† | 700\n* Corrected",
    "sums carried over a page break": f"{HEAD}{BOLT} | Carried forward | | | 250 | | 300\n{HEAD}{NUT}",
    "names in another order, with no headings again": f"{HEAD}{BOLT}\n | | | Birk | < | Acme | <\n2 | Nut | 200 | 3.5 | 700 | 4 | 800",
    "a row of brands, which are no bidders": f"{HEAD}{BOLT}\n | | | Fix | < | Hold | <\n{NUT}",
    "a sum that does not say so": f"{HEAD}{BOLT}{NUT} | BASE BID | 1 | | 1050 | | 1000",
    "names after a label": HEAD.replace("Acme", "Bidder: Acme") + BOLT + NUT,
    "a block for each line": """
        Item 1: Bolt
        Bidder | Qty | Unit price | Total
        Acme | 100 | 2.5 | 250
        Birk | 100 | 3 | 300

        Item 2: Nut
        Bidder | Qty | Unit price | Total
        Birk | 200 | 3.5 | 700
        Acme | 200 | 4 | 800""",
    "the bidders' own part numbers": """
         | | Acme | < | Birk | <
        Item | Qty | Part # | Price | Part # | Price
        Bolt | 100 | 1234 | 2.5 | 777 | 3
        Nut | 200 | 1235 | 4 | 778 | 3.5""",
    "a quantity for one site before the whole": """
         | | | Acme | < | Birk | <
        Item | Quantity | Total quantity | Unit price | Total | Unit price | Total
        Bolt | 40 | 100 | 2.5 | 250 | 3 | 300
        Nut | 50 | 200 | 4 | 800 | 3.5 | 700""",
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
    assert "cell C2: The figures under “column C” are left out. No supplier is named" in notes(dataset)


@pytest.mark.parametrize("head", [HEAD, HEAD.splitlines(keepends=True)[0]])
def test_further_bidders_in_a_second_block(head):
    others = head.replace("Acme", "Cole").replace("Birk", "Dorn")
    dataset = read(xlsx(f"{HEAD}{BOLT}\n{others}1 | Bolt | 100 | 5 | 500 | 6 | 600"))
    assert prices(dataset) == {"Acme/Bolt": 2.5, "Birk/Bolt": 3, "Cole/Bolt": 5, "Dorn/Bolt": 6}
    assert demand(dataset) == {"Bolt/Whole term": 100}


def test_schedules_on_sheets_of_their_own_may_share_a_description():
    dataset = read(xlsx(Schedule_A=HEAD + BOLT, Schedule_B=HEAD + "7 | Bolt | 10 | 5 | 50 | 6 | 60"))
    assert demand(dataset) == {"Bolt (Schedule A)/Whole term": 100, "Bolt (Schedule B)/Whole term": 10}
    assert prices(dataset)["Birk/Bolt (Schedule B)"] == 6


@pytest.mark.parametrize(
    "text",
    [
        HEAD.replace("Birk", "Birk*") + BOLT + "* Bid rejected: no bond",
        HEAD + BOLT + " | Status | | Responsive | | | Non-responsive",
    ],
)
def test_a_bid_that_is_rejected_below_the_table_is_left_out(text):
    assert prices(read(xlsx(text))) == {"Acme/Bolt": 2.5}


def test_an_alternate_is_bought_with_a_warning_until_the_buyer_chooses():
    upload = xlsx(f"{HEAD}{BOLT}ADD ALTERNATE 1\n{NUT}")
    assert demand(read(upload)) == DEMAND
    assert '--answer "alternate:ADD ALTERNATE 1=leave"' in warnings(read(upload))
    without = answered(upload, **{"alternate:ADD ALTERNATE 1": "leave"})
    assert (list(demand(without)), list(prices(without))) == (["Bolt/Whole term"], ["Acme/Bolt", "Birk/Bolt"])
    assert not warnings(answered(upload, alternate="include"))


def test_no_charge_is_a_price_of_nothing_and_included_is_asked_about():
    free = read(xlsx(f"{HEAD}{BOLT}2 | Nut | 200 | N/C | 0 | 3.5 | 700"))
    assert prices(free) == PRICES | {"Acme/Nut": 0}
    assert "free of charge" in notes(free)
    upload = xlsx(f"{HEAD}{BOLT}2 | Nut | 200 | Incl. in item 1 | | 3.5 | 700")
    assert "cell D4" in refusal(upload)
    assert prices(read(upload, answers=["A price of 0"]))["Acme/Nut"] == 0
    assert "Acme/Nut" not in prices(read(upload, answers=["No offer for this line alone"]))


@pytest.mark.parametrize("name", ["City Engineer", "Eng. Est.", "EOPC", "Engineer's Opinion of Cost"])
def test_the_engineers_figure_is_no_bid(name):
    assert prices(read(xlsx(HEAD.replace("Birk", name) + BOLT))) == {"Acme/Bolt": 2.5}


def test_a_priced_form_beside_the_tabulation_is_no_further_bid():
    assert prices(read(xlsx(Tab=HEAD + BOLT + NUT, Takeoff=f"{FORM}Bolt | 100 | 1\nNut | 200 | 1"))) == PRICES


@pytest.mark.parametrize("name", ["Traffic control, lump sum", "Mobilization (at most 5 % of total bid)"])
def test_a_lump_sum_that_mentions_a_total_is_a_line(name):
    assert prices(read(xlsx(f"{HEAD}{BOLT}2 | {name} | 1 | | 80 | | 70")))[f"Birk/{name}"] == 70


def test_sizes_of_one_item_are_no_quantity_breaks():
    dataset = read(
        xlsx("Item | Size | Qty | Acme | Birk\nGlove | S | 100 | 3 | 4\nGlove | L | 200 | 2.5 | 3")
    )
    assert list(demand(dataset).values()) == [100, 200]
    assert not dataset.rows("Discounts")


def test_names_and_descriptions_that_run_over_two_rows():
    dataset = read(
        xlsx("""
         | | | Acme Paving | Birk Road
         | | | Company, Inc. | Builders LLC
        No | Description | Qty | Unit price | Unit price
        1 | Bolt M8,
         | in place | 100 | 2.5 | 3
        2 | Nut M8,
         | in place | 200 | 4 | 3.5""")
    )
    assert prices(dataset)["Birk Road Builders LLC/Nut M8, in place"] == 3.5
    assert prices(dataset)["Acme Paving Company, Inc./Bolt M8, in place"] == 2.5
