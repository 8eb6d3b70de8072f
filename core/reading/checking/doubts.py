"""Why a table's columns cannot be trusted, so that the user is asked to name them."""

from collections import defaultdict

from ..cells.grid import UNCALCULATED
from ..extracting.entry import Entry
from ..kinds import ORDERS
from ..meaning.clues import is_a_firm, is_a_heading, mentions_a_sum
from ..meaning.meaning import Meaning
from ..values.dates import is_year

_OFFER = ("supplier", "product", "site", "period", "scenario")
_FEWEST_FAILING, _SHARE_FAILING = 5, 0.3


def doubt_about(meaning: Meaning) -> str:
    """Why the user may have to say what the table's columns are."""
    survey = meaning.survey
    if meaning.said.confirmed:
        return ""
    if meaning.failing or (meaning.is_chosen and not meaning.role) or survey.table.grid.hidden:
        return meaning.failing
    unused = (use.profile for use in meaning.uses if not (use.field or use.profile.told))
    if not meaning.using("price") and (
        blank := [each.title for each in unused if each.cells[:1] == [UNCALCULATED]]
    ):
        remedy = "Open the file in a spreadsheet program and save it again."
        return f"The formulas under “{blank[0]}” have no stored values. {remedy}"
    if meaning.role:
        lacks_figures = not meaning.values and meaning.role != "Rules"
        is_open = lacks_figures or (not meaning.is_told and any(use.is_doubtful for use in meaning.uses))
        return "Not all of this table's columns are understood." if is_open else ""
    if survey.down("product") and survey.named("price") and not survey.holds("price"):
        return ""  # The blank form of lines that another table prices.
    figures = [each for each in survey.profiles if each.numeric and each.filled and not each.dated]
    figures = [
        each for each in figures if not (each.holds_years or each.heading.means("aside") or each.holds_codes)
    ]
    names = [each for each in survey.profiles if each.cells and (not each.numeric or each.serial)]
    doubt = "This table is not understood." if survey.table.header else "This table has no headings."
    return doubt if figures and names and not sums_up_bids(meaning) else ""


def sums_up_bids(meaning: Meaning) -> bool:
    """A list of the bidders with their totals."""
    survey = meaning.survey
    has_totals = any(
        mentions_a_sum(each.title) or each.priced or each.heading.means("total", "price")
        for each in survey.others
    )
    return "product" not in survey.keys and survey.down("supplier") and has_totals


def why_failing(meaning: Meaning, entries: list[Entry]) -> str:
    """A weak guess at a key, a supplier named like a heading, or many rows that would each be a fault."""
    if meaning.said.confirmed or not meaning.role:
        return ""
    if weak := _weak_key(meaning):
        return weak
    if meaning.is_told:
        return ""
    money = [use.profile.title for use in meaning.uses if use.is_doubtful and use.profile.measure.currency]
    if money and meaning.role == "Offers" and not meaning.recipe.using("price", "total", "demand"):
        return f"“{money[0]}” may be the price, or only a part of it."
    known = meaning.survey.known
    named = {each.supplier for each in meaning.recipe.using("price")} | {
        meaning.constants.get("supplier", "")
    }
    rows = meaning.table.headings
    # A lone name that is cut off from the headings by empty rows is more often a word of the letterhead.
    is_adrift = len(named - {""}) == 1 and meaning.runs_across("supplier") and rows[-1] - rows[0] > len(rows)
    odd = [name for name in named - {""} if is_a_heading(name) or (is_adrift and not is_a_firm(name))]
    if odd := [name for name in odd if not known.has("supplier", name)]:
        return "" if meaning.said.supplier else f"As we read it, a supplier is called “{min(odd)}”."
    count = len(meaning.lines)
    for cause, own in _failing_rows(meaning, entries).items():
        if len(own) >= max(_FEWEST_FAILING, _SHARE_FAILING * count):
            return f"As we read it, in {len(own):,} of its {count:,} rows {cause}."
    return ""


def _weak_key(meaning: Meaning) -> str:
    survey = meaning.survey
    unused = [
        use.profile for use in meaning.uses if not (use.field or use.profile.told) and use.profile.labels
    ]
    rivals = [
        each
        for each in unused
        if len(each.names) > 1 and not (each.numeric or each.dated or each.heading.sure)
    ]
    for profile in (use.profile for use in meaning.using("product")[:1]):
        if (
            profile is survey.label
            and rivals
            and not (survey.is_needed or survey.known.count("product", profile.names))
        ):
            return f"“{profile.title}” or “{rivals[0].title}” could be the product."
    for profile in (use.profile for use in meaning.using("period")[:1] if meaning.role in ORDERS):
        if not profile.told and all(map(is_year, profile.names)) and not survey.known.size("need"):
            return f"“{profile.title}” has only years, and would be the date of each purchase."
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
