import { listenFor } from '../emulation/answering-meter';
import { decades, paddedCounts, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { lcrPartsOf } from '../emulation/lcr-display';

const REQUEST = [0x4e];

/** By test frequency. */
// prettier-ignore
const DIALS: Readonly<Record<number, readonly DialPosition<string>[]>> = {
  1000: [['L', 'H', decades(-7, 7)], ['C', 'F', decades(-13, 7)], ['R', 'Ω', decades(-3, 7)]],
  120: [['L', 'H', decades(-6, 7)], ['C', 'F', decades(-12, 7)], ['R', 'Ω', decades(-3, 7)]],
};
// prettier-ignore
const SMALL_DIAL: readonly DialPosition<string>[] = [
  ['R', 'Ω', [null, -2, -1, 0, 1, 2]], ['D', ' d', [null, -1, -2, -3, -4]], ['Q', ' q', [null, -1, -2, -3, -4]],
];
const NO_NUMBER = '00009';

function smallField(small: Display | undefined): [letter: string, field: string] {
  if (!small) return ['_', NO_NUMBER];
  const [letter, range] = turnDial(SMALL_DIAL, small);
  if (small.negative) throw cannotShow(small);
  return [letter, small.state === 'ok' ? paddedCounts(small, 4) + range : NO_NUMBER];
}

function answer(display: Display, sequence: number): string {
  const { small, hertz } = lcrPartsOf(display);
  if (display.negative || display.counts > 19_999) throw cannotShow(display);
  const [element, range] = turnDial(DIALS[hertz] ?? [], display);
  const [loss, second] = smallField(small);
  const letter = (letters: Record<string, string>, otherwise = '_'): string =>
    Object.entries(letters).find(([mark]) => display.marks.has(mark))?.[1] ?? otherwise;
  return [
    element + loss + (hertz === 120 ? 'B' : 'A'),
    element === 'R' ? '_' : letter({ parallel: 'P' }, 'S'),
    letter({ auto: 'A' }, 'M'),
    display.state === 'ok' ? paddedCounts(display, 5) : display.state === 'blank' ? '80000' : '90000',
    `${range}${second}${sequence % 10}`,
    loss === 'D' ? second : NO_NUMBER,
    loss === 'Q' ? second : NO_NUMBER,
    letter({ setup: 'S' }) + letter({ fuse: 'F' }) + letter({ hold: 'H' }),
    letter({ recording: 'R', max: 'M', min: 'I', 'max-min': 'X', average: 'A' }),
    `${letter({ relative: 'R' })}_${letter({ sorting: 'T' })}__${letter({ 'low-battery': 'B' })}\r\n`,
  ].join('');
}

function withEvenParity(byte: number): number {
  const ones = byte.toString(2).replaceAll('0', '').length;
  return byte + (ones % 2) * 128;
}

const TOUR = [
  '99.87 nF series auto | 0.0123 _ d | 1 kHz',
  '989.1 µF series | 0.13 Ω | 120 Hz',
  '470.3 pF parallel auto | 812.5 _ q | 1 kHz',
  '10.250 nF parallel hold | 954.0 kΩ | 120 Hz',
  '4.712 mF series auto low-battery | 0.215 _ d | 120 Hz',
  '1002.4 µH series auto | 14.06 _ q | 1 kHz',
  '47.12 mH series max | 18.42 Ω | 120 Hz',
  '12.507 H parallel min | 9.840 kΩ | 1 kHz',
  '220.5 H parallel average | OL _ d | 120 Hz',
  '993.0 Ω auto | 120 Hz',
  '1.204 Ω relative | 1 kHz',
  '8.215 MΩ auto | 1 kHz',
  'OL H parallel auto | 14.06 _ q | 1 kHz',
  '---- µF series auto | 1 kHz',
  '---- nF series sorting | 1 kHz',
];

/** Like the meter's own cable it sends the parity as the eighth bit, unless it is given `parity=stripped`. */
export const vc4080Emulation: Emulation = {
  tour: TOUR,
  start(port) {
    let sequence = 0;
    const send = (): void => {
      const bytes = Buffer.from(answer(port.nextDisplay(), sequence++));
      port.send(port.options.parity === 'stripped' ? bytes : bytes.map(withEvenParity));
    };
    return { receive: listenFor(REQUEST, send) };
  },
};
