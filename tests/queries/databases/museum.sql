-- A museum's collection system, highly normalised, with a hierarchy of places. The people, works and institutions are invented.
CREATE TABLE place (place_id serial PRIMARY KEY, name text, parent_place_id int REFERENCES place);
CREATE TABLE department (department_id serial PRIMARY KEY, name text);
CREATE TABLE object_type (object_type_id serial PRIMARY KEY, term text);
CREATE TABLE material (material_id serial PRIMARY KEY, term text);
CREATE TABLE period (period_id serial PRIMARY KEY, name text, start_year int, end_year int);
CREATE TABLE role (role_id serial PRIMARY KEY, term text);
CREATE TABLE person (person_id serial PRIMARY KEY, display_name text, birth_year int, birth_place_id int REFERENCES place,
  teacher_id int REFERENCES person, biography text);
CREATE TABLE gallery (gallery_id serial PRIMARY KEY, name text, floor int);
CREATE TABLE display_case (case_id serial PRIMARY KEY, code text, gallery_id int REFERENCES gallery);
CREATE TABLE acquisition (acquisition_id serial PRIMARY KEY, method text, acquired_on date, source_id int REFERENCES person);
CREATE TABLE object (object_id serial PRIMARY KEY, accession_number text UNIQUE, title text, height_cm int, insured_value int,
  object_type_id int REFERENCES object_type, period_id int REFERENCES period, origin_place_id int REFERENCES place,
  department_id int REFERENCES department, case_id int REFERENCES display_case, acquisition_id int REFERENCES acquisition);
CREATE TABLE object_material (object_id int REFERENCES object, material_id int REFERENCES material,
  PRIMARY KEY (object_id, material_id));
CREATE TABLE object_maker (object_id int REFERENCES object, person_id int REFERENCES person, role_id int REFERENCES role,
  PRIMARY KEY (object_id, person_id));
CREATE TABLE exhibition (exhibition_id serial PRIMARY KEY, title text, opening_date date, closing_date date,
  curator_id int REFERENCES person);
CREATE TABLE exhibition_object (exhibition_id int REFERENCES exhibition, object_id int REFERENCES object,
  PRIMARY KEY (exhibition_id, object_id));
CREATE TABLE institution (institution_id serial PRIMARY KEY, name text, place_id int REFERENCES place);
CREATE TABLE loan (loan_id serial PRIMARY KEY, object_id int REFERENCES object, borrower_id int REFERENCES institution,
  sent_on date, due_on date);
CREATE TABLE conservation_treatment (treatment_id serial PRIMARY KEY, object_id int REFERENCES object,
  conservator_id int REFERENCES person, treated_on date, notes text);
CREATE FUNCTION pg_temp.h(i int, salt int, n int) RETURNS int LANGUAGE sql AS
  'SELECT (((i::bigint * 7919 + salt * 104729) % 1000003 * (i * 31 + salt * 977 + 5003)) % 999983 % n)::int';
CREATE FUNCTION pg_temp.pick(list text, k int) RETURNS text LANGUAGE sql AS $$SELECT split_part(list, '|', k + 1)$$;
INSERT INTO place (name, parent_place_id) VALUES ('Europe',NULL),('Asia',NULL),('Africa',NULL),('England',1),('Netherlands',1),
('Italy',1),('France',1),('Japan',2),('China',2),('Egypt',3),('York',4),('London',4),('Delft',5),('Haarlem',5),('Venice',6),
('Siena',6),('Paris',7),('Sèvres',7),('Kyoto',8),('Osaka',8),('Jingdezhen',9),('Thebes',10),('Memphis',10);
INSERT INTO department (name) SELECT string_to_table('Fine Art|Decorative Arts|Asian Art|Antiquities|Numismatics', '|');
INSERT INTO object_type (term) SELECT string_to_table('Painting|Print|Sculpture|Vase|Bowl|Coin|Amulet|Sword|Tapestry|Clock', '|');
INSERT INTO material (term)
SELECT string_to_table('Oil paint|Canvas|Paper|Bronze|Marble|Porcelain|Glass|Silver|Gold|Jade|Steel|Silk|Wool|Ivory|Wood', '|');
INSERT INTO period (name, start_year, end_year) VALUES ('New Kingdom',-1550,-1070),('Roman',-27,476),('Ming',1368,1644),
('Renaissance',1400,1600),('Baroque',1600,1750),('Edo',1603,1868),('Victorian',1837,1901);
INSERT INTO role (term) SELECT string_to_table('Painter|Engraver|Sculptor|Potter|Designer|Smith', '|');
INSERT INTO person (display_name, birth_year, birth_place_id, teacher_id, biography) VALUES
('Willem van Aerden',1608,14,NULL,'Known for harbour scenes; spent two years in Venice.'),
('Saskia Terhoeven',1634,13,1,'Painted flowers and quiet interiors.'),('Joost Kallenberg',1640,13,1,
  'Worked in oil and on copper.'),
