import { InvalidArgumentError, type Command } from 'commander';
import { parseDurationMs } from '@shared/time';
import type { RegisterCommand } from '../extension';
import { addDriverOption, addOutputOptions } from '../options';

function collectIndex(text: string, earlier: readonly number[] = []): number[] {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a number from the first column of "list".');
  return [...new Set([...earlier, Number(text)])];
}

/** Elsewhere a bare number is milliseconds, which nobody means here, so the unit is not guessed. */
function parseSeconds(text: string): number {
  const durationMs = /^\d+$/.test(text) ? undefined : parseDurationMs(text);
  if (!durationMs) throw new InvalidArgumentError('Give a time with its unit, such as 10s, 30min or 2h.');
  return durationMs / 1000;
}

const action = (group: Command, name: string, description: string): Command =>
  addDriverOption(group.command(name).description(description));

const deletion = (group: Command, description: string): Command =>
  action(group, 'delete', description)
    .argument('[index...]', 'from "list"', collectIndex)
    .option('--all', 'all of them')
    .option('--force', 'do not ask');

function registerRecordings(program: Command): void {
  const load = (): Promise<typeof import('../memory/recordings')> => import('../memory/recordings');
  const group = program.command('recordings').description("list, download, start, stop or delete a meter's recordings");
  addOutputOptions(action(group, 'list', 'list the recordings')).action(async (options) =>
    (await load()).list(options),
  );
  addOutputOptions(action(group, 'download', 'download recordings, resuming where an earlier download stopped'))
    .argument('[index...]', 'from "list"', collectIndex)
    .option('--all', 'all that are not in the folder of -o yet')
    .action(async (indices, options) => (await import('../memory/download')).download(indices, options));
  action(group, 'start', 'start a recording on the meter')
    .option('--name <name>', 'what the meter calls it', 'BENCHLOG')
    .option('--interval <duration>', 'time between samples', parseSeconds, 1)
    .requiredOption('--duration <duration>', 'how long it runs, such as 30min or 2h', parseSeconds)
    .action(async (options) => (await load()).start(options));
  action(group, 'stop', 'stop the recording under way').action(async (options) => (await load()).stop(options));
  deletion(group, 'delete recordings from the meter').action(async (indices, options) =>
    (await load()).remove(indices, options),
  );
}

function registerSaved(program: Command): void {
  const load = (): Promise<typeof import('../memory/saved')> => import('../memory/saved');
  const group = program.command('saved').description("list, add to or delete a meter's saved measurements");
  addOutputOptions(action(group, 'list', 'list or export them')).action(async (options) =>
    (await load()).list(options),
  );
  addOutputOptions(action(group, 'save', 'save what the meter shows now')).action(async (options) =>
    (await load()).save(options),
  );
  deletion(group, 'delete saved measurements from the meter').action(async (indices, options) =>
    (await load()).remove(indices, options),
  );
}

export const register: RegisterCommand = (program) => {
  registerRecordings(program);
  registerSaved(program);
};
