-- A phone operator's reporting warehouse in star style; all of it is invented.
CREATE TABLE dim_date (date_key int PRIMARY KEY, full_date date, day_name text, month_name text, calendar_year int,
  holiday_name text);
CREATE TABLE dim_geography (geography_key serial PRIMARY KEY, city text, region text);
CREATE TABLE dim_plan (plan_key serial PRIMARY KEY, plan_name text, plan_type text, monthly_fee numeric, data_allowance_gb int);
CREATE TABLE dim_device (device_key serial PRIMARY KEY, manufacturer text, model_name text, device_type text, list_price int);
CREATE TABLE dim_customer (customer_key serial PRIMARY KEY, customer_name text, segment text, email text, phone_number text,
  geography_key int REFERENCES dim_geography, plan_key int REFERENCES dim_plan);
CREATE TABLE dim_store (store_key serial PRIMARY KEY, store_name text, store_format text, opening_hours text,
  geography_key int REFERENCES dim_geography);
CREATE TABLE dim_employee (employee_key serial PRIMARY KEY, employee_name text, job_title text, department text,
  manager_key int REFERENCES dim_employee);
CREATE TABLE dim_cell_tower (tower_key serial PRIMARY KEY, tower_name text, technology text, height_m int,
  geography_key int REFERENCES dim_geography);
CREATE TABLE dim_promotion (promotion_key serial PRIMARY KEY, promotion_name text, channel text, discount_pct int);
CREATE TABLE dim_country (country_key serial PRIMARY KEY, country_name text, dialling_code text, roaming_zone text);
CREATE TABLE fact_call (call_key serial PRIMARY KEY, date_key int REFERENCES dim_date, caller_key int REFERENCES dim_customer,
  callee_key int REFERENCES dim_customer, tower_key int REFERENCES dim_cell_tower, duration_sec int, call_result text);
CREATE TABLE fact_sale (sale_key serial PRIMARY KEY, date_key int REFERENCES dim_date, customer_key int REFERENCES dim_customer,
  device_key int REFERENCES dim_device, store_key int REFERENCES dim_store, employee_key int REFERENCES dim_employee,
  promotion_key int REFERENCES dim_promotion, net_amount numeric);
CREATE TABLE fact_invoice (invoice_key serial PRIMARY KEY, invoice_number text, date_key int REFERENCES dim_date,
  customer_key int REFERENCES dim_customer, amount_due numeric, payment_status text);
CREATE TABLE fact_roaming (roaming_key serial PRIMARY KEY, date_key int REFERENCES dim_date,
  customer_key int REFERENCES dim_customer, country_key int REFERENCES dim_country, data_mb int, charge numeric);
CREATE TABLE fact_support_ticket (ticket_key serial PRIMARY KEY, date_key int REFERENCES dim_date,
  customer_key int REFERENCES dim_customer, employee_key int REFERENCES dim_employee, category text, status text, summary text);
CREATE TABLE fact_outage (outage_key serial PRIMARY KEY, date_key int REFERENCES dim_date,
  tower_key int REFERENCES dim_cell_tower, cause text, minutes_down int);
-- A skewed pick from 1..n for row i; s is a salt.
CREATE FUNCTION pg_temp.k(i int, s int, n int) RETURNS int LANGUAGE sql AS
  $$SELECT 1 + floor(n * ((('x' || left(md5(i || ':' || s), 6))::bit(24)::int / 16777216.0::float) ^ 1.7))::int$$;
CREATE FUNCTION pg_temp.w(i int, s int, l text) RETURNS text LANGUAGE sql AS
  $$SELECT split_part(l, '|', pg_temp.k(i, s, cardinality(string_to_array(l, '|'))))$$;
INSERT INTO dim_date SELECT i, d, to_char(d, 'FMDay'), to_char(d, 'FMMonth'), extract(year FROM d),
  CASE to_char(d, 'MMDD') WHEN '0101' THEN 'New Year' WHEN '0501' THEN 'May Day' WHEN '1225' THEN 'Christmas Day' END
  FROM generate_series(1, 731) i, LATERAL (SELECT date '2022-12-31' + i d) x;
