"""A scorecard's marks, and what it says about each criterion."""

from collections.abc import Iterator

from ...data.dataset import Value
from ...data.messages import Place
from ..cells.grid import Cell, text_of
from ..recipe import LINE, ColumnUse
from ..values.amounts import tidy
from ..values.grades import criterion_name, grade_word, is_grade, numbered_grade, points_in, weight_in
from ..values.numbers import figure_in, is_dash, says_nothing
from .entry import Entry
from .figures import Figures
from .lines import Line

_TICKS = {"x", "X", "✓", "✔", "☑"}


class Marks:
    def __init__(self, figures: Figures, lines: list[Line], table: str) -> None:
        self.figures, self.lines, self.table = figures, lines, table
        self.columns = figures.recipe.using("score")
        marked = [line for line in lines if line.use == LINE]
        texts = {a.index: {text_of(figures.cell(line, a)) for line in marked} for a in self.columns}
        self._ticked = {at: _are_ticks(own) for at, own in texts.items()}

    def of_criteria(self) -> Iterator[Entry]:
        """What the recipe, or a criterion's own name, says of its weight, maximum and direction."""
        heading = max(self.figures.recipe.headings or (-1,))
        grid, lines = self.figures.grid, (each for each in self.lines if "criterion" in each.labels)
        named = [(a.criterion, grid.place(heading, a.index), a) for a in self.columns if a.criterion]
        named += [(*each.labels["criterion"], ColumnUse(0)) for each in lines]
        for label, place, column in named if self.figures.kind == "Scores" else ():
            weight = weight_in(label) if column.weight is None else column.weight
            facts = {"weight": weight, "max score": points_in(label), "direction": column.direction or None}
            yield from (self._fact(label, name, a, place) for name, a in facts.items() if a is not None)

    def read(self, line: Line, column: ColumnUse, meaning: str, keyed: Entry) -> Iterator[Entry]:
        figures, label = self.figures, keyed.name("criterion") or column.heading
        cell, place = figures.cell(line, column), figures.place(line, column)
        if meaning == "score" and (cell == "" or is_dash(cell)) and self._is_ticked(line, column):
            cell = "no"
        if meaning == "weight" and column.written_once:
            yield from self._share(line, column, label)
        elif cell == "" or (says_nothing(cell) and not is_grade(cell) and meaning != "direction"):
            return
        elif meaning != "score":
            value = text_of(cell) if meaning == "direction" else figures.number(line, column, meaning)
            yield self._fact(label, meaning, value, place)
        else:
            yield from self._mark(line, column, cell, keyed, label)

    def _mark(self, line: Line, column: ColumnUse, cell: Cell, keyed: Entry, label: str) -> Iterator[Entry]:
        figures, place = self.figures, self.figures.place(line, column)
        keys = ("supplier", "product", "period")[: 2 if figures.recipe.repeats == "mean" else 3]
        values = {key: keyed.values[key] for key in keys if key in keyed.values}
        entry = Entry("Scores", values, {key: keyed.places[key] for key in values}, self.table, keyed.about)
        if numbered := numbered_grade(text_of(cell)):
            score: Value = numbered[0]
            if numbered[1]:
                yield self._fact(label, "direction", f"out of {numbered[1]:g}", place)
        elif (figure := figure_in(cell)) or not is_grade(cell):
            score, entry.unit = figures.number(line, column, "score"), figure.measure.unit if figure else ""
            score = tidy(score * 100) if entry.unit == "%" and isinstance(score, float) else score
        else:
            score = grade_word(text_of(cell))
        entry.values |= {"criterion": criterion_name(label), "score": score}
        entry.places["score"], entry.context = place, f"{label} {column.heading.rpartition(' / ')[2]}"
        yield entry

    def _is_ticked(self, line: Line, column: ColumnUse) -> bool:
        """Where a criterion has only ticks, a blank is a no."""
        if column.criterion:
            return self._ticked[column.index]
        return _are_ticks({text_of(self.figures.cell(line, each)) for each in self.columns})

    def _share(self, line: Line, column: ColumnUse, label: str) -> Iterator[Entry]:
        """A weight that is written once for several criteria is shared among them."""
        rows = self.figures.grid.rows
        heads = [each for each in self.lines if rows[each.index][column.index] != ""]
        for head in [each for each in heads if each.index <= line.index][-1:]:
            end = next((each.index for each in heads if each.index > line.index), len(rows))
            weight = self.figures.number(head, column, "weight")
            members = sum(head.index <= each.index < end for each in self.lines)
            share = tidy(weight / members) if isinstance(weight, float) else weight
            yield self._fact(label, "weight", share, self.figures.place(head, column))

    def _fact(self, label: str, name: str, value: Value, place: Place) -> Entry:
        values = {"criterion": criterion_name(label), name: value}
        return Entry("Criteria", values, dict.fromkeys(values, place), self.table)


def _are_ticks(texts: set[str]) -> bool:
    given = texts - {"", "-"}
    return bool(given) and given <= _TICKS
