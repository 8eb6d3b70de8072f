from core.data.dataset import Dataset
from core.scorecard.ranking import rank_suppliers
from core.text.escape import chart_text
from pages.data.ranking import heat_map
from tests.tiny import row


def test_the_heat_map_puts_the_best_first_and_keeps_names_as_text():
    marks = [row(supplier="Acme", energy=2, water=6), row(supplier="<b>x</b>", energy=9, water=7)]
    figure = heat_map(rank_suppliers(Dataset.of({"Scores": marks})), 2)
    assert figure.data[0].z.tolist() == [[9, 7], [2, 6]]
    assert figure.layout.yaxis.ticktext == (chart_text("<b>x</b>"), "Acme")
