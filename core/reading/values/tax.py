"""What a heading or a cell says of tax."""

import re

from .units import plain

_TAX = r"(?:vat|tax(?:es)?|gst|hst|mwst|ust|tva|iva|btw|moms)"
_RATE = r"(\d+(?:[.,]\d+)?) ?%"
_TAX_REMARK = re.compile(
    r"[(\[,]?\s*(?:\b(?:(?P<with>in[ck]l?\w*|with|con|mit|avec)|ex[ck]?l?\w*|without|before|plus|net of|zzgl|"
    rf"ohne|sin|hors)\b\W*(?:of )?(?:{_RATE} ?)?{_TAX}\b(?:\W*(?:at |of )?{_RATE})?"
    rf"|(?:{_RATE} ?)?\b{_TAX}\W*(?:{_RATE} ?)?(?:(?P<after>in[ck]l\w*|comprise)|ex[ck]l\w*)(?:\W*{_RATE})?"
    rf"|(?:\b(?P<gross>ttc|brutto|(?<=\()gross(?=\W*[\d)]))|\bht|\bnetto|(?<=\()net(?=\)))\b"
    rf"(?:\W*(?:{_TAX} ?)?{_RATE}(?: ?{_TAX})?)?)\.?\s*[)\]]?",
    re.IGNORECASE,
)


def without_tax_remark(label: str) -> str:
    return " ".join(_TAX_REMARK.sub(" ", label).split())


def tax_included(text: str) -> bool | None:
    """None where the text does not say."""
    found = _TAX_REMARK.search(text.replace("_", " "))
    return bool(found["with"] or found["after"] or found["gross"]) if found else None


def tax_basis(text: str) -> bool | None:
    """Also of a bare "Gross", "inc" or "Extra", in a column that says whether prices include tax."""
    said = plain(text).strip(" .")
    if re.fullmatch(r"gross|brutto|in[ck](l\w*)?", said):
        return True
    return False if re.fullmatch(r"net(to)?|ex([ck]l?\w*|tra)?|plus|exempt", said) else tax_included(text)


def tax_rate_in(text: str) -> float | None:
    found = (
        re.search(_RATE, text) if re.search(rf"\b{_TAX}\b|ttc|brutto|gross", text, re.IGNORECASE) else None
    )
    return float(found[1].replace(",", ".")) / 100 if found else None


def is_tax(label: str) -> bool:
    """ "VAT 20 %" below the lines of a bid."""
    return bool(re.fullmatch(rf"(plus |sales )?({_RATE} ?)?{_TAX}\W*((at )?{_RATE}\W*)?", plain(label)))
