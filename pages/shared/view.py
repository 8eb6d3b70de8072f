"""A part of a page that has an address of its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class View:
    script: str
    """From the project's root."""
    title: str
    address: str
    """Once released, it must open the same content for good."""
