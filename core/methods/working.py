"""What every formula returns, and the pieces their explanations share."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from core.calendars import Date, Weekday, year_name
from core.locales.messages import _

_PHONE_COLUMNS = 24


class Step(NamedTuple):
    """What one step finds, and how, an idea a line. `**` marks its result, which comes last."""

    title: str
    lines: Sequence[str]
    aside: str = ""
    table: Sequence[str] = ()  # before the lines, lined up in a fixed-width font


class Term(NamedTuple):
    """One number of a formula's sum. What it counts must fit in 16 columns or so."""

    value: int
    symbol: str  # as the formula has it, without its sign
    counts: str
    sum: str = ""  # the same with its letters filled in


class Working(Protocol):
    """One run of a formula. The words are made only on request, from that run's numbers."""

    @property
    def weekday(self) -> Weekday: ...

    @property
    def formula(self) -> str:
        """As it is usually printed; empty for a rule that has none."""

    def steps(self) -> list[Step]: ...


def signed(number: int) -> str:
    return str(number).replace("-", "−")


def operand(number: int) -> str:
    return f"({signed(number)})" if number < 0 else str(number)


def dropping_sevens(number: int) -> list[str]:
    """The line that brings a number into 0 to 6, if it is outside."""
    sevens = abs(number - number % 7)
    if number < 0:
        return [_("Add sevens: {sum}", sum=f"{signed(number)} + {sevens} = {number % 7}")]
    return [_("Drop sevens: {sum}", sum=f"{number} − {sevens} = {number % 7}")] if sevens else []


def added(days: int) -> str:
    return f"{'−' if days < 0 else '+'} {abs(days)}"


def moved(start: Weekday, days: int) -> str:
    return f"{start} {added(days)} = **{start.plus(days)}**"


def sum_steps(terms: Sequence[Term], start: Weekday) -> list[Step]:
    """A formula's terms, their total, and the weekday that many days on from `start`."""
    total, width = sum(term.value for term in terms), max(len(str(abs(t.value))) for t in terms)
    table = []
    for term in terms:
        table.append(f"{'−' if term.value < 0 else '+'} {abs(term.value):{width}} {term.counts}")
        indent = " " * (width + 3)
        in_one_line = indent + " = ".join(filter(None, (term.symbol, term.sum)))
        if len(in_one_line) <= _PHONE_COLUMNS:
            table.append(in_one_line)
        else:
            table += [indent + term.symbol, indent + term.sum]
    return [
        Step(
            _("Add up the days of shift"),
            [_("Total: **{total}**", total=signed(total))],
            _("⌊ ⌋ means round down."),
            table,
        ),
        Step(
            _("Count on from {weekday}", weekday=start),
            [*dropping_sevens(total), moved(start, total % 7)],
            _("Whole weeks change nothing."),
        ),
    ]


def letters(**meanings: tuple[str, int]) -> list[str]:
    """A line for each letter of a formula, from what it stands for and its value."""
    return [
        _("{name}: {sum}", name=name, sum=f"{letter} = **{signed(value)}**")
        for letter, (name, value) in meanings.items()
    ]


def preparation(asked: Date, used: Date) -> list[Step]:
    """What had to be done to the date before the formula could take it."""
    steps = []
    if used != asked:
        line = _("{old} is **{new}**", old=asked, new=used)
        steps.append(Step(_("Convert to Gregorian"), [line], _("This formula knows no other.")))
    if used.year < 1:
        line = _(
            "{year} counts as **{number}**", year=year_name(used.year), number=signed(used.year)
        )
        steps.append(
            Step(_("Number the year"), [line], _("There is no year 0, so 1 BC counts as 0."))
        )
    return steps
