"""Finding, reading and checking the TOML file."""

import codecs
import os
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from monitor.config.families import FeatureValues, members
from monitor.config.programme import Programme
from monitor.config.section import parse, suggest
from monitor.config.service import ServiceSettings
from monitor.errors import InputError

_MAX_BYTES = 16 * 2**20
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


def config_path(given: str | Path | None) -> Path:
    return Path(given or os.environ.get("MONITOR_CONFIG") or "monitor.toml").expanduser().absolute()


def load(path: Path, feature_values: FeatureValues) -> Config:
    document = _read(path)
    try:
        settings = parse(ServiceSettings, document, where="", folder=path.parent)
        return Config(path, settings, _programmes(settings, path.parent, feature_values))
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def _read(path: Path) -> dict[str, Any]:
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
        raise InputError(f"{path} is over 16 MB, so it is no settings file. Name the TOML file.")
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path.name}, line {line}: this is not UTF-8. Save it as UTF-8."
        ) from None
    try:
        return tomllib.loads(re.sub(r"\r\n?", "\n", text))
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{path.name} is not valid TOML: {error}.\nPut text in straight quotes, write paths "
            "with /, numbers as 1_000_000 or 0.25, and dates as 2007-01-31."
        ) from None


def _programmes(
    settings: ServiceSettings, folder: Path, feature_values: FeatureValues
) -> dict[str, Programme]:
    found: dict[str, Programme] = {}
    for block_name, block in settings.programmes.items():
        for name, where, table in members(block_name, block, folder, feature_values):
            if not _NAME.fullmatch(name):
                raise InputError(
                    f"[{where}]: name a programme with up to 100 letters, digits, spaces, dots, "
                    "hyphens and underscores, starting with a letter or digit."
                )
            if name in found:
                raise InputError(
                    f"[{where}]: two programmes would be called {name}. Rename one, or choose a "
                    "for_each property that tells the features apart."
                )
            found[name] = parse(Programme, table, where=where, folder=folder)
            _check_references(found[name], settings, where)
    return found


def _check_references(programme: Programme, settings: ServiceSettings, where: str) -> None:
    wanted = [("source", "sources", programme.source)]
    wanted += (
        [("fallback.source", "sources", programme.fallback.source)] if programme.fallback else []
    )
    wanted += [("alerts", "alerts", target) for target in programme.alerts]
    for setting, heading, name in wanted:
        declared = list(getattr(settings, heading))
        if name not in declared:
            fix = suggest(name, declared) if declared else "Add it."
            raise InputError(f"[{where}]: {setting}: the file has no [{heading}.{name}]. {fix}")
