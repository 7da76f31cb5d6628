"""Turns a row and the project's defaults into one description of the weld, with the sites where it can crack."""
