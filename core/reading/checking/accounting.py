"""Every figure in a table is used, known to be harmless, or named in a warning. So is every word over one."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from ...data.messages import Place
from ...data.names import fold, has_legal_form
from ...data.text.words import listing
from ..cells.grid import Grid, text_of
from ..cells.hidden import note_hidden
from ..extracting import prices
from ..extracting.entry import Entry
from ..extracting.extract import Extract
from ..extracting.figures import Unread
from ..inquiry import Fix, Inquiry, Level, flag
from ..kinds import KINDS, ORDERS, label_of
from ..meaning.arithmetic import are_close
from ..meaning.bids import shows_prices
from ..meaning.hints import BASIC_HEADINGS
from ..meaning.meaning import BY_THE_USER, NOT_USED, Meaning, Use
from ..meaning.missing_names import UNNAMED
from ..meaning.profile import Profile
from ..meaning.rows import A_REMARK, REPEATED, TAX
from ..meaning.ruled_out import NO_BID, OWN_FIGURE
from ..meaning.said import flag_to_ignore, headings_of
from ..meaning.survey import Survey
from ..recipe import LEFT_OUT, LINE, Cells, RowUse
from ..tables.headings import is_ordinary, mentions, spelt_out, words_of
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
_A_SUM = re.compile(r"\D{0,4}\d[\d ,.]*[.,=]\d\d\D{0,5}")
_STOCK = re.compile(r"(?i)\b(stock|inventory|inventario|inventaire|\w*bestand|estoque|existencias)\b")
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
    _unread_cells(meaning, read, inquiry)
    _two_currencies(meaning, inquiry)
    _struck(meaning, columns, inquiry)
    _unusual_prices(meaning, read, inquiry)
    if not meaning.said.confirmed:
        _unused_columns(meaning, inquiry)
        _may_be_another_kind(meaning, inquiry)
        _unlike_rows(meaning, read.entries, inquiry)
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
    said = {row.index for row in meaning.said.rows if not row.reason}
    for row in meaning.recipe.rows:
        by_fate["" if row.index in said else _fate(row, meaning)].append(row.index)
    by_fate["left out. It has figures but no name."] += read.nameless
    for fate, rows in by_fate.items():
        if fate and rows:
            more = f" So are rows {listing(str(row + 1) for row in rows[1:])}." if rows[2:] else ""
            more = f" So is row {rows[1] + 1}." if len(rows) == 2 else more
            lacks_a_seller = (
                rows[-1] in read.nameless and meaning.using("supplier") and meaning.texts(rows[-1], "product")
            )
            fix = Fix(meaning.table.id, "Count them", "supplier", UNNAMED) if lacks_a_seller else None
            inquiry.note(
                meaning.table.grid.place(rows[0]),
                f"This row is {fate}{more}",
                "doubt" if fix else "warning",
                fix=fix,
            )


def _fate(row: RowUse, meaning: Meaning) -> str:
    """Nothing where it needs no warning."""
    if row.use == LEFT_OUT:
        is_plain = row.reason in _PLAIN_REASONS or row.reason.endswith("used in a plan.")
        return "" if is_plain else f"left out. {row.reason}"
    if meaning.said.confirmed:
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


def _unread_cells(meaning: Meaning, read: Extract, inquiry: Inquiry) -> None:
    by_column = defaultdict(list)
    for field in ("price", "demand", "quantity"):
        for entry in (each for each in read.entries if type(each.values.get(field)) is str):
            by_column[entry.places[field].column].append(
                Unread(entry.places[field], entry.name(field), field)
            )
    for each in read.unread:
        by_column[each.place.column].append(each)
    for own in by_column.values():
        level: Level = "info" if own[0].meaning in ("incoterm", "payment days") else "warning"
        text = f"No {label_of(own[0].meaning).lower()} is read in {quoted([each.text for each in own])}."
        if level == "warning" and own[0].meaning != "date" and any(map(str.isdigit, own[0].text)):
            inquiry.warn(
                own[0].place, text, Fix(meaning.table.id, "Read only the figures", "ignores_words", True)
            )
        else:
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
            fix = Fix(meaning.table.id, "Use the totals", "meaning", "") if kind == prices.DISAGREES else None
            inquiry.note(
                found[0].place, f"{text}: {listing(named, 4)}.", "doubt" if fix else "warning", fix=fix
            )


def _unused_columns(meaning: Meaning, inquiry: Inquiry) -> None:
    unused = (use for use in meaning.uses if not use.field and use.profile.cells)
    doubtful = [use for use in unused if use.is_doubtful or _may_count(use.profile, meaning)]
    if not doubtful:
        return
    headings, first = headings_of(meaning.survey.profiles), doubtful[0]
    text = f"The figures under {listing((f'“{headings[use.profile]}”' for use in doubtful), 8)} are left out."
    text += f" {first.reason}" if len(doubtful) == 1 and first.reason != NOT_USED else ""
    advice = flag("column", f"{headings[first.profile]}={'score' if meaning.role == 'Scores' else 'MEANING'}")
    # Where an order's lines multiply out, no other column can be their price or quantity.
    is_settled = meaning.role in ORDERS and any(use.profile.multiplies for use in meaning.uses)
    text += f" If they matter, say what they are, as in {advice}."
    inquiry.note(first.profile.place, text, "assumption" if is_settled else "doubt")


def _may_count(profile: Profile, meaning: Meaning) -> bool:
    """A further column of quantities, line totals where there is no quantity, or sums that cannot be read."""
    counts = meaning.recipe.using("demand", "quantity")
    if profile.told or any(each.named for each in meaning.recipe.columns):
        return False
    if not profile.holds_figures:
        sums = (text for text in profile.texts[:20] if _A_SUM.fullmatch(text))
        return not profile.dated and 2 * len(list(sums)) > len(profile.cells[:20])
    is_a_total = meaning.role == "Offers" and not counts and profile.heading.means("total")
    return is_a_total or (meaning.role in ("Offers", "Demand") and profile.heading.means("demand"))


def _may_be_another_kind(meaning: Meaning, inquiry: Inquiry) -> None:
    """Quantities may be needed, have been bought, or be in stock."""
    survey, table, is_a_bid = meaning.survey, meaning.table, meaning.role == "Offers"
    if meaning.is_chosen or not meaning.using("demand") or meaning.role not in ("Offers", "Demand"):
        return
    date = next((each for each in meaning.unused if each.dated and len(each.names) > 1), None)
    bought = Fix(table.id, "Read as purchases", "kind", ORDERS[0])
    if is_a_bid and date:
        text = f"This is read as a bid, yet “{date.title}” gives each line a date."
        inquiry.warn(date.place, f"{text} Check that they are not past purchases.", bought)
    elif not is_a_bid and "supplier" in survey.keys and survey.is_needed and not survey.prices:
        text = "This table names suppliers, yet its quantities are read as demand a second time."
        inquiry.warn(table.place, f"{text} Check that they are not past purchases.", bought)
    elif not (is_a_bid or survey.topic or meaning.using("opening stock")) and (
        title := next(filter(_STOCK.search, table.titles_and_file), "")
    ):
        text = f"Its quantities are read as what is needed, though it is called “{title[:60]}”."
        inquiry.warn(table.place, text, Fix(table.id, "Read as stock", "kind", "Products"))


def _unlike_rows(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> None:
    """Rows of one name are one item, though they may describe several things, or other amounts of one."""
    survey, is_a_bid = meaning.survey, meaning.role == "Offers"
    if meaning.role not in ("Offers", "Demand") or meaning.said.apart is not None:
        return
    are_needs = bool(meaning.using("demand")) and not (is_a_bid and survey.is_needed)
    # Rivals have their own numbers for one thing.
    others = meaning.recipe.using("description", "variant", *(() if is_a_bid else ("other number",)))
    at = {each.index for each in others if are_needs or (survey.is_needed and not meaning.using("pack size"))}
    units = {each.index for each in survey.profiles if mentions(each.own, "unit") and not each.numeric}
    units = units if meaning.using("from quantity") else set()
    rows: defaultdict[object, list[int]] = defaultdict(list)
    for entry in entries if at or units else ():
        if ("price" if is_a_bid else "demand") in entry.values:
            rows[fold(entry.name("product")), entry.quantity and entry.line].append(entry.place.row - 1)
    cells, groups = meaning.table.grid.rows, [own for own in rows.values() if own[1:]]
    for profile in (each for each in survey.profiles if each.index in at | units):
        said = ({text_of(cells[row][profile.index]) for row in own} - {""} for own in groups)
        if own := next((a for a in said if _differ(a, profile, are_needs or profile.index in units)), None):
            text = f"Rows of one name are taken for one item, but “{profile.title}” differs"
            advice = flag("column", f"{headings_of(survey.profiles)[profile]}=product detail")
            text += f": {quoted(sorted(own))}. To keep them apart, answer {advice}."
            fix = Fix(meaning.table.id, "Keep them apart", "meaning", "product detail")
            inquiry.warn(profile.place, text, None if profile.index in units else fix)


def _differ(texts: set[str], profile: Profile, in_any_way: bool) -> bool:
    """Rivals each have their own words, so only their sizes are compared."""
    if in_any_way:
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
    _side_tables([each for each in meanings if each.role in ("Demand", "Offers", *ORDERS)], inquiry)
    is_left_out = any(each.kind == "" for each in inquiry.corrections.recipes.get(grids[0].file, ()))
    if not is_left_out and not any(each.role or each.is_chosen or doubt_about(each) for each in meanings):
        hidden = " Its hidden sheets are not read." if any(grid.hidden for grid in grids) else ""
        text = f"No table of demand, prices or scores was recognised in this file.{hidden}"
        inquiry.unused_files.append((grids[0].file, text))
    elif not gives and any(meaning.role for meaning in meanings):
        inquiry.note(Place(grids[0].file), "None of this file's rows is used.", "warning")


def _side_tables(used: list[Meaning], inquiry: Inquiry) -> None:
    """A few cells that hold something else than the main table, and none of its items."""
    items = {each: {fold(a) for use in each.using("product") for a in use.profile.names} for each in used}
    times = Counter(name for own in items.values() for name in own)
    for main in sorted(used, key=lambda each: len(each.lines))[-1:]:
        small = (each for each in used if each.role != main.role and 2 * len(each.lines) < len(main.lines))
        for each in small:
            if not each.is_chosen and {times[name] for name in items[each]} == {1}:
                text = f"This table is read as {KINDS[each.role].partition(':')[0].lower()}"
                fix = Fix(each.table.id, "Leave it out", "kind", "")
                inquiry.warn(each.table.place, f"{text}, but no other has its items.", fix)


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
