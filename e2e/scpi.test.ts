import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findDriver } from '../electron/drivers/registry';
import { jsonLines, runCli, startCli, startEmulator } from './testing/cli';
import { outside } from './testing/outside';
import { agreesWithSigrok } from './testing/sigrok';

const run = promisify(execFile);
const emulate = (driver, ...args) => startEmulator(driver, '--tcp', '0', ...args);
const IDENTITY = 'Keysight Technologies,34465A,MY00000001,A.02.17';

test.skipIf(!outside.lxi)('lxi scpi talks to the emulator', async () => {
  const { conn } = await emulate('keysight-34465a', '--display', '-1.817400 V dc');
  const lxi = async (command) =>
    (await run(outside.lxi, ['scpi', '--raw', '-a', '127.0.0.1', '-p', conn.split('/')[2], command])).stdout;
  expect(await lxi('*IDN?')).toBe(`${IDENTITY}\n`);
  expect(await lxi('MEASure:VOLTage:DC?')).toBe('-1.81740000E+00\n');
  expect(await lxi('CONF:RES 100;:READ?')).toBe('+9.90000000E+37\n');
  expect(await lxi('NONSENSE;:SYST:ERR?')).toBe('-113,"Undefined header"\n');
  expect(await lxi('*RST;:INIT;:R?')).toBe('#215-1.81740000E+00\n');
});

// These are the models that libsigrok 0.5.2 knows.
test.skipIf(!outside.sigrokCli).each(['hp-34401a', 'agilent-34405a', 'keysight-34465a'])(
  'sigrok-cli reads the same from an emulated %s',
  async (driver) => {
    const { length } = findDriver(driver).protocol.emulation.tour;
    const [forUs, forSigrok] = await Promise.all([emulate(driver, '--tour'), emulate(driver, '--tour')]);
    const ours = await runCli(['-d', `scpi-dmm:conn=${forUs.conn}`, '--samples', String(length), '-O', 'jsonl']);
    const args = ['-d', `scpi-dmm:conn=${forSigrok.conn}`, '--samples', String(2 * length), '-O', 'analog'];
    // libsigrok 0.5.2 may fail an assertion as it frees its output, after all the work is done.
    const { stdout } = await run(outside.sigrokCli, args, { env: { ...process.env, LC_ALL: 'C.UTF-8' } }).catch(
      (error) => error,
    );
    const theirs = [...new Set(stdout.normalize().match(/(?<=^P1: ).*/gm))];
    expect(theirs).toHaveLength(length);
    const readings = jsonLines(ours.stdout);
    expect(readings).toHaveLength(length);
    expect(theirs.filter((text, index) => !agreesWithSigrok(readings[index], text.trim(), true))).toEqual([]);
  },
);

test.skipIf(!outside.socat)('a meter on a serial port is recognised, set up and read', async () => {
  const { conn } = await startEmulator('hp-34401a');
  const config = ['--config', 'function=resistance:range=10000:speed=1'];
  const { stdout, stderr } = await runCli(['-d', `auto:conn=${conn}`, ...config, '--samples', '2', '-O', 'jsonl']);
  expect(stderr).toContain('Its driver is hp-34401a.');
  expect(jsonLines(stdout).map(({ value, unit }) => `${value} ${unit}`)).toEqual(['4700.123 Ω', '4700.123 Ω']);
});

test('send prints answers, and stops at an error', async () => {
  const meter = ['send', '-d', `scpi-dmm:conn=${(await emulate('scpi-dmm')).conn}`];
  expect(await runCli([...meter, '*IDN?', 'CONF:FREQ', 'READ?'])).toMatchObject({
    status: 0,
    stdout: `${IDENTITY}\n+5.00012300E+01\n`,
  });
  const script = startCli(meter);
  script.child.stdin.write('\ufeff*OPC?\r\n\r\nNONSENSE\r\n*IDN?\r\n');
  expect(await script.exited).toMatchObject({
    status: 1,
    stdout: '1\n',
    stderr: expect.stringContaining('The 34465A reports error -113, Undefined header.'),
  });
  expect((await runCli(['send', '-d', 'uni-t-ut61e:conn=demo', '*IDN?'])).stderr).toContain('takes no typed commands');
});
