import { onTestFinished } from 'vitest';
import { scratchPath } from '../../../formats/testing/scratch';
import { Workbench } from '../../workbench';

export function openBench(folder = scratchPath('home')) {
  const bench = new Workbench({ interactive: true, folders: { data: folder, library: folder } });
  onTestFinished(() => bench.close());
  return bench;
}
