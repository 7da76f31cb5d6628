"""The report's figures. Each is an SVG, given as a data URI."""
