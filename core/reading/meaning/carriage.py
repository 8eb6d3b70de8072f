"""Whether a charge for carriage is for each unit, or for each order."""

import re

from ..inquiry import Inquiry
from ..values.units import plain
from .evidence import Evidence, contenders, weigh
from .keys import repeats
from .meaning import Meaning
from .profile import Profile

_OPTIONS = {"Once for each order": "order cost", "For every unit": "freight"}
_PER_ORDER = re.compile(
    r"order|shipment|consignment|(per|/) ?(delivery|drop)|flat|fixed|pauschal|bestellung|lieferung|commande"
    r"|pedido|forfait"
)
_PER_UNIT = re.compile(r"\b(units?|each|ea|pcs?|piece|item|stuck|stk|unite|unitaire|unidad|unitario)\b")
_OF_A_PARCEL = re.compile(
    r"ship|deliver|postage|courier|handling|versand|liefer|porto|livraison|envio|spediz"
)


def settle_carriage(meaning: Meaning, inquiry: Inquiry) -> None:
    uses = meaning.using("carriage")
    if not uses:
        return
    profile = uses[0].profile
    fields = contenders(_weigh(profile, meaning))
    if len(fields) != 1 and any(use.profile.filled for use in uses):
        text = f"Is “{profile.title}” charged once for each order, or for every unit?"
        remedy = "Add “per order” or “per unit” to its heading."
        answer = inquiry.ask(f"carriage:{meaning.survey.table.id}", profile.place, text, remedy, *_OPTIONS)
        fields = [_OPTIONS.get(answer or "", "freight")]
    for use in uses:
        use.field = next(iter(fields), "freight")


def _weigh(profile: Profile, meaning: Meaning) -> dict[str, Evidence]:
    survey, own = meaning.survey, plain(profile.own).replace("_", " ")
    prices = [use.profile for use in meaning.using("price") if use.profile.labels[:-1] == profile.labels[:-1]]
    pairs = [
        (a, b) for each in prices[:1] for a, b in zip(profile.numbers, each.numbers, strict=True) if a and b
    ]
    sellers = (
        repeats(survey.keys["supplier"][:1])
        if "supplier" in survey.keys
        else [list(range(len(profile.texts)))]
    )
    charges = [[number for at in group if (number := profile.numbers[at])] for group in sellers]
    varies = any(len(set(each)) > 1 for each in charges)
    per_unit = profile.measure.per or profile.in_percent or _PER_UNIT.search(own) or profile.own == "freight"
    return {
        "order cost": weigh(
            (9, _PER_ORDER.search(own), "its heading says so"),
            (5, meaning.role == "Suppliers", "it is given for each supplier"),
            (4, _OF_A_PARCEL.search(own), "that is how shipping is charged"),
            (4, any(charge > price for charge, price in pairs), "it is more than the price"),
            (2, not varies and any(len(each) > 1 for each in charges), "it is the same for all products"),
            (-5, varies, "it differs from product to product"),
        ),
        "freight": weigh(
            (12, per_unit and not _PER_ORDER.search(own), "its heading says so"),
            (2, varies, "it differs from product to product"),
            (2, pairs and all(charge < price / 3 for charge, price in pairs), "it is small beside the price"),
            (2.5, not prices and meaning.role == "Offers", "it is given for each product"),
        ),
    }
