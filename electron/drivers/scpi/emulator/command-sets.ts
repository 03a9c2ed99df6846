import { formatQuantity } from '@shared/units';
import type { FrontEnd } from './front-end';

/** Patterns for commands in their short form. A handler gets the groups, and gives the answer to a query. */
export type CommandSet = readonly (readonly [pattern: string, handler: (...groups: string[]) => string | void])[];

/** Thrown by a handler, for the error queue. */
export class CommandError extends Error {}

const RANGED = '(VOLT|CURR|VOLT:[AD]C|CURR:[AD]C|F?RES|CAP)';
const ANY = `(${RANGED.slice(1, -1)}|CONT|DIOD|FREQ|PER|TEMP)`;
const inFull = (path: string): string => path.replace(/^(VOLT|CURR)$/, '$1:DC');

function positive(text: string, largest = 1e9): number {
  if (Number(text) > 0 && Number(text) <= largest) return Number(text);
  throw new CommandError('-222,"Data out of range"');
}

function scientific(number: number, decimals: number): string {
  const finite = Number.isNaN(number) ? 9.91e37 : Math.max(-9.9e37, Math.min(number, 9.9e37));
  return finite
    .toExponential(decimals)
    .replace(/e(.)(\d)$/, 'e$10$2')
    .toUpperCase();
}

const signed = (number: number): string => (number < 0 ? '' : '+') + scientific(number, 8);

function configuring(front: FrontEnd): CommandSet {
  const configure = (path: string, range = ''): void =>
    front.choose(inFull(path), ['', 'AUTO', 'DEF'].includes(range) ? undefined : positive(range));
  return [[`CONF:${ANY}(?: ([^,]+).*)?`, configure]];
}

function rates(header: string, words: Readonly<Record<string, string>>): CommandSet {
  let rate = 'S';
  return [
    [`${header} ([SMF])`, (letter) => void (rate = letter)],
    [`${header}\\?`, () => words[rate] ?? rate],
  ];
}

export function hpCommands(front: FrontEnd, { tellsResolution = true } = {}): CommandSet {
  let cycles = 10;
  let isCoarse = false;
  let readings: number[] = [];
  const math = (): string =>
    front.display.marks.has('relative') ? 'NULL' : (/^dB.*/.exec(front.display.unit)?.[0] ?? '');
  const read = (): string => signed(front.askValue());
  const configuration = (): string => {
    const name = front.askFunction().replace(':DC', '');
    if (name === 'CONT' || name === 'DIOD') return `"${name}"`;
    return `"${name} ${[front.range, ...(tellsResolution ? [front.resolution] : [])].map(signed).join()}"`;
  };
  const removeReadings = (): string => {
    const data = readings.map(signed).join();
    readings = [];
    return `#${String(data.length).length}${data.length}${data}`;
  };
  return [
    ...configuring(front),
    ['CONF\\?', configuration],
    ['FUNC\\?', () => `"${front.path.replace(':DC', '')}"`],
    ['(?:READ|FETC|VAL1)\\?', read],
    [`MEAS:${ANY}\\?.*`, (path) => (front.choose(inFull(path)), read())],
    ['INIT', () => void (readings = [front.askValue()])],
    ['R\\?', removeReadings],
    ['ABOR', () => {}],
    [`${RANGED}:RANG (.+)`, (_, range) => void (front.fixedRange = positive(range))],
    [`${RANGED}:RANG\\?`, () => signed(front.range)],
    [
      `${RANGED}:RANG:AUTO (ON|1|OFF|0)`,
      (_, on) => void (front.fixedRange = /ON|1/.test(on) ? undefined : front.range),
    ],
    [`${RANGED}:RANG:AUTO\\?`, () => (front.fixedRange ? '0' : '1')],
    [`${RANGED}:NPLC (.+)`, (_, count) => void (cycles = positive(count, 100))],
    [`${RANGED}:NPLC\\?`, () => signed(cycles)],
    [`${RANGED}:RES (MIN|MAX)`, (_, limit) => void (isCoarse = limit === 'MAX')],
    [`${RANGED}:RES\\?( MIN)?`, (_, finest) => signed(front.range * (isCoarse && !finest ? 1e-4 : 1e-5))],
    ['UNIT:TEMP\\?', () => (front.display.unit === '°F' ? 'F' : 'C')],
    ['CALC(?::SCAL)?:STAT\\?', () => (math() ? '1' : '0')],
    ['CALC(?::SCAL)?:FUNC\\?', () => math().toUpperCase() || 'NULL'],
  ];
}

