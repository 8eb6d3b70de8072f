import random
from itertools import combinations

import pytest

from core.analysis.reasons import feasibility
from core.analysis.reasons.conflict import diagnose, with_diagnosis
from core.analysis.reasons.limits import HardCap, limits_of, with_limits
from core.analysis.reasons.rule_sheet import fix_settings, with_fix
from core.data.dataset import Dataset
from core.problem.rules.kinds.budget import Budget
from core.problem.rules.kinds.exclude import Exclude
from core.problem.validation.build import build_problem
from core.solver.two_step import has_plan, solve
from tests.random_cases import random_tables
from tests.tiny import demand, offer, row, tiny, tiny_dataset

THREE = [offer("Cheap", 10), offer("Dear", 12), offer("Third", 15)]
TWO_PRODUCTS = {
    "Demand": demand(100) + demand(100, product="Nut"),
    "Offers": [*THREE, offer("Cheap", 1, "Nut"), offer("Dear", 2, "Nut")],
}


def rule(kind, value=None, **keys):
    return row(rule=kind, value=value, **keys)


def advice(settings=None, **sheets):
    return [fix.words for fix in diagnose(tiny(settings, **sheets)).fixes]


def test_names_the_clash_and_no_other_rule_and_offers_both_ways_out():
    rules = [rule("budget", 9000), rule("max share", 0.4), rule("max suppliers", 2), rule("storage", 50)]
    assert diagnose(tiny(Offers=THREE, Rules=rules)).sentences == [
        "These 2 rules cannot hold together: “No supplier gets more than 40 % of any product” and "
        "“Use at most 2 suppliers in all”.",
        "To get a plan, raise the largest share to 50 %, or allow 3 suppliers in all.",
    ]


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"Offers": THREE, "Rules": [rule("max share", 0.2)]}, "raise the largest share to 34 %"),
        ({"Rules": [rule("min share", 0.8)]}, "lower the least share to 50 %"),
        ({"Offers": [offer("Cheap", 12.341)], "Rules": [rule("budget", 0)]}, "raise the budget to 1,240"),
        (
            {"Scores": [row(supplier="Cheap", eco=6.47), row(supplier="Dear", eco=3)]}
            | {"Rules": [rule("min score", 9)]},
            "lower the green score needed to 6.4",
        ),
        (
            {"Products": [row(product="Bolt", opening_stock=350)], "Rules": [rule("storage", 10)]},
            "raise the storage to 250",
        ),
        (
            {"Rules": [rule("exclude", product="Bolt")], "Offers": THREE[:1]},
            "switch off “No orders of Bolt”",
        ),
        (
            {"Rules": [rule("max share", 0.5, product="Bolt")], "Offers": THREE[:1]},
            "switch off “No supplier gets more than 50 % of Bolt”",
        ),
    ],
)
def test_the_least_change_is_round_and_on_the_side_that_works(sheets, words):
    assert advice(**sheets) == [words]


def test_an_exclusion_is_lifted_only_where_it_must_be():
    offers = [*THREE, offer("Cheap", 1, "Nut")]
    dataset = tiny_dataset(**TWO_PRODUCTS | {"Offers": offers}, Rules=[rule("exclude", supplier="Cheap")])
    found = diagnose(problem := build_problem(dataset))
    assert found.fixes[0].words == "lift “No orders from Cheap” for Nut only"
    fixed = build_problem(with_fix(dataset, problem, found.fixes[0]))
    assert fixed.rules == (Exclude("Cheap", "Bolt"),)


def test_an_exclusion_is_lifted_for_the_earliest_period():
    assert advice(Demand=demand(10, 10, 10), Offers=THREE[:1], Rules=[rule("exclude", product="Bolt")]) == [
        "lift “No orders of Bolt” for period 1 only"
    ]


def test_a_rule_for_every_product_says_where_it_bites():
    assert diagnose(tiny(**TWO_PRODUCTS, Rules=[rule("max share", 0.4)])).conflicts[0].where == "Nut"


def test_a_budget_for_everything_is_not_said_to_fail_for_one_product():
    (conflict,) = diagnose(
        tiny(**TWO_PRODUCTS, Rules=[rule("budget", 1150), rule("max share", 0.6)])
    ).conflicts
    assert conflict.remarks == [
        "They still clash with “No supplier gets more than 60 % of any product” applied to Bolt only."
    ]


