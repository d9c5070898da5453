-- A cooking site in Django style: recipes, ingredients, tags, collections and comments. The people and data are invented.
CREATE TABLE auth_user (id serial PRIMARY KEY, username varchar(150) UNIQUE, first_name varchar(150), last_name varchar(150),
  email varchar(254), is_staff boolean, date_joined date);
CREATE TABLE accounts_profile (id serial PRIMARY KEY, user_id int UNIQUE REFERENCES auth_user, location varchar(80), bio text);
CREATE TABLE accounts_follow (id serial PRIMARY KEY, follower_id int REFERENCES auth_user, followed_id int REFERENCES auth_user);
CREATE TABLE kitchen_cuisine (id serial PRIMARY KEY, name varchar(60));
CREATE TABLE kitchen_category (id serial PRIMARY KEY, name varchar(60));
CREATE TABLE kitchen_tag (id serial PRIMARY KEY, name varchar(60));
CREATE TABLE kitchen_equipment (id serial PRIMARY KEY, name varchar(60));
CREATE TABLE kitchen_allergen (id serial PRIMARY KEY, name varchar(60));
CREATE TABLE kitchen_ingredient (id serial PRIMARY KEY, name varchar(80), calories_per_100g int,
  allergen_id int REFERENCES kitchen_allergen);
CREATE TABLE kitchen_recipe (id serial PRIMARY KEY, title varchar(200), slug varchar(200), description text, cook_time int,
  servings int, difficulty varchar(10), author_id int REFERENCES auth_user, cuisine_id int REFERENCES kitchen_cuisine,
  category_id int REFERENCES kitchen_category);
CREATE TABLE kitchen_recipeingredient (id serial PRIMARY KEY, recipe_id int REFERENCES kitchen_recipe,
  ingredient_id int REFERENCES kitchen_ingredient, quantity int, unit varchar(10));
CREATE TABLE kitchen_recipe_tags (id serial PRIMARY KEY, recipe_id int REFERENCES kitchen_recipe,
  tag_id int REFERENCES kitchen_tag);
CREATE TABLE kitchen_recipe_equipment (id serial PRIMARY KEY, recipe_id int REFERENCES kitchen_recipe,
  equipment_id int REFERENCES kitchen_equipment);
CREATE TABLE social_comment (id serial PRIMARY KEY, recipe_id int REFERENCES kitchen_recipe, user_id int REFERENCES auth_user,
  body text, created_at date);
CREATE TABLE social_rating (id serial PRIMARY KEY, recipe_id int REFERENCES kitchen_recipe, user_id int REFERENCES auth_user,
  stars int);
CREATE TABLE social_collection (id serial PRIMARY KEY, name varchar(100), owner_id int REFERENCES auth_user);
CREATE TABLE social_collection_recipes (id serial PRIMARY KEY, collection_id int REFERENCES social_collection,
  recipe_id int REFERENCES kitchen_recipe);
CREATE FUNCTION pg_temp.h(i int, salt int, n int) RETURNS int LANGUAGE sql AS
  'SELECT (((i::bigint * 7919 + salt * 104729) % 1000003 * (i * 31 + salt * 977 + 5003)) % 999983 % n)::int';
CREATE FUNCTION pg_temp.pick(list text, k int) RETURNS text LANGUAGE sql AS $$SELECT split_part(list, '|', k + 1)$$;
INSERT INTO auth_user (username, first_name, last_name, email, is_staff)
SELECT p[1], p[2], p[3], lower(p[2] || '.' || p[3]) || '@mailpot.example', p[3] = 'Baker'
FROM string_to_table('nonnag Giulia Santoro|spicetrail Meera Kapadia|tombakes Tom Baker|rosie_r Rosemary Finch|'
'wokstar Niran Chaiyo|basil77 Basil Okafor|elenacooks Elena Vargas|petitchef Camille Roux|umami_ken Kenji Morita|'
'hrice Hannah Rice|olive_t Olive Tremaine|dcurry Daniel Curry|saltpig Farid Mansour|greenfork Lucy Marsh', '|') s,
string_to_array(s, ' ') p;
INSERT INTO auth_user (username, first_name, last_name, email, is_staff)
SELECT lower(f) || i, f, l, lower(f) || i || '@inbox.example', false FROM generate_series(1, 90) i,
  pg_temp.pick('Amy|Jonas|Tom|Sara|Pavel|Hannah|Idris|Mia|Ruth|Colin|Zoe', i % 11) f,
  pg_temp.pick('Cook|Webb|French|Lamb|Dunmore|Sato|Price|Alder|Nowak', i % 9) l;
