"""Times one solve of one case, in a process of its own, so that nothing is remembered or shared."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from core import read
from core.data.workbook.writer import write_workbook
from core.plan.priorities import data_scales, objective_weights
from core.problem.validation.build import build_problem
from core.solver.options import DEFAULT_TIME_LIMIT
from core.solver.two_step import solve
from tests.benchmarks.cases import all_terms_case, following_case, speed_case, tender_case
from tests.benchmarks.hard_cases import HARD_CASES, hard_case

ROOT = Path(__file__).parents[2]
# The default time limit, and the time by which the solvers overrun theirs.
PATIENCE = 400


@dataclass(frozen=True)
class Run:
    seconds: float
    gap: float | None = None
    """The largest of the solves; None without a plan or a bound."""
    figure: float | None = None
    """100 times what step 2 minimises; None without a plan."""
    bound: float | None = None
    """No plan has a lower figure."""
    cost: float | None = None
    first_plan: float | None = None
    """Seconds until there was one to show."""
    megabytes: float = 0.0


def measure(case, seed, *, solver="auto", time_limit=DEFAULT_TIME_LIMIT):
    """`case` is a generator's name, such as "medium-terms", or the path of a workbook."""
    printed, seconds, megabytes = _run("-m", __name__, "solve", str(case), str(seed), solver, str(time_limit))
    run = Run(**json.loads(printed.splitlines()[-1])) if printed.strip().endswith("}") else Run(seconds)
    return replace(run, megabytes=megabytes)


@contextmanager
def workbook_of(case, seed):
    with tempfile.TemporaryDirectory() as folder:
        # Not in this process, whose peak memory its children would report as theirs.
        _run("-m", __name__, "write", case, str(seed), path := str(Path(folder) / "case.xlsx"))
        yield path


def measure_command(workbook):
    """`solve --json` from starting Python to its exit."""
    printed, seconds, megabytes = _run("-m", "core", "solve", workbook, "--json")
    return Run(seconds, json.loads(printed or "{}").get("gap"), megabytes=megabytes)


def _run(*arguments):
    started = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *arguments], cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as process:
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        printed = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
        watchdog.cancel()
    kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return printed, time.perf_counter() - started, kilobytes / 1024


def _dataset(case, seed):
    if case in HARD_CASES:
        return hard_case(case, seed)
    if case.startswith("yearly-tender"):
        return tender_case(seed, border=case.endswith("border"))
    size, _, terms = case.partition("-")
    if terms == "following":
        return following_case(size, seed)
    return all_terms_case(size, seed) if terms == "all-terms" else speed_case(size, bool(terms), seed)


def _solve_here(case, seed, solver, time_limit):
    problem = read(case) if case.endswith(".xlsx") else build_problem(_dataset(case, int(seed)))
    shown, started = [], time.perf_counter()
    # The dashboard asks for each better plan, and only the hard cases take long enough to have any.
    watch = (lambda plan: shown.append(plan.seconds)) if Path(case).stem in HARD_CASES else None
    plan = solve(problem, solver=solver, time_limit=float(time_limit), on_progress=watch)
    seconds = time.perf_counter() - started
    if not plan.outcome:
        return Run(seconds)
    figure, weight = 100 * plan.merit(plan.outcome), objective_weights(problem, data_scales(problem))["cost"]
    bound = None if plan.gap_money is None else figure - 100 * weight * plan.gap_money
    return Run(seconds, plan.gap, figure, bound, plan.summary.expected_cost, min([*shown, seconds]))


if __name__ == "__main__":
    task, case, seed, *more = sys.argv[1:]
    if task == "write":
        write_workbook(_dataset(case, int(seed)), Path(*more))
    else:
        print("\n" + json.dumps(asdict(_solve_here(case, seed, *more))), flush=True)
        # A solver left behind at the time limit could crash an orderly exit.
        os._exit(0)
