"""Tasks that a worker process can import."""

import time
from pathlib import Path


def wait_for(path):
    while not Path(path).exists():
        time.sleep(0.01)
    return True
