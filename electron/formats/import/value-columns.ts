import { BenchError } from '@shared/errors';
import { fromCounts, MAIN_CHANNEL, READING_STATES, toReading, withoutValue } from '@shared/reading';
import type { Flag, Measurement, Reading, Scale } from '@shared/reading';
import { isPrefix, PREFIX_EXPONENTS, prefixFor, scaleCounts, type Prefix } from '@shared/units';
import { parseWideTitle, STATES_SEPARATOR, WIDE_STATES } from '../readings/wide-layout';
import { isKnownUnit, labelOf, NO_UNIT, parseUnit, plainText, type UnitLabel } from './labels';
import type { NumberReader } from './number-reader';
import { stateOfText, type Decimal } from './numbers';
import type { Row } from './rows';
import { isNumber, type Structure } from './structure';
import { onlyTellsTime } from './time-column';

/** The columns that say, row by row, what a value is. Benchlog's own CSV has them all. */
const DETAILS = ['instrument', 'channel', 'unit', 'quantity', 'state', 'flags', 'prefix', 'decimals'] as const;
type Detail = (typeof DETAILS)[number];

const COUNTER_NAME = /^(#|no\.?|nr\.?|n|id|index|row|samples?|trigger|unnamed: 0)$/i;
/** SCPI instruments send 9.9e37 for an overload and 9.91e37 for no number. */
const SCPI_OVERLOAD = 9.9e37;
const SCPI_NO_NUMBER = 9.91e37;
const MOST_DECIMALS = 60;

export interface ValueColumn {
  index: number;
  title: string;
  instrument: string;
  channel: string;
  label: UnitLabel;
  quantity?: string;
  details: Partial<Record<Detail | 'states', number>>;
  /** Empty in the first rows and without a unit, so it may turn out to hold remarks. */
  mayBeText: boolean;
}

export function findValueColumns(structure: Structure, timeIndices: readonly number[]): ValueColumn[] {
  const { titles, header, sample, sigrok } = structure;
  const names = titles.map(({ name }) => name.toLowerCase());
  const hasValue = names.includes('value');
  const isOwnWide = names.includes(WIDE_STATES);

  const columns = titles.flatMap((title, index): ValueColumn[] => {
    const cells = sample.map((row) => row.cells[index] ?? '').filter(Boolean);
    const numbers = cells.filter((cell) => isNumber(cell) || stateOfText(cell)).length;
    const own = isOwnWide ? parseWideTitle(plainText(header[index] ?? '')) : undefined;
    const isDetail =
      hasValue &&
      [...DETAILS, ...(names.includes('state') ? ['display', 'min', 'max', 'count'] : [])].includes(names[index] ?? '');
    const isCounter = COUNTER_NAME.test(title.name) || (index === 0 && header[0] === '');
    if (timeIndices.includes(index) || (!own && (isDetail || isCounter || onlyTellsTime(title)))) return [];
    if (title.unit || names[index] === 'value' ? numbers === 0 && cells.length > 0 : numbers * 2 < cells.length)
      return [];
    const label = labelOf(title);
    const coupling = (['ac', 'dc'] as const).filter((flag) => names[index]?.split(/[^a-z]/).includes(flag));
    return [
      {
        index,
        title: plainText(header[index] ?? ''),
        instrument: own?.instrument ?? (title.name || `Column ${index + 1}`),
        channel: own?.channel ?? MAIN_CHANNEL,
        label: { ...label, flags: own?.flags ?? [...new Set([...label.flags, ...coupling])] },
        quantity: own?.quantity ?? label.quantity,
        details: {
          unit: /^units?\d*$/.test(names[index + 1] ?? '') ? index + 1 : undefined,
          states: own && names.indexOf(WIDE_STATES),
        },
        mayBeText: cells.length === 0 && !title.unit && names[index] !== 'value',
      },
    ];
  });

  const value = columns.find(({ index }) => names[index] === 'value');
  for (const detail of DETAILS) {
    if (value && names.includes(detail)) value.details[detail] ??= names.indexOf(detail);
  }
  if (sigrok?.channels.length === columns.length) {
    columns.forEach((column, at) => (column.instrument = sigrok.channels[at] ?? column.instrument));
  }
  const taken = new Set<string>();
  for (const column of isOwnWide ? [] : columns) {
    if (taken.has(column.instrument)) column.instrument += ` (column ${column.index + 1})`;
    taken.add(column.instrument);
  }
  return columns;
}

/** Spelt out, because spreading is several times slower and every cell passes here. */
function withResolution({ unit, channel, quantity, flags }: Scale, prefix: Prefix, decimals: number): Scale {
  return { unit, prefix, channel, quantity, flags, decimals };
}

/** With the digits that were written, unless the row states a resolution that gives the same value. */
function measure({ counts, exponent }: Decimal, scale: Scale, stated?: Scale): Measurement {
  const baseExponent = exponent + PREFIX_EXPONENTS[scale.prefix ?? ''];
  const value = scaleCounts(counts, baseExponent);
  if (value === SCPI_NO_NUMBER) return withoutValue('blank', scale);
  if (Math.abs(value) >= SCPI_OVERLOAD) return withoutValue(value > 0 ? 'overload' : 'negative-overload', scale);
  if (stated) {
    const statedCounts = scaleCounts(value, (stated.decimals ?? 0) - PREFIX_EXPONENTS[stated.prefix ?? '']);
    const shown = fromCounts(Math.round(statedCounts), stated);
    if (shown.value === value) return shown;
  }
  // 7.6e-11 F reads better as 76 pF.
  const prefix = exponent < -9 && !scale.prefix ? prefixFor(value, scale.unit) : (scale.prefix ?? '');
  const shift = baseExponent - PREFIX_EXPONENTS[prefix];
  const decimals = Math.min(MOST_DECIMALS, Math.max(0, -shift));
  const shown = fromCounts(Math.round(scaleCounts(counts, shift + decimals)), withResolution(scale, prefix, decimals));
  return shift > 0 ? { ...shown, value } : shown;
}

function remembering<Result>(work: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    if (known.size > 10_000) known.clear();
    let result = known.get(text);
    if (result === undefined) known.set(text, (result = work(text)));
    return result;
  };
}

