from core.analysis.ranking import rank_suppliers
from core.data.dataset import Dataset
from core.data.text.escape import chart_text
from pages.data.ranking import heat_map
from tests.pages.apps import open_app, text_of
from tests.tiny import row


def test_the_heat_map_puts_the_best_first_and_keeps_names_as_text():
    marks = [row(supplier="Acme", energy=2, water=6), row(supplier="<b>x</b>", energy=9, water=7)]
    figure = heat_map(rank_suppliers(Dataset.of({"Scores": marks})), 2)
    assert figure.data[0].z.tolist() == [[9, 7], [2, 6]]
    assert figure.layout.yaxis.ticktext == (chart_text("<b>x</b>"), "Acme")


def test_a_scorecard_alone_shows_its_ranking_in_place_of_the_plan():
    marks = [row(supplier="Acme", energy=2), row(supplier="Birk", energy=9)]
    app = open_app(dataset=Dataset.of({"Scores": marks}))
    assert "Birk scores highest with 9.0 out of 10, and Acme lowest with 2.0." in text_of(app.main)
    assert "Price and demand sheet" in [each.proto.label for each in app.button]
