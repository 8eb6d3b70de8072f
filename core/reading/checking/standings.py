"""Telling the user which rows a status took out, and which count despite what is said of them."""

import re
from collections.abc import Sequence

from ...data.text.words import counted, listing
from ..cells.grid import text_of
from ..inquiry import Inquiry, Level, flag
from ..meaning.meaning import ORDERS, Meaning
from ..meaning.profile import Profile
from ..meaning.ruled_out import DEAD, doubtful_statuses, remark_columns
from ..meaning.statuses import is_bare_status, is_yes_or_no, mentions_an_end, says_sold_out, standing_of
from ..values.wording import is_like_a_verdict

_CALLS_OFF = re.compile(r"(?i)\b(not|no longer|on hold|do ?n['’]t|called off)\b")
_MOST_REMARKS = 30


def quoted(texts: Sequence[str]) -> str:
    return listing((f"“{text[:60]}”" for text in texts), 4)


def account_for_statuses(meaning: Meaning, inquiry: Inquiry) -> None:
    # Leaving out a purchase lowers the demand, which the buyer would not see.
    level: Level = "warning" if meaning.role in ORDERS else "assumption"
    gone = [row for row, reason in meaning.left_out.items() if reason == DEAD]
    for use in meaning.using("status"):
        profile, rows = use.profile, meaning.survey.table.grid.rows
        said = [text_of(rows[row][profile.index]) for row in gone]
        if dead := [each for each in said if each and standing_of(each, profile.own) not in ("live", "open")]:
            words = quoted(list(dict.fromkeys(dead)))
            text = f"{counted(len(dead), 'row')} with {words} under “{profile.title}”"
            is_plain = profile.heading.means("status") or all(map(_plainly_rules_out, dead))
            text += f" {'is' if len(dead) == 1 else 'are'} left out."
            inquiry.note(profile.place, text, level if is_plain else "warning")
        doubtful = doubtful_statuses(use, meaning.role)
        if unknown := [name for name in doubtful if name not in said and not inquiry.told(f"status:{name}")]:
            text = f"Rows with {quoted(unknown)} under “{profile.title}” count like the others."
            undo = flag("answer", f"status:{unknown[0]}=leave")
            inquiry.note(profile.place, f"{text} To leave such rows out, answer {undo}.", "warning")
    for profile in (use.profile for use in remark_columns(meaning)):
        names = [name for name in profile.names[:2000] if not is_bare_status(name)]
        if said := [name for name in names if mentions_an_end(name) or _may_call_off(name, profile, meaning)]:
            inquiry.note(profile.place, f"Rows that say {quoted(said)} still count. Check them.", "warning")


def _plainly_rules_out(text: str) -> bool:
    return is_bare_status(text) or is_yes_or_no(text) or says_sold_out(text)


def _may_call_off(remark: str, profile: Profile, meaning: Meaning) -> bool:
    """A few words that set some needs or orders apart. Those beside offers are judged against the rivals'."""
    if meaning.role == "Offers" or len(remark.split()) > 5 or len(profile.names) > _MOST_REMARKS:
        return False
    is_sparse = len(profile.cells) < len(profile.table.full_lines)
    if is_yes_or_no(remark):
        return is_sparse and len(profile.names) == 1
    is_rare = 2 * profile.cells.count(remark) <= len(profile.table.full_lines)
    return is_rare and (is_like_a_verdict(remark) or bool(_CALLS_OFF.search(remark)))
