"""Plays a year through, planning again each month on drawn demand, and sets what came against the promise."""

import random
from statistics import mean

import numpy as np

from core.analysis.ordering.changes import LastPlan, Standing, fewest_changes
from core.analysis.ordering.orders import by_offer, open_orders
from core.analysis.ordering.replanning import Progress, expected_stock, moved_on
from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from core.solver.pricing import price_orders
from core.solver.two_step import solve

PRODUCTS, SUPPLIERS, MONTHS, SWING = 10, 3, 12, 0.15
YEARS = 8
FORECAST = np.random.default_rng(0).integers(80, 120, (PRODUCTS, MONTHS)).astype(float)
# As likely as the scenarios of a swing.
LEVELS = (1 - SWING, 1, 1, 1 + SWING)


def case(demand, **settings):
    """`demand` is by product and month. The cheapest supplier is a month away."""
    draw = random.Random(0)
    prices = [draw.uniform(10, 100) for _ in range(PRODUCTS)]
    return Dataset.of(
        {
            "Demand": [
                {"product": f"Part {i}", "period": str(t + 1), "demand": float(units)}
                for (i, t), units in np.ndenumerate(demand)
            ],
            "Offers": [
                {
                    "supplier": f"Supplier {j}",
                    "product": f"Part {i}",
                    "price": round(price * draw.uniform(1, 1.05) * (1 + j / 20), 2),
                }
                for i, price in enumerate(prices)
                for j in range(SUPPLIERS)
            ],
            "Suppliers": [{"supplier": "Supplier 0", "lead time": 1.0}],
            "Settings": [
                {"setting": name.replace("_", " "), "value": value}
                for name, value in ({"whole_units": "no"} | settings).items()
            ],
        }
    )


def played(dataset, actual, afresh):
    """The summary of the orders that were placed, for the demand that came."""
    plan, placed = solve(build_problem(dataset)), []
    for month in range(MONTHS):
        problem, standing = plan.problem, Standing.of(plan.problem, plan.outcome)
        due = [order for order in standing.orders if order.order_in == problem.periods[0]]
        placed += due
        if month == MONTHS - 1:
            break
        were_open = open_orders(dataset, problem)
        # What was owed at the start is part of this month's demand in the plan.
        owed = dict(
            zip(
                problem.products.names,
                problem.products.demand[:, 0] @ problem.probability - FORECAST[:, month],
                strict=True,
            )
        )
        came = {
            name: owed[name] + units
            for name, units in zip(problem.products.names, actual[:, month], strict=True)
        }
        progress = Progress(1, [*were_open, *due], expected_stock(problem, 1, [*were_open, *due], came))
        last = LastPlan.of(problem, standing, were_open, standing.orders[len(due) :], progress)
        dataset = moved_on(dataset, problem, progress)
        plan = solve(build_problem(dataset))
        plan = plan if afresh else fewest_changes(plan, last)
    known = build_problem(case(actual))
    return price_orders(known, by_offer(known, placed)).summary


def main(seed=0):
    dataset = case(FORECAST, demand_swing=SWING, firm_periods=1.0)
    promise = solve(build_problem(dataset)).summary
    print(f"Promised: {promise.expected_cost:,.0f}, and {promise.on_time_rate:.1%} on time.\n")
    print("| demand is off | planned again | cost against the promise | on time |\n| --- | --- | --- | --- |")
    for name, months in (("all year alike", 1), ("anew each month", MONTHS)):
        generator = np.random.default_rng(seed)
        draws = [generator.choice(LEVELS, (PRODUCTS, months)) for _ in range(YEARS // 2)]
        # Each with its mirror image, so that demand is as expected on average.
        years = [FORECAST * levels for each in draws for levels in (each, 2 - each)]
        for afresh in (False, True):
            came = [played(dataset, actual, afresh) for actual in years]
            costs = [each.expected_cost / promise.expected_cost - 1 for each in came]
            cost = f"{mean(costs):+.1%} ({min(costs):+.1%} to {max(costs):+.1%})"
            service = f"{mean(each.on_time_rate for each in came):.1%}"
            print(
                f"| {name} | {'afresh' if afresh else 'with the fewest changes'} | {cost} | {service} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
