-- A charity's fundraising and project records, in a PascalCase CRM style; all of it is invented.
CREATE TABLE "Staff" ("StaffId" int PRIMARY KEY, "FullName" text, "JobTitle" text, "Extension" text,
  "ManagerId" int REFERENCES "Staff");
CREATE TABLE "Donor" ("DonorId" int PRIMARY KEY, "DisplayName" text, "DonorType" text, "Town" text, "Email" text, "Phone" text,
  "ReferredById" int REFERENCES "Donor", "Notes" text);
CREATE TABLE "Cause" ("CauseId" int PRIMARY KEY, "Label" text);
CREATE TABLE "Project" ("ProjectId" int PRIMARY KEY, "Title" text, "CauseId" int REFERENCES "Cause", "Country" text,
  "Budget" numeric, "Status" text, "LeadStaffId" int REFERENCES "Staff", "Summary" text);
CREATE TABLE "Campaign" ("CampaignId" int PRIMARY KEY, "Name" text, "TargetAmount" numeric, "LaunchDate" date,
  "ProjectId" int REFERENCES "Project");
CREATE TABLE "PaymentMethod" ("PaymentMethodId" int PRIMARY KEY, "Name" text);
CREATE TABLE "Donation" ("DonationId" int PRIMARY KEY, "ReceiptNo" text, "DonorId" int REFERENCES "Donor",
  "CampaignId" int REFERENCES "Campaign", "PaymentMethodId" int REFERENCES "PaymentMethod", "Amount" numeric(9,2),
  "ReceivedOn" date, "Message" text);
CREATE TABLE "Volunteer" ("VolunteerId" int PRIMARY KEY, "GivenName" text, "Surname" text, "Town" text, "Mobile" text,
  "Availability" text);
CREATE TABLE "Skill" ("SkillId" int PRIMARY KEY, "Name" text);
CREATE TABLE "VolunteerSkill" ("VolunteerId" int REFERENCES "Volunteer", "SkillId" int REFERENCES "Skill",
  PRIMARY KEY ("VolunteerId","SkillId"));
CREATE TABLE "Placement" ("PlacementId" int PRIMARY KEY, "VolunteerId" int REFERENCES "Volunteer",
  "ProjectId" int REFERENCES "Project", "StartDate" date, "Hours" int);
CREATE TABLE "Funder" ("FunderId" int PRIMARY KEY, "Name" text, "ContactPerson" text, "Website" text);
CREATE TABLE "Grant" ("GrantId" int PRIMARY KEY, "Reference" text, "FunderId" int REFERENCES "Funder",
  "ProjectId" int REFERENCES "Project", "Amount" numeric, "Decision" text, "DecisionDate" date);
CREATE TABLE "Event" ("EventId" int PRIMARY KEY, "Name" text, "Venue" text, "EventDate" date, "TicketPrice" numeric,
  "CampaignId" int REFERENCES "Campaign");
INSERT INTO "Staff" VALUES (1,'Miriam Adeyemi','Chief Executive','201',NULL),(2,'Gareth Wells','Head of Programmes','202',1),
 (3,'Sunita Rao','Head of Fundraising','203',1),(4,'Hope Mwangi','Project Officer','211',2),
 (5,'Daniel Frost','Project Officer','212',2),(6,'Carys Bevan','Finance Manager','220',1),
 (7,'Leo Marchetti','Fundraiser','231',3);
INSERT INTO "Donor" VALUES
 (1,'Eleanor Whitby','Individual','Lincoln','ewhitby@post.example','01632 960011',NULL,'Former trustee, knows Miriam Adeyemi'),
 (2,'Oakhurst Brewery','Company','Whitby','giving@oakhurst.example','01632 960012',1,'Matches staff fundraising'),
 (3,'Grant Sullivan','Individual','York','grant.s@post.example','01632 960013',1,'Prefers not to be phoned'),
 (4,'Priya Lincoln','Individual','Leeds','priya77@post.example','01632 960014',3,'Met at the Lantern Ball'),
 (5,'Baxter & Finch','Company','Leeds','csr@baxterfinch.example','01632 960015',NULL,'Solicitors, offer free will writing'),
 (6,'José Carvalho','Individual','Wells','jcarvalho@post.example','01632 960016',1,'Interested in Malawi'),
 (7,'Arthur Winter','Individual','Durham','awinter@post.example','01632 960017',NULL,'Has left a legacy in his will'),
 (8,'St Brendan''s School','School','York','office@brendans.example','01632 960018',4,'Holds a bake sale every term'),
 (9,'Fiona O''Rourke','Individual','Whitby','fionaor@post.example','01632 960019',3,'Sister of Grant Sullivan');
INSERT INTO "Donor" SELECT 10 + i, f || ' ' || s, 'Individual',
 (ARRAY['Leeds','York','Leeds','Durham','Whitby','Lincoln','Wells'])[1 + i % 7], lower(f || '.' || s) || '@mail.example',
 '01632 961' || 100 + i, CASE WHEN i % 9 = 0 THEN 2 + i % 7 END, CASE WHEN i % 23 = 0 THEN 'Moved house, post returned' END
 FROM generate_series(0,155) i, LATERAL (SELECT
 (ARRAY['Alan','Beth','Chloe','Derek','Esme','Farid','Gwen','Hugh','Iris','Jonah','Kavita','Lewis'])[1 + i % 12] f,
 (ARRAY['Barker','Chen','Doyle','Ellis','Frost','Gupta','Hope','Iqbal','Jarvis','Kemp','Lowe','Moss','York'])[1 + i % 13] s) x;
