"""From the sheets of all files to a recipe for each table."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from ...data.dataset import Dataset
from ..cells.grid import Grid
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..matching.lines import Item, number_column
from ..tables.headings import Heading
from ..tables.pointing import Pointed, tables_on
from .arithmetic import name_by_arithmetic
from .clues import Known, is_no_bidder, is_sum_label, mentions_a_sum, says_quantity
from .columns import understand
from .hints import name_by_hints, name_todays_columns
from .meaning import Meaning
from .profile import Profile, profiles_of
from .recipes import propose_recipes
from .said import check_headings, name_our_own, tell_columns
from .siblings import compare_tables
from .survey import Survey
from .titles import lacks, name_by_files, name_by_titles

_FIGURES = {"price": "Offers", "demand": "Demand"}
_NAMED = ("supplier", "product", "scenario", "criterion", "site")
Profiled = list[tuple[Pointed, list[Profile]]]


def propose(
    files: Sequence[Sequence[Grid]], exact: Sequence[Dataset], inquiry: Inquiry, step: Callable[[str], None]
) -> list[list[Meaning]]:
    """For each file, its tables, each with its `recipe`."""
    found = [
        [(each, _profiles(each, inquiry)) for grid in grids for each in tables_on(grid, inquiry)]
        for grids in files
    ]
    every = list(chain(*found))
    check_headings([profiles for _, profiles in every], inquiry)
    step("Working out the columns")
    known, items = _known_names(every, exact, inquiry)
    needs = set(items.values())
    for pointed, profiles in every:
        if items and pointed.table.id not in needs:
            _find_our_numbers(profiles, list(items))
    meanings = [_understand_file(own, known, inquiry) for own in found]
    name_by_files(list(chain(*meanings)), inquiry)
    for own in meanings:
        propose_recipes(own, inquiry)
    return meanings


def _profiles(pointed: Pointed, inquiry: Inquiry) -> list[Profile]:
    profiles = profiles_of(pointed.table)
    name_our_own(profiles)
    tell_columns(profiles, pointed.said, inquiry)
    name_todays_columns(profiles)
    name_by_hints(profiles)
    name_by_arithmetic(profiles)
    return profiles


def _find_our_numbers(profiles: list[Profile], items: list[Item]) -> None:
    """Whatever their heading, unless it names a figure or the user has named the product."""
    labels = ("product", "line", "aside", "order", "supplier item")
    open_ = {each.index: each for each in profiles if each.heading.means(*labels) or not each.heading.sure}
    at = number_column({at: a.names[:1000] for at, a in open_.items() if not (a.told or a.priced)}, items)
    if at is not None and not any(each.told == "product" for each in profiles):
        open_[at].has_our_numbers, open_[at].hinted = True, ""
        if not open_[at].heading.means("product"):
            open_[at].heading = Heading(("product",), sure=True, wordy=-1)


def _understand_file(profiled: Profiled, known: Known, inquiry: Inquiry) -> list[Meaning]:
    surveys = [Survey(each.table, profiles, known.apart_from(each.table.id)) for each, profiles in profiled]
    compare_tables(surveys)
    meanings = []
    for survey, ((_, said, is_known), _) in zip(surveys, profiled, strict=True):
        meanings.append(understand(survey, said, inquiry.muted() if said.confirmed else inquiry))
        meanings[-1].is_known = is_known
    name_by_titles(meanings)
    return meanings


def _known_names(
    tables: Profiled, exact: Sequence[Dataset], inquiry: Inquiry
) -> tuple[Known, dict[Item, str]]:
    """From a first look, whose questions are not put. Also the buyer's items, each with its table."""
    settled, known, items = Known(), Known(), dict[Item, str]()
    settled.add("figures", ["price"])
    for dataset in exact:
        known.add("figures", (name for name, sheet in _FIGURES.items() if dataset.rows(sheet)))
        for key, names in _names_in(dataset):
            settled.add(key, names)
            known.add(key, names)
            items |= dict.fromkeys(map(Item, sorted(names)), "") if key == "item" else {}
    for (table, said, _), profiles in tables if len(tables) > 1 else ():
        meaning = understand(Survey(table, profiles, settled), said, Inquiry(inquiry.corrections))
        for key, given in _names_given(meaning):
            known.add(key, given, table.id)
        if meaning.role == "Demand" and not meaning.survey.has_price_column:
            known.add("need", _names(meaning, "product"), table.id)
            items |= dict.fromkeys(_items(meaning), table.id)
    return known, items


def _names_in(dataset: Dataset) -> Iterator[tuple[str, set[str]]]:
    rows = [row.values for row in chain(*dataset.tables.values())]
    yield from ((key, {str(row[key]) for row in rows if key in row}) for key in _NAMED)
    yield "rebate", {f"{row.get('supplier')} {row['rebate']}" for row in rows if "rebate" in row}
    needed = {str(row.values.get("product", "")) for row in dataset.rows("Demand")} - {""}
    described = {str(row.get("description", "")) for row in rows if row.get("product") in needed} - {""}
    yield from (("item", needed), ("need", needed | described), ("product", described))


def _names_given(meaning: Meaning) -> Iterator[tuple[str, list[str]]]:
    is_a_guess = meaning.role == "Offers" and lacks(meaning, "supplier") and not meaning.survey.has("product")
    if meaning.role and not is_a_guess:
        yield from ((key, _names(meaning, key)) for key in _NAMED)
    yield "supplier", _names(meaning, "current supplier")
    if meaning.using("price") or meaning.using("total"):
        yield "figures", ["price"]
    if meaning.role in ("Demand", *ORDERS):
        yield "figures", ["demand"]


def _items(need: Meaning) -> list[Item]:
    if product := need.first("product"):
        product.has_our_numbers = (product.heading.wordy < 0 or product.numeric) and not product.serial
    return list(map(Item, product.names)) if product else []


def _names(meaning: Meaning, key: str) -> list[str]:
    """ "Total station" is one if it has a quantity, and "Total amount tendered" has none."""
    names = list(chain(*(use.profile.names for use in meaning.using(key))))
    if (key, meaning.role) == ("supplier", "Offers"):
        names = [name for name in names if not is_no_bidder(name) and not says_quantity(name)]
    sums = set(filter(mentions_a_sum, names)) if mentions_a_sum("\n".join(names)) else set()
    for row in meaning.table.body if sums else ():
        if key != "product" or not meaning.using("demand") or meaning.texts(row, "demand"):
            sums.difference_update(name for name in meaning.texts(row, key) if not is_sum_label(name))
    across = (use.across[key] for use in meaning.uses if key in use.across)
    return [
        *(name for name in names if name not in sums),
        *(name for name in across if not is_sum_label(name)),
    ]
