"""Writing the canonical workbook, its template and its reference."""
