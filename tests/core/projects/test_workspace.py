import sqlite3
import stat
from contextlib import closing

import pytest

from core.analysis.studies.cases import SavedCase
from core.data.messages import InputError
from core.projects import entries
from core.projects.case import Data
from core.projects.store.state import MOST_STEPS, packed
from core.projects.store.user_store import Allowance, UserStore
from core.projects.workspace import Workspace
from core.reports.findings.finding import Finding
from core.solver.two_step import solve
from pages.projects import project_list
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
    return sorted(each.name for each in project_list.listed_projects(space))


def overwrite(space, entry, content):
    with closing(sqlite3.connect(space.store.database.path)) as link, link:
        query = "UPDATE parts SET content = ? WHERE key IN (SELECT part FROM entries WHERE name = ?)"
        assert link.execute(query, (content, entry)).rowcount


def test_a_later_visit_finds_everything(visit, space):
    space.save_case({"name": "Base"})
    space.set_settings({"omega": 7.3, "carbon_value": None})
    space.adopt(solve(space.problem), "Mine")
    space.keep("pinned", {"omega": 2})
    space.remember("columns", {"Menge": "demand"})
    later = visit()
    assert (later.title, later.dataset, case_names(later)) == ("Bids", tiny_dataset(), ["Base"])
    assert later.case.changes == {"omega": 7.3, "carbon_value": None}
    assert (later.adopted.label, later.adopted.plan.to_dict()) == ("Mine", space.adopted.plan.to_dict())
    assert (later.kept("pinned"), later.remembered("columns")) == ({"omega": 2}, {"Menge": "demand"})
    assert later.notices == []


def test_another_user_sees_and_reaches_none_of_it(visit, space):
    space.remember("columns", {"a": "b"})
    other = visit("another")
    assert other.is_sample and not project_names(other) and other.remembered("columns") is None
    with pytest.raises(InputError):
        other.open_project(space.project_id)
    project_list.delete(other, space.project_id)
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
    (first,) = [each for each in project_list.listed_projects(space) if each.name.startswith("Bids (until")]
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
    space.undo()
    assert case_names(space) == ["Base"]


def test_undo_is_bounded_and_so_is_what_it_stores(space):
    for units in range(1, MOST_STEPS + 5):
        space.edit(tiny_dataset(Demand=demand(units)))
    while space.next_undo:
        space.undo()
    assert space.problem.products.demand.sum() == 4
    space.edit(FIVE)
    assert space.store.database.read(lambda link: link.execute("SELECT count(*) FROM parts").fetchone()) == (
        4,
    )


def test_projects_are_renamed_copied_and_deleted_apart(visit, space):
    space.save_case({"name": "Base"})
    project_list.rename(space, space.project_id, "Spring")
    first = space.project_id
    project_list.copy(space, *project_list.listed_projects(space))
    space.use(Data.of(FIVE, "Autumn"), as_new_project=True)
    assert (project_names(space), space.saved_cases) == (["Autumn", "Copy of Spring", "Spring"], ())
    project_list.delete(space, first)
    project_list.delete(space, space.project_id)
    assert (space.name, space.dataset, case_names(space)) == ("Copy of Spring", tiny_dataset(), ["Base"])


def test_a_change_to_a_deleted_project_lands_in_no_other(visit, space):
    space.use(Data.of(FIVE, "Autumn"), as_new_project=True)
    project_list.delete(visit(), space.project_id)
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
    space.remember("secret", 1)
    space.store.database.back_up()
    assert b"Secret" in space.store.database.backup.read_bytes()
    project_list.erase(space)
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
    store = UserStore(tmp_path / "blocked" / "folder", "me")
    space = Workspace(store)
    space.load(tiny_dataset(), "Bids")
    space.use(Data.of(FIVE, "Other"), as_new_project=True)
    space.undo()
    assert space.title == "Bids" and "Not a directory" in space.storage_failure
    (tmp_path / "blocked").unlink()
    space.set_settings({"omega": 2})
    assert not space.storage_failure and Workspace(store).dataset == tiny_dataset()


def test_unstored_work_that_meets_another_tabs_is_kept_beside_it(visit, space):
    cramped = visit(allowance=Allowance(days=9, megabytes=0))
    cramped.edit(FIVE)
    assert "are full" in cramped.storage_failure
    space.edit(DEARER)
    cramped.store.allowance = None
    cramped.set_settings({"omega": 2})
    assert visit().dataset == FIVE
    space.refresh()
    assert (space.dataset, project_names(space)) == (DEARER, ["Bids", "Bids"])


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


def test_a_chosen_plan_and_its_sections_last_until_a_setting_changes(space):
    space.adopt(solve(space.problem), "Mine")
    space.add_section(Finding("Study", ""))
    space.add_section(Finding("Reasons", ""), this_plan_only=True)
    space.save_case({"name": "Base"})
    assert space.adopted and len(space.sections) == 2
    space.set_settings({"omega": 1})
    assert space.adopted is None
    assert [section.title for section in space.sections] == ["Study"]
    space.edit(FIVE)
    assert space.sections == ()
