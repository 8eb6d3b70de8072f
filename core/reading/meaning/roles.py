"""Which canonical sheet a table is. Each role is weighed by itself, from the same survey."""

import re

from ...data.names import fold
from ...data.schema.sheets import SHEETS, Sheet
from ..tables.headings import read_heading
from ..values.statuses import is_yes_or_no, standing_of
from ..values.tax import tax_included
from ..values.units import plain
from .clues import is_comparison, says_quantity, sounds_like_criterion
from .evidence import Evidence, weigh
from .keys import repeats, tells_apart
from .survey import Survey
from .titles import names_a_supplier

_PLAIN_SHEETS = ("Settings", "Rules", "Trucks", "Market", "Carbon", "Scenarios", "Factors")
_RECORD = re.compile(r"\b(actuals|history|historical|shipments|spend|inventory|stock levels?|last year)\b")
_FORECAST = re.compile(r"demand|forecast|fcst|require|need|bedarf|besoin|usage|consumption|volume")
_BOUGHT_ON = re.compile(
    r"order|\bpo\b|deliver|invoic|post|purchas|receiv|receipt|bought|transaction|bestell|beleg|rechnung"
    r"|liefer|commande|livraison|pedido|compra|entrega|ordine|consegna"
)
_QUOTED_ON = re.compile(r"quot|valid|offer|\bbid\b|effective|expir|updated|angebot|devis|cotiza")
_ARRIVED = re.compile(r"received|delivered|invoiced|bought|purchased|geliefert")
_OF_QUOTES = re.compile(r"quot(e|ation)|\brf[qp]|offered")
_LABELS = (
    "description",
    "unit",
    "currency",
    "supplier item",
    "origin",
    "country",
    "incoterm",
    "payment days",
)
"""They may stand in a table of any role."""
_SUPPLIERS_TERMS, _OFFERS_TERMS, _FACTS = (
    {value.name for value in SHEETS[name].values}.difference(_LABELS)
    for name in ("Suppliers", "Offers", "Products")
)
_SUPPLIERS_TERMS |= {"carriage"}
_OFFERS_TERMS -= {"available", "lead time"}


def weigh_roles(survey: Survey) -> dict[str, Evidence]:
    cases = {name: _plain_sheet(SHEETS[name], survey) for name in _PLAIN_SHEETS}
    cases |= {
        "Offers": _offers(survey),
        "Demand": _demand(survey),
        "Current plan": _purchases(survey),
        "Scores": _scores(survey),
        "Criteria": _criteria(survey),
        "Discounts": _discounts(survey),
        "Suppliers": _suppliers(survey),
        "Products": _products(survey),
        "Currencies": _currencies(survey),
    }
    for sheet in SHEETS.values():
        is_named_so = fold(sheet.name) == fold(survey.table.grid.name) and _fits(sheet, survey)
        if is_named_so and sheet.name not in ("Products", "Suppliers", "Past purchases"):
            cases[sheet.name] = weigh((20, True, "its sheet has the name and the columns of ours"))
    return cases


def _fits(sheet: Sheet, survey: Survey) -> bool:
    keyed = all(key.name in survey.keys for key in sheet.keys if key.required and key.name != "carrier")
    if sheet.name == "Rules":
        return keyed
    across = (
        sheet.name == "Carbon" and survey.measures and "cap" in read_heading(survey.measures.names[0]).fields
    )
    return keyed and bool(across or survey.holds(*(value.name for value in sheet.values)))


def _plain_sheet(sheet: Sheet, survey: Survey) -> Evidence:
    fits = _fits(sheet, survey) and set(survey.keys) <= set(sheet.columns)
    return weigh((15 if sheet.name == "Rules" else 13, fits, "it has the columns of that sheet"))


def _row_terms(survey: Survey) -> set[str]:
    """What the figures are, where each row says so."""
    headings = map(read_heading, survey.measures.names) if survey.measures else ()
    return {field for heading in headings if heading.sure for field in heading.fields}


