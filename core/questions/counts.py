"""How many days, weeks or Fridays there are until, since, between or within."""

from collections.abc import Sequence

from core.calendars import Date, Weekday
from core.days.amounts import DAY, MONTH, WEEK, WORKDAY, YEAR, Amount
from core.days.expressions import Shifted, Today, Weekly
from core.days.feasts import LENGTHS
from core.locales.messages import _, plural
from core.questions.frames import frame
from core.questions.model import Answer, Outcome, found_days, resting_on
from core.questions.parts import LINKS, Counted
from core.questions.question import Question
from core.questions.spans import count_after, in_days, pairs_of, span_line, with_warning
from core.questions.stretches import Stretch, days_of
from core.reading.sentence.match import Match
from core.reading.sentence.results import FoundDate
from core.reading.words.tokens import Word

End = Match | Stretch
_IMPLIED_LINKS = ("left", "passed", "shift.post", "shift", "born", "wedding")


def _direction(question: Question) -> int:
    """−1 for a count back to a day that has passed."""
    if question.has("since") and not question.has("until"):
        return -1
    if question.has("since", "passed", "born", "wedding") and not question.has("left", "until"):
        return -1
    is_ago = -1 in question.values("shift.post") + question.values("shift")
    if is_ago and not question.has("left", "until"):
        return -1
    return question.tense


def _lasts_some_days(word: Word) -> bool:
    return word.meanings.get("holiday") in LENGTHS.keys() - {"christmas"}


def _end(question: Question, end: End, tense: int, start: Date | None = None) -> FoundDate:
    """A month or a year is counted to, or from, its first day."""
    if not isinstance(end, Match):
        scope = question.scope(tense)
        return found_days(question.typed(), days_of(end, scope)[:1], scope)
    if end.words[-1].means("weekend") and len(end.words) == 1:  # on a Sunday, the next one
        end = end.meaning(Weekly(Weekday.SATURDAY))
    return question.one_occurrence(end, tense, start)


def _ends(question: Question, first: End, second: End | None) -> tuple[FoundDate, FoundDate]:
    """A date without its year takes the occurrence nearest the other end."""
    tense = _direction(question)
    if second is None:
        return question.today(), _end(question, first, tense)
    if isinstance(second, Match) and isinstance(second.phrase.expression, Today):
        if second.preceding.means("between") and tense > 0:  # "3 January, how far from now"
            return question.today(), _end(question, first, tense)
    first_floats, second_floats = (isinstance(end, Match) and end.floats for end in (first, second))
    if first_floats and not second_floats:
        end = _end(question, second, 1)
        return _end(question, first, -1, end.readings[0].date), end
    start = _end(question, first, tense)
    return start, _end(question, second, 1, start.readings[0].date if second_floats else None)


def _between(
    question: Question,
    counted: Counted,
    ends: tuple[FoundDate, FoundDate],
    without: Sequence[Counted] = (),
) -> Outcome | None:
    scope, is_inclusive = question.scope(), question.has("inclusive")
    counts, lines = [], []
    for first, last in pairs_of(*ends):
        before = first.plus_days(-1) if is_inclusive else first
        if not (tally := count_after(before, last, counted, without, scope)):
            return None
        counts.append(tally[0])
        lines += [tally[1], span_line(first, last)]
    if is_inclusive:
        scope.note(_("Both the first day and the last are counted."))
    elif question.has("Without") or counted.unit == WORKDAY or counted.weekday is not None:
        scope.note(_("The first day is not counted; the last is."))
    start, end = ends
    end.notes.extend(scope.notes)
    answer = Answer(with_warning(lines), days=counts[0])
    if not start.text:  # today
        return resting_on(end._replace(used_zone=True), answer=answer)
    return resting_on(start, end, answer=answer)


def count_to(question: Question, counted: Counted, found: FoundDate) -> Outcome | None:
    """From today to a day that another frame has worked out."""
    return _between(question, counted, (question.today(), found))


