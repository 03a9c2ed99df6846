import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';

/** Each function character with its ranges, as the manual prints their full scale. */
const RANGES: Readonly<Record<string, string>> = {
  ';': '2.2000V 22.000V 220.00V 1000.0V 220.00mV',
  '=': '220.00µA 2200.0µA',
  '?': '22.000mA 220.00mA',
  '0': '10.000A',
  '3': '220.00Ω 2.2000kΩ 22.000kΩ 220.00kΩ 2.2000MΩ 22.000MΩ 220.00MΩ',
  '6': '22.000nF 220.00nF 2.2000µF 22.000µF 220.00µF 2.2000mF 22.000mF 220.00mF',
  '2': '22.00Hz 220.0Hz - 22.000kHz 220.00kHz 2.2000MHz 22.000MHz 220.00MHz',
};

function functionAndRange(display: Display): [string, number] {
  if (display.unit === '%') return ['2', 0];
  if (display.marks.has('diode')) return ['1', 0];
  if (display.marks.has('continuity')) return ['5', 0];
  const shape = new RegExp(`\\.\\d${display.state === 'ok' ? `{${display.decimals}}` : '+'}${display.symbol}$`);
  for (const [code, ranges] of Object.entries(RANGES)) {
    const range = ranges.split(' ').findIndex((fullScale) => shape.test(fullScale));
    if (range >= 0) return [code, range];
  }
  throw cannotShow(display);
}

export function encodeEs51922(display: Display): Uint8Array {
  if (display.counts > 99_999 || display.state === 'blank') throw cannotShow(display);
  const [code, range] = functionAndRange(display);
  const overload = display.state.endsWith('overload');
  const nibbles = [
    (display.unit === '%' ? 8 : 0) + (display.negative ? 4 : 0) + markBits(display, { 'low-battery': 2 }) + +overload,
    markBits(display, { max: 8, min: 4, relative: 2 }),
    (display.state === 'underload' ? 8 : 0) + markBits(display, { 'peak-max': 4, 'peak-min': 2 }),
    markBits(display, { dc: 8, ac: 4, auto: 2 }),
    markBits(display, { hold: 2 }),
  ];
  // A real meter sends 22580 with an overload.
  const digits = String(overload ? 22_580 : display.counts).padStart(5, '0');
  return Buffer.from(`${range}${digits}${code}${String.fromCharCode(...nibbles.map((bits) => 0x30 + bits))}\r\n`);
}

const TOUR = [
  '1.8174 V dc auto',
  '-12.034 V dc auto',
  '219.90 V ac auto',
  '600.5 V ac hold',
  '-81.44 mV dc relative',
  '0.0826 V dc peak-max',
  '-0.0511 V dc peak-min low-battery',
  '15.02 µA dc auto',
  '578.6 µA ac auto',
  '-1.000 mA dc auto',
  '150.25 mA dc auto',
  '9.876 A dc',
  '2.89 Ω auto',
  '1.0021 kΩ auto',
  '4.702 kΩ auto',
  '99.87 kΩ auto',
  '1.5003 MΩ auto',
  '10.012 MΩ auto',
  '100.20 MΩ auto',
  'OL MΩ auto',
  '-OL mV dc',
  '0.26 Ω continuity',
  '0.6289 V diode',
  '0.076 nF auto',
  '100.31 nF auto',
  '1.0045 µF auto',
  '10.220 µF auto',
  '99.10 µF auto',
  '0.4484 mF auto',
  '4.700 mF auto',
  '47.00 mF auto',
  '12.34 Hz auto',
  '100.0 Hz auto',
  '10.001 kHz auto',
  '32.77 kHz auto',
  '1.8432 MHz auto',
  '16.000 MHz auto',
  '49.9 %',
  'UL %',
];

export const es51922Emulation = streamingMeter(500, TOUR, encodeEs51922);
