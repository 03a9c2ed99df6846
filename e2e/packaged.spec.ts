import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { LogReader } from '../electron/storage/log/reader';
import { cleanUp, scratchFolder } from './testing/cli';
import { outside } from './testing/outside';
import { openPty, until } from './testing/pty';
import { addInstrument, expect, test } from './testing/spec';

test.afterEach(cleanUp);

function packageLinuxFolder() {
  const [output, dist] = [scratchFolder(), dirname(outside.electron)];
  const version = readFileSync(join(dist, 'version'), 'utf8').trim();
  const settings = [`-c.directories.output=${output}`, `-c.electronDist=${dist}`, `-c.electronVersion=${version}`];
  const args = ['--config', 'build/electron-builder.yml', '--linux', 'dir', '--publish', 'never', ...settings];
  // With hard links, setting the fuses would change the Electron that the other tests use.
  execFileSync('node_modules/.bin/electron-builder', args, { env: { ...process.env, USE_HARD_LINKS: 'false' } });
  return join(
    output,
    readdirSync(output).find((name) => name.endsWith('-unpacked')),
  );
}

test('the packaged app reads a meter on a pty, loads its native modules and writes a log', async () => {
  test.skip(process.platform !== 'linux' || !outside.electron || !outside.socat, 'needs Linux, Electron and socat');
  test.slow();
  const folder = packageLinuxFolder();
  const index = readFileSync(join(folder, 'resources/app.asar'));
  const { files } = JSON.parse(index.subarray(16, 16 + index.readUInt32LE(12)));
  expect(Object.keys(files).sort()).toEqual(['dist', 'node_modules', 'package.json', 'resources']);

  // Without the fuse, this variable would make it plain Node. Another fuse keeps Playwright out of the main process.
  const env = { ...process.env, BENCHLOG_HOME: scratchFolder(), ELECTRON_RUN_AS_NODE: '1' };
  const app = spawn(join(folder, 'benchlog'), ['--no-sandbox', '--disable-gpu', '--remote-debugging-port=0'], { env });
  const exited = once(app, 'exit');
  let said = '';
  app.stderr.on('data', (text) => (said += text));
  const pty = await openPty();
  try {
    const browser = await chromium.connectOverCDP(await until(() => /ws:\S+(?=\s)/.exec(said)?.[0], 'the app'), {
      noDefaults: true,
    });
    const page = await until(() => browser.contexts()[0].pages()[0], 'its window');
    const card = await addInstrument(page, { conn: pty.link, model: 'ut61e' });
    expect(await page.evaluate(() => window.benchlog.call('instruments.ports'))).toMatchObject({
      value: { problems: [] },
    });
    await page.getByRole('button', { name: 'Log', exact: true }).click();
    await page.getByRole('button', { name: 'Stop logging' }).waitFor();
    pty.write('018174;000:0\r\n');
    await expect(card.locator('.reading')).toHaveText('1.8174 V');
    await browser.close();
  } finally {
    app.kill();
    await Promise.all([exited, pty.close()]);
  }
  const library = join(env.BENCHLOG_HOME, 'library');
  const logs = readdirSync(library).map((name) => [...new LogReader(join(library, name)).batches()].flat());
  expect(logs).toMatchObject([[{ value: 1.8174, unit: 'V' }]]);
});

test('the npm package holds only what runs, and runs with only its declared dependencies', () => {
  const folder = scratchFolder();
  const packed = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--offline', '--pack-destination', folder]);
  const [{ filename, files }] = JSON.parse(packed);
  const strays = files.map(({ path }) => path).filter((path) => !/^dist\/.*\.(cjs|js|css|html|svg|woff2)$/.test(path));
  expect(strays.sort()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
    'resources/60-benchlog.rules',
    'resources/icon.png',
  ]);

  execFileSync('tar', ['xzf', filename], { cwd: folder });
  const { bin, dependencies } = JSON.parse(readFileSync(join(folder, 'package/package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  const args = ['-d', 'uni-t-ut61e:conn=demo', '--samples', '1', '--log', 'run.benchlog', '-O', 'analog', '-l', '1'];
  expect(execFileSync(join(folder, 'package', bin.benchlog), args, { cwd: folder, encoding: 'utf8' })).toMatch(
    /^UT61E: \d\.\d+ V/,
  );
});
