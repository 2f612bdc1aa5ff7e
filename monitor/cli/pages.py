"""`serve` and `report`."""

from contextlib import suppress
from pathlib import Path

import click

from monitor import logs
from monitor.cli.options import Sweep, chosen, config_option, name_or_all, open_workspace
from monitor.errors import InputError


@click.command()
@click.option("--host", help="The address to listen on.  [default: as in [web], else 127.0.0.1]")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    help="0 picks a free port.  [default: as in [web], else 8000]",
)
@config_option
def serve(host: str | None, port: int | None) -> None:
    """Serve the pages, the API and the metrics until Ctrl-C. Nothing is decided or changed.

    Any address but loopback needs a token: set token_env or token_file under [web].
    """
    from monitor.config.section import parse
    from monitor.config.service import WebSettings
    from monitor.web.listening import listening

    workspace = open_workspace(check=False)
    settings = (workspace.config.settings.web or WebSettings()).model_dump()
    settings |= {
        key: value for key, value in {"host": host, "port": port}.items() if value is not None
    }
    wanted = listening(parse(WebSettings, settings, where="web", folder=workspace.config.folder))

    from monitor.web import server

    logs.configure()
    with suppress(KeyboardInterrupt):
        server.serve(workspace, wanted)


@click.command()
@name_or_all
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="The file to write; with --all, the folder.  [default: report-NAME.html]",
)
@click.option(
    "--for",
    "reader",
    type=click.Choice(["insurer", "insured"], case_sensitive=False),
    default="insurer",
    show_default=True,
    help="The insured's copy leaves out the insurer's margin and gain.",
)
@config_option
def report(name: str | None, every: bool, output: Path | None, reader: str) -> None:
    """Write a programme's terms, fit, verification, price and history as one HTML file."""
    from monitor.web.report import file_name, write_report

    workspace, for_insured = open_workspace(check=False), reader == "insured"
    if name is not None and not every:
        if output and output.is_dir():
            raise InputError(f"-o {output} is a folder. Name a file in it.")
        output = output or Path(file_name(name, for_insured=for_insured))
        write_report(workspace, name, output, for_insured=for_insured)
        click.echo(output)
        return
    sweep, folder = Sweep(chosen(workspace, name, every)), output or Path()
    if folder.is_file():
        raise InputError(f"-o {folder} is a file, and --all writes many. Name a folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for one in sweep.names:
        with sweep.attempt(one):
            path = folder / file_name(one, for_insured=for_insured)
            write_report(workspace, one, path, for_insured=for_insured)
            click.echo(path)
    sweep.sum_up("reported on")
