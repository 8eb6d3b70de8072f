"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (View("pages/projects/projects.py", "Projects", "projects", needs_plan=False, has_panel=False),)
