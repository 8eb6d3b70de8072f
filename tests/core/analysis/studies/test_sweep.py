import csv
import json
from dataclasses import replace
from itertools import pairwise

import pytest

import core
from core.analysis.studies import grid
from core.analysis.studies.repricing import best_of, solve_points
from core.analysis.studies.running.runner import last
from core.cli.main import main
from core.data.workbook.writer import write_workbook
from core.problem.validation.build import build_problem
from tests.core.analysis.studies.cases import PAPER, carbon_dataset, plant
from tests.tiny import bought, cost

GAP = 0.005


def over(runner, problem, key, values):
    return last(solve_points(runner, "", grid.grid_problems(problem, [(key, values)])))


def test_each_point_agrees_with_a_single_solve():
    problem, values = plant(), [10, 0, 2]
    plans = core.sweep(problem, {"omega": values})
    assert [plan.problem.settings.omega for plan in plans] == values
    for value, plan in zip(values, plans, strict=True):
        alone = core.solve(problem.with_settings(omega=value))
        assert plan.status == "optimal"
        assert -GAP <= alone.merit(plan.outcome) - alone.merit(alone.outcome) <= 1e-9


@pytest.mark.parametrize("problem", [plant(), core.read(PAPER)], ids=["practical", "paper"])
@pytest.mark.parametrize(("key", "values"), [("cap_change", [0, -0.4, -0.8]), ("omega", [0, 5, 50])])
def test_the_cost_ideal_never_falls_as_the_cap_tightens_or_omega_rises(quick_runner, problem, key, values):
    goals = [plan.goals["cost"] for plan in over(quick_runner, problem, key, values)]
    assert all(later.ideal >= earlier.ideal - GAP * earlier.scale for earlier, later in pairwise(goals))
    assert goals[-1].ideal > goals[0].ideal


@pytest.mark.parametrize("cap", [0.5, 0, -0.7])
def test_trading_is_never_dearer_than_a_penalty_at_the_buy_price(quick_runner, cap):
    problem = core.read(PAPER).with_settings(cap_change=cap)
    trade, penalty = (
        plan.goals["cost"] for plan in over(quick_runner, problem, "regime", ["trade", "penalty"])
    )
    assert trade.ideal <= penalty.ideal + GAP * trade.scale


def test_a_better_plan_from_another_point_is_kept_only_where_it_is_allowed():
    problem = build_problem(carbon_dataset())
    dirty, clean = (
        core.solve(problem),
        core.solve(problem.with_settings(regime="hard cap", cap_change=-0.875)),
    )
    assert (bought(dirty), bought(clean)) == ({"Dirty": 100}, {"Clean": 100})
    poor = replace(dirty, outcome=clean.outcome)
    assert cost(best_of(poor, [dirty.outcome.decisions], GAP)) == 940
    assert best_of(clean, [dirty.outcome.decisions], GAP) is clean


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"omega": [1, -1]}, "omega"),
        ({"omega": [1, "x"]}, "not a number"),
        ({"omegas": [1]}, "not a setting"),
        ({"omega": []}, "no list"),
        ({"omega": 5}, "no list"),
        ({"regime": "tax"}, "no list"),
        ({"omega": [1], "ω": [2]}, "twice"),
        ({}, "no setting"),
    ],
)
def test_bad_values_are_refused_before_any_solving(monkeypatch, vary, words):
    monkeypatch.setattr(grid, "hired_runner", None)
    with pytest.raises(core.InputError, match=words):
        core.sweep(build_problem(carbon_dataset()), vary)


@pytest.fixture
def workbook(tmp_path):
    write_workbook(carbon_dataset(), tmp_path / "case.xlsx")
    return str(tmp_path / "case.xlsx")


def test_the_command_prints_a_grid_in_order_with_its_points_that_have_no_plan(workbook, tmp_path, capsys):
    vary = ["--vary", "regime=trade,hard cap", "--vary", "cap_change=0,-95%"]
    assert main(["sweep", workbook, *vary, "--json", "--out", str(tmp_path / "grid.csv")]) == 0
    points = json.loads(capsys.readouterr().out)
    assert [
        (each["settings"]["regime"], each["settings"]["cap_change"], each["status"]) for each in points
    ] == [
        ("trade", 0, "optimal"),
        ("trade", -0.95, "optimal"),
        ("hard cap", 0, "optimal"),
        ("hard cap", -0.95, "infeasible"),
    ]
    assert [each["summary"]["expected_cost"] for each in points[:3]] == pytest.approx([940, 1092, 1000])
    rows = list(csv.DictReader((tmp_path / "grid.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Status"] for row in rows] == ["Solved"] * 3 + ["No plan is possible"]


def test_the_command_ends_with_3_without_any_plan_and_2_for_a_bad_value(workbook, tmp_path, capsys):
    out = ["--out", str(tmp_path / "none.xlsx")]
    assert main(["sweep", workbook, "--set", "regime=hard cap", "--vary", "cap_change=-1", *out]) == 3
    assert "No plan is possible" in capsys.readouterr().out
    assert main(["sweep", workbook, "--vary", "omega=1,lots"]) == 2
    assert "“lots” is not a number" in capsys.readouterr().err
