"""A receiver's own list of payouts: saved alerts, or the output of `monitor payouts`."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.ledger.typed_text import signature

_PAYOUT_ID = re.compile(r"(?P<programme>.+)-(?P<start>\d{4}-\d\d-\d\d)-[1-9]\d*(?P<void>-void)?")
_DAYS = ("day", "due_on", "transferred_on")
_TRANSFER_TEXTS = ("transfer_reference", "transfer_recorded_by")
_FORMULA_GUARD = re.compile("^'(?=[-+=@])")  # which our own CSV puts before such text
_MOST_BYTES = 256 * 2**20


@dataclass(frozen=True)
class Listed:
    """`amount` is in major units. `place` says where it was listed, for messages."""

    place: str
    payout_id: str
    programme: str
    event_start: date
    day: date | None
    amount: Decimal
    currency: str
    agreement: str | None
    reverses: str | None
    due_on: date | None = None
    transferred_on: date | None = None
    transfer_reference: str = ""
    transfer_recorded_by: str = ""


def read_lists(paths: list[Path], settings: TableSettings) -> list[Listed]:
    """A folder stands for the files in it. A payout may be listed more than once."""
    found: dict[str, Listed] = {}
    for given in paths:
        files = sorted(filter(Path.is_file, given.glob("[!.]*"))) if given.is_dir() else [given]
        every = [one for path in files for one in _read(path, settings)]
        if not every:
            raise InputError(
                f"{given} lists no payout. Give saved payout alerts, or the output of `monitor "
                "payouts NAME --format csv`."
            )
        for one in every:
            first = found.setdefault(one.payout_id, one)
            if (first.amount, first.currency) != (one.amount, one.currency):
                raise InputError(
                    f"{one.payout_id} has one amount at {first.place} and another at {one.place}. "
                    "Keep the one that was paid."
                )
            if one.transferred_on:  # A payout's alert is older than its transfer.
                found[one.payout_id] = one
    return list(found.values())


def _read(path: Path, settings: TableSettings) -> Iterator[Listed]:
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise InputError(f"{path} is over 256 MB, so it is no list of payouts. Check the name.")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the name.") from None
    text = content.decode(json.detect_encoding(content), errors="replace").strip()
    return _from_json(path, text) if text.startswith(("{", "[")) else _from_table(path, settings)


def _from_json(path: Path, text: str) -> Iterator[Listed]:
    """One alert, a list of alerts or of rows, or several of those one after another."""
    decoder, items = json.JSONDecoder(parse_float=Decimal), []
    try:
        while text:
            value, end = decoder.raw_decode(text)
            items += value if isinstance(value, list) else [value]
            text = text[end:].lstrip()
    except (RecursionError, ValueError):
        raise InputError(f"{path} is not whole JSON. Save the alerts again.") from None
    for number, item in enumerate(items, start=1):
        place = f"{path.name}, item {number}"
        if isinstance(item, dict) and "type" in item:
            if item["type"] not in ("payout", "voided"):
                continue
            item = item.get("data")
        if not isinstance(item, dict):
            raise InputError(f"{place} is neither an alert nor a payout. Remove it.")
        yield _listed(place, item)


def _from_table(path: Path, settings: TableSettings) -> Iterator[Listed]:
    from monitor.tables import read_table

    table = read_table(path, settings, expect=["payout_id", "amount"])
    columns: dict[str, list[Any]] = {
        name: table.texts(table.require(name)) for name in ("payout_id", "currency")
    }
    columns["amount"] = table.numbers(table.require("amount"))
    for name in _DAYS:
        if column := table.find(name):
            columns[name] = table.dates(column)
    for name in ("agreement", *_TRANSFER_TEXTS):
        if column := table.find(name):
            columns[name] = [_FORMULA_GUARD.sub("", text) for text in table.texts(column)]
    for row in range(len(table)):
        yield _listed(table.place(row), {name: values[row] for name, values in columns.items()})


def _listed(place: str, row: dict[str, Any]) -> Listed:
    payout_id = str(row.get("payout_id")).strip()
    parts = _PAYOUT_ID.fullmatch(payout_id)
    if parts is None:
        raise InputError(f"{place}: {payout_id[:80]} is not a payout id, like dr-2007-10-29-1.")
    try:
        amount, start = Decimal(str(row["amount"])), date.fromisoformat(parts["start"])
        day, due_on, transferred_on = (
            date.fromisoformat(str(row[name])) if row.get(name) else None for name in _DAYS
        )
        currency = str(row["currency"]).strip().upper()
        if not amount.is_finite():
            raise ValueError
    except (InvalidOperation, KeyError, ValueError):
        raise InputError(
            f"{place}: {payout_id} needs an amount, a currency, and real dates. Correct it."
        ) from None
    reverses = payout_id.removesuffix("-void") if parts["void"] else None
    agreement = str(row.get("agreement") or "") or None
    payout = payout_id, parts["programme"], start, day, amount, currency, agreement, reverses
    reference, by = (
        signature(str(row[name]), f"{place}: {name}") if row.get(name) else ""
        for name in _TRANSFER_TEXTS
    )
    return Listed(place, *payout, due_on, transferred_on, reference, by)
