"""Public holidays: the next, those of a month or year, and whether a day is one or is worked."""

from collections.abc import Iterable, Iterator
from itertools import count, islice

from core.calendars import Date, DateError, ErrorCode
from core.calendars.names import short_date, short_weekday
from core.days.amounts import DAY, WORKDAY, Amount, Which
from core.days.context import Reading
from core.days.holidays import day_off_for
from core.days.phrases import with_weekday
from core.days.scope import Scope
from core.days.workdays import DaysOff
from core.locales.messages import _, plural
from core.methods import weekday_of
from core.questions.counts import count_to
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, resting_on
from core.questions.parts import Counted
from core.questions.question import Question
from core.questions.stretches import Decade, Stretch, days_of
from core.questions.verdicts import subject_of, verdict
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve
from core.reading.sentence.results import MAX_DATES

_FOLLOWING = 2  # holidays shown after the next
_LONGEST_LIST = 1400  # characters, which leaves a message room for its notes
_LONGEST_WAIT = 400  # days


def _days_off(question: Question, scope: Scope) -> DaysOff | None:
    """None for "my holiday" and "the school holidays", which are not the public ones."""
    kinds = ("day-off",) if question.has("day-off") else ("Counted", "unit", "Amount")
    marker = next(part for part in question.parts if part.means(*kinds))
    qualified = (marker.start - 1, marker.end)
    is_another_kind = any(p.start in qualified or p.end - 1 in qualified for p in question.unknown)
    if question.has("whose", "errand") or is_another_kind:
        return None
    return DaysOff(scope, scope.likely_place())


def _holidays(days_off: DaysOff, days: Iterable[Date]) -> Iterator[tuple[Date, str]]:
    return ((day, name) for day in days if (name := days_off.name_of(day)))


def _line(day: Date, name: str) -> str:
    date = _("{weekday} {date}", weekday=short_weekday(weekday_of(day)), date=short_date(day))
    return f"{date} · {name}"


@frame(
    "observed Date Period?",
    "when day-off Date Period?",
    may_take="day-off",
    example=("Christmas Day 2027 observed", "24 December 2027 will be a Friday"),
)
def day_off_in_lieu(
    question: Question, date: Match, period: Stretch | None = None
) -> Outcome | None:
    if not question.has("observed") and (
        question.unknown or question.has("direction", "direction.post", "since")
    ):
        return None
    if not (placed := question.placed(date, period)):
        return None
    found = question.one_occurrence(placed) if placed.floats else resolve(placed)
    scope = question.scope()
    place = DaysOff(scope, scope.likely_place()).place
    key = next((word.meanings["holiday"] for word in date.words if word.means("holiday")), None)
    readings = []
    for itself, order in found.readings:
        day_off = day_off_for(place, itself, key)
        if day_off is None:
            scope.note(_("That is no public holiday in {place}.", place=place.name))
        elif day_off == itself:
            scope.note(_("No other day is given off in {place}.", place=place.name))
        else:
            scope.note(_("The day off in {place} for {date}.", place=place.name, date=itself))
        readings.append(Reading(day_off or itself, order))
    return resting_on(found._replace(readings=readings, notes=[*found.notes, *scope.notes]))


@frame(
    "day-off Date? Period?",
    "work=unit|Amount Date? Period?",
    may_take="unit",
    example=("is 25 December a public holiday", "Yes"),
)
def is_it_a_day_off(
    question: Question, date: Match | None = None, period: Stretch | None = None
) -> Outcome | None:
    """Also whether it is a working day, and which holiday it is."""
    asks_work = WORKDAY in (*question.values("unit"), *question.values("Amount"))
    if not (asks_work or question.has("day-off")) or question.has("direction", "until", "since"):
        return None
    asks_which = question.has("what") and not asks_work and not question.has("which")
    if asks_which and date:
        placed = question.placed(date, period)
        found = question.one_occurrence(placed) if placed else None
    else:
        found = subject_of(question, date, period)
    scope = question.scope()
    if not found or not (days_off := _days_off(question, scope)):
        return None
    dates = [reading.date for reading in found.readings]
    names = [name for _day, name in _holidays(days_off, dates)]
    scope.note(days_off.source)
    # Spelled out, since a bare yes is unclear after "isn't it".
    worked = _("A working day") if days_off.is_working(dates[0]) else _("Not a working day")
    reasons = [worked, *names] if len(dates) == 1 else names
    if asks_work and not question.has("day-off"):
        outcome = verdict(question, found, days_off.is_working, reasons)
    elif question.has("rest") and not asks_which:
        outcome = verdict(question, found, lambda day: not days_off.is_working(day), reasons)
    else:
        outcome = verdict(question, found, lambda day: bool(days_off.name_of(day)), names)
    found.notes.extend(note for note in scope.notes if note not in found.notes)
    if asks_which and outcome.answer:
        heading = ", ".join(names) or _("No public holiday")
        lines = (f"**{heading}**", *map(with_weekday, dates))
        return outcome._replace(answer=Answer(lines, yes=outcome.answer.yes))
    return outcome