INSERT INTO "Cause" VALUES (1,'Sanitation'),(2,'Education'),(3,'Homelessness'),(4,'Health'),(5,'Environment'),(6,'Hunger');
INSERT INTO "Project" VALUES (1,'Village Wells',1,'Malawi',240000,'Active',4,'Drilling boreholes and training pump mechanics'),
 (2,'Books for All',2,'Nepal',85000,'Active',5,'Mobile libraries for mountain schools'),
 (3,'Harbour Night Shelter',3,'England',310000,'Active',2,'Beds and hot meals for rough sleepers in winter'),
 (4,'Safe Births',4,'Malawi',175000,'Completed',4,'Training midwives in rural clinics'),
 (5,'Mangrove Revival',5,'Kenya',64000,'Active',5,'Replanting coastal forest with fishing families'),
 (6,'Community Pantry',6,'England',120000,'Active',2,'A food bank and cookery classes in Leeds'),
 (7,'Girls Who Build',2,'Kenya',98000,'Active',4,'Engineering scholarships for young women'),
 (8,'Clear Sight',4,'Nepal',56000,'Completed',5,'Cataract surgery camps and free glasses'),
 (9,'Solar Classrooms',2,'Malawi',72000,'Planned',4,'Solar panels and lamps for evening lessons');
INSERT INTO "Campaign" VALUES (1,'Winter Warmth',90000,'2021-10-01',3),(2,'Every Drop Counts',150000,'2021-03-22',1),
 (3,'Turn the Page',40000,'2021-09-08',2),(4,'No Empty Plates',60000,'2021-06-01',6),(5,'Roots of Hope',25000,'2021-04-22',5),
 (6,'Mother and Child',80000,'2021-03-14',4),(7,'Christmas Appeal',70000,'2021-11-20',3),
 (8,'Bright Futures',45000,'2021-05-05',7);
INSERT INTO "PaymentMethod" VALUES (1,'Credit card'),(2,'Direct debit'),(3,'Cheque'),(4,'Cash'),(5,'Bank transfer');
INSERT INTO "Donation" SELECT i, 'R-' || 50000 + i, 1 + (i * 37 % 499) * (i * 37 % 499) / 1511,
 (ARRAY[1,2,1,3,2,4,7,1,5,2,6,7,8])[1 + i % 13], (ARRAY[1,2,1,2,3,1,5,2,4,1,2])[1 + i % 11],
 (ARRAY[10,25,5,20,50,10,100])[1 + i % 7] * CASE WHEN i % 97 = 0 THEN 40 ELSE 1 END, date '2022-01-01' + i * 3 / 8,
 CASE WHEN i % 17 = 0 THEN (ARRAY['In memory of Grandad Arthur','Keep up the good work','Instead of birthday presents',
 'Raised at our office quiz','Hope this helps','For the wells in Malawi'])[1 + i / 17 % 6] END FROM generate_series(1,2900) i;
INSERT INTO "Volunteer" SELECT i, split_part(n,' ',1), split_part(n,' ',2), (ARRAY['Leeds','York','Durham','Whitby'])[1 + i % 4],
 '07700 900' || 100 + i, (ARRAY['Weekends','Evenings','Weekdays'])[1 + i % 3] FROM unnest(ARRAY['Tessa Durham','Omar Haddad',
 'Zoë Lindqvist','Martin Cook','Bridget Nolan','Yusuf Demir','Hannah Page','Felix Okoro','Rosa Whitby','Callum Reid','Mei Tanaka',
 'Simon Frost','Agnes Kowalczyk','Theo Grant','Nadia Rahman','Peter Winter','Lucy Ashworth-Bell','Idris Morgan','Beth Sandoval',
 'Victor Nkemelu']) WITH ORDINALITY u(n,i);
INSERT INTO "Skill" VALUES (1,'First aid'),(2,'Driving'),(3,'Cooking'),(4,'Teaching'),(5,'Photography'),(6,'Bookkeeping'),
 (7,'Plumbing'),(8,'Swahili');
INSERT INTO "VolunteerSkill" SELECT v, s FROM generate_series(1,20) v, generate_series(1,8) s WHERE (v + s * 3) % (s + 1) = 0;
INSERT INTO "Placement" SELECT i, 1 + i % 20, (ARRAY[3,6,1,3,2,6,5,3,7,4,8])[1 + i % 11], date '2022-02-01' + i * 14,
 8 + i * i % 90 FROM generate_series(1,70) i;
INSERT INTO "Funder" VALUES (1,'Larkspur Foundation','Judith Crane','larkspur.example'),
 (2,'Whitby Family Trust','Eleanor Whitby','wft.example'),(3,'Northern Lottery Fund','Samir Patel','nlf.example'),
 (4,'Global Water Alliance','Ingrid Moss','gwa.example'),(5,'Pemberton Bequest','Clive Pemberton',NULL);
INSERT INTO "Grant" SELECT i, 'GR-' || 700 + i, (ARRAY[1,3,2,1,4,3,5])[1 + i % 7], 1 + i % 9, 2500 * (1 + i * i % 23),
 CASE WHEN i > 31 THEN 'Pending' WHEN i % 4 = 0 THEN 'Rejected' ELSE 'Awarded' END,
 CASE WHEN i <= 31 THEN date '2022-01-15' + i * 33 END FROM generate_series(1,36) i;
INSERT INTO "Event" VALUES (1,'Lantern Ball','Guildhall, York','2023-11-25',85,1),
 (2,'Big Sleep Out','Durham Castle Green','2024-01-19',15,1),(3,'Walk for Water','Whitby Pier','2023-03-22',10,2),
 (4,'Readathon','Lincoln Library','2023-09-08',0,3),(5,'Harvest Supper','Corn Exchange, Leeds','2024-10-04',30,4),
 (6,'Carols by Candlelight','Guildhall, York','2024-12-14',12,7),(7,'Dragon Boat Race','Canal Basin','2024-06-15',25,2);
ANALYZE;
