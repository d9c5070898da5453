-- A hotel chain's booking system in the style of a Prisma migration; all of it is invented.
CREATE TYPE "ReservationStatus" AS ENUM ('CONFIRMED','CHECKED_OUT','CANCELLED','NO_SHOW');
CREATE TYPE "LoyaltyTier" AS ENUM ('BRONZE','SILVER','GOLD','PLATINUM');
CREATE TYPE "Role" AS ENUM ('MANAGER','RECEPTIONIST','HOUSEKEEPER','CHEF','CONCIERGE');
CREATE TYPE "PaymentMethod" AS ENUM ('CREDIT_CARD','CASH','BANK_TRANSFER','VOUCHER');
CREATE TABLE "Hotel" (id uuid PRIMARY KEY, name text, city text, country text, stars int, "phoneNumber" text, description text);
CREATE TABLE "Amenity" (id uuid PRIMARY KEY, name text UNIQUE);
CREATE TABLE "_AmenityToHotel" ("A" uuid REFERENCES "Amenity", "B" uuid REFERENCES "Hotel", UNIQUE ("A","B"));
CREATE TABLE "RoomType" (id uuid PRIMARY KEY, name text, "maxOccupancy" int, "basePrice" numeric(8,2));
CREATE TABLE "Room" (id uuid PRIMARY KEY, number text, floor int, "hotelId" uuid REFERENCES "Hotel",
  "roomTypeId" uuid REFERENCES "RoomType");
CREATE TABLE "Company" (id uuid PRIMARY KEY, name text, "vatNumber" text);
CREATE TABLE "Guest" (id uuid PRIMARY KEY, "firstName" text, "lastName" text, email text, city text,
  "loyaltyTier" "LoyaltyTier", "companyId" uuid REFERENCES "Company", "createdAt" timestamp(3));
CREATE TABLE "Employee" (id uuid PRIMARY KEY, "fullName" text, role "Role", "hotelId" uuid REFERENCES "Hotel",
  "supervisorId" uuid REFERENCES "Employee", "hiredAt" timestamp(3));
CREATE TABLE "Reservation" (id uuid PRIMARY KEY, "confirmationCode" text, "guestId" uuid REFERENCES "Guest",
  "roomId" uuid REFERENCES "Room", "checkIn" date, "checkOut" date, status "ReservationStatus", "specialRequests" text,
  "createdAt" timestamp(3));
CREATE TABLE "Extra" (id uuid PRIMARY KEY, name text, price numeric(8,2));
CREATE TABLE "_ExtraToReservation" ("A" uuid REFERENCES "Extra", "B" uuid REFERENCES "Reservation", UNIQUE ("A","B"));
CREATE TABLE "Payment" (id uuid PRIMARY KEY, "reservationId" uuid REFERENCES "Reservation", amount numeric(8,2),
  method "PaymentMethod", "createdAt" timestamp(3));
CREATE TABLE "Review" (id uuid PRIMARY KEY, "hotelId" uuid REFERENCES "Hotel", "authorId" uuid REFERENCES "Guest", rating int,
  comment text, "createdAt" timestamp(3));
CREATE TABLE "MaintenanceTicket" (id uuid PRIMARY KEY, "roomId" uuid REFERENCES "Room", "assigneeId" uuid REFERENCES "Employee",
  title text, "isResolved" boolean, "createdAt" timestamp(3));

