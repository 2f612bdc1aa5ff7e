"""`verify` for a season cover."""

from monitor.analysis.bad_seasons import SeasonCheck
from monitor.cli.output import Row, say, show_record, show_rows, table
from monitor.jsonable import jsonable


def show_check(title: str, found: SeasonCheck, form: str) -> None:
    rows = [{"programme": found.programme, **vars(season)} for season in found.seasons]

    def as_text() -> None:
        say(f"{title}: {found.summary}\n")
        columns = ["season", "result", "payout"] + ["note"] * any(row["note"] for row in rows)
        table([row for row in rows if row["bad"] or row["payout"]], columns)
        say("".join(f"\n{line}" for line in found.notes))

    if form == "csv":
        show_rows(rows, form)
    else:
        show_record(jsonable(found) | {"verdict": "untested"}, form, as_text)


def brief(found: SeasonCheck) -> Row:
    """Its row in `verify --all`."""
    return {
        "programme": found.programme,
        "verdict": "untested",
        "bad_seasons_paid": len(found.bad_seasons_paid),
        "bad_seasons_missed": len(found.bad_seasons_missed),
        "other_seasons_paid": len(found.other_seasons_paid),
    }
