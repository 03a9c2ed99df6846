import { lcrApi, type SweepStatus } from '@shared/api/lcr';
import { LCR_CHANNELS, TEST_FREQUENCY_CHANNEL } from '@shared/lcr/channels';
import { lcrReadingOf } from '@shared/lcr/reading';
import { Sweep } from '@shared/lcr/sweep';
import { MAIN_CHANNEL, type Reading } from '@shared/reading';
import { throttle } from '../../runtime/waiting';
import type { Service } from '../service';

const UPDATE_MS = 100;

/** An LCR meter's packet starts with `main`, and ends with the test frequency at `end`. */
function packetEndingAt(batch: readonly Reading[], end: number): Reading[] {
  const longest = batch.slice(Math.max(0, end + 1 - LCR_CHANNELS.length), end + 1);
  return longest.slice(longest.map(({ channel }) => channel).lastIndexOf(MAIN_CHANNEL));
}

/** The sweeps are kept here, where every reading passes whatever a window shows. */
export const service: Service<typeof lcrApi> = {
  contract: lcrApi,
  start({ interactive, feed, instruments }, emit) {
    const byInstrument = new Map<string, Sweep>();

    const sweeps = (): SweepStatus[] => {
      const present = instruments.statuses().map(({ id }) => id);
      for (const id of byInstrument.keys()) if (!present.includes(id)) byInstrument.delete(id);
      return [...byInstrument].map(([instrumentId, { readings, isPartGone }]) => ({
        instrumentId,
        readings,
        isPartGone,
      }));
    };
    const updates = throttle(UPDATE_MS, () => emit('changed', sweeps()));

    const take = ({ channel, instrumentId }: Reading, index: number, batch: readonly Reading[]): void => {
      const reading = channel === TEST_FREQUENCY_CHANNEL && lcrReadingOf(packetEndingAt(batch, index));
      if (!reading) return;
      const sweep = byInstrument.get(instrumentId) ?? new Sweep();
      byInstrument.set(instrumentId, sweep);
      sweep.add(reading);
      updates.trigger();
    };
    if (interactive) {
      feed.subscribe({
        readings: (batch) => batch.forEach(take),
        gap({ instrumentId }) {
          byInstrument.get(instrumentId)?.interrupt();
          updates.trigger();
        },
      });
    }

    return {
      close: updates.cancel,
      handlers: {
        sweeps,
        clearSweep(id) {
          byInstrument.get(id)?.clear();
          updates.trigger();
        },
      },
    };
  },
};
