"""Columns that would give a figure twice."""

from collections import defaultdict

from ...data.text.words import listing
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import words_of
from ..values.tax import tax_included
from ..values.units import CONTAINERS
from .clues import is_estimate
from .keys import unnamed_breaks
from .meaning import Meaning, Use
from .profile import Profile


def leave_out_overall_score(meaning: Meaning) -> None:
    """A bare "Score" after several criteria is their result, and so is a sum or a mean of its neighbours."""
    uses = meaning.using("score") if meaning.using("supplier") else []
    bare = [use for use in uses if use.profile.own.casefold() == "score"]
    for at, use in enumerate(uses[2:], 2):
        is_a_result = (at > 2 and bare == [use]) or _adds_up([each.profile for each in uses[: at + 1]])
        if is_a_result and not use.profile.told:
            use.leave_out("It is worked out from the other columns.")


def _adds_up(columns: list[Profile]) -> bool:
    """The last, in every row, from all before it or from those just to its left."""
    rows = zip(*(each.numbers[:50] for each in columns), strict=True)
    marks, last = [[each or 0 for each in row] for row in rows if None not in row], len(columns) - 1
    enough = 2 if columns[-1].says("score|rating|index") else 4
    return sum(len(set(row)) > 2 for row in marks) >= enough and any(
        all(abs(sum(row[start:-1]) / parts - row[-1]) < 0.06 for row in marks)
        for start in (0, *range(max(last - 12, 0), last - 1))
        for parts in (1, last - start)
    )


def settle_rivals(meaning: Meaning, inquiry: Inquiry) -> None:
    """Where two columns would give the same figure, one is read: the net, the new, or the user's choice."""
    rivals: defaultdict[tuple[object, ...], list[Use]] = defaultdict(list)
    for use in meaning.values:
        is_further = use.field == "discount" and use.profile.says(r"\d|extra|addit|further|cash")
        if use.field not in ("score", "direction", "other costs") and not is_further:
            rivals[use.field, *sorted(use.across.items())].append(use)
    for uses in (each for each in rivals.values() if len(each) > 1):
        kept = [use for use in uses if use.profile.said] or _choose(uses, meaning, inquiry)
        for use in (each for each in uses if each not in kept):
            is_unknown = use.profile.filled and not (use.profile.heading.sure or use.profile.told)
            use.leave_out(f"“{kept[0].profile.title}” is read instead.", is_doubtful=is_unknown)


def _merit(use: Use, breaks: Profile | None) -> tuple[object, ...]:
    profile = use.profile
    # Of a pack's price and a piece's, the piece's is in the plan's units.
    per_piece = profile.measure.per not in CONTAINERS and CONTAINERS.isdisjoint(words_of(profile.own))
    is_named = (bool(profile.told), profile.heading.sure, use.field in profile.heading.fields)
    is_net = not any(map(tax_included, profile.labels))
    rank = profile.heading.rank - 4 * any(map(is_estimate, profile.labels))
    has_figures = (profile.filled, profile.numeric)
    return is_named, is_net, rank, has_figures, profile is breaks, profile.multiplies, per_piece


def _choose(uses: list[Use], meaning: Meaning, inquiry: Inquiry) -> list[Use]:
    breaks = unnamed_breaks(meaning.survey) if meaning.role == "Offers" else None
    merits = [_merit(use, breaks) for use in uses]
    first, *others = uses = [use for use, merit in zip(uses, merits, strict=True) if merit == max(merits)]
    alike = all(use.profile.cells == first.profile.cells for use in others) and "period" not in first.across
    is_checked = meaning.role in ORDERS and first.field == "price" and meaning.using("total")
    if not others or alike or is_checked or (meaning.role == "Offers" and first.field in ("demand", "total")):
        return [first]
    options = {f"{use.profile.title} (column {use.profile.letter})": [use] for use in uses}
    whose = f" for {listing(first.across.values())}" if first.across else ""
    text = f"{listing(f'“{title}”' for title in options)} each give the {first.field}{whose}. Which is read?"
    options |= {"Add them up": uses} if first.field == "demand" else {}
    key, place = f"{first.field} column:{meaning.table.id}/{first.profile.letter}", others[0].profile.place
    return options.get(inquiry.ask(key, place, text, "Keep one of the columns.", *options) or "", [first])
