"""The supplier, product or quantity of a table that has no column and no title for it."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import takewhile

from ...data.names import has_legal_form
from ..cells.grid import text_of
from ..extracting.keys import HOST
from ..extracting.lines import Line, Lines
from ..inquiry import Fix, Inquiry
from ..kinds import ORDERS, fields_of
from ..recipe import LINE, ColumnUse, Recipe
from ..tables.table import Table
from .meaning import Meaning
from .profile import Profile

UNNAMED = "Unnamed supplier"
_COUNTS = ("demand", "quantity", "measure")
_NO_SHOP = re.compile(r"data ?sheet|image|photo|picture|drawing|manual|spec", re.IGNORECASE)
_WHO = re.compile(
    r"(?i)\b(?:(supplier|vendor|seller|from|by|lieferant|fournisseur|proveedor|fornecedor|fornitore)"
    r"|to\W*$|to:|(?:sold|bill|ship|quoted?|prepared|offered) (?:to|for)|attn|attention"
    r"|customer|buyer|client|kunde|señor|spett|kepada|m/s)"
)


def with_missing_names(meaning: Meaning, inquiry: Inquiry) -> Recipe:
    recipe, table = _without_the_customer(meaning, inquiry), meaning.table
    if recipe.once_each and not meaning.values:  # With no figure in any row, all were taken for titles.
        recipe = meaning.recipe = replace(recipe, rows=meaning.said.rows)
        meaning.lines = [line.index for line in Lines(meaning.table.grid, recipe)]
    elif meaning.role in ("Demand", *ORDERS) and not (recipe.once_each or recipe.using(*_COUNTS)):
        fix = Fix("Count each line once", "once_each", True, table.id)
        inquiry.warn(table.place, "No column is read as the quantity.", fix)
    if _unnamed(meaning, "product", ("price", "total", "demand")):
        remedy = "Add a column “product”, or a title such as “Product: its name”."
        name = inquiry.ask(f"product:{table.id}", table.place, "Which product is it for?", remedy)
        recipe = replace(recipe, product=name or "Unnamed product")
    if not (lines := _unnamed(meaning, "supplier", ("price", "total", "score", "quantity"))):
        return recipe
    may_be_inferred = not inquiry.told(f"supplier:{table.id}")
    if may_be_inferred and (links := _links(meaning)):
        inquiry.note(links.place, "Each line's supplier is the shop that its link leads to.", "warning")
        return replace(recipe.with_columns(ColumnUse(links.index, "supplier", links.title)), supplier=UNNAMED)
    if may_be_inferred and (doubt := _why_a_column_may_name_it(meaning, lines)):
        meaning.failing = doubt
        return replace(recipe, supplier=UNNAMED)
    is_alone = meaning.role == "Offers" and not meaning.survey.known.has("figures", "price")
    if may_be_inferred and is_alone and meaning.is_told and not meaning.said.columns:
        text = f"As no one else quotes, these are the prices of “{UNNAMED}”."
        inquiry.note(table.place, text, "assumption")
        return replace(recipe, supplier=UNNAMED)
    asked = (meaning.first_range if may_be_inferred else None) or table
    remedy = "Add a column “supplier”, or a title such as “Supplier: its name”."
    name = inquiry.ask(f"supplier:{asked.id}", asked.place, "Which supplier is this table for?", remedy)
    return replace(recipe, supplier=name or UNNAMED)


def _without_the_customer(meaning: Meaning, inquiry: Inquiry) -> Recipe:
    """A letterhead names both sides, and a heading or a sheet's name may name neither."""
    recipe, table, survey = meaning.recipe, meaning.table, meaning.survey
    name, *more = {each.supplier for each in recipe.using("price", "total")} - {""} or {recipe.supplier or ""}
    is_said = meaning.said.supplier or any(use.profile.told == "bidder" for use in meaning.uses)
    if not name or more or is_said or survey.known.has("supplier", name):
        return recipe
    sides = _sides(table, name)
    own, other = sides.pop(name, set()), next((a for a in sides if "buyer" not in sides[a]), "")
    is_likely = has_legal_form(name) or survey.is_quotation or survey.is_needed
    if own == {"buyer"}:
        columns = (replace(each, supplier="") for each in recipe.columns)
        meaning.recipe = replace(recipe, supplier=None).with_columns(*columns)
    elif "seller" not in own and (other or not is_likely):
        fix = Fix(f"It is {other[:40]}", "supplier", other, table.id) if other else None
        inquiry.warn(table.place, f"“{name}” is taken for the supplier, though nothing says so.", fix)
    return meaning.recipe


def _sides(table: Table, name: str) -> dict[str, set[str]]:
    """For this name and each firm above the table, the side that the nearest label gives it."""
    rows, sides = table.grid.rows, defaultdict(set)
    for row in sorted({*range(min(table.header.start, 30)), *table.above[-30:]}):
        for at, text in enumerate(map(text_of, rows[row])):
            if firm := name if name[:12] in text else text if has_legal_form(text) else "":
                above = takewhile(bool, (each[at] for each in rows[max(row - 4, 0) : row][::-1]))
                labels = text.partition(name[:12])[0], *rows[row][max(at - 1, 0) : at], *above
                found = next(filter(None, (_WHO.search(text_of(each)[:40]) for each in labels)), None)
                sides[firm].add("" if not found else "seller" if found[1] else "buyer")
    return sides


def _unnamed(meaning: Meaning, key: str, figures: tuple[str, ...]) -> list[Line]:
    recipe, used = meaning.recipe, [each for each in meaning.recipe.columns if each.meaning]
    named = {*recipe.named, *(name for each in used for name in (each.meaning, *each.named))}
    is_by_row = recipe.sections == "rivals" or any(each.supplier_in is not None for each in used)
    if key not in fields_of(meaning.role) or key in named or (key == "supplier" and is_by_row):
        return []
    uses = (LINE, "open", "return") if recipe.using(*figures) or recipe.once_each else ()
    return [
        a for a in Lines(meaning.table.grid, recipe) if a.use in (*uses, *figures) and key not in a.labels
    ]


def _links(meaning: Meaning) -> Profile | None:
    """A parts list often names its shops only by their links."""
    unused = (each for each in meaning.unused if meaning.role == "Offers" and not _NO_SHOP.search(each.own))
    links = {each: sum(bool(HOST.match(text)) for text in each.texts) for each in unused}
    return next((each for each in links if 2 * links[each] > len(meaning.table.full_lines)), None)


def _why_a_column_may_name_it(meaning: Meaning, lines: list[Line]) -> str:
    if meaning.is_told:
        return ""
    is_plain = all(use.field == "price" and not use.across for use in meaning.values)
    told_apart = ("product", "period", "from quantity", "valid from", "valid to")
    products = Counter((*map(line.label, told_apart), line.section) for line in lines if is_plain)
    if 2 * sum(count > 1 for count in products.values()) > len(products):
        return "A product has several prices, but no column is known to name the supplier."
    unknown = [a for a in meaning.unused if len(a.names) > 1 and not (a.numeric or a.heading.sure)]
    if unknown and meaning.survey.label and meaning.survey.label is meaning.first("product"):
        return "No column is known to name the supplier or the product."
    rows = len(meaning.table.full_lines)
    recurs = any(2 * len(each.names) <= rows < 2 * len(each.cells) and each.labels for each in unknown)
    is_alone = not meaning.survey.known.has("figures", "price")
    return "No column is known to name the supplier." if recurs and is_alone else ""
