"""Sums that the grammar cannot read as one date, since their words stand apart."""

from dataclasses import replace

from core.days.amounts import DAY, Amount
from core.days.expressions import Shifted, Today
from core.locales.messages import _
from core.questions.frames import frame
from core.questions.model import Outcome, resting_on
from core.questions.question import Question
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve


@frame(
    "runs-out Amount Date",
    may_take="edge final Position",
    example=(
        "a 30-day pass from 11 May 2027, when does it run out",
        "10 June 2027 will be a Thursday",
    ),
)
def end_of_a_term(question: Question, amount: Amount, date: Match) -> Outcome | None:
    if not question.is_open or question.has("until", "left") or amount <= Amount():
        return None
    end = replace(date, phrase=date.phrase._replace(claimed=None))
    found = resolve(end.meaning(Shifted(date.phrase.expression, amount)), tense=0)
    found.notes.append(_("The first day is not counted; the last is."))
    return resting_on(found)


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
