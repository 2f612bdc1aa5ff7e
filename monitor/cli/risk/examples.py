"""`monitor risk examples`."""

from pathlib import Path

import click

from monitor.cli import output
from monitor.shipped import shipped


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default="config")
@output.format_option
def examples(folder: Path, form: str) -> None:
    """Copy the example tables here, under ./config or FOLDER.

    A file that is already there is kept.
    """
    rows = []
    for topic in ("risk", "design"):
        (folder / topic).mkdir(parents=True, exist_ok=True)
        for source in sorted((shipped("config") / topic).glob("*.csv")):
            target = folder / topic / source.name
            if not (kept := target.exists()):
                target.write_bytes(source.read_bytes())
            about = source.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
            rows.append({"file": str(target), "status": "kept" if kept else "new", "about": about})
    output.show_rows(rows, form)
