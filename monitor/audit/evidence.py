"""One day's evidence: a file from which anyone can recompute its decision and its amount."""

import json
import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from monitor import __version__
from monitor.audit.recompute import UNUSABLE, Recomputation, differs
from monitor.errors import InputError, MonitorError
from monitor.jsonable import digest, jsonable
from monitor.settlement.revisions import Version, Versions, pack
from monitor.signing import FINGERPRINT_LENGTH, SigningKey, fingerprint_of, is_signed_by
from monitor.store import ledger, rain, views
from monitor.store.contracts import contracts
from monitor.store.ledger import Row
from monitor.workspace import Workspace

FORMAT = "trigger-monitor-evidence"
FORMAT_VERSION = 2

_MAX_BYTES = 512 * 2**20
_SHOWN = ("outcome", "reason", "probability", "threshold", "damage_index", "coverage", "source")
_SHOWN_TOO = ("index_value", "index_unit", "decided_by", "revision", "agreement")


@dataclass(frozen=True)
class Replay:
    """`result` is what the rows gave when worked out again. `signing_key` is who really signed."""

    agrees: bool
    problems: list[str]
    programme: str
    day: date
    simulated: bool
    result: dict[str, Any]
    ledger_head: str
    signing_key: str | None


def evidence(workspace: Workspace, name: str, day: date, key: SigningKey | None) -> dict[str, Any]:
    """With no `key`, nobody signs it."""
    workspace.require_agreed(name)
    with workspace.store.read() as transaction:
        contract = contracts(transaction, [name])[name]
        rows = _bearing_on_amounts(ledger.rows_of(transaction, name), day)
        again = Recomputation(name, rows)
        if again.difference:
            raise MonitorError(f"{again.difference.message} Run: monitor audit")
        if not any(row["day"] == day for row in again.decisions):
            raise contract.undecided(day)
        proved = _to_prove(again, day)
        stored = rain.versions_for(transaction, again.needs(proved))
        hashes = ledger.hashes(
            transaction, [row["seq"] - back for _, row in rows for back in (0, 1)]
        )
        head = ledger.head(transaction).hash
    every_version = [
        version for days in stored.values() for day in sorted(days) for version in days[day]
    ]
    document = jsonable(
        {
            "format": FORMAT,
            "format_version": FORMAT_VERSION,
            "programme": name,
            "day": day,
            "simulated": workspace.config.settings.simulated,
            "written_at": workspace.now(),
            "program": __version__,
            "ledger_head": head,
            "result": _result(again, day),
            "ledger": [
                {
                    "kind": kind,
                    "row": row,
                    "previous_hash": hashes[row["seq"] - 1],
                    "hash": hashes[row["seq"]],
                }
                for kind, row in rows
            ],
            "rain": [_rain_entry(version) for version in every_version],
        }
    )
    document |= {"checksum": digest(document)}
    if key is None:
        return document
    signature = {"signing_key": key.fingerprint, "public_key": key.public_key}
    return document | {"signature": signature | {"value": key.sign(_signed_text(document))}}


def _signed_text(document: dict[str, Any]) -> bytes:
    """All but the signature, in one spelling."""
    content = {name: value for name, value in document.items() if name != "signature"}
    return json.dumps(content, sort_keys=True, separators=(",", ":")).encode()


def _bearing_on_amounts(rows: list[tuple[str, Row]], day: date) -> list[tuple[str, Row]]:
    """Everything but the days that were never anything other than `no_trigger`."""
    days = {
        row["day"]
        for kind, row in rows
        if kind == "decision" and (row["outcome"] != "no_trigger" or row["event_id"])
    }
    return [
        (kind, row)
        for kind, row in rows
        if kind != "decision" or row["day"] in days or row["day"] == day or row["decided_by"]
    ]


def _to_prove(again: Recomputation, day: date) -> list[Row]:
    """The day's decisions and those of its event. The others only bear on the limit."""
    event = again.book.events.on(day)
    return [
        row for row in again.decisions if row["day"] == day or (event and row["day"] in event.days)
    ]


def _result(again: Recomputation, day: date) -> dict[str, Any]:
    decision = views.with_index([row for row in again.decisions if row["day"] == day][-1])
    event = again.book.events.on(day)
    cover = (event.terms if event else again.contract.agreements[decision["agreement"]].terms).cover
    sent = (
        [one for one in event.payouts if one.payout.payout_id in again.transferred] if event else []
    )
    return {
        **{key: decision[key] for key in (*_SHOWN, *_SHOWN_TOO)},
        "event_id": event and event.event_id,
        "event_start": event and event.start,
        "currency": cover.currency,
        "earned": cover.major(event.amount if event else 0),
        "amount": cover.major(event.paid if event else 0),
        "transferred": cover.major(sum(one.amount for one in sent)),
        "payout_ids": event.payout_ids if event else [],
    }


