"""What like tables in one file show about each other: a table for each bidder, or one for each line."""

import re
from collections import defaultdict

from ..cells.grid import text_of
from .doubtful import field_in_title
from .survey import Survey

_LINE_NUMBER = re.compile(
    r"^(?:(?:bid )?(?:item|line|lot|pos)\W*(?:no\W*)?\d+\W+|\d+[.):]\s+)", re.IGNORECASE
)


def compare_tables(surveys: list[Survey]) -> None:
    shown = [survey for survey in surveys if not survey.table.grid.hidden]
    _find_quotations(shown)
    _find_lines(shown)
    _find_twins(shown)


def _find_twins(surveys: list[Survey]) -> None:
    """The same bidders over the same products, with no quantities. The first that may hold prices does."""
    first: dict[tuple[frozenset[str], frozenset[str]], Survey] = {}
    bare = [each for each in surveys if each.bidders and each.has("product") and not each.timed]
    for survey in sorted(bare, key=lambda each: each.topic != "Offers"):
        names = frozenset(each.own for each in survey.bidders), frozenset(survey.keys["product"][0].names)
        if field_in_title(survey, "Offers") in ("", "price"):
            twin = first.setdefault(names, survey)
            survey.twin = None if twin is survey or survey.holds("demand") else twin


def _find_quotations(surveys: list[Survey]) -> None:
    """They ask different prices for the same quantities of the same products."""
    lines = {survey: _priced_lines(survey) for survey in surveys}
    asked: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for own in lines.values():
        for line, price in own.items():
            asked[line].append(price)
    for survey, own in lines.items():
        shared = [asked[line] for line in own if len(asked[line]) > 1]
        survey.is_quotation = 2 * len(shared) > len(own) and any(len(set(each)) > 1 for each in shared)


def _priced_lines(survey: Survey) -> dict[tuple[str, str], str]:
    """The price by product and quantity, in a table of one bid."""
    prices = survey.unit_prices or survey.prices
    columns = [*survey.best("product"), *survey.named("demand")[:1], *prices]
    if len(columns) != 3 or len(prices) != 1 or survey.best("period", "supplier"):
        return {}
    rows = zip(*(each.written for each in columns), strict=True)
    return {(product, quantity): price for product, quantity, price in rows if product and quantity}


def _find_lines(surveys: list[Survey]) -> None:
    """Each lists the bidders' unit prices under a title of its own, which is then the product."""
    lists = [a for a in surveys if a.has("supplier") and not a.names_goods and a.holds("price")]
    titles = {each: _title(each) for each in lists if each.holds("demand", "total")}
    if all(titles.values()) and len(set(titles.values())) == len(titles) > 1:
        names = [_LINE_NUMBER.sub("", title) or title for title in titles.values()]
        for (survey, title), name in zip(titles.items(), names, strict=True):
            survey.product = name if names.count(name) == 1 else title


def _title(survey: Survey) -> str:
    cells = (cell for row in survey.table.above[-1:] for cell in survey.table.line(row).cells.values())
    return " ".join(" ".join(map(text_of, cells)).split())
