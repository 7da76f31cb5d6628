"""Puts rule tables in the form in which a test can compare them with a printed table."""

from pydantic_core import to_jsonable_python


def values(table, names):
    """These fields of a rule table, as plain numbers, lists and dicts."""
    return {name: to_jsonable_python(getattr(table, name)) for name in names}


def bounds(*each):
    """A catalogue's bounds as a table prints them, such as `50 < length <= 80`."""

    def text(bound):
        lower = [
            f"{value:.4g} {sign}" for value, sign in ((bound.above, "<"), (bound.at_least, "<=")) if value is not None
        ]
        upper = [
            f"{sign} {value:.4g}" for value, sign in ((bound.below, "<"), (bound.up_to, "<=")) if value is not None
        ]
        return " ".join([*lower, bound.measure, *upper])

    return " and ".join(map(text, each))
