"""Checks that the cells of a row agree with each other, before the weld is resolved."""
