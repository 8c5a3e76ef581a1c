"""Matches a table of patterns against words. The table itself is in `grammar`.

A pattern is a row of parts, each a kind of word or, capitalised, what other rows build:

    a?      may be left out             a|b     either; the builder gets it as `a`
    name=a  the builder gets `name`     +a      straight after the part before it
    @a      a time of day may come first

Articles and links ("the", "of") may stand between other parts. At each place a category takes its
longest match, and of equal ones the first row's. Each is worked out once, so time is linear.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import product
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from core.reading.words.line import GLUE, RARE_KINDS, Line
from core.reading.words.tokens import TIME, Word

Builder = TypeVar("Builder", bound=Callable[..., Any])
_DATE = "Date"  # the one category that can hold itself
_DEEPEST = 12  # dates inside dates
_MOST_GLUE = 3
_CLOSE = frozenset(("", "-", ".", "'", ":", ".-"))


@dataclass(slots=True)
class Span:
    """The words that a row has matched. A builder may overrule whether they are weak."""

    line: Line
    start: int
    end: int
    words: list[Word]
    following: Word
    is_weak: bool

    @property
    def is_whole(self) -> bool:
        return self.line.is_whole(self.start, self.end)

    @property
    def is_cued(self) -> bool:
        return self.line.is_cued(self.start, self.end)


class Parse(NamedTuple):
    end: int
    value: Any
    is_weak: bool


class Row(NamedTuple):
    number: int
    build: Callable[..., Any]
    example: str
    expected: str  # the example's date, with today as 2026-12-21


_Ending = tuple[Row, tuple[tuple[int, str], ...]]  # and which values its builder takes, by name
_Found = tuple[tuple[int, int], int, _Ending, tuple[Any, ...], bool]
# By the kind of word that opens it: a kind or category, its mark, the rows that end after it,
# and the edges that go on.
_Edges = dict[str, list[tuple[str, str, list[_Ending], "_Edges"]]]
# The marks that let a part stand straight after the last, apart from it, or after a time.
_CLOSE_MARKS, _APART_MARKS, _TIME_MARKS = ("", "+", "@"), ("", "@"), ("@",)


@dataclass(slots=True, eq=False)
class _Node:
    """Patterns that begin alike share nodes, so each word is looked at about once."""

    children: dict[tuple[str, str], "_Node"] = field(default_factory=dict)
    endings: list[_Ending] = field(default_factory=list)


def _choices(part: str) -> Iterator[tuple[str, str, str] | None]:
    """Each way to match a part: its name, symbol and mark, or None to leave it out."""
    mark = part[0] if part[0] in "+@" else ""
    name, _, symbols = part.lstrip("+@").rstrip("?").rpartition("=")
    for symbol in symbols.split("|"):
        yield name or symbols.split("|")[0].lower().replace(".", "_"), symbol, mark
    if part.endswith("?"):
        yield None


class Grammar:
    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.filters: dict[str, Callable[[Span, Any], bool]] = {}  # a category's last word
        self._table: defaultdict[str, list[tuple[Row, str]]] = defaultdict(list)
        self._trees = cache(self._plant)
        self._edges = lru_cache(maxsize=8192)(self._edges_from)
        self._rare = cache(self._rare_below)
        self._openers = cache(self._opening_kinds)

    def row(
        self, category: str, *patterns: str, example: tuple[str, str]
    ) -> Callable[[Builder], Builder]:
        """The builder gets the span and the parts that it names; it returns None to decline."""

        def add(build: Builder) -> Builder:
            self.rows.append(row := Row(len(self.rows), build, *example))
            self._table[category] += [(row, pattern) for pattern in patterns]
            return build

        return add

    def _plant(self, category: str) -> tuple[_Node, _Node]:
        """Its patterns as two trees: those that start it, and those that begin with itself."""
        trees = _Node(), _Node()
        for row, pattern in self._table[category]:
            wanted = row.build.__annotations__
            for choice in product(*map(_choices, pattern.split())):
                parts = [part for part in choice if part]
                is_extension = parts[0][1] == category
                node = trees[is_extension]
                for _, symbol, mark in parts[is_extension:]:
                    node = node.children.setdefault((symbol, mark), _Node())
                names = [(n, part[0]) for n, part in enumerate(parts) if part[0] in wanted]
                node.endings.append((row, tuple(names)))
        return trees

    def _opening_kinds(self, symbol: str) -> frozenset[str]:
        if symbol not in self._table:
            return frozenset((symbol,))
        return frozenset().union(*(self._openers(s) for s, _ in self._trees(symbol)[0].children))

    def _rare_below(self, node: _Node) -> frozenset[str]:
        """The rare kinds in the patterns that go on from here."""
        kinds: set[str] = set()
        for (symbol, _), child in node.children.items():
            kinds |= self._rare(child) | (RARE_KINDS & {symbol})
            if symbol in self._table and symbol != _DATE:
                kinds |= self._rare(self._trees(symbol)[0])
        return frozenset(kinds)

    def _edges_from(self, node: _Node, absent: frozenset[str]) -> _Edges:
        """Without those that lead only to patterns needing a kind that the text lacks."""
        if absent != (relevant := absent & self._rare(node)):
            return self._edges(node, relevant)  # shared, to keep the cache small
        edges: _Edges = {}
        for (symbol, mark), child in node.children.items():
            onward, is_part = self._edges(child, absent), symbol in self._table and symbol != _DATE
            is_possible = (
                self._edges(self._trees(symbol)[0], absent) if is_part else symbol not in absent
            )
            if is_possible and (onward or child.endings):
                for kind in sorted(self._openers(symbol)):
                    edges.setdefault(kind, []).append((symbol, mark, child.endings, onward))
        return edges

    def parse(self, category: str, line: Line, start: int, depth: int = 0) -> Parse | None:
        key = category, start
        if key in line.parsed:
            parsed: Parse | None = line.parsed[key]
            return parsed
        if depth > _DEEPEST:
            return None
        best = line.parsed[key] = None
        found: list[_Found] = []
        start_tree, extensions = self._trees(category)
        edges = self._edges(start_tree, line.absent)
        self._step(edges, line, start, _CLOSE_MARKS, (), False, found, depth)
        for _ in range(_DEEPEST):
            if not found or (longer := self._build(category, line, start, found)) is None:
                break
            best, found = longer, []
            if best.end == line.length or not extensions.children:
                break
            edges = self._edges(extensions, line.absent)
            self._walk(edges, line, best.end, (best.value,), best.is_weak, found, depth)
        line.parsed[key] = best
        return best

    def _build(self, category: str, line: Line, start: int, found: list[_Found]) -> Parse | None:
        if len(found) > 1:
            found.sort(key=itemgetter(0))
        accepts = self.filters.get(category)
        for _, end, (row, names), values, is_weak in found:
            span = Span(line, start, end, line.words[start:end], line.words[end], is_weak)
            value = row.build(span, **{name: values[index] for index, name in names})
            if value is not None and (accepts is None or accepts(span, value)):
                return Parse(end, value, span.is_weak)
        return None

    def _walk(
        self,
        edges: _Edges,
        line: Line,
        index: int,
        values: tuple[Any, ...],
        is_weak: bool,
        found: list[_Found],
        depth: int,
    ) -> None:
        """Goes on with the word here, or one past some articles and links."""
        marks: tuple[str, ...] = _CLOSE_MARKS
        for place in range(index, index + _MOST_GLUE + 1):
            word = line.words[place]
            if word.gap != " ":
                if not (line.joins(place) or word.separator in ("+", ":")):
                    return
                if TIME in word.gap:
                    marks = _TIME_MARKS
                elif marks is _CLOSE_MARKS and word.separator not in _CLOSE:
                    marks = _APART_MARKS
            self._step(edges, line, place, marks, values, is_weak, found, depth)
            if word.digits or not word.means(*GLUE):
                return
            marks = _APART_MARKS if marks is _CLOSE_MARKS else marks

    def _step(
        self,
        edges: _Edges,
        line: Line,
        index: int,
        marks: tuple[str, ...],
        values: tuple[Any, ...],
        is_weak: bool,
        found: list[_Found],
        depth: int,
    ) -> None:
        """Takes the word here, by each edge that fits it."""
        word = line.words[index]
        for kind, meaning in word.meanings.items():
            for symbol, mark, endings, onward in edges.get(kind, ()):
                if mark not in marks:
                    continue
                if symbol == kind:
                    end, value, weak = index + 1, meaning, kind in word.weak
                elif part := self.parse(symbol, line, index, depth + 1):
                    end, value, weak = part
                else:
                    continue
                taken, weak = (*values, value), weak or is_weak
                for ending in endings:
                    found.append(((-end, ending[0].number), end, ending, taken, weak))
                if onward and end < line.length:
                    self._walk(onward, line, end, taken, weak, found, depth)


GRAMMAR = Grammar()
row = GRAMMAR.row
