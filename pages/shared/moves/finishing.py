"""Slow parts near the top of a page, which are filled in once the rest of it stands."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_unfinished: ContextVar[list[Callable[[], None]] | None] = ContextVar("unfinished", default=None)


@contextmanager
def finishing() -> Iterator[None]:
    """Around a page."""
    parts: list[Callable[[], None]] = []
    token = _unfinished.set(parts)
    try:
        yield
    finally:
        _unfinished.reset(token)
    for part in parts:
        part()


def at_the_end(part: Callable[[], None]) -> None:
    if (parts := _unfinished.get()) is None:
        part()
    else:
        parts.append(part)
