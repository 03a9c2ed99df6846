import { existsSync, mkdirSync, type Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { systemCodeOf } from '@shared/errors';
import { LOG_EXTENSION } from '@shared/log-file';
import { explainFileError } from '../../runtime/files';

/** Where downloads from a meter's memory go, inside the library. */
export const RECORDINGS_FOLDER = 'Recordings';
const DEEPEST = 3;

export const isLogPath = (path: string): boolean => extname(path).toLowerCase() === LOG_EXTENSION;

/** The logs in a folder and those below it. Links are not followed, since they may lead out of the library. */
export async function findLogs(folder: string, depth = 0): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error): Dirent[] => {
    if (depth > 0 || systemCodeOf(error) === 'ENOENT') return [];
    throw explainFileError(error, folder);
  });
  const found = entries.map((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return depth < DEEPEST ? findLogs(path, depth + 1) : [];
    return entry.isFile() && isLogPath(path) ? [path] : [];
  });
  return (await Promise.all(found)).flat();
}

/** People's text as a file name that every system accepts. */
export function fileNameFor(text: string): string {
  const name = [...text.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_')].slice(0, 50).join('');
  return name.replace(/^[. ]+|[. ]+$/g, '').replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_') || 'Log';
}

/** A path in the library that no file has yet. */
export function freeLogPath(folder: string, name: string): string {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(error, folder);
  }
  for (let number = 1; ; number++) {
    const path = join(folder, `${fileNameFor(name)}${number > 1 ? ` (${number})` : ''}${LOG_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}
