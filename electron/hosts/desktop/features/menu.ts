import { mkdirSync } from 'node:fs';
import { app, Menu, shell, type MenuItemConstructorOptions } from 'electron';
import type { DesktopFeature } from '../desktop';

const VIEWS = {
  live: 'Live',
  logs: 'Logs',
  memory: 'Meter Memory',
  measurements: 'Measurements',
  signals: 'Signals',
  sharing: 'Sharing',
};

export const feature: DesktopFeature = (desktop) => {
  const item = (label: string, accelerator: string, name: string, argument?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => desktop.command({ name, argument }),
  });
  const openLibrary = (): void => {
    mkdirSync(desktop.bench.folders.library, { recursive: true });
    void shell.openPath(desktop.bench.folders.library);
  };
  const separator = { type: 'separator' } as const;
  const isMac = process.platform === 'darwin';
  app.setAboutPanelOptions({ applicationName: 'Benchlog', applicationVersion: app.getVersion() });
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('Add Instrument…', 'CmdOrCtrl+N', 'add-instrument'),
        item('Export Readings…', 'CmdOrCtrl+E', 'export-readings'),
        { label: 'Open Library Folder', click: openLibrary },
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...Object.entries(VIEWS).map(([id, label], index) => item(label, `CmdOrCtrl+${index + 1}`, 'show-view', id)),
        separator,
        ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen', 'reload', 'toggleDevTools'] as const).map(
          (role) => ({ role }),
        ),
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [{ role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
};
