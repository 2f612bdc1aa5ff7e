"""The tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

NUMBER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
MOMENT = sa.DateTime(timezone=True).with_variant(sa.Text(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "alerts",
        sa.Column("id", NUMBER, nullable=False),
        sa.Column("alert_id", sa.Text(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("data", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("routed", sa.Boolean(), nullable=False),
        sa.Column("day", sa.Date()),
        sa.PrimaryKeyConstraint("id", name="alerts_key"),
        sa.UniqueConstraint("alert_id", name="alerts_once_per_alert_id"),
    )
    op.create_index("alerts_by_programme_day", "alerts", ["programme", "day"])
    op.create_index("alerts_by_routed", "alerts", ["routed"])
    op.create_table(
        "conditions",
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("message", sa.Text(), nullable=False),
        sa.Column("since", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("kind", "subject", name="conditions_key"),
    )
    op.create_table(
        "fetch_queue",
        sa.Column("feed", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("due_at", MOMENT, nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("stamp", sa.Text()),
        sa.Column("problem", sa.Text()),
        sa.PrimaryKeyConstraint("feed", "day", name="fetch_queue_key"),
    )
    op.create_table(
        "ledger",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("hash", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("seq", name="ledger_key"),
    )
    op.create_table(
        "models",
        sa.Column("id", NUMBER, nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("cells_hash", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("recipe", sa.Text(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("from_day", sa.Date(), nullable=False),
        sa.Column("through_day", sa.Date(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="models_key"),
    )
    op.create_index("models_by_programme", "models", ["programme"])
    op.create_table(
        "progress",
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("decided_through", sa.Text(), nullable=False),
        sa.Column("rain_id", sa.BigInteger(), nullable=False),
        sa.Column("holding", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("programme", name="progress_key"),
    )
    op.create_table(
        "series",
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("product", sa.Text(), nullable=False),
        sa.Column("points", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("series", name="series_key"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "source_files",
        sa.Column("feed", sa.Text(), nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("stamp", sa.Text(), nullable=False),
        sa.Column("first_day", sa.Date()),
        sa.Column("last_day", sa.Date()),
        sa.Column("problem", sa.Text()),
        sa.PrimaryKeyConstraint("feed", "address", name="source_files_key"),
    )
    op.create_table(
        "verifications",
        sa.Column("id", NUMBER, nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("computed_at", MOMENT, nullable=False),
        sa.Column("inputs_hash", sa.Text(), nullable=False),
        sa.Column("result", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="verifications_key"),
    )
    op.create_index("verifications_by_programme", "verifications", ["programme"])
    op.create_table(
        "watches",
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("first_day", sa.Date(), nullable=False),
        sa.Column("last_day", sa.Date(), nullable=False),
        sa.PrimaryKeyConstraint("series", name="watches_key"),
    )
    op.create_table(
        "agreements",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("batch", sa.BigInteger(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("agreement", sa.Text(), nullable=False),
        sa.Column("terms", sa.Text(), nullable=False),
        sa.Column("in_force_from", sa.Date(), nullable=False),
        sa.Column("cover_end", sa.Date(), nullable=False),
        sa.Column("backdated", sa.Boolean(), nullable=False),
        sa.Column("agreed_by", sa.Text(), nullable=False),
        sa.Column("agreed_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["seq"], ["ledger.seq"], name="agreements_to_ledger"),
        sa.PrimaryKeyConstraint("seq", name="agreements_key"),
        sa.UniqueConstraint("agreement", name="agreements_once_per_agreement"),
    )
    op.create_index("agreements_by_programme", "agreements", ["programme"])
    op.create_table(
        "decisions",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("batch", sa.BigInteger(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("outcome", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("threshold", sa.Double(), nullable=False),
        sa.Column("probability", sa.Double()),
        sa.Column("probability_low", sa.Double()),
        sa.Column("probability_high", sa.Double()),
        sa.Column("damage_index", sa.Double()),
        sa.Column("mean_rain_mm", sa.Double()),
        sa.Column("mean_runoff_mm", sa.Double()),
        sa.Column("coverage", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("fallback", sa.Boolean(), nullable=False),
        sa.Column("preliminary", sa.Boolean(), nullable=False),
        sa.Column("agreement", sa.Text(), nullable=False),
        sa.Column("inputs", sa.Text(), nullable=False),
        sa.Column("inputs_hash", sa.Text(), nullable=False),
        sa.Column("program", sa.Text(), nullable=False),
        sa.Column("decided_at", MOMENT, nullable=False),
        sa.Column("event_id", sa.Text()),
        sa.Column("decided_by", sa.Text()),
        sa.Column("manual_amount", sa.BigInteger()),
        sa.ForeignKeyConstraint(["seq"], ["ledger.seq"], name="decisions_to_ledger"),
        sa.PrimaryKeyConstraint("seq", name="decisions_key"),
        sa.UniqueConstraint(
            "programme", "day", "revision", name="decisions_once_per_programme_day_revision"
        ),
    )
    op.create_index(
        "decisions_by_programme_outcome_day", "decisions", ["programme", "outcome", "day"]
    )
    op.create_table(
        "deliveries",
        sa.Column("alert", NUMBER, nullable=False),
        sa.Column("target", sa.Text(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("next_attempt_at", MOMENT),
        sa.Column("sent_at", MOMENT),
        sa.Column("problem", sa.Text()),
        sa.ForeignKeyConstraint(["alert"], ["alerts.id"], name="deliveries_to_alerts"),
        sa.PrimaryKeyConstraint("alert", "target", name="deliveries_key"),
    )
    op.create_index("deliveries_by_state", "deliveries", ["state"])
    op.create_table(
        "endings",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("batch", sa.BigInteger(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("last_day", sa.Date(), nullable=False),
        sa.Column("ended_by", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["seq"], ["ledger.seq"], name="endings_to_ledger"),
        sa.PrimaryKeyConstraint("seq", name="endings_key"),
    )
    op.create_table(
        "event_notes",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("batch", sa.BigInteger(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("event_id", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("agreement", sa.Text(), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("minor_per_major", sa.Integer(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("amount", sa.BigInteger()),
        sa.Column("into_event", sa.Text()),
        sa.Column("held_until", MOMENT),
        sa.Column("payout_id", sa.Text()),
        sa.Column("reason", sa.Text()),
        sa.ForeignKeyConstraint(["seq"], ["ledger.seq"], name="event_notes_to_ledger"),
        sa.PrimaryKeyConstraint("seq", name="event_notes_key"),
    )
    op.create_index("event_notes_by_event_id", "event_notes", ["event_id"])
    op.create_index("event_notes_by_payout_id", "event_notes", ["payout_id"])
    op.create_index("event_notes_by_programme_day", "event_notes", ["programme", "day"])
    op.create_table(
        "payouts",
        sa.Column("seq", NUMBER, autoincrement=False, nullable=False),
        sa.Column("batch", sa.BigInteger(), nullable=False),
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("payout_id", sa.Text(), nullable=False),
        sa.Column("event_id", sa.Text(), nullable=False),
        sa.Column("event_start", sa.Date(), nullable=False),
        sa.Column("policy_year", sa.Date(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("amount", sa.BigInteger(), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("minor_per_major", sa.Integer(), nullable=False),
        sa.Column("agreement", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["seq"], ["ledger.seq"], name="payouts_to_ledger"),
        sa.PrimaryKeyConstraint("seq", name="payouts_key"),
        sa.UniqueConstraint("payout_id", name="payouts_once_per_payout_id"),
    )
    op.create_index("payouts_by_programme_day", "payouts", ["programme", "day"])
    op.create_table(
        "rain",
        sa.Column("id", NUMBER, nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("preliminary", sa.Boolean(), nullable=False),
        sa.Column("packed", sa.LargeBinary(), nullable=False),
        sa.Column("cell_mean", sa.Double(), nullable=False),
        sa.Column("missing_cells", sa.Integer(), nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("checksum", sa.Text(), nullable=False),
        sa.Column("arrived_at", MOMENT, nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("stamp", sa.Text()),
        sa.ForeignKeyConstraint(["series"], ["series.series"], name="rain_to_series"),
        sa.PrimaryKeyConstraint("id", name="rain_key"),
        sa.UniqueConstraint("series", "day", "version", name="rain_once_per_series_day_version"),
    )
    op.create_table(
        "regions",
        sa.Column("programme", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("weights", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["series"], ["series.series"], name="regions_to_series"),
        sa.PrimaryKeyConstraint("programme", "source", name="regions_key"),
    )
    op.create_table(
        "verification_scores",
        sa.Column("verification", NUMBER, nullable=False),
        sa.Column("sample", sa.Text(), nullable=False),
        sa.Column("from_day", sa.Date()),
        sa.Column("through_day", sa.Date()),
        sa.Column("threshold", sa.Double()),
        sa.Column("hits", sa.Integer()),
        sa.Column("false_alarms", sa.Integer()),
        sa.Column("misses", sa.Integer()),
        sa.Column("correct_rejections", sa.Integer()),
        sa.Column("auc", sa.Double()),
        sa.Column("brier_skill", sa.Double()),
        sa.Column("edi", sa.Double()),
        sa.Column("insured_value", sa.Double()),
        sa.Column("manager_value", sa.Double()),
        sa.ForeignKeyConstraint(
            ["verification"], ["verifications.id"], name="verification_scores_to_verifications"
        ),
        sa.PrimaryKeyConstraint("verification", "sample", name="verification_scores_key"),
    )
