"""Starting and ending worker processes.

`multiprocessing` would import `__main__` again in each worker, and under Streamlit that is the page.
"""

import contextlib
import os
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from .channel import Channel

CAN_FORK = sys.platform == "linux"
# The pool fills the cores by itself, and a library's threads would not survive a fork.
_SINGLE_THREADED = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


@dataclass(frozen=True)
class Process:
    channel: Channel
    kill: Callable[[], None]
    """Ends it, and wakes whoever waits on the channel. Safe to call twice."""


class Launcher(Protocol):
    def start(self, background: bool) -> Process: ...

    def close(self) -> None: ...


def _python(module: str, function: str, *arguments: object, **options: Any) -> "subprocess.Popen[bytes]":
    """A fresh interpreter that finds the same modules as this one, and leaves Ctrl-C to it."""
    root = Path(__file__).parents[__name__.count(".")]
    path = list(dict.fromkeys([*map(str, sys.path), str(root)]))
    program = (
        f"import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = {path!a}; "
        f"from {__package__}.{module} import {function}; {function}(*{arguments!a})"
    )
    return subprocess.Popen(
        [sys.executable, "-P", "-c", program], env=os.environ | _SINGLE_THREADED, **options
    )


class Spawner:
    """Each worker is a new interpreter. It works everywhere, and takes a moment to warm up."""

    def __init__(self, preload: Sequence[str]) -> None:
        self._preload = list(preload)

    def start(self, background: bool) -> Process:
        options: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        if sys.platform == "win32" and background:
            options["creationflags"] = subprocess.BELOW_NORMAL_PRIORITY_CLASS
        child = _python("worker", "serve_on_standard_streams", background, self._preload, **options)
        assert child.stdout and child.stdin

        def kill() -> None:
            child.kill()
            child.wait()

        return Process(Channel(child.stdout, child.stdin), kill)

    def close(self) -> None:
        pass


class Forker:
    """Each worker is forked from a warm server process, which is itself replaced if it dies."""

    def __init__(self, preload: Sequence[str]) -> None:
        self._preload = list(preload)
        self._lock = threading.Lock()
        self._closed = False
        self._open()

    def start(self, background: bool) -> Process:
        with self._lock:
            try:
                return self._fork(background)
            except OSError:
                if self._closed:
                    raise
                self._shut()
                self._open()
                return self._fork(background)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._shut()

    def _open(self) -> None:
        self._link, theirs = socket.socketpair()
        with theirs:
            quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
            descriptor = theirs.fileno()
            self._fork_server = _python(
                "fork_server", "run", descriptor, self._preload, pass_fds=[descriptor], **quiet
            )

    def _shut(self) -> None:
        self._link.close()
        self._fork_server.wait()

    def _fork(self, background: bool) -> Process:
        from .fork_server import NUMBER, START_BACKGROUND, START_INTERACTIVE

        link = self._link
        ours, theirs = socket.socketpair()
        with ours, theirs:
            request = NUMBER.pack(START_BACKGROUND if background else START_INTERACTIVE)
            socket.send_fds(link, [request], [theirs.fileno()])
            if not (worker_id := link.recv(NUMBER.size)):
                raise ConnectionError("no worker process could be started")
            # The socket stays open for as long as these two files do.
            channel = Channel(ours.makefile("rb"), ours.makefile("wb"))
        alive = [worker_id]

        def kill() -> None:
            with contextlib.suppress(OSError):
                ours.shutdown(socket.SHUT_RDWR)
            with self._lock, contextlib.suppress(OSError):
                if alive:
                    link.sendall(alive.pop())

        return Process(channel, kill)
