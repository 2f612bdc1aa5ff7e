import re
import subprocess
import sys
from datetime import date
from urllib.parse import urljoin

import numpy as np
import pytest

from tests.support.serving import NOTE, client_of, text_of
from tests.support.site import Site
from tests.support.valley import MODEL, WET, Valley

PAGES = ["/", *(f"/programmes/valley{rest}" for rest in ("", "/verification", "/report"))]
PAGES += ["/programmes/valley/days/2030-01-03", "/programmes/valley/days/2030-01-08"]


def read(client, path):
    return text_of(client.get(path).raise_for_status())


def test_the_price_is_on_the_page_and_in_the_report(dr, dr_client):
    priced = dr.json("price", "dr")
    for path in ("/programmes/dr", "/programmes/dr/report"):
        text = read(dr_client, path)
        assert f"Premium a year USD {priced['premium']:,.0f}" in text
        assert f"Expected payout a year USD {priced['expected_annual_payout']:,.0f}" in text


def test_a_weak_trigger_is_called_weak_wherever_the_programme_is_shown(dr_client):
    for rest in ("", "/verification", "/report"):
        text = read(dr_client, f"/programmes/dr{rest}")
        assert "this trigger is weak" in text
        assert "does not match" not in text


def test_the_default_period_is_the_last_decided_year(dr_client):
    text = read(dr_client, "/programmes/dr")
    assert "from 2015-10-12 to 2016-10-10" in text
    assert "4 payouts in this period" in text


def test_every_link_works_under_a_proxy_s_prefix(valley):
    public, seen, waiting = "https://pool.example/flood", set(), ["/"]
    with client_of(valley) as client:
        while waiting:
            path = waiting.pop()
            reply = client.get(path).raise_for_status()
            if "content-disposition" not in reply.headers:
                for link in re.findall(r'(?:href|src)="([^"#]+)', reply.text):
                    target = urljoin(public + path, link.replace("&amp;", "&"))
                    assert target.startswith(public + "/")
                    waiting += {target.removeprefix(public)} - seen
                    seen.add(target.removeprefix(public))
    assert "/programmes/valley/days/2030-01-12/evidence" in seen


def test_missing_days_are_marked_and_never_shown_as_dry(valley):
    with client_of(valley) as client:
        assert "3 days undetermined: 2030-01-08 to 2030-01-10" in read(client, "/")
        assert read(client, "/programmes/valley").count("Missing data") == 3
        assert "No cell has data" in read(client, "/programmes/valley/days/2030-01-08")


def test_a_day_shows_its_revisions_and_its_alert(tmp_path, receiver):
    site = Valley(tmp_path).alert(receiver).rain("2029-12-30", "2030-01-02")
    site.rain("2030-01-03", mm=[np.nan] * 20 + [1] * 5).at("2029-12-31").agree()
    site.at("2030-01-04").cycle()
    site.rain("2030-01-03", mm=WET).at("2030-01-09").cycle()
    with client_of(site) as client:
        text = read(client, "/programmes/valley/days/2030-01-03")
    assert "The day was decided 2 times" in text
    assert re.search(r"Payout due: USD 1,000.00 .*? treasury Sent", text)


def test_simulated_rain_is_labelled_everywhere(valley):
    with client_of(valley.edit({"simulated": True})) as client:
        for path in PAGES:
            reply = client.get(path)
            assert "The rain here is simulated" in reply.text, path
            assert reply.text.count("<b>Simulated rain.</b>") == reply.text.count("<figure>")
        for rest in ("", "/valley", "/valley/decisions"):
            assert client.get(f"/api/programmes{rest}").json()["simulated"] is True


def test_an_empty_store_says_what_to_do_and_is_not_created(tmp_path):
    site = Valley(tmp_path).rain("2030-01-01")
    with client_of(site) as client:
        assert "monitor backfill" in read(client, "/")
        assert "monitor agree valley" in read(client, "/programmes/valley")
        assert "monitor verify valley" in read(client, "/programmes/valley/verification")
        assert "No day is decided yet" in read(client, "/programmes/valley/report")
        assert client.get("/api/programmes/valley/payouts").json()["items"] == []
        assert client.get("/programmes/valley/days/2030-01-01").status_code == 404
        assert client.get("/healthz").status_code == 503
        assert client.get("/metrics").status_code == 200
    assert not (tmp_path / "monitor.db").exists()
    with client_of(Site(tmp_path / "bare", {})) as client:
        assert "monitor init" in read(client, "/")


def test_a_programme_that_has_left_the_file_keeps_its_pages(valley):
    with client_of(valley) as client:
        valley.edit({"programmes": {}, "sources": {}})
        assert "no longer in the configuration file" in read(client, "/programmes/valley")
        assert all(read(client, path) for path in PAGES)


def test_missing_files_take_only_their_own_part_from_a_page(valley):
    lost = {"region": "lost.geojson", "catalogue": {"path": "lost.csv"}}
    valley.edit({f"programmes.valley.{key}": value for key, value in lost.items()})
    with client_of(valley) as client:
        assert "Listed floods cannot be shown" in read(client, PAGES[1])
        assert "outline is not shown" in read(client, PAGES[4])
        assert all(read(client, path) for path in PAGES)


