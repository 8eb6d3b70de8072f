"""Words that were not read, and may change the plan. They are quoted, and never interpreted."""

import re
from collections import defaultdict

from ...data.messages import Place
from ...data.text.words import listing
from ..inquiry import Inquiry, flag
from ..meaning.clues import is_estimate, mentions_a_sum
from ..meaning.passages import Passage
from ..meaning.rejected import MARK
from ..recipe import Term
from ..tables.headings import is_ordinary, words_of
from ..values.numbers import says_nothing
from ..values.statuses import says_in_stock, says_rejected, standing_of
from ..values.tax import tax_included
from ..values.wording import CARRIAGE, speaks_of_money

_MOST_QUOTED = 5
_AGAINST = re.compile(
    r"(?i)\b(no|not|never|only|out|\w+n['’]t|discont\w+|cancel\w*|obsolete|nicht|kein\w*)\b"
)


def quoted(texts: list[str]) -> str:
    return listing((f"“{text[:120]}”" for text in dict.fromkeys(texts)), 4)


def quote_unread(passages: list[tuple[Passage, Term | None]], inquiry: Inquiry) -> None:
    remarks: defaultdict[tuple[str, Place], list[Passage]] = defaultdict(list)
    by_sheet: defaultdict[Place, list[tuple[Passage, Term | None]]] = defaultdict(list)
    for passage, term in passages:
        if passage.heading and not _is_plain(passage.text):
            remarks[passage.heading, passage.place._replace(row=0)].append(passage)
        elif not passage.heading and (term or _may_matter(passage)):
            by_sheet[Place(*passage.place[:2])].append((passage, term))
    for (heading, _), own in remarks.items():
        # A few remarks are exceptions, whereas many only describe their lines.
        telling = [each for each in own if len(own) <= _MOST_QUOTED or _is_telling(each.text)]
        said = quoted([each.text for each in telling or own])
        text = f"These lines count, whatever “{heading}” says of them: {said}."
        inquiry.note((telling or own)[0].place, text, "warning" if telling else "info")
    for sheet, found in by_sheet.items():
        for passage, term in found[:_MOST_QUOTED]:
            text = f"“{passage.text[:200]}” is not in the plan."
            if term and term.meaning in ("rebate", "discount"):
                answer = flag("answer", f"{term.meaning}:{term.supplier}=count")
                text += f" To count it as a {term.meaning}, answer {answer}."
            inquiry.note(passage.place, text, "warning", term)
        if rest := [passage.text for passage, _ in found[_MOST_QUOTED:]]:
            inquiry.note(sheet, f"More text is not in the plan: {quoted(rest)}.", "warning")


def _is_telling(text: str) -> bool:
    return speaks_of_money(text) or bool(_AGAINST.search(text))


def _is_plain(text: str) -> bool:
    """It says that all is in order."""
    is_fine = says_in_stock(text) or standing_of(text) == "live" or (says_nothing(text) and text != "No")
    return is_fine and len(text.split()) < 3 and not speaks_of_money(text)


def _may_matter(passage: Passage) -> bool:
    """It speaks of money other than a total, is a footnote, or says something of one of several bidders."""
    text = passage.without_names
    is_a_sum = (
        mentions_a_sum(text) and not re.search(rf"(?i)%|^total ({CARRIAGE})|not in", text)
    ) or is_estimate(text)
    if speaks_of_money(text):
        return bool(re.search(r"[^\W\d]{3}", text)) and not is_a_sum and tax_included(text) is None
    if passage.is_title or passage.quoter or says_rejected(text) or (is_a_sum and not passage.named):
        return False
    return bool((passage.named and _says_something(text)) or re.match(rf"{MARK}\s*\w", text))


def _says_something(text: str) -> bool:
    has_more = ":" in text or len(text) < 5 or not all(map(is_ordinary, words_of(text)))
    return has_more and bool(re.search(r"[^\W\d]{2}", text)) and not _is_plain(text.rpartition(": ")[2])
