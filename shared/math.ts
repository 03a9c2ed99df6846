import { z } from 'zod';

export const LONGEST_FORMULA = 500;

/** One channel of one instrument. */
export const channelSource = z.object({
  /** The command line gives the name instead, because it sets up before its instruments connect. */
  instrumentId: z.string().min(1).max(200),
  channel: z.string().min(1).max(60),
  /** From `functionOf`. Readings in another function are not used. The first reading sets it where it is missing. */
  function: z.string().max(200).optional(),
});
export type ChannelSource = z.infer<typeof channelSource>;

export function isSameInstrument(
  source: Pick<ChannelSource, 'instrumentId'>,
  instrument: { instrumentId: string; instrument: string },
): boolean {
  return source.instrumentId === instrument.instrumentId || source.instrumentId === instrument.instrument;
}

export const mathDraft = z.object({
  /** Missing for a new channel. */
  id: z.string().max(200).optional(),
  name: z.string().trim().min(1).max(60),
  formula: z.string().max(10 * LONGEST_FORMULA),
  /** Empty to work it out from the inputs. */
  unit: z.string().trim().max(12),
  /** What each name in the formula stands for. */
  inputs: z.array(channelSource.extend({ name: z.string().max(LONGEST_FORMULA) })).max(100),
});
export type MathDraft = z.infer<typeof mathDraft>;

/** A math channel is an instrument of its own, with this id and name. */
export const mathDefinition = mathDraft.required({ id: true });
export type MathDefinition = z.infer<typeof mathDefinition>;

export interface MathStatus extends MathDefinition {
  /** Why there is no value now. */
  reason?: string;
  /** Whether it holds a total or an average that can be started again. */
  remembers: boolean;
}

/** What is wrong with a formula, and in which of its characters. */
export interface FormulaFault {
  message: string;
  from: number;
  to: number;
}
