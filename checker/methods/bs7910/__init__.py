"""BS 7910: crack growth and fracture."""
