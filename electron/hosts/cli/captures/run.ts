import { once } from 'node:events';
import { lstatSync } from 'node:fs';
import { setImmediate as otherWork } from 'node:timers/promises';
import { BenchError } from '@shared/errors';
import type { Chunk } from '../../../formats/tables/table';
import { parseSpecifier } from '../../../runtime/specifier';
import { requireRate, type Capture } from '../../../signals/capture';
import { decodeToChunks } from '../../../signals/decoder-arguments';
import { findTrigger, selectChannels, sliceCapture } from '../../../signals/processing';
import { createWriter, defaultOutput } from '../../../signals/writing';
import { Tasks } from '../../../workbench/tasks/tasks';
import type { CaptureOptions } from '../extensions/captures';
import { interruption } from '../interruption';
import type { RootOptions } from '../options';
import { Output } from '../output';
import { reportProgress } from '../report';
import { acquireCapture } from './source';

type Options = RootOptions & CaptureOptions;
type Converter = (
  capture: Capture,
  onProgress: (fraction: number) => void,
) => Iterable<Chunk> | Promise<Iterable<Chunk>>;

const READINGS_FLAGS = {
  log: '--log',
  mqtt: '--mqtt',
  math: '--math',
  limit: '--limit',
  saveTraffic: '--save-traffic',
};

function checkCombination(options: Options): void {
  const { protocolDecoders, protocolDecoderAnnotations: annotations, protocolDecoderBinary: binary } = options;
  const refuse = (message: string): never => {
    throw new BenchError('usage', message);
  };
  for (const [key, flag] of Object.entries(READINGS_FLAGS))
    if (key in options) refuse(`${flag} is for meter readings, not for logic captures. Leave it out.`);
  if (options.waitTrigger && !options.triggers) refuse('-w waits for a trigger, but there is none. Add -t.');
  if (!protocolDecoders && (annotations ?? binary ?? options.protocolDecoderStack))
    refuse('-A, -B and -s need decoders. Add -P.');
  if (annotations && binary) refuse('Annotations and bytes would be mixed. Give -A or -B.');
  if (protocolDecoders && options.outputFormat) refuse('Decoders print annotations, not samples. Give -P or -O.');
}

async function converterFor(options: Options, path: string | undefined): Promise<Converter> {
  const { protocolDecoders: stacks, outputFormat = defaultOutput(path) } = options;
  if (options.show) {
    const { describeCapture } = await import('./describe');
    return (capture) => [describeCapture(capture, options)];
  }
  if (!stacks) return createWriter(parseSpecifier(outputFormat));
  const args = {
    stacks,
    order: options.protocolDecoderStack,
    annotations: options.protocolDecoderAnnotations,
    binary: options.protocolDecoderBinary,
    sampleNumbers: options.protocolDecoderSamplenum,
  };
  return (capture, onProgress) => decodeToChunks(capture, args, onProgress);
}

/** Channels, then the trigger, then the limits. A trigger may use a channel that is not kept. */
function narrow(whole: Capture, { channels, triggers, waitTrigger, samples = Infinity, time }: Options): Capture {
  const chosen = channels === undefined ? whole : selectChannels(whole, channels);
  const triggerSample =
    triggers === undefined ? undefined : findTrigger([...chosen.logic, ...whole.logic], triggers, whole.sampleCount);
  const timeSamples = time === undefined ? Infinity : Math.ceil((time * requireRate(whole, '--time')) / 1000);
  return sliceCapture(
    { ...chosen, triggerSample },
    (waitTrigger && triggerSample) || 0,
    Math.min(samples, timeSamples),
  );
}

async function deliver(
  chunks: Iterable<Chunk>,
  path: string | undefined,
  output: Output,
  signal: AbortSignal,
): Promise<void> {
  // Links and devices, such as /dev/stdout, are written through and never replaced.
  if (path !== undefined && (lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? true)) {
    const { saveChunks } = await import('../../../formats/tables/save');
    return saveChunks(path, chunks, signal);
  }
  for (const chunk of chunks) {
    output.write(chunk);
    await (process.stdout.writableNeedDrain ? once(process.stdout, 'drain', { signal }) : otherWork());
    signal.throwIfAborted();
  }
  output.close();
}

/** `benchlog -i FILE …` and `benchlog -d demo-logic …` */
export async function runCapture(options: Options): Promise<void> {
  checkCombination(options);
  const path = options.outputFile === '-' ? undefined : options.outputFile;
  const output = new Output(options);
  const convert = await converterFor(options, path);
  const tasks = new Tasks();
  // A line of progress would be mixed into data that goes to the same terminal.
  if (path !== undefined || !process.stdout.isTTY) tasks.changed.add(reportProgress);
  interruption().addEventListener('abort', () => void tasks.cancelAll());
  const capture = narrow(await tasks.run('Reading', (task) => acquireCapture(options, task)), options);
  await tasks.run(options.protocolDecoders ? 'Decoding' : 'Writing', async ({ progress, signal }) => {
    interruption().throwIfAborted();
    await deliver(await convert(capture, (fraction) => progress(fraction, 1)), path, output, signal);
  });
}
