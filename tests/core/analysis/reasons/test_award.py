import numpy as np
import pytest

from core.analysis.reasons.award import Award
from core.analysis.reasons.break_even import break_even
from core.analysis.reasons.rule_costs import rule_costs
from core.analysis.reasons.why_not import give_business
from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from core.reports.findings.reasons import offer_finding, reason_findings
from core.solver.two_step import solve
from core.solver.without_ideals import attempt
from tests.random_cases import random_dataset, random_tables
from tests.tiny import bought, demand, offer, plan_for, row, tiny_dataset

CHEAP, DEAR = 0, 1
EMITTING = [offer("Cheap", 10, emission=2), offer("Dear", 12, emission=1.5)]
TAX = {"Carbon": [row(cap=0)], "Market": [row(buy_price=2)]}


def target(lever, settings=None, **sheets):
    dataset = tiny_dataset(settings, **sheets)
    return break_even(solve(build_problem(dataset)), dataset, DEAR, lever)


def test_the_parts_of_a_usable_unit():
    plan = plan_for(
        {"regime": "tax"},
        Offers=[offer("Cheap", 10, emission=1, defect_rate=0.2, late_penalty=0.5, return_loss=10)],
        Suppliers=[row(supplier="Cheap", days_late=2)],
        Products=[row(product="Bolt", return_rate=0.1)],
        Trucks=[row(truck="Van", carrier="supplier", capacity=25, cost=50)],
        **TAX,
    )
    costs = Award(plan).costs
    assert {name: part[0] for name, part in costs.parts.items() if part[0]} == pytest.approx(
        {"Price": 10, "Lateness": 1, "Returns": 1, "Freight": 2, "Carbon": 2, "Defects": 4}
    )
    assert costs.full[0] * 100 == pytest.approx(plan.summary.expected_cost)


@pytest.mark.parametrize(
    ("settings", "sheets", "words"),
    [
        ({}, {}, "costs 12.00 per unit, against 10.00 from Cheap. The largest difference is in price"),
        ({}, {"Rules": [row(rule="min share", supplier="Dear", value=0.3)]}, "owed its share by the rule"),
        ({}, {"Rules": [row(rule="max share", value=0.6)]}, "Cheap has the most that the rule"),
        (
            {},
            {"Offers": [offer("Cheap", 10, capacity=60), offer("Dear", 12)]},
            "Cheap delivers all that it can",
        ),
        ({}, {"Suppliers": [row(supplier="Cheap", lead_time=1)]}, "nothing arrives in time"),
        (
            {},
            {"Suppliers": [row(supplier="Cheap", fixed_cost=500)]},
            "would save 200 and add 500 in order and fixed costs",
        ),
        ({"weight carbon": 9}, {"Offers": EMITTING}, "it emits 25 % less, which your priorities value"),
    ],
)
def test_the_reason_names_the_cause(settings, sheets, words):
    assert words in Award(plan_for(settings, **sheets)).reason(DEAR)


def test_giving_a_loser_the_business_has_a_price():
    assert give_business(plan_for({"currency": "EUR"}, Offers=EMITTING), DEAR).text == (
        "If Dear gets all of Bolt, the plan costs €200 more and emits 50 t less."
    )


@pytest.mark.parametrize(
    ("sheets", "share", "words"),
    [
        ({"Offers": [offer("Cheap", 10), offer("Dear", 12, capacity=35)]}, 0.35, "can deliver in time"),
        ({"Rules": [row(rule="budget", value=1050)]}, 0.25, "“Purchases cost at most 1,050 in all”"),
        ({"Rules": [row(rule="exclude", supplier="Dear")]}, 0, "barred by the rule “No orders from Dear”"),
        (
            {
                "Rules": [
                    row(rule="max suppliers", value=1),
                    row(rule="min share", supplier="Cheap", value=0.1),
                ]
            },
            0,
            "the rules “Use at most 1 supplier in all” and “Cheap gets at least 10 %",
        ),
    ],
)
def test_what_stops_a_loser_from_having_it_all_is_named(sheets, share, words):
    switch = give_business(plan_for(**sheets), DEAR)
    assert switch.share == share
    assert words in switch.text


