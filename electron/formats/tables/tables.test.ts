import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { outside } from '../../../e2e/testing/outside';
import { scratchPath } from '../testing/scratch';
import { readWorkbook } from '../testing/workbook';
import { parseDialect } from './csv-dialect';
import { csvChunks } from './csv-table';
import { saveChunks, saveTable } from './save';
import { xlsxChunks } from './xlsx-table';

process.env.TZ = 'Europe/Berlin';
const timeMs = Date.parse('2026-03-04T23:50:07.120+01:00');
const table = {
  name: 'Parts',
  header: ['time', 'note', 'R (Ω)'],
  rows: [
    [{ timeMs }, '=1+1', -4.7e-7],
    [{ timeMs, meterClock: true }, 'a "b"; <c> & µ', 0.5],
    [null, '007', NaN],
  ],
};

describe('CSV', () => {
  test('keeps text as text and numbers as numbers', () => {
    expect([...csvChunks(table)].join('')).toBe(
      `time,note,R (Ω)\n2026-03-04T23:50:07.120+01:00,'=1+1,-4.7e-7\n2026-03-04T22:50:07.120,"a ""b""; <c> & µ",0.5\n,007,\n`,
    );
  });

  test('suits an Excel with decimal commas', () => {
    const text = [...csvChunks(table, parseDialect({ preset: 'excel', decimal: 'comma' }))].join('');
    expect(text.split('\r\n').slice(0, 2)).toEqual(['\uFEFFtime;note;R (Ω)', `2026-03-04 23:50:07,120;'=1+1;-4,7e-7`]);
  });

  test('refuses a comma in both roles, and unknown choices', () => {
    expect(() => parseDialect({ separator: 'comma', decimal: 'comma' })).toThrow('separator=semicolon');
    expect(() => parseDialect({ separator: 'pipe' })).toThrow('Choose from comma, semicolon, tab');
  });
});

describe.skipIf(!outside.openpyxl)('XLSX, read by openpyxl', () => {
  test('holds dates, numbers and text, and no formula', async () => {
    const path = scratchPath('parts.xlsx');
    await saveTable(path, 'xlsx', { ...table, name: 'a/b: "c"', rows: [...table.rows, [null, 'bell\x07', 1]] });
    expect(readWorkbook(path)).toEqual({
      'a b  "c"': [
        ['time', 'note', 'R (Ω)'],
        [{ time: '2026-03-04T23:50:07.120' }, '=1+1', -4.7e-7],
        [{ time: '2026-03-04T22:50:07.120' }, 'a "b"; <c> & µ', 0.5],
        [null, '007', null],
        [null, 'bell_x0007_', 1],
      ],
    });
  });

  test('goes on in a new sheet at the row limit, and adds no empty one', async () => {
    const path = scratchPath('long.xlsx');
    const rows = Array.from({ length: 8000 }, (_, index) => [index]);
    const tables = [
      { name: 'Rows', header: ['n'], rows },
      { name: 'Empty', header: ['m'], rows: [] },
    ];
    await saveChunks(path, xlsxChunks(tables, 4001));
    expect(readWorkbook(path)).toEqual({
      Rows: [['n'], ...rows.slice(0, 4000)],
      'Rows 2': [['n'], ...rows.slice(4000)],
      Empty: [['m']],
    });
  });
});

test('a cancelled save leaves the old file and nothing else', async () => {
  const path = scratchPath('old.csv');
  writeFileSync(path, 'old');
  const cancel = new AbortController();
  function* chunks() {
    yield 'new';
    cancel.abort();
    yield 'more';
  }
  await expect(saveChunks(path, chunks(), cancel.signal)).rejects.toMatchObject({ name: 'AbortError' });
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['old.csv']);
});
