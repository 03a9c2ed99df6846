import { isOverload, paddedCounts } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { litBy, requireUnit, scanLcd } from '../emulation/lcd-layout';

const LAYOUT = [
  '_ _ auto dc ac relative hold bar',
  'z1 _ max min _ low-battery n _',
  'µ m k M continuity diode % _',
  'V A Ω hfe Hz F °C °F',
];

function encode(display: Display, lit: readonly string[]): Uint8Array {
  requireUnit(LAYOUT, display);
  const point = '0421'[display.decimals];
  if (!point || !(display.state === 'ok' || isOverload(display))) throw cannotShow(display);
  const digits = isOverload(display) ? '?0:?' : paddedCounts(display, 4);
  const bar = (isOverload(display) ? 61 : Math.floor(display.counts / 100)) + (display.negative ? 0x80 : 0);
  const head = Buffer.from(`${display.negative ? '-' : '+'}${digits} ${point}`);
  return Uint8Array.from([...head, ...scanLcd(LAYOUT, ['bar', ...lit]), bar, 0x0d, 0x0a]);
}

// prettier-ignore
const TOUR = [
  '3.302 V dc auto', '-24.06 V dc auto', '231.8 V ac auto hold', '1000 V dc max', '-45.67 mV dc relative',
  '589.1 µA dc auto min', '12.50 mA ac auto low-battery', '-2.345 A dc', '47.1 Ω auto', '5.601 kΩ auto', '33.02 MΩ auto',
  'OL MΩ auto', '0.4 Ω continuity', '0.655 V diode', '10.04 nF auto', '470.2 µF auto', '60.00 Hz auto', '3.579 MHz auto',
  '75.0 %', '212 _ hfe', '-40 °C', '98 °F',
];

export const fs9922Emulation = streamingMeter(350, TOUR, (display) => encode(display, litBy(display, '')));

export const vc830Emulation = streamingMeter(350, TOUR, (display) => {
  const lit = litBy(display, '');
  if (!display.marks.has('diode')) return encode(display, lit);
  return encode(display, ['z1', ...lit.filter((name) => name !== 'diode' && name !== 'V')]);
});
