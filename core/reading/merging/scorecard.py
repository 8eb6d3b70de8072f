"""Scores and Criteria from a scorecard's marks, and how a new scorecard follows an old one."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import chain
from statistics import fmean

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from ...data.periods import sort_periods
from ...data.schema.sheets import CRITERIA, SCORES
from ...data.text.words import listing
from ..entries.common import grouped
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..proposals.green import is_green, with_green_proposed
from ..values.amounts import tidy
from .calendar import Calendar
from .criterion import Criterion, names_money_or_time
from .replacing import identity, replace_values
from .scales import find_scales

_KEYS = tuple(key.name for key in SCORES.keys)


def scorecard(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> Dataset:
    criteria = list(map(_criterion, grouped(entries, lambda each: fold(each.name("criterion"))).values()))
    if not (scored := [each for each in criteria if each.marks]):
        return Dataset().with_rows("Criteria", (_row(each, {}) for each in criteria if each.facts))
    for criterion in scored:
        criterion.marks = _current(criterion.marks, calendar, inquiry)
    scales = find_scales(scored, inquiry)
    if not (scored := [each for each in scored if not each.is_left_out]):
        return Dataset()
    weights = _weights([each for each in criteria if not each.is_left_out], inquiry)
    ends = {name: dict(zip(("worst", "best"), scale, strict=True)) for name, scale in scales.items()}
    rows = (_row(each, {"weight": weights[each.name], **ends[each.name]}) for each in scored)
    return Dataset().with_rows("Scores", _averaged(scored, inquiry)).with_rows("Criteria", rows)


def _criterion(entries: list[Entry]) -> Criterion:
    name = entries[0].name("criterion")
    criterion = Criterion(f"{name} score" if fold(name) in _KEYS else name)
    for entry in entries:
        if entry.sheet == "Scores":
            criterion.marks.append(entry)
        elif "direction" in entry.values:
            criterion.remarks[entry.name("direction")] = None
        else:
            criterion.facts |= dict.fromkeys(entry.values.keys() - {"criterion"}, entry)
    return criterion


def _row(criterion: Criterion, found: Mapping[str, Value]) -> Row:
    facts = {name: fact.values[name] for name, fact in criterion.facts.items() if name in CRITERIA.columns}
    places = {name: fact.place for name, fact in criterion.facts.items()}
    places["criterion"] = [*criterion.marks, *criterion.facts.values()][0].place
    return Row({"criterion": criterion.name, **(found or facts)}, places)


def with_green_criteria(dataset: Dataset, inquiry: Inquiry) -> Dataset:
    """Cost and lead time are never green. Other marks give way to green ones, where there are any."""
    proposed = with_green_proposed(dataset)
    rows = proposed.rows("Criteria")
    if any(map(is_green, rows)):
        inquiry.notes |= dict.fromkeys(proposed.notes)
        return proposed
    rows, names = dataset.rows("Criteria"), [str(row.values["criterion"]) for row in rows]
    if barred := list(filter(names_money_or_time, names)):
        inquiry.note(Place(), f"These do not count in the green score: {listing(barred)}.", "assumption")
    if others := [name for name in names if name not in barred]:
        text = f"No criterion is named as a green one, so the green score is made of {listing(others)}."
        inquiry.note(Place(), text, "assumption")
    green = (
        Row({"green": name not in barred, **row.values}, row.places)
        for name, row in zip(names, rows, strict=True)
    )
    return dataset.with_rows("Criteria", green)


def _current(marks: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    """Reviews from other times than the plan's are history, of which the latest counts."""
    dated = grouped((each for each in marks if "period" in each.values), lambda each: each.name("period"))
    if all(map(calendar.same, dated)) and len(dated) >= len(calendar.periods):
        for mark in chain(*dated.values()):
            mark.values["period"] = calendar.same(mark.name("period")) or ""
        return marks
    latest = {mark.name("supplier"): label for label in sort_periods(dated) for mark in dated[label]}
    kept = [mark for mark in marks if mark.values.pop("period", "") == latest.get(mark.name("supplier"), "")]
    if len(kept) < len(marks):
        inquiry.note(marks[0].sheet_place, "Each supplier's latest review is used.", "assumption")
    return kept


def _weights(criteria: list[Criterion], inquiry: Inquiry) -> dict[str, Value]:
    scored = [each for each in criteria if each.marks]
    place, given = scored[0].marks[0].sheet_place, set(chain(*(each.facts for each in scored)))
    if not (source := next(filter(given.__contains__, ("weight", "max score")), "")):
        if len(scored) > 1:
            inquiry.note(place, "No weights are given, so all criteria count alike.", "assumption")
        return {each.name: 1.0 for each in scored}
    if unweighted := listing(each.name for each in scored if source not in each.facts):
        text = f"These have no weight while others do, so they do not count: {unweighted}."
        inquiry.note(place, text, "warning")
    weights = {each.name: each.fact(source) or 0.0 for each in scored}
    return weights | _within_groups(criteria) if source == "weight" else weights


def _within_groups(criteria: list[Criterion]) -> dict[str, Value]:
    """A heading with a weight and no marks shares it among the criteria under it."""
    groups: list[tuple[float, dict[str, float]]] = []
    for each in criteria:
        weight = each.fact("weight")
        if each.marks and not groups:
            return {}
        if each.marks:
            groups[-1][1][each.name] = weight if isinstance(weight, float) else 1.0
        elif isinstance(weight, float):
            groups.append((weight, {}))
    shares = ((name, whole * own[name] / (sum(own.values()) or 1)) for whole, own in groups for name in own)
    return {name: tidy(share) for name, share in shares if len(groups) > 1}


