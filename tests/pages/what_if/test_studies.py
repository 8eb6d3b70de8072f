import pytest
import streamlit as st

from core.analysis.studies.running.background import Run
from tests.core.analysis.studies.cases import carbon_dataset
from tests.core.analysis.studies.clusters import local_cluster
from tests.pages.apps import click, open_app, text_of, workspace_of
from tests.tiny import tiny_dataset


def finished(app):
    for kept in workspace_of(app).cache.values():
        if isinstance(kept, Run):
            kept.wait()
    app.run()
    assert not app.exception
    return app


def open_study(name, dataset):
    return finished(open_app(f"pages/what_if/{name}.py", dataset))


@pytest.mark.parametrize(
    ("page", "finding"),
    [
        ("tradeoffs", "30 a tonne"),
        ("sensitivity", "The award stands throughout"),
        ("stress", "The hardest supplier to lose is Dirty"),
    ],
)
def test_a_study_runs_without_a_click_and_joins_the_report(page, finding):
    app = open_study(page, carbon_dataset())
    assert finding in text_of(app.main)
    (section,) = workspace_of(finished(click(app, "Add to the report"))).sections
    assert finding in " ".join(section.paragraphs) and section.charts and section.tables


def test_without_carbon_data_the_page_says_what_to_add():
    assert "Set up carbon" in open_study("tradeoffs", tiny_dataset()).main.info[0].value


def test_a_setting_that_is_not_a_number_and_a_bad_range():
    app = open_study("sensitivity", carbon_dataset())
    app.selectbox(key="sensitivity setting").select("Carbon regime").run()
    assert "goes from Cap and trade to No carbon policy, the plan costs 60 more" in text_of(
        finished(app).main
    )
    app.selectbox(key="sensitivity setting").select("Service level").run()
    next(each for each in app.main.number_input if each.label == "To, %").set_value(150.0).run()
    assert "Service level cannot take" in app.main.error[0].value


def test_going_back_to_a_case_restores_its_data_settings_and_chosen_plan():
    app = open_study("tradeoffs", carbon_dataset())
    space = workspace_of(app)
    space.set_settings({"cap_change": -0.5})
    choice = finished(app.run()).selectbox(key="frontier point carbon")
    choice.select(choice.options[-1]).run()
    finished(click(app, "Adopt that plan")).switch_page("pages/award/awards.py").run()
    assert "**In use:** 1 t on the trade-off curve" in text_of(app.main)
    app.switch_page("pages/what_if/compare.py").run()
    app.main.text_input[0].set_value("Clean")
    assert "costs the same" not in text_of(finished(click(app, "Save case")).main)
    space.edit(tiny_dataset())
    space.set_settings({"omega": 3})
    assert "Against “Clean”, “This plan” costs 140 less" in text_of(app.run().main)
    finished(click(app, "Go back to it"))
    assert space.dataset == carbon_dataset()
    assert (space.problem.settings.cap_change, space.problem.settings.omega) == (-0.5, 0)
    assert space.adopted.plan.summary.total_emissions == pytest.approx(1)
    assert not workspace_of(finished(click(app, "Delete"))).saved_cases


def test_visitors_from_other_computers_cannot_name_a_scheduler(monkeypatch):
    option = st.get_option
    monkeypatch.setattr(st, "get_option", lambda key: "0.0.0.0" if key == "server.address" else option(key))
    app = finished(open_study("sensitivity", tiny_dataset()))
    assert "The award stands throughout" in text_of(app.main)
    assert "study scheduler" not in [box.key for box in app.text_input]


def test_the_scheduler_setting_sends_the_study_to_a_cluster():
    app = open_study("sensitivity", tiny_dataset())
    with local_cluster(1, processes=False) as running:
        app.text_input(key="study scheduler").set_value(running.scheduler_address).run()
        assert "The award stands throughout" in text_of(finished(app).main)
        assert running.scheduler.n_tasks >= 10
