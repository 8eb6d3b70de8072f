"""The scale of each criterion: as the scorecard states it, or else as its figures suggest."""

import re

from ...data.text.numbers import number
from ...data.text.words import listing
from ..entries.common import grouped
from ..inquiry import Inquiry, flag
from ..values.grades import LADDERS, grade_scores
from ..values.numbers import number_in
from .criterion import LEGEND, Criterion

Scale = tuple[float, float]

_MOST_GRADES = 8
_AN_AMOUNT = re.compile(r"\b(unit|per|total|average|avg|landed|intensity)\b")
_RANGE = re.compile(
    r"(?<![\w.,/-])(?<!scope )(?<!scopes )(?<!tier )(-?\d)\s*(?:\([^)]*\)\s*)?(?:[-–]|to|\.\.+|…)"
    r"\s*\+?(\d{1,3})(?![\d/-]|[.,]\d)"
)
_OUT_OF = re.compile(
    r"(?:out of|max\w*\.?(?: score| points)?:?|(?<![\w)])/|\w /)\s*(\d{1,3})\b|\((\d{1,3}) (?:points|pts)"
)


def find_scales(criteria: list[Criterion], inquiry: Inquiry) -> dict[str, Scale]:
    """Worst and best by name. Marks in words become numbers on the way."""
    vocabularies = [each.words for each in criteria]
    found = {
        each.name: _graded(each, vocabularies, inquiry)
        or _stated(each, inquiry)
        or _measured(each, criteria, inquiry)
        for each in criteria
    }
    scales = {name: scale for name, scale in found.items() if scale}
    return scales | _unstated([each for each in criteria if each.name not in scales], inquiry)


def _oriented(scale: Scale, lower_is_better: bool) -> Scale:
    return (scale[1], scale[0]) if lower_is_better else scale


def _graded(criterion: Criterion, vocabularies: list[set[str]], inquiry: Inquiry) -> Scale | None:
    if not (words := criterion.words) or criterion.numbers:
        return None
    if not (own := grade_scores(words)):
        return _asked(criterion, inquiry) if len(words) <= _MOST_GRADES else None
    # "Good" means the same in every column of one scorecard.
    alike = words.union(*(each for each in vocabularies if grade_scores(words | each)))
    scores = grade_scores(alike) or own
    for mark in criterion.marks:
        mark.values["score"] = scores[mark.name("score")]
    shown = (f"{word.capitalize()} {number(scores[word])}" for word in sorted(scores, key=scores.__getitem__))
    criterion.assume(f"Grades count, out of 10: {', '.join(shown)}.", inquiry)
    is_level, is_yes_or_no = (alike <= LADDERS[family].keys() for family in ("levels", "yes or no"))
    return _oriented((0.0, 10.0), (is_level or is_yes_or_no) and _is_harm(criterion, is_level, inquiry))


def _is_harm(criterion: Criterion, is_level: bool, inquiry: Inquiry) -> bool:
    """Whether "high" or "yes" is bad."""
    if (said := criterion.said_lower_is_better()) is not None:
        return said
    text = f"For “{criterion.name}”, less is taken to be better."
    if is_sure := criterion.is_risk or criterion.counts_harm:
        criterion.assume(text, inquiry)
    elif is_level and criterion.measures_harm:
        remedy = "If the marks rate how well it is managed, add “higher is better” to its heading."
        inquiry.note(criterion.marks[0].sheet_place, f"{text} {remedy}", "warning")
    return is_sure or (is_level and criterion.measures_harm)


def _asked(criterion: Criterion, inquiry: Inquiry) -> Scale:
    """Only the user can rank grades that are of no one family that we know."""
    for mark in criterion.marks:
        word, place = mark.name("score"), mark.places["score"]
        text = f"What is the grade “{word}” worth, from 0 for the worst to 10 for the best?"
        answer = inquiry.ask(f"grade:{word}", place, text, "Type numbers in place of the grades.")
        worth = number_in(answer or "0")
        if worth is None or not 0 <= worth <= 10:
            inquiry.fault(place, f"“{answer}” is no mark for “{word}”.", "Give one from 0 to 10.")
        mark.values["score"] = worth or 0.0
    return 0.0, 10.0


def _stated(criterion: Criterion, inquiry: Inquiry) -> Scale | None:
    worst, best, most = (criterion.fact(name) for name in ("worst", "best", "max score"))
    if isinstance(best, float):
        return worst if isinstance(worst, float) else 0.0, best
    numbers = criterion.numbers or [1.0]
    scale = _range_in(criterion.own_text) or ((0.0, most) if isinstance(most, float) else None)
    if scale is None and not criterion.unit and not (criterion.counts_harm and 0 in numbers):
        general = filter(None, map(_range_in, criterion.legends))
        scale = next(
            (each for each in general if each[0] - 1 <= min(numbers) <= max(numbers) <= each[1]), None
        )
    if scale is None:
        return None
    scale = (0.0, scale[1]) if scale[0] == 1 and min(numbers) == 0 else scale
    return _oriented(scale, criterion.lower_is_better(inquiry, is_measure=False))


