import { BenchError } from '@shared/errors';
import { CaptureBuilder } from '../capture-builder';
import { MAX_CHANNELS } from '../limits';
import { SAMPLE_RATE, whole } from '../options';
import { byteChunks } from './chunks';
import { EdgeFinder } from './edge-finder';
import type { CaptureInput } from './input';

const options = { numchannels: whole('Channels', 8, 1, MAX_CHANNELS), samplerate: SAMPLE_RATE };

export const input: CaptureInput<typeof options> = {
  description: 'Raw samples, one bit for each channel',
  options,
  async read(source, { numchannels, samplerate }) {
    const unitSize = Math.ceil(numchannels / 8);
    if (source.sizeBytes % unitSize !== 0) {
      throw new BenchError(
        'bad-input',
        `${source.name} ends inside a sample of ${unitSize} bytes. It is truncated, or numchannels is wrong.`,
      );
    }
    const builder = new CaptureBuilder();
    const tracks = Array.from({ length: numchannels }, (_, index) => builder.addLogic(String(index)));
    const finder = new EdgeFinder(tracks, unitSize);
    for await (const chunk of byteChunks(source)) {
      finder.push(chunk);
      if (finder.sampleCount >= source.wantedSamples(samplerate)) break;
    }
    return builder.finish(finder.sampleCount, samplerate);
  },
};