CREATE FUNCTION pg_temp.u(t text, i bigint) RETURNS uuid LANGUAGE sql AS 'SELECT md5(t || i)::uuid';
INSERT INTO "Hotel" SELECT pg_temp.u('h',i), n, c, k, s, '555-01' || 10 + i * 7, d FROM (VALUES
(1,'The Marlowe','London','United Kingdom',5,'Townhouse near Victoria station'),
(2,'Palazzo Verdini','Florence','Italy',5,'Frescoed palace with a garden'),
(3,'Casa Azulejo','Lisbon','Portugal',4,'Tiled mansion above the river'),
(4,'Hôtel Belle Étoile','Paris','France',4,'Quiet courtyard on the Left Bank'),
(5,'Harbour Lights','Sydney','Australia',4,'Converted wool store on the quay'),
(6,'Alpenrose Lodge','Innsbruck','Austria',3,'Chalet beside the ski lifts'),
(7,'Seagrass Resort','Faro','Portugal',4,'Family resort on the beach, three hours from Lisbon'),
(8,'Inn on the Green','York','United Kingdom',3,'Coaching inn by the city walls'),
(9,'Kingfisher House','London','United Kingdom',3,'Business hotel by the airport'),
(10,'Villa Limone','Sorrento','Italy',4,'Clifftop terraces and lemon groves')) v(i,n,c,k,s,d);
INSERT INTO "Amenity" SELECT pg_temp.u('a',i), n FROM unnest('{Free Wi-Fi,Swimming Pool,Spa,Gym,Parking,Rooftop Bar,Sauna,
Pet Friendly,Restaurant,Tennis Court}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO "_AmenityToHotel" SELECT pg_temp.u('a',a), pg_temp.u('h',h) FROM generate_series(1,10) a, generate_series(1,10) h
WHERE a = 1 OR (a * h + a * 3 + h * 5) % 7 < 4;
INSERT INTO "RoomType" SELECT pg_temp.u('t',i), n, 1 + i / 2, 50 + i * i * 14 FROM unnest('{Single,Standard Double,Twin,
Deluxe King,Family Room,Junior Suite,Penthouse}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO "Room" SELECT pg_temp.u('r',i), (101 + i / 60 * 100 + i / 10 % 6)::text, 1 + i / 60, pg_temp.u('h',1 + i % 10),
pg_temp.u('t',CASE WHEN i BETWEEN 230 AND 233 THEN 7 ELSE 1 + (i / 10 + i % 10 / 3) % 6 END) FROM generate_series(0,239) i;
INSERT INTO "Company" SELECT pg_temp.u('c',i), n, 'GB' || 410000000 + i * 73219 FROM unnest('{Brightwell Logistics,Norvane Pharma,
Ashby & Cole,Tidewater Films,Quillon Software,Marlowe Insurance}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO "Guest" SELECT pg_temp.u('g',i), split_part(n,' ',1), split_part(n,' ',2),
translate(lower(n),' éüø''','.euo') || '@postbox.example',
('{London,Manchester,Berlin,Madrid,Paris,Dublin,Toronto,York,Oslo,Milan,Chicago}'::text[])[1 + i * i % 29 % 11],
(enum_range(NULL::"LoyaltyTier"))[1 + (i % 3 = 0)::int + (i % 4 = 0)::int + (i % 6 = 0)::int],
CASE WHEN i % 5 = 2 THEN pg_temp.u('c',1 + i % 6) END, timestamp '2021-01-04 09:30' + i * interval '31 hours'
FROM unnest('{Florence Whitaker,Daniel York,Amara Nwosu,Jürgen Falkner,Sydney Prescott,Hannah Gold,Rajiv Malhotra,
Chloé Marchand,
Peter Marlowe,Yuki Tanabe,Victoria Ashby,Liam O''Donnell,Beatriz Salgado,Søren Kjeldsen,Olivia Green,Marcus Hale}'::text[] ||
ARRAY(SELECT a || ' ' || b FROM unnest('{Adam,Anna,Carlos,Daniel,Elena,Grace,Hannah,Ivan,Julia,Leo,Maya,Noah,Sofia}'::text[]) a,
unnest('{Abbott,Becker,Conti,Dunne,Eriksen,Fischer,Garrido,Hughes,Ito,Kowal,Lambert,Moreau,Novak,Poole,Reyes}'::text[]) b
ORDER BY b, a)) WITH ORDINALITY x(n,i);
INSERT INTO "Employee" SELECT pg_temp.u('e',i), n,
(enum_range(NULL::"Role"))[CASE WHEN i <= 10 THEN 1 ELSE 2 + (i - 11) / 10 % 4 END], pg_temp.u('h',1 + (i - 1) % 10),
CASE WHEN i > 10 THEN pg_temp.u('e',1 + (i - 1) % 10) END, timestamp '2014-02-03' + i * 53 * interval '1 day'
FROM unnest('{Eleanor Pryce,Matteo Bellandi,Inês Tavares,Luc Garnier,Bronwyn Tate,Katrin Moser,Rui Pacheco,Gordon Cook,
Samira Haddad,Paola Esposito,Tom Lisle,Giulia Ferrante,Nuno Brito,Camille Paris}'::text[] ||
ARRAY(SELECT a || ' ' || b FROM unnest('{Aiden,Bianca,Elena,Farid,Marta,Owen,Rosa,Stefan}'::text[]) a,
unnest('{Barros,Doyle,Keller,Lombardi,Petit,Walsh,Zielinski}'::text[]) b ORDER BY b, a)) WITH ORDINALITY x(n,i);
INSERT INTO "Reservation" SELECT pg_temp.u('b',i), 'RX' || 40000 + i * 17, pg_temp.u('g',1 + (i * 37 % 211) * (i % 13 + 1) / 13),
pg_temp.u('r',(i * 53 % 241) * (i % 7 + 4) / 10 % 240), d, d + 1 + i % 6,
(enum_range(NULL::"ReservationStatus"))[CASE WHEN i % 11 = 0 THEN 3 WHEN i % 47 = 0 THEN 4
  WHEN d > '2025-09-01' THEN 1 ELSE 2 END],
