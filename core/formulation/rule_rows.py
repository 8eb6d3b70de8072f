"""The rows of the buyer's rules."""

from itertools import product as grid

import numpy as np
from mip import xsum

from ..problem.problem import Floats, Problem
from ..problem.rule_scope import barred_by, offers_of, orders_of, periods_of, products_of, shares_of
from ..problem.rules import Rule
from .variables import Model


def add_rule(model: Model, rule: Rule) -> None:
    problem, offers = model.problem, model.problem.offers
    match rule.kind:
        case "exclude" | "min score":
            model += model.units(barred_by(problem, rule)) <= 0, rule.kind.replace(" ", "_")
        case "max share" | "min share":
            for j, i in shares_of(problem, rule):
                theirs = model.units((offers.product == i) & (offers.supplier == j))
                share = rule.value * model.units(offers.product == i)
                key = f"({model.suppliers[j]},{model.products[i]})"
                if rule.kind == "max share":
                    model += theirs <= share, f"max_share{key}"
                else:
                    model += theirs >= share, f"min_share{key}"
        case "max suppliers":
            named = offers_of(problem, rule)
            chosen = [
                model.switch(f"chosen({j})", model.orders_in(named & (offers.supplier == j)))
                for j in model.suppliers
            ]
            model += xsum(chosen) <= rule.value, "max_suppliers"
        case "budget":
            model += model.spent(orders_of(problem, rule)) <= rule.value, "budget"
        case "storage":
            load = problem.products.load * products_of(problem, rule)
            for t, s in grid(model.periods, model.scenarios):
                if periods_of(problem, rule)[t]:
                    stored = xsum(load[i] * model.stock[i, t, s] for i in model.products)
                    model += stored <= rule.value, f"storage({t},{s})"
        case _:
            raise ValueError(rule.kind)


def smallest_share(problem: Problem) -> Floats:
    """By product: the smallest part of its units that a rule sets against the rest, or else 1."""
    smallest = np.ones(len(problem.products.names))
    for rule in problem.rules:
        if rule.kind in ("max share", "min share") and 0 < rule.value < 1:
            named = products_of(problem, rule)
            smallest[named] = np.minimum(smallest[named], min(rule.value, 1 - rule.value))
    return smallest
