// Layouts and limits: antage/ut181a Protocol.md and src/lib.rs. The length of a name, and deleting: the vendor's
// program, as described in antoinecellerier/dmm-tools docs/research/ut181.
import { BenchError } from '@shared/errors';
import type { RecordingInfo, RecordingLimits, RecordingPlan, StartedRecording, StoredSample } from '@shared/memory';
import { formatDuration } from '@shared/time';
import type { Recorder } from '../memory';
import type { Exchange } from './exchange';
import { readText, readTime, readUnit, readValue, type UnitScale } from './fields';
import { COMMAND, KIND, uint16, uint32 } from './frame';
import type { Monitor } from './monitor';
import { SampleReader } from './samples';

const NAME_BYTES = 11;
const LIMITS: RecordingLimits = { nameLength: 9, maxIntervalSeconds: 3600, maxDurationSeconds: 143_999 * 60 };
const SCREEN_TIMEOUT_MS = 1000;

function checkPlan({ name, intervalSeconds, durationSeconds }: RecordingPlan): void {
  const within = (value: number, max: number): boolean => Number.isInteger(value) && value >= 1 && value <= max;
  if (name.length > LIMITS.nameLength || !/^[ -~]*$/.test(name)) {
    throw new BenchError(
      'usage',
      `The meter takes a name of up to ${LIMITS.nameLength} ASCII characters. Choose another.`,
    );
  }
  if (!within(intervalSeconds, LIMITS.maxIntervalSeconds)) {
    throw new BenchError('usage', 'The interval must be a whole number of seconds, from 1 s to 1 h.');
  }
  if (!within(durationSeconds / 60, LIMITS.maxDurationSeconds / 60)) {
    throw new BenchError('usage', 'The duration must be a whole number of minutes, from 1 to 143,999.');
  }
}

export class Recordings implements Recorder {
  readonly limits = LIMITS;

  constructor(
    private readonly exchange: Exchange,
    private readonly monitor: Monitor,
  ) {}

  async list(signal?: AbortSignal): Promise<RecordingInfo[]> {
    const count = await this.exchange.count(COMMAND.countRecordings, signal);
    const recordings: RecordingInfo[] = [];
    for (let index = 1; index <= count; index++) recordings.push((await this.describe(index, signal)).recording);
    const newest = recordings.at(-1);
    if (newest && (await this.isRecording(signal))) newest.running = true;
    return recordings;
  }

  read(recording: RecordingInfo, skip: number, signal?: AbortSignal): AsyncIterable<StoredSample[]> {
    return this.monitor.pausedFor('Downloading a recording.', this.samples(recording, skip, signal));
  }

  delete({ index }: RecordingInfo, signal?: AbortSignal): Promise<void> {
    const refusal = this.exchange.refusal(`delete recording ${index}`, 'Stop recording first, and leave its menus.');
    return this.exchange.changeStore(
      [COMMAND.deleteRecording, ...uint16(index)],
      COMMAND.countRecordings,
      refusal,
      signal,
    );
  }

  /** The sources disagree on whether the meter takes minutes or seconds, so the result is read back. */
  async start(plan: RecordingPlan, signal?: AbortSignal): Promise<StartedRecording> {
    checkPlan(plan);
    const name = Buffer.from(plan.name.padEnd(NAME_BYTES, '\0'), 'latin1');
    const payload = [
      COMMAND.startRecording,
      ...name,
      ...uint16(plan.intervalSeconds),
      ...uint32(plan.durationSeconds / 60),
    ];
    const refusal = this.exchange.refusal(
      'start recording',
      'Stop the recording under way, or delete one to make room.',
    );
    const before = await this.exchange.count(COMMAND.countRecordings, signal);
    await this.exchange.changeStore(payload, COMMAND.countRecordings, refusal, signal);
    const count = await this.exchange.count(COMMAND.countRecordings, signal);
    if (count <= before) return { warning: 'The meter does not list the new recording yet. Check its duration there.' };
    const { recording } = await this.describe(count, signal);
    const [asked, taken] = [plan, recording].map(({ durationSeconds }) => formatDuration(durationSeconds * 1000));
    const warning = `The meter reports a duration of ${taken}, not ${asked}. Check it on the meter, or start the recording there.`;
    return { recording, warning: recording.durationSeconds === plan.durationSeconds ? undefined : warning };
  }

  async stop(signal?: AbortSignal): Promise<void> {
    // Also clears the line of any earlier OK, which would pass for this command's.
    await this.exchange.count(COMMAND.countRecordings, signal);
    const outcome = await this.exchange.command([COMMAND.stopRecording], signal);
    if (outcome === 'refused') throw this.exchange.refusal('stop recording', 'Check that it is recording.');
    if (outcome === 'unanswered' && (await this.isRecording(signal)) !== false) throw this.exchange.silence();
  }

  private async isRecording(signal?: AbortSignal): Promise<boolean | undefined> {
    const screen = await this.monitor.next(() => true, SCREEN_TIMEOUT_MS, signal);
    return screen?.main.flags.includes('recording');
  }

  private async *samples(recording: RecordingInfo, skip: number, signal?: AbortSignal): AsyncIterable<StoredSample[]> {
    const checkUnchanged = async (): Promise<UnitScale | undefined> => {
      const { recording: now, scale } = await this.describe(recording.index, signal);
      if (now.name === recording.name && now.startMeterMs === recording.startMeterMs) return scale;
      throw new BenchError('not-found', 'The recordings on the meter have changed. List them again.');
    };
    const scale = await checkUnchanged();
    if (!scale)
      throw new BenchError('unrecognised', `Recording ${recording.index} has an unknown unit. Read it on the meter.`);
    yield* new SampleReader(this.exchange, recording, scale, checkUnchanged, signal).from(skip);
  }

  /** An unknown unit or date is left out, so that one odd recording does not hide the others. */
  private async describe(
    index: number,
    signal?: AbortSignal,
  ): Promise<{ recording: RecordingInfo; scale?: UnitScale }> {
    const body = await this.exchange.query([COMMAND.getRecordingInfo, ...uint16(index)], KIND.recordingInfo, signal);
    if (!body) throw this.exchange.refusal(`describe recording ${index}`, 'List the recordings again.');
    const scale = readUnit(body, NAME_BYTES);
    const startMeterMs = readTime(body, 44);
    const sampleCount = body.readUInt32LE(25);
    const [max, mean, min] = scale && sampleCount > 0 ? [29, 34, 39].map((at) => readValue(body, at, scale)) : [];
    const name = readText(body, 0, NAME_BYTES);
    const times = { startMeterMs, intervalSeconds: body.readUInt16LE(19), durationSeconds: body.readUInt32LE(21) };
    return { scale, recording: { index, name, ...times, sampleCount, min, mean, max } };
  }
}
