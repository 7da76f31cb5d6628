"""The shape of EN 1993-1-9's tables of details."""

from checker.rulebook.base import RuleFile


class DetailTables(RuleFile):
    pass
