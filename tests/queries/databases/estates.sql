-- A property letting agency in an older corporate style; all people, firms and addresses are invented.
CREATE TABLE "Office" ("OfficeCd" char(3) PRIMARY KEY, "OfficeName" varchar(40), "Addr1" varchar(40), "Town" varchar(30),
  "TelNo" varchar(15));
CREATE TABLE "Staff" ("StaffNo" char(4) PRIMARY KEY, "Forename" varchar(20), "Surname" varchar(30), "JobTitle" varchar(30),
  "AnnualSalary" int, "OfficeCd" char(3) REFERENCES "Office", "ReportsTo" char(4) REFERENCES "Staff");
CREATE TABLE "Landlord" ("LandlordNo" serial PRIMARY KEY, "LandlordName" varchar(50), "Addr1" varchar(40), "Town" varchar(30),
  "TelNo" varchar(15), "CommissionPct" numeric(4,1));
CREATE TABLE "PropType" ("PropTypeCd" char(3) PRIMARY KEY, "PropTypeDesc" varchar(30));
CREATE TABLE "Property" ("PropRef" char(5) PRIMARY KEY, "HouseName" varchar(30), "Addr1" varchar(40), "Town" varchar(30),
  "PostCode" varchar(8), "PropTypeCd" char(3) REFERENCES "PropType", "NumBeds" int, "AskingRent" int,
  "LandlordNo" int REFERENCES "Landlord", "ManagedBy" char(4) REFERENCES "Staff");
CREATE TABLE "Feature" ("FeatureCd" char(3) PRIMARY KEY, "FeatureDesc" varchar(30));
CREATE TABLE "PropFeature" ("PropRef" char(5) REFERENCES "Property", "FeatureCd" char(3) REFERENCES "Feature",
  PRIMARY KEY ("PropRef", "FeatureCd"));
CREATE TABLE "Tenant" ("TenantNo" serial PRIMARY KEY, "Forename" varchar(20), "Surname" varchar(30), "Occupation" varchar(30),
  "EmailAddr" varchar(60), "MobileNo" varchar(15), "PrevTown" varchar(30));
CREATE TABLE "Lease" ("LeaseNo" serial PRIMARY KEY, "PropRef" char(5) NOT NULL REFERENCES "Property",
  "TenantNo" int NOT NULL REFERENCES "Tenant", "StartDt" date, "EndDt" date, "RentAmt" int, "DepositAmt" int);
CREATE TABLE "PayMethod" ("PayMethodCd" char(2) PRIMARY KEY, "PayMethodDesc" varchar(20));
CREATE TABLE "RentPayment" ("PaymentNo" serial PRIMARY KEY, "LeaseNo" int NOT NULL REFERENCES "Lease", "PaidDt" date,
  "PaidAmt" int, "PayMethodCd" char(2) REFERENCES "PayMethod");
CREATE TABLE "Contractor" ("ContractorCd" char(4) PRIMARY KEY, "CoName" varchar(50), "Trade" varchar(20), "Town" varchar(30),
  "TelNo" varchar(15), "HourlyRate" int);
CREATE TABLE "RepairJob" ("JobNo" serial PRIMARY KEY, "PropRef" char(5) NOT NULL REFERENCES "Property",
  "ContractorCd" char(4) REFERENCES "Contractor", "FaultDesc" varchar(120), "Priority" varchar(10), "RaisedDt" date,
  "CostAmt" int, "RaisedBy" char(4) REFERENCES "Staff", "ApprovedBy" char(4) REFERENCES "Staff", "SiteAddr1" varchar(40),
  "SiteTown" varchar(30), "SitePostCode" varchar(8));
CREATE TABLE "Inspection" ("InspNo" serial PRIMARY KEY, "PropRef" char(5) NOT NULL REFERENCES "Property",
  "InspectedBy" char(4) REFERENCES "Staff", "InspDt" date, "Remarks" varchar(120));

INSERT INTO "Office" VALUES ('HQ1','Head Office','1 Corn Exchange','Derby','01632 960301'),
 ('WHF','Wharfside','14 Canal Street','Burton','01632 960302'),('PKG','Peakgate','8 The Crescent','Buxton','01632 960303');
INSERT INTO "Staff" VALUES ('S001','Maureen','Tattersall','Managing Director',78000,'HQ1',NULL),
 ('S002','Derek','Pomfret','Branch Manager',49000,'WHF','S001'),('S003','Anita','Chaudhry','Branch Manager',50500,'PKG','S001'),
 ('S004','Gavin','Burton','Negotiator',28000,'HQ1','S001'),('S005','Lorna','McAllister','Negotiator',29500,'WHF','S002'),
 ('S006','Kwame','Boateng','Property Manager',34000,'WHF','S002'),('S007','Tessa','Winslow','Surveyor',41000,'PKG','S003'),
 ('S008','Neil','Garrity','Property Manager',33000,'PKG','S003'),('S009','Joyce','Hall','Accounts Clerk',25000,'HQ1','S001');
