"""Which canonical sheet a table is. Each role is weighed by itself, from the same survey."""

import re

from ...data.names import fold
from ...data.schema.sheets import SHEETS, Sheet
from ..values.statuses import is_yes_or_no, standing_of
from ..values.tax import tax_included
from ..values.units import plain
from .clues import is_comparison, says_quantity, sounds_like_criterion
from .evidence import Clue, Evidence, weigh
from .keys import repeats, tells_apart
from .profile import Profile
from .survey import Survey
from .titles import names_a_supplier

_PLAIN_SHEETS = ("Settings", "Rules", "Trucks", "Market", "Carbon", "Scenarios", "Factors")
_RECORD = re.compile(r"\b(actuals|history|historical|shipments|spend|inventory|stock levels?|last year)\b")
_FORECAST = "demand|forecast|fcst|require|need|bedarf|besoin|usage|consumption|volume"
_BOUGHT_ON = (
    r"order|\bpo\b|deliver|invoic|post|purchas|receiv|receipt|bought|transaction|bestell|beleg|rechnung"
    r"|liefer|commande|livraison|pedido|compra|entrega|ordine|consegna"
)
_QUOTED_ON = r"quot|valid|offer|\bbid\b|effective|expir|updated|angebot|devis|cotiza"
_ARRIVED = "received|delivered|invoiced|bought|purchased|geliefert"
_DESCRIBING = ("country", "incoterm", "payment days")
_SUPPLIERS_TERMS, _OFFERS_TERMS, _FACTS = (
    {value.name for value in SHEETS[name].values}
    - {*_DESCRIBING, "description", "unit", "currency", "supplier item", "origin"}
    for name in ("Suppliers", "Offers", "Products")
)
_SUPPLIERS_TERMS |= {"carriage"}
_OFFERS_TERMS -= {"available", "lead time"}


def weigh_roles(survey: Survey) -> dict[str, Evidence]:
    cases = {}
    for sheet in map(SHEETS.__getitem__, _PLAIN_SHEETS):
        fits = _fits(sheet, survey) and survey.keys.keys() <= sheet.columns.keys()
        cases[sheet.name] = Evidence((15 if sheet.name == "Rules" else 13) * fits)
    cases |= {
        "Offers": weigh(*_offers(survey), *_offers_over_time(survey)),
        "Demand": _demand(survey),
        "Current plan": _purchases(survey),
        "Scores": _scores(survey),
        **_facts(survey),
    }
    for sheet in SHEETS.values():
        is_named_so = fold(sheet.name) == fold(survey.table.grid.name) and _fits(sheet, survey)
        if is_named_so and sheet.name not in ("Products", "Suppliers", "Past purchases"):
            cases[sheet.name] = Evidence(20)
    return cases


def _fits(sheet: Sheet, survey: Survey) -> bool:
    """It has the columns of that sheet."""
    keyed = all(key.name in survey.keys for key in sheet.keys if key.required and key.name != "carrier")
    has_figures = sheet.name == "Rules" or (sheet.name == "Carbon" and "cap" in survey.row_terms)
    return keyed and (has_figures or survey.holds(*(value.name for value in sheet.values)))


def _say(profiles: list[Profile], pattern: str) -> bool:
    return any(each.says(pattern) for each in profiles)


def _offers(survey: Survey) -> tuple[Clue, ...]:
    goods, seller = survey.names_goods, survey.has("supplier")
    terms = survey.holds(*_OFFERS_TERMS, *["available"] * seller) and not survey.has_demand
    per_unit = any(each.measure.per for each in survey.named("emission", "upstream emission"))
    clues: tuple[Clue, ...] = (
        (14, survey.product, "each such table lists the bids for one product"),
        (6, "price" in survey.row_terms and not survey.timed, "its rows say that they are prices"),
    )
    if not goods:
        return (
            *clues,
            (7, seller and _has_products_across(survey), "it has suppliers down and products across"),
            (4.5, seller and per_unit and not survey.free, "it has suppliers' footprints"),
        )
    return (
        *clues,
        (6, survey.prices and _is_quoted(survey), "it has prices, and someone who quotes them"),
        (6, any(not (each.period or each.scenario) for each in survey.bidders), "bidders stand over it"),
        (4, survey.has("product") and terms, "it has the terms of offers"),
        (5, seller and sum(each.tier is not None for each in survey.free) > 1, "it has breaks"),
        (-7, _is_a_working(survey), "it names no supplier, and no product that the other tables have"),
    )


