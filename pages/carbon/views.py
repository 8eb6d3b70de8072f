"""The views of this page. It opens on the first."""

from core.analysis.studies.policy import why_no_policy
from pages.shared.view import View

VIEWS = (
    View("pages/carbon/carbon.py", "Tonnes and the cap", "carbon"),
    View("pages/carbon/policy.py", "Carbon policy", "policy", lacking=why_no_policy),
)
