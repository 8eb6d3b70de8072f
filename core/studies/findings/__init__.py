"""Each study's result in sentences, charts and tables, for its page, its workbook and the report."""
