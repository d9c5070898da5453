-- A regional railway's network, timetable, fleet and incident log; all of it is invented.
CREATE TABLE regions (id int PRIMARY KEY, name text NOT NULL);
CREATE TABLE stations (code char(3) PRIMARY KEY, name text NOT NULL, region_id int REFERENCES regions, platforms int,
  opened_year int, postcode text);
CREATE TABLE facilities (id int PRIMARY KEY, name text NOT NULL);
CREATE TABLE station_facilities (station_code char(3) REFERENCES stations, facility_id int REFERENCES facilities,
  PRIMARY KEY (station_code, facility_id));
CREATE TABLE operators (id int PRIMARY KEY, name text NOT NULL, headquarters text, phone text, website text);
CREATE TABLE lines (id int PRIMARY KEY, name text NOT NULL, length_km numeric(5,1), electrification text, max_speed int);
CREATE TABLE line_stations (line_id int REFERENCES lines, station_code char(3) REFERENCES stations, position int,
  PRIMARY KEY (line_id, station_code));
CREATE TABLE depots (id int PRIMARY KEY, name text NOT NULL, capacity int);
CREATE TABLE stock_classes (id int PRIMARY KEY, name text NOT NULL, manufacturer text, traction text, seats int);
CREATE TABLE rolling_stock (id int PRIMARY KEY, unit_number text UNIQUE, nameplate text, class_id int REFERENCES stock_classes,
  depot_id int REFERENCES depots, built_year int, status text);
CREATE TABLE drivers (id int PRIMARY KEY, first_name text, last_name text, email text, hired_on date,
  depot_id int REFERENCES depots, supervisor_id int REFERENCES drivers);
CREATE TABLE services (id int PRIMARY KEY, headcode text NOT NULL, run_date date, status text, line_id int REFERENCES lines,
  operator_id int REFERENCES operators, rolling_stock_id int REFERENCES rolling_stock, driver_id int REFERENCES drivers);
CREATE TABLE stops (service_id int REFERENCES services, sequence int, station_code char(3) REFERENCES stations,
  departure_time time, platform int, PRIMARY KEY (service_id, sequence));
CREATE TABLE incident_types (id int PRIMARY KEY, name text NOT NULL);
CREATE TABLE incidents (id int PRIMARY KEY, reference text, type_id int REFERENCES incident_types,
  service_id int REFERENCES services, station_code char(3) REFERENCES stations, occurred_on date, severity text,
  delay_minutes int, description text);
INSERT INTO regions VALUES (1,'Northmoor'),(2,'Wend Valley'),(3,'Saltmarsh'),(4,'Harrowshire');
INSERT INTO stations SELECT c, n, r, p, 1846 + i * 7 % 60, 'RW' || i || ' ' || i % 9 || 'TA' FROM (VALUES
 (1,'KMC','Kingsmere Central',4,12),(2,'KMP','Kingsmere Parkway',4,4),(3,'ASH','Ashby Cross',4,3),(4,'HAR','Harlow Green',4,2),
 (5,'FEN','Fenwick',2,4),(6,'WDB','Wendbridge',2,6),(7,'MIL','Millers Dale',2,2),(8,'STO','St Oswin''s',2,2),
 (9,'BRJ','Bramley Junction',1,7),(10,'THO','Thornton',1,3),(11,'RAV','Ravenscar Halt',1,1),(12,'COL','Coldwater',1,2),
 (13,'PTE','Port Ellery',3,5),(14,'GUL','Gullhaven',3,3),(15,'MAR','Marram-on-Sea',3,2),(16,'OYS','Oyster Quay',3,1),
 (17,'KMA','Kingsmere Airport',4,2),(18,'UNI','University',4,2),(19,'DUN','Dunmoor',1,2),(20,'ELD','Elder Wood',2,1),
 (21,'LAN','Langley Mill',2,2),(22,'SED','Sedgeford',3,2)) v(i,c,n,r,p);
INSERT INTO facilities VALUES (1,'Ticket office'),(2,'Toilets'),(3,'Car park'),(4,'Step-free access'),(5,'Café'),
 (6,'Cycle storage'),(7,'Left luggage');
INSERT INTO station_facilities SELECT code, id FROM stations, facilities WHERE platforms > id OR (opened_year + id) % 5 = 0;
INSERT INTO operators VALUES (1,'Meridian Rail','Kingsmere','01632 960101','meridianrail.example'),
 (2,'Coastlink','Port Ellery','01632 960202','coastlink.example'),(3,'Blue Heron Trains','Wendbridge','01632 960303',NULL),
 (4,'Northmoor Express','Thornton','01632 960404','nmx.example'),(5,'SkyShuttle','Kingsmere','01632 960505','sky.example');
INSERT INTO lines VALUES (1,'Great Main Line',184.2,'overhead',200),(2,'Coast Line',96.5,'third rail',140),
 (3,'Riverside Line',61.0,'none',110),(4,'Moorland Line',78.4,'none',90),(5,'Airport Link',18.9,'overhead',160),
 (6,'Fenwick Branch',24.3,'none',70);
