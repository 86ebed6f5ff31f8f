"""Checking what callers pass."""

import operator
import sys
from typing import SupportsFloat, SupportsIndex

from . import _native

Natural = SupportsIndex | str
Limits = tuple[float, int]


def integer(value: object) -> int:
    if not isinstance(value, SupportsIndex):
        hint = "; write 10**12 or '1e12', which are exact" if isinstance(value, float) else ""
        raise TypeError(f"an integer is needed, not {type(value).__name__}{hint}")
    return operator.index(value)


def natural(n: object) -> int | str:
    """A positive int, or an expression that is left whole so that its factors are kept."""
    if isinstance(n, str):
        return n.encode(errors="replace").decode()
    value = integer(n)
    if value < 1:
        raise ValueError(
            f"{'a negative number' if value else 0} is not a natural number: they start at 1"
        )
    return value


def evaluated(n: Natural, within: Limits) -> int:
    return _native.evaluate(natural(n), within)


def ends(first: Natural, last: Natural | None, within: Limits) -> tuple[int, int | None]:
    return evaluated(first, within), None if last is None else evaluated(last, within)


def count(take: SupportsIndex | None) -> int | None:
    if take is None:
        return None
    if integer(take) < 0:
        raise ValueError("take cannot be negative")
    return min(integer(take), sys.maxsize)


def limits(timeout: SupportsFloat | None, threads: SupportsIndex | None) -> Limits:
    if timeout is not None and not isinstance(timeout, SupportsFloat):
        raise TypeError(f"timeout is a number of seconds, not {type(timeout).__name__}")
    seconds = 0.0 if timeout is None else float(timeout)
    if not seconds >= 0:
        raise ValueError("timeout is a number of seconds from 0 up")
    if threads is not None and integer(threads) < 1:
        raise ValueError("threads must be 1 or more")
    # The native side takes 0 for no limit, but a deadline that has passed must not lift it.
    return seconds if timeout is None else max(seconds, 1e-9), count(threads) or 0
