"""Currencies."""

import numpy as np

from ....data.names import fold, unknown_name
from ....data.text.numbers import currency_symbol
from ....data.text.words import listing
from ...arrays import Bools, Floats, Ints
from ..axes import Axis, given, resolve_names
from ..lookup import Lookup
from .source import Source


def _identity(currency: str | None) -> str:
    return fold(currency_symbol(currency))


class Rates:
    """The plan's currency for one unit of another, by period and scenario."""

    def __init__(self, source: Source, own: str | None) -> None:
        self._source, self._own = source, own
        records, findings = source.records["Currencies"], source.findings
        self._axis = Axis("currency", "Currencies", given(records, "currency"), _identity)
        for record in records:
            if self.is_own(record.values["currency"]) and record.values.get("rate", 1) != 1:
                problem = f"The plan is in {own}, so the rate of {own} can only be 1."
                findings.fault(record, "rate", problem, "Delete this row, or change the setting “currency”.")
        shape = (len(self._axis), len(source.axes.period), len(source.axes.scenario))
        records = resolve_names(records, [self._axis], findings)
        lookup = Lookup.by_keys("Currencies", records, ("currency", "period", "scenario"), shape, findings)
        self._rates = lookup.find("rate").values

    def is_own(self, currency: str) -> bool:
        return not currency or _identity(currency) == _identity(self._own)

    def of(self, currency: str) -> Floats:
        """NaN where there is none."""
        position = self._axis.find(currency)
        if position is None or self.is_own(currency):
            return np.full(self._rates.shape[1:], 1.0 if self.is_own(currency) else np.nan)
        return np.asarray(self._rates[position])

    def of_offers(self, names: tuple[str, ...], currency: Ints, priced: Bools) -> Floats:
        """By offer, period and scenario. A price whose currency has no rate is a fault."""
        rate = np.array([self.of(name) for name in names])[currency, np.arange(priced.shape[1])]
        unrated = np.isnan(rate) & priced[..., None]
        if not self._source.findings.is_spoilt("Currencies", "rate"):
            for position in set(currency[unrated.any(axis=2)].tolist()):
                self._report(names[position], (unrated & (currency == position)[..., None]).any(axis=0))
        return np.nan_to_num(rate, nan=1.0)

    def _report(self, currency: str, unrated: Bools) -> None:
        source = self._source
        record = next(each for each in source.records["Offers"] if each.values.get("currency") == currency)
        remedy = f"add a row to Currencies with what one {currency} costs in {self._own or 'your currency'}"
        where = ""
        if self._axis.find(currency) is None:
            if self._own is None:
                remedy += f", or make {currency} the plan's own with the setting “currency”"
            remedy = unknown_name(currency, [*self._axis.names, self._own or ""], remedy)
        else:
            for axis, lacking in zip((source.axes.period, source.axes.scenario), (1, 0), strict=True):
                names = [axis.names[each] for each in np.flatnonzero(unrated.any(axis=lacking))]
                where += f" in {axis.key} {listing(names)}" if len(names) < len(axis) else ""
            remedy = "In Currencies, give a rate there too, or one with a blank period and scenario."
        source.findings.fault(record, "currency", f"There is no rate for {currency}{where}.", remedy)
