"""Transfers of payouts' money, and the day by which each is due."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

NUMBER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
MOMENT = sa.DateTime(timezone=True).with_variant(sa.Text(), "sqlite")

PAYOUTS = """
VIEW payout_history AS
SELECT p.payout_id, p.programme, p.event_id, p.event_start, p.day, p.kind, {major} AS amount,
    p.currency, p.agreement, a.backdated, p.created_at,
    (
        SELECT CASE WHEN n.kind = 'overturned' THEN n.created_at END
        FROM event_notes n WHERE n.payout_id = p.payout_id ORDER BY n.seq DESC LIMIT 1
    ) AS overturned_at,
    p.amount AS amount_minor, p.policy_year, p.reverses, p.recorded_by, p.reason, p.due_on,
    t.transferred_on, t.reference AS transfer_reference, t.recorded_by AS transfer_recorded_by
FROM payouts p JOIN agreements a ON a.agreement = p.agreement
LEFT JOIN transfers t ON t.payout_id = p.payout_id
"""


def upgrade() -> None:
    op.add_column("payouts", sa.Column("due_on", sa.Date()))
    for table, column in (("payouts", "reverses"), ("event_notes", "held_until")):
        rare = sa.text(f"{column} IS NOT NULL")
        op.create_index(
            f"{table}_by_{column}", table, [column], sqlite_where=rare, postgresql_where=rare
        )
    for column in ("event_id", "policy_year"):
        op.create_index(f"payouts_by_{column}", "payouts", [column])
    summed = ["programme", "currency", "minor_per_major", "day", "amount", "due_on", "payout_id"]
    op.create_index("payouts_for_statements", "payouts", summed)
    op.create_table(
        "transfers",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("batch", sa.BigInteger(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("payout_id", sa.Text(), nullable=False),
        sa.Column("transferred_on", sa.Date(), nullable=False),
        sa.Column("reference", sa.Text(), nullable=False),
        sa.Column("recorded_by", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("reconciled", sa.Boolean()),
        sa.ForeignKeyConstraint(["seq"], ["ledger.seq"], name="transfers_to_ledger"),
        sa.PrimaryKeyConstraint("seq", name="transfers_key"),
        sa.UniqueConstraint("payout_id", name="transfers_once_per_payout_id"),
    )
    op.create_index("transfers_by_programme", "transfers", ["programme"])
    if op.get_bind().dialect.name == "postgresql":
        _finish_on_postgresql()
    else:
        _finish_on_sqlite()


def _finish_on_postgresql() -> None:
    op.execute(
        "CREATE TRIGGER transfers_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON transfers "
        "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
    )
    # Replacing keeps the grants on the view, and any of the user's views that read it.
    major = "round(amount * 1.0000 / minor_per_major, log(minor_per_major)::integer)"
    op.execute(f"CREATE OR REPLACE {PAYOUTS.format(major=major)}")


def _finish_on_sqlite() -> None:
    refuse = "BEGIN SELECT RAISE(ABORT, 'transfers is append-only'); END"
    for action in ("update", "delete"):
        op.execute(f"CREATE TRIGGER transfers_no_{action} BEFORE {action} ON transfers {refuse}")
    taken = "EXISTS (SELECT 1 FROM transfers WHERE seq = NEW.seq OR payout_id = NEW.payout_id)"
    op.execute(
        f"CREATE TRIGGER transfers_no_replace BEFORE INSERT ON transfers WHEN {taken} {refuse}"
    )
    op.execute("DROP VIEW payout_history")
    op.execute(f"CREATE {PAYOUTS.format(major='amount * 1.0 / minor_per_major')}")
