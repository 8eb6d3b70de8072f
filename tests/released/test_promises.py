"""What a release documented keeps working, and what it wrote keeps opening.

Each folder beside this file holds what one release wrote. The first one's stored work is tested with the
store.
"""

import inspect
import json
from dataclasses import FrozenInstanceError
from pathlib import Path

import pytest

import core
from core.analysis.studies.cases import SavedCase
from core.cli.main import _parser, main
from core.data.workbook.saved_cases import read_saved_cases
from core.data.workbook.writer import workbook_bytes
from pages.shell.navigation import PAGES
from tests.tiny import tiny_dataset

RELEASE = Path(__file__).parent / "658b72a"
PACK = RELEASE / "plan-pack.xlsx"
PRINTED = json.loads((RELEASE / "solve.json").read_text(encoding="utf-8"))
"""The pack's `solve --json`, with the first entry of each list."""

SOLVER_OPTIONS = "--set omega=8 --gap 0.01 --time-limit 5 --json --solver"
ADDRESSES = (
    "overview orders stock carbon suppliers against-today trade-offs sensitivity policy stress compare "
    "data scores rules awards plan-again footprints projects"
)


@pytest.fixture(scope="module")
def plan():
    return core.solve(core.read(PACK))


def assert_same_shape(now, then, path="plan"):
    """Every key is still there, and holds the same kind of value."""
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), path
        for key, value in then.items():
            assert_same_shape(now[key], value, f"{path}.{key}")
    elif isinstance(then, list):
        assert isinstance(now, list), path
        if then:
            assert_same_shape(now[0], then[0], path)
    else:
        assert {type(now), type(then)} in ({type(then)}, {int, float}), path


def test_the_json_keeps_its_keys(capsys, plan):
    assert main(["solve", str(PACK), "--json"]) == 0
    assert_same_shape(json.loads(capsys.readouterr().out), PRINTED)
    assert_same_shape(plan.to_dict(), PRINTED)


def test_the_json_has_every_key_without_a_plan(plan):
    printed = core.solve(plan.problem.with_settings(regime="hard cap", cap_change=-0.99)).to_dict()
    assert (printed["status"], printed["orders"], printed["total_distance"]) == ("infeasible", [], None)
    assert PRINTED.keys() <= printed.keys()


def test_the_plan_pack_restores_its_case(plan):
    assert PRINTED["settings"].items() <= plan.to_dict()["settings"].items()
    for name, goal in plan.goals.items():
        then = PRINTED["goals"][name]
        assert (goal.scale, goal.weight) == pytest.approx((then["scale"], then["weight"]))
        assert goal.ideal == pytest.approx(then["ideal"], abs=0.005 * goal.scale)
    assert plan.summary.expected_cost == pytest.approx(PRINTED["summary"]["expected_cost"], rel=0.01)
    assert (len(plan.problem.rules), plan.problem.current_orders.sum()) == (2, 11106)


def test_the_plan_packs_saved_cases_open():
    cases = [SavedCase.from_record(record) for record in read_saved_cases(PACK.read_bytes())]
    opened = [
        (case.name, round(case.summary.expected_cost), case.restored()[1].settings.cap_change)
        for case in cases
    ]
    assert opened == [("As quoted", 7_806_389, 0), ("Cap cut", 7_845_452, -0.2)]


@pytest.mark.parametrize(
    ("function", "arguments", "options"),
    [
        (core.solve, ["problem"], {"gap": 0.005, "time_limit": None, "solver": "auto"}),
        (
            core.sweep,
            ["problem", "vary"],
            {"gap": 0.005, "time_limit": None, "solver": "auto", "scheduler": None},
        ),
    ],
)
def test_the_functions_keep_their_arguments(function, arguments, options):
    call = inspect.signature(function).bind(*arguments)
    call.apply_defaults()
    assert call.arguments.items() >= ({name: name for name in arguments} | options).items()


