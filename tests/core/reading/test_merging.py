"""A later file over an earlier one, and names across files."""

import pytest

from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from tests.core.reading.sheets import BASE, demand, notes, prices, read, refusal, scores, values, xlsx


def base_with(**tables):
    return Dataset({**BASE.tables, **Dataset.of(tables).tables})


BY_SCENARIO = base_with(
    Offers=[
        {"supplier": "Acme", "product": "Bolt", "emission": 0.5},
        {"supplier": "Acme", "product": "Bolt", "scenario": "low", "price": 1.0, "defect rate": 0.1},
        {"supplier": "Acme", "product": "Bolt", "scenario": "high", "price": 2.0},
        {"supplier": "Birk", "product": "Bolt", "price": 4.0},
    ],
    Scenarios=[{"scenario": "low"}, {"scenario": "high"}],
    Suppliers=[{"supplier": "Acme", "distance": 9.0}],
)


def test_a_new_price_replaces_the_prices_of_every_scenario_and_keeps_the_other_terms():
    dataset = read(xlsx("Vendor | Item | Price\nACME | bolt | 7"), base=BY_SCENARIO)
    assert prices(dataset) == {"Acme/Bolt": 7, "Birk/Bolt": 4}
    assert values(dataset, "Offers", "defect rate") == {"Acme/Bolt/low": 0.1}
    assert values(dataset, "Offers", "emission") == {"Acme/Bolt": 0.5}


def test_a_price_for_one_period_wins_over_earlier_prices_by_scenario():
    dataset = read(xlsx("Vendor | Item | Month | Price\nAcme | Bolt | Feb 2027 | 7"), base=BY_SCENARIO)
    assert build_problem(dataset).offers.price[0].tolist() == [[1, 2], [7, 7]]


def test_a_supplier_that_withdraws_its_last_offer_goes_altogether():
    dataset = read(xlsx("Vendor | Item | Price\nAcme | Bolt | No bid"), base=BY_SCENARIO)
    assert build_problem(dataset).suppliers.names == ("Birk",)
    assert "earlier price is gone" in notes(dataset)


def test_no_bid_for_one_period_leaves_the_others():
    dataset = read(xlsx("Vendor | Item | Month | Price\nAcme | Bolt | Feb 2027 | No bid"), base=BASE)
    assert prices(dataset) == {"Acme/Bolt/2027-01": 1, "Birk/Bolt": 1}


def test_a_new_scorecard_brings_its_own_scales_and_criteria():
    old = base_with(
        Scores=[{"supplier": name, "Energy": 8.0, "Water": 1.0} for name in ("Acme", "Birk")],
        Criteria=[{"criterion": "Water", "weight": 50.0}],
    )
    dataset = read(xlsx("Supplier | energy (1-5)\nAcme | 2"), base=old)
    assert scores(dataset) == {"Acme": 2.5, "Birk": 8}
    assert "Water no longer count" in notes(dataset)


def test_demand_by_quarter_replaces_demand_by_month_whole():
    assert demand(read(xlsx("Item | Q1 2027 | Q2 2027\nBolt | 5 | 6"), base=BASE)) == {
        "Bolt/Q1 2027": 5,
        "Bolt/Q2 2027": 6,
    }


def test_needs_on_scattered_dates_are_gathered_into_months():
    needs = "Item | Due date | Qty\nBolt | 2027-01-05 | 1\nBolt | 2027-01-20 | 2\nBolt | 2027-02-11 | 4"
    assert demand(read(xlsx(needs))) == {"Bolt/2027-01": 3, "Bolt/2027-02": 4}


def test_products_that_nobody_needs_are_left_out_with_a_note():
    dataset = read(xlsx("Vendor | Item | Price\nAcme | Nut | 2\nAcme | Rivet | 3"), base=BASE)
    assert "Acme/Rivet" not in prices(dataset)
    assert "no demand for them: Rivet" in notes(dataset)


@pytest.mark.parametrize(
    ("answer", "expected"),
    [("The same", {"Acme/Bolt": 7}), ("Different", {"Acme/Bolt": 1, "Acme Inc./Bolt": 7})],
)
def test_a_near_match_is_asked_about(answer, expected):
    upload = xlsx("Vendor | Item | Price\nAcme Inc. | Bolt | 7")
    assert "cell A2: Is the supplier “Acme Inc.” the same as “Acme”?" in refusal(upload, base=BASE)
    assert prices(read(upload, base=BASE, answers=[answer])) == expected | {"Birk/Bolt": 1}


def test_a_code_in_one_file_meets_a_description_in_another():
    need = xlsx("Part no | Description | Jan | Feb\n70015 | Hex bolt | 1 | 2", "need.xlsx")
    one = xlsx("Vendor | Description | Price\nAcme | hex  bolt | 7", "one.xlsx")
    other = xlsx("Vendor | Part no | Price\nBirk | 70015 | 8", "other.xlsx")
    assert prices(read(one, other, need)) == {"Acme/70015": 7, "Birk/70015": 8}


def test_versions_of_a_forecast_are_not_added_up_unasked():
    upload = xlsx("Item | Version | Jan | Feb\nBolt | V1 | 1 | 2\nBolt | V2 | 3 | 4")
    assert demand(read(upload, answers=["V2"])) == {"Bolt/Jan": 3, "Bolt/Feb": 4}


def test_prices_that_match_no_demand_say_so():
    need, listed = (
        xlsx("Item | Jan | Feb\nBolt | 1 | 2"),
        xlsx("Vendor | Item | Price\nAcme | 70015 | 2", "list.xlsx"),
    )
    assert "the prices are for 70015, and the demand for Bolt" in refusal(need, listed)
