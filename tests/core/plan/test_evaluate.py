"""Every figure of one plan, worked out by hand: two products, two periods and two unequal scenarios."""

import numpy as np
import pytest

from core.plan.evaluate import capped_emissions, evaluate
from core.plan.outcome import Allowances, Decisions, Summary
from tests.tiny import demand, offer, plan_for, row, tiny

SHEETS = {
    "Scenarios": [row(scenario="calm", probability=0.75), row(scenario="busy", probability=0.25)],
    "Demand": [
        *demand(40, 50, scenario="calm"),
        *demand(60, 110, scenario="busy"),
        *demand(10, 0, product="Nut", scenario="calm"),
        *demand(10, 20, product="Nut", scenario="busy"),
    ],
    "Offers": [
        offer("Acme", 10, scenario="calm"),
        offer("Acme", 14, scenario="busy", defect_rate=0.2),
        offer("Acme", duty=0.1, freight=1, late_penalty=0.5, return_loss=2),
        offer("Acme", emission=0.1, upstream_emission=0.2),
        offer("Zenith", 5, "Nut", emission=0.5),
    ],
    "Discounts": [offer("Acme", from_quantity=60, discount=0.2)],
    "Open_orders": [offer("Acme", period="2", quantity=5)],
    "Suppliers": [
        row(supplier="Acme", order_cost=30, free_delivery_from=528, fixed_cost=100, distance=100),
        row(supplier="Acme", scenario="busy", days_late=2),
        row(supplier="Zenith", order_cost=7, distance=50),
    ],
    "Products": [
        # Half of the Bolts come back, and a quarter are used again. That costs 0.5 + 0.5 + 1 a unit.
        row(product="Bolt", return_rate=0.1, return_reuse=0.5, collect_rate=0.4, collect_reuse=0.5),
        row(product="Bolt", disassembly_cost=1, remanufacturing_cost=2, disposal_cost=4),
        row(product="Bolt", holding_cost=1, backorder_cost=3, opening_stock=10, load=2),
        row(product="Bolt", scenario="calm", remanufacturing_emission=0.4),
        row(product="Bolt", scenario="busy", remanufacturing_emission=0.8),
        row(product="Nut", holding_cost=0.5, backorder_cost=2),
    ],
    "Trucks": [
        row(truck="Lorry", carrier="supplier", supplier="Zenith", capacity=50, cost=15, emission_per_km=0.04),
        row(truck="Van", carrier="own", supplier="Acme", capacity=70, cost=20, emission_per_km=0.01),
    ],
    "Carbon": [row(period="1", cap=30), row(period="2", cap=10)],
    "Market": [row(buy_price=6, sell_price=4)],
    "Scores": [row(supplier="Acme", eco=8), row(supplier="Zenith", eco=4)],
    "Criteria": [row(criterion="eco", worst=0, best=10)],
}
RISK = {"omega": 2, "lambda cost": 0.5, "lambda carbon": 3}
ORDERS = np.array([[20.0, 60], [20, 0]])
TRUCKS = np.array([[[0.0, 1], [0, 2]], [[1, 0], [0, 0]]])
ALLOWANCES = Allowances(bought=np.array([0.0, 10]), sold=np.array([13.0, 0]), banked=np.zeros(2))


def priced(settings=None, planned_stock=None):
    problem = tiny(RISK | (settings or {}), **SHEETS)
    return evaluate(problem, Decisions(ORDERS, TRUCKS, ALLOWANCES, planned_stock))


def plain(figures):
    if isinstance(figures, np.ndarray):
        return figures.round(9).tolist()
    return {name: plain(each) for name, each in figures.items()}


def assert_summary(outcome, *figures):
    assert vars(outcome.summary) == pytest.approx(vars(Summary(*figures)))


def test_the_flow_of_goods():
    outcome = priced()
    assert plain(outcome.decisions.orders) == plain(ORDERS)
    assert plain(outcome.discount) == [[0, 0.2], [0, 0]]
    assert plain(outcome.spend) == [[220, 528], [100, 0]]
    assert plain(outcome.load) == [[40, 120], [20, 0]]
    assert plain(outcome.supply) == [[[25, 20], [75, 60]], [[20, 20], [0, 0]]]
    assert plain(outcome.stock) == [[[0, 0], [25, 0]], [[10, 10], [10, 0]]]
    assert plain(outcome.backorder) == [[[5, 30], [0, 75]], [[0, 0], [0, 10]]]
    assert plain(outcome.collected[0]) == [[10, 8], [30, 24]]
    assert plain(outcome.remanufactured[0]) == [[5, 4], [15, 12]]
    assert plain(outcome.shortage) == plain(outcome.surplus) == plain(np.zeros((2, 2, 2)))


def test_the_money_of_each_scenario():
    outcome = priced()
    assert plain(outcome.costs) == {
        "Purchases": [780, 1052],
        "Duty": [68, 95.2],
        "Freight": [155, 155],
        **{part: [0, 0] for part in ("Own freight", "Border charge", "Payment terms", "Rebates")},
        "Late deliveries": [0, 80],
        "Returns and remanufacturing": [176, 176],
        "Placing orders": [37, 37],
        "Supplier fixed costs": [100, 100],
        "Holding stock": [35, 5],
        "Backorders": [15, 335],
        "Carbon charges": [60, 60],
        "Allowances sold": [-52, -52],
    }
    assert plain(outcome.scenario_cost) == [1374, 2043.2]


def test_the_tonnes_of_each_source():
    own = {"Goods": [[12, 12], [6, 6]], "Remanufacturing": [[2, 4], [6, 12]], "Own trucks": [[1, 1], [2, 2]]}
    assert plain(priced().capped) == plain(capped_emissions(tiny(**SHEETS), ORDERS, TRUCKS)) == own
    assert plain(priced().uncapped) == {"Upstream": [4, 12], "Suppliers' trucks": [2, 0]}
    everything = priced({"cap covers": "all"})
    assert (everything.summary.capped_emissions, everything.uncapped) == (pytest.approx(49), {})


