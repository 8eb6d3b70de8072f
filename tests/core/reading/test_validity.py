"""Prices that hold between two dates. The demand is for January and February 2027."""

import pytest

from core.problem.validation.build import build_problem
from tests.core.reading.sheets import BASE, either_format, notes, prices, read, refusal, values, xlsx


def coles(dataset):
    build_problem(dataset)
    return {key.removeprefix("Cole/Nut"): price for key, price in prices(dataset).items() if "Cole" in key}


def price_list(headings, *rows):
    lines = [f"Supplier | Item | {headings} | Price", "Acme | Nut |" + " |" * headings.count("|") + " | 5"]
    return "\n".join([*lines, *(f"Cole | Nut | {row}" for row in rows)])


@either_format
@pytest.mark.parametrize(
    "layout",
    [
        ("Valid from | Valid to", "2027-01-01 | 2027-01-31 | 9", "2027-02-01 | 2027-12-31 | 11"),
        ("Start date | End date", "01/05/2027 | 01/31/2027 | 9", "02/01/2027 | 12/31/9999 | 11"),
        ("Gültig ab | Gültig bis", "01.07.2026 | 03.02.2027 | 9", "04.02.2027 | | 11"),
        ("Effective date", "2025-01-01 | 7", "2026-06-01 | 9", "2027-02-01 | 11", "2027-06-01 | 13"),
        ("Valid until", "2026-12-31 | 7", "2027-01-31 | 9", "2027-12-31 | 11"),
        ("Validity", "01.01.2027 - 31.01.2027 | 9", "01.02.2027 - 31.12.2027 | 11"),
        ("Valid from | Valid to", "Jan 2027 | Jan 2027 | 9", "Feb 2027 | Dec 2027 | 11"),
        ("Valid from | Valid to", " | | 9", "2027-02-01 | 2027-02-28 | 11"),
    ],
)
def test_each_period_takes_the_price_that_is_valid_in_it(layout, save):
    assert coles(read(save(price_list(*layout)), base=BASE)) == {"/2027-01": 9, "/2027-02": 11}


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ("2026-01-01 | 2026-12-31", {}),
        ("2027-06-01 | ", {}),
        ("2027-02-01 | ", {"/2027-02": 9}),
    ],
)
def test_an_expired_or_future_price_is_not_used_and_is_pointed_out(dates, expected):
    text = price_list("Valid from | Valid to", f"{dates} | 9") + "\nBirk | Nut | 2027-01-01 | 2027-12-31 | 6"
    dataset = read(xlsx(text), base=BASE)
    assert coles(dataset) == expected
    assert prices(dataset)["Birk/Nut"] == 6
    assert "no valid price for Nut from Cole" in notes(dataset)


def test_quotes_that_all_lapse_before_the_plan_are_used_with_a_warning():
    dataset = read(xlsx(price_list("Valid until", "2026-11-30 | 9")), base=BASE)
    assert coles(dataset) == {"": 9}
    assert "first to expire does so on 2026-11-30" in notes(dataset)


def test_a_demand_without_dates_asks_which_prices_count():
    upload = xlsx("""
        Supplier | Item | Qty | Valid from | Valid to | Price
        Cole | Nut | 5 | 2026-01-01 | 2026-12-31 | 9
        Cole | Nut | 5 | 2027-01-01 | 2027-12-31 | 11""")
    assert "Which day's prices count?" in refusal(upload)
    assert coles(read(upload, answers=["2027-01-01"])) == {"": 11}


def test_the_terms_and_breaks_of_an_expired_price_go_with_it():
    rows = ("2026-12-31 | 50 | 7", "2027-12-31 | 10 | 10", "2027-12-31 | 100 | 9")
    dataset = read(xlsx(price_list("Valid to | MOQ", *rows)), base=BASE)
    assert coles(dataset) == {"": 10}
    assert values(dataset, "Offers", "min order") == {"Cole/Nut": 10}
    assert values(dataset, "Discounts", "discount") == {"Cole/Nut/100.0": 0.1}
