-- Scholarly publishing, highly normalised; all people, institutions, venues and papers are invented.
CREATE TABLE country (country_id serial PRIMARY KEY, name text NOT NULL);
CREATE TABLE institution (institution_id serial PRIMARY KEY, name text NOT NULL, city text, country_id int REFERENCES country);
CREATE TABLE author (author_id serial PRIMARY KEY, given_name text, family_name text, email text, orcid text);
CREATE TABLE affiliation (affiliation_id serial PRIMARY KEY, author_id int NOT NULL REFERENCES author,
  institution_id int NOT NULL REFERENCES institution, start_year int);
CREATE TABLE publisher (publisher_id serial PRIMARY KEY, name text NOT NULL, city text);
CREATE TABLE venue (venue_id serial PRIMARY KEY, title text NOT NULL, issn text, impact_factor numeric(4,2),
  publisher_id int REFERENCES publisher);
CREATE TABLE issue (issue_id serial PRIMARY KEY, venue_id int NOT NULL REFERENCES venue, volume int, number int, year int,
  theme text);
CREATE TABLE funder (funder_id serial PRIMARY KEY, name text NOT NULL);
CREATE TABLE paper (paper_id serial PRIMARY KEY, title text NOT NULL, abstract text, doi text, page_count int,
  funder_id int NOT NULL REFERENCES funder);
CREATE TABLE authorship (authorship_id serial PRIMARY KEY, paper_id int NOT NULL REFERENCES paper,
  affiliation_id int NOT NULL REFERENCES affiliation, position int);
CREATE TABLE keyword (keyword_id serial PRIMARY KEY, term text NOT NULL);
CREATE TABLE paper_keyword (paper_keyword_id serial PRIMARY KEY, paper_id int NOT NULL REFERENCES paper,
  keyword_id int NOT NULL REFERENCES keyword);
CREATE TABLE citation (citation_id serial PRIMARY KEY, citing_paper_id int NOT NULL REFERENCES paper,
  cited_paper_id int NOT NULL REFERENCES paper);
CREATE TABLE decision (decision_id serial PRIMARY KEY, label text NOT NULL);
CREATE TABLE submission (submission_id serial PRIMARY KEY, paper_id int NOT NULL REFERENCES paper,
  issue_id int NOT NULL REFERENCES issue, decision_id int NOT NULL REFERENCES decision, submitted_on date);
CREATE TABLE review (review_id serial PRIMARY KEY, submission_id int NOT NULL REFERENCES submission,
  reviewer_id int NOT NULL REFERENCES author, score int, comments text);

INSERT INTO country (name) SELECT unnest('{Unknown,Canada,Norway,Japan,Kenya,Germany,Brazil,Jordan,New Zealand}'::text[]);
INSERT INTO institution (name, city, country_id) VALUES ('Harwick University','Halifax',2),
 ('Nordvik Polar Institute','Bergen',3),('Kitamura Institute of Technology','Sendai',4),('Tamarind College','Mombasa',5),
 ('Eichenfeld University','Kiel',6),('Serra Azul University','Recife',7),('Qamar Water Laboratory','Amman',8),
 ('Totara School of Medicine','Nelson',9),('Lakemont Polytechnic','Hamilton',2),('Independent',NULL,1);
INSERT INTO author (given_name, family_name) VALUES ('Miriam','Oyelaran'),('Henrik','Dalgaard'),('Yuki','Morishita'),
 ('Wanjiru','Kamau'),('Jürgen','Köhler'),('Beatriz','Figueiredo'),('Samir','Khoury'),('Claire','Hamilton'),
 ('Jordan','Pell'),('Anika','Rao-Whitfield'),('Edmund','Bergen'),('Lucia','Castellano');
INSERT INTO author (given_name, family_name)
SELECT ('{Adam,Bianca,Chen,Dara,Elena,Felix,Gita,Hugo,Irene,Jonas,Keiko,Leo,Maya,Nils,Omar,Paula,Rafael}'::text[])[1+i%17],
 ('{Abbott,Berg,Costa,Duarte,Engel,Frost,Gill,Hayashi,Ito,Jordan,Kruger,Lund,Mwangi,Nelson,Otieno,Park,Rice,Sato,Wang}'
 ::text[])[1+i%19] FROM generate_series(1,188) i;
