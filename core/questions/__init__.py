"""Questions about dates, in English: counts, ages, recurrences, lists, and yes or no.

A question is recognised by its meanings. Its asking words are then blanked out, and the ordinary
reader finds its dates in what is left, with all its usual doubts.
"""

from core.days.context import Context
from core.questions import ages, counts, periods, recurrences, verdicts
from core.questions.model import Answer, Outcome
from core.reading import matches_in, read_matches
from core.reading.words.line import Text

# Every question has one of these, so most texts are spared a closer look.
_ASKING = frozenset(
    "how-many how-long how-old which-years when every leap "
    "does until since between weekdays born which-week".split()
)


def ask(text: str, context: Context) -> Outcome:
    """What `read_dates` gives, with the answer if the text asks a question.

    >>> from core import Date
    >>> ask("days between 1 May 2020 and 9 June 2020", Context(Date(2026, 12, 21))).answer.days
    39
    """
    source = Text(text, context)
    english = source.english
    if not _ASKING.isdisjoint(english.kinds):
        for answer in (
            *ages.FORMS,
            *periods.FORMS,
            *counts.FORMS,
            *recurrences.FORMS,
            *verdicts.FORMS,
        ):
            if outcome := answer(english):
                return outcome
    return Outcome(read_matches(matches_in(source)))


__all__ = ["Answer", "Outcome", "ask"]
