import { BenchError } from '@shared/errors';
import type { ChannelSource, MathDefinition, MathStatus } from '@shared/math';
import type { Gap, Reading } from '@shared/reading';
import { stepOf } from '@shared/resolution';
import type { Feed, Subscriber } from '../feed';
import { packetsOf } from '../packets';
import { MathChannel, type Sample } from './channel';

/** Each channel after those that it uses. */
function inWorkingOrder(definitions: readonly MathDefinition[]): MathDefinition[] {
  const ordered = new Set<MathDefinition>();
  const visit = (definition: MathDefinition, users: readonly MathDefinition[]): void => {
    if (users.includes(definition)) {
      throw new BenchError('bad-input', `${definition.name} would depend on itself. Choose another input.`);
    }
    if (ordered.has(definition)) return;
    for (const { instrumentId } of definition.inputs) {
      const used = definitions.find(({ id }) => id === instrumentId);
      if (used) visit(used, [...users, definition]);
    }
    ordered.add(definition);
  };
  for (const definition of definitions) visit(definition, []);
  return [...ordered];
}

const workOf = ({ formula, unit, inputs }: MathDefinition): string => JSON.stringify([formula, unit, inputs]);

/**
 * Works out the math channels and pushes their readings into the feed. Whenever an input delivers, a channel combines
 * that reading with the latest of each other input, and takes its time. Nothing is interpolated or waited for.
 */
export class MathEngine implements Subscriber {
  private channels = new Map<string, MathChannel>();
  /** The last packet of each instrument. A channel that is missing from it is no longer on the display. */
  private readonly latest = new Map<string, readonly Sample[]>();

  constructor(
    private readonly feed: Pick<Feed, 'push'>,
    private readonly staleAfterMs: (instrumentId: string) => number,
    private readonly onChange: () => void,
  ) {}

  get statuses(): MathStatus[] {
    return [...this.channels.values()].map((channel) => channel.status);
  }

  /** A channel that is unchanged but for its name keeps its totals. If this throws, nothing has changed. */
  define(definitions: readonly MathDefinition[]): void {
    const next = inWorkingOrder(definitions).map((definition) => {
      const old = this.channels.get(definition.id);
      const unchanged = old && workOf(old.definition) === workOf(definition);
      return { definition, channel: unchanged ? old : new MathChannel(definition, this.onChange) };
    });
    for (const [id, old] of this.channels) if (!next.some(({ channel }) => channel === old)) this.latest.delete(id);
    for (const { definition, channel } of next) channel.definition = definition;
    this.channels = new Map(next.map(({ definition, channel }) => [definition.id, channel]));
  }

  reset(id: string): void {
    this.channels.get(id)?.reset();
  }

  readings(batch: readonly Reading[]): void {
    if (this.channels.size === 0) return;
    for (const packet of packetsOf(batch)) {
      const [{ instrumentId, timeMs }] = packet;
      if (this.channels.has(instrumentId)) continue;
      const freshUntilMs = timeMs + this.staleAfterMs(instrumentId);
      this.latest.set(
        instrumentId,
        packet.map((reading) => ({ reading, value: reading.value ?? NaN, step: stepOf(reading), freshUntilMs })),
      );
      this.recompute(instrumentId, timeMs);
    }
  }

  gap({ instrumentId, timeMs }: Gap): void {
    if (!this.channels.has(instrumentId) && this.latest.delete(instrumentId)) this.recompute(instrumentId, timeMs);
  }

  private readonly sampleOf = ({ instrumentId, channel }: ChannelSource): Sample | undefined =>
    this.latest.get(instrumentId)?.find(({ reading }) => reading.channel === channel);

  private recompute(instrumentId: string, timeMs: number): void {
    const changed = new Set([instrumentId]);
    for (const [id, channel] of this.channels) {
      if (!channel.definition.inputs.some((input) => changed.has(input.instrumentId))) continue;
      const sample = channel.update(this.sampleOf, timeMs);
      if (!sample) continue;
      this.latest.set(id, [sample]);
      changed.add(id);
      this.feed.push([sample.reading]);
    }
  }
}
