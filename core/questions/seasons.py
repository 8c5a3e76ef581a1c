"""Clock changes, the seasons and the moon, in the asker's time zone."""

import datetime as dt
from collections.abc import Iterable
from typing import NamedTuple

from core.calendars import Date, DateError, ErrorCode
from core.days import sky, zones
from core.days.amounts import DAY, Which
from core.days.effort import slow_work_follows
from core.days.phrases import answer
from core.days.scope import Scope
from core.locales.messages import _, later
from core.questions.counts import count_to
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, resting_on
from core.questions.parts import Counted
from core.questions.question import Question
from core.questions.stretches import Stretch, Week, days_of
from core.reading.grammar.months import MonthOrYear

_SEASONS = ("spring", "summer", "autumn", "winter")
_CLOCK_YEARS = range(1970, 2101)  # the tz database vouches for none earlier


class Event(NamedTuple):
    date: Date
    line: str


def _zone_for(scope: Scope, *, needs_a_place: bool) -> dt.tzinfo:
    """The named place's, else the asker's own, else their place's."""
    zone = scope.context.zone
    if zones.is_an_offset(zone) and scope.context.country:
        zone = dt.UTC  # an offset has no clock changes and no hemisphere
    if scope.named_place or scope.whereabouts.unclear or zone is dt.UTC:
        is_english = scope.whereabouts.language == "en"
        place = scope.known_place() if is_english and not needs_a_place else scope.likely_place()
        if place and not (zone is not dt.UTC and zones.lies_in(zone, place)):
            zone = zones.main_zone(place)
    scope.note(_("Time zone: {zone}.", zone=zones.zone_label(zone)))
    return zone


def _years(scope: Scope, period: Stretch | None, known: range) -> range:
    """Those to look in."""
    if period is None:
        first, last = scope.today().year - 1, scope.today().year + 2
    else:
        days = days_of(period, scope)
        first, last = days[0].year, days[-1].year
    if first not in known or last not in known:
        message = _("I know that day from {first} to {last}.", first=known[0], last=known[-1])
        raise DateError(ErrorCode.OUT_OF_RANGE, message)
    return range(first, last + 1)


def _looks_back(question: Question) -> bool:
    return question.tense < 0 or question.has("since") or Which.LAST in question.which


def _last_years_with_changes(zone: dt.tzinfo, around_now: range) -> range:
    """A place may have given up changing its clocks long ago."""
    for year in range(around_now[0], _CLOCK_YEARS[0], -1):
        if any(zones.clock_changes(zone, year)):
            return range(year - 1, around_now.stop)
        slow_work_follows()
    return around_now


def _picked(
    question: Question, scope: Scope, events: Iterable[Event], period: Stretch | None, most: int = 1
) -> list[Event]:
    """Those in the period. With none, the next or the last."""
    if period is not None:
        days = set(days_of(period, scope))
        return [event for event in events if event.date in days]
    today = scope.today().day_number
    if _looks_back(question):
        return [event for event in events if event.date.day_number <= today][-1:]
    first = today + 1 if Which.NEXT in question.which else today
    return [event for event in events if event.date.day_number >= first][:most]


def _told(
    question: Question, scope: Scope, events: list[Event], counted: Counted | None
) -> Outcome | None:
    dates = tuple(event.date for event in events)
    if counted and (counted.is_sure or question.has("until", "since", "left")):
        scope.notes.insert(0, events[0].line)
        return count_to(question, counted, found_days(question.typed(), dates[:1], scope))
    today, lines = question.context.today, []
    for event in events:
        lines += [answer(event.date, today), event.line]
    found = found_days(question.typed(), dates, scope)._replace(used_zone=False)  # it names its own
    return resting_on(found, answer=Answer(tuple(lines), dates=dates))


def _is_plain(question: Question, period: Stretch | None) -> bool:
    """Whether it asks for the day itself, and not for "spring break" or "summer 3"."""
    is_calendar_period = period is None or isinstance(period, MonthOrYear | Week)
    has_other_unit = any(unit != DAY for unit in question.values("unit"))
    if has_other_unit or question.has("whose", "errand", "who"):
        return False
    return is_calendar_period


def _ends(question: Question) -> bool:
    return -1 in question.values("edge") or question.has("runs-out")


