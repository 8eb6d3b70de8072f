"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/carbon/carbon.py", "Carbon", "carbon"),
    View("pages/carbon/policy.py", "Carbon policy", "policy"),
)
