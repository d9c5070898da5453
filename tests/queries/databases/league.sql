-- An amateur football league's results site, with Django-style app-prefixed tables; all of it is invented.
CREATE TABLE core_ground (id int PRIMARY KEY, name text, town text, address text, capacity int, surface text);
CREATE TABLE core_club (id int PRIMARY KEY, name text, nickname text, founded int, kit_colour text, manager text,
  ground_id int REFERENCES core_ground);
CREATE TABLE core_sponsor (id int PRIMARY KEY, name text, trade text);
CREATE TABLE core_club_sponsors (id serial PRIMARY KEY, club_id int REFERENCES core_club, sponsor_id int REFERENCES core_sponsor);
CREATE TABLE people_player (id int PRIMARY KEY, first_name text, last_name text, position text, shirt_number int,
  date_of_birth date, club_id int REFERENCES core_club);
CREATE TABLE people_referee (id int PRIMARY KEY, full_name text, grade text, email text, phone text,
  mentor_id int REFERENCES people_referee);
CREATE TABLE people_injury (id int PRIMARY KEY, player_id int REFERENCES people_player, diagnosis text, injured_on date,
  weeks_out int);
CREATE TABLE results_season (id int PRIMARY KEY, label text, starts_on date, champion_id int REFERENCES core_club);
CREATE TABLE results_competition (id int PRIMARY KEY, name text, format text);
CREATE TABLE results_fixture (id int PRIMARY KEY, season_id int REFERENCES results_season,
  competition_id int REFERENCES results_competition, home_club_id int REFERENCES core_club, away_club_id int REFERENCES core_club,
  ground_id int REFERENCES core_ground, referee_id int REFERENCES people_referee, match_date date, status text, home_score int,
  away_score int, attendance int, report text);
CREATE TABLE results_goal (id serial PRIMARY KEY, fixture_id int REFERENCES results_fixture,
  scorer_id int REFERENCES people_player, minute int, goal_type text);
CREATE TABLE results_card (id serial PRIMARY KEY, fixture_id int REFERENCES results_fixture,
  player_id int REFERENCES people_player, colour text, minute int, offence text);
INSERT INTO core_ground VALUES (1,'Tannery Lane','Aldwick','4 Tannery Lane',900,'grass'),
 (2,'Victoria Park','Barton','Park Road',1500,'grass'),(3,'The Old Gasworks','Cresswell','Retort Street',600,'artificial'),
 (4,'Glebe Meadow','Denholm','Church Walk',400,'grass'),(5,'Colliery Welfare','Eastby','Pit Hill',1200,'grass'),
 (6,'Jubilee Fields','Barton','Coronation Avenue',750,'artificial'),(7,'Ferry Road','Saltney','88 Ferry Road',500,'grass'),
 (8,'King''s Acre','Hollin','Aldwick Road',350,'grass'),(9,'Windmill Rec','Marlow','Mill Lane',300,'hybrid');
INSERT INTO core_club VALUES (1,'Aldwick Rovers','The Tanners',1921,'red','Terry Marlow',1),
 (2,'Barton Athletic','The Badgers',1898,'black','Sandra Pike',2),
 (3,'Cresswell Dynamo','The Sparks',1974,'yellow','Imran Vohra',3),
 (4,'Denholm Wanderers','The Monks',1933,'green','Phil Garrity',4),(5,'Eastby Miners','The Pitmen',1907,'blue','Don Barton',5),
 (6,'Barton United','The Robins',1952,'red','Keith Ogden',6),(7,'Saltney Dockers','The Gulls',1946,'white','Mo Farouk',7),
 (8,'Hollin Harriers','The Hares',1988,'orange','Jean Tasker',8),(9,'Marlow Town','The Millers',1911,'blue','Alf Denholm',9),
 (10,'Rose & Crown FC','The Regulars',2004,'purple','Big Dave Noakes',2);
INSERT INTO core_sponsor VALUES (1,'Pickering Motors','garage'),(2,'Golden Crust','bakery'),(3,'Barton Tyres','garage'),
 (4,'Lotus Garden','restaurant'),(5,'Hartley Roofing','builder'),(6,'Swift Cabs','taxi firm');
INSERT INTO core_club_sponsors (club_id, sponsor_id) VALUES (1,1),(1,2),(2,3),(3,4),(4,2),(5,5),(5,1),(6,6),(7,4),(8,2),(9,5),
 (10,6);
-- Player n plays for club 1 + (n - 1) % 10; the first twenty are the forwards.
INSERT INTO people_player (id, first_name, last_name) SELECT i, split_part(n,' ',1), split_part(n,' ',2) FROM unnest(ARRAY[
 'Danny Cresswell','Kwame Boateng','Rory Flanagan','Mateo Ibáñez','Jamie Barton','Lewis Park','Tariq Mahmood','Ollie Swift',
 'Piotr Szymanski','Sean O''Driscoll','Marcus Hartley','Ben Marlow','Yannick Diallo','Connor Pike','Ashley Green','Nico Ferraro',
 'Dylan Rose','Femi Adebayo','Craig Tanner','Robin Eastwood']) WITH ORDINALITY u(n,i);