@frame(
    "clocks Period? Counted?",
    may_take="clocks edge which which.post unit season",
    example=("when do the clocks go forward in the UK", "28 March 2027 will be a Sunday"),
)
def clock_change(
    question: Question, period: Stretch | None = None, counted: Counted | None = None
) -> Outcome | None:
    if not _is_plain(question, period):
        return None
    scope = question.scope()
    zone = _zone_for(scope, needs_a_place=True)
    wanted = 1 if question.has("forward") else -1 if question.has("backward") else 0
    if seasons := question.values("season"):
        wanted = 1 if seasons[0] in ("spring", "summer") else -1
    if _ends(question) and not question.has("forward", "backward"):
        wanted = -wanted or -1
    elif 1 in question.values("edge"):
        wanted = wanted or 1
    elif seasons and question.unknown:
        wanted = 0
    events = []
    years = _years(scope, period, _CLOCK_YEARS)
    if period is None and _looks_back(question):
        years = _last_years_with_changes(zone, years)
    for year in years:
        for before, after in zones.clock_changes(zone, year):
            times = {"before": f"{before:%H:%M}", "after": f"{after:%H:%M}"}
            if after > before and wanted >= 0:
                line = _("Clocks go forward from {before} to {after}.", **times)
                events.append(Event(Date.of(before), line))
            elif after < before and wanted <= 0:
                line = _("Clocks go back from {before} to {after}.", **times)
                events.append(Event(Date.of(before), line))
    # With no direction asked for, both ways are shown: an unknown word may have named one.
    if events := _picked(question, scope, events, period, most=1 if wanted else 2):
        return _told(question, scope, events, counted)
    if question.unknown:
        return None  # it may name a place
    heading = (
        _("**The clocks do not change then.**") if period else _("**The clocks do not change.**")
    )
    return resting_on(answer=Answer((heading, *scope.notes), dates=()))


@frame(
    "season Period? Counted? Position?",
    "solstice|equinox Period? Counted?",
    may_take="solstice equinox edge which which.post unit",
    example=("first day of spring 2027", "20 March 2027 will be a Saturday"),
)
def turn_of_the_season(
    question: Question,
    season: str | None = None,
    period: Stretch | None = None,
    position: int = 1,
    counted: Counted | None = None,
) -> Outcome | None:
    """A season runs from an equinox to a solstice, or the other way round."""
    if not _is_plain(question, period) or question.unknown or abs(position) != 1:
        return None
    is_named = question.has("solstice", "equinox")
    is_asked = question.is_open or question.has("edge", "Position", "runs-out")
    is_length = question.has("Counted") and not question.has("until", "since", "left", "away")
    if not is_named and (not is_asked or (is_length and not question.has("what-day"))):
        return None
    scope = question.scope()
    zone = _zone_for(scope, needs_a_place=False)
    months = list(sky.QUARTERS)
    if season:
        is_end = (
            _ends(question) or position < 0 or (question.has("left") and not question.has("until"))
        )
        turns = _SEASONS.index(season)
        if zones.is_southern(zone):
            turns += 2
        if is_end:
            turns += 1
        months = [months[turns % 4]]
    if is_named:
        months = [month for month in months if (month in (3, 9)) == question.has("equinox")]
    events = []
    for year in _years(scope, period, sky.YEARS):
        for month in months:
            moment = sky.quarter_point(year, month).astimezone(zone)
            time = f"{moment:%H:%M}"
            if month in (3, 9):
                events.append(Event(Date.of(moment), _("The equinox is at {time}.", time=time)))
            else:
                events.append(Event(Date.of(moment), _("The solstice is at {time}.", time=time)))
    if not is_named:
        scope.note(_("By the sun. Weather services start each season on the 1st of that month."))
    events = _picked(question, scope, events, period)
    return _told(question, scope, events, counted) if events else None


@frame(
    "moon Period? Counted?",
    may_take="which which.post unit",
    example=("when is the next full moon", "24 December 2026 will be a Thursday"),
)
def phase_of_the_moon(
    question: Question, moon: str, period: Stretch | None = None, counted: Counted | None = None
) -> Outcome | None:
    if not _is_plain(question, period) or question.unknown:
        return None
    scope = question.scope()
    zone = _zone_for(scope, needs_a_place=False)
    events = []
    for year in _years(scope, period, sky.YEARS):
        for moment in (each.astimezone(zone) for each in sky.moons(year, moon)):
            line = later("Full moon at {time}.") if moon == "full" else later("New moon at {time}.")
            events.append(Event(Date.of(moment), _(line, time=f"{moment:%H:%M}")))
    events = _picked(question, scope, events, period)
    return _told(question, scope, events, counted) if events else None