@frame("Counted whole=Date|Amount", "Counted leap", example=("how many days in a year", "365 days"))
def units_in_a_unit(
    question: Question, counted: Counted, whole: Match | Amount | None = None
) -> Outcome | None:
    """How long any week, month or year is."""
    if question.has(*LINKS, "left", "old") or not counted.is_sure:
        return None
    if isinstance(whole, Match):
        expression = whole.phrase.expression
        if not (isinstance(expression, Shifted) and whole.words[0].means("during")):
            return None
        whole = expression.offset
    if whole is None and counted.unit == DAY:
        return resting_on(answer=Answer((f"**{in_days(366)}**",), days=366))
    if whole == YEAR and counted.unit in (DAY, WEEK):
        weeks = plural("{count:,} week", "{count:,} weeks", 52)
        in_weeks = _("{first} and {second}", first=weeks, second=in_days(1))
        heading = in_days(365) if counted.unit == DAY else in_weeks
        lines = f"**{heading}**", _("A leap year has one day more.")
        return resting_on(answer=Answer(lines, days=365))
    if whole == MONTH and counted.unit in (DAY, WEEK):
        return resting_on(answer=Answer((_("**28 to 31 days**: name the month."),)))
    if whole and counted.unit == DAY and not whole.months and not whole.workdays:
        return resting_on(answer=Answer((f"**{in_days(whole.days)}**",), days=whole.days))
    if whole and counted.unit == MONTH and not whole.days and not whole.workdays:
        months = plural("{count:,} month", "{count:,} months", whole.months)
        return resting_on(answer=Answer((f"**{months}**",)))
    return None


@frame(
    "Counted Stretch Without? Date?",
    may_take="inclusive",
    example=("how many days remain in the year", "10 days (1 week and 3 days)"),
)
def count_within(
    question: Question,
    counted: Counted,
    stretch: Stretch,
    without: Sequence[Counted] = (),
    date: Match | None = None,
) -> Outcome | None:
    """How many a week, month or year has, has left, or has had so far."""
    if question.has(*LINKS, "born") or -1 in question.values("shift.post"):
        return None
    if question.unknown and not counted.is_sure:
        return None  # "which days are Golden Week next year"
    if date and not (isinstance(date.phrase.expression, Today) and question.has("left", "passed")):
        return None
    scope = question.scope()
    days = days_of(stretch, scope)
    first, last = days[0], days[-1]
    before = first.plus_days(-1)
    if question.has("left", "passed"):
        today = scope.today()
        if not first.day_number <= today.day_number <= last.day_number:
            return None
        if question.has("passed"):
            last = today
            scope.note(_("Today is counted."))
        else:
            first, before = today, today.plus_days(-1) if question.has("inclusive") else today
            scope.note(_("Today is counted.") if before != today else _("Today is not counted."))
    if counted.unit == WORKDAY:
        scope.named_place = scope.likely_place()
    if not (tally := count_after(before, last, counted, without, scope)):
        return None
    found = found_days(question.typed(), [first, last], scope, told_of=days)
    return resting_on(found, answer=Answer((tally[1], span_line(first, last)), days=tally[0]))


@frame(
    "Counted first=Date|Stretch second=Date|Stretch? Without?",
    may_take="inclusive",
    example=("wie viele Tage bis Weihnachten", "4 days"),
)
def count_between(
    question: Question,
    counted: Counted,
    first: End,
    second: End | None = None,
    without: Sequence[Counted] = (),
) -> Outcome | None:
    """With one date, the other end is today."""
    is_linked = question.has(*LINKS, *_IMPLIED_LINKS) or second
    if not is_linked and not (counted.is_sure and isinstance(first, Match)):
        return None
    is_only_today = isinstance(first, Match) and isinstance(first.phrase.expression, Today)
    if is_only_today and second is None:
        return None  # the other end is something that we cannot know
    if second is not None and not isinstance(first, Match) and not question.has(*LINKS):
        return None  # two months to add up, or one that is parted from its year
    if second is None and not isinstance(first, Match) and len(question.unknown) > 1:
        return None  # the month may be no end at all: "dry January, how long until a pint"
    if any(part.means("Stretch") and part.means("unit") for part in question.parts):
        return None  # a bare "year" is no end
    is_a_festival = isinstance(first, Match) and any(map(_lasts_some_days, first.words))
    if (counted == Counted() or is_a_festival) and not is_linked and not question.has("away"):
        return None  # "how long is Ramadan"
    return _between(question, counted, _ends(question, first, second), without)


@frame(
    "sign first=Date second=Date",
    may_take="Counted plural",
    example=("10 March 2027 minus 5 January 2027", "64 days (9 weeks and 1 day)"),
)
def difference(question: Question, sign: int, first: Match, second: Match) -> Outcome | None:
    if sign > 0:
        return None
    return _between(question, Counted(DAY), _ends(question, second, first))


@frame(
    "halfway first=Date second=Date",
    example=("halfway between 1 and 31 March 2027", "16 March 2027 will be a Tuesday"),
)
def halfway(question: Question, first: Match, second: Match) -> Outcome | None:
    pairs = pairs_of(*_ends(question, first, second))
    if len(pairs) > 1:
        return None
    (start, end), scope = pairs[0], question.scope()
    half, is_odd = divmod(end.day_number - start.day_number, 2)
    scope.note(span_line(start, end))
    days = [start.plus_days(half + extra) for extra in range(is_odd + 1)]
    return resting_on(found_days(question.typed(), days, scope, told_of=(start, end)))
