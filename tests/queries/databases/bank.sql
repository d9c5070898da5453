-- A retail bank with tbl_ tables and columns prefixed by their table's initials; all of it is invented.
CREATE TABLE tbl_branch (b_id serial PRIMARY KEY, b_name text, b_city text, b_address text, b_sort_code text, b_phone text);
CREATE TABLE tbl_employee (e_id serial PRIMARY KEY, e_name text, e_position text, e_salary int,
  e_branch_id int REFERENCES tbl_branch, e_supervisor_id int REFERENCES tbl_employee);
CREATE TABLE tbl_client (c_id serial PRIMARY KEY, c_name text, c_city text, c_occupation text, c_email text, c_phone text,
  c_birth_date date, c_credit_score int, c_advisor_id int REFERENCES tbl_employee);
CREATE TABLE tbl_account_type (at_id serial PRIMARY KEY, at_name text, at_interest_rate numeric, at_monthly_fee numeric);
CREATE TABLE tbl_currency (cu_code text PRIMARY KEY, cu_name text, cu_exchange_rate numeric);
CREATE TABLE tbl_account (a_id serial PRIMARY KEY, a_number text, a_client_id int REFERENCES tbl_client,
  a_branch_id int REFERENCES tbl_branch, a_type_id int REFERENCES tbl_account_type, a_currency text REFERENCES tbl_currency,
  a_balance numeric, a_status text, a_opened date);
CREATE TABLE tbl_card (ca_id serial PRIMARY KEY, ca_account_id int REFERENCES tbl_account, ca_kind text, ca_tier text,
  ca_status text, ca_limit int, ca_expiry date);
CREATE TABLE tbl_merchant (m_id serial PRIMARY KEY, m_name text, m_category text, m_city text);
CREATE TABLE tbl_card_payment (cp_id serial PRIMARY KEY, cp_card_id int REFERENCES tbl_card,
  cp_merchant_id int REFERENCES tbl_merchant, cp_amount numeric, cp_date date, cp_result text);
CREATE TABLE tbl_transfer (t_id serial PRIMARY KEY, t_from_account int REFERENCES tbl_account,
  t_to_account int REFERENCES tbl_account, t_amount numeric, t_date date, t_reference text);
CREATE TABLE tbl_loan (l_id serial PRIMARY KEY, l_number text, l_client_id int REFERENCES tbl_client,
  l_branch_id int REFERENCES tbl_branch, l_purpose text, l_principal int, l_rate numeric, l_status text);
CREATE TABLE tbl_loan_repayment (lr_id serial PRIMARY KEY, lr_loan_id int REFERENCES tbl_loan, lr_due_date date,
  lr_amount numeric, lr_status text);
CREATE TABLE tbl_atm (atm_id serial PRIMARY KEY, atm_location text, atm_state text, atm_branch_id int REFERENCES tbl_branch);
CREATE TABLE tbl_complaint (co_id serial PRIMARY KEY, co_client_id int REFERENCES tbl_client,
  co_handler_id int REFERENCES tbl_employee, co_date date, co_text text, co_status text);
-- A skewed pick from 1..n for row i; s is a salt.
CREATE FUNCTION pg_temp.k(i int, s int, n int) RETURNS int LANGUAGE sql AS
  $$SELECT 1 + floor(n * ((('x' || left(md5(i || ':' || s), 6))::bit(24)::int / 16777216.0::float) ^ 1.7))::int$$;
CREATE FUNCTION pg_temp.w(i int, s int, l text) RETURNS text LANGUAGE sql AS
  $$SELECT split_part(l, '|', pg_temp.k(i, s, cardinality(string_to_array(l, '|'))))$$;
INSERT INTO tbl_branch (b_name, b_city, b_address, b_sort_code, b_phone) VALUES
  ('Corn Exchange','Lancaster','1 Exchange Street','71-10-04','01632 960101'),
  ('Quayside','Weymere','18 Dock Road','71-22-15','01632 960102'),
  ('Abbey Gate','Thornbury','4 Abbey Lane','71-31-26','01632 960103'),
  ('University Park','Lancaster','77 College Avenue','71-10-37','01632 960104'),
  ('Victoria Cross','Oxmoor','230 Victoria Road','71-45-48','01632 960105'),
  ('Millfield','Bexley','9 Baker Street','71-56-59','01632 960106');
