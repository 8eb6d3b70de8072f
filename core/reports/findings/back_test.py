"""What a saving found in past prices came to in earlier years."""

import pandas as pd

from ...reading.history.back_test import METHOD, BackTest, limit_words
from .finding import Finding

TITLE = "Would the saving have lasted?"


def back_test_finding(back_test: BackTest, currency: str | None) -> Finding:
    lead, *remarks = back_test.sentences(currency)
    if not back_test.trials:
        return Finding(TITLE, lead)
    table = pd.DataFrame(
        {
            "Purchases of": trial.year,
            "Spend": trial.spend,
            "Saving promised": trial.promised_share,
            "Real saving, a year on": trial.saved_share,
            "Really saved": trial.saved,
        }
        for trial in back_test.trials
    )
    table.attrs = {"share": ["Saving promised", "Real saving, a year on"], "money": ["Really saved"]}
    limit = f"Each supplier sells {limit_words(back_test.limit)} of a product."
    return Finding(TITLE, lead, remarks, tables={"Year by year": table}, method=[limit, METHOD])
