"""A real Dask cluster that listens on this computer only."""

import sys
from contextlib import contextmanager
from types import ModuleType

import pytest
from distributed import LocalCluster

_HERE = {"host": "127.0.0.1", "protocol": "tcp://", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}


@contextmanager
def local_cluster(workers, **more):
    with pytest.MonkeyPatch.context() as patch:
        # A page test leaves the dashboard as `__main__`, which each new worker process would run.
        patch.setitem(sys.modules, "__main__", ModuleType("__main__"))
        with LocalCluster(
            n_workers=workers, threads_per_worker=1, silence_logs=50, **_HERE, **more
        ) as running:
            yield running
