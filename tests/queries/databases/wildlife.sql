-- A wildlife field survey with natural and composite keys; the species are real, the places, people and records are invented.
CREATE TABLE taxon_class (class_name text PRIMARY KEY, common_name text);
CREATE TABLE taxon_order (order_name text PRIMARY KEY, class_name text REFERENCES taxon_class);
CREATE TABLE family (family_name text PRIMARY KEY, common_name text, order_name text REFERENCES taxon_order);
CREATE TABLE genus (genus_name text PRIMARY KEY, family_name text REFERENCES family);
CREATE TABLE species (latin_name text PRIMARY KEY, common_name text UNIQUE, genus_name text REFERENCES genus,
  conservation_status text, weight_g int, lifespan_years int);
CREATE TABLE predation (predator text REFERENCES species, prey text REFERENCES species, PRIMARY KEY (predator, prey));
CREATE TABLE county (county_name text PRIMARY KEY, area_km2 int);
CREATE TABLE habitat (habitat_name text PRIMARY KEY, description text);
CREATE TABLE site (site_name text PRIMARY KEY, county_name text REFERENCES county, habitat_name text REFERENCES habitat,
  elevation_m int, area_ha int, access_notes text);
CREATE TABLE organisation (organisation_name text PRIMARY KEY, website text);
CREATE TABLE observer (observer_name text PRIMARY KEY, organisation_name text REFERENCES organisation, experience text,
  mentor text REFERENCES observer, email text);
CREATE TABLE visit (site_name text REFERENCES site, visit_date date, observer_name text REFERENCES observer, method text,
  weather text, PRIMARY KEY (site_name, visit_date));
CREATE TABLE sighting (site_name text, visit_date date, latin_name text REFERENCES species, individuals int, behaviour text,
  notes text, PRIMARY KEY (site_name, visit_date, latin_name), FOREIGN KEY (site_name, visit_date) REFERENCES visit);
CREATE TABLE threat (threat_name text PRIMARY KEY, description text);
CREATE TABLE site_threat (site_name text REFERENCES site, threat_name text REFERENCES threat, severity text,
  PRIMARY KEY (site_name, threat_name));
CREATE TABLE tagged_animal (tag_code text PRIMARY KEY, nickname text, sex text, latin_name text REFERENCES species,
  site_name text REFERENCES site, tagged_on date);
-- A skewed pick from 1..n for row i; s is a salt.
CREATE FUNCTION pg_temp.k(i int, s int, n int) RETURNS int LANGUAGE sql AS
  $$SELECT 1 + floor(n * ((('x' || left(md5(i || ':' || s), 6))::bit(24)::int / 16777216.0::float) ^ 1.7))::int$$;
CREATE FUNCTION pg_temp.w(i int, s int, l text) RETURNS text LANGUAGE sql AS
  $$SELECT split_part(l, '|', pg_temp.k(i, s, cardinality(string_to_array(l, '|'))))$$;
INSERT INTO taxon_class VALUES ('Aves','birds'),('Mammalia','mammals'),('Amphibia','amphibians'),('Reptilia','reptiles');
INSERT INTO taxon_order SELECT unnest(string_to_array(o, ' ')), c FROM (VALUES
  ('Passeriformes Strigiformes Accipitriformes Anseriformes Pelecaniformes Coraciiformes Charadriiformes','Aves'),
  ('Carnivora Rodentia Artiodactyla Chiroptera','Mammalia'),('Anura Caudata','Amphibia'),('Squamata','Reptilia')) x(o, c);
INSERT INTO family VALUES ('Corvidae','crows','Passeriformes'),('Muscicapidae','flycatchers','Passeriformes'),
  ('Strigidae','true owls','Strigiformes'),('Tytonidae','barn owls','Strigiformes'),('Accipitridae','hawks','Accipitriformes'),
  ('Anatidae','ducks and swans','Anseriformes'),('Ardeidae','herons','Pelecaniformes'),
  ('Alcedinidae','kingfishers','Coraciiformes'),('Scolopacidae','sandpipers','Charadriiformes'),('Canidae','dogs','Carnivora'),
  ('Mustelidae','weasels','Carnivora'),('Sciuridae','squirrels','Rodentia'),('Cricetidae','voles','Rodentia'),
  ('Cervidae','deer','Artiodactyla'),('Vespertilionidae','evening bats','Chiroptera'),('Ranidae','true frogs','Anura'),
  ('Bufonidae','toads','Anura'),('Salamandridae','newts','Caudata'),('Viperidae','vipers','Squamata');
