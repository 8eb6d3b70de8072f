import pickle

import numpy as np
import pytest

from core.problem.assumptions import problem_notes
from tests.tiny import demand, offer, plan_for, row, tiny

SHEETS = {
    "Demand": demand(100, 100),
    "Offers": [offer("Guessed", 10), offer("Fixed", 12, price_swing=0, upstream_emission=0.5)],
    "Products": [row(product="Bolt", weight=1000, material="wood")],
}
SWINGS = {"demand swing": 0.2, "price swing": 0.1, "emission swing": 0.5}


def test_swings_make_three_scenarios_and_spare_fixed_prices_and_real_footprints():
    problem = tiny(SWINGS, **SHEETS)
    assert problem.scenarios == ("Low", "Base", "High")
    assert problem.probability.tolist() == [0.25, 0.5, 0.25]
    assert problem.products.demand[0, 0] == pytest.approx([80, 100, 120])
    assert problem.offers.price[:, 0] == pytest.approx(np.array([[9, 10, 11], [12, 12, 12]]))
    assert problem.economics.total_emission[:, 0] == pytest.approx(
        np.array([[0.135, 0.27, 0.405], [0.5] * 3])
    )


def test_an_offers_own_swing_is_enough():
    problem = tiny(Offers=[offer("Cheap", 10, emission=2, emission_swing=0.25)])
    assert problem.economics.capped_emission[0, 0] == pytest.approx([1.5, 2, 2.5])


def test_moving_a_slider_gives_what_reading_the_data_again_would():
    changes = SWINGS | {"interest rate": 0.1}
    moved = tiny({"price swing": 0.4, "interest rate": 0.3}, **SHEETS).with_settings(changes)
    fresh = tiny(changes, **SHEETS)
    assert moved.offers.price == pytest.approx(fresh.offers.price)
    assert moved.products.demand == pytest.approx(fresh.products.demand)
    back = moved.with_settings(dict.fromkeys(changes, 0))
    assert back.offers.price == pytest.approx(tiny(**SHEETS).offers.price)


def test_data_with_scenarios_ignores_the_swings_and_says_so():
    problem = tiny(SWINGS, Demand=demand(1, scenario="Dry") + demand(2, scenario="Wet"))
    assert problem.products.demand.ravel().tolist() == [1, 2]
    assert "swings are ignored" in problem_notes(problem)[0].text


def test_a_plans_goals_cannot_be_overwritten_even_after_pickling():
    plan = pickle.loads(pickle.dumps(plan_for()))
    with pytest.raises(TypeError, match="read-only"):
        plan.goals["cost"] = None
    with pytest.raises(ValueError, match="read-only"):
        plan.outcome.costs["Purchases"][0] = 0
