"""Wide layouts: the supplier, product or criterion that a column's headings give."""

import re
from collections import Counter
from itertools import groupby, pairwise, product

from ...data.names import has_legal_form
from ...data.text.words import listing
from ..inquiry import Inquiry
from ..kinds import fields_of
from ..tables.headings import read_heading, without_units
from ..tables.lines import is_figure, is_period
from ..values.tax import without_tax_remark
from .arithmetic import multiplies
from .bids import without_per_unit
from .clues import is_a_vendor_number, is_comparison, is_estimate, is_placeholder, says_direction
from .meaning import NOT_USED, Meaning, Use
from .profile import Profile

_OF_SITES = re.compile(r"(?i)\b(site|plant|location|depot|warehouse|region|branch|store|factor(y|ie))s?\b")
_BIDDER_NUMBER = re.compile(
    r"^(?:(?:bidder|vendor|supplier|bid)?\W*#?\d{1,2}\s*[:.)–-]|(?:bidder|vendor|supplier|contractor):)\s+(?=\w)",
    re.IGNORECASE,
)
_FOOTNOTE_MARK = re.compile(r"^[*^†‡]+|[*^†‡¹²³⁴]+$")
_STATED_FACT = re.compile(r"[^:：]{2,20}(: (?:net )?\d|：\w*\d)", re.IGNORECASE)
_END_OF_A_NAME = re.compile(
    r"((&|and|company|co|construction|contract(ors|ing)|builders|paving|services|supply|sons|group)\b\W*)+"
    r"(inc|llc|ltd|corp)?\W*",
    re.IGNORECASE,
)


def name_columns(meaning: Meaning, key: str, inquiry: Inquiry) -> None:
    """Gives each column of figures the name that stands over it."""
    uses = [use for use in meaning.values if _needs(use, key, meaning)]
    _name_known_sites(meaning)
    if key == "criterion":
        _name_criteria(uses, meaning)
    elif key == "period":
        _name_sites_or_periods(uses, meaning, inquiry)
    elif key and uses and (row := _naming_row(uses, key, meaning)) is not None:
        for use in uses:
            _name(use, key, _name_in(use, row, key, meaning), meaning)
    for use in meaning.values:
        if use.profile in meaning.survey.free and not use.across and not _stands_alone(use, meaning):
            use.leave_out(NOT_USED, is_doubtful=use.profile.filled)


def join_totals(meaning: Meaning) -> None:
    """A total under a name of its own is no further bid, if it is another's prices times the quantities."""
    prices = {use.across.get("supplier"): use for use in meaning.using("price")}
    totals = {use.across.get("supplier"): use for use in meaning.using("total")}
    bare = [use for name, use in prices.items() if name not in totals]
    for total in (use for name, use in totals.items() if name not in prices and not use.profile.told):
        for quantity, price in product(meaning.using("demand")[:1], reversed(bare)):
            if multiplies(quantity.profile, price.profile, total.profile, ones_count=True):
                total.across = dict(price.across)


def _name_sites_or_periods(uses: list[Use], meaning: Meaning, inquiry: Inquiry) -> None:
    """Headings such as Leeds and Derby, or Spring and Summer."""
    if len(uses) < 2 or any(use.profile.heading.fields or use.across for use in uses):
        return
    table = meaning.table
    options = {"Periods, one after another": "period", "Sites, all in one period": "site"}
    order = sorted(options, reverse=bool(_OF_SITES.search(" ".join(table.surroundings))))
    text = f"{listing((use.profile.own for use in uses), 3)} are read as {options[order[0]]}s."
    for use in uses:
        use.across[options[inquiry.assume(f"across:{table.id}", table.place, text, *order)]] = use.profile.own


def _name_known_sites(meaning: Meaning) -> None:
    known = meaning.survey.known
    if known.size("site") and "site" in fields_of(meaning.role) and not meaning.using("site"):
        for use in meaning.values:
            if site := known.within("site", " ".join(use.profile.labels)):
                use.across["site"] = site


def _needs(use: Use, key: str, meaning: Meaning) -> bool:
    sheet = fields_of(meaning.role)[use.field]
    is_a_mark = use.field == "score" and len(use.profile.labels) > 1
    is_a_bidders = sheet in (meaning.role, "Suppliers", "Discounts") or is_a_mark
    return is_a_bidders if key == "supplier" else sheet == meaning.role and use.field != "tax rate"


def _stands_alone(use: Use, meaning: Meaning) -> bool:
    """A heading with words to spare is read if it names the field and no plainer one does."""
    rivals = meaning.using(use.field)
    if use.profile.told or use.field in ("status", "other costs"):
        return True
    if use.field in use.profile.heading.fields or "carriage" in use.profile.heading.fields:
        return not any(each.profile.heading.sure for each in rivals)
    return len(rivals) == 1 and len(meaning.survey.free) == 1


