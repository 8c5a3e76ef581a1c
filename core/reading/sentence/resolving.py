"""A match to its readings, with all that was assumed."""

from contextlib import suppress
from itertools import pairwise

from core.calendars import DateError, ErrorCode, Weekday
from core.calendars.reforms import LAST_REFORM_YEAR, Reform
from core.days.context import Context, Reading
from core.days.expressions import LONGEST_WAIT, Annual, Expression, Shifted, Today, root
from core.days.places import Place
from core.days.scope import Scope, Whereabouts
from core.locales.messages import _, quote
from core.methods import weekday_of
from core.reading.sentence.match import Match
from core.reading.sentence.results import FoundDate
from core.reading.words.line import Line
from core.reading.words.place_names import UNCLEAR


def _unknown_name(line: Line) -> str:
    """The "Narnia" of "in Narnia", in a language whose capitals mark names."""
    if "capitals-are-names" in line.language.traits:
        for link, name in pairwise(line.words[: line.length]):
            is_in = link.means("during") and link.means("shift")
            if is_in and not name.meanings and line.text.is_capitalised(name):
                return line.text.typed(name, name)
    return ""


def whereabouts_in(line: Line) -> Whereabouts:
    """Of several places in one country, the narrowest: "Sydney, Australia"."""
    code = line.language.code
    if line.kinds.isdisjoint(("place", "nation")):
        return Whereabouts(None, _unknown_name(line) if "during" in line.kinds else "", code)
    words = [word for word in line.words if word.means("place")]
    words = words or [word for word in line.words if word.means("nation")]
    codes = {word.meanings.get("place", word.meanings.get("nation")) for word in words}
    places = set(map(Place.of, codes))
    regions = {place.region for place in places} - {""}
    if UNCLEAR in codes or len({place.country for place in places}) > 1 or len(regions) > 1:
        return Whereabouts(None, line.text.typed(words[0], words[-1]), code)
    return Whereabouts(max(places), "", code, words[0].note)


def _tense(match: Match) -> int:
    """−1 if the text speaks only of the past, 1 if only of the future, else 0."""
    tenses = {word.meanings["tense"] for word in match.line.words if "tense" in word.meanings}
    if not tenses and match.line.asks:
        return 1  # "what day is the 15th" looks ahead
    return tenses.pop() if len(tenses) == 1 else 0


def _nearest_year_that_fits(annual: Annual, weekday: Weekday, scope: Scope) -> list[Reading]:
    today = scope.today()
    fitting = []
    for year in range(today.year - LONGEST_WAIT, today.year + LONGEST_WAIT):
        with suppress(DateError):
            readings = Annual(annual.rules, year).resolve(
                Scope(scope.context, scope.rule, 0, scope.whereabouts)
            )
            fitting += [reading for reading in readings if weekday_of(reading.date) == weekday]
    return sorted(fitting, key=lambda r: abs(r.date.day_number - today.day_number))[:1]


def _checked(
    match: Match, claimed: Weekday, readings: list[Reading], scope: Scope
) -> list[Reading]:
    """The readings, led by those that fall on the weekday in the text."""
    expression = match.phrase.expression
    readings = sorted(readings, key=lambda reading: weekday_of(reading.date) != claimed)
    if weekday_of(readings[0].date) == claimed:
        if len(readings) > 1 and weekday_of(readings[1].date) != claimed:
            scope.note(_("Only the first is a {weekday}, as the text says.", weekday=claimed))
        return readings
    if isinstance(expression, Shifted) and not match.phrase.is_complete:
        if any(word.means("unit") for word in match.words):
            typed = quote(match.typed)
            message = _("{typed} doesn't come out on a {weekday}.", typed=typed, weekday=claimed)
            raise DateError(ErrorCode.INCOMPLETE, message)
    if isinstance(expression, Annual) and expression.year is None and not expression.which:
        if fitting := _nearest_year_that_fits(expression, claimed, scope):
            scope.note(
                _(
                    "The text says {weekday}; the nearest year in which that fits is {year}.",
                    weekday=claimed,
                    year=fitting[0].date.year,
                )
            )
            return readings + fitting
    scope.note(_("The text says {weekday}, which differs from the true weekday.", weekday=claimed))
    return readings


def _unknown_place(match: Match) -> str:
    """The word after "in" that follows the date, if we do not know it: "in Bohemia"."""
    line, end = match.line, match.end
    is_place = line.words[end].means("during") and line.runs_on(end + 1)
    return line.typed(end + 1, end + 2) if is_place and not line.words[end + 1].meanings else ""


def _ends_in_half_a_month(expression: Expression) -> bool:
    return isinstance(expression, Shifted) and abs(expression.offset.days) == 15


def _soonest(reading: Reading, scope: Scope) -> tuple[bool, int]:
    """A day still to come may be counted from one that has passed."""
    ahead = reading.date.day_number - scope.context.today.day_number
    return ahead < 0, abs(ahead)


def resolve(match: Match, tense: int | None = None, context: Context | None = None) -> FoundDate:
    """`tense` and `context` replace the text's own."""
    expression, notes, claimed, rule, is_complete = match.phrase
    if is_complete:
        tense = 0
    elif tense is None:
        tense = _tense(match)
    scope = Scope(context or match.line.context, rule, tense, whereabouts_in(match.line))
    for note in filter(None, (*notes, *[word.note for word in match.words])):
        scope.note(note)
    if any(word.means("half") for word in match.words) and _ends_in_half_a_month(expression):
        scope.note(_("Half a month is taken as 15 days."))
    readings = expression.resolve(scope)
    if tense > 0 and match.floats and isinstance(expression, Shifted) and len(readings) == 2:
        readings.sort(key=lambda reading: _soonest(reading, scope))
    if readings[0].date.year <= LAST_REFORM_YEAR:
        scope.note_calendar(readings[0].date, _unknown_place(match))
    if claimed is not None:
        readings = _checked(match, claimed, readings, scope)
    reformed = scope.rule.code if isinstance(scope.rule, Reform) else None
    base = root(expression)
    is_offset = base is not expression and not isinstance(base, Today)
    bases = tuple(reading.date for reading in base.resolve(scope)) if is_offset else ()
    return FoundDate(match.typed, readings, scope.notes, scope.used_zone, reformed, bases)
