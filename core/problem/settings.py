"""Reading and changing a problem's settings, and checking that its data can serve them."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..data.messages import Fault, InputError, Place
from ..data.names import fold
from ..schema.column import UnsuitableValue
from ..schema.settings import SETTING_DECLARATIONS, Settings, SettingValue, find_setting
from ..schema.sheets import FORMAT_VERSION
from ..terms.order_limits import physical_limit
from ..text.words import listing
from .in_force import resettled
from .positions import distinct
from .problem import Floats, Problem
from .records import Findings, Record, unknown_name


def read_settings(records: list[Record], findings: Findings) -> Settings:
    given: dict[str, SettingValue] = {}
    first_rows: dict[str, Record] = {}
    for record in records:
        name = record.values["setting"]
        if "value" not in record.values:
            continue
        if fold(name) == "format":
            _check_format(record, findings)
            continue
        try:
            key, value = _parse(name, record.values["value"])
        except UnsuitableValue as error:
            findings.fault(record, "value" if find_setting(name) else "setting", error.problem, error.remedy)
            continue
        first = first_rows.setdefault(key, record)
        if given.setdefault(key, value) != value:
            problem = f"The setting “{name}” has another value at {findings.place(first, 'value')}."
            findings.fault(record, "value", problem, "Delete one of the two rows.")
    return Settings.of(given)


def change_settings(problem: Problem, changes: Mapping[str, object]) -> Problem:
    given = problem.settings.given_values()
    faults = []
    for name, value in changes.items():
        try:
            key, given[key] = _parse(name, value)
        except UnsuitableValue as error:
            faults.append(Fault(Place(), error.problem, error.remedy))
    if faults:
        raise InputError(faults)
    changed = resettled(problem, Settings.of(given))
    if faults := list(unmet_requirements(changed)):
        raise InputError(faults)
    return changed


def unmet_requirements(problem: Problem) -> Iterator[Fault]:
    """What the chosen regime and model need, and the data does not give."""

    def lacking(by_period: Floats) -> str:
        missing = np.flatnonzero(np.isnan(by_period))
        return (
            "" if len(missing) == len(by_period) else " for " + listing(problem.periods[t] for t in missing)
        )

    carbon = problem.carbon
    regime = f"The carbon regime “{carbon.regime}”"
    if np.isnan(carbon.cap).any():
        remedy = "Give a cap for every period, or one row with a blank period, or the setting “cap”."
        yield Fault(
            Place(sheet="Carbon"), f"{regime} needs a cap, and there is none{lacking(carbon.cap)}.", remedy
        )
    if np.isnan(carbon.buy_price).any():
        source = "a penalty in Carbon or a buy price" if carbon.regime == "penalty" else "a buy price"
        yield Fault(
            Place(sheet="Market"),
            f"{regime} needs a carbon price, and there is none{lacking(carbon.buy_price)}.",
            f"Give {source} in Market or the setting “carbon price”, "
            "or choose the regime “hard cap” or “none”.",
        )
    if problem.is_paper and problem.criteria:
        unbounded = (np.isinf(physical_limit(problem)) & (problem.offers.score > 0)).any(axis=1)
        if unbounded.any():
            names = listing(problem.suppliers.names[j] for j in distinct(problem.offers.supplier[unbounded]))
            yield Fault(
                Place(sheet="Offers"),
                f"The paper's model rewards every unit bought, and nothing limits the orders from {names}.",
                "Give them trucks or a capacity, or use the practical model.",
            )


def _parse(name: str, value: object) -> tuple[str, SettingValue]:
    setting = find_setting(name)
    if setting is None:
        known = [each.column.name for each in SETTING_DECLARATIONS.values()]
        remedy = unknown_name(name.replace("_", " "), known, f"use one of: {', '.join(known)}")
        raise UnsuitableValue(f"“{name}” is not a setting.", remedy)
    return setting.key, setting.parse(value)


def _check_format(record: Record, findings: Findings) -> None:
    text = str(record.values["value"]).strip().removesuffix(".0")
    if text.isdecimal() and int(text) > FORMAT_VERSION:
        # Alone, because every other complaint about a newer file would mislead.
        problem = f"This workbook has format {text}, and this version reads up to format {FORMAT_VERSION}."
        raise InputError([Fault(findings.place(record, "value"), problem, "Upgrade Greensource to open it.")])
    if not text.isdecimal() or not int(text):
        findings.fault(record, "value", f"“{text}” is not a known format.", f"Write {FORMAT_VERSION}.")
