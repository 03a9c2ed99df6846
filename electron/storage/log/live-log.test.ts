import { afterEach, expect, it, vi } from 'vitest';
import { BatchBuilder } from './batch';
import { DiskFull } from './errors';
import { LiveLog } from './live-log';
import { at, readingsOf, scratchLog, volts } from './testing/logs';
import { LogWriter } from './writer';

afterEach(() => vi.restoreAllMocks());

function batch(number) {
  const builder = new BatchBuilder();
  builder.add(at(number, volts(number)));
  return builder.build(number);
}

const { commit } = LogWriter.prototype;

it.each([
  ['a full disk', new DiskFull('the log'), false],
  ['an error before the write', new Error('I/O error'), false],
  ['an error after the write', new Error('I/O error'), true],
])('stores each batch once after %s', (_, error, reachesDisk) => {
  const path = scratchLog();
  const log = new LiveLog({ path, ifExists: 'refuse', defaultName: '', nowMs: 0 });
  log.write([batch(1)]);
  vi.spyOn(LogWriter.prototype, 'commit').mockImplementationOnce(function () {
    if (reachesDisk) commit.call(this);
    throw error;
  });
  expect(log.write([batch(2), batch(3)])).toMatchObject({ storedNumber: 1, problem: { code: 'disk' } });
  expect(log.write([batch(2)]).problem).toBeUndefined();
  expect(log.write([batch(3), batch(4)])).toMatchObject({ storedNumber: 4, count: 4 });
  log.close(true);
  expect(readingsOf(path).map((reading) => reading.value)).toEqual([0.001, 0.002, 0.003, 0.004]);
});

it('does not end the interval under way when it opens its file again', () => {
  const path = scratchLog();
  const log = new LiveLog({ path, ifExists: 'refuse', defaultName: '', nowMs: 0 });
  log.write([new BatchBuilder().build(1, [at(1, volts(1))])]);
  vi.spyOn(LogWriter.prototype, 'commit').mockImplementationOnce(() => {
    throw new Error('I/O error');
  });
  expect(log.write([batch(2)]).problem).toBeDefined();
  log.write([batch(2)]);
  log.close(true);
  expect(readingsOf(path).map((reading) => reading.value)).toEqual([0.002]);
});
