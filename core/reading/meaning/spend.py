"""Which figure of an order's line is what it cost."""

from statistics import median

from ..inquiry import Inquiry
from ..kinds import ORDERS
from .arithmetic import multiplies
from .meaning import Meaning

_NEAREST, _FARTHEST = 1.04, 1.5
"""Tax, freight and discounts put a line's total between these factors from its price times its quantity."""


def settle_spend(meaning: Meaning, inquiry: Inquiry) -> None:
    """A total that is the whole invoice's, or includes tax, gives way to one that multiplies out."""
    found = [meaning.using(field)[:1] for field in ("quantity", "price", "total")]
    if meaning.role not in ORDERS or not all(found) or meaning.using("price unit"):
        return
    quantity, price, total = (each[0].profile for each in found)
    lines = zip(quantity.numbers, price.numbers, total.numbers, strict=True)
    ratios = [abs(c / (a * b)) for a, b, c in lines if a and b and c]
    if total.told or not ratios or (apart := median(max(each, 1 / each) for each in ratios)) < _NEAREST:
        return
    if apart < _FARTHEST and median(ratios) < 1:
        return
    others = (use for use in meaning.uses if not (use.field or use.profile.told) and use.profile.numeric)
    if better := next((use for use in others if multiplies(quantity, price, use.profile)), None):
        found[2][0].leave_out(f"“{better.profile.title}” is read instead.")
        better.field, better.is_doubtful = "total", False
        return
    if apart < _FARTHEST:
        return
    text = f"“{total.title}” is far from “{quantity.title}” times “{price.title}”. Which is what a line cost?"
    options = ("The total", "The quantity times the price")
    remedy = "Remove the column that is not the line's own."
    if inquiry.ask(f"spend:{total.table.id}", total.place, text, remedy, *options) == options[1]:
        found[2][0].leave_out("You left it out.")
