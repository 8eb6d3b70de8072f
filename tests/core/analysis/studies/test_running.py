import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial

import psutil
import pytest

from core import InputError, solve, sweep
from core.analysis.studies import grid
from core.analysis.studies.running import cluster
from core.analysis.studies.running.background import Run
from core.analysis.studies.running.runner import Precision, Runner
from core.problem.validation.build import build_problem
from core.solver.workers.channel import Ending
from core.solver.workers.job import Job
from tests.core.analysis.studies.cases import carbon_dataset, plant
from tests.core.analysis.studies.clusters import local_cluster
from tests.core.analysis.studies.tasks import wait_for
from tests.tiny import tiny


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_stopped_study_keeps_what_it_has(tmp_path):
    def study(runner):
        yield "first"
        yield runner.gather("Waiting", [partial(wait_for, tmp_path / "never")])

    run = Run(study, Precision(), owner="test")
    until(lambda: run.runner and run.runner.stage == "Waiting")
    run.cancel()
    run.wait()
    assert (run.state, run.result) == ("stopped", "first")


def test_a_point_whose_worker_fails_has_no_plan_and_the_rest_go_on():
    def submit(task, *, deadline):
        job = Job()
        if task.args[0].settings.omega:
            job.finish("failed", Ending(message="Out of memory."))
        job.finish("done", Ending(task()))
        return job

    failed, fine = Runner(submit, Precision()).solve_all("", [tiny({"omega": 1}), tiny()])
    assert (failed.status, failed.notes[0].text, fine.status) == ("no plan", "Out of memory.", "optimal")


def test_a_cluster_that_loses_a_worker_midway_gives_every_point():
    problem, values, lost = plant(), list(range(8)), []
    with local_cluster(2) as running:

        def lose_a_busy_worker(plans):
            if not lost:
                busy = max(running.scheduler.workers.values(), key=lambda each: len(each.processing))
                lost.append((busy.address, len(busy.processing), plans.count(None)))
                psutil.Process(busy.pid).kill()

        plans = grid.sweep(
            problem, [("omega", values)], Precision(), running.scheduler_address, lose_a_busy_worker
        )
        ((address, in_hand, unsolved),) = lost
        assert in_hand and unsolved and address not in running.scheduler.workers
    assert [(plan.problem.settings.omega, plan.status) for plan in plans] == [
        (each, "optimal") for each in values
    ]
    alone = solve(problem.with_settings(omega=7))
    assert alone.merit(plans[7].outcome) == pytest.approx(alone.merit(alone.outcome), abs=0.005)


def test_a_cluster_without_workers_does_not_hang(monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_WITHOUT_WORKERS", 0)
    with local_cluster(0) as running:
        (plan,) = sweep(build_problem(carbon_dataset()), {"omega": [1]}, scheduler=running.scheduler_address)
    assert plan.status == "no plan" and "no workers" in plan.notes[0].text


def test_an_address_that_is_no_scheduler_is_refused(monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_TO_CONNECT", 0.3)
    with socket.socket() as deaf, pytest.raises(InputError, match="No Dask scheduler answers"):
        deaf.bind(("127.0.0.1", 0))
        sweep(tiny(), {"omega": [1]}, scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")


def test_a_scheduler_that_dies_midway_is_named_and_what_was_solved_stands(tmp_path):
    def study(runner):
        yield "first"
        yield runner.gather("Waiting", [int])

    with scheduler_process(tmp_path) as (process, address):
        run = Run(study, Precision(), owner="test", scheduler=address)
        until(lambda: run.runner and run.runner.stage == "Waiting")
        process.kill()
        assert run.wait(120)
    assert (run.state, run.result) == ("failed", "first")
    assert run.message.startswith(f"The Dask scheduler at {address} has stopped answering. Start it again")


@contextmanager
def scheduler_process(folder):
    file = folder / "scheduler.json"
    flags = ["--host=127.0.0.1", "--port=0", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", *flags, f"--scheduler-file={file}"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
            yield process, json.loads(file.read_text())["address"]
        finally:
            process.kill()
