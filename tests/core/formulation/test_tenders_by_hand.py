"""Sites, rebates, deliveries, the border charge and following demand, worked out by hand for both models.

Unless a case says otherwise, 100 Bolts are needed, Cheap asks 10 and Dear 12, and only cost counts.
"""

import json
from pathlib import Path

import numpy as np
import pytest

import core
from core.data.samples.catalog import SAMPLES
from core.plan.limits import breaches
from core.plan.unit_cost import unit_cost
from core.problem.rules.form import Form
from core.problem.rules.rule import Rule
from core.problem.sums import by_supplier, exceeds
from core.problem.terms.baskets import lowest_price
from core.solver.pricing import price_again, price_orders, price_today
from tests.tiny import bought, cost, demand, offer, row, tiny

TENDER = next(sample.path for sample in SAMPLES if sample.key == "tender")
ANSWERS = json.loads((Path(__file__).parents[2] / "cases" / "tender.json").read_text(encoding="utf-8"))


@pytest.fixture(params=["auto", "plain"])
def best(request):
    def solved(problem):
        plan = core.solve(problem, gap=1e-6, solver=request.param)
        assert plan.status == "optimal"
        return plan

    return solved


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: str(answer["set"]))
def test_the_sample_tender_has_the_answers_of_a_separate_model(answer, best):
    plan = best(core.read(TENDER).with_settings(answer["set"]))
    problem, outcome = plan.problem, plan.outcome
    found = {
        "expected_cost": outcome.summary.expected_cost,
        "border_charge": outcome.border_charge.sum(),
        "rebates": outcome.rebates.sum(),
        "saving": price_today(problem).summary.expected_cost - outcome.summary.expected_cost,
    }
    assert found == pytest.approx({name: answer[name] for name in found}, abs=20)
    spend = zip(problem.suppliers.names, by_supplier(problem, outcome.spend).sum(axis=1), strict=True)
    assert {name: money for name, money in spend if money} == pytest.approx(answer["purchases"], abs=20)


@pytest.mark.parametrize(
    ("terms", "each"),
    [
        (row(freight=5, duty=0.2), 17),
        (row(own_freight=5, duty=0.2), 17),
        (row(freight=3, own_freight=1, duty=0.2, late_penalty=0.5), 17),
    ],
)
@pytest.mark.parametrize("margin", [-0.01, 0.01])
def test_a_cent_either_side_of_the_landed_cost_decides_the_award(terms, each, margin, best):
    """The recheck prices any plan rightly, so only the choice shows what a model takes a unit to cost."""
    each += -2 * 0.2 - 10 * 0.8 * 0.02 - 2 + 1.2111  # A discount of 20 %, paying later, and the border.
    problem = tiny(
        row(
            cost_of_capital=0.1,
            border_charge="yes",
            year=2026,
            carbon_price=1,
            regime="none",
            other_imports=99,
        ),
        Offers=[offer("Far", 10, **terms), offer("Near", each + margin)],
        Discounts=[offer("Far", from_quantity=1, discount=0.2)],
        Suppliers=[
            row(supplier="Far", country="TR", payment_days=73, days_late=2),
            row(supplier="Near", country="DE"),
        ],
        Products=[row(product="Bolt", weight=1000, cn_code="7207 11 11")],
    )
    plan = best(problem)
    assert bought(plan) == {"Far" if margin > 0 else "Near": 100}
    assert cost(plan) == pytest.approx(100 * (each + min(margin, 0)))
    assert sum(unit_cost(problem, np.array([[0.2], [0]])).values())[0, 0, 0] == pytest.approx(each)


class SpendAtLeast(Rule):
    """All that a new kind of rule needs."""

    form = Form("Spend at least", 0, ())
    reads = ("purchases",)

    def sentence(self, currency=None):
        return f"Spend at least {self.value}"

    def calls_for(self, problem, usual):
        return self.orders(problem) * self.value / lowest_price(problem)

    def add_constraints(self, model):
        model += model.spent(self.orders(model.problem)) >= self.value, "spend"

    def add_rows(self, model):
        spend = model.expected_price * self.orders(model.problem)[model.orders.cell]
        model.program.add_limit("spend", model.orders.column, -spend, -self.value, ("firm",))

    def broken(self, problem, outcome):
        if exceeds(self.value, outcome.spend[self.orders(problem)].sum()):
            yield "the plan spends less"


