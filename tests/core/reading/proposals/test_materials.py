import pytest

from core.reading.proposals.materials import propose


@pytest.mark.parametrize(
    ("name", "material", "sector"),
    [
        ("Alu 6061", "aluminium", "primary aluminium"),
        ("Resin PP-4", "polypropylene", "resins"),
        ("Stainless 304 sheet", "steel", "iron and steel"),
        ("Hex bolts M8", "steel", "fasteners"),
        ("Aluminium bracket", "aluminium", "machined parts"),
        ("HDPE pallet", "HDPE", "plastic products"),
        ("Pump housing", "steel", "iron castings"),
        ("Cough syrup 10mg/ml, glass bottle", None, "medicines"),
        ("Malaria antigen kit, 25 tests", None, "medical supplies"),
        ("Hydraulic oil 46", "mineral oil", None),
        ("Carpet", None, None),
        ("00120", None, None),
    ],
)
def test_a_name_proposes_what_it_says_and_no_more(name, material, sector):
    assert propose(name) == (material, sector)
