import { dialog, Menu, nativeImage, Notification, powerSaveBlocker, Tray } from 'electron';
import { loggingApi, type ActiveLog } from '@shared/api/logging';
import { messageOf } from '@shared/errors';
import { ICON_PATH, type Desktop, type DesktopFeature } from '../desktop';

const CHOICES = ['Keep Logging in the Tray', 'Stop Logging and Quit', 'Cancel'] as const;
const TRAY_ICON_PIXELS = process.platform === 'linux' ? 24 : 16;

/** A native dialog, because the page may have crashed. */
async function askBeforeLeaving({ window }: Desktop, log: ActiveLog): Promise<(typeof CHOICES)[number] | undefined> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    title: 'Benchlog',
    message: `"${log.name}" is still being logged.`,
    detail: 'Logging can go on without the window. To get it back, use the tray icon or start Benchlog again.',
    buttons: [...CHOICES],
    defaultId: 0,
    cancelId: 2,
    noLink: true,
  });
  return CHOICES[response];
}

function createTray(desktop: Desktop, stop: () => void): Tray {
  const tray = new Tray(nativeImage.createFromPath(ICON_PATH).resize({ width: TRAY_ICON_PIXELS, quality: 'best' }));
  tray.setToolTip('Benchlog is logging');
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: 'Show Benchlog', click: () => desktop.show() },
      { label: 'Stop Logging', click: stop },
    ]),
  );
  return tray.on('click', () => desktop.show());
}

/** While a log is active: keeps the computer awake, asks before leaving, and lets the window go to the tray. */
export const feature: DesktopFeature = (desktop) => {
  const { bench, window } = desktop;
  const logging = bench.client(loggingApi);
  let log: ActiveLog | undefined;
  let blockerId: number | undefined;
  let tray: Tray | undefined;

  /** A failure says where the last readings went, so the window must stay to show it. */
  const stop = (): Promise<boolean> =>
    logging.stop().then(
      () => true,
      (error) => {
        bench.notices.post('warning', messageOf(error));
        return false;
      },
    );

  logging.on('changed', ({ active }) => {
    if (active) blockerId ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blockerId !== undefined) {
      powerSaveBlocker.stop(blockerId);
      blockerId = undefined;
    }
    const alarm = log?.alarm ? undefined : active?.alarm;
    if (tray && (alarm || !active)) desktop.show();
    if (alarm && !window.isFocused()) {
      window.flashFrame(true);
      new Notification({ title: 'The log is not being saved', body: alarm.message }).show();
    }
    log = active;
  });

  window.on('show', () => {
    // Not at once: this may be the tray's own click, which Electron is still handling.
    const gone = tray;
    setImmediate(() => gone?.destroy());
    tray = undefined;
  });

  desktop.guardLeaving(async () => {
    if (!log) return 'leave';
    desktop.show();
    const choice = await askBeforeLeaving(desktop, log);
    if (choice === 'Stop Logging and Quit') return (await stop()) ? 'leave' : 'stay';
    if (choice === 'Keep Logging in the Tray' && log) {
      tray ??= createTray(desktop, () => void stop());
      window.hide();
    }
    return 'stay';
  });
};
