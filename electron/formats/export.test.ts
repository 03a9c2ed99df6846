import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromCounts, toReading, withoutValue } from '@shared/reading';
import { formatLocalTime, formatMeterTime } from '@shared/time';
import { outside } from '../../e2e/testing/outside';
import { exportChunks } from './export';
import { openTable } from './import/table-source';
import { perColumn } from './readings/source';
import { createEncoder } from './registry';
import { saveChunks } from './tables/save';
import { scratchPath } from './testing/scratch';
import { readWorkbook } from './testing/workbook';
import { parseTimeArgument } from './time-argument';

process.env.TZ = 'Europe/Berlin';
const START_MS = Date.parse('2026-03-04T23:50:07+01:00');
const VOLTS = { unit: 'V', prefix: 'm', decimals: 2, flags: ['dc'] };
const OHMS = { unit: 'Ω', prefix: 'k', decimals: 3 };
const at = (offsetMs, instrument, shown) => toReading(shown, START_MS + offsetMs, instrument, instrument);
const readings = [
  at(0, 'A', fromCounts(-8140, VOLTS)),
  at(120, '=B', fromCounts(4700, OHMS)),
  at(500, 'A', fromCounts(-8145, VOLTS)),
  at(620, '=B', withoutValue('overload', OHMS)),
  at(2000, 'A', fromCounts(1, VOLTS)),
];

const columns = [];
readings.forEach(perColumn((column) => columns.push(column)));
const source = {
  name: '=cmd()',
  notes: '+note',
  markers: [{ timeMs: START_MS + 500, text: '@load' }],
  meterClock: false,
  extent: { fromMs: START_MS, toMs: START_MS + 2000 },
  columns,
  batches: ({ fromMs, toMs }) => [readings.filter(({ timeMs }) => timeMs >= fromMs && timeMs <= toMs)],
};
const text = (format, more = {}, from = source) => [...exportChunks(from, { format, ...more })].join('');

test('the long layout has a row for each reading, and no number has an apostrophe', () => {
  expect(text('csv', { toMs: START_MS + 620, fromMs: START_MS + 500 })).toBe(
    `time,instrument,channel,value,unit,quantity,state,flags,prefix,decimals
2026-03-04T23:50:07.500+01:00,A,main,-0.08145,V,voltage,ok,dc,m,2
2026-03-04T23:50:07.620+01:00,'=B,main,,Ω,resistance,overload,,k,3
`,
  );
});

test('the quick CSV encoder writes every time and number as the plain way does', () => {
  const shown = fc.record({
    counts: fc.oneof(fc.integer({ min: -60_000, max: 60_000 }), fc.maxSafeInteger(), fc.constantFrom(0, 1, 1000, 1e9)),
    prefix: fc.constantFrom('p', 'µ', 'm', '', 'k', 'M'),
    decimals: fc.nat(9),
    other: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }), { freq: 2 }),
    offsetMs: fc.oneof(fc.nat(130_000), fc.nat(2e10), fc.constant(1000)),
  });
  fc.assert(
    fc.property(fc.array(shown, { maxLength: 80, size: 'max' }), fc.boolean(), (all, meterClock) => {
      const formatTime = meterClock ? formatMeterTime : formatLocalTime;
      const batch = all.map(({ counts, other, offsetMs, ...scale }) => {
        const measured = fromCounts(counts, { unit: 'V', ...scale });
        return at(offsetMs, 'A', { ...measured, value: other ?? measured.value });
      });
      const rows = createEncoder('csv', formatTime).rows(batch).split('\n').slice(0, -1);
      expect(rows.map((row) => row.split(',V,')[0])).toEqual(
        batch.map((r) => `${formatTime(r.timeMs)},A,main,${r.value}`),
      );
    }),
  );
});

