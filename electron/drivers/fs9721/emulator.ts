import type { Display } from '../emulation/display';
import { streamingMeter, type Emulation } from '../emulation/emulation';
import { lcdText, litBy, numberNibbles, requireUnit, scanLcd } from '../emulation/lcd-layout';

/** The LCD as the chip scans it: four segments for each of the first 13 bytes. */
// prettier-ignore
const LAYOUT = [
  'ac dc auto rs232',
  'minus 0:efa', '0:dcgb', '1:pefa', '1:dcgb', '2:pefa', '2:dcgb', '3:pefa', '3:dcgb',
  'µ n k diode', 'm % M continuity', 'F Ω relative hold', 'A V Hz low-battery',
];

function encode(display: Display, lastRow: string): Uint8Array {
  const layout = [...LAYOUT, lastRow];
  requireUnit(layout, display);
  return numberNibbles(scanLcd(layout, ['rs232', ...litBy(display, lcdText(display, 4))]), 1);
}

const TOUR = [
  '4.99 V dc auto',
  '-1.234 V dc auto',
  '230.5 V ac auto',
  '600 V ac hold',
  '-87.6 mV dc relative',
  '356.7 µA dc auto',
  '1.00 mA ac auto low-battery',
  '-9.81 A dc',
  '100.4 Ω auto',
  '3.298 kΩ auto',
  '10.05 MΩ auto',
  'OL MΩ auto',
  '0.7 Ω continuity',
  '0.612 V diode',
  '22.04 nF auto',
  '47.3 µF auto',
  '99.9 Hz',
  '1.843 MHz',
  '50.2 %',
];

/** `lastRow` names the model's four spare segments, highest bit first, with `_` for an unused one. */
export function fs9721Emulation(lastRow: string): Emulation {
  const extras = { '°C': '23 °C', '°F': '73 °F', max: '3.301 V dc max', min: '3.297 V dc min' };
  const tour = Object.entries(extras).flatMap(([name, display]) => (lastRow.includes(name) ? [display] : []));
  return streamingMeter(350, [...TOUR, ...tour], (display) => encode(display, lastRow));
}
