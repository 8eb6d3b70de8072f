import json
import os
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from core.cli import dashboard, solve
from core.cli.main import _parser, main
from core.data.dataset import Dataset
from core.data.workbook.writer import write_workbook
from core.reading.files import read_dataset

ROOT = Path(__file__).parents[3]
CASE = {
    "Demand": [{"product": "Resin", "period": "1", "demand": 100}],
    "Offers": [
        {"supplier": "Ærø 株", "product": "Resin", "price": 10, "capacity": 60},
        {"supplier": "Bolt\x1b[2J", "product": "Resin", "price": 12, "capacity": 60},
    ],
    "Settings": [{"setting": "currency", "value": "EUR"}, {"setting": "lambda cost", "value": 1}],
}


@pytest.fixture
def case(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name="case.xlsx", **sheets):
        write_workbook(Dataset.of(CASE | sheets), name)
        return name

    return write


@pytest.fixture
def run(capsys):
    def command(*words):
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


def program(*words, python=(), **environment):
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    return subprocess.run(
        [sys.executable, *python, "-m", "core", *words], capture_output=True, env=environment
    )


def test_solve_prints_the_answer_in_words(case, run):
    status, out, _ = run("solve", case())
    assert status == 0
    assert out.startswith("Place 2 orders with 2 suppliers, at an expected cost of €1,080.")
    assert "\x1b" not in out


def test_solve_gives_the_saving_against_the_current_plan(case, run):
    today = [
        {"supplier": offer["supplier"], "product": "Resin", "period": "1", "quantity": 50}
        for offer in CASE["Offers"]
    ]
    assert "saves €20 (1.8 %)" in run("solve", case(**{"Current plan": today}))[1]


def test_set_replaces_the_workbooks_setting_and_the_last_one_wins(case, run):
    _, out, _ = run("solve", case(), "--json", "--set", "lambda_cost=3", "--set", "Lambda Cost=20%")
    assert json.loads(out)["settings"]["lambda_cost"] == 0.2


def test_set_can_rescue_a_workbook_whose_own_settings_do_not_work(case, run):
    name = case(Carbon=[{"cap": 5}])
    assert run("solve", name)[0] == 2
    assert run("solve", name, "--set", "regime=hard_cap")[0] == 0


def test_a_later_file_replaces_an_earlier_ones_values(case, run):
    Path("prices.csv").write_text("supplier,product,price\nÆrø 株,Resin,11\n", encoding="utf-8")
    _, out, _ = run("solve", case(), "prices.csv", "--json")
    assert json.loads(out)["summary"]["expected_cost"] == pytest.approx(60 * 11 + 40 * 12)


@pytest.mark.parametrize("solver", ["highs", "CBC"])
def test_only_json_reaches_standard_output_and_no_heavy_library_is_loaded(case, solver):
    done = program("solve", case(), "--json", "--solver", solver, python=("-X", "importtime"))
    assert done.returncode == 0
    assert [order["quantity"] for order in json.loads(done.stdout)["orders"]] == [60, 40]
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"pandas", "plotly", "scipy", "openpyxl", "streamlit"}


def test_any_console_can_show_the_summary(case):
    done = program("solve", case(), PYTHONIOENCODING="ascii")
    assert done.returncode == 0
    assert "EUR 1,080" in done.stdout.decode("ascii")


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["missing.xlsx"], "missing.xlsx"),
        (["--set", "omga=1"], "Did you mean “omega”"),
        (["--set", "omega=-1"], "--set omega=-1"),
        (["--set", "omega="], "value is missing"),
        (["--set", "omega"], "NAME=VALUE"),
        (["--gap", "nan"], "fraction"),
        (["--time-limit", "0"], "seconds"),
        (["--out", "plan.pdf"], ".xlsx or .html"),
        (["--out", "nowhere/plan.xlsx"], "folder does not exist"),
        (["--out", "./case.xlsx"], "never overwritten"),
    ],
)
def test_bad_input_exits_with_2_and_changes_nothing(case, run, words, said):
    before = Path(case()).read_bytes()
    status, out, err = run("solve", "case.xlsx", *words, "--json")
    assert (status, out) == (2, "")
    assert said in err
    assert [path.read_bytes() for path in Path().iterdir()] == [before]


