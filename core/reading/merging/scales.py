"""The scale of each criterion: as the scorecard states it, or else as its figures suggest."""

import re
from dataclasses import dataclass, field

from ...data.dataset import Value
from ...text.numbers import number
from ..entries.entry import Entry
from ..inquiry import Inquiry
from ..values.grades import LADDERS, grade_scores
from ..values.units import measure_in, plain

Scale = tuple[float, float]

_RANGE = re.compile(
    r"(?<![\d.,/-])(-?\d)\s*(?:\([^)]*\)\s*)?(?:[-–]|to|\.\.+|…)\s*\+?(\d{1,3})(?![\d/-]|[.,]\d)"
)
_OUT_OF = re.compile(
    r"(?:out of|max\w*\.?(?: score| points)?:?|(?<![\w)])/|\w /)\s*(\d{1,3})\b|\((\d{1,3}) (?:points|pts)"
)
_LEGEND = re.compile(r"(?<![\d.])(\d{1,3})\s*(?:=|:|-|–|is|being)\s*([a-z][a-z ]*)")
_LOWER = re.compile(
    r"(lower?|less|fewer|smaller)(\W+(is|the|=))?\W+(better|best)|minimi[sz]e|↓|^(low(er)?|min|cost)$"
)
_HIGHER = re.compile(
    r"(higher|high|more|larger)(\W+(is|the|=))?\W+(better|best)|maximi[sz]e|↑|^(high(er)?|max|benefit)$"
)
_COUNTED_HARM = re.compile(
    r"incident|accident|violation|complaint|fines\b|spill|defect|reject|\bppm\b|non.?conform|injur|\blate\b"
    r"|\bltifr?\b|\btrir\b|breach|recall|delay|finding"
)
_MEASURED_HARM = re.compile(
    r"waste|emission|co2|carbon|ghg|footprint|consum|\buse\b|usage|intensity|energy|water|landfill|pollut|toxic"
    r"|hazard|distance|lead time|response time|price|cost|\bvoc|scrap|returns?\b|turnover"
)
_MERIT = re.compile(
    r"recycl|renew|reduc|divert|manage|saving|efficien|\blow\b|\bfree\b|certif|on.time|otif|otd|train|reus|score"
    r"|rating|complian|green|disclos|policy|program|target|recover|fill rate|experience|treat|coverage|control"
)
_DIRECTIONS = ("Higher is better", "Lower is better")


@dataclass
class Criterion:
    name: str
    marks: list[Entry] = field(default_factory=list)
    facts: dict[str, Entry] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)
    """On its unit, scale or direction."""

    def fact(self, name: str) -> Value | None:
        return self.facts[name].values[name] if name in self.facts else None

    @property
    def numbers(self) -> list[float]:
        return [score for mark in self.marks if isinstance(score := mark.values["score"], float)]

    @property
    def own_text(self) -> str:
        return plain(
            " ".join([self.marks[0].context.splitlines()[0], *(f"({each})" for each in self.remarks)])
        )

    @property
    def legends(self) -> list[str]:
        return plain(self.marks[0].context).splitlines()[1:]

    @property
    def unit(self) -> str:
        measure = measure_in(self.own_text)
        bracketed = re.search(
            r"\((?!scale|score|rating|y/n|yes|lower|higher|\d)[^)]*(/|wh\b|co2|j\b)", self.own_text
        )
        counts = re.search(r"\b(number|no\.|#|count) ?(of\b|\))|co2e?\b.*\b(t|kg)", self.own_text)
        unit = measure.unit if measure.unit != "%" or not re.search(r"\d ?%", self.own_text) else ""
        return (
            self.marks[0].unit
            or unit
            or measure.currency
            or measure.per
            or ("other" if bracketed or counts else "")
        )


