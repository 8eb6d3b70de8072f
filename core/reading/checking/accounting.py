"""Every table, column and row is used, known to be harmless, or named in a warning."""

from collections import defaultdict
from collections.abc import Sequence

from ...data.messages import Place
from ...data.names import near_match
from ...data.text.words import counted, listing
from ..cells.grid import UNCALCULATED, Grid
from ..entries.entry import Entry
from ..inquiry import Inquiry, Level, flag
from ..meaning.across import NO_SUPPLIER
from ..meaning.clues import is_a_heading, mentions_a_sum
from ..meaning.fields import BY_SUPPLIER
from ..meaning.mapping import headings_of
from ..meaning.meaning import NOT_USED, ORDERS, Meaning, Use, fields_of
from ..meaning.rejected import NOT_VALID
from ..meaning.rows import A_CREDIT, LOST, NO_NAME
from ..meaning.ruled_out import DEAD_BY_REMARK
from ..values.units import pack_in
from .inferences import name_inferences
from .standings import account_for_statuses, quoted

_WARNED_ROWS = {
    NO_NAME: "Rows with figures but no name",
    LOST: "Rows with an error in place of their product",
    A_CREDIT: "Rows that only deduct from the bids",
    NOT_VALID: "Rows whose bid is marked as not valid",
    DEAD_BY_REMARK: "Rows with a remark such as “cancelled”",
}
_OFFER = ("supplier", "product", "period", "scenario")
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
    if titles := [f"“{use.profile.title}”" for use in unused]:
        text += f" Columns left out: {listing(titles)}."
    if meaning.left_out:
        text += f" Rows left out: {listing(str(row + 1) for row in meaning.left_out)}."
    inquiry.note(table.place, f"{text} {meaning.reason}".strip())
    _account_for_rows(meaning, inquiry)
    account_for_statuses(meaning, inquiry)
    _account_for_columns(meaning, unused, inquiry)
    name_inferences(meaning, inquiry)


def _account_for_rows(meaning: Meaning, inquiry: Inquiry) -> None:
    sheet = meaning.survey.table.grid.place()
    by_reason: defaultdict[str, list[str]] = defaultdict(list)
    for row, reason in meaning.left_out.items():
        by_reason[reason].append(str(row + 1))
    for reason, rows in _WARNED_ROWS.items():
        if reason in by_reason and not (reason == NOT_VALID and meaning.rejected):
            inquiry.note(sheet, f"{rows} are left out: {listing(by_reason[reason])}.", "warning")
    if meaning.continued:
        rows = listing(str(row + 1) for row in meaning.continued)
        inquiry.note(
            sheet, f"Rows with no product are read as rival offers for the one above: {rows}.", "warning"
        )
    if meaning.unnamed:
        names = listing(f"“{name}”" for name in meaning.unnamed.values())
        inquiry.note(sheet, f"Lines with no product are read as products of their own: {names}.", "warning")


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
            text = f"No pack size is read in {quoted(unread)}. Check that prices and demand agree in unit."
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
    is_a_slip = "return rate" in refused or abs(len(meant or "") - len(doubtful[0].profile.own)) <= 2
    meant = meant if is_a_slip and meant not in refused else None
    text += f" Did you mean “{meant}”?" if meant else ""
    advice = flag("column", f"{first}={meant or ('score' if meaning.role == 'Scores' else 'MEANING')}")
    place = doubtful[0].profile.place if len(doubtful) == 1 else table.place
    inquiry.note(place, f"{text} If they matter, say what they are, as in {advice}.", "warning")


def doubt_about(meaning: Meaning) -> str:
    """Why the user may have to say what the table's columns are."""
    survey = meaning.survey
    if meaning.failing or (meaning.is_chosen and not meaning.role) or survey.table.grid.hidden:
        return meaning.failing
    unused = (use.profile for use in meaning.uses if not use.field)
    if not meaning.using("price") and (
        blank := [each.title for each in unused if each.cells[:1] == [UNCALCULATED]]
    ):
        remedy = "Open the file in a spreadsheet program and save it again."
        return f"The formulas under “{blank[0]}” have no stored values. {remedy}"
    if meaning.role:
        lacks_figures = not meaning.values and meaning.role != "Rules"
        is_answered = any(use.profile.told for use in meaning.uses)
        is_open = lacks_figures or (not is_answered and any(use.is_doubtful for use in meaning.uses))
        return "Not all of this table's columns are understood." if is_open else ""
    if survey.down("product") and survey.named("price") and not survey.holds("price"):
        return ""  # The blank form of lines that another table prices.
    figures = [each for each in survey.profiles if each.numeric and each.filled and not each.dated]
    figures = [
        each for each in figures if not (each.holds_years or each.heading.means("aside") or each.holds_codes)
    ]
    names = [each for each in survey.profiles if each.cells and (not each.numeric or each.serial)]
    doubt = "This table is not understood." if survey.table.header else "This table has no headings."
    return doubt if figures and names and not _sums_up_bids(meaning) else ""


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
    for field in ("price", "demand", "quantity"):
        for entry in [each for each in entries if field in each.values]:
            value = entry.values[field]
            if type(value) is not float or (value < 0 and field != "quantity"):
                failing[f"the {field} is no number of 0 or more"].add(entry.place.row)
            elif meaning.has_repeats and field == "price" and entry.pack is None:
                if meaning.survey.is_needed and not entry.is_needed(known):
                    continue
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
        inquiry.unused_files.append(
            (grids[0].file, f"No table of demand, prices or scores was recognised in this file.{hidden}")
        )
    elif not gives and any(meaning.role for meaning in meanings):
        inquiry.note(Place(grids[0].file), "None of this file's rows is used.", "warning")
    for grid in grids:
        if grid not in with_tables and grid.name:
            inquiry.note(grid.place(), "No table was found on this sheet.")
