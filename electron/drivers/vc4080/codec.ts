// Voltcraft 4080 and PeakTech 2165. Fields: Voltcraft's "RS-232 Command Table". Ranges: libsigrok src/lcr/vc4080.c.
import { DISSIPATION, QUALITY, SECONDARY_CHANNEL, testFrequency } from '@shared/lcr/channels';
import { fromCounts, withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import { prefixFor, PREFIX_EXPONENTS, scaleCounts } from '@shared/units';

export const PACKET_BYTES = 39;

/** There is no checksum, so every character is checked. The counter and the spare D and Q fields are not used. */
const PACKET = new RegExp(
  '^(?<element>[LCR])(?<loss>[QDR_])(?<frequency>[AB])(?<model>[PS_])(?<ranging>[AM])' +
    '(?<digits>[0189]\\d{4})(?<range>[0-6])(?<smallDigits>\\d{4})(?<smallRange>\\d)\\d{11}' +
    '(?<modes>[S_][F_][H_][RMIXA_][RS_][L_][TS_][B_][A_][B_])\\r\\n$',
);
// prettier-ignore
type Fields = Record<
  'element' | 'loss' | 'frequency' | 'model' | 'ranging' | 'digits' | 'range' | 'smallDigits' | 'smallRange' | 'modes',
  string
>;

/** For each character of `modes`. The eighth and ninth are the backlight and the adapter. */
const MODE_FLAGS: readonly Readonly<Record<string, Flag>>[] = [
  { S: 'setup' },
  { F: 'fuse' },
  { H: 'hold' },
  { R: 'recording', M: 'max', I: 'min', X: 'max-min', A: 'average' },
  { R: 'relative', S: 'setup' },
  { L: 'sorting' },
  { T: 'sorting', S: 'setup' },
  {},
  {},
  { B: 'low-battery' },
];
const MODELS: Readonly<Record<string, Flag>> = { S: 'series', P: 'parallel' };

const CHANGING_RANGE = '8';
const OVERLOAD = '9';

/** The power of ten that one count is worth. Each range is ten times the last, and 120 Hz shifts L and C by one more. */
function countExponent({ element, frequency, range }: Fields): number {
  if (element === 'R') return Number(range) - 3;
  return Number(range) + (element === 'L' ? -7 : -13) + (frequency === 'B' ? 1 : 0);
}

/** The display keeps one to three decimals. */
function ranged(unit: string, exponent: number): Scale {
  const prefix = prefixFor(scaleCounts(1, exponent + 3), unit);
  return { unit, prefix, decimals: PREFIX_EXPONENTS[prefix] - exponent };
}

/** The ranges of the secondary resistance depend on the source resistor, which follows the main range. */
function resistanceRanges({ element, range }: Fields): string {
  const [of100Ohms, of100Kilohms] = element === 'C' ? ['456', '01'] : ['012', '56'];
  return of100Ohms.includes(range) ? '1234' : of100Kilohms.includes(range) ? '2345' : '12345';
}

function readSecondary(fields: Fields, flags: readonly Flag[], isBlank: boolean): Measurement | undefined {
  const { loss, smallDigits, smallRange } = fields;
  if (loss === '_') return undefined;
  const kind = loss === 'R' ? { unit: 'Ω' } : { unit: '', quantity: loss === 'D' ? DISSIPATION : QUALITY };
  const scale = { ...kind, channel: SECONDARY_CHANNEL, flags };
  if (isBlank) return withoutValue('blank', scale);
  if (smallRange === OVERLOAD) return withoutValue('overload', scale);
  if (!(loss === 'R' ? resistanceRanges(fields) : '1234').includes(smallRange)) return withoutValue('blank', scale);
  const range = loss === 'R' ? ranged('Ω', Number(smallRange) - 3) : { decimals: Number(smallRange) };
  return fromCounts(Number(smallDigits), { ...scale, ...range });
}

export function decodeVc4080(packet: Uint8Array): Measurement[] | undefined {
  // The meter talks 7e1, but its USB cable works only at 8n1 and then hands over the parity as the eighth bit.
  const text = String.fromCharCode(...packet.map((byte) => byte & 0x7f));
  const fields = PACKET.exec(text)?.groups as Fields | undefined;
  if (!fields) return undefined;
  const { element, frequency, model, ranging, digits, modes } = fields;

  const found = [
    element === 'R' ? undefined : MODELS[model],
    ranging === 'A' ? 'auto' : undefined,
    ...MODE_FLAGS.map((meanings, index) => meanings[modes.charAt(index)]),
  ];
  const flags = [...new Set(found.filter((flag) => flag !== undefined))];
  // No source says what the digits mean in set-up, LIMITS and TOL.
  const isBlank = digits.startsWith(CHANGING_RANGE) || flags.includes('setup') || flags.includes('sorting');
  const scale = { ...ranged(element === 'L' ? 'H' : element === 'C' ? 'F' : 'Ω', countExponent(fields)), flags };
  const main =
    isBlank || digits.startsWith(OVERLOAD)
      ? withoutValue(isBlank ? 'blank' : 'overload', scale)
      : fromCounts(Number(digits), scale);
  const secondary = readSecondary(fields, flags, isBlank);
  return [main, ...(secondary ? [secondary] : []), testFrequency(frequency === 'A' ? 1000 : 120)];
}

export const couldStartPacket = (byte: number): boolean => 'LCR'.includes(String.fromCharCode(byte & 0x7f));
