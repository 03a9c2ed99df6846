import type { SavedMeasurement } from '@shared/memory';
import { formatMeterTime } from '@shared/time';
import { Saved } from '../../../workbench/memory/saved';
import { savedListing } from '../../../workbench/memory/tables';
import type { DriverOptions, OutputOptions } from '../options';
import { report } from '../report';
import { listingPrinter } from './destination';
import { checkChoice, checkIndices, confirmDeletion, withMemory, type ChoiceOptions } from './meter';

const HEADER = ['#', 'Time', 'Value', 'Flags', 'Also'];

function rowOf({ index, meterTimeMs, measurements: [main, ...others] }: SavedMeasurement): string[] {
  const also = others.map(({ channel, display }) => `${channel} ${display}`).join(', ');
  return [
    String(index),
    formatMeterTime(meterTimeMs),
    main?.display ?? '',
    main?.flags.join(' ').toUpperCase() ?? '',
    also,
  ];
}

function printing(
  options: DriverOptions & OutputOptions,
  get: (saved: Saved) => Promise<SavedMeasurement[]>,
): Promise<void> {
  const print = listingPrinter(options);
  return withMemory(options, 'saved', async (access) => {
    const rows = await get(new Saved(access));
    if (rows.length === 0) report('The meter holds no saved measurements.');
    await print(savedListing(rows, access.instrument.config.name), [HEADER, ...rows.map(rowOf)]);
  });
}

export function list(options: DriverOptions & OutputOptions): Promise<void> {
  return printing(options, (saved) => saved.readAll().then(() => saved.rows()));
}

export function save(options: DriverOptions & OutputOptions): Promise<void> {
  return printing(options, async (saved) => [await saved.save()]);
}

export async function remove(indices: number[], options: ChoiceOptions): Promise<void> {
  checkChoice(indices, options);
  await withMemory(options, 'saved', async (access) => {
    const saved = new Saved(access);
    const count = await saved.recount();
    checkIndices(indices, count, 'saved measurement');
    if (count === 0) return report('The meter holds no saved measurements.');
    const doomed: SavedMeasurement[] = [];
    // From the end, so that the other indices stay as they were listed.
    for (const index of indices.sort((a, b) => b - a)) doomed.push(await saved.readOne(index));
    const what = options.all
      ? `all ${count} saved measurements`
      : doomed.map(({ index, measurements }) => `saved measurement ${index} (${measurements[0]?.display})`).join(', ');
    if (!options.force) report('Warning: Benchlog keeps no copy. "benchlog saved list -o FILE" makes one.', 'error');
    await confirmDeletion(what, options, access.signal);
    if (options.all) await saved.deleteAll();
    for (const measurement of doomed) await saved.delete(measurement);
    report(`Deleted ${what}.`);
  });
}
