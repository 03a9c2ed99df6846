import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fileNameOf, identify } from './identity';
import { Journal } from './journal';

const recording = (fields = {}) => ({
  index: 1,
  name: 'A',
  startMeterMs: 0,
  intervalSeconds: 1,
  sampleCount: 3,
  ...fields,
});
const identified = (fields?) => identify('meter', [recording(fields)])[0];

function journalPath() {
  const folder = mkdtempSync(join(tmpdir(), 'benchlog-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'journal.jsonl');
}

test('any names give safe and distinct files', () => {
  const names = ['', '', '..', '../../x', 'a/b', 'a\\b', '=1+1', '-rf', 'CON', 'a', 'A', 'A', '\n'];
  const files = identify(
    'meter',
    names.map((name) => recording({ name })),
  ).map(fileNameOf);
  expect(files.map((file) => file.replace(/ 1970-01-01 00-00-00 [\da-f]{8}$/, ''))).toEqual(
    'Recording Recording Recording x a_b a_b 1_1 rf CON a A A Recording'.split(' '),
  );
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length);
});

test('a file keeps its name in later releases, whatever its index', () => {
  expect(fileNameOf(identified({ index: 7 }))).toBe('A 1970-01-01 00-00-00 fef138de');
});

test('samples are kept for a recording that grew, and for no other', () => {
  const journal = new Journal(journalPath());
  journal.begin(identified());
  const others = [{}, { sampleCount: 4 }, { sampleCount: 2 }, { max: { display: '1 V' } }];
  expect(others.map((fields) => journal.fits(identified(fields)))).toEqual([true, true, false, false]);
});

test('a damaged chunk is dropped with all that follows', () => {
  const path = journalPath();
  const journal = new Journal(path);
  journal.begin(identified());
  for (const meterTimeMs of [1, 2, 3]) journal.append([{ meterTimeMs, measurements: [] }]);
  const lines = readFileSync(path, 'utf8').split('\n');
  lines[3] = lines[3].replace(/(samples":".{20})..../, '$1AAAA');
  writeFileSync(path, lines.join('\n'));
  new Journal(path).append([{ meterTimeMs: 4, measurements: [] }]);
  expect([...new Journal(path).chunks()].flat().map(({ meterTimeMs }) => meterTimeMs)).toEqual([1, 4]);
});

test('a newer journal is refused and left as it is', () => {
  const path = journalPath();
  writeFileSync(path, '{"version":2}\n');
  expect(() => new Journal(path)).toThrow('from a newer Benchlog');
  expect(readFileSync(path, 'utf8')).toBe('{"version":2}\n');
});
