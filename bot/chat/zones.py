"""Time zones by the names people know them by."""

import datetime as dt
import re
from collections import defaultdict
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo, available_timezones

from core.days.countries import find_country
from core.reading.words.normalise import bare

_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])0?(\d{1,2})(?:[:.]?(00|30|45))?")
_MOST_HOURS = {"+": 14, "-": 12}
# People who say EST mean the clock in New York, not the database's zone without summer time.
_EVERYDAY_NAMES = {
    name: key
    for key, names in {
        "new york": "et,est,edt,eastern",
        "chicago": "ct,central",
        "denver": "mt,mst,mdt,mountain",
        "los angeles": "pt,pst,pdt,pacific,san francisco",
        "london": "uk,bst,britain,united kingdom,england",
        "berlin": "cet,cest,germany",
        "athens": "eet,eest",
        "lisbon": "wet,west",
        "moscow": "msk",
        "tokyo": "jst",
        "seoul": "kst",
        "singapore": "sgt",
        "hong kong": "hkt",
        "jakarta": "wib",
        "manila": "pht",
        "karachi": "pkt",
        "bangkok": "ict",
        "sydney": "aedt,aet",
        "adelaide": "acdt",
        "perth": "awst",
        "auckland": "nzst,nzdt,nzt",
        "sao paulo": "brt",
        "johannesburg": "sast",
        "lagos": "wat",
        "nairobi": "eat",
        "anchorage": "akst,akdt",
        "honolulu": "hst",
        "shanghai": "beijing,china",
        "united states": "us,usa",
    }.items()
    for name in names.split(",")
}
_AMBIGUOUS = {
    "ist": ["Asia/Kolkata", "Europe/Dublin", "Asia/Jerusalem"],
    "cst": ["America/Chicago", "Asia/Shanghai", "America/Mexico_City", "America/Havana"],
    "cdt": ["America/Chicago", "America/Havana"],
    "ast": ["America/Halifax", "America/Puerto_Rico", "Asia/Riyadh"],
    "gst": ["Asia/Dubai", "Atlantic/South_Georgia"],
    "aest": ["Australia/Sydney", "Australia/Brisbane"],
    "acst": ["Australia/Adelaide", "Australia/Darwin"],
}


def _key(name: str) -> str:
    return bare(name.strip().lower()).replace("_", " ").replace("−", "-")


@cache
def _zones() -> dict[str, str]:
    """Only listed names ever reach `ZoneInfo`, which opens files."""
    return {_key(name): name for name in sorted(available_timezones() - {"localtime", "Factory"})}


@cache
def _by_country() -> dict[str, list[str]]:
    def rows(table: str) -> list[list[str]]:
        lines = files("tzdata.zoneinfo").joinpath(table).read_text("utf-8").splitlines()
        return [line.split("\t") for line in lines if not line.startswith("#")]

    names, countries = {row[0]: row[1] for row in rows("iso3166.tab")}, defaultdict(list)
    for code, _, zone, *_ in rows("zone.tab"):
        countries[_key(names[code])].append(zone)
        countries[code].append(zone)
    return dict(countries)


def _named(key: str) -> list[str]:
    """The zones that this names outright."""
    key = _EVERYDAY_NAMES.get(key, key)
    if key in _AMBIGUOUS:
        return _AMBIGUOUS[key]
    if offset := _OFFSET.fullmatch(key):
        sign, hours, minutes = offset.groups()
        if minutes not in (None, "00"):  # the tz database has only whole hours
            return [f"UTC{sign}{hours}:{minutes}"] if int(hours) < _MOST_HOURS[sign] else []
        key = f"etc/gmt{'-' if sign == '+' else '+'}{hours}"  # and reverses their sign
    if key in _by_country():
        return _by_country()[key]
    if key in _zones():
        return [_zones()[key]]
    return [zone for name, zone in _zones().items() if name.endswith(f"/{key}")][:1]


def _of_country(text: str) -> list[str]:
    """By any name that it has here, as in the language now spoken."""
    try:
        return (
            _by_country().get(find_country(text), []) if len(text) > 2 or not text.isascii() else []
        )
    except ValueError:
        return []


def matching_zones(text: str) -> list[str]:
    """For a name that is perhaps half typed, best first."""
    key = _key(text)
    by_country = [z for name, zones in _by_country().items() if name.startswith(key) for z in zones]
    by_city = [z for name, z in _zones().items() if f"/{key}" in f"/{name}" and "etc/" not in name]
    return _named(key) or _of_country(text) or list(dict.fromkeys([*by_city, *by_country]))


def find_zone(text: str) -> str | None:
    """None unless the text names just one."""
    named = _named(_key(text)) or _of_country(text)
    return named[0] if len(named) == 1 else None


def zone_of(name: str) -> dt.tzinfo:
    """From a name that `find_zone` gave."""
    if ":" in name and (offset := _OFFSET.fullmatch(name.lower())):
        size = dt.timedelta(hours=int(offset[2]), minutes=int(offset[3]))
        return dt.timezone(size if offset[1] == "+" else -size, name)
    return ZoneInfo(name)


def zone_label(zone: object) -> str:
    """
    >>> zone_label("Etc/GMT-2"), zone_label("America/New_York")
    ('UTC+2', 'America/New York')
    """
    name = str(zone)
    if offset := re.fullmatch(r"Etc/GMT([+-])(\d+)", name):
        return f"UTC{'+' if offset[1] == '-' else '−'}{offset[2]}"
    return name.replace("_", " ").replace("UTC-", "UTC−")
