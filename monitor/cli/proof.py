"""`audit`, `evidence`, `replay` and `notice`."""

import json
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from monitor.cli.options import DAY, config_option, open_workspace
from monitor.cli.output import format_option, note, pairs, progress, say, show_record
from monitor.errors import InputError, MonitorError
from monitor.jsonable import jsonable
from monitor.phrases import count

if TYPE_CHECKING:
    from monitor.workspace import Workspace

_STANDARD_OUTPUT = Path("-")


@click.command()
@click.option(
    "--head",
    metavar="HASH",
    help="Also prove that this ledger_head, from an old alert, is in the chain.",
)
@format_option
@config_option
def audit(head: str | None, form: str) -> None:
    """Check the ledger's hashes, and recompute every decision and payout from the stored rain.

    Exits 1, naming the first row that differs.
    """
    from monitor.audit.chain import audit as audit_store

    with progress("Programmes") as report:
        found = audit_store(open_workspace(check=False), head, report)
    lines = ["The audit failed.", *found.problems]
    if found.passed:
        lines = [
            f"The audit passed. The chain of {count(found.ledger_rows, 'row')} is whole, and "
            f"{count(found.decisions, 'decision')} and {count(found.payouts, 'payout')} recompute.",
            f"Ledger head: {found.ledger_head}",
        ]
        if found.reconciled:
            lines.append(
                f"Of the payouts, {found.reconciled:,} were entered by `monitor reconcile`, and so "
                "are taken on trust. Compare them with the receiver's list."
            )
        if head:
            lines.append(f"The head that you gave is row {found.head_row:,} of the chain.")
    show_record(jsonable(found), form, lambda: say("\n".join(lines)))
    if not found.passed:
        raise click.exceptions.Exit(1)


@click.command()
@click.argument("name")
@click.argument("day", type=DAY)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    help="The file to write, or - for standard output.  [default: evidence-NAME-DAY.json]",
)
@click.option(
    "--workbook",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the rain and the terms to this .xlsx file, with formulas for the amount.",
)
@config_option
def evidence(name: str, day: date, output: Path | None, workbook: Path | None) -> None:
    """Write one file from which anyone can recompute a day's decision and its amount."""
    from monitor.audit.evidence import evidence as gather
    from monitor.audit.evidence import is_evidence
    from monitor.ledger.safekeeping import signing_key

    workspace = open_workspace(check=False)
    workspace.require_agreed(name)
    output = output or Path(f"evidence-{name}-{day}.json")
    _check_place(output, "an evidence file", is_evidence, "-o")
    if workbook:
        _write_workbook(workspace, name, day, workbook, output)
    key = signing_key(workspace)
    if key is None:
        note(f"Warning: the file is not signed: {workspace.config.signing_key} cannot be used.")
    _write(output, json.dumps(gather(workspace, name, day, key), indent=1) + "\n")


def _write_workbook(workspace: "Workspace", name: str, day: date, path: Path, output: Path) -> None:
    from monitor.documents.calculation import Calculation, is_calculation
    from monitor.documents.dossier import Dossier

    if path.suffix.lower() != ".xlsx":
        raise InputError(f"--workbook {path}: it is an Excel workbook, so end its name in .xlsx.")
    if path.resolve() == output.resolve():
        raise InputError(f"-o and --workbook both name {path}. Give each a file of its own.")
    _check_place(path, "one of these workbooks", is_calculation, "--workbook")
    calculation = Calculation(Dossier(workspace, name), day)
    path.write_bytes(calculation.content())
    if calculation.warnings:
        note(f"Warning: {' '.join(calculation.warnings)} The workbook says so.")
    click.echo(path, err=output == _STANDARD_OUTPUT)


def _check_place(path: Path, kind: str, is_ours: Callable[[Path], bool], flag: str) -> None:
    if path == _STANDARD_OUTPUT:
        return
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: its folder does not exist. Create it.")
    if path.is_file() and path.stat().st_size and not is_ours(path):
        raise InputError(f"{path} exists, and is not {kind}. Name another with {flag}.")


def _write(path: Path, text: str) -> None:
    if path == _STANDARD_OUTPUT:
        click.echo(text.encode(), nl=False)
    else:
        path.write_text(text, encoding="utf-8")
        click.echo(path)


@click.command()
@click.argument("payout_id")
@click.option(
    "--language",
    "tag",
    default="en",
    show_default=True,
    metavar="CODE",
    help="en, es, fr, or one that you added. Add a country, as in es-DO, for its number format.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    help="The file to write, or - for standard output.  [default: notice-PAYOUT_ID-CODE.html]",
)
@config_option
def notice(payout_id: str, tag: str, output: Path | None) -> None:
    """Write a payout's notice, as HTML that prints on one page.

    It gives the parties, the event, the rain, the terms, the amount, and how to check it. To add a
    language or correct one, put CODE.po in a folder called translations, beside the configuration
    file.
    """
    from monitor.documents.language import Language
    from monitor.documents.payout_notice import is_notice, notice_html
    from monitor.queries.money_warnings import lesser_warnings

    workspace, payout_id = open_workspace(check=False), payout_id.strip()
    language = Language(tag, workspace.config.folder / "translations")
    text = notice_html(workspace, payout_id, language)
    output = output or Path(f"notice-{payout_id}-{language.tag}.html")
    _check_place(output, "a notice", is_notice, "-o")
    for warning in [*lesser_warnings(workspace), *language.warnings]:
        note(f"Warning: {warning}")
    _write(output, text)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--key",
    metavar="FINGERPRINT",
    help="Also prove that this signing_key, from the term sheet or an alert, signed the file.",
)
@format_option
def replay(file: Path, key: str | None, form: str) -> None:
    """Recompute an evidence file's decision and amount, with no database or configuration.

    Exits 1 if anything in it does not agree.
    """
    from monitor.audit.evidence import replay as replay_file

    found = replay_file(file, key)
    record = jsonable(found)
    record = {**record.pop("result"), **record}

    def as_text() -> None:
        if found.agrees:
            label = " It rests on simulated rain." if found.simulated else ""
            say(
                f"{found.programme}, {found.day}: the decision and the amount recompute as "
                f"recorded.{label}\n{_signed(found.signing_key, checked=key is not None)}\n"
            )
            known = {name: value for name, value in found.result.items() if value is not None}
            pairs(known | {"ledger_head": found.ledger_head})

    show_record(record, form, as_text)
    if not found.agrees:
        raise MonitorError("\n".join([f"{file.name} does not replay.", *found.problems[:10]]))


def _signed(signer: str | None, *, checked: bool) -> str:
    if signer is None:
        return "Nobody signed it, so rows could have been cut from it. Ask for a signed copy."
    if checked:
        return f"It is signed by the key that you gave, {signer}."
    return (
        f"It is signed by the key {signer}. Anyone can make a key, so give --key the signing_key "
        "of your term sheet or of an alert."
    )
