"""The card of a quiz: question, reveal and podium."""

import datetime as dt
from collections import Counter

from bot.chat import clock
from bot.chat.replies import MOST_PACKED, Button, Reply, Style, Tone, button, card, plain, progress
from bot.features.lookup.explain import explain_button
from bot.features.quiz.questions import answer_rows, event_of, marked
from core.calendars import names
from core.days import phrases
from core.locales.messages import _
from core.quiz.game import Answer, Game
from core.quiz.scoring import Standing, players_in, standings

_MEDALS = {1: "🥇", 2: "🥈", 3: "🥉"}
_SHOWN_MID_GAME, _SHOWN_AT_END = 5, 10
_BAR_WIDTH = 8


def standing_line(standing: Standing, suffix: str = "") -> str:
    mark = (standing.points and _MEDALS.get(standing.rank)) or f"`{standing.rank}.`"
    name = plain(standing.name[:32])
    if not name.isascii():
        name += "\u200e"  # keeps a right-to-left name from swapping places with its points
    return f"{mark} {name} · **{names.amount(standing.points)}**{suffix}"


def standing_lines(table: list[Standing], most: int, gains: dict[int, str] | None = None) -> str:
    lines = [standing_line(row, (gains or {}).get(row.user_id, "")) for row in table[:most]]
    if len(table) > most:
        lines.append("-# " + _("and {count} more", count=len(table) - most))
    return "\n".join(lines)


def _table(answers: list[Answer], most: int, round_: int | None = None) -> str:
    gains = {a.user_id: f" (+{a.points})" for a in answers if a.round == round_ and a.points}
    return standing_lines(standings(answers), most, gains)


def _place(game: Game) -> str:
    number, total = game.round + 1, len(game.questions)
    place = _("Question {number} of {total}", number=number, total=total)
    return f"{place} · {progress(number, total)}"


def _recap(answer: Answer) -> str:
    line = marked(answer.question, answer.guess)
    return f"{line} (+{answer.points})" if answer.is_right else line


def _slip_button(game: Game, round_: int | str) -> Button:
    return button(_("My slip"), "slip", game.id, round_)


def _stop_button(game: Game) -> Button:
    return button(_("Stop"), "stop", game.id)


def moved_on() -> Reply:
    return Reply("-# " + _("The quiz goes on below."))


def _outcome(game: Game, answers: list[Answer], round_: int, has_moved: bool) -> str:
    """Of a question whose reveal was not seen: a DM has none, and chat can bury one."""
    given = [answer for answer in answers if answer.round == round_]
    if game.guild_id is None and given:
        return _recap(given[0])
    if not has_moved or round_ < 0:
        return ""
    asked = game.questions[round_]
    return _("{date}: {weekday}", date=asked.date, weekday=f"**{asked.name_of(asked.solution)}**")


def question(
    game: Game, answers: list[Answer], answered: set[int], closes_at: int | None, has_moved: bool
) -> Reply:
    recap, tally, buttons = _outcome(game, answers, game.round - 1, has_moved), "", []
    if recap:
        buttons = [explain_button([game.questions[game.round - 1].date], _("Explain that"))]
        if any(a.round == game.round - 1 and not a.is_right for a in answers):
            buttons.append(_slip_button(game, game.round - 1))
    if game.guild_id and (expected := players_in(answers, game.round - 1)):
        tally = _(
            "Answered: {count} of {total}", count=len(answered), total=len(expected | answered)
        )
    if game.guild_id and recap:
        earlier = [answer for answer in answers if answer.round < game.round]
        recap = f"{recap}\n{_table(earlier, _SHOWN_MID_GAME, game.round - 1)}".strip()
    closing = _("Closes {countdown}", countdown=clock.countdown(closes_at or game.closes_at))
    return card(
        format(game.question.date),
        event_of(game),
        _("Which weekday?"),
        tally,
        tone=Tone.ASKING,
        lead=recap,
        above=_place(game),
        notes=[
            f"{closing} · {game.level.label}",
            _("Press a weekday, or type just its name.") if game.round == 0 else "",
        ],
        rows=[*answer_rows("guess", game), [*buttons, _stop_button(game)]],
    )


def reveal(game: Game, answers: list[Answer], until: int) -> Reply:
    date, solution = game.question.date, game.question.solution
    split, bars = Counter(a.guess for a in answers if a.round == game.round), []
    for guess, count in sorted(split.items()):
        bar = "█" * max(round(_BAR_WIDTH * count / max(split.total(), _BAR_WIDTH)), 1)
        bars.append(
            f"{'✅' if guess == solution else '❌'} `{names.short_weekday(guess)}` {bar} {count}"
        )
    countdown = clock.countdown(until)
    if game.is_last_round:
        coming = _("Results {countdown}", countdown=countdown)
    else:
        coming = _("Next question {countdown}", countdown=countdown)
    slips = [_slip_button(game, game.round)] if set(split) - {solution} else []
    return card(
        phrases.answer(date, clock.day_at(until, dt.UTC)).replace("**", ""),
        event_of(game),
        *bars or [_("Nobody answered.")],
        tone=Tone.RIGHT if solution in split else Tone.WRONG,
        above=_place(game),
        sections=[_table(answers, _SHOWN_MID_GAME, game.round)],
        notes=[coming],
        rows=[[explain_button([date]), *slips, _stop_button(game)]],
    )


def podium(game: Game, answers: list[Answer], reason: str, has_moved: bool = False) -> Reply:
    is_alone = game.guild_id is not None and len(standings(answers)) == 1
    asked = [each.date for each in game.questions[: game.round + 1]]
    again = button(
        _("Play again"), "quiz", len(game.questions), game.seconds, game.level, style=Style.PRIMARY
    )
    slips = [] if all(answer.is_right for answer in answers) else [_slip_button(game, "all")]
    return card(
        _("Quiz over"),
        reason,
        _table(answers, _SHOWN_AT_END),
        lead=_outcome(game, answers, game.round, has_moved),
        above=game.level.label,
        notes=[_("Questions count for the leaderboard when two or more answer.")]
        if is_alone
        else [],
        rows=[[again, explain_button(asked[-MOST_PACKED:]), *slips]],
    )