INSERT INTO tbl_employee (e_name, e_position, e_salary, e_branch_id, e_supervisor_id) VALUES
  ('Diane Whitlock','regional director',98000,1,NULL),('Samuel Adeyemi','manager',64000,1,1),('Petra Kovac','manager',61000,2,1),
  ('Colin Bexley','manager',60000,3,1),('Anita Desai','advisor',42000,1,2),('George Tull','advisor',41000,2,3),
  ('Lucy Banks','advisor',43000,3,4),('Martin Roe','advisor',39000,4,2),('Hana Sato','loan officer',47000,5,1),
  ('Kevin Doyle','teller',26000,1,2),('Bea Fontaine','teller',25500,2,3),('Omar Haddad','teller',27000,6,4),
  ('Ingrid Moss','auditor',52000,1,1),('Neil Carver','teller',25000,2,3);
INSERT INTO tbl_client (c_name, c_city, c_occupation) VALUES ('Eleanor Voss','Lancaster','architect'),
  ('James Thornbury','Weymere','dentist'),('Priya Nair','Oxmoor','pharmacist'),('Victoria Gold','Bexley','musician'),
  ('Walter Finch','Thornbury','retired'),('René Dubois','Lancaster','chef'),('Sofia Marchetti','Weymere','teacher'),
  ('Connor McAllister','Oxmoor','electrician'),('Penny Oxmoor','Bexley','student'),('Tariq Mansour','Weymere','pilot');
INSERT INTO tbl_client (c_name, c_city, c_occupation) SELECT f || ' ' || l,
  pg_temp.w(i, 1, 'Lancaster|Weymere|Thornbury|Oxmoor|Bexley|Little Haddon'),
  pg_temp.w(i, 2, 'teacher|retired|nurse|student|driver|baker|plumber|dentist|farmer')
  FROM unnest(string_to_array('Adam Bella Carl Dora Emil Frank Gina Henry Isla James Karin Leo Mona Sofia', ' '))
  WITH ORDINALITY a(f, x), unnest(string_to_array('Archer Baker Cash Doyle Engel Finch Grant Holt Ivanov Young', ' '))
  WITH ORDINALITY b(l, y), LATERAL (SELECT (x * 20 + y)::int i) z ORDER BY i;
UPDATE tbl_client SET c_email = lower(translate(c_name, ' é', '.e')) || '@mailbox.example', c_phone = '07700900' || (300 + c_id),
  c_birth_date = date '1948-01-01' + c_id * 3571 % 20000, c_credit_score = 850 - pg_temp.k(c_id, 3, 400),
  c_advisor_id = 4 + pg_temp.k(c_id, 4, 4);
INSERT INTO tbl_account_type (at_name, at_interest_rate, at_monthly_fee) VALUES ('Current',0.1,0),('Savings',2.8,0),
  ('Business',0.4,9),('Fixed Deposit',4.3,0),('Student',0.5,0),('Premier Gold',1.5,18);
INSERT INTO tbl_currency VALUES ('GBP','Pound Sterling',1),('EUR','Euro',1.17),('USD','US Dollar',1.27),
  ('CHF','Swiss Franc',1.12),('JPY','Japanese Yen',190);
INSERT INTO tbl_account SELECT i, (50310000 + i * 137)::text, 1 + (i - 1) % 150, pg_temp.k(i, 5, 6),
  CASE WHEN i <= 150 THEN 1 WHEN i <= 160 THEN 2 ELSE 1 + pg_temp.k(i, 6, 5) END, pg_temp.w(i, 7, 'GBP|GBP|GBP|EUR|USD|CHF|JPY'),
  pg_temp.k(i, 8, 60000) - 400, pg_temp.w(i, 9, 'active|active|active|active|dormant|closed|frozen'),
  date '2010-01-01' + i * 97 % 4700 FROM generate_series(1, 320) i;
