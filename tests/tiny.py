"""Problems small enough to work out by hand."""

from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from core.solver.two_step import solve

NO_RISK_TERMS = {"omega": 0, "lambda cost": 0, "lambda carbon": 0}
COST_ONLY = {"weight carbon": 0, "weight green": 0}


def row(**values):
    """A row whose column names have underscores for spaces."""
    return {name.replace("_", " "): value for name, value in values.items()}


def demand(*amounts, product="Bolt", **keys):
    """One amount for each period, from period 1."""
    return [
        row(product=product, period=str(t + 1), demand=amount, **keys) for t, amount in enumerate(amounts)
    ]


def offer(supplier, price=None, product="Bolt", **values):
    return row(supplier=supplier, product=product, price=price, **values)


def tiny_dataset(settings=None, **sheets):
    """By default 100 Bolts in one period, from Cheap at 10 or Dear at 12, on plain cost alone."""
    tables = {"Demand": demand(100), "Offers": [offer("Cheap", 10), offer("Dear", 12)]}
    tables |= {name.replace("_", " "): rows for name, rows in sheets.items()}
    chosen = NO_RISK_TERMS | COST_ONLY | (settings or {})
    tables["Settings"] = [
        row(setting=name, value=value) for name, value in chosen.items() if value is not None
    ]
    return Dataset.of(tables)


def tiny(settings=None, **sheets):
    return build_problem(tiny_dataset(settings, **sheets))


def plan_for(settings=None, **sheets):
    return solve(tiny(settings, **sheets), gap=1e-6)


def bought(plan, *keys):
    """Units by supplier, or by other keys of an order."""
    totals = {}
    for order in plan.to_dict()["orders"]:
        key = tuple(order[name] for name in keys) if len(keys) > 1 else order[keys[0] if keys else "supplier"]
        totals[key] = round(totals.get(key, 0) + order["quantity"], 4)
    return totals


def cost(plan):
    return round(plan.summary.expected_cost, 4)


def warnings(plan):
    return [note.text for note in plan.notes if note.level == "warning"]
