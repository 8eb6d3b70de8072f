"""One criterion of a scorecard: its marks, what is said about it, and which way is better."""

import re
from dataclasses import dataclass, field

from ...data.dataset import Value
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..meaning.clues import sounds_like_criterion
from ..values.units import DAYS, measure_in, plain

LEGEND = re.compile(r"(?<![\d.])(\d{1,3})\s*(?:=|:|-|–|is|being)\s*([a-z][a-z ]*)")
_BETTER = r"(\W+(is|the|=))?\W+(better|best|good|preferred)"
_LOWER = re.compile(
    rf"(low(er)?|less|fewer|smaller){_BETTER}|minimi[sz]e|[↓▼]|non.?benefi|^(low(er)?|less|min(imum|\.)?|cost|-)$|\(min\)"
)
_HIGHER = re.compile(
    rf"(higher|high|more|larger){_BETTER}|maximi[sz]e|[↑▲]|^(high(er)?|more|max(imum|\.)?|benefi\w+|\+)$"
)
_COUNTED_HARM = re.compile(
    r"incident|accident|violation|complaint|fines\b|spill|defect|reject|\bppm\b|non.?conform|injur|\blate\b"
    r"|escalat|\bclaims|dispute|outage|\berrors|failures|shortages|overdue|\bncrs?\b|\brank(ing)?\b|ausschuss|reklamation"
    r"|\bltifr?\b|\btrir\b|breach|recall|delay|finding|child labou?r|sanction"
    r"|stock.?outs|back.?orders|mahnung"
)
_MEASURED_HARM = re.compile(
    r"waste|emission|co2|carbon|ghg|footprint|consum|\buse\b|usage|intensity|energy|water|landfill|pollut"
    r"|toxic|hazard|distance|(lead|response|transit|cycle|approval) time|price|cost|\bvoc|scrap|returns?\b"
    r"|turnover"
)
_MERIT = re.compile(
    r"recycl|renew|reduc|divert|manage|saving|efficien|\blow\b|\bfree\b|certif|on.time|otif|otd|train|reus"
    r"|score|rating|complian|green|disclos|policy|program|target|recover|fill rate|experience|treat"
    r"|steward|conserv|perf|yield|pass rate|coverage|reclaim"
    r"|control|\b(no|zero|without)\b(?!\.| of|\))|assess|reporting|\bplan\b"
)
_RISK = re.compile(r"\brisk\b(?! manage| mitig| assess)")
_MONEY_OR_TIME = re.compile(
    r"\b(cost|price|lead ?time|delivery time|outlay|expens|bill|charge|fees?\b|min(imum)? order|moq|preis"
    r"|kosten|lieferzeit|harga|cena|prijs|prezzo|preco|costo|prix|cout|precio)"
)
_RATED = re.compile(r"score|rating|competitive|perform|stabil|transparen|accura|manage|reduc|saving|control")
_OTHER_UNIT = re.compile(
    r"\((?!scale|score|rating|y/n|yes|lower|higher|\d)[^)]*(/|wh\b|co2|j\b)"
    r"|\b(number|no\.|#) ?(of\b|\))|\bcount\b|co2e?\b.*\b(t|kg)"
)
_OF_A_MARK = re.compile(r"\d|mark|grade|point|stab|capab|strength|value")
_DIRECTIONS = ("Higher is better", "Lower is better", "Neither: leave it out")
_LONGER_IS_BETTER = re.compile(r"warrant|payment|credit|terms|shelf|experience|train|valid")


def _spaced(heading: str) -> str:
    return plain(re.sub("_|(?<=[a-z])(?=[A-Z][a-z])", " ", heading))


def names_money_or_time(heading: str) -> bool:
    return bool(_MONEY_OR_TIME.search(_spaced(heading)))


