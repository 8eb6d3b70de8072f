"""Every term and rule has a case, worked out by hand, in which it changes the answer and the recheck sees it.

Unless a case says otherwise, 100 Bolts are needed, Cheap asks 10 and Dear 12, and only cost counts.
"""

from dataclasses import dataclass, field

import pytest

from core.data.schema.rule_names import RULE_KINDS
from core.data.schema.sheets import SHEETS
from core.plan.limits import breaches
from core.solver.pricing import price_orders
from core.solver.two_step import solve
from tests.random_tenders import FOR_THE_RECORD
from tests.tiny import bought, cost, demand, offer, row, tiny


@dataclass(frozen=True)
class Case:
    sheets: dict
    bought: dict
    cost: float
    breach: str | None = None
    """What the plan made without the term breaks. If nothing, the term changes that plan's figures."""
    tonnes: float = 0.0
    otherwise: dict = field(default_factory=dict)
    """The sheets that take the term away, where blanking its column does not."""


def cheap(**terms):
    return {"Offers": [offer("Cheap", 10, **terms), offer("Dear", 12)]}


def supplier(**terms):
    return {"Suppliers": [row(supplier="Cheap", **terms)]}


def bolt(**terms):
    return {"Products": [row(product="Bolt", **terms)]}


def rule(kind, **keys):
    return {"Rules": [row(rule=kind, **keys)]}


def settings(**values):
    return {"settings": row(**values)}


CHEAP, DEAR = {"Cheap": 100}, {"Dear": 100}
FREE_STOCK = bolt(holding_cost=0)
TAXED = settings(regime="tax", carbon_price=10)
CAUTIOUS = settings(lambda_cost=4)
RISING_PRICE = {
    "Demand": demand(0, 100),
    "Offers": [offer("Cheap", 10, period="1"), offer("Dear", 12, period="2")],
}
FALLING_PRICE = {
    "Demand": demand(100, 0),
    "Offers": [offer("Cheap", 10, period="2"), offer("Dear", 12, period="1")],
}
BOLT_AND_NUT = {
    "Demand": demand(100) + demand(50, product="Nut"),
    "Offers": [offer("Cheap", 10), offer("Dear", 12), offer("Cheap", 6, "Nut"), offer("Dear", 5, "Nut")],
}
ONE_LOT = {"Products": [row(product="Bolt", lot="A"), row(product="Nut", lot="A")]}
IN_POUNDS = cheap(currency="GBP") | settings(currency="EUR") | {"Currencies": [row(currency="GBP", rate=1.1)]}
VANS = {
    "Trucks": [row(truck="Van", carrier="own", supplier="Cheap", capacity=100, cost=50, emission_per_km=0.01)]
}
STEEL = bolt(weight=100, material="steel")  # 0.1 t at 2.86, or 1.82 recycled
LATER = settings(cost_of_capital=0.1)
TODAY = {"Current_plan": [offer("Dear", period="1", quantity=30)]}


def imported(weight=1000, code="72071111", country="TR", besides=99, **terms):
    """By default a tonne of it owes 2.31 · 1.1 − 0.975 · 1.364 = 1.2111 certificates, at 1."""
    return (
        cheap(**terms)
        | bolt(weight=weight, cn_code=code)
        | {"Suppliers": [row(supplier="Cheap", country=country), row(supplier="Dear", country="DE")]}
        | settings(border_charge="yes", year=2026, carbon_price=1, regime="none", other_imports=besides)
    )


