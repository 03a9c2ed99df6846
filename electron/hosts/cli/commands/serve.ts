import type { RegisterCommand } from '../extension';
import { extension as log } from '../extensions/log';
import { extension as mqtt } from '../extensions/mqtt';
import { addDriverOption, collect, parsePort } from '../options';

/** What a bench without a screen is started with. The rest can be set from the browser. */
const EXTENSIONS = [log, mqtt];

export const register: RegisterCommand = (program) => {
  const command = addDriverOption(program.command('serve'))
    .summary('serve the same interface to a browser')
    .description(
      'Serves the same interface to a browser, with an overlay page and an HTTP API, and prints its URL. Each start ' +
        'makes new tokens, unless BENCHLOG_TOKEN (control) and BENCHLOG_VIEW_TOKEN (view only) give them.',
    )
    .option('--port <number>', 'the TCP port; by default a free one', parsePort)
    .option('--host <address>', 'listen here; 0.0.0.0 lets other computers connect (default: 127.0.0.1)')
    .option('--allow-host <name>', 'a further name under which browsers reach it; may be repeated', collect);
  EXTENSIONS.forEach((extension) => extension.addOptions?.(command));
  command
    .option('--force', 'replace an existing log')
    .action(async (options) => (await import('../serve')).serve(options, EXTENSIONS));
};
