"""Grids to records: headers, rows and the sheets that they refer to."""