def _averaged(criteria: list[Criterion], inquiry: Inquiry) -> Iterator[Row]:
    rows: dict[tuple[tuple[str, Value], ...], tuple[dict[str, Value], dict[str, Place]]] = {}
    for criterion in criteria:
        given = {(mark.name("supplier"), mark.values["score"]) for mark in criterion.marks}
        keys = [key for key in _KEYS if key != "product" or len(given) > len(dict(given))]
        for names, marks in grouped(criterion.marks, partial(_names, keys)).items():
            place = marks[0].places.get("supplier", marks[0].place)
            values, places = rows.setdefault(names, (dict(names), {"supplier": place}))
            values[criterion.name], places[criterion.name] = _mean(marks, inquiry)
    return (Row(values, places) for values, places in rows.values())


def _names(keys: list[str], mark: Entry) -> tuple[tuple[str, Value], ...]:
    return tuple((key, mark.name(key)) for key in keys if mark.name(key))


def _mean(marks: list[Entry], inquiry: Inquiry) -> tuple[Value, Place]:
    """Raters have names of their own. Columns with one and the same heading may be different suppliers'."""
    if unread := next((mark for mark in marks if isinstance(mark.values["score"], str)), None):
        return unread.values["score"], unread.place
    scores, text = [float(a.values["score"]) for a in marks], "Several marks for one supplier are averaged."
    if len(set(scores)) > 1 and len({(mark.place[:3], mark.context) for mark in marks}) == 1:
        advice = f"If these columns are not all {marks[0].name('supplier')}'s, write each name in one cell."
        inquiry.note(marks[0].sheet_place, f"{text} {advice}", "warning")
    elif len(set(scores)) > 1:
        inquiry.note(marks[0].sheet_place, text, "assumption")
    return tidy(fmean(scores)), marks[0].place


def follow_scorecard(old: Dataset, new: Dataset, inquiry: Inquiry) -> Dataset:
    """The new criteria and scales hold. Suppliers it omits keep their marks, on its scales."""
    before, names = ({fold(a): a for a in each.columns("Scores") if a not in _KEYS} for each in (old, new))
    if not names or not before or (not new.rows("Criteria") and set(names.values()) <= set(before.values())):
        for sheet in ("Scores", "Criteria"):
            old = old.with_rows(sheet, replace_values(sheet, old.rows(sheet), new.rows(sheet)))
        return old
    if dropped := listing(name for key, name in before.items() if key not in names):
        text = f"This scorecard replaces the earlier one, so {dropped} no longer count."
        inquiry.note(Place(*new.place("Scores", 0, "supplier")[:2]), text, "warning")
    rows = [*_omitted(old, new, names), *new.rows("Scores")]
    return old.with_rows("Scores", rows).with_rows("Criteria", _with_earlier_weights(old, new, inquiry))


def _omitted(old: Dataset, new: Dataset, names: dict[str, str]) -> Iterator[Row]:
    marked = {identity(row, "supplier") for row in new.rows("Scores")}
    for row in (each for each in old.rows("Scores") if identity(each, "supplier") not in marked):
        kept = ((name, value) for name, value in row.values.items() if fold(name) in names)
        if scores := {names[fold(a)]: _rescaled(value, _scale(old, a), _scale(new, a)) for a, value in kept}:
            yield Row({key: row.values[key] for key in _KEYS if key in row.values} | scores, row.places)


def _with_earlier_weights(old: Dataset, new: Dataset, inquiry: Inquiry) -> Iterator[Row]:
    """The buyer may have set them, so they stay unless the file gives others."""
    earlier = {identity(row, "criterion"): row.values for row in old.rows("Criteria")}
    pairs = [(row, earlier.get(identity(row, "criterion"), {})) for row in new.rows("Criteria")]
    weights = [weight for _, was in pairs if isinstance(weight := was.get("weight"), float)]
    moved = [row for row, was in pairs if was.get("weight") not in (None, row.values.get("weight"))]
    is_given = any(row.places.keys() & {"weight", "max score"} for row in new.rows("Criteria"))
    keeps = weights and moved and not (is_given and _takes_the_files(moved, inquiry))
    for row, was in pairs:
        kept: dict[str, Value] = {"weight": was.get("weight", fmean(weights))} if keeps else {}
        kept |= {"green": was["green"]} if "green" in was and inquiry.has_base else {}
        yield Row({**row.values, **kept}, row.places)


def _takes_the_files(moved: list[Row], inquiry: Inquiry) -> bool:
    """In a project, that is asked."""
    place, names = moved[0].places.get("weight", Place()), listing(str(a.values["criterion"]) for a in moved)
    key, text = f"weights:{place.file}", f"This scorecard has other weights for {names} than those in use."
    options = ("Take the file's weights", "Keep the weights in use")
    if inquiry.has_base:
        return inquiry.ask(key, place, f"{text} Which count?", "", *options) == options[0]
    return inquiry.assume(key, place, f"{text} The file's count.", *options) == options[0]


def _scale(dataset: Dataset, name: str) -> tuple[Value, Value]:
    values = next((a.values for a in dataset.rows("Criteria") if identity(a, "criterion") == fold(name)), {})
    return values.get("worst", 0.0), values.get("best", 10.0)


def _rescaled(value: Value, old: tuple[Value, Value], new: tuple[Value, Value]) -> Value:
    match value, old, new:
        case float(score), (float(worst), float(best)), (float(low), float(high)) if worst != best:
            return tidy(low + (score - worst) / (best - worst) * (high - low))
    return value
