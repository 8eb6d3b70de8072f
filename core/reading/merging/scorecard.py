"""Scores and Criteria from a scorecard's marks, and how a new scorecard follows an old one."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from ...data.periods import sort_periods
from ...data.schema.sheets import CRITERIA, SCORES
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..proposals.green import is_green, with_green_proposed
from ..values.amounts import tidy
from .calendar import Calendar
from .criterion import Criterion, names_money_or_time
from .replacing import replace_values
from .scales import find_scales

_KEYS = tuple(key.name for key in SCORES.keys)


def scorecard(entries: list[Entry], calendar: Calendar, inquiry: Inquiry) -> Dataset:
    criteria: dict[str, Criterion] = {}
    for entry in entries:
        name = entry.name("criterion")
        criterion = criteria.setdefault(
            fold(name), Criterion(f"{name} score" if fold(name) in _KEYS else name)
        )
        if entry.sheet == "Scores":
            criterion.marks.append(entry)
        elif "direction" in entry.values:
            criterion.remarks[entry.name("direction")] = None
        else:
            criterion.facts |= dict.fromkeys(entry.values.keys() - {"criterion"}, entry)
    scored = [each for each in criteria.values() if each.marks]
    if not scored:
        rows = (
            Row(_declared(each), entry.places)
            for each in criteria.values()
            for entry in list(each.facts.values())[:1]
        )
        return Dataset().with_rows("Criteria", rows)
    for criterion in scored:
        criterion.marks = _current(criterion.marks, calendar, inquiry)
    scales = find_scales(scored, inquiry)
    if not (scored := [each for each in scored if not each.is_left_out]):
        return Dataset()
    weights = _weights([each for each in criteria.values() if not each.is_left_out], inquiry)
    rows_of_criteria = []
    for each in scored:
        values: dict[str, Value] = {"criterion": each.name, "weight": weights[each.name]}
        values["worst"], values["best"] = scales[each.name]
        places = {"criterion": each.marks[0].place} | {name: fact.place for name, fact in each.facts.items()}
        rows_of_criteria.append(Row(values, places))
    return Dataset().with_rows("Scores", _averaged(scored, inquiry)).with_rows("Criteria", rows_of_criteria)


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


def _declared(criterion: Criterion) -> dict[str, Value]:
    facts = {name: fact.values[name] for name, fact in criterion.facts.items() if name in CRITERIA.columns}
    return {"criterion": criterion.name, **facts}


def _current(marks: list[Entry], calendar: Calendar, inquiry: Inquiry) -> list[Entry]:
    """Reviews from other times than the plan's are history, of which the latest counts."""
    labels = sort_periods(dict.fromkeys(mark.name("period") for mark in marks if "period" in mark.values))
    if labels and all(map(calendar.same, labels)) and len(labels) >= len(calendar.periods):
        for mark in (each for each in marks if "period" in each.values):
            mark.values["period"] = calendar.same(mark.name("period")) or ""
        return marks
    order = {label: at for at, label in enumerate(labels)}
    latest: defaultdict[str, int] = defaultdict(lambda: -1)
    for mark in marks:
        latest[mark.name("supplier")] = max(latest[mark.name("supplier")], order.get(mark.name("period"), -1))
    kept = [mark for mark in marks if order.get(mark.name("period"), -1) == latest[mark.name("supplier")]]
    for mark in kept:
        mark.values.pop("period", None)
    if len(kept) < len(marks):
        inquiry.note(marks[0].sheet_place, "Each supplier's latest review is used.", "assumption")
    return kept


def _weights(criteria: list[Criterion], inquiry: Inquiry) -> dict[str, Value]:
    scored = [each for each in criteria if each.marks]
    place = scored[0].marks[0].sheet_place
    source = next(
        (name for name in ("weight", "max score") if any(name in each.facts for each in scored)), ""
    )
    if not source:
        if len(scored) > 1:
            inquiry.note(place, "No weights are given, so all criteria count alike.", "assumption")
        return {each.name: 1.0 for each in scored}
    if unweighted := [each.name for each in scored if source not in each.facts]:
        inquiry.note(
            place,
            f"These have no weight while others do, so they do not count: {listing(unweighted)}.",
            "warning",
        )
    weights = {each.name: each.fact(source) or 0.0 for each in scored}
    return weights | _within_groups(criteria) if source == "weight" else weights


def _within_groups(criteria: list[Criterion]) -> dict[str, Value]:
    """A heading with a weight and no marks shares it among the criteria under it."""
    groups: list[tuple[float, list[Criterion]]] = []
    for each in criteria:
        weight = each.fact("weight")
        if not each.marks and isinstance(weight, float):
            groups.append((weight, []))
        elif each.marks and groups:
            groups[-1][1].append(each)
    if len(groups) < 2 or sum(len(members) for _, members in groups) < sum(
        bool(each.marks) for each in criteria
    ):
        return {}
    shared: dict[str, Value] = {}
    for weight, members in groups:
        own = [part if isinstance(part := member.fact("weight"), float) else 1.0 for member in members]
        shared |= {
            member.name: tidy(weight * its / (sum(own) or 1))
            for member, its in zip(members, own, strict=True)
        }
    return shared


