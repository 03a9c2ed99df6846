import type { ListedRecording } from '@shared/api/memory';
import { formatDuration, formatMeterTime } from '@shared/time';
import { Recordings, titleOf } from '../../../workbench/memory/recordings';
import { recordingsListing } from '../../../workbench/memory/tables';
import type { DriverOptions, OutputOptions } from '../options';
import { report } from '../report';
import { listingPrinter } from './destination';
import { checkChoice, checkIndices, confirmDeletion, withMemory, type ChoiceOptions } from './meter';

const HEADER = ['#', 'Name', 'Start', 'Interval', 'Duration', 'Samples', 'Min', 'Mean', 'Max', 'Status'];

function statusOf({ running, downloaded, storedCount, sampleCount }: ListedRecording): string {
  if (running) return 'recording';
  if (downloaded) return 'downloaded';
  return storedCount > 0 && storedCount < sampleCount
    ? `${Math.floor((100 * storedCount) / sampleCount)}% downloaded`
    : '';
}

function rowOf(recording: ListedRecording): string[] {
  const { index, name, startMeterMs, intervalSeconds, durationSeconds, sampleCount, min, mean, max } = recording;
  return [
    ...[String(index), name, startMeterMs === undefined ? '' : formatMeterTime(startMeterMs)],
    ...[formatDuration(intervalSeconds * 1000), formatDuration(durationSeconds * 1000), String(sampleCount)],
    ...[min, mean, max].map((statistic) => statistic?.display ?? ''),
    statusOf(recording),
  ];
}

export async function list(options: DriverOptions & OutputOptions): Promise<void> {
  const print = listingPrinter(options);
  await withMemory(options, 'recordings', async (access) => {
    const recordings = new Recordings(access);
    const listed = (await recordings.list()).map((recording) => recordings.describe(recording));
    if (listed.length === 0) report('The meter holds no recordings.');
    await print(recordingsListing(listed), [HEADER, ...listed.map(rowOf)]);
  });
}

export function start(options: DriverOptions & { name: string; interval: number; duration: number }): Promise<void> {
  return withMemory(options, 'recordings', async (access) => {
    const plan = { name: options.name, intervalSeconds: options.interval, durationSeconds: options.duration };
    const { recording, warning } = await new Recordings(access).start(plan);
    report(recording ? `Started recording ${recording.index}.` : 'Started recording.');
    if (warning) report(warning, 'error');
  });
}

export function stop(options: DriverOptions): Promise<void> {
  return withMemory(options, 'recordings', async (access) => {
    await new Recordings(access).stop();
    report('Stopped recording.');
  });
}

export async function remove(indices: number[], options: ChoiceOptions): Promise<void> {
  checkChoice(indices, options);
  await withMemory(options, 'recordings', async (access) => {
    const recordings = new Recordings(access);
    const listed = await recordings.list();
    checkIndices(indices, listed.length, 'recording');
    const doomed = listed.filter(({ index }) => options.all || indices.includes(index));
    if (doomed.length === 0) return report('The meter holds no recordings.');
    for (const recording of doomed.filter((each) => !recordings.describe(each).downloaded)) {
      report(`Warning: ${titleOf(recording)} was never downloaded in full, or its file is gone.`, 'error');
    }
    await confirmDeletion(doomed.map(titleOf).join(', '), options, access.signal);
    // From the end, because recordings that are alike are told apart by their order.
    for (const recording of doomed.reverse()) {
      await recordings.delete(recording.key);
      report(`Deleted ${titleOf(recording)}.`);
    }
  });
}
