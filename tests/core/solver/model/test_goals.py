import pytest

from core.plan.priorities import willingness_to_pay
from core.solver.model.request import Targets
from core.solver.two_step import solve
from tests.tiny import bought, offer, plan_for, row, tiny, warnings

SCENARIOS = [row(scenario="calm"), row(scenario="rough")]
# The outlay is 1,000 and the typical footprint 50 t. Dear avoids a tonne for 2.
EMITTING = [offer("Cheap", 10, emission=1), offer("Dear", 12, emission=0)]
# Dear's four points more cost 20 % of the typical price.
SCORES = [row(supplier="Cheap", eco=4), row(supplier="Dear", eco=8)]


@pytest.mark.parametrize(("caution", "winner", "value"), [(0.4, "Cheap", 1160), (0.6, "Dear", 1200)])
def test_lambda_cost_weighs_the_spread_of_the_goods_cost(caution, winner, value):
    offers = [offer("Cheap", 6, scenario="calm"), offer("Cheap", 14, scenario="rough"), offer("Dear", 12)]
    plan = plan_for({"lambda cost": caution}, Offers=offers, Scenarios=SCENARIOS)
    assert (bought(plan), plan.goals["cost"].value) == ({winner: 100}, pytest.approx(value))


@pytest.mark.parametrize(("caution", "period"), [(0, "1"), (2, "2")])
def test_lambda_carbon_weighs_the_spread_of_the_capped_tonnes(caution, period):
    swings = row(product="Bolt", period="1", scenario="rough", remanufacturing_emission=2)
    plan = plan_for(
        {"lambda carbon": caution, "weight cost": 0, "weight carbon": 1},
        Demand=[row(product="Bolt", period=t, demand=55) for t in "12"],
        Offers=[
            offer("Cheap", 10),
            offer("Cheap", period="1", emission=1),
            offer("Cheap", period="2", emission=1.2),
        ],
        Products=[row(product="Bolt", collect_rate=0.1, collect_reuse=1), swings],
        Scenarios=SCENARIOS,
    )
    # In period 1 a unit emits 1 or 1.2, so 1.1 + λ·0.1.
    assert bought(plan, "period") == {period: 100}


@pytest.mark.parametrize(("weight", "winner"), [(0.27, "Cheap"), (0.33, "Dear")])
def test_the_carbon_priority_is_a_price_for_a_tonne(weight, winner):
    plan = plan_for({"weight carbon": weight}, Offers=EMITTING)
    assert willingness_to_pay(plan.problem).per_tonne == pytest.approx(weight / 3 * 1000 / 50)
    assert bought(plan) == {winner: 100}


@pytest.mark.parametrize(("value", "winner"), [(1.9, "Cheap"), (2.1, "Dear")])
def test_carbon_value_replaces_the_priority(value, winner):
    plan = plan_for({"carbon value": value, "weight carbon": 9}, Offers=EMITTING)
    assert (bought(plan), willingness_to_pay(plan.problem).per_tonne) == ({winner: 100}, pytest.approx(value))


@pytest.mark.parametrize(("weight", "winner"), [(1.4, "Cheap"), (1.6, "Dear")])
def test_the_green_priority_is_a_price_for_a_point(weight, winner):
    plan = plan_for({"weight green": weight}, Scores=SCORES)
    assert willingness_to_pay(plan.problem).per_score_point == pytest.approx(weight / 30)
    assert bought(plan) == {winner: 100}


def test_distances_are_measured_from_the_ideals():
    plan = plan_for({"weight carbon": 1, "weight green": 1}, Offers=EMITTING, Scores=SCORES)
    figures = {name: (goal.value, goal.ideal, goal.scale) for name, goal in plan.goals.items()}
    assert figures == {"cost": (1200, 1000, 1000), "carbon": (0, 0, 50), "green": (8, 8, 10)}
    assert (plan.total_distance, plan.cheapest.expected_cost) == (pytest.approx(3 * 0.2), 1000)


def test_a_goal_without_data_drops_out():
    plan = plan_for()
    assert [(plan.goals[name].scale, plan.goals[name].distance) for name in ("carbon", "green")] == [
        (0, 0)
    ] * 2
    assert sum("drops out" in note.text for note in plan.notes) == 2


@pytest.mark.parametrize("weights", [{"weight carbon": 1}, {"weight green": 1}, {}])
def test_ties_are_broken_by_cost(weights):
    names = {"Dear": 12, "Cheap": 10, "Dearer": 14}
    plan = plan_for(
        {"weight cost": 0} | weights,
        Offers=[offer(name, price, emission=1) for name, price in names.items()],
        Scores=[row(supplier=name, eco=5) for name in names],
    )
    assert bought(plan) == {"Cheap": 100}


def test_ties_that_only_branching_can_break():
    plan = plan_for(
        {"weight cost": 0, "weight carbon": 1},
        Demand=[row(product="Bolt", period=t, demand=10) for t in "123"],
        Offers=[offer("Cheap", 10, emission=1)],
        Suppliers=[row(supplier="Cheap", order_cost=50)],
    )
    assert bought(plan, "period") == {"1": 30}


def test_the_papers_green_goal_rewards_every_unit():
    offers = [offer("Cheap", 10, capacity=500), offer("Dear", 12, capacity=300)]
    plan = plan_for({"model": "paper", "weight cost": 0, "weight green": 1}, Offers=offers, Scores=SCORES)
    assert plan.goals["green"].ideal == plan.goals["green"].scale == 500 * 4 + 300 * 8


def test_the_paper_divides_by_the_size_of_a_negative_ideal_and_warns():
    sheets = {"Offers": EMITTING, "Carbon": [row(cap=1000)], "Market": [row(buy_price=5)]}
    plan = plan_for(
        {"model": "paper", "omega": 99}, **sheets, Products=[row(product="Bolt", backorder_cost=99)]
    )
    assert (plan.goals["cost"].ideal, plan.goals["cost"].scale) == (-3800, 3800)
    assert any("negative" in text for text in warnings(plan))


def test_targets_limit_the_plan_but_not_its_ideals():
    problem = tiny(Offers=EMITTING, Scores=SCORES)
    cleaner = solve(problem, gap=1e-6, targets=Targets(max_emissions=30))
    assert (bought(cleaner), cleaner.goals["cost"].ideal) == ({"Cheap": 30, "Dear": 70}, 1000)
    # Half the spend must go to Dear: 46 · 12 ≥ 54 · 10.
    assert bought(solve(problem, gap=1e-6, targets=Targets(min_score=6))) == {"Cheap": 54, "Dear": 46}
    assert solve(problem, targets=Targets(min_score=9)).status == "infeasible"
