"""A date found in a line."""

from collections.abc import Iterable
from dataclasses import dataclass

from core.calendars import DateError
from core.days.expressions import Annual, Expression, Monthly, Refused, Weekly, root
from core.locales.messages import _, quote
from core.reading.grammar.phrase import Phrase
from core.reading.words.line import Line
from core.reading.words.tokens import Word


@dataclass(slots=True)
class Match:
    """A date that stands in a text. Unlike a grammar's span, its neighbours may still change it."""

    line: Line
    start: int
    end: int
    phrase: Phrase
    is_weak: bool = False

    @property
    def words(self) -> list[Word]:
        return self.line.words[self.start : self.end]

    @property
    def preceding(self) -> Word:
        return self.line.words[self.start - 1]

    @property
    def is_whole(self) -> bool:
        return self.line.is_whole(self.start, self.end)

    @property
    def has_figure(self) -> bool:
        return any(word.digits for word in self.words)

    @property
    def base(self) -> Expression:
        """What its offsets, if it has any, count from."""
        return root(self.phrase.expression)

    def meaning(self, expression: Expression) -> "Match":
        """The same words, taken to mean another day."""
        phrase = self.phrase._replace(expression=expression)
        return Match(self.line, self.start, self.end, phrase, self.is_weak)

    def refuse(self, error: DateError) -> None:
        self.phrase = self.phrase._replace(expression=Refused(error))

    def quote_in_a_note(self) -> None:
        note = _("Read from {typed}.", typed=quote(self.typed, 80))
        self.phrase = self.phrase._replace(notes=(note, *self.phrase.notes))

    @property
    def floats(self) -> bool:
        """Whether it takes its year, month or week from today."""
        base = self.base
        if isinstance(base, Annual):
            return base.year is None
        return isinstance(base, Monthly | Weekly)

    @property
    def place(self) -> tuple[int, int]:
        """Its start and end in characters, which all languages count alike."""
        return self.line.words[self.start].start, self.line.words[self.end - 1].end

    @property
    def typed(self) -> str:
        return self.line.typed(self.start, self.end)

    def seen_in(self, line: Line) -> "Match":
        """The same stretch among another language's words."""
        if line is self.line:
            return self
        first, last = self.place
        return Match(line, line.index_at(first), line.index_at(last), self.phrase)


def spare_indexes(line: Line, matches: Iterable[Match]) -> list[int]:
    """Those of the line's words that belong to no match."""
    views = (match.seen_in(line) for match in matches)
    used = {index for view in views for index in range(view.start, view.end)}
    return [index for index in range(line.length) if index not in used]
