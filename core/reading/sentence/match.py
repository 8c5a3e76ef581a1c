"""A date found in a line."""

from dataclasses import dataclass

from core.days.expressions import Annual, Monthly, Weekly, root
from core.reading.grammar.phrase import Phrase
from core.reading.words.line import Line
from core.reading.words.tokens import Word


@dataclass(slots=True)
class Match:
    """Words `start` up to `end` of a line say `phrase`."""

    line: Line
    start: int
    end: int
    phrase: Phrase
    is_weak: bool = False

    @property
    def words(self) -> list[Word]:
        return self.line.words[self.start : self.end]

    @property
    def floats(self) -> bool:
        """Whether it takes its year, month or week from today."""
        base = root(self.phrase.expression)
        return isinstance(base, Monthly | Weekly) or (
            isinstance(base, Annual) and base.year is None
        )

    @property
    def place(self) -> tuple[int, int]:
        """In characters, which all languages count alike."""
        return self.line.words[self.start].start, self.line.words[self.end - 1].end

    @property
    def typed(self) -> str:
        return self.line.typed(self.start, self.end)

    def seen_in(self, line: Line) -> "Match":
        """The same stretch among another language's words."""
        first, last = self.place
        return Match(line, line.index_at(first), line.index_at(last), self.phrase)
