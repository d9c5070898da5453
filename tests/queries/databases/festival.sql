-- A touring music festival's editions, stages, acts, sets and prizes, highly normalised; all of it is invented.
CREATE TABLE country (country_id serial PRIMARY KEY, name text NOT NULL);
CREATE TABLE town (town_id serial PRIMARY KEY, name text NOT NULL, country_id int REFERENCES country);
CREATE TABLE edition (edition_id serial PRIMARY KEY, name text, year int, theme text, town_id int REFERENCES town);
CREATE TABLE stage (stage_id serial PRIMARY KEY, name text, capacity int, description text);
CREATE TABLE edition_stage (edition_stage_id serial PRIMARY KEY, edition_id int REFERENCES edition,
  stage_id int REFERENCES stage);
CREATE TABLE genre (genre_id serial PRIMARY KEY, name text);
CREATE TABLE act (act_id serial PRIMARY KEY, name text, formed_year int, home_town_id int REFERENCES town, biography text);
CREATE TABLE act_genre (act_id int REFERENCES act, genre_id int REFERENCES genre);
CREATE TABLE performer (performer_id serial PRIMARY KEY, full_name text, birth_date date, birth_town_id int REFERENCES town);
CREATE TABLE instrument (instrument_id serial PRIMARY KEY, name text);
CREATE TABLE act_member (act_member_id serial PRIMARY KEY, act_id int REFERENCES act, performer_id int REFERENCES performer);
CREATE TABLE member_instrument (act_member_id int REFERENCES act_member, instrument_id int REFERENCES instrument);
CREATE TABLE booking (booking_id serial PRIMARY KEY, edition_id int REFERENCES edition, act_id int REFERENCES act,
  billing text, fee numeric(8,2));
CREATE TABLE live_set (live_set_id serial PRIMARY KEY, booking_id int REFERENCES booking,
  edition_stage_id int REFERENCES edition_stage, start_time time, duration_minutes int, notes text);
CREATE TABLE song (song_id serial PRIMARY KEY, title text, composer_id int REFERENCES performer);
CREATE TABLE set_song (live_set_id int REFERENCES live_set, song_id int REFERENCES song, position int);
CREATE TABLE prize (prize_id serial PRIMARY KEY, name text, amount int);
CREATE TABLE prize_winner (prize_id int REFERENCES prize, booking_id int REFERENCES booking);

