"""Moved to `one_objective`."""

from .one_objective import Effort, Search

__all__ = ["Effort", "Search"]
