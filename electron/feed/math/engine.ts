import { BenchError } from '@shared/errors';
import { isSameInstrument, type ChannelSource, type MathDefinition, type MathStatus } from '@shared/math';
import { MAIN_CHANNEL, type Gap, type Reading } from '@shared/reading';
import { stepOf } from '@shared/resolution';
import type { Feed, Subscriber } from '../feed';
import { packetsOf, type Packet } from '../packets';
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

const workOf = ({ formula, unit, inputs }: MathDefinition): string =>
  JSON.stringify([formula, unit, inputs], ['name', 'instrumentId', 'channel', 'function']);

/**
 * Works out the math channels and pushes their readings into the feed. Whenever an input delivers, a channel combines
 * that reading with the latest of each other input, and takes its time. Nothing is interpolated or waited for.
 */
export class MathEngine implements Subscriber {
  private channels = new Map<string, MathChannel>();
  /** What each instrument shows. `lone` marks a channel that comes in packets of its own, without `main`. */
  private readonly latest = new Map<string, readonly (Sample & { lone?: boolean })[]>();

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

  markTotalsIncomplete(): void {
    for (const channel of this.channels.values()) channel.markTotalsIncomplete();
  }

  readings(batch: readonly Reading[]): void {
    if (this.channels.size === 0) return this.latest.clear();
    for (const packet of packetsOf(batch)) {
      const [first] = packet;
      if (this.channels.has(first.instrumentId)) continue;
      this.remember(packet);
      this.recompute(first);
    }
  }

  gap(gap: Gap): void {
    if (!this.channels.has(gap.instrumentId) && this.latest.delete(gap.instrumentId)) this.recompute(gap);
  }

  /** A channel that came with `main` has left the display once a packet lacks it. */
  private remember(packet: Packet): void {
    const [{ instrumentId, timeMs, channel }] = packet;
    const lone = channel !== MAIN_CHANNEL;
    const freshUntilMs = timeMs + this.staleAfterMs(instrumentId);
    const kept = (this.latest.get(instrumentId) ?? []).filter(
      (old) => (lone || old.lone) && !packet.some((reading) => reading.channel === old.reading.channel),
    );
    this.latest.set(instrumentId, [
      ...packet.map((reading) => ({ reading, value: reading.value ?? NaN, step: stepOf(reading), freshUntilMs, lone })),
      ...kept,
    ]);
  }

  private readonly sampleOf = (source: ChannelSource): Sample | undefined => {
    for (const samples of this.latest.values()) {
      const found = samples.find(
        ({ reading }) => reading.channel === source.channel && isSameInstrument(source, reading),
      );
      if (found) return found;
    }
    return undefined;
  };

  private recompute(cause: Reading | Gap): void {
    const changed = [cause];
    for (const [id, channel] of this.channels) {
      if (!channel.definition.inputs.some((input) => changed.some((each) => isSameInstrument(input, each)))) continue;
      const sample = channel.update(this.sampleOf, cause.timeMs);
      if (!sample) continue;
      this.latest.set(id, [sample]);
      changed.push(sample.reading);
      this.feed.push([sample.reading]);
    }
  }
}
