-- The members, committees, bills and votes of a parliament; all of it is invented.
CREATE TABLE parties (id serial PRIMARY KEY, name text, abbreviation text, colour text, founded int);
CREATE TABLE regions (id serial PRIMARY KEY, name text);
CREATE TABLE constituencies (id serial PRIMARY KEY, name text, electorate int, region_id int REFERENCES regions);
CREATE TABLE terms (id serial PRIMARY KEY, name text, start_year int, end_year int);
CREATE TABLE members (id serial PRIMARY KEY, first_name text, last_name text, birth_date date, profession text, email text,
  party_id int REFERENCES parties);
CREATE TABLE mandates (id serial PRIMARY KEY, member_id int REFERENCES members, constituency_id int REFERENCES constituencies,
  term_id int REFERENCES terms, majority int);
CREATE TABLE committees (id serial PRIMARY KEY, name text, room text, parent_id int REFERENCES committees);
CREATE TABLE roles (id serial PRIMARY KEY, name text);
CREATE TABLE committee_memberships (id serial PRIMARY KEY, committee_id int REFERENCES committees,
  member_id int REFERENCES members, role_id int REFERENCES roles);
CREATE TABLE statuses (id serial PRIMARY KEY, name text);
CREATE TABLE topics (id serial PRIMARY KEY, name text);
CREATE TABLE bills (id serial PRIMARY KEY, title text, summary text, status_id int REFERENCES statuses,
  committee_id int REFERENCES committees, number text, introduced_on date, term_id int REFERENCES terms);
CREATE TABLE bill_topics (id serial PRIMARY KEY, bill_id int REFERENCES bills, topic_id int REFERENCES topics);
CREATE TABLE bill_sponsors (id serial PRIMARY KEY, bill_id int REFERENCES bills, member_id int REFERENCES members);
CREATE TABLE divisions (id serial PRIMARY KEY, bill_id int REFERENCES bills, stage text, held_on date);
CREATE TABLE vote_options (id serial PRIMARY KEY, label text);
CREATE TABLE votes (id serial PRIMARY KEY, division_id int REFERENCES divisions, member_id int REFERENCES members,
  option_id int REFERENCES vote_options);
CREATE TABLE speeches (id serial PRIMARY KEY, member_id int REFERENCES members, bill_id int REFERENCES bills, spoken_on date,
  excerpt text);
-- A skewed pick from 1..n for row i; s is a salt.
CREATE FUNCTION pg_temp.k(i int, s int, n int) RETURNS int LANGUAGE sql AS
  $$SELECT 1 + floor(n * ((('x' || left(md5(i || ':' || s), 6))::bit(24)::int / 16777216.0::float) ^ 1.7))::int$$;
CREATE FUNCTION pg_temp.w(i int, s int, l text) RETURNS text LANGUAGE sql AS
  $$SELECT split_part(l, '|', pg_temp.k(i, s, cardinality(string_to_array(l, '|'))))$$;
INSERT INTO parties (name, abbreviation, colour, founded) VALUES ('Civic Union','CU','blue',1921),
  ('Workers Alliance','WA','red',1904),('Green Future','GF','green',1986),('Liberal Reform','LR','yellow',1958),
  ('Farmers League','FL','brown',1932),('Island Voice','IV','white',2003);
INSERT INTO regions (name) VALUES ('Capital'),('North'),('Lowlands'),('West'),('Isles');
INSERT INTO constituencies (name, electorate, region_id) SELECT n, 41000 + i * 7919 % 30000, 1 + (i - 1) / 4
  FROM unnest(string_to_array('Aldgrave Central,Aldgrave East,Kingsmead,Barton,Stonehaven,Fellside,Whitby Moor,Coldwater,'
  'Marsh End,Sutton Vale,Elmbrook,Long Acre,Tarnmouth,Redcliff,Penhallow,Silver Bay,Skerry,Great Holm,Inchmore,Seal Sound', ','))
  WITH ORDINALITY x(n, i);
INSERT INTO terms (name, start_year, end_year) VALUES ('31st Parliament',2012,2016),('32nd Parliament',2016,2020),
  ('33rd Parliament',2020,2024);
INSERT INTO members (first_name, last_name, profession, party_id) VALUES ('Helen','Barton','barrister',1),
  ('Tomas','Reinholt','engineer',2),('Amara','Osei','doctor',3),('Bill','Hartley','farmer',5),('Fiona','Green','teacher',2),
  ('Rajiv','Menon','economist',4),('Inés','Carvalho','journalist',3),('Duncan','North','fisherman',6),
  ('Margaret','Ashby-Cole','banker',1),('Victor','Szalai','police officer',1),('Judith','Law','nurse',2),
  ('Owen','Pritchard','teacher',4);
INSERT INTO members (first_name, last_name, profession, party_id) SELECT f, l,
  pg_temp.w(i, 1, 'solicitor|teacher|shopkeeper|farmer|doctor|accountant|nurse'), pg_temp.k(i, 2, 6)
  FROM unnest(string_to_array('Alan Clara Edwin Helen Maya Peter Rosa Simon', ' ')) WITH ORDINALITY a(f, x),
  unnest(string_to_array('Sutton Quill Marsh Iqbal Dekker Young', ' ')) WITH ORDINALITY b(l, y),
  LATERAL (SELECT (x * 10 + y)::int i) z ORDER BY i;
UPDATE members SET birth_date = date '1950-01-01' + id * 2713 % 13000,
  email = lower(translate(first_name, 'é', 'e') || '.' || last_name) || '@parliament.example';
