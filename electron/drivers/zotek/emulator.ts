import { cannotShow, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, panelOf } from '../emulation/panel';
import { fixedLength } from '../framing';
import { scramble } from './scrambling';

export type LayoutNumber = 1 | 2 | 3 | 4;

/** Segments are lettered clockwise from the top, with g in the middle and p for the point. */
const BIT_ORDER = 'dcgbpefa';
// prettier-ignore
const SEGMENTS: Readonly<Record<string, string>> = {
  0: 'abcdef', 1: 'bc', 2: 'abdeg', 3: 'abcdg', 4: 'bcfg', 5: 'acdfg', 6: 'acdefg', 7: 'abc', 8: 'abcdefg', 9: 'abcdfg',
  L: 'def', '-': 'g',
};

/** Where each symbol is, as byte × 10 + bit. Layout 3 has prefixes of its own for each unit. */
// prettier-ignore
const PLACES: Readonly<Record<LayoutNumber, Readonly<Record<string, number>>>> = {
  1: {
    'low-battery': 30, hold: 31, continuity: 33, n: 74, V: 75, dc: 76, ac: 77, F: 80, diode: 81, A: 82, µ: 83, Ω: 84,
    k: 85, m: 86, M: 87, relative: 90, Hz: 91, '°F': 92, '°C': 93, '%': 95,
  },
  2: {
    'low-battery': 30, hold: 31, 'high-voltage': 32, continuity: 33, n: 80, V: 81, dc: 82, ac: 83, F: 84, diode: 85,
    A: 86, µ: 87, Ω: 90, k: 91, m: 92, M: 93, '%': 94, Hz: 95, '°F': 96, '°C': 97,
  },
  3: {
    'low-battery': 30, relative: 31, continuity: 33, hold: 74, '°F': 75, '°C': 76, diode: 77, max: 80, min: 81, '%': 82,
    ac: 83, F: 84, µF: 85, mF: 86, nF: 87, Hz: 90, Ω: 91, k: 92, M: 93, V: 94, mV: 95, dc: 96, A: 97, auto: 100,
    µA: 102, mA: 103,
  },
  4: {
    auto: 32, relative: 34, continuity: 35, diode: 36, min: 40, max: 41, hold: 43, V: 44, dc: 131, ac: 136, M: 164,
    k: 165, Ω: 166, Hz: 167, F: 170, µ: 171, m: 172, n: 173, A: 184,
  },
};

/** The four full digits from the left, with their points. */
function digitBytes({ state, counts, decimals }: Display): number[] {
  const text = state === 'ok' ? String(counts % 10_000).padStart(4, '0') : state === 'blank' ? '----' : ' 0L ';
  return [...text].map((character, index) => {
    const lit = (SEGMENTS[character] ?? '') + (decimals === 4 - index ? 'p' : '');
    return [...lit].reduce((byte, segment) => byte | (1 << BIT_ORDER.indexOf(segment)), 0);
  });
}

function encode(display: Display, layout: LayoutNumber): Uint8Array {
  const places = PLACES[layout];
  const desk = layout === 4;
  if (!(display.unit in places) || display.counts > (desk ? 19_999 : 9999) || display.decimals > (desk ? 4 : 3)) {
    throw cannotShow(display);
  }
  const plain = new Uint8Array(desk ? 19 : layout === 3 ? 11 : 10);
  const light = (byte: number, bits: number): void => void (plain[byte] = (plain[byte] ?? 0) | bits);
  plain.set([0x5a, 0xa5, layout]);
  for (const name of [display.symbol, display.prefix, display.unit, ...display.marks]) {
    const place = places[name];
    if (place) light(Math.floor(place / 10), 1 << (place % 10));
  }
  if (desk) {
    plain.set(digitBytes(display).reverse(), 9);
    light(13, (display.negative ? 0x80 : 0) | (display.counts > 9999 ? 0x0c : 0));
    // The first segment of the bar graph.
    light(13, display.counts > 800 ? 0x10 : 0);
    for (const second of display.others.slice(0, 1)) {
      plain.set(digitBytes(second).reverse(), 5);
      light(4, { '%': 0x80, Hz: 0x40, kHz: 0x60 }[second.symbol] ?? 0);
    }
  } else {
    light(3, display.negative ? 0x10 : 0);
    digitBytes(display).forEach((bits, index) => {
      light(3 + index, bits & 0xf0);
      light(4 + index, bits & 0x0f);
    });
  }
  return scramble(plain);
}

// prettier-ignore
const TOUR = [
  '4.987 V dc', '-12.03 V dc', '230.5 V ac hold', '-87.6 mV dc', '356.7 µA dc', '45.01 mA ac', '9.81 A ac', '99.8 Ω',
  '10.56 kΩ', '1.226 MΩ', 'OL MΩ', '-OL V dc', '---- V ac', '0.6 Ω continuity', '0.515 V diode', '22.04 nF', '47.30 µF',
  '4.514 mF', '49.98 Hz', '32.77 kHz',
];
const HANDHELD = [...TOUR, '26 °C low-battery', '79 °F', '50.1 %'];
const STATISTICS = ['3.301 V dc auto max', '3.297 V dc min', '-0.004 V dc relative'];
const TOURS = {
  1: [...HANDHELD, '-0.004 V dc relative'],
  2: [...HANDHELD, '398.0 V ac high-voltage'],
  3: [...HANDHELD, ...STATISTICS],
  4: [
    ...TOUR,
    ...STATISTICS,
    '-1.2345 V dc auto',
    '119.87 V ac | 60.00 Hz',
    '1.0002 V ac | 1.000 kHz',
    '1.000 kHz | 50.1 %',
  ],
};

export function zotekEmulation(layout: LayoutNumber): Emulation {
  return {
    tour: TOURS[layout],
    start(port) {
      const panel = panelOf(port);
      const commands = fixedLength(10, (byte) => byte === 0xea);
      const receive = commandReader(commands, (command) => {
        if (Buffer.from(scramble(command)).toString('hex') === 'abcd03b400000000022f') panel.pressHold();
        return true;
      });
      return { intervalMs: 333, tick: () => port.send(encode(panel.next(), layout)), receive };
    },
  };
}
