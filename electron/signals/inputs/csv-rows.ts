import { BenchError } from '@shared/errors';
import type { AnalogChannel, Capture, LogicChannel } from '../capture';
import { CaptureBuilder, type LogicTrack } from '../capture-builder';
import type { Column } from '../column';
import type { ColumnFormat } from './csv-columns';
import { LineFault, quote } from './line-fault';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WORDS = new Map(Object.entries({ true: 1, false: 0, nan: NaN }));
const RADIX_PREFIXES = { b: '0b', o: '0o', x: '0x' };
/** Steps of time that differ by less are taken as even, because times are written rounded. */
const JITTER = 1.05;

export function readNumber(cell: string): number | undefined {
  if (cell === '0') return 0;
  if (cell === '1') return 1;
  const plain = cell.replace(',', '.').replace('\u2212', '-');
  return NUMBER.test(plain) ? Number(plain) : WORDS.get(cell.toLowerCase());
}

function refuse(cell: string, column: number, expected: string): never {
  throw new LineFault(`Column ${column + 1} holds ${quote(cell)}, not ${expected}. Correct it, or set column_formats.`);
}

/**
 * Collects the rows. A row's sample is not known until all times have been seen, so changes are kept by row, with the
 * time of each row that has one.
 */
export class Rows {
  count = 0;
  private readonly builder = new CaptureBuilder();
  private readonly readers: ((cell: string) => boolean)[];
  private readonly undecided = new Set<number>();
  private readonly changedRows: Column<Float64Array> = this.builder.positions();
  private readonly changedTimes: Column<Float64Array> = this.builder.positions();
  private readonly time = { first: NaN, last: NaN, leastStep: Infinity, mostStep: 0 };
  private channelCount = 0;
  private analogCount = 0;

  constructor(
    formats: readonly ColumnFormat[],
    private readonly labels: readonly string[],
  ) {
    this.readers = formats.map((format, column) => this.readerFor(format, column));
  }

  add(cells: readonly string[]): void {
    if (cells.length < this.readers.length) {
      throw new LineFault(`It has ${cells.length} of ${this.readers.length} columns. The file may be truncated.`);
    }
    let changed = false;
    this.readers.forEach((read, column) => (changed = read(cells[column] as string) || changed));
    if (changed && this.hasTimes) {
      this.changedRows.push(this.count);
      this.changedTimes.push(this.time.last - this.time.first);
    }
    this.count++;
  }

  get hasTimes(): boolean {
    return !Number.isNaN(this.time.first);
  }

  get firstTime(): number {
    return this.time.first;
  }

  /** `unitSeconds` is the unit of the time column, and `rateHz` is 0 if nobody stated one. */
  finish(name: string, unitSeconds: number, rateHz: number): Capture {
    const byRow = this.decide(this.builder.finish(this.count, rateHz));
    const { first, last, leastStep, mostStep } = this.time;
    if (!this.hasTimes || this.count < 2) return byRow;
    const spanSeconds = (last - first) * unitSeconds;
    const isEven = leastStep > 0 && mostStep <= leastStep * JITTER;
    if (isEven && !rateHz) return { ...byRow, sampleRateHz: Number(((this.count - 1) / spanSeconds).toPrecision(6)) };
    if (!rateHz) {
      throw new BenchError(
        'bad-input',
        `The times in ${name} are unevenly spaced, so they give no sample rate. State one (on the command line, "-I csv:samplerate=24MHz").`,
      );
    }
    return this.place(byRow, unitSeconds * rateHz, Math.round(spanSeconds * rateHz) + 1);
  }

