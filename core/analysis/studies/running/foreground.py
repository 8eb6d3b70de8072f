"""A runner for a caller that waits: the command line and the Python API."""

import contextlib
from collections.abc import Iterator

from ....solver.workers.pool import SOLVER_MODULES, Pool
from .cluster import cluster
from .runner import Precision, Runner


@contextlib.contextmanager
def hired_runner(precision: Precision, scheduler: str | None = None) -> Iterator[Runner]:
    """One worker for each core, or a cluster's. No process outlives it."""
    if scheduler:
        with cluster(scheduler) as submit:
            yield Runner(submit, precision)
    else:
        with Pool(spare=0, preload=SOLVER_MODULES) as pool:
            yield Runner(pool.submit, precision)
