"""How far each goal is from its ideal."""

import pandas as pd

from ...data.text.numbers import money, number, tonnes
from ...plan.plan import Plan

GOALS_METHOD = (
    "An ideal is the best for that goal alone. The goals count the cost of risk and every unit bought, so "
    "they differ from the figures above."
)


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
