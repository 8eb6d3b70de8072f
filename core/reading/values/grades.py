"""Scores given as letters, words, or yes and no."""

import re
from functools import lru_cache

from ..cells.grid import Cell
from .units import plain

# Each family runs from worst to best; words between bars rank alike.
_FAMILIES = {
    "yes or no": "no|n|false|fail|failed|not certified|uncertified|non compliant|not compliant|not met|✗|✘|"
    "☐|nein|expired|none, partial|partly|partially|in progress|planned|pending|partially compliant|"
    "partially met, yes|y|true|pass|passed|certified|compliant|fully compliant|met|✓|✔|☑|x|ja",
    "letters": "f, e, d-, d, d+, c-, c, c+, b-, b, b+, a-, a, a+",
    "ratings": "ccc, b, bb, bbb, a, aa, aaa",
    "words": "very poor|unacceptable|very bad|very weak|vp|v.p|v poor|v. poor, poor|bad|weak|unsatisfactory|"
    "insufficient|inadequate|unsat|p, below average|marginal|needs improvement|below expectations|below avg, "
    "fair|average|adequate|acceptable|satisfactory|ok|sufficient|meets expectations|meets|f|avg|sat, "
    "good|above average|above avg|g|gd, very good|strong|exceeds expectations|exceeds|advanced|vg|v.g|v good|"
    "v. good|vgood, excellent|outstanding|exceptional|e|ex|exc|excel",
    "other words": "sehr schlecht|ungenugend|tres mauvais|muy malo|pessimo, schlecht|mangelhaft|mauvais|"
    "insuffisant|malo|deficiente|scarso|slecht, ausreichend|passable, befriedigend|mittel|moyen|regular|"
    "aceptable|sufficiente|voldoende, gut|bon|bien|bueno|buono|goed, sehr gut|tres bon|tres bien|muy bueno|"
    "molto buono|zeer goed, ausgezeichnet|hervorragend|excellent|excelente|ottimo|uitstekend",
    "levels": "very low|vl, low|l|lo, medium|moderate|med|m|average, high|h|hi, very high|critical|vh",
    "medals": "none|no medal, committed, bronze, silver, gold, platinum",
    "lights": "red|r, amber|yellow|orange|a, green|g",
    "agreement": "strongly disagree|never, disagree|rarely, neutral|sometimes, agree|often, strongly agree|"
    "always",
    "stars": "★|*, ★★|**, ★★★|***, ★★★★|****, ★★★★★|*****",
}
LADDERS = {
    family: {word: step for step, words in enumerate(text.split(", ")) for word in words.split("|")}
    for family, text in _FAMILIES.items()
}
_ALL = {word for ladder in LADDERS.values() for word in ladder}
_CUT_SHORT = {"gd": "good", "pr": "poor", "fr": "fair", "av": "average", "avrg": "average", "wk": "weak"}
_CUT_SHORT |= dict.fromkeys(("excl", "exclnt", "xlnt"), "excellent") | {"accpt": "acceptable"}
_CUT_SHORT["acc"] = "acceptable"
_LONG_GRADES = "excellent satisfactory unsatisfactory acceptable unacceptable adequate average outstanding"
_WEIGHT_IN_NAME = re.compile(
    r"[(\[]\s*(?:w(?:eight|t)?\W*)?(\d+(?:[.,]\d+)?) ?(%)\s*(?:weight\w*)?[)\]]"
    r"|[(\[,;]?\s*\bweight(?:ing)?\W{0,3}(\d+(?:[.,]\d+)?) ?(%?)[)\]]?"
    r"|(?<![\d–-])(?<!to)[ :–-]+(\d\d?) ?(%)$",
    re.IGNORECASE,
)
_POINTS_IN_NAME = re.compile(r"\((?:max\w*\W*(\d+)[^)]*|(\d+) ?(?:points|pts)[^)]*)\)", re.IGNORECASE)
_SCALE_IN_NAME = re.compile(r"[(\[]\s*(?:scale\W*)?\d+\s*(?:[-–]|to)\s*\d+\s*[)\]]", re.IGNORECASE)
_NUMBERED = re.compile(
    r"(\d{1,3}(?:[.,]\d\d?)?)\s*(?:(?:/|of|out of)\s*(\d{1,3})|[-–=:(]\s*[^\W\d].*|stars?|pts)"
)


@lru_cache(maxsize=4096)
def grade_word(text: str) -> str:
    """The grade that this text is, or nothing."""
    word = plain(text).replace("−", "-").replace("–", "-").replace("☆", "").replace("\ufe0f", "")
    word = " ".join(re.sub(r"(?<=\w)-(?=\w)|\(.*\)|\brisk$|\.$", " ", word).split())
    word = word if word in _ALL else re.sub(r"^v(\. ?| )", "very ", word)
    very, _, short = word.rpartition(" ")
    # "V Gd" is very good, and "Satis" satisfactory.
    long = (each for each in (*_LONG_GRADES.split(), "marginal") if len(word) > 3 and each.startswith(word))
    return next(filter(_ALL.__contains__, (word, f"{very} {_CUT_SHORT.get(short)}".strip(), *long)), "")


def numbered_grade(text: str) -> tuple[float, float | None] | None:
    """4 from "4 - Good", and 4 and 5 from "4/5"."""
    match = _NUMBERED.fullmatch(text.strip().casefold())
    return (float(match[1].replace(",", ".")), float(match[2]) if match[2] else None) if match else None


def is_grade(cell: Cell) -> bool:
    if isinstance(cell, str):
        return len(cell) < 40 and bool(grade_word(cell) or numbered_grade(cell))
    return isinstance(cell, bool)


def grade_scores(words: set[str]) -> dict[str, float] | None:
    """Each grade on 0 to 10, or None where they are of no one family."""
    family = next((name for name, ladder in LADDERS.items() if words <= ladder.keys()), None)
    if family is None:
        return None
    ladder = LADDERS[family]
    if family == "letters":
        letters = "fedcba" if {"e", "f"} <= words else "edcba" if "e" in words else "fdcba"
        steps = {word: letters.index(word[0]) + {"+": 0.3, "-": -0.3}.get(word[-1], 0) for word in words}
        top = max(len(letters) - 1, *steps.values())
        return {word: round(10 * step / top, 2) for word, step in steps.items()}
    low, high = min(ladder.values()), max(ladder.values())
    if family.endswith(("words", "levels")):
        # Most scales stop at poor, low and high, and have no "very".
        low = min(1, *(ladder[word] for word in words))
        high = max(high - (family == "levels"), *(ladder[word] for word in words))
    return {word: round(10 * (ladder[word] - low) / (high - low), 2) for word in words}


def criterion_name(label: str) -> str:
    return " ".join(_SCALE_IN_NAME.sub("", _WEIGHT_IN_NAME.sub("", label)).split()) or label


def weight_in(label: str) -> float | None:
    match = _WEIGHT_IN_NAME.search(label)
    if not match:
        return None
    digits, percent = next((match[at], match[at + 1]) for at in (1, 3, 5) if match[at])
    return round(float(digits.replace(",", ".")) / (100 if percent else 1), 12)


def points_in(label: str) -> float | None:
    found = _POINTS_IN_NAME.search(label)
    return float(found[1] or found[2]) if found else None