def _averaged(criteria: list[Criterion], inquiry: Inquiry) -> Iterator[Row]:
    rows: dict[tuple[str, ...], tuple[dict[str, Value], dict[str, Place]]] = {}
    for criterion in criteria:
        given = {(mark.name("supplier"), mark.values["score"]) for mark in criterion.marks}
        steady = len(given) == len({supplier for supplier, _ in given})
        keys = [key for key in _KEYS if key != "product" or not steady]
        groups: defaultdict[tuple[str, ...], list[Entry]] = defaultdict(list)
        for mark in criterion.marks:
            groups[tuple(mark.name(key) if key in keys else "" for key in _KEYS)].append(mark)
        for names, marks in groups.items():
            named: dict[str, Value] = {key: name for key, name in zip(_KEYS, names, strict=True) if name}
            values, places = rows.setdefault(
                names, (named, {"supplier": marks[0].places.get("supplier", marks[0].place)})
            )
            unread = [mark for mark in marks if isinstance(mark.values["score"], str)]
            scores = [float(mark.values["score"]) for mark in marks if not unread]
            values[criterion.name] = unread[0].values["score"] if unread else tidy(fmean(scores))
            places[criterion.name] = (unread or marks)[0].place
            if len(set(scores)) > 1:
                _note_average(marks, inquiry)
    return (Row(values, places) for values, places in rows.values())


def _note_average(marks: list[Entry], inquiry: Inquiry) -> None:
    """Raters have names of their own. Columns with one and the same heading may be different suppliers'."""
    text = "Several marks for one supplier are averaged."
    if len({(mark.place[:3], mark.context) for mark in marks}) == 1:
        advice = f"If these columns are not all {marks[0].name('supplier')}'s, write each name in one cell."
        inquiry.note(marks[0].sheet_place, f"{text} {advice}", "warning")
    else:
        inquiry.note(marks[0].sheet_place, text, "assumption")


def follow_scorecard(old: Dataset, new: Dataset, inquiry: Inquiry) -> Dataset:
    """The new criteria and scales hold. Suppliers it omits keep their marks, on its scales."""
    names = {fold(name): name for name in new.columns("Scores") if name not in _KEYS}
    before = {fold(name): name for name in old.columns("Scores") if name not in _KEYS}
    if not names or not before or (not new.rows("Criteria") and set(names.values()) <= set(before.values())):
        for sheet in ("Scores", "Criteria"):
            old = old.with_rows(sheet, replace_values(sheet, old.rows(sheet), new.rows(sheet)))
        return old
    marked = {fold(str(row.values.get("supplier"))) for row in new.rows("Scores")}
    kept = []
    for row in old.rows("Scores"):
        scores = {
            names[fold(name)]: _rescaled(value, _scale(old, name), _scale(new, name))
            for name, value in row.values.items()
            if fold(name) in names
        }
        if scores and fold(str(row.values.get("supplier"))) not in marked:
            kept.append(
                Row({key: row.values[key] for key in _KEYS if key in row.values} | scores, row.places)
            )
    if dropped := [name for key, name in before.items() if key not in names]:
        place = Place(*new.place("Scores", 0, "supplier")[:2])
        inquiry.note(
            place,
            f"This scorecard replaces the earlier one, so {listing(dropped)} no longer count.",
            "warning",
        )
    criteria = _with_earlier_weights(old, new, inquiry)
    return old.with_rows("Scores", [*kept, *new.rows("Scores")]).with_rows("Criteria", criteria)


def _with_earlier_weights(old: Dataset, new: Dataset, inquiry: Inquiry) -> list[Row]:
    """The buyer may have set them, so they stay unless the file gives others. In a project, that is asked."""
    earlier = {fold(str(row.values.get("criterion"))): row.values for row in old.rows("Criteria")}
    pairs = [(row, earlier.get(fold(str(row.values.get("criterion"))), {})) for row in new.rows("Criteria")]
    weights = [weight for _, was in pairs if isinstance(weight := was.get("weight"), float)]
    moved = [row for row, was in pairs if was.get("weight") not in (None, row.values.get("weight"))]
    keeps = bool(moved)
    if moved and any(row.places.keys() & {"weight", "max score"} for row, _ in pairs):
        place, names = (
            moved[0].places.get("weight", Place()),
            listing(str(row.values["criterion"]) for row in moved),
        )
        key, text = (
            f"weights:{place.file}",
            f"This scorecard has other weights for {names} than those in use.",
        )
        options = ("Take the file's weights", "Keep the weights in use")
        if inquiry.has_base:
            keeps = inquiry.ask(key, place, f"{text} Which count?", "", *options) != options[0]
        else:
            keeps = inquiry.assume(key, place, f"{text} The file's count.", *options) != options[0]
    rows = []
    for row, was in pairs:
        kept: dict[str, Value] = {"weight": was.get("weight", fmean(weights))} if keeps and weights else {}
        kept |= {"green": was["green"]} if "green" in was and inquiry.has_base else {}
        rows.append(Row({**row.values, **kept}, row.places))
    return rows


def _scale(dataset: Dataset, name: str) -> tuple[Value, Value]:
    rows = [
        row.values for row in dataset.rows("Criteria") if fold(str(row.values.get("criterion"))) == fold(name)
    ]
    return (rows[0].get("worst", 0.0), rows[0].get("best", 10.0)) if rows else (0.0, 10.0)


def _rescaled(value: Value, old: tuple[Value, Value], new: tuple[Value, Value]) -> Value:
    match value, old, new:
        case float(score), (float(worst), float(best)), (float(low), float(high)) if worst != best:
            return tidy(low + (score - worst) / (best - worst) * (high - low))
    return value
