"""Moved."""

from ..text.columns import TableColumn, table_columns, with_total, without_empty_columns

__all__ = ["TableColumn", "table_columns", "with_total", "without_empty_columns"]
