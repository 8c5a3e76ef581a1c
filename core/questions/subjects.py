"""The dates that a question is about."""

from collections.abc import Iterable
from dataclasses import replace

from core.calendars import Date, DateError
from core.days.context import Reading
from core.days.expressions import LAST_AND_NEXT
from core.locales.messages import _
from core.reading import matches_in
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import FoundDate, Result
from core.reading.words.line import Line, Text


def find(line: Line, *kinds: str, start: int = 0) -> int | None:
    """The index of the first word with one of these meanings."""
    return next((i for i in range(start, line.length) if line.words[i].means(*kinds)), None)


def subjects(line: Line, asking: Iterable[int]) -> list[Match]:
    """The dates in the text once these words are gone; `DateError` if it has none."""
    return matches_in(Text(line.text.without(line.words[i] for i in asking), line.context))


def subjects_if_any(line: Line, asking: Iterable[int]) -> list[Match]:
    try:
        return subjects(line, asking)
    except DateError:
        return []


def one_occurrence(match: Match, tense: int, today: Date | None = None) -> FoundDate:
    """Without a year, only the next or the last, counted from today or from another day."""
    if today is not None:
        match.line.context = replace(match.line.context, today=today)
    found = resolve(match, tense)
    now = match.line.context.today.day_number
    kept = [r for r in found.readings if (r.date.day_number - now) * tense >= 0]
    if not kept or not match.floats:
        return found
    return only(found, kept)


def only(found: FoundDate, readings: list[Reading]) -> FoundDate:
    notes = [note for note in found.notes if note not in map(_, LAST_AND_NEXT)]
    return found._replace(readings=readings, notes=notes)


def result_of(*found: FoundDate) -> Result:
    return Result(list(found), [], truncated=False)
