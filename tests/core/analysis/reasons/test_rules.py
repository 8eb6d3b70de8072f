from core.analysis.reasons.rule_costs import rule_costs
from core.analysis.reasons.rule_sheet import listed_rules, with_rule, with_rule_switched, without_rule
from core.problem.rules.kinds.budget import Budget
from core.problem.rules.kinds.exclude import Exclude
from core.problem.validation.build import build_problem
from tests.tiny import offer, plan_for, row, tiny_dataset

OFFERS = [offer("Cheap", 10, emission=2), offer("Dear", 12, emission=1)]


def test_a_rule_costs_what_the_plan_gains_without_it():
    scores = [row(supplier="Cheap", eco=2), row(supplier="Dear", eco=8)]
    rules = [row(rule="max share", value=0.5), row(rule="budget", value=5000)]
    share, budget = rule_costs(plan_for(Offers=OFFERS, Scores=scores, Rules=rules))
    assert share.words("EUR") == (
        "With it the plan costs €100 more, emits 50 t less and has a green score 3.27 higher. "
        "Without it, Cheap gets 100 % of Bolt."
    )
    assert (share.verdict, budget.verdict) == ("Binds", "Does not bind")


def test_the_hard_cap_is_priced_like_a_rule():
    (cap,) = rule_costs(plan_for({"regime": "hard cap"}, Offers=OFFERS, Carbon=[row(cap=170)]))
    assert (cap.verdict, cap.difference.cost, cap.difference.tonnes) == ("Binds", 60, -30)


def test_no_verdict_is_given_without_time():
    plan = plan_for(Rules=[row(rule="max share", value=0.5)])
    assert [cost.verdict for cost in rule_costs(plan, time_limit=1e-9)] == ["Out of time"]


def test_the_sheet_lists_rules_as_the_problem_spells_them_and_keeps_those_that_are_off():
    dataset = tiny_dataset(Rules=[{}, row(rule="Exclude", supplier=" cheap", active="no")])
    (listed,) = listed_rules(dataset, build_problem(dataset))
    assert (listed.rule, listed.active) == (Exclude("Cheap"), False)
    budget = Budget(period="1", value=2000)
    dataset = with_rule(with_rule_switched(dataset, listed.row, active=True), budget)
    assert build_problem(dataset).rules == (listed.rule, budget)
    assert build_problem(without_rule(dataset, listed.row)).rules == (budget,)
