"""Moved."""

from ..findings.carbon import carbon_finding as carbon

__all__ = ["carbon"]
