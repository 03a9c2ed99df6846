// Saved traffic is text: a first line that names the format, then `SECONDS < HEX` from the meter or `SECONDS > HEX` to it.
import { BenchError } from '@shared/errors';

const MAGIC = '# Benchlog traffic, format ';
const VERSION = 1;

export interface TimedBytes {
  /** Since the first. */
  atMs: number;
  direction: 'in' | 'out';
  bytes: Uint8Array;
}

export function trafficHeader(driver: string): string {
  return `${MAGIC}${VERSION}\n# Replay: benchlog -d ${driver}:conn=file/THIS-FILE\n`;
}

export function trafficLine({ atMs, direction, bytes }: TimedBytes): string {
  return `${(atMs / 1000).toFixed(3)} ${direction === 'in' ? '<' : '>'} ${Buffer.from(bytes).toString('hex')}\n`;
}

/** Text copied from a web page, such as a bug report, may have no-break spaces. */
const withPlainSpaces = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The text encoding, if a file that starts like this is saved traffic. Editors add byte-order marks. */
export function trafficEncodingOf(start: Uint8Array): string | undefined {
  return ['utf-8', 'utf-16le', 'utf-16be'].find((encoding) =>
    withPlainSpaces(new TextDecoder(encoding).decode(start)).startsWith(MAGIC),
  );
}

/** Undefined for a comment or an empty line. */
export function parseTrafficLine(line: string, where: string): TimedBytes | undefined {
  const text = withPlainSpaces(line);
  if (text.startsWith(MAGIC) && Number(text.slice(MAGIC.length)) > VERSION) {
    throw new BenchError('unsupported', `${where} is from a newer Benchlog. Update to replay it.`);
  }
  if (text === '' || text.startsWith('#')) return undefined;
  const [, seconds, arrow, digits] = /^(\d+(?:\.\d+)?)\s+([<>])\s+([\da-f\s]+)$/i.exec(text) ?? [];
  const hex = digits?.replace(/\s/g, '');
  if (!hex || hex.length % 2 !== 0)
    throw new BenchError('bad-input', `${where} is not like "0.500 < 30313831". Correct it or remove it.`);
  return { atMs: Number(seconds) * 1000, direction: arrow === '<' ? 'in' : 'out', bytes: Buffer.from(hex, 'hex') };
}
