// UNI-T UT61B+/D+/E+ and UT161: a function, a range and the display as text, in answer to each request.
// Sources: antoinecellerier/dmm-tools docs/research/ut61eplus and ut-d07b; for the prefixes, qtdmm/QtDMM
// docs/protocols/spec/unit_idmm_61plus.yaml and its decoder, which report the range tables of UNI-T's app.
import { withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import type { Prefix } from '@shared/units';
import { fromDisplayText } from '../display-text';
import type { Decoder } from '../driver';
import { readFlags, type FlagBit } from '../flags';
import { textOf } from '../text-lines';
import { payloadOf } from './frame';

export const READING_BYTES = 14;
const ACKNOWLEDGEMENT = '\xff\x00';
/** The UT-D07B's own frame, sent while the meter is silent. */
const ADAPTER_HEARTBEAT = '\xaa\xaa\x6e\x67';
/** Shows the DC and the AC part in turn, and says which in a flag. */
const AC_AND_DC = 0x19;

interface MeterFunction {
  unit: string;
  /** One for all ranges, or one for each. */
  prefix?: Prefix | readonly Prefix[];
  flags?: readonly Flag[];
  quantity?: string;
}

const FUNCTIONS: Readonly<Record<number, MeterFunction>> = {
  0x00: { unit: 'V', flags: ['ac'] },
  0x01: { unit: 'V', prefix: 'm', flags: ['ac'] },
  0x02: { unit: 'V', flags: ['dc'] },
  0x03: { unit: 'V', prefix: 'm', flags: ['dc'] },
  0x04: { unit: 'Hz', prefix: ['', '', 'k', 'k', 'k', 'M', 'M', 'M'] },
  0x05: { unit: '%' },
  0x06: { unit: 'Ω', prefix: ['', 'k', 'k', 'k', 'M', 'M', 'M'] },
  0x07: { unit: 'Ω', flags: ['continuity'] },
  0x08: { unit: 'V', flags: ['diode'] },
  0x09: { unit: 'F', prefix: ['n', 'n', 'µ', 'µ', 'µ', 'm', 'm', 'm'] },
  0x0a: { unit: '°C' },
  0x0b: { unit: '°F' },
  0x0c: { unit: 'A', prefix: 'µ', flags: ['dc'] },
  0x0d: { unit: 'A', prefix: 'µ', flags: ['ac'] },
  0x0e: { unit: 'A', prefix: 'm', flags: ['dc'] },
  0x0f: { unit: 'A', prefix: 'm', flags: ['ac'] },
  0x10: { unit: 'A', flags: ['dc'] },
  0x11: { unit: 'A', flags: ['ac'] },
  0x12: { unit: '', quantity: 'gain' },
  0x15: { unit: 'V', flags: ['ac', 'low-impedance'] },
  0x18: { unit: 'V', flags: ['ac', 'low-pass'] },
  [AC_AND_DC]: { unit: 'V' },
};

const FLAG_BITS: readonly FlagBit[] = [
  ['relative', 11, 1],
  ['hold', 11, 2],
  ['min', 11, 4],
  ['max', 11, 8],
  ['high-voltage', 12, 1],
  ['low-battery', 12, 2],
  ['peak-min', 13, 2],
  ['peak-max', 13, 4],
];

function readDisplay(payload: Uint8Array, fullBar: number): Measurement | undefined {
  const [code = 0, rangeDigit = 0] = payload;
  const [barTens = 0, barOnes = 0, , status = 0, polarity = 0] = payload.subarray(9);
  if (rangeDigit >> 3 !== 0x30 >> 3) return undefined;
  const chosen = FUNCTIONS[code];
  const prefix = typeof chosen?.prefix === 'object' ? chosen.prefix[rangeDigit & 7] : (chosen?.prefix ?? '');
  // NCV has no number, and the sources disagree on the other codes.
  if (!chosen || prefix === undefined) return withoutValue('blank', { unit: '' });

  const flags = [...(chosen.flags ?? []), ...readFlags(payload, FLAG_BITS)];
  if (code === AC_AND_DC) flags.unshift(polarity & 8 ? 'ac' : 'dc');
  if (!(status & 4)) flags.push('auto');
  const scale: Scale = { ...chosen, prefix, flags, bar: Math.min(1, (barTens * 10 + barOnes) / fullBar) };
  const text = textOf(payload.subarray(2, 9)).replaceAll(' ', '');
  return fromDisplayText(text, scale) ?? withoutValue('blank', scale);
}

function textPayload(packet: Uint8Array): string {
  return textOf(packet.subarray(3, -2));
}

export function isAcknowledgement(packet: Uint8Array): boolean {
  return textPayload(packet) === ACKNOWLEDGEMENT;
}

/** The model's name, such as `UT61E+`, if the packet is the answer to that question. */
export function nameIn(packet: Uint8Array): string | undefined {
  return /^UT1?61[A-Z]\+?$/.exec(textPayload(packet))?.[0];
}

/** `fullBar` is the number of bar graph segments at full scale. */
export function createUt61PlusDecoder(fullBar: number): Decoder {
  return (packet) => {
    const payload = payloadOf(packet);
    if (!payload) return undefined;
    if (isAcknowledgement(packet) || nameIn(packet) || textPayload(packet) === ADAPTER_HEARTBEAT) return [];
    const shown = payload.length === READING_BYTES ? readDisplay(payload, fullBar) : undefined;
    return shown && [shown];
  };
}