def test_a_supplier_wins_just_below_its_reported_price_and_loses_just_above():
    def units_at(price):
        offers = [offer("Cheap", 10, emission=2), offer("Dear", price, emission=2.2)]
        return bought(plan_for({"weight carbon": 1}, Offers=offers)).get("Dear", 0)

    found = target("price", {"weight carbon": 1}, Offers=[EMITTING[0], offer("Dear", 12, emission=2.2)])
    # Its own price becomes the typical one, which sets what a tonne is worth: p + 0.2 · p / 6.3 = 10.
    assert found.figure == pytest.approx(9.69)
    assert "at 9.69 per unit" in found.text
    assert (units_at(found.figure), units_at(found.figure + 0.01)) == (100, 0)


def test_the_emission_figure_at_which_it_wins():
    offers = [EMITTING[0], offer("Dear", 11.999, emission=1.5)]
    assert target("emission", {"regime": "tax"}, Offers=offers, **TAX).figure == pytest.approx(1.0)


def test_an_offer_that_gave_no_emission_figure_is_told_the_one_to_give():
    offers = [EMITTING[0], offer("Dear", 11.999)]
    assert target("emission", {"regime": "tax"}, Offers=offers, **TAX).figure == pytest.approx(1.0)


def test_some_offers_win_at_no_figure():
    assert "No emission figure would win" in target("emission", Offers=EMITTING).text
    found = target("price", Suppliers=[row(supplier="Dear", lead_time=2)])
    assert found.figure is None
    assert "lead time" in found.text


@pytest.mark.parametrize("seed", [2, 4])
def test_a_reported_cut_holds_when_it_is_typed_into_the_tables(seed):
    tables = random_tables(seed, rules=False)
    plan = solve(build_problem(Dataset.of(tables)), gap=1e-6)
    award, problem = Award(plan), plan.problem
    loser = next(each for each in np.flatnonzero(award.units == 0) if not award.bar(each))
    keys = (
        problem.suppliers.names[problem.offers.supplier[loser]],
        problem.products.names[problem.offers.product[loser]],
    )

    def wins_at(factor):
        offers = [
            each | {"price": each["price"] * factor}
            if "price" in each and (each["supplier"], each["product"]) == keys
            else each
            for each in tables["Offers"]
        ]
        changed = build_problem(Dataset.of(tables | {"Offers": offers}))
        return solve(changed, gap=1e-6).outcome.decisions.orders[loser].any()

    factor = break_even(plan, Dataset.of(tables), loser, "price").factor
    assert wins_at(factor - 0.002)
    assert not wins_at(factor + 0.002)


@pytest.mark.parametrize("seed", range(8))
def test_every_offer_has_a_reason_and_parts_that_add_up(seed):
    dataset = random_dataset(seed, rules=False)
    plan = solve(build_problem(dataset).with_settings(regime="trade"), gap=0.05)
    award = Award(plan)
    assert sum(award.costs.parts.values()) == pytest.approx(award.costs.full)
    tables = reason_findings(plan, dataset)[1].tables.values()
    reasons = [reason for table in tables for reason in table.get("Reason", ())]
    assert len(reasons) == len(award.units)
    assert all(reason.endswith(".") and "nan" not in reason for reason in reasons)
    assert all(len(table) == len(award.rivals(0)) for table in offer_finding(award, 0, ()).tables.values())


@pytest.mark.parametrize("seed", [1, 2, 4, 6])
def test_skipping_the_ideals_gives_as_good_a_plan(seed):
    problem = build_problem(random_dataset(seed, rules=False))
    plan = solve(problem, gap=1e-4)
    assert plan.merit(attempt(problem, 1e-4, 60).outcome) == pytest.approx(plan.merit(plan.outcome), abs=2e-4)


def reason_of(supplier, settings=None, **sheets):
    plan = plan_for(settings, **sheets)
    offers = plan.problem.offers
    return Award(plan).reason(offers.supplier.tolist().index(plan.problem.suppliers.names.index(supplier)))


