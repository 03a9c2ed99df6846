import { app, dialog, type BrowserWindow } from 'electron';
import { COMMAND_EVENT, type HostCommand } from '@shared/api/host';
import { messageOf } from '@shared/errors';
import { bundlePath } from '../../runtime/bundle';
import type { Workbench } from '../../workbench/workbench';
import { EVENT_CHANNEL } from './channels';
import { createWindow } from './windows';

/** Each file of features/ exports one as `feature`. It is called once, when the main window exists. */
export type DesktopFeature = (desktop: Desktop) => void;

/** `close`: the main window's close button. `quit`: the menu, the tray or the system. */
export type LeaveGuard = (how: 'close' | 'quit') => Promise<'leave' | 'stay'>;

export const ICON_PATH = bundlePath('..', '..', 'resources', 'icon.png');

/** The main window and the way out of the app. */
export class Desktop {
  readonly window: BrowserWindow;
  private readonly guards: LeaveGuard[] = [];
  private leaving = false;

  constructor(readonly bench: Workbench) {
    this.window = createWindow('index.html', {
      title: 'Benchlog',
      icon: ICON_PATH,
      width: 1280,
      height: 800,
      minWidth: 380,
      minHeight: 420,
    });
    this.window.on('close', (event) => {
      event.preventDefault();
      void this.leave('close');
    });
    app.on('before-quit', (event) => {
      event.preventDefault();
      void this.leave('quit');
    });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void this.quit());
  }

  show(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.show();
  }

  /** Asks the main window's page to act; see `onCommand` in the renderer. */
  command(command: HostCommand): void {
    const { webContents } = this.window;
    const send = (): void => webContents.send(EVENT_CHANNEL, COMMAND_EVENT, command);
    if (webContents.isLoading()) webContents.once('did-stop-loading', send);
    else send();
  }

  /** A guard that answers `stay` keeps the app running, and may hide the window itself. */
  guardLeaving(guard: LeaveGuard): void {
    this.guards.push(guard);
  }

  /** Finishes every file and exits, without asking. */
  async quit(): Promise<void> {
    await this.bench
      .close()
      .catch((error) => dialog.showErrorBox('Benchlog could not finish a file', messageOf(error)));
    app.exit();
  }

  private async leave(how: 'close' | 'quit'): Promise<void> {
    if (this.leaving) return;
    this.leaving = true;
    try {
      for (const guard of this.guards) if ((await guard(how)) === 'stay') return;
      await this.quit();
    } finally {
      this.leaving = false;
    }
  }
}
