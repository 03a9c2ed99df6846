import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter, type Emulation } from '../emulation/emulation';

/** The lit segments of each character, lettered clockwise from the top with g in the middle. */
// prettier-ignore
const CHARACTERS: Readonly<Record<string, string>> = {
  0: 'abcdef', 1: 'bc', 2: 'abdeg', 3: 'abcdg', 4: 'bcfg', 5: 'acdfg', 6: 'acdefg', 7: 'abc', 8: 'abcdefg', 9: 'abcdfg',
  L: 'def', ' ': '',
};

/** The LCD as the chip scans it: four segments for each of the first 13 bytes, highest bit first. */
const LAYOUT = [
  'ac dc auto rs232',
  ...[0, 1, 2, 3].flatMap((digit) => ['pefa', 'dcgb'].map((row) => [...row].map((name) => digit + name).join(' '))),
  'µ n k diode',
  'm % M continuity',
  'F Ω relative hold',
  'A V Hz low-battery',
];

function encode(display: Display, lastRow: string): Uint8Array {
  const rows = [...LAYOUT, lastRow].map((row) => row.split(' '));
  const text = display.state === 'ok' ? String(display.counts).padStart(4, '0') : ' 0L ';
  const showable = display.state === 'ok' || display.state.endsWith('overload');
  if (!showable || text.length > 4 || display.decimals > 3 || !rows.flat().includes(display.unit)) {
    throw cannotShow(display);
  }
  const lit = new Set(['rs232', display.prefix, display.unit, ...display.marks]);
  [...text].forEach((character, digit) => [...(CHARACTERS[character] ?? '')].forEach((name) => lit.add(digit + name)));
  if (display.negative) lit.add('0p');
  if (display.decimals > 0) lit.add(`${4 - display.decimals}p`);
  return Uint8Array.from(rows, (row, index) => row.reduce((byte, name) => byte * 2 + +lit.has(name), index + 1));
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

/** `lastRow` names the model's four spare segments, highest bit first, with `-` for an unused one. */
export function fs9721Emulation(lastRow: string): Emulation {
  const extras = { '°C': '23 °C', '°F': '73 °F', max: '3.301 V dc max', min: '3.297 V dc min' };
  const tour = Object.entries(extras).flatMap(([name, display]) => (lastRow.includes(name) ? [display] : []));
  return streamingMeter(350, [...TOUR, ...tour], (display) => encode(display, lastRow));
}
