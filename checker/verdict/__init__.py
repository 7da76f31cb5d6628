"""Runs the methods over a submission. This is the only place that grants or withholds a pass."""
