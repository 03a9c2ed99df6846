import { computed, type ComputedRef } from 'vue';
import type { ChannelSource } from '@shared/math';
import { describeFunction, functionOf, MAIN_CHANNEL, type Reading } from '@shared/reading';
import { useInstruments } from '../instruments/store';

/** A channel that a formula or a limit can use. */
export interface ChannelChoice {
  key: string;
  label: string;
  /** With the function that it measures now, if it shows anything. */
  source: ChannelSource;
  reading?: Reading;
}

export const keyOf = ({ instrumentId, channel }: ChannelSource): string => `${instrumentId} ${channel}`;

/** Each instrument's main channel, and the others that it shows now. */
export function useChannelChoices(): ComputedRef<ChannelChoice[]> {
  const instruments = useInstruments();
  return computed(() =>
    instruments.all.flatMap(({ id, name, channels }) => {
      const readings = instruments.liveOf(id)?.readings ?? [undefined];
      return readings.map((reading) => {
        const channel = reading?.channel ?? MAIN_CHANNEL;
        const source = {
          instrumentId: id,
          channel,
          function: reading?.state === 'blank' ? undefined : reading && functionOf(reading),
        };
        const part =
          channel === MAIN_CHANNEL ? undefined : (channels.find((each) => each.name === channel)?.label ?? channel);
        const label = [name, part, reading && describeFunction(reading)].filter(Boolean).join(' · ');
        return { key: keyOf(source), label, source, reading };
      });
    }),
  );
}
