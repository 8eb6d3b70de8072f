"""Plain text made safe for the places that would read it as markup."""

import re

_JOINER = "\N{WORD JOINER}"
# Emoji codes, icons, bare links and arrows are found after escapes are undone, so an invisible character
# has to break them up.
_FOUND_AFTER_ESCAPES = re.compile(
    r"(?<=:)(?=[^\s:]+:|//)|(?<=www)(?=\.)|(?<=\S@)(?=\S)|(?<=<)(?=-)|(?<=-)(?=-(?!\w))|(?<=-)(?=>)|(?<=[<>~])(?==)",
    re.IGNORECASE,
)
_MARKDOWN = re.compile(r"[\\`*_{}\[\]<>#|~$&!]|:(?=\S)|^[-+=]|(?<=\d)[.)](?=\s|$)")
_LETTER = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]"
_RIGHT_TO_LEFT = re.compile(f"{_LETTER}(?:[ '\"&.-]*{_LETTER})*")
_CHART = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "&#36;", "{": "&#123;"})


def isolated(text: str) -> str:
    """So that a right-to-left name does not draw the figures beside it into its own direction."""
    return text if text.isascii() else _RIGHT_TO_LEFT.sub("\u2068\\g<0>\u2069", text)


def markdown_text(text: str) -> str:
    """For Streamlit's Markdown, on one line."""
    line = re.sub(r"\s*[\r\n]\s*", " ", isolated(text.strip()))
    return _MARKDOWN.sub(r"\\\g<0>", _FOUND_AFTER_ESCAPES.sub(_JOINER, line))


def chart_text(text: str) -> str:
    """For Plotly, which reads tags, TeX between dollars, and `%{…}` in templates."""
    return isolated(text).translate(_CHART)
