import type { StoredSample } from '@shared/memory';
import type { Observation } from '@shared/notebook';

const keyOf = ({ timeMs, meterClock, measurements }: Observation): string =>
  JSON.stringify([timeMs, meterClock, measurements.map(({ display }) => display)]);

/** The meter's saved measurements that are not among `present`. Two that look the same count as two. */
export function missingFrom(
  present: readonly Observation[],
  saved: readonly StoredSample[],
  instrument: string,
): Observation[] {
  const counts = new Map<string, number>();
  for (const key of present.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return saved.flatMap(({ meterTimeMs, measurements: [main, ...others] }) => {
    if (!main) return [];
    const observation: Observation = {
      timeMs: meterTimeMs,
      meterClock: true,
      instrument,
      measurements: [main, ...others],
    };
    const key = keyOf(observation);
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count > 0 ? [] : [observation];
  });
}
