"""Settings."""

from ....data.messages import Fault, InputError
from ....data.names import fold
from ....data.schema.column import UnsuitableValue
from ....data.schema.settings import Settings, SettingValue, find_setting
from ....data.schema.sheets import FORMAT_VERSION
from ...settings import parse_setting
from ..records import Findings, Record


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
            key, value = parse_setting(name, record.values["value"])
        except UnsuitableValue as error:
            findings.fault(record, "value" if find_setting(name) else "setting", error.problem, error.remedy)
            continue
        first = first_rows.setdefault(key, record)
        if given.setdefault(key, value) != value:
            problem = f"The setting “{name}” has another value at {findings.place(first, 'value')}."
            findings.fault(record, "value", problem, "Delete one of the two rows.")
    return Settings.of(given)


def _check_format(record: Record, findings: Findings) -> None:
    text = str(record.values["value"]).strip().removesuffix(".0")
    if text.isdecimal() and int(text) > FORMAT_VERSION:
        # Alone, because every other complaint about a newer file would mislead.
        problem = f"This workbook has format {text}, and this version reads up to format {FORMAT_VERSION}."
        raise InputError([Fault(findings.place(record, "value"), problem, "Upgrade Greensource to open it.")])
    if not text.isdecimal() or not int(text):
        findings.fault(record, "value", f"“{text}” is not a known format.", f"Write {FORMAT_VERSION}.")