def test_the_results_keep_their_attributes(plan):
    assert isinstance(plan, core.Plan) and isinstance(plan.problem, core.Problem)
    assert isinstance(plan.summary, core.Summary) and isinstance(plan.goals["cost"], core.Goal)
    printed = plan.to_dict()
    for holder, names, values in (
        (plan, ("status", "gap", "total_distance"), printed),
        (plan.summary, PRINTED["summary"], printed["summary"]),
        (plan.goals["cost"], PRINTED["goals"]["cost"], printed["goals"]["cost"]),
        (plan.problem.settings, PRINTED["settings"], printed["settings"]),
    ):
        assert {name: getattr(holder, name) for name in names} == {name: values[name] for name in names}
    assert all(isinstance(note, core.Note) and note.text for note in plan.notes)
    assert {note.level for note in plan.notes} <= {"warning", "assumption", "info"}


def test_a_problem_and_a_plan_are_immutable(plan):
    assert (plan.problem.with_settings(omega=1).settings.omega, plan.problem.settings.omega) == (1, 8)
    for holder, name in ((plan, "status"), (plan.problem, "settings"), (plan.problem.settings, "omega")):
        with pytest.raises((FrozenInstanceError, AttributeError)):
            setattr(holder, name, None)
    with pytest.raises(TypeError):
        plan.goals["cost"] = None


def test_bad_input_lists_its_faults(plan):
    with pytest.raises(core.InputError) as refused:
        plan.problem.with_settings(omega=-1, colour="red")
    assert len(refused.value.faults) == 2
    for fault in refused.value.faults:
        assert isinstance(fault, core.Fault) and isinstance(str(fault.place), str)
        assert fault.problem in str(fault) and fault.remedy in str(fault)


@pytest.mark.parametrize(
    "command",
    [
        "--port 8600 --host localhost --no-browser",
        f"solve a.xlsx b.csv {SOLVER_OPTIONS} auto --out plan.xlsx",
        f"solve a.xlsx {SOLVER_OPTIONS} highs --out report.html",
        f"sweep a.xlsx b.csv --vary omega=0,5 --vary cap_change=0,-0.2 {SOLVER_OPTIONS} cbc --out a.csv",
        "sweep a.xlsx --vary omega=0,5 --out a.xlsx --scheduler address",
        f"solve a.xlsx {SOLVER_OPTIONS} plain --out model.lp",
        "solve a.xlsx --column Menge=demand --answer decimal=comma --out orders.zip",
        "sweep a.xlsx --vary omega=0,5 --column Menge=demand --answer decimal=comma",
        "check a.csv --column Menge=demand --answer decimal=comma",
        "convert a.csv --periods months --history-until 2024-12 --history-limit none --out c.xlsx",
        "check a.xlsx b.csv",
        "convert a.xlsx b.csv --out c.xlsx",
        "template c.xlsx",
    ],
)
def test_the_commands_keep_their_options(command):
    words = command.split()
    run = _parser(words).parse_args(words).run
    assert run.__module__ == "core.cli." + ("dashboard" if words[0].startswith("-") else words[0])


def test_the_pages_keep_their_addresses():
    views = [view for page in PAGES.values() for view in page]
    assert set(ADDRESSES.split()) <= {
        each for view in views for each in (view.address, *view.former_addresses)
    }


def test_a_scorecard_alone_keeps_its_json(tmp_path, capsys):
    scorecard = tmp_path / "scorecard.csv"
    scorecard.write_text("Supplier,Energy,Recycling\nAcme,8,7\nBorg,5,6\nCast,3,9\n")
    assert main(["solve", str(scorecard), "--json"]) == 0
    criterion = {"criterion": "", "weight": 1, "worst": 0, "best": 10, "green": True}
    ranked = {"rank": 1, "supplier": "", "green_score": 1, "overall_score": 1, "marks": {}}
    printed = json.loads(capsys.readouterr().out)
    assert_same_shape(printed, {"status": "ranking", "criteria": [criterion], "ranking": [ranked]})
    assert (printed["status"], printed["ranking"][0]["supplier"]) == ("ranking", "Acme")


@pytest.mark.parametrize(("name", "start"), [("orders.zip", b"PK"), ("model.lp", b"\\")])
def test_solve_keeps_its_kinds_of_file(tmp_path, name, start):
    case = tmp_path / "case.xlsx"
    case.write_bytes(workbook_bytes(tiny_dataset(), None))
    assert main(["solve", str(case), "--out", str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)