// prettier-ignore
const RIGOL: Readonly<Record<string, readonly [name: string, ranges?: readonly number[]]>> = {
  'VOLT:DC': ['DCV', [0.2, 2, 20, 200, 1000]], 'VOLT:AC': ['ACV', [0.2, 2, 20, 200, 750]],
  'CURR:DC': ['DCI', [2e-4, 2e-3, 0.02, 0.2, 2, 10]], 'CURR:AC': ['ACI', [0.02, 0.2, 2, 10]],
  RES: ['2WR', [200, 2e3, 2e4, 2e5, 2e6, 1e7, 1e8]], FRES: ['4WR', [200, 2e3, 2e4, 2e5, 2e6, 1e7, 1e8]],
  DIOD: ['DIODE'], PER: ['PERI'],
};

export function rigolCommands(front: FrontEnd): CommandSet {
  const ranges = (): readonly number[] => RIGOL[front.path]?.[1] ?? [];
  const measure = (path: string): string => {
    if (inFull(path) !== front.path) front.choose(inFull(path));
    return scientific(front.askValue(), 6).toLowerCase();
  };
  return [
    ['FUNC\\?', () => RIGOL[front.askFunction()]?.[0] ?? front.path],
    [`FUNC:${ANY}`, (path) => front.choose(inFull(path))],
    [`MEAS:${ANY}\\?`, measure],
    ['MEAS AUTO', () => void (front.fixedRange = undefined)],
    [`MEAS:${RANGED} (\\d)`, (_, index) => void (front.fixedRange = positive(String(ranges()[Number(index)])))],
    [
      `MEAS:${RANGED}:RANG\\?`,
      () =>
        String(
          ranges()
            .slice(0, -1)
            .filter((range) => range < front.range).length,
        ),
    ],
    ...rates('RATE:[A-Z:]+', {}),
  ];
}

// prettier-ignore
const OWON_RANGES: Readonly<Record<string, readonly number[]>> = {
  'VOLT:DC': [0.05, 0.5, 5, 50, 500, 1000], 'VOLT:AC': [0.5, 5, 50, 500, 750],
  'CURR:DC': [5e-4, 5e-3, 0.05, 0.5, 5, 10], 'CURR:AC': [5e-4, 5e-3, 0.05, 0.5, 5, 10],
  RES: [500, 5e3, 5e4, 5e5, 5e6, 5e7], FRES: [500, 5e3, 5e4], CAP: [5e-8, 5e-7, 5e-6, 5e-5, 5e-4, 5e-3, 0.05],
};

export function owonCommands(front: FrontEnd): CommandSet {
  const measure = (): string => {
    const value = front.askValue();
    return Number.isFinite(value) ? scientific(value, 6) : '1E+9';
  };
  const rangeText = (): string => {
    const text = formatQuantity(front.range, front.display.unit, 3).replace(/\.0+ /, ' ').replace('1 kV', '1000 V');
    return text.replace(' µF', 'uF').replace('µ', 'u').replace('k', 'K').replace('Ω', '\xce\xa9');
  };
  return [
    ...configuring(front),
    ['FUNC1?\\?', () => `"${front.askFunction().replace(':DC', '').replace(':', ' ')}"`],
    ['MEAS1?\\?', measure],
    ['RANG (\\d)', (index) => void (front.fixedRange = OWON_RANGES[front.path]?.[Number(index) - 1])],
    ['RANG\\?', rangeText],
    ['AUTO', () => void (front.fixedRange = undefined)],
    ['AUTO\\?', () => (front.fixedRange ? '0' : '1')],
    ['TEMP:RTD:UNIT\\?', () => (front.display.unit === '°F' ? 'F' : 'C')],
    ...rates('RATE', {}),
  ];
}

// prettier-ignore
const GDM_CODES: Readonly<Record<string, string>> = {
  'VOLT:DC': '01', 'VOLT:AC': '02', 'CURR:DC': '03', 'CURR:AC': '04', RES: '07', FREQ: '08', TEMP: '09', CONT: '13',
  PER: '14', FRES: '16', DIOD: '17',
};

export function gdm825xCommands(front: FrontEnd, overloadOhms: number): CommandSet {
  const code = (path: string): string => (front.display.unit === '°F' ? '15' : (GDM_CODES[path] ?? '00'));
  const measure = (): string => {
    const value = front.askValue();
    const overload = { RES: overloadOhms, FRES: overloadOhms, CONT: 1200, DIOD: 1 }[front.path];
    return scientific(Number.isFinite(value) ? value : (overload ?? value), 6).replace(/E\+?(-?)0?(?=\d)/, 'E$1');
  };
  return [
    ...configuring(front),
    ['CONF:STAT:FUNC\\?', () => code(front.askFunction())],
    ['VAL1\\?', measure],
    ['CONF:AUTO ([01])', (on) => void (front.fixedRange = on === '1' ? undefined : front.range)],
    ['CONF:AUTO\\?', () => (front.fixedRange ? '0' : '1')],
    ...rates('DET:RATE', { S: 'Slow', M: 'Mid', F: 'Fast' }),
  ];
}
