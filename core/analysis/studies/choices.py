"""Three sets of priorities to choose from: cost alone, a mix, and carbon and score first."""

from collections.abc import Iterable, Mapping

from ...data.schema.settings import Settings, SettingValue
from ...plan.priorities import goals_with_data
from ...problem.problem import Problem

Priorities = Mapping[str, SettingValue]

CHEAPEST: Priorities = {"weight_cost": 3.0, "weight_carbon": 0.0, "weight_green": 0.0, "carbon_value": None}
# Cost keeps some weight, since without any a plan would pay any price for its last tonne.
GREENEST: Priorities = {"weight_cost": 1.0, "weight_carbon": 10.0, "weight_green": 10.0, "carbon_value": None}


def priorities_of(settings: Settings) -> Priorities:
    return {key: getattr(settings, key) for key in CHEAPEST}


def is_cheapest(problem: Problem, priorities: Priorities) -> bool:
    """Whether they give no weight to any other goal for which there is data."""
    weighs = {"carbon": priorities["weight_carbon"], "green": priorities["weight_green"]}
    if priorities["carbon_value"] is not None and priorities["weight_cost"] and not problem.is_paper:
        weighs["carbon"] = priorities["carbon_value"]
    return not any(weighs[goal] for goal in goals_with_data(problem)[1:])


def three_choices(problem: Problem, earlier: Iterable[Priorities] = ()) -> dict[str, Priorities]:
    """By name; the priorities in force are one of them.

    Empty where cost is the only goal, and in the paper's model, whose cheapest plan may order nothing.
    While an end is in force, the middle is the first of `earlier` that is neither end, or else the default.
    """
    if len(goals_with_data(problem)) == 1 or problem.is_paper:
        return {}
    now, usual = (
        priorities_of(problem.settings),
        priorities_of(Settings.of({})),
    )
    mixed = next(
        each for each in (now, *earlier, usual) if each != GREENEST and not is_cheapest(problem, each)
    )
    return {
        "Cheapest": now if is_cheapest(problem, now) else CHEAPEST,
        "Balanced" if mixed == usual else "Your mix": mixed,
        "Greenest": GREENEST,
    }
