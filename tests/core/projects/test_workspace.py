import json
import re
import sqlite3
import stat
from contextlib import closing
from datetime import date

import numpy as np
import pandas as pd
import pytest
from plotly.graph_objects import Bar, Figure

from core.analysis.studies.cases import SavedCase
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.samples.catalog import SAMPLES
from core.projects import entries, library
from core.projects.adopted import Adopted
from core.projects.answers import says_the_same
from core.projects.case import Data
from core.projects.store.state import MOST_STEPS, packed
from core.projects.store.user_store import Allowance, UserStore
from core.projects.workspace import Workspace
from core.reading.files import read_dataset
from core.reports.findings.finding import Chart, Finding
from core.solver.two_step import solve
from tests.released.writing import remember
from tests.tiny import demand, offer, row, tiny_dataset

FIVE, DEARER = tiny_dataset(Demand=demand(5)), tiny_dataset(Offers=[offer("Cheap", 77)])


@pytest.fixture
def visit(tmp_path):
    """A new tab, which knows no more than another server would."""

    def opened(owner="me", allowance=None):
        entries._data.clear()
        entries._plans.clear()
        return Workspace(UserStore(tmp_path, owner, allowance))

    return opened


@pytest.fixture
def space(visit):
    opened = visit()
    opened.load(tiny_dataset(), "Bids")
    return opened


def case_names(space):
    return [record["name"] for record in space.saved_cases]


def project_names(space):
    return sorted(each.name for each in library.listed_projects(space.store))


def stored_data(space):
    return {
        each.name: Workspace(space.store, each.id).dataset for each in library.listed_projects(space.store)
    }


def overwrite(space, entry, content):
    with closing(sqlite3.connect(space.store.database.path)) as link, link:
        query = "UPDATE parts SET content = ? WHERE key IN (SELECT part FROM entries WHERE name = ?)"
        assert link.execute(query, (content, entry)).rowcount


def test_a_later_visit_finds_everything(visit, space):
    space.save_case({"name": "Base"})
    space.set_settings({"omega": 7.3, "carbon_value": None})
    space.adopt(solve(space.problem), "Mine")
    space.keep("pinned", {"omega": 2})
    remember(space.store, "columns", {"Menge": "demand"})
    later = visit()
    assert (later.title, later.dataset, case_names(later)) == ("Bids", tiny_dataset(), ["Base"])
    assert later.case.changes == {"omega": 7.3, "carbon_value": None}
    assert (later.adopted.label, later.adopted.plan.to_dict()) == ("Mine", space.adopted.plan.to_dict())
    assert (later.kept("pinned"), later.remembered("columns")) == ({"omega": 2}, {"Menge": "demand"})
    assert later.notices == []


def test_another_user_sees_and_reaches_none_of_it(visit, space):
    remember(space.store, "columns", {"a": "b"})
    other = visit("another")
    assert other.is_sample and not project_names(other) and other.remembered("columns") is None
    with pytest.raises(InputError):
        other.open_project(space.project_id)
    other.delete_project(space.project_id)
    assert visit().title == "Bids"


def test_two_servers_keep_each_others_cases_and_data(visit, space):
    second = visit()
    space.save_case({"name": "One"})
    second.edit(FIVE, "Bids, with more")
    space.save_case({"name": "Two"})
    assert "Another tab has changed the data (Change Demand)" in space.notices[0]
    assert (case_names(visit()), visit().dataset) == (["One", "Two"], FIVE)


def test_edits_of_different_sheets_are_both_kept_and_of_the_same_sheet_clash(visit, space):
    second, third = visit(), visit()
    space.edit(FIVE)
    second.edit(DEARER)
    with pytest.raises(InputError, match="Another tab has just changed Demand"):
        third.edit(tiny_dataset(Demand=demand(6)))
    assert visit().dataset == tiny_dataset(Demand=demand(5), Offers=[offer("Cheap", 77)])


def test_two_tabs_that_save_under_one_name_keep_both(visit, space):
    second = visit()
    space.save_case({"name": "Base", "n": 1})
    second.save_case({"name": "Base", "n": 2})
    assert visit().saved_cases == ({"name": "Base", "n": 1}, {"name": "Base (2)", "n": 2})


