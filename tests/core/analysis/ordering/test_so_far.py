import pytest

from core.analysis.ordering.so_far import SoFar
from core.problem.validation.build import build_problem
from core.reports.findings.so_far import BY_PRODUCT, BY_SUPPLIER, REBATES, TOTALS, so_far_finding
from core.solver.two_step import solve
from tests.core.analysis.ordering.test_replanning import again
from tests.tiny import demand, offer, row, tiny_dataset

DATASET = tiny_dataset(
    Demand=demand(10, 20, 30),
    Offers=[offer("Cheap", 10, emission=2, freight=1), offer("Dear", 14, emission=2)],
    Current_plan=[
        row(supplier="Dear", product="Bolt", period=period, quantity=20, price=15) for period in "123"
    ],
    Rebates=[row(supplier="Cheap", from_spend=580, rebate=0.01)],
)


def a_period_later(**news):
    signed = solve(build_problem(DATASET), gap=1e-6)
    dataset, plan, _ = again(DATASET, plan=signed, **news)
    return so_far_finding(
        SoFar.of((DATASET, signed.problem, signed.outcome), dataset, plan.problem, plan.outcome)
    )


@pytest.mark.parametrize("added", [(), ["4"]])
def test_a_year_that_goes_as_signed_ends_on_it_however_far_the_plan_rolls_on(added):
    finding = a_period_later(added=added)
    assert finding.lead == "17 % of the signed 600 is delivered. You are on course to end on it."
    # A unit saves 15 − 10 − 1.
    assert finding.tables[TOTALS].to_numpy().tolist() == [
        ["Purchases", "600", "100", "600"],
        ["Saving on unit costs", "240", "40", "240"],
        ["Emissions of the goods", "120 t", "20 t", "120 t"],
    ]
    assert finding.tables[REBATES].iloc[0].tolist() == ["Cheap", "1 %", 580, 100, 600, "On course"]


def test_less_demand_shows_in_the_outlook_and_costs_the_rebate():
    finding = a_period_later(stock={"Bolt": 8})
    assert finding.lead.endswith("to end 80 below it.")
    assert finding.tables[BY_SUPPLIER].iloc[0].tolist() == ["Cheap", 600, 100, 0, 520, -80]
    assert finding.tables[BY_PRODUCT].iloc[0].tolist() == ["Bolt", "Cheap", 60, 10, 0, 52, -8]
    assert finding.tables[REBATES]["Outlook"].tolist() == ["Falls short"]
