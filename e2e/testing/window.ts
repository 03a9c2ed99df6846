// Starts the built product, as Electron or as the web host in Chromium, for Playwright specs and scripts.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { _electron, chromium } from '@playwright/test';
import { scratchFolder, startCli } from './cli';
import { outside } from './outside';
import { until } from './pty';

const VIEWPORT = { width: 1280, height: 720 };

function watchForErrors(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
  return errors;
}

export async function launchDesktop({ home = scratchFolder(), env = {}, args = [] } = {}) {
  const app = await _electron.launch({
    executablePath: outside.electron,
    args: [resolve('.'), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), '--disable-gpu', ...args],
    env: { ...process.env, BENCHLOG_HOME: home, ...env },
  });
  const child = app.process();
  const page = await app.firstWindow();
  const errors = watchForErrors(page);
  await page.setViewportSize(VIEWPORT);
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
  return {
    app,
    page,
    home,
    errors,
    /** Runs `action`, answers the save dialog that it opens, and gives the saved file's path. */
    async save(action) {
      const folder = scratchFolder();
      await app.evaluate(({ dialog }, into) => {
        dialog.showSaveDialog = async (...given) => {
          const filePath = `${into}/${given.at(-1).defaultPath.split(/[\\/]/).at(-1)}`;
          return { canceled: false, filePath };
        };
      }, folder);
      await action();
      return join(
        folder,
        await until(() => readdirSync(folder).find((name) => !/\.(partial|tmp)/.test(name)), 'the file'),
      );
    },
    /** As the system would end it: every file is finished and nothing is asked. */
    async close(signal = 'SIGTERM') {
      if (!hasEnded()) child.kill(signal);
      await until(hasEnded, 'Electron to end');
    },
  };
}

export async function launchChromium() {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath: outside.chromium, args });
}

export async function launchWeb({ home = scratchFolder(), env = {}, args = [] } = {}) {
  const server = startCli(['serve', ...args], { env: { BENCHLOG_HOME: home, ...env } });
  const [[url], browser] = await Promise.all([server.says(/http:\S+(?=\s)/), launchChromium()]);
  const context = await browser.newContext({ viewport: VIEWPORT, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  const errors = watchForErrors(page);
  await page.goto(url);
  return {
    server,
    url,
    page,
    home,
    errors,
    async save(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(scratchFolder(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}
