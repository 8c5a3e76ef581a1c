import datetime as dt
import math
import random
import re
from fractions import Fraction

import pytest
from convertdate import gregorian, julian
from convertdate.utils import jwday

from core import Calendar, Date, Method, explain, weekday_of
from core.methods import work_out

NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()
TERM = r"(?:[\d.+×/()⌊⌋−]| (?=[+×/−] )|(?<=[+×/−]) )+"


def sample_dates():
    dice = random.Random(2)
    yield Date(2000, 1, 1)
    for _ in range(600):
        year = dice.choice([dice.randint(-9998, 9999), dice.randint(1500, 2100)])
        yield Date(year, dice.randint(1, 12), dice.randint(1, 28), dice.choice(list(Calendar)))


def true_weekday(date):
    oracle = julian if date.is_julian else gregorian
    return NAMES[jwday(oracle.to_jd(date.year, date.month, date.day) + 7_000_000)]


def evaluate(text):
    for old, new in {"−": "-", "×": "*", "⌊": "floor(", "⌋": ")"}.items():
        text = text.replace(old, new)
    return eval(re.sub(r"\d+(\.\d+)?", r"F('\g<0>')", text), {"floor": math.floor, "F": Fraction})


@pytest.mark.parametrize("method", Method)
def test_agrees_with_datetime_on_a_whole_400_year_cycle(method):
    for offset in range(146_097):
        day = dt.date(1900, 1, 1) + dt.timedelta(offset)
        assert weekday_of(Date.of(day), method) == day.isoweekday() % 7, day


@pytest.mark.parametrize("method", Method)
def test_agrees_with_convertdate_in_both_calendars_and_eras(method):
    for date in sample_dates():
        assert str(weekday_of(date, method)) == true_weekday(date), date


@pytest.mark.parametrize("method", Method)
def test_the_printed_arithmetic_is_correct(method):
    for date in sample_dates():
        text = explain(date, method).replace("**", "")
        moves = re.findall(r"(\w+day) ([+−]) (\d) = (\w+day)", text)
        for start, sign, days, end in moves:
            assert NAMES[(NAMES.index(start) + evaluate(sign + days).numerator) % 7] == end, text
        sums = re.findall(rf"({TERM}) = (−?\d+)$", text, re.M)
        for left, right in sums:
            assert evaluate(left) == evaluate(right), text
        if method is Method.DOOMSDAY:
            assert len(sums) + len(moves) == text.count(" = ") - (" × 100 + " in text), text
        if terms := re.findall(r"^([+−]) +(\d+) ", text, re.M):
            total = re.search(r"Total: (\S+)", text)[1]
            assert evaluate("".join(map("".join, terms))) == evaluate(total), text
        assert bool(terms) == (method is not Method.DOOMSDAY)
        assert text.splitlines()[0].endswith(true_weekday(date))
        assert text.endswith(true_weekday(date))


def with_letters(text, letters):
    """A formula as printed, made fit to evaluate: 2J is 2 × J."""
    text = re.sub(r"(?<=[\d)])(?=[(⌊A-Za-z])", "×", text)
    return re.sub("[A-Za-z]", lambda letter: f"({letters[letter[0]]})", text)


@pytest.mark.parametrize("method", [Method.ZELLER, Method.SAKAMOTO, Method.NIVEN])
def test_the_printed_formula_gives_the_weekday_and_each_term_of_its_table(method):
    for date in sample_dates():
        text, run = explain(date, method).replace("**", ""), work_out(date, method)
        letters = dict(re.findall(r": ([A-Za-z]) = (−?\d+)$", text, re.M))
        formula = re.search(r"^(?:\w = )?(\(.*\)) mod 7$", text, re.M)[1]
        start = NAMES.index("Saturday" if method is Method.ZELLER else "Sunday")
        number = evaluate(with_letters(formula, letters))
        assert NAMES[(start + int(number)) % 7] == true_weekday(date), text
        rows = re.findall(
            r"^[+−] +(\d+) .*\n +(.*?)(?: = (.*))?$", "\n".join(run.steps()[-2].table), re.M
        )
        assert len(rows) >= 6
        for value, symbol, filled_in in rows:
            assert symbol in formula
            assert abs(evaluate(with_letters(symbol, letters))) == int(value), text
            assert not filled_in or abs(evaluate(filled_in)) == int(value), text


@pytest.mark.parametrize("method", Method)
def test_each_step_ends_on_its_result_and_a_table_fits_a_phone(method):
    for date in sample_dates():
        for step in work_out(date, method).steps():
            assert step.lines[-1].endswith("**"), step
            assert max(map(len, step.table), default=0) <= (24 if 0 < date.year < 4000 else 29), (
                step
            )


@pytest.mark.parametrize("method", Method)
def test_only_the_gregorian_formulas_convert_a_julian_date(method):
    text = explain(Date(1917, 10, 25, Calendar.JULIAN), method)
    assert ("7 November 1917" in text) == (method in (Method.SAKAMOTO, Method.NIVEN))
