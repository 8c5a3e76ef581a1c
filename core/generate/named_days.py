"""Finds the named days in the `holidays` library, and the countries' names in CLDR."""

import json
import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import holidays
from babel import Locale

from core.days.holidays import COUNTRIES
from core.reading.words.normalise import bare

_YEARS = range(2022, 2028)
_FEWEST_YEARS = 4  # a day seen in fewer is a one-off
_WITH_REGIONS = ("GB", "DE", "ES", "CA", "AU")
# Where a day is at home, for a name that no country was given with.
_HOMES = list(dict.fromkeys(["US", "GB", "IL", "CN", "IN", "AE", *sum(COUNTRIES.values(), [])]))  # noqa: RUF017
_NO_DAY_ITSELF = re.compile(
    r"(?i)(?<!bank )holidays?\b(?! of)|^bank holiday|day off|substitut|observed|election|bridge|"
    r"special|alternative|\bbreak\b|vacation|^the |day (after|before|following)|\d|in lieu|school"
)
_SAME = {
    "labour": "labor",
    "workers": "labor",
    "holiday-of-spring-and-labor": "labor",
    "labor-and-solidarity": "labor",
    "new-year": "new-years",
    "lunar-new-year": "chinese-new-year",
    "korean-new-year": "chinese-new-year",
    "holy-thursday": "maundy-thursday",
    "easter-saturday": "holy-saturday",
    "easter-sunday": "easter",
    "whit-sunday": "pentecost",
    "whit-monday": "pentecost-monday",
    "assumption-of-mary": "assumption",
    "deepavali": "diwali",
    "birthday-of-martin-luther-king-jr": "martin-luther-king-jr",
    "juneteenth-national-independence": "juneteenth",
}


class Day(NamedTuple):
    key: str
    entry: str  # as `holidays._index` holds it
    names: dict[str, set[str]]  # by language


def _variants(name: str) -> list[str]:
    """
    >>> _variants("Chinese New Year (Spring Festival)")
    ['Chinese New Year', 'Spring Festival']
    """
    return [part.strip() for part in re.split(r"[()（）/]", name) if part.strip()]


def key_of(name: str) -> str:
    """
    >>> key_of("International Workers' Day"), key_of("Saint Patrick's Day")
    ('labor', 'st-patricks')
    """
    words = re.sub(r"['’.,]", "", bare(_variants(name)[0].lower())).replace("saint ", "st ")
    key = "-".join(re.findall(r"\w+", words.removeprefix("international ").removesuffix(" day")))
    return _SAME.get(key, key)


def _labels(
    country: str, category: str, region: str | None, language: str
) -> list[tuple[object, str]]:
    """Each day with a name, in an order that is the same in every language."""
    with warnings.catch_warnings(action="ignore"):
        days = holidays.country_holidays(
            country, region, _YEARS, observed=False, language=language, categories=category
        )
    return [(day, name) for day in sorted(days) for name in days.get_list(day)]


def _local_names(country: str, category: str, region: str | None, code: str) -> dict[str, set[str]]:
    """By English name, from the days that have only one name."""
    found, known = defaultdict(set), holidays.country_holidays(country).supported_languages
    english = _labels(country, category, region, "en_US")
    alone = {day for day, count in Counter(day for day, _ in english).items() if count == 1}
    for language in (each for each in known if each.partition("_")[0] == code):
        local = dict(_labels(country, category, region, language))
        for day, name in english:
            if day in alone and day in local:
                # What follows in brackets may be only a fragment, like "first day".
                found[name.removesuffix(" (estimated)")].add(_variants(local[day])[0])
    return found


def _days_in(country: str, category: str, region: str | None) -> Iterator[Day]:
    years = defaultdict(set)
    for day, name in _labels(country, category, region, "en_US"):
        years[name.removesuffix(" (estimated)")].add(str(day)[:4])
    codes = [code for code, countries in COUNTRIES.items() if country in countries]
    local = {code: _local_names(country, category, region, code) for code in codes}
    for name in sorted(years, key=lambda name: (len(name), name)):
        if len(years[name]) >= _FEWEST_YEARS and not _NO_DAY_ITSELF.search(name):
            names = {code: local[code][name] for code in codes}
            if codes:
                names["en"] = names.get("en", set()) | set(_variants(name))
            yield Day(key_of(name), f"{name}|{category}|{region or ''}", names)


@cache
def days_of(country: str) -> list[Day]:
    """The nation's days, then those of its regions."""
    calendar = holidays.country_holidays(country)
    wanted = [each for each in calendar.supported_categories if each != "school" or country == "IL"]
    days: dict[str, Day] = {}
    categories = sorted(wanted, key=lambda category: category != "public")
    regions = sorted(calendar.subdivisions, key=lambda region: region not in ("ENG", "NSW", "ON"))
    scopes = [(category, None) for category in categories]
    for category, region in [
        *scopes,
        *(("public", r) for r in regions if country in _WITH_REGIONS),
    ]:
        for day in _days_in(country, category, region):
            days.setdefault(day.key, day)
    return list(days.values())


def names_in(code: str) -> Iterator[tuple[str, str]]:
    """Each name that the library has in a language, with its key."""
    for country in _HOMES if code == "en" else COUNTRIES[code]:
        for day in days_of(country):
            yield from ((name, day.key) for name in sorted(day.names.get(code, ())))


def country_codes() -> list[str]:
    known = Locale("en").territories
    return sorted(c for c in holidays.list_supported_countries(False) if c in known)


def data_files() -> dict[str, str]:
    """The contents of `core/data`, by name."""
    index: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for country in dict.fromkeys([*_HOMES, *country_codes()]):
        for day in days_of(country):
            if country in _HOMES or day.key in index:
                index[day.key][country] = day.entry
    english = Locale("en").territories
    tables = {"holidays": index, "countries": {code: english[code] for code in country_codes()}}
    return {
        f"{name}.json": json.dumps(table, ensure_ascii=False, indent=0) + "\n"
        for name, table in tables.items()
    }
