"""The work that users keep: the store, and the project that a tab has open."""
