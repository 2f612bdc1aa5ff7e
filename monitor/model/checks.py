"""Checks on the values that users write for a model. Each message begins with the key."""

import difflib
import math
import sys
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

from monitor.errors import InputError


def number(key: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not _finite(value):
        raise InputError(f"{key} = {value!r}: it must be a number such as 0.25, with no quotes.")
    if not low <= float(value) <= high:
        allowed = f"{low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{key} = {value}: it must be {allowed}.")
    return float(value)


def _finite(value: Any) -> bool:
    """Not math.isfinite, which raises for an integer too large for a float."""
    return abs(value) <= sys.float_info.max


def whole(key: str, value: object, low: int, high: int) -> int:
    checked = number(key, value, low, high)
    if not checked.is_integer():
        raise InputError(f"{key} = {value}: it must be a whole number.")
    return int(checked)


def items(key: str, value: object) -> tuple[Any, ...]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{key} = {value!r}: it must be a list, in square brackets.")
    return tuple(value)


def numbers(key: str, value: object, low: float = -math.inf) -> tuple[float, ...]:
    return tuple(number(key, item, low) for item in items(key, value))


def table(
    what: str, value: object, known: Sequence[str], required: Sequence[str] = ()
) -> dict[str, Any]:
    """A mapping that has every required key and no unknown one."""
    if not isinstance(value, Mapping):
        raise InputError(f"{what} must be a table, with keys from: {', '.join(known)}.")
    for key in value:
        if key not in known:
            near = difflib.get_close_matches(str(key).lower(), known, n=1)
            fix = f"Did you mean {near[0]}?" if near else f"Choose from: {', '.join(known)}."
            raise InputError(f"{key} is not a setting of {what}. {fix}")
    for key in required:
        if key not in value:
            raise InputError(f"{key} is missing from {what}. Add it.")
    return dict(value)
