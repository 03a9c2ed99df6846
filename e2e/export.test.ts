import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readWorkbook } from '../electron/formats/testing/workbook';
import { LogReader } from '../electron/storage/log/reader';
import { at, gapAt, logOf, volts } from '../electron/storage/log/testing/logs';
import { jsonLines, runCli, scratchFolder, startCli } from './testing/cli';
import { outside } from './testing/outside';

const cli = (...args) => runCli(args, { env: { TZ: 'Europe/Berlin' } });
const smallLog = () => logOf([at(0, volts(1000)), at(400, volts(-2000)), gapAt(500), at(2000, volts(3000))]).path;

function table(content) {
  const path = join(scratchFolder(), 'table.csv');
  writeFileSync(path, content);
  return path;
}

describe('benchlog export', () => {
  test('prints a range as CSV', async () => {
    expect(await cli('export', smallLog(), '--from', '100ms', '--to', '13:00:01')).toEqual({
      status: 0,
      stderr: '',
      stdout:
        'time,instrument,channel,value,unit,quantity,state,flags,prefix,decimals\n' +
        '2026-03-04T13:00:00.400+01:00,A,main,-2,V,voltage,ok,dc,,3\n',
    });
  });

  test('summarises intervals', async () => {
    const { stdout } = await cli('export', smallLog(), '-O', 'jsonl', '--every', '1s');
    expect(jsonLines(stdout)).toMatchObject([
      { time: '2026-03-04T13:00:00.000+01:00', value: -0.5, min: -2, max: 1, count: 2 },
      { time: '2026-03-04T13:00:02.000+01:00', value: 3, count: 1 },
    ]);
  });

  test.skipIf(!outside.openpyxl)('takes the format from the name, and replaces only with --force', async () => {
    const [log, path] = [smallLog(), join(scratchFolder(), 'out.xlsx')];
    writeFileSync(path, 'mine');
    expect(await cli('export', log, '-o', path)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(readFileSync(path, 'utf8')).toBe('mine');
    await cli('export', log, '-o', path, '--force');
    expect(readWorkbook(path).Readings.map((row) => row[4])).toEqual(['value', 1, -2, 3]);
  });

  test('cuts a log into another, with its gaps, and never over itself', async () => {
    const [log, cut] = [smallLog(), join(scratchFolder(), 'cut.benchlog')];
    expect((await cli('export', log, '-o', log, '--force')).status).toBe(2);
    await cli('export', log, '--from', '300ms', '-o', cut);
    expect(new LogReader(cut).rows(0, 9).map(({ display }) => display)).toEqual(['-2.000 V', '3.000 V']);
    expect(new LogReader(cut).gaps()).toMatchObject([{ reason: 'Unplugged.' }]);
    expect(readdirSync(dirname(cut))).toEqual(['cut.benchlog']);
  });

  test('ends quietly when its reader leaves', async () => {
    const { path } = logOf(Array.from({ length: 20_000 }, (_, index) => at(index, volts(index))));
    const run = startCli(['export', path]);
    run.child.stdout.once('data', () => run.child.stdout.destroy());
    expect(await run.exited).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('benchlog -i', () => {
  test('imports a table as a log, whose times without a zone are never shifted', async () => {
    const log = join(scratchFolder(), 'new.benchlog');
    const imported = await cli('-i', table('Zeit;I (mA)\n29.03.2026 02:30:00;1,50\n'), '--log', log);
    expect(imported).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(jsonLines((await cli('-i', log, '-O', 'jsonl')).stdout)).toMatchObject([
      { time: '2026-03-29T02:30:00', instrument: 'I', value: 0.0015, unit: 'A', display: '1.50 mA' },
    ]);
  });

  test('names the option that settles an ambiguous date, and writes nothing until then', async () => {
    const [path, log] = [table('time,U (V)\n01/02/2026 10:00,1.5\n'), join(scratchFolder(), 'new.benchlog')];
    expect(await cli('-i', path, '-o', log)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/is ambiguous.*-I csv:dates=dmy or -I csv:dates=mdy/),
    });
    expect(existsSync(log)).toBe(false);
    expect((await cli('-i', path, '-I', 'csv:dates=mdy', '-O', 'csv')).stdout).toContain(
      '2026-01-02T10:00:00,U,main,1.5',
    );
  });
});
