import datetime as dt
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Calendar, Date
from core.days.famous import EVENTS
from core.quiz import scoring, sprint
from core.quiz.game import Answer, Game, Kind
from core.quiz.questions import Level, Question, Skill, daily_questions, draw_questions
from tests.support.chat import weekdays_in

TODAY = Date(2026, 12, 21)
seeded = settings(derandomize=True, deadline=None)


def answer(player=1, guess=0, at=0):
    return Answer(1, 0, player, Kind.QUIZ, Question(Date(1969, 7, 20)), guess, at)


@pytest.mark.parametrize(
    ("level", "first", "last"),
    [
        (Level.THIS_YEAR, 2026, 2026),
        (Level.NEARBY, 2025, 2027),
        (Level.MODERN, 1900, 2099),
        (Level.HARD, 1600, 2099),
    ],
)
def test_a_level_fills_its_years_without_repeating_a_date(level, first, last):
    dice = Random(1)
    quizzes = [draw_questions(level, 20, TODAY, dice) for _ in range(200)]
    years = {question.date.year for quiz in quizzes for question in quiz}
    assert (min(years), max(years)) == (first, last)
    assert {len(set(quiz)) for quiz in quizzes} == {20}


def test_famous_dates_are_many_and_solved_in_their_own_calendar():
    assert len(EVENTS) >= 60
    for date in EVENTS:
        assert [Question(date).solution] == weekdays_in(str(date))
        assert date.is_julian or date.year > 1752
    # Hastings was fought on a Saturday, and the Great Fire began on a Sunday.
    assert Question(Date(1066, 10, 14, Calendar.JULIAN)).solution == 6
    assert Question(Date(1666, 9, 2, Calendar.JULIAN)).solution == 0


@seeded
@given(st.dates(dt.date(1600, 1, 1), dt.date(2099, 12, 31)), st.sampled_from(Skill))
def test_a_question_offers_seven_choices_with_its_solution_among_them(day, skill):
    question = Question(Date.of(day), skill)
    assert len(question.choices) == 7
    assert question.solution in question.choices
    if skill is Skill.MONTH:
        assert day.replace(day=question.solution).weekday() == dt.date(day.year, 4, 4).weekday()
        assert (
            day.replace(day=question.choices[-1]).month == day.month
        )  # every choice is a real day


def test_a_daily_has_five_different_dates_every_day_of_a_decade():
    for days in range(3653):
        assert len(set(daily_questions(TODAY.plus_days(days)))) == 5


@pytest.mark.parametrize(
    ("at", "points"), [(-5, 150), (0, 150), (10_000, 125), (20_000, 100), (21_000, 100)]
)
def test_the_bonus_falls_evenly_and_a_wrong_answer_gets_nothing(at, points):
    assert scoring.scored(answer(at=at), 0, 20).points == points
    assert scoring.scored(answer(guess=1, at=at), 0, 20).points == 0


def test_equal_points_share_a_rank():
    answers = [scoring.scored(answer(n, at=at), 0, 20) for n, at in enumerate([9000, 0, 0])]
    assert [(row.rank, row.user_id) for row in scoring.standings(answers)] == [
        (1, 1),
        (1, 2),
        (3, 0),
    ]


@pytest.mark.parametrize(
    ("days", "expected"),
    [([], (0, 0)), ([9, 10], (2, 2)), ([8, 9], (2, 2)), ([1, 2, 3, 8], (0, 3)), ([10, 11], (2, 2))],
)
def test_streaks(days, expected):
    assert scoring.streaks(days, today=10) == expected


SPRINT = Game(1, Kind.SPRINT, 1, sprint.draw_batch(5, Random(1)), 0, deadline=60_000)


@pytest.mark.parametrize("text", ["01230", "0 1 2 3 7", "0,1,2,3,0", "０１２３０", "٠١٢٣٠"])
def test_a_batch_is_read_however_it_is_spaced(text):
    assert sprint.read_batch(SPRINT, text, 0) == [0, 1, 2, 3, 0]


def test_a_mistyped_batch_buys_no_time_for_other_answers():
    drafted = Game(
        1, Kind.SPRINT, 1, SPRINT.questions, 0, deadline=60_000, draft="0123x", drafted_at=59_000
    )
    assert sprint.handed_in_at(drafted, "01234", 70_000) == 60_000
    assert sprint.handed_in_at(drafted, "65432", 70_000) == 70_000
    assert sprint.handed_in_at(drafted, "01234", 99_000) == 99_000
