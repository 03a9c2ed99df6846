import { decades, isOverload, nibbleCharacters, paddedCounts, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';

// prettier-ignore
const DIAL: readonly DialPosition<number>[] = [
  [11, 'V diode', [-4]], [10, 'Ω continuity', [-2]], [0, 'mV ac', [-5]], [3, 'mV', [-5]],
  [2, 'V ac', [null, ...decades(-4, 4)]], [1, 'V', [null, ...decades(-4, 4)]],
  [4, 'Ω', [null, ...decades(-2, 6)]], [5, 'F', [null, ...decades(-12, 7)]], [6, '°C', [-1]], [13, '°F', [-1]],
  [7, 'µA', [-8, -7]], [8, 'mA', [-6, -5]], [9, 'A', [null, -3]], [12, 'Hz', decades(-3, 8)], [14, 'W', [-1]],
  [15, '% loop', [-2]], [12, '%', [-2]],
];

function encode(display: Display): Uint8Array {
  if (display.state === 'blank' || display.counts > 49_999) throw cannotShow(display);
  const [code, range] = turnDial(DIAL, display);
  const digits = isOverload(display) ? '::0<:' : display.state === 'underload' ? ':<0::' : paddedCounts(display, 5);
  const signBit = display.negative || (code === 12 && display.unit === '%') ? 4 : 0;
  const status = signBit + (display.marks.has('auto') ? 1 : 2);
  return Buffer.from(`${digits}${nibbleCharacters(range, code, markBits(display, { ac: 1, dc: 2 }), status)}\r\n`);
}

// prettier-ignore
const TOUR = [
  '3.3012 V dc auto', '-24.018 V dc auto', '230.45 V ac auto', '750.2 V ac dc', '-123.45 mV dc', '-OL mV dc',
  '250.07 µA dc auto', '1500.3 µA ac auto', '-12.003 mA dc auto', '350.12 mA ac auto', '9.876 A dc',
  '99.87 Ω auto', '2.2015 kΩ auto', '33.004 kΩ auto', '100.12 kΩ auto', '1.0003 MΩ auto', '10.021 MΩ auto', 'OL MΩ auto',
  '0.35 Ω continuity', '0.6123 V diode', '10.020 nF auto', '220.15 nF auto', '1.0045 µF auto', '22.310 µF auto',
  '330.50 µF auto', '2.2010 mF auto', '10.150 mF auto', '16.667 Hz auto', '50.01 Hz auto', '1.0000 kHz auto',
  '32.768 kHz auto', '125.00 kHz auto', '1.8432 MHz auto', '16.000 MHz auto', '100.00 MHz auto', '25.03 %',
  '-18.5 °C', '98.6 °F', '1200.5 W', '62.50 % loop', 'UL % loop',
];

export const ut71xEmulation = streamingMeter(650, TOUR, encode);