INSERT INTO line_stations SELECT l, c, n FROM (VALUES (1,'KMC KMP ASH WDB BRJ THO'),(2,'KMC HAR SED PTE GUL MAR OYS'),
 (3,'WDB MIL STO LAN PTE'),(4,'BRJ DUN RAV COL'),(5,'KMC UNI KMA'),(6,'ASH ELD FEN')) v(l,s),
 unnest(string_to_array(s,' ')) WITH ORDINALITY u(c,n);
INSERT INTO depots VALUES (1,'Canal Road',40),(2,'Gullhaven Sidings',18),(3,'Ironside Yard',25),(4,'Bramley Works',12);
INSERT INTO stock_classes VALUES (1,'Class 810 Javelot','Norrland Werke','electric',480),
 (2,'Class 372 Seasprite','Halden Carriage','electric',310),(3,'Class 164 Rambler','Thornton Engineering','diesel',140),
 (4,'Class 605 Zephyr','Norrland Werke','hydrogen',180),(5,'Class 129 Pony','Halden Carriage','diesel',72);
INSERT INTO rolling_stock SELECT i, (ARRAY[810,372,164,605,129])[1 + (i - 1) % 5] * 1000 + i,
 (ARRAY['Spirit of Kingsmere','Lady of the Lake','Flying Curlew','Silver Arrow','Little Wanderer','Sir Edmund Fenwick',
 'Ocean Queen','Pride of the North','Ada Thornton','Evening Star','Iron Duchess','Grey Heron'])[i], 1 + (i - 1) % 5,
 1 + i % 4, 1994 + i * 7 % 28, CASE WHEN i > 40 THEN 'withdrawn' WHEN i % 13 = 0 THEN 'under repair' ELSE 'active' END
 FROM generate_series(1,45) i;
INSERT INTO drivers SELECT i, split_part(n,' ',1), split_part(n,' ',2),
 lower(left(n,1) || split_part(n,' ',2)) || '@crew.example',
 date '2001-03-05' + i::int * 401, 1 + i % 4, CASE WHEN i > 3 THEN 1 + i % 3 END FROM unnest(ARRAY['Maureen Oakes',
 'Dev Chaudhry','Colin Thornton','Grace Fenwick','Tomasz Wilczek','Aisha Bramley','Owen Pritchard','Renée Dubois','Colin Marsh',
 'Kofi Ansah','Heather Langley','Stuart McAllister','Nina Petrova','Barry Cross','Imogen Ashby','Luis Ortega','Pat Heron'])
 WITH ORDINALITY u(n,i);
INSERT INTO services SELECT i, l || chr(65 + i % 7) || (10 + i % 40), date '2023-01-02' + i * 3 / 4,
 CASE WHEN i % 29 = 0 THEN 'cancelled' WHEN i % 7 = 0 THEN 'delayed' ELSE 'on time' END, l,
 CASE WHEN l < 5 AND i % 9 = 0 THEN 1 ELSE (ARRAY[1,2,3,4,5,3])[l] END,
 (ARRAY[1,2,3,4,1,5])[l] + 5 * (i / 3 % 8), 1 + (i * i / 5 + i / 11) % 17
 FROM generate_series(1,960) i, LATERAL (SELECT (ARRAY[1,2,1,5,3,1,2,4,1,2,5,3,6])[1 + i % 13] l) x;
INSERT INTO stops SELECT s.id, position, station_code, time '05:30' + (s.id * 37 % 900 + position * 14) * interval '1 minute',
 1 + s.id % platforms FROM services s JOIN line_stations USING (line_id) JOIN stations ON code = station_code
 WHERE position = 1 OR (s.id + position) % 8 > 0;
INSERT INTO incident_types VALUES (1,'Signal failure'),(2,'Trespass'),(3,'Flooding'),(4,'Door fault'),(5,'Obstruction'),
 (6,'Passenger illness'),(7,'Vandalism');
INSERT INTO incidents SELECT n, 'INC-' || 4000 + n, t, service_id, station_code, run_date,
 CASE WHEN n % 10 = 0 THEN 'major' WHEN n % 3 = 0 THEN 'moderate' ELSE 'minor' END, 3 + n * n % 70,
 (ARRAY['Signal stuck at red on the approach','Youths seen beside the line','River water over the rails',
 'Doors would not close in the rear coach','Fallen tree blocking the track','Passenger fainted, ambulance called',
 'Graffiti and a broken window','Cable theft near Bramley Junction','Person on the level crossing',
 'Drains overflowed in the car park','Driver isolated a jammed door','Sheep on the line',
 'First aid given by a Coastlink guard','Seats slashed by football supporters'])[t + 7 * (n / 11 % 2)]
 FROM (SELECT p.*, run_date, (row_number() OVER (ORDER BY service_id, sequence))::int n FROM stops p JOIN services s
 ON s.id = service_id WHERE (service_id * 7 + sequence * 3) % 17 = 0) q,
 LATERAL (SELECT (ARRAY[1,2,1,3,4,1,5,4,6,7,5])[1 + n % 11] t) x;
ANALYZE;
