from pages.setup.opening import offer_risk_setup


def offer_scenarios(expanded: bool = False) -> None:
    offer_risk_setup()
