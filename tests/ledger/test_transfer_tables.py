"""A bank's table of transfers is recorded whole, or not at all."""

from datetime import date

import openpyxl
import pytest

from monitor.config.table import TableSettings
from monitor.ledger.transfer_tables import read_transfers
from tests.support.estuary import Estuary
from tests.support.receiver import Receiver
from tests.support.valley import WET

A, B = "valley-2026-06-01-1", "valley-2026-06-07-1"
HEADER = "payout_id,reference,date,amount,currency,status"
GOOD = f"{A},TT-1,2026-06-02,1000000,USD,paid"


def two_payouts(site):
    """They are made on 2 and 8 June. It is now the 15th."""
    site.agreed().day("2026-06-01", WET).rain("2026-06-02", "2026-06-06").day("2026-06-07", WET)
    return site.at("2026-06-15")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """No test records anything in it."""
    with Receiver() as receiver:
        yield two_payouts(Estuary(tmp_path_factory.mktemp("tables"), receiver))


def record(site, text, *flags, code=0):
    (site.folder / "bank.csv").write_text(text, "utf-8")
    return site.transferred("--from-file", site.folder / "bank.csv", *flags, code=code)


def test_a_workbook_is_recorded(estuary):
    site, book = two_payouts(estuary), openpyxl.Workbook()
    book.active.append(["Payout ID", "Bank reference", "Value date", "Amount"])
    book.active.append([A, 900123, date(2026, 6, 3), 1e6])
    book.active.append([B, "TT-2", date(2026, 6, 9), 1e6])
    book.save(site.folder / "bank.xlsx")
    said = site.transferred("--from-file", site.folder / "bank.xlsx").out
    assert "Recorded 2 transfers, of USD 2,000,000." in said
    found = [(r["transfer_reference"], r["transferred_on"]) for r in site.ask("payouts", "--all")]
    assert found == [("900123", "2026-06-03"), ("TT-2", "2026-06-09")]


@pytest.mark.parametrize(
    ("text", "flags", "reference", "day"),
    [
        (f"June\nPayout;Référence;Date;Montant\n{A};007;13/06/2026;1 000 000,00", [], "007", 13),
        (f'payout_id,ref,paid on,Debit (USD)\n{A},T,3 June 2026,"-1,000,000.00"', [], "T", 3),
        (f"payout_id,reference,date\n{A},T,03/06/2026", ["--date-order", "dmy"], "T", 3),
        (f"payout_id\n{A}", ["--reference", "Batch 4", "--on", "2026-06-04"], "Batch 4", 4),
        (f"payout_id,reference,currency\n{A},T,usd.", [], "T", 15),
        (f"payout_id,reference\n{A},20260603", [], "20260603", 15),
    ],
)
def test_tables_as_banks_write_them(site, text, flags, reference, day):
    out = record(site, text, *flags, "--dry-run", "--format", "csv").out
    assert f",2026-06-{day:02},{reference},Treasury," in out


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("valley-2026-06-07-2,T,2026-06-09,1000000,USD,paid", "No payout has the id"),
        (",T,2026-06-09,1000000,USD,paid", "no payout id"),
        (f"{A},T,2026-06-09,1000000,USD,paid", "is also at bank.csv, row 2"),
        (f"{B},n/a,2026-06-09,1000000,USD,paid", "no reference"),
        (f"{B},1.23457E+15,2026-06-09,1000000,USD,paid", "shortened the reference"),
        (f"{B},T,,1000000,USD,paid", "no date"),
        (f"{B},T,2026-06-31,1000000,USD,paid", "is not a date"),
        (f"{B},T,09/06/2026,1000000,USD,paid", "could be 9 June 2026 or 6 September 2026"),
        (f"{B},T,2026-06-07,1000000,USD,paid", "too early"),
        (f"{B},T,2026-06-16,1000000,USD,paid", "in the future"),
        (f"{B},T,2026-06-09,999999.99,USD,paid", "the table says 999,999.99"),
        (f"{B},T,2026-06-09,-1000000,USD,paid", "the table says -1,000,000"),
        (f"{B},T,2026-06-09,,USD,paid", "no amount"),
        (f"{B},T,2026-06-09,1000000,JMD,paid", "the table says JMD"),
        (f"{B},T,2026-06-09,€1000000,,paid", "the table says EUR"),
        (f"{B},T,2026-06-09,1000000,USD,Rejected", 'its status is "Rejected"'),
    ],
)
def test_one_bad_row_is_named_and_records_nothing(site, row, said):
    error = record(site, f"{HEADER}\n{GOOD}\n{row}", code=2).err
    assert "bank.csv, row 3: " in error
    assert said in error
    assert site.sql("SELECT * FROM transfers") == []


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        (HEADER, [], "lists no transfer"),
        (f"payout_id,date\n{A},2026-06-02", [], 'no column "reference"'),
        (f"payout_id,reference,Buchung\n{A},T,02.06.2026", [], 'is "Buchung" the day'),
        (f"payout_id,reference,Amount (JMD)\n{A},T,1000000", [], "the table says JMD"),
        (f"{HEADER}\n{GOOD}", ["--on", "2026-06-03"], "--on would overrule"),
    ],
)
def test_a_table_that_leaves_doubt_is_refused(site, text, flags, said):
    assert said in record(site, text, *flags, code=2).err


