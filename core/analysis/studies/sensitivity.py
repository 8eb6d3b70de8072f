"""What if this setting moves?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.schema.settings import SETTING_DECLARATIONS, SettingValue
from ...plan.assemble import with_outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from .award_changes import Switch, find_switches
from .grid import grid_problems
from .repricing import priced_in_scenarios
from .running.runner import Plans, Runner, solved
from .scenarios import average_scenario


@dataclass(frozen=True)
class Preset:
    name: str
    in_the_paper: str
    key: str
    values: tuple[float, ...]
    paper_values: tuple[float, ...] = ()

    def title_for(self, problem: Problem) -> str:
        return (
            f"{self.name} (the paper's {self.in_the_paper})"
            if problem.is_paper and self.in_the_paper
            else self.name
        )

    def values_for(self, problem: Problem) -> tuple[float, ...]:
        return self.paper_values if problem.is_paper and self.paper_values else self.values


_OMEGAS = (0, 0.5, 1, 2, 3, 5, 7.5, 10, 15, 20)
_LAMBDAS = (0, 2, 5, 10, 15, 22, 23, 24)
_PRICE_CHANGES = (-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2)
PRESETS = (
    Preset("Unmet demand, ω", "Figure 2", "omega", _OMEGAS, tuple(range(0, 101, 10))),
    Preset("Cost swings, λ₁", "Figure 3", "lambda_cost", (0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5), _LAMBDAS),
    Preset("Carbon swings, λ₂", "Table 4", "lambda_carbon", _LAMBDAS),
    Preset("Cuts in the cap", "Figure 4", "cap_change", (-0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, 0)),
    Preset(
        "Price of a tonne that we pay",
        "Table 5",
        "buy_price_change",
        (-0.5, 0, 0.5, 1, 1.5, 2, 3, 4),
        _PRICE_CHANGES,
    ),
    Preset("Price of a tonne that we sell", "Table 5", "sell_price_change", _PRICE_CHANGES),
    Preset("Priority of carbon, 0 to 10", "", "weight_carbon", (0, 0.5, 1, 2, 3, 5, 10)),
)


@dataclass(frozen=True)
class Sensitivity:
    problem: Problem
    key: str
    values: tuple[SettingValue, ...]
    plans: Plans
    gap: float
    deterministic: Plans = ()
    """The plans made for the average scenario alone, with that scenario's figures."""
    deterministic_priced: Plans = ()
    """The same orders, priced in the real scenarios."""
    switches: tuple[Switch, ...] | None = None
    """None until they have been checked."""


def sensitivity(
    runner: Runner, problem: Problem, key: str, values: Sequence[SettingValue]
) -> Iterator[Sensitivity]:
    problems = grid_problems(problem, [(key, values)])
    result = Sensitivity(problem, key, tuple(values), (None,) * len(values), runner.precision.gap)
    for plans in runner.solve("Solving each value", problems):
        yield (result := replace(result, plans=plans))
    if key == "omega" and len(problem.scenarios) > 1:
        averages = runner.solve_all("Planning for one forecast", list(map(average_scenario, problems)))
        priced = tuple(map(_in_real_scenarios, averages, solved(result.plans)))
        yield (result := replace(result, deterministic=tuple(averages), deterministic_priced=priced))
    yield replace(result, switches=tuple(find_switches(solved(result.plans))))


def _in_real_scenarios(average: Plan, robust: Plan) -> Plan | None:
    if not (average.outcome and robust.outcome):
        return None
    return with_outcome(robust, priced_in_scenarios(robust.problem, average.outcome.decisions))


def usual_range(problem: Problem, key: str) -> tuple[float, float]:
    """A numeric setting's slider range, or one that suits the data."""
    if slider := SETTING_DECLARATIONS[key].slider_for(problem.settings.model):
        return float(slider.low), float(slider.high)
    if key == "firm_periods":
        return 0.0, float(len(problem.periods))
    if key == "opening_allowances":
        return 0.0, float(np.nansum(problem.quotes.cap).round()) or 1000.0
    if key == "cap":
        whole = problem.settings.cap or float(np.nansum(problem.quotes.cap)) or problem.economics.footprint
        return float(f"{whole / 2:.2g}"), float(f"{whole * 1.5:.2g}")
    return 0.0, max(500.0, 2 * (getattr(problem.settings, key) or 0.0))


def evenly(low: float, high: float, count: int) -> tuple[float, ...]:
    return tuple(sorted({round(float(value), 10) for value in np.linspace(low, high, count)}))
