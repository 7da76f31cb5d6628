"""A sketch of each kind of joint, not to scale: plates, welds, the load and the toe crack."""

from functools import cache

from checker.report.style import data_uri

_PLATE = "30,60 210,60 210,80 30,80"
# Plates, welds, and the toe that cracks.
_JOINTS: dict[str | None, tuple[tuple[str, ...], tuple[str, ...], int]] = {
    "butt": ((_PLATE,), ("102,60 110,55 120,53.5 130,55 138,60 124,70 134,80 127,84 113,84 106,80 116,70",), 138),
    "cruciform": (
        (_PLATE, "112,22 128,22 128,118 112,118"),
        ("98,60 112,60 112,46", "142,60 128,60 128,46", "98,80 112,80 112,94", "142,80 128,80 128,94"),
        142,
    ),
    "tee": ((_PLATE, "112,22 128,22 128,60 112,60"), ("98,60 112,60 112,46", "142,60 128,60 128,46"), 142),
    "lap": (
        ("84,60 210,60 210,80 84,80", "30,42 132,42 132,60 30,60"),
        ("132,44 148,60 132,60", "84,78 68,60 84,60"),
        148,
    ),
    "cover_plate": ((_PLATE, "84,44 144,44 144,60 84,60"), ("70,60 84,60 84,46", "158,60 144,60 144,46"), 158),
    "longitudinal_stiffener": ((_PLATE, "84,22 144,22 144,60 84,60"), ("72,60 84,50 144,50 156,60",), 156),
    "longitudinal_weld": ((_PLATE, "30,22 210,22 210,54 30,54"), ("30,54 210,54 210,60 30,60",), 138),
    "parent_metal": ((_PLATE,), (), 138),
    None: ((_PLATE,), ("102,60 110,55 130,55 138,60",), 138),
}


@cache
def sketch(joint: str | None, at_toe: bool) -> str:
    plates, welds, toe = _JOINTS[joint]
    along = joint in ("longitudinal_weld", "parent_metal")
    left = 51 if joint == "lap" else 70
    name = (joint or "joint not stated").replace("_", " ").capitalize()
    crack = (
        f'<path d="M{toe} 60l1.5 3l-2.5 3l1.5 4" fill="none" stroke="#c0392b" stroke-width="1.6"/>'
        f'<text x="{toe + 3}" y="{48 if along else 54}" fill="#c0392b">{"crack" if along else "toe"}</text>'
    )
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 10 240 125" width="240" height="125"',
        ' font-family="Liberation Sans, Arial, DejaVu Sans, sans-serif" font-size="9">',
        '<g stroke="#1b1f24" stroke-width="0.8" stroke-linejoin="round">',
        *(f'<polygon points="{points}" fill="#e3e6ea"/>' for points in plates),
        *(f'<polygon points="{points}" fill="#8a929c"/>' for points in welds),
        f'<path d="M26 {left}H8m6 -3l-6 3l6 3M214 70h18m-6 -3l6 3l-6 3" fill="none"/>',
        '<path d="M196 60v20m-2 -15l2 -5l2 5m-4 10l2 5l2 -5" fill="none"/></g>',
        crack if at_toe else "",
        '<text x="200" y="73">t</text><text x="217" y="63">Δσ</text>',
        f'<text x="120" y="131" text-anchor="middle" fill="#5b636d">{name}, not to scale</text></svg>',
    ]
    return data_uri("".join(parts).encode(), "image/svg+xml")
