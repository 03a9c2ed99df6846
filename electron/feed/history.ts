import type { SeriesInfo } from '@shared/chart';
import { describeFunction, functionOf, type Gap, type Reading } from '@shared/reading';
import type { Subscriber } from './feed';

const CHUNK_ROWS = 16_384;
export const HISTORY_ROWS = 64 * CHUNK_ROWS;
const GAP_LIMIT = 10_000;

/** What many readings have in common. */
export interface Shape {
  like: Reading;
  series: SeriesInfo;
  /** The same for all functions of one instrument's channel. */
  channelKey: string;
}

export interface Row {
  timeMs: number;
  /** NaN where there is none. */
  value: number;
  shape: Shape;
  /** The line may be drawn from the previous value of this series to this one. */
  joined: boolean;
}

export interface HeldGap extends Gap {
  endMs?: number;
}

class Chunk {
  readonly timeMs = new Float64Array(CHUNK_ROWS);
  readonly value = new Float64Array(CHUNK_ROWS);
  readonly joined = new Uint8Array(CHUNK_ROWS);
  readonly shape: Shape[] = [];
  /** JSON once the chunk is full: a million small strings would take more memory than all the rest. */
  private texts: string[] | string = [];

  get displays(): readonly string[] {
    return typeof this.texts === 'string' ? (JSON.parse(this.texts) as string[]) : this.texts;
  }

  addDisplay(display: string): void {
    if (typeof this.texts !== 'string' && this.texts.push(display) === CHUNK_ROWS)
      this.texts = JSON.stringify(this.texts);
  }
}

/** The latest readings of all instruments, in columns, for the live chart and table. The oldest make room. */
export class History implements Subscriber {
  /** Readings are numbered from the start; this is the oldest still held. */
  firstIndex = 0;
  endIndex = 0;
  readonly gaps: HeldGap[] = [];
  private readonly chunks: Chunk[] = [];
  private readonly shapes = new Map<string, Shape>();
  private readonly series = new Map<string, SeriesInfo>();
  private readonly openGaps = new Map<string, HeldGap>();
  /** By instrument and channel, the series whose line is being drawn. */
  private readonly lines = new Map<string, Map<string, SeriesInfo | undefined>>();

  constructor(private readonly capacity = HISTORY_ROWS) {}

  readings(batch: readonly Reading[]): void {
    for (const reading of batch) this.append(reading);
  }

  gap(gap: Gap): void {
    this.lines.delete(gap.instrumentId);
    if (this.openGaps.has(gap.instrumentId)) return;
    const held = { ...gap };
    this.openGaps.set(gap.instrumentId, held);
    if (this.gaps.push(held) > GAP_LIMIT) this.gaps.shift();
  }

  /** The instrument was removed on purpose, so it is no longer missing. */
  endGap(instrumentId: string, timeMs: number): void {
    const gap = this.openGaps.get(instrumentId);
    if (!gap) return;
    gap.endMs = timeMs;
    this.openGaps.delete(instrumentId);
  }

  /** Whatever is still held of the readings numbered from `fromIndex` up to `endIndex`. */
  slice(fromIndex = this.firstIndex, endIndex = this.endIndex): Reading[] {
    const readings: Reading[] = [];
    let displays: readonly string[] | undefined;
    this.scan(fromIndex, endIndex, ({ timeMs, value, shape }, place) => {
      const at = place % CHUNK_ROWS;
      if (!displays || at === 0) displays = this.chunks[Math.floor(place / CHUNK_ROWS)]?.displays;
      readings.push({
        ...shape.like,
        timeMs,
        value: Number.isNaN(value) ? null : value,
        display: displays?.[at] ?? '',
      });
    });
    return readings;
  }

  /** `visit` gets the same object each time, and its place among the rows that are held. */
  scan(fromIndex: number, endIndex: number, visit: (row: Row, place: number) => void): void {
    const row = {} as Row;
    const end = Math.min(endIndex, this.endIndex) - this.firstIndex;
    for (let place = Math.max(0, fromIndex - this.firstIndex); place < end; place++) {
      const chunk = this.chunks[Math.floor(place / CHUNK_ROWS)];
      const at = place % CHUNK_ROWS;
      const shape = chunk?.shape[at];
      if (!chunk || !shape) return;
      row.timeMs = chunk.timeMs[at] ?? NaN;
      row.value = chunk.value[at] ?? NaN;
      row.joined = chunk.joined[at] === 1;
      row.shape = shape;
      visit(row, place);
    }
  }

  timeAt(index: number): number | undefined {
    if (index < this.firstIndex || index >= this.endIndex) return undefined;
    const place = index - this.firstIndex;
    return this.chunks[Math.floor(place / CHUNK_ROWS)]?.timeMs[place % CHUNK_ROWS];
  }

  /** The number of the first reading at or after `timeMs`. */
  indexAt(timeMs: number): number {
    let [low, high] = [this.firstIndex, this.endIndex];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if ((this.timeAt(middle) ?? Infinity) < timeMs) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private append(reading: Reading): void {
    const shape = this.shapeOf(reading);
    const chunk = this.chunkWithRoom();
    const at = this.endIndex++ % CHUNK_ROWS;
    chunk.timeMs[at] = reading.timeMs;
    chunk.value[at] = reading.value ?? NaN;
    chunk.shape[at] = shape;
    chunk.addDisplay(reading.display);
    this.endGap(reading.instrumentId, reading.timeMs);
    // A meter is blank while it changes range, which must not break the line.
    if (reading.state === 'blank') return;
    const lines = this.lines.get(reading.instrumentId) ?? new Map<string, SeriesInfo | undefined>();
    chunk.joined[at] = Number(lines.get(reading.channel) === shape.series);
    this.lines.set(reading.instrumentId, lines.set(reading.channel, reading.state === 'ok' ? shape.series : undefined));
  }

  private chunkWithRoom(): Chunk {
    const last = this.chunks.at(-1);
    if (last && this.endIndex % CHUNK_ROWS !== 0) return last;
    if (this.endIndex - this.firstIndex >= this.capacity) {
      this.chunks.shift();
      this.firstIndex += CHUNK_ROWS;
    }
    const chunk = new Chunk();
    this.chunks.push(chunk);
    return chunk;
  }

  private shapeOf(reading: Reading): Shape {
    const { instrumentId, instrument, channel, unit, quantity, state, prefix, decimals, flags } = reading;
    const key = [instrumentId, instrument, channel, unit, quantity, state, prefix, decimals, ...flags].join('\n');
    const known = this.shapes.get(key);
    if (known) return known;
    const channelKey = `${instrumentId}/${channel}`;
    const id = `${channelKey}/${functionOf(reading)}`;
    const series = this.series.get(id) ?? {
      id,
      instrumentId,
      instrument,
      channel,
      function: describeFunction(reading),
      unit,
    };
    series.instrument = instrument;
    this.series.set(id, series);
    const shape = { like: { ...reading, bar: undefined }, series, channelKey };
    this.shapes.set(key, shape);
    return shape;
  }
}
