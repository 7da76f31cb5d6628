"""What the lines above a recording's header say about its values."""

import re
from collections.abc import Iterator, Sequence

from checker.display import quoted
from checker.intake.files.grid import address
from checker.intake.recordings.headings import Channel, texts
from checker.intake.recordings.recording import Recording
from checker.intake.recordings.words import Role, is_load_unit, strain_factor
from checker.intake.records.vocabulary import words_of
from checker.intake.unread.statements import Statement, Topic, statements_in
from checker.intake.values import units
from checker.model.codes import Code
from checker.model.diagnostics import Diagnostic

_SCALE = re.compile(r"scal(?:e|ing|a)|skal|schaal|echelle|escala|ma(?:ss|ß)stab|multipl|mnoznik|масштаб|배율|倍率")
_CALIBRATION = re.compile(r"\bgain\b|[ck]alib|verstarkung|conversion|umrechnung")
_OF_NO_STRESS = re.compile(
    r"\b(?:time|zeit|temps|tiempo|x|full|date|datum|by \D+|no|id)\b|ga(?:u)?ge ?factor|\bk ?fa[ck]tor|\bgf\b|bridge|"
    r"brucken|jauge|sampl|abtast|decimat|filter|poisson|therm"
)
_APPLIED = re.compile(r"(?<!not )(?<!be )(?<!yet )\b(?:applied|included|already)\b")
_VALUE = re.compile(r"(?<![\w.,/-])[x×]?(-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?)(?![\w/:-]|[.,]\d)")
_THEN = "Then write 'applied' at the end of this line, or delete it."


def preamble_faults(recording: Recording, channels: Sequence[Channel]) -> Iterator[Diagnostic]:
    """Reports lines above the header that state a scale, unit or period which the columns do not include.

    `channels` give the load. In a logger's file such lines often start with #, so there # does not dismiss them.
    """
    heading = recording.heading
    for row, cells in enumerate(recording.head[: heading.row if heading.row >= 0 else heading.first]):
        line = " ".join(filter(None, texts(cells)))
        line = line.lstrip("#%!/* ") if recording.is_one_table else line
        words = words_of(line)
        if line.startswith("#") or _APPLIED.search(words) or words.startswith("toa5"):
            continue
        column = next((index for index, text in enumerate(texts(cells)) if text), 0)
        for severity, says, fix in _unapplied_statements(line, words, channels):
            message = f"{quoted(line)} says that {says}, and is not read. {fix} {_THEN}"
            yield Diagnostic(severity, recording.name, address(row, column), None, message, Code.UNAPPLIED_NOTE)
            break


def _unapplied_statements(line: str, words: str, channels: Sequence[Channel]) -> Iterator[tuple[str, str, str]]:
    label = re.split(r"\d", words)[0] or words
    if _OF_NO_STRESS.search(label) and not re.search(r"stress|strain", label.replace("strain ga", "ga")):
        return
    if _SCALE.search(words) or _CALIBRATION.search(words):
        values = [value for each in _VALUE.findall(line) if (value := float(each.replace(",", "."))) not in (0, 1)]
        if values:
            fix = "If the values do not include it, multiply them by it, or give it as the detail's load_scale."
            yield "error" if _SCALE.search(words) else "warning", f"the values have a scale of {values[0]:g}", fix
    for said in statements_in(line):
        if _differs(said, channels):
            fix = "Head the column as an amplitude." if said.topic is Topic.AMPLITUDE else said.fix
            yield "error" if said.is_plain else "warning", said.says, fix


def _differs(said: Statement, channels: Sequence[Channel]) -> bool:
    counts = [each for each in channels if each.role is Role.COUNT]
    if said.topic is Topic.AMPLITUDE:
        return any(each.role is Role.RANGE for each in channels)
    if said.topic is Topic.STRESS_UNIT:
        stresses = [each.unit for each in channels if is_load_unit(each.unit) and not strain_factor(each.unit)]
        return any(not units.agree(unit, said.unit, "stress") for unit in stresses)
    if said.topic is Topic.MULTIPLIER:
        return any(not each.unit for each in counts)
    if said.topic is Topic.PERIOD:
        return any(not re.search(r"(?i)year|yr|annu|jahr|/ ?a|\ban\b", f"{each.name} {each.unit}") for each in counts)
    return said.topic is Topic.FACTOR