INSERT INTO mandates (member_id, constituency_id, term_id, majority) SELECT m, 1 + m * 7 % 20, t, pg_temp.k(m, 30 + t, 9000)
  FROM generate_series(1, 60) m, generate_series(1, 3) t WHERE m <= 12 OR (m + t) % 5 > 0 ORDER BY t, m;
INSERT INTO committees (name, room, parent_id) VALUES ('Finance','Oak Room',NULL),('Health','Room 4',NULL),
  ('Environment','Garden Room',NULL),('Justice','Room 9',NULL),('Education','Library Annex',NULL),('Transport','Room 2',NULL),
  ('Defence','Tower Room',NULL),('Public Accounts','Oak Room',1),('Pensions','Room 6',1),('Fisheries','Room 7',3),
  ('Prisons','Room 9',4);
INSERT INTO roles (name) VALUES ('chair'),('deputy'),('ordinary'),('substitute');
INSERT INTO committee_memberships (committee_id, member_id, role_id) SELECT c, 1 + (c - 1 + s * 7) % 60,
  CASE WHEN s < 2 THEN s + 1 WHEN s < 6 THEN 3 ELSE 4 END FROM generate_series(1, 11) c, generate_series(0, 7) s ORDER BY c, s;
INSERT INTO statuses (name) VALUES ('passed'),('rejected'),('withdrawn'),('draft'),('open');
INSERT INTO topics (name) VALUES ('tax'),('health'),('water'),('crime'),('schools'),('rail'),('energy'),('housing'),('work'),
  ('food'),('security');
INSERT INTO bills (title, summary, status_id, committee_id) VALUES
  ('Clean Rivers Bill','Limits sewage discharge and fines water companies',1,3),
  ('Minimum Wage Bill','Raises the lowest hourly pay for young workers',1,1),
  ('Sugar Levy Bill','Taxes soft drinks to pay for dental care',2,2),
  ('Free School Meals Bill','Gives every primary pupil a hot lunch',1,5),
  ('Northern Rail Link Bill','Builds a line from Kingsmead to Stonehaven',5,6),
  ('Data Privacy Bill','Restricts facial recognition and the sale of personal records',1,4),
  ('Offshore Wind Bill','Leases the seabed off Skerry for green power',1,3),
  ('Rent Control Bill','Caps yearly increases and bans unfair evictions',2,1),
  ('Sentencing Reform Bill','Replaces short prison terms with community work',3,11),
  ('Fishing Quotas Bill','Shares the herring catch among small boats',1,10),
  ('Veterans Support Bill','Guarantees homes and counselling after service',1,7),
  ('Rural Hospitals Bill','Keeps maternity wards open outside the capital',5,2),
  ('Retirement Age Bill','Links the state pension to life expectancy',2,9),
  ('Carbon Tax Bill','Prices emissions from heavy industry',3,3),
  ('Road Safety Bill','Lowers speed limits near schools',1,6),
  ('Lobbying Register Bill','Follows the Barton report on gifts to members',4,4),
  ('Student Loans Bill','Freezes interest on tuition debt',4,5),
  ('Island Ferries Bill','Subsidises winter crossings to Great Holm',1,6),
  ('Coast Guard Bill','Funds new patrol boats and rescue helicopters',5,7),
  ('Animal Welfare Bill','Ends battery cages and live exports',1,3);
UPDATE bills SET number = 'B-' || (100 + id * 3), term_id = 1 + id % 3,
  introduced_on = make_date(2013 + id % 3 * 4 + id % 2, 1 + id % 12, 1 + id);
INSERT INTO bill_topics (bill_id, topic_id) VALUES (1,3),(1,2),(2,9),(3,1),(3,2),(3,10),(4,5),(4,10),(5,6),(6,11),(6,4),(7,7),
  (8,8),(9,4),(10,10),(10,3),(11,8),(11,11),(12,2),(13,9),(14,1),(14,7),(15,5),(16,4),(17,5),(18,3),(19,11),(20,10);
INSERT INTO bill_sponsors (bill_id, member_id) SELECT b, m FROM generate_series(1, 20) b,
  unnest(ARRAY[1 + (b + 1) % 12, 1 + (b + 5) % 12, 13 + b * 5 % 48]) m ORDER BY b, m;
INSERT INTO divisions (bill_id, stage, held_on) SELECT id, (ARRAY['first reading','second reading','third reading'])[s],
  introduced_on + s * 40 FROM bills, generate_series(1, 3) s WHERE status_id <> 4 AND (s < 3 OR status_id < 3) ORDER BY id, s;
INSERT INTO vote_options (label) VALUES ('yes'),('no'),('abstain'),('absent');
INSERT INTO votes (division_id, member_id, option_id) SELECT d.id, m.member_id,
  CASE WHEN k < 3 AND b.status_id = 2 AND stage = 'third reading' THEN 3 - k ELSE k END
  FROM divisions d JOIN bills b ON b.id = d.bill_id JOIN mandates m USING (term_id),
  LATERAL (SELECT (ARRAY[1,1,2,2,3,4])[pg_temp.k(d.id * 100 + m.member_id, 3, 6)] k) x ORDER BY 1, 2;
INSERT INTO speeches SELECT i, m.member_id, b.id, introduced_on + i % 100, pg_temp.w(i, 6,
  'I commend this measure to the house|The cost of living is crushing families|Small businesses cannot carry more red tape|'
  'My constituents in Coldwater deserve better|The Finance Committee has not seen the figures|Climate change will not wait|'
  'I thank Helen Barton for giving way|The Civic Union broke its promise|Child poverty shames us all|No law can replace trust')
  FROM generate_series(1, 450) i JOIN bills b ON b.id = pg_temp.k(i, 5, 20)
  JOIN mandates m ON m.term_id = b.term_id AND m.member_id = pg_temp.k(i, 4, 60);
ANALYZE;
