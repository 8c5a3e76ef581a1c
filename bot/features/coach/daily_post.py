"""Posts the daily puzzle in the servers that asked for it, once a day."""

import datetime as dt
import logging

import discord

from bot.chat import clock, failures
from bot.chat.delivery import DISCORD_ERRORS, persist
from bot.chat.drawing import components_in
from bot.chat.feature import Feature
from bot.chat.posting import post
from bot.features.coach import daily_screens
from bot.store import daily_posts
from bot.store.daily_posts import DailyPost, Problem
from bot.store.errors import StoreError
from core import Date
from core.days.zones import zone_of
from core.locales import speaking
from core.quiz import scoring

log = logging.getLogger(__name__)

SCHEDULE = 2  # wakes the poster; no game has this id
_QUARTER_HOUR_MS = 900_000  # every zone's hours begin on one
_CLAIM_MS = 120_000  # then a post that was begun is taken to have failed
_UNKNOWN_CHANNEL = 10003
_UNKNOWN_MESSAGE = 10008  # to a nonce: the post was made, and someone has deleted it
_IDLE_SECONDS = 6 * 3600
_POSTS_A_SECOND = 10  # by all processes; Discord allows 50 requests


def can_post_in(channel: discord.abc.GuildChannel) -> bool:
    may = channel.permissions_for(channel.guild.me)
    return may.view_channel and may.send_messages


def _day_due(wanted: DailyPost, zone: str | None) -> int | None:
    local = dt.datetime.fromtimestamp(clock.now() / 1000, zone_of(zone) if zone else dt.UTC)
    day = Date.of(local).day_number
    return day if day > wanted.posted_day and local.hour >= wanted.hour else None


class DailyPoster(Feature):
    _is_running = False
    _was_woken = False  # while it was busy posting

    @Feature.listener()
    async def on_ready(self) -> None:
        if not self._is_running:
            self._is_running = True
            self.bot.in_background(self._keep_posting())
        self.bot.wake(SCHEDULE)

    @Feature.listener()
    async def on_wake(self, key: int | None) -> None:
        self._was_woken = self._was_woken or key == SCHEDULE

    async def _keep_posting(self) -> None:
        while True:
            self._was_woken = False
            try:
                seconds = await self._post_what_is_due()
            except StoreError as error:
                log.warning("Daily posts are waiting. %s", error)
                seconds = _CLAIM_MS / 1000
            if not self._was_woken:
                await self.bot.pause(seconds, SCHEDULE)

    async def _post_what_is_due(self) -> float:
        """Gives the seconds until it should look again."""
        started, is_unfinished = clock.now(), False
        ours = [
            each
            for each in await daily_posts.switched_on(self.database)
            if self.bot.runs(each[0].guild_id)
        ]
        spacing = (self.bot.shard_count or 1) / len(self.bot.own_shards) / _POSTS_A_SECOND
        for wanted, zone in ours:
            try:
                if (guild := self.bot.get_guild(wanted.guild_id)) and (
                    day := _day_due(wanted, zone)
                ):
                    is_unfinished |= guild.unavailable or not await self._deliver(
                        guild, wanted, day
                    )
                    await self.bot.pause(spacing)
            except StoreError:
                raise
            except Exception:  # one server's fault must not cost the others their posts
                log.exception("The daily post of server %d failed", wanted.guild_id)
        if not ours:
            return _IDLE_SECONDS
        wait = _QUARTER_HOUR_MS - started % _QUARTER_HOUR_MS - (clock.now() - started)
        return (min(wait, _CLAIM_MS) if is_unfinished else wait) / 1000

    async def _turn_off(self, wanted: DailyPost, problem: Problem) -> bool:
        log.info("Turned off the daily post of server %d: %s.", wanted.guild_id, problem)
        return await daily_posts.change(self.database, wanted, channel_id=None, problem=problem)

    async def _deliver(self, guild: discord.Guild, wanted: DailyPost, day: int) -> bool:
        """False if it should be tried again."""
        channel, now = guild.get_channel(wanted.channel_id or 0), clock.now()
        if not isinstance(channel, discord.TextChannel):
            return await self._turn_off(wanted, Problem.DELETED)
        if not can_post_in(channel):
            return await self._turn_off(wanted, Problem.FORBIDDEN)
        if now - wanted.claimed_at < _CLAIM_MS:
            return False
        results = scoring.ranked(await daily_posts.results(self.database, guild.id, day - 1))
        played = await daily_posts.days_played(self.database, guild.id)
        streak = scoring.streaks((each for each in played if each <= day), day)[0]
        if not await daily_posts.change(self.database, wanted, claimed_at=now):
            return False
        try:
            if not (wanted.claimed_at and await self._was_posted(channel, day)):
                saved = await self.bot.preferences.of(None, guild.id)
                with speaking(self.bot.server_locale(guild.id, saved)):
                    invitation = daily_screens.invitation(day, results, streak)
                await persist(lambda: post(self.bot, channel.id, invitation, f"{guild.id:x}-{day}"))
        except discord.Forbidden:
            return await self._turn_off(wanted._replace(claimed_at=now), Problem.FORBIDDEN)
        except DISCORD_ERRORS as error:
            code = error.code if isinstance(error, discord.HTTPException) else 0
            if code == _UNKNOWN_CHANNEL:
                return await self._turn_off(wanted._replace(claimed_at=now), Problem.DELETED)
            if code != _UNKNOWN_MESSAGE:
                log.warning(
                    "The daily post of server %d failed: %s", guild.id, failures.describe(error)
                )
                return False
        await daily_posts.mark_posted(self.database, guild.id, day)
        return True

    async def _was_posted(self, channel: discord.TextChannel, day: int) -> bool:
        """A try that never finished may have got through, longer ago than a nonce is kept."""
        if channel.permissions_for(channel.guild.me).read_message_history:
            play = daily_screens.play_button(day).custom_id
            async for message in channel.history(limit=500):
                if any(getattr(part, "custom_id", None) == play for part in components_in(message)):
                    return True
        return False

    @Feature.listener()
    async def on_guild_channel_delete(self, channel: discord.abc.GuildChannel) -> None:
        try:
            wanted = await daily_posts.load(self.database, channel.guild.id)
            if wanted.channel_id == channel.id:
                await self._turn_off(wanted, Problem.DELETED)
        except StoreError as error:
            log.warning("%s", error)  # the next post finds it out
