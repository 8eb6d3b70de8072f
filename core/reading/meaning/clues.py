"""Words in titles and labels that say what a table or a name is."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...data.names import fold, has_legal_form
from ..tables.headings import read_heading, words_of
from ..values.units import plain

_TOPICS = {
    "Scores": r"scor(e|ing)|rating|evaluat|assess|audit|sustainab|\besg\b|\bgreen\b|criteri|\bgrades?\b",
    "Current plan": r"current plan|purchase orders?|open orders?|order (book|history|plan)|\bpos\b",
    "Offers": r"pric(e|ing)|\bquot|\bbids?\b|tender|\boffers?\b|\brf[qp]\b"
    r"|\brates?\b|\bcosts?\b|tabulation|preis",
    "Demand": r"demand|forecast|requirement|\bneeds?\b|volumes?\b|usage|consumption|\bmrp\b|quantit|bedarf",
}
_CRITERION = re.compile(
    r"environment|sustainab|green|recycl|\biso\b|\besg\b|quality|deliver|complian|toxic|waste|energy|social"
    r"|safety|certif|ecovadis|\bcdp\b|packaging|water|emission|carbon|ethic|labou?r|service|innovat|respons"
    r"|governance|renewable|management|\brisk|experience|technical|on.time|score|rating"
)
_NUMBERED_SUPPLIER = re.compile(
    r"(supplier|vendor|bidder|company|contractor|tenderer|firm|quote|bid|offer)\W*\w{1,3}"
)
_PLACEHOLDER = re.compile(
    r"((apparent|\d\w\w|second|third|low(est)?|supplier|vendor|bidder|company|contractor|tenderer|firm|quote|bid"
    r"|offer|rank|name|no|awarded|winner|recommended|#|\d+|[a-h]\b)s?\W*)+"
)
_ESTIMATE = re.compile(
    r"\bestimat(e|or)|probable (construction )?cost|\bengineer'?s? est|\bshould.cost|\be?opcc?\b"
    r"|\bengr?\W+est\b|\bopinion of\b|^(city|county|town|project|design|consulting|owner's) engineer('?s)?$"
)
_COMPARISONS = {
    "budget",
    "budgeted",
    "target",
    "average",
    "avg",
    "mean",
    "median",
    "lowest",
    "low",
    "highest",
}
_COMPARISONS |= {"high", "best", "min", "minimum", "max", "maximum", "variance", "var", "difference", "diff"}
_COMPARISONS |= {
    "saving",
    "previous",
    "prior",
    "last",
    "current",
    "baseline",
    "benchmark",
    "reference",
    "rank",
}
_COMPARISONS |= {
    "award",
    "awarded",
    "total",
    "engineer",
    "owner",
    "architect",
    "spread",
    "delta",
    "historical",
}
_COMPARISONS |= {"old", "est", "estimated", "selected", "cheapest", "standard", "ytd", "sum", "change", "vs"}
_COMPARISONS |= {"consensu", "overall", "winning", "recommended", "internal", "ceiling", "buyer", "l1"}
_GENERIC = {
    "price",
    "bid",
    "cost",
    "unit",
    "year",
    "s",
    "of",
    "all",
    "the",
    "our",
    "paid",
    "quote",
    "offer",
    "to",
}
_GENERIC |= {
    "bidder",
    "supplier",
    "vendor",
    "amount",
    "value",
    "rate",
    "contract",
    "from",
    "score",
    "po",
    "per",
}
_ALSO_FIRMS = {
    "total",
    "target",
    "best",
    "standard",
    "delta",
    "max",
    "low",
    "high",
    "benchmark",
    "l1",
    "var",
    "vs",
}
_SCENARIO = re.compile(
    r"(low|high|base|mid|medium|best|worst|likely|most likely|expected|optimistic|pessimistic|upside|downside"
    r"|baseline|realistic|conservative|p[159]0)( (case|scenario|demand|forecast))*|(scenario|case)\W+\w.*"
    r"|.*\w\W+scenario"
)
_SUM_WORD = r"(?:grand |sub ?-?)?totals?|sum|summe|gesamt\w*|average|avg|mean|overall|result|rank(?:ing)?"
_SUM_WORD += r"|(?:carried|brought) (?:forward|over)|ubertrag"
_BESIDE = (
    r"all|base|bid|amount|price|cost|value|weighted|score|points|demand|forecast|quantity|qty|volume|units"
    r"|of|for|items?|products?|suppliers?|vendors?|tender|quoted?|net|gross|ex(cl)?|incl?|vat|tax|year"
    r"|rating|final|per|month|as read|corrected|eur|usd|gbp|\d+"
)
_ONLY_A_SUM = re.compile(rf"(?:(?:{_BESIDE})\W+)*(?:{_SUM_WORD})(?:\W+(?:{_BESIDE}|{_SUM_WORD}))*\W*")
_SAYS_SUM = re.compile(rf"\b(?:{_SUM_WORD})\b")


def is_sum_label(text: str) -> bool:
    return len(text) < 60 and bool(_ONLY_A_SUM.fullmatch(plain(text).strip("*# ")))


def mentions_a_sum(text: str) -> bool:
    return bool(_SAYS_SUM.search(re.sub(r"(lump|provisional|pc)\W*sum", "", plain(text))))


def topic_of(texts: Iterable[str]) -> str:
    """The sheet that the first telling text speaks of."""
    for text in texts:
        found = [topic for topic, pattern in _TOPICS.items() if re.search(pattern, plain(text))]
        if "Offers" in found and found[0] == "Scores" and not re.search("scor|criteri", plain(text)):
            return "Offers"
        if found:
            return found[0]
    return ""


def sounds_like_criterion(text: str) -> bool:
    return bool(_CRITERION.search(plain(text))) and not has_legal_form(text)


def sounds_like_supplier(text: str) -> bool:
    return has_legal_form(text) or bool(_NUMBERED_SUPPLIER.fullmatch(plain(text)))


def sounds_like_scenario(text: str) -> bool:
    return bool(_SCENARIO.fullmatch(plain(text)))


def is_placeholder(text: str) -> bool:
    """ "Bidder 2" or "Low bidder", which stands above the bidder's real name."""
    return bool(_PLACEHOLDER.fullmatch(plain(text).strip("() ")))


