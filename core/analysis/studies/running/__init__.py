"""Where a study's tasks run: on this machine's cores or on a cluster, with progress and a way to stop."""
