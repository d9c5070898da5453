-- campus: an invented university. Deterministic; load into an empty database.
BEGIN;
CREATE FUNCTION pg_temp.h(s text, n int) RETURNS int LANGUAGE sql IMMUTABLE AS $$ SELECT ('x'||substr(md5(s),1,7))::bit(28)::int % n $$;
CREATE FUNCTION pg_temp.nth(l text, i int) RETURNS text LANGUAGE sql IMMUTABLE AS $$ SELECT a[1+i%cardinality(a)] FROM string_to_array(l,'|') a $$;
CREATE TABLE building (building_id int PRIMARY KEY, name text NOT NULL, street_address text, year_built int);
CREATE TABLE room (room_id int PRIMARY KEY, building_id int NOT NULL REFERENCES building, room_number text NOT NULL, room_type text, capacity int);
CREATE TABLE department (department_id int PRIMARY KEY, code text UNIQUE, name text NOT NULL, building_id int REFERENCES building, chair_id int, phone text, budget numeric(12,2));
CREATE TABLE instructor (instructor_id int PRIMARY KEY, first_name text, last_name text, email text, academic_rank text, department_id int REFERENCES department, office_room_id int REFERENCES room, hire_date date, salary numeric(9,2));
CREATE TABLE programme (programme_id int PRIMARY KEY, name text NOT NULL, degree text, department_id int REFERENCES department, tuition_fee numeric(8,2));
CREATE TABLE student (student_id int PRIMARY KEY, student_number text UNIQUE, first_name text, last_name text, email text, date_of_birth date, home_city text, programme_id int REFERENCES programme, entry_year int);
CREATE TABLE advisor (student_id int REFERENCES student, instructor_id int REFERENCES instructor, assigned_on date, PRIMARY KEY (student_id, instructor_id));
CREATE TABLE course (course_id int PRIMARY KEY, code text UNIQUE, title text NOT NULL, description text, credits int, department_id int REFERENCES department);
CREATE TABLE prerequisite (course_id int REFERENCES course, required_course_id int REFERENCES course, PRIMARY KEY (course_id, required_course_id));
CREATE TABLE term (term_id int PRIMARY KEY, name text NOT NULL, start_date date, end_date date);
CREATE TABLE section (section_id int PRIMARY KEY, course_id int NOT NULL REFERENCES course, term_id int NOT NULL REFERENCES term, instructor_id int REFERENCES instructor, room_id int REFERENCES room, weekday text, start_time time, seats int);
CREATE TABLE grade (grade_id int PRIMARY KEY, letter text, description text, points numeric(2,1));
CREATE TABLE enrolment (enrolment_id int PRIMARY KEY, student_id int NOT NULL REFERENCES student, section_id int NOT NULL REFERENCES section, grade_id int REFERENCES grade, status text, enrolled_on date, UNIQUE (student_id, section_id));
CREATE TABLE scholarship (scholarship_id int PRIMARY KEY, name text NOT NULL, sponsor text, amount numeric(8,2));
CREATE TABLE scholarship_award (scholarship_id int REFERENCES scholarship, student_id int REFERENCES student, award_year int, PRIMARY KEY (scholarship_id, student_id));
INSERT INTO building VALUES (1,'Lovelace Building','4 College Road',1998),(2,'Whitmore Hall','1 University Square',1911),(3,'Faraday Laboratories','22 Mill Lane',1964),(4,'Darwin Centre','9 Botanic Avenue',2007),(5,'Old Library','2 University Square',1874),(6,'Keynes House','15 Market Street',1982),(7,'Riverside Pavilion','30 Quay Road',2016);
INSERT INTO room SELECT i+1, 1+i/6, pg_temp.nth('101|114|205|218|310|322',i), pg_temp.nth('Lecture theatre|Seminar room|Laboratory|Classroom|Office|Office',i), pg_temp.nth('220|24|36|60|3|3',i)::int FROM generate_series(0,41) i;
INSERT INTO department SELECT i, c, n, b, i, '555-01'||(10+i*7), 900000+i*137000 FROM (VALUES (1,'CS','Computer Science',1),(2,'MATH','Mathematics',2),(3,'PHYS','Physics',3),(4,'CHEM','Chemistry',3),(5,'BIO','Biology',4),(6,'HIST','History',5),(7,'ECON','Economics',6),(8,'PHIL','Philosophy',2),(9,'ENG','English Literature',5),(10,'PSY','Psychology',7)) v(i,c,n,b);
INSERT INTO instructor SELECT i, split_part(n,' ',1), split_part(n,' ',2), lower(left(n,1)||'.'||translate(split_part(n,' ',2),'üé''','ue'))||'@aldermoor.example', CASE WHEN i<=10 THEN 'Professor' WHEN i<=20 THEN 'Senior Lecturer' ELSE 'Lecturer' END, d.department_id, d.building_id*6-i::int%2, date '2001-09-01'+i::int*241, 98000-i*1450
 FROM unnest(string_to_array('Miriam Adeyemi|Viktor Halloran|Ingrid Solberg|Rafael Quintero|Beatrice Lam|Edmund Whitmore|Sunita Raghavan|Jürgen Köhler|Fiona Castellano|Hannah Brandt|Tobias Nakamura|Leila Farouk|Declan Moss|Yvonne Achebe|Patrick Sorensen|Céline Marchand|Oscar Lindgren|Ruth Abernathy|Samuel Okafor|Gareth Pryce|Anika Petrov|Hugo Bellamy|Mei Tanaka|Colin Fraser|Nadia Rahman|Julian Thorne|Teresa Novak|Isaac Feldman|Moira O''Donnell|Daniel Hall','|')) WITH ORDINALITY u(n,i) JOIN department d ON d.department_id=1+(i-1)%10;
