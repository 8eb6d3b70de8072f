"""Every sheet and column of the workbook, declared once."""

from dataclasses import dataclass, replace
from functools import cached_property

from .column import LARGEST_NUMBER, Column, Kind, Unit
from .rule_names import RULE_KINDS

FORMAT_VERSION = 3
HOLDING_SHARE_OF_PRICE = 0.02
BACKORDER_SHARE_OF_PRICE = 0.25


@dataclass(frozen=True)
class Sheet:
    name: str
    help: str
    keys: tuple[Column, ...]
    values: tuple[Column, ...]
    required: bool = False
    other_names: tuple[str, ...] = ()

    @cached_property
    def columns(self) -> dict[str, Column]:
        return {column.name: column for column in self.keys + self.values}


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(",") if name.strip())


def _optional(key: Column) -> Column:
    return replace(key, required=False, default_text="", help=f"{key.help} Leave it blank to mean all.")


def _amount(
    name: str,
    help: str,
    unit: Unit,
    per: str = "",
    *,
    default: float | None = 0.0,
    default_text: str = "",
    same_across: str = "",
    grows: bool = False,
    positive: bool = False,
    other_names: str = "",
) -> Column:
    return Column(
        name,
        help,
        unit=unit,
        per=per,
        default=default,
        default_text=default_text,
        maximum=1.0 if unit == "fraction" else LARGEST_NUMBER,
        whole=unit == "periods",
        same_across=_names(same_across),
        grows=grows,
        positive=positive,
        other_names=_names(other_names),
    )


def _label(name: str, help: str, if_blank: str, same_across: str = "period, scenario") -> Column:
    return Column(name, help, kind="name", default_text=if_blank, same_across=_names(same_across))


def _key(name: str, help: str, other_names: str = "") -> Column:
    kind: Kind = "period" if name == "period" else "name"
    return Column(name, help, kind=kind, required=True, other_names=_names(other_names))


SUPPLIER = _key(
    "supplier",
    "Who sells.",
    "vendor, bidder, company, contractor, tenderer, offeror, proposer, respondent, provider, seller, firm, "
    "manufacturer, lieferant, fournisseur, proveedor",
)
PRODUCT = _key(
    "product",
    "What is bought.",
    "material, item, part, sku, article, description, component, commodity, goods, ingredient, particulars, "
    "artikel, bezeichnung, produit, producto",
)
PERIOD = _key("period", "A month, week, quarter, date or any label.", "month, week, quarter, date, year")
SCENARIO = _key("scenario", "One way the future may turn out.", "case")
SITE = Column(
    "site", "Where it is needed, if we have several sites.", kind="name", default_text="the only site"
)
CN_CODE = _key("cn code", "The customs code of the goods, such as 7208 39 00.")
ROUTE = Column(
    "route", "The letter of the production route in the EU's tables.", kind="name", default_text="none"
)

# fmt: off
DEMAND = Sheet(
    "Demand", "How much of each product is needed, and when.",
    (PRODUCT, SITE, PERIOD, _optional(SCENARIO)),
    (_amount("demand", "Units needed in the period.", "units",
             other_names="quantity, qty, forecast, requirement, volume, units, usage, consumption, need, "
                         "fcst, menge, bedarf"),),
    required=True, other_names=_names("forecast, requirements"),
)

