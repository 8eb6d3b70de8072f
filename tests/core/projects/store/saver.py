"""A server that saves as fast as it can, and prints the name of each save once it is acknowledged."""

import random
import sys
import time
from itertools import count
from pathlib import Path

from core.projects.store.project import Project
from core.projects.store.user_store import UserStore


def content(name):
    """Large enough for several of the file's pages, so that a kill can come between them."""
    return random.Random(name).randbytes(6000).hex()


def save_for_ever(folder, server, seed):
    draws, project = random.Random(f"{server} {seed}"), Project(UserStore(Path(folder), "me"), "shared")
    for number in count():
        name = f"{server}{number}"
        while True:
            project.refresh()
            values = {f"case {name}": content(name), "count": (project.value("count") or 0) + 1}
            if project.save(project.state.changed(project.pointers(values))):
                break
        assert not project.failure, project.failure
        print(name, flush=True)
        time.sleep(draws.random() / 200)


if __name__ == "__main__":
    save_for_ever(*sys.argv[1:])
