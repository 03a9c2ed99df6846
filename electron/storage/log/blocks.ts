import { deflateSync, inflateSync } from 'node:zlib';
import type { Span } from '@shared/chart';
import { checksumOf, packColumn, unpackColumn, type Column } from './columns';
import type { Database } from './database';
import { Damage } from './errors';

/** Every commit rewrites the last block, so it must stay small. */
const BLOCK_ROWS = 2048;
const LARGEST_TEXTS_BYTES = 16 << 20;

/** Readings of all series in time order, as columns of which `count` places are in use. */
export class Rows {
  count = 0;
  readonly timesMs: Float64Array;
  /** Negative where a reading does not continue the one before it on its channel. */
  readonly kindIds: Float64Array;
  readonly numbers: Float64Array;
  texts: (string | undefined)[] = [];

  constructor(capacity: number) {
    this.timesMs = new Float64Array(capacity);
    this.kindIds = new Float64Array(capacity);
    this.numbers = new Float64Array(capacity);
  }

  add(timeMs: number, kindId: number, number: number, text: string | undefined): void {
    const at = this.count++;
    this.timesMs[at] = timeMs;
    this.kindIds[at] = kindId;
    this.numbers[at] = number;
    if (text !== undefined) this.texts[at] = text;
  }

  clear(): void {
    this.count = 0;
    this.texts = [];
  }
}

export interface Block {
  firstRow: number;
  count: number;
  timesMs: Float64Array;
  kindIds: Column;
  numbers: Column;
  texts(): readonly (string | null)[];
}

/** The places from `start` up to but not including `end`. */
export interface BlockPart {
  block: Block;
  start: number;
  end: number;
}

interface BlockRecord extends Span {
  firstRow: number;
  count: number;
  checksum: number;
  steps: Uint8Array;
  kinds: Uint8Array;
  numbers: Uint8Array;
  texts: Uint8Array | null;
}

function unpack({ firstRow, count, fromMs, toMs, checksum, steps, kinds, numbers, texts }: BlockRecord): Block {
  const damage = (): Damage => new Damage(`the readings from number ${firstRow + 1} on fail their checksum`);
  const columns = [steps, kinds, numbers];
  if (!columns.every(ArrayBuffer.isView) || checksumOf(columns) !== checksum) throw damage();
  const timesMs = new Float64Array(unpackColumn(steps, count));
  for (let at = 0, timeMs = fromMs; at < count; at++) timesMs[at] = timeMs += timesMs[at] ?? 0;
  if (timesMs[count - 1] !== toMs) throw damage();
  return {
    firstRow,
    count,
    timesMs,
    kindIds: unpackColumn(kinds, count),
    numbers: unpackColumn(numbers, count),
    texts: () =>
      texts ? (JSON.parse(String(inflateSync(texts, { maxOutputLength: LARGEST_TEXTS_BYTES }))) as string[]) : [],
  };
}

/** The place in a block of the first reading at or after `timeMs`. */
export function placeOf(block: Block, timeMs: number): number {
  let low = 0;
  for (let high = block.count; low < high;) {
    const middle = (low + high) >> 1;
    if ((block.timesMs[middle] ?? 0) < timeMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The readings of a log. Use it within one transaction. */
export class Blocks {
  count = 0;
  extent: Span | undefined;
  private latestRead: Block | undefined;

  constructor(private readonly database: Database) {
    this.measure();
  }

  /** The first row of the block that holds the first reading at or after `timeMs`. */
  blockStartAt(timeMs: number): number {
    const query = 'FROM blocks WHERE to_ms >= ? ORDER BY to_ms, first_row LIMIT 1';
    return this.database.select<{ firstRow: number }>('first_row', query, timeMs)[0]?.firstRow ?? this.count;
  }

  /** From the block that holds `row` to the last. */
  *fromRow(row: number): Generator<Block> {
    for (let next = row; next < this.count;) {
      const block = this.blockOf(next);
      yield block;
      next = block.firstRow + block.count;
    }
  }

  /** Each block with readings from `fromMs` up to but not including `endMs`, and the places of those readings. */
  *between(fromMs: number, endMs: number): Generator<BlockPart> {
    for (const block of this.fromRow(this.blockStartAt(fromMs))) {
      const end = placeOf(block, endMs);
      yield { block, start: placeOf(block, fromMs), end };
      if (end < block.count) return;
    }
  }

  /** Adds rows that are in time order. Those that are older than the end of the log are merged into place. */
  add(rows: Rows): void {
    const lastBlockStart = Math.max(0, Math.floor((this.count - 1) / BLOCK_ROWS) * BLOCK_ROWS);
    const firstRow = Math.min(lastBlockStart, this.blockStartAt((rows.timesMs[0] ?? 0) + 1));
    const old = [...this.fromRow(firstRow)];
    this.database.run('DELETE FROM blocks WHERE first_row >= ?', firstRow);

    let nextRow = firstRow;
    const open = new Rows(BLOCK_ROWS);
    const put = (from: Rows | Block, at: number, text: string | undefined): void => {
      open.add(from.timesMs[at] ?? 0, from.kindIds[at] ?? 0, from.numbers[at] ?? 0, text);
      if (open.count < BLOCK_ROWS) return;
      this.insert(nextRow, open);
      nextRow += BLOCK_ROWS;
      open.clear();
    };
    let next = 0;
    const putNewBefore = (timeMs: number): void => {
      for (; next < rows.count && (rows.timesMs[next] ?? 0) < timeMs; next++) put(rows, next, rows.texts[next]);
    };
    for (const block of old) {
      const texts = block.texts();
      block.timesMs.forEach((timeMs, at) => {
        putNewBefore(timeMs);
        put(block, at, texts[at] ?? undefined);
      });
    }
    putNewBefore(Infinity);
    if (open.count > 0) this.insert(nextRow, open);
    this.latestRead = undefined;
    this.measure();
  }

  private insert(firstRow: number, { count, timesMs, kindIds, numbers, texts }: Rows): void {
    const steps = new Float64Array(count);
    for (let at = 1; at < count; at++) steps[at] = (timesMs[at] ?? 0) - (timesMs[at - 1] ?? 0);
    const columns = [steps, kindIds, numbers].map((column) => packColumn(column.subarray(0, count)));
    this.database.run(
      'INSERT INTO blocks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[firstRow, count, timesMs[0] ?? 0, timesMs[count - 1] ?? 0, checksumOf(columns)],
      ...columns,
      texts.length > 0 ? deflateSync(JSON.stringify(texts)) : null,
    );
  }

  private blockOf(row: number): Block {
    const holdsRow = (block: Block): boolean => row >= block.firstRow && row < block.firstRow + block.count;
    if (this.latestRead && holdsRow(this.latestRead)) return this.latestRead;
    const [block] = this.database
      .select<BlockRecord>(
        'first_row, count, from_ms, to_ms, checksum, steps, kinds, numbers, texts',
        'FROM blocks WHERE first_row <= ? ORDER BY first_row DESC LIMIT 1',
        row,
      )
      .map(unpack);
    if (!block || !holdsRow(block)) throw new Damage(`reading number ${row + 1} is missing`);
    return (this.latestRead = block);
  }

  private measure(): void {
    const [first] = this.database.select<Span>('from_ms', 'FROM blocks ORDER BY first_row LIMIT 1');
    const lastBlock = 'FROM blocks ORDER BY first_row DESC LIMIT 1';
    const [last] = this.database.select<BlockRecord>('first_row, count, to_ms', lastBlock);
    this.count = last ? last.firstRow + last.count : 0;
    this.extent = first && last && { fromMs: first.fromMs, toMs: last.toMs };
  }
}
