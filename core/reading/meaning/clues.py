"""Words in titles and labels that say what a table or a name is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from ...data.names import fold, has_legal_form
from ..extracting.entry import Entry
from ..tables.headings import is_ordinary, read_heading, words_of
from ..tables.vocabulary import word_set
from ..values.tax import without_tax_remark
from ..values.units import plain

_TOPICS = {
    "Scores": r"scor(e|ing)|rating|evaluat|assess|audit|sustainab|\besg\b|\bgreen\b|criteri|\bgrades?\b",
    "Current plan": r"current plan|purchase (orders?|history)|open orders?|order (book|history|plan)|\bpos\b"
    r"|\bpurchases\b|\binvoices\b|bestellungen|\bcompras\b|\bachats\b|\bacquisti\b",
    "Offers": r"pric(e|ing)|\bquot|\bbids?\b|tender|\boffers?\b|\brf[qp]\b"
    r"|\brates?\b|\bcosts?\b|tabulation|preis",
    "Demand": r"demand|forecast|requirement|\bneeds?\b|volumes?\b|usage|consumption|\bmrp\b|quantit|bedarf",
}
_CRITERION = re.compile(
    r"environment|sustainab|green|recycl|\biso\b|\besg\b|quality|deliver|complian|toxic|waste|energy|social"
    r"|safety|certif|ecovadis|\bcdp\b|packaging|water|emission|carbon|ethic|labou?r|service|innovat|responsi"
    r"|response time"
    r"|governance|renewable|management|\brisk|experience|technical|on.time|score|rating"
    r"|reliab|reputation|flexib|qualita|qualite|calidad|nachhalt|umwelt|durabil|sostenib|ambient"
)
_NUMBERED_SUPPLIER = re.compile(
    r"(supplier|vendor|bidder|company|contractor|tenderer|firm|quote|bid|offer)\W*(?!ref|no$|nr|id|qty|s$)\w{1,3}"
)
_OF_A_FIRM = re.compile(
    r"^m/s\b|\w (suppl(y|ies)|trad(ing|ers)|industr(y|ies|ial)|group|brothers|bros|sons|construction"
    r"|wholesale"
    r"|agencies|enterprises|stores|distribut(ors|ion)|solutions|contracting|builders|foods|direct|partners)\b"
)
_PLACEHOLDER = re.compile(
    r"((apparent|\d\w\w|second|third|low(est)?|supplier|vendor|bidder|company|contractor|tenderer|firm|quote|bid"
    r"|offer|rank|name|no|awarded|winner|recommended|#|\d+|[a-h]\b)s?\W*)+"
)
_ESTIMATE = re.compile(
    r"\bestimat(e|or)|probable (construction )?cost|\bengineer'?s? est|\bshould.cost|\be?opcc?\b"
    r"|\bestima(tion|tif|cion|tiva)|schatzung|kostenberechnung|\braming"
    r"|^\w+ allowance$|\bpre.?tender|\bcost plan|^(our|own) \w+$|\bin.?house\b|^internal\b"
    r"|\bengr?\W+est\b|\bopinion of\b|^(city|county|town|project|design|consulting|owner's) engineer('?s)?$"
)
_COMPARISONS = word_set(
    "budget budgeted target average avg mean median lowest low highest high best min minimum max maximum "
    "variance var difference diff saving previous prior last current baseline benchmark reference rank award "
    "awarded total engineer owner architect spread delta historical old est estimated selected cheapest "
    "standard ytd sum change vs versu consensu overall winning recommended internal ceiling buyer l1 gap "
    "deviation ratio premium markup margin differenz ersparni einsparung abweichung durchschnitt mittelwert "
    "zielprei ziel vorjahr schatzung kostenschatzung bestprei ecart economie moyenne estimation cible "
    "diferencia ahorro promedio presupuesto objetivo differenza risparmio verschil besparing"
)
_GENERIC = word_set(
    "price bid cost unit year s of all the our paid quote offer to bidder supplier vendor amount value rate "
    "contract from score po per"
)
_ALSO_FIRMS = word_set("total target best standard delta max low high benchmark l1 var vs gap premium origin")
_PAPERWORK = word_set(
    "form list schedule sheet tab tabulation bill boq takeoff take off summary comparison template blank "
    "pricing priced proposal master data input overview leistungsverzeichni lv bordereau formular"
)
_DIRECTION = re.compile(
    r"(min|max)(imi[sz]\w+|imum|\.)?|(non.?)?benefi(t|cial)|cost|[↑↓▲▼]|(lower|higher|less|more|smaller|larger)"
    r"( (is |the )?better)?|(low|high) (is )?(better|best|good)"
)
_SCENARIO = re.compile(
    r"(low|high|base|mid|medium|best|worst|likely|most likely|expected|optimistic|pessimistic|upside|downside"
    r"|baseline|realistic|conservative|p[159]0)( (case|scenario|demand|forecast))*|(scenario|case)\W+\w.*"
    r"|.*\w\W+scenario"
)
_SUM_WORD = r"(?:grand |sub ?-?)?totals?|sum|summe|gesamt\w*|average|avg|mean|overall|result|rank(?:ing)?"
_SUM_WORD += r"|(?:carried|brought) (?:forward|over)|ubertrag|(?:end|netto|zwischen|angebots)summe"
_SUM_WORD += r"|insgesamt|totale|totaal|totalt|totaux"
_SUM_WORD += r"|sous.total|somme|suma|summa|razem|toplam|итого|всего|合计|总计|合計"
_BESIDE = (
    r"all|base|bid|amount|price|cost|value|weighted|score|points|demand|forecast|quantity|qty|volume|units"
    r"|of|for|items?|products?|suppliers?|vendors?|tender|quoted?|net|gross|ex(cl)?|incl?|vat|tax|year"
    r"|rating|final|general|per|month|as read|corrected|eur|usd|gbp|\d+"
)
_ONLY_A_SUM = re.compile(rf"(?:(?:{_BESIDE})\W+)*(?:{_SUM_WORD})(?:\W+(?:{_BESIDE}|{_SUM_WORD}))*\W*")
_SAYS_SUM = re.compile(rf"\b(?:{_SUM_WORD})\b")


def is_sum_label(text: str) -> bool:
    return len(text) < 60 and bool(_ONLY_A_SUM.fullmatch(plain(text).strip("*# ")))


def mentions_a_sum(text: str) -> bool:
    said = plain(text)
    return bool(_SAYS_SUM.search(said) and _SAYS_SUM.search(re.sub(r"(lump|provisional|pc)\W*sum", "", said)))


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


def is_a_firm(text: str) -> bool:
    """By its legal form, or more weakly by a word such as "Traders"."""
    return has_legal_form(text) or bool(_OF_A_FIRM.search(plain(text)))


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
    others = words - _COMPARISONS
    # "Delta" is as often a firm. Arithmetic shows where it is a difference.
    compares = others != words != {"delta"} and all(map(is_ordinary, others))
    compares = compares and (others <= _GENERIC or not words & _ALSO_FIRMS)
    compares = compares or (len(words) > 1 and bool(words & {"vs", "versu", "minu"}))
    return is_estimate(text) or "%" in without_tax_remark(text) or (compares and not has_legal_form(text))


def is_a_heading(text: str) -> bool:
    """Made of the trade's own words, as "Savings per kg" and "Bid line list" are, and so no firm's name."""
    words = words_of(text)
    plain_words = all(is_ordinary(word) or word in _COMPARISONS or word in _PAPERWORK for word in words)
    may_be_a_firm = sounds_like_supplier(text) or (_ALSO_FIRMS & {*words} and not is_comparison(text))
    return plain_words and len("".join(words)) > 3 and not (may_be_a_firm or is_a_vendor_number(text))


def is_a_vendor_number(text: str) -> bool:
    """Padded with zeros, as no quantity or year is."""
    return bool(re.fullmatch(r"0\d{4,}", text))


def hints_at_a_heading(text: str) -> bool:
    """It has one such word that firms seldom put in their names."""
    words = set(words_of(text)) - _ALSO_FIRMS - _GENERIC
    return not has_legal_form(text) and bool(words & (_COMPARISONS | _PAPERWORK))


@lru_cache(maxsize=4096)
def is_no_bidder(name: str) -> bool:
    """In a column of suppliers, where a single word such as Target or Delta is more likely a firm."""
    is_plain = is_estimate(name) or all(map(str.isdigit, {*words_of(name)} - _COMPARISONS - _GENERIC))
    return is_plain and is_comparison(name) and plain(name) not in _ALSO_FIRMS


def says_direction(text: str) -> bool:
    return bool(_DIRECTION.fullmatch(plain(text).strip("() ")))


def are_bare_directions(texts: set[str]) -> bool:
    """They say which way is better only among numbers. Elsewhere they are marks."""
    said = set(map(plain, texts))
    return said in ({"+"}, {"+", "-"}) or (bool(said) and said <= {"low", "high"})


def says_quantity(label: str) -> bool:
    return read_heading(label).means("demand") and plain(label) != "unit"


@dataclass
class Known:
    """The names that other tables give, which tell what a column of names is."""

    _sources: defaultdict[tuple[str, str], set[str]] = field(default_factory=lambda: defaultdict(set))
    _asker: str | None = None
    _sizes: Counter[str] = field(default_factory=Counter)

    def add(self, key: str, names: Iterable[str], source: str = "") -> None:
        for name in set(names):
            self._sizes[key] += (key, fold(name)) not in self._sources
            self._sources[key, fold(name)].add(source)

    def apart_from(self, source: str) -> "Known":
        return Known(self._sources, source, self._sizes)

    def has(self, key: str, name: str) -> bool:
        sources = self._sources.get((key, fold(name)))
        return sources is not None and (len(sources) > 1 or self._asker not in sources)

    def count(self, key: str, names: Iterable[str]) -> int:
        return sum(self.has(key, name) for name in set(names))

    def needs(self, entry: Entry) -> bool:
        return any(self.has("need", name) for name in (entry.name("product"), *entry.aliases("product")))

    def size(self, key: str) -> int:
        return self._sizes[key]

    def within(self, key: str, text: str) -> str:
        """The longest run of words in the text that is a known name."""
        words = re.split(r"[\s_]+|(?<=\w{3})-(?=\w{3})", text)[:15]
        runs = [" ".join(words[a:b]) for a in range(len(words)) for b in range(a + 1, len(words) + 1)]
        runs += [run.strip(",.:;-–()") for run in runs]
        names = (run for run in runs if self.has(key, run) and (len(run) > 2 or run == text))
        return max(names, key=len, default="")
