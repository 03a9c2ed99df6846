import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Connection } from '../../drivers/connection';
import { cycling } from '../../drivers/emulation/displays';
import { Emulator } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import { hex } from '../../drivers/testing/bench';
import { parseSerialcomm } from '../line-settings';
import { BRIDGES } from './bridges';
import { udevCommand } from './errors';
import { plugIn } from './testing/fake-hid';
import { transport } from './transport';

async function open(conn, serialcomm = '9600/8n1') {
  const link = await transport.open(conn, { line: parseSerialcomm(serialcomm) });
  onTestFinished(() => link.close());
  return link;
}

function listen(link) {
  const heard = [];
  link.onData((bytes) => heard.push(bytes));
  return () => Buffer.concat(heard).toString('hex');
}

const zeros = (count) => '00'.repeat(count);

describe('reports', () => {
  test.each([
    ['cp2110', '9600/8n1', ['4101', '500000258000000300', '4303']],
    ['cp2110', '19200/7o2/flow=1', ['4101', '5000004b0001010201', '4303']],
    ['ch9325', '2400/8n1', ['006009000003']],
    ['ch9325', '19200/7o1', ['00004b000003']],
    ['ch9329', '9600/8n1', []],
    ['bu86x', '9600/8n1', []],
    ['victor', '2400/8n1', []],
  ])('%s at %s is set up', async (chip, serialcomm, features) => {
    const cable = plugIn(chip);
    await open(`hid/${chip}`, serialcomm);
    expect(cable.features).toEqual(features);
  });

  test.each([
    ['cp2110', '11'.repeat(64), [`3f${'11'.repeat(63)}`, '0111']],
    ['ch9329', 'abcd040005010a00', [`0008abcd040005010a00${zeros(55)}`]],
    ['ch9325', 'abcd040005010a00', ['0007abcd040005010a', '000100000000000000']],
    ['bu86x', '00008666', ['00008666']],
    ['victor', '44', []],
  ])('%s writes', async (chip, bytes, outputs) => {
    const cable = plugIn(chip);
    await (await open(`hid/${chip}`)).write(hex(bytes));
    expect(cable.outputs).toEqual(outputs);
  });

  test.each([
    ['cp2110', ['02abcdffff', '00', '05aa', '0100'], 'abcd00'],
    ['ch9329', [`02abcd${zeros(61)}`, `0003${'ee'.repeat(62)}`, `000107${zeros(62)}`], 'abcd07'],
    ['ch9325', [`f0${zeros(7)}`, `f25577${zeros(5)}`, `1234${zeros(6)}`, `00f1d1${zeros(6)}`], '5577d1'],
    ['bu86x', ['0011223344556677'], '0011223344556677'],
    // The key itself is a packet of zeros; 0x80 more in its second byte is a 1 in the packet's first.
    ['victor', [zeros(14), '6aef64656e78756e69636b786961'], `01${zeros(13)}`],
  ])('%s reads, and drops idle and damaged reports', async (chip, reports, bytes) => {
    const cable = plugIn(chip);
    const heard = listen(await open(`hid/${chip}`));
    reports.forEach((report) => cable.report(hex(report)));
    await expect.poll(heard).toBe(bytes);
  });

  test('the parity bit of a 7-bit line is masked', async () => {
    const cable = plugIn('ch9325');
    const heard = listen(await open('hid/ch9325', '19200/7o1'));
    cable.report(hex('f3b00d8a00000000'));
    await expect.poll(heard).toBe('300d0a');
  });

  test('the reports of two writes do not mix', async () => {
    const cable = plugIn('ch9325');
    const link = await open('hid/ch9325');
    await Promise.all([link.write(hex('11'.repeat(8))), link.write(hex('22'))]);
    expect(cable.outputs.map((report) => report.slice(4, 6))).toEqual(['11', '11', '22']);
  });
});

