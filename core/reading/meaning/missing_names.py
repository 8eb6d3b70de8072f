"""The supplier, product or quantity of a table that has no column and no title for it."""

import re
from collections import Counter
from dataclasses import replace
from itertools import takewhile

from ...data.names import has_legal_form
from ..cells.grid import text_of
from ..extracting.keys import HOST
from ..extracting.lines import Line, Lines
from ..inquiry import Fix, Inquiry
from ..kinds import ORDERS, fields_of
from ..recipe import LINE, ColumnUse, Recipe
from .meaning import Meaning
from .profile import Profile

UNNAMED = "Unnamed supplier"
_NO_SHOP = re.compile(r"data ?sheet|image|photo|picture|drawing|manual|spec", re.IGNORECASE)
_WHO = re.compile(
    r"(?i)\b(?:(supplier|vendor|seller|from|by|lieferant|fournisseur|proveedor|fornecedor|fornitore)"
    r"|to\W*$|to:|(?:sold|bill|ship|quoted?|prepared|offered) (?:to|for)|attn|attention"
    r"|customer|buyer|client|kunde|señor|spett|kepada|m/s)"
)


def with_missing_names(meaning: Meaning, inquiry: Inquiry) -> Recipe:
    recipe = _without_the_customer(meaning, inquiry)
    if recipe.once_each and not meaning.values:  # With no figure in any row, all were taken for titles.
        recipe = meaning.recipe = replace(recipe, rows=meaning.said.rows)
        meaning.lines = [line.index for line in Lines(meaning.table.grid, recipe)]
    elif meaning.role in ("Demand", *ORDERS) and not (
        recipe.once_each or recipe.using("demand", "quantity", "measure")
    ):
        fix = Fix(meaning.table.id, "Count each line once", "once_each", True)
        inquiry.warn(meaning.table.place, "No column is read as the quantity.", fix)
    if _unnamed(meaning, "product", ("price", "total", "demand")):
        remedy = "Add a column “product”, or a title such as “Product: its name”."
        name = inquiry.ask(
            f"product:{meaning.table.id}", meaning.table.place, "Which product is it for?", remedy
        )
        recipe = replace(recipe, product=name or "Unnamed product")
    if not (lines := _unnamed(meaning, "supplier", ("price", "total", "score", "quantity"))):
        return recipe
    table, may_be_inferred = meaning.table, not inquiry.told(f"supplier:{meaning.table.id}")
    if may_be_inferred and (links := _links(meaning)):
        inquiry.note(links.place, "Each line's supplier is the shop that its link leads to.", "warning")
        return replace(recipe.with_columns(ColumnUse(links.index, "supplier", links.title)), supplier=UNNAMED)
    if may_be_inferred and (doubt := _why_a_column_may_name_it(meaning, lines)):
        meaning.failing = doubt
        return replace(recipe, supplier=UNNAMED)
    is_alone = meaning.role == "Offers" and not meaning.survey.known.has("figures", "price")
    if may_be_inferred and is_alone and meaning.is_told and not meaning.said.columns:
        inquiry.note(
            table.place, f"As no one else quotes, these are the prices of “{UNNAMED}”.", "assumption"
        )
        return replace(recipe, supplier=UNNAMED)
    asked = (meaning.first_range if may_be_inferred else None) or table
    remedy = "Add a column “supplier”, or a title such as “Supplier: its name”."
    name = inquiry.ask(f"supplier:{asked.id}", asked.place, "Which supplier is this table for?", remedy)
    return replace(recipe, supplier=name or UNNAMED)