INSERT INTO dim_geography (city, region) VALUES ('Ashford','Midlands'),('Port Ellery','South Coast'),('Preston','Northern'),
  ('Kelmouth','South Coast'),('Dunmore','Highlands'),('Milton','Midlands'),('Harwick','Northern'),('Glenarry','Highlands'),
  ('St Orrin','Islands'),('Tolbridge','Midlands');
INSERT INTO dim_plan (plan_name, plan_type, monthly_fee, data_allowance_gb) VALUES ('Everyday Basic','postpaid',12,5),
  ('Unlimited Max','postpaid',45,999),('Family Share','postpaid',60,120),('Pay As You Go','prepaid',0,1),
  ('Student Saver','prepaid',9,20),('Business Pro','postpaid',55,200),('Traveller','postpaid',38,50),
  ('Home Fibre','broadband',35,999),('Silver Talk','prepaid',7,2);
INSERT INTO dim_device (manufacturer, model_name, device_type, list_price) VALUES ('Norvik','Aurora 12','smartphone',799),
  ('Kestrel','Swift Pro','smartphone',649),('Norvik','Aurora Mini','smartphone',499),('Tanaro','Pebble','smartphone',199),
  ('Kestrel','Slate Max','tablet',579),('Halden','HomeHub','router',129),('Tanaro','Canvas','tablet',299),
  ('Norvik','Pulse','smartwatch',249),('Halden','Go-Fi','router',79),('Tanaro','Classic Flip','feature phone',49);
INSERT INTO dim_customer (customer_name, segment, geography_key, plan_key) VALUES ('Nadia Rahman','consumer',1,2),
  ('Oliver Preston','consumer',2,3),('April Donnelly','consumer',4,1),('Marcus Webb','consumer',3,7),
  ('Brightwater Logistics','enterprise',2,6),('Zoë Lindqvist','student',5,5),('Jordan Pike','consumer',6,4),
  ('Ashford Dental Clinic','small business',1,6),('Siobhan O''Keefe','consumer',7,2),('Hugo Ferreira','consumer',3,8),
  ('Milton Graves','senior',8,9),('Copper Kettle Bakery','small business',4,6);
INSERT INTO dim_customer (customer_name, segment, geography_key, plan_key) SELECT f || ' ' || l,
  pg_temp.w(i, 1, 'consumer|student|senior'), pg_temp.k(i, 2, 10), pg_temp.k(i, 3, 9)
  FROM unnest(string_to_array('Amy Ben Carla Dev Elena Felix Grace Hassan Iris June Kofi Lena Max Nadia Oliver', ' '))
  WITH ORDINALITY a(f, x), unnest(string_to_array('Abbott Baker Chen Dunmore Evans Frost Gupta Hill Ito Price Storm Webb', ' '))
  WITH ORDINALITY b(l, y), LATERAL (SELECT (x * 20 + y)::int i) z ORDER BY i;
UPDATE dim_customer SET phone_number = '07700900' || (100 + customer_key),
  email = lower(translate(customer_name, ' ë''', '.e')) || '@postbox.example';
INSERT INTO dim_store (store_name, store_format, opening_hours, geography_key) VALUES ('Market Square','flagship','9-20',1),
  ('Harbour Mall','standard','10-21',2),('Station Road','kiosk','7-19',3),('Riverside','standard','9-18',1),
  ('Old Town','standard','9-17',4),('Airport Terminal','kiosk','5-23',2),('Castle Arcade','franchise','9-17',5);
INSERT INTO dim_employee (employee_name, job_title, department, manager_key) VALUES
  ('Ruth Calloway','Director','Management',NULL),('Imran Sethi','Sales Manager','Retail',1),
  ('Paula Novak','Team Leader','Customer Care',1),('Tessa Marlow','Sales Advisor','Retail',2),
  ('Liam Ashford','Sales Advisor','Retail',2),('Chloe Baker','Sales Advisor','Retail',2),('Yusuf Demir','Trainee','Retail',2),
  ('Gareth Boyle','Support Agent','Customer Care',3),('Mina Okafor','Support Agent','Customer Care',3),
  ('Stefan Hill','Technician','Customer Care',3);
