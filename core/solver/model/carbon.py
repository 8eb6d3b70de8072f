"""The cap, and the allowances that cover emissions beyond it (equations 23-25)."""

import numpy as np

from ...problem.arrays import Ints
from ...problem.carbon import CarbonTerms
from .following import undominated
from .model import Model
from .program import Linear, Program, Term


def add_carbon_cap(model: Model) -> None:
    """In every period and scenario: capped emissions ≤ granted + banked before + bought - sold - banked."""
    problem, orders, following, trucks = model.problem, model.orders, model.following, model.trucks
    per_unit, carbon = problem.economics.capped_emission, problem.carbon
    emission = np.concatenate([per_unit[orders.cell], following.change(per_unit)])
    column, period = np.append(orders.column, following.column), np.append(orders.period, following.period)
    trades = carbon.regime != "hard cap"
    chances: dict[int, float] = {}
    if trades and problem.following:
        # Each scenario settles its own allowances, but those that emit alike can do so together.
        firsts: dict[bytes, int] = {}
        for scenario, chance in enumerate(problem.probability.tolist()):
            first = firsts.setdefault(emission[:, scenario].tobytes(), scenario)
            chances[first] = chances.get(first, 0.0) + chance
    scenarios = list(chances) or undominated(emission)

    row = np.arange(len(problem.periods) * len(scenarios)).reshape(-1, len(scenarios))
    settling = row[carbon.settled_in]
    terms: list[Term] = []
    emission = emission[:, scenarios]
    if len(chances) > 1:
        # What all scenarios emit is summed once, which leaves most orders out of their rows.
        common = np.maximum(emission.min(axis=1), 0.0)
        total = model.program.add_columns(len(row), upper=common @ model.program.upper[column])
        summed = (carbon.settled_in[period], column, common), (np.arange(len(row)), total, -1.0)
        model.program.add_rows("carbon cap", len(row), *summed, at_least=0.0, at_most=0.0, solved_for=total)
        terms.append((row, total[:, None], 1.0))
        emission = emission - common[:, None]
    terms.append((settling[period], column[:, None], emission))
    if trucks:
        capped = (
            problem.economics.trip_emission[trucks.supplier, trucks.period] * problem.economics.capped_trucks
        )
        terms.append((settling[trucks.period, None], trucks.column[..., None], capped[..., None]))
    for place, chance in enumerate(chances.values()):
        terms += add_trading(model.program, carbon, model.goals["cost"], row[:, [place]], chance)[1]
    if trades and not chances:
        terms += add_trading(model.program, carbon, model.goals["cost"], row)[1]
    granted = np.broadcast_to(problem.carbon.granted[:, None], row.shape)
    model.program.add_rows(
        "carbon cap",
        row.size,
        *terms,
        at_most=granted,
        traits=() if trades else ("firm",),
    )


def add_trading(
    program: Program, carbon: CarbonTerms, money: Linear, row: Ints, chance: float = 1.0
) -> tuple[Ints, list[Term]]:
    """Only granted allowances can be sold: Σ sold so far ≤ Σ granted so far.

    Returns the columns bought, sold and banked by period, and their terms in the cap's rows (by period).
    """
    periods = len(carbon.granted)
    sellable = carbon.granted.cumsum() if carbon.banking else carbon.granted * carbon.sells
    bought = program.add_columns(periods)
    sold = program.add_columns(periods, upper=sellable)
    banked = program.add_columns(periods, upper=np.inf if carbon.banking else 0.0)
    money.add(bought, chance * carbon.buy_price)
    money.add(sold, -chance * carbon.sell_price)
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
