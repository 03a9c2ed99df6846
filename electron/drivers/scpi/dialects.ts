// How each family of meters words things. Sources: libsigrok src/hardware/scpi-dmm; Keysight's Truevolt command
// reference; public digests of Rigol's DM3058 programming guide, Owon's XDM1000 programming manual and GW Instek's
// GDM-906X manual; two public reports of measurements on Owon XDM1x41 meters; the GW8251A_Control program.
import { isPrefix, PREFIX_EXPONENTS } from '@shared/units';
import { FUNCTION_IDS, FUNCTIONS, type FunctionId } from './functions';

/** What the answer to a dialect's `functionQuery` says. */
export interface Configuration {
  function: FunctionId;
  unit?: string;
  range?: number;
  resolution?: number;
}

export interface Speed {
  functions: readonly FunctionId[];
  choices: readonly { value: string; label: string }[];
  command(path: string, value: string): string;
  read(ask: (query: string) => Promise<string | undefined>, path: string): Promise<string | undefined>;
}

export interface Ranging {
  auto(path: string): string;
  fixed(path: string, range: number, index: number): string;
  autoQuery?(path: string): string;
  present?: { query(path: string): string; read(answer: string, ranges: readonly number[]): number | undefined };
}

export interface Dialect {
  ending: string;
  hasErrorQueue: boolean;
  functionQuery: string;
  readFunction(answer: string): Configuration | undefined;
  temperatureUnitQuery?: string;
  valueQuery(path: string): string;
  isOverload?(number: number, id: FunctionId): boolean;
  select(path: string): string;
  ranging: Ranging;
  /** Between readings. */
  pauseMs: number;
  /** For a meter that answers from its display: this many readings after a change may still be of the old function. */
  staleReadings: number;
  /** Whether that is also so after a change of range. */
  isStaleAfterRanging?: boolean;
  /** How long it may ignore what follows a command. */
  busyMs?: number;
}

const named = (names: Readonly<Record<string, FunctionId>>, name: string): Configuration | undefined => {
  const id = Object.hasOwn(names, name) ? names[name] : undefined;
  return id && { function: id };
};

const BY_PATH: Readonly<Record<string, FunctionId>> = {
  ...Object.fromEntries(FUNCTION_IDS.map((id) => [FUNCTIONS[id].path, id])),
  VOLT: 'dc-voltage',
  CURR: 'dc-current',
};

const DC_AND_OHMS: readonly FunctionId[] = ['dc-voltage', 'dc-current', 'resistance', 'four-wire'];
const RANGED: readonly FunctionId[] = [...DC_AND_OHMS, 'ac-voltage', 'ac-current'];

export function powerLineCycles(...cycles: number[]): Speed {
  return {
    functions: DC_AND_OHMS,
    choices: cycles.map((count) => ({ value: String(count), label: `${count} PLC` })),
    command: (path, value) => `${path}:NPLC ${value}`,
    async read(ask, path) {
      const count = Number(await ask(`${path}:NPLC?`));
      return count > 0 ? String(count) : undefined;
    },
  };
}

const SLOW = { value: 'slow', label: 'Slow' };
const FAST = { value: 'fast', label: 'Fast' };

/** Set with S, M or F, and told with a word that starts with that letter. */
export function threeRates(header: (path: string) => string): Speed {
  const choices = [SLOW, { value: 'medium', label: 'Medium' }, FAST];
  return {
    functions: RANGED,
    choices,
    command: (path, value) => `${header(path)} ${value.charAt(0).toUpperCase()}`,
    async read(ask, path) {
      const letter = (await ask(`${header(path)}?`))?.charAt(0).toLowerCase();
      return choices.find(({ value }) => value.charAt(0) === letter)?.value;
    },
  };
}

/** The 34405A has no integration time to set, only 5½ or 4½ digits. */
export const twoResolutions: Speed = {
  functions: RANGED,
  choices: [SLOW, FAST],
  command: (path, value) => `${path}:RES ${value === 'slow' ? 'MIN' : 'MAX'}`,
  async read(ask, path) {
    const ratio = Number(await ask(`${path}:RES?`)) / Number(await ask(`${path}:RES? MIN`));
    return ratio > 0 ? (ratio < 2 ? 'slow' : 'fast') : undefined;
  },
};

/** The 34401A's commands, which its successors, Siglent and GW Instek's 906x share. */
export const hp: Dialect = {
  ending: '\n',
  hasErrorQueue: true,
  functionQuery: 'CONF?',
  readFunction(answer) {
    const [, name = '', parameters = ''] = /^"?([A-Z:]+)(?: ([^";]*))?"?$/.exec(answer) ?? [];
    const [range, resolution] = parameters.split(',').map(Number);
    const found = named(BY_PATH, name);
    return found && { ...found, range, resolution };
  },
  temperatureUnitQuery: 'UNIT:TEMP?',
  valueQuery: () => 'READ?',
  select: (path) => `CONF:${path}`,
  ranging: {
    auto: (path) => `${path}:RANG:AUTO ON`,
    fixed: (path, range) => `${path}:RANG ${range}`,
    autoQuery: (path) => `${path}:RANG:AUTO?`,
    present: { query: (path) => `${path}:RANG?`, read: Number },
  },
  pauseMs: 20,
  staleReadings: 0,
};

