// Layouts: antage/ut181a Protocol.md. COMP: libsigrok src/hardware/uni-t-ut181a/protocol.c. Where real frames differ
// from these: antoinecellerier/dmm-tools docs/research/ut181.
import { fromCounts, withoutValue, type Flag, type Measurement } from '@shared/reading';
import { PREFIX_EXPONENTS, scaleCounts, splitUnit } from '@shared/units';
import { readFlags, type FlagBit } from '../flags';
import { fromFloat, readUnit, readValue, UNIT_BYTES, VALUE_BYTES } from './fields';
import { dialOf, isRelative, modeOf } from './modes';

/** All that the meter shows at one moment, live or saved. */
export interface Screen {
  modeWord: number;
  rangeByte: number;
  layout: 'normal' | 'relative' | 'min-max' | 'peak';
  main: Measurement;
  others: Measurement[];
  /** The value behind the bar graph, which is new in every frame. */
  fast?: Measurement;
  /** Equal for frames that repeat one update of the display. It has the unrounded values, so it seldom is otherwise. */
  signature: string;
}

interface Values {
  /** Undefined where the unit is unknown. The first is the main display. */
  shown: (Measurement | undefined)[];
  /** The bytes that change only with the display. */
  steady: Buffer;
  barAt?: number;
  flags?: Flag[];
}

const HEADER_BYTES = 5;
const SLOT_BYTES = VALUE_BYTES + UNIT_BYTES;
const BAR_BYTES = 4 + UNIT_BYTES;
const slotAt = (slot: number): number => HEADER_BYTES + slot * SLOT_BYTES;

const STATUS_BITS: readonly FlagBit[] = [
  ['auto', 1, 0x01],
  ['hold', 0, 0x80],
  ['high-voltage', 1, 0x02],
  ['lead-error', 1, 0x08],
  ['recording', 1, 0x20],
];
const COMPARISONS = ['comp-inner', 'comp-outer', 'comp-below', 'comp-above'];
/** Open leads put the bar graph at 117% of its range, and the display goes a few percent past it. */
const FAST_OVERLOAD = 1.1;

function readSlot(body: Buffer, slot: number, channel: string, ...flags: Flag[]): Measurement | undefined {
  const scale = readUnit(body, slotAt(slot) + VALUE_BYTES);
  return scale && readValue(body, slotAt(slot), { ...scale, channel, flags: [...scale.flags, ...flags] });
}

function readComparison(
  tail: Buffer,
  { unit, prefix }: Measurement,
): { limits: Measurement[]; flags: Flag[] } | undefined {
  const [kind = 0, failed = 0, decimals = 0] = tail;
  const comparison = COMPARISONS[kind];
  const channels = kind < 2 ? ['high-limit', 'low-limit'] : ['limit'];
  if (!comparison || failed > 1 || decimals > 15 || ![3 + 4 * channels.length, 11].includes(tail.length))
    return undefined;
  return {
    limits: channels.map((channel, at) => fromFloat(tail.readFloatLE(3 + 4 * at), { unit, prefix, decimals, channel })),
    flags: [comparison, failed ? 'fail' : 'pass'],
  };
}

/** Only in this layout do the presence bits say what follows. */
function readNormal(body: Buffer): Values | undefined {
  const [present = 0, status = 0] = body;
  const [first = 'secondary', second = 'tertiary'] = modeOf(body.readUInt16LE(2))?.auxiliary ?? [];
  const channels = ['main', ...(present & 2 ? [first] : []), ...(present & 4 ? [second] : [])];
  const slotsEnd = slotAt(channels.length);
  const end = slotsEnd + (present & 8 ? BAR_BYTES : 0);
  if (body.length < end) return undefined;
  const shown = channels.map((channel, slot) => readSlot(body, slot, channel));
  const values = { shown, steady: body.subarray(0, slotsEnd), barAt: present & 8 ? slotsEnd : undefined };
  if (!(status & 0x10)) return body.length === end ? values : undefined;
  const comparison = shown[0] && readComparison(body.subarray(end), shown[0]);
  return comparison && { ...values, shown: [...shown, ...comparison.limits], flags: comparison.flags };
}

function readRelative(body: Buffer): Values | undefined {
  const end = slotAt(3);
  if (body.length !== end && body.length !== end + BAR_BYTES) return undefined;
  return {
    shown: [readSlot(body, 0, 'main', 'relative'), readSlot(body, 1, 'reference'), readSlot(body, 2, 'absolute')],
    steady: body.subarray(0, end),
    barAt: body.length > end ? end : undefined,
  };
}

