import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { formatLocalTime, formatMeterTime } from '@shared/time';
import { outside } from '../../../e2e/testing/outside';
import { readWithSigrok } from '../../../e2e/testing/sigrok';
import { findDriver } from '../../drivers/registry';
import { scratchPath } from '../testing/scratch';
import { parseImportOptions } from './options';
import { looksLikeReadings, openTable } from './table-source';

process.env.TZ = 'Europe/Berlin';

function saved(content) {
  const path = scratchPath('table.csv');
  writeFileSync(path, content);
  return path;
}
const open = (content, options = {}) => openTable(saved(content), parseImportOptions(options));
const readingsOf = (source) => [...source.batches(source.extent)].flat();

function lines(content, options) {
  const source = open(content, options);
  const formatTime = source.meterClock ? formatMeterTime : formatLocalTime;
  return readingsOf(source).map((r) => [formatTime(r.timeMs), r.instrument, r.display, ...r.flags].join(' '));
}
const times = (content, options) => lines(content, options).map((line) => line.split(' ')[0]);

const CLEAN = 'time,Cell (V),Leak (µA)\n2026-03-14 13:00:00,1234.5,-0.25\n2026-03-14 13:00:01,1.250,3\n';
const german = CLEAN.replaceAll(',', ';').replaceAll('.', ',').replaceAll('2026-03-14', '14.03.2026');
const withDate = (date) => CLEAN.replaceAll('2026-03-14', date);

test.each(
  Object.entries({
    'a clean file': CLEAN,
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf16le', { addBOM: true }),
    'big-endian UTF-16 without a mark': iconv.encode(CLEAN, 'utf16be'),
    'Windows-1252, semicolons and decimal commas': iconv.encode(german, 'windows-1252'),
    'thousands points': german.replace('1234,5', '1.234,5'),
    'thousands commas': CLEAN.replace('1234.5', '"1,234.5"'),
    'mixed line ends': CLEAN.replace('\n', '\r').replace('\n', '\r\n'),
    'title, details and empty rows': `Test 7\nExported,2026-03-15\nRows,2\n\n${CLEAN.replace('25\n', '25\n,,\n \n')}`,
    'a totals row': `${CLEAN}Total,1235.75,2.75\n`,
    'a row of units': CLEAN.replace('Cell (V),Leak (µA)', 'Cell,Leak\n-,V,uA'),
    'units in the cells': 'time,Cell,Leak\n2026-03-14 13:00,1234.5 V,−0.25µA\n2026-03-14 13:00:01,1.250 V,3 uA',
    'a counter, unit columns and remarks':
      'No.,Date,Time,Cell,Unit,Leak,Unit,Note\n1,2026/3/14,13:00:00,1234.5,V,-0.25,uA,"a,\n""b"""\n2,2026/3/14,13:00:01,1.250,V,3,uA,',
    'day first': withDate('14/03/2026'),
    'month first with PM': withDate('3/14/26').replace(/13(:\S{5})/g, '1$1 PM'),
    'a month by name': withDate('14-Mar-2026'),
    'spreadsheet dates': 'date,Cell (V),Leak (µA)\n46095.541666667,1234.5,-0.25\n46095.541678241,1.250,3',
    'a repeated header': CLEAN.replace('25\n', '25\ntime,Cell (V),Leak (µA)\n'),
    'the newest row first': [0, 2, 1].map((at) => CLEAN.split('\n')[at]).join('\n'),
  }),
)('reads %s', (_, content) => {
  expect(lines(content)).toEqual([
    '2026-03-14T13:00:00 Cell 1234.5 V',
    '2026-03-14T13:00:00 Leak -0.25 µA',
    '2026-03-14T13:00:01 Cell 1.250 V',
    '2026-03-14T13:00:01 Leak 3 µA',
  ]);
});

test('values are unprefixed and exact, and states are no numbers', () => {
  const cells = ['81.44', '1.5E+3', '0.30000000000000004', 'OL', '-inf', '9.9E+40', 'n/a', '', '#DIV/0!'];
  const table = `t (s),U [mV AC]\n${cells.map((cell, at) => `${at},${cell}`).join('\n')}`;
  expect(readingsOf(open(table)).map(({ value, state }) => value ?? state)).toEqual([
    ...[0.08144, 1.5, 0.0003],
    ...['overload', 'negative-overload', 'overload', 'blank', 'blank'],
  ]);
});

