"""What a word in a column of choices means. A near spelling is no guide: structural steel is not stainless."""

import re

_MATERIALS = {
    "stainless_steel": r"stainless(steel)?|inox|edelstahl|rostfrei|austenitic(stainless)?(steel)?"
    r"|((astm|asme)?s?a(240|312))?(aisi|sus|sts|ss|tp|type)?3(04|16|21|47)(l|ln|h|ti)?"
    r"|14(301|306|307|401|404|541|571)",
    "martensitic_stainless_steel": r"(martensitic|ferritic|400series|series400)(stainless(steel)?|ss)"
    r"|martensitic(steel)?|400series|(((astm|asme)?s?a(182|240|268))?(aisi|sus|sts|ss|tp|type|f)?4(03|05|09|10|16|29|30|39)"
    r"|(aisi|sus|tp|type)4(20|40))[sl]?(stainless(steel)?|ss)?|1[23]cr|[cf]a?6nm|14(000|003|006|016|021|313|512)",
    "aluminium": r"alu|al|alumin(i?um|io)(alloy)?|alluminio|алюминий|알루미늄|(enaw|aw|aa|al)[567]\d{3}([tho]\d*)?"
    r"|[567]\d{3}[tho]\d*",
    "steel": r"(structural|mild|carbon|construction|cmn|carbonmanganese|ferritic|weathering)steel"
    r"|(bau)?stahl|acier|acero|acciaio|aço|staal|stål|сталь|강|탄소강|钢|鋼"
    r"|(en)?s(235|275|355|420|450|460)([jkmnqgw][a-z0-9]{0,5})?|p(235|265|275|295|355)(gh|n[hl]?[12]?)"
    r"|st(37|44|52)[23]?|[adef]h(32|36|40)|(ss|sm|sn)(400|490)[abc]?|q(235|345|355)[a-e]?"
    r"|(astm|asme)?s?a(36|53|105|106|285|333|500|515|516|572|992)((gr|grade)?([abc6]|42|50|55|60|65|70))?n?",
}
_PLACES = {
    "inside": r"id|bore|(inside|inner|internal|interior)(surface|face|wall|diameter)?",
    "outside": r"od|(outside|outer|external|exterior)(surface|face|wall|diameter)?",
    "girth": r"(girth|circ|circumferential)(weld|seam|joint)?",
    "seam": r"(long|longitudinal|axial)(weld|seam|seamweld|joint)?|seamweld",
}
_WORDS = _MATERIALS | _PLACES
_OPPOSITE = re.compile(r"^(un|non|not|no|without|partial(ly)?|part)")


def meant(word: str, choices: tuple[str, ...]) -> str | None:
    """The choice that a word certainly means. `word` has no case, spacing or punctuation."""
    return next((name for name, words in _WORDS.items() if name in choices and re.fullmatch(words, word)), None)


def is_slip(word: str, name: str) -> bool:
    """Whether `word` is `name` with a letter or two mistyped. A digit, or a prefix such as un, changes the meaning."""
    if re.sub(r"\D", "", word) != re.sub(r"\D", "", name) or bool(_OPPOSITE.match(word)) > bool(_OPPOSITE.match(name)):
        return False
    allowed = 0 if len(name) < 3 else 1 if len(name) < 9 else 2
    return abs(len(word) - len(name)) <= allowed and _edits(word, name) <= allowed


def _edits(one: str, other: str) -> int:
    """Letters to add, drop, change or swap with a neighbour."""
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, wanted in enumerate(other, 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != wanted))
            swapped = i > 1 and j > 1 and one[i - 2 : i] == wanted + other[j - 2]
            row.append(min(cost, rows[-2][j - 2] + 1) if swapped else cost)
        rows.append(row)
    return rows[-1][-1]
