from ..terms.order_limits import order_limit, physical_limit, smallest_order

__all__ = ["order_limit", "physical_limit", "smallest_order"]
