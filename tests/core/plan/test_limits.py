"""The recheck sees each limit that a plan breaks, says where, and sees no other.

Every limit is tried at the figure that the plan just keeps, and at one that it just breaks.
"""

import numpy as np
import pytest

from core.data.schema.rule_names import RULE_KINDS
from core.plan.evaluate import evaluate
from core.plan.limits import breaches
from core.plan.outcome import Allowances, Decisions
from core.problem.rules.catalog import all_kinds
from core.problem.terms.catalog import TERMS
from tests.tiny import demand, offer, row, tiny

# The worst scenario for a limit is neither the first, the last nor the likeliest.
SCENARIOS = [row(scenario=name, probability=p) for name, p in (("calm", 0.5), ("odd", 0.25), ("rush", 0.25))]
BASE = {
    "Scenarios": SCENARIOS,
    "Demand": [
        *demand(20, 80, scenario="calm"),
        *demand(10, 50, scenario="odd"),
        *demand(40, 100, scenario="rush"),
        *demand(0, 0, product="Nut"),
    ],
    "Offers": [offer("Cheap", 10), offer("Dear", 12), offer("Dear", 2, "Nut")],
}
ORDERS = {
    ("Bolt from Cheap", 0): 30,
    ("Bolt from Cheap", 1): 45,
    ("Bolt from Dear", 1): 25,
    ("Nut from Dear", 1): 5,
}
# Remanufacturing emits 1 t a Bolt in the scenario “odd” alone: 30 t and then 70 t.
EMITTING = {
    "Products": [
        row(product="Bolt", scenario="odd", collect_rate=0.5, collect_reuse=1, remanufacturing_emission=2)
    ]
}
TRADING = EMITTING | {"Carbon": [row(cap=50)], "Market": [row(buy_price=2, sell_price=1)]}


def recheck(sheets=None, *, orders=None, trucks=0, need=None, bought=(0, 0), sold=(0, 0), banked=(0, 0)):
    sheets = BASE | (sheets or {})
    problem = tiny(**sheets | {"settings": {"currency": "EUR"} | sheets.get("settings", {})})
    offers = [problem.offer_label(o) for o in range(len(problem.offers.product))]
    units = np.zeros(problem.offers.priced.shape)
    for (name, period), quantity in (ORDERS | (orders or {})).items():
        units[offers.index(name), period] = quantity
    allowances = Allowances(*np.array([bought, sold, banked], dtype=float))
    decisions = Decisions(units, np.zeros(problem.trucks.serves.shape) + trucks, allowances)
    return breaches(problem, evaluate(problem, decisions), need)


def told(*arguments, **options):
    return [(breach.limit, breach.text) for breach in recheck(*arguments, **options)]


def cheap(column, **more):
    return lambda value: {"Offers": [*BASE["Offers"], offer("Cheap", **{column: value}, **more)]}


def supplier(name, column):
    return lambda value: {"Suppliers": [row(supplier=name, **{column: value})]}


def rule(kind, sheets=None, **keys):
    return lambda value: {"Rules": [row(rule=kind, value=value, **keys)]} | (sheets or {})


def priced_in(period):
    return {"Offers": [offer("Cheap", 10), offer("Dear", 12, period=period), offer("Dear", 2, "Nut")]}


def lots(nuts):
    products = [row(product="Bolt", lot="A"), row(product="Nut", lot=nuts)]
    return {"Products": products, "Rules": [row(rule="whole lots", product="Nut")]}