TERMS = {
    ("Offers", "price"): Case({}, CHEAP, 1000, otherwise={"Offers": [offer("Cheap", 13), offer("Dear", 12)]}),
    ("Offers", "defect rate"): Case(cheap(defect_rate=0.2), DEAR, 1200, "service level"),
    ("Offers", "emission"): Case(
        {"Offers": [offer("Cheap", 10, emission=0.3), offer("Dear", 12, emission=0)]} | TAXED, DEAR, 1200
    ),
    ("Offers", "upstream emission"): Case(cheap(upstream_emission=0.3) | TAXED, CHEAP, 1000, tonnes=30),
    ("Offers", "late penalty"): Case(cheap(late_penalty=0.5) | supplier(days_late=3), CHEAP, 1150),
    ("Offers", "return loss"): Case(cheap(return_loss=5) | bolt(return_rate=0.1), CHEAP, 1050),
    ("Offers", "capacity"): Case(cheap(capacity=60), {"Cheap": 60, "Dear": 40}, 1080, "capacity"),
    ("Offers", "min order"): Case(cheap(min_order=110) | FREE_STOCK, {"Cheap": 110}, 1100, "min order"),
    # Three packs and 10 from Dear beat four packs, at 1,200.
    ("Offers", "order multiple"): Case(
        cheap(order_multiple=30), {"Cheap": 90, "Dear": 10}, 1020, "order multiple"
    ),
    # A capacity of 70 would allow 50 in each period.
    ("Offers", "available"): Case(
        cheap(available=70) | {"Demand": demand(50, 50)}, {"Cheap": 70, "Dear": 30}, 1060, "available"
    ),
    ("Offers", "currency"): Case(IN_POUNDS, CHEAP, 1100),
    ("Currencies", "rate"): Case(
        IN_POUNDS, CHEAP, 1100, otherwise={"Currencies": [row(currency="GBP", rate=1)]}
    ),
    # 1.1 · (10 + 0.5)
    ("Offers", "freight"): Case(IN_POUNDS | cheap(currency="GBP", freight=0.5), CHEAP, 1155),
    # 10 · 0.8 · 1.25 + 1: duty is on the price after discounts, and not on freight.
    ("Offers", "duty"): Case(
        cheap(duty=0.25, freight=1) | {"Discounts": [offer("Cheap", from_quantity=50, discount=0.2)]},
        CHEAP,
        1100,
    ),
    # It is in the plan's currency, and bears no duty: 1.1 · 10 · 1.05 + 0.2.
    ("Offers", "own freight"): Case(
        IN_POUNDS | cheap(currency="GBP", duty=0.05, own_freight=0.2), CHEAP, 1175
    ),
    ("Offers", "lead time"): Case(cheap(lead_time=1), DEAR, 1200, "lead time"),
    ("Offers", "origin"): Case(imported(country="DE", origin="TR"), CHEAP, 1121.11),
    # The code's lowest benchmark is 0.066.
    ("Offers", "embedded emission"): Case(imported(embedded_emission=1.5), CHEAP, 1143.565),
    ("Offers", "benchmark"): Case(imported(embedded_emission=1.5, benchmark=1), CHEAP, 1052.5),
    ("Offers", "carbon paid"): Case(
        imported(embedded_emission=1.5, benchmark=1, carbon_paid=0.2), CHEAP, 1032.5
    ),
    ("Suppliers", "country"): Case(imported(), CHEAP, 1121.11, otherwise=imported(country="NO")),
    ("Products", "cn code"): Case(imported(), CHEAP, 1121.11),
    # A fifth of a year at 10 %, on the price and not on its duty.
    ("Suppliers", "payment days"): Case(supplier(payment_days=73) | LATER | cheap(duty=0.1), CHEAP, 1080),
    ("Suppliers", "groups"): Case(
        supplier(groups="far, new") | rule("exclude", group="New"),
        DEAR,
        1200,
        "exclude",
        otherwise={"Rules": []},
    ),
    ("Suppliers", "internal"): Case(
        {"Suppliers": [row(supplier="Dear", internal="yes")]} | TODAY,
        {"Cheap": 70, "Dear": 30},
        1060,
        "internal",
    ),
    # 5 more cost 60, and earn 315.
    ("Rebates", "rebate"): Case(
        {"Rebates": [row(supplier="Dear", from_spend=1260, rebate=0.25)]} | FREE_STOCK,
        {"Dear": 105},
        945,
        otherwise={"Rebates": []},
    ),
    ("Offers", "recycled share"): Case(cheap(recycled_share=0.5) | STEEL, CHEAP, 1000, tonnes=23.4),
    # Cheap's MAD is half of its swing of 2, so with λ₁ = 4 a unit weighs 14.
    ("Offers", "price swing"): Case(cheap(price_swing=0.2) | CAUTIOUS, DEAR, 1200),
    # The tax covers the worst scenario: 10 t · 1.5 · 10.
    ("Offers", "emission swing"): Case(
        cheap(emission=0.1, emission_swing=0.5) | TAXED | {"Rules": [row(rule="exclude", supplier="Dear")]},
        CHEAP,
        1150,
        tonnes=10,
    ),
    ("Discounts", "discount"): Case(
        {"Discounts": [offer("Dear", from_quantity=105, discount=0.25)]} | FREE_STOCK,
        {"Dear": 105},
        945,
        otherwise={"Discounts": []},
    ),
    ("Open orders", "quantity"): Case(
        {"Open_orders": [offer("Dear", period="1", quantity=30)], **bolt(holding_cost=1)},
        {"Cheap": 70},
        700,
        otherwise={"Open_orders": []},
    ),
    ("Suppliers", "days late"): Case(cheap(late_penalty=0.5) | supplier(days_late=5), DEAR, 1200),
    ("Suppliers", "capacity"): Case(
        supplier(capacity=60), {"Cheap": 60, "Dear": 40}, 1080, "supplier capacity"
    ),
    ("Suppliers", "order cost"): Case(supplier(order_cost=201), DEAR, 1200),
    ("Suppliers", "distance"): Case(supplier(distance=200) | VANS, CHEAP, 1050, tonnes=2),
    ("Suppliers", "lead time"): Case(supplier(lead_time=1), DEAR, 1200, "lead time"),
    ("Suppliers", "fixed cost"): Case(supplier(fixed_cost=150), CHEAP, 1150),
    # Freight does not count towards the minimum: 105 · 10.5.
    ("Suppliers", "min order value"): Case(
        supplier(min_order_value=1050) | cheap(freight=0.5) | FREE_STOCK,
        {"Cheap": 105},
        1102.5,
        "min order value",
    ),
    # 5 more cost 50, and save the 80.
    ("Suppliers", "free delivery from"): Case(
        supplier(order_cost=80, free_delivery_from=1050) | FREE_STOCK, {"Cheap": 105}, 1050
    ),
    # 10 t · 2.86, and 10 t · 1,000 km · 0.899 kg.
    ("Suppliers", "transport"): Case(
        supplier(distance=1000, transport="air") | STEEL, CHEAP, 1000, tonnes=37.59
    ),
    ("Products", "holding cost"): Case(RISING_PRICE | bolt(holding_cost=3), DEAR, 1200),
    ("Products", "backorder cost"): Case(FALLING_PRICE | bolt(backorder_cost=0.1), CHEAP, 1010),
    ("Products", "opening stock"): Case(bolt(opening_stock=30), {"Cheap": 70}, 700),
    ("Products", "load"): Case(bolt(load=2) | VANS, CHEAP, 1100),
    ("Products", "return rate"): Case(bolt(return_rate=0.25, return_reuse=1), {"Cheap": 80}, 800),
    ("Products", "return reuse"): Case(bolt(return_rate=0.5, return_reuse=0.5), {"Cheap": 80}, 800),
    ("Products", "collect rate"): Case(bolt(collect_rate=0.25, collect_reuse=1), {"Cheap": 80}, 800),
    ("Products", "collect reuse"): Case(bolt(collect_rate=0.5, collect_reuse=0.5), {"Cheap": 80}, 800),
    ("Products", "disassembly cost"): Case(
        bolt(return_rate=0.1, collect_rate=0.2, disassembly_cost=2), CHEAP, 1060
    ),
    ("Products", "remanufacturing cost"): Case(
        bolt(collect_rate=0.5, collect_reuse=0.5, remanufacturing_cost=3), {"Cheap": 80}, 860
    ),
    ("Products", "disposal cost"): Case(
        bolt(collect_rate=1, collect_reuse=0.25, disposal_cost=2), {"Cheap": 80}, 920
    ),
    ("Products", "remanufacturing emission"): Case(
        bolt(collect_rate=0.5, collect_reuse=0.5, remanufacturing_emission=0.1), {"Cheap": 80}, 800, tonnes=2
    ),
    ("Products", "lot"): Case(
        BOLT_AND_NUT | ONE_LOT | rule("whole lots"), {"Cheap": 150}, 1300, "whole lots"
    ),
    ("Products", "whole units"): Case(
        {"Demand": demand(0.5)} | bolt(whole_units="yes", holding_cost=0) | settings(whole_units="no"),
        {"Cheap": 1},
        10,
        "whole units",
    ),
    ("Products", "weight"): Case(STEEL, CHEAP, 1000, tonnes=28.6),
    ("Products", "material"): Case(bolt(weight=100, material="wood"), CHEAP, 1000, tonnes=2.7),
    # The typical price is the lower median, $10, and fasteners emit 0.25 kg a dollar.
    ("Products", "sector"): Case(
        bolt(sector="fasteners") | settings(currency="USD"), CHEAP, 1000, tonnes=0.25
    ),
}

