"""A tab of a page, with an address of its own."""

from collections.abc import Callable
from dataclasses import dataclass

from core.problem.problem import Problem


@dataclass(frozen=True)
class View:
    script: str
    """From the project's root."""
    title: str
    address: str
    """Once released, it must open the same content for good."""
    lacking: Callable[[Problem], str | None] | None = None
    """Why the data has nothing for this view, if so. It then has no tab, and its address says that."""
    needs_plan: bool = True
    """Without, it also opens on data that is faulty or makes no problem yet."""
    has_panel: bool = True
    former_addresses: tuple[str, ...] = ()
    """Those of released pages whose content has moved here."""