test('the wide layout lines instruments up and repeats nothing', () => {
  expect(text('csv:layout=wide')).toBe(`time,elapsed_s,A: Voltage DC (V),'=B: Resistance (Ω),states
2026-03-04T23:50:07.000+01:00,0,-0.0814,4700,
2026-03-04T23:50:07.500+01:00,0.5,-0.08145,,'=B: Resistance (Ω) overload
2026-03-04T23:50:09.000+01:00,2,0.00001,,
`);
  expect(text('csv:layout=wide:align=100ms').trim().split('\n')).toHaveLength(6);
});

test('the Excel preset also works on live readings', () => {
  const encoder = createEncoder('csv:preset=excel:decimal=comma');
  expect(encoder.header() + encoder.rows(readings.slice(0, 1))).toBe(
    '\uFEFFtime;zone;instrument;channel;value;unit;quantity;state;flags;prefix;decimals\r\n' +
      '2026-03-04 23:50:07,000;UTC+01:00;A;main;-0,0814;V;voltage;ok;dc;m;2\r\n',
  );
});

test('intervals keep min and max, say when an overload is left out, and invent none', () => {
  expect(text('csv', { everyMs: 1000 }).split('\n').slice(1, -1)).toEqual([
    '2026-03-04T23:50:07.000+01:00,A,main,-0.081425,V,voltage,ok,dc,m,3,-0.08145,-0.0814,2',
    "2026-03-04T23:50:07.000+01:00,'=B,main,4700,Ω,resistance,ok,partial,k,3,4700,4700,1",
    '2026-03-04T23:50:09.000+01:00,A,main,0.00001,V,voltage,ok,dc,m,2,0.00001,0.00001,1',
  ]);
  const [day] = text('jsonl', { everyMs: 86_400_000 }).split('\n');
  expect(JSON.parse(day)).toMatchObject({ time: '2026-03-04T00:00:00.000+01:00', count: 3, max: 0.00001 });
});

function imported(content) {
  const path = scratchPath('round.csv');
  writeFileSync(path, content);
  return openTable(path, {});
}

test.each(['csv', 'csv:preset=excel', 'csv:preset=excel:decimal=comma', 'csv:separator=tab'])(
  '%s comes back with every digit',
  (format) => expect(text('jsonl', {}, imported(text(format)))).toBe(text('jsonl')),
);

test('the wide layout comes back with its functions and states', () => {
  expect(text('csv:layout=wide', {}, imported(text('csv:layout=wide')))).toBe(text('csv:layout=wide'));
});

test.skipIf(!outside.openpyxl)('a workbook holds names, notes and markers as text', async () => {
  const path = scratchPath('log.xlsx');
  await saveChunks(path, exportChunks(source, { format: 'xlsx' }));
  const { Readings, About } = readWorkbook(path);
  const time = { time: '2026-03-04T23:50:07.120' };
  expect(Readings[2]).toEqual([time, 'UTC+01:00', '=B', 'main', 4700, 'Ω', 'resistance', 'ok', null, 'k', 3]);
  expect(About.map((row) => row[2])).toEqual(['text', '=cmd()', '+note', '@load']);
});

test.each([
  ['2026-03-04T23:55', '2026-03-04T22:55Z'],
  ['2026-03-04 23:55:00+02:00', '2026-03-04T21:55Z'],
  ['00:10', '2026-03-04T23:10Z'],
  ['23:00', '2026-03-04T22:00Z'],
  ['90s', '2026-03-04T22:51:37Z'],
  ['-1h', '2026-03-04T23:50:07Z'],
])('--from %s', (argument, expected) => {
  const extent = { fromMs: START_MS, toMs: START_MS + 7_200_000 };
  expect(parseTimeArgument(argument, { extent, meterClock: false })).toBe(Date.parse(expected));
});

test('a time of day after --to is on the day of --from', () => {
  const days = { extent: { fromMs: START_MS, toMs: START_MS + 200_000_000 }, meterClock: false };
  expect(parseTimeArgument('23:55', days, parseTimeArgument('23:00', days))).toBe(Date.parse('2026-03-05T22:55Z'));
});