def test_a_rule_can_raise_an_order_above_the_demand(best):
    problem = tiny(Offers=[offer("Dear", 12)]).with_rules([SpendAtLeast(value=1500)])
    assert bought(best(problem)) == {"Dear": 125}


TWO_SITES = {"Demand": demand(100, site="Ash") + demand(50, site="Elm")}
NUTS = {
    "Demand": demand(100) + demand(50, product="Nut"),
    "Offers": [offer("Cheap", 10), offer("Dear", 12), offer("Cheap", 6, "Nut"), offer("Dear", 5, "Nut")],
    "Products": [row(product="Bolt", lot="A", holding_cost=0), row(product="Nut", lot="B", holding_cost=0)],
}


def rebates(*rows):
    return {
        "Rebates": [
            row(supplier=j, from_spend=start, rebate=rate, lots=lots) for j, start, rate, lots in rows
        ]
    }


def rule(kind, **keys):
    return {"Rules": [row(rule=kind, **keys)]}


def delivered(supplier, quantity, **more):
    return {"Delivered": [offer(supplier, quantity=quantity, **more)]}


def cheap(**terms):
    return {"Offers": [offer("Cheap", 10), offer("Dear", 12), offer("Cheap", **terms)]}


CASES = {
    "a site's price": (TWO_SITES | cheap(site="Elm", price=13), {"Cheap": 100, "Dear": 50}, 1600),
    "capacity is each site's": (TWO_SITES | cheap(capacity=60), {"Cheap": 110, "Dear": 40}, 1580),
    "available is all sites'": (TWO_SITES | cheap(available=60), {"Cheap": 60, "Dear": 90}, 1680),
    # Dear gets its third at Ash alone.
    "a share is of all sites": (
        TWO_SITES
        | {"Offers": [offer("Cheap", 10), offer("Dear", 12, site="Ash")]}
        | rule("min share", supplier="Dear", value=0.4),
        {"Cheap": 90, "Dear": 60},
        1620,
    ),
    "a share can outgrow the one site served": (
        TWO_SITES
        | {"Offers": [offer("Cheap", 10), offer("Dear", 12, site="Elm")], "Products": NUTS["Products"][:1]}
        | rule("min share", supplier="Dear", value=0.75),
        {"Cheap": 100, "Dear": 300},
        4600,
    ),
    "a product is one lot at all sites": (
        TWO_SITES | cheap(site="Elm", price=13) | rule("whole lots"),
        {"Cheap": 150},
        1650,
    ),
    "a rule on a lot": (NUTS | rule("exclude", supplier="Dear", lot="b"), {"Cheap": 150}, 1300),
    "a group's share is its members' together": (
        {
            "Offers": [offer("Cheap", 10), offer("Dear", 12), offer("Mid", 11)],
            "Suppliers": [row(supplier="Cheap", groups="far"), row(supplier="Mid", groups="far")],
        }
        | rule("max share", group="far", value=0.6),
        {"Cheap": 60, "Dear": 40},
        1080,
    ),
    "a share of spend can call for more than is needed": (
        NUTS
        | {"Offers": [offer("Cheap", 10), offer("Dear", 5, "Nut")]}
        | rule("min spend share", supplier="Dear", value=0.5),
        {"Cheap": 100, "Dear": 200},
        2000,
    ),
    "a rebate draws in a dearer line": (NUTS | rebates(("Cheap", 1300, 0.05, None)), {"Cheap": 150}, 1235),
    "a rebate out of reach": (NUTS | rebates(("Cheap", 1400, 0.05, None)), {"Cheap": 100, "Dear": 50}, 1250),
    "only the best rebate counts": (
        rebates(("Cheap", 500, 0.02, None), ("Cheap", 900, 0.03, None), ("Cheap", 2000, 0.1, None)),
        {"Cheap": 100},
        970,
    ),
    "a bundle needs all of its lots": (NUTS | rebates(("Cheap", None, 0.05, "A, B")), {"Cheap": 150}, 1235),
    "a bundle that a capacity splits is lost": (
        NUTS
        | {"Offers": [*NUTS["Offers"], offer("Cheap", None, "Nut", capacity=49)]}
        | rebates(("Cheap", None, 0.5, "A, B")),
        {"Cheap": 100, "Dear": 50},
        1250,
    ),
    "only a bundle's lots count": (NUTS | rebates(("Cheap", None, 0.2, "B")), {"Cheap": 150}, 1240),
    # The rebate is on all 1,500.
    "deliveries count towards a rebate": (
        delivered("Cheap", 50) | rebates(("Cheap", 1500, 0.1, None)),
        {"Cheap": 100},
        850,
    ),
    "and towards what is available": (
        delivered("Cheap", 50) | cheap(available=70),
        {"Cheap": 20, "Dear": 80},
        1160,
    ),
    "and a share": (delivered("Cheap", 50) | rule("max share", value=0.6), {"Cheap": 40, "Dear": 60}, 1120),
    "also a former supplier's": (
        delivered("Gone", 50, spend=1) | rule("max share", value=0.6),
        {"Cheap": 90, "Dear": 10},
        1020,
    ),
    "and a budget": (
        delivered("Cheap", 50, spend=300) | rule("budget", supplier="Cheap", value=700),
        {"Cheap": 40, "Dear": 60},
        1120,
    ),
    "and a number of suppliers": (delivered("Dear", 1) | rule("max suppliers", value=1), {"Dear": 100}, 1200),
    "a lot stays with its winner": (delivered("Dear", 1) | rule("whole lots"), {"Dear": 100}, 1200),
}


