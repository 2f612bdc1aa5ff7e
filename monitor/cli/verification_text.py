"""A stored verification as a calculation agent reads it: floods and the verdict first."""

from collections.abc import Iterator

from monitor.cli.output import Row, say, table
from monitor.config.file import Config
from monitor.config.toml_quoting import heading
from monitor.phrases import as_level, count, listed, percent, typed

_LABELS = {"out_of_sample": "out of sample", "baseline": "baseline", "in_sample": "in sample"}
_COUNTS = ("hits", "false_alarms", "misses", "correct_rejections")
_MEASURES = {
    "auc": "AUC",
    "brier_skill": "Brier skill",
    "edi": "EDI",
    "hit_rate": "hit rate",
    "false_alarm_rate": "false alarm rate",
    "false_alarm_ratio": "false alarm ratio",
    "bias": "bias",
}
_TALLIES = {
    "floods_paid": "paid",
    "floods_missed": "missed",
    "payouts_with_no_flood": "for no flood",
    "median_days_to_payout": "days to pay",
    "return_period_years": "years between",
}
_ORIGINS = {"file": "as configured", "fit": "newest fit", "agreement": "as agreed"}


def show_verification(config: Config, result: Row, *, details: bool, thresholds: bool) -> None:
    """One screen, unless either of the flags is set."""
    from monitor.verification.verdict import stored_verdict

    model, scored = result["model"], result["in_sample"]
    threshold = as_level(float(f"{result['threshold']:.7g}"), result["index_unit"])
    pool = f", pooled with {listed(model['pool'])}" if model["pool"] else ""
    title, label = config.title(result["programme"]), config.label(result["source"])
    say(
        f"{title}: {model['form']} ({_ORIGINS[model['from']]}{pool}) on "
        f"{label}, threshold {threshold}, {scored['from_day']} to "
        f"{scored['through_day']}.\n"
    )
    verdict = stored_verdict(result)
    say(f"{verdict.record}\nVerdict: {verdict.name}. {verdict.reason}")
    say("It pays for rain of:\n" + "\n".join(f"- {line}" for line in result["what_pays"].values()))
    _section(f"By event. {_years_counted(result)}", list(_event_rows(result)))
    say("")
    if details or thresholds:
        _show_details(result)
    else:
        _show_summary(result)
    if thresholds:
        where = _LABELS[_headline(result)]
        _section(f"By day at every threshold, {where}", _rounded(threshold_rows(result)))
        _section(f"By event at every threshold, {_LABELS[_adviser(result)]}", _paid_rows(result))
    say(f"\n{_next_step(result)}")


def _years_counted(result: Row) -> str:
    if years := result["appraisals"]["in_sample"]["events"]["complete_years"]:
        whole = count(len(years), "complete year")
        return f"Yearly figures are of the catalogue's {whole}; price uses all stored years."
    return "Yearly figures are scaled from part-years; price uses complete years only."


def _show_summary(result: Row) -> None:
    for finding in result["summary"]:
        say(f"- {finding}")
    if (agreed := result["agreed"]) and agreed["departed"]:
        say(f"- The agreed model is not behaving as expected since {agreed['since']}.")
    say("- --details gives every finding, score and flood, and the utility.")


def _show_details(result: Row) -> None:
    for finding in result["findings"][1:]:  # The first is the verdict.
        say(f"- {finding}")
    _section("By day, with 90 % intervals", list(_daily_rows(result)))
    _show_floods(result)
    _show_utility(result)
    if agreed := result["agreed"]:
        say(f"\nThe agreed model since {agreed['since']}")
        for finding in agreed["findings"]:
            say(f"- {finding}")


def threshold_rows(result: Row) -> list[Row]:
    return _rows(result[_headline(result)]["by_threshold"])


def _headline(result: Row) -> str:
    return "out_of_sample" if result["out_of_sample"] else "in_sample"


def _adviser(result: Row) -> str:
    """The sample that the recommendation comes from."""
    return "in_sample" if result["origin"] == "given" else _headline(result)


def _section(heading: str, rows: list[Row]) -> None:
    if rows:
        say(f"\n{heading}")
        table(rows)


def _rows(columns: Row) -> list[Row]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _rounded(rows: list[Row]) -> list[Row]:
    return [{key: _round(value) for key, value in row.items()} for row in rows]


