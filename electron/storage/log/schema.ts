// docs/log-format.md describes these tables.
import type { Database } from './database';

/** "BLog" */
export const APPLICATION_ID = 0x424c6f67;

/** Entry N takes a file from version N to N + 1. Add entries; never change one that has shipped. */
const MIGRATIONS = [
  `CREATE TABLE log (
     name TEXT NOT NULL, notes TEXT NOT NULL, clock TEXT NOT NULL, created_ms INTEGER NOT NULL,
     finished INTEGER NOT NULL);
   CREATE TABLE series (
     id INTEGER PRIMARY KEY, instrument_id TEXT NOT NULL, instrument TEXT NOT NULL, channel TEXT NOT NULL,
     function_key TEXT NOT NULL, function TEXT NOT NULL, unit TEXT NOT NULL,
     count INTEGER NOT NULL, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL);
   CREATE TABLE kinds (
     id INTEGER PRIMARY KEY, series INTEGER NOT NULL, instrument TEXT NOT NULL, quantity TEXT NOT NULL,
     state TEXT NOT NULL, flags TEXT NOT NULL, prefix TEXT NOT NULL, decimals INTEGER NOT NULL,
     form TEXT NOT NULL, exponent INTEGER NOT NULL, display TEXT NOT NULL);
   CREATE TABLE blocks (
     first_row INTEGER PRIMARY KEY, count INTEGER NOT NULL, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL,
     checksum INTEGER NOT NULL, steps BLOB NOT NULL, kinds BLOB NOT NULL, numbers BLOB NOT NULL, texts BLOB);
   CREATE INDEX blocks_by_time ON blocks (to_ms);
   CREATE TABLE tiles (
     level INTEGER NOT NULL, from_ms INTEGER NOT NULL, buckets BLOB NOT NULL, PRIMARY KEY (level, from_ms));
   CREATE TABLE markers (id INTEGER PRIMARY KEY AUTOINCREMENT, time_ms INTEGER NOT NULL, text TEXT NOT NULL);
   CREATE TABLE gaps (
     instrument_id TEXT NOT NULL, instrument TEXT NOT NULL, reason TEXT NOT NULL,
     from_ms INTEGER NOT NULL, to_ms INTEGER);
   CREATE INDEX gaps_by_end ON gaps (to_ms);`,
];

export const FORMAT_VERSION = MIGRATIONS.length;

/** Brings a file up to this version, wholly or not at all. An empty file has version 0. */
export function migrate(database: Database): void {
  const version = Number(database.pragma('user_version'));
  if (version >= FORMAT_VERSION) return;
  database.transaction('IMMEDIATE', () => {
    for (const migration of MIGRATIONS.slice(version)) database.run(migration);
    database.run(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT_VERSION}`);
  });
}