def _offers(survey: Survey) -> Evidence:
    has_supplier, topic, goods = "supplier" in survey.keys, survey.topic, survey.names_goods
    unit_prices = [each for each in survey.prices if "price" in each.heading.fields]
    products_across = has_supplier and not goods and _has_products_across(survey)
    terms = survey.holds(*_OFFERS_TERMS) or (has_supplier and survey.holds("available"))
    per_unit = any(each.measure.per for each in survey.named("emission", "upstream emission"))
    steady = [each for each in survey.bidders if not each.period and not each.scenario]
    return weigh(
        (14, survey.product, "each such table lists the bids for one product"),
        (6, goods and survey.prices and _is_quoted(survey), "it has prices, and someone who quotes them"),
        (6, "price" in _row_terms(survey) and not survey.timed, "its rows say that they are prices"),
        (6, goods and steady, "bidders stand over its columns"),
        (7, products_across, "it has suppliers down and products across"),
        (5, goods and survey.timed and has_supplier and not unit_prices, "suppliers' figures run over time"),
        (2.5, goods and survey.timed and topic == "Offers" and not survey.measures, "its title says so"),
        (3, goods and survey.timed and topic == "Offers" and not has_supplier, "no one needs these figures"),
        (4, "product" in survey.keys and terms and not _has_demand(survey), "it has the terms of offers"),
        (4.5, has_supplier and not goods and per_unit and not survey.free, "it has suppliers' footprints"),
        (
            5,
            goods and has_supplier and sum(each.tier is not None for each in survey.free) > 1,
            "it has breaks",
        ),
        (
            -4,
            survey.timed and not unit_prices and (topic == "Demand" or _is_record(survey)),
            "it is no price",
        ),
        (-7, _is_a_working(survey), "it names no supplier, and no product that the other tables have"),
        (
            -3,
            any(each.heading.means("demand") for each in survey.timed) and not unit_prices,
            "it has quantities",
        ),
    )


def _is_a_working(survey: Survey) -> bool:
    label, known = survey.label, survey.known
    if (
        not label
        or "supplier" in survey.keys
        or "product" in survey.keys
        or survey.holds("demand")
        or survey.bidders
    ):
        return False
    is_told = any(each.told for each in survey.profiles)
    return (
        known.has("figures", "price")
        and known.size("supplier") > 0
        and not (is_told or known.count("product", label.names))
    )


def _has_demand(survey: Survey) -> bool:
    return survey.holds("demand") or bool(survey.timed)


def _has_products_across(survey: Survey) -> bool:
    free = survey.free
    quantities = survey.quantity_row is not None or any(map(says_quantity, survey.keys["supplier"][0].names))
    is_matrix = len(free) > 1 and all(each.numeric for each in free) and not survey.prices
    is_matrix = is_matrix and not any(sounds_like_criterion(each.own) for each in free)
    return bool(
        survey.across("product")
        or (quantities and (free or len(survey.named("price")) > 1))
        or (is_matrix and (survey.topic == "Offers" or all(each.priced for each in free)))
    )


def _is_quoted(survey: Survey) -> bool:
    """Prices beside a forecast, with no one who quotes them, are the buyer's own standard costs."""
    unit_prices = [each for each in survey.prices if "price" in each.heading.fields]
    if survey.timed and not any(each.period for each in unit_prices) and survey.topic != "Offers":
        return "supplier" in survey.keys and survey.topic != "Demand" and bool(unit_prices)
    if not unit_prices and not survey.holds("demand"):
        return survey.topic == "Offers" and not survey.timed
    if "supplier" in survey.keys:
        return bool(unit_prices) or survey.topic != "Demand"
    bids = [
        each
        for each in unit_prices or survey.prices
        if not any(map(is_comparison, [*each.parts, *each.labels[:-1]]))
    ]
    named = survey.whose or survey.across("supplier") or any(any(each.parts[:-1]) for each in bids)
    titled = any(survey.known.within("supplier", text) for text in survey.table.titles_and_file)
    titled = titled or (survey.topic != "Demand" and (survey.is_quotation or names_a_supplier(survey)))
    alone = survey.topic == "Offers" or not survey.holds("demand") or any(each.told for each in bids)
    # With no other prices to be had, a list of parts is bought at its own.
    is_own = any(each.heading.rank >= 0 or tax_included(each.own) for each in unit_prices)
    is_own = is_own and not survey.known.has("figures", "price")
    alone = alone or (is_own and survey.topic != "Demand")
    return bool(named or len(bids) > 1 or (bids and (titled or alone)))


def _demand(survey: Survey) -> Evidence:
    goods, topic = survey.names_goods, survey.topic
    bare = [each for each in survey.free if each.numeric and not each.priced and not is_comparison(each.own)]
    scenarios = sum(bool(each.scenario) for each in survey.others if each.numeric) > 1
    by_period = "period" in survey.keys and "supplier" not in survey.keys and not goods
    quantities = survey.holds("demand")
    return weigh(
        (4, goods and (quantities or survey.timed), "it has quantities of products"),
        (4, goods and bare and topic == "Demand" and not (quantities or survey.timed), "its title says so"),
        (4, survey.only_count, "it has one figure for each product that the other tables price"),
        (1, topic == "Demand" and not survey.prices, "its title speaks of demand"),
        (5, goods and scenarios and topic != "Offers" and not survey.across("supplier"), "it has scenarios"),
        (4, by_period and (bare or quantities) and topic in ("", "Demand"), "it has quantities by period"),
        (-6, _is_record(survey) and (survey.timed or not goods), "it is a record of the past"),
        (-4, _is_a_letterhead(survey), "it has one line, which no heading calls a product or a quantity"),
    )