INSERT INTO country (name) VALUES ('England'),('Scotland'),('Ireland'),('Norway'),('Portugal'),('Sweden'),('Senegal'),('Canada');
INSERT INTO town (name, country_id) VALUES ('Whitby',1),('Lincoln',1),('Bristol',1),('Kendal',1),('Stirling',2),('Glasgow',2),
('Galway',3),('Cork',3),('Tromsø',4),('Bergen',4),('Porto',5),('Malmö',6),('Dakar',7),('Halifax',8);
INSERT INTO edition (name, year, theme, town_id) VALUES ('2016 Summer',2016,'First Light',1),('2017 Summer',2017,'Tides',1),
('2018 Summer',2018,'Open Roads',4),('2018 Winter',2018,'Fire and Frost',5),('2019 Summer',2019,'Wild Gardens',7),
('2019 Winter',2019,'Northern Lights',9),('2021 Autumn',2021,'Homecoming',2),('2022 Summer',2022,'Islands',11),
('2022 Winter',2022,'The Long Night',5),('2023 Summer',2023,'Rivers',3),('2024 Spring',2024,'Birdsong',8),
('Tenth Anniversary',2025,'Looking Back',1);
INSERT INTO stage (name, capacity, description) VALUES ('Main Stage',18000,'Open air, with a viewing platform'),
('Big Top',6000,'Circus tent for dance and late shows'),('Orchard',2500,'Folk and acoustic music under the trees'),
('Boathouse',800,'Seated jazz club by the harbour'),('Old Chapel',350,'Candlelit, with wheelchair access'),
('Lantern Tent',1200,'Family shows by day'),('The Quarry',4000,'Natural amphitheatre behind the Orchard');
INSERT INTO edition_stage (edition_id, stage_id) SELECT e, s FROM generate_series(1,12) e, generate_series(1,7) s
WHERE s <= 3 OR (e + s) % 3 > 0 ORDER BY 1, 2;
INSERT INTO genre (name) VALUES ('Folk'),('Indie Rock'),('Jazz'),('Electronic'),('Soul'),('Punk'),('Hip-Hop'),('Blues'),
('Afrobeat'),('Country');
INSERT INTO act (name, formed_year, home_town_id, biography) VALUES
('Velvet Herons',2009,3,'Guitar band who met at art school in Glasgow'),('Paper Lanterns',2012,7,'Close harmonies and fiddle'),
('Nora Whitby Trio',2005,2,'Piano trio led by Nora Whitby'),('Glass Harbour',2014,10,'Synthesisers and field recordings'),
('Copper Foxes',2016,6,'Began as a Velvet Herons tribute'),('Midnight Orchard',2011,4,'Ballads from the fells'),
('Salt & Thunder',2008,8,'Loud, fast and political'),('Orchestre Fleuve Bleu',1998,13,'Twelve-piece dance band'),
('The Here and Now',2018,14,'Former buskers'),('Sløyfe',2015,9,'Ambient duo'),('DJ Marmalade',2013,3,'Pirate radio veteran'),
('Stirling Brass Union',1987,5,'Colliery band turned soul revue'),('Winter Wolves',2019,12,'Three sisters and a drummer'),
('Rua das Andorinhas',2010,11,'Fado meets jazz'),('Kestrel Parade',2017,1,'Sea shanties with amplifiers'),
('Lo-Fi Lighthouse',2020,6,'Bedroom producers'),('Tin Cathedral',2003,2,'Slide guitar and gospel organ'),
('Hollow Compass',2021,7,'Toured with Paper Lanterns'),('Neon Shepherds',2018,12,'Disco revivalists'),
('Juniper Static',2022,14,'Winners of a student band contest');
INSERT INTO act (name, formed_year, home_town_id)
SELECT a || ' ' || b, 1995 + (i * 7 + j * 3) % 21, 1 + (i * 5 + j * j) % 14
FROM unnest('{Amber,Crooked,Electric,Quiet,Rusty,Silver}'::text[]) WITH ORDINALITY x(a,i),
unnest('{Badgers,Bicycles,Engines,Magpies,Pilots,Sailors,Tigers}'::text[]) WITH ORDINALITY y(b,j) ORDER BY i, j;
INSERT INTO act_genre SELECT i, g FROM unnest('{2,1,3,4,2,1,6,9,5,4,7,5,6,3,1,7,8,10,4,2}'::int[]) WITH ORDINALITY x(g,i);
INSERT INTO act_genre VALUES (1,6),(3,8),(6,10),(8,3),(11,4),(14,1),(15,6),(17,5);
INSERT INTO act_genre SELECT i, 1 + (i * i % 31) % 10 FROM generate_series(21,62) i;
INSERT INTO performer (full_name, birth_date, birth_town_id)
SELECT n, date '1962-03-09' + (i * 2731 % 13000)::int, 1 + i * 5 % 14 FROM unnest('{Imogen Thackray,Orla Devaney,Nora Whitby,
Henrik Solbakken,Callum Stirling,Martha Kendal,Declan O''Rourke,Aminata Diagne,Jonah Lincoln,Sigrún Vågen,Theo Okonjo,
Morag Pettigrew,Elsa Lindqvist,João Carvalhais,Robin Fox,Priya Raman,Walter Bass,Niamh Costigan,Felix Ahlgren,June Summers,
Rufus Penhale,Tessa Winter,Oscar Bellamy,Ingrid Haugland}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO performer (full_name, birth_date, birth_town_id)
SELECT a || ' ' || b, date '1965-01-01' + ((i * 997 + j * 1613) % 12000)::int, 1 + (i * i + j) % 14
FROM unnest('{Alice,Ben,Clara,Dev,Ewan,Freya,Hugo,Lena,Martha,Oscar,Ruth,Sam}'::text[]) WITH ORDINALITY x(a,i),
unnest('{Archer,Brennan,Dahl,Ferreira,Gillespie,Holt,Marsh,Nyberg,Quinn,Sow,Tennant}'::text[]) WITH ORDINALITY y(b,j)
ORDER BY j, i;
INSERT INTO instrument (name) VALUES ('Vocals'),('Guitar'),('Bass'),('Drums'),('Piano'),('Fiddle'),('Synthesiser'),('Trumpet'),
('Saxophone'),('Accordion'),('Cello'),('Banjo');
INSERT INTO act_member (act_id, performer_id) SELECT i, i FROM generate_series(1,20) i;
INSERT INTO act_member (act_id, performer_id) VALUES (1,21),(2,22),(3,23),(4,24),(6,2),(5,21),(17,3);
INSERT INTO act_member (act_id, performer_id) SELECT 1 + i * 7 % 62, i FROM generate_series(25,156) i;
INSERT INTO member_instrument SELECT act_member_id, 2 + performer_id * performer_id % 37 % 11 FROM act_member;
INSERT INTO member_instrument SELECT act_member_id, 1 FROM act_member WHERE performer_id <= 20 OR performer_id % 9 = 0;
INSERT INTO booking (edition_id, act_id, billing, fee)
SELECT e, a, CASE WHEN a < 13 AND (a + e) % 3 = 0 THEN 'headliner' WHEN a % 4 = 0 THEN 'opener' ELSE 'support' END,
  400 + 30000 / a + e * 50
