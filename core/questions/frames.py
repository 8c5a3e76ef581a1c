"""A frame is one kind of question: the parts that it needs, in any order, and how to answer it.

Its needs are written like a pattern, without the order:

    a|b     a part of either kind; the builder gets it as `a`
    name=a  the builder gets it as `name`           a?   it may be missing

`may_take` lists the kinds that it also accounts for. A frame fits only if no other part of the
question is significant, so no word that matters is ever dropped.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from core.questions.model import Outcome
from core.questions.question import Question

Builder = TypeVar("Builder", bound=Callable[..., Outcome | None])


class Slot(NamedTuple):
    name: str
    kinds: list[str]
    is_optional: bool

    @classmethod
    def of(cls, written: str) -> "Slot":
        name, _, alternatives = written.rstrip("?").rpartition("=")
        kinds = alternatives.split("|")
        return cls(name or kinds[0].lower().replace("-", "_"), kinds, written.endswith("?"))


class Frame(NamedTuple):
    slots: list[Slot]
    may_take: list[str]
    build: Callable[..., Outcome | None]
    example: str
    expected: str  # the first line of the example's answer, with today as 2026-12-21
    needed: list[frozenset[str]]  # the kinds of each slot that is not optional

    def arguments_from(self, question: Question) -> dict[str, Any] | None:
        """None if the question lacks a part that it needs, or has one that it cannot use."""
        spare, arguments = list(question.parts), {}
        for slot in self.slots:
            has_any = question.has(*slot.kinds)
            fitting = [part for part in spare if part.means(*slot.kinds)] if has_any else []
            if not fitting and not slot.is_optional:
                return None
            if fitting:
                part = next((part for part in fitting if part.is_significant), fitting[0])
                spare = [each for each in spare if each is not part]
                kind = next(kind for kind in slot.kinds if kind in part.meanings)
                arguments[slot.name] = part.meanings[kind]
        if any(part.is_significant and not part.means(*self.may_take) for part in spare):
            return None
        taken = self.build.__annotations__
        return {name: value for name, value in arguments.items() if name in taken}


FRAMES: list[Frame] = []


def frame(
    *needs: str, may_take: str = "", example: tuple[str, str]
) -> Callable[[Builder], Builder]:
    """Adds a frame for each list of needs. The builder returns None to decline the question."""

    def add(build: Builder) -> Builder:
        for each in needs:
            slots = list(map(Slot.of, each.split()))
            needed = [frozenset(slot.kinds) for slot in slots if not slot.is_optional]
            FRAMES.append(Frame(slots, may_take.split(), build, *example, needed))
        return build

    return add


def framed(question: Question) -> Outcome | None:
    """The answer of the first frame that fits and does not decline."""
    for each in FRAMES:
        if any(map(question.kinds.isdisjoint, each.needed)):
            continue
        arguments = each.arguments_from(question)
        if arguments is not None and (outcome := each.build(question, **arguments)):
            return outcome
    return None
