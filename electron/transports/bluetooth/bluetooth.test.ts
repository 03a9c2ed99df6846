import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Connection } from '../../drivers/connection';
import { cycling } from '../../drivers/emulation/displays';
import { Emulator } from '../../drivers/emulation/emulator';
import { drivers, findDriver } from '../../drivers/registry';
import { Bluetooth } from './bluetooth';
import { parseConn } from './conn';
import { fakeAir, fakeDevice } from './testing/fake-radio';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const owon = (id = 'a6c080e384b1') => fakeDevice(id, 'BDM', { fff0: ['fff3', 'fff4'] });

function bench(...devices) {
  const air = fakeAir(devices);
  return { air, bluetooth: new Bluetooth(air.acquireRadio) };
}

/** The result or the error, after `durationMs` on the fake clock. */
async function after(durationMs, work) {
  const outcome = work.catch((error) => error);
  await vi.advanceTimersByTimeAsync(durationMs);
  return outcome;
}

async function run(driverId, link) {
  const displays = [];
  const connection = new Connection(findDriver(driverId), link, {
    measurements: ([main]) => displays.push(main.display),
  });
  await connection.start();
  return { connection, displays };
}

test.each(['a6-c0-80-e3-84-b1', 'A6:C0:80:E3:84:B1', 'a6c080e384b1'])('reads the address %s', (address) => {
  expect(parseConn(`bt/owon/${address}`)).toMatchObject({ profile: { name: 'owon' }, id: 'a6c080e384b1' });
});

test.each([
  ['bt', 'names no Bluetooth profile. There are ut-d07a,'],
  ['bt/owen', 'Did you mean'],
  ['bt/owon/a6-c0', 'has no valid address'],
  ['bt/owon/a6c080e384b1/mtu=200', 'has no valid address'],
  ['bt/rfcomm/a6c080e384b1', 'name its serial port'],
])('explains %s', (conn, message) => {
  expect(() => parseConn(conn)).toThrow(message);
});

test("every driver's Bluetooth cable is a profile", () => {
  const cables = drivers.flatMap((driver) => driver.cables).filter((cable) => cable.startsWith('bt/'));
  expect(cables.map((cable) => `bt/${parseConn(cable).profile.name}`)).toEqual(cables);
});

test('lists only what a scan has heard and knows, and leaves the radio alone in between', async () => {
  const { air, bluetooth } = bench(
    owon(),
    fakeDevice('000000000001', 'Headphones', {}),
    fakeDevice('000000000002', 'BDM', {}, { isHeard: false }),
    fakeDevice('000000000003', 'Renamed', {}, { makerDataHex: '3101424d0b00' }),
    fakeDevice('000000000004', '', {}, { services: ['6e400001b5a3f393e0a9e50e24dcca9e'] }),
  );
  expect(bluetooth.list()).toEqual([]);
  await after(5000, bluetooth.scan());
  expect(bluetooth.list()).toEqual([
    { conn: 'bt/owon/a6-c0-80-e3-84-b1', cable: 'bt/owon', label: 'Owon meter' },
    { conn: 'bt/bm78xbt/00-00-00-00-00-03', cable: 'bt/bm78xbt', label: 'Brymen BM78xBT' },
    { conn: 'bt/nrf51/00-00-00-00-00-04', cable: 'bt/nrf51', label: 'Nordic UART module' },
  ]);
  expect(air).toMatchObject({ users: 0, scans: 0 });
});

test('joins packets that are split over notifications, and presses keys', async () => {
  const meter = owon();
  const { connection, displays } = await run('owon-b35t+', await after(100, bench(meter).bluetooth.open('bt/owon')));
  for (const piece of ['23f004', '007b1319', 'f002006c83']) meter.notify('fff4', Buffer.from(piece, 'hex'));
  await connection.session.set('hold', true);
  expect(displays).toEqual(['4.987 V', '-87.6 mV']);
  expect(meter.calls).toEqual(['subscribe fff4', 'command fff3 0301']);
});

test('cuts long writes to the smallest MTU, and keeps their order', async () => {
  const module = fakeDevice('000000000001', 'HMSoft', { ffe0: ['ffe1'] });
  const link = await after(100, bench(module).bluetooth.open('bt/cc254x'));
  await Promise.all([link.write(Buffer.alloc(21, 1)), link.write(Buffer.of(2))]);
  expect(module.calls.slice(1)).toEqual([`command ffe1 ${'01'.repeat(20)}`, 'command ffe1 01', 'command ffe1 02']);
});