OFFERS = Sheet(
    "Offers", "What each supplier sells, at what price and on what terms.",
    (SUPPLIER, PRODUCT, _optional(SITE), _optional(PERIOD), _optional(SCENARIO)),
    (
        _amount("price", "The price of one unit.", "money", "unit", default=None, default_text="no offer",
                grows=True, other_names="unit price, unit cost, quote, bid, rate, cost, quotation, offer, "
                                        "unit rate, unit bid, preis, einzelpreis, prix, precio"),
        _amount("defect rate", "The share of a delivery that is faulty.", "fraction",
                other_names="rejection rate, reject rate, defects, rejects, defective, scrap rate, "
                            "failure rate"),
        _amount("emission", "Emissions that count against our cap.", "tonnes", "unit", default=None,
                default_text="the dirtiest rival's", same_across="scenario",
                other_names="emissions, co2, co2e, carbon, footprint, emission factor, ghg, pcf, gwp"),
        _amount("upstream emission", "The supplier's emissions, outside our cap.", "tonnes", "unit",
                default=None, default_text="an estimate, or the dirtiest rival's", same_across="scenario",
                other_names="upstream emissions, scope 3, embodied carbon"),
        _amount("late penalty", "What each day's delay costs us.", "money", "unit and day",
                same_across="scenario", grows=True, other_names="delay penalty, delay cost"),
        _amount("return loss", "What we lose when a customer returns a unit.", "money", "unit",
                same_across="scenario", grows=True),
        _amount("capacity", "The most that one order can be.", "units", "period", default=None,
                default_text="no limit", same_across="scenario", other_names="max order, max quantity, "
                                                                             "maximum order, maximum "
                                                                             "quantity"),
        _amount("min order", "The least that one order can be.", "units", same_across="scenario",
                other_names="moq, minimum order, minimum order quantity, min quantity, min qty, minimum "
                            "quantity"),
        _amount("order multiple", "An order is a whole number of times this, such as a pack.", "units",
                default=None, default_text="none", same_across="scenario", positive=True),
        _amount("available", "The most that can be bought over the whole plan; 0 means none.", "units",
                default=None, default_text="no limit", same_across="site, period, scenario"),
        _label("currency", "What the price and the freight are in.", "the plan's", same_across="scenario"),
        _amount("freight", "Carriage, on top of any trucks.", "money", "unit", same_across="scenario",
                grows=True),
        Column("duty", "A share of the price after discounts.", unit="fraction", default=0.0, maximum=3,
               same_across=("scenario",)),
        _amount("recycled share", "The share of its material that is recycled, for an estimated footprint.",
                "fraction", same_across="scenario"),
        _amount("price swing", "How far this price may be off; 0 is a fixed price.", "fraction", default=None,
                default_text="the setting", same_across="scenario"),
        _amount("emission swing", "How far this footprint may be off.", "fraction", default=None,
                default_text="0, or the setting for an estimate", same_across="scenario"),
        _amount("own freight", "Carriage that we pay to others, in the plan's currency.", "money", "unit",
                same_across="scenario", grows=True),
        _amount("lead time", "From placing an order to its arrival.", "periods", default=None,
                default_text="the supplier's", same_across="period, scenario"),
        _amount("lead days", "The lead time as quoted, for the record. It changes no plan.", "days",
                default=None, default_text="none", same_across="period, scenario"),
        _label("quoted unit", "The unit that the supplier quotes in, such as t or box of 200.", "ours"),
        _amount("quoted size", "How many of our units are in one quoted unit. The price is still for ours.",
                "units", default=1.0, same_across="period, scenario", positive=True),
        _label("supplier item", "The supplier's own number for it.", "none"),
        _label("origin", "The country where it is made.", "the supplier's country"),
        _amount("embedded emission", "The verified figure for the border charge.", "tonnes", "tonne of goods",
                default=None, default_text="the EU's default value", same_across="period, scenario"),
        _amount("benchmark", "The free allocation that goes with the verified figure.", "tonnes",
                "tonne of goods", default=None, default_text="the code's lowest",
                same_across="period, scenario"),
        _amount("carbon paid", "The carbon price paid at its origin, in the plan's currency.", "money",
                "tonne of goods", same_across="period, scenario"),
    ),
    required=True, other_names=_names("prices, price list, bids, quotes"),
)

SCORES = Sheet(
    "Scores", "Green scores. Add one column for each criterion.",
    (SUPPLIER, _optional(PRODUCT), _optional(PERIOD)), (),
    other_names=_names("scorecard, ratings"),
)

CRITERIA = Sheet(
    "Criteria", "The weight and scale of each column of Scores.",
    (_key("criterion", "A column of Scores.", "criteria, factor, indicator, kpi, metric, question, "
                                              "aspect, parameter"),),
    (
        _amount("weight", "Its importance beside the others.", "", default=1.0,
                other_names="weighting, importance"),
        Column("worst", "The worst possible figure; the larger one where lower is better.",
               default=0.0, minimum=-LARGEST_NUMBER),
        Column("best", "The best possible figure.", default=10.0, minimum=-LARGEST_NUMBER),
        Column("green", "Write no for a criterion, such as cost, that is not about the environment.",
               kind="yes/no", default=True),
    ),
)

SCENARIOS = Sheet(
    "Scenarios", "How likely each scenario is.",
    (SCENARIO,),
    (_amount("probability", "Together they add up to 1.", "fraction", default=None, default_text="equal",
             other_names="likelihood, chance"),),
)