def test_the_hard_cap_counts_as_a_rule_and_moves_by_its_setting():
    offers = [offer("Cheap", 10, emission=1.234), offer("Dear", 12, emission=0.5)]
    rules = [rule("exclude", supplier="Dear")]
    found = diagnose(tiny({"regime": "hard cap"}, Offers=offers, Carbon=[row(cap=100)], Rules=rules))
    assert found.conflicts[0].members == (Exclude("Dear"), HardCap(0.0))
    assert found.fixes[0].words == "raise the carbon cap to 124 t (a cap change of +24 %)"
    assert [fix_settings(fix) for fix in found.fixes] == [{"cap_change": 0.24}, {}]


def test_a_cap_of_nothing_can_only_be_lifted():
    problem = tiny({"regime": "hard cap"}, Offers=[offer("Cheap", 10, emission=1)], Carbon=[row(cap=0)])
    assert [fix_settings(fix) for fix in diagnose(problem).fixes] == [{"regime": "none"}]


def test_separate_conflicts_get_one_fix_for_all():
    rules = [rule("max share", 0.3, product="Bolt"), rule("budget", 50, product="Nut")]
    found = diagnose(tiny(**TWO_PRODUCTS, Rules=rules))
    assert [len(conflict.members) for conflict in found.conflicts] == [1, 1]
    assert {change.words for change in found.fixes[0].changes} == {
        "raise the largest share of Bolt to 34 %",
        "raise the budget for Nut to 100",
    }


def test_the_smallest_conflict_comes_first():
    rules = [rule("budget", 10), *(rule("exclude", supplier=each["supplier"]) for each in THREE)]
    for order in (rules, rules[::-1]):
        assert diagnose(tiny(Offers=THREE, Rules=order)).conflicts[0].members == (Budget(value=10),)


def test_too_little_capacity_is_no_conflict():
    plan = solve(tiny(Offers=[offer("Cheap", 10, capacity=40)], Rules=[rule("budget", 5000)]))
    assert with_diagnosis(plan) is plan
    assert not diagnose(plan.problem).conflicts


def test_a_question_that_ran_out_of_time_is_never_a_conflict(monkeypatch):
    problem = tiny(Rules=[rule("max share", 0.4), rule("storage", 50)])
    monkeypatch.setattr(feasibility, "has_plan", lambda *_, **__: None)
    assert diagnose(problem).sentences == [
        "Time ran out before the cause was found. Allow more time, or switch rules off."
    ]
    monkeypatch.setattr(feasibility, "has_plan", lambda trial, **_: False if len(trial.rules) == 2 else None)
    found = diagnose(problem)
    assert not found.conflicts[0].is_minimal
    assert not found.fixes


def clashing_dataset(seed):
    """A random case with harsh rules added until it has no plan."""
    tables, draw = random_tables(seed), random.Random(seed)
    suppliers, products = (
        sorted({each[key] for each in tables["Offers"]}) for key in ("supplier", "product")
    )
    for _ in range(8):
        supplier, product = draw.choice(suppliers), draw.choice([None, *products])
        harsh = [
            rule("exclude", supplier=supplier, product=product),
            rule("max share", draw.choice([0.35, 0.5, 0.6]), product=product),
            rule("min share", draw.choice([0.4, 0.7]), supplier=supplier, product=product),
            rule("max suppliers", 1.0, product=product),
            rule("min score", draw.uniform(3, 7)),
        ]
        tables["Rules"] += draw.sample(harsh, 2)
        if has_plan(build_problem(Dataset.of(tables))) is False:
            return Dataset.of(tables)
    raise AssertionError("choose a seed of the practical model: the paper's can always buy nothing")


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 5, 11, 14, 18, 23, 24, 26, 31])
def test_a_conflict_has_no_plan_needs_every_member_and_is_fixed(seed):
    dataset = clashing_dataset(seed)
    problem = build_problem(dataset)
    found = diagnose(problem)
    assert found.conflicts and found.fixes
    for conflict in found.conflicts:
        assert solve(with_limits(problem, conflict.members)).status == "infeasible"
        for others in combinations(conflict.members, len(conflict.members) - 1):
            assert has_plan(with_limits(problem, others))
    for fewer in combinations(limits_of(problem), len(found.conflicts[0].members) - 1):
        assert has_plan(with_limits(problem, fewer))
    for fix in found.fixes:
        fixed = build_problem(with_fix(dataset, problem, fix)).with_settings(fix_settings(fix))
        assert solve(fixed, gap=0.2).outcome
