"""Columns that their heading leaves in doubt: carriage, stock, a line's cost, and bare figures."""

import re
from statistics import median

from ...data.schema.sheets import SHEETS
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import mentions, read_heading, words_of
from .arithmetic import ONE_SIZE, multiplies, size_apart
from .evidence import Evidence, contenders, weigh
from .keys import repeats
from .meaning import BY_THE_USER, Meaning
from .profile import Profile
from .survey import Survey

_CARRIAGE = {"Once for each order": "order cost", "For every unit": "freight"}
_PER_ORDER = (
    "order|shipment|consignment|(per|/) ?(delivery|drop)|flat|fixed|pauschal|bestellung|lieferung|commande"
    "|pedido|forfait"
)
_PER_UNIT = r"\b(units?|each|ea|pcs?|piece|item|stuck|stk|unite|unitaire|unidad|unitario)\b"
_OF_A_PARCEL = "ship|deliver|postage|courier|handling|versand|liefer|porto|livraison|envio|spediz"
_STOCKS = {"Ours, so less is ordered": "opening stock", "The seller's limit": "available"}
_STOCKS["Neither: leave it out"] = ""
_NEAREST, _FARTHEST = 1.04, 1.5
"""Tax, freight and discounts put a line's total between these factors from its price times its quantity."""
_MAIN_FIELD = {"Offers": "price", "Demand": "demand", "Current plan": "quantity", "Open orders": "quantity"}
_MAIN_FIELD |= {"Carbon": "cap", "Criteria": "weight", "Suppliers": "order cost", "Currencies": "rate"}
_BESIDE_PRICES = {
    "Stock that each supplier has": "available",
    "Minimum orders": "min order",
    "Pack sizes": "order multiple",
    "Lead times": "lead time",
    "Nothing for the plan": "",
}


def settle_carriage(meaning: Meaning, inquiry: Inquiry) -> None:
    """Whether it is charged for each unit, or for each order."""
    if not (uses := meaning.using("carriage")):
        return
    profile, key = uses[0].profile, f"carriage:{meaning.table.id}"
    fields = contenders(_weigh_carriage(profile, meaning))
    if (len(fields) != 1 or inquiry.told(key)) and any(use.profile.filled for use in uses):
        text = f"Is “{profile.title}” charged once for each order, or for every unit?"
        remedy = "Add “per order” or “per unit” to its heading."
        answer = inquiry.ask(key, profile.place, text, remedy, *_CARRIAGE)
        fields = [_CARRIAGE.get(answer or "", "freight")]
    for use in uses:
        use.field = next(iter(fields), "freight")


def _weigh_carriage(profile: Profile, meaning: Meaning) -> dict[str, Evidence]:
    if profile.says(_PER_ORDER):
        return {"order cost": Evidence(9)}
    if profile.measure.per or profile.in_percent or profile.says(_PER_UNIT) or profile.own == "freight":
        return {"freight": Evidence(9)}
    beside = (use.profile for use in meaning.using("price") if use.profile.labels[:-1] == profile.labels[:-1])
    price = next(beside, None)
    shares = [a / b for a, b in zip(profile.numbers, price.numbers if price else (), strict=False) if a and b]
    varies, recurs = _by_seller(profile, meaning.survey)
    return {
        "order cost": weigh(
            (5, meaning.role == "Suppliers", "it is given for each supplier"),
            (4, profile.says(_OF_A_PARCEL), "that is how shipping is charged"),
            (4, max(shares, default=0) > 1, "it is more than the price"),
            (-5 if varies else 2, recurs, "it differs from product to product, or is the same for all"),
        ),
        "freight": weigh(
            (2, varies, "it differs from product to product"),
            (2, max(shares, default=1) < 1 / 3, "it is small beside the price"),
            (2.5, not price and meaning.role == "Offers", "it is given for each product"),
        ),
    }