@pytest.mark.parametrize(
    ("terms", "supplier_terms", "cause"),
    [
        (
            {"order_multiple": 500},
            {},
            "it sells in packs of 500, which would mean buying 500 in place of 100",
        ),
        (
            {"min_order": 300},
            {},
            "it has a minimum order of 300, which would mean buying 300 in place of 100",
        ),
        ({"available": 0}, {}, "It has none available"),
        ({"available": 40, "order_multiple": 50}, {}, "One pack is above what it has available"),
        ({"available": 40}, {}, "It has only 40 available"),
        ({}, {"min_order_value": 5000}, "it takes no order worth less than 5,000"),
        ({"available": 40}, {"min_order_value": 500}, "worth less than its minimum order value of 500"),
        ({}, {"order_cost": 300}, "it would save 200 and add 300 in order and fixed costs"),
        ({"duty": 0.3}, {}, "The largest difference is in duty"),
        ({"freight": 3}, {}, "The largest difference is in freight"),
    ],
)
def test_the_term_that_holds_the_lower_price_back_is_named(terms, supplier_terms, cause):
    offers = [offer("Cheap", 10, **terms), offer("Dear", 12)]
    assert cause in reason_of("Cheap", Offers=offers, Suppliers=[row(supplier="Cheap", **supplier_terms)])


TWO_LINES = {
    "Demand": demand(100) + demand(100, product="Nut"),
    "Offers": [offer("A", 10), offer("B", 11), offer("A", 15, "Nut"), offer("B", 10, "Nut")],
}


def test_a_line_lost_to_its_lot_or_to_free_delivery_says_so():
    lots = [row(product=name, lot="Fixings") for name in ("Bolt", "Nut")]
    assert "“Each lot goes to one supplier”" in reason_of(
        "A", Products=lots, Rules=[row(rule="whole lots")], **TWO_LINES
    )
    free = [row(supplier="B", order_cost=300, free_delivery_from=2000)]
    assert "this order is what earns free delivery from B" in reason_of("B", Suppliers=free, **TWO_LINES)


def test_open_orders_explain_why_nothing_is_bought():
    placed = [row(supplier="Dear", product="Bolt", period="1", quantity=100)]
    assert reason_of("Cheap", Open_orders=placed).endswith("the need is covered by open orders.")


def test_a_winning_price_is_in_the_currency_of_the_quote():
    offers = [offer("Cheap", 10), offer("Dear", 24, currency="USD")]
    dataset = tiny_dataset({"currency": "EUR"}, Offers=offers, Currencies=[row(currency="USD", rate=0.5)])
    answer = break_even(solve(build_problem(dataset)), dataset, 1, "price")
    assert answer.figure == pytest.approx(20, abs=0.02) and "below its $24.00" in answer.text


def test_a_share_that_stands_at_a_rule_which_costs_nothing_reads_the_same_on_both_pages():
    offers = [offer("Cheap", 10, capacity=60), offer("Dear", 12)]
    plan = plan_for(Offers=offers, Rules=[row(rule="max share", value=0.6)])
    assert "It has the most that the rule" in Award(plan).reason(0)
    (cost,) = rule_costs(plan)
    assert cost.verdict == "Does not bind" and "is right at this limit" in cost.words(None)


def test_a_name_that_ends_in_a_stop_gets_no_second_one():
    reason = reason_of("Dear", Offers=[offer("Acme, Inc.", 10), offer("Dear", 12)])
    assert "from Acme, Inc. The largest" in reason


def test_the_export_does_not_pass_off_todays_price_as_a_bid():
    paid = row(supplier="Cheap", product="Bolt", period="1", quantity=10, price=10)
    dataset = tiny_dataset(Offers=[offer("Cheap", 10)], Current_plan=[paid])
    tables = reason_findings(solve(build_problem(dataset)), dataset)[1].tables.values()
    assert {name for table in tables for name in table["Supplier"]} == {"Cheap (no bid: today's price)"}
