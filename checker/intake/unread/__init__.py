"""Judges the columns and sheets that are not read: harmless, in doubt, or an error."""
