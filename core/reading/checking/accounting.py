"""Every figure in a table is used, known to be harmless, or named in a warning. So is every word over one."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate

from ...data.messages import Place
from ...data.names import fold, has_legal_form
from ...data.text.words import listing
from ..cells.grid import Grid, text_of
from ..cells.hidden import note_hidden
from ..extracting import prices
from ..extracting.extract import Extract
from ..inquiry import Fix, Inquiry, Level, flag
from ..kinds import ORDERS, label_of
from ..meaning.arithmetic import are_close
from ..meaning.bids import shows_prices
from ..meaning.hints import BASIC_HEADINGS
from ..meaning.meaning import BY_THE_USER, NOT_USED, Meaning, Use
from ..meaning.missing_names import UNNAMED
from ..meaning.profile import Profile
from ..meaning.rows import A_REMARK, REPEATED, TAX
from ..meaning.ruled_out import NO_BID, OWN_FIGURE
from ..meaning.said import flag_to_ignore, headings_of
from ..recipe import LEFT_OUT, LINE, Cells
from ..tables.headings import is_ordinary, mentions, spelt_out, words_of
from ..tables.table import Table
from ..values.numbers import number_in
from ..values.tax import without_tax_remark
from ..values.units import currency_in, currency_named, same_currency
from ..values.wording import speaks_of_money
from .doubts import doubt_about
from .words import quoted

_PLAIN_REASONS = (A_REMARK, REPEATED, TAX, NO_BID, OWN_FIGURE, BY_THE_USER, "used in a plan.")
_MEASURED = ("price", "demand", "quantity", "freight", "lead time", "discount", "min order")
_LONGEST_QUOTE, _LONGEST_RUN, _ROWS_BELOW = 100, 300, 3
_A_RESULT = re.compile(r"(?i)^[\d\W]*((sub)?total|rank(ing)?|overall|average)\W*$")
_A_SUM = re.compile(r"\D{0,4}\d[\d ,.]*[.,=]\d\d\D{0,5}")
_STOCK = re.compile(r"(?i)\b(stock|inventory|inventario|inventaire|\w*bestand|estoque|existencias)\b")
_ONE_QUOTE = re.compile(r"(?i)(quote|quotation|devis|angebot|cotizaci[oó]n|preventivo|offerte)\b")
_PER = re.compile(r"(?:/|\b(?i:per|au|le|pro|je|por|par)\s)\s*([^\W\d]+)\W*$")
_UNUSUAL_PRICES = {
    prices.FREE: "Read as free of charge, even if nothing else is bought from that supplier",
    prices.ZERO: "A price of 0 is taken as no offer",
    prices.DISAGREES: "The total is not the unit price times the quantity, so the unit price is used",
    prices.NO_QUANTITY: "A total with no quantity gives no unit price, and is left out",
}
_UNUSUAL_ROWS = {
    ("discount", ""): "read as a discount.",
    ("return", ""): "read as a return or credit.",
    (LINE, "product"): "read as a product of its own, though it names none.",
    (LINE, "supplier"): "taken to be from the supplier above the empty row.",
}
_PURCHASES = Fix("Read as purchases", "kind", ORDERS[0])


def account_for(meaning: Meaning, read: Extract, inquiry: Inquiry, *, adds_up: bool) -> None:
    account, grid = _Account(meaning, read, inquiry), meaning.table.grid
    account.rows()
    account.cells()
    account.unusual_prices()
    if not meaning.said.confirmed:
        account.unused_columns()
        account.kind()
        account.rows_of_one_name()
        account.suppliers()
        account.figures_in_text()
        account.subtotals()
        if not adds_up:
            account.bidders()
        for use in (each for each in meaning.uses if each.field and not each.profile.told):
            account.heading(use)
    # Hidden rows matter less where the file's totals count them too, and in a blank form.
    is_plain = adds_up or (meaning.role == "Demand" and meaning.survey.has_price_column)
    rows = set(meaning.lines) if grid.markup.hidden_rows or grid.markup.struck else set()
    columns = {each.index for each in meaning.recipe.columns if each.meaning}
    note_hidden(grid, inquiry, rows, columns, "info" if is_plain else "warning")
    if struck := [grid.place(a, b) for a, b in sorted(grid.markup.struck) if a in rows and b in columns]:
        account.warn(struck[0], f"What is struck through still counts, in {listing(a.cell for a in struck)}.")


class _Account:
    def __init__(self, meaning: Meaning, read: Extract, inquiry: Inquiry) -> None:
        self.meaning, self.read, self.inquiry = meaning, read, inquiry
        self.recipe, self.survey, self.table = meaning.recipe, meaning.survey, meaning.table
        self.is_a_bid = meaning.role == "Offers"

    def warn(self, place: Place, text: str, fix: Fix | None = None, level: Level = "warning") -> None:
        fix = fix and fix._replace(table=self.table.id)
        self.inquiry.note(place, text, "doubt" if fix else level, fix=fix)

    def rows(self) -> None:
        meaning, by_fate = self.meaning, defaultdict(list)
        said = {row.index for row in meaning.said.rows if row.use or not row.reason}
        for row in (each for each in self.recipe.rows if each.index not in said):
            if row.use == LEFT_OUT and not row.reason.endswith(_PLAIN_REASONS):
                by_fate[f"left out. {row.reason}"].append(row.index)
            elif (row.use, row.key) in _UNUSUAL_ROWS and not (row.key and meaning.texts(row.index, row.key)):
                by_fate[_UNUSUAL_ROWS[row.use, row.key]].append(row.index)
        by_fate["left out. It has figures but no name."] += self.read.nameless
        for fate, (first, *rest) in (each for each in by_fate.items() if each[1]):
            more = f" So {'are rows' if rest[1:] else 'is row'} {listing(str(row + 1) for row in rest)}."
            lacks_a_seller = first in self.read.nameless and meaning.texts(first, "product")
            fix = Fix("Count them", "supplier", UNNAMED) if lacks_a_seller else None
            self.warn(self.table.grid.place(first), f"This row is {fate}{more * bool(rest)}", fix)

    def cells(self) -> None:
        by_column = defaultdict(list)
        for each in self.read.unread:
            by_column[each.place.column].append(each)
        for own in by_column.values():
            place, text, field = own[0]
            level: Level = "info" if field in ("incoterm", "payment days") else "warning"
            has_digits = field not in ("incoterm", "payment days", "date") and re.search(r"\d", text)
            fix = Fix("Read only the figures", "ignores_words", True) if has_digits else None
            text = f"No {label_of(field).lower()} is read in {quoted([each.text for each in own])}."
            self.warn(place, text, fix, level)
        beside = set(map(currency_named, given.names if (given := self.meaning.first("currency")) else ()))
        for column in (each for each in self.recipe.using("price") if each.currency and not each.supplier):
            if others := listing(sorted(each for each in beside if not same_currency(each, column.currency))):
                text = f"All of “{column.heading}” is taken to be in {column.currency}, though some rows say"
                place = self.table.grid.place(self.table.header.stop - 1, column.index)
                self.warn(place, f"{text} {others}.")

    def unusual_prices(self) -> None:
        unusual = [entry for entry in self.read.entries if entry.context and entry.sheet == "Offers"]
        if self.survey.is_needed and len(self.meaning.lines) > _LONGEST_QUOTE:
            unusual = list(filter(self.survey.known.needs, unusual))
        for kind, text in _UNUSUAL_PRICES.items():
            if found := [entry for entry in unusual if entry.context == kind]:
                named = (f"{a.name('product')} from {a.name('supplier')} ({a.place.cell})" for a in found)
                fix = Fix("Use the totals", "meaning", "") if kind == prices.DISAGREES else None
                self.warn(found[0].place, f"{text}: {listing(named, 4)}.", fix)

    def unused_columns(self) -> None:
        meaning, headings = self.meaning, headings_of(self.survey.profiles)
        unused = (use for use in meaning.uses if not use.field and use.profile.cells)
        if not (doubtful := [use for use in unused if use.is_doubtful or self._may_count(use.profile)]):
            return
        first, named = doubtful[0], [headings[use.profile] for use in doubtful]
        text = f"The figures under {listing((f'“{each}”' for each in named), 8)} are left out."
        text += f" {first.reason}" if len(doubtful) == 1 and first.reason != NOT_USED else ""
        advice = flag("column", f"{named[0]}={'score' if meaning.role == 'Scores' else 'MEANING'}")
        text += f" If they matter, say what they are, as in {advice}."
        # Where an order's lines multiply out, no other column can be their price or quantity.
        is_settled = meaning.role in ORDERS and any(use.profile.multiplies for use in meaning.uses)
        self.warn(first.profile.place, text, level="assumption" if is_settled else "doubt")

    def _may_count(self, profile: Profile) -> bool:
        """Further quantities, line totals where there is no quantity, or sums that cannot be read."""
        if profile.told or profile.dated or any(each.named for each in self.recipe.columns):
            return False
        if not profile.holds_figures:
            return 2 * len(list(filter(_A_SUM.fullmatch, profile.texts[:20]))) > len(profile.cells[:20])
        is_a_total = self.is_a_bid and not self.recipe.using("demand") and profile.heading.means("total")
        return is_a_total or (self.meaning.role in ("Offers", "Demand") and profile.heading.means("demand"))

    def kind(self) -> None:
        """Quantities may be needed, have been bought, or be in stock."""
        meaning, survey, table = self.meaning, self.survey, self.table
        if meaning.is_chosen or not meaning.using("demand"):
            return
        check, title = "Check that they are not past purchases.", " ".join(table.titles_and_file)
        priced = [each for each in survey.prices if each in meaning.unused]
        is_timed = meaning.using("period") or meaning.runs_across("period")
        if self.is_a_bid:
            for date in [each for each in meaning.unused if each.dated and len(each.names) > 1][:1]:
                text = f"This is read as a bid, yet “{date.title}” gives each line a date."
                self.warn(date.place, f"{text} {check}", _PURCHASES)
        elif "supplier" in survey.keys and survey.is_needed and not survey.prices:
            text = "This table names suppliers, yet its quantities are read as demand a second time."
            self.warn(table.place, f"{text} {check}", _PURCHASES)
        elif priced and not (survey.down("product") or is_timed):
            text = f"This is read as a need, so the prices under “{priced[0].title}” are not used."
            self.warn(priced[0].place, text, Fix("Read as prices", "kind", "Offers"))
        elif not (survey.topic or meaning.using("opening stock")) and (word := _STOCK.search(title)):
            text = f"Its quantities are read as what is needed, though it is called “{word[0]}”."
            self.warn(table.place, text, Fix("Read as stock", "kind", "Products"))

    def rows_of_one_name(self) -> None:
        """They are one item, though they may describe several things, or other amounts of one."""
        meaning, survey, rows = self.meaning, self.survey, defaultdict(list)
        are_needs = meaning.using("demand") and not (self.is_a_bid and survey.is_needed)
        # Rivals each have their own words and numbers for one thing, so only their sizes are compared.
        others = self.recipe.using("description", "variant", *(() if self.is_a_bid else ("other number",)))
        are_rivals = self.is_a_bid and survey.is_needed and not meaning.using("pack size")
        at = {each.index for each in others if are_needs or are_rivals}
        named = [each for each in survey.profiles if each.index in at]
        units = [a for a in survey.profiles if mentions(a.own, "unit") and not a.numeric]
        units = units if meaning.using("from quantity") else []
        for entry in self.read.entries if (named or units) and meaning.said.apart is None else ():
            if ("price" if self.is_a_bid else "demand") in entry.values:
                key = fold(entry.name("product")), entry.quantity and entry.line
                rows[key].append(self.table.grid.rows[entry.place.row - 1])
        for profile in (*named, *units):
            said = ({text_of(a[profile.index]) for a in own} - {""} for own in rows.values() if own[1:])
            in_any_way = bool(are_needs) or profile in units
            if own := next((each for each in said if _differ(each, profile, in_any_way)), None):
                text = f"Rows of one name are taken for one item, but “{profile.title}” differs"
                advice = flag("column", f"{headings_of(survey.profiles)[profile]}=product detail")
                text += f": {quoted(sorted(own))}. To keep them apart, answer {advice}."
                fix = None if profile in units else Fix("Keep them apart", "meaning", "product detail")
                self.warn(profile.place, text, fix, "doubt")

    def suppliers(self) -> None:
        """Order codes, a quotation's makers and a column of the prices chosen all pass for bidders."""
        meaning, named = self.meaning, self.meaning.first("supplier")
        if not self.is_a_bid:
            return
        if named and not named.told and len(named.names) > 2:
            are_codes = 2 * sum(bool(re.search(r"\d{3}", each)) for each in named.names) > len(named.names)
            offers = {
                (a.name("product"), a.name("supplier")) for a in self.read.entries if "price" in a.values
            }
            has_rivals = 10 * len(dict(offers)) < 9 * len(offers)
            is_a_quote = _ONE_QUOTE.search(" ".join(self.table.titles_and_file))
            if (are_codes or is_a_quote) and not (
                has_rivals or self.survey.known.count("supplier", named.names)
            ):
                what = "numbers to order by" if are_codes else "the makers in one seller's quote"
                text = f"{quoted(named.names)} are read as suppliers, though they may be {what}."
                self.warn(named.place, text, Fix("They are no suppliers", "meaning", ""))
        bids = _bidders_by_column(meaning)
        for *rivals, last in [bids] if len(set(bids.values())) > 2 else ():
            lines = zip(last.numbers, *(each.numbers for each in rivals), strict=True)
            copied = [own in others for own, *others in lines if own and any(others)]
            if not last.told and sum(copied) > max(2, 0.8 * len(copied)):
                text = f"“{bids[last]}” is read as a bidder, though it repeats the others' prices."
                self.warn(last.place, text, Fix("It is no bidder", "bidder", bids[last]))

    def figures_in_text(self) -> None:
        """A cell has several figures, or its decimal mark divides the thousands elsewhere in the column."""
        grid = self.table.grid
        for column in self.recipe.using("price", "total", "demand", "quantity"):
            cells = ((row, grid.rows[row][column.index]) for row in self.meaning.lines)
            texts = {row: cell for row, cell in cells if isinstance(cell, str)}
            mark = re.escape(column.decimal_mark or self.recipe.decimal_mark or ".")
            if column.ignores_words:
                odd, text = r".*\d[^\d.,']{2,}\d.*", "Only the first figure is read"
            elif re.search(rf"\d{mark}\d{{3}}{mark}\d{{3}}", "|".join(texts.values())):
                odd, text = rf"\D*\d{{1,3}}{mark}\d{{3}}\D*", "What may be thousands is read as decimals"
            else:
                continue
            if found := [grid.place(a, column.index) for a in texts if re.fullmatch(odd, texts[a])]:
                where = listing((each.cell for each in found), 8)
                self.warn(found[0], f"{text} in {where}. Type over what is wrong.", level="doubt")

    def subtotals(self) -> None:
        """Those with no label: lines that each add up the next ones, or the last, all through the table."""
        grid = self.table.grid
        for column in self.recipe.using("total", "demand", "quantity", "opening stock")[-1:]:
            figures = [
                (row, a) for row in self.meaning.lines if (a := number_in(grid.rows[row][column.index]))
            ]
            if rows := sorted(_sums_of_runs(figures) or _sums_of_runs(figures[::-1])):
                text = f"Rows {listing(str(a + 1) for a in rows)} count as lines, though each adds up others."
                fix = Fix("Leave them out", "subtotals", " ".join(map(str, rows)))
                self.warn(grid.place(rows[0], column.index), text, fix)

    def bidders(self) -> None:
        """Single digits under unknown headings may as well be shelves or ranks, and a low column a target."""
        meaning, survey = self.meaning, self.survey
        bids = _bidders_by_column(meaning)
        if len(bids) < 2 or meaning.is_told:
            return
        *rivals, last = bids
        lines = zip(last.numbers, *(each.numbers for each in rivals), strict=True)
        shares = [own / min(filter(None, others)) for own, *others in lines if own and any(others)]
        is_a_firm = has_legal_form(bids[last]) or survey.known.has("supplier", bids[last])
        most = 1 if all(has_legal_form(bids[each]) for each in rivals) else 0.81
        is_low = rivals[1:] and shares[1:] and max(shares) < (1 if max(shares) - min(shares) < 0.01 else most)
        are_round = any(each.largest >= 10 for each in bids) and any(are_close(last, a) for a in rivals)
        is_money = survey.prices or are_round or any(shows_prices(each, survey) for each in bids)
        if not is_money or (is_low and not is_a_firm):
            why = f"“{bids[last]}” is lowest on every line"
            why = why if is_money else "nothing says that they are money"
            text = f"{quoted(list(bids.values()))} are read as bidders, though {why}. To leave one out,"
            self.warn(last.place, f"{text} answer {flag_to_ignore(last, meaning)}.", level="doubt")

    def heading(self, use: Use) -> None:
        """A column that is read by its values or one telling word, and words that its reading leaves over."""
        meaning, survey, profile = self.meaning, self.survey, use.profile
        name = label_of(profile.hinted or use.field).partition(":")[0].lower()
        read_as = f"“{profile.title}” is read as {name}"
        is_a_label = use.field == "supplier" and profile is survey.label and meaning.using("product")
        by_values = is_a_label or profile in (survey.only_count, survey.inferred)
        is_guessed = profile.hinted or (by_values and survey.topic != "Demand")
        if doubt := f"{read_as}." if is_guessed else self._odd_criterion(use):
            text = f"{doubt} To leave it out, answer {flag_to_ignore(profile, meaning)}."
            # A table cannot do without its quantity or supplier, but a term changes the award by itself.
            is_plain = profile.hinted in BASIC_HEADINGS
            self.warn(profile.place, text, level="assumption" if is_plain else "warning")
        elif use.field == "from quantity" and not profile.heading.means(use.field, "demand", "min order"):
            self.warn(profile.place, f"{read_as}.")
        elif meaning.role in ORDERS and profile is meaning.first("period"):
            if others := [
                each.profile.title for each in meaning.using("period")[1:] if each.profile.by_the_day
            ]:
                is_sure = profile.heading.sure or re.search("(?i)deliver|order|receiv|invoice", profile.own)
                text = f"“{profile.title}” is read as the date of each purchase, and not {quoted(others)}."
                self.warn(profile.place, text, level="assumption" if is_sure else "warning")
        elif use.field in _MEASURED and (words := self._words_left_over(profile)):
            self.warn(profile.place, f"{read_as}, whatever {quoted(words)} may mean.")

    def _odd_criterion(self, use: Use) -> str:
        """ "On-time shipments" beside "Total shipments" grows with a supplier's business, and is no rate."""
        profile, noun = use.profile, words_of(use.profile.own)[-1:]
        if use.field != "score":
            return ""
        wholes = (a for a in self.survey.profiles if a is not profile and words_of(a.own) == ["total", *noun])
        if profile.whole and noun not in (["score"], ["point"], ["rating"]) and (whole := next(wholes, None)):
            return f"“{profile.title}” is scored as it stands, and not as a share of “{whole.title}”."
        text = f"“{profile.title}” counts as a criterion, though it may be the result of others."
        return text if _A_RESULT.search(profile.own) and self.meaning.using("score")[2:] else ""

    def _words_left_over(self, profile: Profile) -> list[str]:
        column, own = self.recipe.column(profile.index), without_tax_remark(profile.own)
        thousand = re.search(r"(/|per )M\b", " ".join([own, *profile.names[:200]]))
        if thousand and not self.meaning.using("unit"):
            return [thousand[0]]
        if (per := _PER.search(own)) and not (column.per or column.count != 1 or currency_in(per[1])):
            return [] if is_ordinary(words_of(per[1])[0]) else [per[0].strip()]
        is_read = column.named or column.from_quantity is not None or column.factor != 1
        words = [] if is_read or column.unit == "working days" else spelt_out(own).split()
        return [word for word in words if len(word) > 2 and not is_ordinary(word)]