('Lorenzo Baldacchi',1471,16,NULL,'Cast bronze figures for the churches of Siena.'),
('Caterina Vianello',1502,15,4,'Daughter of a glass merchant.'),('Hayashi Tomonobu',1771,19,NULL,
  'Master of the landscape print.'),
('Mori Kagetsu',1799,20,6,'Portrayed the actors of Osaka.'),('Edith Potter',1842,11,NULL,'Painted the moors and the coast.'),
('Arthur Wood',1850,12,8,'Designed for several London workshops.'),('Hélène Duvivier',1838,17,NULL,'Trained at Sèvres.'),
('Margaret York',1921,12,NULL,'Collector of coins and porcelain.'),('Cedric Ashcombe',1899,11,NULL,'Shipowner and benefactor.'),
('Nadia Sabry',1938,NULL,NULL,'Archaeologist who dug at Thebes.'),('Imogen Stone',1971,12,NULL,'Joined the museum in 2001.'),
('Rafael Quintero',1968,NULL,NULL,'Writes on trade and taste.'),('Priya Nandakumar',1980,12,NULL,'Studied chemistry in York.'),
('Tobias Glass',1975,11,NULL,'Specialist in metalwork.');
INSERT INTO gallery (name, floor) VALUES ('Ashcombe Gallery',1),('Long Room',1),('East Pavilion',2),('The Vault',0),
('Garden Court',0);
INSERT INTO display_case (code, gallery_id) SELECT 'C' || 100 + i, 1 + i % 5 FROM generate_series(1, 30) i;
INSERT INTO acquisition (method, acquired_on, source_id)
SELECT pg_temp.pick('Gift|Purchase|Gift|Bequest', i % 4), date '1960-03-01' + i * 290, 11 + i % 3 FROM generate_series(1, 48) i;
-- title, type, period, place, materials, maker
CREATE TEMP TABLE o (title text, t int, pe int, pl int, m int[], mk int, i serial);
INSERT INTO o VALUES ('Harbour at Dusk',1,5,14,'{1,2}',1),('View of Venice',1,5,14,'{1,2}',1),
('Woman with a Silver Jug',1,5,13,'{1,15}',2),('Tulips and Lemons',1,5,13,'{1,2}',2),('The Lacemaker''s Daughter',1,5,13,
  '{1,2}',3),
('Sleeping Faun',3,4,16,'{5}',4),('Saint George and the Dragon',3,4,16,'{4}',4),('The Doge''s Goblet',4,4,15,'{7,9}',5),
('Herons in Snow',2,6,19,'{3}',6),('Moon over the Kamo River',2,6,19,'{3}',6),('Actor as a Fox Spirit',2,6,20,'{3}',7),
('Storm off Whitby',1,7,11,'{1,2}',8),('Portrait of Arthur Wood',1,7,12,'{1,2}',8),('The Orchard',9,7,12,'{12,13}',9),
('Nightingale Clock',10,7,17,'{4,6}',10),('Blue Dragon Jar',4,3,21,'{6}',NULL),('Heart Scarab of Nebamet',7,1,22,'{9}',NULL),
('Winter Crane Blade',8,6,19,'{11}',NULL);
INSERT INTO o SELECT pg_temp.pick(names, pg_temp.h(i, 1, 3)) || ' ' ||
  pg_temp.pick('a lion|birds|flowers|a horse|a ship|two figures|a crown|fish|a tree|a star', pg_temp.h(i, 2, 10)),
  t, pe, pl[1 + pg_temp.h(i, 3, 2)], ARRAY[m[1 + pg_temp.h(i, 4, 2)]], mk[1 + pg_temp.h(i, 5, 2)]