def test_a_second_round_keeps_the_saved_cases_and_the_first_round(visit, space):
    space.save_case({"name": "Round 1"})
    space.keep("placed", [1])
    space.set_settings({"omega": 3})
    space.load(DEARER, "Round 2", saved_cases=[{"name": "Round 1"}, {"name": "From the pack"}])
    assert (case_names(space), space.case.changes) == (["Round 1", "From the pack"], {})
    assert space.kept("placed") is None
    earlier = visit()
    (first,) = [each for each in library.listed_projects(space.store) if each.name.startswith("Bids (until")]
    earlier.open_project(first.id)
    space.undo()
    for each in (earlier, space):
        assert (each.dataset, each.kept("placed"), each.case.changes) == (tiny_dataset(), [1], {"omega": 3})
        assert case_names(each) == ["Round 1"]


def test_replacing_the_data_names_what_went_with_it(space):
    ruled = {"Rules": [row(rule="max share", value=0.9)]}
    space.edit(tiny_dataset({"demand swing": 0.1}, **ruled))
    space.load(tiny_dataset(**ruled), "Round 2")
    (notice,) = space.notices
    assert notice.startswith("Your earlier swings or scenarios went with the earlier data.")
    space.load(tiny_dataset(**ruled), "Round 3")
    assert space.notices == [notice]


def test_undo_and_redo_name_the_change_and_survive_a_restart(visit, space):
    space.edit(FIVE, change="Need five", settings={"omega": 2}, values={"placed": 1})
    space.set_settings({"weight_cost": 9})
    space.save_case({"name": "Since"})
    later = visit()
    assert (later.next_undo.name, later.next_undo.sheets) == ("Need five", ("Demand",))
    later.undo()
    assert (later.dataset, later.case.changes, later.kept("placed")) == (
        tiny_dataset(),
        {"weight_cost": 9},
        None,
    )
    latest = visit()
    assert (latest.next_undo, latest.next_redo.name, case_names(latest)) == (None, "Need five", ["Since"])
    latest.redo()
    assert (latest.dataset, latest.problem.settings.omega, latest.kept("placed")) == (FIVE, 2, 1)


def test_undo_takes_back_only_the_change_that_it_named(visit, space):
    space.edit(FIVE, change="Mine")
    visit().edit(DEARER)
    space.undo()
    assert space.dataset == DEARER and "“Mine” was left as it is" in space.notices[-1]


def test_deleting_a_case_can_be_undone(space):
    space.save_case({"name": "Base"})
    space.delete_case("Base")
    assert not space.saved_cases
    space.save_case({"name": "Base", "is_later": True})
    space.undo()
    assert space.saved_cases == ({"name": "Base", "is_later": True}, {"name": "Base (2)"})


def test_undo_is_bounded_and_so_is_what_it_stores(space):
    for units in range(1, MOST_STEPS + 5):
        space.edit(tiny_dataset(Demand=demand(units)))
    while space.next_undo:
        space.undo()
    assert space.problem.products.demand.sum() == 4
    space.edit(FIVE)
    (parts,) = space.store.database.read(lambda link: link.execute("SELECT count(*) FROM parts").fetchone())
    assert parts == 5, "the data and its description, before and after, and the record of changes"


def test_projects_are_renamed_copied_and_deleted_apart(visit, space):
    space.save_case({"name": "Base"})
    library.rename(space.store, space.project_id, "Spring")
    first = space.project_id
    library.copy(space.store, *library.listed_projects(space.store))
    space.use(Data.of(FIVE, "Autumn"), as_new_project=True)
    assert (project_names(space), space.saved_cases) == (["Autumn", "Copy of Spring", "Spring"], ())
    space.delete_project(first)
    space.delete_project(space.project_id)
    assert (space.name, space.dataset, case_names(space)) == ("Copy of Spring", tiny_dataset(), ["Base"])


def test_a_change_to_a_deleted_project_lands_in_no_other(visit, space):
    space.use(Data.of(FIVE, "Autumn"), as_new_project=True)
    visit().delete_project(space.project_id)
    space.edit(DEARER)
    assert "“Autumn” has been deleted" in space.notices[0]
    assert visit().dataset == tiny_dataset()