/** Gives the reading in one cell, or undefined for an empty one. What it assumes goes into `remarks`. */
export function createCellReader(
  column: ValueColumn,
  readNumber: NumberReader,
  remarks: Set<string>,
): (row: Row, timeMs: number) => Reading | undefined {
  const { details } = column;
  const unitOf = remembering(parseUnit);
  const textOf = remembering(plainText);
  const flagsOf = remembering((text): readonly Flag[] => text.split(/[\s|,]+/).filter(Boolean));

  return ({ cells, line }, timeMs) => {
    const detail = (index: number | undefined): string => (index === undefined ? '' : (cells[index] ?? ''));
    const cell = cells[column.index] ?? '';
    const number = cell ? readNumber(cell, line) : undefined;
    const listed = detail(details.states) ? plainText(detail(details.states)).split(STATES_SEPARATOR) : undefined;
    const stated = READING_STATES.find(
      (name) => name === detail(details.state) || listed?.includes(`${column.title} ${name}`),
    );
    const state = stated && stated !== 'ok' ? stated : number || !cell ? undefined : stateOfText(cell);
    const unitText = number?.suffix || detail(details.unit);
    const label = unitText ? unitOf(unitText) : column.label;
    if (label.remark) remarks.add(label.remark);
    const fits = !number?.suffix || column.label.unit === NO_UNIT.unit || label.unit === column.label.unit;

    const scale: Scale = {
      unit: label.unit,
      prefix: label.prefix,
      channel: textOf(detail(details.channel)) || column.channel,
      quantity: textOf(detail(details.quantity)) || column.quantity,
      flags: detail(details.flags)
        ? flagsOf(detail(details.flags))
        : label.flags.length > 0
          ? label.flags
          : column.label.flags,
    };
    const [prefix, decimals] = [detail(details.prefix), parseInt(detail(details.decimals), 10)];
    const hasResolution = isPrefix(prefix) && decimals >= 0 && decimals <= MOST_DECIMALS;
    const resolution = hasResolution ? withResolution(scale, prefix, decimals) : undefined;

    let shown: Measurement;
    if (state) shown = withoutValue(state, resolution ?? scale);
    else if (number && (fits || isKnownUnit(number.suffix))) shown = measure(number, scale, resolution);
    else if (!cell || column.mayBeText) return undefined;
    else {
      throw new BenchError(
        'bad-input',
        `"${cell.slice(0, 40)}" in line ${line}, column ${column.index + 1}, is not a number. Correct it or empty the cell.`,
      );
    }
    const instrument = textOf(detail(details.instrument)) || column.instrument;
    return toReading(shown, timeMs, instrument, instrument);
  };
}
