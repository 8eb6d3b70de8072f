"""Which encoding a text file has. Without a mark, it is the one in which the words look least odd."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ROMANCE = ("àâæçéèêëîïôœùûü", "áéíóúñüºª", "áàâãçéêíóôõúºª", "àèéìòù", "àçèéíïòóú")
_WESTERN = ("äöüßé", "åæøéäö", "äöõüšž", *_ROMANCE)
_CENTRAL = ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
_ICELANDIC = "áðéíóúýþæö"
# The name of each, and the letters of each language that is written in it. The first wins a tie.
_CODE_PAGES = {
    "cp1252": ("Western European", _WESTERN),
    "mac_roman": ("Macintosh", _WESTERN),
    "cp1250": ("Central European", _CENTRAL),
    "cp1254": ("Turkish", ("çğıöşüâîûİ",)),
    "cp850": ("DOS", _WESTERN),
    "cp1251": ("Cyrillic", ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ", "абвгдђежзијклљмнњопрстћуфхцчџш")),
    "cp1253": ("Greek", ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ",)),
}
_ASIAN = {"gb18030": "Chinese", "cp932": "Japanese", "cp949": "Korean", "cp950": "Traditional Chinese"}
NAMES = {encoding: name for encoding, (name, _) in _CODE_PAGES.items()} | _ASIAN
_NEVER_SPELLED = re.compile(
    r"\bý|õ\b|è[aeiouk]|[ìù][a-z]|[ptvd]ø[ei]|ς\w|\b[ьы]|[бвгджзклмнпрстфхцчшщ]й|[a-z][а-яα-ω]|[а-яα-ω][a-z]"
)
_BESIDE_WORDS = "‘’‚“”„«»´–—…\xa0€£¥¢°²³®©™¿¡§№±×Ø¼½¾"
_SELDOM = re.compile("[фъэщξψθϊϋ]")
_FEWEST_ASIAN_BYTES, _SAMPLE, _MOST_WORDS = 20, 200_000, 2000


def encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    for zeros, encoding in ((content[1:200:2], "utf-16-le"), (content[:200:2], "utf-16-be")):
        if zeros.count(0) > len(zeros) * 0.6:
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        sample = content[max(0, error.start - 1000) :][:_SAMPLE]
        runs = dict.fromkeys(run for run in re.findall(rb"[a-zA-Z\x80-\xff]+", sample) if not run.isascii())
        words = b" ".join(list(runs)[:_MOST_WORDS])
        best = min(_CODE_PAGES, key=lambda each: _oddness(words.decode(each, errors="replace"), each))
        return _asian_code_page(content, best) or best
    return "utf-8"


def _asian_code_page(content: bytes, rival: str) -> str:
    """Accented letters may pass for their characters, but then stand alone. A few letters show nothing."""
    if len(re.findall(rb"[\x80-\xff]", content[:_SAMPLE])) < _FEWEST_ASIAN_BYTES:
        return ""
    from charset_normalizer import from_bytes  # Seldom needed, and slow to load.

    found = from_bytes(content, cp_isolation=[*_ASIAN, rival]).best()
    if not found or found.encoding not in _ASIAN:
        return ""
    if re.fullmatch(r"[\0-\x7f\uff61-\uff9f]*", str(found)):  # Capitals of any alphabet pass for narrow kana.
        return ""
    runs = re.findall(r"[a-zA-Z]?[^\0-\x7f]+[a-zA-Z]?", str(found)[:_SAMPLE])
    whole_words = sum(len(run) > 1 and not re.search("[a-z]", run) for run in runs)
    return found.encoding if 2 * whole_words > len(runs) else ""


def _oddness(text: str, encoding: str) -> float:
    """A wrong code page shows as symbols and capitals inside words, and as words of no language."""
    languages = [set(letters) for letters in _CODE_PAGES[encoding][1]]
    letters = _special_letters(text)
    # Three Turkish letters look Icelandic, so it takes more than those.
    if letters <= set(_ICELANDIC) and letters - set("ðýþö"):
        languages.append(set(_ICELANDIC))
    odd = 3.0 * text.count("\ufffd") + len(_SELDOM.findall(text.lower())) / 3
    for word in text.split(" "):
        odd += not any(_special_letters(word) <= language for language in languages)
        odd += len(_NEVER_SPELLED.findall(word.lower()))
        odd += sum(_is_out_of_place(word, at) for at, letter in enumerate(word) if not letter.isascii())
    return odd


def _special_letters(text: str) -> set[str]:
    return {each if each == "İ" else each.lower() for each in text if each.isalpha() and not each.isascii()}


def _is_out_of_place(word: str, at: int) -> bool:
    before, letter, after = word[at - 1 : at], word[at], word[at + 1 : at + 2]
    if not letter.isalpha():
        is_inside = before.isalpha() and after.isalpha() and letter not in "’´–—\xa0"
        return is_inside or (letter not in _BESIDE_WORDS and (before.isalpha() or after.isalpha()))
    if letter.isupper() and before.isalpha() and (before.islower() or after.islower()):
        return True
    is_latin = letter < "\u0370"
    is_beside_another = is_latin and not (before.isascii() or after.isascii())
    return len(word) == 1 or (is_beside_another and len(word) < 2 * len(_special_letters(word)))