RULES = {
    "exclude": Case(rule("exclude", supplier="Cheap"), DEAR, 1200),
    "min score": Case(
        rule("min score", value=5) | {"Scores": [row(supplier="Cheap", eco=4), row(supplier="Dear", eco=5)]},
        DEAR,
        1200,
    ),
    "max share": Case(rule("max share", value=0.6), {"Cheap": 60, "Dear": 40}, 1080),
    "min share": Case(rule("min share", supplier="Dear", value=0.3), {"Cheap": 70, "Dear": 30}, 1060),
    # 60 · 10 and 40 · 12 would give Dear 44 %.
    "min spend share": Case(
        rule("min spend share", supplier="Dear", value=0.45), {"Cheap": 59, "Dear": 41}, 1082
    ),
    "max spend share": Case(rule("max spend share", value=0.6), {"Cheap": 64, "Dear": 36}, 1072),
    "max suppliers": Case(BOLT_AND_NUT | rule("max suppliers", value=1), {"Cheap": 150}, 1300),
    "budget": Case(rule("budget", supplier="Cheap", value=400), {"Cheap": 40, "Dear": 60}, 1120),
    "storage": Case(RISING_PRICE | FREE_STOCK | rule("storage", value=25), {"Cheap": 25, "Dear": 75}, 1150),
    "whole lots": Case(cheap(capacity=60) | rule("whole lots"), DEAR, 1200),
}

