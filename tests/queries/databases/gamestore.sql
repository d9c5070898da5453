-- A video game shop's catalogue, regional sales, players, achievements and reviews; all of it is invented.
CREATE TABLE publishers (id serial PRIMARY KEY, name text, country text, founded int, parent_id int REFERENCES publishers);
CREATE TABLE developers (id serial PRIMARY KEY, name text, city text, website text);
CREATE TABLE platforms (id serial PRIMARY KEY, name text, manufacturer text, launch_year int);
CREATE TABLE genres (id serial PRIMARY KEY, name text);
CREATE TABLE games (id serial PRIMARY KEY, title text, age_rating text, publisher_id int REFERENCES publishers,
  developer_id int REFERENCES developers, summary text);
CREATE TABLE game_genres (game_id int REFERENCES games, genre_id int REFERENCES genres, PRIMARY KEY (game_id, genre_id));
CREATE TABLE releases (id serial PRIMARY KEY, game_id int REFERENCES games, platform_id int REFERENCES platforms,
  released_on date, edition text, price numeric(5,2));
CREATE TABLE regions (id serial PRIMARY KEY, name text);
CREATE TABLE regional_sales (release_id int REFERENCES releases, region_id int REFERENCES regions, fiscal_year int,
  units_sold int, revenue numeric(12,2), PRIMARY KEY (release_id, region_id, fiscal_year));
CREATE TABLE players (id serial PRIMARY KEY, gamertag text UNIQUE, real_name text, email text, country text, joined_on date);
CREATE TABLE purchases (id serial PRIMARY KEY, player_id int REFERENCES players, release_id int REFERENCES releases,
  purchased_on date, amount_paid numeric(5,2));
CREATE TABLE wishlist_items (player_id int REFERENCES players, game_id int REFERENCES games, PRIMARY KEY (player_id, game_id));
CREATE TABLE achievements (id serial PRIMARY KEY, game_id int REFERENCES games, name text, description text, points int);
CREATE TABLE player_achievements (player_id int REFERENCES players, achievement_id int REFERENCES achievements,
  unlocked_on date, PRIMARY KEY (player_id, achievement_id));
CREATE TABLE reviews (id serial PRIMARY KEY, game_id int REFERENCES games, player_id int REFERENCES players,
  score int, body text);

INSERT INTO publishers (name, country, founded, parent_id) VALUES ('Redwater Interactive','United States',1991,NULL),
('Kitsune Soft','Japan',1986,NULL),('Northgate Media','Canada',2001,NULL),('Blue Anvil','Sweden',2009,1),
('Pixel Orchard','United Kingdom',2013,1),('Éclair Numérique','France',1998,3),('Phoenix Arcade','Japan',1994,2);
INSERT INTO developers (name, city, website) SELECT n, c, replace(lower(n),' ','') || '.example' FROM (VALUES
('Mothlight','Montreal'),('Iron Teapot','Dundee'),('Team Tanuki','Kyoto'),('Frostbyte Works','Stockholm'),
('Lazy Comet','Phoenix'),('Studio Papillon','Lyon'),('Deep Well','Warsaw'),('Hollow Oak','Montreal'),
  ('Nine Lives','Osaka')) v(n,c);
