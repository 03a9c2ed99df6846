import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { jsonLines, runCli, scratchFolder, startEmulator } from './testing/cli';
import { outside } from './testing/outside';

function fileOf(content) {
  const path = join(scratchFolder(), 'traffic');
  writeFileSync(path, content);
  return path;
}

describe('-d auto', () => {
  test.skipIf(!outside.socat).each([
    ['uni-t-ut61e', '1.8174 V dc auto', 1.8174],
    ['uni-t-ut61e-plus', '-1.6105 V dc auto', -1.6105],
  ])('finds a %s on a pty and reads it', async (driver, display, value) => {
    const { conn } = await startEmulator(driver, '--display', display);
    const { stdout, stderr } = await runCli(['-d', `auto:conn=${conn}`, '--samples', '1', '-O', 'jsonl']);
    expect(stderr).toContain(`Its driver is ${driver}.`);
    expect(jsonLines(stdout)).toMatchObject([{ value, unit: 'V' }]);
  });

  test('lists the choices, and gives no value, where they differ', async () => {
    const { conn } = await startEmulator('uni-t-ut60g', '--tcp');
    const result = await runCli(['-d', `auto:conn=${conn}`, '--samples', '1']);
    expect(result).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/Choose yours.*-d uni-t-ut60g:conn=\S+ {2}shows \d/s),
    });
  });

  test('says so when it is no meter', async () => {
    const result = await runCli(['-d', 'auto:conn=file/LICENSE']);
    expect(result).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/no protocol that Benchlog knows/),
    });
  });
});

describe('saved traffic', () => {
  const TRAFFIC =
    '# Benchlog traffic, format 1\n0.000 < 3031383137343b\n0.010 > 00\n\n0.300 < 3030303a300d0a\n0.900 < 3430383134343b30303034300d0a\n';
  const replay = (content) => runCli(['-d', `uni-t-ut61e:conn=file/${fileOf(content)}`]);

  test('of a polled meter replays to the same readings', async () => {
    const path = join(scratchFolder(), 'traffic.txt');
    const live = await runCli(['-d', 'uni-t-ut61e-plus:conn=demo', '--samples', '3', '--save-traffic', path]);
    expect(readFileSync(path, 'utf8')).toMatch(/^0\.000 > abcd/m);
    const replayed = await runCli(['-d', `uni-t-ut61e-plus:conn=file/${path}`, '--samples', '3']);
    expect(replayed.stdout).toMatch(/^(UT61E\+: .*\n){3}$/);
    expect(replayed.stdout).toBe(live.stdout);
  });

  test.each([
    ['as written', TRAFFIC],
    ['from Notepad', Buffer.from(`\uFEFF${TRAFFIC.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['from a web page', TRAFFIC.replaceAll(' ', '\u00a0')],
  ])('in format 1 replays, %s', async (_, content) => {
    expect(await replay(content)).toMatchObject({ status: 0, stdout: 'UT61E: 1.8174 V DC AUTO\nUT61E: 81.44 mV AC\n' });
  });

  test('keeps its timing: a long pause inside a packet drops it again', async () => {
    expect((await replay(TRAFFIC.replace('0.300', '5.000'))).stdout).toBe('UT61E: 81.44 mV AC\n');
  });

  test('that is empty is called so', async () => {
    expect(await replay('')).toMatchObject({ status: 1, stderr: expect.stringMatching(/ is empty\. Choose/) });
  });

  test('with a damaged line names it', async () => {
    expect(await replay(`${TRAFFIC}1.0 < 3g\n`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Line 7 of/),
    });
  });
});
