BEGIN TRANSACTION;
CREATE TABLE agreements (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	agreement TEXT NOT NULL, 
	terms TEXT NOT NULL, 
	in_force_from DATE NOT NULL, 
	cover_end DATE NOT NULL, 
	backdated BOOLEAN NOT NULL, 
	agreed_by TEXT NOT NULL, 
	agreed_at TEXT NOT NULL, 
	CONSTRAINT agreements_key PRIMARY KEY (seq), 
	CONSTRAINT agreements_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq), 
	CONSTRAINT agreements_once_per_agreement UNIQUE (agreement)
);
INSERT INTO "agreements" VALUES(1,1,'valley','abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"agreed_at":"2026-06-19T12:00:00Z","agreed_by":"Simulated parties","cover":{"annual_limit":null,"correction_days":30,"coverage":"cells","currency":"USD","end":"2027-06-19","event_gap_days":3,"event_max_days":21,"fallback_after_days":5,"hold_days":7,"insured":"Commune de L\u00e9og\u00e2ne","insurer":"Simulated pool","min_coverage":0.95,"minor_digits":2,"overdue_after_days":3,"pay_within_days":3,"payout":100000,"premium":12050,"review_above_mm":null,"review_days":2,"settle_on":"first","start":"2026-06-20","years_from":null},"fallback":null,"format":2,"in_force_from":"2026-06-20","primary":{"cells":{"points":{"lat":[0.125,0.125,0.125,0.125,0.125,0.375,0.375,0.375,0.375,0.375,0.625,0.625,0.625,0.625,0.625,0.875,0.875,0.875,0.875,0.875,1.125,1.125,1.125,1.125,1.125],"lat_step":0.25,"lon":[0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125],"lon_step":0.25},"product":"files","series":"a59752ef11e41f9382a5c074","source":"gauge","weights":[1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0]},"fitted_through":null,"model":{"infiltration_mm":0.0,"intercept":-5.0,"power":1.0,"slope":0.004,"weights":[1.0,0.0,0.0]},"reading":{"edition":2},"return_period_years":null,"review_above_mm":500.0,"schedule":{"attachment":null,"exhaustion":null,"threshold":0.25,"tiers":[]},"series_readings":{},"wet_month_mm":null},"programme":"valley"}','2026-06-20','2027-06-19',0,'Simulated parties','2026-06-19T12:00:00Z');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0005');
CREATE TABLE alerts (
	id INTEGER NOT NULL, 
	alert_id TEXT NOT NULL, 
	programme TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	title TEXT NOT NULL, 
	text TEXT NOT NULL, 
	data TEXT NOT NULL, 
	created_at TEXT NOT NULL, 
	routed BOOLEAN NOT NULL, 
	day DATE, 
	CONSTRAINT alerts_key PRIMARY KEY (id), 
	CONSTRAINT alerts_once_per_alert_id UNIQUE (alert_id)
);
INSERT INTO "alerts" VALUES(1,'msg_5b42485982abe39c7218e495e78a056f','valley','payout','[Simulated] Payout due: USD 1,000.00 for valley, event of 2026-06-20','This alert rests on simulated rain.

Pay USD 1,000.00 to Commune de Léogâne under the cover valley, for the event that began on 2026-06-20.
It is to be transferred by 2026-06-24.
Payout id: valley-2026-06-20-1. Pay each id once: this message may come twice.
The loss probability on 2026-06-20 was 0.731059, which is above the agreed threshold of 0.25.
Details: monitor explain valley 2026-06-20

Ledger head, to keep as proof: 373d66aa06290912be035804dc7cb93b7ae5df436720deec5eec02648cda7597
Key that signs our evidence: c595ef91f3feb0cd442167e8b5531789','{"programme": "valley", "payout_id": "valley-2026-06-20-1", "event_id": "valley-2026-06-20", "event_start": "2026-06-20", "day": "2026-06-20", "kind": "initial", "amount": 1000.0, "currency": "USD", "agreement": "abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a", "backdated": false, "created_at": "2026-06-21T12:00:00Z", "overturned_at": null, "amount_minor": 100000, "policy_year": "2026-06-20", "reverses": null, "recorded_by": null, "reason": null, "due_on": "2026-06-24", "transferred_on": null, "transfer_reference": null, "transfer_recorded_by": null, "ledger_head": "373d66aa06290912be035804dc7cb93b7ae5df436720deec5eec02648cda7597", "signing_key": "c595ef91f3feb0cd442167e8b5531789", "simulated": true}','2026-06-21T12:00:00Z',0,'2026-06-20');
INSERT INTO "alerts" VALUES(2,'msg_4810dc21dca36805a611aac98c95b78f','valley','payout','[Simulated] Payout due: USD 1,000.00 for valley, event of 2026-06-26','This alert rests on simulated rain.

Pay USD 1,000.00 to Commune de Léogâne under the cover valley, for the event that began on 2026-06-26.
It is to be transferred by 2026-06-30.
Payout id: valley-2026-06-26-1. Pay each id once: this message may come twice.
The loss probability on 2026-06-26 was 0.731059, which is above the agreed threshold of 0.25.
Details: monitor explain valley 2026-06-26

Ledger head, to keep as proof: 143e662e519d214707e4be695040b98f7639e1ce0d56ff8fc135423e86fd7d97
Key that signs our evidence: c595ef91f3feb0cd442167e8b5531789','{"programme": "valley", "payout_id": "valley-2026-06-26-1", "event_id": "valley-2026-06-26", "event_start": "2026-06-26", "day": "2026-06-26", "kind": "initial", "amount": 1000.0, "currency": "USD", "agreement": "abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a", "backdated": false, "created_at": "2026-06-27T12:00:00Z", "overturned_at": null, "amount_minor": 100000, "policy_year": "2026-06-20", "reverses": null, "recorded_by": null, "reason": null, "due_on": "2026-06-30", "transferred_on": null, "transfer_reference": null, "transfer_recorded_by": null, "ledger_head": "143e662e519d214707e4be695040b98f7639e1ce0d56ff8fc135423e86fd7d97", "signing_key": "c595ef91f3feb0cd442167e8b5531789", "simulated": true}','2026-06-27T12:00:00Z',0,'2026-06-26');
INSERT INTO "alerts" VALUES(3,'msg_dee7d618fedeee4b12cbb70ff0719e43','valley','suspect','[Simulated] valley: a payout is held, because its rain is suspect','This alert rests on simulated rain.

The flood of 2026-07-03 earns USD 1,000.00, and would earn USD 0.00 without 1 value so high that the data may be wrong: 1500 mm on 2026-07-03 at latitude 0.125, longitude 0.125.
USD 1,000.00 is held for review, until 2026-07-06 12:00 UTC. Do not pay yet. If the rain is wrong, have the file give the true value by then, or settle the day with `monitor determine`. Removing the file, or changing how it is read, does not withdraw stored rain. Otherwise it falls due.
Details: monitor explain valley 2026-07-03

Ledger head, to keep as proof: e79ec9632e0537dfe81c7bddeb439206596a989d268e05aa965843c345c1503d
Key that signs our evidence: c595ef91f3feb0cd442167e8b5531789','{"programme": "valley", "day": "2026-07-03", "reason": "extreme_rain", "event_id": "valley-2026-07-03", "cells": [{"day": "2026-07-03", "lat": 0.125, "lon": 0.125, "rain_mm": 1500.0}], "amount": 1000, "currency": "USD", "held_until": "2026-07-06T12:00:00Z", "ledger_head": "e79ec9632e0537dfe81c7bddeb439206596a989d268e05aa965843c345c1503d", "signing_key": "c595ef91f3feb0cd442167e8b5531789", "simulated": true}','2026-07-04T12:00:00Z',1,'2026-07-03');
INSERT INTO "alerts" VALUES(4,'msg_85045e915d6c4d56f1b96d6e70a58f8c','valley','overdue','[Simulated] valley: a payout of USD 1,000 is overdue','This alert rests on simulated rain.

Payout valley-2026-06-26-1, of USD 1,000, was to be transferred by 2026-06-30, and no transfer is recorded. This is a reminder, and not a new payout: pay each id once.
If the money has gone, record that: monitor transferred valley-2026-06-26-1 --reference TEXT --by WHO --on DAY

Ledger head, to keep as proof: e79ec9632e0537dfe81c7bddeb439206596a989d268e05aa965843c345c1503d
Key that signs our evidence: c595ef91f3feb0cd442167e8b5531789','{"programme": "valley", "payout_id": "valley-2026-06-26-1", "event_id": "valley-2026-06-26", "event_start": "2026-06-26", "day": "2026-06-26", "kind": "initial", "amount": 1000.0, "currency": "USD", "agreement": "abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a", "backdated": false, "created_at": "2026-06-27T12:00:00Z", "overturned_at": null, "amount_minor": 100000, "policy_year": "2026-06-20", "reverses": null, "recorded_by": null, "reason": null, "due_on": "2026-06-30", "transferred_on": null, "transfer_reference": null, "transfer_recorded_by": null, "ledger_head": "e79ec9632e0537dfe81c7bddeb439206596a989d268e05aa965843c345c1503d", "signing_key": "c595ef91f3feb0cd442167e8b5531789", "simulated": true}','2026-07-04T12:00:00Z',1,'2026-06-26');
CREATE TABLE conditions (
	kind TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	message TEXT NOT NULL, 
	since TEXT NOT NULL, 
	CONSTRAINT conditions_key PRIMARY KEY (kind, subject)
);
INSERT INTO "conditions" VALUES('cycle','last','60','2026-07-04T12:00:00Z');
CREATE TABLE decisions (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	day DATE NOT NULL, 
	revision INTEGER NOT NULL, 
	outcome TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	threshold DOUBLE NOT NULL, 
	probability DOUBLE, 
	probability_low DOUBLE, 
	probability_high DOUBLE, 
	damage_index DOUBLE, 
	mean_rain_mm DOUBLE, 
	mean_runoff_mm DOUBLE, 
	coverage DOUBLE NOT NULL, 
	source TEXT NOT NULL, 
	fallback BOOLEAN NOT NULL, 
	preliminary BOOLEAN NOT NULL, 
	agreement TEXT NOT NULL, 
	inputs TEXT NOT NULL, 
	inputs_hash TEXT NOT NULL, 
	program TEXT NOT NULL, 
	decided_at TEXT NOT NULL, 
	event_id TEXT, 
	decided_by TEXT, 
	manual_amount BIGINT, amount_terms TEXT, suspect_cells TEXT, sound_value DOUBLE, review_until TEXT, index_value DOUBLE, index_unit TEXT, 
	CONSTRAINT decisions_key PRIMARY KEY (seq), 
	CONSTRAINT decisions_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq), 
	CONSTRAINT decisions_once_per_programme_day_revision UNIQUE (programme, day, revision)
);
INSERT INTO "decisions" VALUES(3,3,'valley','2026-06-20',1,'trigger','above_threshold',0.25,7.31058578630005118093e-01,NULL,NULL,1.50000000000000022733e+03,60.0,60.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','b4f1cfade391367ee88fc57296d25f6defc4aa99b49fc9f2058b9b8df41e4a9f','0.2.0','2026-06-21T12:00:00Z','valley-2026-06-20',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(7,7,'valley','2026-06-21',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','252921c7d8b8591f269e2523b3f613d33316905cc3d2ff60948e1e6a82cd488f','0.2.0','2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(8,7,'valley','2026-06-22',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','b15da6c6ed2096b718a035130f7ab7fb1a66c7efa27bc85187d49bcd8957ddcc','0.2.0','2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(9,7,'valley','2026-06-23',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','e2e812aa810daf1f1762cb9508fe20c34d461b8f87a4eac79e3f252e9fa3f3ad','0.2.0','2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(10,7,'valley','2026-06-24',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','40cea61626dd5260b74158ef76cc96447b8463851d781869a4aff06532059766','0.2.0','2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(11,7,'valley','2026-06-25',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','69fb92f85f34841461f4970f492050c8b7c4e8e886ec88a6867091f5774506e3','0.2.0','2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(12,7,'valley','2026-06-26',1,'trigger','above_threshold',0.25,7.31058578630005118093e-01,NULL,NULL,1.50000000000000022733e+03,60.0,60.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','f6ca75ec1076134e696f9b04b5024a5ac2060326d3478c7de705847bca82b991','0.2.0','2026-06-27T12:00:00Z','valley-2026-06-26',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(15,15,'valley','2026-06-27',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','0f2310e01f18a0ca31dd79aa33c74ae0225f9c99764f6a181c64c44f8266a1e4','0.2.0','2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(16,15,'valley','2026-06-28',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','8543eb6035ee5b8f3198d367c71c6f2eda97590fae621b407ce0c3c60648c2a3','0.2.0','2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(17,15,'valley','2026-06-29',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','0e4bd2c708d30b4a29e74c98135ebd1c1568cc41ad8e35e27ad8d231c7bbfc0a','0.2.0','2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(18,15,'valley','2026-06-30',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','c991a0450de4c02ca7ed388d65f9d1aa5a7428078d8d6e5c16d7af2f53061086','0.2.0','2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(19,15,'valley','2026-07-01',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','444ec643b1054f1bfd04c45adca1ddb68071d1333d98b71fd9eeeb13b40af4e9','0.2.0','2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(20,15,'valley','2026-07-02',1,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','c71fe01e48d5b8d887029d4c137d089bc1d90de35702cda4c201885fc5ec6531','0.2.0','2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(21,15,'valley','2026-07-03',1,'trigger','above_threshold',0.25,7.31058578630004674003e-01,NULL,NULL,1.49999999999999977266e+03,60.0,60.0,1.0,'gauge',0,0,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','{"rain":[[1],[1],[1]],"covariates":[]}','8ec71812d314ad4c0dd97c6c60354cbfa9f8f00fdf7b3bcab09f4ba1bc8d0405','0.2.0','2026-07-04T12:00:00Z','valley-2026-07-03',NULL,NULL,NULL,'[["2026-07-03",0.125,0.125,1500.0]]',NULL,'2026-07-06T12:00:00Z',NULL,NULL);
CREATE TABLE deliveries (
	alert INTEGER NOT NULL, 
	target TEXT NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at TEXT, 
	sent_at TEXT, 
	problem TEXT, 
	CONSTRAINT deliveries_key PRIMARY KEY (alert, target), 
	CONSTRAINT deliveries_to_alerts FOREIGN KEY(alert) REFERENCES alerts (id)
);
CREATE TABLE endings (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	last_day DATE NOT NULL, 
	ended_by TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	created_at TEXT NOT NULL, 
	CONSTRAINT endings_key PRIMARY KEY (seq), 
	CONSTRAINT endings_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq)
);
CREATE TABLE event_notes (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	event_id TEXT NOT NULL, 
	day DATE NOT NULL, 
	agreement TEXT NOT NULL, 
	currency TEXT NOT NULL, 
	minor_per_major INTEGER NOT NULL, 
	created_at TEXT NOT NULL, 
	amount BIGINT, 
	into_event TEXT, 
	held_until TEXT, 
	payout_id TEXT, 
	reason TEXT, 
	CONSTRAINT event_notes_key PRIMARY KEY (seq), 
	CONSTRAINT event_notes_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq)
);
INSERT INTO "event_notes" VALUES(4,3,'valley','opened','valley-2026-06-20','2026-06-20','abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','USD',100,'2026-06-21T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(13,7,'valley','opened','valley-2026-06-26','2026-06-26','abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','USD',100,'2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(22,15,'valley','opened','valley-2026-07-03','2026-07-03','abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','USD',100,'2026-07-04T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(23,15,'valley','held','valley-2026-07-03','2026-07-03','abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','USD',100,'2026-07-04T12:00:00Z',100000,NULL,'2026-07-06T12:00:00Z',NULL,'suspect_rain');
CREATE TABLE fetch_queue (
	feed TEXT NOT NULL, 
	day DATE NOT NULL, 
	due_at TEXT NOT NULL, 
	state TEXT NOT NULL, 
	stamp TEXT, 
	problem TEXT, 
	CONSTRAINT fetch_queue_key PRIMARY KEY (feed, day)
);
CREATE TABLE ledger (
	seq INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	hash TEXT NOT NULL, 
	CONSTRAINT ledger_key PRIMARY KEY (seq)
);
INSERT INTO "ledger" VALUES(1,'agreement','fd9420a2e3b4b5d878d6c94b6a130f91d67bb74cb5e551f693d0f8b31cbe3afd');
INSERT INTO "ledger" VALUES(2,'record','4fba8a40fcc76a569e0c9c6fd49af46adb52b74c942e64fa2bf7a01476fe5f28');
INSERT INTO "ledger" VALUES(3,'decision','0f3cc87d933aa501262335e0ba964b5e1d6b23c94b27f5ef647ef8a3cc5ebf70');
INSERT INTO "ledger" VALUES(4,'note','e8658d75af4c06a2c3d5158c2e5b345b4ab7b5ff4de5894c51c42eb1c9a03874');
INSERT INTO "ledger" VALUES(5,'payout','373d66aa06290912be035804dc7cb93b7ae5df436720deec5eec02648cda7597');
INSERT INTO "ledger" VALUES(6,'transfer','78b7a3ae0349d1a1b5498aad4253ec0e77f0ff848616a6837685a629a075b4ec');
INSERT INTO "ledger" VALUES(7,'decision','4994e0c0126f18b454d588934a18953d81ad90174ebf3cda48da9a4a66d78a48');
INSERT INTO "ledger" VALUES(8,'decision','bda16110309d1a57657e47ebcd2dad8ce72b454eb4efb80775dde113d1a117cd');
INSERT INTO "ledger" VALUES(9,'decision','11d63df84c3fe032bbe926e2b3ea144af8ae29c1f674fdc7299ecb40d8521e43');
INSERT INTO "ledger" VALUES(10,'decision','6fef8c2b7bdbf20b3081a2bc92bcab06a64df47a76303b430663976d5cd35e82');
INSERT INTO "ledger" VALUES(11,'decision','2152b8c525c9e0c79b38b5ba28919f5cc3f0a296822f4864dbfeb1a766cc3f29');
INSERT INTO "ledger" VALUES(12,'decision','8fa35abf4971501b2d9adb89bde774606604a8e5d173c2b1919518d31ceb628d');
INSERT INTO "ledger" VALUES(13,'note','727984d8aefabd2aecd0f7bd1ddafbd83a4e2715c6ba56c88aa49684fa641a1c');
INSERT INTO "ledger" VALUES(14,'payout','143e662e519d214707e4be695040b98f7639e1ce0d56ff8fc135423e86fd7d97');
INSERT INTO "ledger" VALUES(15,'decision','7232a687a2c30b297aee6f2c1785d1d28200a10751d0bf590e7dcb5c8943daba');
INSERT INTO "ledger" VALUES(16,'decision','f0946f77c5699779cd4dc3454e21ca014bc10481d0a78fb638043db6f59fa1c2');
INSERT INTO "ledger" VALUES(17,'decision','ff571eadd0432fa36e27819d0654b4a78dcc7cef85035b872c3aafe907100695');
INSERT INTO "ledger" VALUES(18,'decision','f1fd29f84d300d6f0ddc3c79a60048c17b8a19e3de99bd219b6ae31543138115');
INSERT INTO "ledger" VALUES(19,'decision','2b7cd4ea5b17a6988b25d9b160d6210aae6d7079ee9bea4779d2b278b13f0cca');
INSERT INTO "ledger" VALUES(20,'decision','6c83444a01a67dba5c65bbb6105e0f963907b4e66fc52cd5e03629a4f76ec9a0');
INSERT INTO "ledger" VALUES(21,'decision','2b5af46e74480a045281122ec6a8f5dbea34b00fbf0a063c6e559c4f8df10c0e');
INSERT INTO "ledger" VALUES(22,'note','2f9cb82c9716728875adb76b7b1aba1daa8091a7f811be38a4097e0a6da60aa3');
INSERT INTO "ledger" VALUES(23,'note','e79ec9632e0537dfe81c7bddeb439206596a989d268e05aa965843c345c1503d');
CREATE TABLE models (
	id INTEGER NOT NULL, 
	programme TEXT NOT NULL, 
	source TEXT NOT NULL, 
	cells_hash TEXT NOT NULL, 
	model TEXT NOT NULL, 
	recipe TEXT NOT NULL, 
	summary TEXT NOT NULL, 
	from_day DATE NOT NULL, 
	through_day DATE NOT NULL, 
	created_at TEXT NOT NULL, 
	CONSTRAINT models_key PRIMARY KEY (id)
);
CREATE TABLE payouts (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	payout_id TEXT NOT NULL, 
	event_id TEXT NOT NULL, 
	event_start DATE NOT NULL, 
	policy_year DATE NOT NULL, 
	day DATE NOT NULL, 
	kind TEXT NOT NULL, 
	amount BIGINT NOT NULL, 
	currency TEXT NOT NULL, 
	minor_per_major INTEGER NOT NULL, 
	agreement TEXT NOT NULL, 
	created_at TEXT NOT NULL, reverses TEXT, recorded_by TEXT, reason TEXT, reconciled BOOLEAN, due_on DATE, 
	CONSTRAINT payouts_key PRIMARY KEY (seq), 
	CONSTRAINT payouts_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq), 
	CONSTRAINT payouts_once_per_payout_id UNIQUE (payout_id)
);
INSERT INTO "payouts" VALUES(5,3,'valley','valley-2026-06-20-1','valley-2026-06-20','2026-06-20','2026-06-20','2026-06-20','initial',100000,'USD',100,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','2026-06-21T12:00:00Z',NULL,NULL,NULL,NULL,'2026-06-24');
INSERT INTO "payouts" VALUES(14,7,'valley','valley-2026-06-26-1','valley-2026-06-26','2026-06-26','2026-06-20','2026-06-26','initial',100000,'USD',100,'abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a','2026-06-27T12:00:00Z',NULL,NULL,NULL,NULL,'2026-06-30');
CREATE TABLE progress (
	programme TEXT NOT NULL, 
	decided_through TEXT NOT NULL, 
	rain_id BIGINT NOT NULL, 
	holding BOOLEAN NOT NULL, 
	CONSTRAINT progress_key PRIMARY KEY (programme)
);
INSERT INTO "progress" VALUES('valley','{"abe8019d5dc6dca5508a4ccdb79a6f371a8c961cb2248ef4879fe08c2633835a":"2026-07-03"}',16,1);
CREATE TABLE rain (
	id INTEGER NOT NULL, 
	series TEXT NOT NULL, 
	day DATE NOT NULL, 
	version INTEGER NOT NULL, 
	preliminary BOOLEAN NOT NULL, 
	packed BLOB NOT NULL, 
	cell_mean DOUBLE NOT NULL, 
	missing_cells INTEGER NOT NULL, 
	address TEXT NOT NULL, 
	checksum TEXT NOT NULL, 
	arrived_at TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	stamp TEXT, reading TEXT, 
	CONSTRAINT rain_key PRIMARY KEY (id), 
	CONSTRAINT rain_to_series FOREIGN KEY(series) REFERENCES series (series), 
	CONSTRAINT rain_once_per_series_day_version UNIQUE (series, day, version)
);
INSERT INTO "rain" VALUES(1,'a59752ef11e41f9382a5c074','2026-06-18',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-18.nc','sha256:25e5ec8e05f5904d7adb0cfc6bc53cd79cb33fd1ef17861cd921d9371435e2c0','2026-06-21T12:00:00Z','ffb46c287f8a063015d8559465f1e8b58b569cfd103d3c9bedd2151a54eb0490','d8b6e8fa7c4685f1fe5f','d53077aa');
INSERT INTO "rain" VALUES(2,'a59752ef11e41f9382a5c074','2026-06-19',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-19.nc','sha256:282f177c398525f6c4551fb87f33d3308f91d5ef1859191fb77a701b270484f6','2026-06-21T12:00:00Z','5897d272cd9228bebd242e6335dd5224c3d0658575e4dd7815c3ae1b9054d8ed','c157ff6956efe8476244','d53077aa');
INSERT INTO "rain" VALUES(3,'a59752ef11e41f9382a5c074','2026-06-20',1,0,X'00007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042',60.0,0,'/tmp/simulated/gauge/2026-06-20.nc','sha256:7d16ffb96be499686797a705ba7d9ab829d0206d13c0b4c39db3b9483b3fc9cd','2026-06-21T12:00:00Z','2d26149f4a88582a6b8e45da69d470f2bef739249e895858794f0aa23e882ee0','551a082937330d87cf39','d53077aa');
INSERT INTO "rain" VALUES(4,'a59752ef11e41f9382a5c074','2026-06-21',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-21.nc','sha256:9ec1b6e17dcce958c471b8de720735b5e908b2d62f1ec82844f58be3d3d08331','2026-06-27T12:00:00Z','5dea3eec96602a13c8c215a2fddd825d98bc52cd017ae3e92070e08d3b684a99','99f43fff3a0d7e9e99f7','d53077aa');
INSERT INTO "rain" VALUES(5,'a59752ef11e41f9382a5c074','2026-06-22',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-22.nc','sha256:45a4327bc21285ad9baa2b8799f56c5f1cd67218f621a39feb19795ef7372cce','2026-06-27T12:00:00Z','b22dd16c51b7baf48173f896d75e4397d2accbfabe968ddf4314cf108a1e9405','89405f63569c37f8fe01','d53077aa');
INSERT INTO "rain" VALUES(6,'a59752ef11e41f9382a5c074','2026-06-23',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-23.nc','sha256:2603b58a08a84e4f35e8fd07df6314952b3bab9a1f4c4bd41d9b7240f0aacb12','2026-06-27T12:00:00Z','0e4e21fd31be4961662ebc4e9bc7137818090b4b0fb340fd7c0daa65c56fa4d1','09306d54cf01a85e5792','d53077aa');
INSERT INTO "rain" VALUES(7,'a59752ef11e41f9382a5c074','2026-06-24',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-24.nc','sha256:33fbd7116a04c263d7ec9ecc403737f58cd398eeaa24b7445c94b874ff76905d','2026-06-27T12:00:00Z','02fda98ef7217b141dc585dedc66c20fbdd95c5d5d3bd1087cc657392f161395','53f21dc43474da2814ff','d53077aa');
INSERT INTO "rain" VALUES(8,'a59752ef11e41f9382a5c074','2026-06-25',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-25.nc','sha256:0ace06c1b5d211c4cf089e7ba2855a12bbe1f6a4b19220a52e37b995b9a9d57f','2026-06-27T12:00:00Z','c1b698b3d842379d3d2eac73d270d09ad0dce2f83999a3d43f35e532b4176c29','cbfe8c0068e0dad7ca4d','d53077aa');
INSERT INTO "rain" VALUES(9,'a59752ef11e41f9382a5c074','2026-06-26',1,0,X'00007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042000070420000704200007042',60.0,0,'/tmp/simulated/gauge/2026-06-26.nc','sha256:bdc757b959762153704981d2eb5a4f068aef05bc47495e7eb38ba61366757780','2026-06-27T12:00:00Z','e35d1a62b3a5581a533651d152e30138f6c5a71028e3076088a5f7b20574477b','dd2f8af114dcd15d2a21','d53077aa');
INSERT INTO "rain" VALUES(10,'a59752ef11e41f9382a5c074','2026-06-27',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-27.nc','sha256:f707556c6d6d9799e5f6e550b99eeeeccacfd384be11fcc4f675e46fc68acaa1','2026-07-04T12:00:00Z','05f6b4eb77af7d824a80964c680f8c0d74a4d29549dcac95649dfc7a746ec15c','05167272220d2900d243','d53077aa');
INSERT INTO "rain" VALUES(11,'a59752ef11e41f9382a5c074','2026-06-28',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-28.nc','sha256:0f3a1d3e61fba8ef2e011866072c245ffef3a138093b67ffa358c6aee2b10fdb','2026-07-04T12:00:00Z','614db245d0064f0a14cd035837d1b5ffb69fad1e49cca8928fd9f01434fcf30f','02534ac1e1780b9eed5a','d53077aa');
INSERT INTO "rain" VALUES(12,'a59752ef11e41f9382a5c074','2026-06-29',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-29.nc','sha256:6edd89868ba3387226a67b631c64fe3bdc6e335bd4b198430b44816297087cf0','2026-07-04T12:00:00Z','05cba7375e0fb78c602f38363a4d7142cebe7cb2c97b5dc965177c3de2583973','be8154270eb2f3774786','d53077aa');
INSERT INTO "rain" VALUES(13,'a59752ef11e41f9382a5c074','2026-06-30',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-06-30.nc','sha256:2d739b2273d3124a46e82508f4938b2d75fe929699ef4cbfa08be18ec8d96b71','2026-07-04T12:00:00Z','2714556cab9121440f68eee2557e886a7cef1e22759e44d5178b117a78799d1e','824917b2bc4f32c29519','d53077aa');
INSERT INTO "rain" VALUES(14,'a59752ef11e41f9382a5c074','2026-07-01',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-07-01.nc','sha256:5f25b67dd8e5be5cff53f4dd1e092e253d56c3ce34acccc5f5556be3eb7319c6','2026-07-04T12:00:00Z','c98c73c86950faa6f9e7355f7031ee41b15487ad3448c4d81bb8ba4fa880ff1f','8f0020d91f1618b14556','d53077aa');
INSERT INTO "rain" VALUES(15,'a59752ef11e41f9382a5c074','2026-07-02',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/tmp/simulated/gauge/2026-07-02.nc','sha256:672d93a3e7cd61580d8986a755630a6076720569f10c97ebef408ceadb19cf01','2026-07-04T12:00:00Z','b355099cec14e147fe96a440dda9ba79cd5b8a10eeb05d992f41fe04c9aed279','788e43eff6627a15a306','d53077aa');
INSERT INTO "rain" VALUES(16,'a59752ef11e41f9382a5c074','2026-07-03',1,0,X'0080BB44000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',60.0,0,'/tmp/simulated/gauge/2026-07-03.nc','sha256:d3df22dc6f10dc8eb25f229aae8c9f0624d242cad8ad52ed70d2b214dacbe1bc','2026-07-04T12:00:00Z','3f7e2d141825a7082b109ffd2b96fe78aebe01e1853c12ba08ff06701ec2b1a7','1cc7c7f04dae4bb4c92a','d53077aa');
CREATE TABLE records (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	content TEXT NOT NULL, 
	created_at TEXT NOT NULL, 
	CONSTRAINT records_key PRIMARY KEY (seq), 
	CONSTRAINT records_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq)
);
INSERT INTO "records" VALUES(2,2,'','key','{"public_key":"33fb237cfa7ac0dd24bc816886b7769cd21e791ff4f84dd603fd12db9c309999","signing_key":"c595ef91f3feb0cd442167e8b5531789"}','2026-06-19T12:00:00Z');
CREATE TABLE regions (
	programme TEXT NOT NULL, 
	source TEXT NOT NULL, 
	series TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	weights TEXT NOT NULL, 
	CONSTRAINT regions_key PRIMARY KEY (programme, source), 
	CONSTRAINT regions_to_series FOREIGN KEY(series) REFERENCES series (series)
);
INSERT INTO "regions" VALUES('valley','gauge','a59752ef11e41f9382a5c074','56c6ed6828fb619376c665fb1d84e082c27dfaaac00088830cdece0cd6cfa169','[1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0]');
CREATE TABLE series (
	series TEXT NOT NULL, 
	source TEXT NOT NULL, 
	product TEXT NOT NULL, 
	points TEXT NOT NULL, 
	CONSTRAINT series_key PRIMARY KEY (series)
)
 WITHOUT ROWID

;
INSERT INTO "series" VALUES('a59752ef11e41f9382a5c074','gauge','files','{"lat":[0.125,0.125,0.125,0.125,0.125,0.375,0.375,0.375,0.375,0.375,0.625,0.625,0.625,0.625,0.625,0.875,0.875,0.875,0.875,0.875,1.125,1.125,1.125,1.125,1.125],"lat_step":0.25,"lon":[0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125],"lon_step":0.25}');
CREATE TABLE source_files (
	feed TEXT NOT NULL, 
	address TEXT NOT NULL, 
	stamp TEXT NOT NULL, 
	first_day DATE, 
	last_day DATE, 
	problem TEXT, seen_at TEXT, 
	CONSTRAINT source_files_key PRIMARY KEY (feed, address)
);
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-18.nc','d2d72b0a7585bae58046:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-18','2026-06-18',NULL,'2026-06-21T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-19.nc','21b540888f2d56a6b1d8:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-19','2026-06-19',NULL,'2026-06-21T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-20.nc','ca6b95ef57e66b2095ca:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-20','2026-06-20',NULL,'2026-06-21T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-21.nc','4ecf00f72415654ac994:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-21','2026-06-21',NULL,'2026-06-27T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-22.nc','d464963bd8b34f0d99c6:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-22','2026-06-22',NULL,'2026-06-27T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-23.nc','e307d521b1d7be8ad385:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-23','2026-06-23',NULL,'2026-06-27T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-24.nc','ac4bd071a372a1732980:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-24','2026-06-24',NULL,'2026-06-27T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-25.nc','b89444eec687495a0a6c:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-25','2026-06-25',NULL,'2026-06-27T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-26.nc','83846170c6e4e949f036:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-26','2026-06-26',NULL,'2026-06-27T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-27.nc','fb29d3835d00790e5d23:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-27','2026-06-27',NULL,'2026-07-04T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-28.nc','b3792c660f728a7c4a3d:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-28','2026-06-28',NULL,'2026-07-04T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-29.nc','78af81fd594d2c82580e:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-29','2026-06-29',NULL,'2026-07-04T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-06-30.nc','251a6d39b299144df022:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-30','2026-06-30',NULL,'2026-07-04T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-07-01.nc','cf85d214c225662cddf2:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-07-01','2026-07-01',NULL,'2026-07-04T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-07-02.nc','ebe316427a42335d6137:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-07-02','2026-07-02',NULL,'2026-07-04T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/tmp/simulated/gauge/2026-07-03.nc','ea5a9521b1da0bae76a0:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-07-03','2026-07-03',NULL,'2026-07-04T12:00:00Z');
CREATE TABLE transfers (
	seq INTEGER NOT NULL, 
	batch BIGINT NOT NULL, 
	programme TEXT NOT NULL, 
	payout_id TEXT NOT NULL, 
	transferred_on DATE NOT NULL, 
	reference TEXT NOT NULL, 
	recorded_by TEXT NOT NULL, 
	created_at TEXT NOT NULL, 
	reconciled BOOLEAN, 
	CONSTRAINT transfers_key PRIMARY KEY (seq), 
	CONSTRAINT transfers_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq), 
	CONSTRAINT transfers_once_per_payout_id UNIQUE (payout_id)
);
INSERT INTO "transfers" VALUES(6,6,'valley','valley-2026-06-20-1','2026-06-22','TT-0001','Simulated treasury','2026-06-23T12:00:00Z',NULL);
CREATE TABLE verification_scores (
	verification INTEGER NOT NULL, 
	sample TEXT NOT NULL, 
	from_day DATE, 
	through_day DATE, 
	threshold DOUBLE, 
	hits INTEGER, 
	false_alarms INTEGER, 
	misses INTEGER, 
	correct_rejections INTEGER, 
	auc DOUBLE, 
	brier_skill DOUBLE, 
	edi DOUBLE, 
	insured_value DOUBLE, 
	manager_value DOUBLE, 
	CONSTRAINT verification_scores_key PRIMARY KEY (verification, sample), 
	CONSTRAINT verification_scores_to_verifications FOREIGN KEY(verification) REFERENCES verifications (id)
);
CREATE TABLE verifications (
	id INTEGER NOT NULL, 
	programme TEXT NOT NULL, 
	computed_at TEXT NOT NULL, 
	inputs_hash TEXT NOT NULL, 
	result TEXT NOT NULL, 
	CONSTRAINT verifications_key PRIMARY KEY (id)
);
CREATE TABLE watches (
	feed TEXT NOT NULL, 
	series TEXT NOT NULL, 
	first_day DATE NOT NULL, 
	last_day DATE NOT NULL, 
	CONSTRAINT watches_key PRIMARY KEY (feed, series)
);
INSERT INTO "watches" VALUES('gauge files 0.25 0.25 d53077aa','a59752ef11e41f9382a5c074','2026-06-18','2026-07-04');
CREATE INDEX alerts_by_programme_day ON alerts (programme, day);
CREATE INDEX alerts_by_routed ON alerts (routed);
CREATE INDEX models_by_programme ON models (programme);
CREATE INDEX verifications_by_programme ON verifications (programme);
CREATE INDEX agreements_by_programme ON agreements (programme);
CREATE INDEX decisions_by_programme_outcome_day ON decisions (programme, outcome, day);
CREATE INDEX deliveries_by_state ON deliveries (state);
CREATE INDEX event_notes_by_event_id ON event_notes (event_id);
CREATE INDEX event_notes_by_payout_id ON event_notes (payout_id);
CREATE INDEX event_notes_by_programme_day ON event_notes (programme, day);
CREATE INDEX payouts_by_programme_day ON payouts (programme, day);
CREATE VIEW event_history AS 
SELECT programme, event_id, kind, day, amount * 1.0 / minor_per_major AS amount, currency, into_event, held_until,
    payout_id, reason, agreement, created_at, seq
FROM event_notes;
CREATE VIEW agreement_history AS 
SELECT a.programme, a.agreement, a.in_force_from, a.cover_end, a.backdated, a.agreed_by,
    a.agreed_at, e.last_day AS ended_on, e.ended_by, e.reason AS end_reason, a.terms, a.seq
FROM agreements a LEFT JOIN endings e ON e.seq = (
    SELECT x.seq FROM endings x
    WHERE x.programme = a.programme AND x.seq > a.seq AND x.last_day < a.cover_end
    ORDER BY x.last_day LIMIT 1
);
CREATE VIEW alert_history AS 
SELECT a.alert_id, a.programme, a.kind, a.day, a.title, a.created_at, d.target,
    COALESCE(d.state, 'no_target') AS state, COALESCE(d.attempts, 0) AS attempts, d.sent_at,
    d.problem
FROM alerts a LEFT JOIN deliveries d ON d.alert = a.id;
CREATE VIEW rain_history AS 
SELECT g.programme, g.source, r.day, r.version, r.preliminary, r.cell_mean AS cell_mean_mm,
    r.missing_cells, r.address, r.checksum, r.arrived_at
FROM regions g JOIN rain r ON r.series = g.series;
CREATE VIEW verification_history AS 
SELECT v.programme, v.computed_at, s.sample, s.from_day, s.through_day, s.hits, s.false_alarms,
    s.misses, s.correct_rejections, s.auc, s.brier_skill, s.edi, s.insured_value, s.manager_value,
    s.threshold, v.id AS verification_id
FROM verifications v JOIN verification_scores s ON s.verification = v.id;
CREATE TRIGGER ledger_no_update BEFORE update ON ledger BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;
CREATE TRIGGER ledger_no_delete BEFORE delete ON ledger BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;
CREATE TRIGGER ledger_no_replace BEFORE INSERT ON ledger WHEN EXISTS (SELECT 1 FROM ledger WHERE seq = NEW.seq) BEGIN SELECT RAISE(ABORT, 'ledger is append-only'); END;
CREATE TRIGGER agreements_no_update BEFORE update ON agreements BEGIN SELECT RAISE(ABORT, 'agreements is append-only'); END;
CREATE TRIGGER agreements_no_delete BEFORE delete ON agreements BEGIN SELECT RAISE(ABORT, 'agreements is append-only'); END;
CREATE TRIGGER agreements_no_replace BEFORE INSERT ON agreements WHEN EXISTS (SELECT 1 FROM agreements WHERE seq = NEW.seq) OR EXISTS (SELECT 1 FROM agreements WHERE agreement = NEW.agreement) BEGIN SELECT RAISE(ABORT, 'agreements is append-only'); END;
CREATE TRIGGER endings_no_update BEFORE update ON endings BEGIN SELECT RAISE(ABORT, 'endings is append-only'); END;
CREATE TRIGGER endings_no_delete BEFORE delete ON endings BEGIN SELECT RAISE(ABORT, 'endings is append-only'); END;
CREATE TRIGGER endings_no_replace BEFORE INSERT ON endings WHEN EXISTS (SELECT 1 FROM endings WHERE seq = NEW.seq) BEGIN SELECT RAISE(ABORT, 'endings is append-only'); END;
CREATE TRIGGER decisions_no_update BEFORE update ON decisions BEGIN SELECT RAISE(ABORT, 'decisions is append-only'); END;
CREATE TRIGGER decisions_no_delete BEFORE delete ON decisions BEGIN SELECT RAISE(ABORT, 'decisions is append-only'); END;
CREATE TRIGGER decisions_no_replace BEFORE INSERT ON decisions WHEN EXISTS (SELECT 1 FROM decisions WHERE seq = NEW.seq) OR EXISTS (SELECT 1 FROM decisions WHERE programme = NEW.programme AND day = NEW.day AND revision = NEW.revision) BEGIN SELECT RAISE(ABORT, 'decisions is append-only'); END;
CREATE TRIGGER event_notes_no_update BEFORE update ON event_notes BEGIN SELECT RAISE(ABORT, 'event_notes is append-only'); END;
CREATE TRIGGER event_notes_no_delete BEFORE delete ON event_notes BEGIN SELECT RAISE(ABORT, 'event_notes is append-only'); END;
CREATE TRIGGER event_notes_no_replace BEFORE INSERT ON event_notes WHEN EXISTS (SELECT 1 FROM event_notes WHERE seq = NEW.seq) BEGIN SELECT RAISE(ABORT, 'event_notes is append-only'); END;
CREATE TRIGGER payouts_no_update BEFORE update ON payouts BEGIN SELECT RAISE(ABORT, 'payouts is append-only'); END;
CREATE TRIGGER payouts_no_delete BEFORE delete ON payouts BEGIN SELECT RAISE(ABORT, 'payouts is append-only'); END;
CREATE TRIGGER payouts_no_replace BEFORE INSERT ON payouts WHEN EXISTS (SELECT 1 FROM payouts WHERE seq = NEW.seq) OR EXISTS (SELECT 1 FROM payouts WHERE payout_id = NEW.payout_id) BEGIN SELECT RAISE(ABORT, 'payouts is append-only'); END;
CREATE TRIGGER series_no_update BEFORE update ON series BEGIN SELECT RAISE(ABORT, 'series is append-only'); END;
CREATE TRIGGER series_no_delete BEFORE delete ON series BEGIN SELECT RAISE(ABORT, 'series is append-only'); END;
CREATE TRIGGER series_no_replace BEFORE INSERT ON series WHEN EXISTS (SELECT 1 FROM series WHERE series = NEW.series) BEGIN SELECT RAISE(ABORT, 'series is append-only'); END;
CREATE TRIGGER rain_no_update BEFORE update ON rain BEGIN SELECT RAISE(ABORT, 'rain is append-only'); END;
CREATE TRIGGER rain_no_delete BEFORE delete ON rain BEGIN SELECT RAISE(ABORT, 'rain is append-only'); END;
CREATE TRIGGER rain_no_replace BEFORE INSERT ON rain WHEN EXISTS (SELECT 1 FROM rain WHERE id = NEW.id) OR EXISTS (SELECT 1 FROM rain WHERE series = NEW.series AND day = NEW.day AND version = NEW.version) BEGIN SELECT RAISE(ABORT, 'rain is append-only'); END;
CREATE INDEX decisions_by_decided_at ON decisions (decided_at);
CREATE INDEX decisions_by_decided_by ON decisions (decided_by) WHERE decided_by IS NOT NULL;
CREATE INDEX decisions_by_event_id ON decisions (event_id) WHERE event_id IS NOT NULL;
CREATE INDEX decisions_by_review_until ON decisions (review_until) WHERE review_until IS NOT NULL;
CREATE TRIGGER records_no_update BEFORE update ON records BEGIN SELECT RAISE(ABORT, 'records is append-only'); END;
CREATE TRIGGER records_no_delete BEFORE delete ON records BEGIN SELECT RAISE(ABORT, 'records is append-only'); END;
CREATE TRIGGER records_no_replace BEFORE INSERT ON records WHEN EXISTS (SELECT 1 FROM records WHERE seq = NEW.seq) BEGIN SELECT RAISE(ABORT, 'records is append-only'); END;
CREATE VIEW decision_history AS 
SELECT d.programme, d.day, d.outcome, d.reason, d.probability, d.threshold, d.damage_index,
    d.mean_rain_mm, d.mean_runoff_mm, d.coverage, d.source, d.preliminary, 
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
 AS event_id,
    d.agreement, d.revision, d.decided_at, d.probability_low, d.probability_high, d.decided_by, COALESCE(d.index_value, d.probability) AS index_value,
    COALESCE(d.index_unit, 'probability') AS index_unit
FROM decisions d

WHERE NOT EXISTS (
    SELECT 1 FROM decisions later
    WHERE later.programme = d.programme AND later.day = d.day AND later.revision > d.revision
);
CREATE VIEW decision_revisions AS 
SELECT d.programme, d.day, d.outcome, d.reason, d.probability, d.threshold, d.damage_index,
    d.mean_rain_mm, d.mean_runoff_mm, d.coverage, d.source, d.preliminary, d.event_id AS event_id,
    d.agreement, d.revision, d.decided_at, d.probability_low, d.probability_high, d.decided_by, COALESCE(d.index_value, d.probability) AS index_value,
    COALESCE(d.index_unit, 'probability') AS index_unit
FROM decisions d;
CREATE INDEX payouts_by_reverses ON payouts (reverses) WHERE reverses IS NOT NULL;
CREATE INDEX event_notes_by_held_until ON event_notes (held_until) WHERE held_until IS NOT NULL;
CREATE INDEX payouts_by_event_id ON payouts (event_id);
CREATE INDEX payouts_by_policy_year ON payouts (policy_year);
CREATE INDEX payouts_for_statements ON payouts (programme, currency, minor_per_major, day, amount, due_on, payout_id);
CREATE INDEX transfers_by_programme ON transfers (programme);
CREATE TRIGGER transfers_no_update BEFORE update ON transfers BEGIN SELECT RAISE(ABORT, 'transfers is append-only'); END;
CREATE TRIGGER transfers_no_delete BEFORE delete ON transfers BEGIN SELECT RAISE(ABORT, 'transfers is append-only'); END;
CREATE TRIGGER transfers_no_replace BEFORE INSERT ON transfers WHEN EXISTS (SELECT 1 FROM transfers WHERE seq = NEW.seq OR payout_id = NEW.payout_id) BEGIN SELECT RAISE(ABORT, 'transfers is append-only'); END;
CREATE VIEW payout_history AS
SELECT p.payout_id, p.programme, p.event_id, p.event_start, p.day, p.kind, amount * 1.0 / minor_per_major AS amount,
    p.currency, p.agreement, a.backdated, p.created_at,
    (
        SELECT CASE WHEN n.kind = 'overturned' THEN n.created_at END
        FROM event_notes n WHERE n.payout_id = p.payout_id ORDER BY n.seq DESC LIMIT 1
    ) AS overturned_at,
    p.amount AS amount_minor, p.policy_year, p.reverses, p.recorded_by, p.reason, p.due_on,
    t.transferred_on, t.reference AS transfer_reference, t.recorded_by AS transfer_recorded_by
FROM payouts p JOIN agreements a ON a.agreement = p.agreement
LEFT JOIN transfers t ON t.payout_id = p.payout_id;
COMMIT;
