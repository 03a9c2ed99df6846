// The real window without Playwright, which slows the start and makes every page believe that it is visible.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder } from '../testing/cli';
import { outside } from '../testing/outside';
import { until } from '../testing/pty';

const ENTRY = `
const electron = require('electron');
require(${JSON.stringify(resolve('dist/node/desktop.cjs'))});
process.on('message', async (source) => {
  await electron.app.whenReady();
  const [window] = electron.BrowserWindow.getAllWindows();
  process.send({ value: await (0, eval)(source)(electron, window) });
});`;

/** One call at a time. `inMain` runs a function of Electron and the window; `inPage` runs one in the page. */
export function startBareDesktop(home, instruments = []) {
  const entry = join(scratchFolder(), 'entry.cjs');
  writeFileSync(entry, ENTRY);
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ version: 1, instruments }));
  const args = [entry, '--disable-gpu', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const child = spawn(outside.electron, args, {
    env: { ...process.env, BENCHLOG_HOME: home },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const inMain = async (action) => {
    child.send(`(${action})`);
    return (await once(child, 'message'))[0].value;
  };
  const inPage = (action) =>
    inMain(`(_, window) => window.webContents.executeJavaScript(${JSON.stringify(`(${action})()`)})`);
  return {
    inMain,
    inPage,
    shows: (text) => until(() => inPage(`() => document.body.textContent.includes(${JSON.stringify(text)})`), text),
    async logHidden() {
      await inPage(() => window.benchlog.call('logging.start', {}));
      await inMain((_, window) => window.hide());
      await until(() => inPage(() => document.hidden), 'the window to hide');
    },
    async close() {
      child.kill();
      await once(child, 'exit');
    },
  };
}
