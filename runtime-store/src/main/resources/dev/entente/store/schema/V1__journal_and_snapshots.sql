-- One row for each step. The key makes machines write one at a time.
CREATE TABLE entente_journal (
  step ${key} PRIMARY KEY,
  -- Random. It tells a machine that the row at its step is the one that it has applied.
  mark BIGINT NOT NULL,
  at_ms BIGINT NOT NULL,
  kind TEXT NOT NULL,
  operation TEXT NOT NULL,
  caller TEXT,
  request_key TEXT,
  details TEXT NOT NULL,
  changes ${bytes} NOT NULL
);

CREATE UNIQUE INDEX entente_journal_key ON entente_journal (request_key) WHERE request_key IS NOT NULL;

-- The decisions that carried obligations, numbered without gaps.
CREATE TABLE entente_decision (
  id ${key} PRIMARY KEY,
  step BIGINT NOT NULL,
  at_ms BIGINT NOT NULL,
  caller TEXT,
  details TEXT NOT NULL
);

-- A snapshot's row is written after all of its parts.
CREATE TABLE entente_snapshot (
  id BIGINT PRIMARY KEY,
  step BIGINT NOT NULL,
  signature TEXT NOT NULL,
  counters TEXT NOT NULL,
  parts INTEGER NOT NULL,
  bytes BIGINT NOT NULL
);

CREATE TABLE entente_snapshot_part (
  snapshot BIGINT NOT NULL,
  part INTEGER NOT NULL,
  step BIGINT NOT NULL,
  locations ${bytes} NOT NULL,
  PRIMARY KEY (snapshot, part)
);
