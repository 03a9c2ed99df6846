import type { AddressInfo, Server } from 'node:net';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';

export function explainListenError(error: unknown, host: string, port: number): BenchError {
  switch (systemCodeOf(error)) {
    case 'EADDRINUSE':
      return new BenchError(
        'busy',
        `Port ${port} on ${host} is in use. Close the program that has it, or choose another.`,
      );
    case 'EACCES':
      return new BenchError('permission-denied', `No permission to listen on port ${port}. Choose one above 1023.`);
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
      return new BenchError('usage', `${host} is not an address of this computer. Use one that is, or 127.0.0.1.`);
    default:
      return new BenchError('unavailable', `Cannot listen on ${host}, port ${port} (${messageOf(error)}).`);
  }
}

/** Gives the port, which the system picks if `port` is 0. */
export function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error) => reject(explainListenError(error, host, port)));
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}
