// Level L has buckets 4^L ms wide, in tiles of 256. A tile is stored once time has passed its end, and only if it is
// much smaller than its readings. So any tile is cheap to get: it is stored, or has few readings, or is the open tile
// of its level, which is put together from the level below.
import type { Blocks } from './blocks';
import { packBuckets, Summary, visitBuckets } from './buckets';
import type { Database } from './database';
import { isOutOfRange, valueOf, type Catalogue } from './kinds';

export const TOP_LEVEL = 16;
const TILE_BUCKETS = 256;
const LEAST_READINGS_PER_BUCKET = 32;

export const levelWidthMs = (level: number): number => 4 ** level;
const tileWidthMs = (level: number): number => levelWidthMs(level) * TILE_BUCKETS;
export const alignDown = (timeMs: number, widthMs: number): number => Math.floor(timeMs / widthMs) * widthMs;
export const alignUp = (timeMs: number, widthMs: number): number => Math.ceil(timeMs / widthMs) * widthMs;

/** Summaries of a log's readings. Use it within one transaction. Ranges do not include their `endMs`. */
export class Pyramid {
  constructor(
    private readonly database: Database,
    private readonly catalogue: Catalogue,
    private readonly blocks: Blocks,
  ) {}

  /** Adds a range whose ends are on the edges of that level's buckets. */
  addLevel(summary: Summary, level: number, fromMs: number, endMs: number): void {
    const { extent } = this.blocks;
    if (!extent || fromMs >= endMs || fromMs > extent.toMs || endMs <= extent.fromMs) return;
    if (level < 0) return this.addReadings(summary, fromMs, endMs);
    const widthMs = tileWidthMs(level);
    const closedEndMs = Math.min(endMs, Math.max(fromMs, alignDown(extent.toMs, widthMs)));
    const tiles = this.database.select<{ fromMs: number; buckets: Uint8Array }>(
      'from_ms, buckets',
      'FROM tiles WHERE level = ? AND from_ms > ? AND from_ms < ? ORDER BY from_ms',
      ...[level, fromMs - widthMs, closedEndMs],
    );
    let doneMs = fromMs;
    for (const tile of tiles) {
      this.addReadings(summary, doneMs, tile.fromMs);
      visitBuckets(tile.buckets, (bucket) => {
        const timeMs = bucket.count > 0 ? bucket.firstMs : bucket.overloadFromMs;
        if (timeMs >= fromMs && timeMs < endMs) summary.bucketAt(bucket.seriesId, timeMs).addBucket(bucket);
      });
      doneMs = tile.fromMs + widthMs;
    }
    this.addReadings(summary, doneMs, closedEndMs);
    this.addLevel(summary, level - 1, closedEndMs, endMs);
  }

  /** Adds any range of whole milliseconds, from the widest buckets that fit into it. */
  addRange(summary: Summary, fromMs: number, endMs: number, level = TOP_LEVEL): void {
    if (fromMs >= endMs) return;
    const innerFromMs = alignUp(fromMs, levelWidthMs(level));
    const innerEndMs = alignDown(endMs, levelWidthMs(level));
    if (innerFromMs >= innerEndMs) return this.addRange(summary, fromMs, endMs, level - 1);
    this.addRange(summary, fromMs, innerFromMs, level - 1);
    this.addLevel(summary, level, innerFromMs, innerEndMs);
    this.addRange(summary, innerEndMs, endMs, level - 1);
  }

  /** Forgets the tiles that a late reading belongs to, and all after them. */
  reopen(timeMs: number): void {
    for (let level = 0; level <= TOP_LEVEL; level++)
      this.database.run('DELETE FROM tiles WHERE level = ? AND from_ms > ?', level, timeMs - tileWidthMs(level));
  }

  /** Stores the tiles that have ended since `sinceMs`. */
  seal(sinceMs: number): void {
    const lastMs = this.blocks.extent?.toMs ?? -Infinity;
    // By level, of the last tile. They foretell which tiles are not worth summing up.
    const bucketCounts: number[] = [];
    const visit = (level: number, fromMs: number, endMs: number): void => {
      const widthMs = tileWidthMs(level);
      const firstMs = Math.max(fromMs, alignDown(sinceMs, widthMs));
      for (let tileMs = firstMs; tileMs < endMs && tileMs <= lastMs; tileMs += widthMs) {
        const tileEndMs = tileMs + widthMs;
        const closed = tileEndMs <= lastMs;
        const roughCount = closed ? this.blocks.blockStartAt(tileEndMs) - this.blocks.blockStartAt(tileMs) : Infinity;
        if (roughCount < TILE_BUCKETS * LEAST_READINGS_PER_BUCKET) continue;
        if (level > 0) visit(level - 1, tileMs, tileEndMs);
        if (closed && roughCount >= (bucketCounts[level] ?? 0) * LEAST_READINGS_PER_BUCKET)
          bucketCounts[level] = this.store(level, tileMs, roughCount);
      }
    };
    visit(TOP_LEVEL, -Infinity, Infinity);
  }

  /** Gives the number of buckets, whether or not they were worth storing. */
  private store(level: number, fromMs: number, readingCount: number): number {
    const summary = new Summary(levelWidthMs(level));
    this.addLevel(summary, level - 1, fromMs, fromMs + tileWidthMs(level));
    const buckets = [...summary.buckets.values()].flat();
    if (readingCount >= buckets.length * LEAST_READINGS_PER_BUCKET)
      this.database.run('INSERT INTO tiles VALUES (?, ?, ?)', level, fromMs, packBuckets(buckets));
    return buckets.length;
  }

  private addReadings(summary: Summary, fromMs: number, endMs: number): void {
    if (fromMs >= endMs) return;
    for (const { block, start, end } of this.blocks.between(fromMs, endMs)) {
      const { timesMs, kindIds, numbers } = block;
      for (let at = start; at < end; at++) {
        const timeMs = timesMs[at] ?? 0;
        const kindId = kindIds[at] ?? 0;
        const kind = this.catalogue.kindWithId(kindId);
        const joined = kindId > 0 ? 1 : 0;
        if (kind.state === 'ok')
          summary.bucketAt(kind.series.id, timeMs).addValue(timeMs, valueOf(kind, numbers[at] ?? 0), joined);
        else if (isOutOfRange(kind.state))
          summary.bucketAt(kind.series.id, timeMs).addOverloads(1, timeMs, timeMs, joined);
      }
    }
  }
}
