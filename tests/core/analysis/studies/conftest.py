import pytest

from core.analysis.studies.running.runner import Precision, Runner
from core.solver.workers.channel import Ending
from core.solver.workers.job import Job


def at_once(task, *, deadline):
    job = Job()
    job.finish("done", Ending(task()))
    return job


@pytest.fixture
def runner():
    """Works in this process, and exactly."""
    return Runner(at_once, Precision(gap=1e-6))


@pytest.fixture
def quick_runner():
    return Runner(at_once, Precision())
