"""The columns that the three methods on structural stress all leave out."""

from checker.methods import declarations, local_stress

ON_STRUCTURAL_STRESS = (
    *declarations.COMPANIONS,
    declarations.WORSE_SIDE,
    declarations.SHAPE_IN_STRESS,
    declarations.ROOT_APART,
    declarations.NO_CLASS,
    declarations.HIGH_RESIDUAL,
    declarations.STATIC_PEAK,
    local_stress.other_stresses(lambda case: case.demands.structural),
)
