import pandas as pd
import pytest

from core.data.text.columns import table_columns
from core.data.text.escape import chart_text, markdown_text
from core.data.text.numbers import money, price, quantity, signed


@pytest.mark.parametrize(
    ("amount", "text"),
    [(684, "€684.00"), (112.5, "€112.50"), (0.0345, "€0.0345"), (12.345, "€12.345"), (100 / 3, "€33.33")],
)
def test_a_price_has_the_decimals_that_it_was_quoted_with(amount, text):
    assert price(amount, "EUR") == text


def test_one_small_price_does_not_lengthen_the_others():
    (column,) = table_columns(pd.DataFrame({"Unit price": [684.0, 0.00125]}), "EUR")
    assert list(map(column.text, column.values)) == ["€684.00", "€0.00125"]
    assert column.excel_format == '"€"#,##0.00###'


def test_an_amount_keeps_its_cents_only_where_it_is_small_and_exact():
    assert [money(each, "EUR") for each in (112.5, 577.3312, 1200.5)] == ["€112.50", "€577", "€1,200"]


def test_a_quantity_has_its_unit():
    units = ("kg", "m2", "box of 200", "")
    assert [quantity(1200, unit) for unit in units] == ["1,200 kg", "1,200 m2", "1,200 × box of 200", "1,200"]


def test_a_change_has_a_sign_unless_it_is_nought():
    assert list(map(signed, ("€12", "−3 t", "0.0 %"))) == ["+€12", "−3 t", "0.0 %"]


@pytest.mark.parametrize("escape", [markdown_text, chart_text])
def test_a_right_to_left_name_is_set_apart_from_the_figure_after_it(escape):
    assert escape("شركة النور 120 t") == "\u2068شركة النور\u2069 120 t"
