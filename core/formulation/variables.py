"""A python-mip model that knows its problem, and keeps its decision variables by name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

import mip
import numpy as np
from mip import BINARY, Constr, LinExpr, Var, xsum

from ..problem.arrays import Bools, Floats
from ..problem.problem import Problem

Order = tuple[int, int]
"""An offer and a period."""


class Index(int):
    """A position in the problem's arrays that prints as its name: f"stock({i},{t})" is "stock(Bolt,May)"."""

    label: str

    def __format__(self, _: str) -> str:
        return self.label


def indices(names: Iterable[str]) -> tuple[Index, ...]:
    """Labelled in the letters that every solver's LP reader takes."""
    found = []
    for position, name in enumerate(names):
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        index = Index(position)
        index.label = "_".join(re.findall("[A-Za-z0-9]+", letters))[:20] or f"no{position + 1}"
        found.append(index)
    taken = Counter(index.label for index in found)
    for index in found:
        if taken[index.label] > 1:
            index.label += f".{index + 1}"
    return tuple(found)


class Model(mip.Model):  # type: ignore[misc]
    """Indices are the paper's: product i, supplier j, period t, scenario s and truck k. An offer o is a
    pair (j, i) that has a price. A variable exists only where the data calls for one."""

    def __init__(self, problem: Problem, limit: Floats, solver: str = mip.HIGHS) -> None:
        super().__init__("greensource", solver_name=solver)
        self.verbose = 0
        self.problem = problem
        self.limit = limit
        """By offer and period: the most that an order can be, and so its big-M."""

        self.products = indices(problem.products.names)
        self.suppliers = indices(problem.suppliers.names)
        self.periods = indices(problem.periods)
        self.scenarios = indices(problem.scenarios)
        self.truck_kinds = indices(" ".join(kind) for kind in problem.trucks.kinds)
        self.offers = tuple(map(Index, range(len(problem.offers.product))))
        for o, j, i in zip(self.offers, problem.offers.supplier, problem.offers.product, strict=True):
            o.label = f"{self.suppliers[j]},{self.products[i]}"

        # Chosen once, to serve every scenario.
        self.orders: dict[Order, Var] = {}  # x[o, t]
        self.paid_for: dict[Order, LinExpr] = {}  # (1 − discount) · x[o, t]
        self.purchases: dict[Order, LinExpr] = {}  # the expected money for those
        self.used: dict[int, Var] = {}  # [j], whether the supplier's fixed cost is due
        self.charged: dict[tuple[int, int], LinExpr] = {}  # [j, t], whether its order cost is
        self.rewards: list[Var] = []  # money that comes back
        self.trucks: dict[tuple[int, int, int], Var] = {}  # q[j, t, k]
        self.following: dict[Order, Var] = {}  # the part of x[o, t] that follows demand

        # Without firm periods, all scenarios share these too.
        self.bought: dict[tuple[int, int], Var] = {}  # β[t, s]
        self.sold: dict[tuple[int, int], Var] = {}  # α[t, s]
        self.banked: dict[tuple[int, int], Var] = {}  # [t, s]

        # What follows in each scenario. In the paper's model, all scenarios share one r and one b.
        self.stock: dict[tuple[int, int, int], Var] = {}  # r[i, t, s]
        self.backorders: dict[tuple[int, int, int], Var] = {}  # b[i, t, s]
        self.mismatch: dict[tuple[int, int, int], LinExpr] = {}  # δ⁺ + δ⁻ [i, t, s]

        self.goals: dict[str, LinExpr] = {}  # z₁, z₂, z₃

        self.deliveries: dict[tuple[int, int], list[Order]] = {}
        """By supplier and period: the orders that would arrive together."""
        for offer, t in self.orders_in(problem.offers.priced):
            supplier = self.suppliers[problem.offers.supplier[offer]]
            self.deliveries.setdefault((supplier, t), []).append((offer, t))

        self.one = self.add_var("one", lb=1, ub=1)
        """Stands in for a constant where a solver or a file format wants a variable."""
        self._names: Counter[str] = Counter()

    def label(self, *names: str) -> str:
        return ",".join(indices([name])[0].label for name in names)

    def orders_in(self, where: Bools) -> list[Order]:
        """The possible orders under a mask by offer, or by offer and period."""
        chosen = where.reshape(len(self.offers), -1) & (self.limit > 0)
        return [(self.offers[o], self.periods[t]) for o, t in np.argwhere(chosen).tolist()]

    def units(self, where: Bools) -> LinExpr:
        return xsum(self.orders[order] for order in self.orders_in(where))

    def change(self, order: Order, s: int) -> LinExpr:
        """What following demand adds to an order in a scenario."""
        if not self.problem.following or order not in self.following:
            return LinExpr()
        return self.problem.following.surge[order[0], s] * self.following[order]

    def add_limit(self, orders: list[Order], most: float, name: str) -> None:
        """On the units of these orders together, in every scenario."""
        planned = xsum(self.orders[order] for order in orders)
        for s in self.scenarios if any(order in self.following for order in orders) else self.scenarios[:1]:
            self.add_constr(planned + xsum(self.change(order, s) for order in orders) <= most, name)

    def spent(self, where: Bools) -> LinExpr:
        return xsum(self.purchases[order] for order in self.orders_in(where))

    def stored(self, load: Floats, t: int, s: int) -> LinExpr:
        return xsum(load[i] * self.stock[i, t, s] for i in self.products)

    def suppliers_used(self, offers: Bools) -> LinExpr:
        """How many suppliers get an order for any of these offers."""
        supplier = self.problem.offers.supplier
        orders = {j: self.orders_in(offers & (supplier == j)) for j in self.suppliers}
        return xsum(self.switch(f"chosen({j})", theirs) for j, theirs in orders.items() if theirs)

    def switch(self, name: str, orders: Iterable[Order]) -> Var:
        """A binary that must be 1 for any of these orders to be placed: x ≤ limit · switch."""
        on = self.add_var(self.unique(name), var_type=BINARY)
        for o, t in orders:
            self.add_constr(
                self.orders[o, t] <= self.limit[o, t] * on, f"needs_{name.partition('(')[0]}({o},{t})"
            )
        return on

    def expected(self, by_scenario: Iterable[LinExpr]) -> LinExpr:
        return xsum(chance * each for chance, each in zip(self.problem.probability, by_scenario, strict=True))

    def add_constr(self, lin_expr: LinExpr, name: str = "", priority: None = None) -> Constr:
        """Also takes a name twice, and a row without variables, such as a need that nobody offers."""
        if not lin_expr.expr:
            lin_expr = LinExpr([self.one], [1.0], lin_expr.const - 1, lin_expr.sense)
        return super().add_constr(lin_expr, self.unique(name), priority)

    def unique(self, name: str) -> str:
        self._names[name] += 1
        return name if self._names[name] == 1 else f"{name}.{self._names[name]}"
