import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseDisplay } from '../../drivers/emulation/display';
import { cycling } from '../../drivers/emulation/displays';
import { EmulatedLink } from '../../drivers/emulation/emulated-link';
import { Emulator } from '../../drivers/emulation/emulator';
import { seededRandom } from '../../drivers/emulation/random';
import { decodeAll } from '../../drivers/decode';
import { familyOf } from '../../drivers/families';
import { drivers, findDriver } from '../../drivers/registry';
import { connectEmulated } from '../../drivers/testing/bench';
import { parseSerialcomm } from '../../transports/line-settings';
import { bestFits, fitsOf } from './fit';
import { talksUnasked } from './plan';
import { recognise } from './recognise';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A cable on which the baud rate matters: at a wrong one the meter is garbled, and hears nothing. */
function wire(emulator, driver, line, written) {
  const meter = parseSerialcomm(driver.serialcomm);
  const link = new EmulatedLink(emulator);
  const [deliver, send] = [emulator.output, link.write.bind(link)];
  const random = seededRandom(line.baudRate);
  const eighthBit = (byte) =>
    meter.parity === 'none' || (byte.toString(2).split('1').length % 2 === 1) === (meter.parity === 'odd') ? 128 : 0;
  const inTune = line.baudRate === meter.baudRate;
  emulator.output = (bytes) =>
    deliver(bytes.map((byte) => (inTune ? byte | (meter.dataBits === 7 ? eighthBit(byte) : 0) : random() * 256)));
  link.readLines = async () => ({ cts: false, dsr: false, dcd: false });
  link.write = async (bytes) => written.push(bytes) && inTune && send(bytes);
  return link;
}

async function identify(driver, conn, tour = driver.protocol.emulation.tour.slice(0, 1), family) {
  const emulator = new Emulator(driver, {
    displays: cycling(tour),
    options: { pulse: conn === '/dev/test' ? 'required' : '' },
  });
  onTestFinished(() => emulator.stop());
  const written = [];
  const open = async (line) =>
    /^(tcp|bt)/.test(conn) ? new EmulatedLink(emulator) : wire(emulator, driver, line, written);
  const startMs = Date.now();
  let result;
  const done = recognise(conn, { open, family }).then(
    (found) => (result = { ...found, written, tookMs: Date.now() - startMs }),
  );
  while (!result && Date.now() - startMs < 120_000) await vi.advanceTimersByTimeAsync(100);
  return done;
}

/** Whether `chosen` reports anything that the real model does not, over all its functions and ranges. */
async function wrongValues(chosen, real) {
  const { tour } = real.protocol.emulation;
  let bench;
  void connectEmulated(real, { intervalMs: undefined }).then((started) => (bench = started));
  for (let step = 0; step < 2000 && (bench?.packets.length ?? 0) < tour.length; step++)
    await vi.advanceTimersByTimeAsync(100);
  const traffic = Buffer.concat(bench.traffic.in);
  const truth = decodeAll(real.protocol, traffic);
  return decodeAll(chosen.protocol, traffic).filter(
    ({ channel, value, unit }, index) =>
      channel !== truth[index].channel || value !== truth[index].value || ![truth[index].unit, ''].includes(unit),
  );
}

const connsOf = ({ cables }) => [
  'tcp-raw/test/1',
  ...cables.flatMap((cable) => ({ serial: ['/dev/test'], 'tcp-raw': [] })[cable] ?? [cable]),
];
const distinct = [
  ...new Map(drivers.map((driver) => [`${driver.protocol.id} ${driver.serialcomm} ${driver.cables}`, driver])).values(),
];

describe.each(distinct)('$id', (driver) => {
  test.each(connsOf(driver))('on %s is recognised, with no wrong value', async (conn) => {
    const { candidates, certain, tookMs, written } = await identify(driver, conn);
    expect(candidates).not.toEqual([]);
    if (certain) expect(await wrongValues(findDriver(candidates[0].driver), driver)).toEqual([]);
    else expect(candidates.map((each) => each.driver)).toContain(driver.id);
    // Times are those of the fake clock, so they are the plan's own and not the machine's.
    if (conn === '/dev/test' && talksUnasked(driver))
      expect({ written, inTime: tookMs <= 15_000 }).toEqual({ written: [], inTime: true });
    if (conn.startsWith('hid/') && driver.common) expect(tookMs).toBeLessThanOrEqual(2200);
  });
});

const SHARING_A_CABLE = ['uni-t-ut181a', 'uni-t-ut171b', 'uni-t-ut61e-plus', 'uni-t-ut61b-plus'];

test.each(SHARING_A_CABLE)('%s is told apart on the CP2110 cable', async (id) => {
  const { candidates, certain } = await identify(findDriver(id), 'hid/cp2110');
  expect({ certain, driver: candidates[0].driver }).toEqual({ certain: true, driver: id });
});

test('where the same bytes mean different values, it asks and shows each reading', async () => {
  const driver = findDriver('uni-t-ut60g');
  const { certain, candidates } = await identify(driver, 'tcp-raw/test/1');
  expect(certain).toBe(false);
  expect(candidates).toContainEqual(
    expect.objectContaining({ driver: driver.id, display: parseDisplay(driver.protocol.emulation.tour[0]).text }),
  );
  expect(new Set(candidates.map(({ display }) => display)).size).toBeGreaterThan(1);
});

test('random bytes, text and constant bytes are nothing', () => {
  const random = seededRandom(3);
  const samples = [
    ...Array.from({ length: 300 }, (_, index) => Uint8Array.from({ length: 8 + index }, () => random() * 256)),
    ...Array.from({ length: 256 }, (_, byte) => new Uint8Array(100).fill(byte)),
    Buffer.from('start\necho:Marlin 2.1.2\nok T:21.3 /0.0 B:20.9 /0.0\n'.repeat(3)),
    Buffer.from('$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n'.repeat(3)),
  ];
  expect(
    samples.flatMap((bytes) =>
      bestFits(fitsOf(drivers, bytes)).map(({ protocol }) => `${protocol.id} ${bytes.slice(0, 4)}`),
    ),
  ).toEqual([]);
});

test.each([
  ['fluke-dmm', 'fluke-189'],
  ['fluke-dmm', 'fluke-289'],
  ['agilent-dmm', 'keysight-u1282a'],
])('%s finds a %s at its own baud rate', async (name, id) => {
  const { candidates, tookMs } = await identify(findDriver(id), '/dev/test', undefined, familyOf(name));
  expect(candidates).toMatchObject([{ driver: id }]);
  expect(tookMs).toBeLessThan(2000);
});

test('a family that does not answer gets its own advice', async () => {
  const { summary } = await identify(findDriver('agilent-u1232a'), '/dev/test', undefined, familyOf('fluke-dmm'));
  expect(summary).toMatch('No Fluke meter answers on /dev/test. Switch the meter on');
});