test('a measured time is a value, and a second clock is not', () => {
  const table = 'Date,Elapsed time (s),Rise time (µs)\n2026-03-04 10:00,0,1.5';
  expect(lines(table)).toEqual(['2026-03-04T10:00:00 Rise time 1.5 µs']);
});

describe('units', () => {
  const first = (title, cell = '150') => readingsOf(open(`t (s),${title}\n0,${cell}`))[0];

  test.each([
    ['CURRENT (MA)', 0.15, 'A', 'current'],
    ['current (ma)', 0.15, 'A', 'current'],
    ['CURRENT_MA', 0.15, 'A', 'current'],
    ['current (a)', 150, 'A', 'current'],
    ['LEAK (ΜA)', 0.00015, 'A', 'current'],
    ['U (MV)', 0.15, 'V', 'voltage'],
    ['R (KOHM)', 150e3, 'Ω', 'resistance'],
    ['R (MOhm)', 150e6, 'Ω', 'resistance'],
    ['R (MΩ)', 150e6, 'Ω', 'resistance'],
    ['R (mohm)', 0.15, 'Ω', 'resistance'],
    ['F (MHZ)', 150e6, 'Hz', 'frequency'],
    ['F (mHz)', 0.15, 'Hz', 'frequency'],
    ['Temp (F)', 150, '°F', 'temperature'],
    ['temperature (°c)', 150, '°C', 'temperature'],
    ['C (F)', 150, 'F', 'capacitance'],
    ['RH (%)', 150, '%', 'ratio'],
    ['Duty (%)', 150, '%', 'duty-cycle'],
  ])('%s is %d %s', (title, value, unit, quantity) => {
    expect(first(title)).toMatchObject({ value, unit, quantity });
  });

  test.each(['MOHM', 'MW', 'MS', 'MF', 'PF', 'Pa', 'pH', 'NA'])('%s is kept, and scales nothing', (unit) => {
    expect(first(`X (${unit})`)).toMatchObject({ value: 150, unit, display: `150 ${unit}` });
  });

  test.each(['TA', 'pH', 'MA', 'Sensor_TS', 'Probe a'])('%s is only a name', (name) => {
    expect(first(name)).toMatchObject({ instrument: name, value: 150, unit: '' });
  });

  test('in a cell are read alike, and a guess between milli and mega is told', () => {
    expect(first('Value,Unit', '4,VAC+DC')).toMatchObject({ value: 4, unit: 'V', flags: ['ac', 'dc'] });
    const source = open('time,U\n2026-03-04,470 MV');
    expect(readingsOf(source)[0].value).toBe(0.47);
    expect(source.remarks).toEqual(['The unit "MV" was read as mV.']);
  });
});

