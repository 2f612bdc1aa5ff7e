from datetime import date

import pytest

from monitor.settlement import Cover, Schedule, Terms, Tier, backtest
from tests.support.valley import WET, rain_for

TIERS = [{"above": 0.25, "share": 0.3}, {"above": 0.5, "share": 0.6}, {"above": 0.8, "share": 1}]


@pytest.mark.parametrize(
    ("probability", "triggers"),
    [(0.25, False), (0.2500000004, False), (0.2500000006, True), (float("nan"), False)],
)
def test_a_day_triggers_strictly_above_the_threshold_at_nine_decimals(probability, triggers):
    assert Schedule(0.25).triggers(probability) is triggers


@pytest.mark.parametrize(
    ("schedule", "probability", "payout", "amount"),
    [
        (Schedule(0.1, (Tier(0.25, 0.3), Tier(0.5, 1))), 0.5, 1000, 300),
        (Schedule(0.1, (Tier(0.25, 0.3),)), 0.2, 1000, 0),
        (Schedule(0.1, (Tier(0.1, 0.5),)), 0.2, 5, 3),  # half up, not to even
        (Schedule(0.1, (Tier(0.1, 0.285),)), 0.2, 100, 29),  # 28.499999999999996 in floats
        (Schedule(0.1, attachment=0.2, exhaustion=0.6), 0.3, 1000, 250),
        (Schedule(0.1, attachment=0.2, exhaustion=0.6), 0.15, 1000, 0),
        (Schedule(0.1, attachment=0.2, exhaustion=0.6), 0.9, 10**16 + 1, 10**16 + 1),
    ],
)
def test_a_trigger_days_amount(schedule, probability, payout, amount):
    assert schedule.amount(probability, payout) == amount


@pytest.mark.parametrize(("between", "events"), [(3, 1), (4, 2)])
def test_the_gap_between_floods(between, events):
    terms = Terms(Cover(date(2030, 1, 1), date(2030, 12, 31), "USD", 2, 100), Schedule(0.5))
    assert len(backtest(terms, date(2030, 1, 1), [1, *[0] * between, 1])) == events


def test_a_cover_from_29_february_renews_on_1_march():
    cover = Cover(date(2028, 2, 29), date(2032, 12, 31), "USD", 2, 100)
    assert cover.policy_year(date(2029, 2, 28)) == date(2028, 2, 29)
    assert cover.policy_year(date(2029, 3, 1)) == date(2029, 3, 1)
    assert cover.policy_year(date(2032, 2, 29)) == date(2032, 2, 29)


def test_a_flood_that_worsens_is_topped_up_a_day_at_a_time(valley):
    valley.cover(tiers=TIERS).agree()
    for day, probability in enumerate([0.3, 0.6, 0.3, 0.9], start=1):
        valley.rain(date(2030, 6, day), mm=rain_for(probability))
    valley.at("2030-06-05").cycle()
    rows = valley.json("payouts", "valley")
    assert [(row["payout_id"], row["day"], row["kind"], row["amount"]) for row in rows] == [
        ("valley-2030-06-01-1", "2030-06-01", "initial", 300),
        ("valley-2030-06-01-2", "2030-06-02", "top_up", 300),
        ("valley-2030-06-01-3", "2030-06-04", "top_up", 400),
    ]


@pytest.mark.parametrize(("currency", "amount"), [("JPY", 333), ("USD", 333.33), ("KWD", 333.333)])
def test_a_linear_amount_is_rounded_to_the_currencys_minor_unit(valley, currency, amount):
    valley.cover(currency=currency, attachment=0.25, exhaustion=1).agree()
    valley.rain("2030-06-01", mm=50).at("2030-06-02").cycle()
    assert valley.paid() == [("2030-06-01", amount)]


def test_the_limit_is_used_in_ledger_order_and_never_reallocated(valley, receiver):
    valley.cover(annual_limit=1500).agree()
    valley.rain("2030-06-02", "2030-06-30").rain("2030-06-15", mm=WET).rain("2030-06-25", mm=WET)
    valley.at("2030-07-01").cycle()
    valley.rain("2030-06-01", mm=WET).cycle()
    assert valley.paid() == [("2030-06-15", 1000), ("2030-06-25", 500)]
    (told,) = [message for message in receiver.messages if message.type == "unpaid"]
    assert (told.data["day"], told.data["reason"]) == ("2030-06-01", "limit_spent")


def test_a_held_amount_is_reserved_and_is_freed_if_it_lapses(valley):
    valley.cover(annual_limit=2400, hold_days=30).agree()
    valley.rain("2030-06-01", mm=WET).rain("2030-06-07", mm=WET).rain("2030-06-08", "2030-06-19")
    valley.rain("2030-06-20", mm=WET).at("2030-06-21").cycle()
    assert valley.paid() == [("2030-06-01", 1000), ("2030-06-20", 400)]
    (standing,) = valley.json("status", code=None)["programmes"]
    assert (standing["held"], standing["limit_left"]) == (1000, 0)

    valley.rain("2030-06-04", mm=WET).cycle()
    assert valley.paid() == [("2030-06-01", 1000), ("2030-06-20", 400), ("2030-06-20", 600)]


def test_a_flood_before_the_cover_opens_no_event(small_valley):
    small_valley.rain("2030-05-31", mm=WET).agree()
    small_valley.rain("2030-06-01").at("2030-06-02").cycle()
    assert (small_valley.outcomes(), small_valley.paid()) == ({"2030-06-01": "no_trigger"}, [])


def test_a_day_near_the_threshold_warns_only_while_it_is_news(small_valley, receiver):
    small_valley.agree()
    small_valley.rain("2030-06-01", "2030-06-29").rain("2030-06-03", mm=rain_for(0.24))
    small_valley.rain("2030-06-30", mm=rain_for(0.2)).at("2030-07-01").cycle()
    assert [(m.type, m.data["days"]) for m in receiver.messages] == [("watch", ["2030-06-30"])]