FROM generate_series(1,12) e JOIN edition d ON d.edition_id = e, generate_series(1,62) a JOIN act t ON t.act_id = a
WHERE t.formed_year <= d.year AND (a * 13 + e * 7 + a * e) % 11 < CASE WHEN a <= 20 THEN 8 ELSE 4 END ORDER BY 1, 2;
INSERT INTO live_set (booking_id, edition_stage_id, start_time, duration_minutes, notes)
SELECT booking_id, s[1 + (booking_id * n + act_id) % cardinality(s)], time '13:00' + (booking_id + n * 7) % 20 * interval '30m',
  30 + booking_id % 5 * 15, (ARRAY['Cut short by rain','Broadcast live on radio','Guest spot by Nora Whitby','Acoustic set',
  'Power cut during the encore','Sign language interpreter','Moved from the Boathouse'])[(booking_id * 5 + n) % 41]
FROM booking JOIN (SELECT edition_id, array_agg(edition_stage_id ORDER BY stage_id) s FROM edition_stage GROUP BY 1) x
USING (edition_id), generate_series(1,2) n WHERE n = 1 OR act_id < 12 ORDER BY booking_id, n;
INSERT INTO song (title, composer_id) SELECT t, 1 + (i - 1) % 20 FROM unnest('{Ashes on the Water,Road to Galway,Blue Umbrella,
Slow Ferry,Borrowed Coat,Harvest Bell,No More Kings,Dakar Sunrise,All We Ever Had,Polar Night,Sticky Fingers Shuffle,Coal Dust,
Teeth of Winter,Swallows Return,Haul Away Home,Dial Tone,Rust and Rain,True North,Mirrorball Farm,Last Bus,Summer of Wasps,
Paper Moonlight,Three in the Morning,Undertow,Chip Shop Romeo,The Drover,Picket Line,Mango Season,Spare Change,Glacier,
Night Market,Marching Home,Howl,Tram Song,Whitby Light,Static Bloom,Sunday Shoes,Dry County,Glitter Sheep,Freshers Week}'::text[])
WITH ORDINALITY x(t,i);
INSERT INTO song (title, composer_id) SELECT a || ' ' || b, 25 + (i * 17 + j * 5) % 132
FROM unnest('{Broken,Distant,Empty,Golden,Little,Restless,Secret,Wandering}'::text[]) WITH ORDINALITY x(a,i),
unnest('{Bridges,Dreams,Fields,Hearts,Letters,Rooms,Skies,Streets,Trains,Waves}'::text[]) WITH ORDINALITY y(b,j) ORDER BY i, j;
INSERT INTO set_song SELECT live_set_id, CASE WHEN act_id <= 20 AND p <= 2 THEN act_id + 20 * (p - 1)
  ELSE 41 + (act_id * 3 + p * 7 + live_set_id % 3) % 80 END, p
FROM live_set JOIN booking USING (booking_id), generate_series(1,9) p WHERE p <= duration_minutes / 10 ORDER BY 1, 3;
INSERT INTO prize (name, amount) VALUES ('Best Newcomer',2000),('Audience Choice',5000),('Golden Fiddle',1500),
('Best Live Act',4000),('Pettigrew Medal',1000);
INSERT INTO prize_winner SELECT p, b[1 + (edition_id * 3 + p * p) % 12] FROM generate_series(1,5) p,
(SELECT edition_id, array_agg(booking_id ORDER BY act_id) b FROM booking GROUP BY 1) x WHERE p < 5 OR edition_id > 6;
ANALYZE;