def _is_a_letterhead(survey: Survey) -> bool:
    is_unheaded = not ("product" in survey.keys or survey.holds("demand") or survey.topic)
    return is_unheaded and len(survey.table.full_lines) == len(survey.timed) == 1


def _is_record(survey: Survey) -> bool:
    """Of what happened, rather than of what is needed."""
    titles = plain(" ".join([*survey.table.captions, survey.table.grid.name]))
    return bool(_RECORD.search(titles)) and not re.search("forecast|demand", titles)


def _purchases(survey: Survey) -> Evidence:
    quantities = [each for each in survey.named("demand", "quantity") if each.numeric]
    is_an_order_book = survey.holds("order") and (_is_titled_by_a_seller(survey) or _lists_purchases(survey))
    if (
        not ("supplier" in survey.keys or is_an_order_book)
        or not survey.names_goods
        or not (quantities or survey.timed)
    ):
        return Evidence()
    dates, topic = survey.keys.get("period", []), survey.topic
    headings = " ".join(" ".join(plain(each.own).split("_")) for each in dates)
    daily, numbered = any(each.by_the_day for each in dates), survey.holds("order")
    is_forecast = topic == "Demand" or any(_FORECAST.search(plain(each.own)) for each in quantities[:1])
    is_spend = survey.holds("total") and not survey.holds("price")
    are_rivals = survey.prices and quantities and _asks_rivals_alike(survey)
    arrived = any(standing_of(name) == "done" for each in survey.named("status") for name in each.names[:20])
    return weigh(
        (4, quantities and dates, "it has a supplier, a product, a quantity and a date"),
        (7, numbered and quantities, "it has order numbers"),
        (8, topic == "Current plan", "its title says so"),
        (4, dates and _is_record(survey), "its title speaks of the past"),
        (6, any(each.told == "date" for each in dates), "you named its date"),
        (3, daily, "its dates are single days"),
        (2, _BOUGHT_ON.search(headings) and not is_forecast, "they are dates of orders or deliveries"),
        (4, arrived, "its statuses speak of deliveries"),
        (
            6,
            not survey.prices and any(_ARRIVED.search(plain(each.own)) for each in quantities),
            "they arrived",
        ),
        (3, dates and is_spend and not are_rivals, "it has spend, and no prices"),
        (1, dates and not survey.prices, "it has no prices to offer"),
        (-5, _QUOTED_ON.search(headings) and not numbered, "its dates are those of quotes"),
        (
            -6,
            not numbered and any(_OF_QUOTES.search(plain(each.own)) for each in survey.profiles),
            "it has quotes",
        ),
        (-5, is_forecast and not numbered, "it speaks of demand"),
        (-3, topic == "Offers", "its title speaks of prices"),
        (-3, are_rivals, "rivals quote for one quantity"),
    )


def _lists_purchases(survey: Survey) -> bool:
    """With no supplier, they could also be customers' orders, were it not that the goods are received."""
    is_received = any(re.search(r"(?i)recei[vp]", each.own) for each in survey.profiles)
    return is_received and "period" in survey.keys and bool(survey.prices)


def _is_titled_by_a_seller(survey: Survey) -> bool:
    return names_a_supplier(survey) or survey.known.has("supplier", survey.table.grid.name)


def lists_rival_bids(survey: Survey) -> bool:
    """Most rows have the day, the product and the quantity of another supplier's row."""
    keys = [survey.keys.get(key, [])[:1] for key in ("product", "period", "supplier")]
    if not (all(keys) and survey.prices and (quantity := survey.named("demand")[:1])):
        return False
    groups = repeats([*keys[0], *keys[1], *quantity])
    is_most = 5 * sum(map(len, groups)) > 4 * len(survey.table.sample)
    return is_most and keys[1][0].by_the_day and tells_apart(keys[2][0], groups) and not survey.holds("order")


def _asks_rivals_alike(survey: Survey) -> bool:
    if not {"product", "supplier"} <= survey.keys.keys():
        return False
    groups, quantity = repeats(survey.keys["product"][:1]), survey.named("demand", "quantity")[0]
    alike = all(len({quantity.texts[at] for at in group} - {""}) == 1 for group in groups)
    return alike and tells_apart(survey.keys["supplier"][0], groups)


