"""Results that are more often a misreading than the truth, whatever the layout. Each is put to the user."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from statistics import median

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from ...data.text.numbers import number
from ...data.text.words import counted
from ..extracting.entry import Entry, Source, entries_in, gives, sheet_of
from ..inquiry import Inquiry

Ratio = tuple[float, Entry]
FAR_BELOW_THROUGHOUT = 4.0
"""A supplier is in doubt whose typical price is this many times below every rival's."""
FAR_BELOW_ONCE = 8.0
"""So is one price that no total bears out. Slipping a decimal gives 10."""
LARGE_MOVE = 3.0
_MANY_PRICES, _MOST_ASKED = 1000, 3
_CHECK = "Check that all quote for the same unit and currency."
_BELIEVE = ("Right as they are", "Leave these prices out")
_STOCKS = ("Ours", "Someone else's: leave it out")
_LATER = ("Use the new figures", "Keep the earlier ones")


def doubt_low_prices(entries: list[Entry], needed: set[str], inquiry: Inquiry) -> set[Entry]:
    """Returns the entries that the user does not believe. Only prices in buyers' files are compared."""
    ratios = _ratios(entries, needed)
    odd = {supplier: own for supplier, lines in ratios.items() if (own := _too_low(lines))}
    # Among very many prices a few are always far apart. A whole supplier's never are.
    is_long = sum(map(len, ratios.values())) > _MANY_PRICES
    asked = [name for name, own in odd.items() if not is_long or len(own) == len(ratios[name]) >= 5]
    asked = [name for name in asked if not all(entry.is_proven for _, entry in odd[name])]
    asked = asked if len(asked) <= _MOST_ASKED else []
    if others := [line for name, own in odd.items() if name not in asked for line in own]:
        inquiry.note(max(others, key=itemgetter(0))[1].place, f"{_described(others)} {_CHECK}", "warning")
    doubted: set[tuple[str, str]] = set()
    for name in asked:
        place, text = max(odd[name], key=itemgetter(0))[1].place, f"{_described(odd[name])} Is that right?"
        if inquiry.ask(f"low prices:{name}", place, text, _CHECK, *_BELIEVE) == _BELIEVE[1]:
            doubted.update((name, entry.name("product")) for _, entry in odd[name])
    return {each for each in entries if doubted and (each.name("supplier"), each.name("product")) in doubted}


def _too_low(lines: list[Ratio]) -> list[Ratio]:
    if len(lines) > 1 and median(ratio for ratio, _ in lines) >= FAR_BELOW_THROUGHOUT:
        return lines
    return [each for each in lines if each[0] >= FAR_BELOW_ONCE and not each[1].is_proven]


def _ratios(entries: list[Entry], needed: set[str]) -> dict[str, list[Ratio]]:
    """By supplier: the lowest rival price, after its best discount, over each of their own."""
    prices: defaultdict[Value, dict[Value, tuple[float, Entry]]] = defaultdict(dict)
    discounts: dict[tuple[Value, Value], float] = {}
    for entry in entries:
        values = entry.values
        if "price" in values and type(price := values["price"]) is float and price > 0:
            prices[values.get("product", "")][values.get("supplier", "")] = price, entry
        elif "discount" in values and type(discount := values["discount"]) is float and 0 < discount < 1:
            offer = entry.name("product"), entry.name("supplier")
            discounts[offer] = max(discount, discounts.get(offer, 0))
    ratios: defaultdict[str, list[Ratio]] = defaultdict(list)
    for product, own in prices.items():
        if len(own) > 1 and (not needed or product in needed):
            net = sorted((a[0] * (1 - discounts.get((product, name), 0)), name) for name, a in own.items())
            for supplier, (price, entry) in own.items():
                ratios[str(supplier)].append((net[supplier == net[0][1]][0] / price, entry))
    return ratios


def _described(lines: list[Ratio]) -> str:
    ratio, entry = max(lines, key=itemgetter(0))
    price, supplier = float(entry.values["price"]), entry.name("supplier")
    text = f"{supplier} asks {number(price)} for {entry.name('product')}, where no rival asks less than "
    text += f"{number(price * ratio)}."
    more = sum(each >= FAR_BELOW_THROUGHOUT for each, _ in lines) - 1
    return text + f" A fraction of every rival's price is asked on {counted(more, 'more line')}." * bool(more)


