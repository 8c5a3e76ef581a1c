"""What a text asks, and its answer: the one way in for chat and terminal.

words with meanings → the dates among them → one frame that uses the rest → an answer
"""

from core.calendars import DateError
from core.days.context import Context
from core.locales import code_of
from core.locales.messages import _, quote

# Each adds its frames as it is imported. The first that fits a question answers it.
from core.questions import (
    ages,
    conversions,
    counts,
    days_off,
    edges,
    recurrences,
    seasons,
    sums,
    today,
    verdicts,
    years,
)
from core.questions.frames import framed
from core.questions.model import Answer, Outcome
from core.questions.question import Question
from core.questions.unanswered import only_the_date, refuse_own_today, why_unanswered
from core.reading import read_matches
from core.reading.sentence.cells import dates_in_cells
from core.reading.sentence.choosing import choose
from core.reading.sentence.incomplete import why_no_date
from core.reading.sentence.match import Match
from core.reading.sentence.ranges import complete_ranges
from core.reading.sentence.results import Result
from core.reading.sentence.surroundings import in_sentence
from core.reading.words.lexicon import ENGLISH
from core.reading.words.line import Line, Text

_LONGEST_QUESTION = 300  # characters; a longer text is a pasted message, and is only scanned
_FEW_UNKNOWN = 3


def ask(text: str, context: Context) -> Outcome:
    """What `read_dates` gives, with the answer if the text asks a question.

    >>> from core import Date
    >>> ask("days between 1 May 2020 and 9 June 2020", Context(Date(2026, 12, 21))).answer.days
    39
    """
    source = Text(text, context)
    if in_a_row := dates_in_cells(source):
        return Outcome(read_matches(in_a_row))
    lines, matches = choose(source)
    if len(text) > _LONGEST_QUESTION or _is_only_a_date(matches):
        return Outcome(_scan(lines, matches))
    question = Question(_best_known(lines), complete_ranges(matches))
    refuse_own_today(question)
    if outcome := framed(question):
        _note_left_out(question, outcome.result)
        return outcome
    result = _plain_reading(question, lines, matches)
    return Outcome(result, only_the_date(question, result))


def _is_only_a_date(matches: list[Match]) -> bool:
    """A weekday or a calendar that the date has taken along may still be a question."""
    if len(matches) != 1 or (matches[0].start, matches[0].end) != (0, matches[0].line.length):
        return False
    return matches[0].line.kinds.isdisjoint(("weekday", "calendar"))


def _best_known(lines: list[Line]) -> Line:
    """The language that the question is asked in."""
    if len(lines) == 1:
        return lines[0]
    own = code_of(lines[0].context.locale)
    return max(
        lines,
        key=lambda line: (line.known, line.language.code == own, line.language.code == ENGLISH),
    )


def _scan(lines: list[Line], matches: list[Match]) -> Result:
    if not matches:
        raise why_no_date(lines)
    return read_matches(in_sentence(lines, matches))


def _plain_reading(question: Question, lines: list[Line], matches: list[Match]) -> Result:
    """The weekdays of its dates, unless it asks for something else."""
    try:
        result = _scan(lines, matches)
    except DateError as error:
        raise why_unanswered(question, None) or error from None
    if refusal := why_unanswered(question, result.dates[0].readings[0].date):
        raise refusal
    is_all_asking = question.has_only("Date", "claimed")
    if 0 < len(question.unknown) <= _FEW_UNKNOWN or (question.is_open and is_all_asking):
        for found in result.dates:  # it is plainer to say what was not read
            read_from = _("Read from {typed}.", typed=quote(found.text, 80))
            found.notes[:] = [note for note in found.notes if note != read_from]
        _note_left_out(question, result)
    return result


def _note_left_out(question: Question, result: Result) -> None:
    if result.dates and question.unknown:
        words = ", ".join(quote(question.typed(part)) for part in question.unknown[:_FEW_UNKNOWN])
        result.dates[-1].notes.append(_("Left out: {words}.", words=words))


__all__ = [
    "Answer",
    "Outcome",
    "ages",
    "ask",
    "conversions",
    "counts",
    "days_off",
    "edges",
    "recurrences",
    "seasons",
    "sums",
    "today",
    "verdicts",
    "years",
]
