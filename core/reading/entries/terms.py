"""The terms beside a price, in the form that the plan takes: tax, packs, duty, freight, stock, lead times."""

import re
from collections.abc import Callable

from ...data.dataset import Value
from ...data.names import core_words
from ...data.schema.factors import BUILT_IN_FACTORS
from ..cells.grid import text_of
from ..meaning.clues import tax_basis, tax_included, tax_rate_in
from ..meaning.labels import DataRow
from ..meaning.meaning import Use
from ..meaning.statuses import has_no_stock, is_no, is_yes_or_no
from ..proposals.materials import propose
from ..tables.headings import words_of
from ..values.amounts import tidy
from ..values.numbers import figure_in, number_in, says_free, says_included
from ..values.units import CONTAINERS, DAYS, is_measured, is_single, pack_in, plain, unit_name
from .entry import Entry, Pack
from .figures import Figures

_YEARLY = re.compile(r"annual|year|\byr\b|\bp\.? ?a\b|jahr|annuel|anual")
_DURATION = re.compile(
    r"(?:\d+\s*(?:-|–|to)\s*)?(\d+(?:\.\d+)?)\s*(?:working |business |calendar )?([a-z]*)\W*"
)
_DAYS = DAYS | {"month": 30.4, "months": 30.4, "tage": 1, "wochen": 7, "jours": 1, "semaines": 7, "dias": 1}
_BY_THE_PIECE = {"each", "ea", "piece", "pc", "pcs", "stuck", "stk", "unitaire", "unitario", "stuckprei"}
_DUTIES = ("A percentage of the price", "Money for each unit")
_DISCOUNTS = ("A percentage off the price", "Money off each unit", "Already in the price")
_FACTORS = {factor.name.casefold(): factor for factor in BUILT_IN_FACTORS}
_MODES = {
    "road": "road|truck|lorry|lkw",
    "rail": "rail|train|bahn",
    "sea": "sea|ocean|ship|boat",
    "air": "air|plane",
}


class Tax:
    """Takes the tax out of one column's prices, since the buyer gets it back."""

    def __init__(self, figures: Figures, price: Use, fields: dict[str, Use]) -> None:
        self.figures, self.price = figures, price
        self.rates, self.basis = fields.get("tax rate"), fields.get("tax basis")
        table = figures.table
        notes = [*table.captions, *table.sheet_captions]
        said = [
            *reversed(price.profile.labels),
            *(each for note in notes for each in _about(price, note, figures)),
        ]
        said = [text for text in said if tax_included(text) is not None]
        self.included = bool(said and tax_included(said[0]))
        self.rate = tax_rate_in(said[0]) if said else None
        self.applies = self.included or self.basis is not None
        self.which = "Some" if self.basis and len(self.basis.profile.names) > 1 else "The"

    def without(self, price: float, row: DataRow) -> float:
        figures, profile = self.figures, self.price.profile
        included, rate = self.included, self.rate
        if self.basis and (said := text_of(figures.cell(row, self.basis))):
            included, rate = _says_gross(said, self.basis.profile.own), tax_rate_in(said) or rate
        if self.rates and isinstance(own := figures.value(row, self.rates, "tax rate"), float):
            rate = own
        if not included:
            return price
        rate = self._ask() if rate is None else rate
        if rate:
            text = f"{self.which} prices under “{profile.title}” include tax, which is taken out"
            figures.inquiry.note(profile.place, f"{text} at {100 * rate:g} %.", "assumption")
        return tidy(price / (1 + rate))

    def _ask(self) -> float:
        inquiry, profile = self.figures.inquiry, self.price.profile
        text = f"{self.which} prices under “{profile.title}” include tax."
        text += " At what rate, in percent? 0 keeps them as they are."
        remedy = "Put the rate in the heading, as in “incl. 20 % VAT”."
        answer = inquiry.ask(f"tax:{self.figures.table.id}/{profile.letter}", profile.place, text, remedy)
        rate = number_in(answer or "0")
        if rate is None or not 0 <= rate < 100:
            inquiry.fault(profile.place, f"“{answer}” is no tax rate.", "Give one such as 20.")
            return 0.0
        return rate / 100


