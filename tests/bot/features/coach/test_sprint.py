import json

import pytest

from tests.support.chat import DATE
from tests.support.student import digits, right_label, wrong_label


async def start(chat, size=5):
    rules = await chat.click(await chat.say("!sprint"), "Open the sprint")
    for label in ("Ranked version", f"{size} at a time"):
        rules = await chat.click(rules, label)
    return await chat.click(rules, "Start")


def spoil(text, *places):
    return "".join(str((int(d) + (place in places)) % 7) for place, d in enumerate(text))


async def test_the_form_shows_the_dates_and_the_key(chat):
    screen = await start(chat, 10)
    form = json.dumps((await chat.ann.click(screen, label="Answer")).modal, ensure_ascii=False)
    assert DATE.findall(form.replace("\\n", " ")) == DATE.findall(screen.content)
    assert "0=Sun 1=Mon" in form


async def test_a_champion_can_pass_a_hundred(chat):
    screen = await start(chat, 25)
    for _ in range(5):
        screen = await chat.fill_in(screen, "Answer", digits(screen), after=12.1)
    assert "125 dates" in screen.content
    assert "personal best" in screen.content
    assert "ann · **125**" in (await chat.slash("leaderboard", board="sprint")).content


async def test_one_miss_is_forgiven_and_counting_stops_at_the_second(chat):
    screen = await start(chat)
    screen = await chat.fill_in(screen, "Answer", spoil(digits(screen), 1))
    assert "4 right, 1 missed" in screen.content
    await chat.restart()
    screen = await chat.fill_in(screen, "Answer", spoil(digits(screen), 2))
    assert "Sprint over: 6 dates" in screen.content
    screen = await chat.click(screen, "Go again")
    screen = await chat.fill_in(screen, "Answer", spoil(digits(screen), 1, 2))
    assert "Your best is 6" in screen.content
    assert "ann · **6**" in (await chat.say("!leaderboard sprint")).content


@pytest.mark.parametrize(
    ("extra", "cause"), [("x", "“x” is not a weekday"), ("11", "7 of 5 digits")]
)
async def test_a_mistyped_batch_is_kept_and_mending_it_is_not_late(chat, extra, cause):
    screen = await start(chat)
    right = digits(screen)
    screen = await chat.fill_in(screen, "Answer", right + extra, after=59)
    assert cause in screen.content
    assert right + extra in json.dumps((await chat.ann.click(screen, label="Correct it")).modal)
    assert "over: 5 dates" in (await chat.fill_in(screen, "Correct it", right, after=10)).content


async def test_a_short_batch_can_be_counted_as_it_is(chat):
    screen = await start(chat)
    screen = await chat.fill_in(screen, "Answer", digits(screen)[:3])
    assert "over: 3 dates" in (await chat.click(screen, "Count it and finish")).content


async def test_the_screen_says_when_time_is_up_and_a_late_batch_is_told_why(chat):
    screen = await start(chat, 10)
    form = await chat.ann.click(screen, label="Answer")
    await chat.wait(59)
    assert "Time is up" not in chat.reload(screen).content
    await chat.wait(61)
    assert "Time is up" in chat.reload(screen).content
    await chat.ann.submit_modal(form, {"digits": digits(screen)})
    assert "over: 5 dates" in chat.reload(screen).content
    assert "1m 0s after the end. At an even pace, 5 of its 10" in chat.reload(screen).content


async def test_tapping_is_at_the_players_level_with_a_best_of_its_own(chat):
    screen = await chat.click(await chat.slash("sprint"), "Start")
    assert "The doomsday of 2026" in screen.content
    for label in [right_label] * 4 + [wrong_label] * 2:
        screen = await chat.click(screen, label(screen))
    await chat.wait(60)
    assert "over: 4 dates\n🏆" in chat.reload(screen).content
    assert "Nobody yet" in (await chat.say("!leaderboard sprint")).content
    assert (await chat.slash("sprint")).content.count("Your best is 4") == 1

    await chat.slash("practice", level="modern")
    rules = await chat.slash("sprint")
    assert "Your best" not in rules.content
    screen = await chat.click(rules, "Start")
    assert "doomsday" not in screen.content
    for label in [right_label] + [wrong_label] * 3:
        screen = await chat.click(screen, label(screen))
    assert "over: 1 date" in screen.content
    stats = (await chat.slash("stats")).content
    assert "this year: **4**" in stats
    assert "Best sprint" not in stats


async def test_after_a_restart_a_late_tap_ends_it_and_does_not_count(chat):
    screen = await chat.click(await chat.slash("sprint"), "Start")
    await chat.restart(after=70)
    screen = await chat.click(screen, right_label(screen))
    assert "over: 0 dates" in screen.content
    assert "did not count" in screen.content


async def test_mistyping_on_purpose_buys_no_time(chat):
    screen = await start(chat, 25)
    right = digits(screen)
    screen = await chat.fill_in(screen, "Answer", "x", after=59)
    screen = await chat.fill_in(screen, "Correct it", right + "x", after=15)
    assert "over: 20 dates" in (await chat.fill_in(screen, "Correct it", right, after=0.9)).content


async def test_a_ranked_batch_cannot_be_looked_up_until_it_is_over(chat):
    screen = await start(chat)
    lookup = f"!weekday {DATE.search(screen.content)[0]}"
    assert "give away" in (await chat.dm(lookup)).content
    await chat.fill_in(screen, "Answer", spoil(digits(screen), 0, 1))
    assert "give away" not in (await chat.dm(lookup)).content
