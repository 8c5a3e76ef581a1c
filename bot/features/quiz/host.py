"""Runs one quiz. Each change is stored before it is shown, so a restart can pick it up."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from typing import Concatenate, ParamSpec, TypeVar

import discord

from bot.chat import clock, failures
from bot.chat.callers import Caller, InteractionCaller
from bot.chat.client import WeekdayBot
from bot.chat.delivery import DISCORD_ERRORS
from bot.chat.posting import change, post
from bot.chat.replies import Reply, Tone, card
from bot.features.lookup.live import LiveQuestions
from bot.features.quiz import screens
from bot.features.quiz.burial import Burial
from bot.features.quiz.questions import week_at
from bot.store import games
from bot.store.database import Database
from bot.store.errors import StoreError
from core.locales.messages import _
from core.quiz.game import Answer, Game, Phase
from core.quiz.scoring import players_in, without_strays

log = logging.getLogger(__name__)

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")

_REVEAL_MS = 8000
_LAST_CALL_MS = 3000  # for newcomers, once everyone expected has answered
_TALLY_MS = 2000  # between edits; a channel allows about one a second
_RETRY_SECONDS = 2
_ABANDONED_MS = 600_000  # after a longer outage the players have gone
_GATEWAY_PATIENCE_MS = 30_000
_IDLE_ROUNDS = 2


def _no_access() -> Reply:
    return card(
        _("I can't run a quiz here"),
        _("I may not edit its message. In a private thread, mention me to add me."),
        _("Elsewhere, give me View Channel and Send Messages, and Connect in a voice channel."),
        tone=Tone.WRONG,
    )


async def _delete(confirmations: list[discord.PartialMessage]) -> None:
    """Left there, they would push the game off a phone's screen."""
    for message in confirmations:
        with suppress(*DISCORD_ERRORS):  # the player may have dismissed it
            await message.delete()


