import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { functionName } from '../emulation/panel';

/** The dial's positions for each function, from the one with 4 decimals down. The last serves for fewer still. */
// prettier-ignore
const DIAL: Readonly<Record<string, readonly number[]>> = {
  'mV dc': [1], 'V dc': [3, 4, 5, 6], 'V ac': [9, 10, 11, 12], 'µA dc': [13], 'mA dc': [14, 17, 18],
  'mA ac': [16, 19, 20], 'A dc': [22], 'A ac': [24], Ω: [25], kΩ: [26, 27, 28], MΩ: [29, 31], '%': [34],
  'V diode': [35], 'Ω continuity': [36], '': [37], nF: [39], µF: [40], mF: [41], Hz: [43], kHz: [44], MHz: [45],
};

function encode(display: Display): Uint8Array {
  const positions = DIAL[functionName(display)] ?? [];
  const position = positions[Math.min(4 - display.decimals, positions.length - 1)];
  const overloaded = display.state.endsWith('overload');
  if (!position || display.counts > 19_999 || (display.state !== 'ok' && !overloaded)) throw cannotShow(display);
  const bcd = parseInt(String(display.counts), 16);
  const marks = markBits(display, { min: 1, max: 2, auto: 4, relative: 8, hold: 16 }) ^ 4;
  const status = marks | (overloaded ? 64 : 0) | (display.negative ? 128 : 0);
  const head = Uint8Array.of(0xac, position, bcd, bcd >> 8, bcd >> 16, 0x30 + display.decimals, status);
  return Uint8Array.of(...head, head.reduce((sum, byte) => sum + byte) % 128);
}

// prettier-ignore
const TOUR = [
  '4.987 V dc', '-1.2345 V dc', '120.03 V dc hold', '987.6 V dc', '-87.65 mV dc relative', '1.0001 V ac', '12.007 V ac',
  '115.20 V ac max', '230.5 V ac min', '156.78 µA dc', '1.2000 mA dc', '-15.002 mA dc', '150.01 mA dc', '0.5000 mA ac',
  '10.000 mA ac', '100.00 mA ac', '9.810 A dc', '0.240 A ac', '99.87 Ω', '1.0003 kΩ', '0.145 kΩ', '150.02 kΩ',
  '1.2260 MΩ', '100.52 MΩ', 'OL MΩ', '-OL V dc', '0.60 Ω continuity', '0.5150 V diode', '212 _', '22.04 nF auto',
  '47.30 µF auto', '4.514 mF auto', '50.00 Hz auto', '12.345 kHz auto', '1.8432 MHz auto', '50.1 %',
];

export const ut8802Emulation = streamingMeter(400, TOUR, encode);
