-- An airline's flights, crew rosters and bookings, with natural and composite keys. The firms, people and data are invented.
CREATE TABLE country (country_code char(2) PRIMARY KEY, name text NOT NULL, currency text);
CREATE TABLE airport (iata_code char(3) PRIMARY KEY, name text NOT NULL, city text, country_code char(2) REFERENCES country,
  time_zone text, elevation_ft int);
CREATE TABLE lounge (iata_code char(3) REFERENCES airport, terminal int, name text, opening_hours text,
  PRIMARY KEY (iata_code, terminal));
CREATE TABLE aircraft_type (type_code text PRIMARY KEY, manufacturer text, model text, seats int, range_km int);
CREATE TABLE aircraft (registration text PRIMARY KEY, name text, type_code text REFERENCES aircraft_type, year_built int);
CREATE TABLE maintenance (registration text REFERENCES aircraft, check_date date, findings text, hours_spent int,
  PRIMARY KEY (registration, check_date));
CREATE TABLE route (flight_no text PRIMARY KEY, origin char(3) REFERENCES airport, destination char(3) REFERENCES airport,
  departure_time time, duration_min int);
CREATE TABLE delay_reason (delay_code char(2) PRIMARY KEY, description text);
CREATE TABLE flight (flight_no text REFERENCES route, flight_date date, registration text REFERENCES aircraft, status text,
  gate text, delay_code char(2) REFERENCES delay_reason, PRIMARY KEY (flight_no, flight_date));
CREATE TABLE crew_member (staff_no int PRIMARY KEY, first_name text, last_name text, rank text, base char(3) REFERENCES airport,
  supervisor_no int REFERENCES crew_member, hire_date date);
CREATE TABLE roster (flight_no text, flight_date date, staff_no int REFERENCES crew_member,
  PRIMARY KEY (flight_no, flight_date, staff_no), FOREIGN KEY (flight_no, flight_date) REFERENCES flight);
CREATE TABLE passenger (passenger_no int PRIMARY KEY, given_name text, surname text, email text, passport_no text,
  nationality char(2) REFERENCES country, loyalty_tier text);
CREATE TABLE travel_agency (agency_code text PRIMARY KEY, name text, city text, phone text);
CREATE TABLE booking (booking_ref char(6) PRIMARY KEY, passenger_no int REFERENCES passenger,
  agency_code text REFERENCES travel_agency, booked_on date, total_price numeric(8,2), remarks text);
CREATE TABLE fare_class (class_code char(1) PRIMARY KEY, name text, baggage_allowance_kg int);
CREATE TABLE ticket (booking_ref char(6) REFERENCES booking, leg_no int, flight_no text, flight_date date, seat text,
  class_code char(1) REFERENCES fare_class, meal text, PRIMARY KEY (booking_ref, leg_no),
  FOREIGN KEY (flight_no, flight_date) REFERENCES flight);
CREATE FUNCTION pg_temp.h(i int, salt int, n int) RETURNS int LANGUAGE sql AS
  'SELECT (((i::bigint * 7919 + salt * 104729) % 1000003 * (i * 31 + salt * 977 + 5003)) % 999983 % n)::int';
CREATE FUNCTION pg_temp.pick(list text, k int) RETURNS text LANGUAGE sql AS $$SELECT nullif(split_part(list, '|', k + 1), '')$$;
INSERT INTO country VALUES ('GB','United Kingdom','Pound'),('IE','Ireland','Euro'),('FR','France','Euro'),('ES','Spain','Euro'),
('PT','Portugal','Euro'),('IT','Italy','Euro'),('NO','Norway','Krone'),('CH','Switzerland','Franc'),('JO','Jordan','Dinar');
INSERT INTO airport VALUES ('LHR','Heathrow','London','GB','Europe/London',83),('LGW','Gatwick','London','GB','Europe/London',
  200),
