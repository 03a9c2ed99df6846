import type { InstrumentStatus } from '@shared/instrument';
import type { MathStatus } from '@shared/math';
import { MAIN_CHANNEL } from '@shared/reading';
import type { Instruments } from '../instruments/instruments';

const UNKNOWN_STALE_AFTER_MS = 2000;

/** Tells when an instrument's reading is stale. It is asked for every reading, so it keeps the answers. */
export function watchStaleness(instruments: Instruments): (idOrName: string) => number {
  let known: InstrumentStatus[] | undefined;
  instruments.changed.add(() => (known = undefined));
  return (wanted) =>
    (known ??= instruments.statuses()).find(({ id, name }) => id === wanted || name === wanted)?.staleAfterMs ??
    UNKNOWN_STALE_AFTER_MS;
}

/** `channels` has each channel after those that it uses. */
export function asInstruments(
  channels: readonly MathStatus[],
  staleAfterMs: (idOrName: string) => number,
): InstrumentStatus[] {
  const statuses = new Map<string, InstrumentStatus>();
  for (const { id, name, formula, inputs, reason } of channels) {
    const ofInputs = inputs.map(
      ({ instrumentId }) => statuses.get(instrumentId)?.staleAfterMs ?? staleAfterMs(instrumentId),
    );
    statuses.set(id, {
      id,
      name,
      driver: 'math',
      conn: 'this computer',
      model: `= ${formula}`,
      kind: 'computed',
      state: reason ? 'waiting' : 'live',
      problem: reason ? { code: 'unavailable', message: reason } : undefined,
      staleAfterMs: Math.min(...ofInputs),
      channels: [{ name: MAIN_CHANNEL, label: 'Result' }],
      settings: [],
      abilities: [],
    });
  }
  return [...statuses.values()];
}