@pytest.mark.parametrize("name", CASES)
def test_the_award(name, best):
    sheets, award, money = CASES[name]
    plan = best(tiny(**sheets))
    assert (bought(plan), cost(plan)) == (award, money)


def test_buying_more_to_earn_a_rebate_is_said(best):
    plan = best(tiny({"currency": "EUR"}, **rebates(("Cheap", 1010, 0.1, None))))
    (note,) = (note.text for note in plan.notes if "rebate" in note.text)
    assert note == (
        "Surplus: the plan buys 1 more of Bolt than the 100 needed, for about €10, "
        "because of the rebate of €101 that this earns at Cheap."
    )


def test_today_costs_what_is_paid_also_where_the_incumbent_does_not_bid():
    problem = tiny(
        row(cost_of_capital=0.1),
        Offers=[
            offer("Cheap", 10, duty=0.5, freight=1, own_freight=1, emission=2),
            offer("Dear", 12, emission=1),
        ],
        Discounts=[offer("Cheap", from_quantity=1, discount=0.5)],
        Suppliers=[row(supplier="Cheap", payment_days=73)],
        Current_plan=[
            offer("Cheap", 20, period="1", quantity=50),
            offer("Gone", 30, period="1", quantity=50),
        ],
        **rebates(("Cheap", None, 0.5, None)),
    )
    today = price_today(problem).summary
    assert (today.expected_cost, today.total_emissions) == (pytest.approx(980 + 1500), 200)
    assert "Gone" not in bought(core.solve(problem))


def importing(*amounts, periods=("2026",), code="72071111", **sheets):
    """A Bolt from Cheap weighs a tonne and owes 1.2111 in 2026."""
    return tiny(
        row(border_charge="yes", carbon_price=1, regime="none"),
        Demand=[
            row(product="Bolt", period=t, demand=units) for t, units in zip(periods, amounts, strict=True)
        ],
        Suppliers=[row(supplier="Cheap", country="TR"), row(supplier="Dear", country="DE")],
        Products=[row(product="Bolt", weight=1000, cn_code=code, holding_cost=9)],
        **sheets,
    )


