import { BenchError } from '@shared/errors';
import type { Observation } from '@shared/notebook';
import type { Measurement, Reading } from '@shared/reading';
import type { Workbench } from '../workbench';

function withoutOrigin({ timeMs, instrument, instrumentId, bar, ...measurement }: Reading): Measurement {
  return measurement;
}

export function observationOf(main: Reading, others: readonly Reading[]): Observation {
  return {
    timeMs: main.timeMs,
    meterClock: false,
    instrument: main.instrument,
    measurements: [withoutOrigin(main), ...others.map(withoutOrigin)],
  };
}

/** What the instrument shows now. An overload is a result; an old or blank reading is none. */
export function observeNow({ instruments, latest, clock }: Workbench, instrumentId: string): Observation {
  const status = instruments.statuses().find(({ id }) => id === instrumentId);
  if (!status) throw new BenchError('not-found', 'That instrument is no longer on the bench. Choose another.');
  const live = latest.of(instrumentId, clock.nowMs());
  const [main, ...others] = live?.readings ?? [];
  if (!live || !main || main.state === 'blank' || status.state !== 'live' || live.ageMs > status.staleAfterMs) {
    const remedy = status.problem?.message ?? 'Wait for one, then try again.';
    throw new BenchError('silent', `${status.name} has no reading to save. ${remedy}`);
  }
  return observationOf(main, others);
}