def _scores(survey: Survey) -> Evidence:
    has_supplier, has_product, topic = "supplier" in survey.keys, "product" in survey.keys, survey.topic
    free, rated = survey.free, survey.holds("score", "rater")
    figures = (
        free or survey.named("score", "weighted", "defect rate") or (topic == "Scores" and survey.others)
    )
    criteria = [each for each in free if sounds_like_criterion(each.own)]
    rows = [*survey.keys.get("product", ()), *filter(None, [survey.label])]
    is_bare = not has_supplier and rows and not survey.down("product") and not _has_demand(survey)
    criteria_down = any(
        2 * sum(map(sounds_like_criterion, each.names[:100])) >= len(each.names[:100]) for each in rows
    )
    weighed = any(each.cells and each.measure.unit in ("", "%") for each in survey.named("weight"))
    of_suppliers = has_supplier and not has_product and not (survey.label and survey.prices)
    marks = [each for each in free if each.numeric and each.largest <= 100 and not each.priced]
    marks += [each for each in free if not each.numeric and not all(map(is_yes_or_no, each.names))]
    priced = any("price" in each.heading.fields for each in survey.prices)
    named_marks = [each for each in free if re.search("score|rating", each.own, re.IGNORECASE)]
    named_marks = [] if has_product else named_marks
    if not figures:
        return Evidence()
    return weigh(
        (11, "criterion" in survey.keys, "it has a column of criteria"),
        (11, survey.holds("max score") and topic == "Scores" and not survey.down("product"), "it has maxima"),
        (5, has_supplier and has_product and not survey.timed and (criteria or rated), "it marks offers"),
        (3, has_supplier and has_product and topic == "Scores", "its title says so"),
        (-7, has_supplier and has_product and (survey.holds("price", "demand") or priced), "it has prices"),
        (
            -2,
            has_product and survey.down("product") and survey.holds(*_OFFERS_TERMS),
            "it has the terms of offers",
        ),
        (8, is_bare and (topic == "Scores" or rated), "it says that these are marks"),
        (8, is_bare and weighed and not has_product, "its rows have weights"),
        (8, is_bare and 2 * len(criteria) > len(free), "its columns are named like criteria"),
        (8, is_bare and criteria_down and not survey.prices, "its rows are named like criteria"),
        (-9, is_bare and topic == "Offers" and not survey.holds("weight", "score"), "it speaks of prices"),
        (5.5, of_suppliers and (criteria or rated or topic == "Scores"), "it marks suppliers"),
        (
            5.5,
            of_suppliers and survey.holds("defect rate") and not survey.known.size("product"),
            "it rates them",
        ),
        (4, of_suppliers and len(marks) == len(free) > 1 and not survey.timed, "its figures are like marks"),
        (
            8,
            has_supplier and len(named_marks) > 1 and not repeats(survey.keys["supplier"][:1]),
            "it marks each once",
        ),
        (
            -9,
            any(not each.numeric or each.is_a_reference for each in survey.named("order"))
            or (
                survey.holds("demand") and survey.holds("price") and not (of_suppliers and len(criteria) > 2)
            ),
            "it lists orders",
        ),
        (-6, of_suppliers and survey.across("product"), "products stand over its columns"),
        (-4, of_suppliers and not criteria and not rated and topic == "Offers", "it speaks of prices"),
    )


def _criteria(survey: Survey) -> Evidence:
    named = "criterion" in survey.keys or (survey.label and "product" not in survey.keys)
    known = survey.down("criterion") and "supplier" not in survey.keys and not survey.across("supplier")
    return weigh(
        (4, named and survey.holds("weight"), "it has weights"),
        (13, known and len(survey.free) == 1 and not survey.holds("weight"), "it weighs known criteria"),
    )


def _discounts(survey: Survey) -> Evidence:
    keyed = "supplier" in survey.keys and survey.names_goods
    return weigh((7, keyed and survey.holds("discount") and not survey.prices, "it has discounts alone"))


def _suppliers(survey: Survey) -> Evidence:
    by_supplier = "supplier" in survey.keys and "product" not in survey.keys
    terms, is_described = (
        _row_terms(survey),
        survey.holds("country", "incoterm", "payment days") and not survey.free,
    )
    across = terms & _SUPPLIERS_TERMS and "price" not in terms and not survey.names_goods
    return weigh(
        (4.2, by_supplier and survey.holds(*_SUPPLIERS_TERMS), "it has the terms of suppliers"),
        (4, by_supplier and is_described and not survey.holds(*_SUPPLIERS_TERMS), "it describes suppliers"),
        (12, across and "supplier" not in survey.keys and survey.free, "its rows are the terms of suppliers"),
    )


def _products(survey: Survey) -> Evidence:
    facts = survey.holds(*_FACTS - {"material"})
    facts = facts or any(each.heading.means("material") for each in survey.others)
    alone = not (_has_demand(survey) or survey.holds(*_OFFERS_TERMS) or survey.bidders)
    is_sellers = "supplier" in survey.keys and survey.holds("available")
    return weigh(
        (4, "product" in survey.keys and facts and alone and not is_sellers, "it describes products")
    )


def _currencies(survey: Survey) -> Evidence:
    rates = survey.holds("currency") and survey.holds("rate")
    return weigh((13, rates and not {"product", "supplier"} & set(survey.keys), "it has exchange rates"))
