"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/award/overview.py", "Overview", "overview"),
    View("pages/award/awards.py", "Awards", "awards"),
    View("pages/award/current.py", "Against today", "against-today"),
    View("pages/award/rules.py", "Rules", "rules"),
)
