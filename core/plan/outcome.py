"""What is decided, and everything that follows from it."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..problem.arrays import Floats, FrozenArrays
from ..problem.problem import Problem
from ..problem.rules.rule import Rule
from ..problem.sums import scenario_units

GOALS = ("cost", "carbon", "green")
SENSE = {"cost": 1.0, "carbon": 1.0, "green": -1.0}
"""The sign that makes less of a goal better."""


@dataclass(frozen=True, eq=False)
class Allowances(FrozenArrays):
    """Tonnes by period, net. Under a penalty or a tax, `bought` is what is fined or taxed."""

    bought: Floats
    sold: Floats
    banked: Floats

    def expected(self, probability: Floats) -> "Allowances":
        """Of tonnes by period and scenario."""
        return Allowances(self.bought @ probability, self.sold @ probability, self.banked @ probability)


@dataclass(frozen=True, eq=False)
class Decisions(FrozenArrays):
    """All that a plan chooses."""

    orders: Floats  # offer, period of arrival
    trucks: Floats  # supplier, period, kind; whole numbers
    allowances: Allowances
    planned_stock: Floats | None = None  # product, period; stock less backorders, in the paper's model only
    following: Floats | None = None  # offer, period; the part of each order that follows demand
    scenario_allowances: Allowances | None = None
    """With firm periods: by period and scenario. `allowances` is then their expected value."""

    def units(self, problem: Problem) -> Floats:
        """What arrives, by offer, period and scenario."""
        return scenario_units(problem, self.orders, self.following)

    @property
    def allowances_by_scenario(self) -> Allowances:
        """With one scenario that stands for all, where they are chosen once."""
        once = self.allowances
        return self.scenario_allowances or Allowances(
            once.bought[:, None], once.sold[:, None], once.banked[:, None]
        )


@dataclass(frozen=True)
class Summary:
    expected_cost: float
    """Money, without the ω and λ terms."""
    capped_emissions: float
    total_emissions: float
    average_score: float | None
    """On 0-10, weighted by spend; None without scores or orders."""
    fill_rate: float
    on_time_rate: float


@dataclass(frozen=True)
class Breach:
    """A limit that a plan does not keep."""

    limit: str
    """A rule's kind, a term's name, or: trucks, service level, hard cap, allowances."""
    text: str
    rule: Rule | None = None


@dataclass(frozen=True, eq=False)
class Outcome(FrozenArrays):
    """Every figure of a set of decisions, worked out by `evaluate` without the solver."""

    decisions: Decisions
    lowest: Floats  # offer, period; the order in the scenario in which it is smallest
    highest: Floats  # offer, period; and largest
    discount: Floats  # offer, period; the tier reached
    spend: Floats  # offer, period; expected price after discount, times units
    rebates: Floats  # rebate; the money that comes back, and 0 unless it is its supplier's best
    border_charge: Floats  # offer, period; 0 in a year that is within the threshold
    imported: Mapping[int, float]
    """By calendar year: the tonnes that count towards that threshold, with those besides the plan's."""
    supply: Floats  # product, period, scenario; usable units, the remanufactured included
    stock: Floats  # product, period, scenario
    backorder: Floats  # product, period, scenario
    shortage: Floats  # product, period, scenario; the paper's δ, and 0 in the practical model
    surplus: Floats  # product, period, scenario; likewise
    collected: Floats  # product, period, scenario; returns and used goods
    remanufactured: Floats  # product, period, scenario; the rest of `collected` is disposed of
    load: Floats  # supplier, period
    costs: Mapping[str, Floats]
    """Money by scenario under the buyer's label for each part. What comes back to us is negative."""
    capped: Mapping[str, Floats]
    """Tonnes under the cap by period and scenario, for each source."""
    uncapped: Mapping[str, Floats]
    """Expected tonnes outside the cap by period, for each source."""
    scenario_cost: Floats  # scenario; the sum of `costs`
    cost_spread: float
    """The mean absolute deviation of the goods cost, which λ₁ weighs."""
    carbon_spread: float
    """The same of all tonnes, or in the paper's model of the capped ones, which λ₂ weighs."""
    unmet: float
    """D, which ω weighs."""
    goals: Mapping[str, float]
    """z₁, z₂ and z₃, by the names in `GOALS`."""
    summary: Summary