def _by_seller(profile: Profile, survey: Survey) -> tuple[bool, bool]:
    """Whether some supplier has different charges, and whether some has several."""
    sellers = repeats(survey.best("supplier")) if survey.has("supplier") else [range(len(profile.texts))]
    charges = [[number for at in group if (number := profile.numbers[at])] for group in sellers]
    return any(len(set(each)) > 1 for each in charges), any(len(each) > 1 for each in charges)


def settle_stock(meaning: Meaning, inquiry: Inquiry) -> None:
    """Whose it is, where it stands beside the buyer's quantities and one seller's prices."""
    if meaning.role != "Offers" or meaning.using("supplier") or len(meaning.survey.bidders) > 1:
        return
    for use in meaning.using("opening stock"):
        if "available" in (profile := use.profile).heading.fields and profile.filled:
            text, remedy = f"Whose stock is “{profile.title}”?", "Head it “Our stock” or “Supplier stock”."
            answer = inquiry.ask(f"stock:{profile.table.id}", profile.place, text, remedy, *_STOCKS)
            use.field, use.reason = _STOCKS.get(answer or "", ""), BY_THE_USER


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
    elif apart >= _FARTHEST:
        text = f"“{total.title}” is far from “{quantity.title}” times “{price.title}”."
        text += " Which is what a line cost?"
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


def field_of_figures(meaning: Meaning, inquiry: Inquiry) -> str:
    """Under bare names or periods. A title such as "kg CO2e per unit" may say."""
    survey, role = meaning.survey, meaning.role
    if named := field_in_title(survey, role):
        return named
    if role == "Offers" and survey.twin and not any(each.told or each.priced for each in survey.free):
        return _beside_prices(survey, survey.twin, inquiry)
    return _MAIN_FIELD.get(role, "")


def field_in_title(survey: Survey, role: str) -> str:
    own = [each.name for each in SHEETS[role].values if each.kind == "number" and each.name != "available"]
    are_counts = all(each.whole and not each.priced for each in survey.free if each.numeric)
    for title in (*survey.table.captions, survey.table.grid.name):
        named = [name for name in own if name in read_heading(title).fields]
        if named := _term_in_title(title, named, are_counts) if role == "Offers" else named:
            return named[0]
    return ""


def _term_in_title(title: str, named: list[str], are_counts: bool) -> list[str]:
    heading = read_heading(title)
    if re.search("(?i)pric|bid|quot|tender|preis|prix|precio", title) and not heading.sure:
        return ["price"]
    if are_counts and (len(words_of(title)) < 5 or "available" in heading.fields):
        named += [name for name in ("available", "min order") if mentions(title, name)]
    terms = {"carriage": "carriage", "lead time": "lead time", "pack size": "order multiple"}
    return named + [field for name, field in terms.items() if heading.means(name)]


def _beside_prices(survey: Survey, twin: Survey, inquiry: Inquiry) -> str:
    """A second table of the same suppliers and products is seldom a second price list."""
    key, place = f"figures:{survey.table.id}", survey.table.place
    pairs = [(a, b) for a in survey.bidders for b in twin.bidders if a.own == b.own]
    are_alike = len(survey.table.sample) == len(twin.table.sample)
    are_alike = are_alike and all(size_apart(a, b) <= ONE_SIZE for a, b in pairs)
    are_counts = all(a.whole for a, _ in pairs) and any(0 in a.numbers or not b.whole for a, b in pairs)
    if are_counts and not are_alike:
        text = "These counts are no prices, and are read as the stock that each supplier has."
        return _BESIDE_PRICES[inquiry.assume(key, place, text, *_BESIDE_PRICES)]
    where = twin.table.place._replace(file="")
    text = f"The prices of these suppliers are in {where}. What does this table hold?"
    answer = inquiry.ask(key, place, text, "Give it a title that says so.", *_BESIDE_PRICES)
    return _BESIDE_PRICES.get(answer or "", "available")