DIRTY = {"Offers": [offer("Cheap", 10, emission=1), offer("Dear", 12, emission=0)]}
SETTINGS = {
    # The last 20 are needed one time in four, and are then worth ω · 10 each.
    "demand swing": Case(
        settings(demand_swing=0.2, omega=5) | bolt(holding_cost=0, backorder_cost=0), {"Cheap": 120}, 1200
    ),
    "price swing": Case(
        settings(price_swing=0.2, lambda_cost=4)
        | {"Offers": [offer("Cheap", 10), offer("Dear", 12, price_swing=0)]},
        DEAR,
        1200,
    ),
    # The tax covers the worst scenario: 28.6 t · 1.5 · 10.
    "emission swing": Case(
        settings(emission_swing=0.5, regime="tax", carbon_price=10, cap_covers="all") | STEEL,
        CHEAP,
        1429,
        tonnes=28.6,
    ),
    # One cap for both periods lets the first use 60 t.
    "cap": Case(
        settings(cap=60, regime="hard cap") | DIRTY | {"Demand": demand(90, 10)},
        {"Cheap": 60, "Dear": 40},
        1080,
        "hard cap",
        tonnes=60,
    ),
    "cost of capital": Case(supplier(payment_days=73) | LATER, CHEAP, 980),
    "border charge": Case(imported(), CHEAP, 1121.11),
    # 40 t would be exempt, but with 11 t besides, only 97 Bolts are.
    "other imports": Case(
        imported(400, besides=11),
        {"Cheap": 97, "Dear": 3},
        1006,
    ),
    "carbon price": Case(settings(carbon_price=1.5) | DIRTY, CHEAP, 1150, tonnes=100),
    "cap covers": Case(
        settings(cap_covers="all", cap=30, regime="hard cap")
        | {"Offers": [offer("Cheap", 10, upstream_emission=1), offer("Dear", 12, upstream_emission=0)]},
        {"Cheap": 30, "Dear": 70},
        1140,
        "hard cap",
        tonnes=30,
    ),
}

CASES = (
    TERMS
    | {("Rules", kind): Case(each.sheets, each.bought, each.cost, kind) for kind, each in RULES.items()}
    | {("settings", name): each for name, each in SETTINGS.items()}
)
each_case = pytest.mark.parametrize("term", CASES, ids=" ".join)


def without(term):
    case, (sheet, name) = CASES[term], term
    if case.otherwise:
        return tiny(**case.sheets | case.otherwise)
    if sheet == "Rules":
        return tiny(**case.sheets | {"Rules": []})
    given = case.sheets[sheet]
    rest = given | {name: None} if sheet == "settings" else [each | {name: None} for each in given]
    return tiny(**case.sheets | {sheet: rest})


def test_every_term_and_rule_has_a_case():
    sheets = ("Offers", "Suppliers", "Products", "Discounts", "Currencies", "Open orders", "Rebates")
    declared = {(sheet, column.name) for sheet in sheets for column in SHEETS[sheet].values}
    assert {name for _, name in declared ^ set(TERMS)} == FOR_THE_RECORD
    assert set(RULES) == set(RULE_KINDS)


@each_case
@pytest.mark.parametrize("solver", ["auto", "plain"])
def test_the_answer_is_the_one_worked_out_by_hand(term, solver):
    case = CASES[term]
    plan = solve(tiny(**case.sheets), gap=1e-6, solver=solver)
    assert (plan.status, bought(plan), cost(plan)) == ("optimal", case.bought, case.cost)
    assert plan.summary.total_emissions == pytest.approx(case.tonnes)


@each_case
def test_without_it_the_answer_differs_and_the_recheck_sees_that(term):
    case, problem = CASES[term], tiny(**CASES[term].sheets)
    unaware = solve(without(term), gap=1e-6)
    answer = (bought(unaware), cost(unaware), pytest.approx(unaware.summary.total_emissions))
    assert answer != (case.bought, case.cost, case.tonnes)

    outcome = price_orders(problem, unaware.outcome.decisions.orders)
    assert {breach.limit for breach in breaches(problem, outcome)} == {case.breach} - {None}
    if not case.breach:
        figures = [(each.goals, each.summary) for each in (outcome, unaware.outcome)]
        best = solve(problem, gap=1e-6).outcome
        assert figures[0] != figures[1] or outcome.goals["cost"] > best.goals["cost"]