@dataclass
class Criterion:
    name: str
    marks: list[Entry] = field(default_factory=list)
    facts: dict[str, Entry] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)
    """On its unit, scale or direction."""
    is_left_out: bool = False

    def fact(self, name: str) -> Value | None:
        return self.facts[name].values[name] if name in self.facts else None

    def assume(self, text: str, inquiry: Inquiry) -> None:
        inquiry.note(self.marks[0].sheet_place, text, "assumption")

    @property
    def numbers(self) -> list[float]:
        return [score for mark in self.marks if isinstance(score := mark.values["score"], float)]

    @property
    def words(self) -> set[str]:
        return {score for mark in self.marks if isinstance(score := mark.values["score"], str)}

    @property
    def own_text(self) -> str:
        heading = self.marks[0].context.partition("\n")[0]
        return " ".join([_spaced(heading), *(f"({plain(each)})" for each in self.remarks)])

    @property
    def legends(self) -> list[str]:
        """The titles and notes around its table."""
        return plain(self.marks[0].context).splitlines()[1:]

    @property
    def unit(self) -> str:
        """Nothing for a rating. "Energy (30 %)" gives a weight, not a unit."""
        measure = measure_in(re.sub(r"\d ?%", "", self.own_text))
        other = "other" if _OTHER_UNIT.search(self.own_text) else ""
        return self.marks[0].unit or measure.unit or measure.currency or measure.per or other

    @property
    def counts_harm(self) -> bool:
        return bool(_COUNTED_HARM.search(self.own_text)) and not _MERIT.search(self.own_text)

    @property
    def measures_harm(self) -> bool:
        return bool(_MEASURED_HARM.search(self.own_text)) and not _MERIT.search(self.own_text)

    @property
    def is_money_or_time(self) -> bool:
        return bool(_MONEY_OR_TIME.search(self.own_text)) and not _RATED.search(self.own_text)

    @property
    def is_risk(self) -> bool:
        return bool(_RISK.search(self.own_text))

    def said_lower_is_better(self, *, legends: bool = False) -> bool | None:
        """None where the scorecard does not say."""
        for text in (*map(plain, self.remarks), self.own_text, *(self.legends if legends else ())):
            if bool(_LOWER.search(text)) != bool(_HIGHER.search(text)):
                return bool(_LOWER.search(text))
            step, word = min(((float(step), word) for step, word in LEGEND.findall(text)), default=(2, ""))
            if step <= 1 and re.match(r"best|excellent|very good|low(est)? risk", word):
                return True
            if step <= 1 and re.match(r"worst|(very )?poor|bad|unaccept|high(est)? risk", word):
                return False
        return None

    @property
    def is_a_known_merit(self) -> bool:
        """Or its heading gives a scale or a direction."""
        patterns = (_MERIT, _LONGER_IS_BETTER, _OF_A_MARK)
        is_named = sounds_like_criterion(self.own_text) or any(
            each.search(self.own_text) for each in patterns
        )
        return is_named or self.is_money_or_time or self.said_lower_is_better() is not None

    def _said_to_be_lower(self, inquiry: Inquiry) -> bool:
        """Whole and half marks are nearly always a rating, so only other figures get a warning here."""
        is_a_rating = all((2 * each).is_integer() for each in self.numbers)
        put, text = (
            inquiry.offer if is_a_rating else inquiry.assume,
            f"A higher figure is taken to be better for “{self.name}”.",
        )
        answer = put(f"direction:{self.name}", self.marks[0].sheet_place, text, *_DIRECTIONS)
        self.is_left_out = answer == _DIRECTIONS[2]
        return answer == _DIRECTIONS[1]

    def lower_is_better(self, inquiry: Inquiry, *, is_measure: bool) -> bool:
        """A rating is better high. A measure goes by what it measures, and a risk may be either."""
        if (said := self.said_lower_is_better(legends=not is_measure)) is not None:
            return said
        is_a_wait = self.unit in DAYS and not _LONGER_IS_BETTER.search(self.own_text)
        if not self.is_risk:
            if is_measure and (self.counts_harm or self.measures_harm or self.is_money_or_time or is_a_wait):
                return True
            if _MERIT.search(self.own_text) or self.unit == "%":
                return False
            if not is_measure:
                return not self.is_a_known_merit and self._said_to_be_lower(inquiry)
        text = f"Is a higher or a lower figure better for “{self.name}”?"
        remedy = "Add “higher is better” or “lower is better” to its heading."
        answer = inquiry.ask(f"direction:{self.name}", self.marks[0].place, text, remedy, *_DIRECTIONS)
        self.is_left_out = answer == _DIRECTIONS[2]
        return answer == _DIRECTIONS[1]
