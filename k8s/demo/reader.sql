-- All that Lathe needs of a database: a role that can read it.
\getenv password READER_PASSWORD
CREATE ROLE lathe_reader LOGIN PASSWORD :'password';
GRANT SELECT ON ALL TABLES IN SCHEMA public TO lathe_reader;
