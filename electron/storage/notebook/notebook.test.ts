import { readFileSync, writeFileSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { labelAfter, MOST_ENTRIES } from '@shared/notebook';
import { readingOf } from '@shared/testing/readings';
import { scratchPath } from '../../formats/testing/scratch';
import { Notebook } from './notebook';
import { tableOfSheet } from './table';

function open(path = scratchPath('measurements.sqlite')) {
  const notebook = new Notebook(path);
  onTestFinished(() => notebook.close());
  return notebook;
}

const seen = (main, ...others) => ({
  timeMs: 1000,
  meterClock: false,
  instrument: 'Meter',
  measurements: [readingOf(main), ...others.map((text) => readingOf(text, 0, 'Meter', 'secondary'))],
});

test.each([
  ['C9', 'C10'],
  ['R007', 'R008'],
  ['99', '100'],
  ['U1.pin3', 'U1.pin4'],
  ['TP3 cold', 'TP4 cold'],
  ['Input', 'Input 2'],
])('after %s comes %s', (label, next) => expect(labelAfter(label)).toBe(next));

test('an entry is in the file as soon as it is saved, with all its channels', () => {
  const path = scratchPath('measurements.sqlite');
  const notebook = open(path);
  const { id } = notebook.addSheet();
  notebook.changeSheet({ id, name: "Amp'; DROP TABLE entries", nextLabel: 'C1' });
  notebook.add(id, [seen('100.31 nF', '0.012'), seen('OL mF')]);

  const again = open(path);
  expect(again.sheets()).toEqual([{ id, name: "Amp'; DROP TABLE entries", nextLabel: 'C3', entryCount: 2 }]);
  expect(again.entries(id)).toMatchObject([
    { label: 'C1', measurements: [{ value: 1.0031e-7, display: '100.31 nF' }, { value: 0.012 }] },
    { label: 'C2', measurements: [{ value: null, state: 'overload' }] },
  ]);
});

test('deleted entries and sheets come back in their place, with their notes', () => {
  const notebook = open();
  const { id } = notebook.addSheet();
  const [first] = notebook.add(id, [seen('1.0 V'), seen('2.0 V')]);
  notebook.changeEntry({ id: first.id, note: 'warm' });
  notebook.setEntriesDeleted([first.id], true);
  expect(notebook.entries(id).map(({ label }) => label)).toEqual(['M2']);
  notebook.setSheetDeleted(id, true);
  expect(() => notebook.add(id, [seen('3.0 V')])).toThrow('This sheet was deleted');
  notebook.setSheetDeleted(id, false);
  notebook.setEntriesDeleted([first.id], false);
  expect(notebook.entries(id).map(({ label, note }) => label + note)).toEqual(['M1warm', 'M2']);
});

test('refuses a sorting rule that cannot be read, and more than a sheet holds', () => {
  const notebook = open();
  const sheet = notebook.addSheet();
  const sorting = { nominal: 'many', unit: 'F', tolerances: ['5'] };
  expect(() => notebook.changeSheet({ id: sheet.id, sorting })).toThrow('is not a value');
  expect(() => notebook.add(sheet.id, Array(MOST_ENTRIES + 1).fill(seen('1 V')))).toThrow('Start a new sheet');
  expect(notebook.sheets()).toEqual([sheet]);
});

test('leaves a newer notebook, and a file that is none, as they are', () => {
  const [newer, other] = [scratchPath('newer.sqlite'), scratchPath('other.sqlite')];
  new Notebook(newer).close();
  const database = new DatabaseSync(newer);
  database.exec('PRAGMA user_version = 99');
  database.close();
  writeFileSync(other, 'a shopping list, long enough to have a header'.repeat(20));
  for (const [path, message] of [
    [newer, /newer/],
    [other, /damaged|not a/],
  ]) {
    const before = readFileSync(path);
    expect(() => new Notebook(path)).toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
  }
});

test('a table has the verdicts and the other channels', () => {
  const notebook = open();
  const { id } = notebook.addSheet();
  notebook.changeSheet({ id, sorting: { nominal: '100n', unit: 'F', tolerances: ['1'] } });
  notebook.add(id, [seen('100.31 nF series', '0.012'), seen('90.0 nF'), seen('1.0 V')]);
  const { header, rows } = tableOfSheet(notebook.sheet(id), notebook.entries(id));
  expect([header, ...rows].map((row) => row.slice(6).join('|'))).toEqual([
    'display|function|flags|note|result|bin|tolerance|deviation_percent|secondary_value|secondary_unit|secondary_display',
    '100.31 nF|Capacitance, series|series||PASS|1|±1 %|0.31|0.012||0.012',
    '90.0 nF|Capacitance|||FAIL|||-10|||',
    '1.0 V|Voltage|||||||||',
  ]);
});
