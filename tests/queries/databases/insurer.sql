-- A motor insurer's policies and claims in an older corporate style, with history tables. The people and firms are invented.
CREATE TABLE BRANCH (BR_CD char(3) PRIMARY KEY, BR_NM varchar(30), RGN_NM varchar(20), TEL_NO varchar(15));
CREATE TABLE BROKER (BRKR_ID serial PRIMARY KEY, BRKR_NM varchar(40), TOWN_NM varchar(30), COMM_PCT numeric(4,1));
CREATE TABLE POL_HOLDER (HLDR_ID int PRIMARY KEY, FRST_NM varchar(20), LAST_NM varchar(30), BIRTH_DT date, OCCUP_DESC varchar(30),
  ADDR_LN1 varchar(40), TOWN_NM varchar(30), TEL_NO varchar(15), EMAIL_ADDR varchar(60));
CREATE TABLE VEH_MODEL (MDL_CD serial PRIMARY KEY, MAKE_NM varchar(20), MDL_NM varchar(20), BODY_TYP varchar(12),
  FUEL_TYP varchar(10));
CREATE TABLE VEHICLE (VEH_ID int PRIMARY KEY, REG_NO varchar(8), MDL_CD int REFERENCES VEH_MODEL, COLR_DESC varchar(10),
  MFG_YR int, MILEAGE int);
CREATE TABLE COVER_TYP (CVR_CD char(2) PRIMARY KEY, CVR_DESC varchar(40), EXCESS_AMT int);
CREATE TABLE POLICY (POL_NO char(8) PRIMARY KEY, HLDR_ID int REFERENCES POL_HOLDER, VEH_ID int REFERENCES VEHICLE,
  CVR_CD char(2) REFERENCES COVER_TYP, BRKR_ID int REFERENCES BROKER, EFF_DT date, EXP_DT date, PREM_AMT numeric(8,2),
  POL_STAT varchar(10));
CREATE TABLE POLICY_HIST (POL_NO char(8) REFERENCES POLICY, SEQ_NO int, CHG_DT date, CHG_RSN varchar(40), PREM_AMT numeric(8,2),
  PRIMARY KEY (POL_NO, SEQ_NO));
CREATE TABLE ADJUSTER (ADJ_ID serial PRIMARY KEY, ADJ_NM varchar(40), BR_CD char(3) REFERENCES BRANCH,
  MGR_ID int REFERENCES ADJUSTER, TEL_EXT int);
CREATE TABLE GARAGE (GRG_ID serial PRIMARY KEY, GRG_NM varchar(40), TOWN_NM varchar(30), TEL_NO varchar(15), HRLY_RATE int);
CREATE TABLE LOSS_TYP (LOSS_CD char(2) PRIMARY KEY, LOSS_DESC varchar(30));
CREATE TABLE CLM_STATUS (STAT_CD char(1) PRIMARY KEY, STAT_DESC varchar(20));
CREATE TABLE CLAIM (CLM_NO char(7) PRIMARY KEY, POL_NO char(8) REFERENCES POLICY, LOSS_DT date,
  LOSS_CD char(2) REFERENCES LOSS_TYP,
  STAT_CD char(1) REFERENCES CLM_STATUS, ADJ_ID int REFERENCES ADJUSTER, EST_AMT numeric(9,2), NOTE_TXT varchar(200));
CREATE TABLE CLAIM_HIST (CLM_NO char(7) REFERENCES CLAIM, SEQ_NO int, CHG_DT date, STAT_CD char(1) REFERENCES CLM_STATUS,
  USR_ID char(8), PRIMARY KEY (CLM_NO, SEQ_NO));
CREATE TABLE REPAIR (RPR_ID serial PRIMARY KEY, CLM_NO char(7) REFERENCES CLAIM, GRG_ID int REFERENCES GARAGE,
  WRK_DESC varchar(40),
  COST_AMT numeric(9,2), CMPL_DT date);
CREATE TABLE PAYMENT (PMT_ID serial PRIMARY KEY, CLM_NO char(7) REFERENCES CLAIM, PMT_DT date, PMT_AMT numeric(9,2),
  PMT_MTHD varchar(15));
CREATE FUNCTION pg_temp.h(i int, salt int, n int) RETURNS int LANGUAGE sql AS
  'SELECT (((i::bigint * 7919 + salt * 104729) % 1000003 * (i * 31 + salt * 977 + 5003)) % 999983 % n)::int';