class QuizHost:
    def __init__(self, bot: WeekdayBot, game: Game, starter: Caller | None = None) -> None:
        """Without a starter, the game is being resumed."""
        self.bot, self.game, self._starter = bot, game, starter
        self._skew = starter.skew if starter else 0
        self.burial = Burial()
        self._asking_since: int | None = None
        self._drawing = asyncio.Lock()  # held while a question is on its way to the channel
        self.finished = asyncio.Event()
        self.confirmations: list[discord.PartialMessage] = []
        self._answers: list[Answer] = []
        self._answered: set[int] = set()  # who has answered this question
        self._has_moved = False  # this question was posted anew, so its players missed the reveal
        self._reason_to_end: str | None = None
        self._can_draw = True

    def _now(self) -> int:
        """By Discord's clock, which stamps the answers; this machine's may be off."""
        return clock.now() + self._skew

    def stop(self, reason: str) -> None:
        self._reason_to_end = reason
        self.bot.wake(self.game.id)

    def lose_message(self) -> None:
        self._can_draw = False
        self.stop("")

    def note_answer(self, game_id: int, round_: int, user_id: int) -> None:
        if (game_id, round_) == (self.game.id, self.game.round):
            self._answered.add(user_id)
            if round_ or self.game.guild_id is None:
                self.bot.wake(self.game.id)

    def _is_answered_alone(self) -> bool:
        """In a DM there is nobody to wait for."""
        return self.game.guild_id is None and bool(self._answered)

    async def was_asking_at(self, moment: int) -> bool:
        """An answer can arrive before Discord confirms the question. An earlier one is stale."""
        async with self._drawing:
            return self._asking_since is not None and moment >= self._asking_since

    async def open(self, starter: Caller) -> None:
        """Asks the first question. Its message is stored before the request counts as done."""
        self.guard_question()
        async with self._drawing:
            asked = replace(self.game, opened_at=starter.now())
            if message := await starter.send(self._question(asked)):
                self.game = replace(asked, message_id=message.id)
                # A deferred command's message is as old as its placeholder.
                await self._start_clock(max(clock.time_of(message.id), asked.opened_at))

    async def run(self) -> None:
        """Goes on from `open`, or else resumes the game."""
        try:
            if self._starter is None:
                await self._resume()
            elif self.game.message_id is None:
                self._reason_to_end = ""
            elif isinstance(self._starter, InteractionCaller) and self.game.guild_id:
                # A command can be answered where the bot cannot edit; better to learn that now.
                await self._draw(self._question(self.game))
            while self._reason_to_end is None:
                await self._play_round()
            await self._end(self._reason_to_end)
        except Exception:
            log.exception("Quiz %d failed", self.game.id)
            await self._store(games.advance, self.game, replace(self.game, phase=Phase.OVER))
        finally:
            self._hide_question()
            self.finished.set()

    async def _store(
        self,
        call: Callable[Concatenate[Database, Arguments], Awaitable[Outcome]],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Outcome:
        """The game waits out a database that is down."""
        while True:
            try:
                return await call(self.bot.database, *arguments, **keywords)
            except StoreError as error:
                log.warning("Quiz %d is waiting. %s", self.game.id, error)
                await self.bot.pause(_RETRY_SECONDS)

    async def _move_to(self, game: Game) -> None:
        await self._store(games.advance, self.game, game)
        self.game = game

    async def _draw(self, reply: Reply) -> discord.Message | None:
        if not self._can_draw or self.game.message_id is None:
            return None
        try:
            return await change(self.bot, self.game.channel_id or 0, self.game.message_id, reply)
        except DISCORD_ERRORS as error:
            log.warning(
                "Quiz %d ends: its edit failed (%s).", self.game.id, failures.describe(error)
            )
            # After a passing fault the podium may yet get through.
            self._can_draw = not isinstance(error, discord.NotFound | discord.Forbidden)
            self._reason_to_end = _("Discord would not let me go on.")
            if isinstance(error, discord.Forbidden) and isinstance(
                self._starter, InteractionCaller
            ):
                with suppress(*DISCORD_ERRORS):
                    await self._starter.rewrite(_no_access())
            return None

    async def _post_below(self, reply: Reply) -> int | None:
        """Moves a buried game to the bottom of the chat. Gives the moment that it showed there."""
        channel_id, old = self.game.channel_id or 0, self.game.message_id
        if not (self._can_draw and old and self.burial.covers(old)):
            return None
        started = self._now()
        try:
            # After a crash just here, the same nonce finds the same message.
            message = await post(self.bot, channel_id, reply, f"after{old}")
        except DISCORD_ERRORS:
            return None  # it can still be edited where it is
        await self._move_to(replace(self.game, message_id=message.id))
        self.bot.in_background(self._shrink(old))
        if clock.time_of(message.id) < started - _LAST_CALL_MS and (
            again := await self._draw(reply)
        ):
            return clock.shown_at(again)
        return clock.time_of(message.id)

    async def _shrink(self, message_id: int) -> None:
        with suppress(*DISCORD_ERRORS):  # its buttons are refused in any case
            await change(
                self.bot, self.game.channel_id or 0, message_id, screens.moved_on(), is_on_card=True
            )

    async def _wait_until(self, moment: int) -> None:
        while self._reason_to_end is None and (left := moment - self._now()) > 0:
            await self.bot.pause(left / 1000, self.game.id)

    def _question(self, game: Game, closes_at: int | None = None) -> Reply:
        return screens.question(game, self._answers, self._answered, closes_at, self._has_moved)

    async def _refresh(self, closes_at: int) -> None:
        with suppress(*DISCORD_ERRORS):  # the game can do without it
            channel_id, message_id = self.game.channel_id or 0, self.game.message_id or 0
            await change(self.bot, channel_id, message_id, self._question(self.game, closes_at))

    async def _collect_answers(self) -> None:
        """Until time is up, or soon after the last question's players have all answered."""
        expected = players_in(self._answers, self.game.round - 1)
        closes_at, hint_at, counted, next_tally = self.game.closes_at, self.game.hint_at, 0, 0
        while self._reason_to_end is None and not self._is_answered_alone():
            now, is_stale = self._now(), bool(expected) and len(self._answered) != counted
            if expected and expected <= self._answered:
                closes_at = min(closes_at, now + _LAST_CALL_MS)
            if now >= (end := closes_at + games.GRACE_MS):
                return
            if hint_at and hint_at <= now:
                hint_at = None
                if now < closes_at:
                    await self._move_to(replace(self.game, is_hinted=True))
                    await self._refresh(closes_at)
            elif is_stale and next_tally <= now < closes_at:
                counted, next_tally = len(self._answered), now + _TALLY_MS
                await self._refresh(closes_at)
            else:
                tally_at = next_tally if is_stale and now < next_tally else end
                await self.bot.pause(
                    (min(end, tally_at, hint_at or end) - now) / 1000, self.game.id
                )

    def guard_question(self) -> None:
        self.bot.shared(LiveQuestions).set(
            self.game.guild_id, self.game.channel_id or 0, self.game.question.date
        )

    def _hide_question(self) -> None:
        self._asking_since = None
        self.bot.shared(LiveQuestions).set(self.game.guild_id, self.game.channel_id or 0, None)

    async def _start_clock(self, shown_at: int) -> None:
        """Answers are timed from Discord's own stamp on the question, so our lag costs nobody."""
        self.game = replace(self.game, opened_at=shown_at)
        self._asking_since = shown_at
        # Its stamp is a little behind by now, or far behind if its confirmation was held up.
        self._skew = (
            max(self._skew, shown_at - clock.now()) if self._starter else shown_at - clock.now()
        )
        await self._move_to(self.game)

    async def _ask(self) -> None:
        self.guard_question()
        asked = replace(self.game, opened_at=self._now())
        async with self._drawing:
            self._has_moved = True
            if not (shown_at := await self._post_below(self._question(asked))):
                self._has_moved = False
                message = await self._draw(self._question(asked))
                shown_at = clock.shown_at(message) if message else None
            if shown_at:
                await self._start_clock(shown_at)

    async def _find_message(self) -> None:
        """The bot died while posting it. The same nonce gets it back, or posts it after all."""
        screen = self._question(self.game)
        with suppress(*DISCORD_ERRORS):
            message = await post(self.bot, self.game.channel_id or 0, screen, self.game.id)
            self.game = replace(self.game, message_id=message.id)

    async def _wait_for_gateway(self) -> None:
        """Answers given during a drop arrive when the connection resumes."""
        give_up = self._now() + _GATEWAY_PATIENCE_MS
        while not self.bot.hears(self.game.guild_id) and self._now() < give_up:
            await self.bot.pause(1)

    async def _resume(self) -> None:
        game = self.game
        self._answers = await self._store(games.answers_in, game.id)
        is_abandoned = self._now() - game.opened_at > _ABANDONED_MS
        if game.message_id is None and not is_abandoned:
            await self._find_message()
        elif game.message_id:
            await self.burial.catch_up(
                self.bot.get_partial_messageable(game.channel_id or 0), game.message_id
            )
        if self.game.message_id is None or is_abandoned:
            self._reason_to_end = _("I was away too long to go on.")
        elif game.phase is Phase.OPEN and any(a.round == game.round for a in self._answers):
            self.guard_question()  # its clock runs on: those answers are timed by it
            self._asking_since = game.opened_at
            self._answered = {a.user_id for a in self._answers if a.round == game.round}
        elif game.phase is Phase.OPEN:
            await self._ask()

    async def _close_question(self, phase: Phase) -> None:
        week = await week_at(self.bot, self.game.guild_id, self.game.opened_at)
        closed = replace(self.game, phase=phase)
        await self._store(games.close_round, self.game, closed, week)
        self.game = closed
        self._hide_question()
        self.bot.in_background(_delete(self.confirmations))
        self.confirmations = []

    async def _play_round(self) -> None:
        if self.game.phase is Phase.OPEN:
            await self._collect_answers()
            await self._wait_for_gateway()
            await self._close_question(Phase.REVEALED)
            self._answers = await self._store(games.answers_in, self.game.id)
        if self._reason_to_end is None and not self._is_answered_alone():
            until = self._now() + _REVEAL_MS
            reveal = screens.reveal(self.game, self._answers, until)
            if self._has_moved or not await self._post_below(reveal):  # one post for a question
                await self._draw(reveal)
            await self._wait_until(until)
        if self._reason_to_end is not None:
            return
        last_played = max((answer.round for answer in without_strays(self._answers)), default=-1)
        if self.game.is_last_round:
            self._reason_to_end = "" if last_played >= 0 else _("Nobody played.")
        elif self.game.round - last_played >= _IDLE_ROUNDS:
            self._reason_to_end = _("Stopped, as nobody was playing.")
        else:
            self._answered = set()
            await self._move_to(self.game.next_round(self._now()))
            await self._ask()

    async def _end(self, reason: str) -> None:
        if self.game.phase is Phase.OPEN:
            await self._close_question(Phase.OVER)
        else:
            await self._move_to(replace(self.game, phase=Phase.OVER))
        answers = await self._store(games.answers_in, self.game.id)
        if not await self._post_below(screens.podium(self.game, answers, reason, has_moved=True)):
            await self._draw(screens.podium(self.game, answers, reason))
