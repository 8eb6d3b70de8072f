"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/orders/orders.py", "Orders", "orders"),
    View("pages/orders/stock.py", "Stock and backorders", "stock"),
    View("pages/orders/again.py", "Plan again", "plan-again"),
)