FROM generate_series(1, 1200) i JOIN (VALUES
(0,'Denarius with|Medallion with|Token with',6,2,'{11,12}'::int[],'{8,9}'::int[],NULL::int[]),
(1,'Landscape with|Night scene with|Sheet with',2,6,'{19,20}','{3,3}','{6,7}'),
(2,'Dish with|Cup with|Basin with',5,3,'{21,21}','{6,10}',NULL),(3,'Pendant with|Charm with|Seal with',7,1,'{22,23}','{9,14}',
  NULL),
(4,'Jar with|Urn with|Flask with',4,7,'{18,17}','{6,7}','{10,9}'),
(5,'Study of|Interior with|Still life with',1,5,'{13,14}','{1,1}','{2,3}'),
(6,'Relief of|Group with|Figure with',3,4,'{15,16}','{4,5}','{4,5}'),
(7,'Blade with|Katana with|Dagger with',8,6,'{19,20}','{11,11}',NULL),
(8,'Hanging with|Panel with|Border with',9,7,'{12,11}','{12,13}','{9,8}')) v(k, names, t, pe, pl, m, mk)
  ON k = least(pg_temp.h(i, 6, 9), pg_temp.h(i, 7, 12)) ORDER BY i;
INSERT INTO object SELECT i, extract(year FROM acquired_on) || '.' || 100 + i, title, CASE WHEN t IN (6,
  7) THEN 3 ELSE 20 + i % 90
  END, 500 + 900000 / i, t, pe, pl, CASE WHEN t = 6 THEN 5 WHEN pe = 1 THEN 4 WHEN pe IN (3,
  6) THEN 3 WHEN t < 4 THEN 1 ELSE 2 END,
  CASE WHEN i < 19 OR i % 3 = 0 THEN 1 + pg_temp.h(i, 8, 30) END, acquisition_id
FROM o JOIN acquisition ON acquisition_id = 1 + pg_temp.h(i, 9, 48);
INSERT INTO object_material SELECT i, unnest(m) FROM o;
INSERT INTO object_maker SELECT i, mk, least(t, 5) FROM o WHERE mk IS NOT NULL;
INSERT INTO object_maker VALUES (14,8,1),(1,3,1),(15,9,5);
INSERT INTO exhibition (title, opening_date, closing_date, curator_id) VALUES ('Floating World','2019-03-01','2019-07-01',15),
('Northern Light','2020-09-10','2021-01-10',14),('Gold of the Pharaohs','2021-05-01','2021-10-01',13),
('Fire and Clay','2022-02-12','2022-06-12',15),('Money Talks','2023-04-01','2023-09-01',14),
('Beasts and Monsters','2024-06-01','2024-11-01',14);
INSERT INTO exhibition_object SELECT e, i FROM o, generate_series(1, 6) e WHERE (i < 19 OR pg_temp.h(i, e, 4) = 0) AND
  (ARRAY[pe = 6, pe = 5, pe = 1, t IN (4, 5), t = 6, title ~* 'lion|dragon|fox|faun|heron'])[e];
INSERT INTO institution (name, place_id) VALUES ('Harrowgate Institute',11),('Musée Delorme',17),('Fondazione Orseolo',15),
('Kitayama Museum',19),('Van Aerden House',14),('Thameside College',12);
INSERT INTO loan (object_id, borrower_id, sent_on, due_on) SELECT CASE WHEN i < 19 THEN i ELSE 1 + pg_temp.h(i, 10, 1200) END,
  1 + least(pg_temp.h(i, 11, 6), pg_temp.h(i, 12, 8)), date '2010-01-01' + i * 25, date '2010-07-01' + i * 25
FROM generate_series(1, 200) i;
INSERT INTO conservation_treatment (object_id, conservator_id, treated_on, notes)
SELECT CASE WHEN i < 37 THEN 1 + i / 2 ELSE 1 + pg_temp.h(i, 13, 1200) END, 16 + i % 3 / 2, date '2005-01-01' + i * 14,
  pg_temp.pick('Surface cleaned.|Surface cleaned and mount renewed.|Water damage after the roof leak.|Old repair removed.|'
  'Crack filled and retouched.|Checked before travel to Paris.|Glass of the frame replaced.|Mould treated.', pg_temp.h(i, 14, 8))
FROM generate_series(1, 450) i;
ANALYZE;
