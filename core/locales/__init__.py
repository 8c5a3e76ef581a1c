"""The language that replies are now in. Each task and thread has its own."""

import gettext
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
DOMAIN = "weekday"
ENGLISH = "en-GB"
# Discord's own codes. Of two for one language, the first stands for it.
CODES = (
    "en-GB en-US es-ES es-419 pt-BR fr de ru ja bg cs da el fi hi hr hu id it ko lt nl no pl ro "
    "sv-SE th tr uk vi zh-CN zh-TW"
).split()


def catalogue_path(code: str) -> Path | None:
    """The locale's own compiled catalogue, or else its language's."""
    names = (code.replace("-", "_"), code.partition("-")[0])
    paths = (FOLDER / name / "LC_MESSAGES" / f"{DOMAIN}.mo" for name in names)
    return next(filter(Path.exists, paths), None)


@cache
def _catalogue(path: Path) -> gettext.GNUTranslations:
    with path.open("rb") as file:
        return gettext.GNUTranslations(file)


class Locale:
    """CLDR's names and formats, as `generate` wrote them, and the catalogue if there is one."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.table: dict[str, Any] = json.loads((FOLDER / "formats" / f"{code}.json").read_bytes())
        path = catalogue_path(code)
        self.catalogue = _catalogue(path) if path else None
        self.has_sentences = self.catalogue is not None or code.startswith("en")

    @cached_property
    def _plural_form(self) -> Callable[[int], int]:
        return gettext.c2py(self.table["plural"])

    def write(self, form: str, year: int = 2000, month: int = 1, day: int = 1) -> str:
        """A date, or part of one. Early years get their era, so that none looks cut short."""
        if year < 1000:
            form += " ad" if year > 0 else " bc"
        pattern, months = self.table[form]
        name = self.table[months][month - 1]
        number = year if year > 0 else 1 - year
        return str(pattern.format(y=number, m=month, d=day, month=name))

    def relative(self, unit: str, count: int) -> str:
        """Such as "in 3 days", or for a negative count "3 days ago"."""
        forms = self.table[f"{unit} {'ago' if count < 0 else 'on'}"]
        return str(forms[self._plural_form(abs(count))].format(self.figures(f"{abs(count):,}")))

    def figures(self, number: str) -> str:
        """With this locale's marks for thousands and decimals."""
        return number.translate({ord(","): self.table["group"], ord("."): self.table["decimal"]})


@cache
def locale_of(code: str | None) -> Locale:
    """The nearest that there is: `pt` is Brazil's, and anything unknown is English."""
    if code in CODES:
        return Locale(code)
    language = (code or "").partition("-")[0]
    return locale_of(next((each for each in CODES if each.partition("-")[0] == language), ENGLISH))


_spoken: ContextVar[Locale] = ContextVar("spoken", default=locale_of(ENGLISH))  # noqa: B039
spoken = _spoken.get


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    token = _spoken.set(locale_of(code))
    try:
        yield
    finally:
        _spoken.reset(token)


@lru_cache(maxsize=256)
def code_of(locale: str | None) -> str | None:
    """
    >>> code_of("pt-BR"), code_of("nb_NO")
    ('pt', 'no')
    """
    code = (locale or "").replace("_", "-").partition("-")[0].lower()
    return {"nb": "no"}.get(code, code) or None
