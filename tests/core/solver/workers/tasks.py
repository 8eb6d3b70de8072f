"""Tasks that the workers can import."""

import os
import threading
import time

import numpy as np

from core.data.messages import Fault, InputError, Place
from core.solver.workers.worker import report_progress

kept = []


def hang():
    report_progress(os.getpid())
    time.sleep(120)


def chatter():
    os.write(1, b"noise from a solver\n")
    return "clean"


def refuse():
    raise InputError([Fault(Place(sheet="Offers"), "No price.", "Add one.")])


def abandon_a_thread():
    threading.Thread(target=time.sleep, args=(120,), daemon=True).start()
    return os.getpid()


def hoard():
    from core.solver.workers import worker

    worker.MOST_MEMORY = worker.resident_bytes() + 20_000_000
    kept.append(b"x" * 40_000_000)
    return os.getpid()


def raising(error):
    raise error


def reserve(size):
    """Touches none of it, so it costs nothing even where it is granted."""
    return np.empty(size, np.uint8).size
