"""An outcome's money, in parts."""

from ...plan.outcome import Outcome
from ...problem.problem import Problem


def expected_costs(problem: Problem, outcome: Outcome) -> dict[str, float]:
    """The parts of the expected cost, which add up to it."""
    return {part: float(amounts @ problem.probability) for part, amounts in outcome.costs.items()}


def net_carbon_cost(problem: Problem, outcome: Outcome) -> float:
    allowances, carbon = outcome.decisions.allowances, problem.carbon
    return float(allowances.bought @ carbon.buy_price - allowances.sold @ carbon.sell_price)
