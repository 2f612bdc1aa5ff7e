"""The reference run in headless Chromium."""

import json
from contextlib import contextmanager

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from monitor.analysis.verify import latest_verification
from monitor.cli import main
from tests.support.browsing import chromium, serious_faults
from tests.support.serving import NOTE, served

PAGES = ["/", "/programmes/dr", "/programmes/dr/days/2016-04-26", "/programmes/dr/verification"]


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def report(dr):
    path = dr.folder / "report.html"
    dr.run("report", "dr", "-o", path)
    return path.as_uri()


@contextmanager
def watched(browser, *own, **options):
    """A page that must give no console error, open no dialogue and ask for nothing outside."""
    faults = []
    with browser.new_context(**options) as context:
        page = context.new_page()
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        yield page
    assert faults == []


def test_a_reader_goes_from_the_overview_to_evidence_that_replays(browser, dr, dr_address):
    with watched(browser, dr_address) as page:
        page.goto(dr_address)
        expect(page.get_by_role("row").last).to_contain_text("USD 22,000,000")
        page.get_by_role("link", name="dr", exact=True).click()
        page.get_by_role("link", name="Whole record").click()
        payouts = page.get_by_role("table", name="Payouts", exact=True)
        expect(payouts.get_by_role("link")).to_have_count(25)
        payouts.get_by_role("link", name="2007-03-27").click()
        expect(page.get_by_role("img", name="Rain on 2007-03-27")).to_be_visible()
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the evidence file").click()
        assert download.value.suggested_filename == "evidence-dr-2007-03-27.json"
        replayed = CliRunner().invoke(main, ["replay", str(download.value.path()), "--format=json"])
    assert json.loads(replayed.stdout).items() >= {"agrees": True, "amount": 1_000_000}.items()


def test_the_forms_choose_a_period_and_a_day(browser, dr_address):
    with watched(browser, dr_address) as page:
        page.goto(f"{dr_address}/programmes/dr")
        page.get_by_label("From", exact=True).fill("2007-10-01")
        page.get_by_label("Through", exact=True).fill("2007-11-30")
        page.get_by_role("button", name="Show").click()
        expect(page.get_by_role("table", name="but nothing is due")).to_contain_text(
            "limit was used up"
        )
        page.get_by_label("Look at any day").fill("2007-10-29")
        page.get_by_role("button", name="Explain it").click()
        expect(page.locator(".lead")).to_contain_text("Nothing is due for its event")


def test_the_keyboard_moves_the_threshold_to_what_settlement_paid(browser, dr, dr_address):
    with dr.workspace() as workspace:
        swept = latest_verification(workspace, "dr")["appraisals"]["in_sample"]["by_threshold"]
    paid = dict(zip(swept["threshold"], swept["total_paid"], strict=True))
    with watched(browser, dr_address) as page:
        page.goto(f"{dr_address}/programmes/dr/verification")
        slider, shown = page.get_by_role("slider"), page.locator("[data-threshold]:visible")
        expect(shown).to_contain_text("At a threshold of 25%")
        for key, threshold in (("ArrowRight", 0.26), ("ArrowRight", 0.28), ("End", 0.95)):
            slider.press(key)
            expect(slider).to_have_attribute("aria-valuetext", f"{threshold:.0%}")
            total = shown.get_by_role("row", name="Paid in all").get_by_role("cell").last
            expect(total).to_have_text(f"{paid[threshold]:,}")


def test_without_script_every_threshold_is_in_a_table(browser, dr_address):
    with watched(browser, dr_address, java_script_enabled=False) as page:
        page.goto(f"{dr_address}/programmes/dr/verification")
        expect(page.get_by_role("slider")).to_have_count(0)
        page.get_by_text("Every threshold: model as it stands").click()
        expect(page.get_by_role("cell", name="95%", exact=True)).to_be_visible()


def test_markup_in_a_note_shows_as_text(browser, dr_address, report):
    with watched(browser, dr_address, report) as page:
        for address in (dr_address + PAGES[1], dr_address + PAGES[3], report):
            page.goto(address)
            expect(page.get_by_role("cell", name=NOTE).first).to_be_visible()


def test_on_a_phone_nothing_runs_off_the_side_or_shrinks(browser, dr_address, report):
    smallest = """Math.min(99, ...[...document.querySelectorAll('svg text')]
        .map(text => text.getBoundingClientRect().height).filter(Boolean))"""
    with watched(browser, dr_address, report, viewport={"width": 360, "height": 700}) as page:
        for address in [*(dr_address + path for path in PAGES), report]:
            page.goto(address)
            assert page.evaluate("document.documentElement.scrollWidth") == 360, address
            assert page.evaluate(smallest) >= 12, address
            assert page.locator("figure").first.bounding_box()["y"] < 600, address


def test_an_accessibility_checker_finds_nothing_serious(browser, dr_address, storm):
    with served(storm) as desk, watched(browser, dr_address, desk, "file:") as page:
        zone, report = f"{desk}/programmes/zone-leogane", storm.folder / "report.html"
        storm.now("report", "zone-corail", "-o", report)
        on_a_desk = [desk, f"{zone}/days/2030-01-24", dr_address + PAGES[3], report.as_uri()]
        on_a_phone = [desk, zone]
        for width, addresses in ((1280, on_a_desk), (375, on_a_phone)):
            page.set_viewport_size({"width": width, "height": 800})
            for address in addresses:
                page.goto(address)
                assert serious_faults(page) == [], (width, address)


def test_the_checker_does_find_a_fault(browser):
    with watched(browser) as page:
        page.set_content('<p style="color: #ddd">Faint</p>')
        assert any(fault.startswith("color-contrast") for fault in serious_faults(page))


def test_the_reports_summary_fits_its_first_printed_page(browser, report):
    width, height = (round((mm - 2 * 16) / 25.4 * 96) for mm in (210, 297))  # A4, less margins
    with watched(browser, report, viewport={"width": width, "height": height}) as page:
        page.goto(report)
        page.emulate_media(media="print")
        box = page.get_by_role("region", name="Summary").bounding_box()
    assert box["y"] + box["height"] < height - 100  # with room for what may need attention


def test_triggered_and_missed_differ_in_colour(browser, report):
    colour = "tag => getComputedStyle(tag).backgroundColor"
    with watched(browser, report) as page:
        page.goto(report)
        tags = [page.locator(f".tag.{kind}").first for kind in ("trigger", "missed", "paid")]
        assert len({tag.evaluate(colour) for tag in tags}) == 3
