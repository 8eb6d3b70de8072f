"""One part of a report or plan pack."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure


@dataclass(frozen=True, eq=False)
class Section:
    """All text is plain. The plan pack leaves out the figures."""

    title: str
    paragraphs: Sequence[str] = ()
    figures: Sequence["Figure"] = ()
    tables: Mapping[str, "DataFrame"] = field(default_factory=dict)
