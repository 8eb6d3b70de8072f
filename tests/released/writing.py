"""Writes to a store what only an earlier release did."""

from core.projects.store.state import packed


def remember(store, name, value):
    def write(link):
        link.execute("INSERT OR IGNORE INTO owners VALUES (?, NULL, ?)", (store.owner, store.expiry()))
        link.execute("REPLACE INTO remembered VALUES (?, ?, ?)", (store.owner, name, packed(value)))

    store.database.write(write)
