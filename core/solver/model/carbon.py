"""The cap, and the allowances that cover emissions beyond it (equations 23-25)."""

import numpy as np

from ...problem.arrays import Ints
from ...problem.carbon import CarbonTerms
from .model import Model
from .program import Linear, Program, Term


def add_carbon_cap(model: Model) -> None:
    """In every period and scenario: capped emissions ≤ granted + banked before + bought - sold - banked."""
    problem, orders, trucks = model.problem, model.orders, model.trucks
    emission = problem.economics.capped_emission[orders.cell]
    # A scenario in which no order emits more than in another can never be the worst.
    worst: list[int] = []
    for scenario in np.argsort(-emission.sum(axis=0), kind="stable"):
        if not any((emission[:, scenario] <= emission[:, other]).all() for other in worst):
            worst.append(scenario)

    row = np.arange(len(problem.periods) * len(worst)).reshape(-1, len(worst))
    settling = row[problem.carbon.settled_in]
    terms: list[Term] = [(settling[orders.period], orders.column[:, None], emission[:, worst])]
    if trucks:
        capped = (
            problem.economics.trip_emission[trucks.supplier, trucks.period] * problem.economics.capped_trucks
        )
        terms.append((settling[trucks.period, None], trucks.column[..., None], capped[..., None]))
    if problem.carbon.regime != "hard cap":
        terms += add_trading(model.program, problem.carbon, model.goals["cost"], row)[1]
    granted = np.broadcast_to(problem.carbon.granted[:, None], row.shape)
    model.program.add_rows(
        "carbon cap",
        row.size,
        *terms,
        at_most=granted,
        traits=("firm",) if problem.carbon.regime == "hard cap" else (),
    )


def add_trading(program: Program, carbon: CarbonTerms, money: Linear, row: Ints) -> tuple[Ints, list[Term]]:
    """Only granted allowances can be sold: Σ sold so far ≤ Σ granted so far.

    Returns the columns bought, sold and banked by period, and their terms in the cap's rows (by period).
    """
    periods = len(carbon.granted)
    sellable = carbon.granted.cumsum() if carbon.banking else carbon.granted * carbon.sells
    bought = program.add_columns(periods)
    sold = program.add_columns(periods, upper=sellable)
    banked = program.add_columns(periods, upper=np.inf if carbon.banking else 0.0)
    money.add(bought, carbon.buy_price)
    money.add(sold, -carbon.sell_price)
    if carbon.banking:
        until, period = np.tril_indices(periods)
        program.add_rows("allowances sold", periods, (until, sold[period], 1.0), at_most=sellable)
    terms: list[Term] = [
        (row, bought[:, None], -1.0),
        (row, sold[:, None], 1.0),
        (row, banked[:, None], 1.0),
        (row[1:], banked[:-1, None], -1.0),
    ]
    return np.array([bought, sold, banked]), terms
