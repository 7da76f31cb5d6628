"""Runs the methods over a submission. The only place that grants or withholds a pass."""