def with_columns(cells):
    row = {"payout_id": A, "reference": "T", "date": "2026-06-02", "amount": "1000000"} | cells
    row = {name: text for name, text in row.items() if text is not None}
    return f"{','.join(row)}\n{','.join(row.values())}"


@pytest.mark.parametrize(
    "cells",
    [
        {"Transaction Status": "With the bank"},
        {"State": "declined"},
        {"Result": "FAILED"},
        {"Code": "RJCT"},
        {"Estatus": "Rechazado"},
        {"Remarks": "Not paid: account closed"},
        {"Paid?": "No"},
        {"transferred": "no"},
        {"Rejected": "Y"},
        {"status": "processed", "payment_status": "rejected"},
        {"Amount paid": "400000"},
        {"Paid": "400000"},
        {"amount": None, "Amount returned": "1000000"},
        {"Credit": "1000000"},
        {"Dr/Cr": "CR"},
        {"Currency Code": "htg"},
        {"Unit": "HTG"},
        {"amount": None, "amount_htg": "1000000"},
        {"amount": "HTG 1000000"},
        {"amount": "1000000 CR"},
        {"reference": "pending"},
        {"reference": "#REF!"},
        {"date": None, "Booked": "20260612"},
    ],
    ids=str,
)
def test_any_column_that_puts_a_transfer_in_doubt_is_named(site, cells):
    error = record(site, with_columns(cells), code=2).err
    assert f'"{list(cells)[-1]}"' in error
    assert "leave it empty" not in error


def test_an_amount_may_carry_any_currencys_code(tmp_path):
    (tmp_path / "bank.csv").write_text(with_columns({"amount": "HTG 1000000"}))
    read = read_transfers(tmp_path / "bank.csv", TableSettings(), None, None, date(2026, 6, 15))
    assert [(one.amount, list(one.currencies)) for one in read.transfers] == [(1e6, ["HTG"])]


@pytest.mark.parametrize(
    "cells",
    [
        {"Payee": "Commune of Corail", "State": "Bahia", "Country": "CR", "Paid by": "A. Pérez"},
        {"Type": "Credit transfer", "Debit account": "4471", "Credit account": "9", "Dr/Cr": "DR"},
        {"Fee amount": "25", "Fee currency": "EUR", "Balance": "7", "Amount paid": "1000000.00"},
        {"Status code": "ACSC", "Status reason": "", "Paid?": "Yes", "Urgent": "No"},
        {"Rejected": "No", "Amount returned": "0.00", "Result": "Payment completed"},
        {"amount": "1000000.00 DR", "Note": "Flood of June", "Note ": "Invoice no 4"},
    ],
)
def test_harmless_columns_pass(site, cells):
    assert "1 transfer, of USD 1,000,000" in record(site, with_columns(cells), "--dry-run").out


def test_a_row_that_a_workbook_hides_is_refused(site):
    book = openpyxl.Workbook()
    for row in (["payout_id", "reference"], [A, "T-1"], [B, "T-2"]):
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.save(site.folder / "bank.xlsx")
    error = site.transferred("--from-file", site.folder / "bank.xlsx", code=2).err
    assert "row 3 is hidden" in error
