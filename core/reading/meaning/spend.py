"""Which figure of an order's line is what it cost."""

from statistics import median

from ..inquiry import Inquiry
from ..kinds import ORDERS
from .arithmetic import multiplies
from .meaning import BY_THE_USER, Meaning
from .profile import Profile

_NEAREST, _FARTHEST = 1.04, 1.5
"""Tax, freight and discounts put a line's total between these factors from its price times its quantity."""


def settle_spend(meaning: Meaning, inquiry: Inquiry) -> None:
    """A total that is the whole invoice's, or includes tax, gives way to one that multiplies out."""
    quantity, price, total = map(meaning.first, ("quantity", "price", "total"))
    if meaning.role not in ORDERS or not (quantity and price and total) or total.told:
        return
    if meaning.using("price unit") or (apart := _apart(quantity, price, total)) < _NEAREST:
        return
    uses = {use.profile: use for use in meaning.uses}
    if better := next((a for a in meaning.unused if a.numeric and multiplies(quantity, price, a)), None):
        uses[total].leave_out(f"“{better.title}” is read instead.")
        uses[better].field, uses[better].is_doubtful = "total", False
        return
    if apart < _FARTHEST:
        return
    text = f"“{total.title}” is far from “{quantity.title}” times “{price.title}”. Which is what a line cost?"
    options = ("The total", "The quantity times the price")
    remedy = "Remove the column that is not the line's own."
    if inquiry.ask(f"spend:{total.table.id}", total.place, text, remedy, *options) == options[1]:
        uses[total].leave_out(BY_THE_USER)


def _apart(quantity: Profile, price: Profile, total: Profile) -> float:
    """As a factor. A total that is somewhat lower has a discount, and is what was paid."""
    lines = zip(quantity.numbers, price.numbers, total.numbers, strict=True)
    ratios = [abs(c / (a * b)) for a, b, c in lines if a and b and c] or [1.0]
    apart = median(max(each, 1 / each) for each in ratios)
    return 1.0 if apart < _FARTHEST and median(ratios) < 1 else apart
