"""100 t of billets in 2026. From Türkiye they owe 1.2111 certificates a tonne, and 3.003 in 2034."""

from tests.tiny import offer, row, tiny_dataset


def billets(settings=None, tonnes=100, **sheets):
    tables = {
        "Demand": [row(product="Billet", period="2026", demand=tonnes)],
        "Offers": [offer("Far", 500, "Billet"), offer("Near", 660, "Billet")],
        "Products": [row(product="Billet", cn_code="7207 11 11", weight=1000)],
        "Suppliers": [row(supplier="Far", country="TR"), row(supplier="Near", country="DE")],
    }
    given = row(border_charge="yes", carbon_price=80, regime="none", currency="EUR", other_imports=60)
    return tiny_dataset(given | (settings or {}), **tables | sheets)
