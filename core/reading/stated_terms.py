"""Terms that a quote states in words: in a title, a footnote, or a remark beside a price."""

from collections.abc import Iterator
from typing import NamedTuple

from ..data.dataset import Value
from ..data.messages import Place
from ..data.names import fold
from ..data.text.numbers import exact
from ..data.text.words import counted
from .entries.entry import Entry
from .inquiry import Inquiry
from .meaning.meaning import Meaning
from .meaning.ruled_out import remark_columns
from .passages import Passage, Read, Suppliers
from .values.amounts import tidy
from .values.money import rate_of
from .values.wording import Term, amount_of, terms_in

_NAMES = {
    "order cost": "a charge of {} for each delivery",
    "free delivery from": "free delivery from {}",
    "min order value": "a minimum order value of {}",
    "min order": "a minimum order of {}",
}
_OPTIONS = ("Count them", "Leave them out")


class _Stated(NamedTuple):
    place: Place
    text: str
    term: Term
    supplier: str
    product: str = ""

    @property
    def key(self) -> tuple[str, ...]:
        return fold(self.supplier), self.product if self.term.field == "min order" else "", self.term.field


def add_stated_terms(passages: list[Passage], read: Read, suppliers: Suppliers, inquiry: Inquiry) -> set[str]:
    """Adds them to their supplier's entries, unless a table gives that term. Returns the texts so settled."""
    stated = [*_in_passages(passages), *(each for meaning in read for each in _in_remarks(meaning, read))]
    if not stated:
        return set()
    given: dict[tuple[str, ...], float] = {
        (fold(entry.name("supplier")), entry.name("product") if field == "min order" else "", field): value
        for entries in read.values()
        for entry in entries
        for field in _NAMES
        if isinstance(value := entry.values.get(field), float)
    }
    new: dict[tuple[str, ...], _Stated] = {}
    unsettled: set[str] = set()
    for each in stated:
        amount = _amount(each, inquiry)
        if each.key not in given:
            given[each.key], new[each.key] = amount, each
        elif abs(given[each.key] - amount) > 0.005:
            unsettled.add(each.text)
    for file in dict.fromkeys(each.place.file for each in new.values()):
        own = [each for each in new.values() if each.place.file == file]
        if _are_counted(own, inquiry):
            for each in own:
                home = next(
                    meaning for meaning, names in suppliers.by_meaning.items() if each.supplier in names
                )
                read[home].append(_entry(each, home, inquiry))
    return {each.text for each in stated} - unsettled


def _in_passages(passages: list[Passage]) -> Iterator[_Stated]:
    for passage in passages:
        supplier = passage.named[0] if len(passage.named) == 1 else "" if passage.named else passage.quoter
        terms = terms_in(passage.without_names) if supplier else []
        if all(term.field != "min order" for term in terms):
            yield from (_Stated(passage.place, passage.text, term, supplier) for term in terms)


def _in_remarks(meaning: Meaning, read: Read) -> Iterator[_Stated]:
    if meaning.role != "Offers" or meaning.runs_across("supplier"):
        return
    for profile in (use.profile for use in remark_columns(meaning)):
        heading = f"{profile.own}: "
        said = {
            text: terms for text in profile.names if (terms := terms_in(text) or terms_in(heading + text))
        }
        for entry in (each for each in read[meaning] if "price" in each.values) if said else ():
            place = entry.place._replace(column=profile.index + 1)
            text = str(profile.table.grid.rows[place.row - 1][profile.index]).strip()
            for term in said.get(text, ()) if entry.name("supplier") else ():
                yield _Stated(
                    place, " ".join(text.split()), term, entry.name("supplier"), entry.name("product")
                )


def _amount(stated: _Stated, inquiry: Inquiry) -> float:
    figure = stated.term.figure
    value, currency = amount_of(figure), figure.measure.currency
    return tidy(value * rate_of(currency, stated.place, inquiry)) if currency else value


def _are_counted(stated: list[_Stated], inquiry: Inquiry) -> bool:
    first, key = stated[0], f"stated terms:{stated[0].place.file}"
    terms = (
        _NAMES[each.term.field].format(exact(_amount(each, inquiry)))
        for each in stated
        if each[:2] == first[:2]
    )
    text = f"“{first.text[:120]}” is read as {' and '.join(terms)} for {first.supplier}."
    if more := sum(each[:2] != first[:2] for each in stated):
        text += f" Other remarks in this file give {counted(more, 'more term')}."
    is_counted = inquiry.offer(key, first.place, f"{text} Do these terms count?", *_OPTIONS) == _OPTIONS[0]
    if undo := inquiry.flag_if_open(key, _OPTIONS[1]):
        inquiry.note(first.place, f"{text} To leave such terms out, answer {undo}.", "warning")
    return is_counted


def _entry(stated: _Stated, home: Meaning, inquiry: Inquiry) -> Entry:
    field = stated.term.field
    values: dict[str, Value] = {"supplier": stated.supplier}
    values |= {"product": stated.product} if field == "min order" else {}
    values[field] = _amount(stated, inquiry)
    sheet = "Offers" if field == "min order" else "Suppliers"
    return Entry(sheet, values, dict.fromkeys(values, stated.place), home.survey.table.id)
