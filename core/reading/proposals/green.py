"""Which criteria of a scorecard are about the environment."""

import re
from dataclasses import replace

from ...data.dataset import Dataset, Row
from ...data.messages import Note
from ...data.schema.column import YES_NO
from ...data.text.words import listing

_GREEN = re.compile(
    r"green|sustain|environment|\beco|\besg|\bcsr|carbon|co2|co₂|\bghg|emission|climate|footprint|\bpcf|recycl"
    r"|\benv\b|reus|circular|waste|landfill|energy|renewab|water|pollut|toxic|hazard|biodiv|deforest|packaging"
    r"|14001|50001|\bems\b|\bemas|\bcdp|\bsbti|\bfsc|rohs|\breach\b|umwelt|nachhalt|durabl|ambient|sostenib"
)
_COMMERCIAL = re.compile(
    r"\bcost|pric(e|ing)|lead ?time|deliver|on.time|\botif|\botd|payment|warrant|financ|credit|quality|defect"
    r"|reject|yield|technical|support|service|respons(e|ive)|flexib|capacity|communicat|contract|preis|kosten"
    r"|qualität|liefer|prix|qualité|délai|precio|calidad|\bsoc(ial)?\b|\bgov(ernance)?\b"
)


def is_green(criterion: Row) -> bool:
    """A row of Criteria counts as green unless it says no."""
    said = str(criterion.values.get("green", True)).strip().casefold().removesuffix(".0")
    return YES_NO.get(said, True)


def with_green_proposed(dataset: Dataset) -> Dataset:
    """Where a scorecard also marks cost or delivery, only the criteria with green names count as green.

    One with no such criterion is taken to be green throughout. What the buyer has said stays.
    """
    rows = dataset.rows("Criteria")
    names = [str(row.values.get("criterion", "")) for row in rows]
    words = [name.casefold().replace("_", " ") for name in names]
    sounds_green = [bool(_GREEN.search(each)) for each in words]
    if not any(
        _COMMERCIAL.search(each) and not green for each, green in zip(words, sounds_green, strict=True)
    ):
        return dataset
    others = [at for at, row in enumerate(rows) if not sounds_green[at] and "green" not in row.values]
    if not others:
        return dataset
    note = Note(
        f"By their names, these were read as not green: {listing((names[at] for at in others), 12)}. "
        "Only criteria that are ticked under Scores, or green in Criteria, count in the green score.",
        "assumption",
    )
    proposed = (
        replace(row, values={"green": green, **row.values})
        for row, green in zip(rows, sounds_green, strict=True)
    )
    return replace(dataset.with_rows("Criteria", proposed), notes=(*dataset.notes, note))
