"""`agree`, `end` and `determine`: the commands by which people write to the ledger."""

import getpass
from datetime import date
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING

import click

from monitor.cli.options import (
    DAY,
    Sweep,
    chosen,
    config_option,
    confirm,
    name_or_all,
    open_workspace,
    yes_option,
)
from monitor.cli.output import (
    Row,
    format_option,
    note,
    pairs,
    progress,
    say,
    show_record,
    show_rows,
    table,
)
from monitor.errors import InputError
from monitor.phrases import count, listed, totals, typed

if TYPE_CHECKING:
    from monitor.ledger.agree import Proposal
    from monitor.ledger.record import Settled
    from monitor.settlement import Outcome
    from monitor.settlement.agreement import Agreement
    from monitor.workspace import Workspace

by_option = click.option("--by", required=True, help="Who decided.")
reason_option = click.option(
    "--reason", required=True, help="The reason, which is kept in the ledger."
)


@click.command()
@name_or_all
@click.option("--by", help="Who agrees.  [default: the login name]")
@click.option("--dry-run", is_flag=True, help="Show the terms without agreeing them.")
@yes_option
@format_option
@config_option
def agree(
    name: str | None, every: bool, by: str | None, dry_run: bool, yes: bool, form: str
) -> None:
    """Show the terms and any payouts that would fall due at once, then freeze them.

    Only agreed terms can lead to a payout. To renew or change a cover, edit the configuration
    file and agree again.
    """
    from monitor.ledger import witness
    from monitor.ledger.agree import freeze, propose
    from monitor.ledger.safekeeping import agreement_key, keep_safe, record_old_readings
    from monitor.ledger.typed_text import signature

    workspace = open_workspace()
    names, by = chosen(workspace, name, every), signature(_login() if by is None else by, "--by")
    witness.require_its_store(workspace)
    record_old_readings(workspace)
    if every:
        _agree_all(workspace, Sweep(names), by, dry_run, yes, form)
        return
    proposal = propose(workspace, names[0], by)
    key = agreement_key(workspace, make=not dry_run)
    if form == "table":
        _show(workspace, proposal, key)
    for warning in proposal.warnings:
        note(f"Warning: {warning}")
    made = None
    if proposal.already_agreed:
        verdict = f"These terms are already agreed, as {proposal.agreement.hash}. Nothing changed."
    elif dry_run:
        verdict = "This was a dry run. Nothing is agreed."
    else:
        confirm("Freeze these terms? An agreement cannot be taken back.", yes)
        made = freeze(workspace, proposal)
        keep_safe(workspace)
        verdict = f"Agreed by {by}, as {made.hash}.\nDays are decided by: monitor run"
    show_record(_record(proposal, made, key), form, lambda: say(f"\n{verdict}"))


def _agree_all(
    workspace: "Workspace",
    sweep: Sweep,
    by: str,
    dry_run: bool,
    yes: bool,
    form: str,
) -> None:
    from monitor.ledger.agree import freeze, propose
    from monitor.ledger.overlaps import Ground
    from monitor.ledger.safekeeping import agreement_key, keep_safe

    proposals: dict[str, Proposal] = {}
    ground = Ground(workspace)
    with progress("Programmes") as report:
        for done, name in enumerate(sweep.names):
            report(done, len(sweep.names))
            with sweep.attempt(name):
                proposals[name] = propose(workspace, name, by, ground)
    warned: dict[str, list[str]] = {}
    for name, proposal in proposals.items():
        for warning in proposal.warnings:
            warned.setdefault(warning, []).append(name)
    for warning, names in warned.items():
        note(f"Warning for {listed(names, 3)}: {warning}")
    fresh = [name for name, proposal in proposals.items() if not proposal.already_agreed]
    due = [row for proposal in proposals.values() for row in proposal.payouts_due]
    note(f"{count(len(fresh), 'new agreement')}. {_due_at_once(due)}")
    made = {}
    if fresh and not dry_run:
        confirm("Freeze them all? An agreement cannot be taken back.", yes)
        for name in fresh:
            with sweep.attempt(name):
                made[name] = freeze(workspace, proposals[name])
        keep_safe(workspace)
    key = agreement_key(workspace, make=False)
    rows = [_record(proposal, made.get(name), key) for name, proposal in proposals.items()]
    if form != "json":
        rows = [
            {
                **row,
                "changes": [one["term"] for one in row["changes"]],
                "payouts_due": len(row["payouts_due"]),
            }
            for row in rows
        ]
    columns = ["programme", "in_force_from", "changes", "payouts_due", "agreement", "verdict"]
    show_rows(rows, form, [*columns, "threshold", "index_unit"])
    sweep.sum_up("checked" if dry_run else "agreed")


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        raise InputError("This user has no login name. Say who agrees with --by.") from None


def _due_at_once(payouts: list[dict[str, object]]) -> str:
    if not payouts:
        return "No payout would fall due at once."
    return f"{count(len(payouts), 'payout')} would fall due at once: {totals(payouts)} in all."


