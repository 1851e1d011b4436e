-- Version 1 of the patrol log. docs/log.md describes the tables.
-- Times are ROS time in seconds, and rates are events per hour.

CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  started REAL NOT NULL,
  ended REAL NOT NULL,
  simulated INTEGER NOT NULL,
  program TEXT NOT NULL,
  file_mission TEXT NOT NULL,
  mission TEXT NOT NULL
) STRICT;

CREATE TABLE edits (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  time REAL NOT NULL,
  summary TEXT NOT NULL,
  message TEXT NOT NULL
) STRICT;

CREATE TABLE visits (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  visit INTEGER NOT NULL,
  station TEXT NOT NULL,
  stop TEXT NOT NULL,
  arrived REAL NOT NULL,
  ended REAL NOT NULL,
  outcome TEXT NOT NULL,
  planned_s REAL,
  watched_s REAL NOT NULL,
  events INTEGER NOT NULL,
  evidence_events INTEGER NOT NULL,
  evidence_s REAL NOT NULL,
  reviewed INTEGER NOT NULL,
  rate_per_hour REAL,
  low_per_hour REAL,
  high_per_hour REAL,
  expected_delay_s REAL,
  UNIQUE (run, visit, station)
) STRICT;

CREATE TABLE watches (
  run INTEGER NOT NULL,
  visit INTEGER NOT NULL,
  spell INTEGER NOT NULL,
  began REAL NOT NULL,
  ended REAL NOT NULL,
  PRIMARY KEY (run, visit, spell)
) STRICT, WITHOUT ROWID;

CREATE TABLE events (
  id INTEGER PRIMARY KEY,
  run INTEGER,
  visit INTEGER,
  station TEXT,
  time REAL NOT NULL,
  event_id TEXT
) STRICT;

CREATE TABLE legs (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  time REAL NOT NULL,
  origin TEXT NOT NULL,
  destination TEXT NOT NULL,
  seconds REAL NOT NULL
) STRICT;

CREATE TABLE failures (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  time REAL NOT NULL,
  station TEXT NOT NULL,
  reason TEXT NOT NULL,
  lost_s REAL NOT NULL,
  set_aside INTEGER NOT NULL
) STRICT;

CREATE TABLE activities (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  time REAL NOT NULL,
  activity TEXT NOT NULL
) STRICT;

CREATE TABLE learning (
  station TEXT PRIMARY KEY,
  first_guess_per_hour REAL NOT NULL,
  from_visit_id INTEGER NOT NULL
) STRICT;

CREATE TABLE state (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  target TEXT,
  held_s REAL NOT NULL,
  control TEXT NOT NULL,
  reason TEXT,
  low_battery INTEGER NOT NULL,
  start_x REAL,
  start_y REAL,
  start_z REAL
) STRICT;