CREATE TEMP TABLE s (n serial, l text, c text, f text, t int, w int, y int);
INSERT INTO s (l, c, f, t, w, y) VALUES ('Erithacus rubecula','Robin','Muscicapidae',1,18,2),
  ('Anas platyrhynchos','Mallard','Anatidae',1,1100,3),('Vulpes vulpes','Red Fox','Canidae',1,6500,4),
  ('Ardea cinerea','Grey Heron','Ardeidae',1,1500,5),('Capreolus capreolus','Roe Deer','Cervidae',1,24000,8),
  ('Buteo buteo','Common Buzzard','Accipitridae',1,850,12),('Rana temporaria','Common Frog','Ranidae',1,23,6),
  ('Meles meles','Badger','Mustelidae',1,11000,6),('Tyto alba','Barn Owl','Tytonidae',1,330,4),
  ('Lutra lutra','Otter','Mustelidae',2,8500,7),('Alcedo atthis','Kingfisher','Alcedinidae',1,40,2),
  ('Corvus corax','Raven','Corvidae',1,1200,13),('Pica pica','Magpie','Corvidae',1,220,5),
  ('Strix aluco','Tawny Owl','Strigidae',2,470,4),('Cygnus olor','Mute Swan','Anatidae',1,10500,10),
  ('Milvus milvus','Red Kite','Accipitridae',1,1050,4),('Cervus elaphus','Red Deer','Cervidae',1,150000,15),
  ('Sciurus carolinensis','Grey Squirrel','Sciuridae',1,550,3),('Microtus agrestis','Field Vole','Cricetidae',1,35,1),
  ('Bufo bufo','Common Toad','Bufonidae',2,60,10),('Numenius arquata','Curlew','Scolopacidae',4,850,11),
  ('Pipistrellus pipistrellus','Common Pipistrelle','Vespertilionidae',1,5,4),('Mustela erminea','Stoat','Mustelidae',1,280,2),
  ('Sciurus vulgaris','Red Squirrel','Sciuridae',4,310,3),('Arvicola amphibius','Water Vole','Cricetidae',4,220,1),
  ('Vipera berus','Adder','Viperidae',3,90,12),('Triturus cristatus','Great Crested Newt','Salamandridae',3,9,12),
  ('Circus aeruginosus','Marsh Harrier','Accipitridae',3,620,6),('Martes martes','Pine Marten','Mustelidae',4,1500,8),
  ('Myotis daubentonii','Daubenton''s Bat','Vespertilionidae',1,9,5),('Asio flammeus','Short-eared Owl','Strigidae',3,350,4);
INSERT INTO genus SELECT DISTINCT split_part(l, ' ', 1), f FROM s ORDER BY 1;
INSERT INTO species SELECT l, c, split_part(l, ' ', 1), (ARRAY['least concern','near threatened','vulnerable','endangered'])[t],
  w, y FROM s;
INSERT INTO predation SELECT a.l, b.l FROM (VALUES (3,19),(3,2),(3,25),(4,7),(4,25),(6,19),(9,19),(10,7),(10,20),(14,19),(14,1),
  (23,25),(23,19),(26,19),(26,7),(28,25),(29,18),(29,24),(31,19)) p(x, y) JOIN s a ON a.n = p.x JOIN s b ON b.n = p.y;
INSERT INTO county VALUES ('Eastmarch',2100),('Harrowshire',3400),('Lindale',1800),('Westmere',2750);
INSERT INTO habitat VALUES ('wetland','Reed beds, fen and open water'),('woodland','Oak, ash and pine stands'),
  ('moorland','Upland heather and bog'),('river','Running water and its banks'),('grassland','Hay meadow and pasture'),
  ('coast','Dunes, mudflats and salt marsh');
CREATE TEMP TABLE p (n serial, s text, c text, h text, e int, a int, t text);
INSERT INTO p (s, c, h, e, a, t) VALUES ('Willow Fen','Eastmarch','wetland',4,210,'Boardwalk, wheelchair access'),
  ('Blackthorn Wood','Harrowshire','woodland',120,340,'Park by the barn'),
  ('Otter Creek','Lindale','river',35,60,'Waders needed'),('Raven Moor','Westmere','moorland',480,1500,'Closed in deep snow'),
  ('Saltby Marsh','Eastmarch','coast',1,620,'Check the tides'),('Long Meadow','Harrowshire','grassland',70,45,'Dogs on leads'),
  ('Heron Lake','Lindale','wetland',52,130,'Hide key from Alice Fox'),('Pine Hollow','Westmere','woodland',260,410,'Steep track'),
  ('Miller''s Pond','Harrowshire','wetland',66,8,'Permit required'),('Gull Point','Eastmarch','coast',12,95,'Check the tides'),
  ('Cold Fell','Westmere','moorland',610,980,'Permit required'),('Ashby Weir','Lindale','river',28,14,'Wheelchair access');
