"""Moved."""

from ..exports.as_dict import plan_as_dict

__all__ = ["plan_as_dict"]
