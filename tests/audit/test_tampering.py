"""The guards on the ledger, and what `audit` finds once they are dropped."""

import numpy as np
import pytest
from sqlalchemy.exc import DBAPIError

from monitor.store import ledger, rain, schema

GUARDED = ["ledger", *(table.name for table in ledger.TABLES.values()), "series", "rain"]
FIRST_PAYOUT = "payout_id = 'valley-2030-01-05-1'"


def drop_guards(site):
    if site.database.startswith("postgresql"):
        site.sql("DROP FUNCTION refuse_change CASCADE")
        return
    for row in site.sql("SELECT name FROM sqlite_master WHERE type = 'trigger'"):
        site.sql(f"DROP TRIGGER {row['name']}")


def remake_chain(site, change=lambda rows: rows):
    """As a forger who has read our code would: no gap in the numbers, and every hash right."""
    with site.workspace() as workspace, workspace.store.write() as transaction:
        rows = change(ledger.rows_between(transaction, 1, 10**6))
        for table in (*ledger.TABLES.values(), schema.ledger):
            transaction.execute(table.delete())
        previous = ledger.GENESIS
        for seq, (kind, old) in enumerate(rows, start=1):
            row = old | {"seq": seq}
            previous = ledger.link_hash(previous, kind, row)
            transaction.execute(schema.ledger.insert().values(seq=seq, kind=kind, hash=previous))
            transaction.execute(ledger.TABLES[kind].insert(), row)


def first_problem(site):
    return site.json("audit", code=1)["problems"][0]


def test_the_database_refuses_to_change_or_remove_any_guarded_row(settled, database):
    for name in GUARDED:
        columns = schema.metadata.tables[name].columns.keys()
        key, last, before = columns[0], columns[-1], settled.sql(f"SELECT * FROM {name}")
        assert before
        copy = f"INTO {name} SELECT * FROM {name} WHERE true"
        statements = [
            f"UPDATE {name} SET {last} = {last}",
            f"DELETE FROM {name}",
            f"INSERT {copy} ON CONFLICT ({key}) DO UPDATE SET {last} = excluded.{last}",
            f"TRUNCATE {name} CASCADE" if database else f"INSERT OR REPLACE {copy}",
        ]
        if not database and name in ("agreements", "decisions", "payouts", "transfers", "rain"):
            # A new row that displaces an old one by its other unique key.
            rest = ", ".join(columns[1:])
            statements.append(f"REPLACE INTO {name} SELECT {key} + 1000, {rest} FROM {name}")
        for statement in statements:
            with pytest.raises(DBAPIError, match="is append-only"):
                settled.sql(statement)
        assert settled.sql(f"SELECT * FROM {name}") == before


def test_audit_names_a_changed_amount_even_in_a_remade_chain(settled):
    drop_guards(settled)
    remake_chain(settled)
    settled.run("audit")
    settled.sql("UPDATE payouts SET amount = 5")
    seq = settled.sql(f"SELECT seq FROM payouts WHERE {FIRST_PAYOUT}")[0]["seq"]
    named = f"Ledger row {seq} (valley, payout valley-2030-01-05-1)"
    assert first_problem(settled).startswith(named)
    remake_chain(settled)
    assert first_problem(settled).startswith(f"{named}: amount is 5 in minor units")


@pytest.mark.parametrize("day", [1, 5, 10], ids=["the first", "a trigger", "a dry day"])
def test_audit_names_a_removed_decision_even_in_a_remade_chain(settled, day):
    drop_guards(settled)
    settled.sql(f"DELETE FROM decisions WHERE day = '2030-01-{day:02}'")
    assert first_problem(settled).startswith(f"Ledger row {day + 2}")
    assert "removed" in first_problem(settled)
    remake_chain(settled)
    assert first_problem(settled).startswith(f"Ledger row {day + 2} ")
    assert f"the decision of 2030-01-{day:02} was removed" in first_problem(settled)


def test_audit_names_a_removed_revision_in_a_remade_chain(settled):
    settled.rain("2030-01-10", mm=3).cycle()
    settled.rain("2030-01-10", mm=4).cycle()
    drop_guards(settled)
    settled.sql("DELETE FROM decisions WHERE day = '2030-01-10' AND revision = 2")
    remake_chain(settled)
    assert "revision 2 of that day was removed" in first_problem(settled)


def test_audit_names_the_first_decision_on_altered_rain_even_with_new_fingerprints(settled):
    drop_guards(settled)
    packed = np.full(25, 70, "<f4").tobytes()
    settled.sql("UPDATE rain SET packed = :packed WHERE day = '2030-01-10'", packed=packed)
    named = "Ledger row 12 (valley, the decision of 2030-01-10, revision 1): the rain"
    problems = settled.json("audit", code=1)["problems"]
    assert problems[0].startswith(named)
    assert "The stored rain of 2030-01-10" in problems[1]
    with settled.workspace() as workspace, workspace.store.read() as transaction:
        (version,) = rain.altered(transaction)
    settled.sql("UPDATE rain SET fingerprint = :f WHERE day = '2030-01-10'", f=version.fingerprint)
    remake_chain(settled)
    assert first_problem(settled).startswith(named)


@pytest.mark.parametrize("hidden", [{"batch": 1}, {"programme": "nowhere"}], ids=str)
def test_audit_finds_an_invented_payout_wherever_it_is_hidden(settled, hidden):
    def invent(rows):
        payout = next(row for kind, row in rows if kind == "payout")
        return [rows[0], ("payout", payout | {"payout_id": "invented"} | hidden), *rows[1:]]

    drop_guards(settled)
    remake_chain(settled, invent)
    assert "payout invented" in first_problem(settled)


@pytest.mark.parametrize("database", ["sqlite"], indirect=True)
@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("UPDATE transfers SET payout_id = 'valley-2030-01-05-2'", "no such payout"),
        ("UPDATE payouts SET due_on = '2031-01-01'", "due_on is 2031-01-01"),
    ],
)
def test_audit_names_a_changed_transfer_or_due_date_even_in_a_remade_chain(settled, change, said):
    drop_guards(settled)
    settled.sql(change)
    assert "no longer matches its hash" in " ".join(settled.json("audit", code=1)["problems"])
    remake_chain(settled)
    assert said in first_problem(settled)


def test_only_an_old_head_finds_that_the_last_rows_were_removed(settled, receiver):
    head = receiver.messages[-1].data["ledger_head"]
    assert settled.json("audit", "--head", head)["head_row"] > 20
    drop_guards(settled)
    remake_chain(settled, lambda rows: rows[:5])
    settled.run("audit")
    assert "is not in the chain" in settled.run("audit", "--head", head, code=1).out