('{Cot for a baby,Gluten free meals,Honeymoon,Quiet room away from the lift,Wheelchair access,Sea view if possible,
Arriving late from Paris,Feather allergy}'::text[])[i % 43], d - i % 60 FROM generate_series(1,2000) i,
LATERAL (SELECT date '2022-03-01' + i * 29 % 1380 d) x;
INSERT INTO "Extra" SELECT pg_temp.u('x',i), n, 10 + i * 9 FROM unnest('{Breakfast,Airport Transfer,Late Checkout,Champagne,
Massage,Bike Hire}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO "_ExtraToReservation" SELECT pg_temp.u('x',x), pg_temp.u('b',i) FROM generate_series(1,6) x, generate_series(1,2000) i
WHERE (i + x) % (x * x + 2) = 0;
INSERT INTO "Payment" SELECT md5(id::text)::uuid, id, ("checkOut" - "checkIn") * (90 + n % 17 * 12),
(enum_range(NULL::"PaymentMethod"))[CASE WHEN n % 10 < 7 THEN 1 ELSE n % 10 - 5 END], "checkOut"
FROM "Reservation", LATERAL (SELECT substr("confirmationCode",3)::int n) x WHERE status = 'CHECKED_OUT';
INSERT INTO "Review" SELECT pg_temp.u('v',n), "hotelId", "guestId", ('{5,2,4,5,1,4,3,5,2,4,3}'::int[])[1 + n / 5 % 11],
('{Wonderful breakfast and friendly staff,Noisy street and thin walls,Lovely view from the balcony,Spotless and comfortable,
Found bed bugs and left early,Great location for sightseeing,The pool was cold,Perfect for our anniversary,
Rude receptionist and a slow lift,Nearly as good as The Marlowe,Parking was expensive}'::text[])[1 + n / 5 % 11], "checkOut" + 2
FROM "Reservation" b JOIN "Room" r ON r.id = "roomId", LATERAL (SELECT (substr("confirmationCode",3)::int - 40000) / 17 n) x
WHERE status = 'CHECKED_OUT' AND n % 5 = 0;
INSERT INTO "MaintenanceTicket" SELECT pg_temp.u('m',i), pg_temp.u('r',i * 7 % 240), pg_temp.u('e',11 + i * 7 % 10 + i % 3 * 10),
('{Leaking shower,Broken air conditioning,Door lock jammed,Wi-Fi keeps dropping,Stained carpet,Radiator cold,
Smoke alarm beeping}'::text[])[1 + i * i % 19 % 7], i % 9 > 0, timestamp '2023-01-02 08:00' + i * interval '131 hours'
FROM generate_series(1,180) i;
ANALYZE;
