"""The tables. They are ours to change; the views are what users may rely on."""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
    text,
)

from monitor.store.types import Moment, Number

REVISION = "0005"

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_key",
        "uq": "%(table_name)s_once_per_%(column_0_N_name)s",
        "ix": "%(table_name)s_by_%(column_0_N_name)s",
        "fk": "%(table_name)s_to_%(referred_table_name)s",
    }
)


def _required(**types: Any) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name, kind in types.items()]


def _optional(**types: Any) -> list[Column[Any]]:
    return [Column(name, kind) for name, kind in types.items()]


def _key(**types: Any) -> list[Column[Any]]:
    return [Column(name, kind, primary_key=True) for name, kind in types.items()]


def _index_of_rare(column: str) -> Index:
    rare = text(f"{column} IS NOT NULL")
    # The migration does the same for PostgreSQL. Saying so here would slow every command's start.
    return Index(None, column, sqlite_where=rare)


def _in_ledger(name: str, *parts: Any) -> Table:
    """`batch` is shared by the rows that one settlement of one programme wrote."""
    seq = Column("seq", Number, ForeignKey("ledger.seq"), primary_key=True, autoincrement=False)
    return Table(name, metadata, seq, *_required(batch=BigInteger, programme=Text), *parts)


# Append-only: the chain, its seven kinds of row, and the rain that decisions read.

ledger = Table(
    "ledger",
    metadata,
    Column("seq", Number, primary_key=True, autoincrement=False),
    *_required(kind=Text, hash=Text),
)

agreements = _in_ledger(
    "agreements",
    *_required(agreement=Text, terms=Text, in_force_from=Date, cover_end=Date, backdated=Boolean),
    *_required(agreed_by=Text, agreed_at=Moment),
    UniqueConstraint("agreement"),
    Index(None, "programme"),
)

endings = _in_ledger(
    "endings", *_required(last_day=Date, ended_by=Text, reason=Text, created_at=Moment)
)

decisions = _in_ledger(
    "decisions",
    *_required(day=Date, revision=Integer, outcome=Text, reason=Text, threshold=Double),
    *_optional(probability=Double, probability_low=Double, probability_high=Double),
    *_optional(damage_index=Double, mean_rain_mm=Double, mean_runoff_mm=Double),
    *_required(coverage=Double, source=Text, fallback=Boolean, preliminary=Boolean),
    *_required(agreement=Text, inputs=Text, inputs_hash=Text, program=Text, decided_at=Moment),
    *_optional(event_id=Text, decided_by=Text, manual_amount=BigInteger),
    *_optional(amount_terms=Text, suspect_cells=Text, sound_value=Double, review_until=Moment),
    *_optional(index_value=Double, index_unit=Text),  # null where the index is `probability`
    UniqueConstraint("programme", "day", "revision"),
    Index(None, "programme", "outcome", "day"),
    Index(None, "decided_at"),
    _index_of_rare("decided_by"),
    _index_of_rare("event_id"),
    _index_of_rare("review_until"),
)

event_notes = _in_ledger(
    "event_notes",
    *_required(kind=Text, event_id=Text, day=Date, agreement=Text),
    *_required(currency=Text, minor_per_major=Integer, created_at=Moment),
    *_optional(amount=BigInteger, into_event=Text, held_until=Moment, payout_id=Text, reason=Text),
    Index(None, "programme", "day"),
    Index(None, "payout_id"),
    Index(None, "event_id"),
    _index_of_rare("held_until"),
)

payouts = _in_ledger(
    "payouts",
    *_required(payout_id=Text, event_id=Text, event_start=Date, policy_year=Date, day=Date),
    *_required(kind=Text, amount=BigInteger, currency=Text, minor_per_major=Integer),
    *_required(agreement=Text, created_at=Moment),
    *_optional(reverses=Text, recorded_by=Text, reason=Text, reconciled=Boolean, due_on=Date),
    UniqueConstraint("payout_id"),
    Index(None, "programme", "day"),
    Index(None, "event_id"),
    Index(None, "policy_year"),
    _index_of_rare("reverses"),
    # All that a statement reads, in the order in which it sums.
    Index(
        "payouts_for_statements",
        *("programme", "currency", "minor_per_major", "day", "amount", "due_on", "payout_id"),
    ),
)