def _without_the_customer(meaning: Meaning, inquiry: Inquiry) -> Recipe:
    """A letterhead names both sides. The nearest label before a name says which it is."""
    recipe, grid = meaning.recipe, meaning.table.grid
    names = {each.supplier for each in recipe.using("price", "total")} - {""} or {recipe.supplier or ""}
    name = min(names)
    is_said = meaning.said.supplier or any(use.profile.told == "bidder" for use in meaning.uses)
    if not name or len(names) > 1 or is_said or meaning.survey.known.has("supplier", name):
        return recipe
    sides: dict[str, list[str | None]] = {}
    for row in sorted({*range(min(meaning.table.header.start, 30)), *meaning.table.above[-30:]}):
        for at, text in enumerate(map(text_of, grid.rows[row])):
            if firm := name if text[:12] and name[:12] in text else text * has_legal_form(text):
                above = takewhile(
                    bool, (text_of(each[at]) for each in grid.rows[max(row - 4, 0) : row][::-1])
                )
                labels = (
                    text.partition(name[:12])[0],
                    *map(text_of, grid.rows[row][max(at - 1, 0) : at]),
                    *above,
                )
                found = next(filter(None, (_WHO.search(each[:40]) for each in labels)), None)
                sides.setdefault(firm, []).append(found and ("seller" if found[1] else "buyer"))
    own = set(sides.pop(name, ()))
    if own == {"buyer"}:
        meaning.constants.pop("supplier", None)
        columns = (replace(each, supplier="") for each in recipe.columns)
        meaning.recipe = replace(recipe, supplier=None).with_columns(*columns)
    elif "seller" not in own and (
        other := next((firm for firm, its in sides.items() if "buyer" not in its), "")
    ):
        fix = Fix(meaning.table.id, f"It is from {other[:40]}", "supplier", other)
        inquiry.warn(meaning.table.place, f"This is taken to be from “{name}”, and not from “{other}”.", fix)
    elif "seller" not in own and not (
        has_legal_form(name) or meaning.survey.is_quotation or meaning.survey.is_needed
    ):
        inquiry.warn(
            meaning.table.place, f"“{name}” is taken for the supplier, though nothing says that it is one."
        )
    return meaning.recipe


def _unnamed(meaning: Meaning, key: str, figures: tuple[str, ...]) -> list[Line]:
    recipe = meaning.recipe
    has_a_column = any(
        key in (each.meaning, *each.named) or (key == "supplier" and each.supplier_in is not None)
        for each in recipe.columns
        if each.meaning
    )
    if key not in fields_of(meaning.role) or key in recipe.named or has_a_column:
        return []
    uses = (LINE, "open", "return") if meaning.recipe.using(*figures) or meaning.recipe.once_each else ()
    is_named = key == "supplier" and meaning.recipe.sections == "rivals"
    lines = () if is_named else Lines(meaning.table.grid, meaning.recipe)
    return [line for line in lines if line.use in (*uses, *figures) and key not in line.labels]


def _links(meaning: Meaning) -> Profile | None:
    for profile in (
        each for each in meaning.unused if meaning.role == "Offers" and not _NO_SHOP.search(each.own)
    ):
        if 2 * sum(bool(HOST.match(text)) for text in profile.texts) > len(profile.table.full_lines):
            return profile
    return None


def _why_a_column_may_name_it(meaning: Meaning, lines: list[Line]) -> str:
    if meaning.is_told:
        return ""
    is_plain = all(use.field == "price" and not use.across for use in meaning.values)
    told_apart = ("product", "period", "from quantity", "valid from", "valid to")
    products = Counter((*map(line.label, told_apart), line.section) for line in lines if is_plain)
    if 2 * sum(count > 1 for count in products.values()) > len(products):
        return "A product has several prices, but no column is known to name the supplier."
    return _why_unknown_names(meaning)


def _why_unknown_names(meaning: Meaning) -> str:
    unknown = [
        each for each in meaning.unused if len(each.names) > 1 and not (each.numeric or each.heading.sure)
    ]
    if unknown and meaning.survey.label and meaning.survey.label is meaning.first("product"):
        return "No column is known to name the supplier or the product."
    rows = len(meaning.table.full_lines)
    recurs = any(2 * len(each.names) <= rows < 2 * len(each.cells) and each.labels for each in unknown)
    is_alone = not meaning.survey.known.has("figures", "price")
    return "No column is known to name the supplier." if recurs and is_alone else ""
