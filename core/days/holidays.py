"""Days known by name: from the `holidays` library, and by rule where that lacks a day or a year.

The names are in the language tables. A key is the English name as `core.generate` shortens it.
"""

import json
import warnings
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from core.calendars import Date, DateError, ErrorCode, Weekday
from core.calendars.other import CALENDARS, EVENING_BEFORE
from core.days.countries import DATA, country_name
from core.days.rules import DaysAfter, Easter, InOtherCalendar, MonthDay, Nth, Rule
from core.days.scope import Scope
from core.locales import code_of
from core.locales.messages import _, later

if TYPE_CHECKING:
    from holidays import HolidayBase

_THANKSGIVING = Nth(4, Weekday.THURSDAY, 11)
_FIXED = {
    "new-years": (1, 1), "groundhog": (2, 2), "valentines": (2, 14), "leap": (2, 29), "pi": (3, 14),
    "ides-of-march": (3, 15), "st-patricks": (3, 17), "april-fools": (4, 1), "earth": (4, 22),
    "may": (5, 1), "star-wars": (5, 4), "cinco-de-mayo": (5, 5), "juneteenth": (6, 19),
    "canada": (7, 1), "independence": (7, 4), "bastille": (7, 14), "halloween": (10, 31),
    "all-saints": (11, 1), "bonfire-night": (11, 5), "armistice": (11, 11), "veterans": (11, 11),
    "christmas-eve": (12, 24), "christmas": (12, 25), "boxing": (12, 26), "new-years-eve": (12, 31),
    "womens": (3, 8), "st-nicholas": (12, 6), "all-souls": (11, 2),
}  # fmt: skip
_FROM_EASTER = {
    "shrove-tuesday": -47, "ash-wednesday": -46, "palm-sunday": -7, "maundy-thursday": -3,
    "good-friday": -2, "holy-saturday": -1, "easter": 0, "easter-monday": 1, "ascension": 39,
    "pentecost": 49, "pentecost-monday": 50, "trinity-sunday": 56, "corpus-christi": 60,
}  # fmt: skip
_HIJRI = {
    "islamic-new-year": (1, 1), "ashura": (1, 10), "prophets-birthday": (3, 12), "ramadan": (9, 1),
    "eid-al-fitr": (10, 1), "eid-al-adha": (12, 10),
}  # fmt: skip
RULES: dict[str, Rule] = {
    **{key: MonthDay(*day) for key, day in _FIXED.items()},
    **{key: Easter(days) for key, days in _FROM_EASTER.items()},
    **{key: InOtherCalendar(CALENDARS["hijri"], *day) for key, day in _HIJRI.items()},
    "western-easter": Easter(0),
    "orthodox-easter": Easter(0, orthodox=True),
    "nowruz": InOtherCalendar(CALENDARS["persian"], 1, 1),
    "thanksgiving": _THANKSGIVING,
    "black-friday": DaysAfter(_THANKSGIVING, 1),
    "cyber-monday": DaysAfter(_THANKSGIVING, 4),
    "mothering-sunday": Easter(-21),
}
LONG_FESTIVALS = frozenset(
    "ramadan hanukkah pesach sukkot songkran-festival chinese-new-year diwali carnival".split()
)
_ASSUMED = {
    "independence": later("Taken as the US holiday."),
    "thanksgiving": later("Taken by today's US rule: November's fourth Thursday."),
    "holy-saturday": later("Taken as the day before Easter."),
}
# These are other days in some countries. The rest of the rules hold everywhere.
_VARYING = {"independence", "thanksgiving", "christmas", "christmas-eve", "all-saints", *_HIJRI}
_ORTHODOX = "BG BY CY GE GR MD ME MK RO RS RU UA".split()


def _sunday(position: int, month: int) -> Rule:
    return Nth(position, Weekday.SUNDAY, month)


# Widely kept days that the library lacks, and days that it gives only as their Monday off.
_SHARED_RULES: dict[str, dict[str, Rule]] = {
    "mothers": {
        "AT AU BR CA CH CN CZ DE DK FI GR HR IN IT JP NL NZ TR TW UA": _sunday(2, 5),
        "GB IE": Easter(-21),
        "ES HU LT PT RO": _sunday(1, 5),
        "FR": DaysAfter(_sunday(-1, 5), 0, unless=Easter(49)),
        "SE": _sunday(-1, 5),
        "NO": _sunday(2, 2),
        "RU": _sunday(-1, 11),
        "AR": _sunday(3, 10),
        "MX": MonthDay(5, 10),
        "PL": MonthDay(5, 26),
    },
    "fathers": {
        "AR CA CN FR GB IE IN JP MX NL TR": _sunday(3, 6),
        "AU NZ": _sunday(1, 9),
        "BR": _sunday(2, 8),
        "FI NO SE": _sunday(2, 11),
        "DE": Easter(39),
        "ES IT PT": MonthDay(3, 19),
        "DK": MonthDay(6, 5),
        "PL": MonthDay(6, 23),
    },
    "constitution": {"MX": MonthDay(2, 5)},
    "benito-juarezs-birthday": {"MX": MonthDay(3, 21)},
    "revolution": {"MX": MonthDay(11, 20)},
}
_LOCAL_RULES = {
    key: {code: rule for codes, rule in rules.items() for code in codes.split()}
    for key, rules in _SHARED_RULES.items()
}
_LOCAL_RULE_YEARS = range(2010, 2101)  # several of these rules are recent
# The countries that a language stands for, likeliest first.
COUNTRIES = {
    code: countries.split()
    for code, countries in {
        "en": "US GB CA AU IE NZ IN IL AE", "es": "ES MX AR CO CL PE", "pt": "BR PT",
        "fr": "FR BE CA", "de": "DE AT CH", "nl": "NL BE", "zh": "CN TW HK", "bg": "BG", "cs": "CZ",
        "da": "DK", "el": "GR", "fi": "FI", "hi": "IN", "hr": "HR", "hu": "HU", "id": "ID",
        "it": "IT", "ja": "JP", "ko": "KR", "lt": "LT", "no": "NO", "pl": "PL", "ro": "RO",
        "ru": "RU", "sv": "SE", "th": "TH", "tr": "TR", "uk": "UA", "vi": "VN",
    }.items()
}  # fmt: skip


