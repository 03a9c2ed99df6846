// Cyrustek ES519xx: range, digits, function and status, each 0x30 + a nibble, then CR LF. See chips.ts for sources.
import { COMMON_FLAGS, type Measurement } from '@shared/reading';
import type { Decoder } from '../driver';
import { readFlags } from '../flags';
import { inRange, type Ranges } from '../full-scales';
import { hasBothCouplings } from '../seven-segment';
import { textOf } from '../text-lines';
import { FREQUENCY, type Chip } from './chips';

/** The short packet has no checksum, but its repetition serves as one. */
const SHAPES = {
  4: /^(([0-7])\d{4}([0-?])[0-?]{3}\r\n)\1$/,
  5: /^(([0-7])\d{5}([0-?])[0-?]{5}\r\n)$/,
};

export const packetBytes = ({ digitCount }: Chip): number => (digitCount === 5 ? 14 : 22);

const isVoltsOrAmps = (ranges: Ranges): boolean =>
  ranges.some((range) => (range?.unit === 'V' || range?.unit === 'A') && range.flags.length === 0);

function selectRanges(chip: Chip, dial: string, set: readonly string[]): Ranges | undefined {
  const dialRanges = chip.functions[dial];
  if (!dialRanges) return undefined;
  // The Hz key on a voltage or current position keeps the function character.
  const code = set.includes('hz-key') && isVoltsOrAmps(dialRanges) ? FREQUENCY : dial;
  // VASEL turns the clamp's inputs into volts, on a scale that no source confirms.
  if (set.includes('vasel') && chip.clamped?.[code]) return [];
  const judged = set.includes('judge') ? chip.judged?.[code] : undefined;
  const clamped = set.includes('vbar') ? chip.clamped?.[code] : undefined;
  return judged ?? clamped ?? chip.functions[code];
}

/** From the digits, as a whole number, to what the display shows. */
type Mode = (counts: number) => Measurement[];

/** Reads all of a packet but its digits. */
function readMode(chip: Chip, packet: Uint8Array): Mode | undefined {
  if (packet.at(-1) !== 0x0a) return undefined;
  const [, , rangeCode, dial] = SHAPES[chip.digitCount].exec(textOf(packet)) ?? [];
  if (dial === undefined) return undefined;
  const set = readFlags(packet, chip.bits);
  const ranges = selectRanges(chip, dial, set);
  if (!ranges || hasBothCouplings(set)) return undefined;
  if (ranges.length === 0) return () => [];
  const range = ranges[Number(rangeCode)];
  const isPassive = range?.unit === 'Ω' || range?.unit === 'F';
  if (!range || (isPassive && (set.includes('ac') || set.includes('hz-key')))) return undefined;

  const flags = COMMON_FLAGS.filter((name) => set.includes(name));
  const acIsImplied = !chip.bits.some(([name]) => name === 'ac');
  if (acIsImplied && !set.includes('dc') && isVoltsOrAmps(ranges)) flags.unshift('ac');
  // Revolutions take no prefix, so 12.34 krpm is 12340 rpm.
  const weight = range.unit === 'rpm' ? 10 ** (Number(rangeCode) + 1) : 1;
  const weighted = { ...range, fullScaleCounts: range.fullScaleCounts * weight };
  const leading = set.includes('leading-one') ? 10_000 : 0;
  const [negative, overload, underload] = ['minus', 'overload', 'underload'].map((name) => set.includes(name));
  return (counts) => [inRange(weighted, { counts: (leading + counts) * weight, negative, overload, underload }, flags)];
}

/** NaN unless all are digits. */
function readCounts(packet: Uint8Array, start: number, digitCount: number): number {
  let counts = 0;
  for (let index = start; index < start + digitCount; index++) {
    const digit = (packet[index] ?? 0) - 0x30;
    counts = digit >= 0 && digit <= 9 ? counts * 10 + digit : NaN;
  }
  return counts;
}

/** From one packet to the next mostly only the digits change, so the last mode is kept. */
export function createEs519xxDecoder(chip: Chip): Decoder {
  const { digitCount } = chip;
  const lineBytes = digitCount === 5 ? 14 : 11;
  const modeIndices = [...Array(packetBytes(chip)).keys()].filter(
    (index) => index % lineBytes === 0 || index % lineBytes > digitCount,
  );
  let last: { packet: Uint8Array; mode: Mode } | undefined;

  function modeOf(packet: Uint8Array): Mode | undefined {
    const known = last?.packet;
    if (known && modeIndices.every((index) => packet[index] === known[index])) return last?.mode;
    const mode = readMode(chip, packet);
    if (mode) last = { packet: Uint8Array.from(packet), mode };
    return mode;
  }

  return (packet) => {
    const counts = readCounts(packet, 1, digitCount);
    const repeated = readCounts(packet, packet.length - lineBytes + 1, digitCount);
    return counts === repeated ? modeOf(packet)?.(counts) : undefined;
  };
}
