"""Reads back what an earlier run wrote, to verify it or to compare revisions."""
