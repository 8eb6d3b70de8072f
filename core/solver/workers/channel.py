"""Pickled messages between the pool and one of its own workers."""

import contextlib
import pickle
import struct
from dataclasses import dataclass
from typing import IO, Any

_LENGTH = struct.Struct("!Q")


@dataclass(frozen=True)
class Progress:
    value: Any


@dataclass(frozen=True)
class Ending:
    """How a task ended. It failed if there is a message."""

    result: Any = None
    message: str = ""
    error: Exception | None = None
    worn_out: bool = False
    """The worker should take no further task."""


def pack(message: object) -> bytes:
    return pickle.dumps(message, pickle.HIGHEST_PROTOCOL)


@dataclass(frozen=True)
class Channel:
    incoming: IO[bytes]
    outgoing: IO[bytes]

    def send(self, packed: bytes) -> None:
        self.outgoing.write(_LENGTH.pack(len(packed)))
        self.outgoing.write(packed)
        self.outgoing.flush()

    def receive(self) -> bytes:
        """The next message; raises `EOFError` once the other end has gone."""
        (length,) = _LENGTH.unpack(self._read(_LENGTH.size))
        return self._read(length)

    def close(self) -> None:
        for stream in (self.outgoing, self.incoming):
            with contextlib.suppress(OSError):
                stream.close()

    def _read(self, length: int) -> bytes:
        data = self.incoming.read(length)
        if len(data) < length:
            raise EOFError
        return data
