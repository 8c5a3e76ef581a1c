"""Slow reading happens in one thread of its own, so that it cannot starve anything else."""

import asyncio
import contextvars
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from bot.chat.replies import UserError
from core.locales.messages import _

Outcome = TypeVar("Outcome")

_MOST_WAITING, _MOST_EACH = 10, 2  # about a second of the worst texts


class ReadingQueue:
    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1, "reading")
        self._waiting: Counter[int] = Counter()  # by user

    async def run(self, user_id: int, work: Callable[[], Outcome]) -> Outcome:
        if self._waiting.total() >= _MOST_WAITING or self._waiting[user_id] >= _MOST_EACH:
            raise UserError(_("I'm busy with other long texts. Try again in a moment."))
        self._waiting[user_id] += 1
        try:
            in_this_language = contextvars.copy_context().run
            loop = asyncio.get_running_loop()
            return await loop.run_in_executor(self._thread, in_this_language, work)
        finally:
            self._waiting -= Counter({user_id: 1})
