"""Regions and cities among a text's words. They are too many, and too like ordinary words, for the
language tables, so they are looked for only where the place matters."""

from dataclasses import replace

from core.days.amounts import WORKDAY
from core.days.cities import cities_named
from core.days.places import regions_by_name
from core.locales.spelling import plain_name
from core.reading.words.tokens import Word

_PLACE_MATTERS = frozenset("holiday day-off clocks season solstice equinox moon".split())
_LINKS = ("during", "on", "at", "to", "of")
_PARTS_OF_NAMES = {"other", "place", "nation", "of", "the", "and", "roman"}
_LONGEST_NAME = 4  # words
_MOST_LOOKED_FOR = 12


def may_name_a_place(words: list[Word]) -> bool:
    """Whether the place matters, and some word is not plainly something else."""
    matters = has_a_name = False
    for word in words[:-1]:
        meanings = word.meanings
        has_a_name = has_a_name or not meanings or "place" in meanings
        matters = (
            matters or meanings.get("unit") == WORKDAY or not _PLACE_MATTERS.isdisjoint(meanings)
        )
    return matters and has_a_name


def _place_at(words: list[Word], start: int, is_announced: bool) -> tuple[str, int] | None:
    """The longest name here, as `Place.of` reads it, and the index after it."""
    end = start
    while end < start + _LONGEST_NAME and words[end].text:
        is_parted = end > start and "," in words[end].gap
        if is_parted or not words[end].meanings.keys() <= _PARTS_OF_NAMES:
            break
        end += 1
    for stop in range(end, start, -1):
        run = words[start:stop]
        if len(run) == 1 and run[0].meanings:
            return None
        name = plain_name(" ".join(word.text for word in run))
        if region := regions_by_name().get(name):
            return region, stop
        if is_announced and (cities := cities_named(name)):
            return f"{cities[0].place.code} {cities[0].place.zone}", stop
    return None


def with_places(words: list[Word], is_capitalised: list[bool]) -> list[Word]:
    """A region needs "in" before it or a capital. A city needs "in", or "to" and a capital."""
    found: list[Word] = []
    index, tries = 0, 0
    while words[index].text:
        word, before = words[index], words[index - 1]
        follows_in = before.means("during") or (
            before.means("the") and words[index - 2].means("during")
        )
        is_announced = follows_in or (is_capitalised[index] and before.means(*_LINKS))
        place = None
        if (is_announced or is_capitalised[index]) and tries < _MOST_LOOKED_FOR:
            tries += not word.meanings
            place = _place_at(words, index, is_announced)
        if place:
            code, stop = place
            word = replace(
                word, end=words[stop - 1].end, meanings={"place": code}, weak=frozenset()
            )
        found.append(word)
        index = place[1] if place else index + 1
    return [*found, words[index]]
