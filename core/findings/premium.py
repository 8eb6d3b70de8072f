"""What a plan pays over the one that does best on cost, and how far each goal is from its ideal."""

import pandas as pd

from ..plan.outcome import Summary
from ..plan.plan import Plan
from ..text.numbers import money, number, percent, tonnes
from ..text.words import listing

_SMALLEST = 1e-6
_COST_FIRST = "the plan that weighs only cost and risk"


def premium_sentences(plan: Plan) -> list[str]:
    """The cost goal includes risk, so the plan that is best on it may not be the cheapest in money."""
    ours, theirs, currency = plan.summary, plan.cheapest, plan.problem.settings.currency
    if ours is None or theirs is None:
        return []
    extra = ours.expected_cost - theirs.expected_cost
    gains, losses = _differences(ours, theirs)
    if abs(extra) <= _SMALLEST * abs(theirs.expected_cost):
        if not (gains or losses):
            return ["Nothing: this plan is also the best on cost and risk alone."]
        opening = f"This plan costs the same as {_COST_FIRST}."
    else:
        share = f" ({percent(abs(extra) / theirs.expected_cost, 2)})" if theirs.expected_cost > 0 else ""
        size = f"{money(abs(extra), currency, short=True)}{share} {'more' if extra > 0 else 'less'}"
        opening = f"This plan costs {size} than {_COST_FIRST}."
        if extra < 0 and plan.goals["cost"].value > plan.goals["cost"].ideal:
            opening += " That one spends more to guard against shortages and swings."
    sentences = [opening]
    if gains:
        sentences.append(f"{'That buys' if extra > 0 else 'It also has'} {listing(gains)}.")
    if losses:
        sentences.append(f"It accepts {listing(losses)}.")
    return sentences


def _differences(ours: Summary, theirs: Summary) -> tuple[list[str], list[str]]:
    """What is better, and what is worse."""
    gains: list[str] = []
    losses: list[str] = []
    avoided = theirs.total_emissions - ours.total_emissions
    if abs(avoided) > 1e-4 * theirs.total_emissions:
        words = f"{tonnes(abs(avoided))} {'less' if avoided > 0 else 'more'} CO₂e"
        (gains if avoided > 0 else losses).append(words)
    score_rise = 0.0
    if ours.average_score is not None and theirs.average_score is not None:
        score_rise = ours.average_score - theirs.average_score
    rises = (
        ("a green score", score_rise, 2),
        ("a fill rate", (ours.fill_rate - theirs.fill_rate) * 100, 1),
        ("an on-time rate", (ours.on_time_rate - theirs.on_time_rate) * 100, 1),
    )
    for name, rise, decimals in rises:
        if round(rise, decimals):
            words = f"{name} {number(abs(rise), decimals)} points {'higher' if rise > 0 else 'lower'}"
            (gains if rise > 0 else losses).append(words)
    return gains, losses


def goals_table(plan: Plan) -> pd.DataFrame:
    """As text, since each goal has a unit of its own. A goal that dropped out is left out."""
    currency, is_paper = plan.problem.settings.currency, plan.problem.is_paper
    goals = {
        "cost": ("Cost, with risk", lambda value: money(value, currency, short=True)),
        "carbon": ("Carbon index", number) if is_paper else ("Carbon, with risk", tonnes),
        "green": ("Green points", number) if is_paper else ("Green index", lambda value: number(value, 2)),
    }
    rows = [
        (title, write(goal.value), write(goal.ideal), write(abs(goal.value - goal.ideal)))
        for name, (title, write) in goals.items()
        if (goal := plan.goals[name]).scale
    ]
    return pd.DataFrame(rows, columns=["Goal", "This plan", "Ideal", "Given up"])
