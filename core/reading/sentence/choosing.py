"""Finds the matches in each language that a text may be in, and chooses among them."""

from bisect import bisect_right
from operator import add

from core.calendars import DateError
from core.days.expressions import Either
from core.days.scope import Scope
from core.locales import code_of
from core.locales.messages import _, quote
from core.reading.grammar import GRAMMAR
from core.reading.sentence.evidence import fits_language
from core.reading.sentence.match import Match
from core.reading.sentence.results import MAX_DATES
from core.reading.words.lexicon import ENGLISH, candidates
from core.reading.words.line import Line, Text

Rank = tuple[int, ...]
_MOST_MATCHES = 8 * MAX_DATES  # they overlap, and some are dropped


def _matches_in(line: Line) -> list[Match]:
    """The longest from every word, so they may overlap."""
    matches: list[Match] = []
    for start in range(line.length):
        is_mid_phrase = matches and matches[-1].place[0] == line.words[start].start
        if not is_mid_phrase and (parse := GRAMMAR.parse("Date", line, start)):
            matches.append(Match(line, start, parse.end, parse.value, parse.is_weak))
            is_all = start <= line.subject[0] and parse.end == line.length
            if is_all or len(matches) == _MOST_MATCHES:
                break
    return matches


def _is_whole(match: Match) -> bool:
    return match.line.is_whole(match.start, match.end)


def _in_full(line: Line) -> Match | None:
    """The text as nothing but one date with its year, if that is what it is."""
    if parse := GRAMMAR.parse("Plain", line, 0):
        return Match(line, 0, parse.end, parse.value)
    for start in range(line.subject[0] + 1):
        parse = GRAMMAR.parse("Date", line, start)
        if parse and parse.value.is_complete and line.is_whole(start, parse.end):
            return Match(line, start, parse.end, parse.value)
    return None


def _months(line: Line) -> list[int]:
    return [word.meanings["month"] for word in line.words if "month" in word.meanings]


def _abroad(text: Text, is_english_enough: bool) -> tuple[list[Line], list[Match], Match | None]:
    """The other likely languages, their matches, and the first that is the whole text in full."""
    lines: list[Line] = []
    matches: list[Match] = []
    enough, full = 0, None
    for score, each in candidates(text.tokens, text.context.locale, is_english_enough):
        if score < enough:
            break
        lines.append(line := Line(text, each))
        if full and _months(line) == _months(full.line) != []:
            continue  # it would say the same
        found = [own] if (own := _in_full(line)) else _matches_in(line)
        matches, full = matches + found, full or own
        # One that knows under half as much as another is not the text's language.
        enough = score if any(map(_is_whole, found)) else max(enough, score // 2 * bool(found))
    return lines, matches, full


def _in_all_languages(text: Text) -> tuple[list[Line], list[Match]]:
    english, is_known = text.english, text.english.is_all_known
    if is_known and (match := _in_full(english)):
        return [english], [match]
    # Figures alone can wait: another language may account for the whole text.
    has_names = is_known or not english.kinds.isdisjoint(("month", "weekday", "unit"))
    matches = _matches_in(english) if has_names else []
    if is_known and matches and code_of(text.context.locale) in (None, ENGLISH):
        if all(not match.is_weak or _is_whole(match) for match in matches):
            return [english], matches
    others, found, full = _abroad(text, bool(matches))
    lines = [english, *others]
    matches = (matches if has_names or full else _matches_in(english)) + found
    return lines, [match for match in matches if match is full or fits_language(match, lines)]


def _rank(match: Match) -> Rank:
    line, (start, end) = match.line, match.place
    code, words = line.language.code, match.words
    tokens = line.text.index_at(end) - line.text.index_at(start)
    return (
        # "Le 5/7" is no better a match than "5/7", though "le 5" is better than none.
        tokens - (tokens > 1 and words[0].means("day.pre", "year.pre")),
        -1,  # fewer matches
        match.phrase.is_complete,
        line.known_between(0, len(line.text.folded)),
        code == code_of(line.context.locale),
        not match.is_weak or len(words) == 1,
        code == ENGLISH,
        -start,
    )


def _best_cover(ranked: list[tuple[Rank, Match]]) -> list[tuple[Rank, Match]]:
    """The matches that do not overlap and between them account for most of the text."""
    ranked = sorted(ranked, key=lambda pair: pair[1].place[1])
    ends = [match.place[1] for _, match in ranked]
    covers: list[tuple[Rank, list[tuple[Rank, Match]]]] = [((0,) * len(ranked[0][0]), [])]
    for rank, match in ranked:
        total, chosen = covers[bisect_right(ends, match.place[0])]
        extended = tuple(map(add, total, rank)), [*chosen, (rank, match)]
        covers.append(max(covers[-1], extended, key=lambda cover: cover[0]))
    return covers[-1][1]


def _days(match: Match) -> frozenset[object]:
    try:
        scope = Scope(match.line.context, match.phrase.rule)
        return frozenset(match.phrase.expression.resolve(scope))
    except DateError:
        return frozenset()


def _with_rivals(best: Match, rivals: list[Match]) -> Match:
    """One spelling can be two dates: listopad is October in Croatian and November in Polish."""
    distinct = {_days(match): match for match in (*reversed(rivals), best)}
    options = [match for days, match in reversed(distinct.items()) if days]
    options.sort(key=lambda match: match is not best)
    if len(options) < 2:
        return options[0] if options else best
    note = _("{typed} is a different day in different languages.", typed=quote(best.typed))
    expression = Either([match.phrase.expression for match in options])
    best.phrase = best.phrase._replace(expression=expression, notes=(*best.phrase.notes, note))
    return best


def choose(text: Text) -> tuple[list[Line], list[Match]]:
    """Each language's view of the text, and the matches that stand, in order."""
    lines, matches = _in_all_languages(text)
    if len(matches) < 2:
        return lines, matches
    ranked = [(_rank(match), match) for match in matches]
    chosen = []
    for rank, best in _best_cover(ranked):
        rivals = [m for r, m in ranked if r == rank and m is not best and m.place == best.place]
        chosen.append(_with_rivals(best, rivals) if rivals else best)
    return lines, chosen
