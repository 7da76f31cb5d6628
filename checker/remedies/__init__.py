"""Finds changes that would make a failing detail pass. Each change is checked by assessing the changed detail."""
