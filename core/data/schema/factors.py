"""The built-in emission factors, from which footprints are estimated."""

from dataclasses import dataclass
from typing import Literal

Use = Literal["material", "transport", "sector"]

UK_GOVERNMENT = "UK government greenhouse gas conversion factors 2025"
US_EPA = "US EPA Supply Chain Greenhouse Gas Emission Factors v1.3 (with margins, in dollars of 2022)"
UNITS: dict[Use, str] = {
    "material": "t CO₂e per t",
    "transport": "kg CO₂e per tonne-km",
    "sector": "kg CO₂e per USD",
}
DEFAULT_TRANSPORT = "road"


@dataclass(frozen=True)
class Factor:
    """In the unit that `UNITS` gives for its use."""

    name: str
    use: Use
    primary: float
    recycled: float
    source: str


# fmt: off
# New and recycled. Steel and aluminium are the source's figures for cans.
_MATERIALS: dict[str, tuple[float, ...]] = {
    "steel": (2.86, 1.82), "aluminium": (9.12, 1.00), "construction metals": (3.82, 1.64),
    "plastics": (3.17, 1.58), "HDPE": (3.10, 1.77), "LDPE": (2.97, 1.10), "PET": (3.86, 2.21),
    "polypropylene": (2.58, 1.31), "polystyrene": (4.38, 2.67), "PVC": (2.94, 1.85),
    "board": (1.20, 1.10), "paper": (1.35, 1.05), "wood": (0.27,), "glass": (1.40, 0.82),
    "concrete": (0.119, 0.0032), "asphalt": (0.039, 0.029), "aggregates": (0.0078, 0.0032),
    "mineral oil": (1.40, 0.68), "clothing": (22.3,), "food and drink": (3.70,),
    "small electrical items": (5.65,), "large electrical items": (3.27,), "IT equipment": (24.9,),
    "lithium batteries": (6.31,),
}
_TRANSPORT = {"road": 0.102, "rail": 0.028, "sea": 0.016, "air": 0.899}
_SECTORS = {
    "iron and steel": 0.79, "primary aluminium": 1.02, "copper products": 0.33, "iron castings": 0.37,
    "machined parts": 0.28, "fasteners": 0.25, "pumps": 0.22, "motors": 0.15, "semiconductors": 0.22,
    "computers": 0.06, "vehicle parts": 0.27, "resins": 1.05, "inorganic chemicals": 1.01,
    "organic chemicals": 1.18, "fertiliser": 1.14, "medicines": 0.10, "medical supplies": 0.14, "paint": 0.29,
    "cleaning products": 0.36, "plastic products": 0.37, "rubber products": 0.34, "fabric": 0.51,
    "cement": 3.92, "ready-mix concrete": 0.61, "road building": 0.26, "buildings": 0.22, "sawn wood": 0.26,
    "boxes": 0.48, "meat": 1.12, "milk": 0.80, "vegetables": 0.63, "other food": 0.40,
    "office supplies": 0.27,
}
# fmt: on

BUILT_IN_FACTORS = (
    *(Factor(name, "material", both[0], both[-1], UK_GOVERNMENT) for name, both in _MATERIALS.items()),
    *(Factor(name, "transport", each, each, UK_GOVERNMENT) for name, each in _TRANSPORT.items()),
    *(Factor(name, "sector", each, each, US_EPA) for name, each in _SECTORS.items()),
)
