import calendar

import pytest

from tests.support.chat import buttons


def weeks(message):
    rows = message.content.split("```")[1].splitlines()[2:]
    return [[int(row[i + 1 : i + 3].strip() or 0) for i in range(0, 21, 3)] for row in rows]


async def test_the_grid_is_the_months_and_marks_the_date(chat):
    for reply in (
        await chat.say("!calendar 20 7 1969"),
        await chat.slash("calendar", date="20 7 1969"),
    ):
        assert weeks(reply) == calendar.monthcalendar(1969, 7)
        assert "[20]" in reply.content


async def test_alone_it_shows_this_month(chat):
    reply = await chat.say("!calendar")
    assert weeks(reply) == calendar.monthcalendar(2026, 1)
    assert "[ 1]" in reply.content


@pytest.mark.parametrize(
    "text",
    [
        "September 1752 Britain",
        "sep 1752 in the uk",
        "Sept 1752 country:GB",
        "2 September 1752 in Britain",
    ],
)
async def test_a_reforms_missing_days_are_left_out(chat, text):
    reply = await chat.say(f"!calendar {text}")
    assert weeks(reply)[0] == [0, 1, 2, 14, 15, 16, 17]  # as `cal 9 1752` has it


async def test_the_button_keeps_the_country_of_the_lookup(chat):
    reply = await chat.click(await chat.say("!weekday 14 September 1752 in Britain"), "Calendar")
    assert weeks(reply)[0] == [0, 1, 2, 14, 15, 16, 17]


async def test_paging_crosses_years_and_is_the_askers_alone(chat):
    reply = await chat.say("!calendar December 1999")
    assert (await chat.click(reply, "◀ November", chat.bob)).flags.ephemeral
    assert weeks(await chat.click(reply, "January ▶")) == calendar.monthcalendar(2000, 1)
    assert chat.reload(reply).content.startswith("## January 2000")


async def test_paging_stops_at_the_end_of_the_range(chat):
    assert buttons(await chat.say("!calendar 31 12 9999"))["January ▶"].disabled
    assert "no date" in (await chat.say("!calendar bananas")).content


async def test_february_1712_has_thirty_days_in_sweden(chat):
    reply = await chat.say("!calendar February 1712 Sweden")
    assert " 26 27 28 29 30\n" in reply.content


async def test_a_year_alone_opens_january_with_a_menu_of_its_months(chat):
    reply = await chat.say("!calendar 2027")
    assert weeks(reply) == calendar.monthcalendar(2027, 1)
    assert weeks(await chat.click(reply, "August 2027")) == calendar.monthcalendar(2027, 8)


async def test_a_marked_date_has_its_place_in_the_year_and_a_timestamp(chat):
    reply = await chat.say("!calendar 1 January 2027")
    assert "Day 1 of the year · ISO week 53 of 2026" in reply.content
    assert f"`<t:{calendar.timegm((2027, 1, 1, 12, 0, 0))}:D>`" in reply.content


async def test_a_known_place_gets_its_holidays_on_every_page(chat):
    assert "Holiday" not in (await chat.say("!calendar August 2027")).content
    august = await chat.say("!calendar August 2027 in Scotland")
    assert "**2** · Summer Bank Holiday" in august.content
    assert "**30** · Saint Andrew's Day" in (await chat.click(august, "November 2027")).content
