"""Figures typed into a table. Its cells are text, since a number cell drops what it cannot read, as 9,5."""

import math
import re
from typing import Any

import pandas as pd
import streamlit as st

from .display import plain

Cells = dict[tuple[int, str], Any]
"""By row and column."""
_WITH_POINT = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?|[1-9]\d{0,2}(,\d{3})+(\.\d*)?)")
_WITH_COMMA = re.compile(r"[-+]?(\d*,\d+|[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,}))")
_SPACE_IN_THOUSANDS = re.compile(r"(?<=\d)[\s'’](?=\d{3}\b)")


def typed_figure(text: str) -> float | None:
    """With a decimal point or comma. None for what is no number, or could be either of two, as 1,250."""
    digits = _SPACE_IN_THOUSANDS.sub("", text.strip().replace("−", "-"))
    with_point, with_comma = _WITH_POINT.fullmatch(digits), _WITH_COMMA.fullmatch(digits)
    if bool(with_point) == bool(with_comma):
        return None
    return float(digits.replace(",", "") if with_point else digits.replace(".", "").replace(",", "."))


def figure_text(figure: float) -> str:
    return f"{figure:.12g}"


def figure_editor(frame: pd.DataFrame, key: str, typed: Cells | None = None, **options: Any) -> pd.DataFrame:
    """`st.data_editor` with fixed rows. A figure that is unclear or out of range is named, and left out.

    It starts with the cells that were `typed` earlier.
    """
    config, disabled = dict(options.get("column_config") or {}), options.get("disabled") or ()
    limits = {
        name: (config.get(name) or {}).get("type_config") or {}
        for name, cells in frame.items()
        if cells.dtype.kind in "iuf" and _is_typed_in(name, config, disabled)
    }
    shown = frame.copy()
    for name in limits:
        shown[name] = frame[name].map(figure_text, na_action="ignore").astype("string")
        text = st.column_config.TextColumn()["type_config"]
        config[name] = {**config.get(name, {}), "type_config": text, "alignment": "right"}
    start = shown.copy()
    for (row, name), value in (typed or {}).items():
        start.loc[start.index[row], name] = str(value) if name in limits and value is not None else value
    # A heading always stands on the left, so only a narrow column has it over its figures.
    options = {"width": "content", **options, "column_config": config}
    edited: pd.DataFrame = st.data_editor(start, key=key, **options).copy()
    for name, limit in limits.items():
        cells = zip(frame[name], shown[name].fillna(""), edited[name].fillna(""), strict=True)
        label = config[name].get("label") or str(name)
        limit = limit | {"required": config[name].get("required")}
        figures = [was if now == text else _read(now, was, label, limit) for was, text, now in cells]
        is_same = edited[name].equals(shown[name])
        edited[name] = frame[name] if is_same else pd.Series(figures, frame.index, "Float64").astype(float)
    return edited


def _is_typed_in(name: object, config: dict[Any, Any], disabled: Any) -> bool:
    column = config.get(name, {})
    if column is None or column.get("disabled") or disabled is True or name in disabled:
        return False
    return bool((column.get("type_config") or {}).get("type", "number") == "number")


def _read(text: str, was: float, label: str, limits: dict[str, Any]) -> float | None:
    if not (text.strip() or limits["required"]):
        return None
    figure, least, most = typed_figure(text), limits.get("min_value"), limits.get("max_value")
    if figure is None:
        remedy = "Type it like 1250 or 1.25."
    elif figure < (-math.inf if least is None else least):
        remedy = f"Use {least:g} or more."
    elif figure > (math.inf if most is None else most):
        remedy = f"Use at most {most:g}."
    else:
        return figure
    st.warning(plain(f"{label}: “{text}” is left out. {remedy}"), icon=":material/warning:")
    return was