test('unlocks a Brymen, whose answers must be read', async () => {
  const [service, commands, readings] = ['0', '4', '5'].map((digit) => `0003cdd${digit}00001000800000805f9b0131`);
  const meter = fakeDevice('112233445566', 'BM78xBT', { [service]: [commands, readings] });
  const emulator = new Emulator(findDriver('brymen-bm788bt'), { displays: cycling(['-1.2345 V dc']) });
  emulator.output = (bytes) => (bytes.length === 32 ? (meter.answer = bytes) : meter.notify(readings, bytes));
  meter.onWrite = (bytes) => emulator.receive(bytes);
  const { displays } = await run('brymen-bm788bt', await after(100, bench(meter).bluetooth.open('bt/bm78xbt')));
  await vi.advanceTimersByTimeAsync(200);
  expect(displays).toEqual(['-1.2345 V']);
  expect(meter.calls.slice(-3)).toEqual([
    `request ${commands} ff0120010166554433221151010100000000000000000000000000004543ff03`,
    `unsubscribe ${readings}`,
    `subscribe ${readings}`,
  ]);
});

test('after a loss, bt/PROFILE waits for the same meter rather than taking another', async () => {
  const [mine, neighbours] = [owon(), owon('000000000009')];
  const { air, bluetooth } = bench(mine, neighbours);
  const link = await after(100, bluetooth.open('bt/owon'));
  air.devices = [neighbours];
  mine.leave();
  expect(await link.closed).toMatchObject({ code: 'disconnected' });
  expect((await after(10_000, bluetooth.open('bt/owon'))).message).toMatch('bt/owon/a6-c0-80-e3-84-b1 is not in range');
  air.devices = [neighbours, mine];
  expect((await after(100, bluetooth.open('bt/owon'))).conn).toBe('bt/owon/a6-c0-80-e3-84-b1');
});

test('two instruments get two meters, which stay listed, and neither can be opened again', async () => {
  const { bluetooth } = bench(owon(), owon('000000000009'));
  const links = await after(100, Promise.all([bluetooth.open('bt/owon'), bluetooth.open('bt/owon')]));
  const conns = ['bt/owon/a6-c0-80-e3-84-b1', 'bt/owon/00-00-00-00-00-09'];
  expect(links.map(({ conn }) => conn)).toEqual(conns);
  expect((await after(5000, bluetooth.scan())).map(({ conn }) => conn)).toEqual(conns);
  await expect(bluetooth.open(conns[0])).rejects.toMatchObject({ code: 'busy' });
});

const never = () => new Promise(() => {});

test.each([
  ['is absent', { isConnected: true }, 'No Owon meter is in range'],
  ['never connects', { connect: never }, 'does not respond'],
  [
    'refuses',
    { connect: () => Promise.reject('le-connection-abort-by-local') },
    'failed (le-connection-abort-by-local)',
  ],
  ['never lists its services', { characteristics: never, disconnect: never }, 'does not respond'],
  ['lacks the service', { characteristics: async () => new Map() }, 'is no Owon meter'],
])('gives the radio back when the meter %s', async (_, fault, message) => {
  const { air, bluetooth } = bench(Object.assign(owon(), fault));
  expect((await after(21_000, bluetooth.open('bt/owon'))).message).toMatch(message);
  expect(air).toMatchObject({ users: 0, scans: 0 });
  expect(bluetooth.list()).toEqual([]);
});

test('a write that hangs ends the link', async () => {
  const meter = owon();
  const characteristics = await meter.characteristics('fff0');
  characteristics.get('fff3').write = never;
  meter.characteristics = async () => characteristics;
  const link = await after(100, bench(meter).bluetooth.open('bt/owon'));
  expect(await after(5000, link.write(Buffer.of(3, 1)))).toMatchObject({ code: 'disconnected' });
  expect(await link.closed).toMatchObject({ code: 'disconnected' });
  expect(meter.isConnected).toBe(false);
});

test('a search can be cancelled', async () => {
  const { air, bluetooth } = bench();
  const cancel = new AbortController();
  const opening = bluetooth.open('bt/owon', cancel.signal);
  setTimeout(() => cancel.abort(), 50);
  expect(await after(50, opening)).toMatchObject({ name: 'AbortError' });
  expect(air).toMatchObject({ users: 0, scans: 0 });
});