def _offers_over_time(survey: Survey) -> tuple[Clue, ...]:
    if not (survey.timed and survey.names_goods):
        return ()
    seller, is_titled, is_bare = survey.has("supplier"), survey.topic == "Offers", not survey.unit_prices
    return (
        (5, seller and is_bare, "suppliers' figures run over time"),
        (2.5, is_titled and not survey.measures, "its title says so"),
        (3, is_titled and not seller, "no one needs these figures"),
        (-4, is_bare and (survey.topic == "Demand" or _is_record(survey)), "it is no price"),
        (-3, is_bare and any(each.heading.means("demand") for each in survey.timed), "it has quantities"),
    )


def _is_a_working(survey: Survey) -> bool:
    label, known = survey.label, survey.known
    if not label or survey.best("supplier", "product") or survey.holds("demand") or survey.bidders:
        return False
    is_vouched_for = any(each.told for each in survey.profiles) or known.count("product", label.names)
    return known.has("figures", "price") and known.size("supplier") > 0 and not is_vouched_for


def _has_products_across(survey: Survey) -> bool:
    free = survey.free
    quantities = survey.quantity_row is not None or any(map(says_quantity, survey.keys["supplier"][0].names))
    if survey.across("product") or (quantities and (free or len(survey.named("price")) > 1)):
        return True
    is_matrix = len(free) > 1 and all(each.numeric and not sounds_like_criterion(each.own) for each in free)
    return is_matrix and not survey.prices and (survey.topic == "Offers" or all(each.priced for each in free))


def _is_quoted(survey: Survey) -> bool:
    """Prices beside a forecast, with no one who quotes them, are the buyer's own standard costs."""
    prices, topic = survey.unit_prices, survey.topic
    if survey.timed and not any(each.period for each in prices) and topic != "Offers":
        return survey.has("supplier") and topic != "Demand" and bool(prices)
    if not prices and not survey.holds("demand"):
        return topic == "Offers" and not survey.timed
    if survey.has("supplier"):
        return bool(prices) or topic != "Demand"
    return bool(survey.whose or survey.across("supplier")) or _is_a_sellers_own(survey)


def _is_a_sellers_own(survey: Survey) -> bool:
    """Of prices with no column of suppliers. With no other prices to be had, a list of parts is bought."""
    prices, known = survey.unit_prices or survey.prices, survey.known
    bids = [each for each in prices if not any(map(is_comparison, [*each.parts, *each.labels[:-1]]))]
    if len(bids) != 1:
        return bool(bids)
    is_titled = any(known.within("supplier", text) for text in survey.table.titles_and_file)
    if is_titled or any(bids[0].parts[:-1]) or bids[0].told or survey.topic == "Offers":
        return True
    is_own = any(each.heading.rank >= 0 or tax_included(each.own) for each in survey.unit_prices)
    is_alone = is_own and not known.has("figures", "price")
    is_sold = is_alone or survey.is_quotation or names_a_supplier(survey)
    return not survey.holds("demand") or (survey.topic != "Demand" and is_sold)


def _demand(survey: Survey) -> Evidence:
    topic = survey.topic
    bare = any(each.numeric and not (each.priced or is_comparison(each.own)) for each in survey.free)
    clues: tuple[Clue, ...] = (
        (1, topic == "Demand" and not survey.prices, "its title speaks of demand"),
        (-4, _is_a_letterhead(survey), "it has one line, which no heading calls a product or a quantity"),
    )
    if not survey.names_goods:
        by_period = survey.has("period") and not survey.has("supplier") and (bare or survey.holds("demand"))
        is_needed = topic in ("", "Demand") and not _is_record(survey)
        return weigh(*clues, (4, by_period and is_needed, "it has quantities by period"))
    return weigh(*clues, *_demand_for_goods(survey, has_bare_figures=bare))


def _demand_for_goods(survey: Survey, *, has_bare_figures: bool) -> tuple[Clue, ...]:
    scenarios = sum(bool(each.scenario) for each in survey.others if each.numeric) > 1
    return (
        (4, survey.has_demand or (has_bare_figures and survey.topic == "Demand"), "it has quantities"),
        (4, survey.only_count, "it has one figure for each product that the other tables price"),
        (5, scenarios and survey.topic != "Offers" and not survey.across("supplier"), "it has scenarios"),
        (-6, survey.timed and _is_record(survey), "it is a record of the past"),
    )


