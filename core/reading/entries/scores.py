"""A scorecard's marks, and what it says about each criterion."""

import re
from collections import Counter
from collections.abc import Iterator

from ...data.dataset import Value
from ...data.messages import Place
from ..cells.grid import Cell, text_of
from ..meaning.clues import says_direction
from ..meaning.labels import DataRow
from ..meaning.meaning import Use
from ..tables.headings import read_heading
from ..values.amounts import tidy
from ..values.grades import grade_word, is_grade, numbered_grade
from ..values.numbers import figure_in, is_dash, says_nothing
from .entry import Entry
from .figures import Figures

_WEIGHT_IN_NAME = re.compile(
    r"[(\[]\s*(?:w(?:eight|t)?\W*)?(\d+(?:[.,]\d+)?) ?(%)\s*(?:weight\w*)?[)\]]"
    r"|[(\[,;]?\s*\bweight(?:ing)?\W{0,3}(\d+(?:[.,]\d+)?) ?(%?)[)\]]?"
    r"|(?<![\d–-])(?<!to)[ :–-]+(\d\d?) ?(%)$",
    re.IGNORECASE,
)
_POINTS_IN_NAME = re.compile(r"\((?:max\w*\W*(\d+)[^)]*|(\d+) ?(?:points|pts)[^)]*)\)", re.IGNORECASE)
_TICKS = {"x", "X", "✓", "✔", "☑"}
_SCALE_IN_NAME = re.compile(r"[(\[]\s*(?:scale\W*)?\d+\s*(?:[-–]|to)\s*\d+\s*[)\]]", re.IGNORECASE)


def criterion_name(label: str) -> str:
    return " ".join(_SCALE_IN_NAME.sub("", _WEIGHT_IN_NAME.sub("", label)).split()) or label


def score_entries(figures: Figures, row: DataRow, use: Use, field: str, keyed: Entry) -> Iterator[Entry]:
    cell, label = figures.cell(row, use), keyed.name("criterion") or use.profile.own
    place = figures.place(row, use)
    if field == "score" and (cell == "" or is_dash(cell)) and _is_ticked(figures, row, use):
        cell = "no"
    if field == "weight" and (share := _share_of_group(figures, row, use)):
        yield _fact(figures, label, field, *share)
        return
    if cell == "" or (says_nothing(cell) and not is_grade(cell) and field != "direction"):
        return
    if field != "score":
        value = text_of(cell) if field == "direction" else figures.value(row, use, field)
        yield _fact(figures, label, field, value, place)
        return
    values: dict[str, Value] = {
        key: keyed.values[key] for key in ("supplier", "product", "period") if key in keyed.values
    }
    entry = Entry("Scores", values, {key: keyed.places[key] for key in values}, keyed.table, keyed.aliases)
    figure, numbered = figure_in(cell), numbered_grade(text_of(cell))
    if numbered:
        score: Value = numbered[0]
        if numbered[1]:
            yield _fact(figures, label, "direction", f"out of {numbered[1]:g}", place)
    elif figure or not is_grade(cell):
        score = figures.value(row, use, field)
        entry.unit = figure.measure.unit if figure else ""
        score = tidy(score * 100) if entry.unit == "%" and isinstance(score, float) else score
    else:
        score = grade_word(text_of(cell))
    entry.values |= {"criterion": criterion_name(label), "score": score}
    entry.places["score"] = place
    entry.context = "\n".join([" ".join([label, *use.profile.labels[-1:]]), *_legends(figures, use)])
    yield entry


def _legends(figures: Figures, use: Use) -> list[str]:
    return [*use.profile.labels[-2::-1], *figures.table.captions, *figures.table.sheet_captions]


def _is_ticked(figures: Figures, row: DataRow, use: Use) -> bool:
    """Where a criterion has only ticks, a blank is a no."""
    across = [figures.cell(row, each) for each in figures.meaning.using("score")]
    given = set(use.profile.names if "criterion" in use.across else map(text_of, across)) - {"", "-"}
    return bool(given) and given <= _TICKS