('EDI','Edinburgh Airport','Edinburgh','GB','Europe/London',135),('DUB','Dublin Airport','Dublin','IE','Europe/Dublin',240),
('SNN','Shannon Airport','Shannon','IE','Europe/Dublin',46),('CDG','Charles de Gaulle','Paris','FR','Europe/Paris',390),
('NCE','Côte d''Azur','Nice','FR','Europe/Paris',12),('MAD','Barajas','Madrid','ES','Europe/Madrid',2000),
('AGP','Costa del Sol','Málaga','ES','Europe/Madrid',52),('LIS','Humberto Delgado','Lisbon','PT','Europe/Lisbon',370),
('FLR','Peretola','Florence','IT','Europe/Rome',144),('FCO','Fiumicino','Rome','IT','Europe/Rome',15),
('OSL','Gardermoen','Oslo','NO','Europe/Oslo',680),('TOS','Langnes','Tromsø','NO','Europe/Oslo',31),
('ZRH','Kloten','Zürich','CH','Europe/Zurich',1416),('AMM','Queen Alia','Amman','JO','Asia/Amman',2395);
INSERT INTO lounge VALUES ('LHR',2,'Kestrel Club','05:00-22:00'),('LHR',4,'The Gold Room','06:00-23:00'),
('DUB',1,'Liffey Suite','05:30-21:00'),('CDG',1,'Salon Mistral','06:00-22:00'),('OSL',1,'Aurora Terrace','07:00-20:00');
INSERT INTO aircraft_type VALUES ('H20','Halden','Skylark 200',150,4800),('H30','Halden','Skylark 300',186,5600),
('C70','Corvane','Petrel 70',72,1600),('M90','Marchetti Aero','Albatross 900',280,11000);
INSERT INTO aircraft SELECT 'G-KW' || chr(64 + i::int) || 'R', n, pg_temp.pick('H20|C70|H30|H20|M90', i::int % 5), 2004 + i
FROM string_to_table('Spirit of Dublin|Northern Star|Morning Glory|Silver Heron|City of Edinburgh|Wild Rover|Lady Florence|'
'Atlantic Dawn|Golden Plover|Midnight Sun|Highland Piper|Sea Thistle', '|') WITH ORDINALITY t(n, i);
INSERT INTO maintenance SELECT registration, date '2024-01-05' + k * 41, pg_temp.pick('Routine check, no defects|'
'Bird strike damage to left engine|Hydraulic leak in landing gear|Cracked windscreen replaced in Madrid|Galley oven faulty|'
'Worn brakes and tyres changed|Cabin seat covers renewed', pg_temp.h(year_built, k, 7)), 3 + k * 4
FROM aircraft, generate_series(1, 7) k;
INSERT INTO route SELECT 'KW' || 98 + i * 2 + d, substr(p, 1 + d * 3, 3), substr(p, 4 - d * 3, 3),
  time '06:10' + (i * 20 + d * 240) * interval '1 min', 70 + i * 9
FROM string_to_table('LHRDUB LHREDI LHRCDG LHRMAD LHRFCO LHROSL LHRZRH LHRAMM LGWAGP LGWNCE LGWFLR LGWSNN DUBLIS DUBCDG '
'EDIOSL OSLTOS MADLIS CDGFCO', ' ') WITH ORDINALITY t(p, i), generate_series(0, 1) d;
INSERT INTO delay_reason VALUES ('FG','Fog'),('SN','Snow and de-icing'),('TE','Technical fault'),('CR','Crew shortage'),
('AT','Air traffic control strike'),('BG','Late baggage loading');
INSERT INTO flight SELECT flight_no, date '2025-03-01' + d, 'G-KW' || chr(65 + least(pg_temp.h(k,1,12), pg_temp.h(k,2,
  15))) || 'R',
  CASE WHEN x < 6 THEN 'Delayed' WHEN x < 8 THEN 'Cancelled' WHEN x = 8 THEN 'Diverted' WHEN d > 22 THEN 'Scheduled'
  ELSE 'Landed' END, 'B' || 1 + k % 23, pg_temp.pick('FG|SN|TE|CR|AT|BG', x)
FROM route, generate_series(0, 27) d, LATERAL (SELECT right(flight_no, 3)::int * 28 + d k) a, pg_temp.h(k, 3, 36) x
WHERE duration_min < 160 OR d % 2 = 0;
INSERT INTO crew_member SELECT 500 + i, split_part(n, ' ', 1), split_part(n, ' ', 2),
  CASE WHEN i <= 6 THEN 'Captain' WHEN i <= 12 THEN 'First Officer' WHEN i <= 16 THEN 'Purser' ELSE 'Flight Attendant' END,
  pg_temp.pick('LHR|DUB|LGW|LHR|EDI', i::int % 5),
  CASE WHEN i > 16 THEN 513 + i % 4 WHEN i > 6 THEN 501 + i % 6 WHEN i > 1 THEN 501 END, date '2006-02-01' + i::int * 211
