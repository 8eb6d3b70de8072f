"""The model of step 2 as an LP file, which any other solver reads."""

import tempfile
from pathlib import Path

import mip

from ..plan.outcome import SENSE
from ..plan.plan import Plan
from ..plan.priorities import data_scales, objective_weights
from .build import formulate
from .minimiser import merit, weighted_goals

# HiGHS abbreviates these. CBC takes "bin" and "gen" for variables, and then quietly solves the relaxation.
_SECTIONS = {
    "min": "Minimize",
    "st": "Subject To",
    "bounds": "Bounds",
    "bin": "Binaries",
    "gen": "Generals",
    "semi": "",
    "end": "End",
}


def lp_file(plan: Plan) -> bytes:
    """With the plan's need and scales. If there is no plan, the file still shows what was asked."""
    problem = plan.problem
    model = formulate(problem, plan.need)
    scales = {name: goal.scale for name, goal in plan.goals.items() if goal.scale} or data_scales(problem)
    weights = objective_weights(problem, scales)
    # In money where cost counts: a distance has coefficients as small as a solver's tolerances.
    unit = weights.get("cost") or min(weights.values())
    weights = {goal: weight / unit for goal, weight in weights.items()}

    objective = weighted_goals(model, weights)
    # Solvers disagree on the constant of an objective, and some drop it.
    model.objective = mip.minimize(objective - objective.const + objective.const * model.one)
    formula = " ".join(f"{SENSE[goal] * weight:+.10g} {goal}" for goal, weight in weights.items())
    comments = [
        "Greensource: step 2, the plan that is nearest to the goals' ideals.",
        f"Objective: {formula}",
    ]
    if plan.outcome:
        comments.append(f"The plan that Greensource found: {merit(plan.outcome, weights):.10g}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.lp")
        model.write(str(path))
        lines = path.read_text(encoding="ascii").splitlines()
    body = (_SECTIONS.get(line, line) for line in lines if not line.startswith("\\"))
    return "\n".join([*(f"\\ {line}" for line in comments), *body, ""]).encode()
