import { realpathSync, statSync } from 'node:fs';
import { BenchError } from '@shared/errors';
import { schemeOf } from '../../transports/registry';
import type { Caller } from '../service';
import { DEMO_CONN } from './instrument';

/** Merely opening some other devices, such as a watchdog, has effects. */
const SERIAL_DEVICE = /^\/dev\/(tty[A-Za-z.]|cu\.|rfcomm|pts\/)/;

function isSerialDevice(path: string): boolean {
  if (process.platform === 'win32') return /^COM\d+$/i.test(path);
  try {
    return SERIAL_DEVICE.test(realpathSync(path)) && statSync(path).isCharacterDevice();
  } catch {
    return false;
  }
}

/** A connection can name any file. A remote client may name only serial ports, and learns nothing about other paths. */
export function checkReach(conn: string, { access }: Caller): void {
  if (access === 'local' || conn === DEMO_CONN) return;
  const scheme = schemeOf(conn);
  if (scheme === 'file')
    throw new BenchError('permission-denied', 'Files can be replayed only on the computer at the bench.');
  if (scheme === 'serial' && !isSerialDevice(conn)) {
    throw new BenchError('not-found', `There is no port ${conn}. Plug the cable in, and pick it from the list.`);
  }
}
