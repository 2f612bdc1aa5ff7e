import json
import re
import subprocess
import sys
from urllib.parse import urljoin

import pytest
from prometheus_client.parser import text_string_to_metric_families

from monitor.jsonable import jsonable
from tests.support import needs
from tests.support.serving import client_of

RULES = needs.ROOT / "deploy" / "prometheus-rules.yml"


def every_item(client, address):
    items = []
    while address:
        page = client.get(address).raise_for_status().json()
        items, address = items + page["items"], page["next"]
    return items


def samples(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {sample.name: sample.value for family in families for sample in family.samples}


@pytest.mark.parametrize(
    ("segment", "query"),
    [
        ("decisions?limit=1000", "decision_history ORDER BY day"),
        ("payouts?limit=5", "payout_history ORDER BY day"),
        ("verification?limit=3", "verification_history ORDER BY sample"),
    ],
)
def test_the_pages_of_a_list_add_up_to_its_view(dr, dr_client, segment, query):
    rows = dr.sql(f"SELECT * FROM {query}")
    assert len(rows) >= 4
    assert every_item(dr_client, f"/api/programmes/dr/{segment}") == rows


def test_rows_are_those_of_the_views_and_commands_on_each_database(valley_on_each_database):
    site = valley_on_each_database
    with client_of(site) as client:
        for name, view in (("decisions", "decision_history"), ("payouts", "payout_history")):
            items = every_item(client, f"/api/programmes/valley/{name}?limit=5")
            assert items == site.json(name, "valley")
            assert items == jsonable(site.sql(f"SELECT * FROM {view} ORDER BY day"))
        assert client.get("/api/programmes/a%00b/payouts").status_code == 404
        assert client.get("/programmes/valley").status_code == 200


def test_programmes_are_those_of_status(dr, dr_client):
    assert every_item(dr_client, "/api/programmes") == dr.json("status", code=None)["programmes"]
    assert dr_client.get("/api/programmes/dr").json()["paid"] == 22_000_000


def test_from_and_through_are_included_and_kept_from_page_to_page(dr_client):
    address = "/api/programmes/dr/decisions?from=2007-10-28&through=2007-11-01&limit=2"
    days = [row["day"][5:] for row in every_item(dr_client, address)]
    assert days == ["10-28", "10-29", "10-30", "10-31", "11-01"]


@pytest.mark.parametrize(
    ("prefix", "kept"), [("", ""), ("/flood/", "/flood"), ("//elsewhere.example", "")]
)
def test_next_stays_on_the_proxy(dr_client, prefix, kept):
    path = "/api/programmes/dr/payouts?limit=1"
    page = dr_client.get(path, headers={"X-Forwarded-Prefix": prefix}).json()
    public = f"https://pool.example:8443{kept}{path}"
    assert urljoin(public, page["next"]) == f"{public}&offset=1"


@pytest.mark.parametrize(
    ("address", "status", "reason"),
    [
        ("dr/decisions?from=03/04/2011", 422, "from: this is not a date"),
        ("dr/decisions?from=0001-01-01", 422, "1800 to 2300"),
        ("dr/decisions?from=2011-01-02&through=2011-01-01", 422, "Swap them"),
        ("dr/decisions?limit=0", 422, "limit"),
        ("dr/decisions?offset=99999999999999999999", 422, "offset"),
        ("dr/decisions?form=2011-01-01", 422, "form"),
        ("drr/payouts", 404, "Did you mean dr?"),
    ],
)
def test_a_bad_parameter_is_refused_with_its_reason(dr_client, address, status, reason):
    reply = dr_client.get(f"/api/programmes/{address}")
    assert (reply.status_code, reason in reply.json()["detail"]) == (status, True)


def test_schemathesis_finds_no_server_error_and_no_reply_off_the_description(dr_address, tmp_path):
    """Made-up names get no further than 404, so it is given the real one. /healthz is 503."""
    (tmp_path / "schemathesis.toml").write_text('[parameters]\n"path.name" = "dr"\n')
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{dr_address}/openapi.json"]
    command += ["--checks=not_a_server_error,response_schema_conformance,content_type_conformance"]
    command += [
        "--exclude-path=/healthz",
        "--max-examples=20",
        "--seed=1",
        "--phases=fuzzing",
    ]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    assert re.search(r"Tested: 10\b", ran.stdout), ran.stdout


def test_health_follows_the_daemon(valley):
    with client_of(valley) as client:
        assert client.get("/healthz").json() == {"healthy": True, "detail": None}
        assert client.head("/healthz").status_code == 200
        valley.clock.advance(hours=1)
        assert client.get("/healthz").status_code == 503
        assert samples(client)["monitor_cycling"] == 0


def test_a_store_that_is_down_gives_503_and_a_metric(valley):
    (valley.folder / "monitor.db").write_bytes(b"not a database" * 1000)
    with client_of(valley) as client:
        for path in ("/healthz", "/api/programmes", "/", "/programmes/valley"):
            reply = client.get(path)
            assert (reply.status_code, "cannot be reached" in reply.text) == (503, True), path
        assert samples(client) == {"monitor_store_up": 0, "monitor_simulated": 0}


def test_metrics_give_the_programme_s_figures(valley):
    expected = {
        "monitor_store_up": 1,
        "monitor_threshold": 0.25,
        "monitor_paid_total": 1000,
        "monitor_payouts_total": 1,
        "monitor_undetermined_decisions": 3,
        "monitor_data_age_seconds": 86_400,
    }
    with client_of(valley) as client:
        assert samples(client).items() >= expected.items()


def promtool(*arguments, text=None):
    command = [needs.program("promtool"), *map(str, arguments)]
    ran = subprocess.run(command, input=text, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr


def test_promtool_accepts_the_metrics_and_the_rules_read_only_those(dr_client):
    promtool("check", "metrics", text=dr_client.get("/metrics").text)
    promtool("check", "rules", RULES)
    assert set(re.findall(r"monitor_\w+", RULES.read_text())) <= samples(dr_client).keys()


def test_a_spent_limit_alerts_only_while_the_cover_is_in_force(tmp_path):
    series = {}
    for name, in_force in (("live", 1), ("ended", 0)):
        series[f'monitor_limit_left{{programme="{name}",currency="USD"}}'] = 0
        series[f'monitor_in_force{{programme="{name}"}}'] = in_force
    labels = 'alertname="TriggerMonitorLimitSpent",alertstate="firing",severity="info"'
    check = {
        "expr": 'ALERTS{alertname="TriggerMonitorLimitSpent"}',
        "eval_time": "1m",
        "exp_samples": [
            {"labels": f'ALERTS{{{labels},programme="live",currency="USD"}}', "value": 1}
        ],
    }
    inputs = [{"series": key, "values": f"{value} {value}"} for key, value in series.items()]
    trial = {"interval": "1m", "input_series": inputs, "promql_expr_test": [check]}
    (tmp_path / "trial.yml").write_text(json.dumps({"rule_files": [str(RULES)], "tests": [trial]}))
    promtool("test", "rules", tmp_path / "trial.yml")
