"""Countries by code or name: every one that the `holidays` library covers."""

import json
from functools import cache
from pathlib import Path

from core.calendars.reforms import COUNTRY_NAMES
from core.locales import spoken
from core.locales.messages import _, quote

DATA = Path(__file__).with_name("data")  # written by `core.generate.words`


@cache
def country_names() -> dict[str, str]:
    """CLDR's English name for each ISO code."""
    names: dict[str, str] = json.loads((DATA / "countries.json").read_bytes())
    return names


def _local_names() -> dict[str, str]:
    names: dict[str, str] = spoken().table.get("countries", {})
    return names


def country_name(code: str) -> str:
    """In the language now spoken."""
    return _local_names().get(code) or country_names()[code]


def _known_codes() -> dict[str, str]:
    return {name.casefold(): code for code, name in _local_names().items()} | country_codes()


@cache
def country_codes() -> dict[str, str]:
    """By lower-case name."""
    by_name = {name.casefold(): code for code, name in country_names().items()}
    return by_name | {name: reform.code for name, reform in COUNTRY_NAMES.items()} | OTHER_NAMES


OTHER_NAMES = {
    name: code
    for code, names in {
        "US": "america,united states of america",
        "GB": "scotland,wales",
        "NL": "holland",
        "KR": "korea",
        "TR": "turkey",
        "CZ": "czech republic",
        "HK": "hong kong",
        "AE": "uae",
    }.items()
    for name in names.split(",")
}


def find_country(text: str) -> str:
    """The ISO code; `ValueError` if the text names no country.

    >>> find_country("de"), find_country("the Netherlands"), find_country("UK")
    ('DE', 'NL', 'GB')
    """
    name = text.strip().casefold().removeprefix("the ")
    if name.upper() in country_names():
        return name.upper()
    if code := _known_codes().get(name):
        return code
    raise ValueError(
        _("I don't know the country {name}. Try its code, such as GB.", name=quote(text))
    )


def matching_countries(text: str) -> list[str]:
    """The codes for a name that is perhaps half typed, best first."""
    name = text.strip().casefold()
    starting = [code for known, code in _known_codes().items() if f" {name}" in f" {known}"]
    exact = [name.upper()] if name.upper() in country_names() else []
    return list(dict.fromkeys([*exact, *sorted(starting, key=country_name)]))
