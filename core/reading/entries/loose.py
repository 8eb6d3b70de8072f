"""All the entries of one buyer's file, made consistent among themselves."""

import re
from collections import defaultdict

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
from ..values.dates import period_labels
from ..values.units import plain
from .breaks import fold_quantity_breaks, has_several_prices, latest_quotes, start_after_limits
from .quantities import drop_copies, note_unneeded

_SITE = re.compile(
    r"\b(plant|site|factory|warehouse|region|location|depot|store|customer|werk)\b", re.IGNORECASE
)
_FACTORS = {factor.name.casefold(): factor for factor in BUILT_IN_FACTORS}
_MODES = {
    "road": "road|truck|lorry|lkw",
    "rail": "rail|train|bahn",
    "sea": "sea|ocean|ship|boat",
    "air": "air|plane",
}
_OVERLAPS = ("Add them up", "Use the first", "Use the last")


def file_entries(tables: dict[Meaning, list[Entry]], inquiry: Inquiry) -> dict[Meaning, list[Entry]]:
    tables = {meaning: _settled(meaning, entries, inquiry) for meaning, entries in tables.items()}
    drop_copies(tables, inquiry)
    dated = [entry for entries in tables.values() for entry in entries if "period" in entry.values]
    labels = period_labels({each.name("period"): each.places["period"] for each in reversed(dated)}, inquiry)
    for entry in dated:
        entry.values["period"] = labels.get(entry.name("period"), entry.values["period"])
    dropped = _overlapping([entry for entries in tables.values() for entry in entries], list(tables), inquiry)
    return {meaning: [each for each in entries if each not in dropped] for meaning, entries in tables.items()}


def _settled(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    _add_surroundings(meaning, entries)
    if (
        meaning.using("demand")
        and meaning.role == "Offers"
        and not meaning.survey.known.has("figures", "demand")
    ):
        note_unneeded(entries, inquiry)
    if not meaning.recipe.is_ours and meaning.recipe.using("material", "sector", "transport"):
        _name_factors(entries, inquiry)
    if meaning.role == "Offers":
        start_after_limits(meaning.recipe, entries)
        if (
            has_several_prices(entries)
            or meaning.using("from quantity")
            or meaning.runs_across("from quantity")
        ):
            entries = fold_quantity_breaks(latest_quotes(entries, inquiry), inquiry)
    return _without_unsteady_extras(meaning, entries, inquiry)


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


def _without_unsteady_extras(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> list[Entry]:
    """A figure for another sheet, such as a distance in a price list, is kept once, if it is steady."""
    seen: dict[tuple[object, ...], object] = {}
    unsteady: dict[str, Place] = {}
    sheets = {"Suppliers", "Products", "Scenarios", "Rebates"} - {meaning.role}
    extras = [each for each in entries if each.sheet in sheets and not each.timed]
    if not extras:
        return entries
    _add_up_shipping(extras, inquiry)
    for entry in extras:
        keys = tuple(fold(entry.name(key.name)) for key in SHEETS[entry.sheet].keys)
        for name in [column.name for column in SHEETS[entry.sheet].values if column.name in entry.values]:
            if (*keys, name) not in seen:
                seen[*keys, name] = entry.values[name]
            elif entry.values.pop(name) != seen[*keys, name]:
                unsteady.setdefault(name, entry.places[name])
    for name, place in unsteady.items():
        text = f"The {name} differs from row to row where one is needed, and is left out."
        inquiry.note(place, text, "info" if name in ("country", "payment days") else "warning")
        for entry in extras:
            entry.values.pop(name, None)
    empty = {
        each for each in extras if not any(column.name in each.values for column in SHEETS[each.sheet].values)
    }
    return [entry for entry in entries if entry not in empty]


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
            text = (
                f"The shipping of {own[0].name('supplier')} differs from row to row. The highest is charged."
            )
            inquiry.note(own[0].sheet_place, text, "warning")
        for entry in own:
            entry.values["order cost"] = sum(amounts) if are_lines else max(amounts)


def _overlapping(entries: list[Entry], meanings: list[Meaning], inquiry: Inquiry) -> set[Entry]:
    """Demand that does not count. Two tables for one need are parts of it, or versions of it."""

    def need(entry: Entry) -> tuple[object, ...]:
        return (
            fold(entry.name("product")),
            period_identity(entry.name("period")),
            fold(entry.name("scenario")),
            fold(entry.name("site")),
        )

    demand = [entry for entry in entries if entry.sheet == "Demand" and not entry.standby]
    if len({entry.table for entry in demand}) < 2:
        return set()
    givers: defaultdict[tuple[object, ...], dict[str, Entry]] = defaultdict(dict)
    for entry in demand:
        givers[need(entry)].setdefault(entry.table, entry)
    twice = next((list(each.values()) for each in givers.values() if len(each) > 1), None)
    if not twice:
        return set()
    tables = [
        each.survey.table for each in meanings if each.survey.table.id in {entry.table for entry in twice}
    ]
    if all(_SITE.search(" ".join([*table.captions[:1], table.grid.name])) for table in tables):
        return set()
    first, places = twice[0], listing(str(entry.place._replace(file="")) for entry in twice)
    text = f"The demand for {first.name('product')} is given in more than one table: {places}. Which counts?"
    answer = inquiry.ask(
        f"overlap:{first.place.file}", twice[1].place, text, "Keep one of the tables.", *_OVERLAPS
    )
    if answer == _OVERLAPS[0]:
        return set()
    pick = -1 if answer == _OVERLAPS[2] else 0
    return {entry for entry in demand if entry.table != list(givers[need(entry)])[pick]}
