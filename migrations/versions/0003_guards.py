"""The database itself refuses to change or remove a row of the ledger or of the rain."""

from alembic import op

revision = "0003"
down_revision = "0002"

# Each table's unique keys.
APPEND_ONLY = {
    "ledger": [["seq"]],
    "agreements": [["seq"], ["agreement"]],
    "endings": [["seq"]],
    "decisions": [["seq"], ["programme", "day", "revision"]],
    "event_notes": [["seq"]],
    "payouts": [["seq"], ["payout_id"]],
    "series": [["series"]],
    "rain": [["id"], ["series", "day", "version"]],
}


def upgrade() -> None:
    if op.get_bind().dialect.name == "postgresql":
        _guard_postgresql()
    else:
        _guard_sqlite()


def _guard_postgresql() -> None:
    op.execute(
        "CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$"
    )
    for table in APPEND_ONLY:
        op.execute(
            f"CREATE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )


def _guard_sqlite() -> None:
    for table, keys in APPEND_ONLY.items():
        refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
        for action in ("update", "delete"):
            op.execute(f"CREATE TRIGGER {table}_no_{action} BEFORE {action} ON {table} {refuse}")
        # INSERT OR REPLACE deletes the row in its way without firing the trigger above.
        matches = [" AND ".join(f"{name} = NEW.{name}" for name in key) for key in keys]
        taken = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {match})" for match in matches)
        op.execute(
            f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {taken} {refuse}"
        )