SCORES = {"Scores": [row(supplier="Cheap", eco=9), row(supplier="Dear", eco=4)]}
HEAVY = {"Products": [row(product="Bolt", load=2)]}
# The sheets for a value, a value that is kept, one that is broken, and what is then said.
LIMITS = {
    "offer": (priced_in, "2", "1", "The order for 25 of Bolt from Dear in period 2 has no price."),
    "lead time": (
        supplier("Cheap", "lead_time"), 0, 1,
        "The order for 30 of Bolt from Cheap in period 1 is inside the lead time.",
    ),
    "capacity": (
        cheap("capacity"), 45, 44.99,
        "The order for 45 of Bolt from Cheap in period 2 is above the offer's capacity of 45.",
    ),
    "min order": (
        cheap("min_order"), 30, 31,
        "The order for 30 of Bolt from Cheap in period 1 is below the minimum order of 31.",
    ),
    "order multiple": (
        cheap("order_multiple"), 7.5, 10,
        "The order for 45 of Bolt from Cheap in period 2 is not a multiple of 10.",
    ),
    "available": (
        cheap("available"), 75, 74, "The orders for Bolt from Cheap come to 75, and only 74 are available."
    ),
    "supplier capacity": (
        lambda value: {"Suppliers": [row(supplier="Dear", period="2", capacity=value)]}, 30, 29,
        "The delivery from Dear in period 2 is 30 units, above its capacity of 29.",
    ),
    "min order value": (
        supplier("Dear", "min_order_value"), 310, 311,
        "The delivery from Dear in period 2 is worth €310, below its minimum order value of €311.",
    ),
    "service level": (
        cheap("defect_rate", scenario="odd"), 0, 0.4, "The orders for Bolt leave 7.5 of the need uncovered."
    ),
    "hard cap": (
        lambda cap: EMITTING | {"settings": {"regime": "hard cap"}, "Carbon": [row(cap=cap)]}, 70, 69,
        "Emissions in period 2 reach 70 t in the worst scenario, and only 69 t are allowed.",
    ),
    "exclude": (
        lambda period: {"Rules": [row(rule="exclude", supplier="Dear", product="Bolt", period=period)]},
        "1", "2",
        "No orders of Bolt from Dear in period 2, but the plan orders 25 of Bolt from Dear in period 2.",
    ),
    "min score": (
        rule("min score", SCORES, product="Nut"), 4, 4.1,
        "Orders of Nut need a green score of at least 4.1, "
        "but the plan orders 5 of Nut from Dear in period 2.",
    ),
    "max share": (
        rule("max share"), 0.75, 0.74,
        "No supplier gets more than 74 % of any product, but Cheap gets 75 % of Bolt.",
    ),
    "min share": (
        rule("min share", supplier="Dear", product="Bolt"), 0.25, 0.26,
        "Dear gets at least 26 % of Bolt, but Dear gets 25 % of Bolt.",
    ),
    "min spend share": (
        rule("min spend share", supplier="Dear", product="Bolt"), 0.28, 0.29,
        "Dear gets at least 29 % of the spend on Bolt, but Dear gets 28.6 % of the spend on Bolt.",
    ),
    "max spend share": (
        rule("max spend share"), 0.71, 0.7,
        "No supplier gets more than 70 % of all spend, but Cheap gets 70.8 % of all spend.",
    ),
    "internal": (
        lambda today: {
            "Suppliers": [row(supplier="Dear", internal="yes")],
            "Current_plan": [
                offer("Dear", period="2", quantity=today), offer("Dear", None, "Nut", period="2", quantity=5)
            ],
        }, 25, 24,
        "The order for 25 of Bolt from Dear in period 2 is more than our own store supplies today.",
    ),
    "max suppliers": (
        rule("max suppliers"), 2, 1, "Use at most 1 supplier in all, but the plan uses 2 suppliers."
    ),
    "whole lots": (
        lots, "B", "A",
        "The lot of Nut goes to one supplier, but the lot “A” is split between Cheap and Dear.",
    ),
    "budget": (
        rule("budget", product="Bolt", period="2"), 750, 749,
        "Purchases of Bolt cost at most €749 in period 2, but purchases come to €750.",
    ),
    "storage": (
        rule("storage", HEAVY), 85, 84,
        "Stock takes at most 84 of storage in any period, but stock can reach 85 in period 2.",
    ),
}  # fmt: skip


def test_every_term_and_rule_that_can_be_broken_is_tried():
    only_priced, tried_below = {"discount", "free delivery"}, {"whole units"}
    assert {term.name for term in TERMS} | set(RULE_KINDS) <= LIMITS.keys() | only_priced | tried_below


@pytest.mark.parametrize("limit", LIMITS)
def test_each_limit(limit):
    sheets, kept, broken, text = LIMITS[limit]
    assert told(sheets(kept)) == []
    (breach,) = recheck(sheets(broken))
    assert (breach.limit, breach.text) == (limit, text)
    assert isinstance(breach.rule, tuple(all_kinds())) == (limit in RULE_KINDS)


def test_whole_units_unless_the_product_or_a_pack_says_otherwise():
    orders = {("Bolt from Cheap", 0): 32.5}
    assert told(orders=orders) == [
        ("whole units", "The order for 32.5 of Bolt from Cheap in period 1 is not a whole number.")
    ]
    assert told({"Products": [row(product="Bolt", whole_units="no")]}, orders=orders) == []
    assert told(cheap("order_multiple")(2.5), orders=orders) == []


def test_a_sliver_of_an_order_counts():
    sliver = {("Bolt from Dear", 0): 0.01}
    sheets = priced_in("2") | supplier("Dear", "min_order_value")(5) | {"settings": {"whole units": "no"}}
    assert [limit for limit, _ in told(sheets, orders=sliver)] == ["offer", "min order value"]


def test_a_solvers_tolerance_is_no_breach():
    fractional = cheap("capacity")(45) | {"settings": {"whole units": "no"}}
    assert told(fractional, orders={("Bolt from Cheap", 1): 45.00001}) == []


