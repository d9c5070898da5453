-- A pump and gearbox factory's production records, in a terse legacy ERP style; all of it is invented.
CREATE TABLE dept (dept_cd varchar(4) PRIMARY KEY, dept_name text, building text);
CREATE TABLE material (matl_cd varchar(4) PRIMARY KEY, matl_name text, density numeric);
CREATE TABLE supplier (supp_no int PRIMARY KEY, supp_name text, city text, country text, contact_name text, tel_no text);
CREATE TABLE part_master (part_no varchar(8) PRIMARY KEY, part_desc text, matl_cd varchar(4) REFERENCES material,
  unit_cost numeric(8,2), weight_kg numeric(6,2), qty_on_hand int);
CREATE TABLE part_supplier (part_no varchar(8) REFERENCES part_master, supp_no int REFERENCES supplier, lead_time_days int,
  PRIMARY KEY (part_no, supp_no));
CREATE TABLE assembly (assy_no int PRIMARY KEY, assy_name text, rev char(1), list_price numeric,
  parent_assy_no int REFERENCES assembly);
CREATE TABLE bom_line (assy_no int REFERENCES assembly, part_no varchar(8) REFERENCES part_master, qty_per int,
  PRIMARY KEY (assy_no, part_no));
CREATE TABLE machine (mach_no int PRIMARY KEY, mach_name text, mach_type text, maker text, serial_no text, install_dt date,
  dept_cd varchar(4) REFERENCES dept);
CREATE TABLE operator (badge_no int PRIMARY KEY, fname text, lname text, shift text, hourly_rate numeric(5,2),
  dept_cd varchar(4) REFERENCES dept, supv_badge_no int REFERENCES operator);
CREATE TABLE customer (cust_no int PRIMARY KEY, cust_name text, city text, credit_limit int);
CREATE TABLE work_order (wo_no varchar(9) PRIMARY KEY, part_no varchar(8) REFERENCES part_master, mach_no int REFERENCES machine,
  badge_no int REFERENCES operator, cust_no int REFERENCES customer, order_qty int, due_dt date, priority text, wo_status text);
CREATE TABLE defect_code (defect_cd varchar(3) PRIMARY KEY, defect_name text);
CREATE TABLE defect_log (log_id int PRIMARY KEY, wo_no varchar(9) REFERENCES work_order,
  defect_cd varchar(3) REFERENCES defect_code, found_dt date, reject_qty int, disposition text, remarks text);
CREATE TABLE maint_log (maint_id int PRIMARY KEY, mach_no int REFERENCES machine, maint_dt date, downtime_hrs int,
 work_done text);
INSERT INTO dept VALUES ('MACH','Machining','North Hall'),('FDRY','Foundry','Old Mill'),('FAB','Fabrication','South Hall'),
 ('FIN','Finishing','South Hall');
INSERT INTO material VALUES ('SS','Stainless steel',8.0),('CI','Cast iron',7.2),('BRS','Brass',8.5),('AL','Aluminium',2.7),
 ('RUB','Nitrile rubber',1.2),('CS','Carbon steel',7.8),('NYL','Nylon',1.1);
INSERT INTO supplier VALUES (1,'Kessler Metall','Essen','Germany','Jürgen Brandt','+49 201 555010'),
 (2,'Bolton Fasteners','Sheffield','England','Amy Steel','+44 1632 960720'),
 (3,'Nakamura Precision','Osaka','Japan','Emi Nakamura','+81 6 555030'),
 (4,'Redfern Polymers','Bolton','England','Carl Turner','+44 1632 960740'),
 (5,'Fonderia Bellini','Brescia','Italy','Marta Conti','+39 030 555050'),
 (6,'Müller & Roth','Stuttgart','Germany','Petra Roth','+49 711 555060'),
 (7,'Lakeshore Spring Co','Toledo','USA','Dale Miller','+1 419 5550170');
INSERT INTO part_master SELECT 'PN-' || 1000 + i, split_part(s,':',1), split_part(s,':',2), 0.4 + i * i * 7 % 120,
 0.05 + i * 13 % 40 / 4.0, i * 137 % 900 FROM unnest(ARRAY['Drive shaft:SS','Impeller:BRS','Pump casing:CI','Ball bearing:CS',
 'Hex bolt M8:CS','Hex bolt M12:SS','O-ring:RUB','Flange gasket:RUB','Spur gear:CS','Worm wheel:BRS','Gearbox housing:AL',
 'Return spring:SS','Valve stem:BRS','Valve body:CI','Lock washer:CS','Cooling fan:NYL','Mounting bracket:AL','Piston rod:SS',
 'Cylinder barrel:CS','Lip seal:RUB','Base plate:CI','End cap:AL','Thrust collar:BRS','Cable clip:NYL','Woodruff key:CS',
 'Flywheel:CI','Spacer sleeve:NYL','Inlet strainer:SS']) WITH ORDINALITY u(s,i);
INSERT INTO part_supplier SELECT part_no, supp_no, 5 + (qty_on_hand + supp_no) % 40 FROM part_master JOIN (VALUES ('SS',1),
 ('AL',1),('CS',2),('CS',3),('RUB',4),('NYL',4),('CI',5),('BRS',5),('BRS',6),('SS',7)) v(matl_cd,supp_no) USING (matl_cd)
 WHERE supp_no NOT IN (3,7) OR part_desc ~ 'spring|bearing|gear|strainer';