UPDATE author SET orcid = '0000-0009-' || 1000+author_id*37 || '-' || 9000-author_id*13,
 email = lower(translate(left(given_name,1) || '.' || family_name,'ö','o'))
 || CASE WHEN author_id > 12 THEN author_id::text ELSE '' END || '@scholar.example';
INSERT INTO affiliation (author_id, institution_id, start_year)
SELECT i, CASE WHEN i <= 10 THEN i ELSE 1+(i*17%41)*(i*17%41)*10/1681 END, 2000+i%16 FROM generate_series(1,200) i;
INSERT INTO affiliation (author_id, institution_id, start_year)
SELECT author_id, 1+(institution_id+3)%9, 2018 FROM affiliation WHERE author_id%6 = 1 ORDER BY 1;
INSERT INTO publisher (name, city) VALUES ('Alderbrook Press','Halifax'),('Frost & Quill','London'),('Meridiana Open','Lisbon');
INSERT INTO venue (title, issn, impact_factor, publisher_id) VALUES ('Journal of Coastal Systems','2990-1147',3.1,1),
 ('Applied Inference Letters','2990-2258',4.6,3),('Annals of Rural Medicine','2990-3369',2.4,2),
 ('Boreal Science Quarterly','2990-4470',1.9,1),('Agronomy Horizons','2990-5581',2.8,3),
 ('Urban Futures Review','2990-6692',1.5,2);
INSERT INTO issue (venue_id, volume, number, year, theme) SELECT 1+i%6, 10+i/12, 1+i/6%2, 2018+i/12,
 CASE i WHEN 18 THEN 'Rising Seas' WHEN 31 THEN 'Trustworthy Algorithms' WHEN 40 THEN 'Feeding Ten Billion' END
FROM generate_series(0,83) i;
INSERT INTO funder (name) VALUES ('None'),('Halvorsen Foundation'),('Bluewater Trust'),('Northern Research Council'),
 ('Marigold Fund'),('Nelson Bequest');
INSERT INTO keyword (term) SELECT unnest('{climate change,machine learning,public health,biodiversity,remote sensing,drought,
 microplastics,malaria,permafrost,food security,genomics,air pollution,fisheries,privacy,vaccination,renewable energy,
 Bayesian statistics,peer review}'::text[]);
INSERT INTO paper (title, abstract, funder_id) VALUES
 ('The Silent Reef','Underwater recordings show that bleached coral attracts fewer fish larvae.',3),
 ('Counting Penguins from Orbit','We locate colonies in satellite images by remote sensing of guano stains.',2),
 ('A Grammar of Whale Song','Humpback phrases follow nested rules that spread between populations.',3),
 ('Bed Nets and Broken Promises','A survey of malaria prevention in forty villages in Kenya.',5),
 ('When the Ground Thaws','Methane release from permafrost in northern Norway over ten summers.',4),
 ('Less Is More','Pruned neural networks match larger ones on small clinical samples.',1),
 ('Salt Tolerance in Wild Rice','Two genes let seedlings survive brackish floods.',5),
 ('Honeybee Navigation under Streetlights','Artificial light at night delays the return of foragers to the hive.',1),
 ('The Price of Shade','Street trees lower summer temperatures and raise rents in Hamilton.',6),
 ('Forgetting on Demand','Removing one patient from a trained model, extending the bound of Dalgaard.',2),
 ('Ancient Aquifers of the Jordan Valley','Isotopes date the groundwater to the last ice age.',4),
 ('COVID-19 and the Village Pharmacy','Interviews with pharmacists who became the only source of care.',1);
INSERT INTO paper (title, abstract, funder_id)
SELECT ('{Modelling,Measuring,Mapping,Forecasting,Rethinking,Monitoring,Explaining}'::text[])[1+i%7] || ' ' || s || ' in ' ||
 ('{Coastal Towns,Mountain Regions,River Deltas,Island Communities,Growing Cities,Dry Lowlands,Border Districts,the Arctic,
  the Tropics,Protected Areas,Farming Districts}'::text[])[1+i%11],
 'We study ' || lower(s) || ' using ' ||
 ('{field surveys,a cohort of volunteers,historical archives,simulation,low-cost sensors}'::text[])[1+i%5] || '. ' ||
 ('{Earlier estimates were too low.,The effect varies by season.,We discuss what this means for policy.}'::text[])[1+i%3],
 ('{1,1,4,1,2,1,4,3,1,1,5,1,2,1,4,1,6,1,1}'::int[])[1+i%19]
