"""`init` and `check`."""

import os
import shlex
import textwrap
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from monitor.cli.options import check_span, config_option, span_options
from monitor.cli.output import format_option, note, progress, say, show_rows
from monitor.clock import system_clock
from monitor.config.toml_quoting import heading
from monitor.errors import InputError, MonitorError
from monitor.phrases import count, listed, typed

if TYPE_CHECKING:
    from monitor.onboarding.check import Finding

_LABELS = {"ok": "ok", "warning": "warning", "failed": "FAILED", "bad_input": "WRONG"}
_SOUND_NAMES_A_PART = 5
_OTHER_LINES_A_PART = 25


@click.command()
@click.option("--region", metavar="FILE|W,S,E,N", help="A boundary file, or a box in degrees.")
@click.option("--feature", metavar="PROPERTY=VALUE", help="The part of the boundary file to use.")
@click.option(
    "--source",
    "kind",
    metavar="KIND",
    help="cmorph, chirps, imerg, open-meteo or files.  [default: cmorph; with --rain, files]",
)
@click.option("--product", help="The provider's product, such as 8km.")
@click.option(
    "--mirror", metavar="URL", help="A mirror to download from, in place of the provider."
)
@click.option("--rain", metavar="PATH", help="Your own rain: a file, a folder or a quoted glob.")
@click.option(
    "--catalogue",
    metavar="FILE",
    help="A list of past losses. It must be complete between --from and --through.",
)
@span_options
@click.option("--country", help="The country to take from a global catalogue.")
@click.option(
    "--return-period",
    "years",
    type=float,
    metavar="YEARS",
    help="Write a cover that needs no list of floods, and pays about once in so many years.",
)
@click.option(
    "--peril",
    type=click.Choice(["flood", "drought"], case_sensitive=False),
    default="flood",
    show_default=True,
    help="With drought, write a cover that pays on a season's phases.",
)
@click.option("--for-each", metavar="PROPERTY", help="A programme for each feature of the region.")
@click.option("--name", help="The programme's name.  [default: after the region]")
@config_option
def init(
    region: str | None,
    feature: str | None,
    kind: str | None,
    product: str | None,
    mirror: str | None,
    rain: str | None,
    catalogue: str | None,
    first: date | None,
    last: date | None,
    country: str | None,
    years: float | None,
    peril: str,
    for_each: str | None,
    name: str | None,
) -> None:
    """Write a configuration file for a region and a source, offline. It overwrites nothing.

    \b
    monitor init --region jamaica.geojson --source cmorph --catalogue floods.csv
    monitor init --region=-78.4,17.7,-76.2,18.55 --rain "rain/*.nc"
    monitor init --region districts.geojson --for-each name --rain rain --return-period 5
    monitor init --region district.geojson --source chirps --peril drought
    """
    from monitor.onboarding.starter import Wishes, write_starter

    check_span(first, last)
    kind = (kind or ("files" if rain else "cmorph")).strip().lower()
    if rain and kind != "files":
        raise InputError(f"--rain is for your own files. Leave out it or --source {kind}.")
    if (first or last or country) and not catalogue:
        raise InputError("--from, --through and --country describe a catalogue. Add --catalogue.")
    if years is not None and not 1 < years <= 1000:
        raise InputError(f"--return-period {years:g}: give more than 1 year, as in 5.")
    if years and peril == "drought":
        raise InputError("A drought cover pays by its phases. Leave out --return-period.")
    wishes = Wishes(
        name=name,
        region=_region(region) if region else None,
        feature=_feature(feature) if feature else None,
        kind=kind,
        product=product,
        mirror=mirror,
        rain=Path(rain).expanduser() if rain else None,
        catalogue=Path(catalogue).expanduser() if catalogue else None,
        country=country,
        first=first,
        last=last,
        return_period_years=years,
        for_each=for_each,
        peril=peril,
    )
    path = _file()
    starter = write_starter(path, wishes, system_clock().date())
    cells = f", with {count(starter.cells, 'cell')}" if starter.cells else ""
    declared = f"Its programme is {starter.programme}"
    if for_each:
        declared = f"It has {count(starter.members, 'programme')}, named {starter.programme}-..."
    say(f"Wrote {path}. {declared}{cells}.")
    if starter.by_area:
        say('No centre of a cell is in the region, so it has cells = "area".')
    if starter.to_do:
        say("\nFirst:\n" + "\n".join(textwrap.indent(line, "  ") for line in starter.to_do))
    fitted = peril == "flood" and not years
    _show_next("--all" if for_each else typed(starter.programme), first, fitted=fitted)


