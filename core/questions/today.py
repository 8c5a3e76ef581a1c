"""Which day, week, month or year it is, today or on a date."""

from collections.abc import Callable

from core.calendars import Date, names, year_name
from core.days.amounts import Which
from core.days.phrases import place_in_year, with_weekday
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, resting_on
from core.questions.parts import HARMLESS, Counted, Part
from core.questions.question import Question
from core.questions.stretches import Quarter, Stretch, Week, days_of
from core.reading.grammar.months import MonthOrYear
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve

_ENDS_A_CLAUSE = frozenset(",.!?;:-\n")


def is_about_today(question: Question, *own_kinds: str) -> bool:
    """Whether a question with no date has no other subject, as "what day is the concert" has."""
    if question.tense < 0 or question.has("event"):
        return False
    asking = [part for part in question.parts if part.means("what", "what-day", *own_kinds)]
    others = [p for p in question.parts if not p.means(*HARMLESS, "unit", "and", *own_kinds)]
    return all(_is_small_talk(question, part, asking[0], asking[-1]) for part in others)


def _is_small_talk(question: Question, part: Part, first: Part, last: Part) -> bool:
    """Whether a word lies outside the question proper, and is not the name of a thing."""
    line = question.line
    if line.words[part.start - 1].means("the", "whose") or part.means("whose", "place"):
        return False
    if first.start < part.start < last.start:
        return False
    if part.start > last.start:
        between = line.words[last.start + 1 : part.start + 1]
        return any(_ENDS_A_CLAUSE.intersection(word.gap) for word in between)
    between = line.words[part.start + 1 : first.start + 1]
    if any(_ENDS_A_CLAUSE.intersection(word.gap) for word in between):
        return True
    # "Dude what day is it". Elsewhere a subject may stand there: "the concert is what day".
    has_dummy_subject = question.has("it") and first.means("what")
    return has_dummy_subject and not question.has("Date")


@frame("what-day", "Counted", example=("hey bot, what's the date?", "21 December 2026 is a Monday"))
def today(question: Question, counted: Counted | None = None) -> Outcome | None:
    if (counted and counted.is_sure) or question.has("when", "until", "since", "between", "left"):
        return None
    if not is_about_today(question, "Counted", "again"):
        return None
    return resting_on(question.today()._replace(text=question.typed()))


@frame(
    "what-day it since Date",
    example=("lost since Easter, what day is it", "21 December 2026 is a Monday"),
)
def today_after_some_talk(question: Question, date: Match) -> Outcome | None:
    """The date only says since when the asker has lost track."""
    if not date.preceding.means("since") or not question.parts[-1].means("it", "chat"):
        return None
    return resting_on(question.today()._replace(text=question.typed()))


@frame(
    "Period Date",
    example=("what day does 9 August fall on next year", "9 August 2027 will be a Monday"),
)
def date_in_a_period(question: Question, date: Match, period: Stretch) -> Outcome | None:
    """A date that is parted from its year, month or week."""
    if not (question.is_open or question.has("birthday", "anniversary")):
        return None
    if question.has("until", "since", "between") and not question.has("when", "what-day"):
        return None
    placed = question.placed(date, period)
    return resting_on(resolve(placed)) if placed else None


def _told_by(
    question: Question, subject: Match | Stretch | None, kind: str, name: Callable[[Date], str]
) -> Outcome | None:
    """Names the week, month or year that a date is in."""
    if subject is None:
        if set(question.values("which")) - {Which.THIS}:
            return None
        if not is_about_today(question, kind, "which"):
            return None
        found = question.today()
    elif isinstance(subject, Match):
        found = question.one_occurrence(subject)
    else:
        scope = question.scope()
        days = days_of(subject, scope)
        if name(days[0]) != name(days[-1]) and kind != "which-week":
            return None
        is_this_year = len(days) > 31 and question.context.today in days  # "week of this year"
        found = question.today() if is_this_year else found_days(question.typed(), days[:1], scope)
    lines = []
    for date, _order in found.readings:
        lines += [f"**{name(date)}**", with_weekday(date)]
    return resting_on(found, answer=Answer(tuple(lines)))


@frame(
    "which-week subject=Date|Stretch?",
    may_take="which",
    example=("what week is it", "Day 355 of the year · ISO week 52"),
)
def which_week(question: Question, subject: Match | Stretch | None = None) -> Outcome | None:
    return _told_by(question, subject, "which-week", place_in_year)


@frame("what-month subject=Date|Stretch?", example=("what month is Easter in", "March 2027"))
def which_month(question: Question, subject: Match | Stretch | None = None) -> Outcome | None:
    return _told_by(
        question, subject, "what-month", lambda date: names.month_of_year(date.month, date.year)
    )


@frame("which-quarter subject=Date|Stretch?", example=("what quarter are we in", "Q4 2026"))
def which_quarter(question: Question, subject: Match | Stretch | None = None) -> Outcome | None:
    return _told_by(
        question, subject, "which-quarter", lambda date: f"Q{Quarter.of(date).number} {date.year}"
    )


@frame("which-years subject=Date|Stretch?", example=("what year was the moon landing", "1969"))
def which_year(question: Question, subject: Match | Stretch | None = None) -> Outcome | None:
    """A day that comes every year has no one year: the question is then another."""
    if isinstance(subject, Match) and subject.floats:
        return None
    if isinstance(subject, MonthOrYear) and question.unknown:
        return None  # "which year has the same calendar as 2027"
    return _told_by(question, subject, "which-years", lambda date: year_name(date.year))


@frame("Stretch other=Stretch|number", example=("is it 2026 or 2027", "2026"))
def which_of_two_is_it(question: Question, stretch: Stretch) -> Outcome | None:
    if not (question.has("and") and question.has("it", "now", "during")) or question.tense < 0:
        return None
    if not question.is_yes_or_no or question.unknown or question.has("whose", "event"):
        return None
    today = question.context.today
    if isinstance(stretch, Week):
        told = place_in_year(today)
    elif isinstance(stretch, MonthOrYear):
        told = names.month_of_year(today.month) if stretch.number else year_name(today.year)
    else:
        return None
    return resting_on(question.today(), answer=Answer((f"**{told}**", with_weekday(today))))
