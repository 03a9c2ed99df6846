import { deflateSync, inflateSync } from 'node:zlib';
import { Damage } from './errors';

/** What one series did in a stretch of time. Neighbouring buckets add up to exactly the bucket of both. */
export class Bucket {
  /** Readings with a value. The fields down to `coveredMs` are about these. */
  count = 0;
  min = Infinity;
  max = -Infinity;
  mean = 0;
  squaredDistances = 0;
  firstMs = 0;
  first = 0;
  lastMs = 0;
  last = 0;
  /** 1 if the first value continues the one before it, else 0. */
  joined = 0;
  integralMs = 0;
  coveredMs = 0;
  overloadCount = 0;
  overloadFromMs = 0;
  overloadToMs = 0;
  overloadJoined = 0;

  constructor(public seriesId: number) {}

  addValue(timeMs: number, value: number, joined: number): void {
    this.reach(timeMs, value, joined);
    const distance = value - this.mean;
    this.mean += distance / ++this.count;
    this.squaredDistances += distance * (value - this.mean);
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.lastMs = timeMs;
    this.last = value;
  }

  addOverloads(count: number, fromMs: number, toMs: number, joined: number): void {
    if (this.overloadCount === 0) {
      this.overloadFromMs = fromMs;
      this.overloadJoined = joined;
    }
    this.overloadCount += count;
    this.overloadToMs = toMs;
  }

  addBucket(next: Bucket): void {
    if (next.overloadCount > 0)
      this.addOverloads(next.overloadCount, next.overloadFromMs, next.overloadToMs, next.overloadJoined);
    if (next.count === 0) return;
    this.reach(next.firstMs, next.first, next.joined);
    // Chan's pairwise form of Welford's method.
    const distance = next.mean - this.mean;
    const share = next.count / (this.count + next.count);
    this.squaredDistances += next.squaredDistances + this.count * share * distance * distance;
    this.mean += distance * share;
    this.count += next.count;
    this.min = Math.min(this.min, next.min);
    this.max = Math.max(this.max, next.max);
    this.lastMs = next.lastMs;
    this.last = next.last;
    this.integralMs += next.integralMs;
    this.coveredMs += next.coveredMs;
  }

  /** Accounts for the step to the next value. */
  private reach(timeMs: number, value: number, joined: number): void {
    if (this.count === 0) {
      this.firstMs = timeMs;
      this.first = value;
      this.joined = joined;
    } else if (joined) {
      this.integralMs += ((this.last + value) / 2) * (timeMs - this.lastMs);
      this.coveredMs += timeMs - this.lastMs;
    }
  }
}

/** Sorts readings and narrower buckets, given in time order, into aligned buckets of one width. */
export class Summary {
  /** By series id, in time order. */
  readonly buckets = new Map<number, Bucket[]>();
  private readonly open: { bucket: Bucket; endMs: number }[] = [];

  /** An infinite width gives one bucket for each series. */
  constructor(private readonly widthMs: number) {}

  bucketAt(seriesId: number, timeMs: number): Bucket {
    const open = this.open[seriesId];
    if (open && timeMs < open.endMs) return open.bucket;
    const bucket = new Bucket(seriesId);
    this.open[seriesId] = { bucket, endMs: (Math.floor(timeMs / this.widthMs) + 1) * this.widthMs };
    if (open) this.buckets.get(seriesId)?.push(bucket);
    else this.buckets.set(seriesId, [bucket]);
    return bucket;
  }
}

const FIELD_COUNT = 17;
const LARGEST_TILE_BYTES = 256 << 20;

// The order of the fields is part of the file format. They are spelt out because access by name is much slower.

export function packBuckets(buckets: readonly Bucket[]): Uint8Array {
  const fields = new Float64Array(buckets.length * FIELD_COUNT);
  buckets.forEach((b, index) => {
    const values = [b.seriesId, b.count, b.min, b.max, b.mean, b.squaredDistances];
    values.push(b.firstMs, b.first, b.lastMs, b.last, b.joined, b.integralMs, b.coveredMs);
    values.push(b.overloadCount, b.overloadFromMs, b.overloadToMs, b.overloadJoined);
    fields.set(values, index * FIELD_COUNT);
  });
  return deflateSync(fields, { level: 1 });
}

/** The bucket that `visit` gets is reused for the next. */
export function visitBuckets(packed: Uint8Array, visit: (bucket: Bucket) => void): void {
  const bytes = inflateSync(packed, { maxOutputLength: LARGEST_TILE_BYTES, chunkSize: 64 << 10 });
  if (bytes.length % (FIELD_COUNT * 8) !== 0) throw new Damage('a summary has the wrong length');
  const fields = new Float64Array(new Uint8Array(bytes).buffer);
  const bucket = new Bucket(0);
  for (let at = 0; at < fields.length;) {
    bucket.seriesId = fields[at++] ?? 0;
    bucket.count = fields[at++] ?? 0;
    bucket.min = fields[at++] ?? 0;
    bucket.max = fields[at++] ?? 0;
    bucket.mean = fields[at++] ?? 0;
    bucket.squaredDistances = fields[at++] ?? 0;
    bucket.firstMs = fields[at++] ?? 0;
    bucket.first = fields[at++] ?? 0;
    bucket.lastMs = fields[at++] ?? 0;
    bucket.last = fields[at++] ?? 0;
    bucket.joined = fields[at++] ?? 0;
    bucket.integralMs = fields[at++] ?? 0;
    bucket.coveredMs = fields[at++] ?? 0;
    bucket.overloadCount = fields[at++] ?? 0;
    bucket.overloadFromMs = fields[at++] ?? 0;
    bucket.overloadToMs = fields[at++] ?? 0;
    bucket.overloadJoined = fields[at++] ?? 0;
    visit(bucket);
  }
}
