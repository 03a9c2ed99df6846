import { PREFIX_EXPONENTS } from '@shared/units';
import { cannotShow, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, digitsOf } from '../emulation/panel';
import { terminatedBy } from '../framing';
import { bytesOf, textOf } from '../text-lines';
import type { Series } from './status';

interface SeriesTraits {
  /** Of the numbers in the answer to CONF?, or 0 where that gives a range's number instead. */
  decimals: 0 | 6 | 8;
  /** Where each mark is in the status, counted from 0. */
  marks: Readonly<Record<string, number>>;
  tour: readonly string[];
}

// prettier-ignore
const SPELT_OUT_TOUR = [
  '4.987 V dc', '-12.03 V dc relative', '230.1 V ac hold', '-87.65 mV dc', '53.5 mV ac', '156.7 µA dc', '-12.34 mA dc',
  '2.000 A ac', '99.8 Ω', '4.700 kΩ', '10.05 MΩ', 'OL MΩ', '-OL V dc', '0.612 V diode', '22.0 nF', '47.30 µF',
  '50.00 Hz', '32.77 kHz', '23.4 °C', '-4.2 °F',
];
const FULL_TOUR = [
  ...SPELT_OUT_TOUR,
  '5.0123 V ac dc',
  '0.60 Ω continuity',
  '12.34 nS',
  '-12.041 dBm ac',
  '6.021 dBV ac',
];

// prettier-ignore
const TRAITS: Readonly<Record<Series, SeriesTraits>> = {
  u123x: {
    decimals: 0,
    marks: { hold: 2, continuity: 16, 'low-battery': 18 },
    tour: [
      '4.987 V dc', '-12.00 V dc relative', '230.1 V ac hold', '-87.6 mV dc low-battery', '5.001 A dc', '9.81 A ac',
      '45.01 µA dc', '356.7 µA ac', '99.8 Ω', '4.700 kΩ', '330.2 kΩ', '10.05 MΩ', 'OL MΩ', '-OL V dc',
      '0.6 Ω continuity', '0.612 V diode', '220 nF', '47.3 µF', '4.51 mF', '50.00 Hz', '32.77 kHz',
    ],
  },
  u124x: { decimals: 8, marks: { hold: 7, auto: 20 }, tour: [...SPELT_OUT_TOUR, '3.301 V dc auto'] },
  u124xc: { decimals: 8, marks: { hold: 7 }, tour: [...SPELT_OUT_TOUR, '0.6 Ω continuity'] },
  u125x: { decimals: 6, marks: { hold: 7, 'low-battery': 18, auto: 20 }, tour: [...FULL_TOUR, '3.3001 V dc auto low-battery'] },
  u127x: {
    decimals: 0,
    marks: { continuity: 16, 'low-pass': 19 },
    tour: [
      '2.9871 V dc', '-12.034 V dc relative', '230.12 V ac low-pass', '5.012 V ac dc', '-121.48 mV dc', '156.78 µA dc',
      '-12.345 mA dc', '2.0001 A ac', '99.87 Ω', '4.701 kΩ', '10.052 MΩ', 'OL Ω', '1.61 Ω continuity', '0.6123 V diode',
      '22.04 nF', '47.31 µF', '50.001 Hz',
    ],
  },
  u128x: { decimals: 8, marks: { hold: 11, 'low-battery': 17, 'low-pass': 19 }, tour: [...FULL_TOUR, '230.1 V ac low-pass low-battery'] },
};

const scientific = (number: number, decimals: number): string =>
  (number < 0 ? '' : '+') +
  number
    .toExponential(decimals)
    .replace(/e(.)(\d)$/, 'e$10$2')
    .toUpperCase();

