"""A text as a frame sees it, and the ways to turn its dates into days."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from core.calendars import Date
from core.days.amounts import Which
from core.days.context import Reading
from core.days.expressions import LAST_AND_NEXT, Annual, Monthly, Weekly
from core.days.rules import Nth
from core.days.scope import Scope
from core.locales.messages import _
from core.questions.parts import HARMLESS, Part, parts_of
from core.questions.stretches import Stretch, Week, year_of
from core.reading.grammar.months import MonthOrYear
from core.reading.sentence.match import Match
from core.reading.sentence.resolving import resolve, whereabouts_in
from core.reading.sentence.results import FoundDate
from core.reading.words.line import Line, asks_for_a_day

_QUESTION_WORDS = ("what", "when", "Counted", "how-old", "which-years", "what-month")


class Question:
    def __init__(self, line: Line, matches: Sequence[Match]) -> None:
        self.line, self.context, self.matches = line, line.context, matches
        self.parts = parts_of(line, matches)
        self.kinds = {kind for part in self.parts for kind in part.meanings}

    def has(self, *kinds: str) -> bool:
        return not self.kinds.isdisjoint(kinds)

    def has_only(self, *kinds: str) -> bool:
        """Apart from the words that may always be passed over."""
        return all(part.means(*HARMLESS, *kinds) for part in self.parts)

    def values(self, kind: str) -> list[Any]:
        return [part.meanings[kind] for part in self.parts if kind in part.meanings]

    @property
    def which(self) -> list[Which]:
        """Each "next", "this" or "last", on either side of its noun."""
        return [*self.values("which"), *self.values("which.post")]

    def typed(self, part: Part | None = None) -> str:
        if part is None:
            return self.line.typed(0, self.line.length)
        return self.line.typed(part.start, part.end)

    @property
    def unknown(self) -> list[Part]:
        """Its words with no meaning. Neighbours are joined, as some scripts have no spaces."""
        runs: list[Part] = []
        for part in self.parts:
            if part.meanings.keys() <= {"roman", "noise"}:
                if runs and runs[-1].end == part.start:
                    runs[-1].end = part.end
                else:
                    runs.append(replace(part))
        return runs

    @property
    def tense(self) -> int:
        """−1 if it speaks of the past, else 1."""
        return -1 if -1 in self.values("tense") and 1 not in self.values("tense") else 1

    @property
    def is_open(self) -> bool:
        """Whether it asks what, when or how many."""
        return self.has(*_QUESTION_WORDS) or any(map(asks_for_a_day, self.line.words))

    @property
    def is_yes_or_no(self) -> bool:
        """Whether it opens like "is" or "does", has a word like "whether", or a question mark."""
        if self.is_open:
            return False
        for part in self.parts:
            if part.means("does"):
                return True
            if not part.means("chat", "other", "clause"):
                break
        marks = "?¿;" if "semicolon-asks" in self.line.language.traits else "?¿"
        has_question_mark = any(mark in self.line.text.folded for mark in marks)
        return has_question_mark or self.has("whether")

    def scope(self, tense: int | None = None) -> Scope:
        tense = self.tense if tense is None else tense
        return Scope(self.context, tense=tense, whereabouts=whereabouts_in(self.line))

    def today(self) -> FoundDate:
        return FoundDate("", [Reading(self.scope().today())], [], used_zone=True)

    def one_occurrence(
        self, match: Match, tense: int | None = None, start: Date | None = None
    ) -> FoundDate:
        """Of a date with no year, only the next or only the last, from today or from `start`."""
        tense = tense or self.tense
        context = replace(self.context, today=start) if start else self.context
        found = resolve(match, tense, context)
        now = context.today.day_number
        kept = [r for r in found.readings if (r.date.day_number - now) * tense >= 0]
        if not kept or not match.floats:
            return found
        notes = [note for note in found.notes if note not in map(_, LAST_AND_NEXT)]
        return found._replace(readings=kept, notes=notes)

    def placed(self, match: Match, period: Stretch | None) -> Match | None:
        """A date in the year, month or week that is named apart from it. None if it cannot be."""
        expression, scope = match.phrase.expression, self.scope()
        if period is None:
            return match
        if isinstance(expression, Weekly) and isinstance(period, Week) and match.floats:
            expression = Weekly(expression.weekday, weeks_ahead=period.ahead)
        elif not isinstance(period, MonthOrYear):
            return None
        elif period.number and (nth := _nth_of_any_month(match)):
            expression = Annual([replace(nth, month=period.number)], year_of(period, scope))
        elif isinstance(expression, Annual) and period.number is None:
            if expression.year is not None and not self.has("birthday", "anniversary"):
                return None
            expression = Annual(expression.rules, year_of(period, scope))
        elif isinstance(expression, Annual) and match.floats and match.words[0].means("holiday"):
            if period.which is Which.THIS:  # "this January", said in December
                period = period._replace(which=None)
            expression = Annual(expression.rules, year_of(period, scope))
            if expression.resolve(scope)[0].date.month != period.number:
                return None
        elif isinstance(expression, Monthly) and period.number and expression.months_ahead is None:
            rule = replace(expression.rule, month=period.number)
            match = replace(match, phrase=match.phrase._replace(claimed=expression.weekday))
            expression = Annual([rule], year_of(period, scope))
        else:
            return None
        return match.meaning(expression)


def _nth_of_any_month(match: Match) -> Nth | None:
    """The rule of "the third Thursday of the month"."""
    expression = match.phrase.expression
    if not isinstance(expression, Annual) or any(
        word.means("month", "which") and not word.means("final") for word in match.words
    ):
        return None
    rule = expression.rules[0]
    return rule if isinstance(rule, Nth) and rule.month else None


def without_weekday(match: Match) -> Match:
    """For a question about the weekday that the grammar took as part of the date."""
    expression = match.phrase.expression
    if isinstance(expression, Monthly):
        expression = replace(expression, weekday=None)
    return replace(match, phrase=match.phrase._replace(expression=expression, claimed=None))
