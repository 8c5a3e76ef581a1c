"""The base of every feature, and the marks that route typed commands and clicks to it."""

from collections.abc import Callable
from typing import Any, TypeVar

import discord
from discord.ext import commands

from bot.chat.callers import Caller, InteractionCaller
from bot.chat.client import WeekdayBot
from bot.chat.replies import Reply, Style, button
from bot.chat.router import Handler
from core.locales.messages import _

SomeHandler = TypeVar("SomeHandler", bound=Handler)


def _marking(attribute: str, names: tuple[str, ...]) -> Callable[[SomeHandler], SomeHandler]:
    def mark(handler: SomeHandler) -> SomeHandler:
        setattr(handler, attribute, names)
        return handler

    return mark


def typed(*names: str) -> Callable[[SomeHandler], SomeHandler]:
    """A `!name` command. It gets the caller and the rest of the message, unparsed."""
    return _marking("typed_names", names)


def pressed(*actions: str) -> Callable[[SomeHandler], SomeHandler]:
    """A button or form. It gets the caller and the other parts of the custom id."""
    return _marking("pressed_names", actions)


class Feature(commands.Cog):
    def __init__(self, bot: WeekdayBot) -> None:
        self.bot = bot
        self.database = bot.database
        for name, member in vars(type(self)).items():
            for command in getattr(member, "typed_names", ()):
                bot.router.typed[command] = getattr(self, name)
            for action in getattr(member, "pressed_names", ()):
                bot.router.pressed[action] = getattr(self, name)

    async def slash(
        self,
        interaction: discord.Interaction,
        handler: Handler,
        *arguments: Any,
        private: bool = True,
    ) -> None:
        name = interaction.command.name if interaction.command else "unknown"
        await self.bot.serve(
            InteractionCaller(interaction, private=private), name, handler, *arguments
        )

    def channel_locale(self, caller: Caller) -> str | None:
        """For a message to everyone there."""
        if self.home_server(caller) is None:
            return caller.locale
        return self.bot.server_locale(caller.guild_id, caller.saved)

    async def open_privately(
        self, caller: Caller, pitch: str, label: str, action: str, *arguments: str
    ) -> None:
        """A typed command in a server cannot be answered privately, but a button's click can."""
        if caller.guild_id is None:
            await self.bot.router.pressed[action](caller, *arguments)
        else:
            opener = button(label, action, *arguments, style=Style.PRIMARY)
            await caller.send(Reply(pitch, [[opener]], notes=[_("Only you will see it.")]))

    def home_server(self, caller: Caller) -> int | None:
        """The caller's server if the bot is in it. No removal would clear another's data."""
        return caller.guild_id if caller.guild_id and self.bot.get_guild(caller.guild_id) else None
