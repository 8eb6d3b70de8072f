"""Carbon, Market and the data of the border charge."""

import math

import numpy as np

from ...arrays import Floats
from ...border.imports import Goods, Imports
from ...border.own_rows import read_tables
from ...border.working import Verified
from ...inputs import CarbonQuotes, Offers, Products
from ..axes import Axis, given, resolve_names
from ..lookup import Lookup
from .source import Source


def read_quotes(source: Source) -> CarbonQuotes:
    findings = source.findings
    scheme = source.value_fields("Carbon", source.lookup("Carbon", "period"))
    traders = Axis("trader", "Market", given(source.records["Market"], "trader") or [""])
    records = resolve_names(source.records["Market"], [traders], findings)
    shape = (len(traders), len(source.axes.period))
    market = source.value_fields(
        "Market", Lookup.by_keys("Market", records, ("trader", "period"), shape, findings)
    )

    buy_price, buy_from = _best(market["buy_price"], traders, highest=False)
    sell_price, sell_to = _best(market["sell_price"], traders, highest=True)
    unquoted = np.isnan(sell_price)
    if (unquoted & ~np.isnan(buy_price)).any():
        findings.assume("Where Market gives no sell price, spare allowances fetch the buy price.")
    return CarbonQuotes(
        has_scheme=bool(source.records["Carbon"]),
        cap=scheme["cap"],
        penalty=scheme["penalty"],
        buy_price=buy_price,
        sell_price=np.where(unquoted, buy_price, sell_price),
        buy_from=buy_from,
        sell_to=tuple(buy_from[t] if unquoted[t] else name for t, name in enumerate(sell_to)),
    )


def _best(quotes: Floats, traders: Axis, *, highest: bool) -> tuple[Floats, tuple[str, ...]]:
    """By period: the best quote, and who gives it."""
    best = np.nan_to_num(-quotes if highest else quotes, nan=np.inf).argmin(axis=0)
    return quotes[best, np.arange(quotes.shape[1])], tuple(traders.names[trader] for trader in best)


def read_imports(source: Source, offers: Offers, products: Products) -> Imports:
    def given_figures(figures: Floats) -> list[float | None]:
        return [None if math.isnan(each) else each for each in figures.tolist()]

    weight = given_figures(products.weight)
    figures = (
        given_figures(offers.embedded_emission),
        given_figures(offers.benchmark),
        offers.carbon_paid.tolist(),
    )
    goods = tuple(
        Goods(products.cn_code[i], origin, weight[i], products.route[i], verified)
        for i, origin, verified in zip(
            offers.product.tolist(), offers.origin, map(Verified, *figures), strict=True
        )
    )
    return Imports(goods, read_tables(source.records, source.findings.fault))
