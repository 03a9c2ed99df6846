import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { outside } from '../../../e2e/testing/outside';
import { LogReader } from './reader';
import { at, logOf, scratchLog, START_MS, volts } from './testing/logs';
import { LogWriter } from './writer';

/** A copy, because opening migrates. */
function version1() {
  const path = scratchLog();
  copyFileSync(new URL('fixtures/version-1.benchlog', import.meta.url), path);
  return path;
}

it('opens a log of version 1', () => {
  const log = new LogReader(version1());
  expect(log.info()).toMatchObject({ name: 'Cell 7', notes: 'Discharge at 20 °C.\nSecond line.', count: 20_008 });
  expect(log.rows(0, 8).map((r) => [r.timeMs - START_MS, r.instrument, r.channel, r.value, r.display])).toEqual([
    [0, 'A', 'main', 0.08144, '81.44 mV'],
    [0, 'A', 'frequency', 50.01, '50.01 Hz'],
    [500, 'A', 'main', 0, '-0.000 V'],
    [1000, 'A', 'main', null, 'OL MΩ'],
    [1500, 'A', 'main', 47_000, '47.0 kΩ'],
    [1500, 'Power', 'main', 0.30000000000000004, '0.30000000000000004 W'],
    [1600, 'Power', 'main', 1 / 3, '333.3 mW'],
    [60_000, 'A', 'main', 1, '1.000 V'],
  ]);
  expect(log.rows(0, 1)).toMatchObject([{ flags: ['ac', 'auto'], prefix: 'm', decimals: 2, quantity: 'voltage' }]);
  expect(log.markers()).toEqual([{ id: 1, timeMs: START_MS + 60_000, text: 'Load on' }]);
  expect(log.gaps()).toMatchObject([{ reason: 'Unplugged.', fromMs: START_MS + 1500, toMs: START_MS + 60_000 }]);

  const load = { fromMs: START_MS + 60_000, toMs: START_MS + 79_999 };
  const [statistics] = log.statistics(load);
  expect(statistics).toMatchObject({ count: 20_000, min: 1, max: 9, first: 1, last: 3, coveredMs: 19_999 });
  expect(statistics.mean).toBeCloseTo(2.0003, 9);
  expect(statistics.deviation).toBeCloseTo(1.0012243, 6);
  expect(statistics.integralSeconds).toBeCloseTo(40.004, 9);
  expect(log.chart({ ...load, pixels: 100 }).series[2].max).toContain(9);
});

it('continues a log of version 1', () => {
  const writer = LogWriter.continue(version1());
  writer.append([at(400_000, volts(42))]);
  writer.close();
  expect(new LogReader(writer.path).rows(20_007, 9).map((reading) => reading.value)).toEqual([-1.5, 0.042]);
});

it.skipIf(!outside.pandas)('is read by the recipe in the documentation', () => {
  const [, recipe] = /```python\n(.*?)```/s.exec(readFileSync('docs/logging.md', 'utf8'));
  const script = `${recipe}
import sys
frame = read_benchlog(sys.argv[1])
print(len(frame), len(read_benchlog(sys.argv[2])), frame["value"].idxmax(), frame["time"].iloc[-1].isoformat())
print(frame.head(6).drop(columns="time").to_csv(index=False), end="")`;
  const options = { encoding: 'utf8', env: { ...process.env, PYTHONUTF8: '1' } };
  expect(execFileSync('/usr/bin/python3', ['-c', script, version1(), logOf().path], options).split('\n')).toEqual([
    '20008 0 4 2026-03-04T12:05:00+00:00',
    'instrument,channel,function,value,unit,state,flags',
    'A,main,Voltage AC,0.08144,V,ok,"[""ac"",""auto""]"',
    'A,frequency,Frequency,50.01,Hz,ok,[]',
    'A,main,Voltage DC,0.0,V,ok,"[""dc""]"',
    'A,main,Resistance,,Ω,overload,[]',
    'A,main,Resistance,47000.0,Ω,ok,[]',
    'Power,main,Power,0.30000000000000004,W,ok,[]',
    '',
  ]);
});
