"""A plan as plain data, for JSON."""

from dataclasses import asdict
from itertools import product
from typing import Any

import numpy as np

from ...analysis.reasons.costs import expected_costs
from ...analysis.reasons.today import against_today
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem

Records = list[dict[str, Any]]


def plan_as_dict(plan: Plan) -> dict[str, Any]:
    """Every key is always there. Without a plan, the figures are null and the lists empty."""
    problem, outcome = plan.problem, plan.outcome
    lists = {"orders": _orders, "trucks": _trucks, "stock": _stock, "allowances": _allowances}
    return {
        "status": plan.status,
        "gap": plan.gap,
        "settings": problem.settings.as_dict(),
        "goals": {name: asdict(goal) for name, goal in plan.goals.items()},
        "total_distance": plan.total_distance,
        "gap_money": plan.gap_money,
        "summary": asdict(outcome.summary) if outcome else None,
        "costs": expected_costs(problem, outcome) if outcome else {},
        "comparison": _comparison(plan) if outcome and problem.current_orders is not None else None,
        **{name: records(problem, outcome) if outcome else [] for name, records in lists.items()},
        "notes": [note.text for note in plan.notes],
    }


def _comparison(plan: Plan) -> dict[str, float]:
    saving = against_today(plan)
    return {
        "saving": saving.as_given.saving,
        "like_for_like": saving.like_for_like.saving,
        "from_volume": saving.from_volume,
    }


def _line(problem: Problem, line: int) -> dict[str, str | None]:
    return {"product": problem.products.item[line], "site": problem.products.site[line] or None}


def _orders(problem: Problem, outcome: Outcome) -> Records:
    offers, orders = problem.offers, outcome.decisions.orders
    is_whole = problem.economics.whole_units[offers.product, None] & (orders == orders.round())
    return [
        {
            "supplier": problem.suppliers.names[offers.supplier[offer]],
            **_line(problem, offers.product[offer]),
            "period": problem.periods[period],
            "quantity": (int if is_whole[offer, period] else float)(orders[offer, period]),
        }
        for offer, period in np.argwhere(orders).tolist()
    ]


def _trucks(problem: Problem, outcome: Outcome) -> Records:
    trucks = outcome.decisions.trucks
    return [
        {
            "supplier": problem.suppliers.names[supplier],
            "period": problem.periods[period],
            "truck": problem.trucks.kinds[kind][0],
            "carrier": problem.trucks.kinds[kind][1],
            "count": int(trucks[supplier, period, kind]),
        }
        for supplier, period, kind in np.argwhere(trucks).tolist()
    ]


def _stock(problem: Problem, outcome: Outcome) -> Records:
    cells = product(range(len(problem.products.names)), problem.periods, problem.scenarios)
    amounts = zip(cells, outcome.stock.ravel().tolist(), outcome.backorder.ravel().tolist(), strict=True)
    return [
        {
            **_line(problem, line),
            "period": period,
            "scenario": scenario,
            "stock": stock,
            "backorder": backorder,
        }
        for (line, period, scenario), stock, backorder in amounts
    ]


def _allowances(problem: Problem, outcome: Outcome) -> Records:
    if problem.carbon.regime == "none":
        return []
    allowances = outcome.decisions.allowances
    return [
        {
            "period": period,
            "cap": float(problem.carbon.cap[t]),
            "bought": float(allowances.bought[t]),
            "sold": float(allowances.sold[t]),
            "banked": float(allowances.banked[t]),
        }
        for t, period in enumerate(problem.periods)
    ]