def test_two_tabs_on_a_first_visit_share_the_sample(visit):
    first, second = visit(), visit()
    first.set_settings({"omega": 3})
    second.set_settings({"weight_cost": 9})
    assert visit().case.changes == {"omega": 3, "weight_cost": 9}


def test_erasing_leaves_no_trace_in_private_files(space, tmp_path):
    space.save_case({"name": "Secret"})
    remember(space.store, "secret", 1)
    space.store.database.back_up()
    assert b"Secret" in space.store.database.backup.read_bytes()
    space.erase()
    assert space.is_sample and not space.next_undo
    for file in tmp_path.iterdir():
        assert b"ecret" not in file.read_bytes() and stat.S_IMODE(file.stat().st_mode) == 0o600


def test_damaged_data_spares_the_saved_cases_and_theirs_stands_in(visit, space):
    space.save_case(SavedCase.of("Base", "Bids", space.dataset, solve(space.problem)).to_record())
    overwrite(space, "data", b"broken")
    later = visit()
    later.set_settings({"omega": 2})
    assert "the data of the saved case “Base”" in later.notices[0]
    assert (visit().dataset, case_names(visit())) == (tiny_dataset(), ["Base"])


def test_a_damaged_case_spares_the_others(visit, space):
    for name in "AB":
        space.save_case({"name": name, "whole": True})
    overwrite(space, "case A", b"broken")
    visit().set_settings({"omega": 2})
    assert visit().saved_cases == ({"name": "A"}, {"name": "B", "whole": True})


def test_stored_data_that_no_longer_passes_opens_to_be_put_right(visit, space):
    record = space.case.data.to_record()
    record["tables"]["Offers"][0]["price"] = -1
    overwrite(space, "data", packed(record))
    later = visit()
    assert not later.is_whole and "negative" in str(later.case.data.faults[0])
    later.edit(FIVE)
    assert later.is_whole


def test_work_stays_in_memory_while_it_cannot_be_stored_and_is_stored_later(tmp_path):
    (tmp_path / "blocked").touch()
    space = Workspace(UserStore(tmp_path / "blocked" / "folder", "me"))
    space.load(tiny_dataset(), "Bids")
    space.use(Data.of(FIVE, "Other"), as_new_project=True)
    assert "Not a directory" in space.storage_failure
    (tmp_path / "blocked").unlink()
    space.refresh()
    assert not space.storage_failure and stored_data(space) == {"Bids": tiny_dataset(), "Other": FIVE}


@pytest.mark.parametrize("as_new_project", [False, True])
def test_an_upload_on_a_full_disk_overwrites_nothing_once_there_is_room(space, as_new_project):
    space.store.allowance = Allowance(days=9, megabytes=0)
    space.edit(DEARER)
    space.use(Data.of(FIVE, "Other"), as_new_project=as_new_project)
    space.store.allowance = None
    space.set_settings({"omega": 2})
    names = ("Bids", "Other") if as_new_project else (f"Bids (until {date.today():%d %b %Y})", "Bids")
    assert stored_data(space) == dict(zip(names, (DEARER, FIVE), strict=True))


def test_unstored_work_that_meets_another_tabs_is_kept_beside_it(visit, space):
    cramped = visit(allowance=Allowance(days=9, megabytes=0))
    cramped.edit(FIVE)
    assert "are full" in cramped.storage_failure
    space.edit(DEARER)
    cramped.store.allowance = None
    cramped.set_settings({"omega": 2})
    assert stored_data(space) == {"Bids": DEARER, "Bids (2)": FIVE}
    assert cramped.notices[-1].endswith("this tab is now on “Bids (2)”.")