def _about(price: Use, note: str, figures: Figures) -> list[str]:
    """What a note says of these prices. A clause that names other bidders alone says nothing of them."""
    bidders = {use.across.get("supplier", "") for use in figures.meaning.values} - {""}
    named = {name: core_words(name)[0] for name in bidders if core_words(name)}
    clauses = re.split(r";|\. |, (?=[A-Z])| but | while ", note)
    whose = [
        {name for name, word in named.items() if len(word) > 2 and word in re.findall(r"\w+", plain(each))}
        for each in clauses
    ]
    if not any(whose):
        return [note]
    return [each for each, names in zip(clauses, whose, strict=True) if price.across.get("supplier") in names]


def _says_gross(text: str, heading: str) -> bool:
    if is_yes_or_no(text):
        return is_no(text) != bool(tax_included(heading))
    return bool(tax_basis(text))


def pack_of(figures: Figures, row: DataRow, use: Use | None, price: Use, entry: Entry) -> Pack | None:
    """From a column of pack sizes, or from a unit such as "box of 100"."""
    text = text_of(figures.cell(row, use)) if use else ""
    found, in_unit = pack_in(text) if text else None, False
    if is_single(text):
        found = 1.0, ""
    if use and not found and isinstance(size := figures.value(row, use, "pack size"), float):
        figure = figure_in(figures.cell(row, use))
        unit = unit_name((figure.measure.unit if figure else "") or use.profile.measure.unit)
        found = size, unit if is_measured(unit) else ""
    if not found and (unit := row.label("unit")):
        found, in_unit = pack_in(unit), True
    if not found or found[0] <= 0:
        return None
    words, per = set(words_of(price.profile.own)), figures.amounts(row, price, "price").heading.per
    heading = (use or price).profile.place
    if (per and per not in CONTAINERS and per not in ("unit", "item")) or words & _BY_THE_PIECE:
        return Pack(*found, "piece", heading)
    if entry.quantity is not None and (entry.is_proven or in_unit):
        return Pack(*found, "as needed", heading)
    for_the_pack = in_unit or words & CONTAINERS or unit_name(row.label("unit")) in CONTAINERS
    return Pack(*found, "pack" if for_the_pack else "", heading)


def _available(figures: Figures, row: DataRow, use: Use, price: float | None) -> Value | None:
    text = text_of(figures.cell(row, use))
    if has_no_stock(text):
        return 0.0
    # "500+" promises at least that many, and "Yes" enough.
    value = figures.value(row, use, "available") if figure_in(text) else None
    return max(value, 0.0) if isinstance(value, float) else None


def _duty(figures: Figures, row: DataRow, use: Use, price: float | None) -> Value | None:
    profile, said = use.profile, words_of(use.profile.own)
    is_share = profile.in_percent or profile.own == "duty" or {"rate", "zollsatz"} & set(said)
    is_money = bool(profile.priced or profile.measure.per or {"cost", "amount", "unit", "each"} & set(said))
    if not profile.filled:
        return None
    if not (is_share or is_money):
        text, remedy = f"What is “{profile.title}”?", "Add % or “per unit” to its heading."
        is_money = (
            figures.inquiry.ask(f"duty:{figures.table.id}", profile.place, text, remedy, *_DUTIES)
            == _DUTIES[1]
        )
    if is_share or not is_money:
        return figures.value(row, use, "duty")
    amount = figures.value(row, use, "freight")
    return (tidy(amount / price) if price else None) if isinstance(amount, float) else amount


