"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (View("pages/bids/suppliers.py", "Suppliers", "suppliers"),)
