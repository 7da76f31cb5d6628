"""The changes that `mutation.py` draws from: cosmic-ray's operators for Python, and a 10 % step for a rule's number."""

import random
import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.operators.provider import OperatorProvider

# cosmic-ray can also put any operator in place of any other, such as << for *. Nearly all of those changes raise a
# TypeError, which would flatter the score. These are the slips that a programmer makes.
_BINARY = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul", "FloorDiv_Mul", "BitOr_BitAnd", "BitAnd_BitOr")
_COMPARISONS = (
    *("Lt_LtE", "Lt_GtE", "LtE_Lt", "LtE_Gt", "Gt_GtE", "Gt_LtE", "GtE_Gt", "GtE_Lt"),
    *("Eq_NotEq", "NotEq_Eq", "Is_IsNot", "IsNot_Is"),
)
_OPERATORS = [
    OperatorProvider()[name]()
    for name in (
        *(f"ReplaceBinaryOperator_{each}" for each in _BINARY),
        *(f"ReplaceComparisonOperator_{each}" for each in _COMPARISONS),
        *(f"ReplaceUnaryOperator_Delete_{each}" for each in ("Not", "USub", "Invert")),
        *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd", "AddNot"),
        *("ReplaceBreakWithContinue", "ReplaceContinueWithBreak", "NumberReplacer", "ZeroIterationForLoop"),
    )
]
_TOML_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|\'[^\']*\'|#.*|^\[.*|(?<![\w.-])(-?\d[\d_.]*(?:e[-+]?\d+)?)(?![\w.]| =)')


class Mutant(NamedTuple):
    file: str
    line: int
    source: str  # the whole file, changed
    old: str
    new: str
    lines: Sequence[int] = ()  # of a statement that runs in a function
    name: str = ""  # a number's key in the rules, or else the name that the statement defines on import

    def __str__(self) -> str:
        return f"{self.file}:{self.line}, {self.old} -> {self.new}"


class _InCode(NamedTuple):
    file: str
    node: int  # its place in the walk of the file
    changes: list[tuple[Any, int]]  # each operator that applies, with its index


class _InRules(NamedTuple):
    file: str
    line: int
    span: tuple[int, int]


def sample(root: Path, packages: Sequence[str], count: int, seed: int) -> list[Mutant]:
    """Every place has the same chance, and then so has every change that can be made there."""
    code = [path for package in packages for path in sorted((root / package).rglob("*.py"))]
    in_code = [place for path in code for place in _places_in_code(root, path)]
    in_rules = [place for path in sorted(root.glob("rules/*.toml")) for place in _places_in_rules(root, path)]
    print(f"Seed {seed}: {count} of {len(in_code)} places in the code and {len(in_rules)} numbers in the rules.")
    chance = random.Random(seed)
    places: list[_InCode | _InRules] = [*in_code, *in_rules]
    return [
        _change_code(root, place, chance) if isinstance(place, _InCode) else _change_number(root, place, chance)
        for place in chance.sample(places, count)
    ]


def _places_in_code(root: Path, path: Path) -> Iterator[_InCode]:
    for number, node in enumerate(ast_nodes(get_ast(path.read_text(encoding="utf-8")))):
        by_position = defaultdict(list)
        for operator in _OPERATORS:
            for index, position in enumerate(operator.mutation_positions(node)):
                by_position[position].append((operator, index))
        if by_position and not _is_annotation_or_text(node):
            yield from (_InCode(path.relative_to(root).as_posix(), number, each) for each in by_position.values())


def _is_annotation_or_text(node: Any) -> bool:
    while parent := node.parent:
        follows_arrow = parent.type == "funcdef" and node.get_previous_sibling() == "->"
        is_annotation = parent.type in ("annassign", "tfpdef") and node.get_previous_sibling() == ":"
        if follows_arrow or is_annotation or parent.type == "fstring":
            return True
        node = parent
    return False


def _change_code(root: Path, place: _InCode, chance: random.Random) -> Mutant:
    source = (root / place.file).read_text(encoding="utf-8")
    module = get_ast(source)
    node, (operator, index) = list(ast_nodes(module))[place.node], chance.choice(place.changes)
    (line, _), _ = list(operator.mutation_positions(node))[index]
    lines, name = _statement(node, line)
    siblings = node.parent.children
    siblings[next(at for at, each in enumerate(siblings) if each is node)] = operator.mutate(node, index)
    changed = module.get_code()
    compile(changed, place.file, "exec")
    pairs = zip(source.splitlines(), changed.splitlines(), strict=False)
    old, new = next((" ".join(old.split()), " ".join(new.split())) for old, new in pairs if old != new)
    return Mutant(place.file, line, changed, old, new, lines, name)


def _statement(node: Any, line: int) -> tuple[Sequence[int], str]:
    """The lines that run with the node, if it is in a function's body. If not, the name that it helps to define."""
    statement = node.search_ancestor("simple_stmt")
    suite = node.search_ancestor("suite")
    while suite and suite.parent.type != "funcdef":
        suite = suite.search_ancestor("suite")
    if suite:
        return (range(statement.start_pos[0], statement.end_pos[0]) if statement else [line]), ""
    owner = node.search_ancestor("expr_stmt", "funcdef", "classdef", "decorated")
    if owner and owner.type == "decorated":
        owner = owner.children[-1]
    if owner and owner.type == "expr_stmt":
        return (), owner.get_first_leaf().value
    return (), owner.name.value if owner else ""


def _places_in_rules(root: Path, path: Path) -> Iterator[_InRules]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        for token in _TOML_TOKEN.finditer(line):
            if token[1]:
                yield _InRules(path.relative_to(root).as_posix(), number, token.span())


def _change_number(root: Path, place: _InRules, chance: random.Random) -> Mutant:
    """Up or down by a tenth. A whole number stays whole, and moves by at least 1."""
    source = (root / place.file).read_text(encoding="utf-8")
    lines, (start, end), sign = source.splitlines(keepends=True), place.span, chance.choice((1, -1))
    line = lines[place.line - 1]
    old = line[start:end]
    value = tomllib.loads(f"value = {old}")["value"]
    if isinstance(value, int):
        new = str(value + (sign if value else 1) * max(1, round(abs(value) / 10)))
    else:
        new = repr(float(f"{value * (1 + sign / 10) or 0.1:.12g}"))
    lines[place.line - 1] = line[:start] + new + line[end:]
    changed = "".join(lines)
    key = ".".join((Path(place.file).stem, *_changed_key(tomllib.loads(source), tomllib.loads(changed))))
    return Mutant(place.file, place.line, changed, f"{key} = {old}", new, name=key)


def _changed_key(old: Any, new: Any) -> tuple[str, ...]:
    if not isinstance(old, dict | list):
        return ()
    key = next(key for key in (old if isinstance(old, dict) else range(len(old))) if old[key] != new[key])
    return (str(key), *_changed_key(old[key], new[key]))
