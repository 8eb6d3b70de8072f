"""What the rows of a workbook mean."""

import numpy as np
import pytest

from core.problem.assumptions import problem_notes
from tests.tiny import demand, offer, row, tiny


def notes(problem):
    return " ".join(note.text for note in problem_notes(problem))


def test_each_value_comes_from_the_most_specific_row_that_gives_it():
    offers = [offer("A", 11, period="2"), offer("A", 10, capacity=5)]
    problem = tiny(Demand=demand(1, 1), Offers=offers)
    assert problem.offers.price[0, :, 0].tolist() == [10, 11]
    assert problem.offers.capacity[0].tolist() == [5, 5]


def test_a_clash_that_a_more_specific_row_settles_is_no_fault():
    offers = [
        offer("A", 10, period="1"),
        offer("A", 11, scenario="x"),
        offer("A", 12, period="1", scenario="x"),
    ]
    assert tiny(Offers=offers).offers.price.item() == 12


def test_repeated_demand_adds_up_with_a_note():
    problem = tiny(Demand=demand(100) + demand(20))
    assert problem.products.demand.item() == 120
    assert "added up" in notes(problem)


def test_names_match_whatever_their_case_and_spacing():
    problem = tiny(Offers=[offer("Acme Ltd", 10, "BOLT ")], Suppliers=[row(supplier="ACME  ltd", distance=7)])
    assert (problem.suppliers.names, problem.suppliers.distance.tolist()) == (("Acme Ltd",), [7])
    assert "“ACME  ltd” as “Acme Ltd”" in notes(problem)


def test_periods_sort_by_time():
    rows = [row(product="Bolt", period=period, demand=1) for period in ("10", "9", "11")]
    assert tiny(Demand=rows).periods == ("9", "10", "11")


def test_a_new_interest_rate_gives_what_reading_it_would():
    sheets = {"Demand": demand(1, 1, 1), "Offers": [offer("A", 10), offer("A", 7, period="3")]}
    changed = tiny({"interest rate": 0.5}, **sheets).with_settings(interest_rate=0.1)
    assert changed.offers.price.ravel() == pytest.approx([10, 11, 7])
    assert changed.economics.holding_cost.ravel() == pytest.approx([0.2] * 3)


def test_an_offer_with_no_emission_takes_the_dirtiest_rivals_figures():
    offers = [offer("A", 10, emission=2), offer("B", 10, emission=1, upstream_emission=3), offer("C", 10)]
    problem = tiny(Offers=offers)
    assert problem.offers.emission.ravel().tolist() == [2, 1, 1]
    assert problem.offers.upstream_emission.ravel().tolist() == [0, 3, 3]
    assert "Bolt from C" in notes(problem)


def test_scores_are_weighted_means_on_ten_and_silence_takes_the_worst():
    problem = tiny(
        Offers=[offer(name, 10) for name in "ABC"],
        Scores=[row(supplier="A", audit=5, waste=40), row(supplier="B", audit=3, waste=10)],
        Criteria=[
            row(criterion="audit", weight=3, worst=1, best=5),
            row(criterion="waste", worst=50, best=0),
        ],
    )
    assert problem.offers.score.ravel() == pytest.approx([(30 + 2) / 4, (15 + 8) / 4, (15 + 2) / 4])
    assert "lowest given on that criterion is used: C" in notes(problem)


def test_the_typical_price_is_the_lower_median():
    problem = tiny(Offers=[offer(name, price) for name, price in zip("ABCD", (40, 10, 30, 20), strict=True)])
    assert (problem.economics.typical_price.item(), problem.economics.outlay) == (20, 2000)


def test_defaults_follow_the_model_unless_given():
    problem = tiny({"omega": 7}).with_settings(model="paper")
    assert (problem.settings.omega, problem.settings.weight_cost, problem.settings.whole_units) == (
        7,
        1,
        False,
    )


def test_a_current_plan_that_cannot_be_priced_is_set_aside_with_a_warning():
    order = row(supplier="Dear", product="Bolt", period="1", quantity=5)
    assert np.array_equal(tiny(Current_plan=[order, order]).current_orders, [[0], [10]])
    problem = tiny(Offers=[offer("Cheap", 10), offer("Dear", emission=1)], Current_plan=[order])
    assert problem.current_orders is None
    assert "cannot be priced" in notes(problem)
