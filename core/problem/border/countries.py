"""Countries by ISO code or by name, and which of them owe no border charge."""

import gettext
import re
import unicodedata
from functools import cache, lru_cache

import pycountry

from ...data.names import near_match

OTHER = "other"
"""Stands for the tables' “Other Countries and Territories”."""

_EU = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK EU"
# These have codes of their own, but lie inside the EU's customs territory.
_EU_TERRITORIES = "AX GF GP MC MF MQ RE YT"
CUSTOMS_UNION = frozenset(f"{_EU} {_EU_TERRITORIES}".split())
EXEMPT = CUSTOMS_UNION | {"CH", "IS", "LI", "NO"}

_LANGUAGES = ("de", "fr", "es", "it", "nl", "pl", "pt", "cs", "sv", "da", "tr")
# The first name is the one shown. ISO's own are missing, or too formal, for these.
_EVERYDAY = {
    OTHER: "Other countries, Other Countries and Territories, rest of the world",
    "EU": "European Union",
    "XK": "Kosovo, XKX",
    "AE": "United Arab Emirates, UAE, Emirates",
    "BA": "Bosnia and Herzegovina, Bosnia, Bosnia-Herzegovina",
    "BN": "Brunei",
    "CD": "DR Congo, Democratic Republic of the Congo, DRC, Congo DRC, Congo-Kinshasa",
    "CG": "Congo, Congo-Brazzaville",
    "CI": "Côte d'Ivoire, Ivory Coast",
    "CN": "China, PRC, PR China, Mainland China",
    "CV": "Cabo Verde, Cape Verde",
    "GB": "United Kingdom, UK, Great Britain, Britain, England, Scotland, Wales, Northern Ireland, XI",
    "GR": "Greece, EL",
    "KR": "South Korea, Korea, Republic of Korea",
    "MK": "North Macedonia, Macedonia",
    "MM": "Myanmar, Burma, Myanmar/Burma",
    "NL": "Netherlands, Holland",
    "PS": "Palestine",
    "RS": "Serbia, XS",
    "RU": "Russia, Russland",
    "SZ": "Eswatini, Swaziland",
    "TR": "Türkiye, Turkey",
}


@lru_cache(maxsize=1024)
def country_code(text: str) -> str | None:
    """The two-letter code for a code or a name, in English or a common language of the EU's buyers."""
    key = _key(text)
    return _in_english().get(key) or _in_other_languages().get(key)


def country_name(code: str) -> str:
    return country_names().get(code, code)


@cache
def country_names() -> dict[str, str]:
    """By code, in the order of the names."""
    names = {each.alpha_2: getattr(each, "common_name", each.name) for each in pycountry.countries}
    names |= {code: everyday.split(", ")[0] for code, everyday in _EVERYDAY.items()}
    return dict(sorted(names.items(), key=lambda pair: _key(pair[1])))


def similar_country(text: str) -> str | None:
    return near_match(text, country_names().values())


def _key(text: str) -> str:
    words = re.findall(
        r"\w+", unicodedata.normalize("NFKD", text.casefold()).encode("ascii", "ignore").decode()
    )
    return "".join(word for word in words if word not in ("the", "and") or len(words) == 1).replace("_", "")


def _iso_names() -> list[tuple[str, str]]:
    kinds = ("name", "official_name", "common_name")
    return [
        (getattr(each, kind), each.alpha_2)
        for each in pycountry.countries
        for kind in kinds
        if kind in dict(each)
    ]


@cache
def _in_english() -> dict[str, str]:
    names = _iso_names()
    names += [(code, each.alpha_2) for each in pycountry.countries for code in (each.alpha_2, each.alpha_3)]
    names += [(name, code) for code, every in _EVERYDAY.items() for name in (code, *every.split(", "))]
    return {_key(name): code for name, code in names}


@cache
def _in_other_languages() -> dict[str, str]:
    names, found = _iso_names(), dict[str, str]()
    for language in _LANGUAGES:
        translation = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)
        for name, code in names:
            found.setdefault(_key(translation.gettext(name)), code)
    return found