def test_edits_to_the_file_and_the_catalogue_show_and_a_broken_file_changes_nothing(valley):
    floods = valley.folder / "floods.csv"
    with client_of(valley) as client:
        valley.edit({"programmes.valley.catalogue.path": "floods.csv"})
        for note in ("Bridge lost", NOTE):
            floods.write_text(f"start,end,note\n2030-01-03,2030-01-04,{note}\n")
            assert note in read(client, "/programmes/valley")
        valley.file.write_text("[programmes")
        assert NOTE in read(client, "/programmes/valley")


def test_the_price_follows_the_file_and_says_when_it_is_not_the_agreed_one(dr, tmp_path):
    site = Site(tmp_path, dr.settings | {"database": dr.database})
    with client_of(site) as client:
        assert "not the price of the agreed terms" not in read(client, "/programmes/dr")
        site.edit({"programmes.dr.threshold": 0.5})
        text = read(client, "/programmes/dr")
    assert f"Premium a year USD {site.json('price', 'dr')['premium']:,.0f}" in text
    assert "not the price of the agreed terms" in text
    assert "list of floods has changed" in text  # This folder has no floods.csv.


def test_many_programmes_are_paged_and_searched_with_the_needy_first(valley):
    other = {"source": "gauge", "region": [0, 0, 1, 1], "threshold": 0.5, "model": MODEL}
    names = ["São Tomé 1.5", *(f"district {number:03}" for number in range(60))]
    valley.settings["programmes"] |= dict.fromkeys(names, other)
    with client_of(valley.edit({})) as client:
        listed = [
            re.findall(r'href="(programmes/[^"]+)', client.get(f"/?{query}").text)
            for query in ("", "page=2", "q=TOMÉ")
        ]
        assert [len(links) for links in listed] == [50, 12, 1]
        assert listed[0][0] == "programmes/valley"
        assert 'monitor agree "São Tomé 1.5"' in read(client, f"/{listed[2][0]}")
        assert NOTE not in client.get("/", params={"q": NOTE}).text
        assert len(client.get("/api/programmes?offset=60").json()["items"]) == 2


@pytest.mark.parametrize(
    ("path", "status", "reason"),
    [
        ("/programmes/drr", 404, "Did you mean dr?"),
        ("/programmes/dr/days/1999-01-01", 404, "outside the cover"),
        ("/programmes/dr/days/2016-12-01/evidence", 404, "no decision yet"),
        ("/programmes/dr/days/2007-02-30", 422, "this is not a date"),
        ("/programmes/dr?from=2010-01-01&through=2009-01-01", 422, "Swap them"),
        ("/programmes/dr?from=1800-01-01&through=2300-12-31", 200, "25 payouts in this period"),
        ("/programmes/dr?from=2300-12-31&through=", 200, "No day in this period"),
        ("/programmes/dr?through=1800-01-01", 200, "No day in this period"),
        ("/?page=2", 404, "The last is 1"),
        ("/docs", 404, "Not found"),
    ],
)
def test_an_odd_address_gets_a_page_that_says_why(dr_client, path, status, reason):
    reply = dr_client.get(path)
    assert (reply.status_code, reason in text_of(reply)) == (status, True)


def test_a_fitted_model_with_no_threshold_or_cover_has_a_report_and_pages(dr, tmp_path):
    site = Site(tmp_path, {key: dr.settings[key] for key in ("sources", "programmes")})
    site.edit({f"programmes.dr.{key}": None for key in ("model", "threshold", "cover", "expenses")})
    listed = {"path": dr.folder / "floods.csv", "from": date(2012, 1, 1), "through": "2016-10-10"}
    site.edit({"programmes.dr.catalogue": listed}).run("backfill", "--from", "2011-12-01")
    fit = site.json("fit", "dr")
    site.run("report", "dr", "-o", tmp_path / "report.html")
    assert f"fitted on {fit['days']:,} days" in (tmp_path / "report.html").read_text("utf-8")
    site.run("verify", "dr")
    with client_of(site) as client:
        assert "AUC at each verification" in read(client, "/programmes/dr/verification")
        assert "There is no price" in read(client, "/programmes/dr")


def test_the_report_needs_no_extra(valley):
    without = ["fastapi", "starlette", "uvicorn", "prometheus_client", "matplotlib"]
    script = f"import sys; sys.modules.update(dict.fromkeys({without})); "
    script += "from monitor.cli import main; import monitor.web.process; main()"

    def run(*arguments):
        command = [sys.executable, "-c", script, *arguments]
        return subprocess.run(command, cwd=valley.folder, capture_output=True, text=True)

    ran = run("report", "valley")
    assert ran.stdout == "report-valley.html\n", ran.stderr
    text = (valley.folder / "report-valley.html").read_text("utf-8")
    assert "USD 1,000" in text
    assert not re.search(r'<script|(src|href)="(?!#|data:)', text)
    assert "trigger-monitor[web]" in run("serve").stderr


def test_a_report_to_a_missing_folder_or_over_the_store_is_refused(valley):
    assert (
        "another file"
        in valley.run("report", "valley", "-o", valley.folder / "monitor.db", code=2).err
    )
    ran = valley.run("report", "valley", "-o", valley.folder / "no" / "r.html", code=2)
    assert "folder does not exist" in ran.err
