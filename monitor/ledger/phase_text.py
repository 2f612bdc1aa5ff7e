"""What people are told of a season's phases."""

from datetime import date

from monitor.notices import Notice
from monitor.phrases import as_level, count, listed, typed
from monitor.settlement.agreement import Agreement
from monitor.settlement.decision import Decision
from monitor.settlement.events import Event


def measured(agreement: Agreement, day: date, value: float | None) -> str:
    """A phase's measure. With gaps, or days to come, it is the bound that earns less."""
    assert agreement.primary.season is not None
    phase, dates = agreement.primary.season.phase_of(day)
    strike = agreement.primary.schedule.on(day).threshold
    return (
        f"In the phase {phase.name}, from {dates.first} to {dates.last}, the {phase.noun} counts "
        f"as {as_level(value or 0.0, phase.unit)}, against a strike of "
        f"{as_level(strike, phase.unit)}."
    )


def about_phase(agreement: Agreement, decision: Decision, before: Decision | None) -> Notice | None:
    """That gaps leave its amount in doubt, or that rain which is not final yet would pay."""
    if not decision.is_open or decision.is_running:
        return None
    if before and before.is_open and before.reason == decision.reason:
        return None
    name, day, cover = agreement.programme, decision.day, agreement.cover
    assert agreement.primary.season is not None
    phase, dates = agreement.primary.season.phase_of(day)
    curve = agreement.primary.schedule.on(day)
    certain, possible = (
        curve.amount(decision.figures[bound] or 0.0, cover.payout)
        for bound in ("lesser", "greater")
    )
    data = {
        "day": day,
        "reason": decision.reason,
        "spans": [(dates.first, dates.last)],
        "amount_certain": cover.major(certain),
        "amount_possible": cover.major(possible),
        "currency": cover.currency,
    }
    about, details = f"{day} {decision.revision}", f"Details: monitor explain {typed(name)} {day}"
    if decision.reason == "awaiting_final":
        text = (
            f"{measured(agreement, day, decision.figures['lesser'])} This cover settles on final "
            f"rain. Expect {cover.money(certain)} if that confirms it.\n{details}"
        )
        title = f"{name}: {phase.name} would pay on rain that is not final"
        return Notice("watch", about, title, text, data, day) if certain else None
    gap_days = round((1 - decision.coverage) * dates.days)
    text = (
        f"The phase {phase.name}, from {dates.first} to {dates.last}, lacks the rain of "
        f"{count(gap_days, 'day')}. Missing is neither dry nor wet, so it earns "
        f"{cover.money(certain) if certain else 'nothing'} for now, and could earn up to "
        f"{cover.money(possible)}. Any more falls due when the rain comes. If it never will, the "
        f"parties can settle the phase with: monitor determine {typed(name)} {day}\n{details}"
    )
    title = f"{name}: missing rain leaves the amount of {phase.name} in doubt"
    return Notice("undetermined", about, title, text, data, day)


def about_dry_runs(programme: str, event: Event) -> Notice | None:
    """None unless the phase would earn less were its suspect dry days missing."""
    cover, day = event.terms.cover, event.best_day()
    if day.review is None or not day.review.dry_runs or day.manual or not cover.review_days:
        return None
    runs, sound = day.review.dry_runs, event.sound_worth(day)
    if sound >= event.amount:
        return None
    until = event.hold.held_until if event.hold else None
    lines = [
        f"The phase that began on {event.start} earns {cover.money(event.amount)}, and would earn "
        f"{cover.money(sound)} without the dry days of "
        f"{listed(f'{run.first} to {run.last}' for run in runs)}. The longest dry run in its "
        f"earlier years was {count(runs[0].longest_days, 'day')}, so these may be false zeros."
    ]
    if until:
        lines.append(
            f"{cover.money(event.reserved)} is held for review, until {until:%Y-%m-%d %H:%M} UTC. "
            "Do not pay yet. If the rain is wrong, have the source give the true values by then, "
            "or settle the phase with `monitor determine`. Blanking or removing those days does "
            "not withdraw the stored zeros. Otherwise it falls due."
        )
    else:
        lines.append("Nothing is held now. Check the rain before you transfer its payout.")
    lines.append(f"Details: monitor explain {typed(programme)} {event.start}")
    data = {
        "day": event.start,
        "reason": "dry_run",
        "event_id": event.event_id,
        "spans": [(run.first, run.last) for run in runs],
        "amount": cover.major(event.reserved if until else event.amount),
        "currency": cover.currency,
        "held_until": until,
    }
    title = "a payout is held, because" if until else "a payout rests on a dry run, and"
    # The same for as long as its review lasts, and after it, however the run grows.
    about = f"{event.event_id} {day.review.until}"
    title = f"{programme}: {title} the dry days are suspect"
    return Notice("suspect", about, title, "\n".join(lines), data, event.start)
