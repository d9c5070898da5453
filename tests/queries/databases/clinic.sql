-- A veterinary practice in Rails style; all people, firms and records are invented.
CREATE TABLE branches (id serial PRIMARY KEY, name varchar NOT NULL, street varchar, town varchar, phone varchar);
CREATE TABLE vets (id serial PRIMARY KEY, first_name varchar, last_name varchar, specialty varchar, email varchar,
  branch_id int REFERENCES branches, supervisor_id int REFERENCES vets);
CREATE TABLE owners (id serial PRIMARY KEY, first_name varchar, last_name varchar, town varchar, street varchar,
  email varchar, phone varchar);
CREATE TABLE species (id serial PRIMARY KEY, name varchar NOT NULL);
CREATE TABLE breeds (id serial PRIMARY KEY, name varchar NOT NULL, species_id int NOT NULL REFERENCES species);
CREATE TABLE pets (id serial PRIMARY KEY, name varchar, owner_id int NOT NULL REFERENCES owners, breed_id int REFERENCES breeds,
  colour varchar, sex varchar, date_of_birth date, weight_kg numeric(5,2), microchip_number varchar);
CREATE TABLE visit_types (id serial PRIMARY KEY, name varchar NOT NULL, duration_minutes int);
CREATE TABLE visits (id serial PRIMARY KEY, pet_id int NOT NULL REFERENCES pets, vet_id int NOT NULL REFERENCES vets,
  visit_type_id int REFERENCES visit_types, visited_on date, notes text);
CREATE TABLE conditions (id serial PRIMARY KEY, name varchar NOT NULL, contagious boolean);
CREATE TABLE diagnoses (id serial PRIMARY KEY, visit_id int NOT NULL REFERENCES visits,
  condition_id int NOT NULL REFERENCES conditions, severity varchar);
CREATE TABLE suppliers (id serial PRIMARY KEY, name varchar NOT NULL, town varchar, phone varchar);
CREATE TABLE medications (id serial PRIMARY KEY, name varchar NOT NULL, form varchar, unit_price numeric(7,2),
  supplier_id int REFERENCES suppliers);
CREATE TABLE prescriptions (id serial PRIMARY KEY, visit_id int NOT NULL REFERENCES visits,
  medication_id int NOT NULL REFERENCES medications, quantity int, instructions text);
CREATE TABLE invoices (id serial PRIMARY KEY, number varchar UNIQUE, owner_id int NOT NULL REFERENCES owners, status varchar,
  total_cents int, due_on date);

INSERT INTO branches (name, street, town, phone) VALUES ('Riverside Surgery','4 Mill Lane','Preston','01632 960101'),
 ('Oakfield Animal Hospital','90 Station Road','Lancaster','01632 960102'),
 ('Market Cross Clinic','2 Kendal Road','Clitheroe','01632 960103');
INSERT INTO vets (first_name, last_name, specialty, branch_id, supervisor_id) VALUES ('Helen','Okafor','Surgery',2,NULL),
 ('Martin','Fairclough','General practice',1,1),('Priya','Raman','Dermatology',1,2),('Tomás','Echeverría','Cardiology',2,1),
 ('Ruth','Kendal','Exotics',3,1),('Oliver','Whitlock','Dentistry',3,5),('Ingrid','Solberg','Orthopaedics',2,1),
 ('Daniel','Hunter','General practice',1,2);
UPDATE vets SET email = lower(left(first_name,1) || translate(last_name,'í','i')) || '@ribblevets.example';
INSERT INTO owners (first_name, last_name, town, street) VALUES ('Margaret','Ashworth','Preston','12 Orchard Close'),
 ('Jack','Preston','Kendal','7 Castle Street'),('Siobhán','O''Rourke','Lancaster','31 Quay Road'),
 ('Nadia','Haddad','Clitheroe','5 Well Terrace'),('Colin','Russell','Garstang','18 Lancaster Road'),
 ('Poppy','Lindqvist','Preston','44 Mill Lane'),('Femi','Adeyemi','Morecambe','9 Marine Drive'),
 ('Anne','Lloyd-Baxter','Kendal','3 Fell View'),('Victor','Szabo','Garstang','26 Church Street'),
 ('Grace','Lancaster','Morecambe','61 Albert Road');
