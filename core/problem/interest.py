"""Money given without a period grows by the interest rate (equations 34-42)."""

from dataclasses import replace

import numpy as np

from .problem import Problem


def regrow(problem: Problem, old_rate: float) -> Problem:
    """The problem with its money, now grown at `old_rate`, grown at the rate in its settings instead."""
    rate = problem.settings.interest_rate
    if rate == old_rate:
        return problem
    growth = ((1 + rate) / (1 + old_rate)) ** np.arange(len(problem.periods))
    for (part_name, field), grows in problem.growing.items():
        part = getattr(problem, part_name)
        amounts = getattr(part, field)
        by_period = growth.reshape(1, -1, *[1] * (amounts.ndim - 2))
        grown = replace(part, **{field: np.where(grows, amounts * by_period, amounts)})
        problem = replace(problem, **{part_name: grown})
    return problem
