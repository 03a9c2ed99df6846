import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { COMMON_FLAGS } from '@shared/reading';
import { PREFIX_EXPONENTS } from '@shared/units';
import { parseSerialcomm } from '../transports/line-settings';
import { decodeAll } from './decode';
import { parseDisplay } from './emulation/display';
import { seededRandom } from './emulation/random';
import { PacketFinder } from './framing';
import { drivers, findDriver } from './registry';
import { connectEmulated } from './testing/bench';

beforeEach(
  () =>
    void vi.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance', 'Date'],
    }),
);
afterEach(() => void vi.useRealTimers());

/** Runs the driver on its emulator, on a fake clock, until it has given a main reading for each display of the tour. */
async function runTour(driver) {
  const { length } = driver.protocol.emulation.tour;
  let bench;
  const starting = connectEmulated(driver, { intervalMs: undefined }).then((started) => (bench = started));
  const shown = () => bench?.packets.filter(([first]) => first.channel === 'main') ?? [];
  for (let step = 0; step < length * 500 && shown().length < length; step++) {
    await vi.advanceTimersByTimeAsync(20);
    await new Promise(setImmediate);
  }
  await starting;
  vi.useRealTimers();
  return { ...bench, shown: shown().slice(0, length) };
}

test('names are unique, with and without -ser', () => {
  for (const driver of drivers) {
    for (const name of [driver.id, `${driver.id}-ser`, ...(driver.aliases ?? [])])
      expect(findDriver(name)).toBe(driver);
  }
});

describe.each(drivers)('$id', (driver) => {
  const { protocol } = driver;

  test('is a complete row', () => {
    expect(parseSerialcomm(driver.serialcomm).baudRate).toBeGreaterThan(0);
    expect(driver.advice).toMatch(/^[A-Z].*\.$/s);
    expect(driver.cables).not.toEqual([]);
    expect(driver.evidence).not.toEqual([]);
    expect(protocol.channels[0].name).toBe('main');
  });

  test('reports what its emulator shows, on declared channels', async () => {
    const expected = protocol.emulation.tour.map(parseDisplay);
    const { shown } = await runTour(driver);
    expect(shown.map(([main]) => main.display)).toEqual(expected.map(({ text }) => text));
    shown.forEach((measurements, index) => {
      const { state, negative, counts, decimals, prefix, marks, others, text } = expected[index];
      const value = Number(`${negative ? '-' : ''}${counts}e${PREFIX_EXPONENTS[prefix] - decimals}`) + 0;
      expect(measurements[0], text).toMatchObject({ state, value: state === 'ok' ? value : null });
      const common = (flags) => COMMON_FLAGS.filter((flag) => [...flags].includes(flag));
      expect(common(measurements[0].flags), text).toEqual(common(marks));
      for (const other of others) expect(measurements.map(({ display }) => display)).toContain(other.text);
      for (const { channel } of measurements) expect(protocol.channels.map(({ name }) => name)).toContain(channel);
    });
  });
});

const onePerProtocol = [...new Map(drivers.map((driver) => [driver.protocol, driver])).values()];

test('protocol ids are unique', () => {
  expect(new Set(onePerProtocol.map(({ protocol }) => protocol.id)).size).toBe(onePerProtocol.length);
});

describe.each(onePerProtocol)('protocol $protocol.id', (driver) => {
  const { protocol } = driver;

  test('reads its traffic alone, however it is cut', async () => {
    const stream = Buffer.concat((await runTour(driver)).traffic.in);
    const whole = decodeAll(protocol, stream);
    expect(whole).not.toEqual([]);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 70 }), (size) => {
        const decode = protocol.createDecoder();
        const found = [];
        const finder = new PacketFinder(protocol.framing, (packet) => {
          const measurements = decode(packet);
          found.push(...(measurements ?? []));
          return measurements !== undefined;
        });
        for (let start = 0; start < stream.length; start += size) finder.push(stream.subarray(start, start + size));
        finder.flush();
        expect(found).toEqual(whole);
      }),
      { numRuns: 8 },
    );
  });

  test('survives random and damaged bytes, and gives only finite values', async () => {
    const random = seededRandom(7);
    const noise = Uint8Array.from({ length: 20_000 }, () => random() * 256);
    const stream = Buffer.concat((await runTour(driver)).traffic.in);
    const damaged = Array.from({ length: 20 }, () => stream.map((byte) => (random() < 0.02 ? random() * 256 : byte)));
    const broken = decodeAll(protocol, Buffer.concat([noise, ...damaged])).filter(({ state, value }) =>
      state === 'ok' ? !Number.isFinite(value) : value !== null,
    );
    expect(broken).toEqual([]);
  });
});
