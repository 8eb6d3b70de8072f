"""Every setting, declared once, and the values in force."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from .column import Column, UnsuitableValue

SettingValue = float | str | bool | None
Regime = Literal["trade", "penalty", "tax", "hard cap", "none"]
REGIMES: tuple[Regime, ...] = ("trade", "penalty", "tax", "hard cap", "none")


@dataclass(frozen=True)
class Slider:
    low: float
    high: float
    step: float

    @property
    def stops(self) -> list[float]:
        count = round((self.high - self.low) / self.step)
        return [round(self.low + place * self.step, 10) + 0.0 for place in range(count + 1)]


@dataclass(frozen=True)
class Setting:
    column: Column
    label: str
    """What the buyer reads beside the control."""
    slider: Slider | None = None
    paper_default: SettingValue = None
    paper_slider: Slider | None = None

    @property
    def key(self) -> str:
        """The name in code, in JSON and on the command line."""
        return self.column.name.replace(" ", "_")

    def default(self, model: str) -> SettingValue:
        if model == "paper" and self.paper_default is not None:
            return self.paper_default
        return self.column.default

    def slider_for(self, model: str) -> Slider | None:
        return self.paper_slider if model == "paper" and self.paper_slider else self.slider

    def parse(self, value: object) -> SettingValue:
        """Like `Column.parse`, and also takes a number as text, such as "0.2" or "20%"."""
        if self.column.default is None and str(value).strip().casefold() in ("", "none"):
            return None
        if self.column.kind == "number" and isinstance(value, str):
            text = value.strip()
            try:
                value = float(text[:-1]) / 100 if text.endswith("%") else float(text)
            except ValueError:
                raise UnsuitableValue(
                    f"The {self.column.name} “{text}” is not a number.", "Type a number, such as 0.5."
                ) from None
        return self.column.parse(value)


def _weight(goal: str, label: str, default: float) -> Setting:
    help = f"How much {label} counts beside the other two priorities."
    column = Column(f"weight {goal}", help, default=default, maximum=1e6)
    return Setting(column, f"Priority of {label}", Slider(0, 10, 0.5), paper_default=1.0)


def _change(name: str, label: str, help: str, slider: Slider, paper_slider: Slider) -> Setting:
    column = Column(name, help, unit="fraction", default=0.0, minimum=-1, maximum=1000)
    return Setting(column, label, slider, paper_slider=paper_slider)


def _swing(name: str, label: str, what: str) -> Setting:
    help = f"How far {what} may be lower or higher. It gives data with one scenario a Low and a High one."
    return Setting(Column(name, help, unit="fraction", default=0.0, maximum=1), label, Slider(0, 0.5, 0.01))


# fmt: off
_DECLARED = (
    Setting(Column("model", "Practical gives a plan you can sign; paper reproduces the study.", kind="choice",
                   choices=("practical", "paper"), default="practical"), "Model"),
    Setting(Column("omega", "Higher orders more and earlier, so that you run short less often.",
                   default=5.0, maximum=1e6, other_names=("ω",)),
            "Cost of unmet demand (ω)", Slider(0, 20, 0.25), 50.0, Slider(0, 100, 1)),
    Setting(Column("lambda cost", "Higher favours suppliers whose cost is steady across scenarios.",
                   default=0.5, maximum=1e6, other_names=("λ1", "lambda1", "lambda 1")),
            "Caution on cost swings (λ₁)", Slider(0, 5, 0.1), 15.0, Slider(0, 30, 0.5)),
    Setting(Column("lambda carbon", "Higher favours plans whose emissions are steady across scenarios.",
                   default=0.5, maximum=1e6, other_names=("λ2", "lambda2", "lambda 2")),
            "Caution on carbon swings (λ₂)", Slider(0, 20, 0.5), 15.0, Slider(0, 30, 0.5)),
    _swing("demand swing", "Demand may be off by", "demand"),
    _swing("price swing", "Prices may be off by", "prices"),
    _swing("emission swing", "Estimated footprints may be off by", "estimated footprints"),
    _weight("cost", "cost", 3.0),
    _weight("carbon", "carbon", 1.0),
    _weight("green", "green score", 1.0),
    Setting(Column("carbon value", "What avoiding a tonne is worth to us; replaces the priority of carbon.",
                   unit="money", per="tonne", default_text="none"), "Our own value of a tonne"),
    Setting(Column("regime", "The carbon policy that applies to us.", kind="choice", choices=REGIMES,
                   default="trade"), "Carbon regime"),
    Setting(Column("cap", "The cap for the whole plan, in place of the Carbon sheet's.", unit="tonnes",
                   default_text="none"), "Cap for the whole plan"),
    Setting(Column("carbon price", "To buy and to sell, in place of the Market sheet's quotes.", unit="money",
                   per="tonne", default_text="none"), "Carbon price", Slider(0, 500, 5)),
    Setting(Column("cap covers", "Our own emissions, or all: those of suppliers and their trucks too.",
                   kind="choice", choices=("own", "all"), default="own"), "What counts against the cap"),
    _change("cap change", "Carbon cap", "Raises or cuts the allowances granted in every period.",
            Slider(-1, 0.5, 0.05), Slider(-1, 0.5, 0.05)),
    _change("buy price change", "Allowance buy price", "Moves the price that we pay for a tonne.",
            Slider(-0.5, 4, 0.05), Slider(-0.5, 0.5, 0.05)),
    _change("sell price change", "Allowance sell price", "Moves the price that we get for a spare tonne.",
            Slider(-1, 4, 0.05), Slider(-0.5, 0.5, 0.05)),
    Setting(Column("banking", "Keep spare allowances for later periods.", kind="yes/no", default=False),
            "Bank allowances"),
    Setting(Column("opening allowances", "Allowances held before the first period.", unit="tonnes",
                   default=0.0), "Opening allowances"),
    Setting(Column("service level", "The least share of expected demand that the orders cover.",
                   unit="fraction", default=1.0, maximum=1), "Service level", Slider(0.5, 1, 0.01)),
    Setting(Column("interest rate", "Growth in each period of money given without a period.", unit="fraction",
                   default=0.0, minimum=-0.5, maximum=1), "Interest rate", Slider(0, 0.05, 0.001)),
    Setting(Column("whole units", "Order whole units only.", kind="yes/no", default=True), "Whole units",
            paper_default=False),
    Setting(Column("currency", "The plan's currency, such as EUR.", kind="name", default_text="none"),
            "Currency"),
    Setting(Column("cost of capital", "What money costs us a year. It gives a value to paying later.",
                   unit="fraction", default=0.0, maximum=1), "Cost of capital", Slider(0, 0.25, 0.005)),
    Setting(Column("firm periods", "Orders placed in this many first periods are firm; later ones follow "
                   "demand.", unit="periods", whole=True, default_text="all orders are firm"),
            "Orders are firm for"),
    Setting(Column("border charge", "Charge the EU's border carbon price (CBAM) on imports.", kind="yes/no",
                   default=False), "EU border charge"),
    Setting(Column("year", "The year of periods without dates, for the border charge.", whole=True,
                   minimum=2000, maximum=2100, default_text="none"), "Year of the imports"),
    Setting(Column("other imports", "Tonnes a year of covered goods that we import besides this plan.",
                   default=0.0), "Other imports, in tonnes a year"),
)
# fmt: on

SETTING_DECLARATIONS = {setting.key: setting for setting in _DECLARED}
_BY_ANY_NAME = {
    name: setting for setting in _DECLARED for name in (setting.column.name, *setting.column.other_names)
}


def find_setting(name: str) -> Setting | None:
    """The setting of that name, whatever its case, with spaces or underscores."""
    return _BY_ANY_NAME.get(" ".join(name.replace("_", " ").replace("-", " ").casefold().split()))


@dataclass(frozen=True)
class Settings:
    """The settings in force. Those not in `given` follow the model's defaults."""

    model: Literal["practical", "paper"]
    omega: float
    lambda_cost: float
    lambda_carbon: float
    demand_swing: float
    price_swing: float
    emission_swing: float
    weight_cost: float
    weight_carbon: float
    weight_green: float
    carbon_value: float | None
    regime: Regime
    cap: float | None
    carbon_price: float | None
    cap_covers: Literal["own", "all"]
    cap_change: float
    buy_price_change: float
    sell_price_change: float
    banking: bool
    opening_allowances: float
    service_level: float
    interest_rate: float
    whole_units: bool
    currency: str | None
    cost_of_capital: float
    firm_periods: float | None
    border_charge: bool
    year: float | None
    other_imports: float
    given: frozenset[str] = field(compare=False)

    @classmethod
    def of(cls, given: Mapping[str, SettingValue]) -> "Settings":
        """From values that are already parsed, by key."""
        model = str(given.get("model", SETTING_DECLARATIONS["model"].column.default))
        values: dict[str, Any] = {key: each.default(model) for key, each in SETTING_DECLARATIONS.items()}
        values.update(given)
        return cls(**values, given=frozenset(given))

    def as_dict(self) -> dict[str, SettingValue]:
        return {key: getattr(self, key) for key in SETTING_DECLARATIONS}

    def given_values(self) -> dict[str, SettingValue]:
        return {key: value for key, value in self.as_dict().items() if key in self.given}
