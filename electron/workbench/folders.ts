import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export interface Folders {
  /** Settings and other state. */
  data: string;
  /** Logs and downloads: the person's own files. Made when first needed. */
  library: string;
}

function configFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The same for all hosts. BENCHLOG_HOME puts everything in one place. */
export function defaultFolders(): Folders {
  const home = process.env.BENCHLOG_HOME;
  if (home) return { data: resolve(home), library: resolve(home, 'library') };
  return { data: join(configFolder(), 'Benchlog'), library: join(homedir(), 'Documents', 'Benchlog') };
}
