"""Times one solver on one case, in a process of its own, so that nothing is remembered or shared."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from core.plan.priorities import applied_weights, data_scales
from core.problem.build import build_problem
from core.solver.two_step import DEFAULT_GAP, solve
from tests.benchmarks.cases import speed_case
from tests.plain_model import PlainModel

ROOT = Path(__file__).parents[2]
PLAIN_SECONDS_FOR_EACH_SOLVE = 60
# Four solves, and the time by which the solvers overrun their limits.
PATIENCE = 400


@dataclass(frozen=True)
class Run:
    seconds: float
    gap: float | None
    """None without a plan."""
    megabytes: float


def measure(method, size, terms, seed):
    """`method` is "ours", "floor", or a back end for the plain solve."""
    printed, seconds, megabytes = _run("-m", __name__, method, size, str(int(terms)), str(seed))
    result = (
        json.loads(printed.splitlines()[-1])
        if printed.strip().endswith("}")
        else {"seconds": seconds, "gap": None}
    )
    return Run(result["seconds"], result["gap"], megabytes)


def measure_command(size, terms, seed):
    """`solve --json` from starting Python to its exit."""
    from core.workbook.writer import write_workbook

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.xlsx"
        write_workbook(speed_case(size, terms, seed), path)
        printed, seconds, megabytes = _run("-m", "core", "solve", str(path), "--json")
    return Run(seconds, json.loads(printed)["gap"], megabytes)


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


def _four_objectives(problem):
    scales = data_scales(problem)
    weights = applied_weights(problem, scales)
    compromise = {goal: weights[goal] / sum(weights.values()) / scale for goal, scale in scales.items()}
    return [*({goal: 1 / scale} for goal, scale in scales.items()), compromise]


def _plain_gap(plain, problem):
    """The largest of the four gaps. One solve without a plan ends the attempt."""
    gaps = []
    for weights in _four_objectives(problem):
        result = plain.minimise(weights, DEFAULT_GAP, PLAIN_SECONDS_FOR_EACH_SOLVE)
        if result is None:
            return None
        gaps.append(max(result[0] - result[1], 0.0))
    return max(gaps)


def _time_here(method, size, terms, seed):
    problem = build_problem(speed_case(size, terms, seed))
    if method == "CBC":
        # Loading a solver's library is no part of any solve.
        import mip.cbc  # noqa: F401
    started = time.perf_counter()
    if method == "ours":
        gap = solve(problem).gap
        return {"seconds": time.perf_counter() - started, "gap": gap}
    plain = PlainModel(problem, problem.economics.need, "HiGHS" if method == "floor" else method)
    if method == "floor":
        plain.model.relax()
    gap = _plain_gap(plain, problem)
    return {
        "seconds": plain.solver_seconds if method == "floor" else time.perf_counter() - started,
        "gap": gap,
    }


if __name__ == "__main__":
    method, size, terms, seed = sys.argv[1:]
    print("\n" + json.dumps(_time_here(method, size, terms == "1", int(seed))))
