import { PREFIX_EXPONENTS } from '@shared/units';
import { cannotShow, type Display } from '../emulation/display';
import type { EmulatedMeter, Emulation, EmulatorPort } from '../emulation/emulation';
import { commandReader, digitsOf, functionName, panelOf } from '../emulation/panel';
import { bytesOf, textLines, textOf } from '../text-lines';

interface Dialect {
  identity: string;
  queries: Readonly<Record<string, (display: Display) => string>>;
  keys: RegExp;
  holdKey: string;
}

function start(port: EmulatorPort, { identity, queries, keys, holdKey }: Dialect): EmulatedMeter {
  const panel = panelOf(port);
  const answer = (command: string): string => {
    if (command === 'ID') return `0\rFLUKE ${port.driver.model},${identity}\r`;
    if (command === holdKey) panel.pressHold();
    const query = queries[command];
    return query ? `0\r${query(panel.next())}\r` : keys.test(command) ? '0\r' : '1\r';
  };
  return {
    receive: commandReader(textLines('\r', 40), (line) => {
      if (line.at(-1) !== 0x0d) return false;
      port.send(bytesOf(answer(textOf(line).trim().toUpperCase())));
      return true;
    }),
  };
}

const couplingOf = ({ marks }: Display, joint: string): string =>
  ['AC', 'DC'].filter((name) => marks.has(name.toLowerCase())).join(joint);

function inWords(display: Display): string {
  if (display.state !== 'ok' && display.state !== 'overload') throw cannotShow(display);
  const unit = { Ω: 'Ohms', F: 'Farads', '°C': 'Deg C', '°F': 'Deg F' }[display.unit] ?? display.unit;
  const digits = display.state === 'ok' ? digitsOf(display).replace(/^\d/, '+$&') : 'Out of range...';
  return `QM,${digits} ${display.prefix.replace('µ', 'u')}${unit} ${couplingOf(display, '+')}`.trim();
}

export const fluke18xEmulation: Emulation = {
  // prettier-ignore
  tour: [
    '4.9871 V dc', '-12.034 V dc', '230.12 V ac', '5.012 V ac dc', '-121.43 mV dc', '53.54 mV ac', '156.78 µA dc',
    '-12.345 mA dc', '0.027 mA ac', '9.810 A ac dc', '99.87 Ω', '47.66 kΩ', '10.052 MΩ', 'OL MΩ', '12.34 nS', '4.70 nF',
    '0.95 µF', '4.51 mF', '23.0 °C', '-4.2 °F', '60.00 Hz', '32.768 kHz', '50.10 %', '8.33 ms', '-12.04 dBm', '6.02 dBV',
  ],
  start: (port) =>
    start(port, { identity: ' V2.02,0089360000', queries: { QM: inWords }, keys: /^SF [12]\d$/, holdKey: 'SF 11' }),
};

// prettier-ignore
const POSITIONS: Readonly<Record<string, readonly [primary: string, unit: string]>> = {
  'V dc': ['V_DC', 'VDC'], 'V ac': ['V_AC', 'VAC'], 'V ac dc': ['V_AC_PLUS_DC', 'VAC_PLUS_DC'],
  'V ac low-pass': ['V_AC', 'VAC'], 'V ac low-impedance': ['V_AC_LOZ', 'VAC'], 'V diode': ['DIODE_TEST', 'VDC'],
  'A dc': ['A_DC', 'ADC'], 'A ac': ['A_AC', 'AAC'], 'A ac dc': ['A_AC_PLUS_DC', 'AAC_PLUS_DC'], Ω: ['OHMS', 'OHM'],
  'Ω continuity': ['CONTINUITY', 'OHM'], S: ['CONDUCTANCE', 'SIE'], F: ['CAPACITANCE', 'F'],
  '°C': ['TEMPERATURE', 'CEL'], '°F': ['TEMPERATURE', 'FAR'], Hz: ['V_AC', 'Hz'], '%': ['V_AC', 'PCT'], s: ['V_AC', 'S'],
  dBm: ['V_AC', 'dBm'], dBV: ['V_AC', 'dBV'],
};
const STATES = { ok: 'NORMAL', overload: 'OL', 'negative-overload': 'OL_MINUS', underload: 'INVALID', blank: 'BLANK' };
const MODES = { hold: 'HOLD', relative: 'REL', 'low-pass': 'LOW_PASS_FILTER', recording: 'RECORD' };
const AREAS = { min: 'MINIMUM', max: 'MAXIMUM', average: 'AVERAGE', reference: 'REL_REFERENCE' };