def _file() -> Path:
    from monitor.config.file import config_path

    return config_path(click.get_current_context().meta.get("config"))


def _region(text: str) -> Path | tuple[float, ...]:
    try:
        numbers = tuple(map(float, text.strip("[]() ").replace(",", " ").split()))
    except ValueError:
        numbers = ()
    return numbers if numbers and not Path(text).exists() else Path(text).expanduser()


def _feature(text: str) -> dict[str, str]:
    name, _, value = map(str.strip, text.partition("="))
    if not (name and value):
        raise InputError("--feature takes a property and its value, as in --feature name=Portland")
    return {name: value}


def _show_next(name: str, first: date | None, *, fitted: bool) -> None:
    given = click.get_current_context().meta.get("config")
    monitor = f"monitor -c {shlex.quote(os.fspath(given))}" if given else "monitor"
    since = f" --from {first}" if first else ""
    say("\nNext:")
    if not fitted:
        for command in (f"backfill {name}", f"price {name}", f"agree {name}", "run"):
            say(f"  {monitor} {command}")
        return
    for command in ("check", f"backfill {name}{since}", f"fit {name} --select", f"verify {name}"):
        say(f"  {monitor} {command}")
    say("Then fill in the threshold, the cover and an alert target, and:")
    say(f"  {monitor} agree {name}\n  {monitor} run")


@click.command()
@click.option("--send", is_flag=True, help="Also deliver a test message to each alert target.")
@click.option("--all-providers", is_flag=True, help="Also try each provider that is not declared.")
@click.option(
    "--mirror", metavar="URL", help="With --all-providers: a mirror to use in their place."
)
@format_option
@config_option
def check(send: bool, all_providers: bool, mirror: str | None, form: str) -> None:
    """Test the configuration file, the store, the sources, programmes and alert targets.

    It changes nothing. It exits 2 for bad input, and 1 if something cannot be reached.
    """
    from monitor.onboarding.check import check, other_providers
    from monitor.web.listening import listening

    if mirror and not all_providers:
        raise InputError(
            "--mirror goes with --all-providers. For a source, set mirror under [sources.NAME]."
        )
    found = []
    with progress("Checks") as report:
        if _file().exists() or not all_providers:
            found += check(_file(), listening, send=send, strict=all_providers, report=report)
        if all_providers:
            found += other_providers(_file(), mirror, report)
    if form == "table":
        _show_findings(found)
    else:
        show_rows([vars(finding) for finding in found], form)
    results = [finding.result for finding in found]
    if problems := results.count("bad_input") + results.count("failed"):
        error = InputError if "bad_input" in results else MonitorError
        raise error(f"Found {count(problems, 'problem')}. Fix and check again.")
    warnings = results.count("warning")
    note(f"No problem found{', with ' + count(warnings, 'warning') if warnings else ''}.")


def _show_findings(found: "list[Finding]") -> None:
    """Programmes with the same complaint share a line."""
    parts: dict[str, dict[str, dict[str, list[Finding]]]] = {}
    for one in found:
        complaint = one.message.replace(f"[{heading(one.name)}", "")
        by_result = parts.setdefault(one.part, {})
        by_result.setdefault(one.result, {}).setdefault(complaint, []).append(one)
    for part, by_result in parts.items():
        for result in filter(by_result.__contains__, _LABELS):
            _show_groups(f"{_LABELS[result]:<7}  {part:<9}  ", list(by_result[result].values()))


def _show_groups(margin: str, groups: "list[list[Finding]]") -> None:
    if (
        groups[0][0].result == "ok"
        and len({group[0].name for group in groups}) > _SOUND_NAMES_A_PART
    ):
        say(f"{margin}{listed(dict.fromkeys(one.name for group in groups for one in group), 3)}")
        return
    for group in groups[:_OTHER_LINES_A_PART]:
        text = f"{listed((one.name for one in group), 3)}: {group[0].message}"
        say(margin + text.replace("\n", "\n" + " " * len(margin)))
    if unseen := sum(map(len, groups[_OTHER_LINES_A_PART:])):
        say(f"{margin}{unseen:,} more. --format csv lists them.")
