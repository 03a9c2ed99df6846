import { readingOf } from '../../testing/readings';
import { DISSIPATION, QUALITY, SECONDARY_CHANNEL } from '../channels';
import type { LcrReading } from '../reading';

/** From `10.000 µF series`, a second display such as `D 0.1000`, `1.5 Ω` or `-84.3 °`, and the frequency. */
export function lcrReading(mainText: string, secondText = '', hertz = 1000): LcrReading {
  const main = readingOf(mainText);
  if (!secondText) return { main, hertz };
  const second = readingOf(secondText.replace(/^[DQ] /, ''), 0, 'Meter', SECONDARY_CHANNEL);
  const quantity = { D: DISSIPATION, Q: QUALITY }[secondText.charAt(0)] ?? second.quantity;
  return { main, hertz, secondary: { ...second, quantity, flags: main.flags } };
}