transfers = _in_ledger(
    "transfers",
    *_required(payout_id=Text, transferred_on=Date, reference=Text, recorded_by=Text),
    *_required(created_at=Moment),
    *_optional(reconciled=Boolean),
    UniqueConstraint("payout_id"),
    Index(None, "programme"),
)

# A signing key, whose programme is empty, or how an agreement of format 1 reads its files.
records = _in_ledger("records", *_required(kind=Text, content=Text, created_at=Moment))

# A series is one source's rain in one set of cells, or one programme's covariate.
series = Table(
    "series",
    metadata,
    *_key(series=Text),
    *_required(source=Text, product=Text, points=Text),
    sqlite_with_rowid=False,
)

rain = Table(
    "rain",
    metadata,
    *_key(id=Number),
    Column("series", Text, ForeignKey("series.series"), nullable=False),
    *_required(day=Date, version=Integer, preliminary=Boolean, packed=LargeBinary),
    *_required(cell_mean=Double, missing_cells=Integer, address=Text, checksum=Text),
    *_required(arrived_at=Moment, fingerprint=Text),
    *_optional(stamp=Text, reading=Text),
    UniqueConstraint("series", "day", "version"),
)

# Candidates and their scores.

regions = Table(
    "regions",
    metadata,
    *_key(programme=Text, source=Text),
    Column("series", Text, ForeignKey("series.series"), nullable=False),
    *_required(digest=Text, weights=Text),
)

models = Table(
    "models",
    metadata,
    *_key(id=Number),
    *_required(programme=Text, source=Text, cells_hash=Text, model=Text, recipe=Text, summary=Text),
    *_required(from_day=Date, through_day=Date, created_at=Moment),
    Index(None, "programme"),
)

verifications = Table(
    "verifications",
    metadata,
    *_key(id=Number),
    *_required(programme=Text, computed_at=Moment, inputs_hash=Text, result=Text),
    Index(None, "programme"),
)

verification_scores = Table(
    "verification_scores",
    metadata,
    Column("verification", Number, ForeignKey("verifications.id"), primary_key=True),
    *_key(sample=Text),
    *_optional(from_day=Date, through_day=Date, threshold=Double),
    *_optional(hits=Integer, false_alarms=Integer, misses=Integer, correct_rejections=Integer),
    *_optional(auc=Double, brier_skill=Double, edi=Double),
    *_optional(insured_value=Double, manager_value=Double),
)

# The outbox.

alerts = Table(
    "alerts",
    metadata,
    *_key(id=Number),
    *_required(alert_id=Text, programme=Text, kind=Text, title=Text, text=Text, data=Text),
    *_required(created_at=Moment, routed=Boolean),
    *_optional(day=Date),
    UniqueConstraint("alert_id"),
    Index(None, "routed"),
    Index(None, "programme", "day"),
)

deliveries = Table(
    "deliveries",
    metadata,
    Column("alert", Number, ForeignKey("alerts.id"), primary_key=True),
    *_key(target=Text),
    *_required(state=Text, attempts=Integer),
    *_optional(next_attempt_at=Moment, sent_at=Moment, problem=Text),
    Index(None, "state"),
)

# Bookmarks. Losing one costs time, never a decision: the work is found again and changes nothing.

progress = Table(
    "progress",
    metadata,
    *_key(programme=Text),
    *_required(decided_through=Text, rain_id=BigInteger, holding=Boolean),
)

watches = Table(
    "watches", metadata, *_key(feed=Text, series=Text), *_required(first_day=Date, last_day=Date)
)

fetch_queue = Table(
    "fetch_queue",
    metadata,
    *_key(feed=Text, day=Date),
    *_required(due_at=Moment, state=Text),
    *_optional(stamp=Text, problem=Text),
)

source_files = Table(
    "source_files",
    metadata,
    *_key(feed=Text, address=Text),
    *_required(stamp=Text),
    *_optional(first_day=Date, last_day=Date, problem=Text, seen_at=Moment),
)

conditions = Table(
    "conditions", metadata, *_key(kind=Text, subject=Text), *_required(message=Text, since=Moment)
)