describe('times', () => {
  test('with one colon are minutes and seconds where the table says so, and are asked where they may be', () => {
    const tableOf = (title, ...cells) => `${title},V\n${cells.map((cell) => `${cell},1`).join('\n')}`;
    const last = (table, options) => times(table, options).at(-1).slice(11);
    expect(last(tableOf('Elapsed (mm:ss)', '00:00', '75:30'))).toBe('01:15:30');
    expect(last(tableOf('Time', '59:59.5', '00:00.5'))).toBe('01:00:00.500');
    const stopwatch = tableOf('Elapsed (mm:ss)', '00:10', '59:59', '1:00:01');
    expect(times(stopwatch).map((time) => time.slice(11))).toEqual(['00:00:10', '00:59:59', '01:00:01']);
    expect(last(tableOf('Time', '09:00', '09:00:30.5'))).toBe('09:00:30.500');
    expect(last(tableOf('Elapsed (h:mm)', '0:00', '1:30'))).toBe('01:30:00');
    expect(last(tableOf('Time', '09:00', '09:30'))).toBe('09:30:00');
    for (const table of [tableOf('Elapsed', '00:10', '01:30'), tableOf('Time', '00:00', '01:30')]) {
      expect(() => open(table)).toThrow(/"01:30" in line 3 is ambiguous.*time=h or time=min/);
      expect([last(table, { time: 'h' }), last(table, { time: 'min' })]).toEqual(['01:30:00', '00:01:30']);
    }
  });

  test('in a unit that is not known are asked', () => {
    const table = 'Time [m],V\n0,1\n2,2';
    expect(() => open(table)).toThrow('The unit "m" of the column "Time" is ambiguous');
    expect(times(table, { time: 'min' })[1]).toBe('1970-01-01T00:02:00');
  });

  test('under a title that says UTC are moments', () => {
    expect(times('Time (UTC),V\n2026-03-04 22:50,1')).toEqual(['2026-03-04T23:50:00.000+01:00']);
  });

  test('with an offset, and Unix times, are moments', () => {
    for (const time of ['2026-03-04T22:50:07.12Z', '2026-03-04 17:50:07.120-0500', '1772664607.12', '1772664607120']) {
      expect(times(`time,V\n${time},1`)).toEqual(['2026-03-04T23:50:07.120+01:00']);
    }
  });

  test('of day pass midnight', () => {
    const table = 'time,V\n23:59:59,1\n00:00:01,2';
    expect(times(table, { start: '2026-03-04' })).toEqual(['2026-03-04T23:59:59', '2026-03-05T00:00:01']);
  });

  test('that are elapsed say what was assumed', () => {
    expect(times('time_ms,V\n0,1\n1500,2')).toEqual(['1970-01-01T00:00:00', '1970-01-01T00:00:01.500']);
    expect(open('time,V\n0,1\n1.5,2').remarks).toEqual([
      'The column "time" names no unit and was read as seconds.',
      'The table names no date, so its times count from 1970-01-01.',
    ]);
  });

  test('show their order of day and month in any row', () => {
    const table = `date,V\n${'01/02/2026,1\n'.repeat(600)}01/13/2026,2`;
    expect(times(table)[0]).toBe('2026-01-02T00:00:00');
  });

  test('in the repeated hour of autumn need their zone', () => {
    const table = `time,V\n${['01:50', '02:20', '02:50', '02:20', '02:50'].map((at) => `2026-10-25 ${at},1`).join('\n')}`;
    expect(() => open(table)).toThrow(/line 5 is ambiguous.*zone=local/);
    expect(times(table, { zone: 'local' }).map((time) => time.slice(11))).toEqual([
      ...['01:50:00.000+02:00', '02:20:00.000+02:00', '02:50:00.000+02:00'],
      ...['02:20:00.000+01:00', '02:50:00.000+01:00'],
    ]);
  });
});

test('what is ambiguous is asked, and an option answers it', () => {
  const dates = 'time,V\n01/02/2026 10:00,1';
  expect(() => open(dates)).toThrow(/"01\/02\/2026 10:00" in line 2 is ambiguous.*dates=dmy or dates=mdy/);
  expect(times(dates, { dates: 'dmy' })).toEqual(['2026-02-01T10:00:00']);
  const numbers = 't (s)\tV\n0\t1,234\n1\t999';
  expect(() => open(numbers)).toThrow(/"1,234" in line 2 is ambiguous/);
  expect(readingsOf(open(numbers, { decimal: 'point' }))[0].value).toBe(1234);
  expect(readingsOf(open(numbers, { decimal: 'comma' }))[0].value).toBe(1.234);
  expect(() => open('time,V\n46095.5,1')).toThrow('time=serial or time=s');
});

test.each([
  ['', 'is empty'],
  ['time,V\n', 'no rows of readings'],
  ['PK\x03\x04\x14\0\0\0', 'not a text file'],
  [Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xe9, 10])]), 'encoding=utf-8'],
  [iconv.encode('t (s),R (Ω)\n0,1', 'gbk'), 'the name of its code page'],
  ['t (s),V\n0,1\nabout 1,2', '"about 1" in line 3 is not a time'],
  ['time,V\n2026-03-14 10:00 CET,1', '"2026-03-14 10:00 CET" in line 2 is not a time'],
  ['x'.repeat(400_000), 'Line 1 is over 256 KB'],
  [`${CLEAN}2026-03-14 13:00:02,about 3,1`, '"about 3" in line 4, column 2, is not a number'],
  [`${CLEAN}2026-02-30 13:00:02,3,1`, '"2026-02-30 13:00:02" in line 4 is not a time'],
  [`${CLEAN}2026-03-14 13:00:02,3,1,5`, 'Line 4 has 4 cells'],
  [`${CLEAN}2026-03-14 13:00:02,"3,1\n`, 'line 4 is never closed'],
  [`${CLEAN}time,Other (A),More (A)\n2026-03-14 13:00:02,3,1`, 'line 4 starts another table'],
])('refuses bad input %#', (content, message) => {
  expect(() => open(content)).toThrow(message);
});