def _round(value: object) -> object:
    if not isinstance(value, float):
        return value
    return round(value) if abs(value) >= 1000 else round(value, 3)


def _daily_rows(result: Row) -> Iterator[Row]:
    columns = {label: result[key] for key, label in _LABELS.items()}
    columns["agreed"] = result["agreed"] and result["agreed"]["scores"]
    columns["plain rain"] = result["rain_trigger"]
    columns = {label: scores for label, scores in columns.items() if scores}
    for key, measure in _MEASURES.items():
        yield {"": measure} | {label: _score(scores, key) for label, scores in columns.items()}
    for key in _COUNTS:
        counts = {label: f"{scores[key]:,}" for label, scores in columns.items()}
        yield {"": key.replace("_", " ")} | counts


def _score(scores: Row, key: str) -> str | None:
    value, interval = scores.get(key), scores.get("intervals", {}).get(key)
    if value is None:
        return None
    return f"{value:.3f}" + (f" ({interval[0]:.3f} to {interval[1]:.3f})" if interval else "")


def _event_rows(result: Row) -> Iterator[Row]:
    parts = {label: result["appraisals"].get(key) for key, label in _LABELS.items()}
    if advice := result["recommendation"]:
        parts[f"{_LABELS[_adviser(result)]} at {advice['threshold']:g}"] = advice
    parts |= {"agreed": result["agreed"], "plain rain": result["rain_trigger"]}
    for label, part in parts.items():
        if events := part and part["events"]:
            row = {column: _round(events[key]) for key, column in _TALLIES.items()}
            if events["loss_share_paid"] is not None:
                row["loss in paid floods"] = percent(events["loss_share_paid"], 0)
            if events["currency"]:
                row[f"{events['currency']} a year"] = _round(events["mean_yearly_payout"])
            yield {"": label} | row


def _show_floods(result: Row) -> None:
    events = result["appraisals"]["in_sample"]["events"]
    rows: list[Row] = [
        {key: flood[key] for key in ("start", "end")}
        | {"outcome": flood["outcome"].replace("_", " "), "note": flood["note"]}
        for flood in events["floods"]
        if flood["outcome"] != "paid"
    ]
    _section("Floods that the trigger as it stands would not have paid in full", rows)


def _show_utility(result: Row) -> None:
    sample = _adviser(result)
    appraisal = result["appraisals"][sample]
    headings = {
        "event_utility": "Utility by event under the cover's terms, {} a year, {}",
        "daily_utility": "The paper's daily utility, {} a day, {}. It pays in full on every "
        "trigger day, which the cover does not",
    }
    for key, title in headings.items():
        if utility := appraisal[key]:
            rows: list[Row] = [
                {"party": name} | {k: v for k, v in party.items() if k != "values"}
                for name, party in utility["parties"].items()
            ]
            _section(title.format(appraisal["events"]["currency"], _LABELS[sample]), _rounded(rows))
            ranges = (
                f"{low:g}" + f" to {high:g}" * (high > low) for low, high in utility["all_gain"]
            )
            say(
                f"Best threshold for the sum: {utility['best_for_sum']:g}. "
                f"Everybody gains at: {', '.join(ranges) or 'no threshold'}."
            )


def _paid_rows(result: Row) -> list[Row]:
    appraisal = result["appraisals"][_adviser(result)]
    parties = appraisal["event_utility"]["parties"] if appraisal["event_utility"] else {}
    values = {f"{name}_value": party["values"] for name, party in parties.items()}
    return _rounded(_rows(appraisal["by_threshold"] | values))


def _next_step(result: Row) -> str:
    name, where = typed(result["programme"]), heading(result["programme"])
    if result["verdict"] == "no skill":
        can_select = result["origin"] in ("fitted", "given")
        other = f", or try: monitor fit {name} --select" if can_select else ""
        return f"Next, check the catalogue's dates and the region, add years{other}"
    if not result["threshold_given"]:
        return f"Next, set threshold under [{where}], and run: monitor verify {name}"
    if result["verdict"] == "weak":
        return f"Next, before you agree, compare thresholds: monitor verify {name} --thresholds"
    return f"Next, see the terms: monitor agree {name} --dry-run"
