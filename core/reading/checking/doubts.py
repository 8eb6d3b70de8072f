"""Why a table's columns cannot be trusted, so that the user is asked to name them."""

from collections import defaultdict

from ..cells.grid import UNCALCULATED
from ..extracting.entry import Entry
from ..kinds import ORDERS
from ..meaning.clues import is_a_heading, mentions_a_sum
from ..meaning.meaning import Meaning
from ..values.dates import is_year

_OFFER = ("supplier", "product", "site", "period", "scenario")
_FEWEST_FAILING, _SHARE_FAILING = 5, 0.3


def doubt_about(meaning: Meaning) -> str:
    """Why the user may have to say what the table's columns are."""
    if meaning.said.confirmed:
        return ""
    if meaning.failing or (meaning.is_chosen and not meaning.role) or meaning.table.grid.hidden:
        return meaning.failing
    return _uncalculated(meaning) or (_partly_read(meaning) if meaning.role else _unread(meaning))


def _uncalculated(meaning: Meaning) -> str:
    for profile in () if meaning.using("price") else meaning.unused:
        if profile.cells[:1] == [UNCALCULATED]:
            remedy = "Open the file in a spreadsheet program and save it again."
            return f"The formulas under “{profile.title}” have no stored values. {remedy}"
    return ""


def _partly_read(meaning: Meaning) -> str:
    lacks_figures = not (meaning.values or meaning.recipe.once_each) and meaning.role != "Rules"
    is_open = lacks_figures or (not meaning.is_told and any(use.is_doubtful for use in meaning.uses))
    return "Not all of this table's columns are understood." if is_open else ""


def _unread(meaning: Meaning) -> str:
    survey = meaning.survey
    if survey.down("product") and survey.named("price") and not survey.holds("price"):
        return ""  # The blank form of lines that another table prices.
    figures = any(each.holds_figures and not each.heading.means("aside") for each in survey.profiles)
    names = any(each.cells and (not each.numeric or each.serial) for each in survey.profiles)
    doubt = "This table is not understood." if survey.table.header else "This table has no headings."
    return doubt if figures and names and not sums_up_bids(meaning) else ""


def sums_up_bids(meaning: Meaning) -> bool:
    """A list of the bidders with their totals."""
    survey = meaning.survey
    sums = (each for each in survey.others if each.priced or each.heading.means("total", "price"))
    has_totals = any(sums) or any(mentions_a_sum(each.title) for each in survey.others)
    return "product" not in survey.keys and survey.down("supplier") and has_totals


def why_failing(meaning: Meaning, entries: list[Entry]) -> str:
    """A weak guess at a key, a supplier named like a heading, or many rows that would each be a fault."""
    if meaning.said.confirmed or not meaning.role:
        return ""
    if (weak := _weak_product(meaning) or _weak_date(meaning)) or meaning.is_told:
        return weak
    if odd := _unread_money(meaning) or _odd_supplier(meaning):
        return odd
    count = len(meaning.lines)
    for cause, own in _failing_rows(meaning, entries).items():
        if len(own) >= max(_FEWEST_FAILING, _SHARE_FAILING * count):
            return f"As we read it, in {len(own):,} of its {count:,} rows {cause}."
    return ""


def _unread_money(meaning: Meaning) -> str:
    money = [use.profile.title for use in meaning.uses if use.is_doubtful and use.profile.measure.currency]
    is_open = money and meaning.role == "Offers" and not meaning.recipe.using("price", "total", "demand")
    return f"“{money[0]}” may be the price, or only a part of it." if is_open else ""


def _odd_supplier(meaning: Meaning) -> str:
    named = [meaning.constants.get("supplier"), *(each.supplier for each in meaning.recipe.using("price"))]
    odd = [name for name in named if name and is_a_heading(name)]
    odd = [name for name in odd if not (meaning.said.supplier or meaning.survey.known.has("supplier", name))]
    return f"As we read it, a supplier is called “{min(odd)}”." if odd else ""


def _weak_product(meaning: Meaning) -> str:
    survey, label = meaning.survey, meaning.survey.label
    if not label or label.told or label is not meaning.first("product"):
        return ""
    if survey.known.count("product", label.names):
        return ""
    texts = (each for each in meaning.unused if each.labels and not (each.numeric or each.dated))
    rival = next((each for each in texts if len(each.names) > 1 and not each.heading.sure), None)
    return f"“{label.title}” or “{rival.title}” could be the product." if rival else ""


def _weak_date(meaning: Meaning) -> str:
    date = meaning.first("period") if meaning.role in ORDERS else None
    if date and not date.told and all(map(is_year, date.names)) and not meaning.survey.known.size("need"):
        return f"“{date.title}” has only years, and would be the date of each purchase."
    return ""


def _failing_rows(meaning: Meaning, entries: list[Entry]) -> dict[str, set[int]]:
    failing: defaultdict[str, set[int]] = defaultdict(set)
    seen: dict[tuple[object, ...], object] = {}
    known, is_needed = meaning.survey.known, meaning.survey.is_needed
    for field in ("price", "demand", "quantity"):
        for entry in [each for each in entries if field in each.values]:
            value = entry.values[field]
            if type(value) is not float or (value < 0 and field != "quantity"):
                failing[f"the {field} is no number of 0 or more"].add(entry.place.row)
            elif field == "price" and entry.pack is None:
                is_another = seen.setdefault((*map(entry.values.get, _OFFER), entry.valid), value) != value
                if is_another and (not is_needed or known.needs(entry)):
                    failing["a supplier has another price for the same product"].add(entry.place.row)
    return failing
