import io
from html.parser import HTMLParser

import openpyxl
import pandas as pd
import plotly.graph_objects as go
import pytest

from core.data.dataset import Dataset
from core.data.text.numbers import money
from core.problem.validation.build import build_problem
from core.reports.exports.html import MOST_ROWS, table_html
from core.reports.exports.pack import plan_pack
from core.reports.exports.report import html_report
from core.reports.findings.finding import Chart, Finding
from core.solver.two_step import solve


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.texts = [], set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.texts.append(data)


@pytest.fixture(scope="module")
def report(plan):
    figure = go.Figure(go.Bar(x=["</script><b>x</b>"], y=[1]))
    return Parsed(
        html_report(plan, sections=[Finding("A <i>study</i>", "Its finding.", charts=[Chart("", figure)])])
    )


def test_the_report_gives_the_plans_figures_and_the_added_sections(plan, report):
    assert {money(plan.summary.expected_cost, "EUR"), "A <i>study</i>", "Its finding."} <= set(report.texts)


def test_the_report_draws_an_added_chart_once(report):
    assert sum('"y":[1],"type":"bar"' in text for text in report.texts) == 1


def test_names_stay_text(plan, report):
    assert set(plan.problem.products.names) | {"<b>x</b>", "<!-- boom"} <= set(report.texts)
    assert not {"b", "i"} & set(report.tags)


def test_nothing_is_loaded_from_elsewhere(report):
    assert not {"src", "href"} & report.attributes


def test_a_table_that_is_cut_says_so():
    table = Parsed(table_html("", pd.DataFrame({"n": range(MOST_ROWS + 1)}), None))
    assert table.tags.count("td") == MOST_ROWS
    assert table.texts[-1].startswith(f"The first {MOST_ROWS} of {MOST_ROWS + 1} rows.")


def test_a_plan_without_orders_still_has_a_report_and_a_pack():
    dataset = Dataset.of(
        {
            "Demand": [{"product": "Resin", "period": "1", "demand": 5}],
            "Offers": [{"supplier": "Acme", "product": "Resin", "price": 2}],
            "Products": [{"product": "Resin", "opening stock": 9}],
        }
    )
    plan = solve(build_problem(dataset))
    assert "Place no orders" in html_report(plan)
    pack = openpyxl.load_workbook(io.BytesIO(plan_pack(plan, dataset)))
    assert pack["Plan summary"]["A2"].value.startswith("Place no orders")
