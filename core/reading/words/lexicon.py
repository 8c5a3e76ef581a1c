"""A language's table of phrases, and which languages a text may be in."""

import json
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

from core.locales import code_of
from core.reading.words.normalise import bare
from core.reading.words.tokens import Word

TABLES = Path(__file__).with_name("tables")
ENGLISH = "en"
_DISTINCT_LETTERS = 6  # a word this long is seldom shared by chance
_MOST_CANDIDATES = 8
_LONG_TEXT = 120  # tokens


class Language(NamedTuple):
    code: str
    # Tokens joined by spaces, each with its entry. Parts of longer phrases have an empty one.
    phrases: dict[str, str]
    traits: frozenset[str]  # habits that no one word shows; docs/languages.md lists them

    def entry(self, phrase: str) -> str | None:
        """Typed accents must agree, except in a word long enough to be known without them."""
        entry = self.phrases.get(phrase)
        if entry is None and len(phrase) >= _DISTINCT_LETTERS - 1 and not phrase.isascii():
            return self.phrases.get(bare(phrase))
        return entry


@cache
def language(code: str) -> Language:
    table = json.loads((TABLES / f"{code}.json").read_bytes())
    phrases = table["phrases"]
    for phrase, entry in phrases.items():
        phrases[phrase] = sys.intern(entry)
    return Language(code, phrases, frozenset(table["traits"]))


@cache
def language_codes() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in TABLES.glob("*.json")))


@cache
def all_languages() -> tuple[Language, ...]:
    return tuple(map(language, language_codes()))


def weight(text: str) -> int:
    """How much a known word says about the language."""
    return min(len(text), _DISTINCT_LETTERS)


def candidates(
    tokens: list[Word], locale: str | None, is_english_enough: bool
) -> list[tuple[int, Language]]:
    """The other languages that know most of these words, best first, each with its score.

    Where English has found a date, another language must know some word that English does not.
    """
    texts = {token.text for token in tokens if not token.meanings}
    texts |= {bare(text) for text in texts if len(text) >= _DISTINCT_LETTERS - 1}
    own, english = code_of(locale), language(ENGLISH).phrases
    telling = {text for text in texts if not english.get(text)} if is_english_enough else texts
    scored = [
        (sum(map(weight, known)), each)
        for each in all_languages()
        if each.code != ENGLISH and (known := each.phrases.keys() & texts)
        if each.code == own or not telling.isdisjoint(known)
    ]
    scored.sort(key=lambda pair: (-pair[0], pair[1].code != own))
    # A long text shows its language, and each one tried costs in proportion to it.
    return scored[: _MOST_CANDIDATES if len(tokens) < _LONG_TEXT else 1]