def _discount(figures: Figures, row: DataRow, use: Use, price: float | None) -> Value | None:
    """A bare figure above 1 is no fraction, and may be a percentage or money."""
    profile = use.profile
    is_share = profile.in_percent or not (profile.priced or profile.largest > 1)
    if is_share or row.field or figures.meaning.survey.is_exact or not figure_in(figures.cell(row, use)):
        return figures.value(row, use, "discount") or None
    text, remedy = f"What is “{profile.title}”?", "Give it as a percentage, with % in its heading."
    answer = figures.inquiry.ask(f"discount:{figures.table.id}", profile.place, text, remedy, *_DISCOUNTS)
    if answer not in _DISCOUNTS[:2]:
        return None
    is_money = answer == _DISCOUNTS[1]
    amount = figures.value(row, use, "freight" if is_money else "rate")
    if not isinstance(amount, float) or not amount:
        return amount or None
    if is_money and not price:
        text = "A discount in money counts only beside a price, and is left out where there is none."
        figures.inquiry.note(profile.place, text, "warning")
        return None
    return tidy(amount / (price if is_money and price else 100))


def _charge(field: str) -> "Reader":
    def read(figures: Figures, row: DataRow, use: Use, price: float | None) -> Value | None:
        cell = figures.cell(row, use)
        if says_free(cell) or says_included(cell):
            return 0.0
        if (figure := figure_in(cell)) and (figure.measure.unit or use.profile.measure.unit) == "%":
            return tidy(price * figure.value() / 100) if price and field == "freight" else text_of(cell)
        return figures.value(row, use, field)

    return read


def _above_zero(field: str) -> "Reader":
    """A buyer's 0 stands for none."""
    return lambda figures, row, use, price: figures.value(row, use, field) or None


def _lead_time(figures: Figures, row: DataRow, use: Use, price: float | None) -> Value | None:
    """In days, unless it has no unit."""
    found = _DURATION.fullmatch(plain(text_of(figures.cell(row, use))))
    if not found:
        return None
    return float(found[1]) * _DAYS.get(_lead_unit(figures, row, use), 1)


def _lead_unit(figures: Figures, row: DataRow, use: Use) -> str:
    said = [
        text_of(figures.cell(row, use)),
        row.label("measure"),
        use.profile.title,
        *figures.table.captions[:1],
    ]
    return next((word for word in re.findall("[a-z]+", plain(" ".join(said))) if word in _DAYS), "")


def _named_factor(field: str) -> "Reader":
    """Free text, such as "Stainless 304", becomes the name of the factor that it stands for."""

    def read(figures: Figures, row: DataRow, use: Use, price: float | None) -> Value | None:
        text = text_of(figures.cell(row, use))
        if figures.meaning.survey.is_exact or ((own := _FACTORS.get(text.casefold())) and own.use == field):
            return text
        if field == "transport":
            name = next((mode for mode, words in _MODES.items() if re.search(words, plain(text))), None)
        else:
            name = getattr(propose(text), field)
        if name is None:
            figures.inquiry.note(use.profile.place, f"We have no emission factor for the {field} “{text}”.")
        return name

    return read


Reader = Callable[[Figures, DataRow, Use, float | None], Value | None]
READERS: dict[str, Reader] = {
    "available": _available,
    "discount": _discount,
    "duty": _duty,
    "lead time": _lead_time,
    **{field: _charge(field) for field in ("freight", "order cost")},
    **{field: _above_zero(field) for field in ("order multiple", "weight")},
    **{field: _named_factor(field) for field in ("material", "sector", "transport")},
}


def note_timing(entry: Entry, figures: Figures, row: DataRow, use: Use, field: str) -> None:
    """Lead times and yearly capacities wait for the plan's periods."""
    if field == "capacity" and _YEARLY.search(plain(f"{use.profile.title} {row.label('measure')}")):
        entry.timed = "year"
    elif field == "lead time" and not (
        figures.meaning.survey.is_exact or "period" in plain(use.profile.title)
    ):
        entry.timed = "days" if _lead_unit(figures, row, use) else "unknown"
