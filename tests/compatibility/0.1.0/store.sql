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
INSERT INTO "agreements" VALUES(1,1,'valley','b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"agreed_at":"2020-05-31T12:00:00Z","agreed_by":"tester","cover":{"annual_limit":500000,"correction_days":30,"currency":"USD","end":"2020-12-31","event_gap_days":3,"event_max_days":21,"fallback_after_days":5,"hold_days":7,"min_coverage":0.95,"minor_digits":2,"overdue_after_days":3,"payout":100000,"settle_on":"first","start":"2020-06-01"},"fallback":{"cells":{"points":{"lat":[0.125,0.125,0.125,0.125,0.125,0.375,0.375,0.375,0.375,0.375,0.625,0.625,0.625,0.625,0.625,0.875,0.875,0.875,0.875,0.875,1.125,1.125,1.125,1.125,1.125],"lat_step":0.25,"lon":[0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125],"lon_step":0.25},"product":"files","series":"9edcc80b14dad9c1c349a4ab","source":"simulated-second","weights":[1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0]},"fitted_through":null,"model":{"infiltration_mm":0.0,"intercept":-5.0,"power":1.0,"slope":0.004,"weights":[1.0,0.0,0.0]},"schedule":{"attachment":null,"exhaustion":null,"threshold":0.25,"tiers":[{"above":0.25,"share":0.3},{"above":0.6,"share":1.0}]}},"format":1,"in_force_from":"2020-06-01","primary":{"cells":{"points":{"lat":[0.125,0.125,0.125,0.125,0.125,0.375,0.375,0.375,0.375,0.375,0.625,0.625,0.625,0.625,0.625,0.875,0.875,0.875,0.875,0.875,1.125,1.125,1.125,1.125,1.125],"lat_step":0.25,"lon":[0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125],"lon_step":0.25},"product":"files","series":"f2f51c03daeb5d50be3b0b95","source":"simulated","weights":[1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0]},"fitted_through":null,"model":{"infiltration_mm":1.5,"intercept":-5.0,"power":0.95,"season":[0.01,0.02],"slope":0.005,"trend":0.001,"weights":[0.8,0.15,0.05]},"schedule":{"attachment":null,"exhaustion":null,"threshold":0.25,"tiers":[{"above":0.25,"share":0.3},{"above":0.6,"share":1.0}]}},"programme":"valley"}','2020-06-01','2020-12-31',0,'tester','2020-05-31T12:00:00Z');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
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
INSERT INTO "alerts" VALUES(1,'msg_b9481d3df89d24fb7b84ae08abd67aee','valley','payout','[Simulated] Payout due: USD 300.00 for valley, flood of 2020-06-01','This alert rests on simulated rain.

Pay USD 300.00 under the flood cover valley, for the flood that began on 2020-06-01.
Payout id: valley-2020-06-01-1. Pay each id once: this message may come twice.
The rain of 2020-06-01 gave a loss probability of 0.37323, which is above the agreed threshold of 0.25.
Details: monitor explain valley 2020-06-01

Ledger head, to keep as proof: 5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d','{"programme": "valley", "payout_id": "valley-2020-06-01-1", "event_id": "valley-2020-06-01", "event_start": "2020-06-01", "day": "2020-06-01", "kind": "initial", "amount": 300.0, "currency": "USD", "agreement": "b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80", "backdated": false, "created_at": "2020-06-09T12:00:00Z", "overturned_at": null, "amount_minor": 30000, "policy_year": "2020-06-01", "ledger_head": "5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d", "simulated": true}','2020-06-09T12:00:00Z',0,'2020-06-01');
INSERT INTO "alerts" VALUES(2,'msg_7e5dfb7fe566f975b9f3f9b0e3a0500b','valley','payout','[Simulated] Payout due: USD 700.00 for valley, flood of 2020-06-01','This alert rests on simulated rain.

Pay USD 700.00 under the flood cover valley, for the flood that began on 2020-06-01.
Payout id: valley-2020-06-01-2. Pay each id once: this message may come twice.
The rain of 2020-06-02 gave a loss probability of 0.922596, which is above the agreed threshold of 0.25.
This is a top-up, in addition to what this flood was paid before.
Details: monitor explain valley 2020-06-02

Ledger head, to keep as proof: 5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d','{"programme": "valley", "payout_id": "valley-2020-06-01-2", "event_id": "valley-2020-06-01", "event_start": "2020-06-01", "day": "2020-06-02", "kind": "top_up", "amount": 700.0, "currency": "USD", "agreement": "b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80", "backdated": false, "created_at": "2020-06-09T12:00:00Z", "overturned_at": null, "amount_minor": 70000, "policy_year": "2020-06-01", "ledger_head": "5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d", "simulated": true}','2020-06-09T12:00:00Z',0,'2020-06-02');
INSERT INTO "alerts" VALUES(3,'msg_fc581e52620efbbb877705aaf4c75095','valley','undetermined','[Simulated] valley: 3 days could not be decided','This alert rests on simulated rain.

2020-06-06 to 2020-06-08 could not be decided, because too much rain data is missing. They are not taken as dry, and are decided whenever the data comes. If it never will, the parties can settle them with `monitor determine`.
Details: monitor explain valley 2020-06-08

Ledger head, to keep as proof: 5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d','{"programme": "valley", "day": "2020-06-08", "reason": "missing_rain", "spans": [["2020-06-06", "2020-06-08"]], "ledger_head": "5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d", "simulated": true}','2020-06-09T12:00:00Z',1,'2020-06-08');
INSERT INTO "alerts" VALUES(4,'msg_2e8035efe3a37dad040bb0f8ed2cf3f6','valley','undetermined','[Simulated] valley: 1 day could not be decided','This alert rests on simulated rain.

2020-06-14 could not be decided, because too much rain data is missing. They are not taken as dry, and are decided whenever the data comes. If it never will, the parties can settle them with `monitor determine`.
Details: monitor explain valley 2020-06-14

Ledger head, to keep as proof: 693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627','{"programme": "valley", "day": "2020-06-14", "reason": "missing_rain", "spans": [["2020-06-14", "2020-06-14"]], "ledger_head": "693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627", "simulated": true}','2020-06-17T12:00:00Z',1,'2020-06-14');
INSERT INTO "alerts" VALUES(5,'msg_126f7ac14eb5a4df4d958f7ff2071a6c','valley','stale','[Simulated] The source simulated is stale','This alert rests on simulated rain.

The source simulated is stale: it has given no rain after 2020-06-13. Days with no data stay undetermined, and are decided when it comes. Run `monitor check` to test the source.

Ledger head, to keep as proof: 693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627','{"programme": "valley", "source": "simulated", "programmes": ["valley"], "latest_day": "2020-06-13", "ledger_head": "693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627", "simulated": true}','2020-06-17T12:00:00Z',1,NULL);
INSERT INTO "alerts" VALUES(6,'msg_891f2ffe3c2d6acabe7b401125b43d06','valley','stale','[Simulated] The source simulated-second is stale','This alert rests on simulated rain.

The source simulated-second is stale: it has given no rain after 2020-06-08. Days with no data stay undetermined, and are decided when it comes. Run `monitor check` to test the source.

Ledger head, to keep as proof: 693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627','{"programme": "valley", "source": "simulated-second", "programmes": ["valley"], "latest_day": "2020-06-08", "ledger_head": "693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627", "simulated": true}','2020-06-17T12:00:00Z',1,NULL);
INSERT INTO "alerts" VALUES(7,'msg_8d5d27e2b1969dd2b5f5febe0f6e2a91','valley','payout','[Simulated] Payout due: USD 250.00 for valley, flood of 2020-06-14','This alert rests on simulated rain.

Pay USD 250.00 under the flood cover valley, for the flood that began on 2020-06-14.
Payout id: valley-2020-06-14-1. Pay each id once: this message may come twice.
The parties determined that 2020-06-14 triggered.
Details: monitor explain valley 2020-06-14

Ledger head, to keep as proof: d549eeb733d6a00ffd398858e4cebe256a087bf741438b2b22ed5291d7711093','{"programme": "valley", "payout_id": "valley-2020-06-14-1", "event_id": "valley-2020-06-14", "event_start": "2020-06-14", "day": "2020-06-14", "kind": "manual", "amount": 250.0, "currency": "USD", "agreement": "b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80", "backdated": false, "created_at": "2020-06-17T12:00:00Z", "overturned_at": null, "amount_minor": 25000, "policy_year": "2020-06-01", "ledger_head": "d549eeb733d6a00ffd398858e4cebe256a087bf741438b2b22ed5291d7711093", "simulated": true}','2020-06-17T12:00:00Z',0,'2020-06-14');
INSERT INTO "alerts" VALUES(8,'msg_f3dbad554f737750bf3a6ca8ab887ca7','valley','held','[Simulated] valley: a payout is held for missing rain','This alert rests on simulated rain.

USD 1,000.00 for 2020-06-20 is held until 2020-06-28 12:00 UTC at the latest.
Days with missing rain could join it to a flood that was already paid. The amount is reserved. Do not pay yet: a payout alert follows if it falls due.
Details: monitor explain valley 2020-06-20

Ledger head, to keep as proof: 1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb','{"programme": "valley", "event_id": "valley-2020-06-20", "day": "2020-06-20", "agreement": "b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80", "amount": 1000, "held_until": "2020-06-28T12:00:00Z", "currency": "USD", "events": [{"event_id": "valley-2020-06-20", "day": "2020-06-20", "agreement": "b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80", "amount": 1000, "held_until": "2020-06-28T12:00:00Z", "currency": "USD"}], "ledger_head": "1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb", "simulated": true}','2020-06-21T12:00:00Z',1,'2020-06-20');
INSERT INTO "alerts" VALUES(9,'msg_457be58cf06b310552b3c06c8e4cef45','valley','undetermined','[Simulated] valley: 5 days could not be decided','This alert rests on simulated rain.

2020-06-15 to 2020-06-19 could not be decided, because too much rain data is missing. They are not taken as dry, and are decided whenever the data comes. If it never will, the parties can settle them with `monitor determine`.
Details: monitor explain valley 2020-06-19

Ledger head, to keep as proof: 1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb','{"programme": "valley", "day": "2020-06-19", "reason": "missing_rain", "spans": [["2020-06-15", "2020-06-19"]], "ledger_head": "1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb", "simulated": true}','2020-06-21T12:00:00Z',1,'2020-06-19');
INSERT INTO "alerts" VALUES(10,'msg_fc304c25a5572ebe1eb995d50ccd0655','valley','recovered','[Simulated] The source simulated has recovered','This alert rests on simulated rain.

Rain from simulated is arriving again. Late days are decided as they come.

Ledger head, to keep as proof: 1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb','{"programme": "valley", "source": "simulated", "programmes": ["valley"], "ledger_head": "1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb", "simulated": true}','2020-06-21T12:00:00Z',1,NULL);
CREATE TABLE conditions (
	kind TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	message TEXT NOT NULL, 
	since TEXT NOT NULL, 
	CONSTRAINT conditions_key PRIMARY KEY (kind, subject)
);
INSERT INTO "conditions" VALUES('cycle','last','60','2020-06-21T12:00:00Z');
INSERT INTO "conditions" VALUES('stale','simulated-second','The source simulated-second is stale: it has given no rain after 2020-06-08. Days with no data stay undetermined, and are decided when it comes. Run `monitor check` to test the source.','2020-06-17T12:00:00Z');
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
	manual_amount BIGINT, 
	CONSTRAINT decisions_key PRIMARY KEY (seq), 
	CONSTRAINT decisions_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq), 
	CONSTRAINT decisions_once_per_programme_day_revision UNIQUE (programme, day, revision)
);
INSERT INTO "decisions" VALUES(2,2,'valley','2020-06-01',1,'trigger','above_threshold',0.25,3.73229984706432871277e-01,NULL,NULL,8.9469184840206355605e+02,53.0,51.5,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','4aa7bf230aad0bc38338d4b6aac71111856a37b957b8fc303661fd900314dcca','0.1.0','2020-06-09T12:00:00Z','valley-2020-06-01',NULL,NULL);
INSERT INTO "decisions" VALUES(3,2,'valley','2020-06-02',1,'trigger','above_threshold',0.25,9.22595525356094792179e-01,NULL,NULL,1.49406150980107440768e+03,80.0,78.5,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','7567d5d12605c4b633809575163717e70939c164b568d39ab4cd4b23fa780f80','0.1.0','2020-06-09T12:00:00Z','valley-2020-06-01',NULL,NULL);
INSERT INTO "decisions" VALUES(4,2,'valley','2020-06-03',1,'no_trigger','not_above_threshold',0.25,0.0349409120823222,NULL,NULL,3.34788738019420748057e+02,2.0,0.5,1.0,'simulated',0,1,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','88ac4ce73c6ef9f9a2b3cf14a56916f5d1ad621cdd26efff37421721146080a1','0.1.0','2020-06-09T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(5,2,'valley','2020-06-04',1,'no_trigger','not_above_threshold',0.25,1.08001509579833069457e-02,NULL,NULL,9.5089583498761626858e+01,0.0,0.0,1.0,'simulated',0,1,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','2ebab21d105fa49e812aa3b5d70fabb0b1d02594ce47ae1a41998cba7ad76e47','0.1.0','2020-06-09T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(6,2,'valley','2020-06-05',1,'no_trigger','not_above_threshold',0.25,6.75988346175763511747e-03,NULL,NULL,6.24612749832794134086e-01,0.0,0.0,1.0,'simulated',0,1,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','a239742cb3f92de1ca139ee122295caf731af241e93fc9e38ab3774fb4d44824','0.1.0','2020-06-09T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(7,2,'valley','2020-06-06',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[]],"covariates":[]}','e6d5033fb7b377ca8aff04a33d4836ce7773f54cc71b6d875733582d597475c1','0.1.0','2020-06-09T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(8,2,'valley','2020-06-07',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,0.0,0.0,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[],[1]],"covariates":[]}','0ebf072a725df3b1f75486d450edd9e700fae0b93a1b9c505cfcab1e902ced21','0.1.0','2020-06-09T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(9,2,'valley','2020-06-08',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,0.0,0.0,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[],[1],[1]],"covariates":[]}','01ae49f484ceb1b474679c40f3b92cd2a54f8549bb1dc224ac474fa9e2ca94a0','0.1.0','2020-06-09T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(13,13,'valley','2020-06-03',2,'no_trigger','not_above_threshold',0.25,3.79967936231548550352e-02,NULL,NULL,3.52191721218031261741e+02,3.0,1.5,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[2]],"covariates":[]}','d7bfa803e224111a0beacffb102d74ce476f3ac01250379431b9b8f0cf6a84e9','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(14,13,'valley','2020-06-04',2,'no_trigger','not_above_threshold',0.25,1.09864118628762528345e-02,NULL,NULL,9.85470684251252748708e+01,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[2],[1]],"covariates":[]}','af5312bb76ea1ca3833f62f1793ed9f2dc9fae2d5539318dbf1b37a6ef28c1eb','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(15,13,'valley','2020-06-05',2,'no_trigger','not_above_threshold',0.25,6.80187409082586447867e-03,NULL,NULL,1.87157326743548413361e+00,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[2],[1],[1]],"covariates":[]}','8817131890d4905c551f1249d9be63ef904bf40d6af64f73a261af1e5d4be799','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(16,13,'valley','2020-06-06',2,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated-second',1,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','d77b2a1a8d5d6215bb60b656011a8834fbe2e2bc3fd1f373811770ac303e3b04','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(17,13,'valley','2020-06-07',2,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated-second',1,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','2afa6b16d3ffe930c2dd5ea138951480f1f638964050ad571dc8b1777c2629bc','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(18,13,'valley','2020-06-08',2,'no_trigger','not_above_threshold',0.25,6.6928509242848554378e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated-second',1,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','aef19fd650c79f6318063c3aabaabce0b380a47676d093357f368064ab374068','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(19,13,'valley','2020-06-09',1,'no_trigger','not_above_threshold',0.25,6.73104122145238951968e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','5cd404a5fe697978cab1fe828460d59e933e1df46253e0e66cf81633c3bb7881','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(20,13,'valley','2020-06-10',1,'no_trigger','not_above_threshold',0.25,6.72913752314605907722e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','5115a6120318aef33d1fe34f9a7445af3817789572d674db127eecda201a00f1','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(21,13,'valley','2020-06-11',1,'no_trigger','not_above_threshold',0.25,0.00672726401373001,NULL,NULL,0.0,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','273126f17fcc7116590656a28cf9ab5b8cf7613de38119fc7779693abf3d22db','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(22,13,'valley','2020-06-12',1,'no_trigger','not_above_threshold',0.25,6.72542122804126261265e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','ee8ebeab4466e5f977cb51e3403d2eea0f8146a2592604f0ae96399ae6fe12ab','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(23,13,'valley','2020-06-13',1,'no_trigger','not_above_threshold',0.25,6.72360969178451266942e-03,NULL,NULL,0.0,0.0,0.0,1.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[1]],"covariates":[]}','70f29b79a4841555c72b7140c86ee095a0d182ad42f448b8dda2a9cf20818b35','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(24,13,'valley','2020-06-14',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[]],"covariates":[]}','e6ef637ab7b34ea0efd094e43dc85be39e9f245baa386c6e9dabcabc7a107e1a','0.1.0','2020-06-17T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(25,25,'valley','2020-06-14',2,'trigger','Made up',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[1],[]],"covariates":[]}','e6ef637ab7b34ea0efd094e43dc85be39e9f245baa386c6e9dabcabc7a107e1a','0.1.0','2020-06-17T12:00:00Z','valley-2020-06-14','tester',25000);
INSERT INTO "decisions" VALUES(28,28,'valley','2020-06-15',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[1],[],[]],"covariates":[]}','97a21dba012225dbfdefdd8181e39fbd2f7c8d18e68e078aa87e2bf86efcc327','0.1.0','2020-06-21T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(29,28,'valley','2020-06-16',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[],[],[]],"covariates":[]}','e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855','0.1.0','2020-06-21T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(30,28,'valley','2020-06-17',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[],[],[]],"covariates":[]}','e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855','0.1.0','2020-06-21T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(31,28,'valley','2020-06-18',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[],[],[]],"covariates":[]}','e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855','0.1.0','2020-06-21T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(32,28,'valley','2020-06-19',1,'undetermined','missing_rain',0.25,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[],[],[]],"covariates":[]}','e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855','0.1.0','2020-06-21T12:00:00Z',NULL,NULL,NULL);
INSERT INTO "decisions" VALUES(33,28,'valley','2020-06-20',1,'trigger','above_threshold_despite_gaps',0.25,9.24206607734862295444e-01,NULL,NULL,1.49961425977507133208e+03,90.0,88.5,0.0,'simulated',0,0,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','{"rain":[[],[],[1]],"covariates":[]}','18995670a3dd094cdee8ba32c83d614358980d96196598b75172071b0c65693c','0.1.0','2020-06-21T12:00:00Z','valley-2020-06-20',NULL,NULL);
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
INSERT INTO "endings" VALUES(36,36,'valley','2020-06-20','tester','Made up','2020-06-21T12:00:00Z');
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
INSERT INTO "event_notes" VALUES(10,2,'valley','opened','valley-2020-06-01','2020-06-01','b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','USD',100,'2020-06-09T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(26,25,'valley','opened','valley-2020-06-14','2020-06-14','b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','USD',100,'2020-06-17T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(34,28,'valley','opened','valley-2020-06-20','2020-06-20','b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','USD',100,'2020-06-21T12:00:00Z',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "event_notes" VALUES(35,28,'valley','held','valley-2020-06-20','2020-06-20','b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','USD',100,'2020-06-21T12:00:00Z',100000,NULL,'2020-06-28T12:00:00Z',NULL,NULL);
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
INSERT INTO "ledger" VALUES(1,'agreement','f0d94469a1304d049d00ce22f7a8e80810d3abce894568320282b63183f164ee');
INSERT INTO "ledger" VALUES(2,'decision','934a93ab01908c43660c5f1df626fc663bdc490b4604ecf0892778e0171425f2');
INSERT INTO "ledger" VALUES(3,'decision','b2e0c1e4c4f479ae283c0e2407df343d96016f7dc1a6cd11abd4ec073e221020');
INSERT INTO "ledger" VALUES(4,'decision','8b81fcb221ee1b36b0e7eaad12dde8ebbbb0cc21396578308c6f6e9ab277d8ca');
INSERT INTO "ledger" VALUES(5,'decision','c6532c9ee109b62a6c97060311f517670330d79e826b8007b68f1697a46fbaf4');
INSERT INTO "ledger" VALUES(6,'decision','2afe0b92670f0701d8de1f0763433c4d19b289f592275e46d42ba11c4f1f9b72');
INSERT INTO "ledger" VALUES(7,'decision','51d97db3e603896f564399a0ace1cfad2e5c42aa2d14e4e41c375292f62fb7f0');
INSERT INTO "ledger" VALUES(8,'decision','124b36a00ba277eb6fd3b0500cd402dd431a65a3eea71c1c169f87c157b189d2');
INSERT INTO "ledger" VALUES(9,'decision','cfda42a9029f54f00f680555b502e8b19ce9ba6c2d88248ed03514d61a85f420');
INSERT INTO "ledger" VALUES(10,'note','12f57632083ba90308c0e1a99a226c4e154510757c9964e2123419345724e5c4');
INSERT INTO "ledger" VALUES(11,'payout','e62d7a53e76b972d87d314cc3b31008251c12c8f1142ef32e986a6f4ac13e391');
INSERT INTO "ledger" VALUES(12,'payout','5ca9ed066fbd68126060da1d0b5b387f56cfae51cbb756be625695ff33d9182d');
INSERT INTO "ledger" VALUES(13,'decision','d32f39ea422d7ab885a73e19942339240bfa56c73184c41035bf8b6c30a36656');
INSERT INTO "ledger" VALUES(14,'decision','3422183f3abe060da52b43ac09da3403550f8d20412a5359836fa2eb4e2d1d40');
INSERT INTO "ledger" VALUES(15,'decision','efe66102d19ca50d73940207ec3ba6ff8596ad202c2aca3c50b0913fbdd53b37');
INSERT INTO "ledger" VALUES(16,'decision','808733cc6248bb86a959b0f569329aee5d999497f2be220dd296a9d7487ee69b');
INSERT INTO "ledger" VALUES(17,'decision','7ad49edae56bf346b2d56c5e21786474b07a1ccd92c5ac1087c57158eefcb6a6');
INSERT INTO "ledger" VALUES(18,'decision','257a0e770656de4fda29afbb306ebabe3fe8b55ab4ab395afebb187387f26d7f');
INSERT INTO "ledger" VALUES(19,'decision','fe7c864e8734b9bfb920c1b3d78b37f8d4a9546292b27bc6faa937c54cdd636c');
INSERT INTO "ledger" VALUES(20,'decision','267b1573ca1b65698d5af019d49d167b13ca7b17e92fbfee22f77333ea04e464');
INSERT INTO "ledger" VALUES(21,'decision','20758a144f2da80abab15ccd95ee3ba148041b4344de2b345210a4606ea83a27');
INSERT INTO "ledger" VALUES(22,'decision','8e8f1999ac6064d88a7194154ea8f3bfe5ab7d1a95ddd1e00191a37482b68448');
INSERT INTO "ledger" VALUES(23,'decision','f6307e0d2b40c8635fc70806c62c625c4934db856224154bf8cb1944f95fa85c');
INSERT INTO "ledger" VALUES(24,'decision','693a46a4948ed4a818e8432a0aaa719a0a44d1d1d3accb03dd6c59102db0b627');
INSERT INTO "ledger" VALUES(25,'decision','9dcfd18ef7cf1bc1de9f3f17940ae3e891839222e783e77f3c4d29aaea5f4391');
INSERT INTO "ledger" VALUES(26,'note','b092a0d36f736e7db896b27730c39d81ff1282d9f405fbaefa83cf2ee5f411af');
INSERT INTO "ledger" VALUES(27,'payout','d549eeb733d6a00ffd398858e4cebe256a087bf741438b2b22ed5291d7711093');
INSERT INTO "ledger" VALUES(28,'decision','c9c77f47bca287825a307526c0e67a223acc3680930f5b5763c438c2125dcac1');
INSERT INTO "ledger" VALUES(29,'decision','7c96ea5abbec0e098d7b09ad1eaadf3e78216c0ac1b89604bb309995436bd034');
INSERT INTO "ledger" VALUES(30,'decision','ee2a7ddb8615582da44cb19825e55a8c261cb0ac5ab3fd6111f17395827cf2bf');
INSERT INTO "ledger" VALUES(31,'decision','d7f5d2384f3efa82c1dcbef5a88409aa39a94d7021f298cf1cefa5beb9f175e5');
INSERT INTO "ledger" VALUES(32,'decision','47e50ede7d372ccc30a78073bd9afd57c330c4503ff644b941131b0bca030e04');
INSERT INTO "ledger" VALUES(33,'decision','ba824c842d78f2a2f12885a70f47a10f82bbf9b2c6894ea3031119fdc7ed0938');
INSERT INTO "ledger" VALUES(34,'note','d4ca2b8ece09ba9ec103603c8f698fefb9cabdf55eb0bf3301b824c330d458fc');
INSERT INTO "ledger" VALUES(35,'note','1f28ad5f84710d643d5b415c02d28dd650c6b64709899e449c9050c912c954cb');
INSERT INTO "ledger" VALUES(36,'ending','190c9e1df6c92a806686e60825de652beec2f8a24e2c24d50100ec839a212199');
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
	created_at TEXT NOT NULL, 
	CONSTRAINT payouts_key PRIMARY KEY (seq), 
	CONSTRAINT payouts_to_ledger FOREIGN KEY(seq) REFERENCES ledger (seq), 
	CONSTRAINT payouts_once_per_payout_id UNIQUE (payout_id)
);
INSERT INTO "payouts" VALUES(11,2,'valley','valley-2020-06-01-1','valley-2020-06-01','2020-06-01','2020-06-01','2020-06-01','initial',30000,'USD',100,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','2020-06-09T12:00:00Z');
INSERT INTO "payouts" VALUES(12,2,'valley','valley-2020-06-01-2','valley-2020-06-01','2020-06-01','2020-06-01','2020-06-02','top_up',70000,'USD',100,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','2020-06-09T12:00:00Z');
INSERT INTO "payouts" VALUES(27,25,'valley','valley-2020-06-14-1','valley-2020-06-14','2020-06-14','2020-06-01','2020-06-14','manual',25000,'USD',100,'b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80','2020-06-17T12:00:00Z');
CREATE TABLE progress (
	programme TEXT NOT NULL, 
	decided_through TEXT NOT NULL, 
	rain_id BIGINT NOT NULL, 
	holding BOOLEAN NOT NULL, 
	CONSTRAINT progress_key PRIMARY KEY (programme)
);
INSERT INTO "progress" VALUES('valley','{"b9e301b88205cf8eee1a250307dab9ff9d74f748d4b589dc18fa489bbb48dc80":"2020-06-20"}',21,1);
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
	stamp TEXT, 
	CONSTRAINT rain_key PRIMARY KEY (id), 
	CONSTRAINT rain_to_series FOREIGN KEY(series) REFERENCES series (series), 
	CONSTRAINT rain_once_per_series_day_version UNIQUE (series, day, version)
);
INSERT INTO "rain" VALUES(1,'9edcc80b14dad9c1c349a4ab','2020-06-04',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/second/2020-06-04.nc','sha256:c65c01eca7df4c59c9b6a7d314d4d0cd2062d2964f47cbc3d505d0db1c7ea6fd','2020-06-09T12:00:00Z','a3bdf4ed1dadbdd645e00a34b7aabd0eb2d4a88c9b3cd077c4b858deee2f4a0e','32851dde941e761237d0');
INSERT INTO "rain" VALUES(2,'9edcc80b14dad9c1c349a4ab','2020-06-05',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/second/2020-06-05.nc','sha256:c7d694a0e405d3d954da7d664347840e57469d7f7d8326296cbf9cadd8deabdc','2020-06-09T12:00:00Z','5d266ba6ac6c9f8712fb69c034af1e21e11541661d0839558db662319d8eaa83','dca9d7d8825545f6b5a1');
INSERT INTO "rain" VALUES(3,'9edcc80b14dad9c1c349a4ab','2020-06-06',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/second/2020-06-06.nc','sha256:0a27c5b5f37e6bf5ba72cdea7dddfac6d6a3a69be62c8e81f972c787a3978641','2020-06-09T12:00:00Z','d0ce6c2fbd5dd3c5576dc78b2662f7fc3e4a05abbce9800244baec72c7843abe','01dec296aca2610f636b');
INSERT INTO "rain" VALUES(4,'9edcc80b14dad9c1c349a4ab','2020-06-07',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/second/2020-06-07.nc','sha256:818dd93eb3d544bf0f831082cf70792a376e4eeadc67139914c34c61c7877cbc','2020-06-09T12:00:00Z','6386f891a0b34c29d55cd701a634d69ce0f9b2ea89cbad275c8d03fa2c0b6996','607cf4b8e2b2c3cef960');
INSERT INTO "rain" VALUES(5,'9edcc80b14dad9c1c349a4ab','2020-06-08',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/second/2020-06-08.nc','sha256:c69f4eb02773b78f3cf7be5435ef0bb6f2a36451866ffb54096796fc7850a7e7','2020-06-09T12:00:00Z','7789dc94149dca15f8cb96b06de7a298b59c30e9971dbaff3d6fe445aee74430','f6b64a8a7e8db9556301');
INSERT INTO "rain" VALUES(6,'f2f51c03daeb5d50be3b0b95','2020-05-30',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-05-30.nc','sha256:21a33d32ee7e39469536b918a4782de44a8a2309b573b1e1529d4ecb5d7e649c','2020-06-09T12:00:00Z','6b2702f5ac460063117f7aa1ce83ff5b30f81c0a64369cc5fcb65a110f314299','71803229f5ec0282396f');
INSERT INTO "rain" VALUES(7,'f2f51c03daeb5d50be3b0b95','2020-05-31',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-05-31.nc','sha256:564e1e5b278712247a5c91805a83b560f823822183cbe69221dddd5c24fa62bf','2020-06-09T12:00:00Z','bb56c6553c917df3dd862ff3b07617973941ccf3773a948367846dead0224fa4','4d4f7bbaaee043dcb79c');
INSERT INTO "rain" VALUES(8,'f2f51c03daeb5d50be3b0b95','2020-06-01',1,0,X'00005442000054420000544200005442000054420000544200005442000054420000544200005442000054420000544200005442000054420000544200005442000054420000544200005442000054420000544200005442000054420000544200005442',53.0,0,'/srv/monitor/gauge/2020-06-01.nc','sha256:0d05194900aeff9c5980d6508c7e085f38a0ef10a8ae7a06f9aac8e7ec39de44','2020-06-09T12:00:00Z','75c8a783e8af3ee47f58df61dfd86b5892bc20fc00a757ac306fe4fa3b7cf4c1','ad9b29056d83c95c3134');
INSERT INTO "rain" VALUES(9,'f2f51c03daeb5d50be3b0b95','2020-06-02',1,0,X'0000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A0420000A042',80.0,0,'/srv/monitor/gauge/2020-06-02.nc','sha256:eff57d6b967b343dfe3c4902acb21daf97636fe4f595d43788d2895246bc4014','2020-06-09T12:00:00Z','bc7c2781f827b881dbe3fd3ee5570c135e76cf270255f750339d7d3225d8085d','15e06613ae9967753d4e');
INSERT INTO "rain" VALUES(10,'f2f51c03daeb5d50be3b0b95','2020-06-03',1,1,X'00000040000000400000004000000040000000400000004000000040000000400000004000000040000000400000004000000040000000400000004000000040000000400000004000000040000000400000004000000040000000400000004000000040',2.0,0,'/srv/monitor/gauge/early/2020-06-03.nc','sha256:875793de8f984b1fd8e344d10222e4e7bc34be2c2b7244cc41ed601e1b46c034','2020-06-09T12:00:00Z','309b1f713daa093d480c95b65a747e3a816541d4246eea73ddc63944890badb3','c1663b273b75be687c53');
INSERT INTO "rain" VALUES(11,'f2f51c03daeb5d50be3b0b95','2020-06-04',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-04.nc','sha256:c65c01eca7df4c59c9b6a7d314d4d0cd2062d2964f47cbc3d505d0db1c7ea6fd','2020-06-09T12:00:00Z','7ecbcddf21d58b84d9519fd182631410aae5d0a383d7ef72e7dcb0f798e848eb','c67eb85677464f40cde2');
INSERT INTO "rain" VALUES(12,'f2f51c03daeb5d50be3b0b95','2020-06-05',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-05.nc','sha256:c7d694a0e405d3d954da7d664347840e57469d7f7d8326296cbf9cadd8deabdc','2020-06-09T12:00:00Z','4746ef9f3bb13c99c91f1cd82203ad41c3972b3de5e00541428f004c28048225','cf0b18a0070954f31080');
INSERT INTO "rain" VALUES(13,'f2f51c03daeb5d50be3b0b95','2020-06-07',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-07.nc','sha256:818dd93eb3d544bf0f831082cf70792a376e4eeadc67139914c34c61c7877cbc','2020-06-09T12:00:00Z','7a45eef810152e6b975c30b6e783ac9e91e04450375a79d83d6e2966d0973c30','c3a7692bdd8826352440');
INSERT INTO "rain" VALUES(14,'f2f51c03daeb5d50be3b0b95','2020-06-08',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-08.nc','sha256:c69f4eb02773b78f3cf7be5435ef0bb6f2a36451866ffb54096796fc7850a7e7','2020-06-09T12:00:00Z','ad24b426d790c16b46027b0702afb4abda5f64e417b09b4789f5dd7d01ed72e3','d7ef8ab9d321e3c03022');
INSERT INTO "rain" VALUES(15,'f2f51c03daeb5d50be3b0b95','2020-06-03',2,0,X'00004040000040400000404000004040000040400000404000004040000040400000404000004040000040400000404000004040000040400000404000004040000040400000404000004040000040400000404000004040000040400000404000004040',3.0,0,'/srv/monitor/gauge/2020-06-03.nc','sha256:53c457136f480a4b8ac930c4250695e58e09f1e50427a1d679dadc4aa7c5a378','2020-06-17T12:00:00Z','7216c89ba67d2e18b3ce95b03b8834e846d27b0e7d4bb3316440337d9b85751f','e4aa139c598c191e2fa9');
INSERT INTO "rain" VALUES(16,'f2f51c03daeb5d50be3b0b95','2020-06-09',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-09.nc','sha256:4f2f7348430bdcab8bf12fa887a52b655d3139a26da01264b8524d186688bb32','2020-06-17T12:00:00Z','c9ff748edab91417173706fb358642f1812b1f31d2dd054292dea1b1c06d135c','5bca7c504664ba00f8eb');
INSERT INTO "rain" VALUES(17,'f2f51c03daeb5d50be3b0b95','2020-06-10',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-10.nc','sha256:9e7398f83b127c9f38426d74ba2a0d3431970403bec85d16abb55cc68518bc91','2020-06-17T12:00:00Z','41febf49f2bc1596e78379db574323189e9fedbdcac55e720d09e26fac30bc17','87906997fb5342d276dc');
INSERT INTO "rain" VALUES(18,'f2f51c03daeb5d50be3b0b95','2020-06-11',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-11.nc','sha256:a21f9c676dc6827c1c7f1a9c5cbf5b4fe1dafc53ac47548532b70aec4e1be79a','2020-06-17T12:00:00Z','b4ae4a82824a9346d2a8b423409ac27a5efc6e55efb243ab15f28ca8b2b02d68','d2879c84d8db8a03801b');
INSERT INTO "rain" VALUES(19,'f2f51c03daeb5d50be3b0b95','2020-06-12',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-12.nc','sha256:128c21977e797944ca681ae1ac32a7b86a10bfeab96457a21fd1e6bb879d28a0','2020-06-17T12:00:00Z','d69870941b1c6604e279849f8e02958c37d5243b25a2a0ab8c0431ee4a41839c','1e86fcb75d79d4ddb864');
INSERT INTO "rain" VALUES(20,'f2f51c03daeb5d50be3b0b95','2020-06-13',1,0,X'00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000',0.0,0,'/srv/monitor/gauge/2020-06-13.nc','sha256:f08bb9c0f5df21bc1cc884140383abc082209cb8bf763a2686f4bddfeedb5c9d','2020-06-17T12:00:00Z','8b87b0579a610584255caf8384dc59c5e09068392df48ab4be9048e2988ddb19','028a1d5c41d5aad726e8');
INSERT INTO "rain" VALUES(21,'f2f51c03daeb5d50be3b0b95','2020-06-20',1,0,X'0000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B4420000B442',90.0,0,'/srv/monitor/gauge/2020-06-20.nc','sha256:8d56a82986ccfb4b95b6c2258be4de6e9b0303bedb294abe5c1268e2d5f62deb','2020-06-21T12:00:00Z','4a211bcc1e584287e0f1a11c1c09d6c6cb730aea0537c51a2a6ca52aa48f2e73','396a8064a3e01f09472a');
CREATE TABLE regions (
	programme TEXT NOT NULL, 
	source TEXT NOT NULL, 
	series TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	weights TEXT NOT NULL, 
	CONSTRAINT regions_key PRIMARY KEY (programme, source), 
	CONSTRAINT regions_to_series FOREIGN KEY(series) REFERENCES series (series)
);
INSERT INTO "regions" VALUES('valley','simulated','f2f51c03daeb5d50be3b0b95','56c6ed6828fb619376c665fb1d84e082c27dfaaac00088830cdece0cd6cfa169','[1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0]');
INSERT INTO "regions" VALUES('valley','simulated-second','9edcc80b14dad9c1c349a4ab','56c6ed6828fb619376c665fb1d84e082c27dfaaac00088830cdece0cd6cfa169','[1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0,1.0]');
CREATE TABLE series (
	series TEXT NOT NULL, 
	source TEXT NOT NULL, 
	product TEXT NOT NULL, 
	points TEXT NOT NULL, 
	CONSTRAINT series_key PRIMARY KEY (series)
)
 WITHOUT ROWID

;
INSERT INTO "series" VALUES('9edcc80b14dad9c1c349a4ab','simulated-second','files','{"lat":[0.125,0.125,0.125,0.125,0.125,0.375,0.375,0.375,0.375,0.375,0.625,0.625,0.625,0.625,0.625,0.875,0.875,0.875,0.875,0.875,1.125,1.125,1.125,1.125,1.125],"lat_step":0.25,"lon":[0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125],"lon_step":0.25}');
INSERT INTO "series" VALUES('f2f51c03daeb5d50be3b0b95','simulated','files','{"lat":[0.125,0.125,0.125,0.125,0.125,0.375,0.375,0.375,0.375,0.375,0.625,0.625,0.625,0.625,0.625,0.875,0.875,0.875,0.875,0.875,1.125,1.125,1.125,1.125,1.125],"lat_step":0.25,"lon":[0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125,0.125,0.375,0.625,0.875,1.125],"lon_step":0.25}');
CREATE TABLE source_files (
	feed TEXT NOT NULL, 
	address TEXT NOT NULL, 
	stamp TEXT NOT NULL, 
	first_day DATE, 
	last_day DATE, 
	problem TEXT, 
	CONSTRAINT source_files_key PRIMARY KEY (feed, address)
);
INSERT INTO "source_files" VALUES('simulated-second files 0.25 0.25','/srv/monitor/second/2020-06-04.nc','e9fced64fee9118dbea4:5fdb5d35345416d7c6bb:presumed','2020-06-04','2020-06-04',NULL);
INSERT INTO "source_files" VALUES('simulated-second files 0.25 0.25','/srv/monitor/second/2020-06-05.nc','8c54996f8706e5a1f821:5fdb5d35345416d7c6bb:presumed','2020-06-05','2020-06-05',NULL);
INSERT INTO "source_files" VALUES('simulated-second files 0.25 0.25','/srv/monitor/second/2020-06-06.nc','b5cac1c966750d291af8:5fdb5d35345416d7c6bb:presumed','2020-06-06','2020-06-06',NULL);
INSERT INTO "source_files" VALUES('simulated-second files 0.25 0.25','/srv/monitor/second/2020-06-07.nc','510cbbce04634dcfa695:5fdb5d35345416d7c6bb:presumed','2020-06-07','2020-06-07',NULL);
INSERT INTO "source_files" VALUES('simulated-second files 0.25 0.25','/srv/monitor/second/2020-06-08.nc','fbb848573b1129137039:5fdb5d35345416d7c6bb:presumed','2020-06-08','2020-06-08',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-05-30.nc','fca2c2a60db2d2310269:5fdb5d35345416d7c6bb:presumed','2020-05-30','2020-05-30',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-05-31.nc','91bc7aa31441b3b73709:5fdb5d35345416d7c6bb:presumed','2020-05-31','2020-05-31',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-01.nc','0e13a039676b2d3824d3:5fdb5d35345416d7c6bb:presumed','2020-06-01','2020-06-01',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-02.nc','c74209a2848fad91c8ca:5fdb5d35345416d7c6bb:presumed','2020-06-02','2020-06-02',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-04.nc','74f1b6e10b885a758c96:5fdb5d35345416d7c6bb:presumed','2020-06-04','2020-06-04',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-05.nc','7f9999af87952bbcc061:5fdb5d35345416d7c6bb:presumed','2020-06-05','2020-06-05',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-07.nc','60bc72e1f31f6f0d0a9e:5fdb5d35345416d7c6bb:presumed','2020-06-07','2020-06-07',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-08.nc','17de2fb3c9c19c8fa8b1:5fdb5d35345416d7c6bb:presumed','2020-06-08','2020-06-08',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/early/2020-06-03.nc','7ed6ed09cd4903dcf15f:5fdb5d35345416d7c6bb:presumed','2020-06-03','2020-06-03',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-03.nc','bec2ee33f00a155d57b1:5fdb5d35345416d7c6bb:presumed','2020-06-03','2020-06-03',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-09.nc','e9ee38300e1fb1e0c1a3:5fdb5d35345416d7c6bb:presumed','2020-06-09','2020-06-09',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-10.nc','f7b7a02586ea41200fcb:5fdb5d35345416d7c6bb:presumed','2020-06-10','2020-06-10',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-11.nc','3fbc0a5876faa097fe53:5fdb5d35345416d7c6bb:presumed','2020-06-11','2020-06-11',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-12.nc','af8c092e297a54f0b0c6:5fdb5d35345416d7c6bb:presumed','2020-06-12','2020-06-12',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-13.nc','4be9a65659237cfc828a:5fdb5d35345416d7c6bb:presumed','2020-06-13','2020-06-13',NULL);
INSERT INTO "source_files" VALUES('simulated files 0.25 0.25','/srv/monitor/gauge/2020-06-20.nc','e3ba69eac20e6581b7d7:5fdb5d35345416d7c6bb:presumed','2020-06-20','2020-06-20',NULL);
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
	series TEXT NOT NULL, 
	first_day DATE NOT NULL, 
	last_day DATE NOT NULL, 
	CONSTRAINT watches_key PRIMARY KEY (series)
);
INSERT INTO "watches" VALUES('9edcc80b14dad9c1c349a4ab','2020-05-30','2020-06-21');
INSERT INTO "watches" VALUES('f2f51c03daeb5d50be3b0b95','2020-05-30','2020-06-21');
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
    d.agreement, d.revision, d.decided_at, d.probability_low, d.probability_high, d.decided_by
FROM decisions d

WHERE NOT EXISTS (
    SELECT 1 FROM decisions later
    WHERE later.programme = d.programme AND later.day = d.day AND later.revision > d.revision
);
CREATE VIEW decision_revisions AS 
SELECT d.programme, d.day, d.outcome, d.reason, d.probability, d.threshold, d.damage_index,
    d.mean_rain_mm, d.mean_runoff_mm, d.coverage, d.source, d.preliminary, d.event_id AS event_id,
    d.agreement, d.revision, d.decided_at, d.probability_low, d.probability_high, d.decided_by
FROM decisions d;
CREATE VIEW payout_history AS 
SELECT p.payout_id, p.programme, p.event_id, p.event_start, p.day, p.kind, amount * 1.0 / minor_per_major AS amount,
    p.currency, p.agreement, a.backdated, p.created_at,
    (
        SELECT CASE WHEN n.kind = 'overturned' THEN n.created_at END
        FROM event_notes n WHERE n.payout_id = p.payout_id ORDER BY n.seq DESC LIMIT 1
    ) AS overturned_at,
    p.amount AS amount_minor, p.policy_year
FROM payouts p JOIN agreements a ON a.agreement = p.agreement;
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
COMMIT;