@pytest.mark.parametrize("is_backed_up", [False, True])
@pytest.mark.parametrize("share_left", [0, 0.1, 0.5, 0.9])
def test_a_tab_puts_back_what_a_store_that_was_cut_short_has_lost(visit, space, is_backed_up, share_left):
    database, second = space.store.database, visit()
    if is_backed_up:
        database.back_up()
    space.edit(FIVE, change="Need five")
    whole = database.path.read_bytes()
    database.path.write_bytes(whole[: int(len(whole) * share_left)])
    for tab in (second, space, second):
        tab.refresh()
    assert space.dataset == second.dataset == FIVE and not any(
        "Another tab" in each for each in space.notices
    )
    later = visit()
    assert (later.dataset, project_names(later)) == (FIVE, ["Bids"])
    later.undo()
    assert later.dataset == tiny_dataset()


def test_a_change_made_on_the_backup_and_a_lost_one_are_both_kept(visit, space):
    space.store.database.back_up()
    space.edit(FIVE)
    space.store.database.path.write_bytes(b"")
    visit().edit(DEARER)
    space.refresh()
    assert stored_data(space) == {"Bids": DEARER, "Bids (2)": FIVE}


def test_no_two_projects_have_one_name_and_other_files_do_not_rename_one(space):
    space.use(Data.of(FIVE, "Bids"), as_new_project=True)
    with pytest.raises(InputError, match="Another project is called “bids”"):
        library.rename(space.store, space.project_id, "bids")
    space.edit(DEARER, "Bids, with more")
    for _ in range(2):
        space.load(FIVE, "plan.xlsx")
    assert space.name == "Bids (2)" and len(set(project_names(space))) == 4


def test_a_tab_keeps_its_project_or_says_that_it_has_gone(visit, space):
    first = space.project_id
    space.use(Data.of(FIVE, "Other"), as_new_project=True)
    assert Workspace(space.store, first).name == "Bids"
    space.delete_project(first)
    assert "so “Other” is open" in Workspace(space.store, first).notices[0]


def test_a_list_of_needs_is_a_project_before_any_bid_is_in(visit, space):
    space.load(Dataset.of({"Demand": demand(5)}), "Need")
    assert not visit().is_whole and visit().case.data.contents.startswith("a list of what you need")
    with pytest.raises(InputError, match="negative"):
        space.edit(Dataset.of({"Demand": demand(-5)}))


def test_each_value_keeps_its_source_cell_over_a_restart(visit, space):
    read = read_dataset([SAMPLES[0].path])
    space.load(read, "Read")
    for sheet, rows in visit().dataset.tables.items():
        assert [row.places for row in rows] == [row.places for row in read.rows(sheet)]
    assert read.rows("Offers")[1].places["price"].row > 1


def test_the_record_of_changes_has_the_figures_and_outlasts_undo(visit):
    space = visit("login buyer1")
    space.load(tiny_dataset(), "Bids")
    space.edit(tiny_dataset(Offers=[offer("Cheap", 9.5), offer("New", 11)]), change="Second round")
    for omega in (1, 2, 3):
        space.set_settings({"omega": omega})
    space.undo()
    changes = visit("login buyer1").changes
    assert [each.what for each in changes] == [
        "Start from Bids",
        "Second round",
        "Move the sliders",
        "Undo: Second round",
    ]
    assert changes[1].details == (
        "Offers (Cheap, Bolt): price 10 → 9.5",
        "Offers (Dear, Bolt): removed; price 12",
        "Offers (New, Bolt): added; price 11",
    )
    assert changes[2].details[0].endswith(": 0 → 3")
    assert {(each.who, each.when.date()) for each in changes} == {("buyer1", date.today())}
    space.edit(tiny_dataset(Demand=demand(*range(12))))
    assert space.changes[-1].details == ("Demand: 1 row changed and 11 rows added",)


def test_bad_data_or_a_bad_setting_changes_nothing(visit):
    space = visit()
    before = space.case
    with pytest.raises(InputError):
        space.load(tiny_dataset(Offers=[offer("Cheap", -1)]), "Bad")
    with pytest.raises(InputError):
        space.edit(FIVE, settings={"omega": -1})
    assert space.case is before and not space.next_undo and not project_names(space)


def test_an_edit_keeps_the_panel_unless_it_edits_that_setting(space):
    space.set_settings({"omega": 3, "weight_cost": 9})
    space.edit(tiny_dataset({"omega": 11}))
    assert (space.problem.settings.omega, space.problem.settings.weight_cost) == (11, 9)
    space.undo()
    assert space.problem.settings.omega == 3


