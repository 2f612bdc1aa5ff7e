"""Titles and labels are for people, and free to edit. The parties and the premium are agreed."""

import json

import pytest

P = "programmes.valley"
PARTIES = {"insured": "Commune de Léogâne", "insurer": "Pool", "premium": 120_000.5}


def zones(site, *names):
    square = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]]}
    features = [{"type": "Feature", "properties": {"name": n}, "geometry": square} for n in names]
    outline = site.folder / "zones.geojson"
    outline.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return site.edit({f"{P}.region": str(outline), f"{P}.for_each": "name"})


def titles(site):
    return {name: one.title for name, one in site.workspace().config.programmes.items()}


def test_a_title_and_a_label_fall_back_to_the_name(estuary):
    workspace = estuary.workspace()
    assert (titles(estuary), workspace.source("gauge").label) == ({"valley": "valley"}, "gauge")
    assert (workspace.config.title("gone"), workspace.config.label("gone")) == ("gone", "gone")


def test_each_feature_has_its_own_name_for_a_title(estuary):
    zones(estuary, "Léogâne", "Grand-Goâve")
    assert titles(estuary) == {"valley-leogane": "Léogâne", "valley-grand-goave": "Grand-Goâve"}
    estuary.edit({f"{P}.title": "Zone of {feature}", f"{P}.overrides.Léogâne.title": "Town"})
    assert list(titles(estuary).values()) == ["Town", "Zone of Grand-Goâve"]
    assert "Put {feature} in it" in estuary.edit({f"{P}.title": "Zone"}).now("status", code=2).err


def test_editing_a_title_or_a_label_is_no_difference_from_the_agreement(estuary):
    estuary.agreed("2026-06-02").edit({f"{P}.title": "Léogâne", "sources.gauge.label": "TRMM"})
    assert estuary.workspace().source("gauge").label == "TRMM"
    assert estuary.wait(minutes=1).ask("status")["warnings"] == []
    assert estuary.ask("agree", "valley")["already_agreed"]


def test_people_read_titles_and_labels_and_programs_read_names(estuary):
    estuary.edit({f"{P}.title": "Léogâne", "sources.gauge.label": "TRMM"}).cover(**PARTIES)
    assert "Terms of Léogâne (valley)" in estuary.now("agree", "valley").out
    estuary.rain("2026-05-31").day("2026-06-01", 60).wait(days=5)
    titles = {row["kind"]: row["title"] for row in estuary.ask("alerts")}
    assert titles["payout"] == "Payout due: USD 1,000,000.00 for Léogâne, event of 2026-06-01"
    assert titles["stale"] == "The source TRMM is stale"
    assert titles["undetermined"].startswith("Léogâne: ")
    (payout,), (stale,) = estuary.told("payout"), estuary.told("stale")
    assert (payout["programme"], payout["payout_id"]) == ("valley", "valley-2026-06-01-1")
    assert stale["source"] == "gauge"
    assert "of the source TRMM" in estuary.now("explain", "valley", "2026-06-01").out
    assert "valley     Léogâne" in estuary.now("status", code=1).out


def test_the_parties_and_the_premium_are_agreed_and_stored_only_if_set(estuary):
    estuary.agreed("2026-06-02").cover(**PARTIES, pay_within_days=0)
    (warning,) = estuary.ask("status")["warnings"]
    assert "(insured, insurer, premium, pay_within_days)" in warning
    terms = estuary.ask("agree", "valley")["terms"]
    assert (terms["insured"], terms["premium"]) == ("Commune de Léogâne", "USD 120,000.50")
    stored = estuary.sql("SELECT terms FROM agreement_history ORDER BY seq")
    old, new = (json.loads(row["terms"])["cover"] for row in stored)
    assert new == old | PARTIES | {"premium": 12_000_050, "pay_within_days": 0}
    assert len(new) == len(old) + 4


@pytest.mark.parametrize(
    ("setting", "value", "said"),
    [
        (f"{P}.title", " ", "1 to 200 characters"),
        ("sources.gauge.label", 7, "must be text"),
        (f"{P}.cover.insurer", "Pool\x1b[2J", "plain text"),
        (f"{P}.cover.premium", 0.001, "USD has 2 decimals"),
        (f"{P}.cover.pay_within_days", -1, "pay_within_days = -1"),
    ],
)
def test_a_bad_value_is_refused(estuary, setting, value, said):
    assert said in estuary.edit({setting: value}).now("agree", "valley", code=2).err
