import { decades, isOverload, paddedCounts, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';

/** The function, and the options that go with it. */
// prettier-ignore
const DIAL: readonly DialPosition<readonly [string, number]>[] = [
  [['04', 0], 'V diode', [null, -3]], [['08', 8], 'Ω continuity', [null, null, null, null, null, -1]],
  [['0C', 2], 'V ac dc', decades(-4, 4)], [['10', 0], 'V ac', decades(-4, 4)], [['0C', 0], 'V', decades(-4, 4)],
  [['07', 0], 'µA', [-8, -7]], [['0E', 0], 'mA', decades(-6, 3)], [['0A', 0], 'A', [-3]],
  [['08', 0], 'MΩ', [4, 3]], [['08', 0], 'Ω', [null, null, 2, 1, 0, -1]], [['0B', 0], 'F', decades(-11, 5)],
  [['0F', 0], 'Hz', decades(-2, 7)], [['0F', 0], '%', [-2]], [['10', 4], 'dBm', [-2]], [['06', 0], '°C', [0]],
  [['02', 0], '°F', [0]], [['09', 0], 'mH', decades(-6, 3)], [['05', 0], 'H', [null, null, null, -3, -2]],
];

function encode(display: Display): Uint8Array {
  if (display.state !== 'ok' && !isOverload(display)) throw cannotShow(display);
  const [[code, options], range] = turnDial(DIAL, display);
  const { marks } = display;
  const digits = isOverload(display) ? 'B0DD' : paddedCounts(display, 4);
  const coupling = display.unit === 'A' && marks.has('ac') ? 1 + Number(marks.has('dc')) : 0;
  const ranging = display.unit === '%' ? 'B' : marks.has('auto') ? 'A' : '0';
  const status = `${coupling}${markBits(display, { max: 2, min: 3 })}${ranging}${options + Number(display.negative)}`;
  return Buffer.from(`${code}${digits}2A${range}${status}\r\n`);
}

// prettier-ignore
const TOUR = [
  '9.012 V dc auto', '-48.37 V dc auto', '229.8 V ac auto', '12.04 V ac dc auto', '-350.6 mV dc', '5.012 V dc max',
  '4.987 V dc min', '45.67 µA dc auto', '270.4 µA ac auto', '-3.580 mA dc auto', '35.80 mA ac dc', '250.1 mA dc', '1.250 A ac',
  '470.3 Ω auto', '2.198 kΩ auto', '68.01 kΩ auto', '820.5 kΩ auto', '4.702 MΩ auto', '15.02 MΩ auto', 'OL MΩ auto',
  '0.6 Ω continuity', '0.573 V diode', '22.05 nF', '220.5 nF', '2.205 µF', '22.05 µF', '220.5 µF', '50.02 Hz auto',
  '1.000 kHz auto', '16.00 MHz auto', '25.03 %', '-13.98 dBm ac', '-15 °C', '212 °F', '2.200 mH', '330.0 mH', '1.500 H',
];

export const mm38xrEmulation = streamingMeter(500, TOUR, encode);
