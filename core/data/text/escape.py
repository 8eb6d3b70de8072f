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
_CHART = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "&#36;", "{": "&#123;"})


def markdown_text(text: str) -> str:
    """For Streamlit's Markdown, on one line."""
    line = re.sub(r"\s*[\r\n]\s*", " ", text.strip())
    return _MARKDOWN.sub(r"\\\g<0>", _FOUND_AFTER_ESCAPES.sub(_JOINER, line))


def chart_text(text: str) -> str:
    """For Plotly, which reads tags, TeX between dollars, and `%{…}` in templates."""
    return text.translate(_CHART)
