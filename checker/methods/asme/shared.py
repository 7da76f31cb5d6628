"""What the three methods on structural stress leave out."""

from checker.methods import declarations

NOT_COUNTED = (
    *declarations.COMPANIONS,
    declarations.WORSE_SIDE,
    declarations.SHAPE_IN_STRESS,
    declarations.ROOT_APART,
    declarations.NO_CLASS,
    declarations.HIGH_RESIDUAL,
    declarations.STATIC_PEAK,
    declarations.other_stresses(lambda case: case.stresses.structural),
)
