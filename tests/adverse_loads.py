"""Adverse values of the columns that give a load by its forces, pressure or spectrum. See `adverse`."""

ADVERSE = {
    "dff": (3, {}),
}
