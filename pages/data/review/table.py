"""The table in hand: what the user does to it, and the controls for what holds for all of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from core.data.text.words import counted, listing
from core.reading.kinds import KINDS, TERMS, fields_of
from core.reading.outcome import TableReading
from core.reading.recipe import Cells, Recipe, Term
from pages.data.pending import FileView, Pending
from pages.shared.display import plain

from . import pointing
from .grid import Action
from .sheets import Sheet

_CHOICES: dict[str, tuple[str, Mapping[Any, str]]] = {
    "decimal_mark": ("Figures", {".": "1,234.56", ",": "1.234,56"}),
    "date_order": ("Dates", {"day first": "Day first", "month first": "Month first"}),
    "sections": (
        "Sections",
        {
            "lots": "Buy all",
            "alternates": "Buy only the first",
            "rivals": "Each is one need, with rival offers",
        },
    ),
    "once_each": (
        "Without quantities",
        {False: "The demand is in another table", True: "Buy each line once"},
    ),
    "repeats": ("Repeated marks", {"mean": "Take the mean", "latest": "Take the latest"}),
}
_ONLY_FOR = {"sections": ("Offers", "Demand"), "once_each": ("Offers",), "repeats": ("Scores",)}
_USUAL_KINDS = 5
_NAMES = {"site": "Site", "period": "Period", "product": "Item", "currency": "Currency"}


@dataclass(frozen=True)
class TableInHand:
    pending: Pending
    file: FileView
    sheet: Sheet
    table: TableReading | None
    """None on a sheet where no table is read."""

    @property
    def shown(self) -> Recipe:
        return self.table.recipe if self.table else Recipe(self.sheet.name)

    @property
    def said(self) -> Recipe:
        return (
            replace(self.pending.said(self.table), confirmed=False) if self.table else Recipe(self.sheet.name)
        )

    def put(self, recipe: Recipe) -> None:
        pending, name = self.pending, self.file.name
        recipes, old = pending.draft.corrections.recipes, self.table.said if self.table else None
        mine = tuple(recipes.get(name, ()))
        if old and old.cells and recipe.cells and not old.cells.overlaps(recipe.cells):
            mine = pointing.in_place_of(
                mine, old, Recipe(old.sheet, old.cells, kind="")
            )  # Or it would be found again.
            old = None
        pending.correct(recipes={**recipes, name: pointing.in_place_of(mine, old, recipe)})
        pending.approved.pop(name, None)
        pending.sheet, pending.corner, pending.goes_on = (
            recipe.sheet,
            recipe.cells and recipe.cells[:2],
            False,
        )

    def set(self, **parts: Any) -> None:
        self.put(replace(self.said, **parts))

    def set_kind(self, kind: str) -> None:
        """What was said of its columns and rows was said of another kind of table."""
        said = self.said
        left_out = tuple(row for row in said.rows if not row.use)
        self.put(
            Recipe(
                said.sheet, said.cells if kind or self.others else None, said.headings, kind, rows=left_out
            )
        )

    @property
    def is_edited(self) -> bool:
        mine = self.pending.draft.corrections.recipes.get(self.file.name, ())
        return any(each.sheet == self.sheet.name for each in mine)

    @property
    def others(self) -> list[TableReading]:
        return [
            each for each in self.file.used if each.recipe.sheet == self.sheet.name and each is not self.table
        ]

    def set_for_sheets(self, sheets: Sequence[Sheet]) -> None:
        """Reads them as this one, each down to its own last row."""
        said, shown, recipes = self.said, self.shown, self.pending.draft.corrections.recipes
        mine = tuple(recipes.get(self.file.name, ()))
        for sheet in sheets:
            cells = shown.cells and shown.cells._replace(bottom=sheet.height - 1)
            like = replace(said, sheet=sheet.name, cells=cells, headings=shown.headings, rows=(), terms=None)
            mine = pointing.in_place_of(mine, None, like)
        self.pending.correct(recipes={**recipes, self.file.name: mine})

    def unread_like(self, sheets: Sequence[Sheet]) -> list[Sheet]:
        """Once the user has put this sheet right, the sheets of its width that are not read."""
        read = {table.recipe.sheet for table in self.file.used}
        alike = (
            each for each in sheets if len(each.letters) == len(self.sheet.letters) and each.name not in read
        )
        return [each for each in alike if each.height > self.shown.body.start] if self.is_edited else []

    def forget(self) -> None:
        """The recipes of earlier files with these headings."""
        headings = {each.heading for each in self.shown.columns}
        known = self.pending.draft.corrections.known
        self.pending.correct(
            known=[each for each in known if {its.heading for its in each.columns} != headings]
        )

    def add_term(self, term: Term) -> None:
        self.set(terms=(*(self.shown.terms or ()), term))

    def act(self, action: Action) -> None:
        """As `grid.js` reports it."""
        if "table" in action and action["table"] != (self.table and self.table.id):
            table = next((each for each in self.file.tables if each.id == action["table"]), None)
            replace(self, table=table).act({**action, "table": table and table.id})
            return
        said, shown, span = self.said, self.shown, range(action.get("first", 0), action.get("last", 0) + 1)
        match action["type"]:
            case "table":
                self.pending.corner = shown.cells and shown.cells[:2]
            case "answer":
                self.pending.answer(action["key"], action["answer"])
            case "name":
                self.set(**{action["key"]: action["name"].strip()})
            case "range":
                self.put(pointing.with_range(said, shown, Cells(*action["cells"])))
            case "rows":
                self.put(pointing.with_rows(said, shown, span, action["use"], self.sheet))
            case "meaning":
                self.put(pointing.with_meaning(said, shown, span, action["meaning"], self.sheet))
            case "details":
                try:
                    self.put(pointing.with_details(said, shown, action["column"], action["typed"]))
                except ValueError as error:
                    self.pending.refusal = str(error)


def table_controls(hand: TableInHand, sheets: Sequence[Sheet]) -> None:
    """Each key holds the value that was read, so that a control always shows that."""
    recipe, key = (
        hand.shown,
        f"{hand.file.name} {hand.sheet.name} {hand.shown.cells} {len(hand.pending.earlier)}",
    )
    kinds, kind = list(KINDS), recipe.kind or ""
    box = f"kind {key} {kind}"
    st.selectbox(
        "This table holds",
        kinds,
        kinds.index(kind),
        lambda each: KINDS[each] if each else "Left out",
        box,
        on_change=lambda: hand.set_kind(st.session_state[box]),
        label_visibility="collapsed",
        width=255,
    )
    if not kind:
        for each in kinds[:_USUAL_KINDS]:
            label, _, meaning = KINDS[each].partition(": ")
            st.button(label, help=meaning.capitalize(), on_click=hand.set_kind, args=(each,))
        return
    has_suppliers = recipe.using("supplier") or any(
        each.supplier or each.supplier_in is not None for each in recipe.columns
    )
    if kind != "Demand" and "supplier" in fields_of(kind) and (recipe.supplier or not has_suppliers):
        _name_box(
            hand,
            "supplier",
            "Supplier",
            key,
            label_visibility="collapsed",
            icon=":material/storefront:",
            width=240,
        )
    with st.popover("Whole table", key=f"whole {hand.file.name} {hand.sheet.name}"):
        _whole_table(hand, key)
    if hand.table and hand.table.is_known:
        help = "It is read as you read an earlier file with these headings. Click to have it proposed afresh."
        st.button(
            "As last time", icon=":material/close:", icon_position="right", help=help, on_click=hand.forget
        )
    label = "Leave out this table" if hand.others else "Leave out this sheet"
    st.button(label, type="tertiary", on_click=hand.set_kind, args=("",))
    if alike := hand.unread_like(sheets):
        label, names = f"Same for {counted(len(alike), 'other sheet')}", listing(each.name for each in alike)
        st.button(label, help=plain(names), on_click=hand.set_for_sheets, args=(alike,))


def _name_box(hand: TableInHand, part: str, label: str, key: str, **looks: Any) -> None:
    value = getattr(hand.shown, part) or ""
    box = f"{part} {key} {value}"
    st.text_input(
        label,
        value,
        key=box,
        placeholder=label,
        on_change=lambda: hand.set(**{part: st.session_state[box].strip()}),
        **looks,
    )


def _whole_table(hand: TableInHand, key: str) -> None:
    recipe = hand.shown
    with st.container(horizontal=True, width=460):
        for part, label in _NAMES.items():
            if part in fields_of(recipe.kind or "") or part == "currency":
                _name_box(hand, part, label, key, width=100)
    for part, (label, options) in _CHOICES.items():
        if recipe.kind in _ONLY_FOR.get(part, (recipe.kind,)):
            value = getattr(recipe, part)
            box = f"{part} {key} {value}"
            st.radio(
                label,
                list(options),
                list(options).index(value) if value in options else None,
                options.__getitem__,
                box,
                on_change=lambda part=part, box=box: hand.set(**{part: st.session_state[box]}),
                horizontal=True,
            )


def term_name(term: Term) -> str:
    is_share = term.meaning in ("discount", "rebate") and not isinstance(term.value, str)
    value = (
        f"{float(term.value) * 100:g} %"
        if is_share
        else term.value
        if isinstance(term.value, str)
        else f"{term.value:,.10g} {term.currency}"
    )
    parts = [
        f"{TERMS[term.meaning]}: {value}".strip(),
        term.from_spend and f"from {term.from_spend:,.0f}",
        term.lots and f"for {term.lots}",
    ]
    return " ".join(map(str, filter(None, parts))) + (f" ({term.supplier})" if term.supplier else "")


def show_terms(hand: TableInHand) -> None:
    """What the bid says in words and is counted, each with a way to take it out."""
    terms = hand.shown.terms or ()
    with st.container(horizontal=True, gap="xsmall"):
        for at, term in enumerate(terms):
            st.button(
                plain(
                    term_name(replace(term, supplier="") if term.supplier == hand.shown.supplier else term)
                ),
                key=f"term {at}",
                icon=":material/close:",
                icon_position="right",
                help="Counted in the plan. Click to take it out.",
                on_click=hand.set,
                kwargs={"terms": terms[:at] + terms[at + 1 :]},
            )