@pytest.mark.parametrize(
    ("needed", "award", "charge"),
    [(50, {"Cheap": 50}, 0), (60, {"Cheap": 50, "Dear": 10}, 0), (200, {"Cheap": 200}, 242.22)],
)
def test_the_plans_own_imports_decide_the_threshold(needed, award, charge, best):
    plan = best(importing(needed))
    assert (bought(plan), plan.outcome.border_charge.sum()) == (award, pytest.approx(charge))


def test_each_year_has_its_threshold_and_counts_its_deliveries(best):
    plan = best(importing(50, 50, periods=("2026", "2027"), **delivered("Cheap", 10, period="2026")))
    assert bought(plan, "supplier", "period") == {
        ("Cheap", "2026"): 40,
        ("Dear", "2026"): 10,
        ("Cheap", "2027"): 50,
    }
    assert plan.outcome.imported == {2026: 50, 2027: 50}


def test_hydrogen_is_charged_below_the_threshold(best):
    plan = best(importing(10, code="28041000", **cheap(embedded_emission=2, benchmark=1)))
    assert cost(plan) == 110.25


def swinging(firm, **sheets):
    settings = row(demand_swing=0.2, omega=5, firm_periods=firm) | sheets.pop("settings", {})
    return tiny(settings, **{"Demand": demand(100, 100, 100), "Offers": [offer("Cheap", 10)]} | sheets)


@pytest.mark.parametrize(
    ("firm", "orders", "highest", "money"),
    [
        (None, [120, 120, 120], [120, 120, 120], 3624),
        (3, [120, 120, 120], [120, 120, 120], 3624),
        (1, [120, 100, 100], [120, 120, 120], 3212),
        (0, [100, 100, 100], [120, 120, 120], 3000),
    ],
)
def test_later_orders_follow_demand(firm, orders, highest, money, best):
    plan = best(swinging(firm))
    outcome = plan.outcome
    assert (outcome.decisions.orders[0].tolist(), cost(plan)) == (orders, money)
    assert (*outcome.highest[0], *outcome.lowest[0]) == pytest.approx(
        (*highest, *(2 * np.array(orders) - highest))
    )
    assert price_again(plan.problem, outcome.decisions).summary == outcome.summary


def test_a_lead_time_makes_more_orders_firm():
    problem = swinging(1, Offers=[offer("Cheap", 10, lead_time=1), offer("Dear", 12)])
    assert problem.following.is_firm.tolist() == [[True, True, False], [True, False, False]]


@pytest.mark.parametrize(
    ("limit", "sheets"),
    [
        ("capacity", {"Offers": [offer("Cheap", 10, capacity=110)]}),
        ("available", {"Offers": [offer("Cheap", 10, available=330)]}),
        ("supplier capacity", {"Suppliers": [row(supplier="Cheap", capacity=110)]}),
        (
            "hard cap",
            {"Offers": [offer("Cheap", 10, emission=1)], "settings": row(regime="hard cap", cap=330)},
        ),
    ],
)
def test_a_limit_holds_in_every_scenario(limit, sheets, best):
    plan = best(swinging(0, **sheets))
    assert plan.outcome.highest.sum() == pytest.approx(330)
    in_full = price_orders(plan.problem, np.full((1, 3), 100.0))
    assert {breach.limit for breach in breaches(plan.problem, in_full)} == {limit}


def test_each_scenario_settles_its_own_allowances(best):
    sheets = {"Offers": [offer("Cheap", 10, emission=1)], "Market": [row(buy_price=2, sell_price=1)]}
    plan = best(swinging(0, settings={"cap": 300}, **sheets))
    # One time in four, 60 t are bought at 2, and as often sold at 1.
    allowances = plan.outcome.decisions.allowances
    assert (cost(plan), allowances.bought.sum(), allowances.sold.sum()) == pytest.approx((3015, 15, 15))


def test_the_change_has_no_discount_and_no_spread(best):
    sheets = {"settings": row(price_swing=0.1), "Discounts": [offer("Cheap", from_quantity=1, discount=0.5)]}
    plan = best(swinging(0, **sheets))
    # 60 more at 11, or 60 fewer at 9, each one time in four.
    assert (cost(plan), plan.outcome.cost_spread) == pytest.approx((1530, 75))
