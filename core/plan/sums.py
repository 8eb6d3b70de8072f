from ..problem.sums import by_product, by_supplier, mean_absolute_deviation, sum_by, truck_load

__all__ = ["by_product", "by_supplier", "mean_absolute_deviation", "sum_by", "truck_load"]
