"""The JSON that Discord sends, cut down to what discord.py requires."""

import datetime as dt
import itertools
import time

APP_ID = 900
ALL_PERMISSIONS = str((1 << 50) - 1)
# With two shards, the first server is on shard 0 and the second on shard 1.
SERVERS = {2 << 22: range(5000, 5128), 3 << 22: range(6000, 6004)}
CLOCK_OFFSET = 0  # seconds by which Discord's clock is ahead of the machine's
_DISCORD_EPOCH_MS = 1_420_070_400_000
_counter = itertools.count()


def snowflake():
    return str(
        (int((time.time() + CLOCK_OFFSET) * 1000) - _DISCORD_EPOCH_MS) << 22
        | next(_counter) % (1 << 22)
    )


def now():
    return dt.datetime.fromtimestamp(time.time() + CLOCK_OFFSET, dt.UTC).isoformat()


def server_of(channel_id):
    """Any other channel is taken to be the first server's."""
    found = (server for server, channels in SERVERS.items() if int(channel_id) in channels)
    return next(found, next(iter(SERVERS)))


def user(id_):
    return {
        "id": str(id_),
        "username": f"user{id_}",
        "discriminator": "0",
        "avatar": None,
        "bot": id_ == APP_ID,
    }


def member(id_):
    return {
        "user": user(id_),
        "roles": [],
        "joined_at": now(),
        "flags": 0,
        "permissions": ALL_PERMISSIONS,
    }


def channel(id_):
    return {
        "id": str(id_),
        "type": 0,
        "name": f"c{id_}",
        "position": 0,
        "permission_overwrites": [],
    }


def server(id_):
    return {
        "id": str(id_), "name": "server", "owner_id": "1", "unavailable": False, "member_count": 1,
        "members": [member(APP_ID)], "channels": list(map(channel, SERVERS[id_])),
        "roles": [{"id": str(id_), "name": "@everyone", "permissions": ALL_PERMISSIONS}],
    }  # fmt: skip


def typical_server(number):
    """With 30 channels and 20 roles."""
    id_ = (1000 + number) << 22
    roles = [{"id": str(id_ + n), "name": f"role{n}", "permissions": "0"} for n in range(20)]
    channels = [channel(id_ + 100 + n) for n in range(30)]
    return server(next(iter(SERVERS))) | {"id": str(id_), "roles": roles, "channels": channels}


def application(message_content, installs):
    return {
        "id": str(APP_ID), "name": "bot", "description": "", "icon": None, "bot_public": True,
        "bot_require_code_grant": False, "owner": user(1), "verify_key": "",
        "flags": message_content << 19, "integration_types_config": {kind: {} for kind in installs},
    }  # fmt: skip


def parts(parent):
    for part in parent.get("components") or ():
        yield part
        yield from parts(part)


def text(body):
    """Of a plain message or a card."""
    return body.get("content") or "\n".join(p["content"] for p in parts(body) if "content" in p)


def message(channel_id, author_id, body):
    return {
        "id": snowflake(), "channel_id": str(channel_id), "guild_id": str(server_of(channel_id)),
        "type": 0, "author": user(author_id), "member": member(author_id),
        "content": body.get("content") or "", "components": body.get("components") or [],
        "embeds": body.get("embeds") or [], "flags": body.get("flags", 0), "attachments": [],
        "mentions": [], "mention_roles": [], "mention_everyone": False, "pinned": False,
        "tts": False, "timestamp": now(), "edited_timestamp": None,
        "text": text(body),  # for the tests to read
    }  # fmt: skip


def interaction(channel_id, user_id, **details):
    id_ = snowflake()
    return {
        "id": id_, "token": f"secret{id_}", "application_id": str(APP_ID), "version": 1,
        "guild_id": str(server_of(channel_id)), "channel": channel(channel_id), "locale": "en-GB",
        "member": member(user_id), "app_permissions": ALL_PERMISSIONS, "context": 0,
        "attachment_size_limit": 10_000_000, **details,
    }  # fmt: skip
