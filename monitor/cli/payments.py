"""`transferred` and `statement`: which money has gone, and which is still to be sent."""

from dataclasses import fields
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from monitor.cli.history import exact_amounts, warn_about_money
from monitor.cli.options import (
    DAY,
    check_span,
    config_option,
    confirm,
    open_workspace,
    span_options,
    yes_option,
)
from monitor.cli.output import format_option, note, say, show_record, show_rows, table, titled
from monitor.cli.table_options import table_options
from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.phrases import count, listed, money, totals

if TYPE_CHECKING:
    from monitor.queries.statement import Balance
    from monitor.workspace import Workspace

_TRANSFER = ["payout_id", "amount", "currency", "transferred_on", "transfer_reference"]


@click.command()
@click.argument("payout_id", required=False)
@click.option("--reference", help="The bank's or the treasury's reference.")
@click.option("--by", required=True, help="Who confirms that the money was sent.")
@click.option("--on", "day", type=DAY, help="The day of the transfer.  [default: today, in UTC]")
@click.option(
    "--from-file",
    "file",
    type=click.Path(path_type=Path),
    help="A table with the columns payout_id, reference and transferred_on, in place of PAYOUT_ID.",
)
@click.option("--dry-run", is_flag=True, help="Check and show everything, and record nothing.")
@yes_option
@format_option
@config_option
@table_options
def transferred(
    table_settings: TableSettings,
    payout_id: str | None,
    reference: str | None,
    by: str,
    day: date | None,
    file: Path | None,
    dry_run: bool,
    yes: bool,
    form: str,
) -> None:
    """Record in the ledger that a payout's money was sent.

    With --from-file, any amounts and currencies in the table must match the payouts. If any row
    is bad, nothing is recorded.
    """
    from monitor.ledger.transfers import Transfer, about_cancelled, record_transfers
    from monitor.ledger.typed_text import signature

    if (payout_id is None) == (file is None):
        raise InputError("Give one payout id, or a table with --from-file.")
    by = signature(by, "--by")
    reference = reference if reference is None else signature(reference, "--reference")
    workspace, remarks = open_workspace(check=False), []
    if file is not None:
        from monitor.ledger.transfer_tables import read_transfers

        read = read_transfers(file, table_settings, reference, day, workspace.today())
        transfers, remarks = read.transfers, read.remarks
    elif payout_id is not None and reference is not None:
        transfers = [
            Transfer(signature(payout_id, "PAYOUT_ID"), reference, day or workspace.today())
        ]
    else:
        raise InputError("--reference is missing. Give the bank's or the treasury's reference.")

    done = record_transfers(workspace, transfers, by, keep=False)
    for warning in remarks + done.warnings:
        note(f"Warning: {warning}")
    what = f"{count(len(transfers), 'transfer')}, of {totals(done.payouts)}"
    verdict = f"This was a dry run. It would record {what}."
    if not dry_run:
        ids = listed(transfer.payout_id for transfer in transfers)
        confirm(f"Record {what}, for {ids}? This cannot be taken back.", yes)
        done, verdict = record_transfers(workspace, transfers, by), f"Recorded {what}."
    if done.cancelled_alerts:
        note(f"{about_cancelled(done.cancelled_alerts)}.")
    rows = [row | {"ledger_head": None if dry_run else done.ledger_head} for row in done.payouts]
    if form == "table":
        table(exact_amounts(rows), _TRANSFER)
        say(f"\n{verdict}")
    elif file is None:
        show_record(rows[0], form)
    else:
        show_rows(rows, form)


@click.command()
@click.argument("name", required=False)
@click.option("--all", "every", is_flag=True, help="Every programme. This is the default.")
@span_options
@format_option
@config_option
def statement(
    name: str | None, every: bool, first: date | None, last: date | None, form: str
) -> None:
    """Say what is due, transferred, outstanding and held, for each programme and currency.

    What is due includes what was transferred. --from and --through select payouts by the day
    that triggered them, not by the day of the transfer.
    """
    from monitor.ledger import witness
    from monitor.queries.statement import Balance
    from monitor.queries.statement import statement as balances

    if name is not None and every:
        raise InputError("Name one programme, or give --all, and not both.")
    check_span(first, last)
    workspace = open_workspace(check=False)
    witness.require_its_store(workspace)
    if name is not None:
        workspace.require_known(name)
    found = balances(workspace, None if name is None else [name], first, last)
    warn_about_money(workspace, name)
    if form != "table":
        show_rows([vars(row) for row in found], form, [field.name for field in fields(Balance)])
    elif found:
        period = (f" from {first}" if first else "") + (f" through {last}" if last else "")
        say(f"Payouts{period or ' of all time'}, as recorded on {workspace.today()}\n")
        show_statement(workspace, found)
    else:
        say("Nothing is agreed, so nothing is due.")


def show_statement(workspace: "Workspace", found: "list[Balance]") -> None:
    from monitor.queries.statement import AMOUNTS, totals_by_currency

    amounts = [name for name in AMOUNTS if name != "overdue" or any(row.overdue for row in found)]
    rows = [vars(row) for row in found]
    table(*titled(rows, ["programme", "currency", *amounts, "limit_left"], workspace.config.title))
    say()
    for currency, total in totals_by_currency(found).items():
        parts = ", ".join(f"{money(total[name], currency)} {name}" for name in amounts)
        say(f"Total: {parts}.")