def test_a_setting_that_new_data_cannot_serve_is_reset_with_a_notice(visit):
    space, capped = visit(), {"settings": {"regime": "hard cap"}, "Carbon": [row(cap=5)]}
    space.load(tiny_dataset(**capped, Market=[row(buy_price=9)]), "Bids")
    space.set_settings({"regime": "tax", "omega": 2})
    space.edit(tiny_dataset(**capped))
    assert (space.problem.settings.regime, space.problem.settings.omega) == ("hard cap", 2)
    assert "Carbon regime" in space.notices[0]


@pytest.mark.parametrize(
    "change",
    [
        lambda space: space.edit(tiny_dataset(Rules=[row(rule="max share", value=0.9)])),
        lambda space: space.edit(FIVE, plan=lambda problem: None),
        lambda space: space.set_settings({"omega": 1}),
        lambda space: space.load(FIVE, "Other"),
    ],
)
def test_a_chosen_plan_goes_only_with_a_notice_and_undo_brings_it_back_with_its_case(visit, space, change):
    space.adopt(solve(space.problem), "Mine")
    chosen_for = space.revision
    change(space)
    assert space.adopted is None and "plan" in space.notices[0] and "Undo" in space.notices[0]
    space.set_settings({"weight_cost": 9})
    later = visit()
    later.undo()
    assert (later.adopted.label, later.changed_since(chosen_for)) == ("Mine", [])
    later.undo()
    assert later.adopted is None


def test_a_chosen_plan_that_follows_demand_is_the_same_after_a_restart(visit, space):
    settings = {"firm periods": 1, "demand swing": 0.2, "omega": 5, "regime": "tax", "carbon price": 50}
    space.edit(tiny_dataset(settings, Demand=demand(100, 100), Offers=[offer("Cheap", 10, emission=0.01)]))
    space.adopt(plan := solve(space.problem), "Mine")
    assert plan.outcome.decisions.following.any()
    assert visit().adopted.plan.to_dict() == plan.to_dict()


def test_new_data_and_its_plan_are_one_step(visit, space):
    space.set_settings({"omega": 3})
    space.edit(FIVE, plan=lambda problem: Adopted(solve(problem), "Kept"))
    later = visit()
    assert (later.adopted.plan.summary.expected_cost, space.adopted.plan.problem.settings.omega) == (50, 3)
    later.undo()
    assert (later.adopted, later.dataset, space.notices) == (None, tiny_dataset(), [])
    later.redo()
    assert later.adopted.label == "Kept"


def test_an_answer_is_stored_whole_and_says_when_it_is_out_of_date(visit, space):
    table = pd.DataFrame({"Name": ["=A", None], "Cost": [1.5, np.nan], "Lots": pd.array([1, None], "Int64")})
    table.attrs = {"money": ["Cost"]}
    chart = Chart("Risk", Figure(Bar(x=["a"], y=np.array([0.4]))), "About", "spread")
    finding = Finding("Stress", "Over the cap in 0.4 %.", ["More"], [chart], {"Draws": table}, ["How"])
    space.answers.add(finding, "pages/what_if/stress.py")
    (answer,) = visit().answers.all()
    pd.testing.assert_frame_equal(answer.finding.tables["Draws"], table)
    assert says_the_same(answer.finding, finding) and answer.finding.tables["Draws"].attrs == table.attrs
    assert json.loads(answer.finding.charts[0].figure.to_json()) == json.loads(chart.figure.to_json())
    assert (answer.outdated_by, space.sections[0].lead) == ((), finding.lead)

    space.set_settings({"omega": 20})
    assert re.match("Out of date: .* before a change to Cost of unmet demand", visit().sections[0].lead)
    space.set_settings({"omega": 0})
    space.edit(FIVE)
    assert space.answers.find("Stress").outdated_by == ("the data",)
    space.undo()
    assert space.answers.find("Stress").outdated_by == ()
    space.adopt(solve(space.problem), "Mine")
    assert space.answers.find("Stress").outdated_by == ("the chosen plan",)