def test_check_lists_every_fault_or_else_the_assumptions(case, run):
    status, out, _ = run("check", case())
    assert status == 0 and "Assumed: Holding a unit" in out
    offers = [
        {"supplier": name, "product": "Resin", "price": price} for name, price in (("A", -1), ("B", "x"))
    ]
    status, _, err = run("check", case(Offers=offers))
    assert status == 2 and "cell F2" in err and "cell F3" in err


def test_no_plan_exits_with_3_and_writes_no_file(case, run):
    name = case(Rules=[{"rule": "max share", "product": "Resin", "value": 0.4}])
    status, out, err = run("solve", name, "--json", "--out", "plan.xlsx")
    assert "No supplier gets more than 40 % of Resin" in err and "50 %" in err
    assert (status, json.loads(out)["status"]) == (3, "infeasible")
    assert not Path("plan.xlsx").exists()


def test_a_plan_pack_keeps_the_settings_of_the_command(case, run):
    _, first, _ = run("solve", case(), "--json", "--set", "service_level=0.5", "--out", "plan.xlsx")
    _, again, _ = run("solve", "plan.xlsx", "--json", "--out", "report.html")
    assert [json.loads(first)[key] for key in ("settings", "orders")] == [
        json.loads(again)[key] for key in ("settings", "orders")
    ]
    assert Path("report.html").read_text(encoding="utf-8").startswith("<!doctype html>")


def test_convert_joins_files_into_one_workbook(case, run):
    inputs = [case(), case("more.xlsx", Products=[{"product": "Resin", "opening stock": 5}])]
    assert run("convert", *inputs, "--out", "all.xlsx")[0] == 0
    assert read_dataset(["all.xlsx"]) == read_dataset(inputs)


def test_template_never_replaces_a_file(case, run):
    assert run("template", "new.xlsx")[0] == 0
    status, _, err = run("template", "new.xlsx")
    assert status == 2 and "exists already" in err


def test_a_fault_of_ours_gives_no_traceback(case, run, monkeypatch):
    monkeypatch.setattr(solve, "solve", lambda *_, **__: 1 / 0)
    status, _, err = run("solve", case())
    assert status == 1 and "failed unexpectedly" in err and "Traceback" not in err


def test_the_dashboard_stays_on_this_computer_unless_told_otherwise():
    def command(*words):
        return dashboard.server_command(_parser(words).parse_args(words))

    assert {"--server.address=localhost", "--server.port=8600"} <= set(command("--port", "8600"))
    assert "--server.address=0.0.0.0" in command("--host", "0.0.0.0")


def test_the_plain_formulation_solves_and_sweeps(case, run):
    assert run("solve", case(), "--solver", "plain")[1].startswith("Place 2 orders with 2 suppliers")
    status, out, _ = run("sweep", case(), "--vary", "service_level=0.5,1", "--solver", "plain", "--json")
    assert status == 0
    assert [plan["costs"]["Purchases"] for plan in json.loads(out)] == [1080, 1080]


def test_the_model_is_written_even_if_rules_clash(case, run):
    name = case(Rules=[{"rule": "budget", "value": 5}])
    status, _, said = run("solve", name, "--solver", "plain", "--out", "model.lp")
    assert status == 3
    assert "€5" in said
    assert "budget:" in Path("model.lp").read_text(encoding="ascii")


def test_orders_are_written_as_one_file_for_each_supplier(case, run):
    assert run("solve", case(), "--out", "orders.zip")[0] == 0
    with ZipFile("orders.zip") as archive:
        assert len(archive.namelist()) == 2
