"""Price lists and bid comparisons in many layouts."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from tests.core.reading.sheets import (
    BASE,
    demand,
    either_format,
    notes,
    prices,
    read,
    refusal,
    text_file,
    values,
    xlsx,
)

PRICES = {"Acme/Bolt": 2.5, "Acme/Nut": 4.0, "Birk/Bolt": 3.0, "Birk/Nut": 3.5}

TENDERS = {
    "names above addresses, under ranks": """
        CITY OF EASTON | < | < | < | < | < | < | < | < | <
        Bid opening: | 2027-01-05
         | | | | Engineer's Estimate | < | Low Bidder | < | 2nd Bidder | <
         | | | | | | Acme | < | Birk | <
         | | | | | | 12 Mill Road | < | PO Box 7 | <
         | | | | | | Easton, PA 18042 | < | Dover, DE | <
        No. | Description | Unit | Qty | Unit Price | Amount | Unit Price | Amount | Unit Price | Amount
        BASE BID
        1 | Bolt | EA | 100 | $1.00 | $100.00 | $2.50 | $250.00 | $3.00 | $300.00
        2 | Nut | EA | 200 | $1.00 | $200.00 | $4.00 | $800.00 | $3.50 | $700.00
         | TOTAL BASE BID | | | | $300.00 | | $1,050.00 | | $1,000.00
         | Bid bond | | | | | Yes | | Yes
        * Corrected by the engineer""",
    "names on the row of the item headings": """
        Item | Description | Quantity | UOM | Acme | < | Birk | < | Average | <
         | | | | Unit Cost | Extension | Unit Cost | Extension | Unit Cost | Extension
        1 | Bolt | 100 | EA | 2.5 | 250 | 3 | 300 | 2.75 | 275
        2 | Nut | 200 | EA | 4 | 800 | 3.5 | 700 | 3.75 | 750
         | | | | | 1050 | | 1000 | | 1025""",
    "names over the totals, with empty columns between": """
         | | | Acme | | | Birk
        Description | Qty | Rate | Total | | Rate | Total
        Bolt | 100 | 2.5 | 250 | | 3 | 300
        Nut | 200 | 4 | 800 | | 3.5 | 700""",
    "names within the headings": """
        Line | Item | Annual volume | Budget price | Acme unit price | Acme total | Birk unit price | Birk total | Lowest price
        1 | Bolt | 100 | 2 | 2.5 | 250 | 3 | 300 | 2.5
        2 | Nut | 200 | 2 | 4 | 800 | 3.5 | 700 | 3.5""",
    "bare names": """
        Item | Qty | Last year's price | Acme | Birk | Lowest | Saving % | Awarded to
        Bolt | 100 | 2 | 2.5 | 3 | 2.5 | 5% | Acme
        Nut | 200 | 2 | 4 | 3.5 | 3.5 | 7% | Birk
        Total | | | 1050 | 1000""",
    "prices together, then totals": """
         | | Unit price | < | Total price | <
        Item | Qty | Acme | Birk | Acme | Birk
        Bolt | 100 | 2.5 | 3 | 250 | 300
        Nut | 200 | 4 | 3.5 | 800 | 700""",
    "totals only": """
         | | Acme | Birk
        Description | Quantity | Total price | Total price
        Bolt | 100 | 250 | 300
        Nut | 200 | 800 | 700""",
    "an estimate with only a total": """
         | | Budget | Acme | | Birk
        Description | Qty | Total | Unit price | Total | Unit price | Total
        Bolt | 100 | 90 | 2.5 | 250 | 3 | 300
        Nut | 200 | 90 | 4 | 800 | 3.5 | 700""",
    "headings broken over two rows": """
         | | | Acme | < | Birk | <
        Item | | Est. | Unit | Total | Unit | Total
        No. | Description | Qty | Price | Price | Price | Price
        1 | Bolt | 100 | 2.5 | 250 | 3 | 300
        2 | Nut | 200 | 4 | 800 | 3.5 | 700""",
    "a row for each bid": """
        Item No | Description | Quantity | Bidder | Unit Price | Extended Price | Rank
        1 | Bolt | 100 | Acme | 2.5 | 250 | 1
         | | | Birk | 3 | 300 | 2
         | | | Engineer's Estimate | 1 | 100
        2 | Nut | 200 | Birk | 3.5 | 700 | 1
         | | | Acme | 4 | 800 | 2""",
    "a quantity and a brand for each bidder": """
         | Acme | | | | Birk
        Description | Brand | Qty | Price | Total | Brand | Qty | Price | Total
        Bolt | Fix | 100 | 2.5 | 250 | Hold | 100 | 3 | 300
        Nut | Fix | 200 | 4 | 800 | Hold | 200 | 3.5 | 700""",
    "a page for each bidder": """
         | | Acme
        Description | Qty | Unit price | Total
        Bolt | 100 | 2.5 | 250
        Nut | 200 | 4 | 800

         | | Birk
        Description | Qty | Unit price | Total
        Bolt | 100 | 3 | 300
        Nut | 200 | 3.5 | 700""",
    "lots, subtotals and terms below": """
         | | | Acme | < | Birk | <
        Pos. | Description | Qty | Unit price | Total | Unit price | Total
        A | Fasteners
        A1 | Bolt | 100 | 2,50 € | 250,00 € | 3,00 € | 300,00 €
         | Subtotal lot A | | | 250,00 € | | 300,00 €

        B | Other parts
        B1 | Nut | 200 | 4,00 € | 800,00 € | 3,50 € | 700,00 €
         | Subtotal lot B | | | 800,00 € | | 700,00 €
         | Freight | | | 40,00 € | | Included
         | VAT 20 % | | | 218,00 € | | 200,00 €

         | Payment terms | | Net 30 | | Net 45
         | Delivery (days) | | 10 | | 14""",
    "an unused column for a third bidder": """
         | | Bidder 1 | < | Bidder 2 | < | Bidder 3 | <
        Company name | | Acme | < | Birk | <
        Phone | | 5551234 | < | 5559876 | <
        Description | Qty | Unit price | Total | Unit price | Total | Unit price | Total
        Bolt | 100 | 2.5 | 250 | 3 | 300 | | 0
        Nut | 200 | 4 | 800 | 3.5 | 700 | | 0""",
    "a quantity under an unknown heading, and a bid that is not valid": """
        Ref | Works | Measured | Acme | < | Birk | < | Cole (non-responsive) | <
         | | | Rate £ | Amount £ | Rate £ | Amount £ | Rate £ | Amount £
        1.1 | Bolt | 100 | 2.5 | 250 | 3 | 300 | 1 | 100
        1.2 | Nut | 200 | 4 | 800 | 3.5 | 700 | 1 | 200""",
    "material and labour under each bidder, and a column of sections": """
         | | | Acme | < | < | Birk | < | <
        Area | Item | Quantities | Material | Labor | Total | Material | Labor | Total
        Roof | Bolt | 100 | 2 | 0.5 | 250 | 2 | 1 | 300
        Wall | Nut | 200 | 3 | 1 | 800 | 3 | 0.5 | 700""",
    "the headings again for an alternate": """
        Project: Water main | | | Acme | < | Birk | <
        Item no. | Item description | Qty | Unit bid price | Amount bid | Unit bid price | Amount bid
        1 | Bolt | 100 | 2.5 | 250 | 3 | 300
        Schedule A total | | | | 250 | | 300

        Alternate 1
        Item no. | Item description | Qty | Unit bid price | Amount bid | Unit bid price | Amount bid
        2 | Nut | 200 | 4 | 800 | 3.5 | 700""",
}

LISTS = {
    "a supplier beside each price": """
        Product | Supplier 1 | Price 1 | Supplier 2 | Price 2
        Bolt | Acme | 2.5 | Birk | 3
        Nut | Birk | 3.5 | Acme | 4""",
    "an ERP export": """
        VendorNo | VENDOR_NAME | Material | Material Description | Plant | Net Price | Crcy | Per | OUn | Valid From
        100234 | Acme | Bolt | Hex bolt M8 | 1000 | 250,00 | EUR | 100 | PC | 01.01.2026
        100234 | Acme | Nut | Hex nut M8 | 1000 | 4.000,00 | EUR | 1.000 | PC | 01.02.2026
        100871 | Birk | Bolt | Hex bolt M8 | 1000 | 3,00 | EUR | 1 | PC | 01.03.2026
        100871 | Birk | Nut | Hex nut M8 | 1000 | 35,00 | EUR | 10 | PC | 01.03.2026""",
    "list and net prices": """
        Supplier | Supplier part no. | Our part no. | List price | Discount | Net price (excl. VAT) | Quote date
        Acme | X-1 | Bolt | 5 | 50% | 2.5 | 2026-11-03
        Acme | X-2 | Nut | 8 | 50% | 4 | 2026-11-03
        Birk | 77 | Bolt | 3 | 0% | 3 | 2026-11-09
        Birk | 78 | Nut | 7 | 50% | 3.5 | 2026-11-09""",
    "suppliers down and products across": """
        Prices in EUR
        Supplier | Bolt | Nut
        Acme | 2.5 | 4
        Birk | 3 | 3.5
        Average | 2.75 | 3.75""",
    "no heading over the products": """
        Quotes
         | Acme | Birk
        Bolt | 2.5 | 3
        Nut | 4 | 3.5""",
    "suppliers as section headings": """
        Article | Price per 100
        Supplier: Acme
        Bolt | 250
        Nut | 400
        Supplier: Birk
        Bolt | 300
        Nut | 350""",
    "one quotation below another": """
        Supplier: | Acme
        Quote no: | 4711
        Product | Price
        Bolt | 2.5
        Nut | 4

        Supplier: | Birk
        Quote no: | 12
        Product | Price
        Bolt | 3
        Nut | 3.5""",
    "quotations side by side": """
        Quote from Acme | | | Quote from Birk
        Product | Price | | Product | Price
        Bolt | 2.5 | | Nut | 3.5
        Nut | 4 | | Bolt | 3""",
    "headings again after a page break, and ditto marks": """
        Vendor | Part | Cost each
        Acme | Bolt | 2.5
        " | Nut | 4
        Vendor | Part | Cost each
        Birk | Bolt | 3
         | Nut | 3.5""",
    "terms down the rows": """
        Product | Attribute | Acme | Birk
        Bolt | Unit price | 2.5 | 3
         | Warranty | 12 | 24
         | MOQ | 5 | 10
        Nut | Unit price | 4 | 3.5
         | MOQ | 5 | 10""",
    "German headings": """
        Lieferant | Artikel | Preis
        Acme | Bolt | 2,50
        Acme | Nut | 4,-
        Birk | Bolt | EUR 3
        Birk | Nut | 3,5 €/Stk""",
}


@either_format
@pytest.mark.parametrize("layout", TENDERS)
def test_a_tender_gives_bids_and_demand(layout, save):
    dataset = read(save(TENDERS[layout]))
    assert prices(dataset) == PRICES
    assert demand(dataset) == {"Bolt/Whole term": 100, "Nut/Whole term": 200}


@either_format
@pytest.mark.parametrize("layout", [*LISTS, *TENDERS])
def test_prices_replace_the_earlier_ones_and_leave_the_demand(layout, save):
    dataset = read(save((LISTS | TENDERS)[layout]), base=BASE)
    assert prices(dataset) == PRICES
    assert demand(dataset) == demand(BASE)


@pytest.mark.parametrize("layout", [name for name in LISTS if name != "an ERP export"])
def test_a_price_list_is_understood_with_no_other_file(layout):
    assert prices(read(xlsx(LISTS[layout]))) == PRICES


def test_a_sheet_for_each_supplier():
    book = xlsx(Acme="Item | Price\nBolt | 2.5\nNut | 4", Birk_quote="Item | Price\nBolt | 3\nNut | 3.5")
    assert prices(read(book)) == PRICES


def test_a_price_list_that_names_no_supplier_asks_for_one():
    upload = text_file("Item | Price\nBolt | 2.5")
    assert "Which supplier" in refusal(upload, base=BASE)
    assert prices(read(upload, base=BASE, answers=["Cole"]))["Cole/Bolt"] == 2.5


@pytest.mark.parametrize("cell", ["No bid", "NB", "-", "", "n/a", "0", "$0.00", "Did not quote"])
def test_no_bid_is_no_offer_and_removes_the_earlier_one(cell):
    dataset = read(xlsx(f"Item | Acme | Birk\nBolt | {cell} | 3\nNut | 4 | 3.5"), base=BASE)
    assert prices(dataset) == {key: price for key, price in PRICES.items() if key != "Acme/Bolt"}


def test_other_words_in_place_of_a_price_are_a_fault_with_the_cell():
    assert "cell B2" in refusal(xlsx("Item | Acme | Birk\nBolt | see note | 3\nNut | 4 | 3.5"), base=BASE)


def test_a_blank_price_never_takes_the_one_above():
    dataset = read(xlsx("Vendor | Item | Price\nCole | Bolt | 2\n | Nut |"), base=BASE)
    assert "Cole/Nut" not in prices(dataset)


def test_names_that_look_like_totals_and_budgets_stay():
    listed = read(xlsx("Vendor | Item | Price\nAcme | Total station | 2\nTotal | Diesel | 7\nTotal | | 9"))
    assert prices(listed) == {"Acme/Total station": 2, "Total/Diesel": 7}
    compared = read(xlsx("Item | Qty | Budget Paving Inc. | Best Buy | Budget\nTar | 5 | 2 | 3 | 1"))
    assert prices(compared) == {"Budget Paving Inc./Tar": 2, "Best Buy/Tar": 3}


def test_two_lines_with_one_description_stay_two_and_a_lump_sum_is_one():
    dataset = read(
        xlsx("""
         | | | | Acme | < | Birk | <
        No | Description | Qty | Unit | Price | Total | Price | Total
        1 | Pipe | 10 | m | 2 | 20 | 3 | 30
        2 | Pipe | 30 | m | 5 | 150 | 4 | 120
        3 | Set-up | | LS | | 900 | | 800""")
    )
    assert list(demand(dataset).values()) == [10, 30, 1]
    assert [prices(dataset)[f"Birk/{name}"] for name in ("Pipe (line 1)", "Pipe (line 2)", "Set-up")] == [
        3,
        4,
        800,
    ]


def test_a_total_that_disagrees_with_its_unit_price_is_pointed_out():
    dataset = read(xlsx("Vendor | Item | Qty | Unit price | Total\nAcme | Bolt | 10 | 2 | 200"))
    assert prices(dataset) == {"Acme/Bolt": 2}
    assert "not the unit price times the quantity" in notes(dataset)


def test_bare_figures_that_are_simply_added_up_are_asked_about():
    upload = xlsx(
        "Item | Qty | Acme | Birk\nBolt | 100 | 250 | 300\nNut | 200 | 800 | 700\nTotal | | 1050 | 1000"
    )
    assert "cell C4" in refusal(upload)
    assert prices(read(upload, answers=["Totals for the quantity"])) == PRICES


@either_format
@pytest.mark.parametrize(
    "layout",
    [
        "Vendor | Item | 1-99 | 100-499 | 500+\nAcme | Bolt | 10 | 9 | 8",
        "Vendor | Item | Min qty | Price\nAcme | Bolt | 1 | 10\n | | 100 | 9\n | | 500 | 8",
        "Vendor | Item | From qty | Price\nAcme | Bolt | 1 | 10\nAcme | Bolt | 100 | 9\nAcme | Bolt | 500 | 8",
    ],
)
def test_quantity_breaks_become_discounts(layout, save):
    dataset = read(save(layout), base=BASE)
    assert prices(dataset)["Acme/Bolt"] == 10
    assert values(dataset, "Discounts", "discount") == {"Acme/Bolt/100.0": 0.1, "Acme/Bolt/500.0": 0.2}


@either_format
def test_terms_beside_the_price_go_to_their_sheets_in_our_units(save):
    dataset = read(
        save("""
        Supplier | Part | Price (€/pc) | Reject rate (%) | gCO2e/unit | MOQ | Distance (miles) | Lead time (days) | Annual capacity
        Acme | Bolt | 2.5 | 1.5 | 500 | 50 pcs | 100 | 14 | 9000
        Acme | Nut | 4 | 0.5 | 250 | none | 100 | 21 | 9000"""),
        base=BASE,
    )
    assert values(dataset, "Offers", "defect rate") == {"Acme/Bolt": 0.015, "Acme/Nut": 0.005}
    assert values(dataset, "Offers", "emission") == {"Acme/Bolt": 0.0005, "Acme/Nut": 0.00025}
    assert values(dataset, "Offers", "min order") == {"Acme/Bolt": 50}
    assert values(dataset, "Suppliers", "distance") == {"Acme": 160.9344}
    assert values(dataset, "Offers", "lead time") == {"Acme/Bolt": 0, "Acme/Nut": 1}
    assert values(dataset, "Offers", "lead days") == {"Acme/Bolt": 14, "Acme/Nut": 21}
    assert not values(dataset, "Offers", "capacity")
    assert values(dataset, "Offers", "available") == {"Acme/Bolt": 1500, "Acme/Nut": 1500}


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        ("Jan 27 | Feb 27", [2, 3]),
        ("Price Jan | Price Feb", [2, 3]),
        ("Q1 2027 | Q2 2027", [2, 2]),
        ("Price 2026 | Price 2027", [3, 3]),
    ],
)
def test_prices_over_time_meet_the_periods_of_the_demand(headings, expected):
    found = prices(read(xlsx(f"Supplier | Item | {headings}\nCole | Bolt | 2 | 3", "prices.xlsx"), base=BASE))
    assert [found["Cole/Bolt/2027-01"], found["Cole/Bolt/2027-02"]] == expected


def test_two_equal_candidates_for_the_price_are_asked_about():
    upload = xlsx("Supplier | Item | Price FOB | Price DDP\nAcme | Bolt | 2 | 3")
    assert "Which is read?" in refusal(upload, base=BASE)
    assert prices(read(upload, base=BASE, answers=["Price DDP (column D)"]))["Acme/Bolt"] == 3
