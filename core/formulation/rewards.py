"""Money that comes back once the whole plan meets a condition. The paper has none."""

from mip import BINARY, LinExpr, Var, xsum

from ..problem.rebates import RebateScope
from ..problem.threshold import import_years
from .variables import Model


def add_rebates(model: Model) -> None:
    """A rebate needs its threshold, and no rival in its lots. One of each supplier's counts."""
    problem, by_supplier = model.problem, dict[int, list[Var]]()
    for rebate in problem.rebates:
        scope, j = RebateScope.of(problem, rebate), model.suppliers[rebate.supplier]
        purchases = model.spent(scope.counted) + scope.delivered
        most = (model.limit * problem.economics.expected_price)[scope.counted].sum() + scope.delivered
        earned = _add_reward(model, f"rebate({j})", rebate.rate * purchases, rebate.rate * most)
        earned.ub = float(scope.is_open)
        model += purchases >= rebate.from_spend * earned, f"rebate_from({j})"
        for o, t in model.orders_in(scope.rivals):
            model += model.orders[o, t] <= model.limit[o, t] * (1 - earned), f"rebate_lots({o},{t})"
        by_supplier.setdefault(j, []).append(earned)
    for supplier, rebates in by_supplier.items():
        model += xsum(rebates) <= 1, f"one_rebate({supplier})"


def add_border_threshold(model: Model) -> None:
    """Every order is charged, and a year gets its charge back if its tonnes stay within the threshold."""
    border = model.problem.border
    for year in import_years(model.problem):
        if border and year.room >= 0 and (orders := model.orders_in(year.counted)):
            charge = xsum(border.charge[order] * model.orders[order] for order in orders)
            tonnes = xsum(year.tonnes[order] * model.orders[order] for order in orders)
            most = (border.charge * model.limit)[year.counted].sum()
            exempt = _add_reward(model, f"exempt({year.year})", charge, most)
            beyond = (year.tonnes * model.limit).sum() * (1 - exempt)
            model += tonnes <= year.room + beyond, f"border_threshold({year.year})"


def _add_reward(model: Model, name: str, worth: LinExpr, most: float) -> Var:
    """Returns the binary that says whether it is earned."""
    earned = model.add_var(model.unique(f"is_{name}"), var_type=BINARY)
    amount = model.add_var(model.unique(f"money_{name}"))
    model += amount <= worth, f"worth_{name}"
    model += amount <= most * earned, f"needs_{name}"
    model.rewards.append(amount)
    return earned