/** The name of each unit's function, and for numbered ranges the power of ten of one count in range 0. */
// prettier-ignore
const FUNCTIONS: Readonly<Record<string, readonly [name: string, finest?: number]>> = {
  V: ['VOLT', -4], A: ['CURR', -3], Ω: ['RES', -1], F: ['CAP', -9], Hz: ['FREQ', -2], S: ['COND'],
  dBm: ['VOLT'], dBV: ['VOLT'], '°C': ['TEMP:K CEL'], '°F': ['TEMP:K FAR'],
};

function configurationOf(display: Display, series: Series): string {
  const { unit, prefix, marks, state } = display;
  const [name, finest] = FUNCTIONS[unit] ?? [];
  const { decimals } = TRAITS[series];
  if (!name || state === 'blank' || (decimals === 0 && finest === undefined)) throw cannotShow(display);
  if (marks.has('diode')) return 'DIOD';
  if (name.startsWith('TEMP')) return series === 'u124x' ? name.replace('TEMP', 'T1') : name;
  const coupling = (marks.has('ac') ? 'AC' : '') + (marks.has('dc') ? 'DC' : '');
  const oneCount = PREFIX_EXPONENTS[prefix] - (state === 'ok' ? display.decimals : 2);
  if (decimals > 0) {
    const fullScale =
      6 * 10 ** (Math.max(String(display.counts).length - display.decimals, 1) - 1 + PREFIX_EXPONENTS[prefix]);
    const title = marks.has('continuity') ? 'CONT' : coupling.startsWith('AC') ? `${name}:${coupling}` : name;
    return `${title} ${scientific(fullScale, decimals)},${scientific(Number(`1e${oneCount}`), decimals)}`;
  }
  const range = Math.max(0, oneCount - (prefix === 'µ' && unit === 'A' ? -8 : (finest ?? 0)));
  if (!coupling) return unit === 'Hz' ? `FREQ,${range},AC` : `${name},${range}`;
  const letter = display.symbol === 'mV' && series === 'u123x' ? '' : prefix.replace('µ', 'u').toUpperCase();
  return `${letter}${unit},${range},${coupling}`;
}

function statusOf({ marks, unit }: Display, series: Series): string {
  const status = [...'000000000110L00000000'];
  for (const [mark, place] of Object.entries({ relative: 1, ...TRAITS[series].marks })) {
    if (marks.has(mark)) status[place] = '1';
  }
  if (unit.startsWith('dB')) status[2] = series === 'u125x' ? unit.slice(2) : unit.slice(2).toUpperCase();
  return status.join('');
}

/** Like the meters that libsigrok was written for, it gives mV, mA and µA functions in those units. */
function valueOf(display: Display, series: Series): string {
  if (display.state !== 'ok') return scientific(display.negative ? -9.9e37 : 9.9e37, 8);
  const scaled = /^[MU][VA],/.test(configurationOf(display, series));
  return scientific(Number(`${digitsOf(display)}e${scaled ? 0 : PREFIX_EXPONENTS[display.prefix]}`), 8);
}

export function keysightEmulation(series: Series): Emulation {
  return {
    tour: TRAITS[series].tour,
    start(port) {
      const { vendor, model } = port.driver;
      let shown: Display | undefined;
      let lastCommand = '';
      const display = (): Display => (shown ??= port.nextDisplay());
      const queries: Readonly<Record<string, () => string>> = {
        '*IDN?': () => `${vendor} Technologies,${model},MY52020136,V1.00`,
        'STAT?': () => `"${statusOf(display(), series)}"`,
        'CONF?': () => `"${configurationOf(display(), series)}"`,
        'FETC?': () => valueOf(display(), series),
      };
      const receive = commandReader(terminatedBy(0x0a, 40), (line) => {
        const command = textOf(line).trim().toUpperCase();
        // The display moves on at the start of each round of questions.
        if (command === 'STAT?' && lastCommand !== 'FETC?') shown = undefined;
        lastCommand = command;
        if (command) port.send(bytesOf(`${queries[command]?.() ?? '*E'}\r\n`));
        return true;
      });
      return { receive };
    },
  };
}
