"""What a question gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.calendars import Date
from core.days.context import Reading
from core.days.phrases import with_weekday
from core.days.scope import Scope
from core.locales.messages import _
from core.reading.sentence.results import MAX_DATES, FoundDate, Result


@dataclass(frozen=True, slots=True)
class Answer:
    """`**` marks bold in the lines, of which the first is the answer itself."""

    lines: tuple[str, ...]
    days: int | None = None
    years: int | None = None
    yes: bool | None = None
    dates: tuple[Date, ...] | None = None

    @property
    def text(self) -> str:
        return "\n".join(self.lines).replace("**", "")


class Outcome(NamedTuple):
    result: Result  # the dates that it rests on
    answer: Answer | None = None


def resting_on(*found: FoundDate, answer: Answer | None = None) -> Outcome:
    return Outcome(Result(list(found), [], truncated=False), answer)


def found_days(
    text: str, dates: Sequence[Date], scope: Scope, told_of: Sequence[Date] = ()
) -> FoundDate:
    """`told_of` are other days whose weekdays the answer gives away."""
    readings = list(map(Reading, dates))
    return FoundDate(text, readings, scope.notes, scope.used_zone, counted_from=tuple(told_of))


def listing(
    heading: str, text: str, dates: Sequence[Date], scope: Scope, among: Sequence[Date]
) -> Outcome:
    """The first few dates. Being left out tells of a day's weekday too, so `among` has them all."""
    if len(dates) > MAX_DATES:
        scope.note(_("Only the first {count} are listed.", count=MAX_DATES))
    shown = dates[:MAX_DATES]
    answer = Answer((heading, *map(with_weekday, shown)), dates=tuple(shown))
    if not shown:
        return resting_on(answer=answer)
    return resting_on(found_days(text, shown, scope, among), answer=answer)
