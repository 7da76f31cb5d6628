"""The tables of an S-N code that say how it takes misalignment."""

from checker.rulebook.base import Fraction, Joint, Positive, Sourced


class CoveredOffset(Sourced):
    """The offset, as a share of the thickness, that the curves already hold."""

    share: Fraction
    joints: list[Joint]
    highest_class: str | Positive