def _bidders_by_column(meaning: Meaning) -> dict[Profile, str]:
    return {a.profile: a.across["supplier"] for a in meaning.using("price") if "supplier" in a.across}


def _sums_of_runs(figures: list[tuple[int, float]]) -> list[int]:
    """None unless they cover most lines, since small figures often add up by chance."""
    runs, at = {}, 0
    while at < len(figures):
        (row, whole), at = figures[at], at + 1
        sums = accumulate(figure for _, figure in figures[at : at + _LONGEST_RUN])
        count, reached = next((each for each in enumerate(sums, 1) if each[1] > whole - 1e-6), (0, 0.0))
        if count and reached < whole + 1e-6:
            runs[row], at = (count, whole), at + count
    is_sure = sum(count > 1 and whole > 8 for count, whole in runs.values()) > max(1, len(runs) / 2)
    return list(runs) if is_sure and sum(count + 1 for count, _ in runs.values()) > 0.8 * len(figures) else []


def _differ(texts: set[str], profile: Profile, in_any_way: bool) -> bool:
    are_sizes = "size" in profile.own.casefold() or any(map(speaks_of_money, texts))
    return len({fold(a) if in_any_way else are_sizes and str(re.findall(r"\d+", a)) for a in texts}) > 1


def account_for_file(grids: Sequence[Grid], meanings: list[Meaning], gives: bool, inquiry: Inquiry) -> None:
    used = [each for each in meanings if each.role]
    for meaning in used:
        _figure_below(
            meaning, [each.table for each in meanings if each.table.grid is meaning.table.grid], inquiry
        )
    _side_tables([each for each in used if each.using("product")], inquiry)
    is_left_out = any(each.kind == "" for each in inquiry.corrections.recipes.get(grids[0].file, ()))
    if not (is_left_out or used or any(each.is_chosen or doubt_about(each) for each in meanings)):
        hidden = " Its hidden sheets are not read." if any(grid.hidden for grid in grids) else ""
        text = f"No table of demand, prices or scores was recognised in this file.{hidden}"
        inquiry.unused_files.append((grids[0].file, text))
    elif used and not gives:
        inquiry.note(Place(grids[0].file), "None of this file's rows is used.", "warning")


