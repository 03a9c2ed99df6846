// ZOTEK's Bluetooth meters, also sold as ZOYI, BSIDE and Aneng: 5A A5, a layout number, and the LCD's segments.
// Source: antoinecellerier/dmm-tools docs/research/zotek, checked against the captures in
// webspiderteam/Bluetooth-DMM-For-Windows.
import { fromDigits, withoutValue, type Measurement, type Scale } from '@shared/reading';
import { isPrefix } from '@shared/units';
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';
import { segmentReader } from '../seven-segment';
import { scramble } from './scrambling';

export const DESK_LAYOUT = 4;

interface Layout {
  length: number;
  /** For each byte, its symbols from bit 7 down to bit 0, with `.` for a bit that is something else. */
  symbols: Readonly<Record<number, string>>;
}

const LAYOUTS: Readonly<Record<number, Layout>> = {
  1: {
    length: 10,
    symbols: {
      3: '. . . . continuity . hold low-battery',
      7: 'ac dc V n . . . .',
      8: 'M m k Ω µ A diode F',
      9: '. peak % inrush °C °F Hz relative',
    },
  },
  2: {
    length: 10,
    symbols: {
      3: '. . . . continuity high-voltage hold low-battery',
      8: 'µ A diode F ac dc V n',
      9: '°C °F Hz % M m k Ω',
    },
  },
  3: {
    length: 11,
    symbols: {
      3: '. . . . continuity . relative low-battery',
      7: 'diode °C °F hold . . . .',
      8: 'n m µ F ac % min max',
      9: 'A dc m V M k Ω Hz',
      10: '. . . . m µ . auto',
    },
  },
  [DESK_LAYOUT]: {
    length: 19,
    symbols: {
      3: '. diode continuity relative . auto . .',
      4: '. . . V hold peak max min',
      13: '. ac . . . . dc .',
      16: 'Hz Ω k M . . . .',
      17: '. . . . n m µ F',
      18: '. . . A . . . .',
    },
  },
};

const UNITS = new Set(['V', 'A', 'Ω', 'F', 'Hz', '%', '°C', '°F']);
/** In a digit's byte: the point before it, or the minus sign before the first. */
const POINT = 0x10;

const readGlyphs = segmentReader('afe.bgcd');

export function layoutOf(packet: Uint8Array): number {
  return scramble(packet.subarray(0, 3))[2] ?? 0;
}

export const framing: Framing = (bytes, start) => {
  if (bytes[start] !== 0x1b || (bytes[start + 1] ?? 0x84) !== 0x84) return NOT_A_PACKET;
  if (start + 2 >= bytes.length) return NEED_MORE;
  return LAYOUTS[layoutOf(bytes.subarray(start))]?.length ?? NOT_A_PACKET;
};

/** A dash in a digit becomes `_`, to tell it from the sign. */
function spell(digits: Iterable<number>, firstMark: string): string {
  const mark = (index: number): string => (index === 0 ? firstMark : '.');
  return [...digits]
    .map((bits, index) => (bits & POINT ? mark(index) : '') + readGlyphs([bits]).replace('-', '_'))
    .join('');
}

function mainText(plain: Uint8Array): string {
  if (plain[2] !== DESK_LAYOUT) {
    const straddling = [3, 4, 5, 6].map((at) => ((plain[at] ?? 0) & 0xf0) | ((plain[at + 1] ?? 0) & 0x0f));
    return spell(straddling, '-');
  }
  const lead = plain[13] ?? 0;
  return (lead & 0x80 ? '-' : '') + ((lead & 0x0c) === 0x0c ? '1' : '') + spell(plain.slice(9, 13).reverse(), '.');
}

function readText(text: string, scale: Scale): Measurement | undefined {
  const characters = text.replace(/[-. ]/g, '');
  if (characters === '0L') return withoutValue(text.startsWith('-') ? 'negative-overload' : 'overload', scale);
  if (characters === 'Auto') return withoutValue('blank', { unit: '', flags: ['auto'] });
  if (/^(EF|_*)$/.test(characters)) return withoutValue('blank', scale);
  return fromDigits(text.replace(/^(-?) +/, '$1'), scale);
}

function readSecondDisplay(plain: Uint8Array): Measurement[] {
  const units = plain[4] ?? 0;
  if (plain[2] !== DESK_LAYOUT || !(units & 0xc0)) return [];
  const scale: Scale =
    units & 0x80
      ? { channel: 'duty', unit: '%' }
      : { channel: 'frequency', unit: 'Hz', prefix: units & 0x20 ? 'k' : '' };
  const shown = readText(spell(plain.slice(5, 9).reverse(), '-'), scale);
  return shown?.state === 'ok' ? [shown] : [];
}

export function decodeZotek(packet: Uint8Array): Measurement[] | undefined {
  const plain = scramble(packet);
  const lit = Object.entries(LAYOUTS[plain[2] ?? 0]?.symbols ?? {}).flatMap(([byte, names]) =>
    names.split(' ').filter((name, index) => name !== '.' && (plain[Number(byte)] ?? 0) & (0x80 >> index)),
  );
  const [prefixes, units] = [lit.filter(isPrefix), lit.filter((name) => UNITS.has(name))];
  if (prefixes.length > 1 || units.length > 1) return undefined;
  const flags = lit.filter((name) => !isPrefix(name) && !UNITS.has(name));
  // The desk model has a clock. The bit that ZOTEK's app takes for its colon is no sign of it: a real meter sets that
  // with every reading above about 800 counts.
  const isClock = plain[2] === DESK_LAYOUT && units.length === 0;
  const main = readText(isClock ? '' : mainText(plain), { unit: units[0] ?? '', prefix: prefixes[0], flags });
  return main && [main, ...readSecondDisplay(plain)];
}
