import { join } from 'node:path';
import { app } from 'electron';
import { defaultFolders } from '../../workbench/folders';
import { Workbench } from '../../workbench/workbench';
import { Desktop, type DesktopFeature } from './desktop';
import { carryApi } from './ipc';
import { declarePageScheme, servePages } from './windows';

const features = import.meta.glob<DesktopFeature>(['./features/*.ts', '!**/*.test.ts'], {
  eager: true,
  import: 'feature',
});

function start(): void {
  servePages();
  const bench = new Workbench({ interactive: true });
  // Electron's own answer is a dialog that stops this process, and with it the log.
  const warn = (error: unknown): void => bench.reportFault(error);
  process.on('uncaughtException', warn).on('unhandledRejection', warn);
  carryApi(bench);
  const desktop = new Desktop(bench);
  app.on('second-instance', () => desktop.show()).on('activate', () => desktop.show());
  Object.values(features).forEach((feature) => feature(desktop));
}

// The lock lives in this folder, so there is one instance for each set of settings.
app.setPath('userData', join(defaultFolders().data, 'window'));
if (app.requestSingleInstanceLock()) {
  declarePageScheme();
  void app.whenReady().then(start);
} else {
  app.exit();
}