def find_scales(criteria: list[Criterion], inquiry: Inquiry) -> dict[str, Scale]:
    """Worst and best by name. Marks in words become numbers on the way."""
    scales: dict[str, Scale] = {}
    rated = []
    for criterion in criteria:
        if (
            scale := _graded(criterion, criteria, inquiry)
            or _stated(criterion, inquiry)
            or _measured(criterion, inquiry)
        ):
            scales[criterion.name] = scale
        else:
            rated.append(criterion)
    in_points = _are_points(rated)
    for criterion in rated:
        scale = (0.0, float(criterion.fact("weight") or 0)) if in_points else _usual_scale(criterion, rated)
        scales[criterion.name] = _oriented(scale, _lower_is_better(criterion, False, inquiry))
    guessed = {scales[each.name]: each for each in rated if not in_points and each.numbers}
    for (worst, best), criterion in guessed.items():
        names = "“" + criterion.name + "”" + (" and others" if len(rated) > len(guessed) else "")
        text = f"No scale is stated for {names}; it is taken as {worst:g} (worst) to {best:g} (best)."
        inquiry.note(criterion.marks[0].place._replace(row=0, column=0), text, "assumption")
    return scales


def _oriented(scale: Scale, lower_is_better: bool) -> Scale:
    return (scale[1], scale[0]) if lower_is_better else scale


def _words(criterion: Criterion) -> set[str]:
    return {score for mark in criterion.marks if isinstance(score := mark.values["score"], str)}


def _graded(criterion: Criterion, criteria: list[Criterion], inquiry: Inquiry) -> Scale | None:
    words = _words(criterion)
    if not words or criterion.numbers or not grade_scores(words):
        return None
    # "Good" means the same in every column of one scorecard.
    fellows = words.union(*(each for other in criteria if grade_scores(words | (each := _words(other)))))
    scores = grade_scores(fellows) or grade_scores(words) or {}
    for mark in criterion.marks:
        mark.values["score"] = scores[mark.name("score")]
    shown = ", ".join(
        f"{word.upper() if len(word) < 3 and word != 'no' else word} {number(scores[word])}"
        for word in sorted(scores, key=scores.__getitem__)
    )
    inquiry.note(
        criterion.marks[0].place._replace(row=0, column=0), f"Grades count, out of 10: {shown}.", "assumption"
    )
    amounts = words <= LADDERS["levels"].keys() or words <= LADDERS["yes or no"].keys()
    text = criterion.own_text
    harm = (
        amounts
        and not _MERIT.search(text)
        and bool(
            _COUNTED_HARM.search(text)
            or re.search(r"risk|child labou?r|sanction|banned", text)
            or (words <= LADDERS["levels"].keys() and _MEASURED_HARM.search(text))
        )
    )
    harm = harm and not re.search(r"\b(no|zero|without|assess\w*|report\w*|plan)\b", text)
    if harm:
        inquiry.note(
            criterion.marks[0].place._replace(row=0, column=0),
            f"For “{criterion.name}”, less is taken to be better.",
            "assumption",
        )
    return _oriented((0.0, 10.0), harm or (amounts and bool(_LOWER.search(text))))


def _stated(criterion: Criterion, inquiry: Inquiry) -> Scale | None:
    worst, best, most = (criterion.fact(name) for name in ("worst", "best", "max score"))
    if isinstance(best, float):
        return worst if isinstance(worst, float) else 0.0, best
    numbers = criterion.numbers or [1.0]
    own = _range_in(criterion.own_text) or ((0.0, most) if isinstance(most, float) else None)
    titles = (scale for text in criterion.legends if (scale := _range_in(text)))
    fitting = (scale for scale in titles if scale[0] - 1 <= min(numbers) and max(numbers) <= scale[1])
    is_count = _COUNTED_HARM.search(criterion.own_text) and not all(numbers)
    scale = own or (None if criterion.unit or is_count else next(fitting, None))
    if scale is None:
        return None
    scale = (0.0, scale[1]) if scale[0] == 1 and min(numbers) == 0 else scale
    return _oriented(scale, _lower_is_better(criterion, False, inquiry, stated=True))


def _range_in(text: str) -> Scale | None:
    steps = [float(step) for step, _ in _LEGEND.findall(text)]
    if (found := _RANGE.search(text)) and float(found[1]) <= 1 < float(found[2]) + (found[1] == "0"):
        return float(found[1]), float(found[2])
    if len(steps) > 1 and min(steps) <= 1 < max(steps):
        return min(steps), max(steps)
    found = _OUT_OF.search(text)
    return (0.0, float(found[1] or found[2])) if found else None


