"""A form's answers in the dataset. Only what differs is written, so all else about an offer stays."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ...data.dataset import Dataset, Row, Value
from ...data.given import as_quoted, figure_of, name_in
from ...data.messages import InputError, Place
from ...data.names import fold
from ...data.rounds import keep_round
from ...data.schema.sheets import SHEETS
from ...data.text.numbers import currency_symbol, exact
from ...data.text.words import counted, listing
from ..cells.grid import Grid
from ..inquiry import Inquiry
from ..values.money import rate_of, rates_in
from . import fields
from .fields import Field
from .fitting import Fit, fitting_lines
from .need import Need
from .returned import Answer, Returned, read_forms

_UNLIKELY_MOVE = 5
_MOST_STRAYS = 5
Changes = dict[str, dict[str, Answer]]
"""Of one item, by column and site, in our units."""


def with_forms(dataset: Dataset, files: Sequence[Sequence[Grid]], inquiry: Inquiry) -> Dataset:
    """A form with a fault or an open question changes nothing."""
    forms: list[Returned] = []
    for grids in files:
        try:
            forms += read_forms(grids)
        except InputError as error:
            inquiry.faults += error.faults
    seen: dict[tuple[str, int], Place] = {}
    # Bids come by round, and then the footprints of what was bid.
    for form in sorted(forms, key=lambda each: (not each.is_bid, each.round)):
        need = Need(dataset)
        if fits := fitting_lines(form, need, inquiry):
            if (first := seen.setdefault((fold(form.supplier), form.round), form.place)) != form.place:
                inquiry.note(form.place, f"{first.file} is the same form, and this one counts.", "warning")
            dataset = _Application(form, fits, need, inquiry).result()
    return dataset


class _Application:
    def __init__(self, form: Returned, fits: list[Fit], need: Need, inquiry: Inquiry) -> None:
        self._form, self._fits, self._need, self._inquiry = form, fits, need, inquiry
        spellings = (name for name in need.known_suppliers if fold(name) == fold(form.supplier))
        self._supplier = next(spellings, form.supplier)
        self._dataset = need.dataset

    def result(self) -> Dataset:
        self._pass_on_words()
        answered = [fit for fit in self._fits if self._has_offer(fit)]
        if not answered:
            lack = "gives no price" if self._form.is_bid else "is for nothing that it has a price for"
            self._warn(f"The form of {self._supplier} {lack}, so it changes nothing.")
            return self._dataset
        if self._form.is_bid and not self._know_currencies(answered):
            return self._need.dataset
        self._write_offers(self._changes(answered))
        self._write_terms()
        if not self._form.is_bid:
            return self._dataset
        self._write_rebates()
        return keep_round(self._need.dataset, self._dataset, [self._supplier], self._form.round)

    def _warn(self, text: str, place: Place | None = None) -> None:
        self._inquiry.note(place or self._form.place, text, "warning")

    def _pass_on_words(self) -> None:
        """What the supplier wrote that no column holds."""
        form = self._form
        if (remarks := form.terms.get(fields.REMARKS)) and remarks.value:
            self._warn(
                f"{self._supplier} remarks: “{remarks.value}”. The plan does not count it.", remarks.place
            )
        if form.strays:
            texts = (f"{text} ({place.cell})" if place.cell else text for text, place in form.strays)
            self._warn(f"This is outside the yellow cells, and was not read: {listing(texts, _MOST_STRAYS)}.")
        sources = (fit.line.answers.get(fields.SOURCE) for fit in self._fits)
        if named := dict.fromkeys(f"“{each.value}”" for each in sources if each and each.value):
            self._inquiry.note(form.place, f"The footprints of {self._supplier} come from {listing(named)}.")

    def _has_offer(self, fit: Fit) -> bool:
        if not self._form.is_bid:
            return self._need.offered(self._supplier, fit.needed, "price") is not None
        price = fit.line.answers[fields.PRICE]
        if price.value == 0 and self._need.offered(self._supplier, fit.needed, "price") != 0:
            self._warn("A price of 0 is taken as no bid.", price.place)
            return False
        return price.value is not None

    # Currencies

    def _currency(self, fit: Fit) -> Answer:
        own = fit.line.answers.get(fields.CURRENCY)
        return (
            own if own and own.value else self._form.terms.get(fields.CURRENCY, Answer(None, fit.line.place))
        )

    def _is_ours(self, currency: Value | None) -> bool:
        return not currency or currency_symbol(str(currency)) == currency_symbol(self._inquiry.currency)

    def _know_currencies(self, answered: list[Fit]) -> bool:
        """Adds the rates that the user gives. A plan with no currency takes the first that is met."""
        inquiry = self._inquiry
        inquiry.currency = self._need.currency or inquiry.currency
        inquiry.rates |= (known := rates_in(self._dataset))
        for currency, place in {each.value: each.place for each in map(self._currency, answered)}.items():
            if not currency and inquiry.currency:
                inquiry.fault(place, "The form does not say what currency its prices are in.", "Type it in.")
                return False
            if self._is_ours(currency) or currency in known:
                continue
            rate = rate_of(str(currency), place, inquiry)
            if currency in inquiry.rates:
                self._append("Currencies", Row({"currency": str(currency), "rate": rate}))
            elif not self._is_ours(currency):
                return False
        if inquiry.currency and not self._need.currency:
            self._append("Settings", Row({"setting": "currency", "value": inquiry.currency}))
            inquiry.note(
                self._form.place, f"All other money is taken to be in {inquiry.currency}.", "assumption"
            )
        return True

    def _rate(self, currency: Value | None) -> float:
        return 1.0 if self._is_ours(currency) else self._inquiry.rates.get(str(currency), 1.0)

    # Offers

    def _changes(self, answered: list[Fit]) -> dict[str, Changes]:
        changes: defaultdict[str, Changes] = defaultdict(lambda: defaultdict(dict))
        offered = {fit.needed.key for fit in answered}
        items = {item for item, _ in offered}
        withdrawn = []
        for fit in self._fits:
            (item, site), line = fit.needed.key, fit.line
            answers = self._line_answers(fit) if fit.needed.key in offered else {}
            if self._form.is_bid and not answers:
                answers["price"] = Answer(None, line.place)
                if self._need.offered(self._supplier, fit.needed, "price") is not None:
                    withdrawn.append(fit.needed.label)
            for column, answer in answers.items():
                changes[item][column][site] = answer
        for item, shared in self._item_answers(items).items():
            for column, answer in shared.items():
                changes[item][column] = {"": answer}
        if withdrawn:
            self._warn(f"{self._supplier} has no price for {listing(withdrawn)}, so its earlier one is gone.")
        return changes

    def _line_answers(self, fit: Fit) -> dict[str, Answer]:
        answers = {
            asked.column: _in_our_units(asked, answer, fit.size)
            for asked, answer in fit.line.answers.items()
            if asked.column
            and not asked.for_all_sites
            and (answer.value is not None or fit.line.was_filled_in)
        }
        if not self._form.is_bid:
            return answers
        currency, place = self._currency(fit)
        before = self._need.offered(self._supplier, fit.needed, "currency")
        answers["currency"] = Answer(None if self._is_ours(currency) else currency, place)
        if self._is_ours(currency) and self._is_ours(before):
            answers["currency"] = Answer(before, place)
        change = self._rate(before) / self._rate(currency)
        if freight := figure_of(self._need.offered(self._supplier, fit.needed, "freight")):
            answers["freight"] = Answer(as_quoted(freight * change), place)
        if fit.size != self._need.unit(self._supplier, fit.needed).size:
            answers["quoted unit"] = Answer(fit.line.unit, fit.line.place)
            answers["quoted size"] = Answer(fit.size, fit.line.place)
        self._doubt_move(fit, answers["price"], change)
        return answers | self._lead_time(answers.get(fields.LEAD_DAYS.column))

    def _item_answers(self, items: set[str]) -> dict[str, dict[str, Answer]]:
        """What an item's first line gives for all its sites."""
        found: defaultdict[str, dict[str, Answer]] = defaultdict(dict)
        for fit in (each for each in self._fits if each.needed.key[0] in items):
            shared = found[fit.needed.key[0]]
            for asked, answer in fit.line.answers.items():
                is_open = asked.column not in shared or shared[asked.column].value is None
                if asked.for_all_sites and is_open and (answer.value is not None or fit.line.was_filled_in):
                    shared[asked.column] = _in_our_units(asked, answer, fit.size)
        return found

    def _doubt_move(self, fit: Fit, price: Answer, change: float) -> None:
        before, now = (
            figure_of(self._need.offered(self._supplier, fit.needed, "price")),
            figure_of(price.value),
        )
        if before and now and not 1 / _UNLIKELY_MOVE < now / (before * change) < _UNLIKELY_MOVE:
            old, new = (exact(each * fit.size) for each in (before * change, now))
            self._warn(
                f"The price of 1 {fit.line.unit} has gone from {old} to {new}. Check its unit.", price.place
            )

    def _lead_time(self, answer: Answer | None) -> dict[str, Answer]:
        days = figure_of(answer.value) if answer else None
        if answer is None or days is None or len(self._need.periods) == 1:
            return {}
        if (length := self._need.days_in_a_period) is None:
            self._warn("Lead times in days change no plan, because the demand has no dates.")
            return {}
        text = f"Lead times are rounded to whole periods of about {counted(round(length), 'day')}."
        self._inquiry.note(self._form.place, text, "assumption")
        return {"lead time": Answer(float(int(days / length + 0.5)), answer.place)}

    def _write_offers(self, changes: Mapping[str, Changes]) -> None:
        lines = defaultdict(list)
        for line in self._need.lines.values():
            lines[line.key[0]].append(line)
        rewritten: dict[str, list[Row]] = {}
        for item, columns in changes.items():
            rows = self._need.offers.rows(self._supplier, item)
            keys = {"supplier": self._supplier, "product": lines[item][0].item}
            for column, by_site in columns.items():
                old = {line.site: self._need.offered(self._supplier, line, column) for line in lines[item]}
                new = {
                    site: by_site.get(fold(site), by_site.get("", Answer(value, Place())))
                    for site, value in old.items()
                }
                if not all(_same(old[site], new[site].value) for site in old):
                    rows = _with_column(rows, keys, column, new)
            rewritten[item] = rows if any("price" in row.values for row in rows) else []
        supplier, offers = fold(self._supplier), []
        left = dict(rewritten)
        for row in self._dataset.rows("Offers"):
            item = name_in(row, "product")
            is_changed = name_in(row, "supplier") == supplier and item in rewritten
            offers += left.pop(item, []) if is_changed else [row]
        self._dataset = self._dataset.with_rows(
            "Offers", [*offers, *(r for rows in left.values() for r in rows)]
        )

    # The supplier's own terms

    def _write_terms(self) -> None:
        rows = own = self._need.suppliers.rows(self._supplier)
        for asked in fields.SUPPLIER_FIELDS:
            answer, old = (
                self._form.terms.get(asked),
                self._need.suppliers.value(asked.column, self._supplier),
            )
            if answer and answer.value is not None and not _same(old, answer.value):
                rows = _with_column(rows, {"supplier": self._supplier}, asked.column, {"": answer})
                if asked is fields.INCOTERM and old:
                    text = f"{self._supplier} now bids {answer.value}, not {old}. Check our freight and duty."
                    self._warn(text, answer.place)
        if rows is not own:
            self._replace_own("Suppliers", rows)

    def _write_rebates(self) -> None:
        rebates = []
        for answers in self._form.rebates:
            given = {
                asked.column: _in_our_units(asked, each, 1) for asked, each in answers.items() if each.value
            }
            if given and "rebate" not in given:
                self._warn(
                    "This rebate has no percentage, and was not read.", next(iter(given.values())).place
                )
            elif given:
                rebates.append(_row({"supplier": self._supplier}, given))
        old = [
            row for row in self._dataset.rows("Rebates") if name_in(row, "supplier") == fold(self._supplier)
        ]
        was_filled_in = self._form.rebates and any(fit.line.was_filled_in for fit in self._fits)
        if rebates != old and (rebates or was_filled_in):
            self._replace_own("Rebates", rebates)
            if len(rebates) < len(old):
                self._warn(f"{self._supplier} has taken back {counted(len(old) - len(rebates), 'rebate')}.")

    def _replace_own(self, sheet: str, rows: Iterable[Row]) -> None:
        others = (
            row for row in self._dataset.rows(sheet) if name_in(row, "supplier") != fold(self._supplier)
        )
        self._dataset = self._dataset.with_rows(sheet, [*others, *rows])

    def _append(self, sheet: str, row: Row) -> None:
        self._dataset = self._dataset.with_rows(sheet, [*self._dataset.rows(sheet), row])


