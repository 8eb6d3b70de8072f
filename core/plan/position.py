"""Moved."""

from ..findings.carbon import carbon_position
from ..explain.costs import net_carbon_cost

__all__ = ["carbon_position", "net_carbon_cost"]
