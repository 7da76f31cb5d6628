"""One cell to one value: numbers, units and words."""
