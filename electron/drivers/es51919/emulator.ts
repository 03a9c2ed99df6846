import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcrPartsOf } from '../emulation/lcr-display';

type Codes = Readonly<Record<string, number>>;

// prettier-ignore
const MODE_BITS: Codes = {
  hold: 1, reference: 2, calibration: 8, sorting: 16, 'auto-lcr': 32, 'auto-model': 64, parallel: 128,
};
// prettier-ignore
const UNIT_CODES: Codes = {
  '': 0, Ω: 1, kΩ: 2, MΩ: 3, µH: 5, mH: 6, H: 7, kH: 8, pF: 9, nF: 10, µF: 11, mF: 12, '%': 13, '°': 14,
};
const FREQUENCY_BYTES: Codes = { 100: 0x18, 120: 0x38, 1000: 0x58, 10000: 0x78, 100000: 0x98, 0: 0xb8 };
const LARGE_QUANTITIES: Codes = { H: 1, F: 2, Ω: 3 };
const SMALL_QUANTITIES: Codes = { Ω: 3, '°': 4 };
const DARK = [0, 0x4e, 0x20, 0, 0x81];

function field(display: Display, quantity: number): number[] {
  if (display.state === 'blank') {
    const word = markBits(display, { pass: 7, fail: 8, open: 9, short: 10 });
    return [quantity, 0, 0, 0, word || 0x22];
  }
  const unit = UNIT_CODES[display.symbol];
  if (unit === undefined || display.counts > 19_999 || display.decimals > 4) throw cannotShow(display);
  if (display.state === 'overload') return [quantity, 0x4e, 0x20, unit * 8 + 1, 0xc3];
  if (display.state !== 'ok') throw cannotShow(display);
  const counts = display.negative ? -display.counts : display.counts;
  return [quantity, (counts >> 8) & 0xff, counts & 0xff, unit * 8 + display.decimals, 0];
}

function encode(display: Display): Uint8Array {
  const { small, hertz } = lcrPartsOf(display);
  const isDirect = display.unit === 'Ω' && (display.marks.has('dc') || hertz === 0);
  const frequency = FREQUENCY_BYTES[isDirect ? 0 : hertz];
  const quantity = isDirect ? 4 : LARGE_QUANTITIES[display.unit];
  if (frequency === undefined || quantity === undefined) throw cannotShow(display);
  const modes = markBits(display, MODE_BITS) | (small?.unit === '%' ? 4 : 0);
  const tolerance = markBits(display, { 'tolerance-1%': 5, 'tolerance-5%': 7, 'tolerance-10%': 8 });
  const second = small ? field(small, SMALL_QUANTITIES[small.unit] ?? markBits(small, { d: 1, q: 2 })) : DARK;
  return Uint8Array.of(0x00, 0x0d, modes, frequency, tolerance, ...field(display, quantity), ...second, 0x0d, 0x0a);
}

const TOUR = [
  '99.87 nF series auto-lcr auto-model | 0.0123 _ d | 1 kHz',
  '468.2 µF series | 0.21 Ω | 100 Hz',
  '2.204 mF series hold | -78.4 ° | 120 Hz',
  '47.15 pF parallel | 1250 _ q | 100 kHz',
  '1003.4 pF parallel | 12.45 MΩ | 10 kHz',
  '10.215 µH series | 41.6 _ q | 100 kHz',
  '4.683 mH series | 86.2 ° | 10 kHz',
  '12.507 H parallel | 98.40 kΩ | 120 Hz',
  '1.204 kH parallel | OL _ d | 100 Hz',
  '0.5008 kΩ series | -0.1 ° | 1 kHz',
  '6.756 MΩ parallel | 1 kHz',
  '18.342 Ω dc | 0 Hz',
  'OL µF series | 1 kHz',
  '101.20 nF series | -1.3 % | 1 kHz',
  '102.53 nF series reference | 1 kHz',
  '---- H series | ---- _ q | 1 kHz',
  '---- F series sorting pass tolerance-5% | 101.20 nF | 1 kHz',
  '---- F series sorting fail tolerance-1% | 108.91 nF | 1 kHz',
  '---- Ω series calibration open | 1 kHz',
];

export const es51919Emulation = streamingMeter(500, TOUR, encode);
