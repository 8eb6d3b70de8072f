import pytest

from core.analysis.reasons.unit_cost import unit_costs
from core.reports.findings.landed_cost import landed_table
from tests.tiny import offer, plan_for, row


def test_the_landed_cost_goes_from_the_quote_to_what_the_plan_pays():
    plan = plan_for(
        {"currency": "EUR"},
        Offers=[offer("Far", 10, currency="USD", freight=1, duty=0.05), offer("Near", 12)],
        Discounts=[row(supplier="Far", product="Bolt", from_quantity=50, discount=0.2)],
        Currencies=[row(currency="USD", rate=0.9)],
    )
    costs = unit_costs(plan)
    far, near = landed_table(plan.problem, costs.landed, [0, 1]).to_dict("records")
    assert far == pytest.approx(
        {
            **{"Supplier": "Far", "Product": "Bolt", "Their price": 10, "In": "USD", "Rate": 0.9, "Price": 9},
            **{"Discounts": -1.8, "Duty": 0.36, "Freight": 0.9, "Landed price": 8.46},
        }
    )
    assert (near["In"], near["Landed price"]) == ("EUR", 12)
    assert costs.full[0] == pytest.approx(8.46) == plan.summary.expected_cost / 100


def test_plain_quotes_need_no_table():
    plan = plan_for()
    assert landed_table(plan.problem, unit_costs(plan).landed, [0, 1]) is None
