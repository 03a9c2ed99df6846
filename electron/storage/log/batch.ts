import type { LogEdit } from '@shared/log-file';
import { toReading, type Gap, type Reading } from '@shared/reading';

export type LogEntry = Reading | Gap | LogEdit;

/** Entries in columns: about 30 bytes a reading to hold, and ten times quicker than objects to pass to a thread. */
export interface Batch {
  /** Rises from batch to batch, so that one that is sent again is not stored again. */
  number: number;
  readingCount: number;
  /** Readings that stand for others with another time, value and display; and gaps and edits. */
  models: LogEntry[];
  /** For each entry, its model's index, its time and its value. */
  fields: Float64Array;
  displaysJson: string;
  /** The intervals under way after these entries, as if they ended now. */
  running: Reading[];
}

export function sameFlags(a: readonly string[], b: readonly string[]): boolean {
  return a === b || (a.length === b.length && a.every((flag, at) => flag === b[at]));
}

function isAlike(a: Reading, b: Reading): boolean {
  return (
    a.state === b.state &&
    a.decimals === b.decimals &&
    a.prefix === b.prefix &&
    a.unit === b.unit &&
    a.quantity === b.quantity &&
    a.instrument === b.instrument &&
    sameFlags(a.flags, b.flags)
  );
}

export class BatchBuilder {
  private readonly models: LogEntry[] = [];
  private readonly fields: number[] = [];
  private readonly displays: string[] = [];
  /** By instrument and channel. */
  private readonly latest = new Map<string, Map<string, { model: Reading; index: number }>>();

  get size(): number {
    return this.fields.length / 3;
  }

  add(entry: LogEntry): void {
    if (!('channel' in entry)) return void this.fields.push(this.models.push(entry) - 1, 0, 0);
    let channels = this.latest.get(entry.instrumentId);
    if (!channels) this.latest.set(entry.instrumentId, (channels = new Map()));
    let latest = channels.get(entry.channel);
    if (!latest || !isAlike(latest.model, entry))
      channels.set(entry.channel, (latest = { model: entry, index: this.models.push(entry) - 1 }));
    this.fields.push(latest.index, entry.timeMs, entry.value ?? 0);
    this.displays.push(entry.display);
  }

  build(number: number, running: Reading[] = []): Batch {
    const { models, fields, displays } = this;
    const displaysJson = JSON.stringify(displays);
    return { number, readingCount: displays.length, models, fields: new Float64Array(fields), displaysJson, running };
  }
}

export function visitEntries({ models, fields, displaysJson }: Batch, visit: (entry: LogEntry) => void): void {
  const displays = JSON.parse(displaysJson) as string[];
  for (let at = 0, readingIndex = 0; at < fields.length; at += 3) {
    const model = models[fields[at] ?? 0];
    if (model && 'channel' in model) {
      const reading = toReading(model, fields[at + 1] ?? 0, model.instrumentId, model.instrument);
      reading.value = model.state === 'ok' ? (fields[at + 2] ?? 0) : null;
      reading.display = displays[readingIndex++] ?? '';
      visit(reading);
    } else if (model) visit(model);
  }
}
