"""The views of this page, in the order of the work. It opens on the first."""

from pages.shared.view import View

VIEWS = (
    View("pages/documents/forms.py", "Bid forms", "documents", needs_plan=False, has_panel=False),
    View(
        "pages/documents/recommendation.py", "Recommendation and sign-off", "recommendation", has_panel=False
    ),
    View("pages/documents/letters.py", "Letters", "letters", has_panel=False),
    View("pages/documents/sending.py", "Orders and ERP file", "send-orders", has_panel=False),
    View("pages/documents/pack.py", "Plan pack", "plan-pack", has_panel=False),
)
