import pytest
from plotly.graph_objects import Figure

from core.plan.tables import orders_table
from core.reports.charts.orders import product_chart, schedule_chart
from core.reports.charts.overview import award_chart
from core.reports.charts.style import label, labels
from tests.tiny import demand, offer, plan_for


@pytest.fixture(scope="module")
def crowded():
    names = [f"<b>A long product name that differs only here: {n}, in a box of thirty</b>" for n in range(40)]
    return plan_for(
        Demand=[each for name in names for each in demand(10, product=name)],
        Offers=[offer(f"Supplier {n}", n + 1, name) for n, name in enumerate(names)],
    )


def test_the_chart_that_skips_plotlys_check_would_pass_it_unchanged(crowded):
    chart = award_chart(crowded.problem, crowded.outcome).to_dict()
    assert Figure(chart).to_dict() == chart


def test_the_shares_of_an_award_add_up_with_the_smallest_put_together(crowded):
    assert sum(award_chart(crowded.problem, crowded.outcome).data[0].x) == pytest.approx(1)


def test_a_supplier_has_one_colour_in_every_chart(crowded):
    problem, outcome = crowded.problem, crowded.outcome
    orders = orders_table(problem, outcome).query("Supplier == 'Supplier 38'")
    colours = {chart(problem, orders).data[0].marker.color for chart in (product_chart, schedule_chart)}
    assert colours == {award_chart(problem, outcome).data[0].marker.color[1]}


def test_a_cell_of_the_schedule_is_split_between_its_suppliers_by_quantity():
    plan = plan_for(Demand=demand(0, 100), Offers=[offer("Cheap", 10, available=75), offer("Dear", 12)])
    first, second = schedule_chart(plan.problem, orders_table(plan.problem, plan.outcome)).data
    assert (first.text, second.text) == (("75",), ("25",))
    assert first.x[0] == pytest.approx(3 * second.x[0])
    assert 0.5 < first.base[0] < first.base[0] + first.x[0] == pytest.approx(second.base[0])


def test_names_that_shorten_alike_keep_their_own_rows(crowded):
    axis = product_chart(crowded.problem, orders_table(crowded.problem, crowded.outcome)).layout.yaxis
    assert len(set(axis.ticktext)) == 15 and len(set(axis.tickvals)) == 15


def test_labels_are_cut_before_they_are_escaped():
    assert label("<b>$a$ %{x}") == "&lt;b&gt;&#36;a&#36; %&#123;x}"
    assert label("&" * 20, 6) == "&amp;" * 5 + "…"


def test_long_names_are_cut_between_words_and_stay_apart():
    assert label("MYLAN LABORATORIES LTD (FORMERLY MATRIX LABORATORIES)", 34) == "MYLAN LABORATORIES LTD…"
    pills = [f"Lamivudine and Zidovudine 150/300mg, tablets, {count} Tabs" for count in (60, 120)]
    assert labels(pills, 32) == ["Lamivudine and… 60 Tabs", "Lamivudine and… 120 Tabs"]


def test_axes_write_thousands_as_the_text_does(crowded):
    axis = product_chart(crowded.problem, orders_table(crowded.problem, crowded.outcome)).layout.xaxis
    assert axis.separatethousands and axis.minexponent == 5
