import json
import re

import pytest

from monitor.settlement.amounts import Schedule, Tier
from monitor.web.amount_charts import steps
from tests.support.basin import MODEL, Basin
from tests.support.serving import client_of, text_of


def test_pages_use_the_title_and_the_label_draw_the_tiers_and_say_due(storm):
    with client_of(storm) as client:
        for rest in ("", "/report", "/days/2030-01-24"):
            reply = client.get(f"/programmes/zone-leogane{rest}")
            text = text_of(reply)
            assert "<h1>Léogâne" in reply.text
            assert "TRMM" in text
            assert "USD 250 above 50 mm; USD 1,000 above 120 mm." in text
            assert not re.search(r"Paid|\b(was|is|were) paid\b", text), rest
        assert "100% of the payout above 120 mm" in text_of(client.get("/programmes/zone-leogane"))


def test_the_first_page_has_the_parties_the_premium_the_map_and_the_money(storm):
    with client_of(storm) as client:
        reply = client.get("/programmes/zone-corail/report")
    first = reply.text[reply.text.index('<section class="first-page"') :].partition("</section>")[0]
    assert 'class="map"' in first
    text = " ".join(re.sub("<[^>]*>", " ", first).split())
    assert "Insured: Commune of Corail Insurer: The Pool Rain: TRMM" in text
    assert "Agreed premium a year USD 123 Annual limit USD 3,000 USD 2,000 left" in text
    assert "Outstanding USD 1,000 No transfer recorded" in text


def test_a_tier_below_the_threshold_is_drawn_at_the_threshold():
    tiers = Tier(30, 0.1), Tier(40, 0.2), Tier(90, 1)
    assert steps(Schedule(50, tiers), "mm") == {
        50: "Threshold: 20% of the payout above 50 mm",
        90: "100% of the payout above 90 mm",
    }
    assert list(steps(Schedule(50, (), 60, 200), "mm")) == [50, 60, 200]


@pytest.mark.parametrize("premium", [None, 9000])
def test_no_byte_of_the_insureds_copy_depends_on_the_insurers_figures(tmp_path, premium):
    copies = {"insured": [], "insurer": []}
    for number, (margin, miss) in enumerate([(None, 1), (1.77, 10**7)]):
        site = Basin(tmp_path / str(number)).set(model=MODEL).backfill().at("2030-01-01")
        site.set(expenses__miss=miss, expenses__handling=miss / 3, expenses__margin=1.2 + number)
        site.set(**{"cover__premium": premium} if premium else {})
        site.set(pricing={"margin": margin} if margin else {}, parties={"reinsurer": {"hit": miss}})
        for reader, texts in copies.items():
            site.now("report", "basin", "--for", reader, "-o", site.folder / "r.html")
            texts.append((site.folder / "r.html").read_text("utf-8"))
    assert copies["insured"][0] == copies["insured"][1]
    shown = copies["insured"][0].partition("</style>")[2]
    assert not re.search("margin|manager|reinsurer", shown, re.I)
    assert ("Yearly gain of the insured" in shown) == bool(premium)
    assert ("stated premium of USD 9,000 a year" in shown) == bool(premium)
    assert all(word in copies["insurer"][1] for word in ("Margin", "manager", "reinsurer"))


def test_all_reports_go_into_one_folder(storm, tmp_path):
    ran = storm.now("report", "--all", "--for", "insured", "-o", tmp_path / "out")
    assert "7 of 7 programmes" in ran.err
    assert "Léogâne" in (tmp_path / "out/report-zone-leogane-for-insured.html").read_text("utf-8")
    assert len(list((tmp_path / "out").iterdir())) == 7
    assert "Name a folder" in storm.now("report", "--all", "-o", storm.file, code=2).err
    assert "is a folder" in storm.now("report", "zone-aquin", "-o", tmp_path, code=2).err
    for arguments in ([], ["zone-aquin", "--all"]):
        assert "or give --all" in storm.now("report", *arguments, code=2).err


def test_the_insureds_gain_is_after_the_stated_premium(tmp_path):
    site = Basin(tmp_path).set(model=MODEL, cover__premium=9000).backfill()
    found = json.loads(site.run("verify", "basin", "--format", "json").out)
    appraisal = found["appraisals"]["in_sample"]
    events, gain = appraisal["events"], appraisal["event_utility"]["parties"]["insured"]["value"]
    # The paper's table: a paid flood saves 2,000, and a payout with no flood brings 1,000.
    benefit = 2000 * events["floods_paid"] + 1000 * events["payouts_with_no_flood"]
    assert gain == pytest.approx(benefit / events["years"] - 9000)
    assert any("stated premium of USD 9,000" in line for line in found["summary"])
    ran = site.set(cover__premium=100).at("2015-12-01").now("agree", "basin", "--dry-run")
    assert "another premium" in " ".join((ran.out + ran.err).split())
