"""Several prices for one offer, with nothing to tell them apart."""

from collections.abc import Callable
from statistics import fmean

from ...data.text.numbers import exact
from ...data.text.words import counted
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning
from ..values.amounts import tidy
from .breaks import has_several_prices, priced_offers
from .common import pair_of, price_of

_CHOICES: dict[str, Callable[[list[float]], float]] = {
    "The lowest": min,
    "The last in the list": lambda prices: prices[-1],
    "The average": fmean,
    "The highest": max,
}


def choose_among_repeats(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> set[Entry]:
    """Returns the entries that do not count. Where the columns are in doubt, that is asked first."""
    if not (repeated := _repeated(meaning, entries)):
        return set()
    first, prices = repeated[0][0], list(map(price_of, repeated[0]))
    text = f"{first.name('supplier')} has {len(prices)} prices for {first.name('product')},"
    text += f" from {exact(min(prices))} to {exact(max(prices))}"
    text += f", and so on for {counted(len(repeated) - 1, 'more offer')}." if len(repeated) > 1 else "."
    key, remedy = f"repeats:{meaning.table.id}", "Keep one row for each, or add a column to tell them apart."
    answer = inquiry.ask(key, repeated[0][1].place, f"{text} Which counts?", remedy, *_CHOICES)
    gone: set[tuple[str, str, int]] = set()
    for offer in repeated:
        price = _CHOICES[answer or "The lowest"](list(map(price_of, offer)))
        kept = min(reversed(offer), key=lambda each: abs(price_of(each) - price))
        kept.values["price"] = tidy(price)
        gone.update((*pair_of(each), each.place.row) for each in offer if each is not kept)
    return {each for each in entries if (*pair_of(each), each.place.row) in gone}


def _repeated(meaning: Meaning, entries: list[Entry]) -> list[list[Entry]]:
    survey = meaning.survey
    if meaning.failing or survey.is_exact or meaning.role != "Offers" or not has_several_prices(entries):
        return []
    has_a_need = survey.is_needed or (survey.known.size("need") and not meaning.using("demand"))
    repeated = filter(_is_in_doubt, priced_offers(entries))
    return [offer for offer in repeated if not has_a_need or survey.known.needs(offer[0])]


def _is_in_doubt(offer: list[Entry]) -> bool:
    are_bare = all(type(each.values.get("price")) is float and not each.pack for each in offer)
    are_alike = len({a.quantity for a in offer}) == 1 and len({a.place.row for a in offer}) == len(offer)
    return are_bare and are_alike and len(set(map(price_of, offer))) > 1
