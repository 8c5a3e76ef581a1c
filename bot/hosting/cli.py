"""The `weekday-bot` command."""

import argparse
import asyncio
import sys
from collections.abc import Coroutine
from importlib.metadata import version
from pathlib import Path
from typing import Any

from bot.hosting.config import Config, StartupError, load_config, why_no_token
from bot.hosting.connect import run
from bot.hosting.demo import run_demo
from bot.hosting.doctor import examine
from bot.hosting.logs import set_up_logging
from bot.store import backup
from bot.store.database import Database
from bot.store.errors import StoreError


def _parse_arguments(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="weekday-bot",
        description="A Discord bot for weekdays.",
        epilog="With no command: run if DISCORD_TOKEN is set, else demo.",
    )
    parser.add_argument("--version", action="version", version=version("weekday-bot"))
    parser.set_defaults(port=None, no_browser=False)
    add = parser.add_subparsers(dest="command", metavar="COMMAND").add_parser
    add("run", help="connect to Discord")
    demo = add("demo", help="try the bot in a local browser chat, without a token")
    demo.add_argument("--port", type=int, help="default: any free port")
    demo.add_argument("--no-browser", action="store_true", help="only print the address")
    add("doctor", help="check the token, intent, commands and database")
    add("migrate", help="bring the database up to date; `run` does this itself")
    add("backup", help="copy the database to a file, even while running").add_argument(
        "file", type=Path
    )
    restore = add("restore", help="load a backup into the database")
    restore.add_argument("file", type=Path)
    restore.add_argument("--overwrite", action="store_true", help="replace what the database holds")
    return parser.parse_args(arguments)


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"


async def _copy_data(config: Config, options: argparse.Namespace) -> None:
    database = Database(config.database_url)
    try:
        if options.command == "migrate":
            await database.open()
            print(f"{database} is at format {await database.revision()}.")
        elif options.command == "backup":
            rows = await backup.back_up(database, options.file)
            print(f"Saved {_rows(rows)} to {options.file}.")
        else:
            rows = await backup.restore(database, options.file, overwrite=options.overwrite)
            print(f"Restored {_rows(rows)} into {database}.")
    except OSError as error:
        raise StartupError(f"Cannot use {options.file}: {error.strerror}.") from None
    finally:
        await database.close()


def _run_quickly(work: Coroutine[Any, Any, None]) -> None:
    if sys.platform == "win32":
        asyncio.run(work)
    else:
        import uvloop

        uvloop.run(work)


def _dispatch(config: Config, options: argparse.Namespace) -> int:
    command = options.command or ("run" if config.token else "demo")
    set_up_logging(config, quiet=command not in ("run", "migrate"))
    if command == "run":
        _run_quickly(run(config))
    elif command == "demo":
        if not options.command:
            print(f"{why_no_token()} This starts the demo instead.", flush=True)
        asyncio.run(run_demo(config, options.port, not options.no_browser))
    elif command == "doctor":
        return asyncio.run(examine(config))
    else:
        asyncio.run(_copy_data(config, options))
    return 0


def main(arguments: list[str] | None = None) -> int:
    options = _parse_arguments(arguments)
    try:
        config = load_config()
        return _dispatch(config, options)
    except (StartupError, StoreError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 0
