"""A player who reads a coach's question as a person would, and works it out with datetime."""

import calendar
import datetime as dt
import re

from tests.support.chat import DATE, NAMES, buttons, colour, heading, label_for, weekdays_in

MONTHS = list(calendar.month_name)


def _doomsday(year):
    return dt.date(year, 4, 4).isoweekday() % 7


def right_label(message):
    asked, question = heading(message), message.content.partition("## ")[2]
    if "this month's easy date" in question:
        month, year = [*asked.split(), 2001][:2]
        first = dt.date(int(year), MONTHS.index(month), 1).isoweekday()
        days = range(_doomsday(int(year)), 50, 7)
        [label] = [label for label in list(buttons(message))[:7] if first + int(label) - 1 in days]
        return label
    if part := re.search(r"(Start from|Halving gave) (\d+)\.", question):
        evened = int(part[2]) + 11 * (int(part[2]) % 2)
        return str(evened // 2 if part[1] == "Start from" else evened % 7)
    if asked.endswith("00s"):
        number = _doomsday(int(asked[:-1]))
    elif "What is the doomsday of" in question:
        number = _doomsday(int(asked))
    elif given := re.search(r"^(\d+) \w+ is a (\w+)", question, re.M):
        number = NAMES.index(given[2]) + int(asked.split()[0]) - int(given[1])
    elif moved := re.fullmatch(r"(\w+) ([+−]) (\d+)", asked):
        number = NAMES.index(moved[1]) + int(moved[3]) * (1 if moved[2] == "+" else -1)
    else:
        number = int(asked) if asked.isdigit() else weekdays_in(asked)[0]
    return NAMES[number % 7][:3]


def wrong_label(message):
    labels = list(buttons(message))[:7]
    return labels[labels.index(right_label(message)) - 1]


def digits(message):
    return "".join(map(str, weekdays_in(message.content)))


async def play_daily(chat, who=None, misses=(), seconds=3):
    """The result, and the dates asked."""
    screen, dates = await chat.slash("daily", who), []
    for number in range(5):
        dates.append(DATE.findall(screen.content)[-1])
        await chat.wait(seconds)
        screen = await chat.click(screen, label_for(screen, number in misses), who)
        if number in misses and number < 4:
            assert colour(screen) == "red"
            screen = await chat.click(screen, "Next", who)
    return screen, dates
