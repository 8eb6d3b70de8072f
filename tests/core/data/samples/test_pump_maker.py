"""The default sample is there to be played with, so every slider must do something."""

import numpy as np
import pytest

from core.data.samples.pump_maker import pump_maker
from core.data.schema.settings import SETTING_DECLARATIONS
from core.plan.limits import breaches
from core.problem.validation.build import build_problem
from core.solver.pricing import price_orders
from core.solver.two_step import solve

PROBLEM = build_problem(pump_maker())
VISIBLE = 0.02


def share_of_spend_moved(one, other):
    moved = np.abs(one.decisions.orders - other.decisions.orders) * PROBLEM.economics.expected_price
    return moved.sum() / 2 / one.spend.sum()


def at_both_ends(key, **settings):
    slider = SETTING_DECLARATIONS[key].slider
    ends = (slider.low + slider.step, slider.high)
    return [solve(PROBLEM.with_settings({key: value}, **settings)).outcome for value in ends]


@pytest.mark.parametrize(
    "key",
    "omega lambda_cost lambda_carbon buy_price_change sell_price_change "  # noqa: SIM905
    "weight_cost weight_carbon weight_green".split(),
)
def test_a_slider_moves_the_orders(key):
    assert share_of_spend_moved(*at_both_ends(key)) > VISIBLE


def test_the_cap_moves_the_trades_and_under_a_penalty_the_orders():
    """Under trading a tonne is worth its market price whatever the cap, so there the orders hardly move."""
    tight, loose = (outcome.decisions.allowances for outcome in at_both_ends("cap_change"))
    assert tight.bought.sum() > 1000 and not tight.sold.any()
    assert loose.sold.sum() > 1000 and not loose.bought.any()
    assert share_of_spend_moved(*at_both_ends("cap_change", regime="penalty")) > VISIBLE


def test_the_cheapest_cleanest_and_best_scored_suppliers_differ():
    offers = PROBLEM.offers
    steel = offers.product == PROBLEM.products.names.index("Stainless bar")
    merits = (PROBLEM.economics.expected_price, offers.emission + offers.upstream_emission, -offers.score)
    assert len({merit[steel, 0].argmin() for merit in merits}) == 3


def test_the_plan_reaches_a_discount_and_beats_a_current_plan_that_keeps_every_limit():
    plan, current = solve(PROBLEM), price_orders(PROBLEM, PROBLEM.current_orders)
    assert plan.status == "optimal" and plan.outcome.discount.any()
    assert [note for note in plan.notes if note.level == "warning"] == []
    assert not breaches(PROBLEM, current, plan.need)
    assert plan.summary.expected_cost < 0.99 * current.summary.expected_cost
    assert plan.summary.total_emissions < 0.9 * current.summary.total_emissions
    assert plan.summary.average_score > current.summary.average_score
