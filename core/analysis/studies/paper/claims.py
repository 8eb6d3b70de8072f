"""The sweeps of section 4 on one draw, and each claim as a test of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ....plan.plan import Plan
from ....problem.problem import Problem
from .. import measures as m
from ..grid import grid_problems
from ..repricing import solve_points
from ..running.runner import Runner, last, solved
from ..scenarios import average_scenario

Z1, Z2 = m.GOAL_HEADINGS["cost"], m.GOAL_HEADINGS["carbon"]
IDEAL, NET_BOUGHT, BOTH_WAYS = "z₁*", "net bought", "periods with a purchase and a sale"
CARBON_SCALE, IDEAL_FILL = "scale of z₂", "demand met by the cost-first plan"
TOLERANCE = 0.01
"""Figures closer than this share of the larger count as equal."""

_DUST = 1e-6
_OMEGAS = tuple(range(0, 101, 10))
_LAMBDAS = (0, 2, 5, 10, 15, 22, 23, 24)
_CAPS = (0, -0.1, -0.2, -0.3, -0.4, -0.5, -0.6, -0.7)
_ABOVE_25, _CUTS_BELOW_40, _CUTS_BEYOND_40 = slice(3, None), slice(4), slice(5, None)


class Sweeps:
    def __init__(self, runner: Runner, problem: Problem) -> None:
        def over(key: str, values: Sequence[float], base: Problem = problem) -> list[Plan]:
            return solved(last(solve_points(runner, key, grid_problems(base, [(key, values)]))))

        self._plans = {
            "omega": over("omega", _OMEGAS),
            "deterministic": over("omega", _OMEGAS, average_scenario(problem)),
            "lambda1": over("lambda_cost", _LAMBDAS),
            "lambda2": over("lambda_carbon", _LAMBDAS),
            "trade": over("cap_change", _CAPS),
            "penalty": over("cap_change", _CAPS, problem.with_settings(regime="penalty")),
            "sell": over("sell_price_change", (-0.2, -0.1, -0.05, 0)),
            "buy": over("buy_price_change", (0, 0.05, 0.1, 0.2)),
            "arbitrage": over("sell_price_change", (0.05, 0.1)),
        }

    def __call__(self, sweep: str, figure: str) -> list[float]:
        return [_figures(plan).get(figure, 0.0) for plan in self._plans[sweep]]


def _figures(plan: Plan) -> dict[str, float]:
    if plan.outcome is None:
        raise RuntimeError(f"a draw ended with the status “{plan.status}”")
    bought, sold = plan.outcome.decisions.allowances.bought, plan.outcome.decisions.allowances.sold
    return m.measures(plan) | {
        Z1: plan.goals["cost"].value,
        Z2: plan.goals["carbon"].value,
        IDEAL: plan.goals["cost"].ideal,
        CARBON_SCALE: plan.goals["carbon"].scale,
        IDEAL_FILL: plan.cheapest.fill_rate if plan.cheapest else 0.0,
        NET_BOUGHT: float((bought - sold).sum()),
        BOTH_WAYS: float((bought * sold > 0).sum()),
    }


def same(one: float, other: float) -> bool:
    return abs(one - other) <= TOLERANCE * max(abs(one), abs(other)) + _DUST


def _at_most(one: float, other: float) -> bool:
    return one < other or same(one, other)


def rises(values: Sequence[float]) -> bool:
    """It ends higher than it began, and no step falls by more than the tolerance."""
    return values[-1] > values[0] + _DUST and all(_at_most(*step) for step in pairwise(values))


def falls(values: Sequence[float]) -> bool:
    return rises([-value for value in values])


def level(values: Sequence[float]) -> bool:
    return same(min(values), max(values))


def below(these: Sequence[float], those: Sequence[float], part: slice) -> bool:
    return all(a < b and not same(a, b) for a, b in zip(these[part], those[part], strict=True))


def _alike(these: Sequence[float], those: Sequence[float], part: slice) -> bool:
    return all(map(same, these[part], those[part]))


def _crosses_zero(values: Sequence[float]) -> bool:
    return min(values) < 0 < max(values)


@dataclass(frozen=True)
class Claim:
    section: str
    text: str
    holds: Callable[[Sweeps], bool]


# fmt: off
CLAIMS = (
    Claim("4.1", "Shortage and surplus fall as ω rises", lambda s: falls(s("omega", m.UNMET))),
    Claim("4.1", "z₁ rises with ω", lambda s: rises(s("omega", Z1))),
    Claim("4.1", "z₂ rises with ω", lambda s: rises(s("omega", Z2))),
    Claim("4.1", "Total distance rises with ω", lambda s: rises(s("omega", m.DISTANCE))),
    Claim("4.1", "Above ω = 25 the deterministic model has the lower total distance",
          lambda s: below(s("deterministic", m.DISTANCE), s("omega", m.DISTANCE), _ABOVE_25)),
    Claim("4.2", "The spread of cost falls as λ₁ rises", lambda s: falls(s("lambda1", m.COST_SPREAD))),
    Claim("4.2", "z₁ rises with λ₁", lambda s: rises(s("lambda1", Z1))),
    Claim("4.2", "Total distance rises with λ₁", lambda s: rises(s("lambda1", m.DISTANCE))),
    Claim("4.2", "λ₂ leaves the spread of carbon as it is", lambda s: level(s("lambda2", m.CARBON_SPREAD))),
    Claim("4.2", "z₂ rises with λ₂", lambda s: rises(s("lambda2", Z2))),
    Claim("4.3", "z₁ rises as the cap is cut", lambda s: rises(s("trade", Z1))),
    Claim("4.3", "Total distance rises as the cap is cut", lambda s: rises(s("trade", m.DISTANCE))),
    Claim("4.3", "More is bought, or less sold, as the cap is cut", lambda s: rises(s("trade", NET_BOUGHT))),
    Claim("4.3", "The cap leaves z₂ as it is", lambda s: level(s("trade", Z2))),
    Claim("4.4", "z₁ falls as the sell price rises", lambda s: falls(s("sell", Z1))),
    Claim("4.4", "Total distance falls as the sell price rises", lambda s: falls(s("sell", m.DISTANCE))),
    Claim("4.4", "More is sold as the sell price rises", lambda s: rises(s("sell", m.SOLD))),
    Claim("4.4", "A higher buy price leaves z₁ as it is", lambda s: level(s("buy", Z1))),
    Claim("4.4", "With the sell price above the buy price, the firm turns broker",
          lambda s: any(s("arbitrage", BOTH_WAYS))),
    Claim("4.5", "For cuts below 40 %, z₁ is lower under trade than under a penalty",
          lambda s: below(s("trade", Z1), s("penalty", Z1), _CUTS_BELOW_40)),
    Claim("4.5", "For those cuts, z₂ is higher under trade",
          lambda s: below(s("penalty", Z2), s("trade", Z2), _CUTS_BELOW_40)),
    Claim("4.5", "For those cuts, more tonnes are emitted under trade",
          lambda s: below(s("penalty", m.TONNES), s("trade", m.TONNES), _CUTS_BELOW_40)),
    Claim("4.5", "For those cuts, total distance is lower under trade",
          lambda s: below(s("trade", m.DISTANCE), s("penalty", m.DISTANCE), _CUTS_BELOW_40)),
    Claim("4.5", "For cuts beyond 40 %, the two have the same z₁",
          lambda s: _alike(s("trade", Z1), s("penalty", Z1), _CUTS_BEYOND_40)),
)

EVIDENCE = (
    Claim("4.1", "z₁* rises with ω", lambda s: rises(s("omega", IDEAL))),
    Claim("4.1", "z₁* changes sign as ω rises", lambda s: _crosses_zero(s("omega", IDEAL))),
    Claim("4.1", "Shortage and surplus are lower at ω = 100 than at 0",
          lambda s: falls(s("omega", m.UNMET)[::10])),
    Claim("4.1", "z₁ is higher at ω = 100 than at 0", lambda s: rises(s("omega", Z1)[::10])),
    Claim("4.1", "The deterministic model's z₂* is 0, so that goal drops out",
          lambda s: not any(s("deterministic", CARBON_SCALE))),
    Claim("4.2", "The plan behind z₁* meets under 1 % of demand", lambda s: s("trade", IDEAL_FILL)[0] < 0.01),
    Claim("4.2", "At λ₁ = 15 the spread of cost is 0", lambda s: same(s("lambda1", m.COST_SPREAD)[4], 0)),
    Claim("4.3", "z₁* rises as the cap is cut", lambda s: rises(s("trade", IDEAL))),
    Claim("4.3", "z₁* is negative or changes sign over the cuts", lambda s: min(s("trade", IDEAL)) < 0),
    Claim("4.3", "Total distance falls as the cap is cut", lambda s: falls(s("trade", m.DISTANCE))),
    Claim("4.3", "More tonnes are emitted with the cap cut by 70 % than uncut",
          lambda s: below(s("trade", m.TONNES)[:1], s("trade", m.TONNES)[-1:], slice(1))),
    Claim("4.4", "z₁* falls as the sell price rises", lambda s: falls(s("sell", IDEAL))),
    Claim("4.4", "Total distance is higher at the quoted sell price than 20 % below it",
          lambda s: rises(s("sell", m.DISTANCE)[::3])),
    Claim("4.5", "z₁* is never higher under trade",
          lambda s: all(map(_at_most, s("trade", IDEAL), s("penalty", IDEAL)))),
    Claim("4.5", "At the full cap, trade has the higher z₂ and yet fewer tonnes",
          lambda s: below(s("penalty", Z2), s("trade", Z2), slice(1))
          and below(s("trade", m.TONNES), s("penalty", m.TONNES), slice(1))),
    Claim("4.5", "At the full cap, tonnes are under 2 % of z₂",
          lambda s: s("trade", m.CAPPED)[0] < 0.02 * s("trade", Z2)[0]),
    Claim("4.5", "With the cap cut by 70 %, z₁* is still lower under trade",
          lambda s: below(s("trade", IDEAL), s("penalty", IDEAL), slice(-1, None))),
)
"""What explains the claims that fail."""
# fmt: on
