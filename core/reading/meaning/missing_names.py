"""The supplier or product of a table that has no column and no title for it."""

import re
from collections import Counter
from dataclasses import replace

from ..extracting.keys import HOST
from ..extracting.lines import Line, Lines
from ..inquiry import Inquiry
from ..kinds import fields_of
from ..recipe import LINE, ColumnUse, Recipe
from .meaning import Meaning
from .profile import Profile
from .titles import lacks

UNNAMED = "Unnamed supplier"
_NO_SHOP = re.compile(r"data ?sheet|image|photo|picture|drawing|manual|spec", re.IGNORECASE)


def with_missing_names(meaning: Meaning, inquiry: Inquiry) -> Recipe:
    recipe = meaning.recipe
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


def _unnamed(meaning: Meaning, key: str, figures: tuple[str, ...]) -> list[Line]:
    if key not in fields_of(meaning.role) or key in meaning.said.named or not lacks(meaning, key):
        return []
    uses = (LINE, "open", "return") if meaning.recipe.using(*figures) else ()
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
