"""Getting a request to Discord: the retries that discord.py lacks."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import TypeVar

import aiohttp
import discord

Outcome = TypeVar("Outcome")

DISCORD_ERRORS = (discord.HTTPException, aiohttp.ClientError, OSError)
_PASSING = (discord.DiscordServerError, aiohttp.ClientError, OSError)
_PAUSES = (0.25, 0.5, 1, 2, 4, 8)  # seconds; the first few fit in an interaction's three
_PATIENCE_SECONDS = 20


def may_pass(error: Exception) -> bool:
    """Whether the same request may get through later."""
    if isinstance(error, discord.HTTPException):
        return error.status == 429 or error.status >= 500
    return isinstance(error, _PASSING)


async def persist(
    request: Callable[[], Awaitable[Outcome]], *, is_repeatable: bool = True
) -> Outcome:
    """Tries again after a 503 or a lost connection.

    A request that would double if repeated is tried again only if it never left.
    """
    loop = asyncio.get_running_loop()
    give_up = loop.time() + _PATIENCE_SECONDS
    for pause in _PAUSES:
        try:
            return await request()
        except _PASSING as error:
            is_safe = is_repeatable or isinstance(error, aiohttp.ClientConnectorError)
            if not is_safe or loop.time() + pause > give_up:
                raise
        await asyncio.sleep(pause)
    return await request()
