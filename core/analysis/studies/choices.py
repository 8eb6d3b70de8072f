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


def three_choices(problem: Problem, earlier: Iterable[Priorities] = ()) -> dict[str, Priorities]:
    """By name; the priorities in force are one of them. Empty where cost is the only goal.

    While an end is in force, the middle is the first of `earlier` that is neither end, or else the default.
    """
    others = goals_with_data(problem)[1:]
    if not others:
        return {}

    def is_cheapest(each: Priorities) -> bool:
        weighs = {"carbon": each["weight_carbon"], "green": each["weight_green"]}
        if each["carbon_value"] is not None and each["weight_cost"] and not problem.is_paper:
            weighs["carbon"] = each["carbon_value"]
        return not any(weighs[goal] for goal in others)

    now, usual = (
        priorities_of(problem.settings),
        priorities_of(Settings.of({"model": problem.settings.model})),
    )
    mixed = next(each for each in (now, *earlier, usual) if each != GREENEST and not is_cheapest(each))
    return {
        "Cheapest": now if is_cheapest(now) else CHEAPEST,
        "Balanced" if mixed == usual else "Your mix": mixed,
        "Greenest": GREENEST,
    }
