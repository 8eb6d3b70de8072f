"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/data/data.py", "Data", "data"),
    View("pages/data/scores.py", "Scores", "scores"),
    View("pages/data/footprints.py", "Footprints", "footprints"),
)
