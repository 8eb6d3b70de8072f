"""A crew for a caller that waits: the command line and the Python API."""

import contextlib
from collections.abc import Iterator

from ...workers.pool import SOLVER_MODULES, Pool
from .cluster import cluster
from .crew import Crew, Precision


@contextlib.contextmanager
def hired_crew(precision: Precision, scheduler: str | None = None) -> Iterator[Crew]:
    """One worker for each core, or a cluster's. No process outlives it."""
    if scheduler:
        with cluster(scheduler) as submit:
            yield Crew(submit, precision)
    else:
        with Pool(spare=0, preload=SOLVER_MODULES) as pool:
            yield Crew(pool.submit, precision)
