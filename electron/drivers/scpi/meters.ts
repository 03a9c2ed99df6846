// The meters, as rows of data. The sources are those of dialects.ts.
import type { Driver } from '../driver';
import { gdm825x, gdm906x, hp, owon, powerLineCycles, rigol, threeRates, twoResolutions } from './dialects';
import type { Dialect, Speed } from './dialects';
import type { FunctionId } from './functions';
import type { Identity } from './identity';

/** The functions that a meter has, each with the ranges that can be chosen. */
type Ranges = Readonly<Partial<Record<FunctionId, readonly number[]>>>;

export interface Meter extends Omit<Driver, 'protocol' | 'evidence'>, Partial<Pick<Driver, 'evidence'>> {
  /** Matches the second field of its identity. */
  pattern: RegExp;
  dialect: Dialect;
  ranges: Ranges;
  speed: Speed;
  /** The node whose STAT? and FUNC? tell whether readings are turned into decibels or the like. */
  mathNode?: string;
  /** Commands that take the front panel and hand it back, where the meter has them. */
  remote?: string;
  local?: string;
}

const decades = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, step) => Number((first * 10 ** step).toPrecision(1)));

function rangesOf(volts: number[], dcAmperes: number[], acAmperes: number[], ohms: number[]): Ranges {
  return {
    'dc-voltage': [...volts, 1000],
    'ac-voltage': [...volts, 750],
    'dc-current': dcAmperes,
    'ac-current': acAmperes,
    resistance: ohms,
    'four-wire': ohms,
    continuity: [],
    diode: [],
    frequency: [],
    period: [],
  };
}

const decadeRanges = (amperes: number[], acAmperes = amperes): Ranges =>
  rangesOf(decades(0.1, 4), amperes, acAmperes, decades(100, 7));

const TRUEVOLT_RANGES = { ...decadeRanges([...decades(1e-4, 5), 3]), capacitance: decades(1e-9, 6), temperature: [] };
const TO_10_AMPERES = decadeRanges(decades(0.01, 4));
// prettier-ignore
const RANGES_OF_TWO = rangesOf(decades(0.2, 4), [...decades(2e-4, 5), 10], [...decades(0.02, 3), 10], [...decades(200, 5), 1e7, 1e8]);
const OWON_AMPERES = [...decades(5e-4, 5), 10];
const OWON_RANGES = {
  ...rangesOf(decades(0.5, 4), OWON_AMPERES, OWON_AMPERES, decades(500, 6)),
  'dc-voltage': [...decades(0.05, 5), 1000],
  capacitance: decades(5e-8, 7),
  temperature: [],
};

const PANEL = { remote: 'SYST:REM', local: 'SYST:LOC' };
const HP = { dialect: hp, speed: powerLineCycles(0.02, 0.2, 1, 10, 100), mathNode: 'CALC', local: 'SYST:LOC' };
const ON_THE_LAN = {
  serialcomm: '9600/8n1',
  cables: ['tcp-raw'],
  advice: 'Turn on LAN in its I/O menu and connect to tcp-raw/ADDRESS/5025. Its USB socket is no serial port.',
};
const CROSS_CHECKED = { evidence: ['agrees with sigrok-cli'] } as const;

function names(
  vendor: string,
  model: string,
  ...otherVendors: string[]
): Pick<Meter, 'id' | 'aliases' | 'vendor' | 'model' | 'pattern'> {
  const idWith = (name: string): string => `${name} ${model}`.toLowerCase().replaceAll(' ', '-');
  const pattern = new RegExp(`^${model.replace('-', '-?')}`);
  return { id: idWith(vendor), aliases: otherVendors.map(idWith), vendor, model, pattern };
}

const truevolt = (model: string): Meter => ({
  ...names('Keysight', model, 'Agilent'),
  ...HP,
  ...ON_THE_LAN,
  ranges: TRUEVOLT_RANGES,
  mathNode: 'CALC:SCAL',
});