INSERT INTO "Landlord" ("LandlordName","Addr1","Town") VALUES ('Greystoke Holdings Ltd','20 Friar Gate','Derby'),
 ('Harold Pemberton','3 Abbey Walk','York'),('Larkspur Investments','77 King Street','London'),
 ('Cynthia Matlock','9 Spa Road','Buxton'),('Dunmore & Pike Estates','5 Market Place','Matlock'),
 ('Renée Dubois','41 Park Road','London'),('St. Aldhelm''s Trust','2 Minster Yard','Lincoln'),
 ('Rajesh Malhotra','16 Mill Lane','Belper');
INSERT INTO "Landlord" ("LandlordName","Addr1","Town")
SELECT ('{Arthur,Brenda,Clive,Doreen,Edwin,Freda,Gordon}'::text[])[1+i%7] || ' ' ||
 ('{Allsop,Bagshaw,Cotton,Drury,Eyre,Fearn,Gratton,Hall,Kirk,Lomas,Wood}'::text[])[1+i%11],
 i*3 || ' ' || ('{High Street,London Road,Church Lane}'::text[])[1+i%3],
 ('{Derby,Derby,Sheffield,Burton,London}'::text[])[1+i%5] FROM generate_series(1,42) i;
UPDATE "Landlord" SET "TelNo" = '01632 960' || 400+"LandlordNo", "CommissionPct" = 8+"LandlordNo"%5;
INSERT INTO "PropType" VALUES ('FLT','Flat'),('TER','Terraced House'),('DET','Detached House'),('BNG','Bungalow'),
 ('STU','Studio'),('COT','Cottage'),('MAI','Maisonette');
INSERT INTO "Property" VALUES ('P0001','Rose Cottage','2 Brook Lane','Bakewell','DE45 1ZQ','COT',2,875,2,'S008'),
 ('P0002','The Old Rectory','1 Glebe Close','Matlock','DE4 3ZX','DET',5,2100,7,'S008'),
 ('P0003','Kingfisher Lodge','6 Weir Walk','Belper','DE56 2ZP','BNG',3,1150,8,'S006'),
 ('P0004','Maltings Loft','30 Cooper Square','Burton','DE14 9ZA','FLT',2,795,1,'S006'),
 ('P0005','Hawthorn House','11 Spa Road','Buxton','SK17 6ZB','DET',4,1600,4,'S003'),
 ('P0006',NULL,'27 Albion Terrace','Derby','DE1 7ZD','TER',3,850,3,'S004');
INSERT INTO "Property" SELECT 'P' || lpad(i::text,4,'0'), NULL, 1+i*7%97 || ' ' ||
 ('{Victoria Road,Mill Lane,Station Road,Burton Road,Church Lane,Garden Street,Park Road,Queen Street,York Avenue,
  Chestnut Drive,Derby Road,Canal Street,Windmill Rise}'::text[])[1+i%13],
 ('{Derby,Burton,Derby,Buxton,Matlock,Derby,Belper,Burton,Derby,Bakewell,Buxton}'::text[])[1+i%11],
 ('{DE1,DE14,DE22,SK17,DE4,DE23,DE56,DE15,DE24,DE45,SK17}'::text[])[1+i%11] || ' ' || 1+i%9 || 'Y' || chr(65+i%26),
 ('{FLT,TER,FLT,DET,TER,STU,FLT,BNG,TER,FLT,COT,MAI,FLT,TER,DET,BNG,STU}'::text[])[1+i%17],
 CASE WHEN i%17 IN (5,16) THEN 1 ELSE 1+i%4 END, 500+i%4*175+i%7*25, 1+(i*19%59)*(i*19%59)*50/3481,
 ('{S006,S008,S004,S006,S005,S008,S006}'::text[])[1+i%7] FROM generate_series(7,300) i;
INSERT INTO "Feature" VALUES ('GDN','Garden'),('PRK','Parking'),('FUR','Furnished'),('PET','Pets Allowed'),('GAR','Garage'),
 ('BAL','Balcony'),('WCH','Wheelchair Access'),('FPL','Fireplace');
INSERT INTO "PropFeature" SELECT "PropRef", c FROM "Property",
 unnest('{GDN,PRK,FUR,PET,GAR,BAL,WCH,FPL}'::text[]) WITH ORDINALITY f(c,n) WHERE (substr("PropRef",2)::int*(n+30)+n)%47 < 32/n+3;
INSERT INTO "Tenant" ("Forename","Surname","Occupation","PrevTown") VALUES ('Imogen','Sallow','Architect','London'),
 ('Tariq','Mansoor','Pharmacist','Leicester'),('Zoë','Brennan','Teacher','York'),('Callum','Buxton','Chef','Derby'),
 ('Agnieszka','Kowalczyk','Nurse','Sheffield'),('Peter','Vaughan-Reid','Retired','Lincoln'),('Rose','Ferreira','Student','Leeds');