function readMinMax(body: Buffer): Values | undefined {
  const scale = body.length === 45 ? readUnit(body, 37) : undefined;
  if (!scale) return undefined;
  const statistic = (channel: string, at: number, timeChannel: string): Measurement[] => {
    const value = readValue(body, at, { ...scale, channel, flags: [...scale.flags, channel] });
    const time = { unit: 's', channel: timeChannel };
    const seconds = body.readUInt32LE(at + VALUE_BYTES);
    return [value, value.state === 'blank' ? withoutValue('blank', time) : fromCounts(seconds, time)];
  };
  const [max, maxTime] = statistic('max', 10, 'max-time');
  const [average, elapsed] = statistic('average', 19, 'elapsed');
  const [min, minTime] = statistic('min', 28, 'min-time');
  return {
    shown: [readValue(body, HEADER_BYTES, scale), max, average, min, maxTime, minTime, elapsed],
    // The elapsed time, which follows, ticks on a clock of its own.
    steady: body.subarray(0, 24),
  };
}

function readPeak(body: Buffer): Values | undefined {
  if (body.length !== slotAt(2)) return undefined;
  return { shown: [readSlot(body, 0, 'main', 'peak-max'), readSlot(body, 1, 'peak-min', 'peak-min')], steady: body };
}

const LAYOUTS: Readonly<Record<number, readonly [Screen['layout'], (body: Buffer) => Values | undefined]>> = {
  0: ['normal', readNormal],
  1: ['relative', readRelative],
  2: ['min-max', readMinMax],
  4: ['peak', readPeak],
};

/** The bar graph has 600 counts to the display's 60,000, and neither decimals nor overload bits of its own. */
function readFast(body: Buffer, at: number, shown: Measurement[], range = ''): Measurement | undefined {
  const unit = readUnit(body, at + 4);
  const sameUnit = shown.filter((each) => each.unit === unit?.unit && each.prefix === unit.prefix);
  const slow = sameUnit.find(({ channel }) => channel === 'absolute') ?? sameUnit[0];
  if (!unit || !slow) return undefined;
  const [rangeDigits, rangeSymbol = ''] = range.split(' ');
  const top = splitUnit(rangeSymbol);
  const fullScale = scaleCounts(Number(rangeDigits), PREFIX_EXPONENTS[top.prefix] - PREFIX_EXPONENTS[unit.prefix]);
  const value = body.readFloatLE(at);
  const fraction = top.unit === unit.unit && Number.isFinite(value) ? Math.abs(value) / fullScale : undefined;
  const bar = fraction === undefined || slow.state === 'blank' ? undefined : Math.min(1, fraction);
  const scale = { ...unit, channel: 'fast', decimals: Math.max(0, slow.decimals - 2), bar };
  if (slow.state !== 'ok') return withoutValue(slow.state, scale);
  if ((fraction ?? 0) > FAST_OVERLOAD) return withoutValue(value < 0 ? 'negative-overload' : 'overload', scale);
  return fromFloat(value, scale);
}

/** Undefined unless the length fits the layout and the main unit is known, which rules out other meters' frames. */
export function readScreen(body: Buffer): Screen | undefined {
  const [layout, read] = LAYOUTS[((body[0] ?? 0) >> 4) & 7] ?? [];
  const values = body.length >= slotAt(1) ? read?.(body) : undefined;
  const [main, ...rest] = values?.shown ?? [];
  if (!layout || !values || !main) return undefined;
  const modeWord = body.readUInt16LE(2);
  const rangeByte = body.readUInt8(4);
  const status = readFlags(body, STATUS_BITS);
  const others = rest
    .filter((other) => other !== undefined)
    .map((other) => (status.includes('hold') ? { ...other, flags: [...other.flags, 'hold'] } : other));
  const range = dialOf(modeWord)?.ranges[rangeByte - 1];
  const fast = values.barAt === undefined ? undefined : readFast(body, values.barAt, [main, ...others], range);
  const flags = [...main.flags, ...(modeOf(modeWord)?.flags ?? []), ...status, ...(values.flags ?? [])];
  if (layout !== 'relative' && isRelative(modeWord)) flags.push('relative');
  // Units are left out, because the bytes after their NUL change at will. The range stands for them.
  const steady = Buffer.from(values.steady);
  if (layout !== 'min-max')
    for (let at = slotAt(1); at <= steady.length; at += SLOT_BYTES) steady.fill(0, at - UNIT_BYTES, at);
  const signature = steady.toString('latin1') + main.display;
  return { modeWord, rangeByte, layout, main: { ...main, flags, bar: fast?.bar }, others, fast, signature };
}
