import { isOverload, paddedCounts } from '../emulation/dial';
import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';

/** What selects it, then the function and unit bytes. The first that fits counts. */
// prettier-ignore
const DIAL: readonly (readonly [string, number, number])[] = [
  ['diode', 15, 7], ['continuity', 32, 6], ['V ac', 1, 1], ['V', 2, 1], ['Ω', 4, 3], ['F', 5, 5], ['°C', 6, 8], ['°F', 6, 9],
  ['µA ac', 14, 2], ['mA ac', 13, 2], ['A ac', 12, 2], ['µA', 9, 2], ['mA', 8, 2], ['A', 7, 2], ['Hz', 16, 4], ['%', 16, 16],
];
const PREFIX_CODES: Readonly<Record<string, number>> = { k: 1, M: 2, n: 3, µ: 4, m: 5 };

function encode(display: Display): Uint8Array {
  const names = [display.unit, display.symbol, ...display.marks];
  const [, dial, unit = 0] = DIAL.find(([needed]) => needed.split(' ').every((name) => names.includes(name))) ?? [];
  if (dial === undefined || !(display.state === 'ok' || isOverload(display))) throw cannotShow(display);
  const digits = isOverload(display) ? [11, 10, 0, 11] : [...paddedCounts(display, 4)].reverse().map(Number);
  const prefix = display.symbol === 'mV' ? 6 : (PREFIX_CODES[display.prefix] ?? 0);
  const flags = [
    (display.negative ? 0x80 : 0) + markBits(display, { hold: 0x40, 'low-impedance': 0x20 }),
    markBits(display, { ac: 0x80, dc: 0x40, relative: 0x20, auto: 0x10, average: 12, min: 8, max: 4, 'peak-max': 5 }),
  ];
  return Uint8Array.of(0xd5, 0xf0, 0x00, 0x0a, dial, ...digits, display.decimals, unit, prefix, ...flags, 0x0d);
}

// prettier-ignore
const TOUR = [
  '5.087 V dc auto', '-24.13 V dc auto hold', '238.9 V ac auto low-impedance', '-45.6 mV dc relative', '5.112 V dc max',
  '4.903 V dc min', '5.004 V dc average', '337.5 V ac peak-max', '512.3 µA dc auto', '20.04 mA ac auto', '-3.106 A dc auto',
  '99.7 Ω auto', '5.598 kΩ auto', '10.03 MΩ auto', 'OL MΩ auto', '0.4 Ω continuity', '0.611 V diode', '33.02 nF auto',
  '100.4 µF auto', '49.99 Hz auto', '2.048 MHz auto', '33.3 %', '-5 °C', '104 °F',
];

export const qm1578Emulation = streamingMeter(330, TOUR, encode);