INSERT INTO "Tenant" ("Forename","Surname","Occupation","PrevTown")
SELECT ('{Amy,Ben,Chloe,Dean,Emma,Frank,Gemma,Harry,Isla,Jake,Kerry,Liam,Megan,Neil,Olivia,Paul,Ryan,Sara,Victoria}'
 ::text[])[1+i%19], ('{Archer,Baker,Burton,Cole,Dale,Evans,Ford,Gill,Hall,Irwin,Jones,Khan,Lane,Mills,Nash,Osei,Price,Reed,Singh,
 Turner,Wood,York,Young}'::text[])[1+i%23],
 ('{Student,Engineer,Nurse,Student,Teacher,Driver,Retired,Baker,Electrician,Student,Accountant}'::text[])[1+i%11],
 ('{Derby,Nottingham,Derby,Leeds,Burton,Sheffield,London}'::text[])[1+i%7] FROM generate_series(1,413) i;
UPDATE "Tenant" SET "MobileNo" = '07700 900' || 100+"TenantNo",
 "EmailAddr" = lower(translate("Forename",'ë','e') || '.' || "Surname") || '@mailbox.example';
INSERT INTO "Lease" ("PropRef","TenantNo","StartDt","EndDt","RentAmt","DepositAmt")
SELECT "PropRef", 1+(i-1)%420, d, d+364, "AskingRent"-i%3*10, "AskingRent"+100
FROM generate_series(1,520) i JOIN "Property" ON substr("PropRef",2)::int = 1+(i-1)%280,
 LATERAL (SELECT date '2022-01-01' + (i-1)/280*400 + (i-1)%280 d) x ORDER BY i;
INSERT INTO "PayMethod" VALUES ('DD','Direct Debit'),('SO','Standing Order'),('CQ','Cheque'),('CA','Cash');
INSERT INTO "RentPayment" ("LeaseNo","PaidDt","PaidAmt","PayMethodCd")
SELECT "LeaseNo", "StartDt"+n*30, "RentAmt", ('{DD,DD,CQ,SO,DD,SO,DD,DD,CA,SO,DD}'::text[])[1+"LeaseNo"%11]
FROM "Lease", generate_series(0,11) n WHERE n < 2+"LeaseNo"*7%10 ORDER BY 1, 2;
INSERT INTO "Contractor" VALUES ('AQUA','Aquaright Services','Plumber','Derby','01632 960501',55),
 ('VOLT','Voltwise Ltd','Electrician','Burton','01632 960502',60),('RIDG','Ridgeway & Sons','Roofer','Matlock','01632 960503',48),
 ('KEYS','Keystone Security','Locksmith','Derby','01632 960504',65),
 ('WOOD','T. Wood Joinery','Joiner','Belper','01632 960505',40),
 ('EMBR','Emberline Heating','Gas Engineer','Buxton','01632 960506',70),
 ('DRIP','Dripstop','Plumber','Buxton','01632 960507',50);
INSERT INTO "RepairJob" ("PropRef","ContractorCd","FaultDesc","Priority","RaisedDt","CostAmt","RaisedBy","ApprovedBy",
 "SiteAddr1","SiteTown","SitePostCode")
SELECT "PropRef", ('{AQUA,EMBR,VOLT,RIDG,KEYS,DRIP,WOOD,EMBR,AQUA,VOLT,WOOD}'::text[])[1+i%11],
 ('{Leaking tap in kitchen,Boiler not firing,Sockets dead in hall,Slates off roof after storm,Tenant locked out,Blocked drain,
  Garden gate off its hinges,Radiators cold upstairs,Burst pipe under bath,Smoke alarm faulty,Rotten window frame}'
  ::text[])[1+i%11], ('{Routine,Routine,Urgent,Routine,Low}'::text[])[1+i%5], date '2022-01-10'+i, 45+i*37%400, "ManagedBy",
 ('{S002,S003,S002,S001}'::text[])[1+i%4], "Addr1", "Town", "PostCode"
FROM generate_series(1,900) i JOIN "Property" ON substr("PropRef",2)::int = 1+(i*47%307)*(i*47%307)*300/94249 ORDER BY i;
INSERT INTO "Inspection" ("PropRef","InspectedBy","InspDt","Remarks")
SELECT 'P' || lpad((1+i*7%300)::text,4,'0'), ('{S007,S007,S006,S007,S008}'::text[])[1+i%5], date '2022-02-01'+i*2,
 CASE WHEN i%131 = 0 THEN 'Wasp nest in the loft' ELSE ('{Good order throughout,Damp and mould in bathroom,Garden overgrown,
 Clean and tidy,Carpets worn on stairs,No issues found,Landlord to be told of cracked plaster}'::text[])[1+i%7] END
FROM generate_series(1,480) i;
ANALYZE;
