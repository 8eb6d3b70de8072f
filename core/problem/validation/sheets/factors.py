"""Factors, and the materials, sectors and kinds of transport that name them."""

import re
from collections.abc import Iterator

import numpy as np

from ....data.names import fold, unknown_name
from ....data.schema.factors import BUILT_IN_FACTORS, DEFAULT_TRANSPORT, UNITS, Factor, Use
from ...arrays import Floats
from ..records import Record
from .currencies import Rates
from .source import Source

_KILOGRAMS = {"g": 1e-3, "kg": 1.0, "t": 1e3}
_SPELLINGS = (
    (r"co[2₂][\s-]*(eq?|equivalents?)?|2022|\bof\b|\band\b", ""),
    (r"\bper\b", "/"),
    (r"(metric )?ton(ne)?s?", "t"),
    (r"kilogram(me)?s?", "kg"),
    (r"kilomet(re|er)s?", "km"),
    (r"(us ?)?(dollars?|\$)", "usd"),
    (r"[\s.·*×-]", ""),
)
# What a factor is counted for: its use, and the kilograms for it that make one of the use's unit.
_BASES: dict[str, tuple[Use, float]] = {
    "kg": ("material", 1.0),
    "t": ("material", 1e3),
    "tkm": ("transport", 1.0),
    "usd": ("sector", 1.0),
}
_NAMED_IN: dict[Use, tuple[str, str]] = {
    "material": ("Products", "product"),
    "sector": ("Products", "product"),
    "transport": ("Suppliers", "supplier"),
}


def _identity(name: str) -> str:
    return fold(name).replace("aluminum", "aluminium").replace("fertilizer", "fertiliser")


class Factors:
    """The built-in factors under the buyer's own, and the one that each product and supplier names."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._known = {(each.use, _identity(each.name)): each for each in BUILT_IN_FACTORS}
        own: dict[tuple[Use, str], Factor] = {}
        for record in source.records["Factors"]:
            for factor in self._read(record):
                if own.setdefault((factor.use, _identity(factor.name)), factor) != factor:
                    problem = f"An earlier row gives “{factor.name}” another figure."
                    source.findings.fault(record, "factor", problem, "Delete one of the two rows.")
        self._known |= own

    @property
    def all(self) -> tuple[Factor, ...]:
        return tuple(self._known.values())

    def named(self, use: Use) -> tuple[Floats, Floats]:
        """By product, or by supplier for transport: the primary and the recycled factor, or NaN."""
        sheet, key = _NAMED_IN[use]
        blank = DEFAULT_TRANSPORT if use == "transport" else ""
        figures = np.full((2, len(getattr(self._source.axes, key))), np.nan)
        for position, name in enumerate(self._source.labels(sheet, use, key)):
            if factor := self._known.get((use, _identity(name or blank))):
                figures[:, position] = factor.primary, factor.recycled
        known = [factor.name for factor in self.all if factor.use == use]
        for record in self._source.records[sheet]:
            if (name := record.values.get(use, "")) and (use, _identity(name)) not in self._known:
                otherwise = f"add it to Factors, or use one of: {', '.join(known)}"
                problem = f"There is no emission factor for the {use} “{name}”."
                self._source.findings.fault(record, use, problem, unknown_name(name, known, otherwise))
        return figures[0], figures[1]

    def tonnes_per_money(self, rates: Rates, probability: Floats) -> Floats:
        """By product: its sector's factor for one unit of the plan's currency, at the dollar's mean rate."""
        dollar = rates.of("USD") @ probability
        rated = dollar[~np.isnan(dollar)]
        return self.named("sector")[0] / 1000 / (rated.mean() if len(rated) else np.nan)

    def _read(self, record: Record) -> Iterator[Factor]:
        values, findings = record.values, self._source.findings
        name = values["factor"]
        if "primary" not in values:
            if not findings.is_spoilt("Factors", "primary"):
                findings.fault(record, "primary", f"“{name}” has no figure.", "Give its primary factor.")
            return
        replaced = [use for use in UNITS if (use, _identity(name)) in self._known]
        scales = _read_unit(values["unit"]) if "unit" in values else dict.fromkeys(replaced or UNITS, 1.0)
        if not scales:
            remedy = f"Use one of: {', '.join(UNITS.values())}."
            findings.fault(record, "unit", f"“{values['unit']}” is not a known unit of a factor.", remedy)
        primary, recycled = values["primary"], values.get("recycled", values["primary"])
        for use, scale in scales.items():
            yield Factor(
                name, use, primary * scale, recycled * scale, values.get("source", "your own figure")
            )


def _read_unit(unit: str) -> dict[Use, float]:
    """The use that a unit such as "kg CO2e per tonne" implies, and its size in that use's own unit."""
    text = unit.casefold()
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    emitted, _, base = text.partition("/")
    if not base:
        emitted, base = "", emitted
    if base.replace("/", "") not in _BASES or emitted not in ("", *_KILOGRAMS):
        return {}
    use, kilograms = _BASES[base.replace("/", "")]
    return {use: _KILOGRAMS[emitted] / kilograms if emitted else 1.0}
