"""Adverse values of the columns for grades, and for misalignment in shells and unequal plates. See `adverse`."""

ADVERSE = {}
