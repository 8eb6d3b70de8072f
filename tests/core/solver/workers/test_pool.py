import operator
import os
import signal
import subprocess
import sys
import threading
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from core.data.messages import InputError
from core.solver.workers.launch import CAN_FORK
from core.solver.workers.pool import WORKER_DIED, Pool
from tests.core.solver.workers import tasks

ROOT = Path(__file__).parents[4]
PATIENCE = 30
WAYS_TO_START = [True, False] if CAN_FORK else [False]


def eventually(condition):
    end = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < end
        time.sleep(0.01)
    return value


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def finished(job):
    assert job.wait(PATIENCE)
    return job


def hanging(pool, **options):
    job = pool.submit(tasks.hang, **options)
    eventually(lambda: job.progress)
    return job


@pytest.fixture(params=WAYS_TO_START, ids=lambda fork: "fork" if fork else "spawn")
def any_pool(request):
    with Pool(2, spare=2, fork=request.param) as pool:
        yield pool


@pytest.fixture
def pool():
    with Pool(2, spare=2) as pool:
        yield pool


def test_each_job_gets_its_own_result(any_pool):
    jobs = [any_pool.submit(partial(operator.mul, n, n), owner=n % 3, background=n > 9) for n in range(20)]
    assert [finished(job).result for job in jobs] == [n * n for n in range(20)]
    assert {job.state for job in jobs} == {"done"}


def test_printing_does_not_garble_a_result(any_pool):
    assert finished(any_pool.submit(tasks.chatter)).result == "clean"


def test_cancelling_ends_the_process_and_keeps_the_progress(any_pool):
    job = hanging(any_pool)
    assert job.state == "running"
    job.cancel()
    assert (job.state, job.finished, job.result) == ("cancelled", True, None)
    eventually(lambda: has_ended(job.progress))
    assert finished(any_pool.submit(os.getpid)).result != job.progress


def test_a_worker_that_dies_gives_a_message_and_is_replaced(any_pool):
    job = finished(any_pool.submit(partial(os._exit, 1)))
    assert (job.state, job.message) == ("failed", WORKER_DIED)
    assert finished(any_pool.submit(partial(abs, -3))).result == 3


def test_a_worker_that_dies_while_idle_fails_no_job(any_pool):
    pid = finished(any_pool.submit(os.getpid)).result
    os.kill(pid, signal.SIGTERM)
    eventually(lambda: has_ended(pid))
    time.sleep(0.1)
    assert finished(any_pool.submit(partial(abs, -3))).result == 3


@pytest.mark.skipif(not CAN_FORK, reason="there is no fork server")
def test_the_fork_server_is_replaced(pool):
    fork_server = finished(pool.submit(os.getppid)).result
    os.kill(fork_server, signal.SIGKILL)
    eventually(lambda: has_ended(fork_server))
    assert finished(pool.submit(os.getppid, owner="new")).result not in (None, fork_server)


def test_the_deadline_is_hard(pool):
    job = finished(pool.submit(partial(time.sleep, 120), deadline=0.2))
    assert job.state == "timed out"
    assert "0.2 seconds" in job.message


def test_errors_become_plain_messages(pool):
    refused = finished(pool.submit(tasks.refuse))
    assert refused.message == "sheet Offers: No price. Add one."
    assert isinstance(refused.error, InputError)
    crashed = finished(pool.submit(partial(operator.truediv, 1, 0)))
    assert crashed.state == "failed"
    assert "ZeroDivisionError" in crashed.message and "Traceback" not in crashed.message


@pytest.mark.parametrize("task", [lambda: 1, threading.Lock], ids=["task", "result"])
def test_what_cannot_be_pickled_fails_only_its_job(pool, task):
    assert finished(pool.submit(task)).state == "failed"
    assert finished(pool.submit(partial(abs, -3))).result == 3


def test_an_owner_gets_the_same_worker_again(pool):
    pids = [finished(pool.submit(os.getpid, owner=owner)).result for owner in "abab"]
    assert pids[:2] == pids[2:] and pids[0] != pids[1]


@pytest.mark.parametrize("task", [tasks.abandon_a_thread, tasks.hoard])
def test_a_worn_out_worker_is_retired(pool, task):
    pid = finished(pool.submit(task)).result
    assert pid
    eventually(lambda: has_ended(pid))


def test_studies_and_long_solves_do_not_starve_a_slider(pool):
    study = [pool.submit(tasks.hang, owner="a", background=True) for _ in range(5)]
    solves = [pool.submit(tasks.hang, owner="b") for _ in range(5)]
    eventually(lambda: all(job.progress for job in study[:2] + solves[:2]))
    assert finished(pool.submit(partial(abs, -3), owner="c")).result == 3
    assert [job.state for job in study + solves] == (["running"] * 2 + ["waiting"] * 3) * 2
    assert psutil.Process(study[0].progress).nice() > psutil.Process(solves[0].progress).nice()


def test_the_number_of_processes_is_bounded(pool):
    jobs = [pool.submit(os.getpid, owner=owner) for owner in range(30)]
    assert len({finished(job).result for job in jobs}) <= 4


def test_owners_take_turns():
    with Pool(1) as pool:
        blocker, order = hanging(pool, background=True), []
        jobs = {name: pool.submit(int, owner=name[0], background=True) for name in ("a1", "a2", "a3", "b1")}
        for name, job in jobs.items():
            job.when_finished(lambda job, name=name: order.append((job._started, name)))
        blocker.cancel()
        eventually(lambda: len(order) == 4)
    assert [name for _, name in sorted(order)] == ["a1", "b1", "a2", "a3"]


@pytest.mark.parametrize("fork", WAYS_TO_START)
def test_a_killed_server_leaves_no_orphan_and_its_script_runs_once(tmp_path, fork):
    script = tmp_path / "page.py"
    script.write_text(
        f"import sys, time; sys.path.insert(0, {str(ROOT)!r})\n"
        "from core.solver.workers.pool import Pool\n"
        "from tests.core.solver.workers.tasks import hang\n"
        f"job = Pool(1, fork={fork}).submit(hang)\n"
        "while not job.progress: time.sleep(0.01)\n"
        "print('running', flush=True); time.sleep(120)\n"
    )
    with subprocess.Popen([sys.executable, script], stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout.readline() == "running\n"
        family = psutil.Process(server.pid).children(recursive=True)
        server.kill()
    assert len(family) == 2
    eventually(lambda: all(has_ended(process.pid) for process in family))
