"""Wide layouts: the supplier, product or criterion that a column's headings give."""

import re
from collections import Counter, defaultdict
from itertools import groupby, pairwise

from ...data.names import has_legal_form
from ...data.text.words import listing
from ..cells.grid import text_of
from ..inquiry import Inquiry
from ..kinds import fields_of
from ..tables.headings import read_heading, without_units
from ..tables.lines import is_figure, is_period
from ..values.tax import without_tax_remark
from .arithmetic import multiplies
from .bids import without_per_unit
from .clues import is_a_vendor_number, is_comparison, is_estimate, is_placeholder, says_direction
from .meaning import NOT_USED, Meaning, Use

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
        for mark, weight in pairwise(sorted(meaning.values, key=lambda use: use.profile.index)):
            if weight.field == "weight":
                weight.across = dict(mark.across)
    elif key == "period":
        if len(uses) > 1 and not any(use.profile.heading.fields or use.across for use in uses):
            key = _sites_or_periods(uses, meaning, inquiry)
            for use in uses:
                use.across[key] = use.profile.own
    elif key and (row := _naming_row(uses, key, meaning)) is not None:
        for use in uses:
            _name(use, key, _name_in(use, row, key, meaning), meaning)
    for use in meaning.values:
        if use.profile in meaning.survey.free and not use.across and not _stands_alone(use, meaning):
            use.leave_out(NOT_USED, is_doubtful=use.profile.filled)


def join_totals(meaning: Meaning, key: str) -> None:
    """A total under a name of its own is no further bid, if it is another's prices times the quantities."""
    prices, totals = (
        {use.across.get(key): use for use in meaning.using(name)} for name in ("price", "total")
    )
    bare = [use for name, use in prices.items() if name not in totals]
    for quantity in meaning.using("demand")[:1]:
        for total in (use for name, use in totals.items() if name not in prices and not use.profile.told):
            fitting = (
                each
                for each in bare
                if multiplies(quantity.profile, each.profile, total.profile, ones_count=True)
            )
            total.across = next((dict(each.across) for each in fitting), total.across)


def _name_known_sites(meaning: Meaning) -> None:
    known = meaning.survey.known
    if known.size("site") and "site" in fields_of(meaning.role) and not meaning.using("site"):
        for use in meaning.values:
            if site := known.within("site", " ".join(use.profile.labels)):
                use.across["site"] = site


def _sites_or_periods(uses: list[Use], meaning: Meaning, inquiry: Inquiry) -> str:
    """Headings such as Leeds and Derby, or Spring and Summer."""
    table, names = meaning.table, listing((use.profile.own for use in uses), 3)
    options = {"Periods, one after another": "period", "Sites, all in one period": "site"}
    order = sorted(options, reverse=bool(_OF_SITES.search(" ".join(table.surroundings))))
    text = f"{names} are read as {options[order[0]]}s."
    return options[inquiry.assume(f"across:{table.id}", table.place, text, *order)]


def _needs(use: Use, key: str, meaning: Meaning) -> bool:
    sheet = fields_of(meaning.role)[use.field]
    return (sheet == meaning.role and use.field != "tax rate") or (
        key == "supplier"
        and (sheet in ("Suppliers", "Discounts") or use.field == "tax rate" or _is_a_bidders_mark(use))
    )


def _is_a_bidders_mark(use: Use) -> bool:
    return use.field == "score" and len(use.profile.labels) > 1


def _stands_alone(use: Use, meaning: Meaning) -> bool:
    """A heading with words to spare is read if it names the field and no plainer one does."""
    rivals = meaning.using(use.field)
    if use.profile.told or use.field in ("status", "other costs"):
        return True
    if use.field in use.profile.heading.fields or "carriage" in use.profile.heading.fields:
        return not any(each.profile.heading.sure for each in rivals)
    return len(rivals) == 1 and len(meaning.survey.free) == 1


def _name_in(use: Use, row: int, key: str, meaning: Meaning) -> str:
    profile, label = use.profile, use.profile.stack[row]
    if meaning.survey.known.has(key, label):
        return label
    survey = meaning.survey
    if key == "supplier" and meaning.role == "Offers":
        only_a_name = profile in survey.bidders and profile not in survey.prices
    else:
        only_a_name = profile in survey.free and use.field not in profile.heading.fields
    name = without_units(without_tax_remark(label)) if only_a_name else profile.parts[row]
    if key == "supplier":
        name = _BIDDER_NUMBER.sub("", without_per_unit(name))
        name = _FOOTNOTE_MARK.sub("", name).strip() or name
        if row and _END_OF_A_NAME.fullmatch(name) and _may_be_a_name(profile.stack[row - 1]):
            name = f"{profile.stack[row - 1]} {name}".strip()
    is_a_site = use.across.get("site", "\n") in name and not survey.known.within(key, name)
    return "" if is_period(name) or name in use.across.values() or is_a_site else name


