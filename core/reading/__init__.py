"""Text to readings of dates: tokens, meanings, patterns, an expression, and its days."""

from core.calendars import DateError
from core.days.context import Context
from core.reading.sentence.choosing import choose
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import MAX_DATES, Result
from core.reading.words.line import Text
from core.reading.words.tokens import TIME


def matches_in(text: Text) -> list[Match]:
    """The stretches that are dates. Raises `DateError` if there is none."""
    lines, matches = choose(text)
    # A bare date needs neither of these modules, and the terminal starts sooner without them.
    if not matches:
        from core.reading.sentence.incomplete import why_no_date

        raise why_no_date(lines)
    first, line = matches[0], matches[0].line
    has_time = TIME in line.words[0].gap or TIME in line.words[first.end].gap
    if first.start > 0 or first.end < line.length or has_time:
        from core.reading.sentence.surroundings import in_sentence

        return in_sentence(lines, matches)
    return matches


def read_text(text: Text) -> Result:
    matches = matches_in(text)
    dates, problems = [], []
    for match in matches[:MAX_DATES]:
        try:
            dates.append(resolve(match))
        except DateError as problem:
            problems.append(problem)
    if not dates:
        raise problems[0]
    return Result(dates, problems, truncated=len(matches) > MAX_DATES)


def read_dates(text: str, context: Context) -> Result:
    """Every date in the text. Raises `DateError` if there is none that can be answered."""
    return read_text(Text(text, context))