def _is_a_letterhead(survey: Survey) -> bool:
    is_unheaded = not (survey.has("product") or survey.holds("demand") or survey.topic)
    return is_unheaded and len(survey.table.full_lines) == len(survey.timed) == 1


def _is_record(survey: Survey) -> bool:
    """Of what happened, rather than of what is needed."""
    titles = plain(" ".join([*survey.table.captions, survey.table.grid.name]))
    return bool(_RECORD.search(titles)) and not re.search("forecast|demand", titles)


def _purchases(survey: Survey) -> Evidence:
    quantities = [each for each in survey.named("demand", "quantity") if each.numeric]
    has_seller = survey.has("supplier") or (survey.holds("order") and _is_an_order_book(survey))
    if not (has_seller and survey.names_goods and (quantities or survey.timed)):
        return Evidence()
    statuses = {standing_of(name) for each in survey.named("status") for name in each.names[:20]}
    return weigh(
        (7, survey.holds("order") and quantities, "it has order numbers"),
        (8, survey.topic == "Current plan", "its title says so"),
        (-3, survey.topic == "Offers", "its title speaks of prices"),
        (4, "done" in statuses, "its statuses speak of deliveries"),
        (6, not survey.prices and _say(quantities, _ARRIVED), "they arrived"),
        *_dates_of_purchases(survey, quantities),
    )


def _dates_of_purchases(survey: Survey, quantities: list[Profile]) -> tuple[Clue, ...]:
    dates, unnumbered = survey.keys.get("period", []), not survey.holds("order")
    is_forecast = survey.topic == "Demand" or _say(quantities[:1], _FORECAST)
    is_spend = dates and survey.holds("total") and not survey.holds("price")
    are_rivals = survey.prices and quantities and _asks_rivals_alike(survey)
    return (
        (4, dates and quantities, "it has a supplier, a product, a quantity and a date"),
        (4, dates and _is_record(survey), "its title speaks of the past"),
        (1, dates and not survey.prices, "it has no prices to offer"),
        (6, "date" in (each.told for each in dates), "you named its date"),
        (3, any(each.by_the_day for each in dates), "its dates are single days"),
        (2, _say(dates, _BOUGHT_ON) and not is_forecast, "they are dates of orders or deliveries"),
        (3, is_spend and not are_rivals, "it has spend, and no prices"),
        (-3, are_rivals, "rivals quote for one quantity"),
        (-5 * unnumbered, _say(dates, _QUOTED_ON), "its dates are those of quotes"),
        (-6 * unnumbered, _say(survey.profiles, r"quot(e|ation)|\brf[qp]|offered"), "it has quotes"),
        (-5 * unnumbered, is_forecast, "it speaks of demand"),
    )


def _is_an_order_book(survey: Survey) -> bool:
    """With no supplier, they could also be customers' orders, unless the goods are received."""
    is_received = _say(survey.profiles, "recei[vp]") and survey.has("period") and bool(survey.prices)
    return is_received or names_a_supplier(survey) or survey.known.has("supplier", survey.table.grid.name)


def lists_rival_bids(survey: Survey) -> bool:
    """Most rows have the day, the product and the quantity of another supplier's row."""
    keys = [*survey.best("supplier", "period", "product"), *survey.named("demand")[:1]]
    if len(keys) < 4 or not survey.prices or survey.holds("order") or not keys[1].by_the_day:
        return False
    groups = repeats(keys[1:])
    return 5 * sum(map(len, groups)) > 4 * len(survey.table.sample) and tells_apart(keys[0], groups)


def _asks_rivals_alike(survey: Survey) -> bool:
    groups, quantity = repeats(survey.best("product")), survey.named("demand", "quantity")[0]
    alike = all(len({quantity.texts[at] for at in group} - {""}) == 1 for group in groups)
    return alike and any(tells_apart(each, groups) for each in survey.best("supplier"))


def _scores(survey: Survey) -> Evidence:
    is_titled, marked = survey.topic == "Scores", survey.named("score", "weighted", "defect rate")
    if not (survey.free or marked or (is_titled and survey.others)):
        return Evidence()
    criteria = sum(sounds_like_criterion(each.own) for each in survey.free)
    of_offers = survey.has("product") or (survey.label and survey.prices)
    of_a_kind = _marks_of_offers if of_offers else _marks_of_suppliers
    of_a_kind = of_a_kind if survey.has("supplier") else _marks_down
    is_priced = survey.holds("demand") and survey.holds("price")
    numbers = any(not each.numeric or each.is_a_reference for each in survey.named("order"))
    return weigh(
        (11, survey.has("criterion"), "it has a column of criteria"),
        (-2, survey.down("product") and survey.holds(*_OFFERS_TERMS), "it has the terms of offers"),
        (-9, numbers or (is_priced and not (of_a_kind is _marks_of_suppliers and criteria > 2)), "orders"),
        *of_a_kind(survey, criteria, survey.holds("score", "rater")),
    )


