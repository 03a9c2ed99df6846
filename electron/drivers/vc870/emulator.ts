import { decades, isOverload, nibbleCharacters, paddedCounts, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';

// prettier-ignore
const DIAL: readonly DialPosition<string>[] = [
  ['40', 'V diode', [-4]], ['21', 'Ω continuity', [-2]], ['10', 'mV', [-5]], ['01', 'V ac', decades(-3, 4)],
  ['00', 'V', decades(-4, 4)], ['11', '°C', [-1]], ['20', 'Ω', [-2, -1, 1, 2, 3, 4]], ['30', 'F', decades(-12, 7)],
  ['50', 'Hz', decades(-3, 8)], ['51', '%', [-2]], ['61', 'µA ac', [-7, -6]], ['60', 'µA', [-8, -7]],
  ['71', 'mA ac', [-5, -4]], ['70', 'mA', [-6, -5]], ['81', 'A ac', [-2]], ['80', 'A', [-3]], ['90', 'W', [-1]], ['91', '', [-3]],
];

function encode(display: Display): Uint8Array {
  if (display.state === 'blank') throw cannotShow(display);
  const [code, range] = turnDial(DIAL, display);
  const [second] = display.others;
  const status = nibbleCharacters(
    (display.negative ? 4 : 0) + markBits(display, { 'low-battery': 2 }) + Number(isOverload(display)),
    markBits(display, { max: 8, min: 4, relative: 1 }),
    (display.marks.has('auto') ? 0 : 2) + markBits(display, { hold: 1 }),
    5,
    display.state === 'underload' ? 4 : 0,
    second ? 1 : 0,
  );
  const digits = paddedCounts(display, 5) + (second ? paddedCounts(second, 5) : '00000');
  return Buffer.from(`${code}${range}${digits}00${status}\r\n`);
}

// prettier-ignore
const TOUR = [
  '1.2503 V dc auto', '-15.007 V dc auto hold', '325.10 V dc max', '999.9 V dc min', '2.500 V ac auto', '24.10 V ac auto',
  '229.7 V ac auto', '690 V ac', '-39.87 mV dc relative', '21.5 °C low-battery', '120.05 Ω auto', '3.3004 kΩ auto',
  '15.02 kΩ auto', '270.3 kΩ auto', '2.201 MΩ auto', '20.10 MΩ auto', 'OL MΩ auto', '1.25 Ω continuity', '0.5987 V diode',
  '6.805 nF auto', '150.20 nF auto', '3.3050 µF auto', '15.100 µF auto', '100.40 µF auto', '1.0020 mF auto', '15.000 mF auto',
  '20.000 Hz auto', '2.4000 kHz auto', '3.5795 MHz auto', '50.00 %', '-99.95 µA dc auto', '2000.1 µA dc auto',
  '99.9 µA ac auto', '2000 µA ac auto', '4.001 mA dc auto', '200.10 mA dc auto', '4.00 mA ac auto', '200.1 mA ac auto',
  '-5.432 A dc', '5.43 A ac', '58.2 W | 61.5 VA', '0.946 _ | 50.0 Hz',
];

export const vc870Emulation = streamingMeter(500, TOUR, encode);