INSERT INTO people_player (id, first_name, last_name) SELECT 21 + i,
 (ARRAY['Adam','Josh','Kieran','Liam','Nathan','Omar','Reece','Scott','Tom','Will','Zak'])[1 + i % 11],
 (ARRAY['Abbott','Birch','Clegg','Dunne','Fletcher','Holt','Ingram','King','Lomas','Naylor','Quinn','Sykes','White'])[1 + i % 13]
 FROM generate_series(0,139) i;
UPDATE people_player SET club_id = 1 + (id - 1) % 10, shirt_number = 16 - (id - 1) / 10, date_of_birth = date '1988-01-01'
 + id * 397 % 6000, position = CASE WHEN id <= 30 THEN 'striker' WHEN id <= 80 THEN 'midfielder' WHEN id <= 140 THEN 'defender'
 ELSE 'goalkeeper' END;
INSERT INTO people_referee VALUES (1,'Howard Blenkinsop','senior','hblenkinsop@refs.example','07700 900301',NULL),
 (2,'Anita Desai','senior','anita.d@refs.example','07700 900302',NULL),
 (3,'Graham Hollin','county','gh@refs.example','07700 900303',1),
 (4,'Siobhán Keane','county','skeane@refs.example','07700 900304',2),
 (5,'Victor King','county','vking@refs.example','07700 900305',1),
 (6,'Paula Whitehead','trainee','paulaw@refs.example','07700 900306',2),(7,'Tom Ashgrove','trainee','ta@refs.example',NULL,3);
INSERT INTO people_injury SELECT i, 1 + i * i * 3 % 157, (ARRAY['Hamstring strain','Sprained ankle','Concussion','Broken wrist',
 'Torn knee ligament','Hamstring strain','Groin strain'])[1 + i % 7], date '2021-09-01' + i * 19, 1 + i * 5 % 12
 FROM generate_series(1,68) i;
INSERT INTO results_season VALUES (1,'2021/22','2021-08-14',2),(2,'2022/23','2022-08-13',1),(3,'2023/24','2023-08-12',5),
 (4,'2024/25','2024-08-10',1);
INSERT INTO results_competition VALUES (1,'Premier Division','league'),(2,'Challenge Cup','knockout'),
 (3,'Pickering Shield','knockout');
INSERT INTO results_fixture SELECT n, s, c, h, a, ground_id, (ARRAY[1,2,3,1,4,2,5,1,6,3,7,2,4])[1 + n % 13],
 starts_on + (h * 3 + a * 7 + c) % 36 * 7,
 CASE WHEN n % 31 = 0 THEN 'postponed' WHEN n % 89 = 0 THEN 'abandoned' ELSE 'played' END,
 (n * n / 3 + h) % 5 + (h < 3)::int, (n * 7 / 3 + a) % 4, 30 + n * 53 % 260,
 CASE WHEN n % 31 = 0 THEN 'Waterlogged pitch' WHEN n % 89 = 0 THEN 'Floodlight failure in the second half' WHEN n % 4 = 0 THEN
 (ARRAY['Scrappy game in thick fog','Dog on the pitch held up play','Scouts came to watch Kwame Boateng',
 'Fine saves from both goalkeepers','Late kick-off after the Barton bypass was closed','Tempers flared at the final whistle',
 'A minute of silence for a former referee'])[1 + n % 7] END
 FROM (SELECT (row_number() OVER (ORDER BY s, c, h, a))::int n, * FROM generate_series(1,4) s, generate_series(1,3) c,
 generate_series(1,10) h, generate_series(1,10) a WHERE h <> a AND (c = 1 OR (h * 3 + a + s) % (c * 5 + 1) = 0)) q
 JOIN core_club k ON k.id = h JOIN results_season z ON z.id = s;
UPDATE results_fixture SET home_score = NULL, away_score = NULL, attendance = NULL WHERE status <> 'played';
INSERT INTO results_goal (fixture_id, scorer_id, minute, goal_type) SELECT id,
 club + 10 * (ARRAY[0,1,0,2,0,3,1,5,0,4,1,9,7])[1 + (id * 5 + g * 3) % 13], 1 + (id * 17 + g * 23 + club) % 90,
 (ARRAY['open play','header','open play','penalty','open play','free kick','volley'])[1 + (id + g * 2 + club) % 7]
 FROM results_fixture, LATERAL (VALUES (home_club_id,home_score),(away_club_id,away_score)) v(club,n), generate_series(1,n) g
 ORDER BY 1, 3, 2;
INSERT INTO results_card (fixture_id, player_id, colour, minute, offence) SELECT id,
 CASE WHEN g % 2 = 0 THEN home_club_id ELSE away_club_id END + 10 * ((id * 3 + g * 5) % 14),
 CASE WHEN (id + g) % 11 = 0 THEN 'red' ELSE 'yellow' END, 1 + (id * 29 + g * 31) % 90,
 CASE WHEN (id + g) % 11 = 0 THEN 'Violent conduct' ELSE
 (ARRAY['Late tackle','Dissent','Handball','Time wasting','Diving'])[1 + (id / 3 + g) % 5] END
 FROM results_fixture, generate_series(1, id % 4) g WHERE status = 'played' ORDER BY 1, 4;
ANALYZE;
