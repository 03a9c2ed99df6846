// The long work behind the Signals view. Each job runs in a thread of its own; see run-job.ts.
import { setImmediate as otherWork } from 'node:timers/promises';
import type { AnnotationFilter, DecoderSetup } from '@shared/signals';
import { csvChunks } from '../../formats/tables/csv-table';
import { saveChunks } from '../../formats/tables/save';
import type { Specifier } from '../../runtime/specifier';
import { enabledLogic, type Capture } from '../capture';
import { createInstances, runDecoders } from '../decoding';
import { generateCapture } from '../generator';
import { readCapture } from '../reading';
import { createWriter } from '../writing';
import { AnnotationCollector, annotationTable, searchAnnotations, type AnnotationStore } from './annotation-store';
import { envelopeOf, type Envelope } from './traces';

export interface Progress {
  signal?: AbortSignal;
  onProgress(fraction: number): void;
}

export interface Viewable {
  /** Without the channels that were switched off. */
  capture: Capture;
  envelopes: Envelope[];
}

const DEMO_SAMPLES = 2400;

function viewable(capture: Capture): Viewable {
  return { capture: { ...capture, logic: enabledLogic(capture) }, envelopes: capture.analog.map(envelopeOf) };
}

export const jobs = {
  async read(
    { path, name, format }: { path: string; name: string; format: Specifier },
    progress: Progress,
  ): Promise<Viewable> {
    return viewable(await readCapture(path, { name, format, ...progress }));
  },

  generate(): Viewable {
    return viewable(
      generateCapture({ pattern: 'buses', samplerate: 1e6, logic_channels: 8, analog_channels: 1 }, DEMO_SAMPLES),
    );
  },

  async decode(
    { capture, setups }: { capture: Capture; setups: DecoderSetup[] },
    progress: Progress,
  ): Promise<AnnotationStore> {
    const instances = await createInstances(setups);
    const collector = new AnnotationCollector(instances);
    for (const fraction of runDecoders(capture, instances, collector)) {
      progress.onProgress(fraction);
      await otherWork();
      progress.signal?.throwIfAborted();
    }
    return collector.finish();
  },

  search({ store, filter }: { store: AnnotationStore; filter: AnnotationFilter }): Uint32Array {
    return searchAnnotations(store, filter);
  },

  exportAnnotations(
    {
      store,
      filter,
      rateHz,
      path,
    }: { store: AnnotationStore; filter: AnnotationFilter; rateHz?: number; path: string },
    { signal, onProgress }: Progress,
  ): Promise<void> {
    return saveChunks(
      path,
      csvChunks(annotationTable(store, searchAnnotations(store, filter), rateHz, onProgress)),
      signal,
    );
  },

  async save(
    { capture, format, path }: { capture: Capture; format: string; path: string },
    progress: Progress,
  ): Promise<void> {
    const write = await createWriter({ name: format, options: format === 'csv' ? { label: 'channel' } : {} });
    await saveChunks(path, write(capture, progress.onProgress), progress.signal);
  },
};

export type Jobs = typeof jobs;