INSERT INTO assembly VALUES (1,'Torrent Centrifugal Pump','C',1850,NULL),(2,'Titan Gearbox','B',2400,NULL),
 (3,'Sentinel Relief Valve','D',320,NULL),(4,'Atlas Hydraulic Ram','A',990,NULL),(5,'Rotor Unit','B',410,1),
 (6,'Seal Kit','A',45,1),(7,'Reduction Stage','C',620,2),(8,'Marlin Bilge Pump','A',540,NULL);
INSERT INTO bom_line SELECT a, 'PN-' || 1000 + p, 1 + a * p % 4 FROM (VALUES (1,ARRAY[3,6,8,21,28,16]),(2,ARRAY[11,4,5,15,20,26]),
 (3,ARRAY[12,13,14,7]),(4,ARRAY[18,19,20,22,7]),(5,ARRAY[1,2,4,25,23]),(6,ARRAY[7,8,20]),(7,ARRAY[9,10,27,25]),
 (8,ARRAY[2,3,17,24,5,7])) v(a,ps), unnest(ps) p;
INSERT INTO machine VALUES (1,'Falcon 200','CNC lathe','Hartwig','HW-88213','2016-04-11','MACH'),
 (2,'Falcon 450','CNC lathe','Hartwig','HW-90177','2020-09-02','MACH'),
 (3,'Vertex V5','Milling machine','Nakamura','NK-5521','2018-01-22','MACH'),
 (4,'Big Bertha','Hydraulic press','Dunmore','DM-0042','1998-06-30','FAB'),
 (5,'Vulcan','Induction furnace','Calder','CA-7710','2011-03-14','FDRY'),
 (6,'Lumen X3','Laser cutter','Optika','OP-3309','2022-05-09','FAB'),
 (7,'Orbit 12','Surface grinder','Hartwig','HW-61540','2014-11-17','FIN'),
 (8,'Polyform 80','Injection moulder','Dunmore','DM-1986','2019-07-01','FAB');
INSERT INTO operator SELECT 100 + i, split_part(n,' ',1), split_part(n,' ',2), (ARRAY['Day','Night','Day','Weekend'])[1 + i % 4],
 15 + i * 7 % 11, (ARRAY['MACH','FAB','FDRY','MACH','FIN'])[1 + i % 5], CASE WHEN i > 3 THEN 101 + i % 3 END
 FROM unnest(ARRAY['Doreen Platt','Rashid Karim','Viktor Hruska','Joan Turner','Sam Bolton','Lena Steel','Marek Zielinski',

 'Tina Miller','André Fournier','Gus Day','Precious Okafor','Neil Kessler','Hana Sato','Eddie Rourke','Carla Mendes',
 'Sam Whitlock',
 'Bertha Lang']) WITH ORDINALITY u(n,i);
INSERT INTO customer VALUES (1,'Tidewater Marine','Plymouth',90000),(2,'Greenacre Irrigation','Norwich',40000),
 (3,'Borealis Mining','Kiruna',250000),(4,'Castlegate Dairies','Bolton',30000),(5,'Atlas Cranes','Sheffield',120000);
INSERT INTO work_order SELECT 'WO-' || 20000 + i, part_no, CASE WHEN matl_cd IN ('RUB','NYL') THEN 8 WHEN matl_cd = 'CI'
 THEN 5 - 2 * (i % 2) ELSE (ARRAY[1,2,1,3,4,6,7,1,3])[1 + i % 9] END, 101 + (i * i / 7 + i / 5) % 17,
 (ARRAY[1,1,2,3,1,4,NULL,5,3,2,1])[1 + i % 11], 10 * (1 + i * 7 % 30), date '2022-01-10' + i / 2,
 CASE WHEN i % 13 = 0 THEN 'Urgent' WHEN i % 5 = 0 THEN 'Low' ELSE 'Normal' END,
 CASE WHEN i % 41 = 0 THEN 'Cancelled' WHEN i % 59 = 0 THEN 'On hold' WHEN i > 1950 THEN 'Open' ELSE 'Closed' END
 FROM generate_series(1,2100) i JOIN part_master ON part_no = 'PN-' || 1001 + (i * 31 % 101) * (i * 31 % 101) / 365;
INSERT INTO defect_code VALUES ('CRK','Crack'),('POR','Porosity'),('BUR','Burr'),('TOL','Out of tolerance'),('COR','Corrosion'),
 ('WRP','Warping'),('SCR','Surface scratch');
INSERT INTO defect_log SELECT i, wo_no, (ARRAY['BUR','TOL','CRK','BUR','SCR','POR','TOL','COR','WRP','BUR','SCR'])[1 + i % 11],
 due_dt - 2, 1 + i * i % 9, (ARRAY['Rework','Scrap','Rework','Use as is'])[1 + i % 4], CASE WHEN i % 3 = 0 THEN
 (ARRAY['Worn tool, insert changed','Bad batch from Kessler','Dropped by forklift','Found at night shift handover',
 'Wrong drawing revision used','Checked by Joan Turner','Customer complaint'])[1 + i % 7] END
 FROM generate_series(1,520) i JOIN work_order ON wo_no = 'WO-' || 20001 + i * 53 % 1949;
INSERT INTO maint_log SELECT i, (ARRAY[4,1,5,4,3,2,7,4,6,1,8])[1 + i % 11], date '2022-01-05' + i * 8, 1 + i * i % 19,
 (ARRAY['Annual inspection','Oil leak repaired','Replaced motor bearing','Recalibrated sensors','Coolant flushed',
 'Emergency stop button replaced','Drive belt tightened'])[1 + i % 7] FROM generate_series(1,130) i;
ANALYZE;