UPDATE auth_user SET date_joined = date '2019-01-01' + id * 17;
INSERT INTO accounts_profile (user_id, location, bio) SELECT i,
  pg_temp.pick('Leeds|Naples|Mumbai|Bristol|Cork|Lyon|Toronto', i % 7),
  pg_temp.pick('Weekend cook with a small garden.|Retired teacher who loves Italian food.|Feeding three fussy children.|'
  'Former pastry chef.|Student on a budget.', i % 5) FROM generate_series(1, 104) i;
INSERT INTO accounts_follow (follower_id, followed_id) SELECT DISTINCT 1 + i % 104, f FROM generate_series(1, 400) i,
  least(1 + pg_temp.h(i, 1, 14), 1 + pg_temp.h(i, 2, 20)) f WHERE f <> 1 + i % 104 ORDER BY 1, 2;
INSERT INTO kitchen_cuisine (name) SELECT string_to_table('Italian|Indian|British|Thai|Mexican|French|Japanese|Lebanese', '|');
INSERT INTO kitchen_category (name) SELECT string_to_table('Main course|Dessert|Soup|Salad|Breakfast|Starter|Bread', '|');
INSERT INTO kitchen_tag (name) SELECT string_to_table('vegetarian|vegan|gluten-free|spicy|quick|comfort food|christmas', '|');
INSERT INTO kitchen_equipment (name) SELECT string_to_table('Wok|Slow cooker|Blender|Dutch oven|Stand mixer|Blowtorch', '|');
INSERT INTO kitchen_allergen (name) SELECT string_to_table('Gluten|Dairy|Egg|Nuts|Shellfish|Soy|Sesame', '|');
INSERT INTO kitchen_ingredient (name, calories_per_100g, allergen_id)
SELECT split_part(s, ':', 1), split_part(s, ':', 2)::int, nullif(split_part(s, ':', 3), '')::int FROM string_to_table(
'Flour:364:1|Butter:717:2|Eggs:143:3|Sugar:387|Garlic:149|Onion:40|Tomato:18|Olive oil:884|Chicken:190|Rice:130|Lemon:29|'
'Basil:23|Rosemary:131|Ginger:80|Chilli:40|Coconut milk:197|Lamb:294|Potato:77|Cream:340:2|Parmesan:431:2|Spaghetti:158:1|'
'Mushrooms:22|Prawns:99:5|Peanuts:567:4|Tofu:76:6|Chickpeas:164|Tahini:595:7|Aubergine:25|Dark chocolate:546|Apple:52|'
'Beef:250|Avocado:160|Spinach:23|Lentils:116|Saffron:310|Salmon:208|Almonds:579:4|Bacon:541|Jalapeño:29|Miso:199:6', '|') s;
-- title; author; cuisine; category; ingredients; tags; equipment; description
CREATE TEMP TABLE r AS SELECT i::int, string_to_array(s, ';') p FROM string_to_table(
'Spaghetti Carbonara;1;1;1;21,3,38,20;5,6;;The Roman way, with no cream
Mushroom Risotto;1;1;1;10,22,20,2,6;1,3;4;Stir slowly and be patient
Tiramisu;1;1;2;3,4,19,29;1;5;Coffee-soaked and better the next day
Minestrone;6;1;3;7,6,12,8,18;1,2;4;A thick bowl of whatever is in season
Rosemary Focaccia;3;1;7;1,13,8;1,2;5;Dimpled, salty and golden
Parmigiana;11;1;1;28,7,12,20;1,6;;Layered and baked until bubbling
Butter Chicken;2;2;1;9,2,7,14,5,19;3,6;2;A mild curry that children love
Lamb Rogan Josh;2;2;1;17,6,14,15,5;3,4;2;Deep red and slow to make
Tarka Dal;12;2;1;34,5,15,33;1,2,4;2;Cheap, filling and good with rice
Kheer;2;2;2;10,4,35,37;1,3;;A fragrant festival pudding
Shepherd''s Pie;10;3;1;17,18,6,13;6;4;My grandmother made this every Monday
Apple Crumble;4;3;2;30,1,2,4;1,6;;Serve hot with custard
Lemon Drizzle Cake;3;3;2;11,1,2,3,4;1;5;Sharp, sticky and easy to slice
Mince Pies;4;3;2;1,2,30,37;1,7;5;Make a double batch in December
Sourdough Loaf;3;3;7;1;1,2;4;Needs a lively starter and two days
Pad Thai;5;4;1;23,24,3,25,15;4,5;1;Street noodles in ten minutes
Green Curry;5;4;1;9,16,12,15,28;3,4;1,3;Pound the paste fresh
Tom Yum;5;4;3;23,22,15,11;4,5;;Hot, sour and clear
Guacamole;7;5;6;32,6,39,7;1,2,5;;Keep it chunky
Huevos Rancheros;7;5;5;3,7,39,32;1,4;;A late Sunday plate
Chilli con Carne;12;5;1;31,7,15,6,29;4,6;2;A square of chocolate is the secret
Crème Brûlée;8;6;2;19,3,4;1,3;6;Crack the top with a spoon
French Onion Soup;8;6;3;6,2,31;6;4;Give the onions a full hour
Beef Bourguignon;8;6;1;31,38,22,6,5;6,7;2,4;A winter stew in red wine
Ratatouille;14;6;1;28,7,5,8,12;1,2,3;4;Summer vegetables from Provence
Chocolate Mousse;10;6;2;29,3,19;1,7;5;Rich enough for small glasses
Teriyaki Salmon;9;7;1;36,14,10,4;5;1;Glossy and sweet
Miso Soup;9;7;3;40,25,22;1,2,5;;Never let it boil
Hummus;13;8;6;26,27,11,5;1,2,3;3;Smooth, with warm bread
Falafel;13;8;6;26,5,6,27;1,2;3;Crisp outside and green inside
Fattoush;13;8;4;7,11,8,6;1,2,5;;Uses up stale pitta
Warm Lentil Salad;14;6;4;34,33,11,8;1,2,3;;A packed lunch that keeps', E'\n') WITH ORDINALITY t(s, i);
INSERT INTO kitchen_recipe SELECT i, p[1], lower(replace(p[1], ' ', '-')), p[8] || '.', 15 + i * 35 % 110, 2 + i % 5,
  pg_temp.pick('easy|medium|easy|hard', i % 4), p[2]::int, p[3]::int, p[4]::int FROM r;
INSERT INTO kitchen_recipeingredient (recipe_id, ingredient_id, quantity, unit)
SELECT i, x::int, 25 + 25 * (i * x::int % 12), 'g' FROM r, string_to_table(p[5], ',') x;
INSERT INTO kitchen_recipe_tags (recipe_id, tag_id) SELECT i, x::int FROM r, string_to_table(p[6], ',') x;
INSERT INTO kitchen_recipe_equipment (recipe_id, equipment_id) SELECT i, x::int FROM r, string_to_table(p[7], ',') x;
INSERT INTO social_comment (recipe_id, user_id, body, created_at)
SELECT 1 + least(pg_temp.h(i, 3, 32), pg_temp.h(i, 4, 45)), 1 + least(pg_temp.h(i, 5, 104), pg_temp.h(i, 6, 130)),
  pg_temp.pick('Made this last night and we all loved it.|Too salty for me.|Lovely recipe, thank you!|Took longer than it says.|'
  'My husband asked for seconds.|Mine burnt on the bottom.|Easy and tasty.|Not bad at all.', pg_temp.h(i, 7, 8)) || rtrim(' ' ||
  pg_temp.pick('I added extra garlic.|It freezes well.|Is there a vegan version?|Worked in my air fryer.|'
  'Meera told me to try it.|'
  'I served it before the tiramisu.|A squeeze of lemon helps.|As good as the one I had in Naples.|Will make it for Christmas.|'
  'I swapped the butter for olive oil.|Nicer than my usual chicken dinner.', pg_temp.h(i, 8, 30))), date '2024-01-01' + i % 600
FROM generate_series(1, 1200) i;
INSERT INTO social_rating (recipe_id, user_id, stars) SELECT i, u, 5 - least(pg_temp.h(i, u, 5), pg_temp.h(u, i, 4))
FROM generate_series(1, 32) i, generate_series(1, 104) u WHERE pg_temp.h(i * 104 + u, 9, 44) > i;
INSERT INTO social_collection (name, owner_id) VALUES ('Weeknight Dinners',10),('Date Night',8),('Picnic Basket',4),
('Student Survival',12),('Sunday Lunch',3),('Party Food',7),('Freezer Friends',10);
INSERT INTO social_collection_recipes (collection_id, recipe_id)
SELECT c, i FROM generate_series(1, 7) c, generate_series(1, 32) i WHERE pg_temp.h(i, c + 10, 4) = 0;
ANALYZE;
