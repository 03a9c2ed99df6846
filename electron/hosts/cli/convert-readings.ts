import { lstatSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { BenchError } from '@shared/errors';
import { exportChunks } from '../../formats/export';
import { IMPORT_OPTIONS, parseImportOptions } from '../../formats/import/options';
import { looksLikeReadings, openTable } from '../../formats/import/table-source';
import type { ReadingSource } from '../../formats/readings/source';
import { findFormat, formatOfPath } from '../../formats/registry';
import { saveChunks } from '../../formats/tables/save';
import type { Chunk } from '../../formats/tables/table';
import { parseTimeArgument } from '../../formats/time-argument';
import { parseSpecifier } from '../../runtime/specifier';
import { abortable } from '../../runtime/waiting';
import { isLogPath } from '../../storage/library/folder';
import { logSource, writeLog } from '../../storage/library/log-source';
import { Tasks, type Task } from '../../workbench/tasks/tasks';
import { interruption } from './interruption';
import type { DriverOptions, OutputOptions } from './options';
import { Output } from './output';
import { report, reportProgress } from './report';

export interface ConvertOptions extends OutputOptions, DriverOptions {
  inputFormat?: string;
  log?: string;
  from?: string;
  to?: string;
  /** Milliseconds. */
  every?: number;
}

/** Formats that hold readings and nothing else. */
const READINGS_ONLY = /^(jsonl|xlsx|influx|csv:.*(layout|preset)=)/;

/** Whether `-i` means readings, rather than a logic capture. */
export function isAboutReadings(path: string, { log, outputFile, outputFormat, inputFormat }: ConvertOptions): boolean {
  if (log !== undefined || isLogPath(path) || isLogPath(outputFile ?? '')) return true;
  if (READINGS_ONLY.test(outputFormat ?? formatOfPath(outputFile) ?? '')) return true;
  const keys = Object.keys(parseSpecifier(inputFormat ?? '').options);
  if (keys.length > 0) return keys.every((key) => key in IMPORT_OPTIONS);
  return outputFormat === 'analog' || looksLikeReadings(path);
}

function openSource(path: string, inputFormat: string | undefined): ReadingSource {
  if (inputFormat === undefined && !/\.(csv|tsv|txt|dat)$/i.test(path)) {
    try {
      return logSource(path);
    } catch (error) {
      if (isLogPath(path) || !(error instanceof BenchError) || error.code === 'unsupported') throw error;
    }
  }
  const { name, options } = parseSpecifier(inputFormat ?? 'csv');
  if (name !== 'csv') throw new BenchError('usage', `Readings cannot be read as "${name}". Use -I csv.`);
  try {
    const table = openTable(path, parseImportOptions(options));
    table.remarks.forEach((remark) => report(remark));
    return table;
  } catch (error) {
    if (!(error instanceof BenchError) || error.code !== 'ambiguous') throw error;
    throw new BenchError(
      error.code,
      error.message.replace(/\b(dates|decimal|time|interval|zone|encoding)=/g, '-I csv:$&'),
    );
  }
}

function refuseToOverwrite(input: string, target: string): void {
  const [a, b] = [input, target].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  if (a && b && a.dev === b.dev && a.ino === b.ino) {
    throw new BenchError('usage', `${target} is the file being read. Choose another name.`);
  }
}

async function writeChunks(chunks: Iterable<Chunk>, options: OutputOptions, signal: AbortSignal): Promise<void> {
  const output = new Output(options);
  const path = options.outputFile === '-' ? undefined : options.outputFile;
  if (path !== undefined && (lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? true)) {
    return saveChunks(path, chunks, signal);
  }
  for (const chunk of chunks) {
    output.write(chunk);
    // Waiting for a slow reader keeps memory flat, and lets Ctrl-C through.
    await abortable<void>(signal, (resolve) => {
      if (process.stdout.writableNeedDrain) process.stdout.once('drain', resolve);
      else void setImmediate().then(resolve);
      return () => process.stdout.off('drain', resolve);
    });
  }
  output.close();
}

function runTask(label: string, work: (task: Task) => Promise<void>): Promise<void> {
  const tasks = new Tasks();
  tasks.changed.add(reportProgress);
  return tasks.run(label, (task) => work({ ...task, signal: interruption() }));
}

/** `benchlog export FILE` and `benchlog -i FILE`: from a log or a table, to a log or any format. */
export async function convertReadings(path: string, options: ConvertOptions, defaultFormat: string): Promise<void> {
  const { outputFile, outputFormat, every: everyMs, force } = options;
  const outputIsLog = isLogPath(outputFile ?? '');
  const logPath = options.log ?? (outputIsLog ? outputFile : undefined);
  const format = outputFormat ?? formatOfPath(outputFile) ?? defaultFormat;
  if (options.driver) throw new BenchError('usage', '-i cannot be combined with -d. Choose one.');
  if (outputIsLog && (outputFormat || everyMs || options.log)) {
    throw new BenchError('usage', '-o names a log, which cannot be combined with -O, --every or --log.');
  }
  if (findFormat(format).format.id === 'xlsx' && !outputFile && process.stdout.isTTY) {
    throw new BenchError('usage', 'A workbook needs a file. Name one with -o.');
  }

  const source = openSource(path, options.inputFormat);
  for (const target of [logPath, outputFile]) if (target !== undefined) refuseToOverwrite(path, target);
  const fromMs = options.from ? parseTimeArgument(options.from, source) : undefined;
  const toMs = options.to ? parseTimeArgument(options.to, source, fromMs) : undefined;
  if ((fromMs ?? -Infinity) > (toMs ?? Infinity)) throw new BenchError('usage', '--from is after --to. Swap them.');

  if (logPath !== undefined) {
    await runTask(`Writing ${logPath}`, async ({ progress, signal }) => {
      for (const fraction of writeLog(source, logPath, { fromMs, toMs, replace: force })) {
        progress(fraction, 1);
        await setImmediate();
        signal.throwIfAborted();
      }
    });
    if (outputIsLog || !(outputFile || outputFormat)) return;
  }
  await runTask('Exporting', ({ progress, signal }) => {
    // A line of progress would be mixed into readings on the terminal.
    const onProgress = outputFile || !process.stdout.isTTY ? (fraction: number) => progress(fraction, 1) : undefined;
    return writeChunks(exportChunks(source, { format, fromMs, toMs, everyMs }, onProgress), options, signal);
  });
}
