"""Checks of arguments. Each names the argument and says what it may be."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from monitor.errors import InputError

Floats = NDArray[np.float64]

# Variances and fourth powers of anything smaller stay finite.
LARGEST = 1e30


def numbers(name: str, values: ArrayLike, **bounds: float) -> Floats:
    """Finite numbers of any shape, within the bounds `at_least`, `above`, `at_most` and `below`."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except OverflowError:
        array = np.array(math.inf)
    except (TypeError, ValueError):
        raise InputError(f"{name} must hold numbers only, in rows of one length.") from None
    tests = {
        "at_least": np.greater_equal,
        "above": np.greater,
        "at_most": np.less_equal,
        "below": np.less,
    }
    good = np.abs(array) < LARGEST
    for word, bound in bounds.items():
        good &= tests[word](array, bound)
    if not good.all():
        first = int(np.argmin(good))
        place = f" (value {first + 1})" if array.size > 1 else ""
        rule = " and ".join(f"{word.replace('_', ' ')} {bound:g}" for word, bound in bounds.items())
        if not abs(array.flat[first]) < LARGEST:
            rule = f"a finite number, under {LARGEST:g}"
        elif array.flat[first] > 1 and 1 in (bounds.get("at_most"), bounds.get("below")):
            rule += ". Write it as a share: 0.1 for 10 %"
        raise InputError(f"{name} is {array.flat[first]:g}{place}, but must be {rule}.")
    return array


def number(name: str, value: float, **bounds: float) -> float:
    array = numbers(name, value, **bounds)
    if array.ndim:
        raise InputError(f"{name} must be one number.")
    return float(array)


def whole(name: str, value: int, **bounds: float) -> int:
    if number(name, value, **bounds) != math.floor(value):
        raise InputError(f"{name} is {value:g}, but must be a whole number.")
    return int(value)


def series(name: str, values: ArrayLike, fewest: int = 1, **bounds: float) -> Floats:
    """One column of at least `fewest` numbers."""
    array = np.atleast_1d(numbers(name, values, **bounds))
    if array.ndim > 1:
        raise InputError(f"{name} must be one column of numbers.")
    if len(array) < fewest:
        raise InputError(
            f"Too few values in {name}: there are {len(array)}, and at least {fewest} are needed."
        )
    return array


def varied(name: str, values: ArrayLike, fewest: int) -> Floats:
    """A sample that a distribution can be fitted to."""
    array = series(name, values, fewest)
    if len(np.unique(array)) < 3 or np.ptp(array) <= 1e-9 * np.abs(array).max():
        raise InputError(
            f"Too few different values in {name} to fit a distribution: at least 3 are needed."
        )
    return array


def same_length(**columns: Floats) -> None:
    if len({len(column) for column in columns.values()}) > 1:
        counts = ", ".join(f"{name} has {len(column)}" for name, column in columns.items())
        raise InputError(f"The columns must have the same number of values, but {counts}.")


def ascending(name: str, values: Floats) -> NDArray[np.intp]:
    """The order that sorts values, none of which may come twice."""
    order = np.argsort(values)
    if (repeated := values[order][1:][np.diff(values[order]) == 0]).size:
        raise InputError(f"{name} has {repeated[0]:g} twice. Keep one row for each.")
    return order


def generator(seed: int, simulations: int) -> np.random.Generator:
    whole("simulations", simulations, at_least=20, at_most=10_000_000)
    return np.random.default_rng(whole("seed", seed, at_least=0))
