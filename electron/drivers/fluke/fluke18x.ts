// Fluke 187 and 189: the answer to QM is the main display in words, such as `QM,+47.66 KOhms`.
// Sources: libsigrok src/hardware/fluke-dmm/fluke-18x.c; qtdmm/QtDMM's Fluke decoder, after Fluke's specification.
import { fromDigits, withoutValue, type Measurement } from '@shared/reading';
import type { Prefix } from '@shared/units';

const PREFIXES: Readonly<Record<string, Prefix>> = { n: 'n', u: 'µ', m: 'm', k: 'k', K: 'k', M: 'M' };
const UNITS: Readonly<Record<string, string>> = { Ohms: 'Ω', Farads: 'F', 'Deg C': '°C', 'Deg F': '°F' };
const UNIT_WORDS = /(?:^|[ .])([numkKM]?)(V|A|Ohms|Farads|S|Hz|s|%|Deg [CF]|dB[mV]?)(?: (AC\+DC|AC|DC))?$/;

export function readQm18x(line: string): Measurement[] | undefined {
  if (!line.startsWith('QM,')) return undefined;
  const text = line.slice(3).trim();
  // Conductance comes only in nS. A pulse width is spelt mS by some sources and ms by others.
  const words = UNIT_WORDS.exec(text.replace(/mS$/, 'ms'));
  const [, prefix = '', unit = '', coupling] = words ?? [];
  const scale = { unit: UNITS[unit] ?? unit, prefix: PREFIXES[prefix], flags: coupling?.toLowerCase().split('+') };
  if (/^[+-]?out of range/i.test(text))
    return [withoutValue(text[0] === '-' ? 'negative-overload' : 'overload', scale)];
  if (!words) return undefined;
  const digits = text.slice(0, words.index).trim();
  // While the dial turns, there are no digits.
  if (/^[-+. ]*$/.test(digits)) return [withoutValue('blank', scale)];
  const shown = fromDigits(digits, scale);
  return shown && [shown];
}
