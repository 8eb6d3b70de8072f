"""Moved."""

from .overview import cost_chart

__all__ = ["cost_chart"]
