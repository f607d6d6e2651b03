-- Messages are kept as they came from their topics; the other columns are for finding them.
-- `time` is measurement time in microseconds, `published` the Kafka timestamp in milliseconds.
CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO meta VALUES ('generation', lower(hex(randomblob(4))));
CREATE TABLE offsets (partition TEXT PRIMARY KEY, next INTEGER NOT NULL);
CREATE TABLE passes (
  id INTEGER PRIMARY KEY, mission TEXT NOT NULL, cycle INTEGER NOT NULL, pass INTEGER NOT NULL,
  simulated INTEGER NOT NULL, published INTEGER NOT NULL, UNIQUE (mission, cycle, pass));
CREATE INDEX passes_by_published ON passes (published);
CREATE TABLE heights (
  pass_id INTEGER NOT NULL, time INTEGER NOT NULL, rank INTEGER NOT NULL, message BLOB NOT NULL,
  PRIMARY KEY (pass_id, time)) WITHOUT ROWID;
CREATE TABLE track (
  pass_id INTEGER NOT NULL, second INTEGER NOT NULL, latitude REAL, longitude REAL, surge REAL,
  records INTEGER NOT NULL, good INTEGER NOT NULL, PRIMARY KEY (pass_id, second)) WITHOUT ROWID;
CREATE TABLE echograms (
  pass_id INTEGER NOT NULL, time INTEGER NOT NULL, rank INTEGER NOT NULL, message BLOB NOT NULL,
  PRIMARY KEY (pass_id, time));
CREATE TABLE levels (
  station TEXT NOT NULL, mission TEXT NOT NULL, cycle INTEGER NOT NULL, pass INTEGER NOT NULL, overpass INTEGER NOT NULL,
  time INTEGER NOT NULL, published INTEGER NOT NULL, message BLOB NOT NULL,
  PRIMARY KEY (station, mission, cycle, pass, overpass));
CREATE TABLE alerts (
  id TEXT NOT NULL, sequence INTEGER NOT NULL, station TEXT NOT NULL, mission TEXT NOT NULL, cycle INTEGER NOT NULL,
  pass INTEGER NOT NULL, time INTEGER NOT NULL, published INTEGER NOT NULL, message BLOB NOT NULL,
  PRIMARY KEY (id, sequence));
CREATE TABLE rejections (id INTEGER PRIMARY KEY, published INTEGER NOT NULL, message BLOB NOT NULL);
CREATE INDEX rejections_by_published ON rejections (published);
CREATE TABLE events (
  id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, subject TEXT UNIQUE, published INTEGER NOT NULL,
  message BLOB NOT NULL);
