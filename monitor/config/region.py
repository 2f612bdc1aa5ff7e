"""The settings that decide a programme's cells."""

import math
import unicodedata
from pathlib import Path
from typing import Literal, Self

from pydantic import field_validator, model_validator

from monitor.config.section import FilePath, Section

Box = tuple[float, float, float, float]

_BOX = "[west, south, east, north] in degrees, such as [-72.0, 17.5, -68.3, 20.0]"


class RegionSettings(Section):
    region: FilePath | Box
    cells: Literal["centre", "area"] = "centre"
    feature: dict[str, str] | None = None
    cell_weights: FilePath | None = None

    @field_validator("region", mode="before")
    @classmethod
    def _a_file_or_a_box(cls, value: object) -> object:
        if isinstance(value, list | tuple):
            return _checked_box(tuple(value))
        if not isinstance(value, str | Path) or not str(value).strip():
            raise ValueError(f"it must be a boundary file, in quotes, or a box: {_BOX}.")
        if str(value).count(",") == 3 and not any(map(str.isalpha, str(value))):
            raise ValueError(f"a box has no quotes. Write it as {_BOX}.")
        return value

    @field_validator("feature", mode="before")
    @classmethod
    def _values_as_text(cls, value: object) -> object:
        if value is None:
            return None
        if not (isinstance(value, dict) and value) or any(
            isinstance(item, dict | list) for item in value.values()
        ):
            raise ValueError('give each property one value: feature = { name = "Portland" }.')
        return {name: as_text(item) for name, item in value.items()}

    @model_validator(mode="after")
    def _only_files_have_features(self) -> Self:
        if self.feature and isinstance(self.region, tuple):
            raise ValueError("feature picks from a boundary file, but region is a box. Remove it.")
        return self


def as_text(value: object) -> str:
    """A property's value as it is compared, so that 12, 12.0 and "12" are the same."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return unicodedata.normalize("NFC", str(value)).strip()


def box_width(box: Box) -> float:
    """Degrees from the west side eastwards to the east side."""
    west, _, east, _ = box
    return east - west if east > west else east - west + 360


def _checked_box(numbers: tuple[object, ...]) -> Box:
    degrees = [n for n in numbers if isinstance(n, int | float) and not isinstance(n, bool)]
    if len(numbers) != 4 or len(degrees) != 4 or not all(map(math.isfinite, degrees)):
        raise ValueError(f"a box is four numbers: {_BOX}.")
    west, south, east, north = box = (degrees[0], degrees[1], degrees[2], degrees[3])
    if not (-180 <= west <= 360 and -180 <= east <= 360):
        raise ValueError(f"longitudes run from -180 to 360. Write the box as {_BOX}.")
    if max(abs(south), abs(north)) > 90:
        raise ValueError(f"latitudes run from -90 to 90; are they swapped? A box is {_BOX}.")
    if south >= north:
        raise ValueError(f"south must be less than north. Write the box as {_BOX}.")
    if west == east or not 0 < box_width(box) <= 360:
        raise ValueError(f"the box must be more than 0 and at most 360 degrees wide: {_BOX}.")
    if west > east and box_width(box) > 180:
        raise ValueError(
            "west is greater than east, so the box would cross longitude 180 and go more than "
            "half way round the Earth. Swap west and east."
        )
    return box
