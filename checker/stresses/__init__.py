"""A row's loads, sections and FE results give the ranges at each site. Nothing here knows a design code."""
