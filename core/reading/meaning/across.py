"""Wide layouts: the period, scenario, supplier or criterion that a column's headings give."""

import re
from collections import Counter, defaultdict

from ...data.names import fold, has_legal_form
from ...data.periods import times_meant
from ...text.words import listing
from ..inquiry import Inquiry
from ..tables.headings import read_heading, without_units
from ..tables.lines import is_figure, is_period, is_year
from .clues import is_comparison, is_estimate, is_placeholder
from .meaning import Meaning, Use, fields_of
from .profile import Profile

_SPAN_ORDER = ("day", "week", "month", "quarter", "half")
_PAST = re.compile(r"\b(actuals?|act|ytd|last year|prior year|ly|py|history|budget)\b|\(a\)", re.IGNORECASE)
_ADD_UP = "Add them up"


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
        if name in ("demand", "quantity", "price"):
            _leave_out_sums(uses, name)
    _complete_years(meaning)


def _leave_out_sums(uses: list[Use], name: str) -> None:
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
                use.leave_out("It is not for one period.")
        elif _coarseness(use.across["period"]) > finest and _sums(use.across["period"], fine):
            use.leave_out("It sums other columns.")


def _coarseness(label: str) -> int:
    times = times_meant(label)
    if is_year(label):
        return len(_SPAN_ORDER)
    return max(_SPAN_ORDER.index(times[0].span), 2) if times else 0


def _sums(coarse: str, fine: list[str]) -> bool:
    """False only where it surely follows the finer periods, as next year's quarters follow this year's months."""
    starts = [times[0].start for label in fine if (times := times_meant(label)) and times[0].year]
    times = times_meant(f"Jan {coarse}" if coarse.isdecimal() else coarse)
    return not (
        starts and times and times[0].year and "fy" not in fold(coarse) and times[0].start > max(starts)
    )


def _complete_years(meaning: Meaning) -> None:
    """Months with no year take the one in the title, and a second January is the next year's."""
    timed = sorted((use for use in meaning.uses if "period" in use.across), key=lambda use: use.profile.index)
    times = [times[0] for use in timed if (times := times_meant(use.across["period"])) and not times[0].year]
    table = meaning.survey.table
    titles = [text for text in (*table.captions, table.grid.name) if not times_meant(text)]
    years = set(re.findall(r"(?<![\d/.-])20\d\d(?![\d/.-])", " ".join(titles)))
    numbers = [time.number for time in times]
    if len(times) == len(timed) and len(years) == 1 and numbers == sorted(numbers):
        for use in timed:
            use.across["period"] += f" {next(iter(years))}"


def name_columns(meaning: Meaning, key: str) -> None:
    """Gives each column of figures the name that stands over it."""
    uses = [use for use in meaning.values if _needs(use, key, meaning)]
    if key == "criterion":
        _name_criteria(uses, meaning)
    elif key == "period":
        for use in (
            uses
            if not any(use.profile.heading.fields or use.across for use in uses) and len(uses) > 1
            else ()
        ):
            use.across[key] = use.profile.own
    elif key and (row := _naming_row(uses, key, meaning)) is not None:
        for use in uses:
            _name(use, key, _name_in(use.profile, row, key, meaning), meaning)
    for use in meaning.values:
        if use.profile in meaning.survey.free and not use.across and not _stands_alone(use, meaning):
            use.leave_out("Its heading is not one that we know.")


def _needs(use: Use, key: str, meaning: Meaning) -> bool:
    sheet = fields_of(meaning.role)[use.field]
    return sheet == meaning.role or (key == "supplier" and sheet in ("Suppliers", "Discounts"))


def _stands_alone(use: Use, meaning: Meaning) -> bool:
    """A heading with words to spare is read if it names the field and no plainer one does."""
    rivals = meaning.using(use.field)
    if use.field in use.profile.heading.fields:
        return not any(each.profile.heading.sure for each in rivals)
    return len(rivals) == 1 and len(meaning.survey.free) == 1


def _name_in(profile: Profile, row: int, key: str, meaning: Meaning) -> str:
    label, known = profile.stack[row], meaning.survey.known
    whole = (
        known.has(key, label) or profile in meaning.survey.free and not _is_field_and_name(profile, meaning)
    )
    name = label if known.has(key, label) else without_units(label) if whole else profile.parts[row]
    if not known.has(key, name) and key == "supplier":
        name = re.sub(
            r"^(?:bidder|vendor|supplier|bid)?\W*#?\d{1,2}\s*[:.)–-]\s+(?=\w)", "", name, flags=re.I
        )
    timed = is_period(name) or name == profile.scenario and "scenario" in _use_of(profile, meaning).across
    return "" if timed and not known.has(key, name) else name


def _use_of(profile: Profile, meaning: Meaning) -> Use:
    return next(use for use in meaning.uses if use.profile is profile)


