import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LOG_EXTENSION } from '@shared/log-file';

/** At four bytes each, the name and its side files still fit into the usual 255. */
const NAME_CHARACTERS = 55;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** A new file in `folder`, named after the log in a way that every system accepts. */
export function freeLogPath(folder: string, name: string): string {
  const plain = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '-').replace(/^[.\s]+/, '');
  const stem = [...plain].slice(0, NAME_CHARACTERS).join('').trim().replace(RESERVED_ON_WINDOWS, '$1_') || 'Log';
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? ` (${number})` : ''}${LOG_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}