SUPPLIERS = Sheet(
    "Suppliers", "What holds for a supplier whatever the product.",
    (SUPPLIER, _optional(PERIOD), _optional(SCENARIO)),
    (
        _amount("days late", "How late deliveries are on average.", "days", other_names="delay, lateness, "
                                                                                        "days delayed"),
        _amount("capacity", "The most it can deliver of all products together.", "units", "period",
                default=None, default_text="no limit", same_across="scenario"),
        _amount("order cost", "Paid for each period with an order.", "money", same_across="scenario",
                grows=True, other_names="ordering cost, setup cost"),
        _amount("distance", "How far a truck drives for one delivery.", "km", same_across="period, scenario"),
        _amount("lead time", "From placing an order to its arrival.", "periods",
                same_across="period, scenario"),
        _amount("fixed cost", "Paid once if the supplier is used at all.", "money",
                same_across="period, scenario", other_names="onboarding cost, qualification cost"),
        _amount("min order value", "In a period with any order, our purchases reach this.", "money",
                same_across="scenario"),
        _amount("free delivery from", "In a period whose purchases reach this, there is no order cost.",
                "money", default=None, default_text="never free", same_across="scenario"),
        _label("transport", "How its goods travel (road, rail, sea or air), for an estimated footprint.",
               "road"),
        _label("incoterm", "Its delivery terms, such as DAP or FCA.", "none"),
        _amount("payment days", "How long after delivery we pay.", "days", same_across="period, scenario"),
        _label("vendor number", "Its number in our ERP.", "none"),
        _label("country", "Where its goods are made: a name or an ISO code.", "none"),
        _label("groups", "Labels for rules, separated by commas, such as incumbent.", "none"),
        Column("internal", "Write yes for a store of our own, which is no rival for an award.", kind="yes/no",
               default=False, same_across=("period", "scenario")),
    ),
    other_names=_names("vendors"),
)

PRODUCTS = Sheet(
    "Products", "Stock costs, and what comes back from our customers.",
    (PRODUCT, _optional(SITE), _optional(PERIOD), _optional(SCENARIO)),
    (
        _label("description", "What it is, in words.", "none"),
        _label("unit", "What its quantities count, such as kg or pc.", "none"),
        _amount("holding cost", "Keeping stock.", "money", "unit and period", default=None,
                default_text=f"{HOLDING_SHARE_OF_PRICE * 100:g} % of the typical price",
                same_across="scenario", grows=True, other_names="storage cost, carrying cost"),
        _amount("backorder cost", "Being short.", "money", "unit and period", default=None,
                default_text=f"{BACKORDER_SHARE_OF_PRICE * 100:g} % of the typical price",
                same_across="scenario", grows=True, other_names="shortage cost, stockout cost"),
        _amount("opening stock", "In stock before the first period.", "units", same_across="period, scenario",
                other_names="on hand, stock on hand, initial stock, inventory, stock"),
        _amount("load", "What one unit takes of a truck or of the store.", "load", "unit", default=1.0,
                same_across="period, scenario"),
        _amount("return rate", "The share that our customers return.", "fraction"),
        _amount("return reuse", "The share of returns that can be remanufactured.", "fraction"),
        _amount("collect rate", "The share that we collect after use.", "fraction"),
        _amount("collect reuse", "The share of collected goods that can be remanufactured.", "fraction"),
        _amount("disassembly cost", "Taking apart what comes back.", "money", "unit", grows=True),
        _amount("remanufacturing cost", "Making it usable again.", "money", "unit", grows=True),
        _amount("disposal cost", "Getting rid of the rest.", "money", "unit", grows=True),
        _amount("remanufacturing emission", "Emitted in remanufacturing, under our cap.", "tonnes", "unit"),
        _label("lot", "The lot of a tender that it belongs to.", "a lot by itself"),
        Column("whole units", "Whether it is ordered in whole units only.", kind="yes/no",
               default_text="the setting", same_across=("period", "scenario")),
        _amount("weight", "For an estimated footprint and the border charge.", "kg", "unit", default=None,
                default_text="none", same_across="period, scenario", positive=True),
        _label("material", "What it is mostly made of. With its weight, this gives an estimate.", "none"),
        _label("sector", "What kind of goods it is. This gives an estimate from its price.", "none"),
        _label("cn code", "Its customs code, for the border charge.", "none"),
        _label("route", "Where the EU's tables have several for its code: A for grey clinker, B for white.",
               "grey"),
    ),
    other_names=_names("materials, items"),
)

