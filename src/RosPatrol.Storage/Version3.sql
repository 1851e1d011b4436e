-- What version 3 adds to version 2, for a robot of a fleet. docs/log.md describes the tables.

CREATE TABLE fleet (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  robot TEXT NOT NULL,
  lease_s REAL,
  stations TEXT NOT NULL,
  revision INTEGER NOT NULL,
  file_site TEXT NOT NULL,
  site TEXT NOT NULL
) STRICT;

CREATE TABLE lessons (
  station TEXT PRIMARY KEY,
  guess_per_hour REAL NOT NULL,
  events REAL NOT NULL,
  watched_s REAL NOT NULL,
  dispersion REAL NOT NULL,
  quiet_s REAL NOT NULL,
  events_ever INTEGER NOT NULL,
  visits_with_events INTEGER NOT NULL,
  studied_s REAL NOT NULL
) STRICT;
