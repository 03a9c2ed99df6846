import { InvalidArgumentError, type Command } from 'commander';
import { parseDurationMs } from '@shared/time';

export interface DriverOptions {
  driver?: string[];
}

export interface OutputOptions {
  outputFormat?: string;
  outputFile?: string;
  force?: boolean;
}

export interface RootOptions extends DriverOptions, OutputOptions {
  listSupported?: boolean;
  json?: boolean;
  scan?: boolean;
  show?: boolean;
  get?: string[];
  config?: string[];
  set?: boolean;
  samples?: number;
  /** Milliseconds. */
  time?: number;
  continuous?: boolean;
  inputFile?: string;
  inputFormat?: string;
  loglevel: number;
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** `100`, or `10k` and `2m` as in sigrok-cli. */
export function parseCount(text: string): number {
  const [, digits, suffix = ''] = /^(\d+)([kmg]?)$/i.exec(text) ?? [];
  const count = Number(digits) * 1000 ** (suffix ? 'kmg'.indexOf(suffix.toLowerCase()) + 1 : 0);
  if (!Number.isSafeInteger(count) || count < 1)
    throw new InvalidArgumentError('Give a whole number from 1, such as 100 or 10k.');
  return count;
}

export function parseDuration(text: string): number {
  const durationMs = parseDurationMs(text);
  if (!durationMs) throw new InvalidArgumentError('Give a time such as 500ms, 10s, 2h or 1h30m.');
  return durationMs;
}

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(text);
}

function parseLevel(text: string): number {
  if (!/^[0-5]$/.test(text)) throw new InvalidArgumentError('Give a level from 0 to 5.');
  return Number(text);
}

export function addDriverOption(command: Command): Command {
  return command.option(
    '-d, --driver <spec>',
    'DRIVER:conn=CONN[:serialcomm=…][:name=…], or "demo"; may be repeated',
    collect,
  );
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('-O, --output-format <format>', 'FORMAT[:option=value]; see -L')
    .option('-o, --output-file <file>', 'write to a file instead of standard output')
    .option('--force', 'replace an existing file');
}

export function addRootOptions(program: Command): void {
  addDriverOption(program)
    .option('--scan', 'list what is plugged in')
    .option('-L, --list-supported', 'list drivers, formats and decoders')
    .option('--json', 'print --scan, -L or --show as JSON')
    .option('--show', "show the instrument's channels and settings")
    .option('--get <key>', 'print a setting; may be repeated', collect)
    .option('-c, --config <key=value>', 'change a setting first; may be repeated', collect)
    .option('--set', 'only apply --config, and take no readings')
    .option('--samples <count>', 'stop after this many readings of each instrument', parseCount)
    .option('--time <duration>', 'stop after this long, such as 10s or 2h', parseDuration)
    .option('--continuous', 'run until Ctrl-C (the default)')
    .option('-i, --input-file <file>', 'read a file instead of an instrument')
    .option('-I, --input-format <format>', "FORMAT[:option=value], where the file's content does not tell")
    .option('-l, --loglevel <level>', '0 silent, 1 errors, 2 status, 3 counts, 4 packets, 5 all bytes', parseLevel, 2);
  addOutputOptions(program);
}
