import re

import numpy as np
import pytest

from core.analysis.reasons.award import Award
from core.analysis.reasons.conflict import diagnose
from core.analysis.reasons.today import against_today
from core.analysis.reasons.why_not import give_business
from core.analysis.reasons.wording import product_of, supplier_of
from core.problem.validation.build import build_problem
from core.reports.findings.saving import saving_headline
from core.solver.two_step import solve
from tests.random_cases import random_dataset
from tests.tiny import demand, offer, plan_for, row, tiny

NUTS = {"Demand": demand(100) + demand(100, product="Nut")}
BOTH = [offer("Cheap", 10), offer("Dear", 12), offer("Dear", 50, "Nut")]
LOT = [row(product=name, lot="Fixings") for name in ("Bolt", "Nut")]
SITES = {"Demand": demand(100, site="Kassel") + demand(100, site="Brno")}
LOCAL = [row(supplier="Dear", groups="local")]
BORDER = {"border charge": "yes", "year": 2026, "carbon price": 80, "regime": "none", "currency": "EUR"}
IMPORTS = {
    "Offers": [offer("Cheap", 500), offer("Dear", 520)],
    "Products": [row(product="Bolt", cn_code="72071111", weight=1000, unit="t")],
    "Suppliers": [row(supplier="Cheap", country="TR"), row(supplier="Dear", country="DE")],
}


@pytest.mark.parametrize(
    ("settings", "sheets", "ours", "theirs"),
    [
        (
            {"cost of capital": 0.5},
            {"Suppliers": [row(supplier="Dear", payment_days=365)]},
            "The largest difference is in payment terms",
            "mainly in payment terms",
        ),
        (
            BORDER | {"other imports": 50},
            IMPORTS,
            "It costs €596.89 per t, against €520.00 from Dear",
            "mainly in the border charge",
        ),
        (
            {},
            {"Rebates": [row(supplier="Dear", rebate=0.2)]},
            "against 9.60 from Dear. The largest difference is in the rebate",
            "total cost",
        ),
        (
            {},
            {**NUTS, "Offers": BOTH, "Rebates": [row(supplier="Dear", from_spend=6200, rebate=0.05)]},
            "without this order Dear would not give its rebate of 310",
            "total cost",
        ),
        (
            {},
            {
                **NUTS,
                "Offers": BOTH,
                "Products": LOT,
                "Rebates": [row(supplier="Dear", lots="Fixings", rebate=0.05)],
            },
            "without this order Dear would not give its rebate of 310",
            "total cost",
        ),
        (
            {},
            {"Suppliers": LOCAL, "Rules": [row(rule="min spend share", group="local", value=1)]},
            "Dear is owed its share by the rule “The group ‘local’ gets at least 100 % of all spend”",
            "sourcing policy",
        ),
        (
            {},
            {
                "Offers": [offer("Cheap", 13), offer("Dear", 12), offer("Cheap", 50, "Nut")],
                "Rebates": [row(supplier="Cheap", rebate=0.2)],
                "Rules": [row(rule="min share", supplier="Dear", product="Bolt", value=1)],
                **NUTS,
            },
            "At 10.40 per unit it is cheaper than Dear (12.00), but Dear is owed its share",
            "sourcing policy",
        ),
        (
            {},
            {"Offers": [offer("Cheap", 10, own_freight=3), offer("Dear", 12)]},
            "The largest difference is in own freight",
            "the freight that we would pay",
        ),
        ({}, {"Rules": [row(rule="exclude", supplier="Cheap")]}, "barred by the rule", "sourcing policy"),
        (
            {},
            {"Offers": [offer("Cheap", 10, available=0), offer("Dear", 12)]},
            "none available",
            "none available",
        ),
        (
            {},
            {"Suppliers": [row(supplier="Cheap", fixed_cost=500)]},
            "would save 200",
            "charges that come with",
        ),
    ],
)
def test_a_loss_has_a_reason_for_us_and_one_for_the_bidder(settings, sheets, ours, theirs):
    award = Award(plan_for(settings, **sheets))
    assert ours in award.reason(0)
    assert theirs in award.reason_for_bidder(0)


def test_no_border_charge_is_shown_while_the_imports_stay_under_the_threshold():
    award = Award(plan_for(BORDER, **IMPORTS, Demand=demand(40)))
    assert award.reason(0) == "It has the lowest full cost: €500.00 per t, against €520.00 from Dear."
    assert "no room left in the 50 t that are free" in Award(plan_for(BORDER, **IMPORTS)).reason(1)


def test_what_is_available_is_shared_by_the_sites():
    offers = [offer("Cheap", 10, available=100), offer("Cheap", 11, site="Brno"), offer("Dear", 12)]
    plan = plan_for(Offers=offers, **SITES)
    assert Award(plan).reason(1).endswith("but it has only 100 available for all sites.")
    assert give_business(plan, 2).text == "If Dear gets all of Bolt, the plan costs 200 more."


def test_a_share_of_spend_clashes_with_an_exclusion_of_its_group():
    rules = [row(rule="min spend share", group="local", value=0.3), row(rule="budget", value=1020)]
    assert [fix.words for fix in diagnose(tiny(Suppliers=LOCAL, Rules=rules)).fixes] == [
        "raise the budget to 1,060",
        "lower the “local” group's least share of all spend to 11 %",
    ]


def test_an_incumbent_that_did_not_bid_is_the_baseline_and_no_rival():
    plan = plan_for(Current_plan=[row(supplier="Old", product="Bolt", period="1", quantity=100, price=11)])
    assert saving_headline(against_today(plan)) == "This plan saves 100 (9.1 %) against today's orders."
    assert [supplier_of(plan.problem, each) for each in Award(plan).rivals(0)] == ["Cheap", "Dear"]


@pytest.mark.parametrize("seed", range(6))
def test_a_bidder_is_told_no_name_and_no_price(seed):
    plan = solve(build_problem(random_dataset(seed, rules=False)), gap=0.05)
    award, problem = Award(plan), plan.problem
    for each in np.flatnonzero(award.units == 0):
        told = award.reason_for_bidder(each)
        assert not any(re.search(rf"\b{name}\b", told) for name in problem.suppliers.names), product_of(
            problem, each
        )
        assert not re.search(r"\d\.\d", told)