def _range_in(text: str) -> Scale | None:
    """From "1–5", "1 = poor, 5 = excellent" or "out of 20"."""
    if (found := _RANGE.search(text)) and float(found[1]) <= 1 and float(found[1]) < float(found[2]):
        return float(found[1]), float(found[2])
    steps = [float(step) for step, _ in LEGEND.findall(text)]
    if len(steps) > 1 and min(steps) <= 1 < max(steps):
        return min(steps), max(steps)
    found = _OUT_OF.search(text)
    return (0.0, float(found[1] or found[2])) if found else None


def _measured(criterion: Criterion, criteria: list[Criterion], inquiry: Inquiry) -> Scale | None:
    """A raw measure has no ends of its own, so it runs from the worst figure given to the best."""
    if not criterion.numbers:
        return None
    low, high = min(criterion.numbers), max(criterion.numbers)
    like_a_rating = 0 <= low <= high <= 100
    is_raw = criterion.unit or criterion.counts_harm or criterion.said_lower_is_better()
    if like_a_rating and not (is_raw or _is_raw_cost(criterion, criteria, inquiry)):
        return None
    lower = criterion.lower_is_better(inquiry, is_measure=True)
    if criterion.unit == "%" and like_a_rating and not lower:
        return 0.0, 1.0 if high <= 1 and not criterion.marks[0].unit else 100.0
    if low == high:
        low, high = (low, low + 1) if lower else (low - 1, low)
    worst, best = _oriented((low, high), lower)
    ends = f"from the worst figure given, {number(worst)}, to the best, {number(best)}"
    if not criterion.is_left_out:
        criterion.assume(f"“{criterion.name}” runs {ends}.", inquiry)
    return worst, best


def _is_raw_cost(criterion: Criterion, criteria: list[Criterion], inquiry: Inquiry) -> bool:
    """Under "Cost" may stand money, or marks like those of the other criteria."""
    may_be = criterion.is_money_or_time or "intensity" in criterion.own_text
    if not may_be or criterion.said_lower_is_better() is False:
        return False
    others = [mark for each in criteria if not each.is_money_or_time for mark in each.numbers if mark <= 100]
    top, own = next((a for a in (5, 10, 100) if max(others, default=101) <= a), 0), criterion.numbers
    is_finer = all(map(float.is_integer, others)) > all(map(float.is_integer, own))
    if not min(others, default=1) <= max(own) <= top or is_finer or _AN_AMOUNT.search(criterion.own_text):
        return True
    key, text = f"direction:{criterion.name}", f"“{criterion.name}” is read as a mark."
    options = ("Marks: higher is better", "Amounts: lower is better")
    return inquiry.assume(key, criterion.marks[0].sheet_place, text, *options) == options[1]


def _unstated(rated: list[Criterion], inquiry: Inquiry) -> dict[str, Scale]:
    if _are_points(rated):
        rated[0].assume("Each criterion is taken to be marked out of its weight.", inquiry)
        return {each.name: (0.0, float(each.fact("weight") or 0)) for each in rated}
    lower = {each.name: each.lower_is_better(inquiry, is_measure=False) for each in rated}
    scales = {each.name: _oriented(_usual_scale(each, rated), lower[each.name]) for each in rated}
    is_said = any(a.is_a_known_merit or lower[a.name] or inquiry.told(f"direction:{a.name}") for a in rated)
    if rated and not is_said:
        undo = flag("answer", f"direction:{rated[-1].name}=lower")
        text = f"A higher figure is taken to be better for {listing(scales)}."
        inquiry.note(rated[0].marks[0].sheet_place, f"{text} If a lower one is, answer {undo}.", "warning")
    for (worst, best), names in grouped(scales, scales.__getitem__).items():
        text = f"No scale is stated for {listing(names, 3)}:"
        rated[0].assume(f"{text} {worst:g} is taken as worst and {best:g} as best.", inquiry)
    return scales


def _top(criterion: Criterion) -> float:
    return max(criterion.numbers, default=0)


def _are_points(rated: list[Criterion]) -> bool:
    """The best mark on each criterion comes near its weight, and the marks are not simply out of 5 or 10."""
    weights = [weight for each in rated if isinstance(weight := each.fact("weight"), float)]
    if len(rated) < 2 or len(weights) < len(rated):
        return False
    near = all(weight / 2 < _top(each) <= weight for each, weight in zip(rated, weights, strict=True))
    return near and max(map(_top, rated)) > (5 if len(set(weights)) > 2 else 10)


def _usual_scale(criterion: Criterion, rated: list[Criterion]) -> Scale:
    """The smallest common scale that holds the marks of this criterion and of those like it."""

    def size(each: Criterion) -> int:
        return (_top(each) > 1) + (_top(each) > 10)

    alike = [each for each in rated if size(each) == size(criterion)]
    marks = [mark for each in alike for mark in each.numbers] or [10.0]
    # Low marks on one of many criteria that are out of 100 are just low.
    outnumbered = 3 * len(alike) < len(rated) and max(map(_top, rated)) > 10 and max(marks) > 5
    if outnumbered or max(marks) > 10:
        return 0.0, 100.0
    if max(marks) > 5:
        return 0.0, 10.0
    if max(marks) <= 1 and (len(alike) == len(rated) or set(marks) != {1}):
        return 0.0, 1.0
    return 1.0 if min(marks) >= 1 else 0.0, 5.0
