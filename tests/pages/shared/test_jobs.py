import os
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
import psutil
import pytest

from core.projects import jobs, workspace
from core.projects.jobs import ANY_CASE, JobKey, Jobs
from core.solver.errors import library_missing
from core.solver.two_step import solve
from tests.core.solver.workers.tasks import raising, reserve
from tests.pages.apps import open_app, text_of, workspace_of
from tests.pages.downloading import downloaded
from tests.tiny import tiny_dataset

FOREVER = partial(time.sleep, 600)


def test_a_newer_request_cancels_the_older():
    mine = Jobs("me")
    older = mine.start(JobKey("plan", 1), FOREVER)
    other = mine.start(JobKey("rules", 1), FOREVER)
    newer = mine.start(JobKey("plan", 2), FOREVER)
    assert (older.state, other.finished, newer.finished) == ("cancelled", False, False)
    mine.keep_to(2)
    assert (other.state, newer.finished) == ("cancelled", False)
    mine.clear()
    assert newer.state == "cancelled"


def test_results_are_bounded_in_number_and_in_size(monkeypatch):
    monkeypatch.setattr(jobs, "MOST_RESULTS", 6)
    mine = Jobs("me")

    def kept(cases, task):
        for case in cases:
            assert mine.start(JobKey("plan", case), task).wait(60)
        return [case for case in cases if mine.find(JobKey("plan", case))]

    assert kept(range(8), int) == [2, 3, 4, 5, 6, 7]
    monkeypatch.setattr(jobs, "MOST_BYTES", 45_000)
    assert kept(range(10, 18), partial(np.zeros, 1000)) == [13, 14, 15, 16, 17]


def solving_with(task):
    app = open_app(dataset=tiny_dataset())
    space = workspace_of(app)
    space.jobs.clear()
    return app, space.jobs.start(JobKey("plan", space.key), task)


def test_a_dead_worker_gives_a_message_and_loses_nothing():
    app, _ = solving_with(partial(os._exit, 1))
    assert "ended unexpectedly" in app.run().error[0].value
    app.button(key="retry plan").click().run()
    assert "Expected cost: 1,000" in text_of(app.main)


def test_a_stopped_solve_shows_its_best_plan():
    app, job = solving_with(FOREVER)
    job.report(solve(workspace_of(app).problem))
    job.cancel()
    text = text_of(app.run().main)
    assert "best plan found by then" in text and "Expected cost: 1,000" in text


def test_a_solver_that_fails_gives_its_own_words_and_no_raw_error():
    app, _ = solving_with(partial(raising, library_missing("HiGHS", "highsbox")))
    text = text_of(app.run().main)
    assert "The solver HiGHS could not be loaded. Install it again" in text and "SolverFailure" not in text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux confines a worker")
def test_a_worker_is_refused_the_whole_machines_memory_and_is_ended_first():
    mine, machine = Jobs("me"), psutil.virtual_memory().total
    greedy = mine.start(JobKey("greedy", 1), partial(reserve, int(0.9 * machine)))
    assert greedy.wait(60) and "not enough memory" in greedy.message
    rank = mine.start(JobKey("rank", 1), Path("/proc/self/oom_score_adj").read_text)
    assert rank.wait(60) and int(rank.result) == 1000


def test_work_for_any_case_outlives_a_slider():
    mine = Jobs("me")
    reading = mine.start(JobKey("read", ANY_CASE, "file"), FOREVER)
    mine.keep_to(2)
    assert not reading.finished
    mine.clear()


def test_with_large_data_a_file_is_prepared_first(monkeypatch):
    monkeypatch.setattr(workspace, "LARGE_ROWS", 0)
    app = open_app("pages/data/data.py", tiny_dataset())
    app.button(key="start file greensource-case.xlsx").click().run()
    assert downloaded(app, "greensource-case.xlsx").startswith(b"PK") and not app.error
