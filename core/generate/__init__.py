"""Builds the tables from CLDR and the like: `make languages`. It is left out of the wheel."""