INSERT INTO site SELECT s, c, h, e, a, t FROM p;
INSERT INTO organisation VALUES ('Fenland Trust','fenland.example'),('Lindale University','lindale-uni.example'),
  ('Westmere Bird Club','wbc.example'),('Riverwatch','riverwatch.example');
CREATE TEMP TABLE o (n serial, m text, g text, e text, t text);
INSERT INTO o (m, g, e, t) VALUES ('Miriam Oakes','Fenland Trust','expert',NULL),('Alice Fox','Lindale University','expert',NULL),
  ('Robin Hale','Westmere Bird Club','expert',NULL),('Tom Ashby','Fenland Trust','intermediate','Miriam Oakes'),
  ('Kenji Mori','Lindale University','intermediate','Alice Fox'),('Björn Ekdahl','Riverwatch','expert',NULL),
  ('Heather Wood','Westmere Bird Club','intermediate','Robin Hale'),('Lucia Ferraro','Fenland Trust','beginner','Miriam Oakes'),
  ('Dev Chandra','Riverwatch','beginner','Björn Ekdahl'),('Nora Swan','Lindale University','beginner','Kenji Mori'),
  ('Patrick Gallagher','Fenland Trust','intermediate','Miriam Oakes'),('Alice Miller','Riverwatch','beginner','Tom Ashby');
INSERT INTO observer SELECT m, g, e, t, lower(translate(m, ' ö', '.o')) || '@survey.example' FROM o;
INSERT INTO visit SELECT p.s, date '2022-01-01' + i * 2, o.m, pg_temp.w(i, 3, 'transect|point count|camera trap|night walk'),
  pg_temp.w(i, 4, 'cloudy|sunny|rain|windy|fog') FROM generate_series(1, 500) i
  JOIN p ON p.n = pg_temp.k(i, 1, 12) JOIN o ON o.n = pg_temp.k(i, 2, 12);
INSERT INTO sighting SELECT DISTINCT ON (1, 2, 3) site_name, visit_date, s.l, pg_temp.k(i, 6, 6),
  pg_temp.w(i, 7, CASE WHEN s.f IN ('Tytonidae','Strigidae','Accipitridae','Canidae','Ardeidae') THEN 'hunting' ELSE 'feeding' END
  || '|resting|moving|calling|breeding'), CASE WHEN i % 7 = 0 THEN pg_temp.w(i, 8, 'Seen briefly at dusk|Adult with young|'
  'Photographed from the hide|Disturbed by a fox|Close to a badger sett|Injured leg|Confirmed by Miriam Oakes|'
  'Heading for Willow Fen|Possible albino') END FROM visit, generate_series(0, 5) j,
  LATERAL (SELECT (visit_date - date '2022-01-01') * 3 + j i) x, s WHERE s.n = pg_temp.k(i, 5, 31) ORDER BY 1, 2, 3, i;
INSERT INTO threat VALUES ('pollution','Farm runoff and sewage'),('drainage','Falling water table'),('wildfire','Summer burns'),
  ('invasive species','Mink, grey squirrel and balsam'),('overgrazing','Too many sheep or deer'),('erosion','Loss of banks'),
  ('poaching','Snares and illegal shooting');
INSERT INTO site_threat SELECT s, x.t, pg_temp.w(n * 10 + i::int, 9, 'low|medium|high') FROM p, unnest(string_to_array(
  CASE h WHEN 'wetland' THEN 'drainage,pollution' WHEN 'woodland' THEN 'invasive species,poaching' WHEN 'coast' THEN 'erosion'
  WHEN 'moorland' THEN 'wildfire,overgrazing' WHEN 'river' THEN 'pollution,erosion' ELSE 'overgrazing' END, ','))
  WITH ORDINALITY x(t, i);
INSERT INTO tagged_animal SELECT 'TG-' || (200 + i), (ARRAY['Bramble','Pip','Luna','Rusty','Willow','Ghost','Major','Hazel'])[i],
  pg_temp.w(i, 10, 'female|male'), s.l, p.s, date '2022-02-01' + i * 13 FROM generate_series(1, 60) i
  JOIN s ON s.n = (ARRAY[8,10,9,3,15,16,17,21,29])[1 + (i - 1) % 9] JOIN p ON p.n = pg_temp.k(i, 11, 12);
ANALYZE;
