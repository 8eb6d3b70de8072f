"""Numbers and currencies as people type them."""

import random

import pytest

from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from core.reading.values.numbers import figure_in
from tests.core.reading.sheets import (
    BASE,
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


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1.234,50 €", 1234.5),
        ("$1,234.50", 1234.5),
        ("$1,234", 1234),
        ("1 234,5", 1234.5),
        ("1\u202f234", 1234),
        ("CHF 1'234.50", 1234.5),
        ("1,23,456.5", 123456.5),
        ("1.234.567", 1234567),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("12 %", 12),
        ("(300)", -300),
        ("−4", -4),
        ("300-", -300),
        ("12,-", 12),
        ("1.5E-3", 0.0015),
        (".5", 0.5),
        ("$.75", 0.75),
        ("(£.50)", -0.5),
        ("$.075", 0.075),
        ("Rs.75", 75),
        ("1200/-", 1200),
        ("Rs 799/- Each", 799),
        ("1 290:-", 1290),
        ("Fr. 1’480.–", 1480),
        ("£1.20 m", 1.2),
        ("Rp12.500,00", 12500),
        ("38p", 0.38),
        ("8¢", 0.08),
        ("￥3,480", 3480),
        ("1,200 pcs", 1200),
        ("RM12.50", 12.5),
        ("12.50 net", 12.5),
        ("12.50*", 12.5),
        ("1.2k", 1200),
        ("40 pcs.", 40),
    ],
)
def test_a_number_is_read(text, number):
    assert not figure_in(text).ambiguous
    assert figure_in(text).value() == number


@pytest.mark.parametrize(
    "text",
    [
        "$1.2M",
        "RM1001",
        "RP-101",
        "1-5",
        "10-12",
        "1,2,3",
        "1.2.3",
        "12 34",
        "approx",
        "2027-01",
        "5 or 6",
        "nan",
        "inf",
        "1/2",
        "2 x 5",
    ],
)
def test_other_text_is_no_number(text):
    assert figure_in(text) is None


@pytest.mark.parametrize("form", ["${}", "£{}", "€{}", "US${}", "$ {}", "USD {}", "{} EUR", "${}/ea", "{}*"])
def test_a_price_keeps_its_value_in_any_spelling(form):
    chance = random.Random(form)
    for _ in range(200):
        price = round(10 ** chance.uniform(-2, 6), 2)
        digits = chance.choice([f"{price:.2f}", f"{price:,.2f}", f"{price:.4f}"])
        text = form.format(digits.removeprefix(chance.choice(["0", ""])))
        assert figure_in(text).value() == price, text


def bolts(need, price):
    offer = text_file(f"Supplier | Item | Price\nAcme | Bolt | {price}")
    return read(text_file(f"Item | Qty | Unit\nBolt | {need}", "need.csv"), offer)


@pytest.mark.parametrize(
    ("need", "price", "total"),
    [("24 | each", "6 per doz", 12), ("2000", "$38.00 per 1,000", 76), ("2", "5 k€", 10_000)],
)
def test_units_within_cells_count_once(need, price, total):
    assert cost(bolts(need, price)) == total


@pytest.mark.parametrize(
    ("need", "price", "said"),
    [
        ("24", "6/dz", "by the dozen"),
        ("2 doz", "6", "by the dozen"),
        ("2000", "6/M", "whatever “/M” may mean"),
    ],
)
def test_a_unit_that_only_one_side_gives_is_a_warning(need, price, said):
    assert said in warnings(bolts(need, price))


def price_list(*cells, heading="Price"):
    rows = [f"{supplier} | Bolt | {cell}" for supplier, cell in zip(("Acme", "Birk"), cells, strict=False)]
    return text_file("\n".join([f"Vendor | Item | {heading}", *rows]))


@pytest.mark.parametrize("cell", ["1,234", "1.234"])
def test_a_number_that_reads_two_ways_is_asked_about_by_its_cell(cell):
    assert f"file.csv, cell C2: “{cell}” could be 1234 or about 1.2" in refusal(
        price_list(cell, "7"), base=BASE
    )
    found = prices(read(price_list(cell), base=BASE, answers=["Decimal comma: 1.234,50"]))
    assert found["Acme/Bolt"] == (1.234 if "," in cell else 1234)


@pytest.mark.parametrize(("other", "expected"), [("2.5", 1234), ("2,5", 1.234), ("1,000,000", 1234)])
def test_the_rest_of_the_file_may_settle_it(other, expected):
    upload = text_file(f"Vendor | Item | Price\nAcme | Bolt | 1,234\nAcme | Nut | {other}")
    assert prices(read(upload, base=BASE))["Acme/Bolt"] == expected


def test_counts_beside_hundreds_are_grouped():
    assert list(
        demand(read(text_file("Item | Jan | Feb\nA | 980 | 5\nB | 1,250 | 6\nC | 2,001 | 7"))).values()
    )[::2] == [980, 1250, 2001]


def test_two_currencies_need_a_rate():
    upload = price_list("2 €", "$4")
    assert "cell C3: This is in $, but other figures are in EUR" in refusal(upload, base=BASE)
    dataset = read(upload, base=BASE, answers=["0,9"])
    assert prices(dataset) == {"Acme/Bolt": 2, "Birk/Bolt": 4}
    assert build_problem(dataset).offers.price[:, 0, 0].tolist() == [2, 3.6]
    assert "1 $ is taken as 0.9 in EUR" in notes(dataset)
    with pytest.raises(ValueError, match="not a positive number"):
        read(upload, base=BASE, answers=["lots"])


def test_currencies_are_seen_in_a_column_and_in_cell_formats():
    def in_dollars(book):
        book.active["C2"].number_format = "[$€-407]#,##0.00"
        book.active["C3"].number_format = '"$"#,##0.00'

    assert "How much is 1 $" in refusal(
        xlsx("Vendor | Item | Price\nAcme | Bolt | 2\nBirk | Bolt | 3", change=in_dollars), base=BASE
    )
    assert "How much is 1 USD" in refusal(
        price_list("2 | EUR", "3 | USD", heading="Price | Currency"), base=BASE
    )


def test_a_new_currency_needs_a_rate_only_while_old_prices_remain():
    base = Dataset(
        {**BASE.tables, **Dataset.of({"Settings": [{"setting": "currency", "value": "EUR"}]}).tables}
    )
    assert "How much is 1 GBP" in refusal(price_list("£2"), base=base)
    assert values(read(price_list("£2", "£3"), base=base), "Settings", "value", ["setting"]) == {
        "currency": "GBP"
    }


def test_an_emission_with_no_unit_and_a_tiny_percentage_are_asked_about():
    upload = price_list("2 | 40 | 0.02", heading="Price | Carbon footprint | Defect rate (%)")
    assert "In what unit" in refusal(upload, base=BASE)
    row = read(upload, base=BASE, answers=["Kilograms", "Fractions: 0.05 is 5 %"]).rows("Offers")[-1]
    assert (row.values["emission"], row.values["defect rate"]) == (0.04, 0.02)


def test_prices_by_the_kilogram_meet_demand_in_tonnes():
    need = text_file("Item | Unit | Jan | Feb\nBolt | t | 1 | 2", "need.csv")
    assert prices(read(need, price_list("0.8", heading="Price (EUR/kg)"))) == {"Acme/Bolt": 800}
    assert "Check that they count the same" in notes(
        read(need, price_list("0.8 | box", heading="Price | UoM"))
    )


def test_a_number_in_brackets_is_negative_and_so_a_fault():
    assert "cell C2: The price is -300" in refusal(price_list("(300)"), base=BASE)
