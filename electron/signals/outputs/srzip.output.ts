// The format: sigrok.org/wiki/File_format:Sigrok/v2.
import { gzipSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { BenchError } from '@shared/errors';
import { unitSizeOf, type Capture } from '../capture';
import { checkExpansion, type CaptureOutput } from './output';
import { analogSamples, packedBlocks } from './samples';

const DEFLATE = 8;
const ANALOG_BLOCK_SAMPLES = 2 ** 20;
/** A plain zip file holds its offsets in 32 bits. */
const LARGEST_BYTES = 2 ** 32 - 2 ** 24;

const escapeValue = (name: string): string => name.replaceAll('\\', '\\\\').replace(/^ |[\r\n]/g, '\\s');

function metadataOf(capture: Capture): string {
  const { logic, analog, sampleRateHz } = capture;
  const lines = ['[global]', 'sigrok version=0.5.2', '', '[device 1]'];
  if (logic.length > 0) lines.push('capturefile=logic-1', `total probes=${logic.length}`);
  if (sampleRateHz) lines.push(`samplerate=${sampleRateHz} Hz`);
  lines.push(`total analog=${analog.length}`);
  logic.forEach(({ name, enabled }, index) => enabled && lines.push(`probe${index + 1}=${escapeValue(name)}`));
  analog.forEach(({ name }, index) => lines.push(`analog${logic.length + index + 1}=${escapeValue(name)}`));
  if (logic.length > 0) lines.push(`unitsize=${unitSizeOf(capture)}`);
  return `${lines.join('\n')}\n`;
}

function* entriesOf(capture: Capture, advance: (sample: number) => void): Generator<[string, Uint8Array]> {
  const { logic, analog, sampleCount } = capture;
  yield ['version', Buffer.from('2')];
  yield ['metadata', Buffer.from(metadataOf(capture))];
  let part = 0;
  if (logic.length > 0) for (const block of packedBlocks(capture, advance)) yield [`logic-1-${++part}`, block];
  for (const [index, channel] of analog.entries()) {
    for (let first = 0; first < sampleCount; first += ANALOG_BLOCK_SAMPLES) {
      const { buffer } = analogSamples(channel, first, Math.min(ANALOG_BLOCK_SAMPLES, sampleCount - first));
      yield [`analog-1-${logic.length + index + 1}-${first / ANALOG_BLOCK_SAMPLES + 1}`, new Uint8Array(buffer)];
    }
  }
}

export const output: CaptureOutput = {
  description: 'sigrok session (.sr)',
  options: {},
  *write(capture, _options, advance) {
    checkExpansion(capture);
    const ready: Uint8Array[] = [];
    let zippedBytes = 0;
    const zip = new Zip((error, bytes) => {
      if (error) throw error;
      ready.push(bytes);
    });
    for (const [filename, bytes] of entriesOf(capture, advance)) {
      // Between its header and its trailer a gzip file is a zip entry, and zlib has worked out the CRC too.
      const gzip = gzipSync(bytes, { level: 3 });
      const entry: ZipInputFile = {
        filename,
        size: bytes.length,
        crc: gzip.readInt32LE(gzip.length - 8),
        compression: DEFLATE,
      };
      zippedBytes += gzip.length;
      if (zippedBytes > LARGEST_BYTES)
        throw new BenchError('too-large', 'The .sr file would pass 4 GB. Write fewer samples.');
      zip.add(entry);
      entry.ondata?.(null, gzip.subarray(10, -8), true);
      yield* ready.splice(0);
    }
    zip.end();
    yield* ready;
  },
};
