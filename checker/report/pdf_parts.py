"""Lays out a long report in parts, since WeasyPrint holds about 4 MB for every page of a document.

The calculation sheets are rendered a few at a time, without headers or footers. The rest of the report is then
rendered with an empty page standing in for each of theirs, so that page numbers, links and bookmarks come out right,
and the sheets are drawn onto those pages.
"""

import gc
import io
from collections.abc import Callable, Iterator
from html import escape
from typing import Any

from checker.verdict.assessor import Progress

SHEET_MARK = "<!--sheet-->"  # before each sheet, and after the last
MOST_TAGS = 25_000  # in one part: about 50 pages

_CORNERS = ("top-left", "top-center", "top-right", "bottom-left", "bottom-center", "bottom-right")
_BARE = "<style>@page {" + "".join(f"@{corner} {{ content: none !important }}" for corner in _CORNERS) + "}</style>"
_FIRST_STAND_IN = "first-stand-in"


def is_long(html: str) -> bool:
    return html.count(SHEET_MARK) > 1 and html.count("<") > 2 * MOST_TAGS


def _groups(sheets: list[str]) -> Iterator[list[str]]:
    group: list[str] = []
    for sheet in sheets:
        if group and sum(each.count("<") for each in (*group, sheet)) > MOST_TAGS:
            yield group
            group = []
        group.append(sheet)
    yield group


def _stand_in(page: Any, first: bool) -> str:
    names = [*page.anchors, _FIRST_STAND_IN] if first else page.anchors
    anchors = "".join(f'<div id="{escape(name)}"></div>' for name in names)
    headings = "".join(
        f'<h{level + 1} data-label="{escape(label)}"></h{level + 1}>' for level, label, *_ in page.bookmarks
    )
    return f'<section style="break-before: page; min-height: 1px; visibility: hidden">{headings}{anchors}</section>'


def in_parts(
    html: str, lay_out: Callable[[str], Any], write: Callable[[Any, bool], bytes], progress: Progress
) -> bytes:
    """`lay_out` gives a WeasyPrint document, and `write` its PDF, with the attachments if told that it is the whole."""
    front, *sheets, back = html.split(SHEET_MARK)
    head = front[: front.index("</head>")] + _BARE + "</head><body>"
    parts: list[bytes] = []
    stand_ins: list[str] = []
    groups = list(_groups(sheets))
    for group in groups:
        progress("Writing pdf", len(parts), len(groups) + 1)
        document = lay_out(head + "".join(group))
        stand_ins += [_stand_in(page, not stand_ins and not place) for place, page in enumerate(document.pages)]
        parts.append(write(document, False))
        del document
        gc.collect()  # the layout is full of cycles
    frame = lay_out(front + "".join(stand_ins) + back)
    start = next(place for place, page in enumerate(frame.pages) if _FIRST_STAND_IN in page.anchors)
    return _drawn_onto(write(frame, True), start, parts)


def _drawn_onto(frame: bytes, start: int, parts: list[bytes]) -> bytes:
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import ArrayObject, DecodedStreamObject, NameObject

    writer: Any = PdfWriter(clone_from=io.BytesIO(frame), keep_initial_header=True)
    readers = [PdfReader(io.BytesIO(part)) for part in parts]  # all kept, as pypdf tells them apart by identity
    pages: list[Any] = [page for reader in readers for page in reader.pages]
    for place, page in enumerate(pages, start):
        target, name = writer.pages[place], NameObject(f"/Sheet{place}")
        form, call = DecodedStreamObject(), DecodedStreamObject()
        form.set_data(page["/Contents"].get_data())
        entries = {
            "/Type": NameObject("/XObject"),
            "/Subtype": NameObject("/Form"),
            "/BBox": page.mediabox,
            "/Resources": page.raw_get("/Resources").clone(writer),
        }
        form.update({NameObject(key): value for key, value in entries.items()})
        target["/Resources"]["/XObject"][name] = writer._add_object(form.flate_encode())
        call.set_data(f"q {name} Do Q\n".encode())
        target[NameObject("/Contents")] = ArrayObject([writer._add_object(call), target.raw_get("/Contents")])
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()
