"""A second look at whoever is cheapest."""

from collections import defaultdict
from functools import cached_property

from ...data.names import fold, has_legal_form
from ..entries.entry import Entry
from ..inquiry import Inquiry
from ..meaning.mapping import flag_to_ignore
from ..meaning.meaning import Meaning

_AMBITIOUS, _STEADY = 0.8, 0.01
"""A target is at most that share of the lowest bid, or the same share of it on every line."""
Contest = list[Entry]
"""The offers for one product, cheapest first."""


def contests_among(entries: list[Entry]) -> list[Contest]:
    offers: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if isinstance(entry.values.get("price"), float):
            offers[fold(entry.name("product"))].append(entry)
    contested = (own for own in offers.values() if len({entry.name("supplier") for entry in own}) > 1)
    return [sorted(own, key=lambda entry: float(entry.values["price"])) for own in contested]


class Bidding:
    """The offers that count, by table. The contests among them all are found once, and only if needed."""

    def __init__(self, by_meaning: dict[Meaning, list[Entry]]) -> None:
        self.by_meaning = by_meaning

    @cached_property
    def contests(self) -> list[Contest]:
        return contests_among([entry for entries in self.by_meaning.values() for entry in entries])


def doubt_lowest_throughout(meaning: Meaning, contests: list[Contest], inquiry: Inquiry) -> None:
    """A buyer's target undercuts every bid, is no firm, and is usually added after the bids."""
    uses = {use.across["supplier"]: use for use in meaning.using("price") if "supplier" in use.across}
    winners = {contest[0].name("supplier") for contest in contests}
    if len(contests) < 2 or len(winners) > 1 or (name := winners.pop()) not in uses:
        return
    profile, rivals = uses[name].profile, [each for each in uses if each != name]
    if has_legal_form(name) or profile.told or meaning.survey.known.has("supplier", name):
        return
    shares = [
        float(first.values["price"]) / (float(second.values["price"]) or 1) for first, second, *_ in contests
    ]
    steady = _STEADY if len(shares) > 2 else _STEADY / 5  # Two lines agree more easily by chance.
    is_like_a_target = max(shares) <= _AMBITIOUS or max(shares) - min(shares) < steady
    is_added = name == list(uses)[-1] and is_like_a_target and not meaning.using("total")
    if len(rivals) > 1 and (all(map(has_legal_form, rivals)) or is_added):
        undo = flag_to_ignore(profile, meaning)
        text = f"“{name}” is lowest on every line. Check that it is a bidder, and not a figure of your own."
        inquiry.note(profile.place, f"{text} To leave it out, answer {undo}.", "warning")