def _measured(criterion: Criterion, inquiry: Inquiry) -> Scale | None:
    """A raw measure has no ends of its own, so it runs from the worst figure given to the best."""
    numbers, text = criterion.numbers, criterion.own_text
    counts = _COUNTED_HARM.search(text) and not _MERIT.search(text)
    if not numbers or not (
        criterion.unit or counts or _LOWER.search(text) or not 0 <= min(numbers) <= max(numbers) <= 100
    ):
        return None
    lower = _lower_is_better(criterion, True, inquiry)
    if criterion.unit == "%" and not lower and 0 <= min(numbers) <= max(numbers) <= 100:
        return 0.0, 1.0 if max(numbers) <= 1 and not criterion.marks[0].unit else 100.0
    low, high = min(numbers), max(numbers)
    if low == high:
        low, high = (low, low + 1) if lower else (low - 1, low)
    worst, best = _oriented((low, high), lower)
    said = (
        f"“{criterion.name}” runs from the worst figure given, {number(worst)}, to the best, {number(best)}."
    )
    inquiry.note(criterion.marks[0].place._replace(row=0, column=0), said, "assumption")
    return worst, best


def _lower_is_better(
    criterion: Criterion, is_measure: bool, inquiry: Inquiry, *, stated: bool = False
) -> bool:
    text = criterion.own_text
    for each in (*map(plain, criterion.remarks), text, *([] if is_measure else criterion.legends)):
        if bool(_LOWER.search(each)) != bool(_HIGHER.search(each)):
            return bool(_LOWER.search(each))
        if ends := sorted((float(step), word) for step, word in _LEGEND.findall(each) if float(step) <= 10):
            if re.match(r"best|excellent|very good|low risk|lowest risk", ends[0][1]) and ends[0][0] <= 1:
                return True
            if re.match(r"worst|(very )?poor|bad|unaccept|high risk", ends[0][1]):
                return False
    risky = bool(re.search(r"\brisk\b(?! manage| mitig| assess)", text))
    if not risky and (not is_measure or stated or _MERIT.search(text)):
        return False
    if not risky and (_COUNTED_HARM.search(text) or _MEASURED_HARM.search(text)):
        return True
    if not risky and criterion.unit == "%":
        return False
    question = f"Is a higher or a lower figure better for “{criterion.name}”?"
    remedy = "Add “higher is better” or “lower is better” to its heading."
    key = f"direction|{criterion.name}"
    return inquiry.ask(key, criterion.marks[0].place, question, remedy, *_DIRECTIONS) == _DIRECTIONS[1]


def _are_points(rated: list[Criterion]) -> bool:
    """Each criterion is marked out of its own weight."""
    pairs = [(max(each.numbers, default=0), each.fact("weight")) for each in rated]
    fits = all(isinstance(weight, float) and weight / 2 < top <= weight for top, weight in pairs)
    return (
        fits
        and len(pairs) > 1
        and (
            max(top for top, _ in pairs) > 10
            or len({w for _, w in pairs}) > 2
            and max(top for top, _ in pairs) > 5
        )
    )


def _usual_scale(criterion: Criterion, rated: list[Criterion]) -> Scale:
    """The smallest common scale that holds the marks of this criterion and of those like it."""

    def size(each: Criterion) -> int:
        top = max(each.numbers, default=0)
        return (top > 1) + (top > 10)

    sizes = [size(each) for each in rated]
    few_small = (
        max(sizes) == 2
        and size(criterion) == 1
        and sizes.count(1) * 3 < len(sizes)
        and max(criterion.numbers) > 5
    )
    alike = [value for each in rated if size(each) == size(criterion) for value in each.numbers] or [10.0]
    if few_small or max(alike) > 10:
        return 0.0, 100.0
    if max(alike) > 5:
        return 0.0, 10.0
    return (0.0, 1.0) if max(alike) <= 1 else (1.0 if min(alike) >= 1 else 0.0, 5.0)
