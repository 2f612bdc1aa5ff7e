"""What a notice says of each kind of payout, and that it prints on one page."""

import html
import re
import shlex

import pytest

from tests.support.browsing import chromium, serious_faults
from tests.support.estuary import TIERS, spike
from tests.support.storms import FORMULA, LONG_NAME, MARKUP
from tests.support.valley import WET

# Determined and then voided, with the longest names and reasons allowed, 40 tiers and 37 days.
LONGEST = f"{LONG_NAME}-2030-06-04-5"
A4_MM = (210, 297)
LANGUAGES = ["en", "es", "fr"]
SAYS = {
    "tiers-2030-06-04-1": [
        "Simulated rain.",
        "Léogâne Due USD 250,000.00 As of 25 July 2030, no transfer is recorded.",
        "The agreed last day for payment is 31 July 2030.",
        "The payouts for this event now come to USD 1,000,000.00 in all.",
        f"Insured {MARKUP} Insurer Caribbean Risk Pool",
        "25% above 100 mm; 50% above 150 mm; 100% above 200 mm",
        "the rest was scaled up",
        "Source: National gauges.",
    ],
    "tiers-2030-06-04-2": [
        "100% of the full payout, for passing 200 mm USD 1,000,000.00 "
        "Earlier payouts for this event -USD 250,000.00 This payout USD 750,000.00",
        "This left USD 300,000.00 of the annual limit.",
        "Transferred USD 750,000.00",
        "It was transferred on 19 July 2030, with the reference SWIFT 77",
    ],
    "tiers-2030-06-18-1": [
        "USD 500,000.00 Beyond the annual limit -USD 200,000.00 This payout USD 300,000.00",
        "This left USD 0.00 of the annual limit.",
    ],
    "paper-2030-06-03-1": ["against a threshold of 25%", "An event pays USD 1,000,000.00, once."],
    "standard-2030-06-05-1": ["nothing at 20 mm a day, rising evenly to JPY 1,000,000 at 60 mm"],
    "season-2030-05-01-1": [
        "the phase “sowing” of the season, from 1 May 2030 to 20 May 2030.",
        "the total rain: USD 300,000.00 at 10 mm; USD 0.00 at 40 mm.",
        "A day below 1 mm counts as no rain. A day counts for at most 2 mm.",
    ],
    "season-2030-05-21-1": ["days with less than 3 mm, was 13 days.", "it pays the higher"],
    "season-2030-06-03-1": [
        "over 3 days, was at least",
        "Data was missing for 1 day.",
        "(6 in all)",
    ],
    "season-2030-07-01-1": [
        "up to 16 July 2030. By then, the phase's full amount was certain.",
        "USD 900,000.00 Beyond what the season's other phases left -USD",
    ],
    "filled-2030-06-16-2": [
        "more than 50 mm, was 2 days. The agreed fallback, TRMM, filled gaps",
        "Earned by the phase, at 2 days USD 200,000.00 Earlier payouts for this event -USD 100,000",
    ],
    "renewed-2030-06-04-2": [
        "a threshold of 30%",
        "covers 1 June 2030 to 4 June 2030. The day was decided under agreement",
        "The full payout USD 1,000,000.00 Earlier payouts for this event -USD 250,000.00",
    ],
    "fallback-2030-06-27-1": ["the agreed fallback, TRMM, was used", "a threshold of 90 mm"],
    "people-2030-06-27-1": [
        "The data gave no index for 27 June 2030.",
        f"It was determined by {FORMULA} that the cover pays. Reason given: “{MARKUP}”",
        "Determined by people USD 400,000.00 This payout USD 400,000.00",
    ],
    "people-2030-07-16-1": ["Some of the data was preliminary.", "Not named in the agreement"],
    "fallback-2030-07-08-1": [
        "Due, but overturned USD 250,000.00",
        "Since 25 July 2030, the record no longer supports this payout",
        "it still stands",
        "those on record when the payout was made",
    ],
    "people-2030-07-08-1": [
        f"Voided USD 250,000.00 Payout people-2030-07-08-1 was voided on 25 July 2030 by {FORMULA}",
        "Voided -USD 250,000.00 Owed USD 0.00",
    ],
    "people-2030-07-08-1-void": [
        "Reversal -USD 250,000.00 Payout people-2030-07-08-1 was voided",
        "This reversal -USD 250,000.00 Owed USD 0.00",
    ],
}


def notice(site, payout_id, language="en"):
    return site.now("notice", payout_id, "--language", language, "-o", "-").out


def words(page):
    text = html.unescape(re.sub(r"<[^>]+>", " ", page.partition("<main>")[2]))
    return " ".join(text.replace("\N{MINUS SIGN}", "-").split())


@pytest.mark.parametrize("payout_id", SAYS)
def test_each_kind_of_payout_is_told_as_it_is(storms, payout_id):
    text = words(notice(storms, payout_id))
    for expected in SAYS[payout_id]:
        assert expected in text
    settled = payout_id.startswith(("people-2030-07-08", "tiers-2030-06-04-2"))
    assert ("no transfer is recorded" in text) != settled


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_seasons_notice_speaks_of_no_flood(storms, language):
    page = notice(storms, "season-2030-07-01-1", language)
    assert not re.search("flood|probab|inunda|inonda", page, re.IGNORECASE)


def test_an_overturned_payout_shows_the_rain_it_was_made_on_and_its_reversal_the_correction(storms):
    def total(payout_id):
        return float(re.search(r"over 3 days was ([\d.]+) mm", words(notice(storms, payout_id)))[1])

    query = "SELECT index_value FROM decision_revisions WHERE programme = 'people' AND day = :day"
    first, corrected = storms.sql(f"{query} ORDER BY revision", day="2030-07-08")
    assert total("people-2030-07-08-1") == round(first["index_value"], 1) > 100
    assert total("people-2030-07-08-1-void") == round(corrected["index_value"], 1) < 100


