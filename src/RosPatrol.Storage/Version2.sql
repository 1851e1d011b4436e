-- What version 2 adds to version 1. docs/log.md describes the tables.

CREATE TABLE vehicle (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  low_at REAL,
  return_factor REAL,
  flight TEXT,
  home_x REAL,
  home_y REAL,
  home_z REAL,
  frame TEXT,
  dock_x REAL,
  dock_y REAL,
  dock_yaw REAL
) STRICT;
