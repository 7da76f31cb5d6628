"""The code of each kind of diagnostic. A code is stable from release to release, and its wording is not."""

from enum import StrEnum


class Code(StrEnum):
    """Each member's value is the `code` of a diagnostic in the JSON result."""

    # The cells of one row
    MISSING_CELL = "missing_cell"
    CONFLICTING_CELLS = "conflicting_cells"
    IMPLAUSIBLE_VALUE = "implausible_value"
    UNKNOWN_NAME = "unknown_name"
    FAULTY_TABLE = "faulty_table"
    SHORT_LIFE = "short_life"
    CELL_HAS_NO_EFFECT = "cell_has_no_effect"
    DEFAULT_NOT_USED = "default_not_used"
    DEFAULT_ADDED = "default_added"
    OUTSIDE_GRADE_TABLE = "outside_grade_table"
    SECTION_NOT_SOLVED = "section_not_solved"

    # The weld and its class
    LOAD_PATH_UNKNOWN = "load_path_unknown"
    CLASS_LOOKS_HIGH = "class_looks_high"
    RULE_TABLE_MISSING = "rule_table_missing"

    # The verdict
    NO_METHOD = "no_method"
    NO_RESULT = "no_result"
    METHOD_NOT_ASKED_FOR = "method_not_asked_for"
    METHOD_LEFT_OUT = "method_left_out"
    COMPARISON_FAILS = "comparison_fails"
    SITE_NOT_ASSESSED = "site_not_assessed"
    SITE_CHECKED_ELSEWHERE = "site_checked_elsewhere"
    FACTOR_NOT_IN_INSPECTION = "factor_not_in_inspection"