@pytest.mark.parametrize(
    ("language", "amount", "day"),
    [
        ("es", "750.000,00 USD", "5 de junio de 2030"),
        ("es-DO", "750,000.00 USD", "5 de junio de 2030"),
        ("fr", "750 000,00 USD", "5 juin 2030"),
        ("en_us", "USD 750,000.00", "June 5, 2030"),
    ],
)
def test_numbers_and_dates_take_the_languages_form(storms, language, amount, day):
    text = words(notice(storms, "tiers-2030-06-04-2", language))
    assert amount in text
    assert day in text
    assert bool(re.search("un modelo de lenguaje|un modèle de langage", text)) != ("en" in language)


def test_a_users_catalogue_replaces_ours_and_its_credit(storms):
    (storms.folder / "translations").mkdir()
    entry = 'msgid "As of {day}, no transfer is recorded."\nmsgstr "Rien <i>au</i> {day}."\n'
    (storms.folder / "translations" / "fr_HT.po").write_text(entry)
    ran = storms.now("notice", "tiers-2030-06-18-1", "--language", "fr-ht", "-o", "-")
    assert "Rien &lt;i&gt;au&lt;/i&gt; 25 juillet 2030." in ran.out
    assert "modèle de langage" not in ran.out
    assert "fr_HT.po has no translation" in ran.err


def test_the_commands_that_it_gives_do_check_it(storms, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    storms.now("notice", "tiers-2030-06-18-1")
    page = (tmp_path / "notice-tiers-2030-06-18-1-en.html").read_text("utf-8")
    commands = [shlex.split(html.unescape(one)) for one in re.findall("<code>(.*?)</code>", page)]
    _, replayed, audited = (storms.now(*command[1:]).out for command in commands)
    assert "signed by the key that you gave" in replayed
    assert "The head that you gave is row" in audited
    assert (tmp_path / "workbook.xlsx").is_file()


def test_an_unknown_payout_and_another_file_are_refused(storms):
    assert "No payout has the id x-1" in storms.now("notice", "x-1", code=2).err
    refused = storms.now("notice", "tiers-2030-06-18-1", "-o", storms.file, code=2)
    assert "exists, and is not a notice" in refused.err


def workbook_warning(site, day):
    options = ["-o", site.folder / "e.json", "--workbook", site.folder / "w.xlsx"]
    return site.now("evidence", "valley", day, *options).err


def test_a_notice_says_what_has_happened_since(estuary):
    estuary.cover(tiers=TIERS, pay_within_days=0).agreed("2026-06-09").day("2026-06-10", 45)
    text = words(notice(estuary.day("2026-06-11", spike(800, others=45)), "valley-2026-06-10-1"))
    assert "Overdue USD 250,000.00" in text
    assert "A further USD 750,000.00 is on hold, and is not yet due." in text
    assert "triggered on 10 June 2026. " in text
    assert "has since been extended to 11 June 2026" in text
    assert "Simulated" not in text


def test_a_part_that_still_waits_for_review_is_named(estuary):
    estuary.cover(tiers=TIERS).agreed("2026-06-09").day("2026-06-10", spike(1100))
    estuary.day("2026-06-11", spike(800, others=45)).rain("2026-06-10", mm=1).wait(days=1)
    text = words(notice(estuary, "valley-2026-06-10-1"))
    assert "USD 1,000,000.00 Held back while suspect rain was reviewed -USD 750,000.00" in text


def test_events_that_were_both_paid_and_then_joined(estuary):
    estuary.cover(hold_days=0).agreed().rain("2026-06-01", mm=WET).day("2026-06-07", WET)
    estuary.rain("2026-06-04", mm=WET).wait(days=1)
    text = words(notice(estuary, "valley-2026-06-07-1"))
    assert "now come to USD 2,000,000.00 in all. Late data showed that events" in text
    assert "Late rain joined events" in workbook_warning(estuary, "2026-06-07")


def test_a_payout_entered_after_a_restore_claims_no_calculation(estuary):
    backup = estuary.agreed("2026-06-09").back_up()
    estuary.day("2026-06-10", WET).rain("2026-06-10", mm=1).restore(backup).now("reconcile")
    text = words(notice(estuary, "valley-2026-06-10-1"))
    assert "Its amount was not worked out from the rain" in text
    assert "The amount This payout USD 1,000,000.00" in text
    assert "the terms now give USD 0.00" in workbook_warning(estuary.wait(hours=1), "2026-06-10")


@pytest.fixture(scope="module")
def page():
    with chromium() as browser:
        yield browser.new_page()


@pytest.mark.parametrize(
    "payout_id", ["tiers-2030-06-04-2", "season-2030-06-03-1", LONGEST], ids=len
)
@pytest.mark.parametrize("language", LANGUAGES)
def test_it_prints_on_one_a4_page(storms, page, payout_id, language):
    page.set_content(notice(storms, payout_id, language))
    pages = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    assert [(round(float(w) / 72 * 25.4), round(float(h) / 72 * 25.4)) for w, h in pages] == [A4_MM]


@pytest.mark.parametrize("payout_id", ["fallback-2030-07-08-1", LONGEST], ids=len)
def test_it_is_accessible_needs_nothing_else_and_fits_a_phone(storms, page, payout_id):
    source = notice(storms, payout_id, "fr")
    assert not re.search(r"<script|https?:|url\(| src=", source)
    page.set_viewport_size({"width": 375, "height": 700})
    page.set_content(source)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert serious_faults(page) == []
