-- HR and payroll of a firm with offices in several countries, with run-together lower-case names; all of it is invented.
CREATE TABLE country (countrycode char(2) PRIMARY KEY, countryname varchar(40), currency char(3));
CREATE TABLE office (officeid serial PRIMARY KEY, officename varchar(40), streetaddress varchar(60), city varchar(30),
  countrycode char(2) REFERENCES country);
CREATE TABLE department (deptid serial PRIMARY KEY, deptname varchar(40), costcentre varchar(8), annualbudget int);
CREATE TABLE job (jobid serial PRIMARY KEY, jobtitle varchar(40), minsalary int, maxsalary int);
CREATE TABLE employee (empid serial PRIMARY KEY, firstname varchar(30), lastname varchar(30), workemail varchar(70),
  phonenumber varchar(16), birthdate date, hiredate date, salary int, contracttype varchar(12), jobid int REFERENCES job,
  deptid int REFERENCES department, officeid int REFERENCES office, managerid int REFERENCES employee);
CREATE TABLE jobhistory (empid int REFERENCES employee, startdate date, enddate date, jobid int REFERENCES job,
  changereason varchar(40), PRIMARY KEY (empid, startdate));
CREATE TABLE dependant (dependantid serial PRIMARY KEY, empid int REFERENCES employee, firstname varchar(30),
  lastname varchar(30), relationship varchar(10), birthdate date);
CREATE TABLE skill (skillid serial PRIMARY KEY, skillname varchar(40));
CREATE TABLE employeeskill (empid int REFERENCES employee, skillid int REFERENCES skill, skilllevel varchar(14),
  PRIMARY KEY (empid, skillid));
CREATE TABLE absencetype (absencetypeid serial PRIMARY KEY, typename varchar(30), ispaid boolean);
CREATE TABLE absence (absenceid serial PRIMARY KEY, empid int REFERENCES employee, absencetypeid int REFERENCES absencetype,
  startdate date, daystaken int, remarks text);
CREATE TABLE payslip (payslipid serial PRIMARY KEY, empid int REFERENCES employee, paydate date, grosspay numeric(9,2),
  taxwithheld numeric(9,2), netpay numeric(9,2));
CREATE TABLE benefitplan (planid serial PRIMARY KEY, planname varchar(40), provider varchar(40), monthlycost int);
CREATE TABLE benefitenrolment (empid int REFERENCES employee, planid int REFERENCES benefitplan, PRIMARY KEY (empid, planid));
CREATE TABLE trainingcourse (courseid serial PRIMARY KEY, coursetitle varchar(50), durationhours int);
CREATE TABLE courseattendance (empid int REFERENCES employee, courseid int REFERENCES trainingcourse, completiondate date,
  result varchar(8), PRIMARY KEY (empid, courseid));

INSERT INTO country VALUES ('GB','United Kingdom','GBP'),('DE','Germany','EUR'),('US','United States','USD'),
('IN','India','INR'),('BR','Brazil','BRL'),('PL','Poland','PLN'),('JO','Jordan','JOD'),('CH','Switzerland','CHF');
INSERT INTO office (officename, streetaddress, city, countrycode) VALUES ('Head Office','14 Wellington Street','Leeds','GB'),
('Riverside Works','2 Baker Lane','Preston','GB'),('Hafenkontor','Speicherweg 31','Hamburg','DE'),
('Isar Lab','Lindenallee 8','Munich','DE'),('Lone Star Campus','900 Madison Avenue','Austin','US'),
('Banyan Tower','77 Station Road','Pune','IN'),('Paulista Hub','Rua das Flores 410','São Paulo','BR'),
('Vistula Centre','Ulica Lipowa 5','Kraków','PL'),('Levant Branch','12 Cedar Street','Amman','JO'),
('Lakeside','Seeweg 3','Zürich','CH');
INSERT INTO department (deptname, costcentre, annualbudget) SELECT n, 'CC' || 100 + i * 10, 300000 + i * 370000 % 1900000
FROM unnest('{Engineering,Sales,Finance,Marketing,Human Resources,Customer Support,Legal,Research and Development,
Logistics}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO job (jobtitle, minsalary, maxsalary) SELECT n, 28000 + i * 7000 % 31000, 70000 + i * 9000 % 47000
FROM unnest('{Software Engineer,Sales Representative,Accountant,Copywriter,Recruiter,Support Agent,Solicitor,Data Scientist,
Warehouse Operative,Test Engineer,Account Manager,Payroll Clerk,Graphic Designer,Training Officer,Team Leader,Paralegal,
Lab Technician,Driver,Director,Intern}'::text[]) WITH ORDINALITY x(n,i);
INSERT INTO employee (firstname, lastname, workemail, phonenumber, birthdate, hiredate, salary, contracttype, jobid, deptid,
  officeid, managerid)
SELECT split_part(n,' ',1), split_part(n,' ',2), translate(lower(n),' üéłã''','.uela') || '@corvanta.example',
  '555-' || 2000 + i * 13, date '1963-05-02' + (i * 1777 % 11000)::int, date '2010-01-11' + (i * 613 % 4700)::int,
  CASE WHEN i <= 9 THEN 95000 ELSE 34000 END + i * 910 % 36000,
  CASE WHEN i % 13 = 0 THEN 'contractor' WHEN i % 7 = 0 THEN 'part-time' ELSE 'permanent' END,
  CASE WHEN i <= 9 THEN 19 WHEN i % 31 = 0 THEN 20 WHEN i % 4 = 0 THEN d + 9 ELSE d END, d, 1 + i * i % 53 % 10,
  CASE WHEN i > 9 THEN d WHEN i > 1 THEN 1 END
