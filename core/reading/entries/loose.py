"""All the entries of one buyer's file, made consistent among themselves."""

import re
from collections import defaultdict
from itertools import chain

from ...data.messages import Place
from ...data.names import fold
from ...data.periods import period_identity
from ...data.schema.factors import BUILT_IN_FACTORS
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..meaning.bids import is_borne_out
from ..meaning.meaning import Meaning
from ..proposals.materials import propose
from ..tables.table import Table
from ..values.dates import period_labels
from ..values.units import plain
from .breaks import fold_quantity_breaks, has_several_prices, latest_quotes, start_after_limits
from .quantities import drop_copies, note_unneeded

_SITE = re.compile(r"(?i)\b(plant|site|factory|warehouse|region|location|depot|store|customer|werk)\b")
_FACTORS = {factor.name.casefold(): factor for factor in BUILT_IN_FACTORS}
_MODES = {
    "road": "road|truck|lorry|lkw",
    "rail": "rail|train|bahn",
    "sea": "sea|ocean|ship|boat",
    "air": "air|plane",
}
_OVERLAPS = {"Add them up": slice(0), "Use the first": slice(1, None), "Use the last": slice(-1)}
"""With the tables that then do not count."""


def file_entries(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> dict[Meaning, list[Entry]]:
    tables = {meaning: _settled(meaning, entries, inquiry) for meaning, entries in tables.items()}
    drop_copies(tables, inquiry)
    dated = [entry for entries in tables.values() for entry in entries if "period" in entry.values]
    labels = period_labels({each.name("period"): each.places["period"] for each in reversed(dated)}, inquiry)
    for entry in dated:
        entry.values["period"] = labels.get(entry.name("period"), entry.values["period"])
    dropped = _overlapping(tables, inquiry)
    return {meaning: [each for each in entries if each not in dropped] for meaning, entries in tables.items()}


def _settled(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    _add_surroundings(meaning, entries)
    if not meaning.recipe.is_ours and meaning.recipe.using("material", "sector", "transport"):
        _name_factors(entries, inquiry)
    if meaning.role == "Offers":
        if meaning.using("demand") and not meaning.survey.known.has("figures", "demand"):
            note_unneeded(entries, inquiry)
        start_after_limits(meaning.recipe, entries)
        has_breaks = meaning.using("from quantity") or meaning.runs_across("from quantity")
        if has_breaks or has_several_prices(entries):
            entries = fold_quantity_breaks(latest_quotes(entries, inquiry), inquiry)
    sheets = {"Suppliers", "Products", "Scenarios", "Rebates"} - {meaning.role}
    empty = _keep_once([each for each in entries if each.sheet in sheets and not each.timed], inquiry)
    return [entry for entry in entries if entry not in empty] if empty else entries


def _keep_once(extras: list[Entry], inquiry: Inquiry) -> set[Entry]:
    """A figure for another sheet, such as a distance in a price list, if it is steady. Returns the empty."""
    _add_up_shipping(extras, inquiry)
    firsts: dict[tuple[str, ...], object] = {}
    unsteady: dict[str, Place] = {}
    own = {each: [a.name for a in SHEETS[each.sheet].values if a.name in each.values] for each in extras}
    for entry, name in ((entry, name) for entry, names in own.items() for name in names):
        key = (*(fold(entry.name(key.name)) for key in SHEETS[entry.sheet].keys), name)
        if key not in firsts:
            firsts[key] = entry.values[name]
        elif entry.values.pop(name) != firsts[key]:
            unsteady.setdefault(name, entry.places[name])
    for name, place in unsteady.items():
        text = f"The {name} differs from row to row where one is needed, and is left out."
        inquiry.note(place, text, "info" if name in ("country", "payment days") else "warning")
        for entry in extras:
            entry.values.pop(name, None)
    return {each for each, names in own.items() if each.values.keys().isdisjoint(names)}


def need_of(entry: Entry) -> tuple[object, ...]:
    names = (fold(entry.name(key)) for key in ("product", "scenario", "site"))
    return *names, period_identity(entry.name("period"))


def _add_surroundings(meaning: Meaning, entries: list[Entry]) -> None:
    """What the later checks and the scales of marks take from around the table."""
    table, survey = meaning.table, meaning.survey
    uses = {use.profile.index + 1: use for use in meaning.uses}
    vouched = {at for at, use in uses.items() if use.field == "price" and is_borne_out(use.profile, survey)}
    is_a_form = meaning.role == "Demand" and (survey.topic == "Offers" or survey.has_price_column)
    for entry in entries if vouched or is_a_form or meaning.using("score") else ():
        if entry.sheet == "Scores":
            above = uses[entry.place.column].profile.labels[-2::-1]
            entry.context = "\n".join([entry.context, *above, *table.captions, *table.sheet_captions])
        elif entry.sheet == "Demand" and is_a_form and "period" not in entry.values:
            entry.standby = 2 * (not meaning.using("current price"))
        entry.is_proven = entry.is_proven or entry.place.column in vouched


def _name_factors(entries: list[Entry], inquiry: Inquiry) -> None:
    """Free text, such as "Stainless 304", becomes the name of the factor that it stands for."""
    for entry in entries:
        for field in entry.values.keys() & ("material", "sector", "transport"):
            text = entry.name(field)
            if (own := _FACTORS.get(text.casefold())) and own.use == field:
                continue
            modes = (mode for mode, words in _MODES.items() if re.search(words, plain(text)))
            if name := next(modes, None) if field == "transport" else getattr(propose(text), field):
                entry.values[field] = name
            else:
                del entry.values[field]
                inquiry.note(entry.sheet_place, f"We have no emission factor for the {field} “{text}”.")


def _add_up_shipping(extras: list[Entry], inquiry: Inquiry) -> None:
    """Lines of shipping add up. Of a charge that is repeated beside each product, the highest is paid."""
    charges: defaultdict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in extras:
        if isinstance(entry.values.get("order cost"), float):
            charges[fold(entry.name("supplier")), entry.name("period")].append(entry)
    for own in charges.values():
        amounts = [float(each.values["order cost"]) for each in own]
        are_lines = all(each.extended is not None for each in own)
        if not are_lines and len(set(amounts)) > 1:
            text = f"The shipping of {own[0].name('supplier')} differs from row to row."
            inquiry.note(own[0].sheet_place, f"{text} The highest is charged.", "warning")
        for entry in own:
            entry.values["order cost"] = sum(amounts) if are_lines else max(amounts)


def _overlapping(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> set[Entry]:
    """Demand that does not count. Two tables for one need are parts of it, or versions of it."""
    givers: defaultdict[tuple[object, ...], dict[Table, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for meaning, entries in tables.items() if len(tables) > 1 else ():
        for entry in (each for each in entries if each.sheet == "Demand" and not each.standby):
            givers[need_of(entry)][meaning.table].append(entry)
    twice = next((each for each in givers.values() if len(each) > 1), {})
    if all(_SITE.search(" ".join([*table.captions[:1], table.grid.name])) for table in twice):
        return set()
    first, second, *_ = firsts = [own[0] for own in twice.values()]
    places = listing(str(entry.place._replace(file="")) for entry in firsts)
    text = f"The demand for {first.name('product')} is given in more than one table: {places}. Which counts?"
    key, remedy = f"overlap:{first.place.file}", "Keep one of the tables."
    others = _OVERLAPS[inquiry.ask(key, second.place, text, remedy, *_OVERLAPS) or "Use the first"]
    return set(chain.from_iterable(own for each in givers.values() for own in list(each.values())[others]))
