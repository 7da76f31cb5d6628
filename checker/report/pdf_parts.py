"""Lays out the calculation sheets apart from the rest of a report, to save time and memory.

The sheets are rendered a few at a time, without headers or footers, since WeasyPrint holds about 4 MB for every page of
a document. The rest of the report is then rendered with an empty page standing in for each of theirs, so that page
numbers, links and bookmarks come out right, and the sheets are drawn onto those pages.
"""

import gc
import io
import logging
from collections.abc import Callable, Iterator
from html import escape
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

from checker.verdict.assessor import Progress

SHEET_MARK = "<!--sheet-->"  # before each sheet, and after the last
MOST_TAGS = 25_000  # in one part: about 50 pages

_CORNERS = ("top-left", "top-center", "top-right", "bottom-left", "bottom-center", "bottom-right")
_BARE = "<style>@page {" + "".join(f"@{corner} {{ content: none !important }}" for corner in _CORNERS) + "}</style>"
_FIRST_STAND_IN = "first-stand-in"

# pypdf copies the colour profile for each group in an SVG logo, and then warns that it has more objects than it read.
logging.getLogger("pypdf._writer").addFilter(lambda record: "exceeds defined trailer size" not in record.getMessage())


class Page(NamedTuple):
    """A page of a sheet. Its anchors and bookmarks are as WeasyPrint has them: in pixels from the top left."""

    drawing: Any  # as pypdf reads it
    anchors: dict[str, tuple[float, float, float, float]]
    bookmarks: list[tuple[int, str, tuple[float, float], str]]  # level, label, place, and "open" or "closed"


class Engines(NamedTuple):
    lay_out: Callable[[str], Any]  # gives a WeasyPrint document
    write: Callable[[Any, bool], bytes]  # gives its PDF, with the attachments if told that it is the whole report
    quick: Callable[[str, str], list[Page] | None] | None  # is tried first, on the head and body of each part


def has_sheets(html: str) -> bool:
    return html.count(SHEET_MARK) > 1


def is_long(html: str) -> bool:
    return html.count("<") > 2 * MOST_TAGS


def _groups(sheets: list[str]) -> Iterator[list[str]]:
    group: list[str] = []
    for sheet in sheets:
        if group and sum(each.count("<") for each in (*group, sheet)) > MOST_TAGS:
            yield group
            group = []
        group.append(sheet)
    yield group


def _stand_in(page: Page, first: bool) -> str:
    names = [*page.anchors, _FIRST_STAND_IN] if first else page.anchors
    anchors = "".join(f'<div id="{escape(name)}"></div>' for name in names)
    headings = "".join(
        f'<h{level + 1} data-label="{escape(label)}"></h{level + 1}>' for level, label, *_ in page.bookmarks
    )
    return f'<section style="break-before: page; min-height: 1px; visibility: hidden">{headings}{anchors}</section>'


def _part(head: str, body: str, engines: Engines) -> list[Page]:
    if engines.quick and (pages := engines.quick(head, body)):
        return pages
    document = engines.lay_out(head + body)
    drawings = PdfReader(io.BytesIO(engines.write(document, False))).pages
    pages = [Page(each, page.anchors, page.bookmarks) for each, page in zip(drawings, document.pages, strict=True)]
    del document
    gc.collect()  # the layout is full of cycles
    return pages


def in_parts(html: str, engines: Engines, progress: Progress) -> bytes:
    front, *sheets, back = html.split(SHEET_MARK)
    head = front[: front.index("</head>")] + _BARE + "</head><body>"
    pages: list[Page] = []
    groups = list(_groups(sheets))
    for done, group in enumerate(groups):
        progress("Writing pdf", done, len(groups) + 1)
        pages += _part(head, "".join(group), engines)
    progress("Writing pdf", len(groups), len(groups) + 1)
    frame = engines.lay_out(front + "".join(_stand_in(page, page is pages[0]) for page in pages) + back)
    start = next(place for place, page in enumerate(frame.pages) if _FIRST_STAND_IN in page.anchors)
    for stand_in, page in zip(frame.pages[start:], pages, strict=False):
        stand_in.anchors, stand_in.bookmarks = page.anchors, page.bookmarks  # they lead to the heading itself
    return _drawn_onto(engines.write(frame, True), start, [page.drawing for page in pages])


def _drawn_onto(frame: bytes, start: int, pages: list[Any]) -> bytes:
    writer: Any = PdfWriter(clone_from=io.BytesIO(frame), keep_initial_header=True)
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
        # WeasyPrint's pages share their resources, so that a page taken out of the report would bring every sheet.
        target[NameObject("/Resources")] = own = DictionaryObject(target["/Resources"])
        own[NameObject("/XObject")] = pictures = DictionaryObject(target["/Resources"]["/XObject"])
        pictures[name] = writer._add_object(form.flate_encode())
        call.set_data(f"q {name} Do Q\n".encode())
        target[NameObject("/Contents")] = ArrayObject([writer._add_object(call), target.raw_get("/Contents")])
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()
