"""CPU and memory beside a bare discord.py bot, and how soon clicks are acknowledged. Linux only."""

import asyncio
import datetime as dt
import itertools
import os
import sys
import tempfile
from contextlib import asynccontextmanager
from pathlib import Path
from random import Random
from statistics import median, quantiles

from babel import Locale
from babel.dates import format_date
from discord import Locale as DiscordLocale

from core.days.places import COUNTRIES
from tests.support import payloads
from tests.support.loopback import BOT, LoopbackDiscord
from tests.support.postgres import Postgres

OURS, BARE = (*BOT, "run"), (sys.executable, Path(__file__).with_name("bare_bot.py"))
FORMATS = ("%d %m %Y", "%B %d, %Y", "%Y-%m-%d", "%d %b %Y")
# A message in another language is a sentence, and a date as CLDR writes it.
SENTENCES = {
    "es": "la fiesta es el {}, ¿vienes?", "de": "was war der {} für ein Tag", "ja": "{}は何曜日",
    "ru": "какой день был {}", "pt": "a prova é em {}", "fr": "rdv le {}",
}  # fmt: skip
LOCALES = [Locale.parse(each.value, sep="-") for each in DiscordLocale]
# Between them these load every library, and the holidays of every language's countries.
FIRST_USES = [
    "15 Nisan 5784", "1 Ramadan 1445", "15 Farvardin 1403", "Diwali 2027", "days until Passover",
    "first day of spring in Sydney", "Qixi", "is Monday a holiday in Bavaria",
    *(f"in 9 working days country:{code}" for codes in COUNTRIES.values() for code in codes),
]  # fmt: skip
MESSAGES, IN_FLIGHT, TRIALS = 1280, 64, 25
GAMES, PLAYERS, SERVERS, CHAT = 100, 10, 2500, 64_000
users, dice = itertools.count(10_000), Random(1)


def cpu_seconds(process):
    fields = Path(f"/proc/{process.handle.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def megabytes(process):
    pages = Path(f"/proc/{process.handle.pid}/statm").read_text().split()[1]
    return int(pages) * os.sysconf("SC_PAGESIZE") / 1e6


@asynccontextmanager
async def running(command, **variables):
    with tempfile.TemporaryDirectory() as folder:
        async with LoopbackDiscord(Path(folder)) as discord:
            discord.bucket = (9999, 1)
            yield discord, await discord.start_bot(command, **variables)


def question_about(day, foreign):
    if dice.random() >= foreign:
        return f"{day:{dice.choice(FORMATS)}}"
    locale = dice.choice(LOCALES)
    return SENTENCES.get(locale.language, "{}").format(format_date(day, "long", locale))


async def microseconds_an_answer(discord, process, foreign, is_checked=False):
    """Every message is from a new user, with a random date."""

    async def chat(channel):
        for _ in range(MESSAGES // IN_FLIGHT):
            day = dt.date(dice.randint(1800, 2199), dice.randint(1, 12), dice.randint(13, 28))
            reply = await discord.ask(
                f"!weekday {question_about(day, foreign)}", channel, next(users)
            )
            assert not is_checked or f"**{day:%A}**" in reply["text"]

    before = cpu_seconds(process)
    await asyncio.gather(*map(chat, range(5000, 5000 + IN_FLIGHT)))
    discord.messages.clear()
    discord.sessions[0].events[:] = [None] * len(discord.sessions[0].events)
    return (cpu_seconds(process) - before) / MESSAGES * 1e6


async def lookups():
    async with running(BARE) as bare, running(OURS) as ours:
        for foreign in (0, 0.25):
            # Short trials in turn, so that the machine's slow spells fall on both.
            pairs = [
                (
                    await microseconds_an_answer(*bare, foreign),
                    await microseconds_an_answer(*ours, foreign, True),
                )
                for _ in range(TRIALS)
            ]
            low, middle, high = quantiles(own / other for other, own in pairs)
            costs = "bare {:.0f} µs, ours {:.0f} µs".format(*map(median, zip(*pairs, strict=True)))
            print(f"{foreign:.0%} foreign: {costs}, ratio {middle:.2f} ({low:.2f} to {high:.2f})")
        for text in FIRST_USES:
            await ours[0].ask(f"!weekday {text}", 5000, next(users))
        for locale in DiscordLocale:
            await ours[0].ask(f"!settings language {locale.value}", 5000, next(users))
        print(f"All in use: bare {megabytes(bare[1]):.0f} MB, ours {megabytes(ours[1]):.0f} MB")


async def idling():
    """What it costs only to be there: chat that is no command, and a full shard of servers."""
    for name, command in (("bare", BARE), ("ours", OURS)):
        async with running(command) as (discord, process):
            before = cpu_seconds(process)
            for number in range(CHAT):
                await discord.say("anyone up for pizza tonight?", 5000 + number % 64, next(users))
            await discord.ask("!weekday 20 7 1969")
            chat, before = (
                (cpu_seconds(process) - before) / CHAT * 1e6,
                megabytes(process),
            )
            for number in range(SERVERS):
                await discord.sessions[0].send("GUILD_CREATE", payloads.typical_server(number))
            await discord.ask("!weekday 20 7 1969")
            more = megabytes(process) - before
            print(
                f"{name}: {chat:.0f} µs a chat message; {more:.0f} MB more for {SERVERS:,} servers"
            )


async def clicks(name, spread, **variables):
    """Every player of every game clicks once, at a random moment within `spread` seconds."""
    async with running(OURS, **variables) as (discord, process):
        games = [await discord.ask("!quiz 1 120s", 5000 + n, next(users)) for n in range(GAMES)]

        async def play(game):
            await asyncio.sleep(dice.uniform(0, spread))
            click = await discord.press(game, "Mon", next(users))
            assert "is your answer" in (await click.answer)["text"]
            return 1000 * click.acknowledged_after

        before = cpu_seconds(process)
        waits = await asyncio.gather(*map(play, games * PLAYERS))
        print(
            f"{name}, {len(waits):,} clicks in {spread} s over {GAMES} games: "
            f"median {median(waits):.0f} ms, 99th percentile {quantiles(waits, n=100)[98]:.0f} ms, "
            f"{(cpu_seconds(process) - before) / len(waits) * 1000:.1f} ms CPU each, "
            f"{megabytes(process):.0f} MB"
        )


async def main():
    await lookups()
    await idling()
    for spread in (10, 1):
        await clicks("SQLite", spread)
    if not Postgres.why_unavailable():
        with Postgres() as server:
            for spread in (10, 1):
                await clicks("PostgreSQL", spread, WEEKDAY_DATABASE_URL=await server.new_database())


if __name__ == "__main__":
    asyncio.run(main())