def _show(workspace: "Workspace", proposal: "Proposal", key: str | None) -> None:
    from monitor.settlement.term_sheet import term_sheet

    agreement = proposal.agreement
    name, title = agreement.programme, workspace.config.title(agreement.programme)
    called = name if title == name else f"{title} ({name})"
    say(f"Terms of {called}, in force from {agreement.in_force_from}\n")
    pairs(term_sheet(agreement, key))
    for basis in agreement.bases:
        label = workspace.config.label(basis.cells.source)
        say(f"\nHow the {basis.index.noun} is worked out on {label}")
        say("\n".join(f"  {line}" for line in basis.index.describe()))
    if proposal.verdict.line not in proposal.warnings:
        say(f"\n{proposal.verdict.line}")
    if proposal.climate:
        say(f"\nThe rain so far\n  {proposal.climate}")
    if proposal.changes:
        say("\nWhat changes")
        table(proposal.changes)
    if not proposal.already_agreed:
        say(f"\n{_due_at_once(proposal.payouts_due)}")
        table(proposal.payouts_due)


def _record(proposal: "Proposal", made: "Agreement | None", key: str | None) -> Row:
    from monitor.settlement.term_sheet import term_sheet

    agreement = made or proposal.agreement
    return {
        "programme": agreement.programme,
        "agreement": agreement.hash if made or proposal.already_agreed else None,
        "already_agreed": proposal.already_agreed,
        "in_force_from": agreement.in_force_from,
        "backdated": agreement.backdated,
        "agreed_by": agreement.agreed_by,
        "terms": term_sheet(agreement, key),
        "threshold": agreement.primary.schedule.threshold,
        "index_unit": agreement.primary.index.unit,
        "parameters": agreement.primary.index.parameters(),
        "changes": proposal.changes,
        "payouts_due": proposal.payouts_due,
        "warnings": proposal.warnings,
        "verdict": proposal.verdict.name,
        "climate": proposal.climate,
    }


@click.command()
@click.argument("name")
@click.option(
    "--on", "last_day", type=DAY, required=True, help="The last day that is still covered."
)
@by_option
@reason_option
@yes_option
@format_option
@config_option
def end(name: str, last_day: date, by: str, reason: str, yes: bool, form: str) -> None:
    """End a cover early, with any renewal already agreed. Its payouts stand."""
    from monitor.ledger.ending import end_cover

    workspace = open_workspace(check=False)
    warnings = end_cover(workspace, name, last_day, by, reason, keep=False)
    for warning in warnings:
        note(f"Warning: {warning}")
    confirm(f"End the cover of {name} after {last_day}? This cannot be taken back.", yes)
    end_cover(workspace, name, last_day, by, reason)
    title = workspace.config.title(name)
    text = (
        f"The last covered day of {title} is {last_day}. Late rain for covered days still counts."
    )
    show_record(
        {"programme": name, "ended_on": last_day, "warnings": warnings}, form, lambda: say(text)
    )


def _money(_: click.Context, __: click.Parameter, text: str | None) -> Decimal | None:
    if text is None:
        return None
    try:
        if (amount := Decimal(text)).is_finite() and amount.adjusted() < 20:
            return amount
    except InvalidOperation:
        pass
    raise click.BadParameter("give a number in major units, with no commas: 250000 or 250000.50.")


@click.command()
@click.argument("name")
@click.argument("day", type=DAY)
@click.option(
    "--outcome",
    type=click.Choice(["trigger", "no_trigger"]),
    required=True,
    help="The outcome to record for the day.",
)
@click.option(
    "--amount",
    callback=_money,
    help="The day's amount, in major units of its event's currency. The event is due this, "
    "less its earlier payouts.",
)
@by_option
@reason_option
@yes_option
@format_option
@config_option
def determine(
    name: str,
    day: date,
    outcome: "Outcome",
    amount: Decimal | None,
    by: str,
    reason: str,
    yes: bool,
    form: str,
) -> None:
    """Record a day's outcome as decided by people: for data that never came, or a dispute.

    It stands until the day is determined again. Events, holds and the annual limit still apply.
    """
    from monitor.ledger.determine import determine as record_it
    from monitor.ledger.typed_text import signature
    from monitor.settlement.determination import Determination

    decided = Determination(outcome, amount, signature(by, "--by"), signature(reason, "--reason"))
    arguments = (open_workspace(check=False), name, day, decided)
    effects = " ".join(_effects(record_it(*arguments, keep=False)))
    confirm(f"{effects} Record it? This cannot be taken back.", yes)
    settled = record_it(*arguments)
    record = {"programme": name, "day": day, "outcome": outcome, "ledger_head": settled.ledger_head}
    record["payout_ids"] = [payout.payout_id for payout in settled.payouts]
    lines = [f"Recorded {day} as {outcome}.", *_effects(settled)]
    lines.append(f"The next cycle sends any alert. Details: monitor explain {typed(name)} {day}")
    show_record(record, form, lambda: say("\n".join(lines)))


def _effects(settled: "Settled") -> list[str]:
    lines = [f"{notice.title}." for notice in settled.notices] or ["No money moves."]
    (decision,) = settled.decisions
    if decision.read_through:
        lines.append(
            "The phase has not ended. This settles all of it, whatever its remaining days bring, "
            "until it is determined again."
        )
    if decision.manual_amount is not None and decision.amount_terms:
        cover = settled.contract.agreements[decision.amount_terms].cover
        money = cover.money(decision.manual_amount)
        lines.insert(
            0,
            f"The day's amount, in its event's currency, is {money}.",
        )
    return lines