def _name_in(use: Use, row: int, key: str, meaning: Meaning) -> str:
    profile, label, survey = use.profile, use.profile.stack[row], meaning.survey
    if survey.known.has(key, label):
        return label
    if key == "supplier" and meaning.role == "Offers":
        only_a_name = profile in survey.bidders and profile not in survey.prices
    else:
        only_a_name = profile in survey.free and use.field not in profile.heading.fields
    name = without_units(without_tax_remark(label)) if only_a_name else profile.parts[row]
    name = _firm_in(name, profile.stack[row - 1] if row else "") if key == "supplier" else name
    is_a_site = use.across.get("site", "\n") in name and not survey.known.within(key, name)
    return "" if is_period(name) or name in use.across.values() or is_a_site else name


def _firm_in(label: str, above: str) -> str:
    name = _BIDDER_NUMBER.sub("", without_per_unit(label))
    name = _FOOTNOTE_MARK.sub("", name).strip() or name
    return f"{above} {name}".strip() if _END_OF_A_NAME.fullmatch(name) and _may_be_a_name(above) else name


def _naming_row(uses: list[Use], key: str, meaning: Meaning) -> int | None:
    """Of the rows of headings, the one that holds the names: not ranks, addresses, quantities or sums."""
    survey, fields = meaning.survey, Counter(use.field for use in uses)
    main = "price" if fields["price"] > 1 else fields.most_common(1)[0][0]
    mains = [use for use in uses if use.field == main]
    counts = survey.quantity_row if key == "product" else None
    rows = [at for at, row in enumerate(meaning.table.headings) if row != counts]
    merits = {row: merit for row in rows if (merit := _as_names(mains, row, key, meaning))}
    return max(merits, key=merits.__getitem__, default=None)


def _as_names(uses: list[Use], row: int, key: str, meaning: Meaning) -> tuple[int, ...]:
    survey, first = meaning.survey, uses[0].profile
    labels = [_name_in(use, row, key, meaning) for use in uses]
    names = {name for name in labels if name and (key != "supplier" or _may_be_a_supplier(name, meaning))}
    known, companies = survey.known.count(key, names), sum(map(has_legal_form, names))
    # One column's own heading, such as "Price ex works", is no supplier unless it looks like one.
    is_a_bid = first in survey.bidders and first not in survey.prices
    is_a_bid = is_a_bid or companies > 0 or row < len(first.stack) - 1
    may_be_one = uses[0].field == "score" if uses[1:] else key != "supplier" or is_a_bid
    if not (known or len(names) > (0 if may_be_one else 1)):
        return ()
    real, runs = sum(map(_may_be_a_name, names)), sum(name in names for name, _ in groupby(labels))
    together = runs == len(names) or 2 * len(names) > len(labels)
    return known, 2 * real > len(names), companies, together, real, -row if real else row


def _may_be_a_supplier(label: str, meaning: Meaning) -> bool:
    """Not a figure other than a bidder's number, or a fact such as "Payment: 30 days"."""
    is_a_fact = _STATED_FACT.match(label) or (is_figure(label) and not is_a_vendor_number(label))
    return not is_a_fact or meaning.survey.known.has("supplier", label)


def _may_be_a_name(label: str) -> bool:
    is_address = re.match(r"\(?\d+\W", label)
    return not (is_address or is_placeholder(label) or is_comparison(label) or _is_rater(label))


def _name(use: Use, key: str, name: str, meaning: Meaning) -> None:
    profile = use.profile
    compares = any(map(is_comparison, [name] if name else profile.labels[:-1] * (key == "supplier")))
    compares = compares or (key == "supplier" and any(map(is_estimate, profile.labels)))
    if compares and not (meaning.survey.known.has(key, name) or profile.told == "bidder"):
        use.leave_out("It is the buyer's own figure or a comparison, not a bid.")
    elif name:
        use.across[key] = name
    elif use.field in ("price", "total", "score"):
        is_a_price = profile.heading.means("price") and profile.filled
        use.leave_out(f"No {key} is named over it.", is_doubtful=is_a_price)


def _name_criteria(uses: list[Use], meaning: Meaning) -> None:
    """Criteria of one name under different groups take those groups' names too."""
    has_directions = all(use.profile.labels[1:] and says_direction(use.profile.labels[-1]) for use in uses)
    names = {use: _criterion_and_groups(use.profile, has_directions) for use in uses}
    under = Counter(own[-1] for own in {tuple(each[-2:]) for each in names.values()})
    for use, own in names.items():
        is_repeated = under[own[-1]] > 1 and 2 * len(under) > len(uses)
        use.across["criterion"] = ": ".join(own[-2:]) if is_repeated else own[-1]
    for mark, weight in pairwise(sorted(meaning.values, key=lambda use: use.profile.index)):
        if weight.field == "weight":
            weight.across = dict(mark.across)


def _criterion_and_groups(profile: Profile, has_direction: bool) -> list[str]:
    labels = [label for label in profile.labels if not is_figure(label) and not is_period(label)]
    labels = labels[:-1] if has_direction else labels
    plain = [each for each in labels if not read_heading(each).means("score") and not _is_rater(each)]
    return plain[: plain.index(profile.own) + 1] if profile.own in plain else plain or labels or [profile.own]


def _is_rater(label: str) -> bool:
    return "rater" in read_heading(label).fields and len(label.split()) <= 2
