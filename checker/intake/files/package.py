"""The parts of a zipped workbook, with some programs' oddities put right, so that every library reads it alike."""

import io
import posixpath
import re
import zipfile
from collections.abc import Mapping
from functools import cached_property
from xml.etree import ElementTree

from checker.intake.files import styles
from checker.model import limits

TEXT_SEPARATOR = "weldcheck: separator of the text file"
"""A document property of a text file's marked copy. The separator settles what a number such as 1.500 means."""

STALE_VALUES = "weldcheck: copied with calculation off"
"""A document property of a marked copy that holds the values of formulas which may not have been up to date."""

_MENDS = (
    # Strict Open XML differs in its namespaces.
    (rb"http://purl\.oclc\.org/ooxml/(\w+)/", rb"http://schemas.openxmlformats.org/\1/2006/"),
    # Old versions of calamine take a shared string with no number for the first, and do not count an empty one.
    (rb"""t=["']s["']([^<>]*)(?:/>|>\s*(?:<[\w:]*v\s*(?:/>|>\s*</[\w:]*v>)\s*)?</[\w:]*c>)""", rb"\1/>"),
    (rb"<(\w+:|)si\s*(?:/>|>\s*</(?:\w+:)?si>)", rb"<\1si><\1t></\1t></\1si>"),
)


def zipped(parts: Mapping[str, bytes], compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", compression) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _mended(name: str, xml: bytes) -> bytes:
    if name.endswith(".rels"):
        xml = re.sub(
            rb"<Relationship [^>]*>", lambda tag: tag[0] if b"External" in tag[0] else tag[0].replace(b"\\", b"/"), xml
        )
    elif name == "[Content_Types].xml":
        xml = xml.replace(b"\\", b"/")
    if name.endswith((".xml", ".rels")):
        for pattern, replacement in _MENDS if "sharedstrings" in name.lower() else _MENDS[:2]:
            xml = re.sub(pattern, replacement, xml)
    return xml


class Package:
    def __init__(self, name: str, content: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
            limits.enforce(size, limits.FILE_BYTES, f"{name} unpacks to {size:,} bytes", "Split the workbook.")
            saved = {entry: archive.read(entry) for entry in archive.namelist()}
        self.is_ods = "content.xml" in saved
        self.parts = {
            entry.replace("\\", "/").lstrip("/"): part if self.is_ods else _mended(entry, part)
            for entry, part in saved.items()
        }
        self.content = content if self.parts == saved else zipped(self.parts, zipfile.ZIP_STORED)
        self._names = {entry.lower(): entry for entry in self.parts}

    def read(self, name: str) -> bytes:
        """A part, whatever the case of its name; empty if there is none."""
        return self.parts.get(self._names.get(name.lower(), ""), b"")

    @cached_property
    def sheet_parts(self) -> dict[str, str]:
        """The name of each sheet's part."""
        targets = {
            link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            for link in ElementTree.fromstring(self.read("xl/_rels/workbook.xml.rels"))
        }
        return {
            element.attrib["name"]: targets.get(styles.attributes_of(element).get("id"), "")
            for element in ElementTree.fromstring(self.read("xl/workbook.xml")).iter()
            if styles.local(element.tag) == "sheet"
        }

    @cached_property
    def formats(self) -> dict[str, str]:
        return styles.xlsx_formats(self.read("xl/styles.xml"))

    @cached_property
    def shared_texts(self) -> dict[str, str]:
        return styles.xlsx_shared_texts(self.read("xl/sharedStrings.xml"))

    @cached_property
    def properties(self) -> dict[str, str]:
        xml = self.read("docProps/custom.xml")
        found = ElementTree.fromstring(xml) if b"weldcheck" in xml else ()
        return {each.get("name", ""): "".join(each.itertext()).strip() for each in found}