def test_a_lowered_need_replaces_the_whole_one():
    orders = {("Bolt from Dear", 1): 0}
    assert told(orders=orders, need=np.array([75.0, 0])) == []
    assert [limit for limit, _ in told(orders=orders, need=np.array([76.0, 0]))] == ["service level"]
    assert told({"settings": {"model": "paper"}}, orders=orders) == []


def test_rules_look_only_at_what_they_name():
    assert told(rule("storage", HEAVY, period="1")(40)) == []
    assert told(rule("storage", HEAVY, product="Nut")(5)) == []
    assert told(rule("max suppliers", product="Nut")(1)) == []
    assert (
        told(
            rule("max suppliers")(1),
            orders={("Bolt from Cheap", 0): 0, ("Bolt from Cheap", 1): 0, ("Bolt from Dear", 1): 100},
        )
        == []
    )
    assert told(rule("budget", supplier="Dear")(310)) == []
    assert len(told(rule("min share", supplier="Cheap", product="Nut")(0.1))) == 1


def test_trucks_carry_each_delivery():
    def vans(capacity):
        return HEAVY | {
            "Trucks": [row(truck="Van", carrier="own", supplier="Cheap", capacity=capacity, cost=1)]
        }

    assert told(vans(45), trucks=2) == []
    assert told(vans(44), trucks=2) == [
        ("trucks", "The delivery from Cheap in period 2 is a load of 90, and its trucks carry 88.")
    ]
    paper = vans(90) | {"settings": {"model": "paper"}}
    assert told(paper, trucks=1) == []
    assert told(paper, trucks=np.array([[[1], [2]], [[0], [0]]])) == [
        ("trucks", "The delivery from Cheap in period 2 takes more than the one truck of the paper's model.")
    ]


def test_allowances_cover_the_worst_scenario():
    short = "Emissions in period {} reach {} t in the worst scenario, and only {} t are allowed."
    assert told(TRADING, sold=(20, 0), bought=(0, 20)) == []
    assert told(TRADING, sold=(21, 0), bought=(0, 19)) == [
        ("allowances", short.format(1, 30, 29)),
        ("allowances", short.format(2, 70, 69)),
    ]
    assert told(TRADING | {"settings": {"regime": "none"}}) == []


def test_what_is_banked_leaves_one_period_for_the_next():
    banking = TRADING | {"settings": {"banking": "yes"}}
    assert told(banking, banked=(20, 0)) == []
    assert "period 1" in told(banking, banked=(21, 0))[0][1]
    assert "period 2" in told(banking, banked=(19, 0))[0][1]


def test_one_cap_covers_the_whole_plan():
    assert told(EMITTING | {"settings": {"regime": "hard cap", "cap": 100}}) == []
    assert told(EMITTING | {"settings": {"regime": "hard cap", "cap": 99}}) == [
        (
            "hard cap",
            "Emissions over the whole plan reach 100 t in the worst scenario, and only 99 t are allowed.",
        )
    ]


def test_only_granted_allowances_are_sold_and_only_in_a_market():
    oversold = [("allowances", "More allowances are sold than have been granted.")]
    assert told(TRADING, bought=(30, 70), sold=(50, 50)) == []
    assert told(TRADING, bought=(31, 69), sold=(51, 49)) == oversold
    assert told(TRADING | {"settings": {"regime": "penalty"}}, bought=(0, 20), sold=(1, 0)) == oversold


@pytest.mark.parametrize(
    ("regime", "trades"),
    [("hard cap", {"bought": (0, 20)}), ("trade", {"banked": (20, 0)}), ("penalty", {"banked": (20, 0)})],
)
def test_a_regime_allows_only_its_own_trades(regime, trades):
    assert told(TRADING | {"settings": {"regime": regime}}, **trades) != []


def test_every_breach_is_listed():
    rules = [row(rule="budget", value=1), row(rule="max suppliers", value=1)]
    found = told(cheap("capacity")(40) | {"Rules": rules})
    assert [limit for limit, _ in found] == ["capacity", "budget", "max suppliers"]


def test_less_than_one_unit_is_an_order_and_a_pack_like_any_other():
    sheets = {"Offers": [*BASE["Offers"], offer("Dear", product="Nut", order_multiple=0.4)]}
    sheets["Rules"] = [row(rule="exclude", product="Nut")]
    found = told(sheets, orders={("Nut from Dear", 1): 0.5})
    assert [limit for limit, _ in found] == ["order multiple", "exclude"]


def test_a_lot_is_whole_if_its_other_bidders_get_nothing():
    from_dear = {("Bolt from Cheap", 0): 0, ("Bolt from Cheap", 1): 0, ("Bolt from Dear", 1): 100}
    assert told(lots("A"), orders=from_dear) == []


def test_a_large_order_is_named_with_the_decimals_that_are_its_fault():
    ((_, text),) = told(orders={("Bolt from Cheap", 0): 9000.5})
    assert text.startswith("The order for 9,000.5 of Bolt")
