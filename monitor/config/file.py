"""Finding, reading and checking the TOML file."""

import os
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from monitor.config.for_each import FeatureValues, members
from monitor.config.programme import Programme
from monitor.config.section import parse, saved_text, suggest
from monitor.config.service import ServiceSettings
from monitor.config.toml_limits import refuse_excess
from monitor.errors import InputError

_MAX_BYTES = 16 * 2**20
_PROBLEMS_SHOWN = 20
_NAMED_TABLES = ("sources", "alerts", "programmes")
# Names go into payout ids, addresses and file names.
_NAME = re.compile(r"\w[\w .-]{0,99}")


@dataclass(frozen=True)
class Config:
    path: Path
    settings: ServiceSettings
    programmes: dict[str, Programme]

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def database(self) -> str:
        return os.environ.get("MONITOR_DATABASE") or self.settings.database

    @property
    def witness(self) -> Path:
        return self.settings.witness or self.path.with_suffix(".witness")

    @property
    def signing_key(self) -> Path:
        return self.witness.with_name(f"{self.witness.name.removesuffix('.witness')}.key")

    def title(self, programme: str) -> str:
        """What people call a programme. One that has left the file has only its name."""
        return self.programmes[programme].title if programme in self.programmes else programme

    def label(self, source: str) -> str:
        """What people call a source, without opening it."""
        label = self.settings.sources.get(source, {}).get("label")
        return " ".join(label.split()) if isinstance(label, str) and label.strip() else source


def config_path(given: str | Path | None) -> Path:
    return Path(given or os.environ.get("MONITOR_CONFIG") or "monitor.toml").expanduser().absolute()


def load(path: Path, feature_values: FeatureValues) -> Config:
    config, problems = salvage(read_document(path), path, feature_values)
    if problems:
        lines = [f"{path.name}: {problem}" for problem in problems[:_PROBLEMS_SHOWN]]
        if unseen := len(problems) - len(lines):
            lines.append(f"There are {unseen:,} more. `monitor check --format csv` lists them.")
        raise InputError("\n".join(lines))
    return config


def salvage(
    document: dict[str, Any], path: Path, feature_values: FeatureValues
) -> tuple[Config, list[str]]:
    """The sound parts of a file, and what is wrong with each of the others."""
    problems: list[str] = []
    settings = _settings(document, path.parent, problems)
    programmes: dict[str, Programme] = {}
    for block_name, block in settings.programmes.items():
        with _noted(problems):
            for name, where, table in members(block_name, block, path.parent, feature_values):
                with _noted(problems):
                    _check_name(name, programmes, where)
                    programme = parse(Programme, table, where=where, folder=path.parent)
                    _check_references(programme, document, where)
                    programmes[name] = programme
    return Config(path, settings, programmes), list(dict.fromkeys(problems))


def read_document(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(
            f"There is no {path}.\nName your file with -c FILE or MONITOR_CONFIG, write one with "
            "`monitor init`, or try `monitor demo`."
        ) from None
    except OSError as error:
        raise InputError(
            f"Cannot read {path}: {error.strerror}. Name a TOML file with -c."
        ) from None
    if len(content) > _MAX_BYTES:
        raise InputError(f"{path} is over 16 MB, so it is not a configuration file. Check -c.")
    try:
        text = saved_text(content)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path.name}, line {line}: this is not UTF-8. Save it as UTF-8."
        ) from None
    text = re.sub(r"\r\n?", "\n", text)
    refuse_excess(text, path.name)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{path.name} is not valid TOML: {error}.\n{_syntax_fix(text, str(error))}"
        ) from None


def _syntax_fix(text: str, complaint: str) -> str:
    """Text pasted from a page or a word processor has marks that look like the right ones."""
    if place := re.search(r"at line (\d+), column (\d+)", complaint):
        line, column = map(int, place.groups())
        mark = text.split("\n")[line - 1][column - 1 : column]
        if not (mark.isascii() or mark.isalnum()):
            name = unicodedata.name(mark, "strange character").lower()
            return f"There is a {name} there. Type that line again, with plain spaces and quotes."
    return (
        "Put text in straight quotes, write paths with /, numbers as 1_000_000 or 0.25, and dates "
        "as 2007-01-31."
    )


@contextmanager
def _noted(problems: list[str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems.append(str(error))


def _settings(document: dict[str, Any], folder: Path, problems: list[str]) -> ServiceSettings:
    """Each table is tried alone, so that one bad table hides no other."""

    def is_sound(part: dict[str, Any]) -> bool:
        with _noted(problems):
            parse(ServiceSettings, part, where="", folder=folder)
            return True
        return False

    sound = {}
    for key, value in document.items():
        if key in _NAMED_TABLES and isinstance(value, dict):
            if loose := [name for name, table in value.items() if not isinstance(table, dict)]:
                problems.append(
                    f"[{key}]: {loose[0]} needs a heading with a name of your choice, such as "
                    f"[{key}.main]."
                )
            tables = {name: table for name, table in value.items() if name not in loose}
            sound[key] = {name: t for name, t in tables.items() if is_sound({key: {name: t}})}
        elif is_sound({key: value}):
            sound[key] = value
    return parse(ServiceSettings, sound, where="", folder=folder)


def _check_name(name: str, taken: dict[str, Programme], where: str) -> None:
    if not _NAME.fullmatch(name):
        raise InputError(
            f"[{where}]: name a programme with up to 100 letters, digits, spaces, dots, "
            "hyphens and underscores, starting with a letter or digit."
        )
    if name in taken:
        raise InputError(
            f"[{where}]: two programmes would be called {name}. Rename one, or choose a "
            "for_each property that tells the features apart. Settings for a programme that "
            "for_each declares go in that block, or under "
            '[programmes.BLOCK.overrides."FEATURE"].'
        )


def _check_references(programme: Programme, document: dict[str, Any], where: str) -> None:
    wanted = [("source", "sources", programme.source)]
    wanted += (
        [("fallback.source", "sources", programme.fallback.source)] if programme.fallback else []
    )
    wanted += [("alerts", "alerts", target) for target in programme.alerts]
    for setting, heading, name in wanted:
        declared = list(document[heading]) if isinstance(document.get(heading), dict) else []
        if name not in declared:
            fix = suggest(name, declared) if declared else "Add it."
            raise InputError(f"[{where}]: {setting}: the file has no [{heading}.{name}]. {fix}")