TRUCKS = Sheet(
    "Trucks", "Freight. A supplier with no truck sells delivered.",
    (
        _key("truck", "The kind of truck.", "vehicle, truck type"),
        Column("carrier", "Whose truck it is; only our own count against the cap.", kind="choice",
               choices=("own", "supplier"), required=True),
        _optional(SUPPLIER), _optional(PERIOD),
    ),
    (
        _amount("capacity", "What it carries.", "load", default=None, default_text="needed",
                other_names="payload"),
        _amount("cost", "The cost of one trip.", "money", "trip", default=None,
                default_text="does not serve the supplier", grows=True, other_names="cost per trip"),
        _amount("emission per km", "Emissions of driving it.", "tonnes", "km"),
    ),
    other_names=_names("freight, transport"),
)

CARBON = Sheet(
    "Carbon", "The emission cap.",
    (_optional(PERIOD),),
    (
        _amount("cap", "Allowances granted to us.", "tonnes", "period", default=None, default_text="needed",
                other_names="allowance, allowances, emission cap"),
        _amount("penalty", "The fine under the penalty regime.", "money", "tonne", default=None,
                default_text="the buy price", other_names="fine"),
    ),
)

MARKET = Sheet(
    "Market", "Quotes for carbon allowances.",
    (_optional(_key("trader", "Who quotes.", "broker")), _optional(PERIOD)),
    (
        _amount("buy price", "What we pay for an allowance.", "money", "tonne", default=None,
                default_text="needed", other_names="carbon price, allowance price"),
        _amount("sell price", "What we get for one.", "money", "tonne", default=None,
                default_text="the buy price"),
    ),
)

DISCOUNTS = Sheet(
    "Discounts", "Discounts on all units of an order that reaches a quantity.",
    (SUPPLIER, PRODUCT,
     Column("from quantity", "The order size at which the discount starts.", unit="units", required=True,
            other_names=_names("break quantity, from qty, tier"))),
    (_amount("discount", "The share taken off the price.", "fraction", other_names="rebate"),),
)

REBATES = Sheet(
    "Rebates", "Money back on the plan's purchases. Of a supplier's earned rows, the one worth most counts.",
    (SUPPLIER,
     Column("from spend", "The purchases at which it is earned.", unit="money", default_text="any"),
     Column("lots", "Lots, separated by commas, that it must have in full. Only those count.", kind="name",
            default_text="all purchases count")),
    (_amount("rebate", "The share of the purchases that comes back.", "fraction", default=None,
             default_text="needed"),),
)

CURRENCIES = Sheet(
    "Currencies", "Exchange rates, for offers in another currency than the plan's.",
    (_key("currency", "Such as USD."), _optional(PERIOD), _optional(SCENARIO)),
    (_amount("rate", "What one unit of it costs in the plan's currency.", "money", default=None,
             default_text="needed", positive=True),),
    other_names=_names("exchange rates"),
)

OPEN_ORDERS = Sheet(
    "Open orders", "What is already ordered and still to arrive.",
    (SUPPLIER, PRODUCT, SITE, PERIOD),
    (_amount("quantity", "Units that arrive in the period.", "units"),),
)

DELIVERED = Sheet(
    "Delivered", "What was bought before this plan. It adds no stock, but rules and rebates count it.",
    (SUPPLIER, PRODUCT, SITE,
     Column("period", "When it arrived.", kind="period", default_text="not known")),
    (
        _amount("quantity", "Units that arrived.", "units"),
        _amount("spend", "What they cost, before freight, duty and rebates, in the plan's currency.", "money",
                default=None, default_text="at the first price offered"),
        _amount("tonnes", "Their emissions, for the record.", "tonnes"),
    ),
)

FACTORS = Sheet(
    "Factors", "Our own emission factors for estimates, beside or in place of the built-in ones.",
    (_key("factor", "A material, a sector or a kind of transport."),),
    (
        _label("unit", "Such as t per t, kg per tonne-km or kg per USD.", "as for the built-in ones", ""),
        _amount("primary", "The factor; for a material, when it is new.", "", default=None,
                default_text="needed"),
        _amount("recycled", "A material's factor when it is recycled.", "", default=None,
                default_text="the primary one"),
        _label("source", "Where the figure comes from.", "none", ""),
    ),
)

