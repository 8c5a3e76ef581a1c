"""The questions now being asked, so that nothing else gives their answers away."""

from bot.chat.bounded import Bounded
from bot.chat.callers import Caller
from bot.chat.feature import Feature
from bot.chat.replies import UserError
from core import Date
from core.locales.messages import _

_TELLING_DAYS = 7
_DAILY_SECRET_MS = 300_000


class LiveQuestions:
    def __init__(self) -> None:
        # By server (or by channel, for a DM), then by channel.
        self._dates: dict[int, dict[int, Date]] = {}
        self._dailies: Bounded[int, tuple[int, Date | None]] = Bounded(5000)  # by player
        self._sprints: Bounded[int, tuple[int, set[int]]] = Bounded(5000)

    def set_sprint(self, user_id: int, until: int, dates: list[Date]) -> None:
        self._sprints.put(user_id, (until, {date.day_number for date in dates}))

    def set_daily(self, caller: Caller, date: Date | None) -> None:
        """Only for a while: a daily that was left must not block its player's lookups."""
        self._dailies.put(caller.user.id, (caller.at + _DAILY_SECRET_MS, date))

    def set(self, guild_id: int | None, channel_id: int, date: Date | None) -> None:
        place = self._dates.setdefault(guild_id or channel_id, {})
        if date:
            place[channel_id] = date
        else:
            place.pop(channel_id, None)
            if not place:
                del self._dates[guild_id or channel_id]

    def is_asking(self, guild_id: int | None, channel_id: int) -> bool:
        return channel_id in self._dates.get(guild_id or channel_id, ())

    def guard(self, caller: Caller, dates: list[Date]) -> None:
        """Refuses a live date and its neighbours, whose weekdays would tell as much."""
        secrets = list(self._dates.get(caller.guild_id or caller.channel_id, {}).values())
        until, daily = self._dailies.get(caller.user.id, (0, None))
        secrets += [daily] if daily and caller.at < until else []
        # A sprint has too many dates for their neighbours to be refused too.
        ends, sprinted = self._sprints.get(caller.user.id, (0, ()))
        for date in dates if secrets or caller.at < ends else ():
            is_sprinted = caller.at < ends and date.day_number in sprinted
            if is_sprinted or any(_tells(date, secret) for secret in secrets):
                raise UserError(
                    _("That would give away an open question. Ask again once it closes.")
                )


def _tells(date: Date, secret: Date) -> bool:
    is_near = abs(date.day_number - secret.day_number) <= _TELLING_DAYS
    return is_near or (date.year, date.month) == (secret.year, secret.month)


class GuardedFeature(Feature):
    """One that asks questions, or could give one away."""

    @property
    def live(self) -> LiveQuestions:
        return self.bot.shared(LiveQuestions)
