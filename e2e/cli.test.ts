import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, jsonLines, runCli, scratchFolder, startCli, startEmulator } from './testing/cli';
import { outside } from './testing/outside';
import { openPty } from './testing/pty';

const PACKET = '408144;00040\r\n';

function replayOf(content) {
  const path = join(scratchFolder(), 'meter.bin');
  writeFileSync(path, content);
  return `uni-t-ut61e-ser:conn=file/${path}`;
}

async function readPty(...args) {
  const pty = await openPty(join(scratchFolder(), 'tty'));
  onTestFinished(pty.close);
  const run = startCli(['-d', `uni-t-ut61e:conn=${pty.link}`, ...args]);
  await run.says(/opened/);
  return { pty, run };
}

test('a reading has the published fields, in any zone and locale', async () => {
  const { stdout } = await runCli(['-d', replayOf(PACKET), '-O', 'jsonl'], {
    env: { TZ: 'Asia/Kolkata', LC_ALL: 'de_DE.UTF-8' },
  });
  expect(stdout.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}/, 'TIME')).toBe(
    '{"time":"TIME+05:30","instrument":"UT61E","channel":"main","value":0.08144,"unit":"V","quantity":"voltage","state":"ok","flags":["ac"],"display":"81.44 mV"}\n',
  );
});

test('several instruments run at once, and each gives exactly --samples', async () => {
  const { stdout, status } = await runCli([
    '-d',
    `${replayOf(PACKET.repeat(9))}:name=A`,
    '-d',
    'voltcraft-vc820:conn=demo:name=B',
    '--samples',
    '2',
  ]);
  expect(stdout).toMatch(/^(A: 81\.44 mV AC\n){2}(B: [\d.]+ mA DC AUTO\n){2}$/);
  expect(status).toBe(0);
});

test('an existing file is replaced only with --force, and not by a run that fails to start', async () => {
  const path = join(scratchFolder(), 'out.csv');
  writeFileSync(path, 'precious');
  expect(await runCli(['-d', replayOf(PACKET), '-o', path])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--force/),
  });
  expect((await runCli(['-d', 'uni-t-ut61e:conn=/dev/nope', '-o', path, '--force'])).status).toBe(1);
  expect(readFileSync(path, 'utf8')).toBe('precious');
  expect((await runCli(['-d', replayOf(PACKET), '-o', path, '--force'])).status).toBe(0);
  expect(readFileSync(path, 'utf8')).toMatch(/^time,instrument,.*\n.*,UT61E,main,0\.08144,V,.*\n$/);
});

test.each([
  [['-d', 'uni-t-ut16e:conn=demo'], 2, /Did you mean "uni-t-ut\d+e"\? "benchlog -L"/],
  [['-d', 'uni-t-ut61e'], 2, /conn=/],
  [['-d', 'demo', '-O', 'cvs'], 2, /no output format "cvs"/],
  [['-d', 'demo', '--samples', '0'], 2, /whole number/],
  [['-d', 'uni-t-ut61e:conn=demo:serialcomm=fast'], 2, /9600\/8n1/],
  [['--bogus'], 2, /unknown option/],
  [['-d', 'uni-t-ut61e:conn=/dev/ttyNOPE'], 1, /There is no port \/dev\/ttyNOPE.*--scan/],
  [['-d', 'uni-t-ut61e:conn=package.json'], 1, /not a serial port.*file\/package\.json/],
  [['-d', 'uni-t-ut61e:conn=file/package.json'], 1, /none form a UT61E packet/],
  [['-d', 'uni-t-ut61e:conn=demo', '--samples', '1', '-o', '/dev/full'], 1, /disk .* is full/],
])('%j exits %d with a sentence', async (args, status, message) => {
  const result = await runCli(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('a replay that ends early is a failure', async () => {
  expect(await runCli(['-d', replayOf(PACKET), '--samples', '2'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/after 1 of 2/),
  });
});

test('"| head" ends quietly', () => {
  const script = 'set -o pipefail; "$0" "$1" -d "$2" -l 1 2>&1 | head -1';
  const output = execFileSync('bash', ['-c', script, process.execPath, CLI, replayOf(PACKET.repeat(100_000))], {
    encoding: 'utf8',
  });
  expect(output).toBe('UT61E: 81.44 mV AC\n');
});

test('-L, --scan, --show, --version and --help answer', async () => {
  const [listing, scan, show, version, help] = await Promise.all(
    [['-L', '--json'], ['--scan', '--json'], ['-d', 'uni-t-ut61e:conn=demo', '--show'], ['--version'], ['--help']].map(
      (args) => runCli(args),
    ),
  );
  expect(JSON.parse(listing.stdout).drivers.map(({ id }) => id)).toContain('voltcraft-vc820');
  expect(JSON.parse(scan.stdout).ports).toBeInstanceOf(Array);
  expect(show.stdout).toMatch(/UNI-T UT61E.*19200\/7o1.*Channels\s+main/s);
  expect(version.stdout).toMatch(/^benchlog \d+\.\d+\.\d+\n$/);
  expect(help).toMatchObject({ status: 0, stdout: expect.stringMatching(/--samples/) });
});

test('an emulator on a TCP port shows what it is told', async () => {
  const emulator = await startEmulator('voltcraft-vc820', '--tcp', '--display', '-1.234 V dc', '--interval', '20ms');
  const run = startCli(['-d', `voltcraft-vc820:conn=${emulator.conn}`]);
  await run.says(/-1\.234 V DC/);
  emulator.show('OL Mohm auto');
  await run.says(/OL MΩ AUTO/);
  expect((await run.stop()).status).toBe(0);
});

test('without a display, the bare command serves the interface behind a token', async () => {
  const run = startCli([], { env: { DISPLAY: '', WAYLAND_DISPLAY: '' } });
  const [url] = await run.says(/http:\/\/127\.0\.0\.1:\S+(?=\s)/);
  await run.says(/no display/);
  expect([(await fetch(url)).status, (await fetch(new URL(url).origin)).status]).toEqual([200, 401]);
});

describe.skipIf(!outside.socat)('on a pty', () => {
  test('a silent meter and a foreign one each get their own advice', async () => {
    const [silent, foreign] = await Promise.all([readPty('--time', '4s'), readPty('--time', '4s')]);
    foreign.pty.write('this is no meter at all\n');
    expect(await silent.run.exited).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Nothing comes from.*optical cable/),
    });
    expect(await foreign.run.exited).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/none form a UT61E packet.*19200\/7o1/),
    });
  });

  test('a busy port is refused', async () => {
    const { pty } = await readPty();
    expect(await runCli(['-d', `uni-t-ut61e:conn=${pty.path}`])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/in use by another/),
    });
  });

  test('an unplugged meter reconnects, and Ctrl-C finishes the file', async () => {
    const path = join(scratchFolder(), 'out.jsonl');
    const { pty, run } = await readPty('-o', path);
    pty.write(PACKET);
    await expect.poll(() => existsSync(path) && readFileSync(path, 'utf8')).toMatch(/81\.44/);
    await pty.close();
    await run.says(/unplugged/);
    const again = await openPty(pty.link);
    onTestFinished(again.close);
    await expect.poll(() => (again.write('018174;000:0\r\n'), run.stderr)).toMatch(/resumed/);
    expect((await run.stop()).status).toBe(0);
    expect([...new Set(jsonLines(readFileSync(path, 'utf8')).map(({ value }) => value))]).toEqual([0.08144, 1.8174]);
  });
});
