"""A bound that sees each product's own minimum orders and packs.

With what they share charged at the root's duals, the products are independent. Whatever one of them then
costs beyond its relaxation, once solved exactly, adds to the bound.
"""

import math

import numpy as np

from ..branch import Branching, branch_and_bound
from ..clock import Clock
from ..exact import Exact
from ..incumbent import Incumbent
from ..prices import Reference, row_owners
from ..relaxation import Point

_NODES = 10
_PATIENCE = 2
_FRUITFUL = 0.3
"""The share of a product's loss against the relaxation that it must show to be unavoidable."""
_PRECISION = 0.1


def raise_bound_by_product(exact: Exact, root: Point, incumbent: Incumbent, clock: Clock) -> None:
    """The largest losses first, for as long as they turn out to be unavoidable."""
    model, found = exact.model, incumbent.found
    if found.solution is None:
        return
    reference = Reference.at(model, root.solution, root.duals)
    losses = reference.by_product(found.solution) - reference.least
    cost = np.append(reference.prices.cost, np.zeros(len(exact.on)))
    # Only the rows of the levels' switches keep shared columns, which are switches that may be on.
    kept = np.ones(len(exact.program.row_upper), dtype=bool)
    kept[: len(root.duals)] = row_owners(model.program, reference.product) >= 0
    rest = (exact.product < 0).astype(float)
    activity = exact.program.matrix.times(rest)

    bound, fruitless = root.value, 0
    for product in np.argsort(-losses, kind="stable").tolist():
        if incumbent.proven or losses[product] <= 0 or fruitless == _PATIENCE:
            return
        clock.check()
        columns = exact.columns_of[product]
        part = exact.part(columns, rest, activity, kept)
        part.cost = cost[columns]
        how = Branching(absolute_gap=_PRECISION * losses[product], nodes=_NODES, of="line")
        start = exact.extended(found.solution)[columns]
        least = branch_and_bound(part, exact.step[columns], start, how, clock).bound
        gain = max(least - reference.least[product], 0.0) if math.isfinite(least) else 0.0
        bound += gain
        incumbent.raise_bound(bound)
        fruitless = 0 if gain > _FRUITFUL * losses[product] else fruitless + 1