RULES = Sheet(
    "Rules", "Business rules that every plan must keep, one in each row.",
    (
        Column("rule", "The kind of rule.", kind="choice", choices=RULE_KINDS, required=True),
        _optional(SUPPLIER),
        Column("group", "A label from the groups of Suppliers, in place of a supplier.", kind="name",
               default_text="none"),
        _optional(PRODUCT),
        Column("lot", "A lot from Products, in place of a product.", kind="name", default_text="none"),
        _optional(PERIOD),
    ),
    (
        _amount("value", "The score, share, count, money or load that the rule allows.", "", default=None,
                default_text="needed, if the rule has one"),
        Column("active", "Write no to keep a rule without applying it.", kind="yes/no", default=True),
    ),
)

CURRENT_PLAN = Sheet(
    "Current plan", "What we order today, to compare with.",
    (SUPPLIER, PRODUCT, SITE, PERIOD),
    (
        _amount("quantity", "Units that arrive in the period.", "units", other_names="qty, ordered"),
        _amount("price", "What we pay today, delivered and duty paid, in the plan's currency.", "money",
                "unit", default=None, default_text="the supplier's offer"),
    ),
    other_names=_names("purchase orders, actual orders"),
)

PAST_PURCHASES = Sheet(
    "Past purchases", "What was bought, by month. It changes no plan, and tests a saving on earlier years.",
    (SUPPLIER, PRODUCT, _key("period", "A past month, such as 2025-08.")),
    (
        Column("quantity", "Units bought; a return is negative.", unit="units", default=0.0,
               minimum=-LARGEST_NUMBER),
        Column("spend", "What they cost in all.", unit="money", default_text="free of charge",
               minimum=-LARGEST_NUMBER),
        Column("other costs", "Freight, insurance and the like, paid besides the spend.", unit="money",
               default=0.0, minimum=-LARGEST_NUMBER),
    ),
)

EARLIER_BIDS = Sheet(
    "Earlier bids", "The prices of a tender's earlier rounds. They change no plan; Offers has the latest.",
    (Column("round", "The round, from 1.", whole=True, positive=True, required=True), SUPPLIER, PRODUCT,
     _optional(SITE), _optional(PERIOD), _optional(SCENARIO)),
    (
        _amount("price", "The price of one unit.", "money", "unit", default=None, default_text="no offer"),
        _label("currency", "What the price is in.", "the plan's", ""),
    ),
)

BORDER_DEFAULTS = Sheet(
    "Border defaults", "Our own default values for the border charge, in place of the built-in ones.",
    (_key("country", "The origin: a name or an ISO code."), CN_CODE, ROUTE),
    (_amount("default emission", "Before the mark-up.", "tonnes", "tonne of goods", default=None,
             default_text="needed"),),
)

BORDER_BENCHMARKS = Sheet(
    "Border benchmarks", "Our own benchmarks for the border charge, in place of the built-in ones.",
    (CN_CODE, ROUTE, Column("from year", "The first year that it holds for.", whole=True)),
    (_amount("benchmark", "The free allocation.", "tonnes", "tonne of goods", default=None,
             default_text="needed"),),
)

BORDER_YEARS = Sheet(
    "Border years", "Our own phase-in of the border charge, in place of the built-in one.",
    (Column("year", "A calendar year.", whole=True, required=True),),
    (
        _amount("free share", "The share of the benchmark that is still free.", "fraction", default=None,
                default_text="the built-in one"),
        _amount("mark-up", "What is added to a default value.", "fraction", default=None,
                default_text="the built-in one"),
    ),
)

SETTINGS = Sheet(
    "Settings", "Choices for the whole plan.",
    (_key("setting", "The name of the setting."),),
    (Column("value", "Its value.", kind="any"),),
)
# fmt: on

SHEETS = {
    sheet.name: sheet
    for sheet in (
        DEMAND,
        OFFERS,
        SCORES,
        CRITERIA,
        SCENARIOS,
        SUPPLIERS,
        PRODUCTS,
        TRUCKS,
        CARBON,
        MARKET,
        DISCOUNTS,
        REBATES,
        CURRENCIES,
        OPEN_ORDERS,
        DELIVERED,
        FACTORS,
        RULES,
        CURRENT_PLAN,
        PAST_PURCHASES,
        EARLIER_BIDS,
        BORDER_DEFAULTS,
        BORDER_BENCHMARKS,
        BORDER_YEARS,
        SETTINGS,
    )
}


def criterion_column(name: str) -> Column:
    """A column of Scores that is no key."""
    return Column(name, "A score on this criterion.", minimum=-LARGEST_NUMBER)