CREATE FUNCTION pg_temp.pick(list text, k int) RETURNS text LANGUAGE sql AS $$SELECT nullif(split_part(list, '|', k + 1), '')$$;
INSERT INTO BRANCH VALUES ('LDS','Leeds','North','0113 496 0100'),('BRS','Bristol','South West','0117 496 0200'),
('NOR','Norwich','East','01632 960300'),('GLA','Glasgow','Scotland','0141 496 0400');
INSERT INTO BROKER (BRKR_NM, TOWN_NM, COMM_PCT) VALUES ('Pennywell & Sons','Leeds',12.5),('Safeharbour Direct','Bristol',8),
('Lincoln Mutual Services','Lincoln',10),('Oakridge Associates','Chester',11),('McAllister Risk','Glasgow',9.5);
INSERT INTO POL_HOLDER SELECT i + 1, f, l, date '1950-01-01' + pg_temp.h(i, 1, 19000),
  pg_temp.pick('Teacher|Nurse|Retired|Student|Farmer|Electrician|Accountant|Taxi driver|Baker|Dentist', pg_temp.h(i, 2, 10)),
  1 + i % 88 || ' ' || pg_temp.pick('Mill Lane|Station Road|Chester Road|Church Street|Orchard Close|Victoria Terrace', i % 6),
  pg_temp.pick('Leeds|Bristol|Preston|Norwich|Lincoln|Glasgow|Chester|Bath|Reading', least(pg_temp.h(i,3,9), pg_temp.h(i,4,13))),
  '07700 900' || 100 + i, lower(f || '.' || replace(l, '''', '')) || '@homemail.example'
FROM generate_series(0, 499) i,
  pg_temp.pick('Alan|Brenda|Carl|Deborah|Eric|Fatima|Gordon|Heather|Imran|Joyce|Keith|Lorna|Martin|Nicola|Oliver|Pauline|Raj|'
  'Sandra|Trevor|Victoria|Wendy|Yusuf|Zoë', i % 23) f,
  pg_temp.pick('Pickering|Preston|Abbott|Chaudhry|Green|Hollis|Baker|O''Rourke|Lincoln|Tindall|Kowalski|Marsden|Flood|Nugent|'
  'Black|Osei|Farmer|Rutherford|Sheppard|Underwood|Vickers|Whitaker|Yates|Martin|Doyle|Ellwood|Fairbairn|Gupta|Hale', i % 29) l;
INSERT INTO VEH_MODEL (MAKE_NM, MDL_NM, BODY_TYP, FUEL_TYP) VALUES ('Norvik','Pixie','Hatchback','Petrol'),
('Norvik','Tundra','Estate','Diesel'),('Castell','Riviera','Convertible','Petrol'),('Castell','Senator','Saloon','Hybrid'),
('Tamura','Breeze','Hatchback','Electric'),('Tamura','Ridgeback','SUV','Diesel'),('Whitaker','Carrier','Van','Diesel'),
('Elektra','Comet','Saloon','Electric');
INSERT INTO VEHICLE SELECT i, chr(65 + i % 25) || chr(65 + i / 25) || 10 + i % 14 || pg_temp.pick('KTX|BWD|RNP', i % 3),
  1 + least(pg_temp.h(i, 5, 8), pg_temp.h(i, 6, 11)), pg_temp.pick('Black|Silver|White|Blue|Red|Green', pg_temp.h(i, 7, 6)),
  2010 + i % 14, 4000 + pg_temp.h(i, 8, 120000) FROM generate_series(1, 640) i;
INSERT INTO COVER_TYP VALUES ('CO','Comprehensive',250),('TF','Third party, fire and theft',150),('TP','Third party only',0),
('CL','Classic and collector',500);
INSERT INTO POLICY SELECT 'MP' || 204000 + i, 1 + (i - 1) % 500, 1 + (i - 1) % 640,
  pg_temp.pick('CO|CO|CO|CO|TF|TF|TP|CL', pg_temp.h(i, 9, 8)), 1 + least(pg_temp.h(i, 10, 5), pg_temp.h(i, 11, 7)),
  date '2023-01-01' + i % 365, date '2024-01-01' + i % 365, 280 + pg_temp.h(i, 12, 900),
  pg_temp.pick('Active|Active|Active|Active|Active|Lapsed|Cancelled', pg_temp.h(i, 13, 7)) FROM generate_series(1, 700) i;
INSERT INTO POLICY_HIST SELECT POL_NO, s, EFF_DT + s * 60,
  pg_temp.pick('Renewal|Renewal|Change of address|Named driver added|Change of vehicle|No claims discount|Speeding conviction',
  pg_temp.h(HLDR_ID, s, 7)), PREM_AMT - s * 15 FROM POLICY, generate_series(1, 3) s WHERE s <= 1 + VEH_ID % 3;
INSERT INTO ADJUSTER (ADJ_NM, BR_CD, MGR_ID, TEL_EXT) VALUES ('Maureen Thackray','LDS',NULL,201),('Dennis Oyelaran','BRS',1,202),
('Fiona Strachan','GLA',1,203),('Colin Bath','LDS',1,204),('Anita Desai','BRS',2,205),('Stuart Hale','NOR',2,206),
('Renée Gallimore','NOR',2,207),('Hamish Kerr','GLA',3,208),('Judith Preston','LDS',3,209),('Neil Cartwright','BRS',2,210);
INSERT INTO GARAGE (GRG_NM, TOWN_NM, TEL_NO, HRLY_RATE) VALUES ('Ironbridge Motors','Leeds','0113 496 0711',58),
('Kwikpanel Bodyworks','Bristol','0117 496 0712',49),('Marsden Autos','Preston','01632 960713',52),
('Clearview Glazing','Leeds','0113 496 0714',45),('Clydeside Coachworks','Glasgow','0141 496 0715',61),
('Fenland Crash Centre','Norwich','01632 960716',47),('A1 Dent-Fix','Reading','0118 496 0717',55);
INSERT INTO LOSS_TYP VALUES ('CL','Collision'),('WS','Windscreen'),('TH','Theft'),('VA','Vandalism'),('FL','Flood'),('FI','Fire'),
('HA','Hail');
INSERT INTO CLM_STATUS VALUES ('O','Open'),('S','Settled'),('R','Rejected'),('I','Under investigation'),('W','Withdrawn');
INSERT INTO CLAIM SELECT 'C' || 550000 + i, 'MP' || 204001 + least(pg_temp.h(i, 14, 700), pg_temp.h(i, 15, 900)),
  date '2023-06-01' + i % 500, pg_temp.pick('CL|CL|CL|WS|TH|VA|FL|FI|HA', k), substr('SSSSSOORIW', 1 + pg_temp.h(i, 18, 10), 1),
  1 + least(pg_temp.h(i, 19, 10), pg_temp.h(i, 20, 14)), 120 + pg_temp.h(i, 21, 6000),
  concat_ws(' ', pg_temp.pick('Hit from behind at a roundabout.|Struck a deer on a country road.|Reversed into a red van.|'
  'Stone chip on the motorway.|Taken from the driveway overnight.|Door keyed in a car park.|Water in engine after river rose.|'
  'Smoke from under the bonnet.|Roof dented in a storm.', k), pg_temp.pick('Police attended.|Driver reports whiplash.|'
  'Happened near Preston.|Possible fraud, ask Maureen.|Towed to Ironbridge.|Dashcam footage supplied.', pg_temp.h(i, 22, 24)))
FROM generate_series(1, 1300) i, least(pg_temp.h(i, 16, 9), pg_temp.h(i, 17, 13)) k;
INSERT INTO CLAIM_HIST SELECT CLM_NO, s, LOSS_DT + s * 9, CASE s WHEN 1 THEN 'O' ELSE STAT_CD END, 'OPS' || 100 + ADJ_ID
FROM CLAIM, generate_series(1, 2) s WHERE s = 1 OR STAT_CD <> 'O';
INSERT INTO REPAIR (CLM_NO, GRG_ID, WRK_DESC, COST_AMT, CMPL_DT)
SELECT CLM_NO, CASE WHEN LOSS_CD = 'WS' THEN 4 ELSE (ARRAY[1,1,1,2,2,3,5,6,7])[1 + pg_temp.h(EST_AMT::int, 23, 9)] END,
  CASE WHEN LOSS_CD = 'WS' THEN 'Windscreen replaced' ELSE pg_temp.pick('Bumper replaced|Full respray|Door panel straightened|'
  'Headlight fitted|Engine rebuilt|Gearbox overhaul', pg_temp.h(EST_AMT::int, 24, 6)) END, EST_AMT * 0.9, LOSS_DT + 21
FROM CLAIM WHERE STAT_CD IN ('S', 'O') AND LOSS_CD <> 'TH' ORDER BY 1;
INSERT INTO PAYMENT (CLM_NO, PMT_DT, PMT_AMT, PMT_MTHD) SELECT CLM_NO, LOSS_DT + 30 * s, EST_AMT * 0.45,
  pg_temp.pick('Bank transfer|Bank transfer|Cheque|Card refund', pg_temp.h(EST_AMT::int, s, 4))
FROM CLAIM, generate_series(1, 2) s WHERE STAT_CD = 'S' AND (s = 1 OR EST_AMT > 2000) ORDER BY 1, 2;
ANALYZE;
