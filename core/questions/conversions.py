"""A date in another calendar."""

from core.calendars import Calendar, Date
from core.calendars.other import CALENDARS, ERAS, era_year, written_in
from core.days.context import Reading
from core.days.phrases import date_name, with_weekday
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, resting_on
from core.questions.question import Question
from core.questions.stretches import Stretch, years_of
from core.questions.today import is_about_today
from core.reading.sentence.match import Match


@frame(
    "Target Date?",
    may_take="which-years what-month",
    example=("20 July 1969 in the Hebrew calendar", "5 Av 5729"),
)
def convert(
    question: Question, target: Calendar | str, date: Match | None = None
) -> Outcome | None:
    """A calendar's bare name beside a date says which it is in; the reader has taken that."""
    if isinstance(target, Calendar) and question.has("calendar"):
        is_named = date is not None and date.words[0].means("holiday")
        if date is not None and not is_named and not question.has("to", "convert"):
            return None
    if date is None and not is_about_today(question, "Target", "which-years", "what-month"):
        return None
    found = question.one_occurrence(date) if date else question.today()
    days: list[Date] = [reading.date for reading in found.readings]
    lines = []
    if isinstance(target, Calendar):
        days = [day for day in days if day.calendar != target] or days
        converted = [day.in_calendar(target) for day in days]
        for day, twin in zip(days, converted, strict=True):
            lines += [f"**{date_name(twin)}**", with_weekday(day)]
        found = found._replace(readings=list(map(Reading, converted)))
    else:
        for day in days:
            lines += [f"**{written_in(target, day)}**", with_weekday(day)]
        if target in CALENDARS and CALENDARS[target].note:
            found.notes.append(CALENDARS[target].note)
    return resting_on(found, answer=Answer(tuple(lines)))


@frame("Target Period", may_take="which-years", example=("2027 in the Japanese era", "Reiwa 9"))
def year_in_an_era(question: Question, target: Calendar | str, period: Stretch) -> Outcome | None:
    """Both names, for a year in which the era changed."""
    years = years_of(period, question.scope())
    if target not in (*ERAS, "japanese") or not years or len(years) > 1:
        return None
    ends = (Date(years[0], 1, 1), Date(years[0], 12, 31))
    names = dict.fromkeys(era_year(target, day) for day in ends)
    return resting_on(answer=Answer((f"**{' · '.join(names)}**",)))
