import { z } from 'zod';
import { channelSource } from './math';
import { formatDuration } from './time';
import { formatTypedValue } from './typed-value';

export const LIMIT_ACTIONS = ['sound', 'notify', 'marker', 'start-log', 'stop-log'] as const;
export type LimitAction = (typeof LIMIT_ACTIONS)[number];

const condition = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('above'), high: z.number() }),
  z.object({ kind: z.literal('below'), low: z.number() }),
  z.object({ kind: z.literal('outside'), low: z.number(), high: z.number() }),
  z.object({ kind: z.literal('no-data') }),
]);
export type LimitCondition = z.infer<typeof condition>;

export const limitDraft = z.object({
  /** Missing for a new limit. */
  id: z.string().max(200).optional(),
  enabled: z.boolean(),
  source: channelSource,
  condition,
  /** Of the bounds. The first reading sets it where it is missing. */
  unit: z.string().max(40).optional(),
  /** How far back inside the bound a reading must come to end a breach. */
  hysteresis: z.number().min(0),
  /** How long the condition must hold without a break. */
  delayMs: z.number().min(0),
  actions: z.array(z.enum(LIMIT_ACTIONS)).max(LIMIT_ACTIONS.length),
});
export type LimitDraft = z.infer<typeof limitDraft>;

export const limitDefinition = limitDraft.required({ id: true });
export type LimitDefinition = z.infer<typeof limitDefinition>;

/** `waiting`: there is no reading to judge. `pending`: the condition holds, but not yet for the whole delay. */
export type LimitState = 'off' | 'waiting' | 'ok' | 'pending' | 'breached';

export interface Breach {
  limitId: string;
  timeMs: number;
  /** `Battery below 3 V: 2.998 V` */
  message: string;
  actions: readonly LimitAction[];
}

export interface LimitStatus extends LimitDefinition {
  state: LimitState;
  /** The last one, until someone dismisses it. */
  breach?: Breach;
}

/** `below 3 V for 2 s` */
export function describeLimit({ condition, unit = '', delayMs }: LimitDraft): string {
  const show = (value: number): string => formatTypedValue(value, unit);
  const delay = delayMs > 0 ? ` for ${formatDuration(delayMs)}` : '';
  switch (condition.kind) {
    case 'above':
      return `above ${show(condition.high)}${delay}`;
    case 'below':
      return `below ${show(condition.low)}${delay}`;
    case 'outside':
      return `outside ${show(condition.low)} to ${show(condition.high)}${delay}`;
    case 'no-data':
      return `without data${delay}`;
  }
}
