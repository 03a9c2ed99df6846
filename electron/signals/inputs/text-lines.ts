import { BenchError } from '@shared/errors';
import { openTextFile } from '../../formats/import/text-file';
import { MAX_LINE_LENGTH } from '../limits';
import type { Source } from './input';
import { LineFault } from './line-fault';

/** Hands each line to `take`, without its ending, until `hasEnough`. */
export async function readLines(
  source: Source,
  take: (line: string, number: number) => void,
  hasEnough = (): boolean => false,
): Promise<void> {
  let number = 0;
  let fraction = 0;
  let rest = '';
  let endedInReturn = false;
  try {
    for (const chunk of openTextFile(source.path).chunks((read) => (fraction = read))) {
      const lines = chunk.slice(endedInReturn && chunk.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/);
      endedInReturn = chunk.endsWith('\r');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) {
        take(line, ++number);
        if (hasEnough()) return;
      }
      if (rest.length > MAX_LINE_LENGTH) {
        throw new BenchError(
          'too-large',
          `Line ${number + 1} of ${source.name} is longer than 16 MiB. Check the format.`,
        );
      }
      await source.advance(fraction);
    }
    if (rest) take(rest, ++number);
  } catch (error) {
    if (error instanceof LineFault)
      throw new BenchError('bad-input', `${source.name}, line ${number}: ${error.message}`);
    // The importer's remedy is an option that captures lack.
    if (error instanceof BenchError && error.code === 'ambiguous')
      throw new BenchError('bad-input', `${source.name} is neither UTF-8, UTF-16 nor Windows-1252. Save it as UTF-8.`);
    throw error;
  }
}