describe.skipIf(!outside.sigrokCli)('from sigrok-cli', () => {
  const demo = ['-d', 'demo:logic_channels=0:analog_channels=2', '--config', 'samplerate=100', '--samples', '3'];
  const run = (...args) => execFileSync(outside.sigrokCli, args, { encoding: 'utf8' });

  test.each(['csv', 'csv:time=true'])('-O %s', (format) => {
    const output = run(...demo, '-O', format);
    const source = open(output);
    const found = readingsOf(source).map(
      (r) => `${r.timeMs - source.extent.fromMs} ${r.instrument} ${r.display} ${r.flags}`,
    );
    expect(found).toEqual([
      ...['0 A0 -10 V dc', '0 A1 0 V dc', '10 A0 -10 V dc', '10 A1 3.09017 V dc'],
      ...['20 A0 -10 V dc', '20 A1 5.87785 V dc'],
    ]);
    expect(output).toContain(formatMeterTime(source.extent.fromMs).slice(11));
    expect(looksLikeReadings(saved(output))).toBe(true);
  });

  test('a logic capture is no table of readings', () => {
    expect(looksLikeReadings(saved(run('-d', 'demo:analog_channels=0', '--samples', '8', '-O', 'csv')))).toBe(false);
  });
});

test("a meter's readings from sigrok-cli have no times, so their interval is asked", () => {
  const head =
    '; CSV generated by libsigrok 0.5.2\n; from UNI-T UT61E on Wed Mar  4 23:50:07 2026\n; Channels (1/1): P1\n';
  const output = `${head}\u2126 AUTO\n2.9\ninf\n`;
  expect(() => open(output)).toThrow('interval=1s');
  expect(lines(output, { interval: '500ms' })).toEqual([
    '2026-03-04T23:50:07 P1 2.9 Ω auto',
    '2026-03-04T23:50:07.500 P1 OL Ω auto',
  ]);
});

describe.skipIf(!outside.sigrokOnPty)('from sigrok-cli reading an emulated meter', () => {
  test.each(['csv', 'csv:time=true'])('-O %s', async (output) => {
    const tour = ['1.8174 V dc auto', '-81.44 mV dc auto', 'OL V dc auto', '12.345 V dc auto'];
    const run = await readWithSigrok(findDriver('uni-t-ut61e'), { sigrokName: 'uni-t-ut61e-ser', tour, output });
    const text = run.lines.join('\n');
    expect(() => open(text)).toThrow('interval=1s');
    const source = open(text, { interval: '500ms' });
    const readings = readingsOf(source);
    expect(readings.map(({ timeMs }) => timeMs - source.extent.fromMs)).toEqual([0, 500, 1000, 1500]);
    // It starts anywhere in the tour.
    expect(readings.map((r) => `${r.instrument} ${r.display} ${r.flags}`).sort()).toEqual(
      ['-0.08144', '1.8174', '12.345', 'OL'].map((digits) => `P1 ${digits} V dc,auto`),
    );
    expect(source.remarks).toEqual([expect.stringMatching(/only the first reading's unit/)]);
  });
});

test('takes neither a temperature nor a minimum for a time', () => {
  expect(lines('T (°C),Min,t (s)\n21.5,3,7\n')).toEqual(['1970-01-01T00:00:07 T 21.5 °C', '1970-01-01T00:00:07 Min 3']);
  expect(lines('T (C),t (s)\n21.5,7\n')).toEqual(['1970-01-01T00:00:07 T 21.5 °C']);
  expect(lines('Date,T\n2026-03-04,21.5\n')).toEqual(['2026-03-04T00:00:00 T 21.5']);
});

test("joins a spreadsheet's count of days to the time beside it", () => {
  expect(lines('date,time,u (v)\n46070,23:59:58,12.6\n')).toEqual(['2026-02-17T23:59:58 u 12.6 V']);
});
