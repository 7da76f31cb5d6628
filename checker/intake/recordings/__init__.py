"""Tables that loggers and other programs write: histories, counted cycles and paths through a plate."""
