"""Lists in which each line is bought: parts lists, order sheets, and tables with no headings."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from core.reading.pipeline import read_files
from tests.core.reading.sheets import (
    answered,
    cost,
    demand,
    either_format,
    prices,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)


def test_a_list_with_the_only_prices_asks_for_its_supplier():
    parts = text_file("Part | Qty | Price | Total\nMotor | 2 | 19 | 38\nBelt | 3 | 4 | 12")
    assert "Which supplier" in refusal(parts)
    assert cost(answered(parts, supplier="Voss")) == 50


def test_a_link_names_the_shop_where_nothing_else_does():
    rows = "Motor | 2 | 19 | https://www.voss.example/m\nBelt | 3 | 4 | https://tamsin.example/b"
    dataset = read(text_file(f"Part | Qty | Price | Link\n{rows}"))
    assert prices(dataset) == {"voss.example/Motor": 19, "tamsin.example/Belt": 4}
    assert "the shop that its link leads to" in warnings(dataset)
    assert "Which supplier" in refusal(text_file(f"Part | Qty | Price | Datasheet\n{rows}"))


RESISTORS = (
    "Part | Qty | Supplier | Unit price | Total\nResistor | 2 | Voss | 3 | 6\nResistor | 2 | Tamsin | 4 | 8"
)


@pytest.mark.parametrize(("foot", "total"), [("", 36), ("Total | | | | 44", 44)])
def test_a_total_over_all_rows_shows_that_each_is_bought(foot, total):
    others = "Motor | 1 | Voss | 20 | 20\nBelt | 2 | Wren | 5 | 10"
    assert cost(read(text_file(f"{RESISTORS}\n{others}\n{foot}"))) == total


def test_a_total_below_nothing_but_rival_quotes_buys_nothing_twice():
    quotes = text_file(f"{RESISTORS}\nGrand total | | | | 14")
    assert cost(read(quotes)) == 6
    assert "the total adds up all rows" in warnings(read(quotes))
    assert cost(answered(quotes, rivals="needs")) == 14


@pytest.mark.parametrize("heading", ["Cat No", "Stock No", "Mfr Part"])
def test_rivals_with_their_own_codes_meet_by_description(heading):
    rows = "Voss | V-1 | Bolt | 10 | 2\nWren | 77 A | Bolt | 10 | 3\nVoss | V-2 | Nut | 20 | 2\nWren | 78 A | Nut | 20 | 1"
    assert cost(read(text_file(f"Supplier | {heading} | Description | Qty | Unit price\n{rows}"))) == 40


def test_one_description_under_two_part_numbers_is_two_products_with_a_warning():
    parts = text_file(
        "Supplier | Part No | Description | Qty | Price\nVoss | M6-20 | Bolt | 10 | 2\nWren | X-7701 | Bolt | 10 | 3"
    )
    assert cost(read(parts)) == 50
    assert "may be one product" in warnings(read(parts))
    assert cost(answered(parts, headings={"Description": "product"})) == 20


def test_a_second_price_from_one_of_the_rivals_is_no_second_need():
    quotes = text_file(
        "Item | Qty | Bidder | Price\nSign | 80 | Voss | 2\nSign | 80 | Voss | 1.5\nSign | 80 | Wren | 3"
    )
    assert "Voss has 2 prices for Sign" in refusal(quotes)
    assert cost(answered(quotes, repeats="last")) == 120


def test_a_line_that_each_bidder_prices_twice_is_two_needs():
    rows = "\n".join(
        f"Sign | 80 | {name} | {price}"
        for name, price in [("Voss", 2), ("Voss", 3), ("Wren", 4), ("Wren", 2.5)]
    )
    assert cost(read(text_file(f"Item | Qty | Bidder | Unit price\n{rows}"))) == 360


def test_prices_that_the_file_adds_up_may_be_totals():
    parts = text_file(
        "Part | Qty | Supplier | Price\nMotor | 2 | Voss | 38\nBelt | 3 | Voss | 12\nTotal | | | 50"
    )
    assert "added up without their quantities" in refusal(parts)
    assert cost(answered(parts, totals="totals")) == 50
    assert cost(answered(parts, totals="prices")) == 112


@pytest.mark.parametrize(("answer", "total"), [("ours", 19), ("limit", 19 + 12), ("neither", 50)])
def test_stock_beside_one_sellers_prices_is_asked_about(answer, total):
    cart = text_file("Part | Qty | Available | Price\nMotor | 2 | 1 | 19\nBelt | 3 | 3 | 4")
    assert "Whose stock is “Available”?" in refusal(cart)
    dataset = answered(cart, supplier="Voss", stock=answer)
    assert bool(values(dataset, "Products", "opening stock")) == (answer == "ours")
    assert answer == "limit" or cost(dataset) == total
    assert bool(values(dataset, "Offers", "available")) == (answer == "limit")


def test_a_priced_line_with_no_quantity_is_named():
    parts = text_file("Part | Qty | Supplier | Price\nMotor | 2 | Voss | 19\nBox | | Voss | 15")
    assert "no quantity are not bought: Box" in warnings(read(parts))


def test_bids_with_no_quantities_may_be_lump_sums():
    bids = xlsx(Bids="Trade | Voss | Wren | Max\nRoof | 900 | 1000 | 1000\nDoors | 520 | 400 | 520")
    assert "Is each line bought once?" in refusal(bids)
    dataset = answered(bids, **{"lump sums": "yes"})
    assert (cost(dataset), warnings(dataset)) == (1300, "")
    assert not demand(answered(bids, **{"lump sums": "another"}))


BARE = "Motor | Voss | 2 | 19.5\nMotor | Wren | 2 | 18.5\nBelt | Voss | 3 | 4.25"
COLUMNS = {"column A": "product", "column B": "supplier", "column C": "quantity", "column D": "price"}


@either_format
def test_a_table_with_no_headings_is_one_question_and_keeps_its_first_row(save):
    (question,) = read_files([save(BARE)]).column_questions
    assert question.doubt == "This table has no headings."
    dataset = answered(save(BARE), headings=COLUMNS)
    assert (cost(dataset), len(prices(dataset))) == (49.75, 3)


def test_named_columns_with_no_supplier_need_no_second_question():
    headings = {"column A": "product", "column B": "quantity", "column C": "price"}
    assert cost(answered(text_file("Motor | 2 | 19.5\nBelt | 3 | 4.25"), headings=headings)) == 51.75


def test_a_line_with_no_price_starts_no_new_table():
    rows = "A1 | Cup | Paper | 3\n | Lid | Paper\n | Mop | Cleaning\nB2 | Soap | Cleaning | 5"
    dataset = answered(text_file(f"SKU | Product | Category | Price\n{rows}"), supplier="Voss")
    assert prices(dataset) == {"Voss/Cup": 3, "Voss/Soap": 5}


def test_workings_beside_a_history_ask_nothing():
    orders = "PO | Date | Supplier | Item | Qty | Price\nK1 | 2026-01-14 | Voss | Belt | 3 | 4"
    dataset = read(xlsx(Data=orders, Mean="Observation | Cost per order\nx1 | 12\nx2 | 14"))
    assert cost(dataset) == 12


def test_a_lines_number_and_an_end_of_validity_are_no_product_and_no_date():
    headings = "id_compra | numero_item | descricao_item | fornecedor | quantidade | valor_unitario | data_vigencia | data_ata"
    rows = "7 | 00001 | Mesa | Voss | 3 | 4 | 2027-03-14 | 2026-01-14\n8 | 00001 | Cadeira | Voss | 5 | 2 | 2027-05-20 | 2026-01-20"
    dataset = read(text_file(f"{headings}\n{rows}"))
    assert {key for key, count in demand(dataset).items() if count} == {"Mesa/2027-01", "Cadeira/2027-01"}
    assert "“data_ata” is read as the date" in warnings(dataset)


def test_a_point_after_a_dollar_sign_may_group_thousands():
    parts = xlsx(
        "Part | Qty | Supplier | Price\nPrinter | 2 | Voss | $ 183.900\nServer | 1 | Voss | $4.450.000"
    )
    assert cost(read(parts)) == 4_817_800


@pytest.mark.parametrize(
    ("other", "is_doubted"), [("Hex bolt M8.", True), ("Hex bolts M8", True), ("Hex bolt M6", False)]
)
def test_rivals_who_spell_a_product_differently_are_a_warning(other, is_doubted):
    quotes = text_file(
        f"Supplier | Item | Qty | Unit price\nVoss | Hex bolt M8 | 50 | 2\nWren | {other} | 50 | 3"
    )
    assert ("may be one product" in warnings(read(quotes))) == is_doubted
