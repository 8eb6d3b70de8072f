"""Share and budget rules.

`exclude` and `min score` leave orders out altogether (problem/order_limits.py), `max suppliers` counts
switches (switches.py), and `storage` limits the stock columns (stock.py).
"""

import numpy as np

from ..problem.rule_scope import orders_of, shares_of
from ..problem.rules import Rule
from .model import Model
from .program import magnitude


def add_share(model: Model, rule: Rule) -> None:
    """A supplier gets at most, or at least, its share of a product: its units ≤ or ≥ share · all units."""
    orders = model.orders
    limited = list(shares_of(model.problem, rule))
    if not limited:
        return
    supplier, product = np.array(limited).T
    of_product = [np.flatnonzero(orders.product == each) for each in range(len(model.problem.products.names))]
    level = np.concatenate([of_product[each] for each in product])
    row = np.repeat(np.arange(len(limited)), [len(of_product[each]) for each in product])
    above_share = (orders.supplier[level] == supplier[row]) - rule.value
    sign = 1.0 if rule.kind == "max share" else -1.0
    model.program.add_rows(
        rule.kind, len(limited), (row, orders.column[level], sign * above_share), at_most=0.0
    )


def add_budget(model: Model, rule: Rule) -> None:
    """Purchases stay within the budget: Σ E[price] · (1 - discount) · units ≤ budget."""
    spend = model.expected_price * orders_of(model.problem, rule)[model.orders.cell]
    unit = magnitude(spend)
    model.program.add_rows("budget", 1, (0, model.orders.column, spend / unit), at_most=rule.value / unit)
