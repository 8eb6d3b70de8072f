"""Period labels: which ones mean the same time, and their order."""

from collections.abc import Hashable, Iterable

from .names import fold


def period_identity(label: str) -> Hashable:
    """Equal for two labels of the same period."""
    return fold(label)


def sort_periods(labels: Iterable[str]) -> list[str]:
    """By time where every label is a time, and otherwise as given."""
    given = list(labels)
    try:
        return sorted(given, key=float)
    except ValueError:
        return given
