"""How long a month or year is, and which week a date is in."""

from core.days.amounts import DAY
from core.days.context import Reading
from core.days.phrases import place_in_year, with_weekday
from core.days.scope import Scope
from core.locales.messages import plural
from core.questions.counts import span_line, today_found
from core.questions.model import Answer, Outcome
from core.questions.recurrences import days_of, season_after
from core.questions.subjects import find, one_occurrence, result_of, subjects
from core.reading.sentence.results import FoundDate
from core.reading.words.line import ASIDES, Line


def _length(line: Line) -> Outcome | None:
    """ "How many days are in February 2027"."""
    if (start := find(line, "how-many")) is None or line.words[start + 1].meanings.get(
        "unit"
    ) != DAY:
        return None
    if find(line, "until", "since", "between") is not None or not line.is_all_known:
        return None
    if (season := season_after(line, start + 2)) is None:
        return None
    days = days_of(season.value, scope := Scope(line.context))
    ends = [Reading(days[0]), Reading(days[-1])]
    found = FoundDate(line.typed(start, season.end), ends, scope.notes, scope.used_zone)
    length = plural("{count:,} day", "{count:,} days", len(days))
    return Outcome(
        result_of(found), Answer((f"**{length}**", span_line(days[0], days[-1])), len(days))
    )


def _which_week(line: Line) -> Outcome | None:
    if (start := find(line, "which-week")) is None:
        return None
    others = [word for index, word in enumerate(line.words[: line.length]) if index != start]
    if all(word.means(*ASIDES) for word in others):
        found = today_found(line)
    elif len(matches := subjects(line, [start])) == 1:
        found = one_occurrence(matches[0], 1)
    else:
        return None
    lines = [
        text
        for date, _ in found.readings
        for text in (f"**{place_in_year(date)}**", with_weekday(date))
    ]
    return Outcome(result_of(found), Answer(tuple(lines)))


FORMS = (_length, _which_week)