def _side_tables(used: list[Meaning], inquiry: Inquiry) -> None:
    """A few cells that hold something else than the main table, and none of its items."""
    items = {each: {fold(a) for use in each.using("product") for a in use.profile.names} for each in used}
    times = Counter(name for own in items.values() for name in own)
    for main in sorted(used, key=lambda each: len(each.lines))[-1:]:
        for each in (a for a in used if a.role != main.role and 2 * len(a.lines) < len(main.lines)):
            if not each.is_chosen and {times[name] for name in items[each]} == {1}:
                text = "This small table is read too, though no other has its items."
                inquiry.warn(each.table.place, text, Fix("Leave it out", "kind", "", each.table.id))


def _figure_below(meaning: Meaning, on_sheet: list[Table], inquiry: Inquiry) -> None:
    grid, last = meaning.table.grid, meaning.table.cells.bottom
    rows = range(last + 1, min(last + 1 + _ROWS_BELOW, len(grid.rows)))
    for row, at in ((row, use.profile.index) for row in rows for use in meaning.values):
        is_taken = any(each.cells.overlaps(Cells(row, at, row, at)) or row in each.above for each in on_sheet)
        if not is_taken and number_in(cell := grid.rows[row][at]):
            inquiry.warn(grid.place(row, at), f"{text_of(cell)} stands below the table, and is not read.")
            return
