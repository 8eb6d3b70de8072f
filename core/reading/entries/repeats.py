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

_CHOICES: dict[str, Callable[[list[float]], float]] = {
    "The lowest": min,
    "The last in the list": lambda prices: prices[-1],
    "The average": fmean,
    "The highest": max,
}


def choose_among_repeats(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> set[Entry]:
    """Returns the entries that do not count. Where the columns are in doubt, that is asked first."""
    survey = meaning.survey
    if meaning.failing or survey.is_exact or meaning.role != "Offers" or not has_several_prices(entries):
        return set()
    repeated = [offer for offer in priced_offers(entries) if _is_in_doubt(offer)]
    if survey.is_needed or (survey.known.size("need") and not meaning.using("demand")):
        repeated = [offer for offer in repeated if survey.known.needs(offer[0])]
    if not repeated:
        return set()
    first, prices = repeated[0][0], _prices(repeated[0])
    text = f"{first.name('supplier')} has {len(prices)} prices for {first.name('product')},"
    text += f" from {exact(min(prices))} to {exact(max(prices))}"
    text += f", and so on for {counted(len(repeated) - 1, 'more offer')}." if len(repeated) > 1 else "."
    remedy = "Keep one row for each, or add a column that tells them apart."
    answer = inquiry.ask(
        f"repeats:{survey.table.id}", repeated[0][1].place, f"{text} Which counts?", remedy, *_CHOICES
    )
    gone: set[tuple[str, str, int]] = set()
    for offer in repeated:
        price = _CHOICES[answer or "The lowest"](_prices(offer))
        kept = min(reversed(offer), key=lambda each: abs(float(each.values["price"]) - price))
        kept.values["price"] = tidy(price)
        gone.update(
            (each.name("supplier"), each.name("product"), each.place.row)
            for each in offer
            if each is not kept
        )
    return {each for each in entries if (each.name("supplier"), each.name("product"), each.place.row) in gone}


def _prices(offer: list[Entry]) -> list[float]:
    return [float(each.values["price"]) for each in offer]


def _is_in_doubt(offer: list[Entry]) -> bool:
    are_bare = all(type(each.values.get("price")) is float and not each.pack for each in offer)
    return (
        len(offer) > 1
        and are_bare
        and len({each.quantity for each in offer}) == 1
        and len({each.place.row for each in offer}) == len(offer)
        and len(set(_prices(offer))) > 1
    )