FROM unnest('{Margaret Ellwood,Tobias Krüger,Anjali Deshmukh,Austin Reed,Fiona Preston,Rafael Brandão,Layla Mansour,
Paweł Sikora,Graham Baker,Jordan Pike,Meera Kulkarni,Colin Driver,Renée Aubert,Sean O''Hara,Madison Clarke,Victor Sales,
Heidi Brunner,Kwame Boateng,Ruby Lawson,Agnieszka Wrobel}'::text[] ||
ARRAY(SELECT a || ' ' || b FROM unnest('{Alan,Bruno,Carla,Deepak,Emma,Fiona,Jonas,Karin,Lucas,Nadia,Omar,Paula,Simon}'::text[]) a,
unnest('{Almeida,Barker,Chandra,Dietrich,Foster,Gupta,Hoffmann,Khalil,Mazur,Nolan,Ortiz,Price,Vogel,Young}'::text[]) b
ORDER BY b, a)) WITH ORDINALITY x(n,i),
LATERAL (SELECT CASE WHEN i <= 9 THEN i WHEN i % 5 = 0 THEN 1 ELSE 1 + i * 7 % 9 END d) y ORDER BY i;
INSERT INTO jobhistory SELECT empid, hiredate + (k - 1) * 400, hiredate + k * 400 - 1,
CASE WHEN k = 1 AND empid % 3 = 0 THEN 20 ELSE 1 + (empid * 5 + k) % 18 END,
('{Promotion,Promotion,Restructuring,Relocation,Own request}'::text[])[1 + (empid + k) % 5]
FROM employee, generate_series(1,2) k WHERE empid < 21 OR empid % (k + 1) = 0;
INSERT INTO dependant (empid, firstname, lastname, relationship, birthdate)
SELECT empid, CASE k WHEN 1 THEN ('{Alex,Robin,Jordan,Chris,Sasha,Kim,Noor}'::text[])[1 + empid % 7]
  ELSE ('{Poppy,Arjun,Mila,Finn,Zara,Theo,Emma,Lucas,Isla}'::text[])[1 + (empid + k * 4) % 9] END, lastname,
CASE k WHEN 1 THEN 'spouse' ELSE 'child' END,
  CASE k WHEN 1 THEN birthdate + 500 ELSE date '2008-02-01' + empid * k * 97 % 5500 END
FROM employee, generate_series(1,3) k WHERE empid < 8 OR empid * 7 % 5 >= k + 1 ORDER BY 1, k;
INSERT INTO skill (skillname) SELECT unnest('{Excel,Python,SQL,Project Management,German,Negotiation,Java,Public Speaking,Spanish,
First Aid,Machine Learning,Ruby,Forklift,Polish,C++,Tax Law}'::text[]);
INSERT INTO employeeskill SELECT e, s, ('{beginner,intermediate,expert}'::text[])[1 + (e / 2 + s) % 3]
FROM generate_series(1,202) e, generate_series(1,16) s WHERE (e * 31 + s * 17 + e * s * 7) % 101 < 8 + 50 / s;
INSERT INTO absencetype (typename, ispaid) VALUES ('Annual Leave',true),('Sick Leave',true),('Parental Leave',true),
('Jury Service',true),('Bereavement',true),('Sabbatical',false);
INSERT INTO absence (empid, absencetypeid, startdate, daystaken, remarks)
SELECT 1 + (i * 59 % 202) * (3 + i % 5) / 7, t, date '2022-01-03' + i * 37 % 1400, 1 + i % 9 * t,
CASE t WHEN 2 THEN ('{Flu,Migraine,Back pain,Broken ankle,Dentist}'::text[])[i % 11]
WHEN 1 THEN ('{Wedding,Trip to Brazil,Moving house,Cover by Graham Baker,School holidays}'::text[])[i % 37] END
FROM generate_series(1,1500) i, LATERAL (SELECT CASE WHEN i % 29 = 0 THEN 3 + i % 4 WHEN i % 3 = 0 THEN 2 ELSE 1 END t) x;
INSERT INTO payslip (empid, paydate, grosspay, taxwithheld, netpay)
SELECT empid, date '2024-07-25' + m * interval '1 month', salary / 12, salary / 12 * 0.27, salary / 12 * 0.73
FROM employee, generate_series(0,11) m ORDER BY m, empid;
INSERT INTO benefitplan (planname, provider, monthlycost) VALUES ('Pension Plus','Oakmere Mutual',210),
('Health Insurance','Medivale',95),('Dental Cover','Medivale',22),('Company Car','Foster Fleet',380),
('Gym Membership','Ironleaf',35),('Cycle to Work','Spokewise',40);
INSERT INTO benefitenrolment SELECT e, p FROM generate_series(1,202) e, generate_series(1,6) p WHERE (e + 3) % (p * 2 - 1) = 0;
INSERT INTO trainingcourse (coursetitle, durationhours) VALUES ('Fire Safety',2),('Data Protection Basics',3),
('Leading a Team',16),('Advanced Excel',8),('Closing the Deal',12),('Anti-Bribery',1),('Manual Handling',4);
INSERT INTO courseattendance SELECT e, c, date '2023-01-16' + (e * 11 + c * 97) % 900,
CASE WHEN (e + c) % 11 = 0 THEN 'failed' ELSE 'passed' END
FROM generate_series(1,202) e, generate_series(1,7) c WHERE (e + c * 2) % (c + 1) = 0;
ANALYZE;
