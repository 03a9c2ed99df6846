import { fromCounts } from '@shared/reading';
import type { Driver } from '../driver';
import { parseDisplay, type Display } from './display';
import { seededRandom } from './random';

/** What an emulated meter shows at each update. */
export type DisplaySource = () => Display;

/** One display after the other, again and again. */
export function cycling(texts: readonly string[]): DisplaySource {
  const displays = texts.map(parseDisplay);
  let next = 0;
  return () => displays[next++ % displays.length] ?? parseDisplay('----');
}

/** The model's part on the demo bench, or else its everyday display with a restless last digit. */
export function lifelike({ demo, protocol }: Driver): DisplaySource {
  const startMs = performance.now();
  const role = demo?.display;
  if (role) return () => parseDisplay(role((performance.now() - startMs) / 1000));
  const base = parseDisplay(protocol.emulation.tour[0] ?? '----');
  const random = seededRandom(1);
  return () => {
    const counts = Math.max(0, base.counts + Math.round(4 * random() - 2));
    return { ...base, counts, text: fromCounts(base.negative ? -counts : counts, base).display };
  };
}