INSERT INTO platforms (name, manufacturer, launch_year) VALUES ('PC',NULL,1981),('Vortex 4','Halden',2013),
('Vortex 5','Halden',2020),('Nimbus','Kitsune',2017),('PocketBox','Kitsune',2011),('Titan X','Corvid',2016),
('Prism VR','Corvid',2021);
INSERT INTO genres (name) SELECT unnest('{Action,Adventure,Role-Playing,Strategy,Racing,Puzzle,Horror,Shooter,Sports,Simulation,
Platformer}'::text[]);
INSERT INTO games (title, age_rating, publisher_id, developer_id, summary) VALUES
('Ashen Crown','Mature',1,1,'An exiled knight hunts the last dragon'),
('Ashen Crown II','Mature',1,1,'The heir returns to a kingdom at war'),
('Starfall Tactics','Teen',3,5,'Command a fleet in turn-based space battles'),
('Turbo Llama','Everyone',5,2,'Kart racing with farm animals'),('Moonlit Harvest','Everyone',2,3,'Run a farm in rural Japan'),
('Dead Signal','Mature',4,7,'Survive zombies in an Arctic radio station'),
('Neon Drift','Teen',7,9,'Street racing through a city that never sleeps'),
('Clockwork Garden','Everyone',6,6,'Mend mechanical flowers'),('Titan Siege','Teen',1,4,'Defend a castle against giants'),
('Pokko''s Big Day','Everyone',2,3,'A raccoon leaps across rooftops'),
('Goal Rush 2022','Everyone',3,8,'Football with the clubs of Europe'),
('No Way Out','Mature',4,7,'Escape a haunted submarine'),('Phoenix Protocol','Mature',1,5,'Spies and robots in a cold war'),
('Saltwind','Teen',6,6,'Pirates chase treasure over an open sea'),('Café Rêverie','Everyone',6,6,'Serve coffee to ghosts'),
('Hex-Breaker','Teen',5,2,'A witch solves cursed riddles'),('Frontier Railways','Everyone',3,8,'Lay track across North America'),
('Blade of the Fox','Teen',2,9,'A ninja avenges her village'),('Glacier Run','Everyone',4,4,'Downhill snowboarding'),
('Whispering Labyrinth','Teen',7,1,'A dungeon crawl from the makers of Ashen Crown');
INSERT INTO games (title, age_rating, publisher_id, developer_id, summary)
SELECT a || ' ' || b, ('{Everyone,Teen,Mature}'::text[])[1 + (i + j) % 3], 1 + (i * j + i) % 7, 1 + (i * 4 + j * j) % 9,
('{Explore,Defend,Rebuild,Conquer}'::text[])[1 + i % 4] || ' ' ||
('{a lost colony,a sunken city,a desert planet,a floating island,an ancient forest}'::text[])[1 + (i + j) % 5]
FROM unnest('{Crimson,Shadow,Solar,Iron,Wild,Crystal,Storm,Tiny}'::text[]) WITH ORDINALITY x(a,i),
unnest('{Empire,Legends,Odyssey,Raiders,Quest,Arena,Kingdom}'::text[]) WITH ORDINALITY y(b,j) ORDER BY j, i;
INSERT INTO game_genres SELECT i, g FROM unnest('{3,3,4,5,10,7,5,6,4,11,9,7,8,2,10,6,10,1,9,3}'::int[]) WITH ORDINALITY x(g,i);
INSERT INTO game_genres VALUES (1,1),(2,1),(6,8),(12,6),(13,1),(14,3),(16,2),(17,4),(18,2),(19,5);
INSERT INTO game_genres SELECT i, 1 + i * i % 23 % 11 FROM generate_series(21,76) i;
INSERT INTO releases (game_id, platform_id, released_on, edition, price)
SELECT g, p.id, make_date(greatest(launch_year, 2016 + g * 5 % 8 - (g = 11)::int * 2), 1 + (g + p.id) % 12, 1 + g % 28),
CASE (g + p.id * 3) % 9 WHEN 0 THEN 'Deluxe' WHEN 4 THEN 'Remastered' ELSE 'Standard' END, 9.99 + g * 3 % 6 * 10
FROM generate_series(1,76) g, platforms p WHERE (g * 7 + p.id * 5 + g * p.id) % 13 < 11 - p.id - g / 30 * 2 ORDER BY 1, 2;
INSERT INTO regions (name) VALUES ('North America'),('Europe'),('Japan'),('Latin America'),('Oceania');
INSERT INTO regional_sales SELECT r.id, n, extract(year FROM released_on) + y, u, u * price
FROM releases r, generate_series(1,5) n, generate_series(0,1) y,
LATERAL (SELECT (900000 / (game_id + 2) + r.id * n * 131 % 7000) / n / (1 + y * 2) u) x WHERE n < 3 OR (r.id + n) % 4 > 0;
INSERT INTO players (gamertag, real_name) VALUES ('frostwolf','Erik Sandell'),('PixelQueen','Dana Whitlock'),
('noobslayer99','Kyle Brandt'),('mochi_cat','Aiko Morishita'),('Nimbus','Tariq Bellamy'),('LagMonster','Zoë Hartigan'),
('sirlootalot','Martin France'),('DragonMum','Carol Hunter'),('capybara','Thiago Peixoto'),('Phoenix','Leah Storm');
INSERT INTO players (gamertag, real_name) SELECT lower(left(a,1) || b) || i * 7 + j, a || ' ' || b
FROM unnest('{Abby,Ben,Chen,Diego,Eva,Finn,Gita,Hana,Igor,Jade,Kyle,Luis,Mia,Nils}'::text[]) WITH ORDINALITY x(a,i),
unnest('{Adler,Boyd,Costa,Dubois,Endo,Fox,Grant,Holm,Iqbal,Jensen,Knight,Lopez}'::text[]) WITH ORDINALITY y(b,j) ORDER BY j, i;
UPDATE players SET email = lower(gamertag) || '@playmail.example', joined_on = date '2015-01-05' + id * 97 % 2500,
country = ('{Sweden,United States,Canada,Japan,United Kingdom,Ireland,Germany,Australia,Brazil,France}'::text[])
[CASE WHEN id <= 10 THEN id ELSE 1 + id * id % 37 % 10 END];
INSERT INTO purchases (player_id, release_id, purchased_on, amount_paid)
SELECT p, r.id, greatest(released_on, date '2022-01-01') + (p * 13 + r.id * 7) % 700, price
FROM generate_series(1,178) p, releases r
WHERE (p * 61 + r.id * 43 + p * r.id) % 307 < 5 + 60 / (p + 1) + 50 / (game_id + 1) ORDER BY 3, 1, 2;
INSERT INTO wishlist_items SELECT p, g FROM generate_series(1,178) p, generate_series(1,76) g
WHERE (p * 17 + g * 29 + p * g) % 83 < 3;
INSERT INTO achievements (game_id, name, description, points) VALUES (1,'Dragon Slayer','Defeat the last dragon',100),
(1,'Pacifist','Finish a chapter without a kill',50),(2,'Long Live the Queen','Take the throne',80),
(3,'Fleet Admiral','Win fifty battles',60),(4,'Photo Finish','Win by a nose',20),(5,'Green Thumb','Grow every crop',40),
(6,'Night Owl','Survive until dawn',30),(7,'Speed Demon','Reach top speed in a tunnel',25),
  (11,'Hat Trick','Score three goals',15),
