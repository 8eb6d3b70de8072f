"""Moved."""

from ..findings.finding import Finding as Section

__all__ = ["Section"]