@frame(
    "day-off Period",
    "Counted Period",
    may_take="all Counted",
    example=("public holidays in May 2027", "1 public holiday"),
)
def holidays_within(
    question: Question, period: Stretch, counted: Counted | None = None
) -> Outcome | None:
    scope = question.scope()
    if (counted and not counted.is_days_off) or isinstance(period, Decade):
        return None
    if not (days_off := _days_off(question, scope)):
        return None
    days = days_of(period, scope)
    if question.has("left"):
        days = [day for day in days if day.day_number > scope.today().day_number]
    found = list(_holidays(days_off, days))
    heading = plural("{count:,} public holiday", "{count:,} public holidays", len(found))
    lines = [f"**{heading}**"]
    if question.has("rest"):
        total = sum(not days_off.is_working(day) for day in days)
        lines.append(_("With weekends, days off: {count}", count=total))
    for day, name in found:
        if sum(map(len, lines)) > _LONGEST_LIST:
            scope.note(_("Only the first {count} are listed.", count=found.index((day, name))))
            break
        lines.append(_line(day, name))
    scope.note(days_off.source)
    dates = tuple(day for day, _name in found)
    yes = bool(found) if question.is_yes_or_no else None
    shown = found_days(question.typed(), dates[:MAX_DATES] or days[:1] or [scope.today()], scope)
    return resting_on(shown, answer=Answer(tuple(lines), days=len(found), yes=yes, dates=dates))


@frame(
    "day-off which=which|which.post? Position? Counted? Date?",
    may_take="unit",
    example=("when is the next public holiday", "Christmas Day"),
)
def next_holiday(
    question: Question,
    which: Which | None = None,
    position: int = 1,
    counted: Counted | None = None,
    date: Match | None = None,
) -> Outcome | None:
    """After today or a date. Also the last, and the days until it."""
    direction = [*question.values("direction"), *question.values("direction.post")]
    if date and (not direction or counted):
        return None
    if abs(position) != 1 or not (which or question.is_open or question.has("Position")):
        return None
    if any(isinstance(unit, Amount) and unit != DAY for unit in question.values("unit")):
        return None
    scope = question.scope()
    if not (days_off := _days_off(question, scope)):
        return None
    looks_back = (which is not None and which.step < 0) or position < 0 or question.tense < 0
    step = -1 if looks_back or (date and -1 in direction) else 1
    start = question.one_occurrence(date).readings[0].date if date else scope.today()
    first = step if which or date or looks_back else 0  # "which holiday is it" may mean today's
    days = map(start.plus_days, islice(count(first, step), _LONGEST_WAIT))
    skipped = max(abs(which.step) - 1, 0) if which else 0
    found = list(islice(_holidays(days_off, days), skipped, skipped + 1 + _FOLLOWING))
    if not found:
        message = _("I know no public holiday in {place} near then.", place=days_off.place.name)
        raise DateError(ErrorCode.OUT_OF_RANGE, message)
    (day, name), *later = found
    scope.note(days_off.source)
    if counted:
        scope.notes.insert(0, name)
        return count_to(question, counted, found_days(question.typed(), [day], scope))
    dates = tuple(day for day, _name in found)
    then = [_("Then:") if step > 0 else _("Before that:")] if later else []
    lines = (f"**{name}**", with_weekday(day), *then, *(_line(*each) for each in later))
    return resting_on(found_days(question.typed(), [day], scope), answer=Answer(lines, dates=dates))
