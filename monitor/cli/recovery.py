"""`void`, `reconcile` and `copy`: putting right a payout or a restored store, and moving one."""

from contextlib import closing
from pathlib import Path

import click

from monitor.cli.contract import by_option, reason_option
from monitor.cli.history import warn_about_money
from monitor.cli.options import config_option, confirm, open_workspace, yes_option
from monitor.cli.output import format_option, note, progress, say, show_record
from monitor.cli.table_options import table_options
from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.phrases import count


@click.command()
@click.argument("payout_id")
@click.option(
    "--not-transferred",
    "not_transferred",
    is_flag=True,
    help="Confirm that the money was not sent.",
)
@by_option
@reason_option
@yes_option
@format_option
@config_option
def void(payout_id: str, not_transferred: bool, by: str, reason: str, yes: bool, form: str) -> None:
    """Cancel a payout that corrected rain or a determination has overturned.

    It adds a reversal to the ledger, and the amount returns to the annual limit.
    """
    from monitor.ledger.typed_text import signature
    from monitor.ledger.void import void_payout

    if not not_transferred:
        raise InputError(
            "Only a payout whose money has not gone can be voided. Check that with whoever pays, "
            "and then add --not-transferred."
        )
    people = signature(by, "--by"), signature(reason, "--reason")
    workspace, payout_id = open_workspace(check=False), payout_id.strip()
    rehearsed = void_payout(workspace, payout_id, *people, keep=False)
    warn_about_money(workspace, rehearsed.contract.programme)
    effects = " ".join(f"{notice.title}." for notice in rehearsed.notices)
    confirm(f"{effects} Record it? This cannot be taken back.", yes)
    settled = void_payout(workspace, payout_id, *people)
    reversal, *freed = (payout.payout_id for payout in settled.payouts)
    record = {
        "programme": settled.contract.programme,
        "payout_id": payout_id,
        "reversal_id": reversal,
        "payout_ids": freed,
        "ledger_head": settled.ledger_head,
    }
    lines = [f"{notice.title}." for notice in settled.notices]
    show_record(record, form, lambda: say("\n".join([*lines, "The next cycle sends the alerts."])))


@click.command()
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--start-afresh", is_flag=True, help="Set the witness aside. Past floods can then pay again."
)
@click.option("--dry-run", is_flag=True, help="Show what would be entered, and enter nothing.")
@yes_option
@format_option
@config_option
@table_options
def reconcile(
    table_settings: TableSettings,
    files: tuple[Path, ...],
    start_afresh: bool,
    dry_run: bool,
    yes: bool,
    form: str,
) -> None:
    """After a restore, re-enter the payouts and other ledger rows that the backup lacks.

    They come from the witness, a file that is kept outside the database. If that was lost too,
    give FILES: the receiver's saved alerts as JSON, or the output of
    `monitor payouts NAME --format csv`.
    """
    from monitor.ledger.payout_lists import read_lists
    from monitor.ledger.reconcile import reconcile as enter

    if start_afresh:
        if files or dry_run:
            raise InputError("--start-afresh enters nothing. Give it alone.")
        _start_afresh(yes, form)
        return
    workspace, listed = open_workspace(check=False), read_lists(list(files), table_settings)
    done = enter(workspace, listed, keep=False)
    lines = [f"{row['programme']}: {row['kind']} {row['what']}" for row in done.entered]
    lines += [f"{title}." for title in done.consequences]
    for warning in done.warnings:
        note(f"Warning: {warning}")
    if not dry_run:
        if done.entered:
            confirm("\n".join([*lines, "Enter these? This cannot be taken back."]), yes)
        done = enter(workspace, listed)
    if not done.entered:
        verdict = "The store has lost nothing that the witness or the lists know."
    elif dry_run:
        verdict = "This was a dry run. Nothing is entered."
    else:
        verdict = f"Entered {count(len(done.entered), 'row')}. Payouts go on from the next cycle."
    show_record(vars(done), form, lambda: say("\n".join([*lines, verdict])))


def _start_afresh(yes: bool, form: str) -> None:
    from monitor.ledger import witness, witness_file

    workspace = open_workspace(check=False)
    path, known = workspace.config.witness, witness.read(workspace)
    if known is None:
        raise InputError(f"There is no witness at {path}, so nothing to set aside.")
    payouts = count(len(known.payouts), "payout")
    confirm(f"The witness knows of {payouts}, which could then be paid again. Set it aside?", yes)
    aside = witness_file.set_aside(path, workspace.now())
    text = f"The witness, with {payouts}, is now {aside}. A new one will be begun."
    show_record({"set_aside": aside}, form, lambda: say(text))


@click.command()
@click.argument("database")
@click.option(
    "--again", is_flag=True, help="Copy a store that was moved before, to replace a lost copy."
)
@yes_option
@format_option
@config_option
def copy(database: str, again: bool, yes: bool, form: str) -> None:
    """Move the whole store to an empty DATABASE, with the same ledger head.

    DATABASE is an address, such as postgresql://monitor@HOST/monitor or sqlite:///new.db.
    Afterwards the old store can only be read, so that the two cannot both pay a flood.
    """
    from monitor.ledger import witness
    from monitor.store import Store, moving

    workspace = open_workspace(check=False)
    source = workspace.store
    witness.require_its_store(workspace)
    with closing(Store(database, workspace.config.folder, setting="DATABASE")) as target:
        moving.check(source, target, again=again)
        question = f"Move the store {source} to {target}? The old one can then only be read."
        if again:
            question = "If the earlier copy is still in use, a flood could be paid twice. Go on?"
        confirm(question, yes)
        with progress("Rows copied") as report:
            rows, head = moving.move(source, target, workspace.now(), again=again, report=report)
    lines = [
        f"Copied {count(rows, 'row')} to {target}. The ledger's head is {head}.",
        f"The old store, {source}, can now only be read.",
        "Set database, or MONITOR_DATABASE, to the new address. Keep the witness and the key.",
    ]
    if again:
        lines.append("The copy lacks whatever came after the first move. Run: monitor reconcile")
    lines.append("Then run `monitor audit`, and restart every daemon.")
    record = {"database": str(target), "rows": rows, "ledger_head": head}
    show_record(record, form, lambda: say("\n".join(lines)))
