import { resolve } from 'node:path';
import { app } from 'electron';
import { logsApi } from '@shared/api/logs';
import { messageOf } from '@shared/errors';
import { isLogPath } from '../../../storage/library/folder';
import type { DesktopFeature } from '../desktop';

const early: string[] = [];
let open = (path: string): void => void early.push(path);

// macOS sends this before the app is ready when a double click on a log starts it.
app.on('open-file', (event, path) => {
  event.preventDefault();
  open(path);
});

const logsAmong = (args: readonly string[], folder: string): string[] =>
  args.filter((arg) => isLogPath(arg) && !arg.startsWith('--')).map((arg) => resolve(folder, arg));

/** Shows a log that is named on the command line or opened from the file manager. */
export const feature: DesktopFeature = (desktop) => {
  const { bench } = desktop;
  open = (path) => {
    bench
      .client(logsApi)
      .show({ path })
      .catch((error) => bench.notices.post('warning', messageOf(error)));
  };
  [...early, ...logsAmong(process.argv, process.cwd())].forEach(open);
  app.on('open-file', () => desktop.show());
  app.on('second-instance', (_, args, folder) => logsAmong(args, folder).forEach(open));
};
