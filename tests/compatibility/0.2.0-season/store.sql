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
INSERT INTO "agreements" VALUES(1,1,'valley','db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','{"agreed_at":"2026-05-31T12:00:00Z","agreed_by":"Both parties","cover":{"annual_limit":null,"correction_days":30,"coverage":"weight","currency":"USD","end":"2028-05-31","event_gap_days":0,"event_max_days":1,"fallback_after_days":5,"hold_days":7,"min_coverage":0.95,"minor_digits":2,"overdue_after_days":3,"payout":100000,"review_above_mm":null,"review_days":2,"settle_on":"first","start":"2026-06-01","years_from":null},"fallback":{"cells":{"points":{"lat":[0.125,0.375],"lat_step":0.25,"lon":[0.125,0.125],"lon_step":0.25},"product":"files","series":"d9619165b5cd06dd133b8389","source":"other","weights":[1.0,1.0]},"fitted_through":null,"kind":"season","phases":[{"daily_cap_mm":10.0,"daily_floor_mm":null,"days":null,"decimals":1,"first":"06-01","last":"06-10","level_mm":null,"measure":"total","name":"sowing"},{"daily_cap_mm":null,"daily_floor_mm":null,"days":null,"decimals":1,"first":"06-11","last":"06-30","level_mm":2.5,"measure":"dry_spell","name":"flowering"}],"reading":{"edition":2},"return_period_years":null,"review_above_mm":500.0,"schedule":{"pays":[[[10.0,60000],[40.0,0]],[[4.0,0],[10.0,60000]]]},"series_readings":{},"wet_month_mm":null},"format":2,"in_force_from":"2026-06-01","primary":{"cells":{"points":{"lat":[0.125,0.375],"lat_step":0.25,"lon":[0.125,0.125],"lon_step":0.25},"product":"files","series":"871bc07e496376de81701654","source":"gauge","weights":[1.0,1.0]},"fitted_through":null,"kind":"season","phases":[{"daily_cap_mm":10.0,"daily_floor_mm":null,"days":null,"decimals":1,"first":"06-01","last":"06-10","level_mm":null,"measure":"total","name":"sowing"},{"daily_cap_mm":null,"daily_floor_mm":null,"days":null,"decimals":1,"first":"06-11","last":"06-30","level_mm":2.5,"measure":"dry_spell","name":"flowering"}],"reading":{"edition":2},"return_period_years":null,"review_above_mm":500.0,"schedule":{"pays":[[[10.0,60000],[40.0,0]],[[4.0,0],[10.0,60000]]]},"series_readings":{},"wet_month_mm":null},"programme":"valley"}','2026-06-01','2028-05-31',0,'Both parties','2026-05-31T12:00:00Z');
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
INSERT INTO "alerts" VALUES(1,'msg_31be856816e4a6c1859a15c71d3eb37e','valley','payout','[Simulated] Payout due: USD 420.00 for valley, event of 2026-06-01','This alert rests on simulated rain.

Pay USD 420.00 under the cover valley, for the event that began on 2026-06-01.
Payout id: valley-2026-06-01-1. Pay each id once: this message may come twice.
In the phase sowing, from 2026-06-01 to 2026-06-10, the total rain counts as 19 mm, against a strike of 40 mm.
Details: monitor explain valley 2026-06-01

Ledger head, to keep as proof: 61b50510b898a2c5174cff029de83fadb5a8c40dfd7d979de3a9261ae10c4ff4
Key that signs our evidence: 4d23bac2948bb4ae72dfc412f20f0361','{"programme": "valley", "payout_id": "valley-2026-06-01-1", "event_id": "valley-2026-06-01", "event_start": "2026-06-01", "day": "2026-06-01", "kind": "initial", "amount": 420.0, "currency": "USD", "agreement": "db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026", "backdated": false, "created_at": "2026-06-11T12:00:00Z", "overturned_at": null, "amount_minor": 42000, "policy_year": "2026-06-01", "reverses": null, "recorded_by": null, "reason": null, "due_on": null, "transferred_on": null, "transfer_reference": null, "transfer_recorded_by": null, "ledger_head": "61b50510b898a2c5174cff029de83fadb5a8c40dfd7d979de3a9261ae10c4ff4", "signing_key": "4d23bac2948bb4ae72dfc412f20f0361", "simulated": true}','2026-06-11T12:00:00Z',1,'2026-06-01');
INSERT INTO "alerts" VALUES(2,'msg_62c03ba218ebd35403c7f3c61ee7037d','valley','undetermined','[Simulated] valley: missing rain leaves the amount of sowing in doubt','This alert rests on simulated rain.

The phase sowing, from 2026-06-01 to 2026-06-10, lacks the rain of 1 day. Missing is neither dry nor wet, so it earns USD 420.00 for now, and could earn up to USD 600.00. Any more falls due when the rain comes. If it never will, the parties can settle the phase with: monitor determine valley 2026-06-01
Details: monitor explain valley 2026-06-01

Ledger head, to keep as proof: 61b50510b898a2c5174cff029de83fadb5a8c40dfd7d979de3a9261ae10c4ff4
Key that signs our evidence: 4d23bac2948bb4ae72dfc412f20f0361','{"programme": "valley", "day": "2026-06-01", "reason": "part_is_certain", "spans": [["2026-06-01", "2026-06-10"]], "amount_certain": 420, "amount_possible": 600, "currency": "USD", "ledger_head": "61b50510b898a2c5174cff029de83fadb5a8c40dfd7d979de3a9261ae10c4ff4", "signing_key": "4d23bac2948bb4ae72dfc412f20f0361", "simulated": true}','2026-06-11T12:00:00Z',1,'2026-06-01');
INSERT INTO "alerts" VALUES(3,'msg_b6d9e3158487a11c3388698c64f2b14c','valley','payout','[Simulated] Payout due: USD 140.00 for valley, event of 2026-06-01','This alert rests on simulated rain.

Pay USD 140.00 under the cover valley, for the event that began on 2026-06-01.
Payout id: valley-2026-06-01-2. Pay each id once: this message may come twice.
In the phase sowing, from 2026-06-01 to 2026-06-10, the total rain counts as 12 mm, against a strike of 40 mm.
This is a top-up, in addition to what was already due for this event.
Details: monitor explain valley 2026-06-01

Ledger head, to keep as proof: 909b6842980a6ced6d18beed8a583cd3775e9f1ecfc1c808778e81e236155a26
Key that signs our evidence: 4d23bac2948bb4ae72dfc412f20f0361','{"programme": "valley", "payout_id": "valley-2026-06-01-2", "event_id": "valley-2026-06-01", "event_start": "2026-06-01", "day": "2026-06-01", "kind": "top_up", "amount": 140.0, "currency": "USD", "agreement": "db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026", "backdated": false, "created_at": "2026-06-16T12:00:00Z", "overturned_at": null, "amount_minor": 14000, "policy_year": "2026-06-01", "reverses": null, "recorded_by": null, "reason": null, "due_on": null, "transferred_on": null, "transfer_reference": null, "transfer_recorded_by": null, "ledger_head": "909b6842980a6ced6d18beed8a583cd3775e9f1ecfc1c808778e81e236155a26", "signing_key": "4d23bac2948bb4ae72dfc412f20f0361", "simulated": true}','2026-06-16T12:00:00Z',1,'2026-06-01');
INSERT INTO "alerts" VALUES(4,'msg_17cbf07806d170a8a034dca227bf9b95','valley','stale','[Simulated] The source other is stale','This alert rests on simulated rain.

The source other is stale: it has given no rain after 2026-06-10. Days with no data stay undetermined, and are decided when it comes. Run `monitor check` to test the source.

Ledger head, to keep as proof: 909b6842980a6ced6d18beed8a583cd3775e9f1ecfc1c808778e81e236155a26
Key that signs our evidence: 4d23bac2948bb4ae72dfc412f20f0361','{"programme": "valley", "source": "other", "programmes": ["valley"], "latest_day": "2026-06-10", "ledger_head": "909b6842980a6ced6d18beed8a583cd3775e9f1ecfc1c808778e81e236155a26", "signing_key": "4d23bac2948bb4ae72dfc412f20f0361", "simulated": true}','2026-06-16T12:00:00Z',1,NULL);
INSERT INTO "alerts" VALUES(5,'msg_29fb3f0651a4fd074d3bea735ff70585','valley','suspect','[Simulated] valley: a payout is held, because the dry days are suspect','This alert rests on simulated rain.

The phase that began on 2026-06-11 earns USD 600.00, and would earn USD 0.00 without the dry days of 2026-06-16 to 2026-06-25. The longest dry run in its earlier years was 2 days, so these may be false zeros.
USD 440.00 is held for review, until 2026-06-28 12:00 UTC. Do not pay yet. If the rain is wrong, have the source give the true values by then, or settle the phase with `monitor determine`. Blanking or removing those days does not withdraw the stored zeros. Otherwise it falls due.
Details: monitor explain valley 2026-06-11

Ledger head, to keep as proof: 5f4df92bc2d25bfad12c51edf07d01cf8f6586258668ef1dd11c9a61478b2bfc
Key that signs our evidence: 4d23bac2948bb4ae72dfc412f20f0361','{"programme": "valley", "day": "2026-06-11", "reason": "dry_run", "event_id": "valley-2026-06-11", "spans": [["2026-06-16", "2026-06-25"]], "amount": 440, "currency": "USD", "held_until": "2026-06-28T12:00:00Z", "ledger_head": "5f4df92bc2d25bfad12c51edf07d01cf8f6586258668ef1dd11c9a61478b2bfc", "signing_key": "4d23bac2948bb4ae72dfc412f20f0361", "simulated": true}','2026-06-26T12:00:00Z',1,'2026-06-11');
CREATE TABLE conditions (
	kind TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	message TEXT NOT NULL, 
	since TEXT NOT NULL, 
	CONSTRAINT conditions_key PRIMARY KEY (kind, subject)
);
INSERT INTO "conditions" VALUES('cycle','last','60','2026-06-26T12:00:00Z');
INSERT INTO "conditions" VALUES('stale','other','The source other is stale: it has given no rain after 2026-06-10. Days with no data stay undetermined, and are decided when it comes. Run `monitor check` to test the source.','2026-06-16T12:00:00Z');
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
INSERT INTO "decisions" VALUES(3,3,'valley','2026-06-01',1,'trigger','part_is_certain',40.0,NULL,NULL,NULL,NULL,1.0,NULL,0.9,'gauge',0,0,'db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','{"rain":[[1],[1],[1],[1],[],[1],[1],[1],[1],[1]],"covariates":[],"longest_dry_days":2}','70b58412198b63e0b953f5f4fc336cdcb380cbe46694d1e6c4c848436971d345','0.2.0','2026-06-11T12:00:00Z','valley-2026-06-01',NULL,NULL,NULL,NULL,NULL,NULL,19.0,'mm');
INSERT INTO "decisions" VALUES(6,6,'valley','2026-06-01',2,'trigger','beyond_strike',40.0,NULL,NULL,NULL,NULL,1.2,NULL,1.0,'other',1,0,'db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','{"rain":[[],[],[],[],[1],[],[],[],[],[]],"covariates":[],"longest_dry_days":2,"first_source":[[1],[1],[1],[1],[],[1],[1],[1],[1],[1]]}','6ba6c9b51458d0bf52c33bcab073685abd3a1baab4b275e2487bec4f864e52de','0.2.0','2026-06-16T12:00:00Z','valley-2026-06-01',NULL,NULL,NULL,NULL,NULL,NULL,12.0,'mm');
INSERT INTO "decisions" VALUES(8,8,'valley','2026-06-11',1,'trigger','beyond_strike',4.0,NULL,NULL,NULL,NULL,1.5,NULL,0.75,'gauge',0,0,'db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','{"rain":[[1],[1],[1],[1],[1],[1],[1],[1],[1],[1],[1],[1],[1],[1],[1],[],[],[],[],[]],"covariates":[],"through":"2026-06-25","longest_dry_days":2}','80fda95a47e5e166323435d50479d48eb48f110d6fd13fb9467ccaca24856c7e','0.2.0','2026-06-26T12:00:00Z','valley-2026-06-11',NULL,NULL,NULL,'{"dry_runs":[["2026-06-16","2026-06-25",2]]}',NULL,'2026-06-28T12:00:00Z',10.0,'days');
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
INSERT INTO "deliveries" VALUES(1,'treasury','sent',1,NULL,'2026-06-11T12:00:00Z',NULL);
INSERT INTO "deliveries" VALUES(2,'treasury','sent',1,NULL,'2026-06-11T12:00:00Z',NULL);
INSERT INTO "deliveries" VALUES(3,'treasury','sent',1,NULL,'2026-06-16T12:00:00Z',NULL);
INSERT INTO "deliveries" VALUES(4,'treasury','sent',1,NULL,'2026-06-16T12:00:00Z',NULL);
INSERT INTO "deliveries" VALUES(5,'treasury','sent',1,NULL,'2026-06-26T12:00:00Z',NULL);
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
INSERT INTO "event_notes" VALUES(4,3,'valley','opened','valley-2026-06-01','2026-06-01','db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','USD',100,'2026-06-11T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(9,8,'valley','opened','valley-2026-06-11','2026-06-11','db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','USD',100,'2026-06-26T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(10,8,'valley','held','valley-2026-06-11','2026-06-11','db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','USD',100,'2026-06-26T12:00:00Z',44000,NULL,'2026-06-28T12:00:00Z',NULL,'suspect_rain');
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
INSERT INTO "ledger" VALUES(1,'agreement','fe40c0916802c5e314bee8c6deda247f77a8489cae6e9527836864ee3b050556');
INSERT INTO "ledger" VALUES(2,'record','6e9efcf3826b12c560f32fb4b85fb375188c6928452e4a50bc6d07cf594b70ac');
INSERT INTO "ledger" VALUES(3,'decision','238b627ec5cdf1bdc4d58a5461a1203a65294a3d0edbb760c66c5e9587ce61fa');
INSERT INTO "ledger" VALUES(4,'note','b30463867d7ed1f40da4a0e392941233e3da83a9dc427d0304a209735fc7199b');
INSERT INTO "ledger" VALUES(5,'payout','61b50510b898a2c5174cff029de83fadb5a8c40dfd7d979de3a9261ae10c4ff4');
INSERT INTO "ledger" VALUES(6,'decision','161c02f857354708ef2542653a9ad2e7e431fafb854d6db2470c2d3b85f5957a');
INSERT INTO "ledger" VALUES(7,'payout','909b6842980a6ced6d18beed8a583cd3775e9f1ecfc1c808778e81e236155a26');
INSERT INTO "ledger" VALUES(8,'decision','e61da32ed5fe5414a5470f28cffc6b3a40353e8a83b14a7f46ff543d872eb020');
INSERT INTO "ledger" VALUES(9,'note','9e149444f8edab0f971a00666062075006f570b061c12e76f19788939fe5b572');
INSERT INTO "ledger" VALUES(10,'note','5f4df92bc2d25bfad12c51edf07d01cf8f6586258668ef1dd11c9a61478b2bfc');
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
INSERT INTO "payouts" VALUES(5,3,'valley','valley-2026-06-01-1','valley-2026-06-01','2026-06-01','2026-06-01','2026-06-01','initial',42000,'USD',100,'db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','2026-06-11T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "payouts" VALUES(7,6,'valley','valley-2026-06-01-2','valley-2026-06-01','2026-06-01','2026-06-01','2026-06-01','top_up',14000,'USD',100,'db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026','2026-06-16T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
CREATE TABLE progress (
	programme TEXT NOT NULL, 
	decided_through TEXT NOT NULL, 
	rain_id BIGINT NOT NULL, 
	holding BOOLEAN NOT NULL, 
	CONSTRAINT progress_key PRIMARY KEY (programme)
);
INSERT INTO "progress" VALUES('valley','{"db5c8451c3f6697455e01e7d8ff9006ccf1482ff7544aface0a3c3eca96e7026":"2026-06-25"}',337,1);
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
INSERT INTO "rain" VALUES(1,'871bc07e496376de81701654','2016-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','368c5dbd75af82a893b862fbd0564b62ee7ff7dcd6574c616b12fd7bc467261c','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(2,'871bc07e496376de81701654','2016-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','b6c62ff9a16a1ce670b0b2d0c91c424a32f6f267c62487b92cc1319a69d7bbdd','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(3,'871bc07e496376de81701654','2016-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','0630733240169a1d3947cd703a9e0c2b1a1dbadf9dc3862e925b89875a1b40f0','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(4,'871bc07e496376de81701654','2016-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','bf02fa7e056b8aa0b54f47df8a8ea7d7b0ee588480a93bf8bf60411a233e2455','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(5,'871bc07e496376de81701654','2016-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','7bf338f03e96c9fa610dfc425ccebda511ebde1a8d2055eb4959920b15666b6a','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(6,'871bc07e496376de81701654','2016-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','3715637e291ca30c38b3497290475aaebd72200f1198ed343a95eb11513caa37','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(7,'871bc07e496376de81701654','2016-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','7257573746508fe73b52b1d0674aa913b681eeb145221c3a8c1774e7479d566b','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(8,'871bc07e496376de81701654','2016-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','d0e274800dd03d8729c1ce8587a30547390e97d0f3e1aa8f17bdb318f98f2281','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(9,'871bc07e496376de81701654','2016-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','1d2472fc1753031e4cb0319db5694dc58ec16fc3781052a84522b0cea757c574','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(10,'871bc07e496376de81701654','2016-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','714344541fd956f3f97c554ad7b9cd13f12b2a74aac67c5382e75582a0a336e2','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(11,'871bc07e496376de81701654','2016-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','e4023b4b6d6cb906c4369ce92df36f5409f14f3eb59786994d98c0935708cb9e','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(12,'871bc07e496376de81701654','2016-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','20d7070ceaa57665eb1598effeb1229e8493c5c6f796ee4e3d14158750370dbc','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(13,'871bc07e496376de81701654','2016-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','0a63f835116b46929aef8e2720e01f62911c02381d349d6bd84bc061c851be4a','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(14,'871bc07e496376de81701654','2016-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','909737b5d21ae014026bfd936d597b7596146ee2c4240abb78cadd8e9d39ac4c','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(15,'871bc07e496376de81701654','2016-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','493a8bb4e6c9b2fc35cf7fb20ff764cd8a4c283a5c73f1951d9a03901bfafb47','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(16,'871bc07e496376de81701654','2016-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','ea95912e89e278f581613a88063145a4cb4a22c4903568f4bc0e4fd4e96526a7','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(17,'871bc07e496376de81701654','2016-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','3effe64bff2ade2f0075d17c3145d9351c962cd11638adcdea503fd6e457d648','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(18,'871bc07e496376de81701654','2016-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','07ba5d484eaa1533c9fe8c5c53f20f38107a7b5889afae5f3daa2c1c33439f29','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(19,'871bc07e496376de81701654','2016-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','fa3e3896a5eeaf63a37bd48585fe345b842807d9f03640a0dd73500bc4f2d9a7','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(20,'871bc07e496376de81701654','2016-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','4e5d8574ad96fa74558e6a70408483e40cc75bffc1bfd35f4184fd484f62f5b8','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(21,'871bc07e496376de81701654','2016-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','e7cb95403b1c401dca4b7770516fbe5478377062f9e71d093381d18475f72f6e','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(22,'871bc07e496376de81701654','2016-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','f3647b65d8a63d388b41d91be800507475f23bb64bd0d99ad5be9230ef0067da','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(23,'871bc07e496376de81701654','2016-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','983aed50dac010c32da40a352242d294c452f7d19ccf635c2914f54a684ee5f0','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(24,'871bc07e496376de81701654','2016-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','4ab2f8e404d76ae1604e16e58994f29b8dea91e6fdd10949db8356fe8f12f051','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(25,'871bc07e496376de81701654','2016-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','78d25122ffec2eba271e96436b9b71d69539929424da0fcdef05a4e6300ff0e5','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(26,'871bc07e496376de81701654','2016-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','8db983bf0e62a66645096fd9e193e3509a92d4d4f26753f0f20b9a9602c6cb86','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(27,'871bc07e496376de81701654','2016-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','8703e22095eeb29350a46356c5f3c702ecf326a1ad52e855309e64b7c705734a','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(28,'871bc07e496376de81701654','2016-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','c1fc6e8eeaba514353e816c2eb2c334e9f624d6e58376f5e1bb67f0d797886f6','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(29,'871bc07e496376de81701654','2016-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','ab9d7064b7ea93ca657427932b28eb9e34035038eb6c79e9c8f5c5d39ca952fe','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(30,'871bc07e496376de81701654','2016-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2016.nc','sha256:7180d748bff7e7915b7eff2d1fb72fc5861a375f1f3bd88dff0bcb3358bd3bc6','2026-05-31T12:00:00Z','851da87324a555c0dcae0ce545ab31e8780ae6214b53c305f559b4c367aff91e','02df275b158ffc7ff7e6','d53077aa');
INSERT INTO "rain" VALUES(31,'871bc07e496376de81701654','2017-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','38468a022e4a8fdf27bd96b289d4016eaf22fd76123ac6f302b7bbe5ece64c68','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(32,'871bc07e496376de81701654','2017-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','440c7ea1629d619b0e7deb5d482c5c649d5da9b03b6953b98c88fa745f8e1aa8','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(33,'871bc07e496376de81701654','2017-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','888faa168a480f9bf1838c2153abd2139a09f7bca1b772c19eb4e4512f136777','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(34,'871bc07e496376de81701654','2017-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','0d2c727c5bfabe84180d9f75df8e2628421c28258db2bb983d4e3f0b7239e9c7','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(35,'871bc07e496376de81701654','2017-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','1d7ff14f54f7bd045c82dd595440a8f5cca83d6273c83b31d1ad1aafe7d17c53','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(36,'871bc07e496376de81701654','2017-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','37c4da50d243b9edb4b38d5a098fb51002d3e69344ff027a308fe9d6ce4bc47c','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(37,'871bc07e496376de81701654','2017-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','47328f4283111a6446f9f6eba7f02470b21048b5e097fff2bfaad0c6025b4e62','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(38,'871bc07e496376de81701654','2017-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','886298b9949fd3ce8cff78be66493fd440dcf9dba73d8037f09c2d5ea184431c','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(39,'871bc07e496376de81701654','2017-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','5428893b02b38fc3008a0613474cdcbd86555c35bb3b6014eb33efbeb1444825','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(40,'871bc07e496376de81701654','2017-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','560ae24c813ac186ec5882067e48c3639f734c307baf1aef2a265e2a994eb784','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(41,'871bc07e496376de81701654','2017-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','cc706ec9ccd9bbf6aeed797668f6b2b6ee60faef424325a7592cc1dfa186b07d','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(42,'871bc07e496376de81701654','2017-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','5b9238009b3e40da801f09c5d682775c1a016180c81602452dd49a6c7c090af3','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(43,'871bc07e496376de81701654','2017-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','860d65b4090ad4558990d36ed7ad4128a467ef9a0bcbd09e488d484f0946c301','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(44,'871bc07e496376de81701654','2017-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','7c63986f657493399aa052abf68d5ba3b3bcacd8ede71fffbb0645c4d880dbf3','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(45,'871bc07e496376de81701654','2017-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','c94e10812312da24776a2f578cad06ee113bb664d1b35ce40393c1a406714ba7','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(46,'871bc07e496376de81701654','2017-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','ee74d758722baedb973654d9b0e9cf1a3920d3cf907b81c99bcbad2f9f7269a1','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(47,'871bc07e496376de81701654','2017-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','c7601c67c10fb2e841acfbdfd049cea28ab053642d85d522f7935ab7c4b1037a','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(48,'871bc07e496376de81701654','2017-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','5b145229091b0ca20910ac3fb54f5033155b56748c229a74e4dec1ada50145f3','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(49,'871bc07e496376de81701654','2017-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','82c75047bfae67e35241c061b52d0bd93c7a296adc78646ba5df32dab86675d3','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(50,'871bc07e496376de81701654','2017-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','e23d6a970f1b7c70fc2595889a611ef6530d863a606fcd7bb35a5b938d99bc23','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(51,'871bc07e496376de81701654','2017-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','8fce4c2ba5b8598fd0558c92a31f7c2a07424f34b41876e01d13602d7a3ae82b','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(52,'871bc07e496376de81701654','2017-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','6fdfdfc23ca30e504c74673978812ced257d187943ba164d4a89d9691d5b5aa4','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(53,'871bc07e496376de81701654','2017-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','c3c5f74ef6d4accba1154a5f9ca23955f33e6eb6bcaba5112e2b15c862b928d3','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(54,'871bc07e496376de81701654','2017-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','8708eb74ea415e96bac75aab3940be407bd829c2db7bc40bfc3aaaa26a8c2915','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(55,'871bc07e496376de81701654','2017-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','c90a34b35f40b18f7916a05f8788ff32242cf7369d77a59eada02a4dc2f5d68a','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(56,'871bc07e496376de81701654','2017-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','50a1bf3418cc2de6b41e318ba8f6df8c4d74b8e644b87353187c481a5d2b79ca','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(57,'871bc07e496376de81701654','2017-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','b712246323b7dbe6e5760573dd24a377784fc610695ee82348c19d4231c2c3ab','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(58,'871bc07e496376de81701654','2017-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','b246bb8e6137340f70d1f587222d61e48346812effe955a4c95a88cb10c5f9d4','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(59,'871bc07e496376de81701654','2017-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','adfca8fbf415aea08f6e351c6e38f0f27398120c2b900ea8b0f7b1d290edda82','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(60,'871bc07e496376de81701654','2017-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2017.nc','sha256:aa856944bc40c4f6396e382b9ebb8018a0e42852de1348851cfc2eb2d9b9cd85','2026-05-31T12:00:00Z','27a62c9403b049d75965db7ada2b5ba9485385c25dee918efb3d941b09df4f2e','b322d946457bf337e924','d53077aa');
INSERT INTO "rain" VALUES(61,'871bc07e496376de81701654','2018-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','39bc306e1f1625f28408468f3acd7cfa828f00c09183a04aa9075c116d814180','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(62,'871bc07e496376de81701654','2018-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','3a297c5bdd721f7bf36bcde9cdf3aece2c8cb0d770c26633a4ca1952b9b8e051','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(63,'871bc07e496376de81701654','2018-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','ed8f8be876daa427a4f845213a1ceddcfaff871f654f894844c3aeeadb94612c','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(64,'871bc07e496376de81701654','2018-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','a439be2f2ebd875fcbd6919ad7633d2119ee45ee8b4edb457f6817774adba4eb','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(65,'871bc07e496376de81701654','2018-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','91abb892cd16d7172f780a1078c6ad44d454835d5f32dbb3210ec5e3a5cdad53','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(66,'871bc07e496376de81701654','2018-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','2209871350df4321faac00cdd882ebcbaf169451fcd2dfa3b880cde38b0c7c97','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(67,'871bc07e496376de81701654','2018-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','a78749a9825a54b71edd9d690d6dbd394927426f200636660a13c4602604d218','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(68,'871bc07e496376de81701654','2018-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','b906f994519c77ab3610170456cd58c9c253bf80611c4693b3becb3ddf9ff3ad','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(69,'871bc07e496376de81701654','2018-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','b6cbac8626f1d3f277b0d64d008c2233ffb5284e090ce065994724101626ffbd','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(70,'871bc07e496376de81701654','2018-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','d2a3e90e6f6030a3840a16348a5fdc8ac66340819f3d8367a342502ef7898b04','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(71,'871bc07e496376de81701654','2018-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','7b10675cd9f4462c3823493d84da26cfd79da93219cab1614ab4284cc9d91edb','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(72,'871bc07e496376de81701654','2018-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','0216dd46c915df92839829af0317c500de81db680ed64a8497f3e2a5adf978f1','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(73,'871bc07e496376de81701654','2018-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','eb065a06592ffd683bacb2510d7aadc47e273237bf50910ab09131277bda7461','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(74,'871bc07e496376de81701654','2018-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','c47b9f86a32ec76044f8536d14fed3a41ac394dc955640b00bd31d57f039f896','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(75,'871bc07e496376de81701654','2018-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','c64363107f27b503e3a4bfe9e8255270651e3153fdcfc8841c894605797cff41','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(76,'871bc07e496376de81701654','2018-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','4a6d19a8604fa017e418ee06405ad3c7ab8d5138cb64246edede88da7482193d','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(77,'871bc07e496376de81701654','2018-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','cfffbca751525941770182fe3808a7ff95aed7cf244108d35635c6fba16e411a','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(78,'871bc07e496376de81701654','2018-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','8906c17009a99c927f324ba9259ffb89a5307a9bb2a7bc9816710bbebc1ea80a','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(79,'871bc07e496376de81701654','2018-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','a8cb9e1169bf7c699b4b9f02595dd60d97d2aaf778912c2fbb54af7ed3d07ca4','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(80,'871bc07e496376de81701654','2018-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','1955df0e860396afe49709b758995156837687032835a9c36306408a0f5c0e2d','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(81,'871bc07e496376de81701654','2018-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','963323c5a8eb491e6b17c5e9c63f5d3c6635c5123b39c7e3320bc5a49fc99791','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(82,'871bc07e496376de81701654','2018-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','bf0305942255792a707ce00dc9ddcd282d49f62e08d370a846b998693cdcdee0','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(83,'871bc07e496376de81701654','2018-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','86abd29d6f0d3051b89b2da1cd68765a1d5c30fd99104b194692ae306e1faa97','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(84,'871bc07e496376de81701654','2018-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','00fb81ffe83f690e08fdf0893dfcb1962d8479cd971787951a008d3e1f59cddc','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(85,'871bc07e496376de81701654','2018-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','549fa665f5caf4dd52b467302062db1daf0cc1d43a12a98867ff3470131abab4','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(86,'871bc07e496376de81701654','2018-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','f8320f9183506d5087fdce0708036c7c40a520d93f6e1bce31c8ae89079741b3','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(87,'871bc07e496376de81701654','2018-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','a6d6f4161172d47ee592294f827fdf033ef79b2bb3c506cc1d64b928c367ab6a','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(88,'871bc07e496376de81701654','2018-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','b9c618b330de025035abe0295eb407cd553bc06a2df8f44130d1012f67b3ad38','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(89,'871bc07e496376de81701654','2018-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','b7c6962c4536b7da17d56c4cec92a467d843262c47f02a33c97c44cd2ae1d03f','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(90,'871bc07e496376de81701654','2018-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2018.nc','sha256:f5b57c9917ed23c8cfb854e4dd9112b982618dd3ec3ea915b599ee389cb57160','2026-05-31T12:00:00Z','41d2e5bb224173a9fd41482c3f76616febcf5138f2a2a4126067108548806795','240c634a68a16e55be28','d53077aa');
INSERT INTO "rain" VALUES(91,'871bc07e496376de81701654','2019-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','b50c454bef5092613dafece8df1e4177f671e2adc5e88e3bff6a02ddf3be26dd','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(92,'871bc07e496376de81701654','2019-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','ded884d99861b8b25956fc80d535ad1de9370e0816d7759f727990f26531e0ee','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(93,'871bc07e496376de81701654','2019-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','4d3fc82f859f7ba2d53a6da228b1bd7cfab34109b4e96729cf7146c75e023a3c','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(94,'871bc07e496376de81701654','2019-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','44cd854e2af174fd7d8b179f7b559c789f6244b764de407c5cca98b4f47d605a','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(95,'871bc07e496376de81701654','2019-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','0d417b5df3f3b6967a69c39e31dccafd9afa381e25ee516e26762131a6e0bfc1','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(96,'871bc07e496376de81701654','2019-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','fb355db2985e0dffa259ae86496036ef108df490df207dd5a85d2b7e4673d42f','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(97,'871bc07e496376de81701654','2019-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','f40791ebec4ba551f699ed36fce719f18e05a250ac7df8442dc7375ed573638f','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(98,'871bc07e496376de81701654','2019-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','143875460b91708f3160f74355b79f603d720cd962bd44b15782f03c3363d404','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(99,'871bc07e496376de81701654','2019-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','77548a2b11fc82f40ebf7663f669079e09adf642c8999305005cbe90f5f7f464','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(100,'871bc07e496376de81701654','2019-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','549ab7f2986e884344f578a57310c58567af8a1a690fc3b80db5f63ad9c167ba','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(101,'871bc07e496376de81701654','2019-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','0a000db3fbe20197be61807dec0157c41c3c250b08bd88c0b62c97adeedecf1f','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(102,'871bc07e496376de81701654','2019-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','aa70224d9aa6b7153bfe275ec8c50d44749d218705649a82fe50e014bc099354','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(103,'871bc07e496376de81701654','2019-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','0929be0a265333bdcadde421a5dae0a9b729d79793a2975367b0f815a01ec56f','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(104,'871bc07e496376de81701654','2019-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','673ae13e5bf6837fb16fe9780e72415e4f38955e7f997a20f1bba3cfd7c55689','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(105,'871bc07e496376de81701654','2019-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','31e6bfa12a6b14d591993c8a4fea433c8e58dc2e1cfef50e044b951e25898d65','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(106,'871bc07e496376de81701654','2019-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','3f067d7e81d49ab505e409afa15281fdb1156e65d05e4ddb1ce161ae835ac00a','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(107,'871bc07e496376de81701654','2019-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','bc5f629cec899c8f3af4f823316f7d28c3489b093a62ee781d204f203961a9d0','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(108,'871bc07e496376de81701654','2019-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','05855505d598a8777000fc10e918e29aa976b229ea03d976559d7872b28c322c','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(109,'871bc07e496376de81701654','2019-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','c57c2d27bc31d737d663ebc1167896274266a03d4ac158279d601ab10a5fa44e','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(110,'871bc07e496376de81701654','2019-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','2df3450429750a59a7fc28ae818c3fe7e83483ca517176815ea60eb5b6f666ed','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(111,'871bc07e496376de81701654','2019-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','2110b78b4faabbb2486706aef5f61303d5c2ef6265a38f92598a758e805cf1c0','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(112,'871bc07e496376de81701654','2019-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','4e8d90210cc20b5d603f7d9aa5256f2f223a07b464e314615e64f9815f69d670','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(113,'871bc07e496376de81701654','2019-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','0e6559c809e2ef0e742260690a253f84b323dcad3f91055140bc0d8943bf1c34','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(114,'871bc07e496376de81701654','2019-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','80bae07aebdb5f801e628ce4e37bdf8c5134b15ee56c5a7145e7f1a628e35420','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(115,'871bc07e496376de81701654','2019-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','c36f90941c307ccb52fe7e032da960cf2e706836744c20e269b841fc979dccc3','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(116,'871bc07e496376de81701654','2019-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','32807a4be64b876ffe8f1f7063ccc2259081411bd677dc48e0b8ed4a86e675b1','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(117,'871bc07e496376de81701654','2019-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','fbe9a20b66cff766f68939755f5dfd8561c935f342c1a9706aab29c8e4d95cd8','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(118,'871bc07e496376de81701654','2019-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','c89cb58062a50198c2a33ac7262fa37c0d19ad0f9334c279cbe41e1957cd2eb5','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(119,'871bc07e496376de81701654','2019-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','cd4f6d95e766b36f688926779abe567dda1776d670168a6a28979d3cda75cb6a','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(120,'871bc07e496376de81701654','2019-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2019.nc','sha256:5e99fcdfd33b6c7e6d1178f2604af1ff15a3cda216b164c9c29771e81b4b6e3b','2026-05-31T12:00:00Z','dc4bcfb37189c1da35a9e25e9f1992d53b09b51dc57f440050c05f52ea7781ba','f5863cc309bf0e1e4734','d53077aa');
INSERT INTO "rain" VALUES(121,'871bc07e496376de81701654','2020-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','297ec7cd56222a1a49982f71b863294a4c116ad9c0df4bd642827ae00669d859','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(122,'871bc07e496376de81701654','2020-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','d57b8e7eacefb30ad071260f3d3bfe8a9ccca39e20bc7452d7980b4e5024a6ed','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(123,'871bc07e496376de81701654','2020-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','b7aeefea07a8fc7aef3d42ea9b15544c5e35b52b23779f999cb3e06ae478afef','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(124,'871bc07e496376de81701654','2020-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','5f786b5da5af49bad2387f7e86b2f6a44adf16f260aec06fbcb5160d067006ab','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(125,'871bc07e496376de81701654','2020-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','5b6cee90f20f9237a12cb0630bb1ad48163538f1024ae4709ab66eb15fac28e5','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(126,'871bc07e496376de81701654','2020-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','48fa3cfc62c5076b32066aa3fa69ada3c559fb1334fb462a772c64440d2f67b3','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(127,'871bc07e496376de81701654','2020-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','3106db933c7cd1a86047111579fd9ab4e9467d335a8c1af2a71944e2fc1b8a80','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(128,'871bc07e496376de81701654','2020-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','2b8c3e81f553f7ffa2df798a6a19f9ba649c0c883671143c1ce02632329749b3','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(129,'871bc07e496376de81701654','2020-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','463e71d6bc11df006753ab55f4edc85e98586ea1c3464a42bde1cb40455fb12c','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(130,'871bc07e496376de81701654','2020-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','ad9d9683273577025f955268c0866d3d38ebc447b359166966aa62bcf2b6ecbe','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(131,'871bc07e496376de81701654','2020-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','a68bb8622a615956a5465369a862e31810c877eccd41f22c557ad299d22dff49','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(132,'871bc07e496376de81701654','2020-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','8175392913cb1b6779018e83e57b2b6d7d4d5114804468cced25217c8bacef0f','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(133,'871bc07e496376de81701654','2020-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','43afc719f6894f1437ccf059847822cf4b91eb16a833df2723be09a2d4fadf82','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(134,'871bc07e496376de81701654','2020-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','15c0528e51ea852fe1aca8ea6dbe3a23c509793ffdff5dc6b1bdd12cd13406b1','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(135,'871bc07e496376de81701654','2020-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','c5367d96ec4779a9b1fc6e0adfcbef8e99ccb4f791deec1a96a4cb4cda36b55b','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(136,'871bc07e496376de81701654','2020-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','b9cc8a46b69dcb2a5813b24c3439bf17b951190dd8cd17e4e43eeff9e79471f2','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(137,'871bc07e496376de81701654','2020-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','1e04029c0e9068b8f12cdac32235c6d7271a21b7f358a2903826df728fc4191e','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(138,'871bc07e496376de81701654','2020-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','c65a74117c83f1739abebf49216db90ecdf0d13a17c909cc9f2812c8ad0c1034','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(139,'871bc07e496376de81701654','2020-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','865a58631c024511f9d64e65ca69b20e2322232cb4a5fb78ff69f93ee8536766','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(140,'871bc07e496376de81701654','2020-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','5381102ce59ce19932ebfd2ea867d60af33d858e05bdf593e305c432c95eef80','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(141,'871bc07e496376de81701654','2020-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','0619fa8d0ede2280baaf95f7280461d96c65057df0336896ee7079133b236244','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(142,'871bc07e496376de81701654','2020-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','21610765ed64e4a6b399e20e09c15cd2ee42c80fe251b4e6909634f609b1ce9b','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(143,'871bc07e496376de81701654','2020-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','df1d2694796af281ab54b661593218af2ad852dedf0e9c888f8da0a6ee128065','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(144,'871bc07e496376de81701654','2020-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','0544d2925afa2da7a95f9b8b23aa5db6674ef50bdae0c8944e6e50d9fc41c56f','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(145,'871bc07e496376de81701654','2020-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','bfb342ee29bc1f7cbab208918d3dc8e5d70cab418bebea1d2b1555beb1760b28','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(146,'871bc07e496376de81701654','2020-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','29da33cf77ba6a2d04f6915f6211b97f76ebb6e72fbde112445aedc1a6e87375','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(147,'871bc07e496376de81701654','2020-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','1bcbcf1305010a327fa63cc718ce0690026be891a8935ed3a2a9a78e0302887a','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(148,'871bc07e496376de81701654','2020-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','bce5b2a39d9302e150636da824638b6365e5196992475ce3efea8240c6e9a11e','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(149,'871bc07e496376de81701654','2020-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','6c58cdc3e0d970842ce27cd1acdb6d077d0c837c091a154919745d86c7e294e3','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(150,'871bc07e496376de81701654','2020-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2020.nc','sha256:04443828abd96ed6c313090936ca34cac9e58e11102488ac154993fe192b66eb','2026-05-31T12:00:00Z','460b3ce08ffee7f7bf3a6f6e868a298219e0ab329a31ffd7e0ec70e042aeb461','9aa2a3137767bb50d04e','d53077aa');
INSERT INTO "rain" VALUES(151,'871bc07e496376de81701654','2021-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','4b0350c127bd94c77d3602e67709e4c11c67114e35751611316670c1895818ad','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(152,'871bc07e496376de81701654','2021-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','e8dd3f07a44b794a5e14a59f768201cf2f2183b1ab6c2dd404146222ca15eaac','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(153,'871bc07e496376de81701654','2021-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','176e315c4d796d08cc83d6185e957d7d85960d2c27ed8cd70bb700a59a206983','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(154,'871bc07e496376de81701654','2021-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','70b777486b0becfb254028ef43de26496f3b847d3ff04831ffefb7eeab33094e','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(155,'871bc07e496376de81701654','2021-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','57e1245b58b1385659d586449ff44f8e1ecf922875777c8239babb5ab0059298','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(156,'871bc07e496376de81701654','2021-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','87701fb13f3e290452234465a1870988f44221d17da4eb2daaab692daa99b18f','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(157,'871bc07e496376de81701654','2021-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','80f52ae321cc2e009ba023b252c0ed37ffc4e943db5e0d559e500c0f78792745','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(158,'871bc07e496376de81701654','2021-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','201d36948a08885ec23407c892fb78451b2f0abcd90ba6f8c157a2f28cecb446','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(159,'871bc07e496376de81701654','2021-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','3289cb10b62209e7e271bc6d50f10347a60089412f1ea6e2dd8f10a30b8dafba','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(160,'871bc07e496376de81701654','2021-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','d019836694d363b75b8a83a17e7386148a0f8f2252c37162ce8cbaa5da07d75e','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(161,'871bc07e496376de81701654','2021-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','cb1e010682082dadffa7d65f8f406566fd9bb9faca149a449e3258236a5eb677','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(162,'871bc07e496376de81701654','2021-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','7acd47bae1392f2f76ee50131da40f408273ae4a14f1376de5bff100cdac09f9','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(163,'871bc07e496376de81701654','2021-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','a6e0dbd475505853dbd7e3cfd4b7990c2f6f272d17334b59c6df43416f33bc89','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(164,'871bc07e496376de81701654','2021-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','d10a7b4a778136c893a45c01726f877358fecbb6055d7d4bc76bac641638c265','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(165,'871bc07e496376de81701654','2021-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','0bd18801917c40e0d695048486052f9fc90113abccf80f018884d91c36569ba8','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(166,'871bc07e496376de81701654','2021-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','b646ae3bc604e5c1820b077df4f839d8e13d0ad9e12daab90fb5457c65d8fe85','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(167,'871bc07e496376de81701654','2021-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','433613e4ff29621a24e9845c19ad15dfd3662a9170eb7fa639e5410baddd1487','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(168,'871bc07e496376de81701654','2021-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','5a5446e9f7da0f1d089c73e3a2e3b954ac45363f37dcf61f6bd70344bfa71ed3','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(169,'871bc07e496376de81701654','2021-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','34616ae9124a542eba4e5835490c32ac33e2997e2d85f11f8bce2f99ce38dcd9','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(170,'871bc07e496376de81701654','2021-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','b9744384f13adae087d89c619c6f51cce7a0ca98b7fb17ae047e0c7664981fec','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(171,'871bc07e496376de81701654','2021-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','a3f11889b43b7b63ec5ef11734974adb45fb0613766c1cbe7402bd69cbffcce7','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(172,'871bc07e496376de81701654','2021-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','a67bcb480cff53e6dd4242515ec2c011be900848040889b87be8cce452d1c1a9','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(173,'871bc07e496376de81701654','2021-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','83b677c4d55bea2117d0c7d3fbc8efadcaaf3c02709955210d6d71d8724be336','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(174,'871bc07e496376de81701654','2021-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','b2cd846de3000dfc0554f8f7d893770ed09de464478a23046d6bf21913b42afc','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(175,'871bc07e496376de81701654','2021-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','a3717250b48c7b7b3ccb5040e5bda2eb133839852cd2c1a29e7357f5a2b4a6d7','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(176,'871bc07e496376de81701654','2021-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','cd05f7f772103ff52f7101d23c0abc9f1b59750533cde237cc611a067fb3db9d','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(177,'871bc07e496376de81701654','2021-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','fa37da162a24111e4e8524915c43b856a05b137c7489fc3221a5801bf3a8ad2b','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(178,'871bc07e496376de81701654','2021-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','eb5639f960161a6f97402f2a63f9d9aecde7fdf14a86e23fbc8a52c2c8f846ef','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(179,'871bc07e496376de81701654','2021-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','ce9ecff128c78cd59fadd23fcd7143035333a893c127d0add83a24c4b33d8eac','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(180,'871bc07e496376de81701654','2021-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2021.nc','sha256:7be62c3f9342a853bfe7445334cbb6192144a3de522b210c3374a5b11689b8ff','2026-05-31T12:00:00Z','3cfbe2191a7aaa35e553f5ce947d3c06130e9de6bfd901a96868162d2c8437d4','ac295a32e661497390b8','d53077aa');
INSERT INTO "rain" VALUES(181,'871bc07e496376de81701654','2022-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','d58b61707170e6a0a0620a065cf7b19c54c6b943c63579b36fefc067c7274e14','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(182,'871bc07e496376de81701654','2022-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','86b4b777036a73c2afcea7b28a26341d7fb231cd02a35fc8c17f5c3678ec6767','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(183,'871bc07e496376de81701654','2022-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','24ffbbc3dccf6007b088e20e4fc3f10ff2d7ccf260a83cdbe04a86dde7097e12','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(184,'871bc07e496376de81701654','2022-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','e9f0ccc6e5bc38abefcc67e3f90385b8d1a0dffd4886a3fce28a52d7b1d538d5','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(185,'871bc07e496376de81701654','2022-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','3777482302ce47d3d985542e17a6a5ceccf4f3e6bf61ad828da125cb1719e160','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(186,'871bc07e496376de81701654','2022-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','6ce74081d805631e4f55b4ebe351686d58ea3848f4244fcbd07b97bc52f022e3','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(187,'871bc07e496376de81701654','2022-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','74ccb73b5072ec1f720bd30171700522ea6f486c60680b0dfecbf1c03d3986b7','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(188,'871bc07e496376de81701654','2022-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','1e41f066fc28f1f003e5d95c82f8ca9f82233eb257dcf28634ec2318402ad0b8','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(189,'871bc07e496376de81701654','2022-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','371aeab66ab5f57f3c3693ee7593489a28203e9bd403eb9b25f18f5295a49906','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(190,'871bc07e496376de81701654','2022-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','c41fe710e55b9eea70c5d12ef6fc5900e35971439ec8a494f6f7e66c56744798','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(191,'871bc07e496376de81701654','2022-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','040d24be83d4350eee8d30531717c465df401e98a50a940651bc955eec9420be','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(192,'871bc07e496376de81701654','2022-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','260a273233eea933c55e8379167dcd42696291a453a83302543366f89425e63e','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(193,'871bc07e496376de81701654','2022-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','65f2cbc230a82a2e98d821624388533b8430869634c356f74b4f20e76e5ab786','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(194,'871bc07e496376de81701654','2022-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','cca840cd05cb86b4878cb27e5be4526aa4ab76c807e3018caea1b51cfe83ff9e','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(195,'871bc07e496376de81701654','2022-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','f4a716351c0483c1faf6da9827458e4baaabf5d16a79f6d4615aa5fd0e27d17b','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(196,'871bc07e496376de81701654','2022-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','7daa660ca25dc8396f3540df9369649688cabf8680f7b5c1dbc6f499bd792f25','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(197,'871bc07e496376de81701654','2022-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','33ebee1bdf48324c5c89d00210da766ca1d513d790c61f7e3a98daa6107ac31f','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(198,'871bc07e496376de81701654','2022-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','a4ffcf4767ca144fd171907921e3c8bcee6e864973bfd79633e290ae7126fd2e','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(199,'871bc07e496376de81701654','2022-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','1cb750179edf24ef3bc1591f1870486f05f55ec5bae51a85dfb264f360b979d6','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(200,'871bc07e496376de81701654','2022-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','c45978882581eb09b4fdf084c5234a2c8dd8b72b1f54d40b106ed0b6013f4cb5','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(201,'871bc07e496376de81701654','2022-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','4552482b9d87aba4eda1291d6c2da3d3d492dd06c7e6ff0404b4533829d3965a','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(202,'871bc07e496376de81701654','2022-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','53861c4e5b7167f93c10bdd960689d8bb67d524252ba243af19f80540e79a734','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(203,'871bc07e496376de81701654','2022-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','25f05a78335379e649a2984cf5cac5cc6c917ad479efcf8374e9e5cd60e10dbe','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(204,'871bc07e496376de81701654','2022-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','ab6dd74e9e5bdbd9edef4bb4aeb232534056abf27eac4627dc9eab1bc0405ff9','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(205,'871bc07e496376de81701654','2022-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','826bcae8dbb438e81c3186f8e2908dd8ed39669356ef7304e48b4c2486478d2d','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(206,'871bc07e496376de81701654','2022-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','9356bdf84ab05f9373c7bda07ca6a80a3f0c7703a3acd43a132df200c4a39e79','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(207,'871bc07e496376de81701654','2022-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','11e9f4985d823ad4844bab8861c95a13bec2a7c6036400cf39fec521d0d2bebe','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(208,'871bc07e496376de81701654','2022-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','ebf06353b60e924cfc73bb2b035b13cfcb8b5ec962487e7775febbe1098c9c3f','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(209,'871bc07e496376de81701654','2022-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','ad6b5395e473383ee3e8bc05cea7d7bdb28b8be381b08c5aeac5ab25e9a59381','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(210,'871bc07e496376de81701654','2022-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2022.nc','sha256:28903c77a5306a99ff4b050ec112b7df7b183a2b3ae1e5c270e4a050c6a04f12','2026-05-31T12:00:00Z','2e619ab4bd1386d94de9959341029c3e51dfc9532acfd65d5be1f5dc2365f223','30631993fe83de6fb916','d53077aa');
INSERT INTO "rain" VALUES(211,'871bc07e496376de81701654','2023-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','54c3e2ba363ea7af5d99f33ef31dcf6f3be104b9a9307ca394dcb7d8ffc09da1','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(212,'871bc07e496376de81701654','2023-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','06ba5bfb2149394a1f565ea96a608df70d89d8c37ae306917fcb9ff5faa1db64','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(213,'871bc07e496376de81701654','2023-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','e99172f005177fec890cd5725a9c30e25a8f9cb92fc02fbf4b23b47a6bc590fd','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(214,'871bc07e496376de81701654','2023-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','01312c803c44b67c48e8714278ecc85022a4341c53f2134e1091aeac36b4ed5d','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(215,'871bc07e496376de81701654','2023-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','7f75c3d611e48dd3d8eda29f6744ff0a40c6f6c5eaaea6cba777ad40cbd7f671','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(216,'871bc07e496376de81701654','2023-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','06c8f66e98a29bffd6cc4eb02d70feba418f124b93d3a44579480726688ced30','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(217,'871bc07e496376de81701654','2023-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','cc9ecbc222d6aa712d92575b92123b20c5484f2dab07a8af6a079c51fce42827','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(218,'871bc07e496376de81701654','2023-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','27cbf65e2df530dfce83f6bf74dfa8c6c7ceeb301344afef1b0de01f45f72a79','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(219,'871bc07e496376de81701654','2023-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','c62453a7c15d3561740d8450b97760bfb9194527df9c66c5fb5ef9ba4d7dea7a','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(220,'871bc07e496376de81701654','2023-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','b1475141a6dc2e3b8ef5cd36d8e6fe4eec64e1b161994253525ae4f8d2688698','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(221,'871bc07e496376de81701654','2023-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','a999022adb90bdb801cc9a63c71b4454f48587fd2cd128dc1e7dd4ca64687c59','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(222,'871bc07e496376de81701654','2023-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','0e581453ff1288704fdc21734574a087719a7b1bb5405da2748f77b7ded9b4cb','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(223,'871bc07e496376de81701654','2023-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','b6f981620bfe0c14185c426d85a116614d0b83a8503bab17136b89bd9a7e3b07','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(224,'871bc07e496376de81701654','2023-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','4c28270105946f64455f56a282b503b40981d441d9372b7a65c00c347ccc0106','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(225,'871bc07e496376de81701654','2023-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','282b22c93e53820c47a742a7457fbe1e0b628aa5e9a3642444497a3198442b25','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(226,'871bc07e496376de81701654','2023-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','1cf246846a3863034a7488a6981ccdd7ee859c2b397c314b0f7e39626c22ea4c','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(227,'871bc07e496376de81701654','2023-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','c6f3c0e3ebbcc6cf8d433966c7905d6abdb6037bfb4e6e3b79d6ca2ba12ac234','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(228,'871bc07e496376de81701654','2023-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','7d7c70241def6949e7935949007e8f4df36f5e80d50badfe94e2e1ff19e23d61','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(229,'871bc07e496376de81701654','2023-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','aa6ff653aa80c03eab9ec8b01333922c2f5a26dce4c30887e17749ed87aca017','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(230,'871bc07e496376de81701654','2023-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','f4441984e73641303ea20b25cbd08e58892b477da66bb34bd1762694697bb146','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(231,'871bc07e496376de81701654','2023-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','bd40ef828c64c361273be600074698e2b2cf65488186f7002e426c4802b57dd5','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(232,'871bc07e496376de81701654','2023-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','8f6373c41af45fd61c4262ce40a2604b7b1f19855398d4c7baf2533286c1ee00','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(233,'871bc07e496376de81701654','2023-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','21b1f5b245b6323db44a87abd987d208d7c1411727689b688949600535379662','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(234,'871bc07e496376de81701654','2023-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','9b0b935c9c86e7b858bdf7d331b3812d5b5de7e9a4ac7dec688cfdaebe831e73','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(235,'871bc07e496376de81701654','2023-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','86467126f814746bfbe65d73425f3400dfd2920fa12dd5e545029530b2546314','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(236,'871bc07e496376de81701654','2023-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','7360d88609081a194bb78ea19b1585a7b21e329a24e3c1e79430ec66af791966','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(237,'871bc07e496376de81701654','2023-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','54ec638d27efe3c010c50b5d9c727e7700afa7dd74c76e48667126700c70c044','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(238,'871bc07e496376de81701654','2023-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','e0f09be99695b2ae2388bfeaaf45eab0c8540dfd7c5addcde36654132c780698','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(239,'871bc07e496376de81701654','2023-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','4b8a0d729cf21face113d0eb4469e0dbd7001fc649c75bef19c88b0cfe090a37','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(240,'871bc07e496376de81701654','2023-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2023.nc','sha256:221a507deb6aaac9e7903d6953cafe84bc1499268c1a422941f04ab4734c118b','2026-05-31T12:00:00Z','f0f869b725307518303b37f01c45ab4138ca1c2337f635ef956e9d498507d7b4','b1e0183d3802e8bb50ca','d53077aa');
INSERT INTO "rain" VALUES(241,'871bc07e496376de81701654','2024-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','10d0b7dfafa2426232c541a3ace3d3135d38e03656ec083f17d3b94e041f74a8','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(242,'871bc07e496376de81701654','2024-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','a9fe3ff3e52c5b03125848bfe1a9dc15cf866f5255a7c2d2471e0fdd952ba24f','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(243,'871bc07e496376de81701654','2024-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','9f975a319b6ab21da5dc83609461be37a05c0c88df040fc19f9373a9ae89ce79','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(244,'871bc07e496376de81701654','2024-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','4068401a96615c58718a8e78a6daf08e60b2adfbf38e6c69f94cee21e6b1c3e4','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(245,'871bc07e496376de81701654','2024-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','7b73c94afd8296d914d0e37e2afd943c6759338053ec3bc838434ed07eba7c0e','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(246,'871bc07e496376de81701654','2024-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','af84d97ba0b3abe2a9a69e751c682503a612c1460d3cc1defcba57ba27227c84','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(247,'871bc07e496376de81701654','2024-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','643073ddf9777b8a00cd94b2cfb0a84f42d79c4d72f8e09de57e83e5f6f1b5c8','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(248,'871bc07e496376de81701654','2024-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','bfc6e5fdfecf5b2c4eb4a26778ea636ecef27b9ce3c0eb522753ccc75c4db00d','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(249,'871bc07e496376de81701654','2024-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','64609dd1e6b75f1ac8ecd7942fa3ad3f0f6336aa1a670704d6525e608164ac6c','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(250,'871bc07e496376de81701654','2024-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','ea0b4f8e883a2a9229fef06672cef493e6be3b19bf4ae9a141303ec28760f849','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(251,'871bc07e496376de81701654','2024-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','a532f6db552cf2141f38a68ffbf12a61493991c6f21f29b971d0eb364e58bb1f','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(252,'871bc07e496376de81701654','2024-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','312a306675aac1c2759977999475f50d9d321ff4a6a920d1ed9cd8b06c31f633','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(253,'871bc07e496376de81701654','2024-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','f48cfc136b5c5514417d9ade4fa09cadbad0bff8f6bc4bcf04f7e67218668e49','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(254,'871bc07e496376de81701654','2024-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','4c40d9fae474da5bbe84d990da5cbcba51a1bf37d99528a8c66d381f95bcd9eb','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(255,'871bc07e496376de81701654','2024-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','f7cf76c19fa60f9ef560ecd991f5e8ab7d0cc172f58ff7e918d82f4fc347f499','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(256,'871bc07e496376de81701654','2024-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','188e553d921fdac4e0c6dea5cb51f584e552be34384419c3a5b0504b02370b2b','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(257,'871bc07e496376de81701654','2024-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','833681be7cf3d1e3153c9f7d7ca348dc1c8e40e0e23d75d869800603e98f95d7','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(258,'871bc07e496376de81701654','2024-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','f0d4fdda4c6483696683a13eb8adf753199c4ab1f50da7962959538c5b6d22c1','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(259,'871bc07e496376de81701654','2024-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','c54eb71c659c265e070805f62b86f86d8c1bca79e557b6feee7962f9e4fc4b2f','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(260,'871bc07e496376de81701654','2024-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','de5ffb6a759e2fc8c408f0003b98538379490ac687b621e6001bf55e3f292b00','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(261,'871bc07e496376de81701654','2024-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','2ae20c9756f7f768dc5fdc93e71880bb60edc755cb65437ad47d3aef3cce5c0b','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(262,'871bc07e496376de81701654','2024-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','aae78dfe14802e495de7d78fa5337a2c353ff8a367d0de72b4290ee44a2f2730','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(263,'871bc07e496376de81701654','2024-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','3cd0d3807ac769cdb78414a49a95ba38af1fbe16da47321075b0902c74bf6f51','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(264,'871bc07e496376de81701654','2024-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','2c4cd6fd1316c05ffdbdb8b259d1ce93407e299c10fe7e6a8adf7b89d941300c','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(265,'871bc07e496376de81701654','2024-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','0755d3ea438097031a3e6d21928ce511c1e9114b2f705f177dd2f8ab161e065c','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(266,'871bc07e496376de81701654','2024-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','fa5ae05560b36d1facff302821bb040b2bb5847c9fc84654c3cf6e818605c152','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(267,'871bc07e496376de81701654','2024-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','5f28e0308adc8c57ea94e2f03ddf4f0671891fe8cf861a53a24aa49578904fa4','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(268,'871bc07e496376de81701654','2024-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','2bc2d91671b7aabcd31c68c3e047829f20ca422a1b43af98c6a5b3dbabf57692','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(269,'871bc07e496376de81701654','2024-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','1bfd9acf1d5bbb2ac23bb266e802dd490c7cfb061d02a7e8cf2aead0a79110b0','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(270,'871bc07e496376de81701654','2024-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2024.nc','sha256:8f6afc4df75f7ff0d901d4e37002099785beec3357b51545ef7a527c285c55fd','2026-05-31T12:00:00Z','7312492ca223a96c034e3583b268bd8d911e544e09ed1ae581be6cdd95f20c81','6178076b0ce70c196d71','d53077aa');
INSERT INTO "rain" VALUES(271,'871bc07e496376de81701654','2025-06-01',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','a5ae37388bf3716de03aac61efd9b694aecc6ec3f755552b089f6e97ca9f2ec1','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(272,'871bc07e496376de81701654','2025-06-02',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','122e6264cbeaa1ddfe8d6cc40926b7e2a232ac9d6902a973445c00c3b1fb9a80','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(273,'871bc07e496376de81701654','2025-06-03',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','8b5aaa69517b6be4bd0e22e864d3bf70dd2ab4ce229b3e74a64e1b3e5d213885','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(274,'871bc07e496376de81701654','2025-06-04',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','40960341340cedab3a28668ac06b2c81742fd9639db45f98f9ede800eaf80e63','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(275,'871bc07e496376de81701654','2025-06-05',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','77c08f199d043f4a5cf5d7c74402892381a7675d7e52f2552b92d7d4bd12648f','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(276,'871bc07e496376de81701654','2025-06-06',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','c81371e6024a5134c4633280d00b907156e96d957dad4457eb146113cc448f89','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(277,'871bc07e496376de81701654','2025-06-07',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','f895c0b832f5ac753a752b9a4efeecd8a0d9e23bcc5e4f9c3b36f0cdfb090aac','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(278,'871bc07e496376de81701654','2025-06-08',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','ec84802ef0f3a3afd5a29d95a8960cd7062f1cf0ad49852db6b7421c775c2fe8','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(279,'871bc07e496376de81701654','2025-06-09',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','415459f7e5273e12cc35176278e555028ea48a6102c26e1e61e2f072d874fb05','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(280,'871bc07e496376de81701654','2025-06-10',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','75bff19ece6e434c2850643a2834ed55a91546ee6d2239e72bc11312ec415d98','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(281,'871bc07e496376de81701654','2025-06-11',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','3c2b2119280b79825c66725490a5be4e18f66cc22980daa7995253cc348bc57c','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(282,'871bc07e496376de81701654','2025-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','01a890da35c01b4b1ba9895b3236aa0f5a8e1dc86a4461cf2d767ab93eb578d3','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(283,'871bc07e496376de81701654','2025-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','c52af4a2cb64f79a216a35e70854bf1e0314d2af036d8b3a74a4eb471adc906f','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(284,'871bc07e496376de81701654','2025-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','797af62961d4d775ec88633932612ee3a3b2d02dabc99155469d930dec725dd2','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(285,'871bc07e496376de81701654','2025-06-15',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','fd0bec7f25a10e187fe152fe27caef5f79118482a64b3910dc41b9c3af6c8cf7','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(286,'871bc07e496376de81701654','2025-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','8b99cd23d9e01f68da1572997c3ed45642025cb089853cc432c924df653c141a','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(287,'871bc07e496376de81701654','2025-06-17',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','97e11e558723ad3072546202bf0902c1dcb141344b45c41a2c20b642cbfe9161','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(288,'871bc07e496376de81701654','2025-06-18',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','a4b302842b920f567279be5e3371fd1fb1e116d3ead11f291501334005e90a99','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(289,'871bc07e496376de81701654','2025-06-19',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','d639df0a3fafbaeff9f3e898b0cbf546ec57c8111f5d82ec326083bc8bb1f528','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(290,'871bc07e496376de81701654','2025-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','ed59b9741b8e8355f1fd6b434b61657c78aed0c79dd0bf0b366402b694067f78','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(291,'871bc07e496376de81701654','2025-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','b4de709270104e3111f183b125339cb588fdce5375ff1c99cabbe12b17b538c3','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(292,'871bc07e496376de81701654','2025-06-22',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','462d6abbe0848a418c594925811185b798cb112b4fc909e900dd9a9b8ce95e95','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(293,'871bc07e496376de81701654','2025-06-23',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','efa5bd02a6e89493818993b6d28f15e01e41f3e88a6d550cfcdc9274f5e44d95','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(294,'871bc07e496376de81701654','2025-06-24',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','6f2b52d53623e106526f89f6ea21b5f98bce538ddbf4f966e5d7f3ed05a823c8','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(295,'871bc07e496376de81701654','2025-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','d1ca13a505e10806e9d21793c574cbdd32375940d3174289185c4dc76c9f60a1','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(296,'871bc07e496376de81701654','2025-06-26',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','d705aec9dd5a76ff9b3abda54ab10bc50cf56890dbd9a96b1ede49c90ea9d9cb','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(297,'871bc07e496376de81701654','2025-06-27',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','fe931c1d894a3454a12a368aeaf632b8b001ac05aaee84b59cf4f4a8eefaaae0','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(298,'871bc07e496376de81701654','2025-06-28',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','675d27964b4a9fc12aeb86e1644cf77bb1ffa39fe215ee9f5dba39d9931b14af','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(299,'871bc07e496376de81701654','2025-06-29',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','204917de4f72586b27ed3c6de5152c333899cc9c11e95a82f17af25cce2d80d7','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(300,'871bc07e496376de81701654','2025-06-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2025.nc','sha256:01eb631599e2e903ecc027e83d864953ac5bcba9d4ddbae14a220e3200b92299','2026-05-31T12:00:00Z','b2207897de54fc0156c0bec34836397bfd5880b623f8537ff0a0925f5e99c9fb','4037082a989e3ed1b786','d53077aa');
INSERT INTO "rain" VALUES(301,'871bc07e496376de81701654','2026-05-29',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-05-29.nc','sha256:549d2e158bc7e691780e72801f7f48ca147b2c7593bd97fd9ad192d1e99dc91e','2026-05-31T12:00:00Z','3b75db7c3cac015147ecbc769022d82aaea13d312cb73a0a294474e046b646ed','104668628dd9e4b7794f','d53077aa');
INSERT INTO "rain" VALUES(302,'871bc07e496376de81701654','2026-05-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-05-30.nc','sha256:770058e14d4aaf30ab77a713e18e4c3627589d3cfed79b17f93a42a9acf1d916','2026-05-31T12:00:00Z','7c35c941a3e6112bb0a0edcab560b48b736f163974719daf0ed0291f05a2e725','d3953cf6b34e7cbce301','d53077aa');
INSERT INTO "rain" VALUES(303,'d9619165b5cd06dd133b8389','2026-05-30',1,0,X'0000000000000000',0.0,0,'/srv/simulated/other/2026-05-30.nc','sha256:770058e14d4aaf30ab77a713e18e4c3627589d3cfed79b17f93a42a9acf1d916','2026-05-31T12:00:00Z','8e7c16589ff0c855828841e215c5ef6e431f3021b8822341661dd7c14126ed63','71131082f20a519ab686','d53077aa');
INSERT INTO "rain" VALUES(304,'d9619165b5cd06dd133b8389','2026-06-01',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-01.nc','sha256:1101b38632a1f21311f552d7abd5dede8ac49db62393ace6d23a6d5bb7ba15cf','2026-06-11T12:00:00Z','f3a113f8423bea00324bbd57e0f8eef30e997e294d7408cbb0e2b67d97d0dc4b','4c32b571bf23396f6fea','d53077aa');
INSERT INTO "rain" VALUES(305,'d9619165b5cd06dd133b8389','2026-06-02',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-02.nc','sha256:b903f426dade17e611bbc2077b929b39b59f5fb48c1d94de7ad33b409cbb8118','2026-06-11T12:00:00Z','5e45127035cc4f0a3c0b3f9ec2bdc8ad52c16ee2d2deb5328d57d47cab2a01ba','27c019dbcc3ef0352868','d53077aa');
INSERT INTO "rain" VALUES(306,'d9619165b5cd06dd133b8389','2026-06-03',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-03.nc','sha256:2a63801a0572a30ca1b5e8ca0fb8a9be73fecac786100aa5c7d85b6050f56131','2026-06-11T12:00:00Z','3212be7956221a30ab734e95a353bd31fca1100d48829cb462a78971f7646c89','1a2eaea9caaf1c4fd396','d53077aa');
INSERT INTO "rain" VALUES(307,'d9619165b5cd06dd133b8389','2026-06-04',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-04.nc','sha256:ee4c383fa1b355c3d35f2d95c7e206d0add4d4f109a66e6b84086389d70e2a04','2026-06-11T12:00:00Z','ebf9742cfe84c4f12b35a8dbd16e4877d7c4d651a98e61b57f0f3ed14cd4d63f','f3e49b8ef3eb4965ef97','d53077aa');
INSERT INTO "rain" VALUES(308,'d9619165b5cd06dd133b8389','2026-06-05',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-05.nc','sha256:b42d57629da962ea262b0a1b32140c2b713b1c0eab97234623d7686001287244','2026-06-11T12:00:00Z','301e541ccbe49007ecc38e46840ff5eb8415897fe626f9efc62a058a6b58c5f1','4e9c3f3cfe2517522880','d53077aa');
INSERT INTO "rain" VALUES(309,'d9619165b5cd06dd133b8389','2026-06-06',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-06.nc','sha256:3ec77a5c5fa79e0b1e4448d541a1a6071c3ecbc2f08fa9e463f93f3998c45902','2026-06-11T12:00:00Z','b83abfcb2fb4e538dfb31ca849c309ff438a9f2d5ca0040124528e77b3007fc7','05ace8a8e7f0169d47ac','d53077aa');
INSERT INTO "rain" VALUES(310,'d9619165b5cd06dd133b8389','2026-06-07',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-07.nc','sha256:41f2a98bdd51a789b9f9139434ebd22e6484a6abb9e9dbe9955dc26fdbfe8a07','2026-06-11T12:00:00Z','5d6b53d0b162e899ade103057ccfdbb903decce0cec012f60ea7923f9c85a21e','446419f0b49a6366726b','d53077aa');
INSERT INTO "rain" VALUES(311,'d9619165b5cd06dd133b8389','2026-06-08',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-08.nc','sha256:4959b7f45d8338a8e5639eb87e2421eb8b189c3cf6dedd1ba865c5b55159998b','2026-06-11T12:00:00Z','f1764f0b46d4c36d563354ceae34f860d76b1b5c40e81123c7839335f247d027','33cf5fdce372ef544f01','d53077aa');
INSERT INTO "rain" VALUES(312,'d9619165b5cd06dd133b8389','2026-06-09',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-09.nc','sha256:2bf76f3f9a0d61f100b0a9c3e30b8984631c68011ecc94959e3081de76d315f9','2026-06-11T12:00:00Z','4189c32e10f9e0b4c780cb5cdc5ed532ac95df2332ad659f4bcd35f66f8ce2fc','8499339ea967a7a09854','d53077aa');
INSERT INTO "rain" VALUES(313,'d9619165b5cd06dd133b8389','2026-06-10',1,0,X'0000404000004040',3.0,0,'/srv/simulated/other/2026-06-10.nc','sha256:3bdf73dd17aa450ecb2beaa90106ca6ea3fc5ae44f62628a32b7c584c67f9612','2026-06-11T12:00:00Z','1a3512a2d783769e8b0e9db60c0510d7f8e08b4b8c65b631f347adfedfefd395','33aeb2268a3001b1e571','d53077aa');
INSERT INTO "rain" VALUES(314,'871bc07e496376de81701654','2026-06-01',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-01.nc','sha256:69c28dd7d9ad672911e7961ff2f7b3ca9a2204fe20608112e55349ac0ef1862b','2026-06-11T12:00:00Z','c32317dfc935c0f0027a759465aa7084ef59166a07329326e430ca84f17dca3b','0a0347d75ddb29b15953','d53077aa');
INSERT INTO "rain" VALUES(315,'871bc07e496376de81701654','2026-06-02',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-02.nc','sha256:71ca377d7281dafa9c3d5c8596c79b03919872e55c875dfb595a3e93cb1c3bb6','2026-06-11T12:00:00Z','f130465e7aa5b794848bd0f31087640f931f74814e2d1aff7be9923ddeafb2a2','005509ab40c3e381ad80','d53077aa');
INSERT INTO "rain" VALUES(316,'871bc07e496376de81701654','2026-06-03',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-03.nc','sha256:91412a29684bb0623a24443aaf567ddc1e1feaba2e91f207b33f36488fcd6078','2026-06-11T12:00:00Z','2195e663bfbc336e21569b3996864014c59f66afe7412e451a6e859c5bc55fe6','ea5880d7307a69e5baaf','d53077aa');
INSERT INTO "rain" VALUES(317,'871bc07e496376de81701654','2026-06-04',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-04.nc','sha256:e53092ef36cf60751b16a075483f6cbbd56a8198bb503563b5e013a36c99c04e','2026-06-11T12:00:00Z','dabf5f93303cbd3cf3e2382dad2fd07a3f9ae057fb2405b76be17194144dc84f','9c113dfd1fa458038939','d53077aa');
INSERT INTO "rain" VALUES(318,'871bc07e496376de81701654','2026-06-06',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-06.nc','sha256:d247ad6096642ebf0d06bd1f585b762ad32f5f1a25e078509f31ea34adcbff20','2026-06-11T12:00:00Z','f6c57b77c3aefe5c31a53cca0134cfcc219f9679f93d9f4387fa25afd6f4c846','a54f2104c60ecd1507c7','d53077aa');
INSERT INTO "rain" VALUES(319,'871bc07e496376de81701654','2026-06-07',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-07.nc','sha256:1f9a029269e8a5caf586dc29d006d7931a61815c4b6842bd691db5135882ac31','2026-06-11T12:00:00Z','82b06967d887345d1ba6470d5eb60cc97a36a709913ff0df4fabddaac0c88255','e8901139c2e4d684a001','d53077aa');
INSERT INTO "rain" VALUES(320,'871bc07e496376de81701654','2026-06-08',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-08.nc','sha256:adf63bb9f4ea5fd7782e39ec4fbab35b43b23f99b22397674fcbc2dc1938d366','2026-06-11T12:00:00Z','52985a07ac3e73ec7c601126f1cabe9ebd975ee9048dcb13c1cb4cdf2f28f359','72b4da82000c0316bc53','d53077aa');
INSERT INTO "rain" VALUES(321,'871bc07e496376de81701654','2026-06-09',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-09.nc','sha256:53b52789c623ec9b9a782b243c92d9e1e22595f090967bd04eb646d15a36caaa','2026-06-11T12:00:00Z','83ca07fc060fddd07d5e01b81ff0a95a07505020fc2d8a90cca422bcc75c2144','0f25d4c96366cb186ab8','d53077aa');
INSERT INTO "rain" VALUES(322,'871bc07e496376de81701654','2026-06-10',1,0,X'0000803F0000803F',1.0,0,'/srv/simulated/gauge/2026-06-10.nc','sha256:ae5749f5bfc7df776145519a54a397b1ffecc267e2a7cf3a38bb97ca164884eb','2026-06-11T12:00:00Z','d778654f86653530a260ee64e243fa2811eadc9226de3870110c4d7b5178c7a8','8caeef10c15587e41931','d53077aa');
INSERT INTO "rain" VALUES(323,'871bc07e496376de81701654','2026-06-11',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2026-06-11.nc','sha256:4f91482396d7c8f9c7ff4d91bd2328e4184e3d31286d1d44bc49cb77e0f3050a','2026-06-16T12:00:00Z','d81360f864d0d93effdafd52b451e0a21d4e71a09e21ae35a5f9839373545f08','16301933d5128ff0ad52','d53077aa');
INSERT INTO "rain" VALUES(324,'871bc07e496376de81701654','2026-06-12',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2026-06-12.nc','sha256:d36608aa1e0e8a4e87804e71407ca9fcc9690fa375ede67888e21526464785e2','2026-06-16T12:00:00Z','1d5be78bffe64f45187d006dcd5ba829fad497629e66f198e47892d90ac4892a','4c734d6a1d596b08eb53','d53077aa');
INSERT INTO "rain" VALUES(325,'871bc07e496376de81701654','2026-06-13',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2026-06-13.nc','sha256:a66ce4077a03a0bc681d14f391c80de94fa94787237484e133f49cd2d1ae56d9','2026-06-16T12:00:00Z','201eb7811c6692fdd529692c1b489a74911bf61c77b624a0bcaed1cc7d15df4c','a943e9463203ea554175','d53077aa');
INSERT INTO "rain" VALUES(326,'871bc07e496376de81701654','2026-06-14',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2026-06-14.nc','sha256:9b0d57f773491a760eab4defc166d203bfcd497e488a8b440df6f1a47e933ea7','2026-06-16T12:00:00Z','042256bc11dac942112ccc8d27ac5a544843e95674a48514f29d295d1e8958f5','31fca7e665ed10735157','d53077aa');
INSERT INTO "rain" VALUES(327,'871bc07e496376de81701654','2026-06-15',1,0,X'0000904000009040',4.5,0,'/srv/simulated/gauge/2026-06-15.nc','sha256:a1a69e270f14ca66ab34bfd2689eeb068060f178b6774afc955a31fec0be6438','2026-06-16T12:00:00Z','9558a6d5e3735dfdfd1d5707ac5275ea0b7e801c6e7c3e4ae1a02fc173cd7dfa','54a4e65c8d341318adc8','d53077aa');
INSERT INTO "rain" VALUES(328,'871bc07e496376de81701654','2026-06-16',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-16.nc','sha256:b3df9b2f1d591b403187766dadba341a614ab85289ba63a0610ec7dd448111d2','2026-06-26T12:00:00Z','5cc17d5ccb991ada624dd1e589e166a4edfc80a822dc564cf97f9c12314a0794','2411e1a93f63a5012642','d53077aa');
INSERT INTO "rain" VALUES(329,'871bc07e496376de81701654','2026-06-17',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-17.nc','sha256:5b33537cc06e5b0b21566213d06afdabbe63dcd5284e3c7af81f4dd4accd7f44','2026-06-26T12:00:00Z','f7d39852e4a5ce0f2d7d0f91d75761bc0e57e731d18df631cf35f08643443ad6','8260e0b6dc9aeb5de8f3','d53077aa');
INSERT INTO "rain" VALUES(330,'871bc07e496376de81701654','2026-06-18',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-18.nc','sha256:25e5ec8e05f5904d7adb0cfc6bc53cd79cb33fd1ef17861cd921d9371435e2c0','2026-06-26T12:00:00Z','5ca2af9b8cdc1cc0f432c2a75b2d06bc6d5a9fa43bd806353d1126a451b128a8','b6be13e63b37e41c8573','d53077aa');
INSERT INTO "rain" VALUES(331,'871bc07e496376de81701654','2026-06-19',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-19.nc','sha256:282f177c398525f6c4551fb87f33d3308f91d5ef1859191fb77a701b270484f6','2026-06-26T12:00:00Z','ddd561f3fe88429a36153bb1afc8c9db94f17fdbd4301d6b5a98504837635128','ef37962e5f89f50eb5c6','d53077aa');
INSERT INTO "rain" VALUES(332,'871bc07e496376de81701654','2026-06-20',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-20.nc','sha256:1b71aa9628eeeebe09c9259cf4f9df1e23c9872513948da279c449c5659cabe4','2026-06-26T12:00:00Z','ea3b4e25216de5489a1bd8dfcb13c9357bc5b0f462df042ac62d234a14617640','0fd4895aa300f4fafad7','d53077aa');
INSERT INTO "rain" VALUES(333,'871bc07e496376de81701654','2026-06-21',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-21.nc','sha256:9ec1b6e17dcce958c471b8de720735b5e908b2d62f1ec82844f58be3d3d08331','2026-06-26T12:00:00Z','4bc3c16744c4d278e3835fe824007214f9ec5f0b5ea80743f531e6f02f1f273f','a7d2c71a71cf8b401b3f','d53077aa');
INSERT INTO "rain" VALUES(334,'871bc07e496376de81701654','2026-06-22',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-22.nc','sha256:45a4327bc21285ad9baa2b8799f56c5f1cd67218f621a39feb19795ef7372cce','2026-06-26T12:00:00Z','a5af83db54bba18e9bd67a1eab7cdea0608e5372754949f453ae433abd4d783b','2922c53638667e1b533e','d53077aa');
INSERT INTO "rain" VALUES(335,'871bc07e496376de81701654','2026-06-23',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-23.nc','sha256:2603b58a08a84e4f35e8fd07df6314952b3bab9a1f4c4bd41d9b7240f0aacb12','2026-06-26T12:00:00Z','ad8ffd98bc54cec1ccda413b84b248c02594f1cf082715c17efeaa412d7838c1','b9017e4ccf507aefcabc','d53077aa');
INSERT INTO "rain" VALUES(336,'871bc07e496376de81701654','2026-06-24',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-24.nc','sha256:33fbd7116a04c263d7ec9ecc403737f58cd398eeaa24b7445c94b874ff76905d','2026-06-26T12:00:00Z','eab92eedebccf9dfc6ab29250b014636dacf2a1b97fd55a9fd9e42bea8cfce41','abeeba1f294690cb3ca2','d53077aa');
INSERT INTO "rain" VALUES(337,'871bc07e496376de81701654','2026-06-25',1,0,X'0000000000000000',0.0,0,'/srv/simulated/gauge/2026-06-25.nc','sha256:0ace06c1b5d211c4cf089e7ba2855a12bbe1f6a4b19220a52e37b995b9a9d57f','2026-06-26T12:00:00Z','18b16b5050a6211d779ba04e0c0d88f1e693f5fa2c07f4cd965ed530948cc1bd','eb8819aff517d15b930b','d53077aa');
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
INSERT INTO "records" VALUES(2,2,'','key','{"public_key":"93e7f24602496ebeffa3cc9e705ee8feb7f0818c47af08bc9268fe7cd982c151","signing_key":"4d23bac2948bb4ae72dfc412f20f0361"}','2026-05-31T12:00:00Z');
CREATE TABLE regions (
	programme TEXT NOT NULL, 
	source TEXT NOT NULL, 
	series TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	weights TEXT NOT NULL, 
	CONSTRAINT regions_key PRIMARY KEY (programme, source), 
	CONSTRAINT regions_to_series FOREIGN KEY(series) REFERENCES series (series)
);
INSERT INTO "regions" VALUES('valley','gauge','871bc07e496376de81701654','8d6da0629bac75e34c7c68a5b3c1b0e222c8198cd3b7511533501f009af65ed9','[1.0,1.0]');
INSERT INTO "regions" VALUES('valley','other','d9619165b5cd06dd133b8389','8d6da0629bac75e34c7c68a5b3c1b0e222c8198cd3b7511533501f009af65ed9','[1.0,1.0]');
CREATE TABLE series (
	series TEXT NOT NULL, 
	source TEXT NOT NULL, 
	product TEXT NOT NULL, 
	points TEXT NOT NULL, 
	CONSTRAINT series_key PRIMARY KEY (series)
)
 WITHOUT ROWID

;
INSERT INTO "series" VALUES('871bc07e496376de81701654','gauge','files','{"lat":[0.125,0.375],"lat_step":0.25,"lon":[0.125,0.125],"lon_step":0.25}');
INSERT INTO "series" VALUES('d9619165b5cd06dd133b8389','other','files','{"lat":[0.125,0.375],"lat_step":0.25,"lon":[0.125,0.125],"lon_step":0.25}');
CREATE TABLE source_files (
	feed TEXT NOT NULL, 
	address TEXT NOT NULL, 
	stamp TEXT NOT NULL, 
	first_day DATE, 
	last_day DATE, 
	problem TEXT, seen_at TEXT, 
	CONSTRAINT source_files_key PRIMARY KEY (feed, address)
);
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-05-30.nc','98fda9d5799c44dc679f:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-05-30','2026-05-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-01.nc','d35d86d7a9d1409cb52a:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-01','2026-06-01',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-02.nc','9e13e436598a868e3d8e:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-02','2026-06-02',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-03.nc','3228e6d6313e99562255:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-03','2026-06-03',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-04.nc','1d8409c3686e687f9505:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-04','2026-06-04',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-05.nc','f2b108f962a8f5f28db6:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-05','2026-06-05',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-06.nc','48e34040801fc9374d88:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-06','2026-06-06',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-07.nc','eed4ff6017b1d58d21c6:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-07','2026-06-07',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-08.nc','ab6e782fdb049dfebc07:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-08','2026-06-08',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-09.nc','b8cf8e289d84d04269e8:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-09','2026-06-09',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('other files 0.25 0.25 d53077aa','/srv/simulated/other/2026-06-10.nc','7a6700713d8387b1645e:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-10','2026-06-10',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2016.nc','f2e6ba3923ab7f213011:5fdb5d35345416d7c6bb:','2016-06-01','2016-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2017.nc','64536b789af5d728ffe5:5fdb5d35345416d7c6bb:','2017-06-01','2017-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2018.nc','4286188a72abd5266ac4:5fdb5d35345416d7c6bb:','2018-06-01','2018-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2019.nc','ba4c728bee02e5e23699:5fdb5d35345416d7c6bb:','2019-06-01','2019-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2020.nc','710e0f9bd5e6ea94363b:5fdb5d35345416d7c6bb:','2020-06-01','2020-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2021.nc','d44d78c3999820100c4c:5fdb5d35345416d7c6bb:','2021-06-01','2021-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2022.nc','198424b4f1619a970cf9:5fdb5d35345416d7c6bb:','2022-06-01','2022-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2023.nc','a0c4805774cfec6b71fc:5fdb5d35345416d7c6bb:','2023-06-01','2023-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2024.nc','89e130f98610c9d706d3:5fdb5d35345416d7c6bb:','2024-06-01','2024-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2025.nc','6fcb7bbfe040b005aee1:5fdb5d35345416d7c6bb:','2025-06-01','2025-06-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-05-29.nc','df30f688a360f32ddc5d:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-05-29','2026-05-29',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-05-30.nc','1378a125add87e756d0f:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-05-30','2026-05-30',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-01.nc','6ac90f3ff3c6154fb448:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-01','2026-06-01',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-02.nc','3e48d73e47881d620afc:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-02','2026-06-02',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-03.nc','c57d35a13405d7984ea1:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-03','2026-06-03',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-04.nc','b687c22edbe3e00a2036:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-04','2026-06-04',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-06.nc','d7ccc1f1feee3754b51a:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-06','2026-06-06',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-07.nc','6b797ad0ba62ffa9d643:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-07','2026-06-07',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-08.nc','0ffd644f70118598b696:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-08','2026-06-08',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-09.nc','61378d6e334763cc81dd:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-09','2026-06-09',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-10.nc','ee0e284f05690bb6312f:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-10','2026-06-10',NULL,'2026-06-11T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-11.nc','c58e5f098cc2455271d1:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-11','2026-06-11',NULL,'2026-06-16T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-12.nc','2bf5730b49e9b5c0d983:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-12','2026-06-12',NULL,'2026-06-16T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-13.nc','6f01f34188bca1837513:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-13','2026-06-13',NULL,'2026-06-16T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-14.nc','1f1dd646d5eccd3d5b8a:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-14','2026-06-14',NULL,'2026-06-16T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-15.nc','1a07efeb762b0399d01b:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-15','2026-06-15',NULL,'2026-06-16T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-16.nc','c6924dada0953b845e0f:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-16','2026-06-16',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-17.nc','a43c1b28592edd379032:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-17','2026-06-17',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-18.nc','9dbc17779ed43ea9bc2e:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-18','2026-06-18',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-19.nc','5bdd51f7ab6f74e3511e:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-19','2026-06-19',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-20.nc','46660faa4d5786772177:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-20','2026-06-20',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-21.nc','e3db50007f51e8fc1320:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-21','2026-06-21',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-22.nc','8a1cc251813314561057:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-22','2026-06-22',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-23.nc','0be87afc9cc11f7f8c43:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-23','2026-06-23',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-24.nc','ea307a19a74771232d94:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-24','2026-06-24',NULL,'2026-06-26T12:00:00Z');
INSERT INTO "source_files" VALUES('gauge files 0.25 0.25 d53077aa','/srv/simulated/gauge/2026-06-25.nc','ff1e58af52ee8768d7bb:5fdb5d35345416d7c6bb:presumed,unlabelled','2026-06-25','2026-06-25',NULL,'2026-06-26T12:00:00Z');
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
INSERT INTO "watches" VALUES('other files 0.25 0.25 d53077aa','d9619165b5cd06dd133b8389','2026-06-01','2026-06-26');
INSERT INTO "watches" VALUES('gauge files 0.25 0.25 d53077aa','871bc07e496376de81701654','2026-06-01','2026-06-26');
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
