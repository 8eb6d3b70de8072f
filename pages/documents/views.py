"""The views of this page, in the order of the work. It opens on the first."""

from functools import partial

from pages.shared.view import View

# Forms need only a need list, and a signed award has its own data.
_view = partial(View, needs_plan=False, has_panel=False)

VIEWS = (
    _view("pages/documents/forms.py", "Bid forms", "documents"),
    _view("pages/documents/recommendation.py", "Recommendation and sign-off", "recommendation"),
    _view("pages/documents/letters.py", "Letters", "letters"),
    _view("pages/documents/sending.py", "Orders and ERP file", "send-orders"),
    _view("pages/documents/pack.py", "Plan pack", "plan-pack"),
)
