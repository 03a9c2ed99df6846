// Voltcraft VC-96: a line with the mode in 3 characters, sign and digits in 6 and the unit in 2, then CR LF.
// Source: libsigrok src/dmm/vc96.c.
import type { Measurement, Scale } from '@shared/reading';
import type { Prefix } from '@shared/units';
import { fromDisplayText } from '../display-text';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 13;

const SHAPE = /^(DC[A-Z ]|AC[A-Z ]|OHM|BEP|DIO|hfe)([ -~]{6})([ -~]{2})\r\n$/;
const SMALL_PREFIXES: Readonly<Record<string, Prefix>> = { m: 'm', u: 'µ' };

function scaleOf(mode: string, symbol: string): Scale | undefined {
  if (mode === 'hfe') return { unit: '', quantity: 'gain' };
  if (mode === 'OHM' || mode === 'BEP') {
    // Only the prefix is known to be sent, with a capital for kilo.
    const prefix = /^k/i.test(symbol) ? 'k' : symbol.includes('M') ? 'M' : '';
    return { unit: 'Ω', prefix, flags: mode === 'BEP' ? ['continuity'] : [] };
  }
  const isDiode = mode === 'DIO';
  const [, prefix = '', unit] = /^([mu]?)([va])$/.exec(symbol.toLowerCase() || (isDiode ? 'v' : '')) ?? [];
  if (!unit) return undefined;
  const flag = isDiode ? 'diode' : mode.slice(0, 2).toLowerCase();
  return { unit: unit.toUpperCase(), prefix: SMALL_PREFIXES[prefix], flags: [flag] };
}

export function decodeVc96(packet: Uint8Array): Measurement[] | undefined {
  const [, mode, digits = '', symbol = ''] = SHAPE.exec(textOf(packet)) ?? [];
  const scale = mode === undefined ? undefined : scaleOf(mode, symbol.trim());
  const shown = scale && fromDisplayText(digits, scale);
  return shown && [shown];
}
