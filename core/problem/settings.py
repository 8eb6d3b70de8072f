"""Settings as a user names and types them."""

from collections.abc import Mapping

from ..data.messages import Fault, InputError, Place
from ..data.names import unknown_name
from ..data.schema.column import UnsuitableValue
from ..data.schema.settings import SETTING_DECLARATIONS, Settings, SettingValue, find_setting


def changed_settings(settings: Settings, changes: Mapping[str, object]) -> Settings:
    given = settings.given_values()
    faults = []
    for name, value in changes.items():
        try:
            key, given[key] = parse_setting(name, value)
        except UnsuitableValue as error:
            faults.append(Fault(Place(), error.problem, error.remedy))
    if faults:
        raise InputError(faults)
    return Settings.of(given)


def parse_setting(name: str, value: object) -> tuple[str, SettingValue]:
    setting = find_setting(name)
    if setting is None:
        known = [each.column.name for each in SETTING_DECLARATIONS.values()]
        remedy = unknown_name(name.replace("_", " "), known, f"use one of: {', '.join(known)}")
        raise UnsuitableValue(f"“{name}” is not a setting.", remedy)
    return setting.key, setting.parse(value)
