"""A plan is right line by line, and says in money how far from the best it can be."""

from itertools import product

import numpy as np
import pytest

from core.data.dataset import Dataset
from core.problem.sums import by_product
from core.problem.validation.build import build_problem
from core.solver.two_step import solve
from tests.benchmarks.cases import speed_case
from tests.benchmarks.hard_cases import tender
from tests.tiny import bought, demand, offer, row, tiny


def steel_and_gloves(periods, **sheets):
    return tiny(
        Demand=[
            *demand(*[10_000] * periods, product="Steel"),
            *demand(10, *[0] * (periods - 1), product="Gloves"),
        ],
        Offers=[
            offer("Mill", 1000, "Steel"),
            offer("Mill", 22, "Gloves", min_order=500),
            offer("Depot", 23, "Gloves", min_order=400),
            offer("Yard", 24, "Gloves", min_order=300),
            offer("Shop", 25, "Gloves"),
        ],
        **sheets,
    )


@pytest.mark.parametrize(
    "ties",
    [
        {},
        {"Suppliers": [row(supplier="Mill", order_cost=50, fixed_cost=100)]},
        {"Trucks": [row(truck="Lorry", carrier="own", supplier="Mill", capacity=3000, cost=90)]},
    ],
)
@pytest.mark.parametrize("periods", [1, 20])
def test_a_small_line_is_right_beside_a_large_one(periods, ties):
    plan = solve(steel_and_gloves(periods, **ties))
    assert bought(plan, "supplier", "product") == {
        ("Mill", "Steel"): 10_000 * periods,
        ("Shop", "Gloves"): 10,
    }


def least_cost(need, holding, price, least, most):
    """By trying every set of bidders: each gets its minimum, and the cheapest get the rest."""
    costs = []
    for used in product((False, True), repeat=len(price)):
        units = least * used
        for each in (each for each in np.argsort(price) if used[each]):
            units[each] += np.clip(need - units.sum(), 0, most[each] - least[each])
        if units.sum() >= need:
            costs.append(price @ units + holding * (units.sum() - need))
    return min(costs)


def test_every_line_of_a_tender_is_at_its_own_optimum():
    problem = build_problem(Dataset.of(tender(60, 5, seed=1)))
    offers, economics, outcome = problem.offers, problem.economics, solve(problem).outcome
    holding = economics.holding_cost[:, 0]
    costs = by_product(problem, outcome.spend)[:, 0] + holding * outcome.stock[:, 0, 0]
    for line, cost in enumerate(costs):
        terms = (
            each[offers.product == line, 0]
            for each in (economics.expected_price, offers.min_order, offers.capacity)
        )
        assert cost == pytest.approx(least_cost(economics.need[line], holding[line], *terms), rel=1e-6)


def test_no_plan_gains_more_than_the_gap_in_money():
    only_cost = {"weight_carbon": 0, "weight_green": 0}
    problem = build_problem(speed_case("small", True, 2)).with_settings(only_cost)
    rough, fine = solve(problem, gap=0.05), solve(problem, gap=0.002)
    assert rough.gap_money == pytest.approx(rough.gap * problem.economics.outlay)
    assert 0 <= rough.outcome.goals["cost"] - fine.outcome.goals["cost"] <= rough.gap_money


def test_the_gap_is_no_money_where_cost_has_no_priority():
    assert solve(build_problem(speed_case("small", False, 0)).with_settings(weight_cost=0)).gap_money is None
