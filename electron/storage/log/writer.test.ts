import { mkdirSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fromCounts } from '@shared/reading';
import { Database } from './database';
import { editLog } from './edits';
import { LogReader } from './reader';
import { at, logOf, readingsOf, scratchFolder, scratchLog, START_MS, volts } from './testing/logs';
import { LogWriter } from './writer';

const filesBeside = (path) => readdirSync(dirname(path));
const longLog = () => logOf(Array.from({ length: 20_000 }, (_, index) => at(index, volts(index)))).path;

function withSql(path, sql) {
  const database = new Database(path);
  database.run(sql);
  database.close();
  return path;
}

function overwrite(path, offset, bytes) {
  const content = readFileSync(path);
  content.set(bytes, offset);
  writeFileSync(path, content);
  return path;
}

it('is read while it is written, refuses a second writer, and ends as one file', () => {
  const path = join(scratchFolder(), 'a ?#%20 µ.benchlog');
  const writer = LogWriter.create(path, { name: 'Live', clock: 'meter' });
  const reader = new LogReader(path);
  writer.append([at(0, volts(1))]);
  expect(reader.info()).toMatchObject({ count: 0, finished: false, clock: 'meter' });
  writer.commit();
  expect(reader.info().count).toBe(1);

  const link = scratchLog();
  symlinkSync(path, link);
  expect(() => LogWriter.continue(link)).toThrow(/is being written already/);
  expect(() => LogWriter.create(path, { name: '', replace: true })).toThrow(/is being written already/);
  expect(() => editLog(path, { type: 'describe', name: 'Other' })).toThrow(/is being written already/);
  writer.close();
  expect(reader.info()).toMatchObject({ name: 'Live', count: 1, finished: true });
  expect(filesBeside(path)).toEqual(['a ?#%20 µ.benchlog']);
});

it('is not held up by another program that reads it', () => {
  const writer = LogWriter.create(scratchLog(), { name: '' });
  const other = new Database(writer.path, { readOnly: true });
  other.run('BEGIN; SELECT * FROM log');
  writer.append([at(0, volts(1))]);
  writer.close();
  other.close();
  expect(readingsOf(writer.path)).toHaveLength(1);
  expect(filesBeside(writer.path)).toEqual(['test.benchlog']);
});

it('replaces a file only when told to', () => {
  const { path } = logOf([at(0, volts(1))]);
  expect(() => LogWriter.create(path, { name: '' })).toThrow(/exists already/);
  expect(readingsOf(path)).toHaveLength(1);
  LogWriter.create(path, { name: '', replace: true }).close();
  expect(readingsOf(path)).toEqual([]);
});

it('keeps edits, and an instrument’s name as it was at each reading', () => {
  const log = logOf([at(0, volts(1))], [{ ...at(1, volts(2)), instrument: 'Shunt' }]);
  editLog(log.path, { type: 'describe', notes: "'); DROP TABLE log; -- ?" });
  for (const text of ['one', 'two']) editLog(log.path, { type: 'add-marker', timeMs: START_MS, text });
  editLog(log.path, { type: 'remove-marker', id: 1 });
  editLog(log.path, { type: 'change-marker', id: 2, text: 'three' });
  expect(log.info()).toMatchObject({
    name: 'Test',
    notes: "'); DROP TABLE log; -- ?",
    instruments: [{ name: 'Shunt' }],
  });
  expect(log.markers()).toEqual([{ id: 2, timeMs: START_MS, text: 'three' }]);
  expect(readingsOf(log.path).map((reading) => reading.instrument)).toEqual(['A', 'Shunt']);
  expect(filesBeside(log.path)).toEqual(['test.benchlog']);
});

it('sorts a commit, but refuses a channel that goes back from one to the next', () => {
  const writer = LogWriter.create(scratchLog(), { name: '' });
  writer.append([at(20, volts(2)), at(10, volts(1))]);
  writer.commit();
  expect(() => writer.append([at(NaN, volts(1))])).toThrow(/impossible time or value/);
  writer.append([at(15, volts(3))]);
  expect(() => writer.close()).toThrow(/go back in time/);
  expect(readingsOf(writer.path).map((reading) => reading.value)).toEqual([0.001, 0.002]);
});

it('does not join a second display across a time in which the meter did something else', () => {
  const hertz = fromCounts(50, { unit: 'Hz', channel: 'frequency' });
  const ohms = fromCounts(1, { unit: 'Ω' });
  const log = logOf([at(0, volts(1)), at(0, hertz), at(1000, ohms), at(2000, volts(1)), at(2000, hertz)]);
  expect(log.statistics()[1]).toMatchObject({ channel: 'frequency', count: 2, coveredMs: 0 });
});

describe('a file that is no sound log', () => {
  const holding = (content) => {
    const path = scratchLog();
    writeFileSync(path, content);
    return path;
  };
  const cutShort = (path) => (truncateSync(path, 50_000), path);

  it.each([
    ['text', () => holding('time,value\n'.repeat(100)), /is not a Benchlog log/],
    ['empty', () => holding(''), /is not a Benchlog log/],
    [
      'another database',
      () => withSql(scratchLog(), 'PRAGMA journal_mode = WAL; CREATE TABLE t (a)'),
      /is not a Benchlog/,
    ],
    ['newer', () => withSql(longLog(), 'PRAGMA user_version = 2'), /newer Benchlog/],
    ['cut short', () => cutShort(longLog()), /is damaged/],
    ['without a table', () => withSql(longLog(), 'DROP TABLE kinds'), /is damaged/],
    ['with a page of noise', () => overwrite(longLog(), 4096 * 4, Buffer.alloc(4096, 0xa5)), /is damaged/],
  ])('gets a message and stays as it is: %s', (_, make, message) => {
    const path = make();
    const before = readFileSync(path);
    expect(() => new LogReader(path).info()).toThrow(message);
    expect(() => LogWriter.continue(path)).toThrow(message);
    expect(() => editLog(path, { type: 'describe', name: 'New' })).toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(filesBeside(path)).toEqual(['test.benchlog']);
  });

  it('gives no wrong value for a changed byte', () => {
    const path = longLog();
    const place = readFileSync(path).indexOf(Buffer.from(new Int16Array([5000, 5001, 5002]).buffer));
    expect(() => readingsOf(overwrite(path, place, [0]))).toThrow(/damaged \(the readings from number 4097 on/);
  });

  it('may be missing, or a folder', () => {
    const path = scratchLog();
    expect(() => new LogReader(path)).toThrow(/does not exist/);
    expect(() => LogWriter.create(join(path, 'a'), { name: '' })).toThrow(/does not exist/);
    mkdirSync(path);
    expect(() => new LogReader(path)).toThrow(/is not a Benchlog log/);
    expect(() => LogWriter.create(path, { name: '', replace: true })).toThrow(/is a folder/);
  });
});
