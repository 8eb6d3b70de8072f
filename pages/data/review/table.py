"""The table in hand: what the user does to it, and the controls for what holds for all of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from core.data.messages import Fault
from core.data.text.words import counted, listing
from core.reading.inquiry import Mark
from core.reading.kinds import KINDS, ORDERS, TERMS, fields_of
from core.reading.outcome import TableReading
from core.reading.recipe import Cells, ColumnUse, Recipe, RowUse, Term, Typed, cells_in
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
        {False: "They are in another table", True: "Count each line once"},
    ),
    "apart": ("Rows of one name", {False: "Are one item", True: "Are an item each"}),
    "repeats": ("Repeated marks", {"mean": "Take the mean", "latest": "Take the latest"}),
}
_ONLY_FOR = {
    **dict.fromkeys(("sections", "apart"), ("Offers", "Demand")),
    "once_each": ("Offers", "Demand", *ORDERS),
    "repeats": ("Scores",),
}
_USUAL_KINDS = 6
_NAMES = {
    "supplier": "Supplier",
    "site": "Site",
    "period": "Period",
    "product": "Item",
    "currency": "Currency",
}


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
        # Or tables like this one could be proposed as something else, now that its kind is settled.
        alike = (
            each for each in self.file.used if each is not self.table and each.recipe.kind == recipe.kind
        )
        taken = {(each.sheet, each.cells) for each in mine}
        mine += tuple(each.said for each in alike if (each.said.sheet, each.said.cells) not in taken)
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
        cells = said.cells if kind or self.others else None
        stock = [
            ColumnUse(each.index, "opening stock") for each in self.shown.using("demand", "quantity")[:1]
        ]
        self.put(
            Recipe(
                said.sheet,
                cells,
                said.headings,
                kind,
                tuple(stock if kind == "Products" else ()),
                rows=left_out,
                supplier=said.supplier if kind != "Demand" else None,
            )
        )

    def set_cells(self, text: str) -> None:
        try:
            self.put(pointing.with_range(self.said, self.shown, cells_in(text.strip())))
        except ValueError as error:
            self.pending.refusal = str(error)

    def apply(self, mark: Mark) -> None:
        """The edit that a doubt offers."""
        assert mark.fix
        _, part, value, _ = mark.fix
        table = next(each for each in self.file.tables if each.id == mark.fix.table)
        hand, at = replace(self, table=table), mark.place.column - 1
        if part == "kind":
            hand.set_kind(str(value))
        elif part == "subtotals":
            hand.leave_out(list(map(int, str(value).split())))
        elif part == "bidder":
            theirs = (each for each in table.recipe.columns if each.supplier == value)
            hand.put(hand.said.with_columns(*(replace(each, meaning="") for each in theirs)))
        elif hasattr(table.recipe, part):
            hand.set(**{part: value})
        else:
            parts: dict[str, Any] = {part: value}
            column = table.recipe.column(at)
            is_money = part == "ignores_words" and column.meaning in ("price", "total")
            columns = table.recipe.using("price", "total") if is_money else [column]
            hand.put(hand.said.with_columns(*(replace(each, **parts) for each in columns)))

    @property
    def is_edited(self) -> bool:
        mine = self.pending.draft.corrections.recipes.get(self.file.name, ())
        return any(each.sheet == self.sheet.name for each in mine)

    @property
    def typed(self) -> list[Typed]:
        mine = self.pending.draft.corrections.recipes.get(self.file.name, ())
        return [
            typed for each in (self.shown, *mine) if each.sheet == self.sheet.name for typed in each.typed
        ]

    @property
    def others(self) -> list[TableReading]:
        return [
            each for each in self.file.used if each.recipe.sheet == self.sheet.name and each is not self.table
        ]

    def set_for_sheets(self, sheets: Sequence[Sheet]) -> None:
        """Reads them as this one, each down to its own last row."""
        said, shown, recipes = self.said, self.shown, self.pending.draft.corrections.recipes
        mine = tuple(recipes.get(self.file.name, ()))
        used = (ColumnUse(each.index, each.meaning) for each in shown.columns if each.meaning)
        said = replace(said, kind=shown.kind).with_columns(*used, *said.columns)
        for sheet in sheets:
            cells = shown.cells and shown.cells._replace(
                top=shown.cells.top * bool(shown.headings), bottom=sheet.height - 1
            )
            like = replace(
                said, sheet=sheet.name, cells=cells, headings=shown.headings, rows=(), terms=None, typed=()
            )
            mine = pointing.in_place_of(mine, None, like)
        self.pending.correct(recipes={**recipes, self.file.name: mine})

    def unread_like(self, sheets: Sequence[Sheet]) -> list[Sheet]:
        """Once the user has put this sheet right, those that could be read like it, and are not yet."""
        mine = self.pending.draft.corrections.recipes.get(self.file.name, ())
        done = {each.sheet for each in mine if each.columns or not each.kind}
        done |= {table.recipe.sheet for table in self.file.used if not table.doubt}
        last = max((each.index for each in self.shown.columns if each.meaning), default=0)
        alike = (each for each in sheets if len(each.letters) > last + 1 and each.name not in done)
        return [each for each in alike if each.height > self.shown.body.start] if self.is_edited else []

    def rows_of(self, faults: Sequence[Fault]) -> list[int]:
        """Those on this sheet that are no other table's."""
        rows = {each.place.row - 1 for each in faults if each.place.sheet == self.sheet.name} - {-1}
        theirs = [each.recipe.body for each in self.others]
        own = (row for row in rows if row in self.shown.body or not any(row in each for each in theirs))
        return sorted(own) if self.shown.kind else []

    def leave_out(self, rows: Sequence[int]) -> None:
        self.put(self.said.with_rows(*map(RowUse, rows)))

    def leave_out_the_rest(self) -> None:
        recipes, name = self.pending.draft.corrections.recipes, self.file.name
        mine = tuple(recipes.get(name, ()))
        for each in (each for each in self.file.tables if each is not self.table):
            cells = each.recipe.cells if each.recipe.sheet == self.sheet.name else None
            mine = pointing.in_place_of(mine, each.said, Recipe(each.recipe.sheet, cells, kind=""))
        self.pending.correct(recipes={**recipes, name: mine})

    def forget(self) -> None:
        """The recipes of earlier files with these headings."""
        headings = {each.heading for each in self.shown.columns}
        known = self.pending.draft.corrections.known
        self.pending.correct(
            known=[each for each in known if {its.heading for its in each.columns} != headings]
        )

    def _name(self, key: str, name: str) -> None:
        """A quotation in several parts is one supplier's, until the user has named one of them."""
        was, steps = self.shown.supplier, len(self.pending.earlier) + 1
        alike = [
            each for each in self.others if was and each.recipe.supplier == was and not each.said.supplier
        ]
        alike = alike if key == "supplier" else []
        for hand in (*(replace(self, table=each) for each in alike), self):
            hand.put(pointing.with_name(hand.said, hand.shown, key, name))
        del self.pending.earlier[steps:]

    def add_term(self, term: Term) -> None:
        self.set(terms=(*(self.shown.terms or ()), term))

    def act(self, action: Action) -> None:
        """As `grid.js` reports it."""
        if "table" in action and action["table"] != (self.table and self.table.id):
            table = next((each for each in self.file.tables if each.id == action["table"]), None)
            if not table and action["type"] == "range":  # A further table is most often of the same kind.
                new = Recipe(
                    self.sheet.name,
                    Cells(*action["cells"]),
                    kind=self.shown.kind or None,
                    supplier=self.said.supplier,
                )
                replace(self, table=None).put(new)
            else:
                replace(self, table=table).act({**action, "table": table and table.id})
            return
        said, shown, span = self.said, self.shown, range(action.get("first", 0), action.get("last", 0) + 1)
        match action["type"]:
            case "table":
                self.pending.corner = shown.cells and shown.cells[:2]
            case "answer":
                self.pending.answer(action["key"], action["answer"])
            case "name":
                self._name(action["key"], action["name"].strip())
            case "title":
                self.put(pointing.with_title(said, action["row"], action["key"], action["name"].strip()))
            case "type":
                spot = action["row"], action["column"]
                rows = pointing.rows_like(shown, *spot, self.sheet) if action.get("all") else spot[:1]
                self.put(pointing.with_text(said, rows, action["column"], action["text"].strip()))
            case "filter":
                rows = pointing.rows_like(
                    shown, action["row"], action["column"], self.sheet, alike=action["alike"]
                )
                self.put(pointing.without_rows(said, shown, rows))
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
    cells = f"cells {key}"
    st.text_input(
        "Cells",
        str(recipe.cells or ""),
        key=cells,
        placeholder="A4:F20",
        on_change=lambda: hand.set_cells(st.session_state[cells]),
        label_visibility="collapsed",
        width=105,
    )
    if not kind:
        for each in kinds[:_USUAL_KINDS]:
            label, _, meaning = KINDS[each].partition(": ")
            st.button(label, help=meaning.capitalize(), on_click=hand.set_kind, args=(each,))
        return
    names = {each.supplier for each in recipe.using("price") or recipe.columns if each.meaning} - {""}
    in_columns = recipe.using("supplier") or any(each.supplier_in is not None for each in recipe.columns)
    if has_one := kind != "Demand" and "supplier" in fields_of(kind) and len(names) < 2 and not in_columns:
        name = min(names, default=recipe.supplier or "")
        seller = f"seller {key} {name}"
        st.text_input(
            "Supplier",
            name,
            key=seller,
            placeholder="Supplier",
            on_change=lambda: hand.act({"type": "name", "key": "supplier", "name": st.session_state[seller]}),
            label_visibility="collapsed",
            icon=":material/storefront:",
            width=240,
        )
    with st.popover("Whole table", key=f"whole {hand.file.name} {hand.sheet.name}"):
        _whole_table(hand, key, has_one)
    if hand.table and hand.table.is_known:
        help = "It is read as you read an earlier file with these headings. Click to have it proposed afresh."
        st.button(
            "As last time", icon=":material/close:", icon_position="right", help=help, on_click=hand.forget
        )
    label = "Leave out this table" if hand.others else "Leave out this sheet"
    st.button(label, type="tertiary", on_click=hand.set_kind, args=("",))
    if any(each is not hand.table and (each.recipe.kind or each.doubt) for each in hand.file.tables):
        st.button("Use only this table", type="tertiary", on_click=hand.leave_out_the_rest)
    if alike := hand.unread_like(sheets):
        label, others = f"Same for {counted(len(alike), 'other sheet')}", listing(each.name for each in alike)
        st.button(label, help=plain(others), on_click=hand.set_for_sheets, args=(alike,))


def _whole_table(hand: TableInHand, key: str, has_supplier_box: bool) -> None:
    recipe = hand.shown
    parts = {"currency", *fields_of(recipe.kind or "")} - ({"supplier"} if has_supplier_box else set())
    st.caption("For the lines that name none")
    with st.container(horizontal=True, width=570):
        for part in (each for each in _NAMES if each in parts):
            value = getattr(recipe, part) or ""
            box = f"{part} {key} {value}"
            st.text_input(
                _NAMES[part],
                value,
                key=box,
                on_change=lambda part=part, box=box: hand.set(**{part: st.session_state[box].strip()}),
                width=100,
            )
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
