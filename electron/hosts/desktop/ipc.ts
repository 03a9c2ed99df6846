import { rename, rm } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, shell } from 'electron';
import { BenchError } from '@shared/errors';
import { explainFileError } from '../../runtime/files';
import type { Caller } from '../../workbench/service';
import type { Workbench } from '../../workbench/workbench';
import { outcomeOf } from '../outcome';
import { CALL_CHANNEL, REST_CHANNEL } from './channels';
import { sendToWindows, setResting } from './events';
import { PAGES_URL } from './windows';

let lastFolder: string | undefined;

async function saveThroughDialog(
  window: BrowserWindow | null,
  name: string,
  write: (path: string) => Promise<void>,
): Promise<boolean> {
  const extension = extname(name);
  const options = {
    defaultPath: join(lastFolder ?? app.getPath('documents'), name),
    filters: [{ name: extension.slice(1).toUpperCase(), extensions: [extension.slice(1)] }],
    properties: ['showOverwriteConfirmation' as const, 'createDirectory' as const],
  };
  const { canceled, filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  if (canceled || !filePath) return false;
  lastFolder = dirname(filePath);
  // A failed or cancelled export must neither pass for a whole one nor cost the file that it was to replace.
  const draft = `${filePath}.${process.pid}.partial${extension}`;
  try {
    await write(draft);
    await rename(draft, filePath);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const { code, message } = explainFileError(error, filePath);
    throw new BenchError(code, message.replaceAll(draft, filePath));
  }
  return true;
}

/** Carries the API to our own pages, and to no other. */
export function carryApi(bench: Workbench): void {
  bench.events.add(sendToWindows);
  ipcMain.on(REST_CHANNEL, ({ sender }, isResting: unknown) => setResting(sender, isResting === true));
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, method: unknown, input: unknown) => {
    if (!senderFrame?.url.startsWith(PAGES_URL) || typeof method !== 'string')
      throw new Error('Not a request of Benchlog.');
    const caller: Caller = {
      access: 'local',
      saveFile: (name, write) => saveThroughDialog(BrowserWindow.fromWebContents(sender), name, write),
      pathOf: (path) => path,
      reveal: (path) => shell.showItemInFolder(path),
      trash: (path) => shell.trashItem(path),
    };
    return outcomeOf(bench.call(method, input, caller));
  });
}
