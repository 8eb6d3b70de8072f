# type: ignore
from typing import TYPE_CHECKING

from ..rules import rule
from ..rules.catalog import kind_named
from ..text.periods import period_phrase


class _ByName(type):
    def __call__(cls, kind, *keys, **more):
        return kind_named(kind)(*keys, **more)

    def __instancecheck__(cls, other):
        return isinstance(other, rule.Rule)


class Rule(metaclass=_ByName):
    pass


__all__ = ["TYPE_CHECKING", "Rule", "period_phrase"]
