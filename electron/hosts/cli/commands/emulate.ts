import { collect, parseDuration, parsePort } from '../options';
import type { RegisterCommand } from '../extension';

export const register: RegisterCommand = (program) => {
  program
    .command('emulate')
    .summary('run an emulated meter on a pty or a TCP port')
    .description(
      'Runs an emulated meter and prints its CONN. A line piped to standard input, such as "4.70 kΩ auto", sets the ' +
        'display; "silent" switches the meter off.',
    )
    .argument('<driver>', 'DRIVER[:option=value]')
    .option('--tcp [port]', 'listen on 127.0.0.1 instead of a pty (which needs socat)', parsePort)
    .option('--link <path>', 'keep a link to the pty here')
    .option('--display <text>', 'what to show, such as "1.8174 V dc auto"; repeat for a cycle', collect)
    .option('--tour', 'go through its functions and ranges')
    .option('--interval <duration>', 'time between updates', parseDuration)
    .option('--paced', "send no faster than the meter's baud rate")
    .option('--fault <kind=chance>', 'noise, corrupt, drop or late, from 0 to 1; may be repeated', collect)
    .option('--seed <number>', 'for the faults', Number)
    .action(async (driver: string, options) => (await import('../emulate')).emulate(driver, options));
};
