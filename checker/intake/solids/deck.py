"""An input deck in the style of Abaqus and CalculiX: its nodes, solid elements and node sets."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from checker.model import limits
from checker.model.errors import InputError

_KEYWORD = re.compile(rb"\n[ \t]*\*((?:[^\n]*,[ \t]*\n(?=[ \t]*[A-Za-z][\w ]*=))*[^\n]*)")
_COMMENT = re.compile(rb"\n[ \t]*\*\*[^\n]*")
_INCLUDE = re.compile(rb'(?i)\n[ \t]*\*include[ \t]*,[ \t]*input[ \t]*=[ \t]*"?([^\n"]+)"?[^\n]*')
_SOLID = re.compile(r"C3D(\d+)")
_DEEPEST = 5  # of files that include one another


def indices_of(numbers: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The place of each wanted node among `numbers`; -1 if it is not there."""
    order = np.argsort(numbers, kind="stable")
    places = order[np.searchsorted(numbers[order], wanted).clip(max=len(numbers) - 1)]
    return np.where(numbers[places] == wanted, places, -1)


def _text(name: str, fetch: Callable[[str], bytes], depth: int = 0) -> bytes:
    def included(found: re.Match[bytes]) -> bytes:
        if depth == _DEEPEST:
            raise InputError(f"{name} includes files that include it again. Correct its *INCLUDE lines.")
        other = found[1].decode(errors="replace").strip().replace("\\", "/")
        return _text(posixpath.normpath(posixpath.join(posixpath.dirname(name), other)), fetch, depth + 1)

    content = fetch(name).removeprefix(b"\xef\xbb\xbf").replace(b"\r", b"")
    text = _INCLUDE.sub(included, _COMMENT.sub(b"", b"\n" + content))
    limits.enforce(len(text), limits.HISTORY_BYTES, f"{name} has too many bytes", "Use a submodel of the joint.")
    return text


def _words(body: bytes) -> list[bytes]:
    return body.replace(b",", b" ").split()


class Deck:
    def __init__(self, name: str, fetch: Callable[[str], bytes]) -> None:
        self.name = name
        self.sets: dict[str, np.ndarray] = {}
        self.oriented = False  # some elements have axes of their own
        self.local_output = False  # CalculiX was asked for stresses in those axes
        self._nodes: list[np.ndarray] = []
        self._elements: dict[int, list[np.ndarray]] = defaultdict(list)
        _, *parts = _KEYWORD.split(_text(name, fetch))
        for line, body in zip(parts[::2], parts[1::2], strict=True):
            keyword, *rest = (each.strip() for each in line.decode(errors="replace").split(","))
            pairs = (each.partition("=") for each in rest)
            try:
                self._read(keyword.upper(), {key.strip().upper(): value.strip(' "') for key, _, value in pairs}, body)
            except InputError:
                raise
            except (ValueError, KeyError, OverflowError, ZeroDivisionError) as error:
                raise InputError(
                    f"The lines under *{keyword} in {name} cannot be read. The file may be cut off: write it again."
                ) from error
        if not (self._nodes and self._elements):
            raise InputError(f"{name} has no solid elements, such as C3D10 or C3D20. Shell models cannot be read.")
        nodes = np.vstack(self._nodes)
        self.numbers, self.points = nodes[:, 0].astype(int), nodes[:, 1:]
        if len(np.unique(self.numbers)) < len(nodes):
            raise InputError(f"{name} uses a node number twice. Write the deck without parts and assemblies.")
        self.elements = {kind: indices_of(self.numbers, np.vstack(each)) for kind, each in self._elements.items()}
        if any((each < 0).any() for each in self.elements.values()):
            raise InputError(f"An element of {name} has a node that the file lacks. It may be cut off: write it again.")

    def _read(self, keyword: str, options: dict[str, str], body: bytes) -> None:
        rotated = keyword == "INSTANCE" and len(_words(body)) > 3
        if (
            rotated
            or (keyword == "SYSTEM" and body.strip())
            or (keyword == "NODE" and options.get("SYSTEM", "R") != "R")
        ):
            raise InputError(
                f"*{keyword} in {self.name} gives nodes in axes of their own, which are not those of the stresses. "
                "Write the deck in global axes, without parts and assemblies."
            )
        if keyword == "NODE" and body.strip():
            self._nodes.append(np.array(_words(body), float).reshape(len(re.findall(rb"\n[ \t]*\d", body)), -1)[:, :4])
            if self._nodes[-1].shape[1] < 4:
                raise ValueError
            if "NSET" in options:
                self._add(options["NSET"], self._nodes[-1][:, 0].astype(int))
        elif keyword == "ELEMENT" and (solid := _SOLID.match(options["TYPE"].upper())):
            kind = int(solid[1])
            if kind not in (4, 6, 8, 10, 15, 20):
                raise InputError(f"{self.name} has {solid[0]} elements. Mesh with tetrahedra, wedges and bricks only.")
            self._elements[kind].append(np.array(_words(body), int).reshape(-1, kind + 1)[:, 1:])
        elif keyword == "NSET":
            self._add(options["NSET"], self._members(_words(body) if "GENERATE" not in options else _generated(body)))
        self.oriented |= keyword == "SOLID SECTION" and "ORIENTATION" in options
        self.local_output |= keyword in ("EL FILE", "ELEMENT OUTPUT") and options.get("GLOBAL", "").upper() == "NO"

    def _members(self, words: list[bytes]) -> np.ndarray:
        """Numbers, and the names of other sets. Either may follow an instance's name and a point."""
        names = [word.decode(errors="replace").casefold().rpartition(".")[2] for word in words]
        others = [self.sets.get(name, np.array([-1])) for name in names if not name.isdigit()]
        return np.concatenate([np.array([name for name in names if name.isdigit()], int), *others])

    def _add(self, name: str, members: np.ndarray) -> None:
        self.sets[name.casefold()] = np.union1d(self.sets.get(name.casefold(), members), members)


def _generated(body: bytes) -> list[bytes]:
    spans = [[*map(int, words), 1][:3] for line in body.splitlines() if (words := _words(line))]
    if sum(abs((last - first) // step) for first, last, step in spans) > 10 * limits.MODEL_NODES:
        raise ValueError
    return [b"%d" % number for first, last, step in spans for number in range(first, last + 1, step)]
