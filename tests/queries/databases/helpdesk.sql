-- helpdesk: an invented support desk, as Rails would make it. Deterministic; load into an empty database.
BEGIN;
CREATE FUNCTION pg_temp.h(s text, n int) RETURNS int LANGUAGE sql IMMUTABLE AS $$ SELECT ('x'||substr(md5(s),1,7))::bit(28)::int % n $$;
CREATE FUNCTION pg_temp.nth(l text, i int) RETURNS text LANGUAGE sql IMMUTABLE AS $$ SELECT a[1+i%cardinality(a)] FROM string_to_array(l,'|') a $$;
CREATE TABLE schema_migrations (version varchar PRIMARY KEY);
CREATE TABLE ar_internal_metadata (key varchar PRIMARY KEY, value varchar);
CREATE TABLE plans (id bigserial PRIMARY KEY, name varchar NOT NULL, monthly_price_cents int, seat_limit int);
CREATE TABLE organisations (id bigserial PRIMARY KEY, name varchar NOT NULL, domain varchar, industry varchar, country varchar, plan_id bigint, account_manager_id bigint, renewal_date date);
CREATE TABLE users (id bigserial PRIMARY KEY, name varchar NOT NULL, email varchar NOT NULL UNIQUE, encrypted_password varchar, role varchar, phone varchar, time_zone varchar, organisation_id bigint, last_sign_in_at timestamp(6));
CREATE TABLE teams (id bigserial PRIMARY KEY, name varchar NOT NULL);
CREATE TABLE memberships (id bigserial PRIMARY KEY, team_id bigint, user_id bigint);
CREATE TABLE statuses (id bigserial PRIMARY KEY, name varchar NOT NULL, position int);
CREATE TABLE priorities (id bigserial PRIMARY KEY, name varchar NOT NULL, response_hours int);
CREATE TABLE tickets (id bigserial PRIMARY KEY, subject varchar NOT NULL, description text, channel varchar, status_id bigint, priority_id bigint, organisation_id bigint, reporter_id bigint, assignee_id bigint, team_id bigint, due_on date);
CREATE TABLE comments (id bigserial PRIMARY KEY, ticket_id bigint NOT NULL REFERENCES tickets, author_id bigint, body text, internal boolean DEFAULT false);
CREATE TABLE tags (id bigserial PRIMARY KEY, name varchar NOT NULL UNIQUE);
CREATE TABLE taggings (id bigserial PRIMARY KEY, tag_id bigint REFERENCES tags, ticket_id bigint);
CREATE TABLE attachments (id bigserial PRIMARY KEY, ticket_id bigint, filename varchar, content_type varchar, byte_size int);
CREATE TABLE categories (id bigserial PRIMARY KEY, name varchar NOT NULL);
CREATE TABLE articles (id bigserial PRIMARY KEY, title varchar NOT NULL, body text, category_id bigint, author_id bigint, views_count int);
INSERT INTO schema_migrations SELECT '202301'||(10+i)||'093000' FROM generate_series(1,14) i;
INSERT INTO ar_internal_metadata VALUES ('environment','production');
INSERT INTO plans (name,monthly_price_cents,seat_limit) VALUES ('Free',0,3),('Starter',2900,10),('Business',14900,50),('Enterprise',79900,1000);
INSERT INTO organisations SELECT i, n, lower(split_part(n,' ',1))||'.example', d, c, p, 1+i%3, date '2025-01-15'+i*19 FROM (VALUES
 (1,'Bluefin Logistics','Transport','Netherlands',4),(2,'Maple Dental','Healthcare','Canada',2),(3,'Orchard Bank','Finance','Ireland',4),(4,'Kestrel Aviation','Transport','Australia',3),
 (5,'Tidewater Hotels','Hospitality','Portugal',3),(6,'Juniper Schools','Education','Canada',1),(7,'Redstone Mining','Energy','Australia',4),(8,'Lumen Studios','Media','Germany',2),
 (9,'Harbour Insurance','Finance','Ireland',3),(10,'Foxglove Pharmacy','Healthcare','Germany',3),(11,'Nordlicht Energie','Energy','Germany',4),(12,'Pinecone Books','Retail','Canada',1),
 (13,'Saffron Kitchens','Hospitality','India',2),(14,'Walker & Finch','Legal','Ireland',3),(15,'Atlas Fitness','Leisure','Spain',2),(16,'Copperleaf Clinics','Healthcare','India',4)) v(i,n,d,c,p);
INSERT INTO users (name,email,role,time_zone) SELECT n, lower(split_part(n,' ',1))||'@deskly.example', CASE WHEN i<=3 THEN 'admin' ELSE 'agent' END, pg_temp.nth('London|Berlin|Sydney',i::int)
 FROM unnest(string_to_array('Nora Whitfield|Andre Baptiste|Keiko Mori|Tom Ellery|Farah Siddiqui|Lucas Brenner|Imogen Shaw|Diego Salazar|Wanda Kaminski|Ben Okoro|Siobhan Kelly|Arjun Mehta','|')) WITH ORDINALITY u(n,i) ORDER BY i;
