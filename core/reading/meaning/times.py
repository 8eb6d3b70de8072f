"""Wide layouts: the period, scenario or quantity break that a column's headings give."""

import re
from collections import defaultdict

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
    fields = fields_of(meaning.role)
    by_field: defaultdict[str, list[Use]] = defaultdict(list)
    for use in meaning.values:
        by_field[use.field].append(use)
    for name, uses in by_field.items():
        if name == "score" and not meaning.using("criterion") and len(uses) < 2:
            continue
        bidders = meaning.role in ("Offers", "Scores") and not meaning.using("supplier")
        periods = {use.profile.period for use in uses} - {""}
        ranks = bidders and all(period.isdecimal() and len(period) < 3 for period in periods)
        is_timed = len(periods) > 1 or (name in ("demand", "quantity") and not meaning.using("period"))
        scenarios = {use.profile.scenario for use in uses} - {""}
        tiers = {use.profile.tier for use in uses} - {None}
        for use in uses:
            profile = use.profile
            if profile.period and is_timed and not ranks and "period" in fields:
                use.across["period"] = profile.period
            if profile.scenario and len(scenarios) > 1 and "scenario" in fields and not bidders:
                use.across["scenario"] = profile.scenario
            if profile.tier is not None and len(tiers) > 1 and name == "price":
                use.across["from quantity"] = f"{profile.tier:.0f}"
            if profile.starts:
                use.across["from quantity"] = f"from “{profile.starts.title}”"
        if name in ("demand", "quantity", "price"):
            _leave_out_sums(uses, name, meaning.survey.free)
    _complete_years(meaning)


def _leave_out_sums(uses: list[Use], name: str, free: list[Profile]) -> None:
    """Quarters and years beside months are sums, and past months beside a forecast are history."""
    timed = [use for use in uses if "period" in use.across]
    if not timed:
        return
    past = [use for use in timed if _PAST.search(use.profile.title)]
    if name == "demand" and len(past) < len(timed):
        for use in past:
            use.leave_out("It is no forecast.")
    timed = [use for use in timed if use.field]
    finest = min(_coarseness(use.across["period"]) for use in timed)
    fine = [use.across["period"] for use in timed if _coarseness(use.across["period"]) == finest]
    for use in uses:
        if "period" not in use.across:
            if use.field and (name != "price" or not use.profile.heading.sure):
                use.leave_out("It is not for one period.", is_doubtful=use.profile in free)
        elif _coarseness(use.across["period"]) > finest and _sums(use.across["period"], fine):
            use.leave_out("It sums other columns.")


def _coarseness(label: str) -> int:
    times = times_meant(label)
    if is_year(label):
        return len(_SPAN_ORDER)
    return max(_SPAN_ORDER.index(times[0].span), 2) if times else 0


def _sums(coarse: str, fine: list[str]) -> bool:
    """Unless it surely follows them, as next year's quarters follow this year's months."""
    starts = [times[0].start for label in fine if (times := times_meant(label)) and times[0].year]
    times = times_meant(f"Jan {coarse}" if coarse.isdecimal() else coarse)
    if not starts or not times or not times[0].year or "fy" in fold(coarse):
        return True
    return times[0].start <= max(starts)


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
