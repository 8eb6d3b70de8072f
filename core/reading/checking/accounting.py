"""Every table, column and row is used, known to be harmless, or named in a warning."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ...data.messages import Place
from ...data.names import near_match
from ...text.words import counted, listing
from ..cells.grid import Grid
from ..entries.breaks import has_several_prices
from ..entries.entry import Entry
from ..inquiry import Inquiry, Level, flag
from ..meaning.across import NO_SUPPLIER
from ..meaning.bids import shows_prices
from ..meaning.clues import is_a_heading, mentions_a_sum
from ..meaning.fields import BY_SUPPLIER
from ..meaning.mapping import headings_of
from ..meaning.meaning import NOT_USED, ORDERS, Meaning, Use, fields_of
from ..meaning.rejected import NOT_VALID
from ..meaning.rows import A_CREDIT, DEAD, DEAD_BY_REMARK, LOST, NO_NAME, remark_columns
from ..meaning.statuses import is_bare_status, mentions_an_end, standing_of
from ..values.numbers import says_nothing
from ..values.units import currency_in, pack_in, plain

_WARNED_ROWS = {
    NO_NAME: "Rows with figures but no name",
    LOST: "Rows with an error in place of their product",
    A_CREDIT: "Rows that only deduct from the bids",
    NOT_VALID: "Rows whose bid is marked as not valid",
    DEAD_BY_REMARK: "Rows with a remark such as “cancelled”",
}
_OFFER = ("supplier", "product", "period", "scenario")
_PER = re.compile(r"(?:/|\b(?i:per|au|le|pro|je|por|par)\s)\s*([^\W\d]+)\W*$")
_FEWEST_FAILING, _SHARE_FAILING = 5, 0.3


def account_for(meaning: Meaning, inquiry: Inquiry) -> None:
    """Says in one note what the table was taken for, and warns of what may have been missed."""
    table = meaning.survey.table
    if not meaning.role:
        if not doubt_about(meaning):
            inquiry.note(table.place, f"This table is left out. {meaning.reason}")
        return
    role = "purchases" if meaning.role == "Current plan" else meaning.role
    named = [f"for the {key} {name}" for key, name in meaning.constants.items()]
    rows = counted(len(table.body) - len(meaning.left_out), "row")
    text = " ".join([f"Read as {role}", *named, f"({rows})."])
    unused = [use for use in meaning.uses if not use.field and use.profile.cells]
    if titles := [f"“{use.profile.title}”" for use in unused if use.profile.title]:
        text += f" Columns left out: {listing(titles)}."
    if meaning.left_out:
        text += f" Rows left out: {listing(str(row + 1) for row in meaning.left_out)}."
    inquiry.note(table.place, f"{text} {meaning.reason}".strip())
    _account_for_rows(meaning, inquiry)
    _account_for_statuses(meaning, inquiry)
    _account_for_columns(meaning, unused, inquiry)
    _name_inferences(meaning, inquiry)
    _name_bidders(meaning, inquiry)
    _account_for_price_units(meaning, inquiry)


def _account_for_rows(meaning: Meaning, inquiry: Inquiry) -> None:
    sheet = meaning.survey.table.grid.place()
    by_reason: defaultdict[str, list[str]] = defaultdict(list)
    for row, reason in meaning.left_out.items():
        by_reason[reason].append(str(row + 1))
    for reason, rows in _WARNED_ROWS.items():
        if reason in by_reason and not (reason == NOT_VALID and meaning.rejected):
            inquiry.note(sheet, f"{rows} are left out: {listing(by_reason[reason])}.", "warning")
    if meaning.unnamed:
        names = listing(f"“{name}”" for name in meaning.unnamed.values())
        inquiry.note(sheet, f"Lines with no product are read as products of their own: {names}.", "warning")


def _quoted(texts: Sequence[str]) -> str:
    return listing((f"“{text[:60]}”" for text in texts), 4)


def _account_for_statuses(meaning: Meaning, inquiry: Inquiry) -> None:
    # Leaving out a purchase lowers the demand, which the buyer would not see.
    level: Level = "warning" if meaning.role in ORDERS else "assumption"
    count = sum(reason == DEAD for reason in meaning.left_out.values())
    for profile in (use.profile for use in meaning.using("status")):
        standings = {name: standing_of(name, profile.own) for name in profile.names if not says_nothing(name)}
        if count and (
            dead := [name for name, standing in standings.items() if standing in ("dead", "returned")]
        ):
            text = f"{counted(count, 'row')} with {_quoted(dead)} under “{profile.title}”"
            inquiry.note(profile.place, f"{text} {'is' if count == 1 else 'are'} left out.", level)
        if len(standings) > 1 and (unknown := [name for name, standing in standings.items() if not standing]):
            text = f"Rows with {_quoted(unknown)} under “{profile.title}” count like the others."
            inquiry.note(profile.place, f"{text} Remove any that should not.", "warning")
    for profile in (use.profile for use in remark_columns(meaning)):
        if said := [
            name for name in profile.names[:2000] if mentions_an_end(name) and not is_bare_status(name)
        ]:
            inquiry.note(profile.place, f"Rows that say {_quoted(said)} still count. Check them.", "warning")


def _account_for_columns(meaning: Meaning, unused: list[Use], inquiry: Inquiry) -> None:
    table = meaning.survey.table
    for use in (each for each in unused if each.reason == NO_SUPPLIER and each.profile.filled):
        if use.profile.heading.means("price"):
            text = "These prices have no bidder's name over them, and are left out."
            inquiry.note(
                use.profile.place, f"{text} Check that each name stands over its own prices.", "warning"
            )
    for profile in (use.profile for use in meaning.using("pack size") if not use.profile.numeric):
        if unread := [name for name in profile.names if any(map(str.isdigit, name)) and not pack_in(name)]:
            text = f"No pack size is read in {_quoted(unread)}. Check that prices and demand agree in unit."
            inquiry.note(profile.place, text, "warning")
    doubtful = [use for use in unused if use.is_doubtful]
    if not doubtful:
        return
    headings = headings_of(meaning.survey.profiles)
    what = "figures" if all(use.profile.numeric for use in doubtful) else "entries"
    first, missing = (
        headings[doubtful[0].profile],
        [name for name in fields_of(meaning.role) if not meaning.using(name)],
    )
    text = f"The {what} under {listing((f'“{headings[use.profile]}”' for use in doubtful), 8)} are left out."
    if meaning.role in ORDERS:
        # Where the lines multiply out, no other column can be their price or quantity.
        level: Level = "assumption" if any(use.profile.multiplies for use in meaning.uses) else "warning"
        inquiry.note(table.place, f"{text} Of a purchase, only its quantity and its price count.", level)
        return
    text += f" {doubtful[0].reason}" if len(doubtful) == 1 and doubtful[0].reason != NOT_USED else ""
    refused = doubtful[0].profile.heading.fields if BY_SUPPLIER in doubtful[0].reason.lower() else ()
    meant = "defect rate" if "return rate" in refused else near_match(doubtful[0].profile.own, missing)
    meant = None if meant in refused else meant
    text += f" Did you mean “{meant}”?" if meant else ""
    advice = flag("column", f"{first}={meant or ('score' if meaning.role == 'Scores' else 'MEANING')}")
    place = doubtful[0].profile.place if len(doubtful) == 1 else table.place
    inquiry.note(place, f"{text} If they matter, say what they are, as in {advice}.", "warning")


def _name_inferences(meaning: Meaning, inquiry: Inquiry) -> None:
    """Of columns that were told by their values alone."""
    survey = meaning.survey
    for use in meaning.uses:
        if use.profile is survey.inferred and use.field == "supplier":
            inquiry.note(use.profile.place, f"“{use.profile.title}” is read as the supplier.", "warning")
        elif use.field == "product" and use.profile is survey.label and _has_rival_labels(meaning):
            inquiry.note(use.profile.place, f"“{use.profile.title}” is read as the product.", "warning")
        elif (
            use.field == "supplier"
            and len(meaning.using("supplier")) == 1
            and "manufactur" in plain(use.profile.own)
        ):
            text = f"The orders go to the firms under “{use.profile.title}”."
            inquiry.note(
                use.profile.place, f"{text} If another firm sells them, add a column “Supplier”.", "warning"
            )
        elif use.field == "from quantity" and not use.profile.heading.sure:
            text = f"“{use.profile.title}” is read as the quantity from which each price holds."
            inquiry.note(use.profile.place, text, "warning")
    if meaning.role == "Demand" and "supplier" in survey.keys and survey.is_needed and not survey.prices:
        text = "This table names suppliers, yet its quantities are read as demand a second time."
        inquiry.note(survey.table.place, f"{text} Check that they are not past purchases.", "warning")


def _name_bidders(meaning: Meaning, inquiry: Inquiry) -> None:
    """Whole numbers under unknown headings may as well be shelves, sizes or counts."""
    survey = meaning.survey
    bare = [
        use for use in meaning.using("price") if use.profile in survey.bidders and "supplier" in use.across
    ]
    if not bare:
        return
    is_totalled = any(each.agrees for each in meaning.agreements)
    # Round prices under plain names are an ordinary tabulation. Single digits are as often ranks or places.
    is_past_digits = any((number or 0) >= 10 for use in bare for number in use.profile.numbers)
    if (
        is_totalled
        or is_past_digits
        or survey.prices
        or any(shows_prices(use.profile, survey) for use in bare)
    ):
        names = listing((use.across["supplier"] for use in bare), 8)
        inquiry.note(survey.table.place, f"These are read as bidders: {names}.", "assumption")
        return
    headings = headings_of(survey.profiles)
    names, first = listing((f"“{headings[use.profile]}”" for use in bare), 8), headings[bare[0].profile]
    text = f"The figures under {names} are read as bidders' prices, though nothing says that they are money."
    text += f" Check that these are suppliers. To confirm it, answer {flag('column', f'{first}=bidder')},"
    inquiry.note(
        survey.table.place, f"{text} or to leave one out, {flag('column', f'{first}=ignore')}.", "warning"
    )


def _account_for_price_units(meaning: Meaning, inquiry: Inquiry) -> None:
    """ "Per" something unknown, or per M, which is a thousand as often as a metre."""
    for profile in (use.profile for use in meaning.using("price")):
        found, measure = _PER.search(profile.own), profile.measure
        if not found or measure.factor != 1 or currency_in(found[1]):
            continue
        is_understood = measure.per or (profile.heading.sure and not profile.heading.rest)
        if found[1] == "M" or not is_understood:
            text = f"“{profile.title}” is read as the price of one unit of the demand."
            inquiry.note(
                profile.place, f"{text} If it is for more, head it “Price per 100” or the like.", "warning"
            )


def _has_rival_labels(meaning: Meaning) -> bool:
    """Another column of names under an unknown heading could as well be the product."""
    unused = [use.profile for use in meaning.uses if not use.field and use.profile.labels]
    rivals = [each for each in unused if len(each.names) > 1 and not (each.numeric or each.heading.sure)]
    return bool(rivals) and not meaning.survey.is_needed


def doubt_about(meaning: Meaning) -> str:
    """Why the user may have to say what the table's columns are."""
    survey = meaning.survey
    if meaning.failing or (meaning.is_chosen and not meaning.role) or survey.table.grid.hidden:
        return meaning.failing
    if meaning.role:
        lacks_figures = not meaning.values and meaning.role != "Rules"
        is_open = lacks_figures or any(use.is_doubtful for use in meaning.uses)
        return "Not all of this table's columns are understood." if is_open else ""
    figures = [each for each in survey.profiles if each.numeric and each.filled and not each.dated]
    figures = [
        each
        for each in figures
        if not (each.holds_years or each.heading.means("aside") or each.heading.wordy < 0)
    ]
    names = [each for each in survey.profiles if each.cells and (not each.numeric or each.serial)]
    return "This table is not understood." if figures and names and not _sums_up_bids(meaning) else ""


