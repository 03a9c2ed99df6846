import { extname } from 'node:path';
import { BenchError } from '@shared/errors';
import { formatLocalTime } from '@shared/time';
import { parseSpecifier } from '../runtime/specifier';
import { didYouMean } from '../runtime/suggestion';
import type { Encoder, OutputFormat } from './format';

export const outputFormats: readonly OutputFormat[] = Object.values(
  import.meta.glob<OutputFormat>(['./outputs/*.ts', '!**/*.test.ts'], { eager: true, import: 'format' }),
);

/** The id of the format that a file's name asks for. */
export function formatOfPath(path: string | undefined): string | undefined {
  return outputFormats.find(({ extension }) => `.${extension}` === extname(path ?? '').toLowerCase())?.id;
}

/** From `csv` or `csv:key=value`. */
export function findFormat(specifier: string): { format: OutputFormat; options: Record<string, string> } {
  const { name, options } = parseSpecifier(specifier);
  const format = outputFormats.find(({ id }) => id === name);
  const ids = outputFormats.map(({ id }) => id);
  if (!format) {
    throw new BenchError(
      'usage',
      `There is no output format "${name}".${didYouMean(name, ids)} Choose from ${ids.join(', ')}.`,
    );
  }
  const known = Object.keys(format.options ?? {});
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new BenchError(
      'usage',
      `The ${name} format has no option "${unknown}". It has ${known.join(', ') || 'none'}.`,
    );
  }
  return { format, options };
}

export function createEncoder(specifier: string, formatTime: (timeMs: number) => string = formatLocalTime): Encoder {
  const { format, options } = findFormat(specifier);
  return format.create({ options, formatTime });
}
