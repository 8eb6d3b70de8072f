"""Each kind of trap again, under other headings, names, languages and figures."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from tests.core.reading.sheets import (
    answered,
    best_scored,
    cost,
    prices,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = "Article | Qty\nWasher | 40"
MONTHS = "Item | Month | Demand\nWasher | 2027-01 | 10\nWasher | 2027-02 | 10"
LIST = "Vendor | Article | Price\nTamsin | Washer | 5\nVoss | Washer | 5\nWren | Washer | 5"


def files(*texts):
    return [
        text_file(text, f"{at}.csv") if isinstance(text, str) else text for at, text in enumerate(texts, 1)
    ]


def offers(heading, first, second, price="Price", low=2, high=3):
    """Tamsin is cheaper, before whatever the further column says."""
    return (
        NEED,
        f"Vendor | Article | {price} | {heading}\nTamsin | Washer | {low} | {first}\nVoss | Washer | {high} | {second}",
    )


def compared(heading, first, second):
    return (
        f"Part | Qty | Tamsin | Voss | {heading}\nWasher | 10 | 6.5 | 5 | {first}\nShim | 20 | 8 | 9.2 | {second}",
    )


def tab(*bidders, names="Tamsin | < | Voss | <"):
    lines = [
        f"{at} | {name} | {n} | {a} | {a * n} | {b} | {b * n}"
        for at, (name, n, a, b) in enumerate(bidders, 1)
    ]
    return "\n".join([f" | | | {names}", "No | Description | Qty | Rate | Total | Rate | Total", *lines])


TAB = tab(("Kerb", 10, 7, 6), ("Drain", 4, 20, 25))
COSTS = {
    **{
        f"worked out: {heading}": (compared(heading, *figures), 210)
        for heading, figures in {
            "Gap": (1.5, -1.2),
            "Unterschied": (1.5, 1.2),
            "Skillnad": (1.5, -1.2),
            "Tamsin less Voss": (1.5, -1.2),
            "Voss/Tamsin": (0.77, 1.15),
            "Oszczędność %": (23.1, -15),
            "Billigste": (5, 8),
            "Gain": (15, -24),
            "Weight (kg)": (0.4, 0.7),
            "Target price": (4, 7),
            "Last paid": (4, 7),
            "Pack": (1, 1),
            "Lead time": (3, 4),
            "Margin": (4, 6),
        }.items()
    },
    "a difference between the bids": (
        ("Part | Qty | Tamsin | Verschil2 | Voss\nWasher | 10 | 6.5 | 1.5 | 5\nShim | 20 | 9.2 | 1.2 | 8",),
        210,
    ),
    "a pack beside each price": (
        (
            "Part | Qty | Tamsin case size | Tamsin $/lb | Voss case size | Voss $/lb\nFlour | 100 | 25 | 6.5 | 50 | 5\nSalt | 50 | 5 | 8 | 10 | 9",
        ),
        900,
    ),
    **{
        f"the seller's stock: {heading}": (offers(heading, 15, 900), 105)
        for heading in (
            "Stock",
            "On hand",
            "Inventory",
            "Qty in stock",
            "Availability",
            "Lagerbestand",
            "Existencias",
            "Units available",
            "Stock qty",
            "Vendor stock",
        )
    },
    "sold out in words": (offers("Availability", "Out of stock", "In stock"), 120),
    "in stock, yes or no": (offers("In stock", "No", "Yes"), 120),
    "our stock beside the bidders": (
        ("Part | Qty | Stock | Tamsin | Voss\nWasher | 10 | 4 | 6.5 | 5\nShim | 20 | 0 | 8 | 9.2",),
        190,
    ),
    **{
        f"a sheet of stock: {name}": (
            (
                xlsx(
                    Want=NEED,
                    Quotes="Article | Tamsin | Voss\nWasher | 2.1 | 3.1",
                    **{name: "Article | Tamsin | Voss\nWasher | 0 | 75"},
                ),
            ),
            124,
        )
        for name in ("Stock", "Availability", "Stock_levels", "Lagerbestand", "Varasto", "Sheet3")
    },
    **{
        f"below the first break: {heading}": (
            (
                NEED,
                f"Vendor | Article | {heading} | Price\nTamsin | Washer | 500 | 2\nTamsin | Washer | 900 | 1.8\nVoss | Washer | 1 | 3",
            ),
            120,
        )
        for heading in (
            "Break qty",
            "Qty from",
            "Price break",
            "Ab Menge",
            "Min qty",
            "Quantity",
            "Porrasmäärä",
            "Volume tier",
        )
    },
    "breaks across that start high": (
        (NEED, "Vendor | Article | 1+ | 500+ | 900+\nTamsin | Washer | | 2 | 1.8\nVoss | Washer | 3 | |"),
        120,
    ),
    "breaks beside a minimum": (
        (
            NEED,
            "Article | Vendor | MOQ | Qty | Price\nWasher | Tamsin | 1 | 1 | 9\nWasher | Tamsin | 1 | 25 | 2\nWasher | Voss | 1 | 1 | 3",
        ),
        80,
    ),
    **{
        f"a shipping line: {label}": (
            (f"Part | Qty | Tamsin | Voss\nWasher | 10 | 5 | 6\n{label} | {quantity} | 90 | 4",),
            64,
        )
        for label, quantity in (
            ("Freight", 1),
            ("Delivery", 1),
            ("Delivery charge", ""),
            ("Shipping & handling", 1),
            ("Carriage", ""),
            ("Versandkosten", 1),
            ("Frais de port", 1),
            ("Transport to site", 1),
            ("Postage and packing", 1),
        )
    },
    "a shipping line in a list": (
        (NEED, "Vendor | Article | Price\nTamsin | Washer | 2\nTamsin | Shipping | 70\nVoss | Washer | 3"),
        120,
    ),
    "a shipping container is a product": (
        ("Part | Qty | Tamsin | Voss\nWasher | 10 | 5 | 6\nShipping container | 1 | 90 | 80",),
        130,
    ),
    **{
        f"a shipping column: {heading}": (offers(heading, 70, 0), 120)
        for heading in (
            "Delivery fee",
            "Shipping",
            "Freight",
            "Carriage",
            "Versand",
            "Postage",
            "Delivery charge per order",
            "Gastos de envío",
            "Flat shipping rate",
        )
    },
    **{
        f"freight and duty: {heading}": (offers(heading, first, second), expected)
        for heading, first, second, expected in (
            ("Freight/unit", 0.5, 0, 100),
            ("Shipping per piece", 1.5, 0, 120),
            ("Unit freight", 0.25, 0.25, 90),
            ("Freight %", "10%", "0%", 88),
            ("Duty", "25%", "0%", 100),
            ("Duty rate", 0.25, 0, 100),
            ("Import duty (%)", 25, 0, 100),
            ("Tariff per unit", 0.5, 0, 100),
            ("Zollsatz", "75%", "0%", 120),
        )
    },
    **{
        f"gross beside net: {gross}": (
            (f"Part | Qty | {net} | {gross}\nWasher | 10 | 5.5 | 6\nShim | 10 | 11 | 12",),
            150,
        )
        for net, gross in (
            ("Tamsin", "Voss inc. VAT 20%"),
            ("Tamsin ex VAT", "Voss (VAT 20% included)"),
            ("Tamsin netto", "Voss inkl. 20 % MwSt."),
            ("Tamsin HT", "Voss TTC (20 %)"),
            ("Tamsin (net)", "Voss (gross, 20% tax)"),
            ("Tamsin price", "Voss price incl 20% GST"),
        )
    },
    "gross prices and their rate": (offers("VAT %", 25, 0, price="Price incl. VAT", low=2.5), 80),
    "a column that says gross or net": (offers("Basis", "net", "incl. 20% VAT", low=2.6), 100),
    **{
        f"a tax rate: {heading}": (offers(heading, *rates), 80)
        for heading, rates in (
            ("Tax rate", (0.2, 0.2)),
            ("GST", ("10%", "10%")),
            ("MwSt-Satz", (19, 7)),
            ("Sales tax", (1, 1)),
        )
    },
    **{
        f"a dead quote: {dead}": (offers(heading, dead, live), 120)
        for heading, dead, live in (
            ("State", "Withdrawn", "Open"),
            ("Quote status", "Superseded", "Current"),
            ("Status", "VOID", "OK"),
            ("Stand", "storniert", "gültig"),
            ("Statut", "Annulé", "Valide"),
            ("Estado", "Caducado", "Vigente"),
            ("Active", "No", "Yes"),
            ("Cancelled", "X", ""),
            ("Remarks", "Quote expired", "Good service"),
            ("Flag", "Lapsed", ""),
        )
    },
    **{
        f"cancelled demand: {dead}": (
            (f"Article | Qty | {heading}\nWasher | 40 | {live}\nWasher | 500 | {dead}", LIST),
            200,
        )
        for heading, dead, live in (
            ("Line status", "Canceled", "Approved"),
            ("Stage", "Deleted", "Firm"),
            ("Status", "Rejected", "Released"),
            ("Note", "cancelled by plant", ""),
        )
    },
    **{
        f"a multiple: {heading}": (offers(heading, 100, 1), 120)
        for heading in (
            "Multiple",
            "Order increment",
            "Sold in multiples of",
            "Qty multiple",
            "SPQ",
            "Rundungswert",
        )
    },
    **{
        f"a pack's price: {heading}": (offers(heading, 10, 20, price=price, low=22, high=40), 80)
        for heading, price in (
            ("Pcs per box", "Price per box"),
            ("Pack size", "Pack price"),
            ("Carton qty", "Carton cost"),
            ("Qty/case", "Price/case"),
        )
    },
    "a pack in the unit": (
        (NEED, "Vendor | Article | UOM | Price\nTamsin | Washer | each | 3\nVoss | Washer | Box of 20 | 40"),
        80,
    ),
    "a bag of kilograms": (
        (
            "Article | Qty | Unit\nSalt | 100 | kg",
            "Vendor | Article | Pack | Price\nTamsin | Salt | 25 kg bag | 50\nVoss | Salt | 10 kg bag | 21",
        ),
        200,
    ),
    **{
        f"pack or piece: {heading}": (offers(heading, 1, 20, low=2.5, high=40), 80)
        for heading in ("Pack size", "Units per pack", "VPE", "Pack")
    },
    "a piece's price beside a pack": (offers("Pack size", 1, 50, low=2.5, high=2.4), 100),
    "demand in cartons": (
        (
            "Article | Qty | UOM\nWasher | 4 | carton",
            "Vendor | Article | Pieces per carton | Price\nTamsin | Washer | 1000 | 70\nVoss | Washer | 1000 | 75",
        ),
        280,
    ),
    **{
        f"a least order: {heading}": (offers(heading, least, 0), 120)
        for heading, least in (
            ("Min. order amount", 400),
            ("Minimum spend", 400),
            ("MOV", 400),
            ("Mindestbestellwert", 400),
            ("Minimum order (€)", 400),
            ("Minimum order", "$400"),
        )
    },
    "free delivery": (
        (
            NEED,
            "Vendor | Article | Price | Shipping | Free shipping over\nTamsin | Washer | 2 | 70 | 75\nVoss | Washer | 3 | 0 |",
        ),
        80,
    ),
    "a line with no name": (
        (
            "Line | Qty | Supplier | Cost | Item\n1 | 5 | Tamsin | 2 | Washer\n2 | 3 | Tamsin | 10 | Shim\n3 | 3 | Voss | 20 |\n4 | 1 | Voss | 7 | Clip",
        ),
        107,
    ),
    **{
        f"the supplier under {heading}": (
            (NEED, f"{heading} | Article | Price\nTamsin | Washer | 2\nVoss | Washer | 3"),
            80,
        )
        for heading in ("Wholesaler", "Source", "Mill", "Toimija", "Partner", "Store", "Trader")
    },
    **{
        f"a date under {heading}": (
            (
                MONTHS,
                f"Vendor | Item | {heading} | Price\nTamsin | Washer | 2026-11-03 | 2\nVoss | Washer | 2027-02-20 | 3",
            ),
            40,
        )
        for heading in (
            "Sent to us on",
            "Received from vendor",
            "Submitted",
            "Date passed to finance",
            "Letter from",
        )
    },
    **{
        f"a share under {heading}": (
            (NEED, LIST, f"Vendor | Article | {heading}\nTamsin | Washer | 0.91\nVoss | Washer | 0.8"),
            200,
        )
        for heading in ("Fill rate", "Acceptance rate", "Response rate", "Scrap value share", "Cost index")
    },
    **{
        f"fractions of {unit}": ((f"Article | Qty | UoM\nWasher | 2.5 | {unit}", LIST), 12.5)
        for unit in ("kg", "tonnes", "m", "litres", "m3", "L")
    },
    "fractions by the heading": (("Article | Quantity (t)\nWasher | 2.5", LIST), 12.5),
    "orders with no dates": ((NEED, LIST, "Order no | Vendor | Article | Qty\nA7 | Voss | Washer | 3"), 200),
    **{
        f"the buyer's own form: {name}": (
            (
                xlsx(
                    **{
                        name: "No | Description | Qty | Rate | Total\n1 | Kerb | 10 | 1 | 10\n2 | Drain | 4 | 2 | 8"
                    },
                    Results=TAB,
                ),
            ),
            140,
        )
        for name in ("Schedule_of_items", "BoQ", "Pricing_form", "Leistungsverzeichnis", "Määräluettelo")
    },
    **{
        f"rejected elsewhere: {summary}": ((xlsx(Tab=TAB, Summary=summary),), 150)
        for summary in (
            "Bidder | Total\nTamsin | 150\nVoss† | 160\n† Disqualified: late",
            "Bidder | Total | Status\nTamsin | 150 | Responsive\nVoss | 160 | Rejected",
            "Firm | Total\nTamsin | 150.00*\nVoss | 160.00**\n* Corrected\n** Bid withdrawn",
            "Firm | Total\nTamsin | 150\nVoss (1) | 160\n(1) Non-compliant",
            "Notes\nThe bid from Voss was rejected because no bond was enclosed.",
            "Notes\nVoss was found non-responsive, so award to Tamsin is recommended.",
            "Check | Tamsin | Voss\nOutcome | Accepted | Rejected",
            "Bieter | Summe\nTamsin | 150\nVoss* | 160\n* Angebot ausgeschlossen",
        )
    },
    "a footnote that rejects no one": (
        (
            xlsx(
                Tab=TAB,
                Summary="Bidder | Total\nTamsin | 150\nVoss | 160*\n* Corrected total\n^ Non-responsive\nNo bid of Voss was rejected.",
            ),
        ),
        140,
    ),
    **{
        f"lots on the sheets {one} and {other}": (
            (xlsx(**{one: TAB, other: tab(("Kerb", 2, 9, 8), ("Sign", 1, 5, 4))}),),
            160,
        )
        for one, other in (
            ("Schedule_A", "Schedule_B"),
            ("Los_1", "Los_2"),
            ("East", "West"),
            ("Base_bid", "Alternate_1"),
        )
    },
    "firms that are named like headings": (
        (
            "Part | Qty | Total Office Supply | Delta | Best Buy\nChair | 10 | 50 | 55 | 60\nDesk | 4 | 210 | 200 | 230",
        ),
        1300,
    ),
    "days beside each price": (
        ("Part | Qty | Price Voss | Days Voss | Price Wren | Days Wren\nShim | 10 | 9 | 7 | 8 | 5",),
        80,
    ),
    "a price merged across products": (
        (NEED + "\nShim | 1", xlsx("Vendor | Washer | Shim\nTamsin | 2 | <\nVoss | 3 | 4")),
        82,
    ),
    "a total with a quantity": (
        ("Part | Qty | Tamsin | Voss\nWasher | 3 | 10 | 11\nShim | 2 | 6 | 5\nBasket | 5 | 42 | 43",),
        40,
    ),
    "numbered breaks": (
        (NEED, "Vendor | Article | Qty 1 | Price 1 | Qty 2 | Price 2\nVoss | Washer | 1 | 5 | 25 | 2"),
        80,
    ),
    "breaks as ranges": (
        (NEED, "Vendor | Article | Band | Price\nVoss | Washer | 1-24 | 5\nVoss | Washer | 25+ | 2"),
        80,
    ),
    "breaks across beside a minimum": (
        (NEED, "Article | Vendor | MOQ | 1-9 | 10-24 | 25+\nWasher | Voss | 1 | 9 | 6 | 2"),
        80,
    ),
    **{
        f"a price unit under {heading}": (
            (
                f"Item | Qty | Vendor | Price | {heading}\nWire | 400 | Voss | 50 | {many}\nBox | 5 | Voss | 4 | {one}",
            ),
            220,
        )
        for heading, many, one in (("Unit", 100, 1), ("UOM", "C", "E"), ("Basis", "per 100", "each"))
    },
    "dozens and cases": (
        (
            NEED.replace("40", "48"),
            "Vendor | Article | UOM | Price\nTamsin | Washer | DZ | 12\nVoss | Washer | CS24 | 18",
        ),
        36,
    ),
    "the quantity offered": (offers("Qty offered", 15, 40), 105),
    "a remark on another quote": (
        offers("Comment", "replaces expired quote", "quote retracted by vendor"),
        80,
    ),
    "dated prices for a need with no date": (
        (NEED, "Vendor | Article | Month | Price\nVoss | Washer | 2026-03 | 3\nVoss | Washer | 2026-01 | 2"),
        120,
    ),
    "lots with the very same lines": (
        (xlsx(Lot_1=TAB, Lot_2=tab(("Kerb", 10, 8, 9), ("Drain", 4, 30, 25))),),
        320,
    ),
    "lots in a column": (
        ("Lot | Item | Qty | Tamsin | Voss\nA | Kerb | 10 | 7 | 6\nB | Kerb | 2 | 8 | 9",),
        76,
    ),
}


@pytest.mark.parametrize("name", COSTS)
def test_the_plan_costs_what_the_files_mean(name):
    texts, expected = COSTS[name]
    assert cost(read(*files(*texts))) == expected


@pytest.mark.parametrize(
    "label", ["Tender sum carried to form", "Yhteensä", "Amount for evaluation", "Gesamtsumme netto", ""]
)
def test_a_total_in_any_words_is_checked_and_needs_no_warning(label):
    dataset = read(xlsx(f"{TAB}\n | {label} | | | 150 | | 160"))
    assert (cost(dataset), warnings(dataset)) == (140, "")
    assert "Our sums agree with its totals: Tamsin 150 and Voss 160." in str(dataset.notes)


@pytest.mark.parametrize("code", ["THB", "ILS", "NGN", "KGS", "₺", "lira"])
def test_any_other_currency_needs_its_rate(code):
    texts = offers("Currency", "EUR", code, high=30)
    assert f"How much is 1 {'TRY' if code == '₺' else code.upper()} in EUR?" in refusal(*files(*texts))
    assert cost(answered(*files(*texts), rate="0.05")) == 60


@pytest.mark.parametrize("prices_", ["2 EUR | 30 PEN", "€2 | VND 30"])
def test_a_rare_currency_is_seen_beside_its_figure(prices_):
    assert "How much is 1" in refusal(text_file(f"Part | Qty | Tamsin | Voss\nWasher | 1 | {prices_}"))


def test_words_that_spell_a_currency_are_none():
    dataset = read(
        text_file(
            "ALL PRICES FOR TOP ITEMS\nPart | Qty | Tamsin | Voss\nPen 5 | 1 | 2 | 3\nCup 12 | 1 | 2 | 3"
        )
    )
    assert (cost(dataset), dataset.rows("Settings")) == (4, ())


@pytest.mark.parametrize(
    "table",
    [
        "Material | Qty | KPEIN | KBETR | UMREZ\nWasher | 5 | 1 | 9.5 | 1\nShim | 8 | 1 | 31 | 1",
        "Item | Qty | KBETR | KPEIN\nWasher | 5 | 12 | 10\nShim | 8 | 7 | 10",
        "Item | Qty | F1 | F2\nWasher | 5 | 100 | 2.5\nShim | 8 | 100 | 7",
    ],
)
def test_codes_are_no_bidders(table):
    assert "Which column is the supplier" in refusal(text_file(table))


@pytest.mark.parametrize(
    "marks",
    [
        "Service (1-5) | Eco (1-5)",
        "Quality | Reliability",
        "ESG | Quality score",
        "Qualität | Nachhaltigkeit",
        "Delivery /5 | Design /5",
    ],
)
def test_marks_beside_prices_are_scores(marks):
    assert cost(read(*files(*offers(marks, "1 | 1", "5 | 5", low=10, high=10.01)))) == 400.4


BEST = {
    "a master list": "SupplierName | Region | Active | Score | yield_rate | complaints_per_year\nTamsin | EU | yes | 3 | 0.9 | 12\nVoss | EU | yes | 5 | 0.99 | 1\nWren | US | yes | 4 | 0.95 | 6",
    "a price": "Vendor | Water | Price\nTamsin | 7 | 14.5\nVoss | 7 | 12\nWren | 7 | 19",
    "a cost within the scale": "Vendor | Water | Cost per unit\nTamsin | 7 | 5\nVoss | 7 | 4\nWren | 7 | 6",
    "a lead time": "Vendor | Water | Lead time\nTamsin | 7 | 21\nVoss | 7 | 5\nWren | 7 | 30",
    "short grades": "Vendor | Water | Waste\nTamsin | G | F\nVoss | E | VG\nWren | VP | P",
    "clipped grades": "Vendor | Water | Waste\nTamsin | Avg | Good\nVoss | Exc | V. Good\nWren | Poor | Avg",
    "short levels": "Vendor | Recycling | Reuse\nTamsin | M | H\nVoss | VH | VH\nWren | VL | L",
    "German grades": "Lieferant | Wasser | Umwelt\nTamsin | gut | befriedigend\nVoss | sehr gut | sehr gut\nWren | mangelhaft | gut",
    "directions below": "Vendor | Class | Water\nTamsin | 3 | 7\nVoss | 1 | 7\nWren | 2 | 7\nType | cost | benefit".replace(
        "Class", "Noise"
    ),
    "directions above": "Vendor | Noise | Water\n | lower | higher\nTamsin | 3 | 7\nVoss | 1 | 7\nWren | 2 | 7",
    "a column of directions": "Criterion | Goal | Tamsin | Voss | Wren\nNoise | minimise | 3 | 1 | 2\nWater | maximise | 7 | 7 | 7",
    "ranks": "Vendor | Quality rank | Safety rank\nTamsin | 3 | 2\nVoss | 1 | 1\nWren | 2 | 3",
    "arrows": "Vendor | Noise | Water\nGoal | ↓ | ↑\nTamsin | 3 | 7\nVoss | 1 | 7\nWren | 2 | 7",
}


@pytest.mark.parametrize("name", BEST)
def test_the_best_supplier_scores_best(name):
    dataset = read(*files(NEED, LIST, BEST[name]))
    assert best_scored(dataset) == ["Voss"]
    assert set(prices(dataset).values()) == {5}


@pytest.mark.parametrize(
    "head", ["Criterion | Wgt", "Topic | W", "Kriterium | Gewicht", "Aihe | Paino", "Measure | Share"]
)
def test_weights_are_known_by_their_criteria(head):
    marks = "Vendor | Water | Waste\nTamsin | 9 | 1\nVoss | 4 | 9\nWren | 5 | 5"
    assert best_scored(read(*files(NEED, LIST, marks, f"{head}\nWater | 0.9\nWaste | 0.1"))) == ["Tamsin"]


@pytest.mark.parametrize(
    "head",
    [
        "PO_NO | VENDORNAME | ITEMCODE | ORDERDATE | ORDERQTY | STATUS",
        "ponumber | suppliername | partnumber | deliverydate | qtyordered | state",
        "Bestellnummer | Lieferantenname | Artikel | Bestelldatum | Bestellmenge | Status",
    ],
)
def test_orders_under_run_together_headings_are_todays_orders(head):
    lines = "A1 | Voss | Washer | 2027-01-12 | 8 | Delivered\nA2 | Wren | Washer | 2027-02-17 | 9 | Closed\nA3 | Wren | Washer | 2027-02-18 | 50 | Voided"
    dataset = read(*files(MONTHS, LIST, f"{head}\n{lines}"))
    assert values(dataset, "Current plan", "quantity") == {"Voss/Washer/2027-01": 8, "Wren/Washer/2027-02": 9}
    assert cost(dataset) == 100
