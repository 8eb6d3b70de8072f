"""Every figure in a table is used, known to be harmless, or named in a warning. So is every word over one."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ...data.messages import Place
from ...data.names import fold, has_legal_form
from ...data.text.words import listing
from ..cells.grid import Grid, text_of
from ..cells.hidden import note_hidden
from ..extracting import prices
from ..extracting.extract import Extract
from ..inquiry import Inquiry, Level, flag
from ..kinds import ORDERS, label_of
from ..meaning.arithmetic import are_close
from ..meaning.bids import shows_prices
from ..meaning.hints import BASIC_HEADINGS
from ..meaning.keys import repeats
from ..meaning.meaning import BY_THE_USER, NOT_USED, Meaning, Use
from ..meaning.profile import Profile
from ..meaning.rejected import NOT_VALID
from ..meaning.rows import A_REMARK, REPEATED, TAX
from ..meaning.ruled_out import NO_BID, OWN_FIGURE
from ..meaning.said import flag_to_ignore, headings_of
from ..meaning.survey import Survey
from ..recipe import LEFT_OUT, LINE, Cells, RowUse
from ..tables.headings import is_ordinary, spelt_out, words_of
from ..values.numbers import figure_in
from ..values.tax import without_tax_remark
from ..values.units import currency_in, currency_named, same_currency
from ..values.wording import speaks_of_money
from .doubts import doubt_about
from .words import quoted

_PLAIN_REASONS = (A_REMARK, REPEATED, TAX, NO_BID, OWN_FIGURE, BY_THE_USER)
_MEASURED = ("price", "demand", "quantity", "freight", "lead time", "discount", "min order")
_LONGEST_QUOTE, _ROWS_BELOW = 100, 3
_A_RESULT = re.compile(r"(?i)^[\d\W]*((sub)?total|rank(ing)?|overall|average)\W*$")
_PER = re.compile(r"(?:/|\b(?i:per|au|le|pro|je|por|par)\s)\s*([^\W\d]+)\W*$")
_UNUSUAL_PRICES = {
    prices.FREE: "Read as free of charge, even if nothing else is bought from that supplier",
    prices.ZERO: "A price of 0 is taken as no offer",
    prices.DISAGREES: "The total is not the unit price times the quantity, so the unit price is used",
    prices.NO_QUANTITY: "A total with no quantity gives no unit price, and is left out",
}


def account_for(meaning: Meaning, read: Extract, inquiry: Inquiry, *, adds_up: bool) -> None:
    table, columns = meaning.table, [each.index for each in meaning.recipe.columns if each.meaning]
    _rows(meaning, read, inquiry)
    _unread_cells(read, inquiry)
    _two_currencies(meaning, inquiry)
    _struck(meaning, columns, inquiry)
    _unusual_prices(meaning, read, inquiry)
    if not meaning.said.confirmed:
        _unused_columns(meaning, inquiry)
        _demand_again(meaning, inquiry)
        _unlike_rows(meaning, inquiry)
        if not adds_up:
            _bare_bidders(meaning, inquiry)
        for use in (each for each in meaning.uses if each.field and not each.profile.told):
            _heading(use, meaning, inquiry)
    # Hidden rows matter less where the file's totals count them too, and in a blank form.
    is_a_form = meaning.role == "Demand" and meaning.survey.has_price_column
    rows = set(meaning.lines) if table.grid.markup.hidden_rows else ()
    note_hidden(table.grid, inquiry, rows, columns, "info" if adds_up or is_a_form else "warning")


def _rows(meaning: Meaning, read: Extract, inquiry: Inquiry) -> None:
    by_fate: defaultdict[str, list[int]] = defaultdict(list)
    for row in meaning.recipe.rows:
        by_fate[_fate(row, meaning)].append(row.index)
    by_fate["left out. It has figures but no name."] += read.nameless
    for fate, rows in by_fate.items():
        if fate and rows:
            more = f" So are rows {listing(str(row + 1) for row in rows[1:])}." if rows[2:] else ""
            more = f" So is row {rows[1] + 1}." if len(rows) == 2 else more
            inquiry.note(meaning.table.grid.place(rows[0]), f"This row is {fate}{more}", "warning")


def _fate(row: RowUse, meaning: Meaning) -> str:
    """Nothing where it needs no warning."""
    if row.use == LEFT_OUT:
        is_plain = row.reason in _PLAIN_REASONS or row.reason.endswith("used in a plan.")
        return "" if is_plain or (row.reason == NOT_VALID and meaning.rejected) else f"left out. {row.reason}"
    if row in meaning.said.rows:
        return ""
    if row.use in ("discount", "return"):
        return f"read as a {label_of(row.use).lower()}."
    if (row.use, row.key) == (LINE, "product") and not meaning.texts(row.index, "product"):
        return "read as a product of its own, though it names none."
    return (
        "taken to be from the supplier above the empty row."
        if (row.use, row.key) == (LINE, "supplier")
        else ""
    )


def _unread_cells(read: Extract, inquiry: Inquiry) -> None:
    by_column = defaultdict(list)
    for each in read.unread:
        by_column[each.place.column].append(each)
    for own in by_column.values():
        level: Level = "info" if own[0].meaning in ("incoterm", "payment days") else "warning"
        text = f"No {label_of(own[0].meaning).lower()} is read in {quoted([each.text for each in own])}."
        inquiry.note(own[0].place, text, level)


def _two_currencies(meaning: Meaning, inquiry: Inquiry) -> None:
    beside = set(map(currency_named, given.names if (given := meaning.first("currency")) else ()))
    for column in (each for each in meaning.recipe.using("price") if each.currency and not each.supplier):
        if others := sorted(each for each in beside if not same_currency(each, column.currency)):
            text = f"All of “{column.heading}” is taken to be in {column.currency},"
            place = meaning.table.grid.place(meaning.table.header.stop - 1, column.index)
            inquiry.note(place, f"{text} though some rows say {listing(others)}.", "warning")


def _struck(meaning: Meaning, used: list[int], inquiry: Inquiry) -> None:
    grid = meaning.table.grid
    lines = set(meaning.lines) if grid.markup.struck else ()
    if struck := [
        grid.place(row, at) for row, at in sorted(grid.markup.struck) if row in lines and at in used
    ]:
        cells = listing(each.cell for each in struck)
        inquiry.note(struck[0], f"What is struck through still counts, in {cells}.", "warning")


def _unusual_prices(meaning: Meaning, read: Extract, inquiry: Inquiry) -> None:
    unusual = [entry for entry in read.entries if entry.context and entry.sheet == "Offers"]
    if meaning.survey.is_needed and len(meaning.lines) > _LONGEST_QUOTE:
        unusual = list(filter(meaning.survey.known.needs, unusual))
    for kind, text in _UNUSUAL_PRICES.items():
        if found := [entry for entry in unusual if entry.context == kind]:
            named = (
                f"{each.name('product')} from {each.name('supplier')} ({each.place.cell})" for each in found
            )
            inquiry.note(found[0].place, f"{text}: {listing(named, 4)}.", "warning")


def _unused_columns(meaning: Meaning, inquiry: Inquiry) -> None:
    doubtful = [use for use in meaning.uses if use.is_doubtful and not use.field and use.profile.cells]
    if not doubtful:
        return
    headings, first = headings_of(meaning.survey.profiles), doubtful[0]
    text = f"The figures under {listing((f'“{headings[use.profile]}”' for use in doubtful), 8)} are left out."
    text += f" {first.reason}" if len(doubtful) == 1 and first.reason != NOT_USED else ""
    advice = flag("column", f"{headings[first.profile]}={'score' if meaning.role == 'Scores' else 'MEANING'}")
    # Where an order's lines multiply out, no other column can be their price or quantity.
    is_settled = meaning.role in ORDERS and any(use.profile.multiplies for use in meaning.uses)
    text += f" If they matter, say what they are, as in {advice}."
    inquiry.note(first.profile.place, text, "assumption" if is_settled else "warning")


def _demand_again(meaning: Meaning, inquiry: Inquiry) -> None:
    survey = meaning.survey
    if meaning.role == "Demand" and "supplier" in survey.keys and survey.is_needed and not survey.prices:
        text = "This table names suppliers, yet its quantities are read as demand a second time."
        inquiry.note(meaning.table.place, f"{text} Check that they are not past purchases.", "warning")


def _unlike_rows(meaning: Meaning, inquiry: Inquiry) -> None:
    """Rows of one name are one item, though they may describe several things, or other amounts of one."""
    product = meaning.first("product")
    are_rivals = meaning.using("supplier") and meaning.survey.is_needed and not meaning.using("pack size")
    if not product or not (meaning.role == "Demand" or (meaning.role == "Offers" and are_rivals)):
        return
    groups = repeats([product, *(use.profile for use in meaning.using("product detail"))])
    for use in (*meaning.using("variant"), *meaning.using("product")[1:]):
        said = ({use.profile.texts[at] for at in group} - {""} for group in groups)
        if own := next((each for each in said if _differ(each, use.profile, meaning.role)), None):
            text = f"Rows of one name are taken for one item, but “{use.profile.title}” differs"
            advice = flag("column", f"{headings_of(meaning.survey.profiles)[use.profile]}=product detail")
            text += f": {quoted(sorted(own))}. To keep them apart, answer {advice}."
            inquiry.note(use.profile.place, text, "warning")


def _differ(texts: set[str], profile: Profile, role: str) -> bool:
    """Rivals each have their own words, so only their sizes are compared."""
    if role == "Demand":
        return len(set(map(fold, texts))) > 1
    are_sizes = "size" in profile.own.casefold() or any(map(speaks_of_money, texts))
    return are_sizes and len({tuple(re.findall(r"\d+", each)) for each in texts}) > 1


def _bare_bidders(meaning: Meaning, inquiry: Inquiry) -> None:
    """Single digits under unknown headings may as well be shelves or ranks, and a low column a target."""
    bare = {use.profile: use.across["supplier"] for use in meaning.using("price") if "supplier" in use.across}
    if len(bare) < 2 or meaning.is_told:
        return
    survey, last = meaning.survey, list(bare)[-1]
    is_money = survey.prices or _look_like_money(list(bare), survey)
    if not is_money or (not survey.known.has("supplier", bare[last]) and _ends_in_a_target(bare)):
        doubt = f"“{bare[last]}” is lowest on every line" if is_money else "nothing says that they are money"
        text = f"{quoted(list(bare.values()))} are read as bidders, though {doubt}."
        inquiry.note(
            last.place, f"{text} To leave one out, answer {flag_to_ignore(last, meaning)}.", "warning"
        )


def _look_like_money(bids: list[Profile], survey: Survey) -> bool:
    are_round = any(each.largest >= 10 for each in bids) and any(are_close(bids[-1], a) for a in bids[:-1])
    return are_round or any(shows_prices(each, survey) for each in bids)


def _ends_in_a_target(bids: dict[Profile, str]) -> bool:
    *rivals, last = bids
    lines = zip(last.numbers, *(each.numbers for each in rivals), strict=True)
    shares = [own / min(filter(None, others)) for own, *others in lines if own and any(others)]
    if min(len(shares), len(rivals)) < 2 or max(shares) >= 1 or has_legal_form(bids[last]):
        return False
    are_firms = all(has_legal_form(bids[each]) for each in rivals)
    return are_firms or max(shares) <= 0.8 or max(shares) - min(shares) < 0.01


def _heading(use: Use, meaning: Meaning, inquiry: Inquiry) -> None:
    """A column that is read by its values or by one telling word, and words that its reading leaves over."""
    profile, name = use.profile, label_of(use.profile.hinted or use.field).partition(":")[0].lower()
    read_as = f"“{profile.title}” is read as {name}"
    if doubt := f"{read_as}." if _is_guessed(use, meaning) else _odd_criterion(use, meaning):
        # A table cannot do without its quantity or supplier, but a term changes the award by itself.
        level: Level = "assumption" if profile.hinted in BASIC_HEADINGS else "warning"
        inquiry.note(
            profile.place, f"{doubt} To leave it out, answer {flag_to_ignore(profile, meaning)}.", level
        )
    elif use.field == "from quantity" and not profile.heading.means("from quantity", "demand", "min order"):
        inquiry.note(profile.place, f"{read_as}.", "warning")
    elif meaning.role in ORDERS and profile is meaning.first("period"):
        if others := [each.profile.title for each in meaning.using("period")[1:] if each.profile.by_the_day]:
            is_plain = profile.heading.sure or re.search("(?i)deliver|order|receiv|invoice", profile.own)
            text = f"“{profile.title}” is read as the date of each purchase, and not {quoted(others)}."
            inquiry.note(profile.place, text, "assumption" if is_plain else "warning")
    elif use.field in _MEASURED and (words := _words_left_over(use, meaning)):
        inquiry.note(profile.place, f"{read_as}, whatever {quoted(words)} may mean.", "warning")


def _is_guessed(use: Use, meaning: Meaning) -> bool:
    profile, survey = use.profile, meaning.survey
    is_a_label = use.field == "supplier" and profile is survey.label and bool(meaning.using("product"))
    by_values = is_a_label or profile in (survey.only_count, survey.inferred)
    return bool(profile.hinted) or (by_values and survey.topic != "Demand")


def _odd_criterion(use: Use, meaning: Meaning) -> str:
    profile = use.profile
    if use.field == "score" and (whole := _whole_of(profile, meaning.survey.profiles)):
        return f"“{profile.title}” is scored as it stands, and not as a share of “{whole}”."
    if use.field == "score" and _A_RESULT.search(profile.own) and len(meaning.using("score")) > 2:
        return f"“{profile.title}” counts as a criterion, though it may be the result of others."
    return ""


def _whole_of(count: Profile, others: list[Profile]) -> str:
    """ "On-time shipments" beside "Total shipments" grows with a supplier's business, and is no rate."""
    noun = words_of(count.own)[-1:]
    wholes = (each.title for each in others if each is not count and words_of(each.own) == ["total", *noun])
    return next(wholes, "") if count.whole and noun not in (["score"], ["point"], ["rating"]) else ""


