"""Moved."""

from ..explain.costs import net_carbon_cost
from ..findings.carbon import carbon_position

__all__ = ["carbon_position", "net_carbon_cost"]
