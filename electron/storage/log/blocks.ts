import { deflateSync, inflateSync } from 'node:zlib';
import type { Span } from '@shared/chart';
import { checksumOf, packColumn, unpackColumn, type Column } from './columns';
import type { Database } from './database';
import { Damage } from './errors';

/** Every commit rewrites the last block, so it must stay small. */
const BLOCK_ROWS = 2048;
const LARGEST_TEXTS_BYTES = 16 << 20;

/** Readings of all series in time order, as columns of one length. */
export interface Rows {
  timesMs: number[];
  /** Negative where a reading does not continue the one before it on its channel. */
  kindIds: number[];
  numbers: number[];
  texts: (string | undefined)[];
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
    let open: Rows = { timesMs: [], kindIds: [], numbers: [], texts: [] };
    const put = (from: Omit<Rows, 'texts'> | Block, at: number, text: string | undefined): void => {
      open.timesMs.push(from.timesMs[at] ?? 0);
      open.kindIds.push(from.kindIds[at] ?? 0);
      open.numbers.push(from.numbers[at] ?? 0);
      if (text !== undefined) open.texts[open.timesMs.length - 1] = text;
      if (open.timesMs.length < BLOCK_ROWS) return;
      this.insert(nextRow, open);
      nextRow += BLOCK_ROWS;
      open = { timesMs: [], kindIds: [], numbers: [], texts: [] };
    };
    let next = 0;
    const putNewBefore = (timeMs: number): void => {
      for (; (rows.timesMs[next] ?? Infinity) < timeMs; next++) put(rows, next, rows.texts[next]);
    };
    for (const block of old) {
      const texts = block.texts();
      block.timesMs.forEach((timeMs, at) => {
        putNewBefore(timeMs);
        put(block, at, texts[at] ?? undefined);
      });
    }
    putNewBefore(Infinity);
    if (open.timesMs.length > 0) this.insert(nextRow, open);
    this.latestRead = undefined;
    this.measure();
  }

  private insert(firstRow: number, { timesMs, kindIds, numbers, texts }: Rows): void {
    const steps = timesMs.map((timeMs, at) => (at > 0 ? timeMs - (timesMs[at - 1] ?? 0) : 0));
    const columns = [steps, kindIds, numbers].map(packColumn);
    this.database.run(
      'INSERT INTO blocks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[firstRow, timesMs.length, timesMs[0] ?? 0, timesMs.at(-1) ?? 0, checksumOf(columns)],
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
