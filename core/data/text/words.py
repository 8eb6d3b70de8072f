"""Lists and counts in sentences."""

import re
from collections.abc import Iterable


def listing(names: Iterable[str], most: int = 5) -> str:
    """ "A, B and C", or "A, B and 7 more" past `most`."""
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def counted(count: int, noun: str, plural: str = "") -> str:
    """ "1 supplier" or "3 suppliers"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def single_stops(text: str) -> str:
    """For sentences that may end in a name such as "Acme, Inc."."""
    return re.sub(r"(?<=\w)\.\.(?= |$)", ".", text)