const marked = ({ marks }: Display, words: Readonly<Record<string, string>>): string[] =>
  Object.entries(words).flatMap(([mark, word]) => (marks.has(mark) ? [word] : []));

function positionOf(display: Display): readonly [primary: string, unit: string] {
  const position = POSITIONS[functionName({ ...display, symbol: display.unit })];
  if (!position || display.counts > 99_999) throw cannotShow(display);
  return position;
}

const numberOf = (display: Display): string =>
  display.state === 'ok' ? `${digitsOf(display)}E${PREFIX_EXPONENTS[display.prefix]}` : '+9.99999999E+37';

const stateOf = (display: Display): string =>
  `${STATES[display.state]},${marked(display, { diode: 'GOOD_DIODE', continuity: 'SHORT_CIRCUIT' })[0] ?? 'NONE'}`;

const mainDisplay = (display: Display): string => [numberOf(display), positionOf(display)[1], stateOf(display)].join();

function allDisplays(display: Display): string {
  const area = (name: string, shown: Display): string => {
    const format = [PREFIX_EXPONENTS[shown.prefix], shown.decimals, 5];
    return [name, Number(numberOf(shown)), positionOf(shown)[1], ...format, stateOf(shown), '1507815682.743'].join();
  };
  const [primary, unit] = positionOf(display);
  const range = [display.marks.has('auto') ? 'AUTO' : 'MANUAL', unit, 50, PREFIX_EXPONENTS[display.prefix]];
  const bolt = display.marks.has('high-voltage') ? 'ON' : 'OFF';
  const modes = marked(display, MODES);
  const others = display.others.map((other) => area(marked(other, AREAS)[0] ?? 'SECONDARY', other));
  const areas = [area('LIVE', display), area('PRIMARY', display), ...others];
  return [primary, 'NONE', ...range, bolt, '0.000', modes.length, ...modes, areas.length, ...areas].join();
}

export const fluke28xEmulation: Emulation = {
  // prettier-ignore
  tour: [
    '4.9871 V dc auto', '-12.034 V dc hold', '230.12 V ac auto high-voltage', '5.012 V ac dc auto', '230.1 V ac low-pass',
    '229.8 V ac low-impedance', '-0.023 mV dc relative | 1.500 mV dc reference', '262.39 mV ac recording',
    '3.3001 V dc | 3.2970 V dc min | 3.3052 V dc max | 3.3004 V dc average', '979.0 µA dc auto', '-12.345 mA dc auto',
    '0.027 mA ac auto', '9.810 A ac dc', '50.762 Ω auto', '47.660 kΩ auto', '10.052 MΩ auto', 'OL MΩ auto', '-OL V dc',
    '0.60 Ω continuity', '0.5498 V diode', '12.34 nS', '4.70 nF auto', '0.95 µF auto', '23.9 °C', '-4.2 °F',
    '63.679 Hz auto | 58.99 V ac', '32.768 kHz auto', '50.10 % | 60.00 Hz', '8.33 ms', '-12.04 dBm', '6.02 dBV',
  ],
  start: (port) =>
    start(port, {
      identity: 'V1.16,95081087',
      queries: { QM: mainDisplay, QDDA: allDisplays },
      keys: /^PRESS (HOLD|MINMAX|RANGE|BACKLIGHT|F[1-4]|UP|DOWN|LEFT|RIGHT)$/,
      holdKey: 'PRESS HOLD',
    }),
};
