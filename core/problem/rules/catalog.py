"""Finds a kind of rule by its name."""

from functools import cache
from importlib import import_module

from ...data.schema.rule_names import RULE_KINDS
from .rule import Rule


@cache
def kind_named(name: str) -> type[Rule]:
    module = import_module(f".kinds.{name.replace(' ', '_')}", __package__)
    kind: type[Rule] = getattr(module, name.title().replace(" ", ""))
    return kind


def all_kinds() -> list[type[Rule]]:
    """In the order of the menu."""
    return sorted(map(kind_named, RULE_KINDS), key=lambda kind: kind.form.place)