FROM generate_series(1,588) i, LATERAL (SELECT ('{Soil Erosion,Flood Risk,Crop Yields,Child Nutrition,Water Quality,Heat Stress,
 Bird Migration,Traffic Noise,Forest Loss,Frost Damage,Antibiotic Resistance,Energy Demand,Land Use}'::text[])[1+i%13] s) x;
UPDATE paper SET doi = '10.5555/jx' || 4000+paper_id, page_count = 6+paper_id*7%25;
INSERT INTO authorship (paper_id, affiliation_id, position)
SELECT p, a, row_number() OVER (PARTITION BY p ORDER BY min(n)) FROM (
 SELECT p, n, CASE WHEN p <= 12 AND n < 3 THEN 1+(p+n-2)%12 ELSE 1+((p*31+n*n*57)%239)*((p*31+n*n*57)%239)*234/57121 END a
 FROM generate_series(1,600) p, generate_series(1,4) n WHERE n <= 2+p%3) x GROUP BY p, a ORDER BY p, a;
INSERT INTO paper_keyword (paper_id, keyword_id) VALUES (1,1),(1,4),(2,5),(2,2),(3,4),(4,8),(4,3),(5,9),(5,1),(6,2),(7,11),
 (7,10),(8,4),(9,1),(10,14),(10,2),(11,6),(12,3),(12,15);
INSERT INTO paper_keyword (paper_id, keyword_id) SELECT DISTINCT p, 1+(p*n*23%103+n)*(p*n*23%103+n)*18/11236
FROM generate_series(13,600) p, generate_series(1,3) n ORDER BY 1, 2;
INSERT INTO citation (citing_paper_id, cited_paper_id) SELECT DISTINCT p, 1+(p*n*41%89)*(p*n*41%89)*(p-1)/7921
FROM generate_series(2,600) p, generate_series(1,4) n ORDER BY 1, 2;
INSERT INTO decision (label) VALUES ('None'),('Accepted'),('Rejected'),('Major revision'),('Minor revision'),('Withdrawn');
INSERT INTO submission (paper_id, issue_id, decision_id)
SELECT p, (p-1)/43*6 + CASE WHEN p <= 12 THEN ('{1,4,1,3,4,2,5,6,6,2,5,3}'::int[])[p] ELSE 1+(p*p+p/5)%6 END,
 CASE WHEN p <= 12 THEN 2 ELSE ('{2,2,3,2,4,2,2,5,2,3,2,1,2,2,6,2,3}'::int[])[1+p%17] END FROM generate_series(1,600) p;
INSERT INTO submission (paper_id, issue_id, decision_id)
SELECT paper_id, issue_id+7, 2 FROM submission WHERE decision_id = 3 AND issue_id < 78 AND paper_id%2 = 0 ORDER BY 1;
UPDATE submission s SET submitted_on = make_date(year-1,1,1) + (number-1)*180 + paper_id%170
FROM issue i WHERE i.issue_id = s.issue_id;
INSERT INTO review (submission_id, reviewer_id, score, comments)
SELECT s, 1+((s*43+n*71)%211)*((s*43+n*71)%211)*200/44521, CASE decision_id WHEN 3 THEN 1 ELSE 3 END + (s+n)%3,
 CASE WHEN s%97 = 50 AND n = 1 THEN 'I suspect plagiarism in the second section.' ELSE
 ('{Clear and well argued.,The sample size is too small.,The figures are hard to read.,Should cite the work of Oyelaran.,
  The statistics need checking.,A useful contribution.,Please share the data and code.}'::text[])[1+(s+n*3)%7] END
FROM (SELECT submission_id s, decision_id FROM submission) x, generate_series(1,2) n WHERE decision_id <> 1 ORDER BY s, n;
ANALYZE;