/** How long these meters show an old value is not documented. A second is allowed for it. */
const FROM_DISPLAY = { pauseMs: 200, staleReadings: 5 };

export const gdm906x: Dialect = { ...hp, ...FROM_DISPLAY, valueQuery: () => 'VAL1?' };

// prettier-ignore
const GDM825X_CODES: Readonly<Record<string, FunctionId>> = {
  '01': 'dc-voltage', '02': 'ac-voltage', '03': 'dc-current', '04': 'ac-current', '05': 'dc-current',
  '06': 'ac-current', '07': 'resistance', '08': 'frequency', '09': 'temperature', '13': 'continuity', '14': 'period',
  '15': 'temperature', '16': 'four-wire', '17': 'diode',
};

/** These meters tell an overload with an ordinary number. */
export function gdm825x(overloadOhms: number): Dialect {
  return {
    ...FROM_DISPLAY,
    ending: '\r\n',
    hasErrorQueue: false,
    functionQuery: 'CONF:STAT:FUNC?',
    readFunction: (code) => (code === '15' ? { function: 'temperature', unit: '°F' } : named(GDM825X_CODES, code)),
    valueQuery: () => 'VAL1?',
    isOverload(number, id) {
      if (id === 'diode') return number === 1;
      return FUNCTIONS[id].unit === 'Ω' && number >= (id === 'continuity' ? 1200 : overloadOhms);
    },
    select: hp.select,
    ranging: {
      auto: () => 'CONF:AUTO 1',
      fixed: (path, range) => `CONF:${path} ${range}`,
      autoQuery: () => 'CONF:AUTO?',
    },
  };
}

/** Firmware versions differ in which of these they use. */
// prettier-ignore
const RIGOL_NAMES: Readonly<Record<string, FunctionId>> = {
  DCV: 'dc-voltage', ACV: 'ac-voltage', DCI: 'dc-current', ACI: 'ac-current', '2WR': 'resistance', RES: 'resistance',
  RESISTANCE: 'resistance', '4WR': 'four-wire', FRES: 'four-wire', FRESISTANCE: 'four-wire', CONT: 'continuity',
  CONTINUITY: 'continuity', DIODE: 'diode', CAP: 'capacitance', CAPACITANCE: 'capacitance', FREQ: 'frequency',
  FREQUENCY: 'frequency', PERI: 'period', PERIOD: 'period',
};

/** Rigol's own command set, with which the meter starts. */
export const rigol: Dialect = {
  ...FROM_DISPLAY,
  ending: '\r\n',
  hasErrorQueue: true,
  functionQuery: ':FUNC?',
  readFunction: (name) => named(RIGOL_NAMES, name),
  valueQuery: (path) => `:MEAS:${path}?`,
  select: (path) => `:FUNC:${path}`,
  ranging: {
    auto: () => ':MEAS AUTO',
    fixed: (path, _, index) => `:MEAS:${path} ${index}`,
    present: { query: (path) => `:MEAS:${path}:RANG?`, read: (index, ranges) => ranges[parseInt(index)] },
  },
};

/** `500 mV`, `5uF`, `50 KΩ`. */
function readOwonRange(answer: string): number | undefined {
  const [, digits, letter = ''] = /^(\d+) ?([numKM]?)[^\d.]+$/.exec(answer) ?? [];
  const prefix = letter.replace('u', 'µ').replace('K', 'k');
  return digits && isPrefix(prefix) ? Number(`${digits}e${PREFIX_EXPONENTS[prefix]}`) : undefined;
}

export const owon: Dialect = {
  ending: '\n',
  hasErrorQueue: false,
  functionQuery: 'FUNC?',
  readFunction: (answer) => named(BY_PATH, /^"(.+)"$/.exec(answer)?.[1]?.replace(' ', ':') ?? ''),
  temperatureUnitQuery: 'TEMP:RTD:UNIT?',
  valueQuery: () => 'MEAS1?',
  isOverload: (number) => Math.abs(number) >= 1e9,
  select: hp.select,
  ranging: {
    auto: () => 'AUTO',
    fixed: (_path, _range, index) => `RANGE ${index + 1}`,
    autoQuery: () => 'AUTO?',
    present: { query: () => 'RANGE?', read: readOwonRange },
  },
  // For up to 2.8 s it gives the old digits with the new exponent: 8.6 mV become 8.6 kΩ.
  pauseMs: 250,
  staleReadings: 14,
  isStaleAfterRanging: true,
  busyMs: 800,
};
