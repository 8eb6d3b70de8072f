"""Answers from a separate implementation, proven to 0.02 %. Wagner and Whitin (1958) published their 864."""

import json
from pathlib import Path

import pytest

import core

CASES = Path(__file__).parents[2] / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
ENTRIES = [
    pytest.param(name, entry, id=f"{name} {entry['set']}")
    for name, entries in EXPECTED.items()
    for entry in entries
]


def assert_agrees(plan, entry, tolerance):
    assert plan.status == "optimal"
    for name, goal in plan.goals.items():
        allowed = tolerance * entry["scale"][name]
        assert (goal.ideal, goal.scale) == pytest.approx(
            (entry["ideal"][name], entry["scale"][name]), abs=allowed
        )
    weights = sum(goal.weight for goal in plan.goals.values())
    assert plan.total_distance == pytest.approx(
        entry["total_distance"], abs=tolerance * (weights + entry["total_distance"])
    )


# The plain formulation takes seconds over the larger cases that follow demand.
@pytest.mark.parametrize(
    ("name", "entry", "solver"),
    [
        pytest.param(*each.values, solver, id=f"{each.id} {solver}")
        for each in ENTRIES
        for solver in ("auto", "plain")
        if solver == "auto" or not each.id.startswith(("following-plant", "following-terms"))
    ],
)
def test_in_fractional_units(name, entry, solver):
    problem = core.read(CASES / name).with_settings(entry["set"], whole_units=False)
    assert_agrees(core.solve(problem, gap=0.001, solver=solver), entry, 0.002)


@pytest.mark.parametrize(("name", "entry"), ENTRIES)
def test_in_whole_units(name, entry):
    plan = core.solve(core.read(CASES / name).with_settings(entry["set"], whole_units=True))
    assert_agrees(plan, entry, 0.01)
    assert all(isinstance(order["quantity"], int) for order in plan.to_dict()["orders"])


@pytest.mark.parametrize("name", ["plant.xlsx", "terms.xlsx", "wagner-whitin.xlsx"])
def test_with_cbc_which_prints_nothing(name, capfd):
    problem = core.read(CASES / name).with_settings(whole_units=False)
    assert_agrees(core.solve(problem, gap=0.001, solver="cbc"), EXPECTED[name][0], 0.002)
    assert capfd.readouterr().out == ""