UPDATE instructor SET email='j.koehler@aldermoor.example' WHERE instructor_id=8;
ALTER TABLE department ADD FOREIGN KEY (chair_id) REFERENCES instructor;
INSERT INTO programme VALUES (1,'Software Engineering','BSc',1,9200),(2,'Data Science','MSc',1,13500),(3,'Applied Mathematics','BSc',2,8800),(4,'Astrophysics','BSc',3,9400),(5,'Medicinal Chemistry','BSc',4,9600),(6,'Marine Biology','BSc',5,9600),(7,'Modern History','BA',6,8100),(8,'Economics and Finance','BSc',7,9900),(9,'Philosophy and Politics','BA',8,8100),(10,'Creative Writing','MA',9,10400),(11,'Clinical Psychology','MSc',10,12800),(12,'Theoretical Physics','PhD',3,5200);
INSERT INTO student SELECT i+1, 'S'||(204100+i*7), f, l, lower(translate(f||'.'||l,'ëéí','eei'))||'@students.aldermoor.example', date '2000-01-01'+pg_temp.h('b'||i,1500), pg_temp.nth('Leeds|Glasgow|Dublin|Lagos|Mumbai|Toronto|Bristol|Singapore|Cardiff|Nairobi|Lisbon|York|Darwin',pg_temp.h('c'||i,13)), 1+pg_temp.h('p'||i,12), 2021+i%3
 FROM generate_series(0,299) i, pg_temp.nth('Amara|Liam|Priya|Noah|Zoë|Mateo|Hannah|Kwame|Elena|Daniel|Aisha|Felix|Chloe|Ravi|Sofia|Owen|Yuki|Marcus|Freya|Omar|Isla|Jonas|Grace',i) f,
 pg_temp.nth('Bennett|Kowalski|Nair|Fitzgerald|Hartley|García|Osei|Lindqvist|Chen|Murphy|Haddad|Weber|Dubois|Patel|Rossi|Gallagher|Sato|Reid|Jensen|Malik|Fraser|Young|Mbeki|Novak|Turner|Silva|Kim|Ashworth|Lloyd-Jones',i) l;
INSERT INTO advisor SELECT student_id, department_id+10*(student_id%3), make_date(entry_year,9,20) FROM student JOIN programme USING (programme_id);
INSERT INTO course SELECT i, c, t, x, CASE WHEN c ~ '3..$' THEN 20 WHEN c ~ '2..$' THEN 15 ELSE 10 END, department_id FROM (VALUES
 (1,'CS101','Introduction to Programming','Variables, loops and functions in Python.'),(2,'CS201','Data Structures','Lists, trees, hash tables and recursion.'),
 (3,'CS240','Operating Systems','Processes, memory and scheduling.'),(4,'CS310','Machine Learning','Regression, neural networks and model evaluation; uses linear algebra.'),
 (5,'MATH101','Calculus','Limits, derivatives and integrals.'),(6,'MATH120','Linear Algebra','Vectors, matrices and eigenvalues.'),
 (7,'MATH210','Probability and Statistics','Random variables, estimation and hypothesis tests.'),(8,'MATH330','Number Theory','Primes, congruences and cryptography.'),
 (9,'PHYS101','Classical Mechanics','Motion, energy and momentum, with calculus.'),(10,'PHYS210','Thermodynamics','Heat, entropy and engines.'),
 (11,'PHYS301','Quantum Mechanics','Wave functions, spin and the hydrogen atom.'),(12,'PHYS340','Cosmology','The big bang, dark matter and black holes.'),
 (13,'CHEM101','General Chemistry','Atoms, bonds and reactions.'),(14,'CHEM220','Organic Chemistry','Carbon compounds and their synthesis.'),
 (15,'CHEM250','Spectroscopy','Finding molecular structure with light.'),(16,'CHEM320','Drug Design','From target to clinical trial.'),
 (17,'BIO101','Cell Biology','Membranes, organelles and cell division.'),(18,'BIO205','Genetics','Inheritance, mutation and gene expression.'),
 (19,'BIO230','Ecology','Populations, habitats and climate change.'),(20,'BIO315','Evolution','Natural selection from Darwin to the genome.'),
 (21,'HIST110','Medieval Europe','Kings, monasteries and the plague.'),(22,'HIST215','The French Revolution','From the Bastille to Napoleon.'),
 (23,'HIST260','The Cold War','Superpower rivalry from Berlin to Cuba.'),(24,'HIST305','History of Science','Astronomy, physics and medicine since Galileo.'),
 (25,'ECON101','Microeconomics','Supply, demand and markets.'),(26,'ECON102','Macroeconomics','Growth, inflation and unemployment.'),
 (27,'ECON240','Game Theory','Strategy, auctions and bargaining.'),(28,'ECON310','Econometrics','Regression and statistics for economic data.'),
 (29,'PHIL101','Ethics','Virtue, duty and consequences.'),(30,'PHIL130','Formal Logic','Proofs, truth tables and quantifiers.'),
 (31,'PHIL220','Philosophy of Mind','Consciousness, free will and machines.'),(32,'PHIL315','Being and Time','A close reading of Heidegger.'),
 (33,'ENG105','Academic Writing','Essays, argument and citation.'),(34,'ENG210','Shakespeare','The tragedies and comedies in performance.'),
 (35,'ENG245','The Victorian Novel','Dickens, Eliot and Hardy.'),(36,'ENG320','Modern Poetry','Verse in English since Yeats.'),
 (37,'PSY101','Introduction to Psychology','Perception, learning and behaviour.'),(38,'PSY210','Child Development','Language and attachment in the early years.'),
 (39,'PSY230','Research Methods','Experiments, surveys and research ethics.'),(40,'PSY330','Cognitive Neuroscience','Memory, attention and brain imaging.')) v(i,c,t,x) JOIN department d ON d.code=substring(c from '^[A-Z]+');
