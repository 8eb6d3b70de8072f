"""The schema, the dataset and its workbook, and how names, periods and figures are written."""
