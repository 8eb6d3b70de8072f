"""Moved to `without_ideals`."""

from .without_ideals import Attempt, attempt

__all__ = ["Attempt", "attempt"]
