"""What runs inside a worker process."""

import contextlib
import importlib
import os
import pickle
import queue
import sys
import threading
import traceback
from collections.abc import Iterable
from dataclasses import replace
from typing import NoReturn

from ...data.messages import InputError
from ..errors import SolverFailure
from .channel import Channel, Ending, Progress, pack
from .memory import confine, resident_bytes

OUT_OF_MEMORY = (
    "There was not enough memory for this calculation. Close other programs, or plan fewer products."
)
MOST_TASKS = 500
MOST_MEMORY = 2**30
_BACKGROUND_NICENESS = 15

_sending = threading.Lock()
_listener: Channel | None = None


def report_progress(value: object) -> None:
    """Makes `value` the running job's `progress`. Outside a worker's task it does nothing."""
    with _sending:
        if _listener:
            _listener.send(pack(Progress(value)))


def preload(modules: Iterable[str]) -> None:
    for name in modules:
        # The task that needs a broken module reports it; the others should still run.
        with contextlib.suppress(Exception):
            importlib.import_module(name)


def serve_on_standard_streams(background: bool, modules: list[str]) -> NoReturn:
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    # The solvers print to standard output, which would garble the messages.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    preload(modules)
    serve(channel, background)


def serve(channel: Channel, background: bool) -> NoReturn:
    """Runs tasks until the pool goes away."""
    confine()
    if background and sys.platform != "win32":
        with contextlib.suppress(OSError):
            os.nice(_BACKGROUND_NICENESS)
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_receive_tasks, args=(channel, tasks), daemon=True).start()
    own_threads = set(threading.enumerate())
    try:
        for count in range(1, MOST_TASKS + 1):
            ending = _run(tasks.get(), channel)
            worn_out = (
                count == MOST_TASKS or _has_stray_threads(own_threads) or resident_bytes() > MOST_MEMORY
            )
            channel.send(_pack_ending(replace(ending, worn_out=worn_out)))
    finally:
        os._exit(0)


def _receive_tasks(channel: Channel, tasks: "queue.SimpleQueue[bytes]") -> None:
    """Keeps listening during a task, so that the worker ends at once if the server is killed."""
    try:
        while True:
            tasks.put(channel.receive())
    finally:
        os._exit(0)


def _run(task: bytes, channel: Channel) -> Ending:
    global _listener
    _listener = channel
    try:
        return Ending(pickle.loads(task)())
    except Exception as error:
        error.add_note(traceback.format_exc())
        return failure(error)
    finally:
        with _sending:
            _listener = None


def failure(error: Exception) -> Ending:
    if isinstance(error, InputError | SolverFailure):
        return Ending(message=str(error), error=error)
    if isinstance(error, MemoryError):
        return Ending(message=OUT_OF_MEMORY, error=error)
    cause = ": ".join(filter(None, (type(error).__name__, str(error))))
    return Ending(
        message=f"The calculation failed unexpectedly ({cause}). Your data is unchanged.", error=error
    )


def _pack_ending(ending: Ending) -> bytes:
    try:
        if ending.error:
            pickle.loads(pack(ending.error))
        return pack(ending)
    except Exception as error:
        return pack(Ending(message=ending.message or failure(error).message, worn_out=ending.worn_out))


def _has_stray_threads(own_threads: set[threading.Thread]) -> bool:
    """A solver that was abandoned at its time limit would go on taking a core."""
    for thread in set(threading.enumerate()) - own_threads:
        with contextlib.suppress(RuntimeError):
            thread.join(0.05)
        if thread.is_alive():
            return True
    return False
