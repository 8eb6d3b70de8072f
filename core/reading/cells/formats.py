"""What a number format says about the meaning of its number."""

import re

_CURRENCY = re.compile(r"\[\$([^\]-]+)[^\]]*\]|\"\s*([A-Z]{3}|kr\.?|zł|Kč)\s*\"|([€£¥₹])|(?<!\[)(\$)")


def format_meaning(code: str) -> str:
    """ "%", a currency as written, a run of zeros to pad to, or nothing."""
    if re.fullmatch("00+", code):
        return code
    if "%" in re.sub(r'"[^"]*"|\\.|_.', "", code):
        return "%"
    currency = _CURRENCY.search(re.sub("_.", "", code))
    return next(filter(None, currency.groups())) if currency else ""
