"""What every section of the file shares: strictness, paths, days, secrets and error wording."""

import codecs
import difflib
import os
import unicodedata
from collections.abc import Mapping
from datetime import date, datetime
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic_core import ErrorDetails

from monitor.errors import InputError


class Section(BaseModel):
    """A table of the file. A validator raises ValueError with what is wrong and the fix."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _true_is_not_one(cls, value: object, info: ValidationInfo) -> object:
        if isinstance(value, bool):
            annotation = cls.model_fields[info.field_name or ""].annotation
            if bool not in (annotation, *get_args(annotation)):
                raise ValueError("this setting does not take true or false. Give it a value.")
        return value


S = TypeVar("S", bound=Section)


def _beside_the_file(path: Path, info: ValidationInfo) -> Path:
    folder = (info.context or {}).get("folder", Path())
    # Above a linked folder, ".." must mean one place to the system and to code that tidies paths.
    return (folder.resolve() if ".." in path.parts else folder) / path.expanduser()


def _as_day(value: object) -> date:
    try:
        moment = datetime.fromisoformat(str(value).strip())
    except ValueError:
        raise ValueError("this is not a date. Write it as year-month-day: 2007-01-31.") from None
    if moment.time() != datetime.min.time() or moment.utcoffset():
        raise ValueError("days are whole UTC days. Leave out the time: 2007-01-31.")
    if not 1800 <= moment.year <= 2300:
        raise ValueError("the year must be from 1800 to 2300.")
    return moment.date()


def _one_or_a_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _one_line(text: str) -> str:
    """A name for people. It goes into the subjects of emails, and onto pages."""
    line = unicodedata.normalize("NFC", " ".join(text.split()))
    if not 0 < len(line) <= 200 or any(unicodedata.category(mark) == "Cc" for mark in line):
        raise ValueError("give 1 to 200 characters of plain text, or leave the setting out.")
    return line


Line = Annotated[str, AfterValidator(_one_line)]
FilePath = Annotated[Path, AfterValidator(_beside_the_file)]
Day = Annotated[date, BeforeValidator(_as_day)]
Names = Annotated[tuple[str, ...], BeforeValidator(_one_or_a_list)]


class AddressSettings(Section):
    """An address may hold a secret, so it can come from the environment or a file."""

    url: str | None = Field(None, repr=False)
    url_env: str | None = None
    url_file: FilePath | None = None

    @model_validator(mode="after")
    def _one_address(self) -> Self:
        if sum(place is not None for place in (self.url, self.url_env, self.url_file)) != 1:
            raise ValueError("give exactly one of url, url_env and url_file.")
        return self


def parse(section: type[S], table: object, *, where: str, folder: Path) -> S:
    """Check a table, named as in the file (`sources.trmm`). Paths are relative to `folder`."""
    try:
        return section.model_validate(table, context={"folder": folder})
    except ValidationError as error:
        problems = sorted(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
        lines = dict.fromkeys(_describe(section, problem, where) for problem in problems)
        raise InputError("\n".join(list(lines)[:10])) from None


_TOP_OF_THE_FILE = ("database", "cycle_seconds", "simulated")
_FIXES = {
    "dict_type": "it must be a table, with its own [heading].",
    "model_type": "it must be a table, with its own [heading].",
    "list_type": "it must be a list, in square brackets.",
    "tuple_type": "it must be a list, in square brackets.",
    "string_type": "it must be text, in quotes.",
    "path_type": "it must be a path, in quotes.",
    "float_parsing": "it must be a number such as 0.25 or 1_000_000, with no quotes or commas.",
    "decimal_parsing": "it must be a number such as 1_000_000, with no quotes or commas.",
}


def _describe(section: type[Section], problem: ErrorDetails, where: str) -> str:
    names = [part for part in problem["loc"] if isinstance(part, str)]
    value, kind = problem["input"], problem["type"]
    fix = _FIXES.get(kind) or problem["msg"].removeprefix("Value error, ")
    if fix.startswith("Input should"):
        fix = f"it must{fix.removeprefix('Input should')}."
    if kind == "value_error" and isinstance(value, Mapping):
        return f"{_heading(where, names)}: {fix}"
    heading, name = _heading(where, names[:-1]), names[-1] if names else "the value"
    if kind == "missing":
        return f"{heading}: {name} is missing. Add it."
    if kind == "extra_forbidden":
        fix = _home(section, name, where) or suggest(name, _settings(section, names[:-1]))
        return f"{heading}: {name} is not a setting. {fix}"
    # An address may hold a password.
    shown = "" if "://" in str(value) or isinstance(value, Mapping) else f" = {_as_toml(value)}"
    return f"{heading}: {name}{shown}: {fix}"


def _home(section: type[Section], name: str, where: str) -> str | None:
    """A line added at the end of a file falls under the last heading, which is seldom meant."""
    if where and name in _TOP_OF_THE_FILE:
        return "It belongs at the top of the file, before any [heading]."
    if name in _settings(section, []):
        return f"It belongs under [{where}]." if where else None
    homes = [key for key in section.model_fields if name in _settings(section, [key])]
    return f"It belongs under {_heading(where, homes)}." if where and len(homes) == 1 else None


def _heading(where: str, names: list[str]) -> str:
    path = ".".join(filter(None, [where, *names]))
    return f"[{path}]" if path else "At the top of the file"


def _as_toml(value: object) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value)
    return text.lower() if isinstance(value, bool) else text[:80]


def _settings(annotation: Any, names: list[str]) -> list[str]:
    """The settings of the table that `names` leads to."""
    if not (isinstance(annotation, type) and issubclass(annotation, Section)):
        rest = names[1:] if getattr(annotation, "__origin__", None) is dict else names
        return [name for inner in get_args(annotation) for name in _settings(inner, rest)]
    fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
    if not names:
        return list(fields)
    return _settings(fields[names[0]].annotation, names[1:]) if names[0] in fields else []


def suggest(word: str, choices: list[str]) -> str:
    """A sentence that offers the nearest choice, or lists them."""
    if near := difflib.get_close_matches(word.lower(), choices, n=1):
        return f"Did you mean {near[0]}?"
    more = f" and {len(choices) - 20} more" if len(choices) > 20 else ""
    return f"Choose from: {', '.join(choices[:20])}{more}." if choices else "There are none."


def saved_text(content: bytes) -> str:
    """UTF-8, or the UTF-16 that some Windows programs save, without its byte-order mark."""
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if wide else "utf-8-sig")


def read_secret(name: str, variable: str | None, file: Path | None, *, where: str) -> str | None:
    """The secret that the settings `NAME_env` or `NAME_file` point to; None if neither is set.

    A variable that is not set may be a systemd credential of the same name.
    """
    if variable is not None:
        if value := os.environ.get(variable, "").strip():
            return value
        credentials = os.environ.get("CREDENTIALS_DIRECTORY")
        if not (credentials and Path(credentials, variable).is_file()):
            shown = variable if variable.isidentifier() and variable.isupper() else "it names"
            raise InputError(
                f"[{where}]: {name}_env: the environment variable {shown} is not set. "
                f"Set it, or name a file with {name}_file."
            )
        file = Path(credentials, variable)
    if file is None:
        return None
    try:
        value = saved_text(file.read_bytes()).strip()
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", "it is not UTF-8 text")
        raise InputError(f"[{where}]: {name}_file: cannot read {file}: {reason}.") from None
    if not value:
        raise InputError(f"[{where}]: {name}_file: {file} is empty. Put the {name} in it.")
    return value
