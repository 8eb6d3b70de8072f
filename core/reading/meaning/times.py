"""Wide layouts: the period, scenario or quantity break that a column's headings give."""

import re

from ...data.names import fold
from ...data.periods import times_meant
from ..kinds import fields_of
from ..tables.headings import words_of
from ..tables.lines import is_period
from ..tables.vocabulary import word_set
from ..values.dates import is_date, is_year
from .meaning import Meaning, Use
from .profile import Profile

_SPAN_ORDER = ("day", "week", "month", "quarter", "half")
_PAST = re.compile(r"\b(actuals?|act|ytd|last year|prior year|ly|py|history|budget)\b|\(a\)", re.IGNORECASE)
_OTHER_DATES = re.compile(r"deliver|ship|week|month|\biso\b|cert|audit|insur|(price|cost|rate)$")
_VALID = re.compile(r"\b(valid\w*|effective|expir\w*|gultig\w*|vigencia)\b")
_STARTS = re.compile(r"\b(from|start\w*|begin\w*|since|ab|von|du|desde)\b|effective( date| on)?$")
_ENDS = re.compile(r"\b(to|until|till|thru|through|ends?|expir\w*|bis|au|hasta)\b")
_BESIDE_AN_END = word_set("date datum fecha price quote offer contract agreement good firm hold held on of")


def validity_end(profile: Profile) -> str:
    """ "valid from" or "valid to" for a column of the days between which a price holds."""
    title = " ".join(words_of(profile.own))
    is_one_bidders = list(profile.table.labels[-1].values()).count(profile.own) > 1
    if is_one_bidders or profile.priced or _OTHER_DATES.search(title):
        return ""
    starts, names = _STARTS.search(title), profile.names[:20]
    if _VALID.search(title):
        is_dated = any(re.search(r"\d{4}|\d\W\d+\W\d", name) or is_period(name) for name in names)
    else:
        # "Date mailed to buyer" has the word, but says something else.
        rest = _ENDS.sub("", _STARTS.sub("", title)).split()
        is_dated = bool(starts or _ENDS.search(title)) and set(rest) <= _BESIDE_AN_END
        is_dated = is_dated and any(map(is_date, names))
    return ("valid from" if starts else "valid to") if is_dated else ""


def time_columns(meaning: Meaning) -> None:
    for name in dict.fromkeys(use.field for use in meaning.values):
        uses = meaning.using(name)
        if name != "score" or meaning.using("criterion") or uses[1:]:
            _name_times(uses, name, meaning)
        if name in ("demand", "quantity", "price") and any("period" in use.across for use in uses):
            _leave_out_others(uses, name, meaning.survey.free)
    _complete_years(meaning)


def _name_times(uses: list[Use], name: str, meaning: Meaning) -> None:
    """Over bidders, small numbers are their ranks, and "Low" and "High" no scenarios."""
    fields = fields_of(meaning.role)
    bidders = meaning.role in ("Offers", "Scores") and not meaning.using("supplier")
    periods, scenarios, tiers = (
        {getattr(use.profile, key) for use in uses} - {"", None} for key in ("period", "scenario", "tier")
    )
    ranks = bidders and all(re.fullmatch(r"\d\d?", period) for period in periods)
    is_timed = len(periods) > 1 or (name in ("demand", "quantity") and not meaning.using("period"))
    for use in uses:
        profile = use.profile
        named = {
            "period": profile.period * (is_timed and not ranks and "period" in fields),
            "scenario": profile.scenario * (len(scenarios) > 1 and not bidders and "scenario" in fields),
            "from quantity": _start_of(profile, has_tiers=len(tiers) > 1 and name == "price"),
        }
        use.across |= {key: text for key, text in named.items() if text}


def _start_of(profile: Profile, *, has_tiers: bool) -> str:
    if profile.starts:
        return f"from “{profile.starts.title}”"
    return f"{profile.tier:.0f}" if has_tiers and profile.tier is not None else ""


def _leave_out_others(uses: list[Use], name: str, free: list[Profile]) -> None:
    """Quarters and years beside months are sums, and past months beside a forecast are history."""
    timed = {use: use.across["period"] for use in uses if "period" in use.across}
    ahead = {a: timed[a] for a in timed if name != "demand" or not _PAST.search(a.profile.title)}
    for use in uses:
        if use not in timed:
            if name != "price" or not use.profile.heading.sure:
                use.leave_out("It is not for one period.", is_doubtful=use.profile in free)
        elif ahead and use not in ahead:
            use.leave_out("It is no forecast.")
        elif _sums(timed[use], list((ahead or timed).values())):
            use.leave_out("It sums other columns.")


def _coarseness(label: str) -> int:
    spans = [max(_SPAN_ORDER.index(time.span), 2) for time in times_meant(label)]
    return len(_SPAN_ORDER) if is_year(label) else next(iter(spans), 0)


def _sums(label: str, labels: list[str]) -> bool:
    """It is coarser, and does not surely follow them, as next year's quarters follow this year's months."""
    if _coarseness(label) == (finest := min(map(_coarseness, labels))):
        return False
    fine = (each for each in labels if _coarseness(each) == finest)
    starts = [time.start for each in fine for time in times_meant(each)[:1] if time.year]
    own = [time.start for time in times_meant(f"Jan {label}" if label.isdecimal() else label) if time.year]
    return not (starts and own) or "fy" in fold(label) or own[0] <= max(starts)


def _complete_years(meaning: Meaning) -> None:
    """Months with no year take the one in the title, unless they run over a year's end."""
    timed = sorted((use for use in meaning.uses if "period" in use.across), key=lambda use: use.profile.index)
    times = [times[0] for use in timed if (times := times_meant(use.across["period"])) and not times[0].year]
    table = meaning.survey.table
    titles = [text for text in (*table.captions, table.grid.name) if not times_meant(text)]
    years = set(re.findall(r"(?<![\d/.-])20\d\d(?![\d/.-])", " ".join(titles)))
    numbers = [time.number for time in times]
    if len(times) == len(timed) and len(years) == 1 and numbers == sorted(numbers):
        for use in timed:
            use.across["period"] += f" {next(iter(years))}"
