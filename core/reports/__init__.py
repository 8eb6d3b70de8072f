"""Results as people read them: findings, charts, workbooks, forms and letters."""