def _words_left_over(use: Use, meaning: Meaning) -> list[str]:
    column, own = meaning.recipe.column(use.profile.index), without_tax_remark(use.profile.own)
    if not meaning.using("unit") and (
        thousand := re.search(r"(/|per )M\b", " ".join([own, *use.profile.names[:200]]))
    ):
        return [thousand[0]]
    if (per := _PER.search(own)) and not (column.per or column.count != 1 or currency_in(per[1])):
        return [] if is_ordinary(words_of(per[1])[0]) else [per[0].strip()]
    if (
        column.named
        or column.from_quantity is not None
        or column.factor != 1
        or column.unit == "working days"
    ):
        return []
    return [word for word in spelt_out(own).split() if len(word) > 2 and not is_ordinary(word)]


def account_for_file(grids: Sequence[Grid], meanings: list[Meaning], gives: bool, inquiry: Inquiry) -> None:
    for meaning in (each for each in meanings if each.role):
        _figures_below(meaning, [each for each in meanings if each.table.grid is meaning.table.grid], inquiry)
    is_left_out = any(each.kind == "" for each in inquiry.corrections.recipes.get(grids[0].file, ()))
    if not is_left_out and not any(each.role or each.is_chosen or doubt_about(each) for each in meanings):
        hidden = " Its hidden sheets are not read." if any(grid.hidden for grid in grids) else ""
        text = f"No table of demand, prices or scores was recognised in this file.{hidden}"
        inquiry.unused_files.append((grids[0].file, text))
    elif not gives and any(meaning.role for meaning in meanings):
        inquiry.note(Place(grids[0].file), "None of this file's rows is used.", "warning")


def _figures_below(meaning: Meaning, on_sheet: list[Meaning], inquiry: Inquiry) -> None:
    grid, last = meaning.table.grid, meaning.table.cells.bottom
    for row in range(last + 1, min(last + 1 + _ROWS_BELOW, len(grid.rows))):
        for at in (use.profile.index for use in meaning.values):
            is_taken = any(
                each.table.cells.overlaps(Cells(row, at, row, at)) or row in each.table.above
                for each in on_sheet
            )
            if not is_taken and figure_in(cell := grid.rows[row][at]):
                inquiry.note(
                    grid.place(row, at),
                    f"{text_of(cell)} stands below the table, and is not read.",
                    "warning",
                )
                return