FROM string_to_table('Moira Galbraith|Henrik Solberg|Declan Foyle|Amara Okonjo|Peter London|Inès Carvalho|Tom Whitlock|'
'Priya Raman|Jordan Pike|Luca Ferrante|Anna Snow|Charles Ibbotson|Shannon Reilly|Marta Quiroga|Owen Tranter|Florence Adeyemi|'
'Niamh O''Dowd|Felix Brandt|Sofia Marchetti|Callum Reid|Yasmin Haddad|Hugo Lefort|Greta Lund|Ben Foyle', '|')
WITH ORDINALITY t(n, i);
INSERT INTO roster SELECT flight_no, flight_date, lo + least(pg_temp.h(k, lo, n), pg_temp.h(k, lo + 40, n + 3))
FROM flight, LATERAL (SELECT right(flight_no, 3)::int * 28 + (flight_date - date '2025-03-01') k) a,
  (VALUES (501, 6), (507, 6), (513, 4), (517, 8)) r(lo, n);
INSERT INTO passenger SELECT i + 1, g, s, lower(g || '.' || s) || '@postbox.example', 'P' || 4100200 + i * 137,
  pg_temp.pick('GB|GB|GB|IE|IE|FR|ES|PT|IT|NO|CH|JO', pg_temp.h(i, 4, 12)), pg_temp.pick('Gold|Silver|Silver|Blue|Blue', i % 7)
FROM generate_series(0, 299) i,
  pg_temp.pick('Alice|Rupert|Florence|Omar|Keiko|Tom|Beatriz|Shannon|Viktor|Helen|Marco|Ingrid|Samuel|Anna|Leo|Nadia|Paul',
  i % 17) g,
  pg_temp.pick('Penhale|Ashworth|Jordan|Lindqvist|Moreau|Gold|Kavanagh|Duarte|Ireland|Rossi|Nakamura|Reid|Castellano|Heron|'
  'Mbeki|Paris|Thackeray|Novak|Whitlock|Farouk|Eriksen|Bell|Zielinski', i % 23) s;
INSERT INTO travel_agency VALUES ('BLU','Bluebell Travel','Edinburgh','0131 496 0211'),('SUN','Sunchaser Holidays','London',
'020 7946 0450'),('FJO','Fjordline Tours','Oslo','21 00 44 90'),('COR','Corbett Business Travel','Dublin','01 555 0172');
INSERT INTO booking SELECT 'Q' || upper(to_hex(700000 + i * 193)), 1 + least(pg_temp.h(i, 5, 300), pg_temp.h(i, 6, 450)),
  pg_temp.pick('SUN|SUN|BLU|FJO|COR', pg_temp.h(i, 7, 9)), date '2024-11-01' + i % 110, 59 + pg_temp.h(i, 8, 700),
  pg_temp.pick('Wheelchair needed at the gate|Travelling with a guide dog|Honeymoon, upgrade if possible|Unaccompanied minor|'
  'Rebooked after fog in Dublin|Carrying skis|Cello needs its own seat', pg_temp.h(i, 9, 70)) FROM generate_series(1, 1500) i;
INSERT INTO fare_class VALUES ('Y','Economy',20),('W','Premium Economy',26),('J','Business',32),('F','First',40);
INSERT INTO ticket SELECT booking_ref, l, flight_no, flight_date, 1 + k % 30 || chr(65 + pg_temp.h(k, 10, 6)),
  substr('YYYYYYWWJJF', 1 + pg_temp.h(k, 11, 11), 1), pg_temp.pick('Vegetarian|Vegan|Kosher|Halal|Gluten free', pg_temp.h(k,
  12,24))
FROM (SELECT booking_ref, l, (row_number() OVER (ORDER BY booking_ref, l))::int k FROM booking, generate_series(1, 2) l
  WHERE l = 1 OR total_price > 300) b
JOIN (SELECT *, row_number() OVER (ORDER BY flight_no, flight_date) - 1 r FROM flight) f
  ON r = least(pg_temp.h(k, 13, 756), pg_temp.h(k, 14, 1100));
ANALYZE;
