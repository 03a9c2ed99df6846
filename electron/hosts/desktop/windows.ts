import { BrowserWindow, nativeTheme, protocol, session, type BrowserWindowConstructorOptions } from 'electron';
import { bundlePath } from '../../runtime/bundle';
import { readPage } from '../pages';

const SCHEME = 'app';
export const PAGES_URL = `${SCHEME}://benchlog/`;
const ALLOWED_PERMISSIONS = ['clipboard-sanitized-write', 'fullscreen', 'notifications'];

/** Must be called before the app is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** A scheme of our own lets the pages carry a content security policy, and keeps them away from file://. */
export function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = await readPage(new URL(url).pathname);
    return page ? new Response(page.body, { headers: page.headers }) : new Response('Not found', { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_, permission, grant) =>
    grant(ALLOWED_PERMISSIONS.includes(permission)),
  );
}

/** A locked-down window on one of the renderer's pages, such as `index.html`. */
export function createWindow(page: string, options: BrowserWindowConstructorOptions): BrowserWindow {
  const window = new BrowserWindow({
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#101418' : '#f3f5f7',
    ...options,
    webPreferences: {
      ...options.webPreferences,
      preload: bundlePath('preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event, url) => url.startsWith(PAGES_URL) || event.preventDefault());
  // All state lives in this process, so a crashed page only needs loading again.
  webContents.on('render-process-gone', () => setTimeout(() => window.isDestroyed() || webContents.reload(), 500));
  window.loadURL(PAGES_URL + page).catch(() => {});
  return window;
}