def _rain_entry(version: Version) -> dict[str, Any]:
    facts = {key: value for key, value in version._asdict().items() if key != "packed"}
    # The shortest decimals that give back the same float32.
    return facts | {"values": [float(str(value)) for value in version.values]}


def is_evidence(path: Path) -> bool:
    with path.open("rb") as file:
        return FORMAT.encode() in file.read(200)


def replay(path: Path, expected_key: str | None = None) -> Replay:
    if expected_key is not None:
        expected_key = "".join(expected_key.split()).lower()
        if not re.fullmatch(f"[0-9a-f]{{{FINGERPRINT_LENGTH}}}", expected_key):
            raise InputError(
                f"--key takes the {FINGERPRINT_LENGTH} characters of signing_key, from the term "
                "sheet or from any alert."
            )
    document = _read(path)
    try:
        return _replay(document, expected_key)
    except UNUSABLE as error:
        raise MonitorError(
            f"{path.name} was damaged or altered, and cannot be replayed ({error!r}). Ask for a "
            "new copy."
        ) from None


def _replay(document: dict[str, Any], expected_key: str | None) -> Replay:
    name, day = document["programme"], date.fromisoformat(document["day"])
    rows = [(entry["kind"], ledger.from_json(entry["row"])) for entry in document["ledger"]]
    found = [
        differs(kind, row, "it does not match its hash")
        for entry, (kind, row) in zip(document["ledger"], rows, strict=True)
        if ledger.link_hash(entry["previous_hash"], kind, row) != entry["hash"]
    ]
    stored: Versions = {}
    for entry in map(ledger.from_json, document["rain"]):
        values = [float("nan") if value is None else value for value in entry.pop("values")]
        version = Version(**entry, packed=pack(values))
        stored.setdefault(version.series, {}).setdefault(version.day, []).append(version)
    again = Recomputation(name, rows)
    found += filter(None, [again.difference])
    found += again.check_decisions(_to_prove(again, day), stored)
    problems, result = (
        [difference.message for difference in sorted(found)],
        jsonable(_result(again, day)),
    )
    problems += [
        f"The file says that {key} is {value}, but recomputing gives {result[key]}."
        for key, value in document["result"].items()
        if result[key] != value
    ]
    content = {
        key: value for key, value in document.items() if key not in ("checksum", "signature")
    }
    if not problems and digest(content) != document["checksum"]:
        problems.append(
            "The file does not match its checksum, so it was changed after it was written."
        )
    signer, doubt = _signer(document, expected_key)
    problems += [doubt] if doubt else []
    head = document["ledger_head"]
    return Replay(not problems, problems, name, day, document["simulated"], result, head, signer)


def _signer(document: dict[str, Any], expected_key: str | None) -> tuple[str | None, str | None]:
    """The key that signed the file as it is now, and anything wrong with that."""
    if "signature" not in document:
        return None, expected_key and "The file is not signed, so anyone could have changed it."
    signature = document["signature"]
    signer = fingerprint_of(signature["public_key"])
    claimed = {
        "signing_key": signer,
        "public_key": signature["public_key"],
        "value": signature["value"],
    }
    valid = is_signed_by(signature["public_key"], signature["value"], _signed_text(document))
    if not valid or signature != claimed:
        return None, "The file does not match its signature, so it was changed after it was signed."
    if expected_key not in (None, signer):
        return signer, f"The file is signed by the key {signer}, and not by {expected_key}."
    return signer, None


def _unambiguous(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A key that comes twice could show a reader one value, and the signature another."""
    found = dict(pairs)
    if len(found) < len(pairs):
        raise MonitorError("The file gives one key twice, so it was changed. Ask for a new copy.")
    return found


def _read(path: Path) -> dict[str, Any]:
    wrong = (
        f"{path} is not an evidence file, or is cut short. Name one written by `monitor evidence`."
    )
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise InputError(f"{path} is over 512 MB. Name a file written by `monitor evidence`.")
        document = json.loads(path.read_bytes(), object_pairs_hook=_unambiguous)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the name.") from None
    except (ValueError, RecursionError):
        raise InputError(wrong) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(wrong)
    if not isinstance(document.get("format_version"), int):
        raise InputError(wrong)
    if document["format_version"] not in range(1, FORMAT_VERSION + 1):
        raise InputError(
            f"{path} has format version {document['format_version']}, and this program reads "
            f"up to version {FORMAT_VERSION}. Upgrade trigger-monitor."
        )
    return document
