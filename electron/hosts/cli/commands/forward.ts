import type { RegisterCommand } from '../extension';
import { collect, parseDuration } from '../options';

export const register: RegisterCommand = (program) => {
  program
    .command('forward')
    .summary('offer a serial port or cable on a TCP or UDP port')
    .description('Links a TCP or UDP listener to a port, both ways, until Ctrl-C. Prints where it listens.')
    .argument('<port>', 'a serial port, hid/…, bt/…, rfc2217/HOST/N, tcp:[HOST:]N or udp:[HOST:]N')
    .requiredOption('--listen <address>', 'tcp:[HOST:]N or udp:[HOST:]N; without HOST, only this computer')
    .option('--params <settings>', 'BAUD:BITS:PARITY:STOP:FLOW or a serialcomm string (default: 9600:8:N:1)')
    .option('--allow <addresses>', 'serve only these, such as 192.168.1.0/24; may be repeated', collect)
    .option('--auto-connect', 'open the port at once and keep it open, for one client')
    .option('--retry <duration>', 'time between the attempts of --auto-connect (default: 3s)', parseDuration)
    .action(async (target: string, options) => (await import('../forward')).forward(target, options));
};
