"""What `bot.chat.internals` relies on in discord.py and aiohttp."""

import asyncio
import hashlib
import inspect
import re
from pathlib import Path

import aiohttp
import discord
import pytest
from discord.gateway import DiscordWebSocket
from discord.http import HTTPClient, Ratelimit, Route
from discord.shard import Shard
from discord.state import AutoShardedConnectionState
from discord.webhook import async_ as webhooks

import bot
from bot.chat import internals
from tests.support.loopback import TOKEN, LoopbackDiscord, until

# When one differs, read the new code against its use in `internals`, then renew the digest.
RELIED_ON = {
    Shard: "087f985f",
    discord.AutoShardedClient.launch_shard: "122ec0d7",
    discord.AutoShardedClient.launch_shards: "a65898ed",
    discord.AutoShardedClient.connect: "52280e53",
    Ratelimit: "a34dc750",
    webhooks.AsyncDeferredLock: "31cbad3e",
    Route: "26300e4b",
    HTTPClient.get_bot_gateway: "003c60a1",
    HTTPClient.get_global_commands: "971adfef",
    HTTPClient.static_login: "44c522c4",
    AutoShardedConnectionState.parse_ready: "ad7a3c2e",
    AutoShardedConnectionState._remove_guild: "77bacb2e",
}


@pytest.mark.parametrize("code", RELIED_ON, ids=lambda code: code.__qualname__)
def test_the_librarys_code_is_what_was_read(code):
    assert hashlib.sha256(inspect.getsource(code).encode()).hexdigest()[:8] == RELIED_ON[code]


def test_nothing_else_reaches_inside():
    inside = re.compile(r"discord\.(http|gateway|shard|state|webhook)\b|\._connection|\.http\.")
    files = Path(bot.__file__).parent.rglob("*.py")
    assert [path.name for path in files if inside.search(path.read_text())] == ["internals.py"]


@pytest.fixture
async def server(tmp_path, monkeypatch):
    """With the adaptations made in this process, and undone afterwards."""
    for owner, name in [
        (discord.shard, "Shard"),
        (discord.http, "Ratelimit"),
        (webhooks, "AsyncDeferredLock"),
        (aiohttp.client, "DEFAULT_TIMEOUT"),
        (Route, "BASE"),
        (DiscordWebSocket, "DEFAULT_GATEWAY"),
    ]:
        monkeypatch.setattr(owner, name, getattr(owner, name))
    monkeypatch.setattr(internals, "_TIMEOUT", aiohttp.ClientTimeout(sock_read=1))
    async with LoopbackDiscord(tmp_path) as server:
        internals.adapt_libraries()
        internals.use_api(f"http://{server.address}/api/v10")
        internals.use_gateway(f"ws://{server.address}/")
        yield server


async def test_however_long_the_outage_the_next_try_is_seconds_away(server, monkeypatch):
    pauses, sleep = [], asyncio.sleep

    async def hurried(seconds):
        pauses.append(seconds)
        await sleep(min(seconds, 0.005))

    async with discord.AutoShardedClient(intents=discord.Intents.none(), shard_count=1) as client:
        running = asyncio.create_task(client.start(TOKEN))
        await until(client.is_ready)
        monkeypatch.setattr(asyncio, "sleep", hurried)
        server.gateway_faults = [503] * 40
        await server.sessions[0].socket.close(code=4000)
        await until(lambda: not server.gateway_faults)
    await running
    assert 5 <= max(pauses) <= 10


async def test_a_request_that_hangs_times_out_but_a_quiet_gateway_does_not(server):
    async with discord.AutoShardedClient(intents=discord.Intents.none(), shard_count=1) as client:
        running = asyncio.create_task(client.start(TOKEN))
        await until(client.is_ready)
        socket, server.faults = server.sessions[0].socket, ["hang"]
        with pytest.raises(TimeoutError):
            await client.get_partial_messageable(5000).send("hello")
        assert server.sessions[0].socket is socket
        assert not socket.closed
    await running
