"""IIW's catalogue against the published classes (2005 draft, Tables 3.2-1 and 3.2-2)."""

from itertools import pairwise

import pytest
from rule_tables import bounds
from support import method

from checker.rulebook.load import load

# For each case of a detail, the class in steel and in aluminium.
CLASSES = {
    "111": [(160, 70), (None, 80)],
    "121": [(140, None)],
    "122": [(125, 40)],
    "123": [(100, None)],
    "124": [(80, None)],
    "211": [(112, 45)],
    "212": [(90, 36)],
    "213": [(80, 32), (None, 25)],
    "214": [(80, 28)],
    "215": [(71, 25), (63, 22)],
    "216": [(71, 28), (36, 12)],
    "217": [(36, 12)],
    "221": [(112, 45), (100, 40), (90, 32)],
    "222": [(90, 32), (80, 28), (71, 25)],  # 71 is printed as 72, which is no class
    "223": [(80, 25), (71, 22), (63, 20)],
    "224": [(71, 22)],
    "225": [(71, 22)],
    "226": [(100, 40)],
    "231": [(80, 28)],
    "232": [(71, 28), (36, 12)],
    "233": [(71, 28)],
    "234": [(56, 25), (36, 12)],
    "241": [(100, 40)],
    "242": [(90, 36)],
    "243": [(80, 32)],
    "244": [(71, 28)],
    "245": [(50, 20)],
    "311": [(125, 50), (90, 36)],
    "312": [(125, 50)],
    "313": [(125, 50), (90, 36)],
    "321": [(125, 50)],
    "322": [(100, 40)],
    "323": [(90, 36)],
    "324": [(80, 32), (71, 28), (63, 25), (56, 22), (50, 20), (45, 18), (40, 16), (36, 14)],
    "325": [(71, 28), (63, 25), (56, 22), (50, 20), (45, 18), (40, 16), (36, 14)],
    "331": [],
    "332": [],
    "411": [(80, 28)],
    "412": [(71, 25), (80, 28)],
    "413": [(63, 22)],
    "414": [(36, 12), (40, 14)],
    "415": [(71, 25), (36, 12)],
    "416": [(71, 25), (36, 12)],
    "421": [(36, 12)],
    "422": [(56, 22), (50, 20)],
    "423": [(45, 16), (40, 14)],
    "424": [(50, 20), (45, 18)],
    "425": [(40, 16), (36, 14)],
    "431": [],
    "511": [(100, 36), (100, 36), (80, 28), (71, 25)],
    "512": [(100, 36), (100, 36), (80, 28), (71, 25)],
    "513": [(80, 28), (71, 25), (63, 20), (50, 18)],
    "514": [(71, 25)],
    "515": [(50, 16)],
    "521": [(80, 28), (71, 25), (63, 20), (50, 18)],
    "522": [(90, 32)],
    "523": [(71, 25), (63, 20)],
    "524": [(50, 18), (45, 16)],
    "525": [(50, 18), (45, 16), (40, 14)],
    "526": [(90, 36), (71, 28), (50, 22)],
    "531": [(71, 28)],
    "611": [(63, 22), (45, 16)],
    "612": [(50, 18), (50, 18)],
    "613": [(63, 22), (56, 20), (50, 18)],
    "614": [(63, 22), (36, 12)],
    "711": [(56, 20), (50, 18), (45, 16)],
    "712": [(71, 28), (63, 25), (56, 22)],
    "721": [(50, 20)],
    "731": [(80, 32), (71, 25)],
    "811": [(71, 25)],
    "812": [(63, 22), (36, 12)],
    "821": [(71, 25)],
    "822": [(63, 22)],
    "831": [(80, 28)],
    "832": [(71, 25), (36, 12)],
    "841": [(71, 25)],
    "842": [(63, 22)],
    "911": [(63, 22)],
    "912": [(63, 22)],
    "913": [(50, 18)],
    "921": [(90, 32), (90, 32), (71, 25)],
    "931": [(62, 18)],
    "932": [(63, 18), (45, 14)],
    "S1": [(100, 36)],
    "S2": [(80, 28)],
}


def test_every_class():
    details = load().iiw_details.details
    found = {number: [(case.steel, case.aluminium) for case in entry.variants] for number, entry in details.items()}
    assert found == CLASSES


