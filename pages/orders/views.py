"""The views of this page. It opens on the first."""

from core.problem.problem import Problem
from pages.shared.view import View


def _no_stock(problem: Problem) -> str | None:
    is_certain = len(problem.periods) == len(problem.scenarios) == 1
    has_returns = problem.products.return_rate.any() or problem.products.collect_rate.any()
    return (
        "With one period and no scenarios, there is no stock to plan."
        if is_certain and not has_returns
        else None
    )


def _no_year(problem: Problem) -> str | None:
    has_time = len(problem.periods) > 1 or len(problem.delivered.quantity)
    return None if has_time else "With one period, there are no deliveries to follow."


VIEWS = (
    View("pages/orders/orders.py", "Orders", "orders"),
    View("pages/orders/stock.py", "Stock and backorders", "stock", _no_stock),
    View("pages/orders/again.py", "Plan again", "plan-again"),
    View("pages/orders/so_far.py", "The year so far", "so-far", _no_year),
)
