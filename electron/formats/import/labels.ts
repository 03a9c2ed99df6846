import type { Flag } from '@shared/reading';
import { quantityOf } from '@shared/units';
import { readSymbol, type UnitSymbol } from './unit-symbols';

/** A unit with what is written around it: `mV AC`. */
export interface UnitLabel extends UnitSymbol {
  flags: readonly Flag[];
  /** What was assumed, if that changes the values. */
  remark?: string;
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

/** Any text is a unit. One that we know is split from its prefix, so that values come out unprefixed. */
export function parseUnit(text: string): UnitLabel {
  // NFKC also turns the ohm sign into U+03A9, but would flatten m² to m2.
  const tidy = text.replace(/[^²³]+/g, (part) => part.normalize('NFKC')).replace(/^[([](.*)[)\]]$/, '$1');
  const words = tidy.replace(/^(.?[VA])(AC|DC)\b/i, (_, unit, flag) => `${unit} ${flag.toUpperCase()}`).split(/[\s+]+/);
  const flags = words.flatMap((word) => FLAG_WORDS.get(word) ?? []);
  const written = words.filter((word) => !FLAG_WORDS.has(word)).join(' ');
  const symbol = readSymbol(written);
  const isGuess = symbol.isRecased && /^m/i.test(written);
  const remark = isGuess ? `The unit "${written}" was read as ${symbol.prefix}${symbol.unit}.` : undefined;
  return { ...symbol, flags, remark };
}

export function isKnownUnit(text: string): boolean {
  return quantityOf(parseUnit(text).unit) !== 'number';
}

/** Outside brackets, `MA` may as well be a moving average. */
const isPlainlyUnit = (text: string): boolean => isKnownUnit(text) && !parseUnit(text).isRecased;

/** Takes off the apostrophe that kept a spreadsheet from running the text. */
export function plainText(cell: string): string {
  return cell.replace(/^'(?=\s*[=+\-@])/, '').normalize();
}

export interface Title {
  name: string;
  /** As written; empty if there is none. */
  unit: string;
}

/** What a column measures, where its name says more than its unit: `Temp (F)` is not in farads. */
export function labelOf({ name, unit }: Title): UnitLabel & { quantity?: string } {
  const isDegrees = /^[CF]$/i.test(unit) && /temp|therm|ambient|^t\d*$/i.test(name);
  const label = parseUnit(isDegrees ? `°${unit}` : unit);
  return label.unit === '%' && !/duty|^%$/i.test(name) ? { ...label, quantity: 'ratio' } : label;
}

/** `Current (mA)`, `I [mA]`, `I/mA`, `current_mA`, or a bare `V DC` as sigrok-cli writes it. */
export function parseTitle(cell: string): Title {
  const text = plainText(cell).replaceAll('（', '(').replaceAll('）', ')');
  const bracketed = /^(.*)[([]([^()[\]]*)[)\]]$/s.exec(text);
  if (bracketed) return { name: bracketed[1]?.trim() ?? '', unit: bracketed[2]?.trim() ?? '' };
  const [, name = '', joint, unit = ''] = /^(.+)([_/ ])([^_/ ]+)$/s.exec(text) ?? [];
  // `Channel A` is not in amperes, and `Probe F` not in farads.
  const isLetter = /^[AFHKSs]$/.test(unit) && joint !== '/' && !/current|amp|time|elapsed|^[it]$/i.test(name);
  if (isPlainlyUnit(unit) && !isLetter) return { name: name.trim(), unit };
  const volts = /^(.*volt.*)_(m?)v$|^(.*curr.*)_([mu]?)a$/i.exec(text);
  if (volts) return { name: volts[1] ?? volts[3] ?? '', unit: volts[1] ? `${volts[2]}V` : `${volts[4]}A` };
  return { name: text, unit: isPlainlyUnit(text) && !/^[AFHKS]$/.test(text) ? text : '' };
}