const xdm = (model: string, fourWire?: number[]): Meter => ({
  ...names('Owon', model),
  ...PANEL,
  dialect: owon,
  ranges: { ...OWON_RANGES, 'four-wire': fourWire },
  speed: threeRates(() => 'RATE'),
  serialcomm: '115200/8n1',
  cables: ['serial'],
  advice: 'Connect its USB or RS-232 socket, and leave its port at 115200 baud, 8 bits, no parity.',
});

const gdm825xRow = (model: string, overloadOhms: number): Meter => ({
  ...names('GW Instek', model),
  ...PANEL,
  dialect: gdm825x(overloadOhms),
  ranges: { ...TO_10_AMPERES, temperature: [] },
  speed: threeRates(() => 'SENS:DET:RATE'),
  serialcomm: '115200/8n1',
  cables: ['serial'],
  advice: 'Choose USB or RS-232 in its I/O menu, at 115200 baud.',
});

const gdm906xRow = (model: string): Meter => ({
  ...names('GW Instek', model),
  ...PANEL,
  dialect: gdm906x,
  ranges: TRUEVOLT_RANGES,
  speed: powerLineCycles(0.006, 0.05, 0.15, 0.6, 1, 3, 12),
  serialcomm: '115200/8n1',
  cables: ['serial', 'tcp-raw'],
  advice: 'In its Interface menu choose USB CDC, RS-232 at 115200 baud, or LAN with the port that is set there.',
});

export const METERS: readonly Meter[] = [
  {
    ...names('HP', '34401A', 'Agilent', 'Keysight'),
    ...HP,
    ...PANEL,
    ...CROSS_CHECKED,
    ranges: decadeRanges([0.01, 0.1, 1, 3], [1, 3]),
    serialcomm: '9600/8n2',
    cables: ['serial'],
    advice: 'In its I/O menu choose RS-232, 9600 baud, no parity and SCPI. Use a null-modem cable with DTR and DSR.',
  },
  {
    ...names('Agilent', '34405A', 'Keysight'),
    ...HP,
    ...ON_THE_LAN,
    ...CROSS_CHECKED,
    ranges: {
      ...TO_10_AMPERES,
      'four-wire': undefined,
      period: undefined,
      capacitance: decades(1e-9, 8),
      temperature: [],
    },
    speed: twoResolutions,
    advice: 'It has only USBTMC, which Benchlog cannot open. Connect through a bridge from USBTMC to TCP.',
  },
  {
    ...names('Agilent', '34410A', 'Keysight'),
    ...HP,
    ...ON_THE_LAN,
    ranges: { ...TRUEVOLT_RANGES, capacitance: decades(1e-9, 5) },
    local: 'SYST:COMM:RLST LOC',
  },
  truevolt('34460A'),
  truevolt('34461A'),
  { ...truevolt('34465A'), ...CROSS_CHECKED },
  {
    ...names('Siglent', 'SDM3055'),
    ...ON_THE_LAN,
    dialect: hp,
    ranges: { ...RANGES_OF_TWO, capacitance: [...decades(2e-9, 6), 0.01], temperature: [] },
    speed: powerLineCycles(0.3, 1, 10),
    mathNode: 'CALC:SCAL',
  },
  {
    ...names('Rigol', 'DM3058'),
    aliases: ['rigol-dm3058e'],
    dialect: rigol,
    ranges: { ...RANGES_OF_TWO, capacitance: [] },
    speed: threeRates((path) => `:RATE:${path}`),
    serialcomm: '9600/8n1',
    cables: ['serial', 'tcp-raw'],
    advice: 'Leave its command set at RIGOL, and its RS-232 port at 9600 baud, no parity, with print off.',
  },
  xdm('XDM1041'),
  xdm('XDM2041', decades(500, 3)),
  gdm825xRow('GDM-8251A', 1.2e8),
  gdm825xRow('GDM-8255A', 1.99999e8),
  gdm906xRow('GDM-9060'),
  gdm906xRow('GDM-9061'),
];

/** By the model alone, since makers were renamed and meters rebadged. */
export function meterWith(identity: Identity | undefined): Meter | undefined {
  return identity && METERS.find(({ pattern }) => pattern.test(identity.model));
}
