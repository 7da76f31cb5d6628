"""The blank, marked and results workbooks."""