INSERT INTO tbl_card SELECT i, 1 + (i - 1) % 200, pg_temp.w(i, 10, 'debit|credit|prepaid'),
  pg_temp.w(i, 11, 'classic|gold|platinum'), pg_temp.w(i, 12, 'active|active|active|expired|blocked|stolen'),
  500 * pg_temp.k(i, 13, 20), date '2024-06-30' + i * 31 % 1500 FROM generate_series(1, 260) i;
INSERT INTO tbl_merchant (m_name, m_category, m_city) VALUES ('Freshway Market','groceries','Lancaster'),
  ('Blue Heron Cafe','restaurant','Weymere'),('Voltline Fuel','petrol','Oxmoor'),('Finch & Holt Books','books','Thornbury'),
  ('Skylark Airways','travel','Lancaster'),('Luigi''s Trattoria','restaurant','Bexley'),('Medwell','pharmacy','Oxmoor'),
  ('Hotel Victoria','hotel','Weymere'),('Pixel Planet','electronics','Lancaster'),('Corner Basket','groceries','Bexley'),
  ('Ironworks Gym','fitness','Thornbury'),('Gold Leaf Jewellers','jewellery','Oxmoor');
INSERT INTO tbl_card_payment SELECT i, pg_temp.k(i, 14, 260), pg_temp.k(i, 15, 12), round(pg_temp.k(i, 16, 30000) / 100.0, 2),
  date '2023-01-01' + i * 17 % 540, pg_temp.w(i, 17, 'approved|approved|approved|approved|declined|refunded')
  FROM generate_series(1, 3000) i;
INSERT INTO tbl_transfer SELECT i, a, CASE WHEN a = b THEN a + 1 ELSE b END, 5 * pg_temp.k(i, 20, 600),
  date '2023-01-01' + i * 23 % 540, pg_temp.w(i, 21, 'rent|salary|invoice settled|birthday gift|holiday savings|school fees|'
  'car repair|loan from Walter|wedding present|dinner at Blue Heron|charity donation')
  FROM generate_series(1, 1800) i, pg_temp.k(i, 18, 319) a, pg_temp.k(i, 19, 320) b;
INSERT INTO tbl_loan SELECT i, 'LN-' || (7000 + i), CASE WHEN i <= 10 THEN i ELSE pg_temp.k(i, 22, 150) END, pg_temp.k(i, 23, 6),
  pg_temp.w(i, 24, 'mortgage|car|home improvement|business|education|wedding'), 2000 * pg_temp.k(i, 25, 100), 3 + i % 9 * 0.5,
  pg_temp.w(i, 26, 'active|active|repaid|arrears|defaulted') FROM generate_series(1, 110) i;
INSERT INTO tbl_loan_repayment SELECT i, l_id, date '2023-01-05' + (i - 1) / 110 * 30, l_principal / 100,
  pg_temp.w(i, 27, 'paid|paid|paid|paid|late|missed') FROM generate_series(1, 1100) i JOIN tbl_loan ON l_id = 1 + i % 110;
INSERT INTO tbl_atm (atm_location, atm_state, atm_branch_id) VALUES ('Railway Station','working',1),('Front Lobby','working',1),
  ('Ferry Terminal','out of service',2),('Fish Market','working',2),('General Hospital','working',3),
  ('Student Union','out of service',4),('Shopping Centre','working',5),('Bus Depot','working',6);
INSERT INTO tbl_complaint SELECT i, pg_temp.k(i, 28, 150), 1 + pg_temp.k(i, 29, 8), date '2023-01-01' + i * 41 % 540,
  pg_temp.w(i, 30, 'Unexpected overdraft fee|Mobile app will not log in|Long queue at Quayside|ATM kept my card|'
  'Charged twice by Skylark Airways|Mortgage statement never arrived|Suspected fraud on my savings|Kevin Doyle was rude'),
  pg_temp.w(i, 31, 'resolved|open|escalated') FROM generate_series(1, 90) i;
ANALYZE;
