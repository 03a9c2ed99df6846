import { BenchError } from '@shared/errors';
import { seededRandom } from '../../emulation/random';
import { everydayRecordings, rampRecording, savedMeasurements, type EmulatedRecording } from './contents';
import { frame, integer, number, text, time, type Shown } from './wire';

const MAX_SAVED = 20_000;
const MAX_RECORDINGS = 20;
const MAX_RAMP_SAMPLES = 1_000_000;
const CHUNK_SAMPLES = 250;

/** The emulated clock shows the computer's local time. */
const clockMs = (): number => Date.now() - new Date().getTimezoneOffset() * 60_000;

function numberOption(options: Readonly<Record<string, string>>, key: string, max: number): number | undefined {
  if (options[key] === undefined) return undefined;
  const value = Number(options[key]);
  if (value >= 0 && value <= max) return value;
  throw new BenchError('usage', `The emulator's "${key}" must be a number from 0 to ${max}.`);
}

/** The emulated meter's memory. Methods give the frame that answers, or whether the meter accepts the command. */
export class Store {
  private saved: Buffer[];
  private readonly recordings: EmulatedRecording[];
  private readonly shortChance: number;
  private readonly durationUnitSeconds: number;
  private readonly random = seededRandom(181);
  private running: { recording: EmulatedRecording; samples: Shown[] } | undefined;

  constructor(options: Readonly<Record<string, string>>) {
    const rampSamples = numberOption(options, 'samples', MAX_RAMP_SAMPLES);
    this.recordings = rampSamples === undefined ? everydayRecordings() : [rampRecording(Math.floor(rampSamples))];
    this.saved = savedMeasurements(numberOption(options, 'saved', MAX_SAVED));
    this.shortChance = numberOption(options, 'short', 1) ?? 0;
    this.durationUnitSeconds = options.duration === 'seconds' ? 1 : 60;
  }

  get isRecording(): boolean {
    return this.running !== undefined;
  }

  /** Takes the samples that have come due. */
  record(shown: Shown): void {
    if (!this.running) return;
    const { recording, samples } = this.running;
    const seconds = Math.min((clockMs() - recording.startMs) / 1000, recording.durationSeconds);
    while (samples.length * recording.intervalSeconds < seconds) recording.count = samples.push(shown);
    if (seconds === recording.durationSeconds) this.running = undefined;
  }

  start(plan: Buffer, shown: Shown): boolean {
    if (this.running || this.recordings.length >= MAX_RECORDINGS || plan.readUInt16LE(11) === 0) return false;
    const samples: Shown[] = [];
    const recording = {
      name: plan.toString('latin1', 0, 11).replace(/\0.*/s, ''),
      unit: shown.unit,
      startMs: Math.floor(clockMs() / 1000) * 1000,
      intervalSeconds: plan.readUInt16LE(11),
      durationSeconds: plan.readUInt32LE(13) * this.durationUnitSeconds,
      count: 0,
      sample: (at: number) => samples[at] ?? shown,
    };
    this.recordings.push(recording);
    this.running = { recording, samples };
    this.record(shown);
    return true;
  }

  stop(): boolean {
    if (!this.running) return false;
    const { recording } = this.running;
    recording.durationSeconds = recording.count * recording.intervalSeconds;
    this.running = undefined;
    return true;
  }

  countRecordings(): Buffer {
    return frame(0x72, Buffer.of(0x0e), integer(this.recordings.length, 2));
  }

  describe(index: number): Buffer | false {
    const recording = this.recordings[index - 1];
    if (!recording) return false;
    const { name, unit, intervalSeconds, durationSeconds, count, startMs } = recording;
    let [max, min, sum, summed] = [-Infinity, Infinity, 0, 0];
    for (let at = 0; at < count; at++) {
      const { value, state } = recording.sample(at);
      if (state === 'ok')
        [max, min, sum, summed] = [Math.max(max, value), Math.min(min, value), sum + value, summed + 1];
    }
    const state = summed > 0 ? 'ok' : 'blank';
    const statistics = [max, sum / summed, min].map((value) => number({ ...recording.sample(0), value, state }));
    const sizes = [integer(intervalSeconds, 2), integer(durationSeconds, 4), integer(count, 4)];
    return frame(4, text(name, 11), text(unit, 8), ...sizes, ...statistics, time(startMs));
  }

  samples(index: number, offset: number): Buffer | false {
    const recording = this.recordings[index - 1];
    if (!recording || offset < 1) return false;
    const most = this.random() < this.shortChance ? Math.ceil(this.random() * CHUNK_SAMPLES) : CHUNK_SAMPLES;
    const length = Math.max(0, Math.min(most, recording.count - offset + 1));
    const samples = Array.from({ length }, (_, at) => offset - 1 + at).flatMap((at) => [
      number(recording.sample(at)),
      time(recording.startMs + at * recording.intervalSeconds * 1000),
    ]);
    return frame(5, Buffer.of(length), ...samples);
  }

  deleteRecording(index: number): boolean {
    return !this.running && index >= 1 && this.recordings.splice(index - 1, 1).length > 0;
  }

  save(screen: Buffer): boolean {
    return this.saved.length < MAX_SAVED && this.saved.push(Buffer.concat([time(clockMs()), screen])) > 0;
  }

  countSaved(): Buffer {
    return frame(0x72, Buffer.of(0x08), integer(this.saved.length, 2));
  }

  getSaved(index: number): Buffer | false {
    const packet = this.saved[index - 1];
    return packet ? frame(3, packet) : false;
  }

  deleteSaved(index: number): boolean {
    if (index !== 0xffff) return index >= 1 && this.saved.splice(index - 1, 1).length > 0;
    this.saved = [];
    return true;
  }
}
