import { MAIN_CHANNEL, type Measurement } from '../reading';
import { DEVIATION, DISSIPATION, QUALITY, SECONDARY_CHANNEL, TEST_FREQUENCY_CHANNEL, testFrequency } from './channels';

/** One packet of an LCR meter. */
export interface LcrReading {
  main: Measurement;
  secondary?: Measurement;
  hertz: number;
}

export type CircuitModel = 'series' | 'parallel';
export type Element = 'L' | 'C' | 'R';

const ELEMENTS: Readonly<Record<string, Element>> = { H: 'L', F: 'C', Ω: 'R' };
const SYMBOLS: Readonly<Record<string, string>> = { [DISSIPATION]: 'D', [QUALITY]: 'Q', phase: 'θ', [DEVIATION]: 'Δ' };

/** Under these, the digits are not the part's present value, or the two displays need not belong together. */
const NOT_THE_PART = ['relative', 'reference', 'min', 'max', 'average', 'max-min', 'sorting', 'calibration', 'setup'];

export function lcrReadingOf(packet: readonly Measurement[]): LcrReading | undefined {
  const on = (wanted: string): Measurement | undefined => packet.find(({ channel }) => channel === wanted);
  const [main, hertz] = [on(MAIN_CHANNEL), on(TEST_FREQUENCY_CHANNEL)?.value];
  return main && typeof hertz === 'number' ? { main, secondary: on(SECONDARY_CHANNEL), hertz } : undefined;
}

export function elementOf({ unit }: Measurement): Element | undefined {
  return ELEMENTS[unit];
}

export function modelOf({ flags }: Measurement): CircuitModel | undefined {
  return (['series', 'parallel'] as const).find((model) => flags.includes(model));
}

export function isPlainMeasurement({ flags }: Measurement): boolean {
  return !flags.some((flag) => NOT_THE_PART.includes(flag));
}

/** The part's L, C or R, if that is what the display shows. */
export function partValueOf(main: Measurement): number | undefined {
  return main.value !== null && main.value > 0 && isPlainMeasurement(main) ? main.value : undefined;
}

/** As the meter labels a display: `Cs`, `Lp`, `DCR`, `ESR`, `D`. */
export function symbolOf(shown: Measurement): string {
  const element = elementOf(shown);
  if (!element) return SYMBOLS[shown.quantity] ?? '';
  if (shown.flags.includes('dc')) return 'DCR';
  const symbol = element + (modelOf(shown)?.charAt(0) ?? '');
  const isLoss = shown.channel === SECONDARY_CHANNEL && !shown.flags.includes('sorting');
  return symbol === 'Rs' && isLoss ? 'ESR' : symbol;
}

export function frequencyText(hertz: number): string {
  return hertz === 0 ? 'DC' : testFrequency(hertz).display;
}
