import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { BenchError } from '@shared/errors';
import { bundlePath } from '../../runtime/bundle';
import { interruption } from './interruption';
import { report } from './report';

const PACKAGE_FOLDER = bundlePath('..', '..');
const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** The electron package fetches its binary on first use, and is loud when it cannot, so a child process asks it. */
function findElectron(): string | undefined {
  const options = { cwd: PACKAGE_FOLDER, encoding: 'utf8', timeout: DOWNLOAD_TIMEOUT_MS } as const;
  const path = spawnSync(process.execPath, ['-p', 'require("electron")'], options).stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : undefined;
}

/** Gives why there is no window, or undefined after the window has closed. */
async function runElectron(file: string | undefined): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  const binary = findElectron();
  if (!binary) return "Electron's binary cannot be downloaded";
  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // An editor's terminal may have set this, and Electron would then be plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const startedAtMs = performance.now();
  const electron = spawn(binary, [PACKAGE_FOLDER, ...flags, ...(file ? [resolve(file)] : [])], {
    env,
    stdio: 'inherit',
  });
  const signal = interruption();
  signal.addEventListener('abort', () => electron.kill());
  const [status] = await once(electron, 'exit').catch(() => [1]);
  if (status === 0 || signal.aborted) return undefined;
  if (performance.now() - startedAtMs < 5000) return 'Electron cannot start here';
  throw new BenchError('internal', 'The window ended unexpectedly. Start Benchlog again; it offers to continue a log.');
}

/** `benchlog` alone: the window, or where there can be none, the same interface in a browser. */
export async function openWindow(file: string | undefined): Promise<void> {
  if (file !== undefined && !/\.benchlog$/i.test(file)) {
    throw new BenchError('usage', `"${file}" is no command and no .benchlog file. See "benchlog --help".`);
  }
  const obstacle = await runElectron(file);
  if (!obstacle) return;
  report(`${obstacle}, so Benchlog runs in your browser instead. Open this link:`);
  await (await import('./serve')).serve({ port: Number(process.env.BENCHLOG_PORT ?? 0) });
}
