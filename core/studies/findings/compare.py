"""Moved."""

from ...findings.compare import MOVED, compare_finding

__all__ = ["MOVED", "compare_finding"]