def test_the_summary_and_the_goals():
    outcome = priced()
    assert_summary(outcome, 1541.3, 31, 49, (748 * 8 + 100 * 4) / 848, 1 - 21.25 / 125, 1 - 32.5 / 125)
    # The goods cost 379.2 more when busy, and a spread is 2 · 0.75 · 0.25 of the difference.
    assert (outcome.cost_spread, outcome.carbon_spread, outcome.unmet) == pytest.approx((142.2, 3, 342.5))
    green = 10 - (11 * 2 * 80 + 5 * 6 * 20) / (11 * 95 + 5 * 15)
    assert outcome.goals == pytest.approx({"cost": 1541.3 + 71.1 + 685, "carbon": 49 + 9, "green": green})


def test_the_papers_planned_path_and_goals():
    outcome = priced({"model": "paper"}, planned_stock=np.array([[-5.0, 10], [10, 10]]))
    assert plain(outcome.stock - outcome.backorder) == [[[-5, -5], [10, 10]], [[10, 10], [10, 10]]]
    assert plain(outcome.surplus) == [[[0, 0], [15, 0]], [[0, 0], [0, 0]]]
    assert plain(outcome.shortage) == [[[0, 25], [0, 60]], [[0, 0], [0, 20]]]
    assert_summary(outcome, 1453.8, 31, 49, (748 * 8 + 100 * 4) / 848, 1 - 26.25 / 125, 1 - 31.25 / 125)
    assert outcome.goals == pytest.approx({"cost": 1453.8 + 71.1 + 75, "carbon": 31 + 9 + 75, "green": 720})


def ordering(problem, orders, planned_stock=None):
    nothing = Allowances(*np.zeros((3, len(problem.periods))))
    trucks = np.zeros(problem.trucks.serves.shape)
    return evaluate(problem, Decisions(np.array(orders, dtype=float), trucks, nothing, planned_stock))


@pytest.mark.parametrize(("model", "spread"), [("practical", 25), ("paper", 0)])
def test_only_the_practical_model_weighs_the_spread_of_upstream_tonnes(model, spread):
    problem = tiny({"model": model}, Offers=[offer("Acme", 10, upstream_emission=1, emission_swing=0.5)])
    assert ordering(problem, [[100]]).carbon_spread == pytest.approx(spread)


def test_a_plan_that_orders_nothing():
    outcome = ordering(
        tiny(Scores=[row(supplier="Cheap", eco=5)], Demand=demand(0.25, 0.25)), [[0, 0], [0, 0]]
    )
    assert (outcome.summary.average_score, outcome.summary.fill_rate, outcome.summary.on_time_rate) == (
        None,
        0,
        0,
    )


def test_goals_without_data_are_0():
    outcome = ordering(tiny({"model": "paper", "omega": 1}), [[40], [0]], np.zeros((1, 1)))
    assert (outcome.goals["carbon"], outcome.goals["green"], outcome.summary.average_score) == (0, 0, None)
    assert ordering(tiny(), [[100], [0]]).goals["green"] == 0


def test_free_goods_are_scored_by_their_units():
    scores = [row(supplier="Acme", eco=8), row(supplier="Zenith", eco=4)]
    problem = tiny(Offers=[offer("Acme", 0), offer("Zenith", 0)], Scores=scores, Criteria=SHEETS["Criteria"])
    outcome = ordering(problem, [[75], [25]])
    assert (outcome.summary.average_score, outcome.goals["green"]) == (7, 0)


@pytest.mark.parametrize("planned_stock", [None, np.zeros((1, 2))])
def test_the_dust_of_large_sums_is_no_backorder(planned_stock):
    outcome = ordering(tiny(Demand=demand(3e9, 1)), [[3e9 - 0.01, 1], [0, 0]], planned_stock)
    assert not (outcome.backorder.any() or outcome.shortage.any())


def test_a_small_product_is_not_lost_beside_a_large_one():
    problem = tiny(
        {"model": "paper"},
        Demand=demand(3e9, 0) + demand(1, 0, product="Nut") + demand(0, 0, product="Pin"),
        Offers=[offer("Acme", 1), offer("Acme", 1, "Nut")],
    )
    outcome = ordering(problem, [[3e9, 0], [0, 0]], np.array([[0, 0], [0, -5], [0, 0]]))
    assert outcome.shortage[1].sum() == 1
    # Planned backorders beyond the demand are no further units missed.
    assert (1 - outcome.summary.fill_rate) * 3e9 == pytest.approx(1, abs=0.01)


def test_charges_and_discounts_go_with_any_order_and_with_none_other():
    problem = tiny(
        Suppliers=[row(supplier=name, order_cost=3, fixed_cost=40) for name in ("Cheap", "Dear")],
        Discounts=[offer(name, from_quantity=0, discount=0.1) for name in ("Cheap", "Dear")],
    )
    outcome = ordering(problem, [[0.5], [0]])
    assert (outcome.costs["Placing orders"], outcome.costs["Supplier fixed costs"]) == (3, 40)
    assert plain(outcome.discount) == [[0.1], [0]]


def test_demand_in_several_units_is_met_by_its_worth():
    plan = plan_for(
        Demand=[*demand(9000), *demand(10, product="Steel")],
        Offers=[offer("Cheap", 0.1), offer("Cheap", 910, "Steel", available=5)],
        Products=[row(product="Bolt", unit="pcs"), row(product="Steel", unit="t")],
    )
    assert plan.summary.fill_rate == pytest.approx(1 - 4550 / 10_000)