  /** Moves every change from its row to the sample of that row's time. */
  private place(byRow: Capture, samplesPerUnit: number, sampleCount: number): Capture {
    const [rows, times] = [this.changedRows.finish(), this.changedTimes.finish()];
    const builder = new CaptureBuilder();
    const eachSample = (positions: Float64Array, set: (sample: number, index: number) => void): void => {
      let at = 0;
      positions.forEach((row, index) => {
        while (rows[at] !== row) at++;
        set(Math.round((times[at] as number) * samplesPerUnit), index);
      });
    };
    for (const { name, initial, edges } of byRow.logic) {
      const track = builder.addLogic(name);
      track.set(0, initial);
      eachSample(edges, (sample, index) => track.set(sample, initial ^ (~index & 1)));
    }
    for (const { name, starts, values } of byRow.analog) {
      const track = builder.addAnalog(name);
      eachSample(starts, (sample, index) => track.set(sample, values[index] as number));
    }
    return builder.finish(sampleCount, byRow.sampleRateHz);
  }

  /** Columns of unstated kind that held only 0 and 1 are logic. */
  private decide(capture: Capture): Capture {
    const isLogic = ({ values }: AnalogChannel, index: number): boolean =>
      this.undecided.has(index) && values.every((value) => value === 0 || value === 1);
    const found = capture.analog.filter(isLogic);
    const logic = found.map(({ name, starts, values }): LogicChannel => ({
      name,
      enabled: true,
      initial: values[0] ? 1 : 0,
      edges: starts.subarray(1),
    }));
    return {
      ...capture,
      logic: [...capture.logic, ...logic],
      analog: capture.analog.filter((each) => !found.includes(each)),
    };
  }

  private nameOf(column: number, bit?: number): string {
    const label = this.labels[column];
    const number = String(this.channelCount++);
    return label ? (bit === undefined ? label : `${label}[${bit}]`) : number;
  }

  /** The reader tells whether its cell differs from the one above. */
  private readerFor({ kind, bits }: ColumnFormat, column: number): (cell: string) => boolean {
    if (kind === '-') return () => false;
    if (kind === 't') return (cell) => this.readTime(readNumber(cell) ?? NaN, cell, column);
    let store: (cell: string) => void;
    if (kind === 'a' || kind === '?') {
      if (kind === '?') this.undecided.add(this.analogCount);
      this.analogCount++;
      const track = this.builder.addAnalog(this.nameOf(column));
      store = (cell) => track.set(this.count, (readNumber(cell) ?? refuse(cell, column, 'a number')) + 0);
    } else {
      const tracks = Array.from({ length: bits }, (_, bit) =>
        this.builder.addLogic(this.nameOf(column, bits > 1 ? bit : undefined)),
      );
      store = (cell) => this.readBits(tracks, kind, cell, column);
    }
    let above: string | undefined;
    return (cell) => {
      if (cell === above) return false;
      store((above = cell));
      return true;
    };
  }

  private readBits(tracks: LogicTrack[], kind: 'l' | 'b' | 'o' | 'x', cell: string, column: number): void {
    if (kind === 'l') {
      const level = readNumber(cell);
      return tracks[0]?.set(this.count, level === 0 || level === 1 ? level : refuse(cell, column, '0 or 1'));
    }
    const prefix = RADIX_PREFIXES[kind];
    let value: bigint;
    try {
      value = BigInt(cell.toLowerCase().startsWith(prefix) ? cell : prefix + cell);
    } catch {
      refuse(cell, column, `a number in the format ${kind}`);
    }
    tracks.forEach((track, bit) => track.set(this.count, Number((value >> BigInt(bit)) & 1n)));
  }

  private readTime(value: number, cell: string, column: number): false {
    const { time } = this;
    if (!Number.isFinite(value)) refuse(cell, column, 'a time as a number');
    if (value < time.last) throw new LineFault(`The time goes back to ${cell}. Sort the rows by time.`);
    if (this.hasTimes) {
      time.leastStep = Math.min(time.leastStep, value - time.last);
      time.mostStep = Math.max(time.mostStep, value - time.last);
    } else {
      time.first = value;
    }
    time.last = value;
    return false;
  }
}
