"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/what_if/tradeoffs.py", "Trade-offs", "trade-offs"),
    View("pages/what_if/sensitivity.py", "Sensitivity", "sensitivity"),
    View("pages/what_if/stress.py", "Stress test", "stress"),
    View("pages/what_if/compare.py", "Compare cases", "compare"),
)
