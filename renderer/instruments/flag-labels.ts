import type { Flag } from '@shared/reading';

const SHORT_LABELS: Readonly<Record<string, string>> = {
  relative: 'REL',
  average: 'AVG',
  recording: 'REC',
  'low-pass': 'LPF',
  'low-impedance': 'LoZ',
};
const TONES: Readonly<Record<string, string>> = {
  hold: 'warning',
  incomplete: 'warning',
  'low-battery': 'warning',
  'high-voltage': 'danger',
  'lead-error': 'danger',
  fail: 'danger',
  pass: 'good',
};

/** As a meter's display would print it. */
export function flagLabel(flag: Flag): string {
  return (
    SHORT_LABELS[flag] ??
    flag
      .replaceAll('-', ' ')
      .toUpperCase()
      .replace(/(\d)KHZ/, '$1 kHz')
      .replace(/(\d)HZ/, '$1 Hz')
  );
}

/** A class for `.badge`. */
export function flagTone(flag: Flag): string {
  return TONES[flag] ?? '';
}
