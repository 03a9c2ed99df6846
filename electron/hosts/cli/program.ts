import { Command, CommanderError } from 'commander';
import { BenchError, toProblem } from '@shared/errors';
import type { CliExtension, RegisterCommand } from './extension';
import { hasReaderLeft, watchStandardStreams } from './interruption';
import { addRootOptions, type RootOptions } from './options';
import { report, setLogLevel } from './report';

const commands = import.meta.glob<RegisterCommand>(['./commands/*.ts', '!**/*.test.ts'], {
  eager: true,
  import: 'register',
});
const extensions = Object.values(
  import.meta.glob<CliExtension>(['./extensions/*.ts', '!**/*.test.ts'], { eager: true, import: 'extension' }),
).sort((a, b) => (a.order ?? 0) - (b.order ?? 0));

const EXAMPLES = `
Examples:
  benchlog                                   open the window
  benchlog -d demo --samples 5               read the demo bench
  benchlog -d uni-t-ut61e:conn=/dev/ttyUSB0 --time 1h -o run.csv

CONN is a serial port, hid/…, bt/…, tcp-raw/HOST/PORT, rfc2217/HOST/PORT, file/PATH or demo.`;

async function runRoot(file: string | undefined, options: RootOptions, command: Command): Promise<void> {
  setLogLevel(options.loglevel);
  if (options.listSupported) return (await import('./listing')).listSupported(options, extensions);
  if (Object.keys(options).every((key) => command.getOptionValueSource(key) === 'default')) {
    return (await import('./open-window')).openWindow(file);
  }
  if (file !== undefined) throw new BenchError('usage', `"${file}" is no command or option. See "benchlog --help".`);
  for (const extension of extensions) if (await extension.takeOver?.(options)) return;
  if (options.scan) return (await import('./listing')).scan(options);
  if (!options.driver) {
    throw new BenchError(
      'usage',
      'Name an instrument with -d DRIVER:conn=CONN, or try -d demo. See "benchlog --help".',
    );
  }
  if (options.show) return (await import('./configure')).show(options);
  if (options.set || options.get) return (await import('./configure')).setAndGet(options);
  return (await import('./acquire')).acquire(options, extensions);
}

function exitStatusOf(error: unknown): number {
  // Commander has already said what was wrong.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (hasReaderLeft()) return 0;
  const { code, message } = toProblem(error);
  report(message, 'error');
  if (code === 'internal' && error instanceof Error) report(error.stack ?? '', 'packets');
  return code === 'usage' ? 2 : 1;
}

export async function run(argv: readonly string[], version: string): Promise<void> {
  watchStandardStreams();
  const program = new Command('benchlog')
    .description('Watch, log and download readings from bench instruments.')
    .version(`benchlog ${version}`)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('See "benchlog --help".')
    .addHelpText('after', EXAMPLES)
    .argument('[log]', 'a .benchlog file to open in the window')
    .action(runRoot);
  addRootOptions(program);
  extensions.forEach((extension) => extension.addOptions?.(program));
  Object.values(commands).forEach((register) => register(program));
  try {
    await program.parseAsync(argv);
  } catch (error) {
    process.exitCode = exitStatusOf(error);
  }
  // A native module may hold the process open after its device has closed.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
