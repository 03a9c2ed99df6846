// Mode words and ranges: antage/ut181a Protocol.md. What each dial position offers, and what the auxiliary displays
// hold: antoinecellerier/dmm-tools docs/research/ut181. Fixed ranges: libsigrok src/hardware/uni-t-ut181a.
import type { Flag } from '@shared/reading';

export interface Mode {
  id: string;
  label: string;
  /** The low byte of the mode word. With REL on, it is one more. */
  code: number;
  hasRelative?: boolean;
  /** The channels of the two auxiliary displays. */
  auxiliary?: readonly string[];
  flags?: readonly Flag[];
}

/** A position of the dial: the high byte of the mode word, which no command can change. */
export interface Dial {
  modes: readonly Mode[];
  /** By range byte, from 1. A single one is fixed. */
  ranges: readonly string[];
}

const normal: Mode = { id: 'normal', label: 'Normal', code: 0x11, hasRelative: true };
const hz: Mode = { id: 'hz', label: 'With frequency', code: 0x21, auxiliary: ['frequency', 'period'] };
const peak: Mode = { id: 'peak', label: 'Peak', code: 0x31 };
const acDc: Mode = { id: 'ac+dc', label: 'AC+DC', code: 0x21, hasRelative: true, auxiliary: ['ac', 'dc'] };

const AC_MODES = [normal, hz, peak];
const DC_MODES = [normal, acDc, peak];
const VOLT_AC_MODES: readonly Mode[] = [
  ...AC_MODES,
  { id: 'low-pass', label: 'Low-pass', code: 0x41, hasRelative: true, flags: ['low-pass'] },
  { id: 'dbv', label: 'dBV', code: 0x51, hasRelative: true, auxiliary: ['voltage'] },
  { id: 'dbm', label: 'dBm', code: 0x61, hasRelative: true, auxiliary: ['voltage', 'impedance'] },
];
const TEMPERATURE_MODES: readonly Mode[] = [
  { id: 't1', label: 'T1', code: 0x11, hasRelative: true, auxiliary: ['t2'] },
  { id: 't2', label: 'T2', code: 0x21, hasRelative: true, auxiliary: ['t1'], flags: ['t2'] },
  { id: 't1-t2', label: 'T1 − T2', code: 0x31, auxiliary: ['t1', 't2'], flags: ['t1-t2'] },
  { id: 't2-t1', label: 'T2 − T1', code: 0x41, auxiliary: ['t1', 't2'], flags: ['t2-t1'] },
];
const CONTINUITY_MODES: readonly Mode[] = [
  { id: 'short', label: 'Beep when shorted', code: 0x11, flags: ['continuity'] },
  { id: 'open', label: 'Beep when open', code: 0x12, flags: ['continuity'] },
];
const DIODE_MODES: readonly Mode[] = [
  { id: 'normal', label: 'Normal', code: 0x11, flags: ['diode'] },
  { id: 'alarm', label: 'With alarm', code: 0x12, flags: ['diode'] },
];

const VOLTS = ['6 V', '60 V', '600 V', '1000 V'];
const MILLIVOLTS = ['60 mV', '600 mV'];
const MICROAMPS = ['600 µA', '6000 µA'];
const MILLIAMPS = ['60 mA', '600 mA'];
const HERTZ = ['60 Hz', '600 Hz', '6 kHz', '60 kHz', '600 kHz', '6 MHz', '60 MHz'];

export const DIALS: Readonly<Record<number, Dial>> = {
  0x11: { modes: VOLT_AC_MODES, ranges: VOLTS },
  0x21: { modes: [...AC_MODES, { ...acDc, code: 0x41 }], ranges: MILLIVOLTS },
  0x31: { modes: DC_MODES, ranges: VOLTS },
  0x41: { modes: [normal, { ...peak, code: 0x21 }], ranges: MILLIVOLTS },
  0x42: { modes: TEMPERATURE_MODES, ranges: [] },
  0x43: { modes: TEMPERATURE_MODES, ranges: [] },
  0x51: { modes: [normal], ranges: ['600 Ω', '6 kΩ', '60 kΩ', '600 kΩ', '6 MΩ', '60 MΩ'] },
  0x52: { modes: CONTINUITY_MODES, ranges: ['600 Ω'] },
  0x53: { modes: [normal], ranges: ['60 nS'] },
  0x61: { modes: DIODE_MODES, ranges: ['3 V'] },
  0x62: { modes: [normal], ranges: ['6 nF', '60 nF', '600 nF', '6 µF', '60 µF', '600 µF', '6 mF', '60 mF'] },
  0x71: { modes: [normal], ranges: HERTZ },
  0x72: { modes: [normal], ranges: HERTZ.slice(0, 4) },
  0x73: { modes: [normal], ranges: HERTZ.slice(0, 4) },
  0x81: { modes: DC_MODES, ranges: MICROAMPS },
  0x82: { modes: AC_MODES, ranges: MICROAMPS },
  0x91: { modes: DC_MODES, ranges: MILLIAMPS },
  0x92: { modes: AC_MODES, ranges: MILLIAMPS },
  0xa1: { modes: DC_MODES, ranges: ['20 A'] },
  0xa2: { modes: AC_MODES, ranges: ['20 A'] },
};

export function dialOf(modeWord: number): Dial | undefined {
  return DIALS[modeWord >> 8];
}

/** The mode word says so in every layout. */
export function isRelative(modeWord: number): boolean {
  const mode = modeOf(modeWord);
  return mode !== undefined && (modeWord & 0xff) !== mode.code;
}

export function modeOf(modeWord: number): Mode | undefined {
  const low = modeWord & 0xff;
  return dialOf(modeWord)?.modes.find(({ code, hasRelative }) => low === code || (hasRelative && low === code + 1));
}
