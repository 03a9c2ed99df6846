import type { Flag } from '@shared/reading';
import { quantityOf, splitUnit, type Prefix } from '@shared/units';

/** A unit with what is written around it: `mV AC`. */
export interface UnitLabel {
  unit: string;
  prefix: Prefix;
  flags: readonly Flag[];
}

export const NO_UNIT: UnitLabel = { unit: '', prefix: '', flags: [] };

/** As libsigrok spells them (src/analog.c), and as meters print them. */
const FLAG_WORDS = new Map<string, Flag>(
  Object.entries({
    AC: 'ac',
    DC: 'dc',
    AUTO: 'auto',
    HOLD: 'hold',
    REL: 'relative',
    MIN: 'min',
    MAX: 'max',
    AVG: 'average',
    DIODE: 'diode',
    RMS: 'rms',
  }),
);

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^[uμ](?=[A-ZΩs])/, 'µ'],
  [/ohms?$/i, 'Ω'],
  [/^K(?=Ω|Hz)/, 'k'],
  [/^u(?=Ω)/, 'µ'],
  [/^(?:deg ?|[°o] ?)([CF])$/i, '°$1'],
  [/^v(?:olts?)?$/i, 'V'],
  [/^amp(?:ere)?s?$/i, 'A'],
  [/^watts?$/i, 'W'],
  [/^rpm$/i, 'rpm'],
];

/** Any text is a unit. One that we know is split from its prefix, so that values come out unprefixed. */
export function parseUnit(text: string): UnitLabel {
  // NFKC also turns the ohm sign into U+03A9, but would flatten m² to m2.
  const tidy = text.replace(/[^²³]+/g, (part) => part.normalize('NFKC')).replace(/^[([](.*)[)\]]$/, '$1');
  const words = tidy.replace(/^(.?[VA])(AC|DC)$/i, (_, unit, flag) => `${unit} ${flag.toUpperCase()}`).split(/[\s+]+/);
  const flags = words.flatMap((word) => FLAG_WORDS.get(word) ?? []);
  let symbol = words.filter((word) => !FLAG_WORDS.has(word)).join(' ');
  for (const [pattern, replacement] of SPELLINGS) symbol = symbol.replace(pattern, replacement);
  return { ...splitUnit(symbol), flags };
}

export function isKnownUnit(text: string): boolean {
  return quantityOf(parseUnit(text).unit) !== 'number';
}

/** Takes off the apostrophe that kept a spreadsheet from running the text. */
export function plainText(cell: string): string {
  return cell.replace(/^'(?=\s*[=+\-@])/, '').normalize();
}

export interface Title {
  name: string;
  /** As written; empty if there is none. */
  unit: string;
}

/** `Current (mA)`, `I [mA]`, `I/mA`, `current_mA`, or a bare `V DC` as sigrok-cli writes it. */
export function parseTitle(cell: string): Title {
  const text = plainText(cell).replaceAll('（', '(').replaceAll('）', ')');
  const bracketed = /^(.*)[([]([^()[\]]*)[)\]]$/s.exec(text);
  if (bracketed) return { name: bracketed[1]?.trim() ?? '', unit: bracketed[2]?.trim() ?? '' };
  const [, name = '', joint, unit = ''] = /^(.+)([_/ ])([^_/ ]+)$/s.exec(text) ?? [];
  // `Channel A` is not in amperes, and `Probe F` not in farads.
  const isLetter = /^[AFHKSs]$/.test(unit) && joint !== '/' && !/current|amp|time|elapsed|^[it]$/i.test(name);
  if (isKnownUnit(unit) && !isLetter) return { name: name.trim(), unit };
  const volts = /^(.*volt.*)_(m?)v$|^(.*curr.*)_([mu]?)a$/i.exec(text);
  if (volts) return { name: volts[1] ?? volts[3] ?? '', unit: volts[1] ? `${volts[2]}V` : `${volts[4]}A` };
  return { name: text, unit: isKnownUnit(text) && !/^[AFHKS]$/.test(text) ? text : '' };
}
