import type { Display } from '../emulation/display';
import { lcdText, lcdTextWithLetter, litBy, segmentsOf } from '../emulation/lcd-layout';

/** What the main display lights. dBm borrows the m of milli, and a peak is a minimum or maximum in CREST mode. */
export function litByMain(display: Display, text: string): string[] {
  const lit = litBy(display, text).flatMap((name) => (name.startsWith('peak-') ? ['crest', name.slice(5)] : name));
  return display.unit === 'dBm' ? [...lit, 'm'] : lit;
}

/** What the four-digit second display lights, each name with a `+` before it. */
export function litBySmall({ marks, others: [small] }: Display, hasLetter: boolean): string[] {
  const lit = small ? litBy(small, hasLetter ? lcdTextWithLetter(small, 4) : lcdText(small, 4)) : [];
  return (marks.has('diode') ? segmentsOf('diod') : lit).map((name) => `+${name}`);
}
