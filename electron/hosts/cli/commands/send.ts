import type { RegisterCommand } from '../extension';
import { addDriverOption } from '../options';

export const register: RegisterCommand = (program) => {
  addDriverOption(program.command('send'))
    .summary('send commands to a SCPI meter and print its answers')
    .description(
      'Sends each command to a SCPI meter and prints the answers. Without commands it reads them from standard ' +
        'input, one on each line. It stops at the first error, unless that input is a terminal.',
    )
    .argument('[command...]', 'such as "*IDN?" or "CONF:VOLT:DC 10"')
    .action(async (commands: string[], options) => (await import('../send')).send(commands, options));
};