def _figures(source: Source, sheet: str, column: str) -> dict[tuple[str, str], float]:
    """The mean figure of each offer or product."""
    found: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    for row in sheet_of(source, sheet):
        if isinstance(figure := row.values.get(column), float) and figure > 0:
            names = str(row.values.get("supplier", "")), str(row.values.get("product", ""))
            # Demand by quarter is rightly three times that by month, so only like periods are compared.
            found[fold(names[0] or str(row.values.get("period", ""))), fold(names[1])].append(figure)
    return {key: sum(each) / len(each) for key, each in found.items()}


def doubt_large_moves(sources: Sequence[Source], inquiry: Inquiry) -> Iterator[Entry]:
    """The later entries that the user turns down. A workbook of ours may be a draft, so that only warns."""
    for sheet, column, what in (("Offers", "price", "prices"), ("Demand", "demand", "demand")):
        givers = [source for source in sources if gives([source], sheet, column)]
        earlier: dict[tuple[str, str], tuple[float, bool]] = {}
        for source in givers if len(givers) > 1 else ():
            own = _figures(source, sheet, column)
            moves = [(own[key] / earlier[key][0], earlier[key][1]) for key in own if key in earlier]
            later = [each for each in entries_in([source]) if each.sheet == sheet and column in each.values]
            if later and moves and _is_turned_down(moves, later[0].sheet_place, what, inquiry):
                yield from later
            else:
                earlier |= {key: (figure, isinstance(source, Dataset)) for key, figure in own.items()}


def _is_turned_down(moves: list[tuple[float, bool]], place: Place, what: str, inquiry: Inquiry) -> bool:
    if 1 / LARGE_MOVE < (factor := median(move for move, _ in moves)) < LARGE_MOVE:
        return False
    move = f"{number(factor)} times as high" if factor > 1 else f"{number(1 / factor)} times lower"
    text, remedy = f"This file replaces the earlier {what} with figures {move}.", "Check its unit."
    if all(is_ours for _, is_ours in moves):
        inquiry.note(place, f"{text} {remedy}", "warning")
        return False
    answer = inquiry.ask(f"new {what}:{place.file}", place, f"{text} Is that right?", remedy, *_LATER)
    return answer == _LATER[1]


def doubt_no_orders(dataset: Dataset, entries: list[Entry], inquiry: Inquiry) -> Dataset:
    """A plan that orders nothing has usually taken someone else's stock for the buyer's."""
    if not dataset.rows("Demand") or not dataset.rows("Offers") or _needs_orders(dataset):
        return dataset
    if stock := next((each for each in entries if each.values.get("opening stock")), None):
        text = "This stock covers all the demand, so the plan would order nothing. Whose is it?"
        place, remedy = stock.places["opening stock"]._replace(row=0), "Head a seller's stock “Available”."
        if inquiry.ask(f"stock:{place.file}", place, text, remedy, *_STOCKS) == _STOCKS[1]:
            products = (row.values for row in dataset.rows("Products"))
            rows = ({key: row[key] for key in row if key != "opening stock"} for row in products)
            return dataset.with_rows("Products", (Row(a) for a in rows if a.keys() - {"product", "site"}))
    elif first := next((each for each in entries if each.sheet in ("Demand", "Open orders")), None):
        inquiry.warn(first.sheet_place, "Nothing is left to order: every quantity is 0 or on order.")
    return dataset


def _needs_orders(dataset: Dataset) -> bool:
    need: defaultdict[str, float] = defaultdict(float)
    for sheet, column in (("Demand", "demand"), ("Products", "opening stock"), ("Open orders", "quantity")):
        for row in dataset.rows(sheet):
            if isinstance(figure := row.values.get(column), float):
                need[fold(str(row.values.get("product")))] += figure if sheet == "Demand" else -figure
    return any(each > 0 for each in need.values())