@cache
def _index() -> dict[str, dict[str, str]]:
    """By key and country, home first: the library's name for the day, its category and region."""
    index: dict[str, dict[str, str]] = json.loads((DATA / "holidays.json").read_bytes())
    return index


@lru_cache(maxsize=32)
def calendar_of(
    country: str,
    year: int,
    category: str | None = None,
    region: str = "",
    *,
    observed: bool = False,
) -> "HolidayBase":
    import holidays

    with warnings.catch_warnings(action="ignore"):  # a missing year shows as a missing day
        return holidays.country_holidays(
            country, region or None, year, observed=observed, language="en_US", categories=category
        )


def _from_library(entry: str, country: str, year: int) -> list[tuple[Date, bool]]:
    """The first of each run of days with this name, and whether it is an estimate."""
    name, category, region = entry.split("|")

    def format(year: int) -> dict[Date, bool]:
        days = calendar_of(country, year, category, region)
        return {
            Date.of(day): label != name
            for day in sorted(days)
            for label in days.get_list(day)
            if label in (name, f"{name} (estimated)")
        }

    found = format(year) if 1 < year < 9999 else {}
    earlier = format(year - 1) if Date(year, 1, 1) in found else {}
    return [
        (day, is_guess)
        for day, is_guess in found.items()
        if day.plus_days(-1) not in found | earlier
    ]


@dataclass(slots=True)
class Holiday:
    key: str
    language: str  # that the name was in

    def _country(self, scope: Scope, keeping: list[str], has_rule: bool) -> str:
        """The text's, the option's, the language's, the US, or the day's home."""
        if scope.named_country:
            return scope.named_country
        # A locale says more than an English name does: en-GB, or a German's "Mother's Day".
        locale = scope.context.locale or ""
        own = [locale.partition("-")[2], *COUNTRIES.get(code_of(locale) or "en", ())[:1]]
        spoken = COUNTRIES[self.language] if self.language != "en" else []
        wanted = [scope.country, *(c for c in own if c in spoken), *spoken, *own]
        wanted += [] if has_rule else ["US", *keeping]
        return next((country for country in wanted if country and country in keeping), "US")

    def _as_kept(self, country: str, year: int, scope: Scope) -> list[Date]:
        if rule := _LOCAL_RULES.get(self.key, {}).get(country):
            return rule.dates(year, Scope(scope.context)) if year in _LOCAL_RULE_YEARS else []
        found = _from_library(_index()[self.key][country], country, year)
        if any(is_guess for _, is_guess in found):
            scope.note(_("This date is an estimate, and may move a day."))
        if found and (country == "IL" or self.key in _HIJRI):
            scope.note(_(EVENING_BEFORE))
        return [date for day, _ in found for date in scope.same_day(day)[:1]]

    def _by_rule(self, year: int, scope: Scope) -> list[Date]:
        scope.note(_(_ASSUMED[self.key]) if self.key in _ASSUMED else "")
        scope.note(_(EVENING_BEFORE) if self.key in _HIJRI else "")
        return RULES[self.key].dates(year, scope)

    def _by_easter(self, year: int, scope: Scope) -> list[Date]:
        country = scope.country or COUNTRIES[self.language][0]
        if country not in _ORTHODOX:
            return self._by_rule(year, scope)
        scope.note(_("Orthodox Easter. Country: {country}.", country=country_name(country)))
        return Easter(_FROM_EASTER[self.key], orthodox=True).dates(year, scope)

    def dates(self, year: int, scope: Scope) -> list[Date]:
        if self.key in _FROM_EASTER:
            return self._by_easter(year, scope)
        if self.key in RULES and self.key not in _VARYING:
            return self._by_rule(year, scope)
        keeping = [*_index().get(self.key, ()), *_LOCAL_RULES.get(self.key, ())]
        # The rule stands in for a missing country or year, but not for a nation's own day.
        is_national = self.key in _ASSUMED and scope.named_country not in (None, "US")
        has_rule = self.key in RULES and not is_national
        country = self._country(scope, keeping, has_rule)
        is_in_data = country in keeping and not (has_rule and country == "US")
        dates = self._as_kept(country, year, scope) if is_in_data else []
        if has_rule and (not dates or dates == RULES[self.key].dates(year, Scope(scope.context))):
            return self._by_rule(year, scope)
        region = _index().get(self.key, {}).get(country, "").rpartition("|")[2]
        place = f"{country_name(country)} ({region})" if region else country_name(country)
        if not dates:
            message = _(
                "I have no date for that day in {year}. Country: {country}.",
                country=place,
                year=year,
            )
            raise DateError(ErrorCode.OUT_OF_RANGE, message)
        scope.note(_("Country: {country}.", country=place))
        return dates


def keys() -> set[str]:
    return {*RULES, *_LOCAL_RULES, *_index()}


def varies(key: str) -> bool:
    """Whether a word before the name could make it another country's day."""
    return key in _ASSUMED or key == "new-years" or key not in RULES
