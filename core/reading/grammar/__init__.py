"""The table of patterns. A row names meanings, never words, and has an example that is tested."""

from core.reading.grammar import (
    calendars,
    figures,
    named,
    offsets,
    parts,
    plain,
    relative,
    suffixes,
)
from core.reading.grammar.patterns import GRAMMAR
from core.reading.grammar.support import has_support

GRAMMAR.filters["Date"] = has_support

__all__ = [
    "GRAMMAR",
    "calendars",
    "figures",
    "named",
    "offsets",
    "parts",
    "plain",
    "relative",
    "suffixes",
]