def _naming_row(uses: list[Use], key: str, meaning: Meaning) -> int | None:
    """Of the rows of headings, the one that holds the names: not ranks, addresses or sums."""
    if not uses:
        return None
    fields = Counter(use.field for use in uses)
    main = "price" if fields["price"] > 1 else fields.most_common(1)[0][0]
    mains, lowest = [use for use in uses if use.field == main], len(uses[0].profile.stack) - 1
    merits = {}
    for row in range(lowest + 1):
        labels = [_name_in(use, row, key, meaning) for use in mains]
        names = {
            name
            for name in labels
            if name and (key != "supplier" or not _is_no_name(name) or meaning.survey.known.has(key, name))
        }
        if key == "product" and labels == _quantities(mains, meaning):
            continue
        known, companies = meaning.survey.known.count(key, names), sum(map(has_legal_form, names))
        # One column's own heading, such as "Price ex works", is no supplier unless it looks like one.
        is_a_bid = (
            mains[0].profile in meaning.survey.bidders and mains[0].profile not in meaning.survey.prices
        )
        lone = len(mains) == 1 and (key != "supplier" or companies or row < lowest or is_a_bid)
        if known or len(names) > 1 or (names and (lone or (main == "score" and len(mains) > 1))):
            real = sum(map(_may_be_a_name, names))
            together = len([name for name, _ in groupby(labels) if name in names]) == len(names)
            merits[row] = (
                known,
                2 * real > len(names),
                companies,
                together or 2 * len(names) > len(labels),
                real,
                -row if real else row,
            )
    return max(merits, key=merits.__getitem__, default=None)


def _is_no_name(label: str) -> bool:
    """A figure other than a bidder's number, or a fact such as "Payment: 30 days"."""
    return bool(_STATED_FACT.match(label)) or (is_figure(label) and not is_a_vendor_number(label))


def _quantities(uses: list[Use], meaning: Meaning) -> list[str]:
    row, rows = meaning.survey.quantity_row, meaning.survey.table.grid.rows
    return [] if row is None else [text_of(rows[row][use.profile.index]) for use in uses]


def _may_be_a_name(label: str) -> bool:
    is_address = re.match(r"\(?\d+\W", label)
    return not (is_address or is_placeholder(label) or is_comparison(label) or _is_rater(label))


def _name(use: Use, key: str, name: str, meaning: Meaning) -> None:
    profile = use.profile
    known = meaning.survey.known.has(key, name) or profile.told == "bidder"
    compares = is_comparison(name) if name else any(map(is_comparison, profile.labels[:-1]))
    if key == "supplier" and not known and (compares or any(map(is_estimate, profile.labels))):
        use.leave_out("It is the buyer's own figure or a comparison, not a bid.")
    elif key == "product" and not known and is_comparison(name):
        use.leave_out("It is worked out from the other columns.")
    elif name:
        use.across[key] = name
    elif use.field in ("price", "total", "score"):
        use.leave_out(
            f"No {key} is named over it.", is_doubtful=profile.heading.means("price") and profile.filled
        )


def _name_criteria(uses: list[Use], meaning: Meaning) -> None:
    has_directions = all(
        len(use.profile.labels) > 1 and says_direction(use.profile.labels[-1]) for use in uses
    )

    def names(use: Use) -> list[str]:
        labels = [label for label in use.profile.labels if not is_figure(label) and not is_period(label)]
        labels = labels[:-1] if has_directions else labels
        plain = [each for each in labels if not read_heading(each).means("score") and not _is_rater(each)]
        own = use.profile.own
        return plain[: plain.index(own) + 1] if own in plain else plain or labels or [own]

    under = defaultdict(set)
    for use in uses:
        under[names(use)[-1]].add(tuple(each for each in names(use)[-2:-1]))
    for use in uses:
        *groups, own = names(use)
        repeated = len(under[own]) > 1 and len(under) * 2 > len(uses)
        use.across["criterion"] = f"{groups[-1]}: {own}" if repeated and groups else own


def _is_rater(label: str) -> bool:
    return "rater" in read_heading(label).fields and len(label.split()) <= 2
