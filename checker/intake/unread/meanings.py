"""What the words of an unknown name suggest, and what to do about it.

Patterns are searched in a name that is in lower case, with no accents and with spaces for punctuation.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple


class Fix(NamedTuple):
    """What to do about an unknown name. It is suggested only where the table of columns has all of `columns`."""

    columns: tuple[str, ...]
    text: str
    dismisses: bool = False  # the text says to start a name with #, so that need not be suggested again


class Meaning(NamedTuple):
    noun: str
    kinds: tuple[str, ...]  # the dimensions that its unit can have
    words: re.Pattern[str]
    fixes: tuple[Fix, ...]  # the best first
    worded: bool  # it matters when its cells hold words, too
    needs_unit: bool = False  # its words alone are too common to go by


def _then_dismiss(text: str) -> Fix:
    """A fix that moves the value into another column, after which the unknown name must be dismissed."""
    return Fix((), f"{text} Only then start this name with #.", dismisses=True)


def _meaning(noun: str, kinds: str, words: str, fixes: Mapping[str, str | Fix], worded: bool = False) -> Meaning:
    listed = tuple(
        (fix if isinstance(fix, Fix) else Fix((), fix))._replace(columns=tuple(columns.split()))
        for columns, fix in fixes.items()
    )
    return Meaning(noun, tuple(kinds.split()), re.compile(words), listed, worded)


def _range_of(part: str, words: str) -> Meaning:
    text = f"If it is the maximum less the minimum, name it {part}_range; if it is half of that, {part}_amplitude."
    return _meaning(f"a {part} stress", "stress", words, {f"{part}_range": text}, worded=True)


_STRESS = (
    r"stress|\bsigma|σ|spannung|contrainte|\btens(?:ion|ao|oes)|esfuerzo|sforzo|spanning|spenning|jannity|naprezen|"
    r"gerilme|напряж|응력|应力|応力"
)
_MOST = r"\b(?:σ|s|sigma)?(?:max|min)|\b(?:highest|lowest|upper|lower)\b|\bober|\bunter|최대|최소|最大|最小"

STRESS = _meaning(
    "a stress",
    "stress",
    rf"{_STRESS}|\brange|schwingbreite|etendue|\brango|\bδ ?s|\bs ?[mrb]\b",
    {
        "membrane_range": "If it is the nominal stress range (maximum less minimum), name it membrane_range; "
        "if it is half of that, stress_amplitude.",
        "stress": "Keep one column of stress, the one normal to the weld, and name it stress.",
    },
    worded=True,
)
FORCE = _meaning(
    "a load",
    "force moment mass stress strain",
    r"\bloads?\b|force|moment\b|torque|pressure|\bstrain|kraft|druck\b|belastung|dehnung|\bcharge\b|\beffort|pression|"
    r"\bcarga|fuerza|presion|carico|нагруз|давлен|하중|압력|荷重|载荷|压力|圧力",
    {
        "force moment": "Add it to force or moment, if it acts across the weld.",
        "axial_force_range moment_range pressure_range": "If it is a range, name it axial_force_range, moment_range "
        "or pressure_range.",
        "membrane_range": _then_dismiss(
            "Work out the stress range that it causes, and include that in membrane_range."
        ),
    },
)
COUNT = _meaning(
    "a number of cycles",
    "count",
    r"cycle|\bcicl[oi]|zykl|lastspiel|lastwechsel|schwingspiel|\bcykl|\bsykl|цикл|repetition|occurrence|\blifts\b|"
    r"\b(?:trucks|lorries|vehicles|trains|axles|crossings|start ?ups|(?:no|number) of (?:blocks|repeats|starts))\b|"
    r"passages|frequen|haufigkeit|\bn ?(?:ed|e|i|d|app\w*|req\w*)\b|반복|사이클|횟수|循环|次数|回数|繰返",
    {
        "cycles cycles_per_year": "If it is the cycles that the detail must last, name it cycles; "
        "if it is the cycles in one year, cycles_per_year."
    },
)
FACTOR = _meaning(
    "a factor",
    "",
    r"factors?\b|fa[ck]?tor\b|facteur|fattore|beiwert|[ck]oeff?i[czs]|\bcoeff?\b|kerroin|wspolczynnik|soucinitel|"
    r"katsay|коэф|계수|안전율|系数|係数|安全率|multiplier|safety|sicherheit|securite|seguridad|\bmargin|gamma|[γψλ]|"
    r"multipl[iy]|\bscal(?:ed|ing)\b|efficiency|magnif|uplift|knock ?down|\ballowance$|zuschlag|abminderung|majoration|"
    r"veiligheid|toeslag|vermenigvuldig|mnoznik|bezpieczenstw|bezpecnost|sakerhet|sikkerhe|varmuus|sicurezza|seguranca|"
    r"moltiplic|guvenlik|emniyet|carpan|tenyezo|szorzo|\bhe so\b|\ban toan\b|keamanan|запас|множител|συντελεστ|"
    r"\b(?:fos|sf|fs|lf|g ?[mf]f?)\b",
    {
        "gamma_f gamma_m damage_limit": "Name it gamma_f if it multiplies the load, or gamma_m if it divides the "
        "strength. If it divides the life, give 1 over it as damage_limit."
    },
)
TEMPERATURE = _meaning(
    "a temperature",
    "temperature",
    r"temperat|\btemp\b|lampotila|teplota|sicaklik|температ|온도|温度|\bt ?(?:max|min|op|des|design)\b",
    {"temperature": "Give the highest metal temperature in service as temperature, with its unit."},
)
MISALIGNMENT = _meaning(
    "a misalignment",
    "length",
    r"misalign|mismatch|\bhi ?lo|offset|ec?centri|ex[cz]entri|versatz|desalin|desalign|disallin|смещен|편심|어긋|目違",
    {"offset": "If it is the distance between the plates' mid-planes, name it offset, with its unit."},
    worded=True,
)
DISTORTION = _meaning(
    "a misalignment",
    "angle",
    r"misalign|distortion|angular|\bkink|winkelver",
    {"angular_distortion span": "If it is the change of angle at the joint, name it angular_distortion; give span."},
)
THICKNESS = _meaning(
    "a thickness",
    "length",
    r"thick|\bthk|\bwt\b|dicke|wandstarke|epaisseur|espes|spessor|dikte|tykkelse|tjocklek|толщин|두께|厚",
    {"thickness": "If it is of the plate that would crack, name it thickness, with its unit."},
)
MATERIAL = _meaning(
    "a material",
    "",
    r"materia|werkstoff|matiere|\balloy|legierung|alliage|aleacion|\bgrade\b|stahlsorte|\bnuance|материал|재질|재료|강종|"
    r"材料|材質",
    {
        "grade": "Name it grade if it contains grades such as S355, or else material.",
        "material": "Give the kind of metal under material.",
    },
    worded=True,
)
ENVIRONMENT = _meaning(
    "an environment",
    "",
    r"environ|[ck]orr?osi|sea ?water|submerged|immers|cathodic|umgebung|\bmilieu|ambiente|\bentorno|корроз|부식|환경|"
    r"腐蚀|腐食|环境|環境",
    {"environment": "Give it under environment, as air, seawater_cp or free_corrosion."},
    worded=True,
)
TOUGHNESS = _meaning(
    "a stress intensity",
    "intensity",
    r"toughness|zahigkeit|tenacit",
    {"fracture_toughness threshold": "Name it fracture_toughness if it is Kmat, or threshold if it is that of growth."},
)

PER_PERIOD = re.compile(
    r"\b(?:(?:per|pro|par|por|al|na|each|every) (?:year|yr|annum|month|week|day|shift|hour|jahr|monat|woche|tag|stunde|"
    r"an|annee|jour|ano|dia|anno|giorno|jaar|dag|ar|rok)|p a|annual(?:ly)?|yearly|daily|jahrlich|"
    r"annuels?|anuales?|в год)\b"
    r"|연간|年間|每年"
)
SHARE = _meaning(
    "a share of the cycles",
    "",
    r"probab|\bprob\b|\bshare\b|fraction|proportion|wahrscheinlich|\banteil|\bkans\b|sannsynlig|вероятн|확률|確率|概率",
    {"cycles": _then_dismiss("If the cycles do not yet include it, multiply each row's cycles by it.")},
)
EARLIER_DAMAGE = _meaning(
    "damage from other loads",
    "",
    r"(?:prior|previous|existing|initial|earlier|past|extra|additional|other|transport\w*|tow\w*|install\w*) "
    r"(?:fatigue )?damage|damage (?:from|due|during|in|to date|so far)\b|vorschadigung",
    {"damage_limit": _then_dismiss("Take it from the damage allowed: for 0.4, give 0.6 as damage_limit.")},
)
STEP = MISALIGNMENT._replace(words=re.compile(r"\bstep\b|\bstufe|absatz|denivel|escalon|단차|段差"), needs_unit=True)

MEANINGS = (  # the narrowest first
    _meaning(
        "a strength",
        "stress",
        r"allow|permiss|admis|zulassig|resist|strength|festigkeit|\blimit|yield|kerbfall|σ ?[cdl]\b|허용|강도",
        {
            "fat yield_strength": "If it is a detail's class, name it fat or en1993_category; if it is the metal's, "
            "yield_strength, tensile_strength or allowable_stress."
        },
    )._replace(needs_unit=True),
    _meaning(
        "a design fatigue factor",
        "",
        r"\b(?:dff|fdf)\b|design fatigue factor|fatigue design factor|life factor|factor on life",
        {
            "dff": "If it divides the life, name it dff.",
            "damage_limit": _then_dismiss(
                "If it divides the life, give 1 over it as damage_limit: 0.333 for a factor of 3."
            ),
        },
    ),
    _meaning(
        "a factor on the load",
        "",
        r"\b(?:daf|dlf)\b|dynami|impact|amplification|schwingbeiwert|stoss|충격|冲击|衝撃|φ",
        {
            "dynamic_factor": "If it multiplies the stress ranges, name it dynamic_factor.",
            "load_scale": "If it multiplies the stress ranges, name it load_scale.",
        },
    ),
    _meaning(
        "a stress concentration",
        "",
        r"scf|[ck]on[cz]entra|formzahl|kerbfaktor|집중|集中|^k ?[tfsgw]$",
        {
            "structural_scf load_scale": "If it gives the structural stress at the toe, name it structural_scf. "
            "If it raises the nominal stress, as a hole does, name it load_scale."
        },
    ),
    _meaning(
        "a stress",
        "stress",
        rf"(?!.*(?:range|amplitud|δ))(?:(?=.*(?:{_MOST}))(?=.*(?:{_STRESS}))|^(?:s ?)?(?:max|min)(?:imum)?$)",
        {
            "max_stress min_stress": "Name the cycle's two ends max_stress and min_stress.",
            "membrane_range stress_ratio": _then_dismiss(
                "Give the maximum less the minimum as membrane_range, and the minimum over the maximum as stress_ratio."
            ),
        },
    ),
    _meaning(
        "a mean stress",
        "stress",
        r"\bmean(?: stress)?$|mittelspannung|moyenne|평균 ?응력|平均",
        {"stress_ratio": _then_dismiss("Give the minimum over the maximum stress as stress_ratio.")},
    ),
    _meaning(
        "a structural stress",
        "stress",
        r"hot ?spot|\bhss\b|σ ?hs|structural (?:stress|range)|strukturspannung|point chaud|핫스팟",
        {
            "structural_membrane_range structural_bending_range": "Give its range as structural_membrane_range and "
            "structural_bending_range; all in the first, if the parts are not known."
        },
    ),
    _range_of("shear", r"shear|τ|\btau\b|schub|cisaill|cortante|전단|剪|せん断"),
    _range_of("bending", r"bending|biege|flexion|flessione|굽힘|弯曲|曲げ|^(?:δ ?)?[sσ] ?b$"),
    _meaning(
        "a stress amplitude",
        "stress",
        r"amplitud|ampiezza|alternating|ausschlag|진폭|振幅|^s ?a(?:lt)?$",
        {"membrane_range": "If it is half of the nominal stress range, name it stress_amplitude."},
        worded=True,
    ),
    _meaning(
        "a weld's throat",
        "length",
        r"throat|^a$|\ba mass\b|\ba mal\b|nahtdicke|\bgorge|garganta|\bgola\b|목두께|のど厚|焊喉",
        {
            "weld_leg": _then_dismiss(
                "A throat is not a leg: for a fillet with equal legs, give 1.41 times the throat as weld_leg."
            )
        },
    ),
    _meaning(
        "a weld's size",
        "length",
        r"\bleg\b|^z$|\bz mass\b|(?:weld|fillet) size|cateto|катет",
        {"weld_leg": "If it is the fillet's leg, name it weld_leg. If it is the throat, give 1.41 times it there."},
    ),
    _meaning(
        "a flaw",
        "length",
        r"crack|flaw|\briss|fissur|grieta|трещин|균열|裂纹|亀裂",
        {"crack_depth crack_length": "Give the flaw's size as crack_depth and crack_length."},
        worded=True,
    ),
    _meaning(
        "a loss of thickness",
        "length",
        r"corrosion (?:allowance|addition|margin)|korrosionszuschlag|부식 ?여유",
        {"thickness": _then_dismiss("Give thickness and the stresses for the corroded plate.")},
    ),
    EARLIER_DAMAGE,
    FACTOR,
    COUNT,
    STRESS,
    TEMPERATURE,
    MISALIGNMENT,
    STEP,
    DISTORTION,
    FORCE,
    THICKNESS,
    MATERIAL,
    ENVIRONMENT,
    TOUGHNESS,
)

FACTORS = tuple(each for each in MEANINGS if not each.kinds and not each.worded and each is not EARLIER_DAMAGE)

BY_DIMENSION = {
    "stress": STRESS,
    "intensity": TOUGHNESS,
    "temperature": TEMPERATURE,
    "force": FORCE,
    "moment": FORCE,
    "strain": FORCE,
    "count": COUNT,
}
"""Units that give a column away, whatever its name."""