def _is_field_and_name(profile: Profile, meaning: Meaning) -> bool:
    return _use_of(profile, meaning).field in profile.heading.fields


def _naming_row(uses: list[Use], key: str, meaning: Meaning) -> int | None:
    """Of the rows of headings, the one that holds the names: not ranks, addresses or sums."""
    if not uses:
        return None
    main = Counter(use.field for use in uses).most_common(1)[0][0]
    merits = {}
    for row in range(len(uses[0].profile.stack)):
        labels = [_name_in(use.profile, row, key, meaning) for use in uses if use.field == main]
        names = {name for name in labels if name and (key != "supplier" or not is_figure(name))}
        real = {name for name in names if not is_placeholder(name) and not re.match(r"\(?\d+\W", name)}
        real = {name for name in real if not is_comparison(name) and not read_heading(name).means("rater")}
        real -= {name for name in names if "rater" in read_heading(name).fields}
        known = meaning.survey.known.count(key, names)
        if len(names) > (len(labels) > 1) or known or (names and main == "score"):
            companies = sum(map(has_legal_form, names))
            merits[row] = (known, 2 * len(real) > len(names), companies, len(real), -row if real else row)
    best = max(merits, key=merits.__getitem__, default=None)
    single = sum(use.field == main for use in uses) == 1 and key == "supplier"
    if (
        best is not None
        and single
        and not (merits[best][0] or merits[best][2] or best < len(uses[0].profile.stack) - 1)
    ):
        return None
    return best


def _name(use: Use, key: str, name: str, meaning: Meaning) -> None:
    profile = use.profile
    known = meaning.survey.known.has(key, name)
    if key == "supplier" and not known and (is_comparison(name) or any(map(is_estimate, profile.labels))):
        use.leave_out("It is the buyer's own figure or a comparison, not a bid.")
    elif key == "product" and not known and is_comparison(name):
        use.leave_out("It is worked out from the other columns.")
    elif name:
        use.across[key] = name
    elif use.field in ("price", "total", "score"):
        use.leave_out(f"No {key} is named over it.")


def _name_criteria(uses: list[Use], meaning: Meaning) -> None:
    def names(use: Use) -> list[str]:
        labels = [label for label in use.profile.labels if not is_figure(label) and not is_period(label)]
        plain = [each for each in labels if not read_heading(each).means("score") and not _is_rater(each)]
        own = use.profile.own
        return plain[: plain.index(own) + 1] if own in plain else plain or labels or [own]

    under = defaultdict(set)
    for use in uses:
        under[names(use)[-1]].add(tuple(each for each in names(use)[-2:-1]))
    for use in uses:
        *groups, own = names(use)
        repeated = len(under[own]) > 1 and len(under) * 2 > len(uses)
        use.across["criterion"] = f"{groups[-1]}: {own}" if repeated and groups else own


def _is_rater(label: str) -> bool:
    return "rater" in read_heading(label).fields and len(label.split()) <= 2


def settle_rivals(meaning: Meaning, chosen: set[Profile], inquiry: Inquiry) -> None:
    """Where two columns would give the same figure, one is read: the net, the new, or the user's choice."""
    rivals: defaultdict[tuple[object, ...], list[Use]] = defaultdict(list)
    for use in meaning.values:
        if use.field not in ("score", "direction"):
            rivals[use.field, *sorted(use.across.items())].append(use)
    for uses in (each for each in rivals.values() if len(each) > 1):
        merits = [
            (use.profile in chosen, use.profile.heading.sure, _rank(use), use.profile.filled) for use in uses
        ]
        best = [use for use, merit in zip(uses, merits, strict=True) if merit == max(merits)]
        kept = _choose(best, meaning, inquiry)
        for use in uses:
            if use not in kept:
                use.leave_out(f"“{kept[0].profile.title}” is read instead.")


def _rank(use: Use) -> int:
    return use.profile.heading.rank - 4 * any(map(is_estimate, use.profile.labels))


def _choose(uses: list[Use], meaning: Meaning, inquiry: Inquiry) -> list[Use]:
    first, table = uses[0], meaning.survey.table
    alike = all(use.profile.cells == first.profile.cells for use in uses)
    per_bidder = meaning.role == "Offers" and first.field in ("demand", "total")
    if len(uses) == 1 or per_bidder or (alike and "period" not in first.across):
        return [first]
    options = {
        f"{use.profile.title} ({table.grid.place(column=use.profile.index).cell})": [use] for use in uses
    }
    whose = f" for {listing(first.across.values())}" if first.across else ""
    text = f"{listing(f'“{title}”' for title in options)} each give the {first.field}{whose}. Which is read?"
    options |= {_ADD_UP: uses} if first.field == "demand" else {}
    place = table.grid.place(table.header.stop - 1, uses[1].profile.index)
    key = f"rivals|{table.id}|{first.profile.index}"
    return options.get(inquiry.ask(key, place, text, "Keep one of the columns.", *options) or "", [first])
