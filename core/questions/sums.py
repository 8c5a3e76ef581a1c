"""Sums that the grammar cannot read as one date, since their words stand apart."""

from core.days.amounts import DAY, Amount
from core.days.expressions import Fixed, Shifted, Today
from core.locales.messages import _
from core.questions.frames import frame
from core.questions.model import Outcome, found_days, resting_on
from core.questions.parts import HARMLESS
from core.questions.question import Question, without_weekday
from core.questions.spans import span_line
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve

_LONGEST_MONTH = 32  # a smaller ordinal may be a date


def _is_told_first(question: Question, date: Match) -> bool:
    """Whether the date is a fact that the question builds on, and not the thing asked about."""
    asking = [part for part in question.parts if part.means("what", "what-day", "when", "Counted")]
    start = date.seen_in(question.line).start
    return bool(asking) and asking[-1].start > start


def _may_be_the_end(question: Question, date: Match) -> bool:
    """As in "it ends on 28 April" and "412 days today, when did it start"."""
    lead = date.line.lead(date.start)[-2:]
    is_called_so = any(word.means("runs-out") or word.meanings.get("edge") == -1 for word in lead)
    is_start_asked = any(part.meanings.get("edge") == 1 for part in question.parts[-2:])
    return is_called_so or is_start_asked or (isinstance(date.base, Today) and question.tense < 0)


def _counted_on(question: Question, date: Match, amount: Amount) -> Outcome:
    """Shows both ends, in case the first was the one wanted."""
    start = resolve(without_weekday(date), tense=1 if amount < Amount() else 0)
    days = [day for day, _order in start.readings[: 1 if date.floats else None]]
    scope, ends = question.scope(), []
    for day in days:
        ends.append(Shifted(Fixed(day), amount).resolve(scope)[0].date)
        scope.note(span_line(day, ends[-1]))
    found = found_days(question.typed(), ends, scope, told_of=days)
    return resting_on(found._replace(used_zone=start.used_zone))


@frame(
    "Amount Date",
    may_take="edge final Position Counted",
    example=(
        "a 30-day pass from 11 May 2027, when does it run out",
        "10 June 2027 will be a Thursday",
    ),
)
def end_of_a_term(question: Question, amount: Amount, date: Match) -> Outcome | None:
    """A start and a length, told apart."""
    is_asked = question.has("runs-out") or _is_told_first(question, date)
    is_a_count = any(counted.is_sure for counted in question.values("Counted"))
    if not is_asked or is_a_count or amount in (DAY, Amount()) or question.has("sign"):
        return None
    if not (question.is_open or question.is_yes_or_no) or isinstance(
        date.phrase.expression, Shifted
    ):
        return None
    if question.has("born", "wedding") and not date.floats:
        return None  # a milestone
    following = next(question.line.words[p.end] for p in question.parts if p.means("Amount"))
    is_back = -1 in (following.meanings.get("direction"), following.meanings.get("shift.post"))
    if not is_back and not following.means("direction") and _may_be_the_end(question, date):
        return None
    return _counted_on(question, date, amount.times(-1 if is_back else 1))


@frame(
    "first=Date second=Date",
    may_take="Counted",
    example=("sent 3 May 2027, due in 14 days, when is that", "17 May 2027 will be a Monday"),
)
def term_told_as_an_offset(question: Question, first: Match, second: Match) -> Outcome | None:
    """After a date, "in 14 days" counts from that and not from today."""
    moved = second.phrase.expression
    if not isinstance(moved, Shifted) or not isinstance(moved.base, Today):
        return None
    if isinstance(first.base, Today) or any(word.means("today") for word in second.words):
        return None
    between = [
        p for p in question.parts if first.end <= p.start < second.seen_in(question.line).start
    ]
    is_a_list = (
        bool(between)
        and all(part.means("and", *HARMLESS) for part in between)
        and question.has("and")
    )
    is_a_count = any(counted.is_sure for counted in question.values("Counted"))
    if is_a_list or is_a_count or not question.is_open or not _is_told_first(question, first):
        return None
    return _counted_on(question, first, moved.offset)


@frame(
    "Position unit Date",
    example=(
        "we met on 19 April 2024, when is our 1000th day",
        "13 January 2027 will be a Wednesday",
    ),
)
def nth_day_from(question: Question, position: int, unit: Amount, date: Match) -> Outcome | None:
    if unit != DAY or position < _LONGEST_MONTH or not _is_told_first(question, date):
        return None
    outcome = _counted_on(question, date, DAY.times(position - 1))
    outcome.result.dates[0].notes.append(_("Both the first day and the last are counted."))
    return outcome


@frame(
    "sign amount=Amount|number Date",
    example=("add 18 months to 30 September 2026", "30 March 2028 will be a Thursday"),
)
def sum_in_words(
    question: Question, sign: int, amount: Amount | int, date: Match
) -> Outcome | None:
    """A bare number is days, but only when it is counted from today."""
    if question.unknown or (isinstance(amount, int) and not isinstance(date.base, Today)):
        return None
    offset = DAY.times(amount) if isinstance(amount, int) else amount
    found = resolve(date.meaning(Shifted(date.phrase.expression, offset.times(sign))), tense=0)
    if isinstance(amount, int):
        found.notes.append(_("Taken as days."))
    return resting_on(found)


@frame("sign Date", example=("subtract 10 days from 5 May 2027", "25 April 2027 will be a Sunday"))
def subtraction(question: Question, sign: int, date: Match) -> Outcome | None:
    """The grammar has read "10 days from" as counting on."""
    moved = date.phrase.expression
    if (
        not isinstance(moved, Shifted)
        or not date.preceding.means("sign")
        or moved.offset < Amount()
    ):
        return None
    return resting_on(resolve(date.meaning(Shifted(moved.base, moved.offset.times(sign))), tense=0))