INSERT INTO prerequisite VALUES (2,1),(3,2),(4,2),(4,6),(4,7),(7,5),(8,6),(9,5),(10,9),(11,9),(11,6),(12,10),(14,13),(15,13),(16,14),(18,17),(20,18),(20,19),(27,25),(28,7),(28,26),(31,30),(32,31),(36,33),(38,37),(40,37),(40,39);
INSERT INTO term SELECT i+1, pg_temp.nth('Autumn|Spring',i)||' '||extract(year FROM s), s, s+105 FROM generate_series(0,3) i, make_date(2023+(i+1)/2, 9-8*(i%2), 12) s;
INSERT INTO section SELECT row_number() OVER (ORDER BY term_id, course_id), course_id, term_id, department_id+10*((course_id+term_id/4)%3), (CASE WHEN (course_id+term_id)%7=0 THEN 7 ELSE building_id END-1)*6+1+pg_temp.h('r'||course_id||term_id,4), pg_temp.nth('Monday|Tuesday|Wednesday|Thursday|Friday',course_id+term_id), time '09:00'+(course_id%8)*interval '1 hour', 24+6*(course_id%4)
 FROM course JOIN department USING (department_id), term WHERE (course_id+term_id)%4<>0;
INSERT INTO grade VALUES (1,'A','Distinction',4),(2,'B','Merit',3),(3,'C','Pass',2),(4,'D','Marginal',1),(5,'F','Fail',0);
INSERT INTO enrolment SELECT row_number() OVER (ORDER BY section_id, student_id), student_id, section_id, CASE WHEN term_id<4 AND k>0 THEN pg_temp.nth('1|2|2|3|3|1|2|4|5',pg_temp.h('g'||student_id||'-'||section_id,9))::int END, CASE WHEN k=0 THEN CASE WHEN term_id=4 THEN 'waitlisted' ELSE 'withdrawn' END WHEN term_id=4 THEN 'enrolled' ELSE 'completed' END, start_date-7-k
 FROM student JOIN programme p USING (programme_id), section JOIN course c USING (course_id) JOIN term USING (term_id), pg_temp.h('k'||student_id||'-'||section_id,12) k
 WHERE pg_temp.h('e'||student_id||'-'||course_id,100) < CASE WHEN p.department_id=c.department_id THEN 85 ELSE 12 END AND term_id=1+(1+student_id%3+(43-course_id))%4;
INSERT INTO scholarship VALUES (1,'Chancellor''s Scholarship','Aldermoor University',6000),(2,'Women in Engineering Award','Brightwell Foundation',4500),(3,'Harcourt Bursary','Harcourt Family Trust',2000),(4,'Global Excellence Scholarship','Alumni Association',8000),(5,'Lovelace Prize','Corvid Software',1500),(6,'Sports Bursary','Alumni Association',1200);
INSERT INTO scholarship_award SELECT 1+pg_temp.h('s'||student_id,6), student_id, 2023+student_id%2 FROM student WHERE student_id%5=3;
COMMIT;
ANALYZE;
