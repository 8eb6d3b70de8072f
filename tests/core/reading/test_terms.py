"""The terms of quotes, footprints and purchase lines, as buyers' files give them."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from tests.core.reading.sheets import (
    BASE,
    answered,
    cost,
    demand,
    notes,
    prices,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = text_file("Item | Qty\nBolt | 100", "need.csv")
YEAR = text_file(
    "Item | " + " | ".join(f"2027-{month:02}" for month in range(1, 7)) + "\nBolt" + " | 10" * 6, "year.csv"
)


def offers(dataset, column):
    return values(dataset, "Offers", column)


def test_a_packs_price_and_counts_become_the_pieces():
    dataset = read(
        NEED,
        text_file("Vendor | Item | Case qty | Case price | MOQ | In stock\nAcme | Bolt | 25 | 50 | 2 | 500"),
    )
    found = [
        offers(dataset, name)["Acme/Bolt"] for name in ("price", "order multiple", "min order", "available")
    ]
    assert found == [2, 25, 50, 500]


def test_a_pack_that_nothing_settles_is_asked_about():
    upload = text_file("Vendor | Item | Pack size | Price\nAcme | Bolt | 20 | 5\nBirk | Bolt | 20 | 6")
    assert "comes in packs of 20" in refusal(NEED, upload)
    assert [cost(answered(NEED, upload, pack=answer)) for answer in ("1", "2", "3")] == [25, 500, 500]


@pytest.mark.parametrize(("total", "price"), [(25, 0.25), (500, 5)])
def test_a_total_shows_what_the_price_is_for(total, price):
    dataset = read(
        text_file(f"Vendor | Item | Qty | Pack size | Price | Total\nAcme | Bolt | 100 | 20 | 5 | {total}")
    )
    assert (prices(dataset), warnings(dataset)) == ({"Acme/Bolt": price}, "")


def test_of_two_packs_the_cheaper_by_the_piece_is_used():
    dataset = read(
        NEED,
        text_file("Vendor | Item | Units per box | Box price\nAcme | Bolt | 10 | 30\nAcme | Bolt | 50 | 100"),
    )
    assert (prices(dataset), offers(dataset, "order multiple")) == ({"Acme/Bolt": 2}, {"Acme/Bolt": 50})
    assert "Of several packs" in warnings(dataset)


def test_tax_with_no_rate_is_asked_about():
    upload = text_file("Vendor | Item | Price incl. VAT\nAcme | Bolt | 12")
    assert "At what rate" in refusal(NEED, upload)
    assert prices(answered(NEED, upload, tax="20")) == {"Acme/Bolt": 10}


def test_a_title_may_say_that_prices_include_tax():
    assert prices(
        read(NEED, xlsx("All prices include 25% VAT\nVendor | Item | Price\nAcme | Bolt | 10"))
    ) == {"Acme/Bolt": 8}


QUOTES = text_file(
    "Vendor | Item | Price | Freight per unit | Currency\nAcme | Bolt | 100 | 10 | CZK\nBirk | Bolt | 5 | 0 | EUR",
    "quotes.csv",
)


def test_an_offer_keeps_its_currency_and_takes_its_rate_from_a_table():
    dataset = read(NEED, QUOTES, text_file("Currency | Rate\nCZK | 0.04", "rates.csv"))
    assert (prices(dataset), offers(dataset, "currency")) == (
        {"Acme/Bolt": 100, "Birk/Bolt": 5},
        {"Acme/Bolt": "CZK"},
    )
    assert (cost(dataset), build_problem(dataset).settings.currency) == (440, "EUR")


def test_a_rate_given_beforehand_makes_the_other_currency_the_plans():
    dataset = answered(NEED, QUOTES, **{"rate:CZK": "0.04"})
    assert (cost(dataset), build_problem(dataset).settings.currency) == (440, "EUR")


def test_a_new_price_in_another_currency_takes_the_old_freight_along():
    base = answered(NEED, QUOTES, **{"rate:CZK": "0.04"})
    assert cost(read(text_file("Vendor | Item | Price (EUR)\nAcme | Bolt | 3"), base=base)) == 340
    assert cost(read(text_file("Vendor | Item | Price (CZK)\nAcme | Bolt | 90"), base=base)) == 400
    assert "name no currency" in warnings(
        read(text_file("Vendor | Item | Price\nAcme | Bolt | 3"), base=base)
    )


@pytest.mark.parametrize(
    ("heading", "cell", "periods"),
    [
        ("Lead time (days)", "14", 0),
        ("Lead time (days)", "16", 1),
        ("Lead time (weeks)", "9", 2),
        ("Delivery time", "8-10 weeks", 2),
    ],
)
def test_a_lead_time_is_rounded_to_the_plans_periods(heading, cell, periods):
    dataset = read(YEAR, text_file(f"Vendor | Item | Price | {heading}\nAcme | Bolt | 2 | {cell}"))
    assert values(dataset, "Suppliers", "lead time") == {"Acme": periods}
    assert "Lead times are rounded" in notes(dataset)


def test_a_yearly_capacity_counts_in_proportion_and_needs_dates():
    upload = text_file("Vendor | Item | Price | Capacity per year\nAcme | Bolt | 2 | 1000")
    assert offers(read(YEAR, upload), "available") == {"Acme/Bolt": 500}
    assert "for a year, and are left out" in warnings(read(NEED, upload))
    whole = text_file("Supplier | Annual capacity\nAcme | 1200", "suppliers.csv")
    assert values(read(YEAR, upload, whole), "Suppliers", "capacity") == {"Acme": 100}


def test_sheets_and_sections_give_the_lots():
    head = "Item | Qty | Acme | Birk\n"
    sheets = read(xlsx(Lot_A_bids=f"{head}Bolt | 1 | 2 | 3", Lot_B_bids=f"{head}Nut | 1 | 2 | 3"))
    sections = read(xlsx(f"{head}Lot A\nBolt | 1 | 2 | 3\nLot B\nNut | 1 | 2 | 3"))
    assert (
        values(sheets, "Products", "lot")
        == values(sections, "Products", "lot")
        == {"Bolt": "Lot A", "Nut": "Lot B"}
    )


def test_the_latest_of_a_suppliers_quotes_counts():
    upload = text_file(
        "Vendor | Item | Quote date | Price\nAcme | Bolt | 2026-09-14 | 3\nAcme | Bolt | 2026-03-02 | 2"
    )
    assert prices(read(NEED, upload)) == {"Acme/Bolt": 3}


def test_shipping_terms_may_stand_in_a_table_of_their_own():
    book = xlsx(
        Need="Item | Qty\nBolt | 10",
        Prices="Item | Acme | Birk\nBolt | 5.5 | 5.25",
        Terms=" | Acme | Birk\nShipping cost | 7 | 4\nFree shipping from | 50 | 60",
    )
    assert cost(read(book)) == 55


def test_weights_materials_and_footprints_are_read():
    parts = text_file(
        "Item | Material | Unit weight (g)\nBolt | Stainless steel 304 | 250\nNut | Unobtainium | 40",
        "parts.csv",
    )
    own = text_file(
        "Supplier | Item | Recycled content | Embodied carbon (kg CO2e/unit)\nAcme | Bolt | 30% |\nBirk | Bolt | | 1.5",
        "own.csv",
    )
    dataset = read(parts, own, base=BASE)
    assert (values(dataset, "Products", "weight"), values(dataset, "Products", "material")) == (
        {"Bolt": 0.25, "Nut": 0.04},
        {"Bolt": "steel"},
    )
    assert (offers(dataset, "recycled share"), offers(dataset, "upstream emission")) == (
        {"Acme/Bolt": 0.3},
        {"Birk/Bolt": 0.0015},
    )
    assert "no emission factor for the material “Unobtainium”" in notes(dataset)


def test_goods_by_the_tonne_have_their_weight():
    dataset = read(
        text_file("Item | Qty | Unit\nBolt | 5 | t\nNut | 5 | pcs"),
        base=Dataset({"Offers": BASE.rows("Offers")}),
    )
    assert (values(dataset, "Products", "weight"), values(dataset, "Products", "whole units")) == (
        {"Bolt": 1000},
        {"Bolt": False},
    )


HISTORY = """
    Date | Supplier | Item | Qty | Amount | Status
    2026-01-12 | Acme | Bolt | 10 | 20 | Received
    2026-01-20 | Acme | Bolt | -2 | -4 | Returned
    2026-02-03 | Birk | Bolt | 20 | 60 | Received
    2026-02-09 | Birk | Bolt | 70 | 210 | Returned
    2026-02-11 | Birk | Bolt | 80 | 240 | Cancelled
    2026-02-27 | Acme | Bolt | 90 | 180 | Open"""


def test_a_purchase_history_alone_is_a_whole_case_of_the_lines_that_count():
    dataset = read(text_file(HISTORY))
    assert {period: units for period, units in demand(dataset).items() if units} == {
        "Bolt/2027-01": 8,
        "Bolt/2027-02": 20,
    }
    assert (prices(dataset), offers(dataset, "available")) == (
        {"Acme/Bolt": 2, "Birk/Bolt": 3},
        {"Acme/Bolt": 16, "Birk/Bolt": 40},
    )
    assert "row 5: This row is left out. It was sent back." in warnings(dataset)
    assert "row 6: This row is left out. It says “Cancelled” under “Status”." in warnings(dataset)


def test_the_months_and_the_limit_of_a_history_can_be_chosen():
    dataset = answered(text_file(HISTORY), **{"history until": "2026-01", "history limit": "none"})
    assert (sum(demand(dataset).values()), offers(dataset, "available")) == (8, {})
    with pytest.raises(ValueError, match="does not reach Dec 2030"):
        answered(text_file(HISTORY), **{"history until": "2030-12"})


def test_new_quotes_replace_a_historys_prices_whichever_file_comes_first():
    quotes = text_file("Vendor | Item | Price\nAcme | Bolt | 2.5", "quotes.csv")
    assert (
        prices(read(quotes, text_file(HISTORY)))["Acme/Bolt"]
        == prices(read(text_file(HISTORY), quotes))["Acme/Bolt"]
        == 2.5
    )


def test_beside_a_forecast_purchases_are_todays_orders_and_open_ones_still_arrive():
    dataset = read(text_file(HISTORY.replace("2026", "2027")), base=BASE)
    assert demand(dataset) == demand(BASE)
    assert values(dataset, "Current plan", "quantity") == {"Acme/Bolt/2027-01": 10, "Birk/Bolt/2027-02": 20}
    assert values(dataset, "Open orders", "quantity") == {"Acme/Bolt/2027-02": 90}


def test_the_user_may_say_that_orders_are_open():
    upload = text_file("PO | Vendor | Item | Due date | Qty\n1 | Acme | Bolt | 2027-01-15 | 4", "po.csv")
    dataset = answered(upload, base=BASE, **{"table:po.csv/A1": "open orders"})
    assert values(dataset, "Open orders", "quantity") == {"Acme/Bolt/2027-01": 4}


@pytest.mark.parametrize(
    ("heading", "charges", "sheet", "field"),
    [
        ("Freight per order", (0.1, 0.1), "Suppliers", "order cost"),
        ("Freight per unit", (40, 40), "Offers", "freight"),
        ("Freight", (40, 40), "Suppliers", "order cost"),
        ("Freight", (0.1, 0.2), "Offers", "freight"),
    ],
)
def test_carriage_is_for_an_order_or_a_unit_by_its_heading_or_else_its_size(heading, charges, sheet, field):
    rows = "Acme | Bolt | 2 | {}\nAcme | Nut | 3 | {}".format(*charges)
    need = text_file("Item | Qty\nBolt | 100\nNut | 200", "need.csv")
    dataset = read(need, text_file(f"Supplier | Item | Price | {heading}\n{rows}"))
    assert set(values(dataset, sheet, field).values()) == set(charges)
