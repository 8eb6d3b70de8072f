import pytest

from core.studies.running.crew import Crew, Precision
from core.workers.channel import Ending
from core.workers.job import Job


def at_once(task, *, deadline):
    job = Job()
    job.finish("done", Ending(task()))
    return job


@pytest.fixture
def crew():
    """Works in this process, and exactly."""
    return Crew(at_once, Precision(gap=1e-6))


@pytest.fixture
def quick_crew():
    return Crew(at_once, Precision())