def _marks_of_offers(survey: Survey, criteria: int, is_rated: bool) -> tuple[Clue, ...]:
    return (
        (5, survey.has("product") and not survey.timed and (criteria or is_rated), "it marks offers"),
        (3, survey.topic == "Scores", "its title says so"),
        (-7, survey.holds("price", "demand") or survey.unit_prices, "it has prices"),
    )


def _marks_of_suppliers(survey: Survey, criteria: int, is_rated: bool) -> tuple[Clue, ...]:
    def is_a_mark(each: Profile) -> bool:
        is_small = each.largest <= 100 and not each.priced
        return is_small if each.numeric else not all(map(is_yes_or_no, each.names))

    free, is_said = survey.free, criteria or is_rated
    return (
        (5.5, is_said or survey.topic == "Scores", "it marks suppliers"),
        (5.5, survey.holds("defect rate") and not survey.known.size("product"), "it rates them"),
        (4, len(free) > 1 and all(map(is_a_mark, free)) and not survey.timed, "its figures are like marks"),
        (-6, survey.across("product"), "products stand over its columns"),
        (-4, survey.topic == "Offers" and not is_said, "it speaks of prices"),
    )


def _marks_down(survey: Survey, criteria: int, is_rated: bool) -> tuple[Clue, ...]:
    """No heading says that its rows are suppliers or criteria."""
    if not survey.names_goods or survey.down("product") or survey.has_demand:
        return ()
    rows = [each.names[:100] for each in survey.goods]
    criteria_down = any(2 * sum(map(sounds_like_criterion, names)) >= len(names) for names in rows)
    weighed = any(each.cells and each.measure.unit in ("", "%") for each in survey.named("weight"))
    return (
        (8, survey.topic == "Scores" or is_rated, "it says that these are marks"),
        (8, weighed and not survey.has("product"), "its rows have weights"),
        (8, 2 * criteria > len(survey.free), "its columns are named like criteria"),
        (8, criteria_down and not survey.prices, "its rows are named like criteria"),
        (-9, survey.topic == "Offers" and not survey.holds("weight", "score"), "it speaks of prices"),
    )


def _facts(survey: Survey) -> dict[str, Evidence]:
    """The sheets that only add to what the others give."""
    seller, product = survey.has("supplier"), survey.has("product")
    discounts = seller and survey.names_goods and survey.holds("discount") and not survey.prices
    rates = survey.holds("currency") and survey.holds("rate") and not (seller or product)
    return {
        "Criteria": _criteria(survey),
        "Discounts": Evidence(7 * discounts),
        "Suppliers": Evidence() if product else _suppliers(survey),
        "Products": Evidence(4 * (product and _describes_products(survey))),
        "Currencies": Evidence(13 * rates),
    }


def _criteria(survey: Survey) -> Evidence:
    if survey.holds("weight"):
        return Evidence(4 * bool(survey.has("criterion") or (survey.label and not survey.has("product"))))
    known = survey.down("criterion") and not (survey.has("supplier") or survey.across("supplier"))
    return weigh((13, known and len(survey.free) == 1, "it weighs known criteria"))


def _suppliers(survey: Survey) -> Evidence:
    if not survey.has("supplier"):
        terms = survey.row_terms & _SUPPLIERS_TERMS and "price" not in survey.row_terms
        return weigh((12, terms and survey.free and not survey.label, "its rows are the terms of suppliers"))
    is_described = survey.holds(*_DESCRIBING) and not survey.free
    return Evidence(4.2 if survey.holds(*_SUPPLIERS_TERMS) else 4 * is_described)


def _describes_products(survey: Survey) -> bool:
    materials = (each.heading.means("material") for each in survey.others)
    facts = survey.holds(*_FACTS - {"material"}) or any(materials)
    terms = survey.holds(*_OFFERS_TERMS, *["available"] * survey.has("supplier"))
    return facts and not (survey.has_demand or terms or survey.bidders)