INSERT INTO users (name,email,role,time_zone,organisation_id) SELECT f||' '||l, lower(translate(left(f,1)||l,'üñ''','un'))||'@'||domain, 'customer', pg_temp.nth('Dublin|Amsterdam|Lisbon|Mumbai|Melbourne',o.id::int), o.id
 FROM generate_series(0,127) i JOIN organisations o ON o.id=1+i%16, pg_temp.nth('Alice|Martin|Carla|Henrik|Joyce|Pablo|Renée|Stefan|Tessa|Victor|Gwen|Tom|Bianca|Neil|Olga|Craig|Dina',i) f,
 pg_temp.nth('Drummond|Vogel|Esposito|Larsen|Tan|Muñoz|Girard|Müller|Holloway|Adler|Price|Walker|Costa|O''Brien|Ivanova|Sutton|Khalil|Bishop|Yilmaz',i) l ORDER BY i;
UPDATE users SET encrypted_password=md5('invented'||id), phone='555-'||(2000+id*37), last_sign_in_at=timestamp '2025-02-01 08:00'+id*interval '7 hours';
INSERT INTO teams (name) VALUES ('Frontline'),('Payments'),('Escalations'),('Onboarding');
INSERT INTO memberships (team_id,user_id) SELECT 1+id%4, id FROM users WHERE id<=12 UNION SELECT 3, id FROM users WHERE id IN (1,5) ORDER BY 2,1;
INSERT INTO statuses (name,position) VALUES ('New',1),('Open',2),('Pending',3),('On hold',4),('Resolved',5),('Closed',6);
INSERT INTO priorities (name,response_hours) VALUES ('Low',72),('Normal',24),('High',8),('Urgent',1);
INSERT INTO tags (name) SELECT unnest(string_to_array('billing|login|sso|mobile|api|performance|export|security|integrations|feature-request|bug|regression|vip|churn-risk|gdpr','|'));
CREATE TEMP TABLE topics (n int, subject text, description text, tag int);
INSERT INTO topics VALUES (0,'Charged twice this month','Our card shows two identical payments. Please refund one.',1),(1,'Wrong VAT number on invoice','Accounts cannot file the invoice until it is corrected.',1),
 (2,'Password reset link expired','The link in the email is dead by the time it arrives.',2),(3,'Account locked','I mistyped my password three times and now cannot get in.',2),
 (4,'SAML redirect loop','The browser bounces between our identity provider and your site.',3),(5,'Android app crashes on launch','It shows the logo and then closes.',4),
 (6,'Push notifications delayed','Alerts reach my iPhone about an hour late.',4),(7,'Webhook deliveries failing','Every call to our endpoint ends in a timeout.',5),
 (8,'Rate limit exceeded','We get error 429 well below the documented quota.',5),(9,'Dashboard very slow','Charts take a minute to load each morning.',6),
 (10,'CSV export missing columns','The file lacks the custom fields we added.',7),(11,'Suspicious sign-in alert','Nobody here was travelling. Has someone got into our account?',8),
 (12,'Calendar sync duplicates events','Each meeting appears twice after reconnecting.',9),(13,'Dark mode please','Our night staff find the screen too bright.',10),
 (14,'Add more seats','We are hiring and have reached our limit.',1),(15,'Cannot upload large files','The progress bar stops near the end.',6);
INSERT INTO tickets (subject,description,channel,status_id,priority_id,organisation_id,reporter_id,assignee_id,team_id,due_on)
 SELECT subject||pg_temp.nth('|| again| for several people| since the update|',CASE WHEN n IN (0,13,14) THEN 0 ELSE i END), description, pg_temp.nth('email|web|chat|phone|web',pg_temp.h('c'||i,5)), 1+pg_temp.h('s'||i,6), pg_temp.nth('1|2|2|2|3|3|4',pg_temp.h('p'||i,7))::int, u.organisation_id, u.id, a, 1+a%4, date '2023-09-05'+i
 FROM generate_series(1,480) i JOIN topics ON n=pg_temp.h('t'||i,16) JOIN users u ON u.id=13+pg_temp.h('u'||i,128), LATERAL (SELECT 4+pg_temp.h('a'||i,9) a) x ORDER BY i;
INSERT INTO tickets (subject,description,channel,status_id,priority_id,organisation_id,reporter_id,assignee_id,team_id,due_on) VALUES
 ('Payroll report shows negative totals','Every sum in the March report has a minus sign.','email',2,4,3,15,5,2,'2025-01-06'),('Label printer prints blank pages','The warehouse cannot send anything out.','phone',3,3,1,13,8,1,'2025-01-08'),
 ('Delete all our patient records','We need written proof of erasure for the regulator.','web',4,3,2,14,6,3,'2025-01-10'),('Custom domain certificate expired','Guests see a warning on the booking page.','chat',5,4,5,17,10,3,'2025-01-11'),
 ('Transfer ownership to new director','Our founder has retired.','email',6,1,12,24,7,4,'2025-01-14'),('Audit log is empty','No entries since the weekend migration.','web',2,3,7,19,12,1,'2025-01-15');