def _sums_up_bids(meaning: Meaning) -> bool:
    """A list of the bidders with their totals."""
    survey = meaning.survey
    has_totals = any(
        mentions_a_sum(each.title) or each.priced or each.heading.means("total", "price")
        for each in survey.others
    )
    return "product" not in survey.keys and survey.down("supplier") and has_totals


def find_failing(meaning: Meaning, entries: list[Entry], corrected: set[str]) -> None:
    """Where many rows would each be a fault, a column is wrongly read, and that is what to ask about."""
    if any(use.profile.told for use in meaning.uses) or meaning.survey.table.id in corrected:
        return
    known = meaning.survey.known
    bidders = {use.across.get("supplier", "") for use in meaning.using("price") if not meaning.survey.whose}
    if odd := [name for name in bidders if is_a_heading(name) and not known.has("supplier", name)]:
        meaning.failing = f"As we read it, a supplier is called “{min(odd)}”."
    failing: defaultdict[str, set[int]] = defaultdict(set)
    seen: dict[tuple[object, ...], object] = {}
    may_clash = has_several_prices(entries)
    for field in ("price", "demand", "quantity"):
        for entry in [each for each in entries if field in each.values]:
            value = entry.values[field]
            if type(value) is not float or (value < 0 and field != "quantity"):
                failing[f"the {field} is no number of 0 or more"].add(entry.place.row)
            elif may_clash and field == "price" and entry.pack is None:
                offer = (*map(entry.values.get, _OFFER), entry.valid)
                if seen.setdefault(offer, value) != value:
                    failing["a supplier has another price for the same product"].add(entry.place.row)
    rows = len(meaning.survey.table.body) - len(meaning.left_out)
    for cause, own in failing.items():
        if len(own) >= max(_FEWEST_FAILING, _SHARE_FAILING * rows):
            meaning.failing = f"As we read it, in {len(own):,} of its {rows:,} rows {cause}."


def account_for_file(grids: Sequence[Grid], meanings: list[Meaning], gives: bool, inquiry: Inquiry) -> None:
    with_tables = {meaning.survey.table.grid for meaning in meanings}
    if not any(meaning.role or meaning.is_chosen or doubt_about(meaning) for meaning in meanings):
        hidden = " Its hidden sheets are not read." if any(grid.hidden for grid in grids) else ""
        inquiry.barren.append(
            (grids[0].file, f"No table of demand, prices or scores was recognised in this file.{hidden}")
        )
    elif not gives and any(meaning.role for meaning in meanings):
        inquiry.note(Place(grids[0].file), "None of this file's rows is used.", "warning")
    for grid in grids:
        if grid not in with_tables and grid.name:
            inquiry.note(grid.place(), "No table was found on this sheet.")
