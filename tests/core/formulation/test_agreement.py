"""The plain formulation and its fast equivalent give the same answers on seeded cases that mix everything."""

from functools import cache

import pytest

from core.data.dataset import Dataset
from core.data.schema.rule_names import RULE_KINDS
from core.data.schema.settings import SETTING_DECLARATIONS
from core.data.schema.sheets import SHEETS
from core.formulation import big_m, build
from core.formulation.build import formulate
from core.formulation.minimiser import Minimiser, TimeBudget, merit, weighted_goals
from core.formulation.two_steps import two_steps
from core.problem.validation.build import build_problem
from core.solver.two_step import has_plan, solve
from tests.random_cases import random_tables
from tests.random_tenders import FOR_THE_RECORD, random_tender
from tests.random_terms import random_tables_with_terms

GAP = 0.002
NOISE = 1e-5
DRAWS = [
    (draw, seed)
    for draw, count in ((random_tables, 15), (random_tables_with_terms, 25), (random_tender, 30))
    for seed in range(count)
]
each_draw = pytest.mark.parametrize(("draw", "seed"), DRAWS)


@cache
def solved(draw, seed, solver):
    return solve(build_problem(Dataset.of(draw(seed))), gap=GAP, solver=solver)


def plain_for_the_need_of(plan):
    return two_steps(
        plan.problem, Minimiser(formulate(plan.problem, plan.need), plan.need, GAP, TimeBudget(60, 1))
    )


def test_the_draws_hold_every_rule_term_and_setting():
    drawn = {
        (sheet, value if name in ("rule", "setting") else name)
        for draw, seed in DRAWS
        for sheet, rows in draw(seed).items()
        for each in rows
        for name, value in each.items()
        if value is not None
    }
    sheets = (
        "Offers",
        "Suppliers",
        "Products",
        "Trucks",
        "Carbon",
        "Market",
        "Discounts",
        "Currencies",
        "Open orders",
        "Rebates",
        "Current plan",
    )
    wanted = {(sheet, column.name) for sheet in sheets for column in SHEETS[sheet].values}
    wanted |= {("Rules", kind) for kind in RULE_KINDS}
    wanted |= {("Settings", each.column.name) for each in SETTING_DECLARATIONS.values()}
    assert {name for _, name in wanted - drawn} == FOR_THE_RECORD


@each_draw
def test_both_find_the_same_need_ideals_and_optimum(draw, seed):
    fast, plain = solved(draw, seed, "auto"), solved(draw, seed, "plain")
    assert fast.status == plain.status
    assert fast.status == ("optimal" if has_plan(fast.problem) else "infeasible")
    economics = fast.problem.economics
    short = [economics.typical_price @ (economics.need - plan.need) for plan in (fast, plain)]
    assert short[0] == pytest.approx(short[1], rel=GAP, abs=NOISE * economics.outlay)
    if not fast.outcome:
        return
    if fast.need != pytest.approx(plain.need):  # Products that tie can share a shortfall in any way.
        plain = plain_for_the_need_of(fast)
    for name, goal in fast.goals.items():
        assert goal.ideal == pytest.approx(plain.goals[name].ideal, abs=(GAP + NOISE) * goal.scale + 1e-9)
    assert fast.merit(fast.outcome) <= fast.merit(plain.outcome) + GAP + NOISE
    assert plain.merit(plain.outcome) <= plain.merit(fast.outcome) + GAP + NOISE


@each_draw
def test_the_formulation_gives_the_fast_plan_the_value_that_the_evaluation_does(draw, seed):
    plan = solved(draw, seed, "auto")
    if not plan.outcome:
        return
    model, decisions = formulate(plan.problem, plan.need), plan.outcome.decisions
    assert not decisions.orders[model.limit == 0].any()
    for variables, values in ((model.orders, decisions.orders), (model.trucks, decisions.trucks)):
        for key, variable in variables.items():
            variable.lb = variable.ub = values[key]
    for key, variable in model.following.items():
        variable.lb = variable.ub = decisions.following[key]
    weights = {name: 1 / goal.scale for name, goal in plan.goals.items() if goal.scale} or {"cost": 1.0}
    fixed = Minimiser(model, plan.need, 0.0, TimeBudget(60, 1)).minimise(weights)
    assert fixed.gap <= NOISE
    assert merit(fixed.outcome, weights) <= merit(plan.outcome, weights) + NOISE
    # The gap sees a model that undercharges a plan, and this one that overcharges it.
    assert weighted_goals(model, weights).x == pytest.approx(merit(fixed.outcome, weights), abs=NOISE)


@pytest.mark.parametrize(
    ("draw", "seed"), [each for each in DRAWS if each[0] is random_tender or each[1] < 8]
)
def test_no_better_plan_lies_beyond_the_caps_on_orders(draw, seed, monkeypatch):
    plan = solved(draw, seed, "auto")
    monkeypatch.setattr(build, "order_limits", lambda problem: big_m.order_limits(problem, loosened=100))
    if plan.outcome:
        assert plan.merit(plan.outcome) <= plan.merit(plain_for_the_need_of(plan).outcome) + GAP + NOISE
    else:
        assert solve(plan.problem, gap=GAP, solver="plain").status == "infeasible"