def _share_of_group(figures: Figures, row: DataRow, use: Use) -> tuple[Value, Place] | None:
    """A weight that is merged over several criteria, or written once beside their category, is shared."""
    rows, at = figures.table.grid.rows, use.profile.index
    heads = [each for each in figures.rows if rows[each.index][at] != ""]
    before = [each for each in heads if each.index <= row.index]
    if "criterion" in use.across or len(heads) == len(figures.rows) or not before:
        return None
    unused = [each.profile.index for each in figures.meaning.uses if not each.field]
    beside = any(
        [each for each in figures.rows if rows[each.index][column] != ""] == heads for column in unused
    )
    if not beside and (row.index, at) not in figures.table.merged:
        return None
    end = next((each.index for each in heads if each.index > row.index), len(rows))
    weight = figures.value(before[-1], use, "weight")
    members = sum(before[-1].index <= each.index < end for each in figures.rows)
    share = tidy(weight / members) if isinstance(weight, float) else weight
    return share, figures.table.grid.place(before[-1].index, at)


def _fact(figures: Figures, label: str, field: str, value: Value, place: Place) -> Entry:
    values = {"criterion": criterion_name(label), field: value}
    return Entry("Criteria", values, {"criterion": place, field: place}, figures.table.id)


def criterion_entries(figures: Figures) -> Iterator[Entry]:
    """Weights and maximum scores that stand in the criteria's names or among the headings."""
    meaning, table = figures.meaning, figures.table
    if meaning.role != "Scores":
        return
    across = [use for use in meaning.using("score") if "criterion" in use.across]
    labels = [
        (use.across["criterion"], table.grid.place(table.header.start, use.profile.index)) for use in across
    ]
    labels += [row.labels["criterion"][0] for row in figures.rows if row.label("criterion")]
    for label, place in labels:
        if (weight := _weight_in(label)) is not None:
            yield _fact(figures, label, "weight", weight, place)
        if points := _POINTS_IN_NAME.search(label):
            yield _fact(figures, label, "max score", float(points[1] or points[2]), place)
    if not any(map(_weight_in, (label for label, _ in labels))):
        yield from _group_weights(figures, across)
    for use in across:
        for direction in filter(
            says_direction, use.profile.labels[-2:] if len(use.profile.labels) > 1 else ()
        ):
            if direction != use.across["criterion"]:
                yield _fact(figures, use.across["criterion"], "direction", direction, use.profile.place)
    for row in (*table.above, *table.header[1:], *table.body[:1]):
        cells = {use.profile.index: table.grid.rows[row][use.profile.index] for use in across}
        if row not in [each.index for each in figures.rows[:1]] and (field := _row_fact(figures, row, cells)):
            meaning.left_out.pop(row, None)
            for use in (each for each in across if figure_in(cells[each.profile.index])):
                place = table.grid.place(row, use.profile.index)
                value = figures.value(DataRow(row, {}, ""), use, field)
                yield _fact(figures, use.across["criterion"], field, value, place)


def _weight_in(label: str) -> float | None:
    match = _WEIGHT_IN_NAME.search(label)
    if not match:
        return None
    digits, percent = next((match[at], match[at + 1]) for at in (1, 3, 5) if match[at])
    return tidy(float(digits.replace(",", ".")) / (100 if percent else 1))


def _group_weights(figures: Figures, across: list[Use]) -> Iterator[Entry]:
    """ "Environment (60 %)" over three criteria gives each a third of that."""
    groups = [next((each for each in use.profile.labels if _weight_in(each)), "") for use in across]
    sizes = Counter(groups)
    for use, group in zip(across, groups, strict=True):
        if weight := _weight_in(group):
            place = figures.table.grid.place(figures.table.header.start, use.profile.index)
            yield _fact(figures, use.across["criterion"], "weight", tidy(weight / sizes[group]), place)


def _row_fact(figures: Figures, row: int, cells: dict[int, Cell]) -> str:
    """What a row of figures beside the headings is: it says so, or it adds up as weights do."""
    line = figures.table.line(row)
    said = [read_heading(text_of(cell)) for at, cell in line.cells.items() if at not in cells]
    if named := [field for field in ("weight", "max score") for heading in said if heading.means(field)]:
        return named[0]
    numbers = [figure.value() for cell in cells.values() if (figure := figure_in(cell))]
    adds_up = len(numbers) == len(cells) > 1 and any(
        abs(sum(numbers) / whole - 1) < 0.011 for whole in (1, 100)
    )
    return "weight" if adds_up and not any(at < min(cells) for at in line.cells) else ""
