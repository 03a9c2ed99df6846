import type { RegisterCommand } from '../extension';
import { addDriverOption, parsePort } from '../options';

export const register: RegisterCommand = (program) => {
  addDriverOption(program.command('serve'))
    .description('serve the same interface to a browser, and print its URL')
    .option('--port <number>', 'the TCP port; by default a free one', parsePort)
    .action(async (options) => (await import('../serve')).serve(options));
};
