"""Lets a caller that must not be held up turn back before slow work, and do it elsewhere."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_hurried: ContextVar[bool] = ContextVar("is_hurried", default=False)


class TooSlowError(Exception):
    """Raised only inside `hurrying`."""


@contextmanager
def hurrying() -> Iterator[None]:
    token = _is_hurried.set(True)
    try:
        yield
    finally:
        _is_hurried.reset(token)


def slow_work_follows() -> None:
    """Call before loading a library or a table, or walking over years."""
    if _is_hurried.get():
        raise TooSlowError
