"""Judges the columns and sheets that are not read: harmless, uncertain, or an error."""
