"""What the border charge still has to be told: a country by supplier, a code by kind of goods, weights."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...data.dataset import Dataset, Value
from ...data.messages import InputError
from ...data.names import fold
from ...data.text.words import listing
from ...problem.border.codes import NO_CODE
from ...problem.border.countries import EXEMPT, country_code
from ...problem.border.imports import Goods
from ...problem.border.tables import FIRST_YEAR
from ...problem.border.working import Assessment, NoCharge, Question, covered_codes
from ...problem.problem import Problem
from ...problem.validation.build import build_problem
from ...reading.proposals.customs import (
    is_plainly_uncovered,
    proposed_country,
    proposed_kind,
    proposed_weight,
)
from ..footprints.coverage import first_of_each_bid, item_name
from .editing import with_column, with_given_settings

_CURRENCIES_OF_THE_EU = ("", "EUR", "CZK", "DKK", "HUF", "PLN", "RON", "SEK")
_BY_SEA = ("FAS", "FOB", "CFR", "CIF")
_ABOUT_THE_CODE = ("no code", "unknown code", "short code", "no default")


class Bid(NamedTuple):
    supplier: str
    item: str
    name: str
    goods: Goods


class CodeGroup(NamedTuple):
    """Items that are asked about once."""

    title: str
    items: tuple[str, ...]
    code: str
    """As given, or else proposed, or ""."""
    is_given: bool


@dataclass(frozen=True)
class BorderAnswers:
    countries: Mapping[str, str] = field(default_factory=dict)
    """By supplier."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """By item, as are the kilograms of a unit."""
    weights: Mapping[str, float] = field(default_factory=dict)


def bids(problem: Problem, answers: BorderAnswers | None = None) -> list[Bid]:
    """One for each supplier and item, with the answers in place. An offer's own known origin stays."""
    answers, found = answers or BorderAnswers(), []
    for offer in first_of_each_bid(problem):
        j, i, goods = (
            problem.offers.supplier[offer],
            problem.offers.product[offer],
            problem.imports.goods[offer],
        )
        supplier, item = problem.suppliers.names[j], problem.products.item[i]
        has_own = goods.origin != problem.suppliers.country[j] and country_code(goods.origin)
        goods = goods._replace(
            origin=goods.origin if has_own else answers.countries.get(supplier, goods.origin),
            code=answers.codes.get(item, goods.code),
            weight=answers.weights.get(item, goods.weight),
        )
        found.append(Bid(supplier, item, item_name(problem, i), goods))
    return found


def has_covered_goods(problem: Problem) -> bool:
    """Whether, by codes or names, a buyer in the EU may be importing something that is covered."""
    return next(_maybe_covered(problem), None) is not None


def likely_importers(problem: Problem) -> list[str]:
    """The suppliers that seem to send covered goods from outside the EU, while nobody has decided."""
    if "border_charge" in problem.settings.given:
        return []
    offers, suppliers, found = problem.offers, problem.suppliers, []
    for offer in _maybe_covered(problem):
        j = offers.supplier[offer]
        country = country_code(offers.origin[offer]) or proposed_country(suppliers.names[j])
        currencies = {problem.currencies[each].upper() for each in offers.currency[offer].tolist()}
        is_far = suppliers.incoterm[j][:3].upper() in _BY_SEA or currencies - set(_CURRENCIES_OF_THE_EU)
        if country or is_far:
            found.append(suppliers.names[j])
    return list(dict.fromkeys(found))


def _maybe_covered(problem: Problem) -> Iterator[int]:
    """The offers of such goods that are not known to come from an exempt country."""
    if (problem.settings.currency or "").upper() not in _CURRENCIES_OF_THE_EU:
        return
    offers, products = problem.offers, problem.products
    covered = [
        not isinstance(covered_codes(code, problem.imports.tables), NoCharge)
        if code
        else proposed_kind(name, material) is not None
        for code, name, material in zip(products.cn_code, products.names, products.material, strict=True)
    ]
    for offer in np.flatnonzero(np.array(covered)[offers.product] & offers.is_bid).tolist():
        supplier = problem.suppliers.names[offers.supplier[offer]]
        if (country_code(offers.origin[offer]) or proposed_country(supplier)) not in EXEMPT:
            yield offer


def assessed(problem: Problem, bid: Bid) -> Assessment:
    """What has to be asked does not depend on the year."""
    return bid.goods.assessed(FIRST_YEAR, problem.imports.tables)


def countries_to_ask(problem: Problem) -> dict[str, str | None]:
    """By supplier of goods that may be covered: its country as given, or else proposed, or None."""
    given = dict(zip(problem.suppliers.names, problem.suppliers.country, strict=True))
    asked: dict[str, str | None] = {}
    for bid in bids(problem):
        code = bid.goods.code or (NO_CODE if is_plainly_uncovered(bid.name) else "")
        follows_supplier = bid.goods.origin == given[bid.supplier] or not country_code(bid.goods.origin)
        if follows_supplier and not isinstance(covered_codes(code, problem.imports.tables), NoCharge):
            country = country_code(bid.goods.origin) or (
                None if bid.goods.origin else proposed_country(bid.supplier)
            )
            asked[bid.supplier] = country if asked.get(bid.supplier, country) == country else None
    return dict(sorted(asked.items(), key=lambda pair: pair[1] is not None))


