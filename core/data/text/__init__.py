"""Numbers and names as a buyer reads them."""
