// Metex: for each display a line of 14 characters, with the mode in 2, the digits in 7 and the unit in 4, then CR.
// Sources: libsigrok src/dmm/metex14.c; QtDMM's log of an ME-22T (docs/protocols/spec/metex14.yaml).
import { fromCounts, withoutValue, type Flag, type Measurement } from '@shared/reading';
import { splitUnit } from '@shared/units';
import { fromDisplayText } from '../display-text';
import { textOf } from '../text-lines';

export const LINE_BYTES = 14;
export const SMALL_DISPLAYS = ['secondary', 'third', 'fourth'];

/** Models differ in case, so units are looked up in lower case. */
// prettier-ignore
const SYMBOLS = new Map(Object.entries({
  '': '', v: 'V', mv: 'mV', a: 'A', ma: 'mA', ua: 'µA', ohm: 'Ω', kohm: 'kΩ', mohm: 'MΩ', pf: 'pF', nf: 'nF', uf: 'µF',
  hz: 'Hz', khz: 'kHz', mhz: 'MHz', uh: 'µH', mh: 'mH', h: 'H', c: '°C', f: '°F', db: 'dB', dbm: 'dBm', w: 'W', '%': '%',
}));

interface Mode {
  /** The only units that it has. */
  units?: readonly string[];
  flag?: Flag;
  /** Of a bare number. */
  quantity?: string;
}

/** Other modes exist, and say nothing that the unit does not. */
const MODES: Readonly<Record<string, Mode>> = {
  DC: { flag: 'dc' },
  AC: { flag: 'ac' },
  MN: { flag: 'min' },
  MX: { flag: 'max' },
  AG: { flag: 'average' },
  DI: { units: ['V'], flag: 'diode' },
  OH: { units: ['Ω'] },
  CA: { units: ['F'] },
  FR: { units: ['Hz'] },
  TE: { units: ['°C', '°F', ''], quantity: 'temperature' },
  HF: { units: [''], quantity: 'gain' },
  CO: { units: [''], quantity: 'power-factor' },
  '  ': { quantity: 'gain' },
};

/** The logic probe's words. The last two mean that there is no level. */
// prettier-ignore
const LOGIC_LEVELS = new Map([['Hi', 1], ['Lo', 0], ['READY', null], ['FLOAT', null]]);

function readLine(line: string, channel?: string): Measurement | undefined {
  const [, modeName = '', digits, unitName = ''] = /^([A-Za-z ]{2})([ -~]{7})([ -~]{4})\r$/.exec(line) ?? [];
  const symbol = SYMBOLS.get(unitName.trim().toLowerCase());
  if (digits === undefined || symbol === undefined) return undefined;
  const level = LOGIC_LEVELS.get(digits.trim());
  if (level !== undefined) {
    const scale = { unit: '', quantity: 'logic', channel };
    return level === null ? withoutValue('blank', scale) : fromCounts(level, scale);
  }
  const { prefix, unit } = splitUnit(symbol);
  const { units = [unit], flag, quantity }: Mode = MODES[modeName] ?? {};
  if (!units.includes(unit) || (!unit && !quantity)) return undefined;
  // Models that leave the mode blank still name AC and DC, so bare millivolts are their diode test.
  const implied = !channel && modeName === '  ' && symbol === 'mV' ? 'diode' : flag;
  const flags = implied ? [implied] : [];
  return fromDisplayText(digits, { unit, prefix, flags, channel, quantity: unit ? undefined : quantity });
}

/** One line, or four. A small display that shows no number is left out. */
export function decodeMetex14(packet: Uint8Array): Measurement[] | undefined {
  if (packet.at(-1) !== 0x0d) return undefined;
  const lines = textOf(packet).match(/[ -~]{13}\r/g) ?? [];
  const main = lines.length * LINE_BYTES === packet.length ? readLine(lines[0] ?? '') : undefined;
  return main && [main, ...lines.slice(1).flatMap((line, index) => readLine(line, SMALL_DISPLAYS[index]) ?? [])];
}
