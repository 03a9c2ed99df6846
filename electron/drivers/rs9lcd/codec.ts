// RadioShack 22-812: the mode, the LCD's segments in 7 bytes, and their sum plus 57.
// Sources: libsigrok src/dmm/rs9lcd.c; QtDMM src/device/decoders/rs22812.cpp.
import { fromCounts, type Measurement } from '@shared/reading';
import { sumOf } from '../checksums';
import { readFlags, type FlagBit } from '../flags';
import { fromLcd, segmentReader } from '../seven-segment';

export const PACKET_BYTES = 9;

const CHECKSUM_OFFSET = 57;
const readDigits = segmentReader('dcgb<efa');

/** By the mode byte: what it means, whether or not the LCD has a symbol for it. */
// prettier-ignore
const MODES = [
  'V dc', 'V ac', 'A dc', 'A dc', 'A dc', 'A ac', 'A ac', 'A ac', 'Ω', 'F', 'Hz', 'Hz', 'Hz', '%', '%', '%', 's', 's', 's',
  'V diode', 'continuity', 'hFE', 'logic', 'dBm ac', 'field', 'temperature',
];

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['Hz', 1, 0x80], ['Ω', 1, 0x40], ['k', 1, 0x20], ['M', 1, 0x10], ['F', 1, 0x08], ['A', 1, 0x04], ['V', 1, 0x02], ['m', 1, 0x01],
  ['µ', 2, 0x80], ['n', 2, 0x40], ['dBm', 2, 0x20], ['s', 2, 0x10], ['%', 2, 0x08], ['hFE', 2, 0x04],
  ['relative', 2, 0x02], ['min', 2, 0x01],
  // In the place of the first digit's point. libsigrok looks for it in the last digit's.
  ['max', 6, 0x08],
  ['low-battery', 7, 0x20], ['hold', 7, 0x10], ['-', 7, 0x08], ['auto', 7, 0x01],
];

/** The modes that show a word, with the number that each word stands for. S and O are drawn as digits. */
const WORDS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  continuity: { '5h': 1, '0P': 0 },
  logic: { H: 1, L: 0 },
};

function read(mode: string, digits: string, lit: readonly string[]): Measurement | undefined {
  const letters = digits.replace(/[ .]/g, '');
  const [, level] = Object.entries(WORDS[mode] ?? {}).find(([word]) => letters.startsWith(word)) ?? [];
  if (level !== undefined)
    return fromCounts(level, { unit: '', quantity: mode, flags: mode === 'logic' ? [] : [mode] });
  if (mode === 'field') return undefined;
  // An overload is OF, for overflow.
  const number = letters === '0F' && digits.endsWith(' ') ? 'OL' : digits;
  if (mode !== 'temperature') return fromLcd(number, [...(mode === 'logic' ? ['V'] : mode.split(' ')), ...lit]);
  const [, degrees, letter] = /^(.*)([CF])$/.exec(digits) ?? [];
  return degrees === undefined ? undefined : fromLcd(degrees.replace('0F', 'OL'), [`°${letter}`, ...lit]);
}

export function decodeRs9lcd(packet: Uint8Array): Measurement[] | undefined {
  const mode = MODES[packet[0] ?? 0];
  const sum = sumOf(packet.subarray(0, -1)) + CHECKSUM_OFFSET;
  if (mode === undefined || sum % 256 !== packet.at(-1)) return undefined;
  const digits = readDigits([...packet.subarray(3, 7)].reverse());
  const shown = read(mode, digits, readFlags(packet, ANNUNCIATORS));
  return shown && [shown];
}
