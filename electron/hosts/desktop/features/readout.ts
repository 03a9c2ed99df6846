import { app, type BrowserWindow } from 'electron';
import { readoutApi } from '@shared/api/readout';
import { ICON_PATH, type DesktopFeature } from '../desktop';
import { createWindow } from '../windows';

// Without this, Chromium on Linux has no voices to speak readings with. It must be set before the app is ready.
app.commandLine.appendSwitch('enable-speech-dispatcher');

/** Small windows that stay on top, at most one for each instrument. */
export const feature: DesktopFeature = ({ bench }) => {
  const windows = new Map<string, BrowserWindow>();
  bench.client(readoutApi).on('wanted', (instrumentId) => {
    const open = windows.get(instrumentId);
    if (open) return open.show();
    const window = createWindow(`readout.html#${encodeURIComponent(instrumentId)}`, {
      icon: ICON_PATH,
      width: 340,
      height: 140,
      minWidth: 200,
      minHeight: 100,
      useContentSize: true,
      alwaysOnTop: true,
      fullscreenable: false,
    });
    window.removeMenu();
    window.on('closed', () => windows.delete(instrumentId));
    windows.set(instrumentId, window);
  });
};
