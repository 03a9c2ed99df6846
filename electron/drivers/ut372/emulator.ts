import { nibbleCharacters } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcdText, litBy, requireUnit, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  ...[4, 3, 2, 1, 0].flatMap((digit) => [`${digit + 1}p ${digit}:bca`, `${digit}:dgef`]),
  ...Array<string>(10).fill('_'),
  '_', '_ hold low-battery _', '_ average min max', '_ _ count rpm',
];

function encode(display: Display): Uint8Array {
  requireUnit(LAYOUT, display);
  if (display.negative) throw cannotShow(display);
  const lit = [...litBy(display, lcdText(display, 5)), ...(display.unit ? [] : ['count'])];
  return Buffer.from(`0${nibbleCharacters(...scanLcd(LAYOUT, lit))}\r\n`);
}

// prettier-ignore
const TOUR = [
  '1498.6 rpm', '33.333 rpm hold', '745.02 rpm min', '28750 rpm max', '2999.1 rpm average low-battery', 'OL rpm', '1234 _',
];

export const ut372Emulation = streamingMeter(500, TOUR, encode);