def is_estimate(text: str) -> bool:
    return bool(_ESTIMATE.search(plain(text).replace("’", "'"))) and not has_legal_form(text)


def is_comparison(text: str) -> bool:
    """The buyer's own figure, or one worked out from the bids, rather than a bidder."""
    words = {word for word in words_of(text) if not word.isdigit()}
    return (
        is_estimate(text) or "%" in text or (bool(words & _COMPARISONS) and words <= _COMPARISONS | _GENERIC)
    )


def is_no_bidder(name: str) -> bool:
    """In a column of suppliers, where a single word such as Target or Delta is more likely a firm."""
    return is_comparison(name) and plain(name) not in _ALSO_FIRMS


def says_quantity(label: str) -> bool:
    return read_heading(label).means("demand") and plain(label) != "unit"


@dataclass
class Known:
    """The names that other tables give, which tell what a column of names is."""

    _sources: defaultdict[tuple[str, str], set[str]] = field(default_factory=lambda: defaultdict(set))
    _asker: str | None = None

    def add(self, key: str, names: Iterable[str], source: str = "") -> None:
        for name in set(names):
            self._sources[key, fold(name)].add(source)

    def apart_from(self, source: str) -> "Known":
        return Known(self._sources, source)

    def has(self, key: str, name: str) -> bool:
        return any(source != self._asker for source in self._sources.get((key, fold(name)), ()))

    def count(self, key: str, names: Iterable[str]) -> int:
        return sum(self.has(key, name) for name in set(names))

    def within(self, key: str, text: str) -> str:
        """The longest run of words in the text that is a known name."""
        words = re.split(r"[\s_]+|(?<=\w{3})-(?=\w{3})", text)[:15]
        runs = [" ".join(words[a:b]) for a in range(len(words)) for b in range(a + 1, len(words) + 1)]
        runs += [run.strip(",.:;-–()") for run in runs]
        return max(
            (run for run in runs if self.has(key, run) and (len(run) > 2 or run == text)), key=len, default=""
        )
