"""Columns that would give a figure twice."""

import re
from collections import defaultdict

from ...data.text.words import listing
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import words_of
from ..values.numbers import figure_in
from ..values.tax import tax_included
from ..values.units import CONTAINERS
from .clues import is_estimate
from .meaning import Meaning, Use
from .profile import Profile

_ADD_UP = "Add them up"


def leave_out_overall_score(meaning: Meaning, chosen: set[Profile]) -> None:
    """A criterion that is the sum or the mean of those just to its left, in every row, is their result.

    So is a bare "Score" after several criteria, whose weights the file does not give.
    """
    uses, table = meaning.using("score") if meaning.using("supplier") else [], meaning.survey.table
    rows = [[figure_in(table.grid.rows[row][use.profile.index]) for use in uses] for row in table.body[:50]]
    for at, use in enumerate(uses[2:], 2):
        marks = [[each.value() for each in row[: at + 1] if each] for row in rows if all(row[: at + 1])]
        sums = ((start, parts) for start in range(max(at - 12, 0), at - 1) for parts in (1, at - start))
        adds_up = any(
            all(abs(sum(row[start:-1]) / parts - row[-1]) < 0.06 for row in marks)
            for start, parts in ((0, 1), (0, at), *sums)
        )
        varied_rows = sum(len(set(row)) > 2 for row in marks)
        enough = 2 if re.search("score|rating|index", use.profile.own, re.IGNORECASE) else 4
        is_so_headed = at > 2 and [each for each in uses if each.profile.own.casefold() == "score"] == [use]
        if (is_so_headed or (adds_up and varied_rows >= enough)) and use.profile not in chosen:
            use.leave_out("It is worked out from the other columns.")


def settle_rivals(meaning: Meaning, chosen: set[Profile], inquiry: Inquiry) -> None:
    """Where two columns would give the same figure, one is read: the net, the new, or the user's choice."""
    rivals: defaultdict[tuple[object, ...], list[Use]] = defaultdict(list)
    for use in meaning.values:
        is_further = use.field == "discount" and re.search(
            r"\d|extra|addit|further|cash", use.profile.own.casefold()
        )
        if use.field not in ("score", "direction", "other costs") and not is_further:
            rivals[use.field, *sorted(use.across.items())].append(use)
    for uses in (each for each in rivals.values() if len(each) > 1):
        merits = [(use.profile in chosen, *_merit(use, meaning)) for use in uses]
        best = [use for use, merit in zip(uses, merits, strict=True) if merit == max(merits)]
        kept = [use for use in uses if use.profile.said] or _choose(best, meaning, inquiry)
        for use in uses:
            if use not in kept:
                is_unknown = not use.profile.heading.sure and use.profile.filled and not use.profile.told
                use.leave_out(f"“{kept[0].profile.title}” is read instead.", is_doubtful=is_unknown)


def _merit(use: Use, meaning: Meaning) -> tuple[object, ...]:
    profile = use.profile
    rank = profile.heading.rank - 4 * any(map(is_estimate, profile.labels))
    is_net = not any(map(tax_included, profile.labels))
    steps = meaning.role == "Offers" and profile is meaning.survey.breaks
    # Of a pack's price and a piece's, the piece's is in the plan's units.
    per_piece = profile.measure.per not in CONTAINERS and CONTAINERS.isdisjoint(words_of(profile.own))
    return (
        profile.heading.sure,
        use.field in profile.heading.fields,
        is_net,
        rank,
        profile.filled,
        profile.numeric,
        steps,
        profile.multiplies,
        per_piece,
    )


def _choose(uses: list[Use], meaning: Meaning, inquiry: Inquiry) -> list[Use]:
    first, table = uses[0], meaning.survey.table
    alike = all(use.profile.cells == first.profile.cells for use in uses)
    per_bidder = meaning.role == "Offers" and first.field in ("demand", "total")
    per_bidder = per_bidder or (
        meaning.role in ORDERS and first.field == "price" and bool(meaning.using("total"))
    )
    if len(uses) == 1 or per_bidder or (alike and "period" not in first.across):
        return [first]
    options = {f"{use.profile.title} (column {use.profile.letter})": [use] for use in uses}
    whose = f" for {listing(first.across.values())}" if first.across else ""
    text = f"{listing(f'“{title}”' for title in options)} each give the {first.field}{whose}. Which is read?"
    options |= {_ADD_UP: uses} if first.field == "demand" else {}
    place = uses[1].profile.place
    key = f"{first.field} column:{table.id}/{first.profile.letter}"
    return options.get(inquiry.ask(key, place, text, "Keep one of the columns.", *options) or "", [first])
