"""The seeded tiny cases with their terms, and on top: sites, rebates, groups, imports and firm periods."""

from tests.random_terms import Draw, names_in, pairs_in, random_tables_with_terms

# Columns that no row of a model reads.
FOR_THE_RECORD = {"description", "unit", "route", "incoterm", "vendor number"}
FOR_THE_RECORD |= {"lead days", "quoted unit", "quoted size", "supplier item"}
CODES = ("72083900", "76042100", "28041000", "not covered")


def random_tender(seed):
    tables, draw = random_tables_with_terms(seed), Draw(f"tender {seed}")
    size = max(each["demand"] for each in tables["Demand"]) or 6.0
    worth = 11 * sum(each["demand"] for each in tables["Demand"]) / len(tables["Scenarios"])
    sites = _add_sites(tables, draw)
    _add_suppliers(tables, draw)
    _add_rebates_and_rules(tables, draw, worth)
    _add_the_past(tables, draw, size, sites)
    _add_imports(tables, draw, size)
    settings = {
        "cost of capital": draw.sometimes(0.5, 0, 0.3),
        "firm periods": draw.maybe(0.9, 0.0, 0.0, 1.0, 1.0, 2.0),
    }
    _add_settings(tables, settings)
    return tables


def _add_settings(tables, settings):
    tables["Settings"] += [
        {"setting": name, "value": each} for name, each in settings.items() if each is not None
    ]


def _add_sites(tables, draw):
    """The first product is needed at a second site too. Returns the keys that name its first line."""
    if draw.random() < 0.5:
        return {}
    tables["Trucks"] = []
    for each in tables["Demand"] + tables["Open orders"]:
        each["site"] = "North"
    first = [each for each in tables["Demand"] if each["product"] == "P0"]
    tables["Demand"] += [
        each | {"site": "South", "demand": each["demand"] * draw.choice([0.5, 3])} for each in first
    ]
    for keys in pairs_in(tables):
        south = {"own freight": draw.sometimes(0.6, 0, 3), "capacity": draw.maybe(0.2, 0.0)}
        tables["Offers"].append(keys | {"site": "South", "period": "1"} | south)
    return {"site": "North"}


def _add_suppliers(tables, draw):
    for n, j in enumerate(names_in(tables, "Offers", "supplier")):
        tables["Suppliers"].append(
            {
                "supplier": j,
                "payment days": draw.maybe(0.6, 30.0, 90.0),
                "groups": draw.maybe(0.4, "local", "local, small") if n else "local",
                "internal": draw.maybe(0.12, "yes"),
                "country": draw.choice(["DE", "IN", "TR", "CN"]),
            }
        )
    tables["Offers"] += [keys | {"lead time": draw.maybe(0.1, 0.0, 1.0)} for keys in pairs_in(tables)]


def _add_rebates_and_rules(tables, draw, worth):
    suppliers, products = names_in(tables, "Offers", "supplier"), names_in(tables, "Demand", "product")
    lots = sorted({each["lot"] for each in tables["Products"] if each.get("lot")}) or [None]
    tables["Rebates"] = [
        {
            "supplier": draw.choice(suppliers),
            "from spend": draw.sometimes(0.8, 0.2 * worth, 1.3 * worth),
            "lots": draw.maybe(0.4, *lots),
            "rebate": draw.sometimes(1, 0.02, 0.4),
        }
        for _ in range(draw.choice([0, 1, 2, 3]))
    ]
    tables["Rules"] = tables["Rules"][-1:] * (draw.random() < 0.5)
    for _ in range(draw.choice([0, 1, 1, 2])):
        who = draw.choice([{"group": "local"}, {"supplier": draw.choice(suppliers)}])
        what = draw.choice([{}, {"lot": draw.choice(lots)}, {"product": draw.choice(products)}])
        least, most = draw.sometimes(1, 0.1, 0.5, 1), draw.sometimes(1, 0.4, 0.9, 1)
        options = [
            {"rule": "min spend share", "value": least, **who},
            {"rule": "max spend share", "value": most, **draw.choice([who, {}])},
            {"rule": "min spend share", "value": least, **who},
            {"rule": "min share", "value": least, **who},
            {"rule": "max share", "value": most, **who},
            {"rule": "budget", "value": most * worth, **who},
        ]
        tables["Rules"].append(draw.choice(options) | what)


def _add_the_past(tables, draw, size, site):
    periods = names_in(tables, "Demand", "period")
    tables["Delivered"] = [
        keys
        | site
        | {"quantity": (units := draw.sometimes(1, 1, size, 0)), "spend": draw.maybe(0.5, 10 * units)}
        for keys in pairs_in(tables)
        if draw.random() < 0.1
    ]
    tables["Current plan"] = [
        keys
        | site
        | {"period": draw.choice(periods), "quantity": size // 2, "price": draw.sometimes(0.5, 8, 14)}
        for keys in pairs_in(tables)
        if draw.random() < 0.5
    ]


def _add_imports(tables, draw, size):
    if draw.random() < 0.6:
        return
    weighed = {each["product"] for each in tables["Products"] if each.get("weight")}
    for i in names_in(tables, "Demand", "product"):
        weight = None if i in weighed else draw.sometimes(1, 5e3, 5e4) / size
        tables["Products"].append({"product": i, "cn code": draw.choice(CODES), "weight": weight})
    for keys in pairs_in(tables):
        verified = {
            "embedded emission": draw.sometimes(1, 0.5, 20),
            "benchmark": draw.sometimes(0.5, 0.1, 1),
            "carbon paid": draw.sometimes(0.5, 0, 3),
        }
        tables["Offers"].append(keys | {"origin": draw.maybe(0.2, "FR", "IN")} | draw.choice([{}, verified]))
    _add_settings(
        tables, {"border charge": "yes", "year": 2028.0, "other imports": draw.sometimes(0.3, 0, 60)}
    )
