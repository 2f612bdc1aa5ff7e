"""Keeping the witness up to date, and finding what it knows that the store has lost."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from monitor import logs
from monitor.errors import MonitorError, StoreError
from monitor.ledger import witness_file
from monitor.ledger.witness_file import EVENT_DAY, IDENTITY, Key, Witness, key_of
from monitor.notices import Notice, tell
from monitor.phrases import count, listed, spans
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract
from monitor.settlement.restores import Lost
from monitor.store import Transaction, conditions, ledger, views
from monitor.store.conditions import Condition
from monitor.store.contracts import readable_contracts
from monitor.store.database import COPY
from monitor.store.ledger import Link, Row
from monitor.workspace import Workspace

TROUBLE = "witness"  # the kind of condition that says why it could not be kept
UNRECONCILED = "unreconciled"  # and that a backup came into use with no witness

Rows = list[tuple[str, Row]]

# The witness and the ledger's head as they were last compared, so that only later rows need be.
_copied: dict[Path, tuple[Witness | None, Link]] = {}
_last_lost: dict[Path, tuple[Witness, Link, dict[str, Rows]]] = {}


def read(workspace: Workspace) -> Witness | None:
    """One that cannot be read stops no payout. `update` warns of it."""
    with suppress(MonitorError):
        return witness_file.read(workspace.config.witness)
    return None


def require_its_store(workspace: Workspace, *, or_another: bool = False) -> None:
    """Refuse a missing, empty or different store beside a witness of payouts. Creates nothing."""
    witness = read(workspace)
    if witness is None or not witness.payouts:
        return
    found = None
    if workspace.store.revision():
        with workspace.store.read() as transaction:
            found = ledger.identity(transaction)
    if found == witness.store or (found and or_another):
        return
    raise MonitorError(
        f"The witness {workspace.config.witness} knows of {count(len(witness.payouts), 'payout')}, "
        f"but the store {workspace.store} {'is another one' if found else 'is missing or empty'}, "
        "so they could be paid again. Check the database setting, or restore the store from a "
        "backup and run `monitor reconcile`. If you mean to begin again, run: monitor reconcile "
        "--start-afresh"
    )


def forget_if_unpaid(workspace: Workspace, transaction: Transaction) -> None:
    """Someone who begins an empty store before anything was paid has lost nothing that matters."""
    known = read(workspace)
    if known and not known.payouts and ledger.identity(transaction) is None:
        with suppress(OSError):
            workspace.config.witness.unlink()


def update(workspace: Workspace) -> None:
    """Copy to the witness all that is committed. If that fails, warn, and let the payout go."""
    path, problem = workspace.config.witness, None
    try:
        _copy(workspace, path)
    except StoreError:
        raise
    except (MonitorError, OSError) as error:
        problem = (
            f"{error} Payouts go on, but a restored backup could repeat them. Fix that, or set "
            "witness to a file that can be written."
        )
    with workspace.store.read() as transaction:
        before = conditions.current(transaction, TROUBLE).get(str(path))
    if problem == (before and before.message):
        return
    with workspace.store.write() as transaction:
        conditions.clear(transaction, TROUBLE, [str(path)])
        if problem:
            logs.warning("witness.failed", problem=problem)
            conditions.record(
                transaction, [Condition(TROUBLE, str(path), problem, workspace.now())]
            )


def _copy(workspace: Workspace, path: Path) -> None:
    witness = witness_file.read(path)
    with workspace.store.read() as transaction:
        head, store = ledger.head(transaction), ledger.identity(transaction)
        if store is None:
            return
        if witness and witness.store != store:
            if witness.payouts:
                raise MonitorError(f"The witness {path} is of another store.")
            path.unlink()
            witness = None
        copied, through = _copied.get(path, (None, head))
        in_step = witness and witness is copied and ledger.has(transaction, through)
        if in_step and through == head:
            new = []
        else:
            new = _unwitnessed(transaction, witness, through.seq if in_step else 0)
        is_copy = bool(conditions.current(transaction, COPY))
    if is_copy:
        _greet_copy(workspace, witnessed=witness is not None)
    if new:
        witness_file.append(path, store, new)
    elif witness:
        _copied[path] = witness, head


def _stored(
    transaction: Transaction, programme: str | None = None, after_seq: int = 0
) -> dict[Key, tuple[str, Row]]:
    """What the store has of the kinds that are witnessed. Each row has its seq and its key."""
    found = {
        key_of(kind, row): (kind, row)
        for kind, names in IDENTITY.items()
        for row in ledger.columns_of(transaction, kind, names, programme, after_seq)
    }
    for row in ledger.event_days(transaction, programme, after_seq):
        found[key_of(EVENT_DAY, row)] = EVENT_DAY, row
    return found


def _unwitnessed(transaction: Transaction, witness: Witness | None, after_seq: int) -> Rows:
    rows, seqs = [], defaultdict(list)
    for key, (kind, row) in _stored(transaction, after_seq=after_seq).items():
        if witness and key in witness.rows:
            continue
        if kind == EVENT_DAY:
            rows.append((kind, row))
        else:
            seqs[kind].append(row["seq"])
    for kind, its_seqs in seqs.items():
        rows += [(kind, row) for row in ledger.rows_numbered(transaction, kind, its_seqs)]
    return sorted(rows, key=lambda pair: pair[1]["seq"])


def _greet_copy(workspace: Workspace, *, witnessed: bool) -> None:
    """A backup is now in use. With no witness, nothing here knows what was paid after it."""
    with workspace.store.write() as transaction:
        copy = conditions.current(transaction, COPY).get("backup")
        conditions.clear(transaction, COPY, ["backup"])
        if copy is None or witnessed:
            return
        if not conditions.current(transaction, UNRECONCILED):  # An earlier gap is still open.
            conditions.record(transaction, [replace(copy, kind=UNRECONCILED)])
        text = (
            f"The store is a backup made on {copy.since:%Y-%m-%d %H:%M} UTC, and has no witness, "
            "so it does not know of any payout or transfer since. An event could be announced "
            "again under another id. Before paying anything more, give the receiver's own list of "
            "payouts to: monitor reconcile FILE"
        )
        about, data = f"copy {copy.since} {workspace.now()}", {"backup_at": copy.since}
        tell(
            workspace,
            transaction,
            (
                (name, Notice("restored", about, f"{name}: a backup is in use", text, data))
                for name in filter(None, ledger.programmes(transaction))
            ),
        )


def about_unreconciled(witness: Witness | None, transaction: Transaction) -> list[str]:
    """A backup that has no witness warns, from before its first cycle until it is reconciled."""
    copy = conditions.current(transaction, UNRECONCILED).get("backup")
    if copy is None and witness is None:
        copy = conditions.current(transaction, COPY).get("backup")
    if copy is None:
        return []
    return [
        f"The store is a backup made on {copy.since:%Y-%m-%d %H:%M} UTC, and had no witness, so it "
        "may lack later payouts, voids and transfers. Before paying or voiding anything, give the "
        "receiver's own list of payouts to: monitor reconcile FILE"
    ]


def lost_rows(
    witness: Witness | None, transaction: Transaction, programme: str | None = None
) -> dict[str, Rows]:
    """By programme. The witness must have been read before the transaction, or in a write."""
    if witness is None or ledger.identity(transaction) != witness.store:
        return {}
    stored = _stored(transaction, programme)
    payout_ids = {key[2] for key in stored if key[0] == "payout"}
    newest: dict[object, tuple[Key, str, Row]] = {}
    for key, (kind, row) in witness.rows.items():
        # `safekeeping` takes a lost record of a reading from here, with no need to reconcile.
        if programme in (None, row["programme"]) and kind != "record":
            # Of a day's determinations, only the last still matters.
            newest[key[:3] if kind == "decision" else key] = key, kind, row
    found = defaultdict(list)
    for key, kind, row in newest.values():
        if key not in stored and not (kind == "payout" and row["payout_id"] in payout_ids):
            found[row["programme"]].append((kind, row))
    return dict(found)


def all_lost(
    workspace: Workspace, witness: Witness | None, transaction: Transaction
) -> dict[str, Rows]:
    """`lost_rows`, worked out again only when the witness or the ledger has changed."""
    if witness is None:
        return {}
    path = workspace.config.witness
    if not _still_holds(path, witness, transaction):
        _last_lost[path] = witness, ledger.head(transaction), lost_rows(witness, transaction)
    return _last_lost[path][2]


def _still_holds(path: Path, witness: Witness | None, transaction: Transaction) -> bool:
    """Whether the last comparison stands. A ledger that had lost nothing loses none by growing."""
    if path not in _last_lost:
        return False
    compared, at, lost = _last_lost[path]
    if compared is not witness:
        return False
    return at == ledger.head(transaction) if lost else ledger.has(transaction, at)


def lost_by(workspace: Workspace, transaction: Transaction, names: set[str]) -> dict[str, Rows]:
    """In a write. One programme is looked up alone, since `agree --all` asks for each in turn."""
    witness = read(workspace)
    if len(names) == 1 and not _still_holds(workspace.config.witness, witness, transaction):
        return lost_rows(witness, transaction, *names)
    return all_lost(workspace, witness, transaction)


def sources_read_anew(lost: dict[str, Rows], agreed: Mapping[str, Contract]) -> set[str]:
    """Those for which a lost agreement has another reading. Rain stored now would keep the old."""
    sources = set()
    for name in lost.keys() & agreed.keys():
        known = {one.cells.source: one.reading_key for one in agreed[name].newest.bases}
        for kind, row in lost[name]:
            for basis in Agreement.parse(row["terms"]).bases if kind == "agreement" else ():
                source = basis.cells.source
                if basis.reading is not None and known.get(source) != basis.reading_key:
                    sources.add(source)
    return sources


def require_every_reading(workspace: Workspace) -> None:
    """Refuse to store rain while a restore has lost an agreement on how to read it."""
    witness = read(workspace)
    if witness is None or not workspace.store.exists:
        return
    with workspace.store.read() as transaction:
        lost = lost_rows(witness, transaction)
        sources = lost and sources_read_anew(lost, readable_contracts(transaction)[0])
    if sources:
        raise MonitorError(
            f"The store has lost an agreement on how to read {listed(sorted(sources))}, so rain "
            "stored now could be read wrongly. First run: monitor reconcile"
        )


def as_lost(rows: Rows) -> Lost:
    payouts = {
        (row["payout_id"], row["amount"])
        for kind, row in rows
        if kind == "payout" and not row["reverses"]
    }
    days = {row["day"] for kind, row in rows if kind == EVENT_DAY}
    transfers = sum(kind == "transfer" for kind, _ in rows)
    acts = len(rows) - len(payouts) - len(days) - transfers
    due_dates = {row["payout_id"]: row.get("due_on") for kind, row in rows if kind == "payout"}
    return Lost(frozenset(payouts), frozenset(days), acts, transfers, due_dates)


def require_in_step(workspace: Workspace, transaction: Transaction, programme: str) -> None:
    """In a write: people must not build on a history that has lost rows."""
    if rows := lost_by(workspace, transaction, {programme}).get(programme):
        raise MonitorError(about_lost(programme, rows).text)


def require_payouts_in_step(
    workspace: Workspace, witness: Witness | None, transaction: Transaction, payout_ids: list[str]
) -> None:
    """A store that went back in time may have lost the payout itself, its void or its transfer."""
    names = {row["programme"] for row in views.payouts_named(transaction, payout_ids).values()}
    wanted = set(payout_ids)
    for name, rows in all_lost(workspace, witness, transaction).items():
        if name in names or any(row.get("payout_id") in wanted for _, row in rows):
            raise MonitorError(about_lost(name, rows).text)


def warn_of_lost_rows(workspace: Workspace, transaction: Transaction) -> list[str]:
    """In a write. Alerts each programme whose witness is still ahead, and gives those problems."""
    lost = all_lost(workspace, read(workspace), transaction)
    notices = [(name, about_lost(name, rows)) for name, rows in lost.items()]
    tell(workspace, transaction, notices)
    return [notice.text for _, notice in notices]


def about_lost(programme: str, rows: Rows) -> Notice:
    ids = [row["payout_id"] for kind, row in rows if kind == "payout"]
    parts = [f"the payouts {listed(ids)}"] if ids else []
    if transferred := [row["payout_id"] for kind, row in rows if kind == "transfer"]:
        parts.append(f"the transfers of {listed(transferred)}")
    for kind, noun in (("agreement",) * 2, ("ending",) * 2, ("decision", "determination")):
        if number := sum(one == kind for one, _ in rows):
            parts.append(count(number, noun))
    if days := [row["day"] for kind, row in rows if kind == EVENT_DAY]:
        parts.append(f"that {spans(days)} triggered")
    return Notice(
        "restored",
        str([key_of(kind, row) for kind, row in rows if kind != EVENT_DAY] or days[0]),
        f"{programme}: the store has lost records, so payouts are stopped",
        f"The store has lost rows of {programme} that are in the witness file: "
        f"{', and '.join(parts)}. "
        "It may be a restored backup. So that nothing is paid twice, no new payout is made until "
        "they are entered again. Run: monitor reconcile",
        {"payout_ids": ids, "lost_rows": len(rows)},
    )
