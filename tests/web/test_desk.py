"""The overview. Every amount here follows from the terms and the rain in `tests.support.coast`."""

import html
import re

import shapely

from monitor.web.desk_map import desk_map
from tests.support.coast import by_zone, coast
from tests.support.serving import client_of, text_of
from tests.support.site import Site
from tests.support.valley import WET, Valley


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def rows_of(reply):
    """Each programme's cells by heading, under its title."""
    rows = {}
    for row in re.findall(r"<tr>.*?</tr>", reply.text, re.S)[1:]:
        cells = re.findall(r'<td data-label="([^"]+)"[^>]*>(.*?)</td>', row, re.S)
        rows[words(re.search("<strong>.*?</strong>", row)[0])] = {k: words(v) for k, v in cells}
    return rows


def mapped(reply):
    return dict(re.findall(r'<a class="(\w+)" href="./programmes/([^"]+)', reply.text))


def test_the_morning_after_a_storm(storm):
    with client_of(storm) as client:
        reply = client.get("/")
        assert list(rows_of(client.get("/?state=triggered"))) == ["Jacmel", "Léogâne"]
        assert list(rows_of(client.get("/?state=&q=JEREMIE"))) == ["Jérémie"]
        assert client.get("/?state=wet").status_code == 422
    text, rows = text_of(reply), rows_of(reply)
    assert "3 of 7 programmes triggered , on rain decided through 2030-01-24" in text
    assert "Due for current events HTG 20,000 USD 1,000 Whether" in text
    assert "Outstanding HTG 20,000 USD 2,000 USD 1,000 is overdue" in text
    assert "Held USD 1,000" in text
    assert [(title, row["State"]) for title, row in rows.items()] == [
        ("Aquin", "Held 2030-01-24"),
        ("Jacmel", "Triggered 2030-01-24"),
        ("Léogâne", "Triggered 2030-01-24"),
        ("Baradères", "Watch"),
        ("Dame-Marie", "Undetermined decided to 2030-01-23"),
        ("Corail", "Quiet"),
        ("Jérémie", "Not agreed"),
    ]
    assert rows["Jacmel"]["Programme"] == "Jacmel Commune of Jacmel"
    assert rows["Aquin"]["Programme"] == "Aquin Commune of Aquin"
    assert rows["Corail"]["Due for current event"] == ""
    assert rows["Corail"]["Outstanding"] == "USD 1,000 Overdue"
    assert rows["Corail"]["Rain to trigger"] == "50.1 mm"  # 50.0 would not
    assert reply.text.count('class="spark"') == 6
    assert mapped(reply).items() >= {"held": "zone-aquin", "watch": "zone-baraderes"}.items()
    assert len(re.findall(r'<a class="\w+".*<path d=', reply.text)) == 7
    assert not re.search(r"\bpaid\b", text, re.I)


def test_the_desk_follows_a_transfer_a_top_up_and_the_passing_days(tmp_path):
    site, day = coast(tmp_path), "/programmes/zone-leogane/days/2030-01-24"
    with client_of(site) as client:
        for path in ("/programmes/zone-leogane", day):
            assert "USD 1,000 Due by 2030-02-08" in text_of(client.get(path))
        client.get("/")
        site.now("transferred", "zone-leogane-2030-01-24-1", "--reference", "TT 7", "--by", "Ana")
        reply = client.get("/")
        assert "Due for current events HTG 20,000 USD 1,000 Whether" in text_of(reply)
        assert "Outstanding HTG 20,000 USD 1,000 " in text_of(reply)
        assert rows_of(reply)["Léogâne"]["Outstanding"] == "Paid"
        assert "USD 1,000 Paid 2030-01-25, TT 7" in text_of(client.get(day))

        # The event's first payout is by then older than a current event's last trigger may be.
        for date in ("01-27", "01-30", "02-02"):
            site.rain(f"2030-{date}", mm=by_zone({"Jacmel": 60.0 + int(date[-2:])}))
        for date in ("01-25", "01-26", "01-28", "01-29", "01-31", "02-01", "02-03", "02-04"):
            site.rain(f"2030-{date}")
        site.rain("2030-02-05", mm=by_zone({"Jacmel": 130.0})).at("2030-02-06").cycle()
        reply = client.get("/")
    assert "Due for current events HTG 80,000 Whether" in text_of(reply)
    assert rows_of(reply)["Léogâne"]["State"] == "Quiet"


def test_an_event_that_late_rain_joined_to_an_older_one_counts_whole(tmp_path, database):
    site = Valley(tmp_path, database).rain("2029-12-30", "2030-01-03").rain("2030-01-02", mm=WET)
    site.rain("2030-01-04", mm=1).rain("2030-01-05", "2030-01-14").rain("2030-01-08", mm=WET)
    site.at("2029-12-31").agree()
    site.at("2030-01-15").cycle()
    with client_of(site) as client:
        assert "Due for current events USD 1,000 " in text_of(client.get("/"))
        site.rain("2030-01-04", mm=WET, written=site.clock.now).at("2030-01-15", 18).cycle()
        site.rain("2030-01-15").at("2030-01-16").cycle()
        assert "Due for current events USD 2,000 " in text_of(client.get("/"))


def test_titles_the_watch_level_and_the_map_follow_the_file(storm, tmp_path):
    site = Site(tmp_path, storm.settings).at("2030-01-25")
    site.edit({"programmes.zone.region": storm.folder / "zones.geojson"})
    with client_of(site) as client:
        assert rows_of(client.get("/"))["Baradères"]["State"] == "Watch"
        site.edit({"programmes.zone.watch_above": 46, "programmes.zone.title": "{feature} Côte"})
        assert rows_of(client.get("/?q=res+cote"))["Baradères Côte"]["State"] == "Quiet"
        site.edit({"programmes": {}})
        reply = client.get("/")
    assert mapped(reply)["held"] == "zone-aquin"  # drawn from its agreed cells
    assert "Outstanding HTG 20,000 USD 2,000" in text_of(reply)


def test_a_season_cover_goes_by_its_phases(farm):
    def row():
        reply = client.get("/")
        assert 'class="spark"' in reply.text
        assert not re.search("flood|probability", text_of(reply), re.I)
        return rows_of(reply)["valley"]

    farm.past(3).agreed()
    with client_of(farm) as client:
        farm.june(1, 6, mm=0).after("2026-06-06")
        assert (row()["State"], row()["Last 30 days"]) == ("Watch", "0.0 vs 40 mm")
        # Sowing ends on the 10th with 18 mm, which is 22 short.
        farm.june(7, 20).after("2026-06-20")
        assert (row()["State"], row()["Due for current event"]) == (
            "Triggered 2026-06-01",
            "USD 440",
        )
        farm.june(21).after("2026-06-21")
        assert (row()["State"], row()["Outstanding"]) == ("Quiet", "USD 440")


def test_a_map_across_the_date_line_stays_in_one_piece():
    fiji = shapely.MultiPolygon(
        [shapely.box(177, -19, 180, -16), shapely.box(-180, -19, -179, -16)]
    )
    areas = {"fiji": fiji, "samoa": shapely.box(-173, -14, -171, -13)}
    drawn = desk_map(areas, {name: name for name in areas})
    assert drawn.places["fiji"].x < drawn.width / 2 < drawn.places["samoa"].x
    assert all(place.path for place in drawn.places.values())


def test_regions_too_small_to_see_are_dots():
    areas = {"a": shapely.box(-61, 13, -60.9, 13.1), "b": shapely.box(57, -20, 57.1, -19.9)}
    assert [one.path for one in desk_map(areas, {"a": "", "b": ""}).places.values()] == ["", ""]