INSERT INTO owners (first_name, last_name, town, street)
SELECT ('{Alan,Beth,Carl,Dawn,Eric,Fiona,Gareth,Holly,Ian,Julie,Martin,Laura,Max,Helen,Owen,Rosie,Sam}'::text[])[1+i%17],
 ('{Brown,Booth,Carter,Dobson,Ellis,Fox,Green,Hunter,Iqbal,Jolly,Kaur,Lamb,Moss,Nuttall,Parr,Riley,Shaw,Tate,Ward}'
  ::text[])[1+i%19], ('{Preston,Preston,Lancaster,Preston,Clitheroe,Lancaster,Kendal,Garstang,Morecambe}'::text[])[1+i%9],
 1+i*7%90 || ' ' || ('{Mill Lane,Station Road,Church Street,Park Avenue,Lancaster Road,Holly Grove,Moor Lane}'::text[])[1+i%7]
FROM generate_series(1,230) i;
UPDATE owners SET phone = '07700 900' || 100+id,
 email = lower(translate(first_name || '.' || last_name,'á''','a')) || '@postbox.example';
INSERT INTO species (name) VALUES ('Dog'),('Cat'),('Rabbit'),('Guinea pig'),('Parrot'),('Tortoise');
INSERT INTO breeds (name, species_id) VALUES ('Labrador Retriever',1),('Domestic Shorthair',2),('Cocker Spaniel',1),
 ('Border Collie',1),('Jack Russell Terrier',1),('Siamese',2),('Maine Coon',2),('German Shepherd',1),('Beagle',1),
 ('Persian',2),('Dachshund',1),('Golden Retriever',1),('Netherland Dwarf',3),('Mini Lop',3),('Abyssinian',4),
 ('Abyssinian',2),('African Grey',5),('Hermann''s',6);
INSERT INTO pets (name, owner_id, breed_id, colour) VALUES ('Biscuit',1,1,'Yellow'),('Marmalade',1,2,'Ginger'),
 ('Captain Flint',2,17,'Grey'),('Waffles',3,9,'Tricolour'),('Thumper',4,14,'White'),('Pickle',5,5,'White'),
 ('Cleopatra',6,6,'Cream'),('Sheldon',7,18,'Brown'),('Mr Darcy',8,7,'Tabby'),('Ziggy',9,4,'Black'),('Nutmeg',10,11,'Brown');
INSERT INTO pets (name, owner_id, breed_id, colour)
SELECT ('{Bella,Max,Luna,Poppy,Charlie,Milo,Daisy,Oliver,Ginger,Rosie,Alfie,Molly,Teddy,Holly,Oscar,Willow,Jack,Coco,Bella,
  Hunter,Pepper,Shadow,Luna}'::text[])[1+i%23], 1+i*7%240, 1+(i*37%101)*(i*37%101)*18/10201,
 ('{Black,Brown,White,Black,Grey,Golden,Cream}'::text[])[1+i%7] FROM generate_series(1,409) i;
UPDATE pets SET sex = CASE WHEN name IN ('Bella','Luna','Poppy','Daisy','Rosie','Molly','Holly','Cleopatra','Nutmeg','Willow')
 THEN 'female' ELSE 'male' END, date_of_birth = date '2011-01-01' + id*97%3600, microchip_number = (985112000340000+id*17)::text,
 weight_kg = CASE WHEN breed_id > 12 THEN 1 WHEN breed_id IN (2,6,7,10) THEN 4 ELSE 9+id%20 END + id%10/10.0;
INSERT INTO visit_types (name, duration_minutes) VALUES ('Consultation',15),('Vaccination',10),('Follow-up',10),
 ('Emergency',30),('Dental',45),('Surgery',90),('Neutering',60);
INSERT INTO visits (pet_id, vet_id, visit_type_id, visited_on, notes)
SELECT 1+(i*53%421)*(i*53%421)*420/177241, ('{2,2,8,3,1,8,2,4,5,6,7,3,8}'::int[])[1+i%13],
 ('{1,1,2,1,3,2,4,1,5,6,3,2,1,7,1,2,3}'::int[])[1+i%17], date '2021-01-04' + i*3/5,
 ('{Bright and alert.,Owner reports vomiting overnight.,Limping on the left hind leg.,Scratching at both ears.,
  Off food for two days.,Drinking more than usual.,Nervous of the dog in the waiting room.,No concerns today.,
  Weight is up since the last visit.,Coughing after exercise.,Coat dull and flaky.}'::text[])[1+i%11] || ' ' ||
 ('{Recheck in two weeks.,Bloods sent to the lab.,Advised rest and a bland diet.,Discussed with Dr Okafor.,
  Owner will phone if worse.,Nails clipped.,No change to treatment.}'::text[])[1+i%7] FROM generate_series(1,2400) i;
