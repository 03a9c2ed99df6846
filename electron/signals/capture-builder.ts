import { BenchError } from '@shared/errors';
import type { AnalogChannel, Capture, Level, LogicChannel } from './capture';
import { Column } from './column';
import { checkChannelCount, MAX_CHANGES } from './limits';

export class LogicTrack {
  private initial: Level = 0;
  private level = 0;
  private lastEdge = -1;

  constructor(
    private readonly name: string,
    private readonly enabled: boolean,
    private readonly edges: Column<Float64Array>,
  ) {}

  /** Samples never go back. Of several levels for one sample, the last counts. */
  set(sample: number, level: number): void {
    if (level === this.level) return;
    this.level = level;
    if (sample <= 0) {
      this.initial = level as Level;
    } else if (sample === this.lastEdge) {
      this.edges.pop();
      this.lastEdge = -1;
    } else {
      this.edges.push(sample);
      this.lastEdge = sample;
    }
  }

  /** The quick way for samples after the first: the level changes wherever `flips` has a bit of `mask`. */
  flipWhere(mask: number, flips: Uint8Array, offsets: Int32Array, count: number, origin: number): void {
    const edges = this.edges.reserve(count);
    let { length } = this.edges;
    for (let index = 0; index < count; index++) {
      if ((flips[index] as number) & mask) edges[length++] = origin + (offsets[index] as number);
    }
    this.edges.length = length;
    this.level = this.initial ^ (length & 1);
  }

  finish(): LogicChannel {
    return { name: this.name, enabled: this.enabled, initial: this.initial, edges: this.edges.finish() };
  }
}

export class AnalogTrack {
  private readonly values = new Column(Float32Array);
  private value: number | undefined;
  private lastStart = -1;

  constructor(
    private readonly name: string,
    private readonly starts: Column<Float64Array>,
  ) {}

  /** Samples never go back. Of several values for one sample, the last counts. */
  set(sample: number, value: number): void {
    if (Object.is(value, this.value)) return;
    const start = Math.max(0, sample);
    if (start === this.lastStart) this.values.pop();
    else this.starts.push(start);
    this.values.push(value);
    this.value = value;
    this.lastStart = start;
  }

  finish(): AnalogChannel {
    return { name: this.name, starts: this.starts.finish(), values: this.values.finish() };
  }
}

/** Collects the changes of a capture as an input reads them, within the limits. */
export class CaptureBuilder {
  private readonly logic: LogicTrack[] = [];
  private readonly analog: AnalogTrack[] = [];
  private readonly names = new Set<string>();
  private changes = 0;

  constructor(private readonly maxChanges = MAX_CHANGES) {}

  addLogic(name: string, enabled = true): LogicTrack {
    const track = new LogicTrack(enabled ? this.claim(name) : name, enabled, this.positions());
    checkChannelCount(this.logic.push(track) + this.analog.length);
    return track;
  }

  addAnalog(name: string): AnalogTrack {
    const track = new AnalogTrack(this.claim(name), this.positions());
    checkChannelCount(this.analog.push(track) + this.logic.length);
    return track;
  }

  /** A list of positions that counts towards the limit. */
  positions(): Column<Float64Array> {
    return new Column(Float64Array, (count) => {
      this.changes += count;
      if (this.changes > this.maxChanges) {
        throw new BenchError(
          'too-large',
          `The capture has more than the limit of ${this.maxChanges.toLocaleString('en')} edges. Split it, or leave out a fast clock.`,
        );
      }
    });
  }

  finish(sampleCount: number, sampleRateHz: number | undefined): Capture {
    return {
      sampleRateHz: sampleRateHz || undefined,
      sampleCount,
      logic: this.logic.map((track) => track.finish()),
      analog: this.analog.map((track) => track.finish()),
    };
  }

  /** Channels are chosen by name, so a second `CLK` becomes `CLK_2`. */
  private claim(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.names.has(name); count++) name = `${wanted}_${count}`;
    this.names.add(name);
    return name;
  }
}
