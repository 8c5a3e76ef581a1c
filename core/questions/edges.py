"""When a festival, week, month or quarter begins or ends."""

from core.calendars import DateError, ErrorCode
from core.days.expressions import Shifted
from core.days.phrases import with_weekday
from core.locales.messages import _, quote
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, resting_on
from core.questions.question import Question
from core.questions.stretches import Stretch, Week, days_of
from core.reading.grammar.named import festival_day
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve


@frame(
    "edge=edge|runs-out Date Period?",
    example=("when does Ramadan end in 2027", "8 March 2027 will be a Monday"),
)
def edge_of_a_festival(
    question: Question, date: Match, period: Stretch | None = None
) -> Outcome | None:
    is_named = any(word.means("holiday") for word in date.words)
    if isinstance(date.phrase.expression, Shifted) and not is_named:
        return resting_on(resolve(date)) if period is None else None  # "14 days from 5 May"
    placed = question.placed(date, period) if question.is_open else None
    position = 1 if 1 in question.values("edge") else -1
    day = placed and festival_day(placed.phrase.expression, position)
    if placed and day:
        return resting_on(question.one_occurrence(placed.meaning(day)))
    if placed and position < 0 and is_named and len(question.unknown) < 2:
        message = _("I know when {name} begins, but not its last day.", name=quote(date.typed))
        raise DateError(ErrorCode.INCOMPLETE, message)
    return None


@frame(
    "edge=edge|runs-out Stretch", example=("when does Q1 end", "31 March 2027 will be a Wednesday")
)
def edge_of_a_stretch(question: Question, stretch: Stretch) -> Outcome | None:
    is_bare = question.has_only("edge", "runs-out", "Stretch")
    if not (question.is_open and is_bare) or question.has("season"):
        return None
    scope = question.scope()
    day = days_of(stretch, scope)[0 if 1 in question.values("edge") else -1]
    return resting_on(found_days(question.typed(), [day], scope))


@frame(
    "Stretch",
    may_take="edge",
    example=("what are the dates for next week", "Monday 28 December 2026"),
)
def days_of_a_week(question: Question, stretch: Stretch) -> Outcome | None:
    if not isinstance(stretch, Week) or question.has("unit"):
        return None
    if question.unknown and not stretch.is_numbered:
        return None
    if not (question.has("what-day", "when") or stretch.is_numbered):
        return None
    scope = question.scope()
    days = days_of(stretch, scope)
    answer = Answer(tuple(map(with_weekday, days)), dates=tuple(days))
    return resting_on(found_days(question.typed(), days, scope), answer=answer)
