"""The choice of a setting to vary, and of its values."""

import streamlit as st

from core.analysis.idle import idle_settings
from core.analysis.studies.measures import is_fraction
from core.analysis.studies.sensitivity import PRESETS, evenly, usual_range
from core.data.messages import InputError
from core.data.schema.settings import SETTING_DECLARATIONS, SettingValue
from core.problem.problem import Problem
from core.reports.findings.settings import setting_label, value_text
from pages.shared.display import plain

_NOT_VARIED = ("currency", "year")


def chosen_range(problem: Problem) -> tuple[str, tuple[SettingValue, ...]]:
    """Only settings that have something to act on are offered, the ones with a ready range first."""
    idle = {*idle_settings(problem), *_NOT_VARIED}
    # With one forecast ω seldom moves anything, so the view opens on it only as a last resort.
    ranked = sorted(PRESETS, key=lambda preset: preset.key == "omega" and len(problem.scenarios) == 1)
    presets = {preset.title_for(problem): preset for preset in ranked if preset.key not in idle}
    others = {setting_label(problem, key): key for key in SETTING_DECLARATIONS if key not in idle}
    choice = st.selectbox(
        "What moves", [*presets, *others], key="sensitivity setting", persist_state="session", width=330
    )
    if preset := presets.get(choice):
        return preset.key, preset.values_for(problem)
    key = others[choice]
    column = SETTING_DECLARATIONS[key].column
    if column.kind == "number":
        values = _numbers(problem, key)
        return key, tuple(sorted({float(round(each)) for each in values})) if column.whole else values
    return key, _served(problem, key, column.choices or (False, True))


def _numbers(problem: Problem, key: str) -> tuple[float, ...]:
    unit, scale = (", %", 100) if is_fraction(key) else ("", 1)
    low, high = (
        st.number_input(
            label + unit,
            value=default * scale,
            format="%g",
            step=1.0,
            key=f"sensitivity {label} {key} {problem.settings.model}",
            persist_state="session",
            width=110,
        )
        / scale
        for label, default in zip(("From", "To"), usual_range(problem, key), strict=True)
    )
    count = st.number_input("Points", 2, 41, 11, key="sensitivity points", persist_state="session", width=110)
    return evenly(low, high, count)


def _served(problem: Problem, key: str, choices: tuple[SettingValue, ...]) -> tuple[SettingValue, ...]:
    served = []
    for choice in choices:
        try:
            problem.with_settings({key: choice})
        except InputError:
            st.caption(
                plain(f"Your data cannot serve “{value_text(problem, key, choice)}”, so it is left out.")
            )
        else:
            served.append(choice)
    return tuple(served)