INSERT INTO visits (pet_id, vet_id, visit_type_id, visited_on, notes) VALUES
 (1,1,4,'2024-12-14','Swallowed a sock this morning. Removed by endoscope and kept in overnight.'),
 (4,8,4,'2024-12-26','Ate a box of chocolate and a biscuit. Made sick, then given charcoal.'),
 (2,2,4,'2025-01-03','Hit by a car near Preston station. Bruised only; meloxicam for five days.'),
 (10,3,1,'2025-01-08','Stung by a wasp while playing with Pickle. Muzzle swollen.'),
 (8,5,1,'2025-03-10','Slow to wake from hibernation. Warm baths advised.');
INSERT INTO conditions (name, contagious) VALUES ('Ear infection',false),('Dental disease',false),('Obesity',false),
 ('Arthritis',false),('Flea allergy',false),('Gastroenteritis',true),('Diabetes',false),('Kennel cough',true),
 ('Heart murmur',false),('Kidney disease',false),('Conjunctivitis',true),('Hip dysplasia',false),('Ringworm',true);
INSERT INTO diagnoses (visit_id, condition_id, severity) SELECT id, 1+(id*29%97)*(id*29%97)*13/9409,
 ('{mild,mild,moderate,mild,severe}'::text[])[1+id%5] FROM visits WHERE visit_type_id NOT IN (2,7) AND id <= 2400;
INSERT INTO suppliers (name, town, phone) VALUES ('Pennadale Pharma','Leeds','01632 960201'),
 ('Brightwell Animal Health','Lancaster','01632 960202'),('Fox & Harrow Veterinary Supplies','Chester','01632 960203');
INSERT INTO medications (name, form, unit_price, supplier_id) VALUES ('Amoxicillin','tablet',0.8,1),
 ('Chlorhexidine','gel',7.5,3),('Levothyroxine','tablet',0.4,1),('Meloxicam','oral suspension',14,2),
 ('Prednisolone','tablet',0.3,1),('Metronidazole','tablet',0.9,3),('Insulin','injection',38,2),('Doxycycline','capsule',1.1,1),
 ('Pimobendan','tablet',1.4,2),('Benazepril','tablet',0.7,3),('Chloramphenicol','eye drops',9,3),('Gabapentin','capsule',0.6,2),
 ('Itraconazole','oral suspension',42,1),('Fipronil','spot-on',6,2);
INSERT INTO prescriptions (visit_id, medication_id, quantity, instructions)
SELECT visit_id, CASE n WHEN 1 THEN condition_id WHEN 2 THEN 4 ELSE 14 END, 1+id%28,
 ('{Once daily with food,Twice daily for seven days,Every morning until the next visit,Stop if vomiting occurs}'::text[])[1+id%4]
FROM diagnoses, generate_series(1,3) n
WHERE n = 1 AND condition_id <> 3 OR n = 2 AND id%6 = 0 AND condition_id <> 4 OR n = 3 AND id%19 = 0 ORDER BY id, n;
INSERT INTO invoices (number, owner_id, status, total_cents, due_on)
SELECT 'INV-' || 10000+v.id, owner_id, CASE WHEN v.id%23 = 0 THEN 'overdue' WHEN v.id%71 = 0 THEN 'refunded' ELSE 'paid' END,
 2500+visit_type_id*1800+v.id*37%2000, visited_on+30 FROM visits v JOIN pets p ON p.id = pet_id WHERE v.id%3 > 0 ORDER BY v.id;
DO $$ DECLARE t text; BEGIN
 FOR t IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' LOOP
  EXECUTE format('ALTER TABLE %I ADD created_at timestamp, ADD updated_at timestamp', t);
  EXECUTE format('UPDATE %I SET created_at = %2$L::timestamp + id * %3$L::interval,
   updated_at = %2$L::timestamp + (id+9) * %3$L::interval', t, '2021-01-04 09:00', '14 hours');
 END LOOP;
END $$;
ANALYZE;
