// Chunks of samples: antage/ut181a Protocol.md and src/lib.rs.
import { BenchError } from '@shared/errors';
import type { RecordingInfo, StoredSample } from '@shared/memory';
import { isRefusal, type Exchange } from './exchange';
import { readTime, readValue, VALUE_BYTES, type UnitScale } from './fields';
import { COMMAND, KIND, SAMPLE_BYTES, uint16, uint32, type Message } from './frame';

const FULL_CHUNK_SAMPLES = 250;
/** A full chunk takes 2.4 s at 9600 baud. */
const LONGEST_WAIT_MS = 4000;
const WAIT_MARGIN_MS = 250;
/** After this long without a chunk, a short question tells a meter that is gone from a noisy line. */
const ROLL_CALL_AFTER_MS = 5000;
const GIVE_UP_MS = 30_000;
/** The meter's times are whole seconds. */
const CLOCK_STEP_MS = 1000;

const timeOf = (chunk: Buffer, sample: number): number | undefined =>
  readTime(chunk, 1 + sample * SAMPLE_BYTES + VALUE_BYTES);
const countIn = (chunk: Buffer): number => chunk.readUInt8(0);
/** Its first sample, which is the same in every answer to one request, however long. Empty for an empty chunk. */
const headOf = (chunk: Buffer): string => chunk.toString('latin1', 1, 1 + SAMPLE_BYTES);

/**
 * Reads one recording. A chunk does not say which request it answers, so it is taken at once only if its time follows
 * on from the sample before. One that begins like an earlier chunk is a late copy. Any other may be a stray reply or
 * a real step of the meter's clock, and is taken only if asking again brings it again.
 */
export class SampleReader {
  private readonly takenHeads = new Set<string>();
  private lastTimeMs: number | undefined;
  private waitMs = LONGEST_WAIT_MS;

  /** `checkUnchanged` fails if the index has come to mean another recording. */
  constructor(
    private readonly exchange: Exchange,
    private readonly recording: RecordingInfo,
    private readonly scale: UnitScale,
    private readonly checkUnchanged: () => Promise<unknown>,
    private readonly signal?: AbortSignal,
  ) {}

  async *from(skip: number): AsyncIterable<StoredSample[]> {
    for (let done = skip; done < this.recording.sampleCount;) {
      const chunk = await this.fetch(done);
      const length = Math.min(countIn(chunk), this.recording.sampleCount - done);
      if (length === 0) return;
      const samples = Array.from({ length }, (_, sample) => this.sampleIn(chunk, sample, done + sample + 1));
      this.takenHeads.add(headOf(chunk));
      this.lastTimeMs = samples.at(-1)?.meterTimeMs;
      done += length;
      yield samples;
    }
  }

  private sampleIn(chunk: Buffer, sample: number, number: number): StoredSample {
    const meterTimeMs = timeOf(chunk, sample);
    if (meterTimeMs === undefined) {
      throw new BenchError(
        'unrecognised',
        `Sample ${number} has an impossible date. Check the recording on the meter.`,
      );
    }
    return { meterTimeMs, measurements: [readValue(chunk, 1 + sample * SAMPLE_BYTES, this.scale)] };
  }

  private followsOn(chunk: Buffer, done: number): boolean {
    const timeMs = countIn(chunk) > 0 ? timeOf(chunk, 0) : undefined;
    if (timeMs === undefined) return false;
    const intervalMs = this.recording.intervalSeconds * 1000;
    if (this.lastTimeMs === undefined) return timeMs - done * intervalMs === this.recording.startMeterMs;
    return timeMs > this.lastTimeMs && Math.abs(timeMs - this.lastTimeMs - intervalMs) <= CLOCK_STEP_MS;
  }

  private async fetch(done: number): Promise<Buffer> {
    const request = [COMMAND.getSamples, ...uint16(this.recording.index), ...uint32(done + 1)];
    const isNew = (message: Message, waitAnew: () => void): boolean => {
      if (message.kind !== KIND.samples) return isRefusal(message);
      if (!this.takenHeads.has(headOf(message.body))) return true;
      // The copy has held up the line, so the answer needs its full time again.
      waitAnew();
      return false;
    };
    const startMs = performance.now();
    let heardMs = startMs;
    let doubtedHead: string | undefined;
    for (let attempt = 0; performance.now() - startMs < GIVE_UP_MS; attempt++) {
      const waitMs = Math.min(LONGEST_WAIT_MS, this.waitMs * 2 ** attempt);
      const reply = await this.exchange.meter.exclusively(() =>
        this.exchange.listen(request, isNew, waitMs, this.signal),
      );
      if (!reply && performance.now() - heardMs < ROLL_CALL_AFTER_MS) continue;
      if (!reply && !(await this.exchange.isThere(this.signal))) break;
      heardMs = performance.now();
      if (!reply) continue;
      if (isRefusal(reply)) throw this.exchange.refusal('send the recording', 'Leave its menus and try again.');
      if (this.followsOn(reply.body, done)) {
        if (attempt === 0) this.learnPace(performance.now() - startMs, countIn(reply.body));
        return reply.body;
      }
      if (headOf(reply.body) === doubtedHead) return reply.body;
      doubtedHead = headOf(reply.body);
      await this.checkUnchanged();
    }
    throw this.exchange.silence();
  }

  /** A lost chunk shows only as silence, so the wait is kept close to what this line needs. */
  private learnPace(tookMs: number, sampleCount: number): void {
    const fullChunkMs = (tookMs * FULL_CHUNK_SAMPLES) / sampleCount;
    this.waitMs = Math.min(LONGEST_WAIT_MS, WAIT_MARGIN_MS + 1.25 * fullChunkMs);
  }
}
