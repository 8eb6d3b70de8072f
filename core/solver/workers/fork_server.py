"""A process that has the solver loaded and forks workers from itself, each in a few milliseconds."""

import gc
import os
import signal
import socket
import struct
import sys

from .channel import Channel
from .worker import preload, serve

assert sys.platform != "win32"

NUMBER = struct.Struct("!i")
"""A request is the id of a worker to end, or one of the two below with a socket for the new worker."""
START_INTERACTIVE, START_BACKGROUND = -1, -2


def run(descriptor: int, modules: list[str]) -> None:
    preload(modules)
    gc.freeze()  # Keeps the loaded modules in memory that all workers share.
    workers: set[int] = set()
    with socket.socket(fileno=descriptor) as pool:
        try:
            while _answer(pool, workers):
                pass
        except OSError:
            pass
        finally:
            for worker in workers:
                _end(worker)


def _answer(pool: socket.socket, workers: set[int]) -> bool:
    data, descriptors, _, _ = socket.recv_fds(pool, NUMBER.size, 1)
    if not data:
        return False
    (request,) = NUMBER.unpack(data)
    if request in workers:
        workers.remove(request)
        _end(request)
    elif descriptors:
        with socket.socket(fileno=descriptors[0]) as link:
            if not (worker := os.fork()):
                pool.close()
                serve(Channel(link.makefile("rb"), link.makefile("wb")), request == START_BACKGROUND)
        workers.add(worker)
        pool.sendall(NUMBER.pack(worker))
    return True


def _end(worker: int) -> None:
    # A worker is reaped only here, so its id cannot have passed to another process.
    os.kill(worker, signal.SIGKILL)
    os.waitpid(worker, 0)