INSERT INTO dim_cell_tower (tower_name, technology, height_m, geography_key) VALUES ('Beacon Hill','5G',45,1),
  ('Harbour Light','5G',30,2),('Gasworks Lane','4G',25,3),('Raven Crag','4G',60,5),('Ashford Central','5G',35,1),
  ('Sandy Point','4G',28,4),('Mill Farm','3G',22,6),('Priory Wood','4G',33,7),('Eagle Ridge','3G',55,8),
  ('North Pier','4G',20,9),('University Roof','5G',18,10),('Preston Stadium','5G',40,3);
INSERT INTO dim_promotion (promotion_name, channel, discount_pct) VALUES ('Black Friday','online',30),
  ('Back to School','email',15),('Summer Splash','radio',10),('Refer a Friend','SMS',20),('Spring Upgrade','television',12);
INSERT INTO dim_country (country_name, dialling_code, roaming_zone) VALUES ('Spain','+34','Europe'),('France','+33','Europe'),
  ('United States','+1','Americas'),('Portugal','+351','Europe'),('Japan','+81','Asia'),('Jordan','+962','Middle East'),
  ('Brazil','+55','Americas'),('Thailand','+66','Asia'),('Morocco','+212','Africa');
INSERT INTO fact_call SELECT i, 1 + i * 37 % 731, a, CASE WHEN a = b THEN a % 192 + 1 ELSE b END, pg_temp.k(i, 6, 12),
  pg_temp.k(i, 7, 1800), pg_temp.w(i, 8, 'completed|completed|missed|voicemail|dropped')
  FROM generate_series(1, 4000) i, pg_temp.k(i, 4, 192) a, pg_temp.k(i, 5, 192) b;
INSERT INTO fact_sale SELECT i, 1 + i * 53 % 731, pg_temp.k(i, 9, 192), device_key, pg_temp.k(i, 11, 7), 3 + pg_temp.k(i, 12, 4),
  promotion_key, list_price * (100 - coalesce(discount_pct, 0)) / 100
  FROM generate_series(1, 700) i JOIN dim_device ON device_key = pg_temp.k(i, 10, 10)
  LEFT JOIN dim_promotion ON i % 3 = 0 AND promotion_key = pg_temp.k(i, 13, 5);
INSERT INTO fact_invoice SELECT i, 'INV-' || (40000 + i), 1 + i * 61 % 731, 1 + i % 192, 8 + pg_temp.k(i, 14, 90),
  pg_temp.w(i, 15, 'paid|paid|paid|pending|overdue|disputed') FROM generate_series(1, 1500) i;
INSERT INTO fact_roaming SELECT i, 1 + i * 29 % 731, pg_temp.k(i, 16, 120), pg_temp.k(i, 17, 9), m, round(m * 0.02, 2)
  FROM generate_series(1, 500) i, pg_temp.k(i, 18, 3000) m;
INSERT INTO fact_support_ticket SELECT i, 1 + i * 43 % 731, pg_temp.k(i, 19, 192), 7 + pg_temp.k(i, 20, 3), split_part(t, ':', 1),
  pg_temp.w(i, 21, 'closed|closed|open|escalated'), split_part(t, ':', 2) FROM generate_series(1, 400) i, pg_temp.w(i, 22,
  'billing:Charged twice this month|coverage:No signal indoors|hardware:Cracked screen|account:Lost SIM card|'
  'billing:Roaming charge after a trip to Spain|coverage:Calls dropped near Beacon Hill|hardware:Aurora battery drains fast|'
  'account:Wants to move to Family Share|hardware:Router keeps restarting|billing:Black Friday discount not applied') t;
INSERT INTO fact_outage SELECT i, 1 + i * 71 % 731, pg_temp.k(i, 23, 12),
  pg_temp.w(i, 24, 'power failure|storm damage|planned maintenance|fibre cut|software fault|vandalism'), pg_temp.k(i, 25, 600)
  FROM generate_series(1, 120) i;
ANALYZE;