def codes_to_ask(problem: Problem, answers: BorderAnswers, *, one_by_one: bool = False) -> list[CodeGroup]:
    """For the items that may come from outside the EU. Those that need an answer come first."""
    lots = dict(zip(problem.products.item, problem.products.lot, strict=True))
    materials = dict(zip(problem.products.item, problem.products.material, strict=True))
    groups: dict[tuple[str, str, bool], dict[str, str]] = {}
    for bid in bids(problem, replace(answers, codes={})):
        if country_code(bid.goods.origin) in EXEMPT:
            continue
        kind = proposed_kind(bid.name, materials[bid.item])
        if bid.goods.code:
            title, code = "", bid.goods.code
        elif kind and kind.code:
            title, code = kind
        elif not kind and is_plainly_uncovered(bid.name):
            title, code = "Other goods", NO_CODE
        else:
            title, code = lots[bid.item] or bid.name, ""
        key = (bid.name if one_by_one else title, code, bool(bid.goods.code))
        groups.setdefault(key, {})[bid.item] = bid.name
    found = [
        CodeGroup(_title(title, list(names.values())), tuple(names), code, is_given)
        for (title, code, is_given), names in groups.items()
    ]
    is_open = {each: isinstance(covered_codes(each.code, problem.imports.tables), Question) for each in found}
    return sorted(found, key=lambda each: (not is_open[each], each.is_given, each.code == NO_CODE))


def _title(kind: str, names: list[str]) -> str:
    return listing(names, 2) if kind in ("", *names) else f"{kind}: {listing(names, 2)}"


def weights_to_ask(problem: Problem, answers: BorderAnswers) -> dict[str, tuple[str, float | None]]:
    """By item that is charged and has no weight: its name, and the kilograms that its unit suggests."""
    units = dict(zip(problem.products.item, problem.products.unit, strict=True))
    return {
        bid.item: (bid.name, proposed_weight(units[bid.item], bid.name))
        for bid in bids(problem, replace(answers, weights={}))
        if isinstance(result := assessed(problem, bid), Question) and result.gap == "no weight"
    }


def open_questions(problem: Problem, answers: BorderAnswers) -> list[str]:
    """Each names the suppliers or products that it concerns."""
    concerned: dict[Question, dict[str, None]] = {}
    for bid in bids(problem, answers):
        if isinstance(result := assessed(problem, bid), Question):
            is_of_goods = result.gap in (*_ABOUT_THE_CODE, "no weight")
            concerned.setdefault(result, {})[bid.name if is_of_goods else bid.supplier] = None
    return [f"{listing(names, 2)}: {each.problem} {each.remedy}" for each, names in concerned.items()]


def changes(problem: Problem, answers: BorderAnswers) -> BorderAnswers:
    """Only the answers that differ from the data."""
    countries = dict(zip(problem.suppliers.names, map(country_code, problem.suppliers.country), strict=True))
    codes = dict(zip(problem.products.item, problem.products.cn_code, strict=True))
    misspelt = {bid.supplier for bid in bids(problem) if not country_code(bid.goods.origin)}
    return BorderAnswers(
        {
            name: each
            for name, each in answers.countries.items()
            if each != countries[name] or name in misspelt
        },
        {item: code for item, code in answers.codes.items() if code != codes[item]},
        answers.weights,
    )


def with_border(dataset: Dataset, answers: BorderAnswers) -> Dataset:
    """Answers about names that the data does not have are left out."""
    offers = [
        (str(row.values.get("supplier")), str(row.values.get("product"))) for row in dataset.rows("Offers")
    ]
    suppliers = {fold(supplier) for supplier, _ in offers}
    suppliers |= {fold(str(row.values.get("supplier"))) for row in dataset.rows("Current plan")}
    items = {fold(str(row.values.get("product"))) for row in dataset.rows("Demand")}
    # An offer's own origin that names no country gives way to the answer for its supplier.
    answered = set(map(fold, answers.countries))
    misspelt = {
        offer: None
        for offer, row in zip(offers, dataset.rows("Offers"), strict=True)
        if fold(offer[0]) in answered
        and "origin" in row.values
        and not country_code(str(row.values["origin"]))
    }
    dataset = with_column(dataset, "Offers", "origin", misspelt)
    columns: tuple[tuple[str, str, set[str], Mapping[str, Value]], ...] = (
        ("Suppliers", "country", suppliers, answers.countries),
        ("Products", "cn code", items, answers.codes),
        ("Products", "weight", items, answers.weights),
    )
    for sheet, column, known, given in columns:
        values = {(name,): value or None for name, value in given.items() if fold(name) in known}
        dataset = with_column(dataset, sheet, column, values)
    return dataset


def held_up_by_the_charge(dataset: Dataset) -> Problem | None:
    """The problem with the charge off, if the data has it on, has gaps for it, and is otherwise sound."""
    off = with_given_settings(dataset, {"border_charge": None})
    if off == dataset:
        return None
    try:
        problem = build_problem(off)
    except InputError:
        return None
    return problem if open_questions(problem, BorderAnswers()) else None