@pytest.mark.parametrize(("material", "fat"), [("steel", 71), ("aluminium", 22)])
@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_a_detail_is_checked_on_its_class(material, fat, share, verdict):
    found = method("iiw_nominal", iiw_detail="224", material=material, membrane_range=share * fat, cycles=2e6)
    assert (found["verdict"], found["fat"], found["damage"]) == (verdict, fat, pytest.approx(share**3))


TAPERS = ["taper <= 0.2", "taper <= 0.3333", "taper <= 0.5"]
SHEAR_RATIOS = [
    "shear_ratio <= 0",
    *(f"{low} < shear_ratio <= {high}" for low, high in pairwise([0, 0.2, 0.3, 0.4, 0.5, 0.6])),
]
CASES = {
    **dict.fromkeys(["221", "222", "223"], TAPERS),
    "324": [*SHEAR_RATIOS, "0.6 < shear_ratio <= 0.7", "0.7 < shear_ratio"],
    "325": [*SHEAR_RATIOS, "0.6 < shear_ratio"],
    "414": ["0.3333 < throat_ratio", "throat_ratio <= 0.3333"],
    **dict.fromkeys(["422", "423", "424", "425"], ["8 < thickness", "thickness <= 8"]),
    **dict.fromkeys(["511", "512"], [*["thickness_ratio <= 1"] * 3, "1 < thickness_ratio"]),
    "513": ["length <= 50", "50 < length <= 150", "150 < length <= 300", "300 < length"],
    "521": ["length < 50", "50 <= length < 150", "150 <= length < 300", "300 <= length"],
    "522": ["150 < radius"],
    **dict.fromkeys(["523", "524"], ["0.5 < radius_over_height", ""]),
    "525": ["length < 150", "150 <= length < 300", "300 <= length"],
    "526": ["0.3333 < radius_ratio", "0.1667 < radius_ratio <= 0.3333", "radius_ratio <= 0.1667"],
    "531": ["length < 100"],
    **dict.fromkeys(
        ["711", "712"], ["thickness_ratio <= 0.8", "0.8 < thickness_ratio <= 1.5", "1.5 < thickness_ratio"]
    ),
    "721": ["thickness < 25"],
    "932": ["diameter < 200 and attachment_thickness < 20", ""],
    "213": ["aluminium_toe_angle <= 50", ""],
}
GROUND_FLUSH = ("221", "226", "231", "241", "243", "312")
LIMITS = {
    **dict.fromkeys(GROUND_FLUSH, "cap_height <= 0"),
    "211": "cap_height <= 0 and any_taper <= 0.2",  # a steeper taper has a lower class, in 221 to 223
    "212": "cap_over_thickness <= 0.1 and any_taper <= 0.2",
    "213": "any_taper <= 0.2",
    "931": "diameter < 200 and attachment_thickness < 20",
}
# From the table on p. 98, for the details that state a tolerance on the offset; and from detail 511's own note.
KM_COVERED = {
    **dict.fromkeys(["211", "212", "221", "222", "242"], 1.15),
    **dict.fromkeys(["213", "214", "215", "216", "223", "224", "225", "243", "244", "245"], 1.3),
    **dict.fromkeys(["411", "412", "413"], 1.45),
    **dict.fromkeys(["511", "512"], 1.2),
}


def thickness_exponent(number):
    """By the kinds of joint on p. 82."""
    is_unwelded_or_along = number[0] in "13" or number in ("524", "525", "526")
    if number.startswith("S"):  # the correction is for normal stress
        return 0
    if is_unwelded_or_along or number in ("211", *GROUND_FLUSH):
        return 0.1
    is_butt, has_ground_toe = number[0] == "2", number in ("411", "712")
    return 0.2 if is_butt or has_ground_toe else 0.3


@pytest.mark.parametrize("number", [number for number, cases in CLASSES.items() if cases])
def test_the_dimensions_misalignment_and_thickness_exponent_of_a_detail(number):
    entry = load().iiw_details.details[number]
    found = [bounds(*filter(None, [case.when]), *case.limits) for case in entry.variants]
    assert (found, bounds(*entry.limits)) == (CASES.get(number, [""] * len(found)), LIMITS.get(number, ""))
    assert (entry.km_covered, entry.thickness_exponent) == (KM_COVERED.get(number, 1), thickness_exponent(number))
