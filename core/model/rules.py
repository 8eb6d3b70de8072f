"""Share and budget rules.

`exclude` and `min score` leave orders out altogether (problem/order_limits.py), `max suppliers` counts
switches (switches.py), and `storage` limits the stock columns (stock.py).
"""

import numpy as np

from ..problem.rule_scope import orders_of, shares_of
from ..problem.rules import Rule
from .model import Model
from .program import magnitude, number_groups

_TOLERANCE = 1e-6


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


def add_suppliers_for_shares(model: Model) -> None:
    """The shares of a needed product call for whole suppliers, which the relaxation would not see.

    One with a least share is on, and the greatest shares of those that are on add up to all.
    That shows a clash with `max suppliers` at once, however large the problem.
    """
    problem, orders = model.problem, model.orders
    most = np.ones((len(problem.suppliers.names), len(problem.products.names)))
    least = np.zeros_like(most)
    for rule in problem.rules:
        for pair in shares_of(problem, rule) if rule.kind in ("max share", "min share") else ():
            if rule.kind == "max share":
                most[pair] = min(most[pair], rule.value)
            else:
                least[pair] = max(least[pair], rule.value)
    first = np.unique(orders.offer, return_index=True)[1]
    pairs = _, product = orders.supplier[first], orders.product[first]
    is_needed = model.request.need > _TOLERANCE
    for switches in (each for each in model.switches if each.limits):
        switch = switches.by_order[first]
        limited, row = number_groups(product, is_needed[product] & (switch >= 0))
        model.program.add_rows(
            "max suppliers", len(limited), (row, switch, most[pairs]), at_least=1 - _TOLERANCE
        )
        model.program.lower[switch[is_needed[product] & (switch >= 0) & (least[pairs] > 0)]] = 1.0


def add_budget(model: Model, rule: Rule) -> None:
    """Purchases stay within the budget: Σ E[price] · (1 - discount) · units ≤ budget."""
    spend = model.expected_price * orders_of(model.problem, rule)[model.orders.cell]
    unit = magnitude(spend)
    model.program.add_rows("budget", 1, (0, model.orders.column, spend / unit), at_most=rule.value / unit)
