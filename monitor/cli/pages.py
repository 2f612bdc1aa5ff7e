"""`serve` and `report`."""

from contextlib import suppress
from pathlib import Path

import click

from monitor import logs
from monitor.cli.options import config_option, open_workspace


@click.command()
@click.option("--host", help="The address to listen on.  [default: as in [web], else 127.0.0.1]")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    help="0 takes a free one.  [default: as in [web], else 8000]",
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
@click.argument("name")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write.  [default: report-NAME.html]",
)
@config_option
def report(name: str, output: Path | None) -> None:
    """Write a programme's terms, fit, verification, price and history as one HTML file."""
    from monitor.web.report import write_report

    output = output or Path(f"report-{name}.html")
    write_report(open_workspace(check=False), name, output)
    click.echo(output)
