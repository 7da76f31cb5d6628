"""The program's version, and that of its JSON results."""

VERSION = "1.1.0"
RESULT_FORMAT = 1
