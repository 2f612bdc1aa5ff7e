import json

from monitor.store import verifications
from tests.support.valley import Valley


def test_only_each_programmes_newest_verification_keeps_its_detail(tmp_path, database):
    site = Valley(tmp_path, database)
    with site.workspace() as workspace, workspace.store.write() as transaction:
        for hits, name in enumerate(["valley", "hill", "valley", "valley"]):
            scores = [{"sample": sample, "hits": hits} for sample in ("in_sample", "baseline")]
            verifications.add(transaction, name, workspace.now(), "", {"curve": hits}, scores)
        assert verifications.latest(transaction, "valley") == {"curve": 3}
    stored = site.sql("SELECT result FROM verifications ORDER BY id")
    assert [json.loads(row["result"]) for row in stored] == [{}, {"curve": 1}, {}, {"curve": 3}]
    history = site.sql("SELECT hits FROM verification_history ORDER BY verification_id")
    assert [row["hits"] for row in history] == [0, 0, 1, 1, 2, 2, 3, 3]
