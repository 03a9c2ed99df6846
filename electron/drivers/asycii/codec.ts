// ASYC-II in its PRINT mode: sign and digits in 7 characters, then prefix, unit and qualifier in 8, then CR.
// Source: libsigrok src/dmm/asycii.c.
import type { Flag, Measurement, Scale } from '@shared/reading';
import { isPrefix } from '@shared/units';
import { fromDisplayText } from '../display-text';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 16;

/** The sign after a unit tells whether the high or the low part of a pulse is measured. */
const UNITS: Readonly<Record<string, Scale>> = {
  VA: { unit: 'VA' },
  V: { unit: 'V' },
  A: { unit: 'A' },
  ohm: { unit: 'Ω' },
  F: { unit: 'F' },
  Hz: { unit: 'Hz' },
  dB: { unit: 'dB' },
  '%+': { unit: '%' },
  '%-': { unit: '%', flags: ['negative-pulse'] },
  's+': { unit: 's', quantity: 'pulse-width' },
  's-': { unit: 's', quantity: 'pulse-width', flags: ['negative-pulse'] },
  'Cnt+': { unit: '', quantity: 'count' },
  'Cnt-': { unit: '', quantity: 'count', flags: ['negative-pulse'] },
};

// prettier-ignore
const QUALIFIERS = new Map<string, readonly Flag[]>(Object.entries({
  '': [], ac: ['ac'], dc: ['dc'], 'ac+dc': ['ac', 'dc'], d: ['diode'], 'Pk+': ['peak-max'], 'Pk-': ['peak-min'],
}));

const LABEL = /^([pnumkM]?)(VA|V|A|ohm|F|Hz|dB|(?:%|s|Cnt)[+-])(.*)$/;

export function decodeAsycii(packet: Uint8Array): Measurement[] | undefined {
  if (packet.at(-1) !== 0x0d) return undefined;
  const [, digits = '', label = ''] = /^([ -][ -~]{6})([ -~]{8})\r$/.exec(textOf(packet)) ?? [];
  const [, letter = '', unitName = '', qualifier = ''] = LABEL.exec(label.replaceAll(' ', '')) ?? [];
  const prefix = letter.replace('u', 'µ');
  const scale = UNITS[unitName];
  const flags = QUALIFIERS.get(qualifier);
  if (!scale || !flags || !isPrefix(prefix)) return undefined;
  // An open input is a row of X.
  const text = digits.replace(/X[X. ]*$/i, 'OL');
  const shown = fromDisplayText(text, { ...scale, prefix, flags: [...(scale.flags ?? []), ...flags] });
  return shown && [shown];
}
