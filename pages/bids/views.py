"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/bids/compare.py", "Side by side", "bids", has_panel=False),
    View("pages/bids/suppliers.py", "Why and why not", "suppliers"),
    View("pages/bids/terms.py", "Terms", "terms", has_panel=False),
    View("pages/bids/rounds.py", "Rounds", "rounds", has_panel=False),
)
