"""What a decided award is told in: the recommendation, letters, orders and the ERP file."""
