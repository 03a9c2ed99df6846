import { expect, it, vi } from 'vitest';
import { fromCounts, withoutValue } from '@shared/reading';
import { fromValue } from '../../storage/log/kinds';
import { at, gapAt, scratchFolder, START_MS, volts } from '../../storage/log/testing/logs';
import { freeLogPath } from './log-path';
import { Recorder } from './recorder';

function record(options) {
  const lines = [];
  const push = (entry) => {
    const what = entry.display ? `${entry.instrument} ${entry.channel} ${entry.display}` : (entry.reason ?? entry.text);
    lines.push(`${entry.timeMs - START_MS} ${what}`);
  };
  const queue = { isFull: false, push, commitSoon: vi.fn() };
  return { lines, queue, recorder: new Recorder(queue, options, START_MS) };
}

it('has an interval committed while it is under way', () => {
  const { recorder, queue, lines } = record({ intervalMs: 60_000 });
  recorder.readings([at(0, volts(1))]);
  expect(lines).toEqual([]);
  expect(queue.commitSoon).toHaveBeenCalledOnce();
});

it('keeps the mean, minimum and maximum of an interval, across ranges', () => {
  const { recorder, lines } = record({ intervalMs: 1000 });
  const millivolts = fromCounts(5000, { unit: 'V', prefix: 'm', decimals: 1, flags: ['dc'] });
  recorder.readings([at(0, volts(1000)), at(400, volts(2000)), at(800, millivolts)]);
  recorder.advanceTo(START_MS + 999);
  expect(lines).toEqual([]);
  recorder.advanceTo(START_MS + 1000);
  expect(lines).toEqual(['800 A main 1.16667 V', '800 A main-min 500.0 mV', '800 A main-max 2.000 V']);
});

it('never averages across an overload, another function or a gap', () => {
  const { recorder, lines } = record({ intervalMs: 1000 });
  const overload = withoutValue('overload', { unit: 'V', flags: ['dc'] });
  recorder.readings([at(0, volts(1)), at(1, overload), at(2, volts(3)), at(3, fromCounts(4, { unit: 'Ω' }))]);
  recorder.gap(gapAt(3));
  expect(lines.filter((line) => !line.includes('main-'))).toEqual([
    '0 A main 0.001 V',
    '1 A main OL V',
    '2 A main 0.003 V',
    '3 A main 4 Ω',
    '3 Unplugged.',
  ]);
});

it('does not round away a mean of values that are finer than their decimals', () => {
  const { recorder, lines } = record({ intervalMs: 1000 });
  recorder.readings([0.125, 0.25, 0.1875].map((value, index) => at(index, fromValue(value, { unit: 'W' }))));
  recorder.advanceTo(Infinity);
  expect(lines[0]).toBe('2 A main 0.1875 W');
});

it('stops at exactly the count, for each chosen instrument', () => {
  const { recorder, lines } = record({ stopAfterCount: 1, instrumentIds: ['A', 'B'] });
  const hertz = fromCounts(50, { unit: 'Hz', channel: 'frequency' });
  recorder.readings([at(0, volts(1)), at(0, hertz), at(1, volts(2)), at(1, hertz), at(1, volts(3), 'C')]);
  expect(recorder.isComplete(START_MS + 1)).toBe(false);
  recorder.readings([at(2, volts(4), 'B')]);
  expect(recorder.isComplete(START_MS + 2)).toBe(true);
  expect(lines).toEqual(['0 A main 0.001 V', '0 A frequency 50 Hz', '2 B main 0.004 V']);
});

it('stops at exactly the time', () => {
  const { recorder, lines } = record({ stopAfterMs: 100 });
  recorder.readings([at(99, volts(1)), at(100, volts(2))]);
  expect([recorder.isComplete(START_MS + 99), recorder.isComplete(START_MS + 100)]).toEqual([false, true]);
  expect(lines).toEqual(['99 A main 0.001 V']);
});

it('marks where readings had to be dropped', () => {
  const { recorder, lines, queue } = record({});
  queue.isFull = true;
  recorder.readings([at(1, volts(1)), at(2, volts(2))]);
  queue.isFull = false;
  recorder.readings([at(3, volts(3))]);
  expect(lines).toEqual(['1 The disk did not take the readings.', '3 A main 0.003 V']);
});

it('passes on nothing that the file would refuse', () => {
  const { recorder, lines } = record({});
  recorder.readings([at(5, volts(1)), at(4, volts(2)), at(6, { ...volts(3), value: NaN })]);
  expect(lines).toEqual(['5 A main 0.001 V', '5 A main 0.002 V', '6 A main ---- V']);
});

it.each([
  ['../../etc/passwd', '-..-etc-passwd'],
  ['NUL', 'NUL_'],
  [' . ', 'Log'],
  ['4.7 kΩ: "hot"?', '4.7 kΩ- -hot--'],
])('makes the name %j a plain file name', (name, stem) => {
  const folder = scratchFolder();
  expect(freeLogPath(folder, name)).toBe(`${folder}/${stem}.benchlog`);
});