(14,'Treasure Hunter','Dig up every chest',70);
INSERT INTO achievements (game_id, name, description, points) SELECT g, n, d, k * 15 FROM generate_series(1,76) g,
(VALUES (1,'First Steps','Finish the tutorial'),(2,'Collector','Find every hidden item'),(3,'Marathon','Play for a whole day'),
(4,'Completionist','Earn everything else')) v(k,n,d) WHERE g % k = 0 ORDER BY g, k;
INSERT INTO player_achievements SELECT player_id, a.id, min(purchased_on) + a.points FROM purchases p
JOIN releases r ON r.id = release_id JOIN achievements a USING (game_id) WHERE (player_id + a.id) % 3 = 0 GROUP BY 1, 2;
INSERT INTO reviews (game_id, player_id, score, body) SELECT game_id, player_id, ('{10,3,8,5,9,4,7,6,8,2,9}'::int[])[k],
('{A masterpiece from start to finish,Crashes all the time on PC,Beautiful soundtrack,Too short for the price,
Great co-op with friends,Ruined by microtransactions,Tough but fair,Not as good as Saltwind,My kids love it,
Full of bugs and lag,Gorgeous art and clever design}'::text[])[k]
FROM (SELECT DISTINCT game_id, player_id, 1 + (game_id * 3 + player_id) % 11 k FROM purchases JOIN releases r ON r.id = release_id
WHERE (player_id + game_id) % 3 = 0) x ORDER BY 1, 2;
ANALYZE;
