"""The one name of each plan that we compare, and of each headline figure."""

THIS_PLAN = "this plan"
TODAY = "today's orders"
"""The Current plan sheet, as given."""
LOWEST_QUOTES = "the lowest quotes"
"""Each period's demand at the lowest price, whatever limits that breaks."""
ONE_FORECAST = "the one-forecast plan"
"""The plan for the same settings with every uncertain figure at its average."""

EXPECTED_COST, EMISSIONS, GREEN_SCORE = "Expected cost", "Emissions", "Green score"
DEMAND_MET, MET_ON_TIME, COUNTED = "Demand met", "Met on time", "Counted against the cap"


def as_heading(name: str) -> str:
    bare = name.removeprefix("the ")
    return bare[0].upper() + bare[1:]
