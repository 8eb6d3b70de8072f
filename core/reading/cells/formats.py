"""What a number format says about the meaning of its number."""

import re


def _pairs(text: str) -> dict[str, str]:
    return dict(each.split("=") for each in text.split())


_SIGNS = _pairs(
    "€=EUR £=GBP ￡=GBP ₹=INR ₩=KRW ￦=KRW ₺=TRY ₽=RUB ₴=UAH ₪=ILS ₫=VND ฿=THB ₦=NGN ₱=PHP ₸=KZT "
    "₡=CRC ₲=PYG ₵=GHS ₭=LAK ₮=MNT ₼=AZN ₾=GEL ֏=AMD ৳=BDT ៛=KHR $=$ ¥=¥ ￥=¥ 円=JPY 元=CNY 원=KRW "
    "US$=USD U$S=USD $US=USD R$=BRL HK$=HKD NT$=TWD S$=SGD SG$=SGD C$=CAD CA$=CAD Can$=CAD $CA=CAD "
    "A$=AUD AU$=AUD NZ$=NZD MX$=MXN Mex$=MXN RD$=DOP $U=UYU J$=JMD TT$=TTD N$=NAD BZ$=BZD EC$=XCD "
    "E£=EGP CN¥=CNY JP¥=JPY zł=PLN Kč=CZK Ft=HUF lei=RON Lei=RON лв=BGN руб=RUB р.=RUB грн=UAH "
    "TL=TRY Fr.=CHF SFr=CHF Rp=IDR RM=MYR RMB=CNY R=ZAR S/=PEN Ksh=KES KSh=KES Rs=INR kr=kr Kr=kr "
    "ر.س=SAR د.إ=AED ج.م=EGP "
)
# A shared sign is settled by the format's locale: Windows' number for it, or its country.
_BY_LOCALE = {
    "$": _pairs(
        "409=USD US=USD 1009=CAD C0C=CAD CA=CAD C09=AUD AU=AUD 1409=NZD NZ=NZD 4809=SGD 1004=SGD SG=SGD "
        "C04=HKD 3C09=HKD HK=HKD 404=TWD TW=TWD 80A=MXN MX=MXN 2C0A=ARS AR=ARS 340A=CLP CL=CLP 240A=COP "
        "CO=COP 380A=UYU UY=UYU 1C0A=DOP DO=DOP 2009=JMD JM=JMD 2C09=TTD TT=TTD 2809=BZD BZ=BZD"
    ),
    "¥": _pairs("411=JPY JP=JPY 804=CNY CN=CNY"),
    "kr": _pairs("41D=SEK SE=SEK 414=NOK 814=NOK NO=NOK 406=DKK DK=DKK 40F=ISK IS=ISK"),
    "INR": _pairs("420=PKR PK=PKR 45B=LKR LK=LKR 461=NPR NP=NPR"),
    "CAD": _pairs("4C0A=NIO NI=NIO"),
}
_LETTER = r"[^\W\d_]"


def _whole(sign: str) -> str:
    """So that the R of the rand is not found in a word."""
    return f"(?<!{_LETTER})" * sign[0].isalpha() + re.escape(sign) + f"(?!{_LETTER})" * sign[-1].isalpha()


_SIGN = re.compile("|".join(map(_whole, sorted(_SIGNS, key=len, reverse=True))))
_CODE = re.compile(rf"(?<!{_LETTER})(?!RMB|PCS|KGS)[A-Z]{{3}}(?!{_LETTER})")
_BRACKETED = re.compile(r"\[\$([^\]-]+)(?:-([^\]]*))?\]")
_SHOWN = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|General|([^\W\d_]*[^\0-\x7f]|[A-Z]*\$)|(.)')


def currency_shown(text: str, locale: str = "") -> str:
    """The code of the currency in the text around a figure, or the sign where several currencies share it."""
    sign, code = _SIGN.search(text), _CODE.search(text)
    currency = _SIGNS[sign[0]] if sign else ""
    if code and (not currency or currency in ("$", "¥", "kr")):
        return code[0]
    place = locale.upper().partition(",")[0].rpartition("-")[2][-4:].lstrip("0")
    return _BY_LOCALE.get(currency, {}).get(place, currency)


def format_meaning(code: str) -> str:
    """ "%", a currency, a run of zeros to pad to, or nothing."""
    if re.fullmatch("00+", code):
        return code
    if "%" in re.sub(r'"[^"]*"|\\.|_.', "", code):
        return "%"
    if bracketed := _BRACKETED.search(code):
        return currency_shown(bracketed[1], bracketed[2] or "") or bracketed[1]
    parts = _SHOWN.findall(code)
    return currency_shown("".join(" " if other else "".join(text) for *text, other in parts))
