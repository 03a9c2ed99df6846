import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BenchError } from '@shared/errors';
import { exportChunks } from '../../../formats/export';
import { findFormat, formatOfPath } from '../../../formats/registry';
import { explainFileError } from '../../../runtime/files';
import { fileNameOf, type IdentifiedRecording } from '../../../storage/downloads/identity';
import { Recordings, titleOf } from '../../../workbench/memory/recordings';
import type { OutputOptions } from '../options';
import { report } from '../report';
import { destinationOf, type Destination } from './destination';
import { checkChoice, checkIndices, withMemory, type ChoiceOptions } from './meter';

type Options = ChoiceOptions & OutputOptions;

function goesToFolder(indices: readonly number[], { outputFile, all }: Options): boolean {
  const several = all === true || indices.length > 1;
  if (outputFile === undefined) return several;
  if (/[\\/]$/.test(outputFile) || (existsSync(outputFile) && statSync(outputFile).isDirectory())) return true;
  if (several && (outputFile === '-' || existsSync(outputFile) || formatOfPath(outputFile))) {
    throw new BenchError('usage', 'Each recording gets a file of its own. Name a folder with -o.');
  }
  return several;
}

/** A wrong option must show now, not after the download. */
function checkFormat(format: string): void {
  exportChunks({ name: '', notes: '', markers: [], meterClock: true, columns: [], batches: () => [] }, { format });
}

function inFolder(
  folder: string,
  recording: IdentifiedRecording,
  format: string,
  force?: boolean,
): Destination | undefined {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(error, folder);
  }
  const outputFile = join(folder, `${fileNameOf(recording)}.${findFormat(format).format.extension}`);
  if (force || !existsSync(outputFile)) return destinationOf({ outputFile, force });
  report(`Skipped ${titleOf(recording)}: it is in ${outputFile} already.`);
  return undefined;
}

export async function download(indices: number[], options: Options): Promise<void> {
  checkChoice(indices, options);
  const toFolder = goesToFolder(indices, options);
  const format = options.outputFormat ?? (toFolder ? undefined : formatOfPath(options.outputFile)) ?? 'csv';
  checkFormat(format);
  const single = toFolder ? undefined : destinationOf(options);
  await withMemory(options, 'recordings', async (access) => {
    const recordings = new Recordings(access);
    const listed = await recordings.list();
    checkIndices(indices, listed.length, 'recording');
    if (listed.length === 0) report('The meter holds no recordings.');
    const destinations = new Map<IdentifiedRecording, Destination>();
    for (const recording of listed.filter(({ index }) => options.all || indices.includes(index))) {
      const destination =
        single ?? inFolder(options.outputFile ?? recordings.libraryFolder, recording, format, options.force);
      if (!destination) continue;
      destinations.set(recording, destination);
      const { storedCount } = recordings.describe(recording);
      if (storedCount > 0 && storedCount < recording.sampleCount)
        report(`Resuming ${titleOf(recording)} after ${storedCount} samples.`);
      if (recording.running) report(`The meter is still adding to ${titleOf(recording)}; this is what it has so far.`);
    }
    await recordings.download([...destinations.keys()], async (recording, chunksAs, signal) => {
      const path = (await destinations.get(recording)?.(chunksAs(format), signal)) ?? null;
      report(`Downloaded ${titleOf(recording)}, ${recording.sampleCount} samples${path ? `, to ${path}` : ''}.`);
      return path;
    });
  });
}
