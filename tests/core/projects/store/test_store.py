import random
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from core.projects.store.database import StoreError, file_address
from core.projects.store.project import Project
from core.projects.store.user_store import Allowance, UserStore
from tests.core.projects.store.saver import content

DAY = 86400
YEAR = Allowance(days=365, megabytes=10)


def saved(store, id, **values):
    project = opened(store, id)
    assert project.save(project.state.changed(project.pointers(values))) and not project.failure


def opened(store, id):
    project = Project(store, id)
    project.refresh()
    return project


@pytest.mark.parametrize("seed", range(3))
def test_two_servers_save_at_once_and_one_is_killed_yet_every_acknowledged_save_is_there(tmp_path, seed):
    draws, acknowledged = random.Random(seed), []

    def server(name):
        command = [sys.executable, "-m", "tests.core.projects.store.saver", tmp_path, name, str(seed)]
        return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=Path(__file__).parents[4])

    def hear(process, saves):
        acknowledged.extend(next(process.stdout).strip() for _ in range(saves))

    with server("a") as doomed, server("b") as survivor:
        try:
            hear(survivor, 5)
            hear(doomed, draws.randint(10, 25))
            time.sleep(draws.random() / 50)
            doomed.kill()
            acknowledged += doomed.stdout.read().split()
            store = UserStore(tmp_path, "me")
            so_far = sum(name.startswith("case b") for name in opened(store, "shared").state.entries)
            hear(survivor, so_far + 5)
        finally:
            doomed.kill()
            survivor.kill()
        acknowledged += survivor.stdout.read().split()
    project = opened(store, "shared")
    assert all(project.value(f"case {name}") == content(name) for name in acknowledged)
    assert project.value("count") == len(project.names("case ")), "a save is whole, or not there at all"
    assert store.visit() == [], "nothing needed repair"


def test_a_save_made_on_an_outdated_state_is_turned_away(tmp_path):
    store = UserStore(tmp_path, "me")
    saved(store, "one", a=1)
    late = opened(store, "one")
    saved(store, "one", b=2)
    assert not late.save(late.state.changed(late.pointers({"c": 3})))
    assert list(opened(store, "one").state.entries) == ["a", "b"]


def overwritten(start, length):
    def damage(path):
        whole = path.read_bytes()
        first = int(start * len(whole)) // 4096 * 4096
        path.write_bytes(whole[:first] + b"\xa5" * length + whole[first + length :])

    return damage


DAMAGE = {
    "header": overwritten(0, 100),
    "tables": overwritten(0.1, 8 * 4096),
    "parts": overwritten(0.6, 4 * 4096),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[: path.stat().st_size // 2]),
    "emptied": lambda path: path.write_bytes(b""),
    "deleted": Path.unlink,
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_store_is_made_again_from_its_backup_and_says_so(tmp_path, damage):
    store, values = UserStore(tmp_path, "me"), {name: content(name) for name in "abcdefghijklmnopqrst"}
    saved(store, "one", **values)
    store.database.back_up()
    DAMAGE[damage](store.database.path)
    store.database.back_up()
    project = opened(store, "one")
    assert {name: project.value(name) for name in values} == values
    saved(store, "one", more=1)
    assert "found damaged" in store.visit()[0] and not store.visit()


def test_what_is_newer_than_the_backup_is_salvaged(tmp_path):
    store = UserStore(tmp_path, "me")
    saved(store, "one", gone=1, filler=content("a") * 3)
    store.database.back_up()
    saved(store, "one", gone=None, new=2)
    with closing(sqlite3.connect(store.database.path)) as link:
        (page,) = link.execute("SELECT rootpage FROM sqlite_master WHERE name = 'notices'").fetchone()
    with store.database.path.open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xa5" * 4096)
    store.database.back_up()
    assert store.visit()
    project = opened(store, "one")
    assert (project.value("gone"), project.value("new")) == (None, 2)
    assert len(list(tmp_path.glob("work.damaged-*"))) == 1


def test_a_network_path_has_an_address_that_sqlite_takes(tmp_path):
    assert file_address(PureWindowsPath(r"\\files\team #1\work")) == "file:////files/team%20%231/work"
    assert file_address(PureWindowsPath(r"C:\work")) == "file:///C:/work"
    # On Linux, the same name with two slashes in front is a local file.
    sqlite3.connect(file_address(PureWindowsPath(f"/{tmp_path}/work")), uri=True).close()
    assert (tmp_path / "work").exists()


def test_a_store_of_a_newer_version_is_left_alone(tmp_path):
    store = UserStore(tmp_path, "me")
    saved(store, "one", a=1)
    with closing(sqlite3.connect(store.database.path)) as link:
        link.execute("PRAGMA user_version = 99")
    before = store.database.path.read_bytes()
    with pytest.raises(StoreError, match="newer version"):
        store.visit()
    assert store.database.path.read_bytes() == before


def test_only_a_shared_server_lets_work_expire_and_each_visit_renews_it(tmp_path, monkeypatch):
    own, regular, gone = (
        UserStore(tmp_path, "own"),
        UserStore(tmp_path, "regular", YEAR),
        UserStore(tmp_path, "gone", YEAR),
    )
    for store in (own, regular, gone):
        saved(store, store.owner, a=1)
    start = time.time()

    def kept_after(days):
        monkeypatch.setattr(time, "time", lambda: start + days * DAY)
        regular.visit()
        return [store.owner for store in (own, regular, gone) if store.projects()]

    assert kept_after(364) == ["own", "regular", "gone"]
    assert kept_after(366) == kept_after(700) == ["own", "regular"]
