"""Whose stock it is that stands beside the buyer's quantities and one seller's prices."""

from ..inquiry import Inquiry
from .meaning import Meaning

_OPTIONS = {
    "Ours, so less is ordered": "opening stock",
    "The seller's limit": "available",
    "Neither: leave it out": "",
}


def settle_stock(meaning: Meaning, inquiry: Inquiry) -> None:
    if meaning.role != "Offers" or meaning.runs_across("supplier") or meaning.using("supplier"):
        return
    for use in meaning.using("opening stock"):
        profile = use.profile
        if "available" in profile.heading.fields and profile.filled and len(meaning.survey.bidders) < 2:
            text = f"Whose stock is “{profile.title}”?"
            remedy = "Head it “Our stock” or “Supplier stock”."
            answer = inquiry.ask(f"stock:{profile.table.id}", profile.place, text, remedy, *_OPTIONS)
            use.field, use.reason = _OPTIONS.get(answer or "", ""), "You left it out."
