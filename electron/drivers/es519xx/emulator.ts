import { decades, isOverload, nibbleCharacters, paddedCounts, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, markBits, type Display } from '../emulation/display';
import { streamingMeter, type Emulation } from '../emulation/emulation';
import { TOUR_22000, TOUR_4000, TOUR_6000 } from './tours';

type Dial = readonly DialPosition<string>[];

function status(display: Display): number {
  if (display.state === 'blank') throw cannotShow(display);
  const judge = ['%', '°C'].includes(display.unit) ? 8 : 0;
  return judge + (display.negative ? 4 : 0) + markBits(display, { 'low-battery': 2 }) + Number(isOverload(display));
}

const coupling = (display: Display): number => markBits(display, { dc: 8, ac: 4, auto: 2 });
const underloadAndPeaks = (display: Display): number =>
  (display.state === 'underload' ? 8 : 0) + markBits(display, { 'peak-max': 4, 'peak-min': 2 });

// prettier-ignore
const DIAL_22000: Dial = [
  ['1', 'V diode', [-4]], ['5', 'Ω continuity', [-2]], [';', 'V', [-4, -3, -2, -1, -5]], ['=', 'µA', [-8, -7]],
  ['?', 'mA', [-6, -5]], ['3', 'Ω', decades(-2, 7)], ['6', 'F', decades(-12, 8)],
];

function fiveDigitChip(holdMask: number): Emulation {
  // prettier-ignore
  const dial: Dial = [...DIAL_22000, ['0', 'A', [-3]], ['2', 'Hz', [-2, -1, null, ...decades(0, 5)]], ['2', '%', [-1]]];
  // prettier-ignore
  const tour = [
    ...TOUR_22000, '600.5 V ac hold', '-81.44 mV dc relative', '9.876 A dc', '12.34 Hz auto', '49.9 %', 'UL %',
  ];
  return streamingMeter(500, tour, (display) => {
    const [code, range] = turnDial(dial, display);
    // A real meter sends 22580 with an overload.
    const digits = isOverload(display) ? '22580' : paddedCounts(display, 5);
    const options = nibbleCharacters(
      status(display),
      markBits(display, { max: 8, min: 4, relative: 2 }),
      underloadAndPeaks(display),
      coupling(display),
      markBits(display, { hold: holdMask }),
    );
    return Buffer.from(`${range}${digits}${code}${options}\r\n`);
  });
}

/** `options` gives the three nibbles after the function. With `width` 5, one of them carries the first digit. */
function fourDigitChip(dial: Dial, tour: string[], options: (display: Display) => number[], width = 4): Emulation {
  return streamingMeter(500, tour, (display) => {
    const [code, range] = turnDial(dial, display);
    const digits = paddedCounts(display, width).slice(-4);
    return Buffer.from(`${range}${digits}${code}${nibbleCharacters(...options(display))}\r\n`.repeat(2));
  });
}

export const es51922Emulation = fiveDigitChip(2);
export const es51932Emulation = fiveDigitChip(8);

export const es51918Emulation = fourDigitChip(
  [...DIAL_22000, ['0', 'A', [null, -3]], ['2', 'Hz', [-1, 0, null, ...decades(1, 4)]]],
  [...TOUR_22000, '-81.44 mV dc', '600.5 V ac', '9.876 A dc auto'],
  (display) => {
    if (display.counts > 19_999) throw cannotShow(display);
    return [status(display), underloadAndPeaks(display) + Number(display.counts > 9999), coupling(display)];
  },
  5,
);

// prettier-ignore
const DIAL_6000: Dial = [
  ['1', 'V diode', [-3]], ['5', 'Ω continuity', [-1]], [';', 'V', [-3, -2, -1, 0, -4]], ['=', 'µA', [-7, -6]],
  ['?', 'mA', [-5, -4]], ['3', 'Ω', decades(-1, 6)], ['6', 'F', decades(-12, 7)],
];

export const es51986Emulation = fourDigitChip(
  [...DIAL_6000, ['0', 'A auto', [-3, -2]], ['9', 'A', [-2]], ['2', 'Hz', decades(0, 5)], ['4', '°C', [0]]],
  [...TOUR_6000, '5.120 V dc hold max', '4.880 V dc min', '1.250 A dc auto', '-9.87 A dc', '50 Hz auto', '23 °C'],
  (display) => [status(display), markBits(display, { hold: 8, max: 4, min: 2 }), coupling(display)],
);

export const es51969Emulation = fourDigitChip(
  [...DIAL_6000, ['0', 'A auto', [-2]], ['9', 'A', decades(-3, 4)], ['2', 'Hz', [-1, 0, null, ...decades(1, 4)]]],
  [...TOUR_6000, '12.50 A ac auto', '-350.2 A dc', '1200 A ac', '50.0 Hz auto', '1.000 kHz auto', 'UL Hz'],
  (display) => [status(display), underloadAndPeaks(display), coupling(display)],
);

/** The codes are those of diode, continuity, V, µA, mA, A, Ω and Hz. */
function dial4000(codes: string): Dial {
  // prettier-ignore
  const positions: [string, number[]][] = [
    ['V diode', [-3]], ['Ω continuity', [-1]], ['V', decades(-4, 5)], ['µA', [-7, -6]], ['mA', [-5, -4]], ['A', [-2]],
    ['Ω', decades(-1, 6)], ['Hz', decades(0, 6)],
  ];
  return positions.map((position, index) => [codes.charAt(index), ...position]);
}

export const es51962Emulation = fourDigitChip(
  [...dial4000('15;=9?32'), ['6', 'F', decades(-12, 8)]],
  [...TOUR_4000, '3.300 V dc peak-max', '2.200 nF auto', '33.00 µF auto', '10.00 mF auto'],
  (display) => [status(display), markBits(display, { 'peak-max': 8, 'peak-min': 4 }), coupling(display)],
);

export const es51960Emulation = fourDigitChip(dial4000(';6<>=?7:'), TOUR_4000, (display) => [
  (display.negative ? 8 : 0) + markBits(display, { 'low-battery': 4 }) + Number(isOverload(display)),
  0,
  markBits(display, { dc: 8, auto: 4 }),
]);
