"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/data/data.py", "Files", "data", needs_plan=False, has_panel=False),
    View("pages/data/tables.py", "Tables", "tables", needs_plan=False),
    View("pages/data/scores.py", "Scores", "scores"),
    View("pages/data/footprints.py", "Footprints", "footprints"),
)