INSERT INTO taggings (tag_id,ticket_id) SELECT tag, t.id FROM tickets t JOIN topics USING (description) UNION SELECT 11+pg_temp.h('g'||id,4), id FROM tickets WHERE id%3=0 UNION VALUES (11,481),(13,481),(11,482),(15,483),(8,484),(8,486),(12,486) ORDER BY 2,1;
INSERT INTO comments (ticket_id,author_id,body,internal) SELECT id, CASE WHEN k=2 THEN reporter_id WHEN k=3 THEN 1+id%12 ELSE assignee_id END, CASE k
 WHEN 1 THEN pg_temp.nth('Thanks for getting in touch. Could you send a screenshot?|Sorry about this. I can reproduce it and have told engineering.|Please clear your browser cache and try once more.|I have checked the logs and will call you tomorrow.|As a workaround, try a private window.|Does your firewall or proxy block our addresses?',pg_temp.h('m'||id,6))
 WHEN 2 THEN pg_temp.nth('That worked, thank you very much.|Still broken, and it is getting urgent for us.|If this goes on we will cancel our subscription.|I am on holiday until Monday; please copy in my colleague.|Any news? My manager keeps asking.|It only happens on the office network.|We would like a refund for the downtime.',pg_temp.h('n'||id,7))
 ELSE pg_temp.nth('Root cause was a memory leak in the worker.|Offered a goodwill credit on the next invoice.|Looks like a duplicate of an older ticket.|Hotfix goes out on Thursday.|Ask Nora before promising a date.',pg_temp.h('o'||id,5)) END, k=3
 FROM tickets, generate_series(1,3) k WHERE k<=1+pg_temp.h('k'||id,3) OR id>480 ORDER BY id,k;
INSERT INTO attachments (ticket_id,filename,content_type,byte_size) SELECT id, pg_temp.nth('screenshot|console|statement',id::int)||'_'||id||pg_temp.nth('.png|.txt|.pdf',id::int), pg_temp.nth('image/png|text/plain|application/pdf',id::int), 4000+id*311 FROM tickets WHERE id%5=1 OR id=482 ORDER BY id;
INSERT INTO categories (name) VALUES ('Getting started'),('Accounts and access'),('Subscriptions'),('Developers'),('Troubleshooting');
INSERT INTO articles (title,body,category_id,author_id,views_count) VALUES ('Invite your colleagues','Open Settings, choose People and enter each email address.',1,7,3120),('Keyboard shortcuts','Press the question mark on any page for the full list.',1,4,870),
 ('How to reset your password','Choose Forgot password; the link lasts thirty minutes.',2,4,9410),('Set up two-factor authentication','Scan the code with an authenticator app and keep the recovery codes.',2,6,4205),
 ('Configure SAML','Single sign-on is part of the Enterprise plan.',2,6,1530),('Refund policy','We refund unused months on annual contracts.',3,5,2260),('Change or cancel your plan','Upgrades apply at once and downgrades at renewal.',3,5,3975),
 ('Verify webhook signatures','Compare the signature header with a digest of the payload.',4,12,1180),('Pagination and quotas','The API returns one hundred rows a page.',4,12,990),('Supported browsers','We test the last two versions of each major browser.',5,9,640),
 ('Import contacts from a spreadsheet','Save the sheet as CSV and map its columns.',1,7,2840),('Data retention','Deleted records stay in backups for ninety days.',2,1,720);
DO $$ DECLARE t text; BEGIN
 FOREACH t IN ARRAY string_to_array('plans organisations users teams memberships statuses priorities tickets comments tags taggings attachments categories articles ar_internal_metadata',' ') LOOP
  EXECUTE format('ALTER TABLE %I ADD created_at timestamp(6) NOT NULL DEFAULT ''2023-01-24 09:30'', ADD updated_at timestamp(6) NOT NULL DEFAULT ''2023-06-02 14:10''', t);
  EXECUTE format('ALTER TABLE %I ALTER created_at DROP DEFAULT, ALTER updated_at DROP DEFAULT', t);
 END LOOP; END $$;
UPDATE tickets SET created_at=due_on-4+time '10:15', updated_at=due_on-1+time '16:40';
UPDATE comments c SET created_at=t.created_at+(1+c.id%40)*interval '1 hour', updated_at=t.updated_at FROM tickets t WHERE t.id=ticket_id;
UPDATE taggings c SET created_at=t.created_at, updated_at=t.created_at FROM tickets t WHERE t.id=ticket_id;
UPDATE attachments c SET created_at=t.created_at, updated_at=t.created_at FROM tickets t WHERE t.id=ticket_id;
CREATE INDEX index_tickets_on_assignee_id ON tickets (assignee_id);
CREATE INDEX index_tickets_on_reporter_id ON tickets (reporter_id);
CREATE INDEX index_comments_on_ticket_id ON comments (ticket_id);
CREATE UNIQUE INDEX index_taggings_on_tag_id_and_ticket_id ON taggings (tag_id,ticket_id);
COMMIT;
ANALYZE;
