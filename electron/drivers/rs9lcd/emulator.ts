import { isOverload } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcdTextWithLetter, litBy, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  'Hz Ω k M F A V m', 'µ n dBm s % hfe relative min',
  '3:dcgbpefa', '2:dcgbpefa', '1:dcgbpefa', '0:dcgb max 0:efa',
  'continuity diode low-battery hold minus ac rs232 auto',
];

/** The mode byte, by unit and mark. The first that fits counts. */
// prettier-ignore
const MODES: readonly (readonly [string, number])[] = [
  ['continuity', 20], ['hfe', 21], ['diode', 19], ['V ac', 1], ['V', 0], ['µA ac', 5], ['mA ac', 6], ['A ac', 7],
  ['µA', 2], ['mA', 3], ['A', 4], ['Ω', 8], ['F', 9], ['Hz', 10], ['%', 13], ['s', 16], ['dBm', 23], ['°C', 25], ['°F', 25],
];

function textOf(display: Display): string {
  if (display.marks.has('continuity')) return display.counts > 0 ? '5hrt' : '0PEn';
  return isOverload(display) ? ' 0.F ' : lcdTextWithLetter(display, 4);
}

function encode(display: Display): Uint8Array {
  const names = [display.unit, display.symbol, ...display.marks];
  const [, mode] = MODES.find(([needed]) => needed.split(' ').every((name) => names.includes(name))) ?? [];
  if (mode === undefined) throw cannotShow(display);
  const bytes = [mode, ...scanLcd(LAYOUT, ['rs232', ...litBy(display, textOf(display))])];
  return Uint8Array.of(...bytes, bytes.reduce((sum, byte) => sum + byte) + 57);
}

// prettier-ignore
const TOUR = [
  '1.562 V dc auto', '-27.38 V dc auto hold', '119.4 V ac auto', '750 V ac min', '3.301 V dc max', '-85.07 mV dc relative',
  '1250 µA dc auto low-battery', '39.50 mA ac auto', '-2.64 A dc', '330 Ω auto', '2.198 kΩ auto', '15.02 MΩ auto', 'OL MΩ auto',
  '1 _ continuity', '0 _ continuity', '0.573 V diode', '22.05 nF auto', '4.700 µF auto', '60.01 Hz auto', '1.843 MHz auto',
  '25.03 %', '1.250 ms', '212 _ hfe', '-13.98 dBm ac', '-15 °C', '212 °F',
];

export const rs9lcdEmulation = streamingMeter(400, TOUR, encode);
