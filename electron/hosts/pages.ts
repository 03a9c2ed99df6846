import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { bundlePath } from '../runtime/bundle';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
};

/** A file of the built renderer, as both the desktop and the web host serve it. */
export async function readPage(
  pathname: string,
): Promise<{ body: Buffer; headers: Record<string, string> } | undefined> {
  const name = pathname === '/' ? 'index.html' : pathname.slice(1);
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !/^(assets\/)?[\w-][\w.-]*$/.test(name)) return undefined;
  const body = await readFile(bundlePath('..', 'renderer', name)).catch(() => undefined);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