def _in_our_units(asked: Field, answer: Answer, size: float) -> Answer:
    figure = figure_of(answer.value)
    return answer if figure is None else answer._replace(value=as_quoted(figure / asked.factor(size)))


def _same(one: Value | None, other: Value | None) -> bool:
    first, second = figure_of(one), figure_of(other)
    if first is None or second is None:
        return fold(str(one)) == fold(str(other))
    return math.isclose(first, second, rel_tol=1e-9)


def _row(keys: Mapping[str, str], answers: Mapping[str, Answer]) -> Row:
    values = {column: each.value for column, each in answers.items() if each.value is not None}
    return Row(
        {**keys, **values}, {column: each.place for column, each in answers.items() if each.place.file}
    )


_KEYS = {key.name for key in SHEETS["Offers"].keys}


def _with_column(
    rows: Sequence[Row], keys: Mapping[str, str], column: str, by_site: dict[str, Answer]
) -> list[Row]:
    """One owner's rows, with these values of a column for all periods. Sites that agree share a row."""
    if len({answer.value for answer in by_site.values()}) == 1:
        by_site = {"": next(iter(by_site.values()))}
    stripped = [Row({k: v for k, v in row.values.items() if k != column}, row.places) for row in rows]
    for site, answer in by_site.items():
        new = _row({**keys, "site": site} if site else keys, {column: answer})
        for at, row in enumerate(stripped):
            if name_in(row, "site") == fold(site) and not row.values.keys() & {"period", "scenario"}:
                stripped[at] = Row({**new.values, **row.values}, {**row.places, **new.places})
                break
        else:
            stripped.append(new)
    return [row for row in stripped if row.values.keys() - _KEYS]
