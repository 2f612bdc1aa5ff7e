"""The views that users query."""

from alembic import op

revision = "0002"
down_revision = "0001"

# A day whose event was merged shows the event that took it, and so on down the line.
CURRENT_EVENT = """
CASE WHEN d.event_id IS NOT NULL THEN (
    WITH RECURSIVE line (event_id, depth) AS (
        SELECT d.event_id, 0
        UNION ALL
        SELECT n.into_event, line.depth + 1
        FROM line JOIN event_notes n ON n.event_id = line.event_id
        WHERE n.into_event IS NOT NULL
    )
    SELECT event_id FROM line ORDER BY depth DESC LIMIT 1
) END
"""

DECISIONS = """
SELECT d.programme, d.day, d.outcome, d.reason, d.probability, d.threshold, d.damage_index,
    d.mean_rain_mm, d.mean_runoff_mm, d.coverage, d.source, d.preliminary, {event_id} AS event_id,
    d.agreement, d.revision, d.decided_at, d.probability_low, d.probability_high, d.decided_by
FROM decisions d
"""

IS_CURRENT = """
WHERE NOT EXISTS (
    SELECT 1 FROM decisions later
    WHERE later.programme = d.programme AND later.day = d.day AND later.revision > d.revision
)
"""

PAYOUTS = """
SELECT p.payout_id, p.programme, p.event_id, p.event_start, p.day, p.kind, {major} AS amount,
    p.currency, p.agreement, a.backdated, p.created_at,
    (
        SELECT CASE WHEN n.kind = 'overturned' THEN n.created_at END
        FROM event_notes n WHERE n.payout_id = p.payout_id ORDER BY n.seq DESC LIMIT 1
    ) AS overturned_at,
    p.amount AS amount_minor, p.policy_year
FROM payouts p JOIN agreements a ON a.agreement = p.agreement
"""

EVENTS = """
SELECT programme, event_id, kind, day, {major} AS amount, currency, into_event, held_until,
    payout_id, reason, agreement, created_at, seq
FROM event_notes
"""

AGREEMENTS = """
SELECT a.programme, a.agreement, a.in_force_from, a.cover_end, a.backdated, a.agreed_by,
    a.agreed_at, e.last_day AS ended_on, e.ended_by, e.reason AS end_reason, a.terms, a.seq
FROM agreements a LEFT JOIN endings e ON e.seq = (
    SELECT x.seq FROM endings x
    WHERE x.programme = a.programme AND x.seq > a.seq AND x.last_day < a.cover_end
    ORDER BY x.last_day LIMIT 1
)
"""

ALERTS = """
SELECT a.alert_id, a.programme, a.kind, a.day, a.title, a.created_at, d.target,
    COALESCE(d.state, 'no_target') AS state, COALESCE(d.attempts, 0) AS attempts, d.sent_at,
    d.problem
FROM alerts a LEFT JOIN deliveries d ON d.alert = a.id
"""

RAIN = """
SELECT g.programme, g.source, r.day, r.version, r.preliminary, r.cell_mean AS cell_mean_mm,
    r.missing_cells, r.address, r.checksum, r.arrived_at
FROM regions g JOIN rain r ON r.series = g.series
"""

VERIFICATIONS = """
SELECT v.programme, v.computed_at, s.sample, s.from_day, s.through_day, s.hits, s.false_alarms,
    s.misses, s.correct_rejections, s.auc, s.brier_skill, s.edi, s.insured_value, s.manager_value,
    s.threshold, v.id AS verification_id
FROM verifications v JOIN verification_scores s ON s.verification = v.id
"""


def upgrade() -> None:
    major = "amount * 1.0 / minor_per_major"
    if op.get_bind().dialect.name == "postgresql":
        # A quotient is sure to have only as many decimals as its operands.
        major = "round(amount * 1.0000 / minor_per_major, log(minor_per_major)::integer)"
    views = {
        "decision_history": DECISIONS.format(event_id=CURRENT_EVENT) + IS_CURRENT,
        "decision_revisions": DECISIONS.format(event_id="d.event_id"),
        "payout_history": PAYOUTS.format(major=major),
        "event_history": EVENTS.format(major=major),
        "agreement_history": AGREEMENTS,
        "alert_history": ALERTS,
        "rain_history": RAIN,
        "verification_history": VERIFICATIONS,
    }
    for name, query in views.items():
        op.execute(f"CREATE VIEW {name} AS {query}")