test.each([
  ['uni-t-ut181a', 'cp2110', '4.9987 V'],
  ['uni-t-ut181a', 'ch9329', '4.9987 V'],
  ['uni-t-ut181a', 'ch9325', '4.9987 V'],
  ['uni-t-ut61e', 'ch9325', '1.8174 V'],
  ['voltcraft-vc820', 'victor', '4.99 V'],
  ['voltcraft-vc820', 'bu86x', '4.99 V'],
])('%s reads over %s', async (id, chip, display) => {
  const driver = findDriver(id);
  const emulator = new Emulator(driver, { displays: cycling([`${display} dc`]), intervalMs: 5 });
  onTestFinished(() => emulator.stop());
  plugIn(chip, { emulator });
  const shown = [];
  const link = await open(`hid/${chip}`, driver.serialcomm);
  await new Connection(driver, link, { measurements: ([main]) => shown.push(main.display) }).start();
  await expect.poll(() => shown[0]).toBe(display);
});

describe('finding a cable', () => {
  test('lists known cables once, without their keyboard side', async () => {
    plugIn('cp2110', { device: { path: '/dev/a', serialNumber: '00C5', manufacturer: 'Silicon Labs' } });
    plugIn('ch9329', { device: { path: '/dev/b', usagePage: 1 } });
    plugIn('ch9329', { device: { path: '/dev/c' } });
    plugIn('ch9329', { device: { path: '/dev/c' } });
    plugIn('ch9325', { device: { path: '/dev/d', vendorId: 0x04fa, productId: 0x2490 } });
    plugIn('victor', { device: { vendorId: 0x046d } });
    expect(await transport.list()).toMatchObject([
      { conn: 'hid/cp2110/raw=/dev/a', cable: 'hid/cp2110', usbId: '10c4:ea80', serialNumber: '00C5' },
      { conn: 'hid/ch9329/raw=/dev/c', cable: 'hid/ch9329', usbId: '1a86:e429' },
      { conn: 'hid/ch9325/raw=/dev/d', cable: 'hid/ch9325', usbId: '04fa:2490' },
    ]);
  });

  test.each(['hid/cp2110/sn=B', 'hid/raw=/dev/b', 'hid/10C4.EA80/raw=/dev/b'])('%s picks one of two', async (conn) => {
    const cables = ['A', 'B'].map((name) =>
      plugIn('cp2110', { device: { path: `/dev/${name.toLowerCase()}`, serialNumber: name } }),
    );
    await open(conn);
    expect(cables.map(({ handle }) => Boolean(handle))).toEqual([false, true]);
  });

  test.each([
    ['hid', '9600/8n1', 'ambiguous', /hid\/cp2110\/raw=.*hid\/victor\/raw=/],
    ['hid/ch9329', '9600/8n1', 'not-found', /Plug it in, or use hid\/cp2110/],
    ['hid/ft260', '9600/8n1', 'usage', /hid\/cp2110, hid\/ch9329/],
    ['hid/cp2110', '9600/8n1/flow=2', 'usage', /no xon-xoff/],
  ])('%s at %s is refused', async (conn, serialcomm, code, message) => {
    plugIn('cp2110');
    plugIn('victor');
    await expect(open(conn, serialcomm)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test('a cable has one owner at a time', async () => {
    plugIn('cp2110');
    const link = await open('hid');
    await expect(open('hid')).rejects.toMatchObject({ code: 'busy' });
    await link.close();
    expect((await open('hid')).isOpen).toBe(true);
  });

  test('an unplug ends the link', async () => {
    const cable = plugIn('ch9329');
    const link = await open('hid');
    cable.unplug();
    expect(await link.closed).toMatchObject({ code: 'disconnected' });
  });
});

describe.runIf(process.platform === 'linux')('udev', () => {
  const rules = readFileSync('resources/60-benchlog.rules', 'utf8').split('\n');

  test('a permission error gives the command that installs the rules', async () => {
    plugIn('ch9329').openError = new Error('Failed to open a device: Permission denied');
    await expect(open('hid')).rejects.toMatchObject({
      code: 'permission-denied',
      message: expect.stringMatching(/sudo cp '.*resources\/60-benchlog.rules' \/etc\/udev\/rules.d\/ && sudo udevadm/),
    });
  });

  test.each(BRIDGES.flatMap(({ usbIds }) => usbIds))(
    'the spelt-out rule for %s is one of the shipped rules',
    (usbId) => {
      const [echo] = udevCommand(usbId, '/opt/Benchlog/app.asar/rules').split(' | ');
      expect(rules).toContain(execFileSync('sh', ['-c', echo], { encoding: 'utf8' }).trim());
    },
  );
});
