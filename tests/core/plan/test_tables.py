from pathlib import Path

import pytest

import core
from core.plan import tables
from tests.tiny import demand, plan_for, row


@pytest.fixture(scope="module", params=["rules.xlsx", "paper.xlsx"])
def plan(request):
    return core.solve(core.read(Path(__file__).parents[2] / "cases" / request.param), gap=0.05)


def test_the_tables_add_up_to_the_summary(plan):
    problem, outcome, summary = plan.problem, plan.outcome, plan.summary
    costs = tables.cost_table(problem, outcome).set_index("Cost")["Amount"]
    award, service = tables.award_table(problem, outcome), tables.service_table(problem, outcome)
    assert costs.sum() == pytest.approx(summary.expected_cost)
    assert tables.orders_table(problem, outcome)["Spend"].sum() == pytest.approx(costs["Purchases"])
    assert tables.trucks_table(problem, outcome)["Freight"].sum() == pytest.approx(costs["Freight"])
    assert award["Emissions (t)"].sum() == pytest.approx(summary.total_emissions)
    assert award["Green score"] @ award["Share of spend"] == pytest.approx(summary.average_score)
    assert service["Demand met"] @ service["Demand"] / service["Demand"].sum() == pytest.approx(
        summary.fill_rate
    )


def test_an_order_shows_when_to_place_it_and_its_tier():
    plan = plan_for(
        Demand=demand(0, 0, 100),
        Suppliers=[row(supplier="Cheap", lead_time=2)],
        Discounts=[
            row(supplier="Cheap", product="Bolt", from_quantity=q, discount=q / 1000) for q in (50, 100, 900)
        ],
    )
    (order,) = tables.orders_table(plan.problem, plan.outcome).to_dict("records")
    assert [order[name] for name in ("Order in", "Arrives in", "Tier from", "Unit price")] == [
        "1",
        "3",
        100,
        9,
    ]
